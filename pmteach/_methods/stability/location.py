"""Where the roots lie, proved by enclosing each in a ball. This checks the tables."""

from typing import NamedTuple

from flint import acb, ctx

from pmteach._algebra.factoring import square_free_parts
from pmteach._algebra.order import precisions
from pmteach._algebra.polynomials import Polynomial
from pmteach._algebra.radicals import narrowed
from pmteach._algebra.roots import isolated_roots
from pmteach._methods.stability.domain import Domain, forward

STABLE, BOUNDARY, UNSTABLE = range(3)


class Counts(NamedTuple):
    """How many roots lie where, with multiplicity."""

    stable: int
    boundary: int
    unstable: int


class Root(NamedTuple):
    ball: acb
    place: int
    multiplicity: int = 1


def located_roots(p: Polynomial, domain: Domain, bits: int = 64) -> list[Root]:
    """The distinct roots of a polynomial in s or z that has numbers as its coefficients."""
    roots = []
    for f, multiplicity in square_free_parts(p):
        symmetric = f.gcd(domain.mirror(f))  # it has every root on the boundary
        for part in (symmetric, f // symmetric):
            for precision in precisions(bits):
                with ctx.workprec(precision):
                    found = _places(part, domain, symmetric=part is symmetric)
                if found is not None:
                    roots += [Root(ball, place, multiplicity) for ball, place in found]
                    break
    return roots


def _places(f: Polynomial, domain: Domain, *, symmetric: bool) -> list[tuple[acb, int]] | None:
    """None if the balls are too large to tell."""
    if (balls := isolated_roots(f) if f.degree() else []) is None:
        return None
    found = []
    for ball in balls:
        distance = abs(ball) - 1 if domain.discrete else ball.real
        if not distance.contains(0):
            found.append((ball, STABLE if distance < 0 else UNSTABLE))
            continue
        # The mirror image of this root is a root too. If no other is near, it is this one.
        image = 1 / ball.conjugate() if domain.discrete else -ball.conjugate()
        if not symmetric or sum(image.overlaps(other) for other in balls) != 1:
            return None
        found.append((ball, BOUNDARY))
    return found


def locate(p: Polynomial, domain: Domain) -> tuple[Counts, str]:
    """The counts and the verdict. For a polynomial in a delay, roots at z = ∞ are unstable."""
    roots = located_roots(forward(narrowed(p)), domain)
    stable, boundary = (
        sum(root.multiplicity for root in roots if root.place == place)
        for place in (STABLE, BOUNDARY)
    )
    counts = Counts(stable, boundary, p.degree() - stable - boundary)
    repeated = any(root.place == BOUNDARY and root.multiplicity > 1 for root in roots)
    return counts, verdict_of(counts, repeated=repeated)


def is_stable(p: Polynomial, domain: Domain) -> bool:
    return bool(p) and locate(p, domain)[1] == "stable"


def verdict_of(counts: Counts, *, repeated: bool) -> str:
    """`repeated` tells whether a root on the boundary is multiple."""
    if counts.unstable or repeated:
        return "unstable"
    return "marginal" if counts.boundary else "stable"
