"""The gcd of raw polynomials, by the fastest route that the field allows."""

from typing import Any

from pmteach._algebra.fields import Field
from pmteach._algebra.ratios import Ratio


def raw_gcd(field: Field, a: Any, b: Any) -> Any:
    """A greatest common divisor, not necessarily monic."""
    if not field.parameters or field.has_roots or min(a.degree(), b.degree()) < 1:
        return a.gcd(b)
    # Euclid's algorithm swells parameters badly. By Gauss's lemma the multivariate gcd will do.
    return from_multivariate(field, to_multivariate(field, a).gcd(to_multivariate(field, b)))


def to_multivariate(field: Field, raw: Any) -> Any:
    """Clear denominators, and treat the indeterminate as one more parameter, the first."""
    coefficients = raw.coeffs()
    common = coefficients[0].bottom
    for c in coefficients:
        common *= c.bottom / common.gcd(c.bottom)
    terms = {
        (power, *powers): number
        for power, c in enumerate(coefficients)
        for powers, number in (c.top * (common / c.bottom)).terms()
    }
    return field.multivariate(("_", *field.parameters)).from_dict(terms)


def from_multivariate(field: Field, polynomial: Any) -> Any:
    context = field.multivariate(field.parameters)
    terms: list[dict[tuple[int, ...], Any]] = [{} for _ in range(polynomial.degrees()[0] + 1)]
    for (power, *powers), number in polynomial.terms():
        terms[power][tuple(powers)] = number
    return field.polynomial([Ratio(context.from_dict(t), context.constant(1)) for t in terms])
