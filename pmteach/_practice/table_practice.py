"""Filling a Routh or Jury table by hand, a row at a time.

Each row is checked against the student's own earlier rows, because those may have been scaled.
"""

import re
from collections.abc import Sequence
from fractions import Fraction
from itertools import zip_longest
from typing import NamedTuple

from pmteach._algebra.order import is_real, sign_near_zero
from pmteach._algebra.polynomials import RationalFunction
from pmteach._algebra.substitution import parameters_in
from pmteach._errors import InputError, PmteachError
from pmteach._explain.phrases import Text
from pmteach._methods.stability.lines import Row
from pmteach._methods.stability.routh_rows import EPSILON
from pmteach._methods.stability.table import StabilityTable, is_replaced
from pmteach._reading import poly

ROUNDING = 0.02  # a relative error below this is taken for rounding

PROMPTS = {
    "computed": "Work out row {row} from the two rows before it.",
    "derivative": "A row of zeros: go on with the derivative of the auxiliary polynomial.",
    "epsilon": "The pivot is zero. Write the row again with $ε$ in its place; type it as eps.",
}
RIGHT = "Row {row} is right."
MULTIPLE = (
    "Row {row} will do: it is {factor} times the usual row, ${usual}$, and a positive factor "
    "changes no sign."
)
NEGATED = "Every sign is the wrong way round. A row may be scaled only by a positive number."
UNKNOWN_SIGN = "This is the row times {factor}. That need not be positive, so it may not be used."
UNSOUND = "That is the usual rule, but it can miscount here. Enter the row with its zero first."
ROUNDED = "Entry {k} is close. Give at least three correct digits, or a fraction."
NEAR = "Row {row} is right to the digits that you gave. The table goes on with the exact values."
LIMIT = (
    "Entry {k} has the right leading term in $ε$. Keep all its terms, since later rows may need "
    "them."
)
MISSING = "Entry {k} is still empty."
WRONG = "Entry {k} is not right."
WRONG_DETERMINANT = "Entry {k} is not right. Look again at the four entries that are marked."
SHOWN = "Row {row} has been filled in for you."


class Feedback(NamedTuple):
    """`cells` tells of each entry whether it is right, and is empty once the row is accepted."""

    message: Text
    cells: tuple[bool, ...] = ()


class TablePractice:
    def __init__(self, table: StabilityTable) -> None:
        self.table, self.rows = table, list[Row]()
        self.shown = 0  # how many rows were asked for

    @property
    def done(self) -> bool:
        return len(self.rows) == len(self.table._lines)

    @property
    def width(self) -> int:
        return len(self.table._lines[len(self.rows)].entries)

    def prompt(self) -> Text:
        index = len(self.rows)
        template = PROMPTS.get(self.table._lines[index].kind)
        return Text(template, row=self.table._label(index)) if template else self.table._why(index)

    def reveal(self) -> Feedback:
        label = self.table._label(len(self.rows))
        self._accept(self._expected(self.rows))
        self.shown += 1
        return Feedback(Text(SHOWN, row=label))

    def repeats(self, row: Row) -> bool:
        """Whether this is the reversed row that was just filled in, with or without its zeros."""
        if not self.rows or self.table._lines[len(self.rows) - 1].kind != "reversed":
            return False
        return all(a == b for a, b in zip_longest(row, self.rows[-1], fillvalue=0))

    def submit(self, texts: Sequence[str]) -> Feedback:
        """Accept the row if it is a positive multiple of the right one. An empty cell is 0."""
        index, typed = len(self.rows), tuple(map(self._read, range(len(texts)), texts))
        expected = self._expected(self.rows)
        routes: list[tuple[list[Row], Row]] = [([], expected)]
        if is_replaced(self.table._lines, index):  # on paper one often writes the replacement
            routes.append(([expected], self._expected([*self.rows, expected])))
        elif divisor := self.table._lines[index].divisor:  # as the finished table has it
            routes.append(([], tuple(value / divisor for value in expected)))
        for skipped, row in routes:
            factor = _best_factor(typed, row)
            rounded = factor != 1 and not skipped and all(map(_rounds, texts, typed, expected))
            if len(typed) == len(row) and all(_matches(typed, row, factor)) and not rounded:
                self.rows += skipped
                self._accept(typed)
                label = self.table._label(index)
                template = RIGHT if factor == 1 else MULTIPLE
                usual = tuple(map(self.table._shown, row))
                return Feedback(Text(template, row=label, factor=factor, usual=usual))
        exact = _matches(typed, expected, _best_factor(typed, expected))
        cells = tuple(
            a or b for a, b in zip(exact, map(_rounds, texts, typed, expected), strict=True)
        )
        if all(cells):
            self._accept(expected)
            return Feedback(Text(NEAR, row=self.table._label(index)))
        return Feedback(self._diagnosis(texts, typed, expected, cells.index(False)), cells)

    def accept_leading_terms(self, texts: Sequence[str]) -> bool:
        """Textbooks keep only the leading term in ε. The table goes on with the exact row."""
        expected = self._expected(self.rows)
        pairs = zip(map(self._read, range(len(texts)), texts), expected, strict=True)
        if close := all(a == b or _has_the_same_limit(a, b) for a, b in pairs):
            self._accept(expected)
        return close

    def _expected(self, rows: Sequence[Row]) -> Row:
        line = self.table._lines[len(rows)]
        return line.rule(*(rows[i] for i in line.sources)) if line.rule else line.entries

    def _pivots(self) -> list[RationalFunction]:
        """A student who leaves out the division gets the row times one of these."""
        return [row[0] for row in self.rows[-1:] if parameters_in(row[0])]

    def _accept(self, row: Row) -> None:
        self.rows.append(row)
        if not self.done and self.table._lines[len(self.rows)].kind == "reversed":
            self.rows.append(self._expected(self.rows))  # copying teaches nothing

    def _read(self, column: int, text: str) -> RationalFunction:
        subject, text = self.table._subject, text.strip() or "0"
        try:
            return poly(text, var=subject.p.var) if subject.parameters else number_or_epsilon(text)
        except PmteachError as error:
            raise InputError(f"Entry {column + 1}: {error}", cell=(0, column)) from None

    def _diagnosis(self, texts: Sequence[str], typed: Row, expected: Row, k: int) -> Text:
        index, lines = len(self.rows), self.table._lines
        if not texts[k].strip():
            return Text(MISSING, k=k + 1)
        if (
            is_replaced(lines, index)
            and lines[index + 1].kind == "shifted"
            and _is_epsilon(typed[0])
        ):
            return Text(UNSOUND)
        for factor in _ratios(typed, expected):
            if all(_matches(typed, expected, factor)):
                if factor == -1:
                    return Text(NEGATED)
                several = sum(map(bool, expected)) > 1
                if (several and parameters_in(factor)) or factor in self._pivots():
                    return Text(UNKNOWN_SIGN, factor=factor)
        if _has_the_same_limit(typed[k], expected[k]):
            return Text(LIMIT, k=k + 1)
        if _is_rounded(typed[k], expected[k]) and "." in texts[k]:
            return Text(ROUNDED, k=k + 1)
        return Text(WRONG_DETERMINANT if lines[index].kind == "computed" else WRONG, k=k + 1)


