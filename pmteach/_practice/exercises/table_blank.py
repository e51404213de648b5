"""A stability table as an answer: rows of any length, one to a line."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from pmteach._algebra.rings import Ring, make_ring
from pmteach._algebra.substitution import parameters_in
from pmteach._errors import InputError, LimitError, PmteachError
from pmteach._explain.blocks import Block, Table
from pmteach._explain.phrases import Text
from pmteach._methods.stability.routh_rows import EPSILON
from pmteach._methods.stability.table import StabilityTable
from pmteach._practice.exercises.blanks import MAX_DEGREE, Blank, within
from pmteach._practice.exercises.faults import Fault, fault
from pmteach._practice.table_practice import (
    WRONG,
    WRONG_DETERMINANT,
    TablePractice,
    number_or_epsilon,
)
from pmteach._reading import matrix, split_cells

Texts = list[list[str]]  # they stay texts, since 0.333 may stand for 1/3

_LABEL = re.compile(
    r"^\s*(?:[sz](?:\^\{?\d+\}?|[⁰¹²³⁴-⁹]+|\d*)\s*[:|]|(?:row\s*)?\d+\s*[:|])", re.I
)


@dataclass(frozen=True)
class TableBlank(Blank):
    example, lines = "one row to a line", 5

    def read(self, given: object, ring: Ring) -> Texts:
        rows = []
        for number, line in enumerate(_lines(given), start=1):
            try:
                rows.append(_cells(line))
            except PmteachError as error:
                raise InputError(f"Row {number}: {error}") from None
        if not rows:
            raise InputError("The table has no rows.")
        return rows

    def show(self, value: Texts) -> Block:
        width = max(map(len, value))
        rows = [[*map(number_or_epsilon, row), *[None] * (width - len(row))] for row in value]
        return Table([], rows)

    def write(self, value: Any) -> str:
        return "\n".join(", ".join(map(str, row)) for row in value)


def _lines(given: object) -> list[Any]:
    if isinstance(given, str):
        lines: list[Any] = [x for x in re.split(r"[;\n]|\]\s*,", given) if x.strip(" \t\r[]")]
    elif isinstance(given, Iterable):
        lines = list(given)
    else:
        raise InputError("Give the table as text with one row to a line, or as a list of rows.")
    if len(lines) > MAX_DEGREE:
        raise LimitError(f"A table may have {MAX_DEGREE} rows here.")
    return lines


def _cells(line: object) -> list[str]:
    if isinstance(line, str):
        cells = split_cells(f"[{_LABEL.sub('', line).strip().strip('[]')}]")[0]
    else:
        cells = [str(entry) for entry in matrix(line, var=EPSILON)._entries()]
    for cell in cells:
        if parameters_in(entry := number_or_epsilon(cell)):
            raise InputError(f"An entry is a number, or has eps for ε, but one is {cell:.30}.")
        within(matrix(entry), make_ring(var=EPSILON))
    return cells


def table_fault(table: StabilityTable, rows: Texts) -> Fault | None:
    """The first row that does not follow from the student's own rows above it."""
    practice, right = TablePractice(table), 0
    for number, texts in enumerate(rows, start=1):
        row = _trimmed([*map(number_or_epsilon, texts)])
        if practice.repeats(row):
            continue
        if practice.done:
            return _stopped(
                fault("wrong-row", "The table ends before your line {k}.", k=number), 0.75
            )
        index, width = len(practice.rows), practice.width
        if len(row) > width:
            template = "Row {row} has more entries than it should."
            found = fault("wrong-row", template, row=table._label(index))
            return _stopped(found, _share(table, right))
        feedback = practice.submit([*texts, *["0"] * width][:width])
        if feedback.cells:
            # The message for a determinant points at marks that only the lab has.
            template = feedback.message.template.replace(WRONG_DETERMINANT, WRONG)
            why = Text(template, **feedback.message.values)
            found = fault("wrong-row", "Row {row}: {why}", row=table._label(index), why=why)
            return _stopped(found, _share(table, right))
        right = len(practice.rows)
    if practice.done:
        return None
    found = fault("missing", "The table stops before row {row}.", row=table._label(right))
    return _stopped(found, _share(table, right))


def _trimmed(row: Sequence[Any]) -> tuple[Any, ...]:
    """People pad rows with zeros."""
    return tuple(row[: max((k + 1 for k, entry in enumerate(row) if entry), default=0)])


def _share(table: StabilityTable, right: int) -> float:
    """Of the rows that take work: the first two are only copied."""
    return max(right - 2, 0) / max(len(table._lines) - 2, 1)


def _stopped(found: Fault, credit: float) -> Fault:
    return found._replace(credit=credit)
