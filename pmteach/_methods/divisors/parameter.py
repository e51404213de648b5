"""The values of a single parameter at which a generically prime matrix stops being prime."""

from collections.abc import Iterator
from math import prod

from pmteach._algebra.factoring import irreducible_factors
from pmteach._algebra.fields import make_field
from pmteach._algebra.generic import nonzero_conditions
from pmteach._algebra.matrices import Matrix, minor_places
from pmteach._algebra.polynomials import Polynomial
from pmteach._algebra.residues import gcd_modulo, residue
from pmteach._algebra.rings import Ring, make_ring
from pmteach._algebra.roots import exact_roots
from pmteach._algebra.substitution import parameters_in
from pmteach._algebra.value import ring_of
from pmteach._explain.phrases import Formula, Text, joined
from pmteach._methods.divisors.triangular import Triangular


def critical_polynomial(reduced: Triangular) -> Polynomial | None:
    """The polynomial whose roots are those values; None unless there is just one parameter.

    The reduction holds wherever it divides by nothing that vanishes, which leaves a few values.
    Some of them only spoil that one route, so each is tried.
    """
    M, field = reduced.matrix, ring_of(reduced.matrix).field
    names = {name for entry in M._entries() for name in parameters_in(entry)}
    if len(names) != 1:
        return None
    ring = make_ring(make_field(field.characteristic, radicands=field.radicands), *names)
    suspects = set(nonzero_conditions(reduced.needs_defined())) - set(
        nonzero_conditions(M._entries())
    )
    factors = (f for c in suspects for f in irreducible_factors(c._in_ring(ring).numerator))
    return prod((f for f in factors if not _is_prime_at_roots(M, f, ring)), start=ring.one)


def _is_prime_at_roots(M: Matrix, f: Polynomial, ring: Ring) -> bool:
    gcd: list[Polynomial] = []
    for place in minor_places(M, M.shape[1]):
        coefficients = M.minor(*place).numerator.coefficients()
        gcd = gcd_modulo(gcd, [residue(c._in_ring(ring), f) for c in coefficients], f)
        if len(gcd) == 1:
            return True
    return False


def critical_values(critical: Polynomial | None) -> tuple[Polynomial, ...]:
    factors = irreducible_factors(critical) if critical else []
    return tuple(root for factor in factors for root in exact_roots(factor))


def say_critical(critical: Polynomial, quality: str) -> Text:
    K = ring_of(critical).gen
    if critical == 1:
        return Text(
            "{quality} holds for every value of {K} at which $M$ is defined.", quality=quality, K=K
        )
    cases = joined(list(_cases(critical)), ",   ")
    return Text(
        "{quality} is lost exactly where one of these holds: {cases}.", quality=quality, cases=cases
    )


def _cases(critical: Polynomial) -> Iterator[Formula]:
    for factor in irreducible_factors(critical):
        roots = exact_roots(factor)
        yield from (Formula("{K} = {root}", K=ring_of(factor).gen, root=root) for root in roots)
        if not roots:
            yield Formula("{f} = 0", f=factor)
