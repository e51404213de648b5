"""Writing values in decimals with no digit dropped, so that they read back as they are."""

from pmteach._algebra.matrices import Matrix, as_matrix
from pmteach._algebra.notations import in_decimals
from pmteach._algebra.numeric import height
from pmteach._algebra.polynomials import RationalFunction
from pmteach._algebra.value import Value, origin_of


def is_shown_in_decimals(value: Value) -> bool:
    return origin_of(value).decimal or any(height(e) > 30 for e in as_matrix(value)._entries())


def read_as_shown(value: RationalFunction) -> RationalFunction:
    """What someone gets who copies the value from the screen."""
    return value


def as_typed(given: object, value: object) -> str:
    """The text that was given. If it was no text, one for the `value` that it was read as."""
    if isinstance(given, str):
        return given
    if isinstance(given, list | tuple) and given and all(isinstance(x, str) for x in given):
        return f"[{', '.join(given)}]"
    return spelled(value)


def spelled(value: object) -> str:
    """In decimals if it came from decimals.

    >>> spelled(pm.matrix("[0.5(s + 0.25), 1/3]"))
    '[0.5*s + 0.125, 1/3]'
    """
    if isinstance(value, Matrix):
        return "[" + "; ".join(", ".join(map(spelled, row)) for row in value) + "]"
    if isinstance(value, tuple):
        return ", ".join(map(spelled, value))
    if not isinstance(value, RationalFunction) or not origin_of(value).decimal:
        return str(value)
    if value.is_polynomial():
        return str(in_decimals(value))
    return f"({in_decimals(value.numerator)})/({in_decimals(value.denominator)})"
