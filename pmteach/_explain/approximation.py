"""Putting ≈ into a formula wherever a value in it is shown with digits dropped."""

import re
from collections.abc import Iterator, Sequence
from typing import TypeVar

Value = TypeVar("Value")

EQUALITIES = ("=", "≈")
INEQUALITIES = ("≠", "<", "≤", ">", "≥")  # these stay, and the ≈ goes before the value

# A relation stands between spaces, which tells it from the = of a subscript.
_MARKS = re.compile(r"(≈|(?<![^ ])[=≠<≤>≥](?![^ ])| {3,}|,)")


def with_approximations(atoms: Sequence[tuple[str | Value, bool]]) -> list[str | Value]:
    """Each atom comes with whether it is rounded. A string is notation.

    >>> "".join(map(str, with_approximations([("x = ", False), (0.33, True), ("   y = 2", False)])))
    'x ≈ 0.33   y = 2'
    """
    if not any(rounded for _, rounded in atoms):
        return [atom for atom, _ in atoms]
    result: list[str | Value] = []
    equality: int | None = None  # where the last one of this statement stands in the result
    unmarked: list[int] = []  # where the rounded values start that no ≈ has accounted for
    is_rounded = False  # whether this side of the equality is
    in_list = False  # whether this goes on from an ≈ before it, as in x ≈ 1.2,   3.4
    for atom, rounded in [*_split(atoms), ("   ", False)]:
        mark = atom if isinstance(atom, str) else ""
        if mark in EQUALITIES:
            equality = len(result)
            result.append("≈" if is_rounded else mark)
            unmarked, is_rounded = [], False
            continue
        if mark.startswith("   ") or mark in INEQUALITIES:
            for place in reversed([] if in_list and mark.isspace() else unmarked):
                result.insert(place, "≈ ")
            is_about = in_list if equality is None else result[equality] == "≈"
            in_list = is_about and result[-1] == ","
            equality, unmarked, is_rounded = None, [], False
        elif mark == ",":
            is_rounded = False
        elif rounded and equality is not None:
            result[equality] = "≈"
        elif rounded and (start := _start_of_expression(result)) not in unmarked:
            unmarked.append(start)
        is_rounded = is_rounded or rounded
        result.append(atom)
    return _merged(result[:-1])


def _split(atoms: Sequence[tuple[str | Value, bool]]) -> Iterator[tuple[str | Value, bool]]:
    for atom, rounded in atoms:
        if isinstance(atom, str):
            yield from ((part, False) for part in _MARKS.split(atom) if part)
        else:
            yield atom, rounded


def _is_break(atom: object) -> bool:
    if isinstance(atom, str):
        return atom in (",", *INEQUALITIES) or atom.startswith("   ")
    return getattr(atom, "parts_a_formula", False)


def _start_of_expression(atoms: Sequence[object]) -> int:
    start = max((k + 1 for k, atom in enumerate(atoms) if _is_break(atom)), default=0)
    return start + 1 if start < len(atoms) and atoms[start] == " " else start


def _merged(atoms: Sequence[str | Value]) -> list[str | Value]:
    merged: list[str | Value] = []
    for atom in atoms:
        if isinstance(atom, str) and merged and isinstance(merged[-1], str):
            merged[-1] += atom
        else:
            merged.append(atom)
    return merged