def number_or_epsilon(text: str) -> RationalFunction:
    spelled = re.sub(r"(?<![A-Za-z])eps(?![A-Za-z])", "ε", text, flags=re.IGNORECASE)
    return poly(spelled, var=EPSILON)


def _ratios(typed: Row, expected: Row) -> list[RationalFunction]:
    return [a / b for a, b in zip(typed, expected, strict=False) if a and b]


def _matches(typed: Row, expected: Row, factor: RationalFunction | int) -> tuple[bool, ...]:
    return tuple(a == b * factor for a, b in zip(typed, expected, strict=False))


def _best_factor(typed: Row, expected: Row) -> RationalFunction | int:
    """1, unless a positive factor fits the whole row, or fits better and at least two entries."""
    ratios = _ratios(typed, expected)
    factors: list[RationalFunction | int] = [1]
    for ratio in filter(_is_positive, ratios):
        if ratios.count(ratio) > 1 or all(_matches(typed, expected, ratio)):
            factors.append(ratio)
    return max(factors, key=lambda factor: sum(_matches(typed, expected, factor)))


def _is_positive(value: RationalFunction) -> bool:
    """A number, or something in ε as that goes to 0."""
    known = not parameters_in(value) and (value.is_constant() or value.var == EPSILON)
    return known and is_real(value) and sign_near_zero(value) > 0


def _is_epsilon(value: RationalFunction) -> bool:
    return value.var == EPSILON and not value.is_constant()


def _is_rounded(typed: RationalFunction, expected: RationalFunction) -> bool:
    if not expected or not (ratio := typed / expected).is_constant() or parameters_in(ratio):
        return False
    return abs(complex(ratio) - 1) < ROUNDING


def _rounds(text: str, typed: RationalFunction, expected: RationalFunction) -> bool:
    """Whether this is a decimal of three digits or more that is right to its last."""
    decimal = re.fullmatch(r"\s*[-+−]?(\d*)[.,](\d+)\s*", text)
    if not decimal or len((decimal[1] + decimal[2]).lstrip("0")) < 3:
        return False
    error = typed - expected
    unit = Fraction(1, 10 ** len(decimal[2]))
    return error.is_constant() and _is_positive(unit**2 - error * error)


def _has_the_same_limit(typed: RationalFunction, expected: RationalFunction) -> bool:
    ratio = typed / expected if expected else typed
    return bool(expected) and _is_epsilon(ratio) and ratio.numerator(0) == ratio.denominator(0)
