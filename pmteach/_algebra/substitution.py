"""Evaluating, giving values to parameters, and moving a value to another ring."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from pmteach._algebra import variables
from pmteach._algebra.coercion import common_ring
from pmteach._algebra.fields import Field, Term, make_field
from pmteach._algebra.rings import Ring, make_ring
from pmteach._errors import InputError

if TYPE_CHECKING:
    from pmteach._algebra.polynomials import RationalFunction

    Values = Mapping[str, RationalFunction]


def convert(value: RationalFunction, ring: Ring) -> RationalFunction:
    """The same value in another ring."""
    source, target = value._ring.field, ring.field
    fits = source.characteristic == target.characteristic and source.degree in (1, target.degree)
    if source.characteristic and not fits:
        raise InputError(f"A value over {source} cannot be read over {target}.")
    if source == target and (value.is_constant() or variables.same(value.var, ring.var)):
        top, bottom = (ring.from_elements(raw.coeffs()) for raw in (value._top, value._bottom))
        return top / bottom
    if source == target and variables.reciprocal(value.var, ring.var):
        n = max(value._top.degree(), value._bottom.degree())
        top, bottom = (
            ring.from_elements(raw[n - k] for k in range(n + 1))
            for raw in (value._top, value._bottom)
        )
        return top / bottom
    return _rebuild(value, ring, _image_of_variable(value, ring), {})


def _image_of_variable(value: RationalFunction, ring: Ring) -> RationalFunction:
    if value.is_constant():
        return ring.gen
    if value.var in ring.field.parameters or variables.same(value.var, ring.var):
        return ring.symbol(value.var)
    if variables.reciprocal(value.var, ring.var):
        return ring.one / ring.gen
    raise InputError(f"This uses {value.var}, but the indeterminate here is {ring.var}.")


def evaluate(value: RationalFunction, point: RationalFunction) -> RationalFunction:
    var = value.var if point.is_constant() else point.var
    ring = make_ring(value._ring.field.join(point._ring.field), var)
    return _rebuild(value, ring, point._in_ring(ring), {})


def specialize(value: RationalFunction, values: Values) -> RationalFunction:
    field = value._ring.field
    if unknown := [name for name in values if name not in field.parameters]:
        advice = " To put a value for the indeterminate, write M(2)." * (unknown[0] == value.var)
        raise InputError(f"{unknown[0]} is not a parameter of the field {field}.{advice}")
    wide = common_ring([value, *values.values()])
    in_values = {name for v in values.values() for name in parameters_in(v)}
    kept = (set(wide.field.parameters) - set(values)) | in_values
    order = wide.field.characteristic**wide.field.degree
    least = make_field(order, radicands=wide.field.radicands, parameters=kept)
    ring = make_ring(least.with_origin(wide.field.origin), wide.var)
    values = {name: v._in_ring(ring) for name, v in values.items()}
    return _rebuild(value, ring, _image_of_variable(value, ring), values)


def parameters_in(value: RationalFunction) -> set[str]:
    """The parameters that really appear, which may be fewer than the field has."""
    field = value._ring.field
    if not field.parameters:
        return set()
    elements = value._top.coeffs() + value._bottom.coeffs()
    terms = (term for c in elements for side in field.expand(c) for term in side)
    return {name for term in terms for name, _ in term.powers}


def _rebuild(
    value: RationalFunction, ring: Ring, point: RationalFunction, values: Values
) -> RationalFunction:
    source = value._ring.field
    top, bottom = (
        _at([_element(c, source, ring, values) for c in raw.coeffs()], point)
        for raw in (value._top, value._bottom)
    )
    if not bottom:
        where = "for these values" if values else f"at {value.var} = {point!s:.80}"
        raise InputError(f"{value!s:.80} has no value {where}: its denominator is zero.")
    return top / bottom


def _at(coefficients: Sequence[RationalFunction], point: RationalFunction) -> RationalFunction:
    """Horner's rule."""
    ring = point._ring
    if point == ring.gen and all(c.is_constant() for c in coefficients):
        return ring.from_coefficients(c.numerator for c in coefficients)
    total: RationalFunction = ring.zero
    for c in reversed(coefficients):
        total = total * point + c
    return total


def _element(element: Any, source: Field, ring: Ring, values: Values) -> RationalFunction:
    if source == ring.field and not values:
        return ring.from_elements([element])
    top, bottom = (sum_of_terms(terms, ring, values) for terms in source.expand(element))
    if not bottom:
        raise InputError("A denominator is zero for these values of the parameters.")
    return top / bottom


def sum_of_terms(terms: Sequence[Term], ring: Ring, values: Values) -> RationalFunction:
    total: RationalFunction = ring.zero
    for term in terms:
        product: RationalFunction = ring.number(term.number) * ring.root(term.radicand)
        for name, power in term.powers:
            product *= (values[name] if name in values else ring.symbol(name)) ** power
        total += product
    return total
