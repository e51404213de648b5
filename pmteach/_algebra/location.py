"""On which side of the stability boundary each root lies, proved by enclosing it in a ball."""

from typing import NamedTuple

from flint import acb, ctx

from pmteach._algebra.factoring import square_free_parts
from pmteach._algebra.order import conjugate, precisions
from pmteach._algebra.polynomials import Polynomial
from pmteach._algebra.roots import isolated_roots
from pmteach._algebra.value import ring_of

STABLE, BOUNDARY, UNSTABLE = range(3)


class Root(NamedTuple):
    ball: acb
    place: int
    multiplicity: int = 1


def mirror(p: Polynomial, *, discrete: bool, degree: int | None = None) -> Polynomial:
    """p(−s) or zⁿ p(1/z), conjugated. Its roots are those of p, mirrored in the boundary."""
    q = conjugate(p)
    if discrete:
        n = p.degree() if degree is None else degree
        return ring_of(p).from_coefficients(q.coefficient(k) for k in range(n, -1, -1))
    return ring_of(p).from_coefficients(-c if k % 2 else c for k, c in enumerate(q.coefficients()))


def enclosed_roots(p: Polynomial, *, discrete: bool, bits: int = 64) -> list[Root]:
    """The distinct roots of a polynomial in s or z that has numbers as its coefficients."""
    roots = []
    for f, multiplicity in square_free_parts(p):
        symmetric = f.gcd(mirror(f, discrete=discrete))  # it has every root on the boundary
        for part in (symmetric, f // symmetric):
            for precision in precisions(bits):
                with ctx.workprec(precision):
                    found = _places(part, discrete=discrete, symmetric=part is symmetric)
                if found is not None:
                    roots += [Root(ball, place, multiplicity) for ball, place in found]
                    break
    return roots


def _places(f: Polynomial, *, discrete: bool, symmetric: bool) -> list[tuple[acb, int]] | None:
    """None if the balls are too large to tell."""
    if (balls := isolated_roots(f) if f.degree() else []) is None:
        return None
    found = []
    for ball in balls:
        distance = abs(ball) - 1 if discrete else ball.real
        if not distance.contains(0):
            found.append((ball, STABLE if distance < 0 else UNSTABLE))
            continue
        # The mirror image of this root is a root too. If no other is near, it is this one.
        image = 1 / ball.conjugate() if discrete else -ball.conjugate()
        if not symmetric or sum(image.overlaps(other) for other in balls) != 1:
            return None
        found.append((ball, BOUNDARY))
    return found
