"""Linear algebra over the field of fractions, on lists of rows of polynomials.

Bareiss's elimination divides each new entry by the previous pivot. The division is exact, as
every entry is a minor of the original matrix, so no rational function ever appears.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from pmteach._algebra.polynomials import Polynomial


@dataclass(frozen=True)
class Echelon:
    rows: list[list[Polynomial]]
    pivot_columns: list[int]
    last_pivot: Polynomial  # up to `sign`, a non-zero minor of the largest possible order
    sign: int


def bareiss(matrix: Sequence[Sequence[Polynomial]], one: Polynomial, *, above: bool) -> Echelon:
    """Clear each pivot's column below it, and with `above` also above it.

    With `above` all pivots end equal, so dividing by `last_pivot` gives the reduced echelon form.
    """
    rows = [list(row) for row in matrix]
    pivot_columns: list[int] = []
    previous, sign = one, 1
    for j in range(len(rows[0]) if rows else 0):
        k = len(pivot_columns)
        candidates = [i for i in range(k, len(rows)) if rows[i][j]]
        if not candidates:
            continue
        best = min(candidates, key=lambda i: rows[i][j].degree())
        if best != k:
            rows[k], rows[best], sign = rows[best], rows[k], -sign
        pivot, start = rows[k][j], 0 if above else j
        for i in range(0 if above else k + 1, len(rows)):
            if i != k:
                entry, pairs = rows[i][j], zip(rows[i][start:], rows[k][start:], strict=True)
                rows[i][start:] = [(pivot * a - entry * b) // previous for a, b in pairs]
        previous = pivot
        pivot_columns.append(j)
    return Echelon(rows, pivot_columns, previous, sign)
