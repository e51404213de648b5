"""Factoring a polynomial into irreducible ones, over its own field."""

from collections.abc import Iterator
from itertools import count

from pmteach._algebra.fields import make_field
from pmteach._algebra.gcd import from_multivariate, to_multivariate
from pmteach._algebra.polynomials import Polynomial
from pmteach._algebra.rings import make_ring
from pmteach._algebra.surds import has_prime, prime_of
from pmteach._budget import tick


def irreducible_factors(p: Polynomial) -> list[Polynomial]:
    """The distinct monic irreducible factors, lowest degree first. A constant has none.

    >>> irreducible_factors(pm.poly("(s^2+1)^2 (s^2-2)", field="QQ(i)"))
    [s + i, s - i, s^2 - 2]
    """
    if p.degree() < 1:
        return []
    factors = (f.monic() for f in _factors(p) if f.degree() > 0)
    return sorted(factors, key=lambda f: (f.degree(), len(str(f)), str(f)))


def _factors(p: Polynomial) -> Iterator[Polynomial]:
    tick()
    ring, field = p._ring, p._ring.field
    if field.has_roots:
        yield from _by_norm(p // p.gcd(p.derivative()))
    elif field.parameters:
        for raw, _ in to_multivariate(field, p._top).factor()[1]:
            yield Polynomial(ring, from_multivariate(field, raw))
    else:
        yield from (Polynomial(ring, raw) for raw, _ in p._top.factor()[1])


def _by_norm(p: Polynomial) -> Iterator[Polynomial]:
    """Trager's method, for a square-free p.

    p times its conjugate lies in a field with one root fewer. If that product is square-free,
    which a shift of the indeterminate achieves, each of its factors holds one factor of p.
    """
    ring, field = p._ring, p._ring.field
    radicand = field.generating_roots()[0]
    prime = prime_of(radicand)
    kept = [m for m in field.radicands if not has_prime(m, prime)]
    smaller = make_ring(make_field(radicands=kept, parameters=field.parameters), ring.var)
    for k in count():
        shift = ring.root(radicand) * k
        shifted = p(ring.gen + shift).numerator
        norm = shifted * ring.from_elements(c.conjugate(prime) for c in shifted._top.coeffs())
        norm = norm._in_ring(smaller).numerator
        if norm.gcd(norm.derivative()) == 1:
            for factor in irreducible_factors(norm):
                yield shifted.gcd(factor)(ring.gen - shift).numerator
            return
