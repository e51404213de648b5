"""The numbers in a typed text, and the interval that each stands for."""

import re
from collections.abc import Callable, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from pmteach._algebra.origin import MOST_TYPED
from pmteach._errors import PmteachError

LEAST_DIGITS = 3
SHOWN_DIGITS = 4  # a solution is shown to so many, with its last zeros dropped
FLOAT_DIGITS = 10  # that count in a number too long to have been typed; the rest may be noise
MOST_NUMERALS = 150  # in one part of an answer, so that marking stays quick
JUST_UNDER = Fraction(999, 1000)  # 2.999 is a whole unit from 3, and must not stand for it

# Digits that belong to a name or to a power are matched too, so that they are passed over.
_NUMERAL = re.compile(
    r"(?:\^|\*\*)[-+({]*[0-9]+|[A-Za-z_][0-9]+(?![0-9.])"
    r"|(?P<digits>[0-9]*\.[0-9]+|[0-9]+)(?:[eE](?P<exponent>[-+]?[0-9]{1,5}))?"
)
_PRECISE = Context(prec=60)


class Leeway(NamedTuple):
    """How the numbers are taken. The last two serve only to tell why an answer is wrong."""

    whole_numbers: bool = False  # 158 may stand for 158.2
    few_digits: bool = False  # 0.4 may stand for 0.418
    units: int = 1  # of the last digit

    def radius(self, written: str) -> Fraction:
        """How far the number that is meant may lie from the one that is written.

        >>> [float(Leeway().radius(x)) for x in ("1.582", "0.418", "0.42", "158")]
        [0.000999, 0.000999, 9.99e-05, 0.0]
        """
        number = Decimal(written)
        digits = len(number.as_tuple().digits)
        is_whole = "." not in written
        if is_whole and (not self.whole_numbers or number < 2):
            return Fraction(0)
        if is_whole and digits > LEAST_DIGITS:  # the zeros of 2830 may only hold places
            digits = max(len(written.rstrip("0")), LEAST_DIGITS)
        if digits < LEAST_DIGITS and self.few_digits:
            return _unit(number, digits) / 2
        if digits < LEAST_DIGITS and (is_whole or not number):
            return Fraction(0)
        if digits < LEAST_DIGITS:
            return _unit(number, SHOWN_DIGITS) * JUST_UNDER
        digits = FLOAT_DIGITS if digits > MOST_TYPED else digits
        return _unit(number, digits) * self.units * JUST_UNDER


def _unit(number: Decimal, digits: int) -> Fraction:
    return Fraction(10) ** (number.adjusted() - digits + 1)


class Numeral(NamedTuple):
    """A number without its sign. Its `digits` stand in the text at `span`, and `scale` follows."""

    span: tuple[int, int]
    number: Fraction
    radius: Fraction
    digits: int
    scale: Fraction  # the 1/1000 of 1.25e-3

    @property
    def value(self) -> Fraction:
        return self.number * self.scale


def _numeral(match: re.Match[str], leeway: Leeway) -> Numeral:
    number = Decimal(match["digits"])
    return Numeral(
        span=match.span("digits"),
        number=Fraction(number),
        radius=leeway.radius(match["digits"]),
        digits=len(number.as_tuple().digits),
        scale=Fraction(10) ** int(match["exponent"] or 0),
    )


def _in_full(number: Fraction) -> str:
    """Padded with zeros, since 17 digits would be taken for a float and cleaned of its noise."""
    decimal = _PRECISE.divide(number.numerator, number.denominator)
    return f"{decimal:.{max(_PRECISE.prec - decimal.adjusted(), 1)}f}"


class Typed:
    """A text, read again with each number moved by from −1 to 1 times its radius.

    The text is kept because multiplying out loses the digits: 1.582(z − 0.3679) has four in each
    number, but its constant term has seven.
    """

    def __init__(self, text: str, read: Callable[[str], Any], leeway: Leeway) -> None:
        self._read = read
        self._text = self._with_points(text)
        self._readings: dict[tuple[Fraction, ...], Any] = {}
        found = (
            _numeral(match, leeway) for match in _NUMERAL.finditer(self._text) if match["digits"]
        )
        self.numerals = [numeral for numeral in found if numeral.radius]
        if len(self.numerals) > MOST_NUMERALS:
            self.numerals = []
        if self.numerals and not self._can_move(self.numerals):  # as under a root
            movable = [numeral for numeral in self.numerals if self._can_move([numeral])]
            self.numerals = movable if self._can_move(movable) else []

    def at(self, moves: Sequence[Fraction]) -> Any:
        if (key := tuple(moves)) not in self._readings:
            self._readings[key] = self._read(self._moved(self.numerals, moves))
        return self._readings[key]

    def _with_points(self, text: str) -> str:
        """A comma between digits is a decimal comma if a point in its place reads the same."""
        pointed = re.sub(r"(?<=[0-9])(,|\{,\})(?=[0-9])", ".", text)
        try:
            return pointed if pointed == text or self._read(pointed) == self._read(text) else text
        except PmteachError:
            return text

    def _can_move(self, numerals: Sequence[Numeral]) -> bool:
        try:
            self._read(self._moved(numerals, [Fraction(1, 7)] * len(numerals)))
        except PmteachError:
            return False
        return True

    def _moved(self, numerals: Sequence[Numeral], moves: Sequence[Fraction]) -> str:
        pieces = []
        position = 0
        for numeral, move in zip(numerals, moves, strict=True):
            number = abs(numeral.number + numeral.radius * move)
            start, end = numeral.span
            pieces.append(self._text[position:start])
            pieces.append(_in_full(number))
            position = end
        return "".join(pieces) + self._text[position:]
