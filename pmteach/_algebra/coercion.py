"""Finding one ring for values that were read separately."""

from collections.abc import Sequence
from functools import reduce

from pmteach._algebra import variables
from pmteach._algebra.fields import Field
from pmteach._algebra.rings import Ring, make_ring
from pmteach._algebra.value import Value
from pmteach._errors import InputError


def common_ring(values: Sequence[Value]) -> Ring:
    """The ring that holds all the values. Constants take the indeterminate of the others."""
    first = values[0]._ring
    if all(value._ring is first for value in values):
        return first
    field = reduce(Field.join, {id(v._ring): v._ring.field for v in values}.values())
    free = [value for value in values if not field.has_parameter(value.var)]
    names = [value.var for value in free if not value.is_constant()]
    if not names:
        return make_ring(field, free[0].var if free else variables.DEFAULT)
    return make_ring(field, reduce(_common_variable, names))


def _common_variable(a: str, b: str) -> str:
    if variables.same(a, b):
        return a
    if variables.reciprocal(a, b):
        return b if a in variables.DELAYS else a
    raise InputError(f"One value is in {a} and another in {b}. Use one indeterminate for both.")
