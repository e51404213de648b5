"""Finding the rows and entries of text without outer brackets: CSV, a spreadsheet, a printout."""

import re
from typing import Literal

from pmteach._reading import limits
from pmteach._reading.brackets import LATEX_SEPARATORS, OPERATORS, latex_grid, nested_grid
from pmteach._reading.places import short, wrong
from pmteach._reading.separators import (
    BLANKS,
    SIGNS,
    Grid,
    cut,
    cut_before,
    decimal_or_separator,
    is_empty,
    list_commas,
    loose_sign,
    positions,
    space_breaks,
    split_rows,
    trimmed,
)
from pmteach._reading.sheets import check_sheet
from pmteach._reading.tokens import GROUPS, Items, Token, grouped, spelled

Origin = Literal[
    "text", "file", "csv", ",", ";"
]  # the last two: a file that declares its separator

DRAWN_BAR = "---"  # the text of the / in a fraction that is drawn on three lines


def unwrapped(items: Items) -> Items:
    """The matrix alone, without `A(s) =` before it, quotes or $ round it, or a stop after it."""
    core = trimmed(items)
    ends = positions(core, ("=", ":="))
    if ends and _is_label(trimmed(core[: ends[0]], (*BLANKS, "&"))):
        label, items = trimmed(core, (*BLANKS, "&"))[0], core[ends[0] + 1 :]
        core = trimmed(items)
        if positions(core[:-1], (";", "\n")) and _mentions(core, label.text):  # K = 2; K/s
            raise wrong(f"Assignments are not read. Write out {short(label.text)}.", label.start)
    body = trimmed(core, (*BLANKS, ";", ":", ".", ","))
    if len(body) == 1 and body[0] is core[0] and body[0].kind in GROUPS:
        if body[0].kind == "math":
            return unwrapped([token for token in body[0].items if token.kind not in BLANKS])
        return unwrapped(body[0].items) if body[0].kind == "quote" else body
    return core[:-1] if core and core[-1].kind == ":" else items


def left_side(items: Items) -> Items:
    """A characteristic equation such as s^2 + 1 = 0 stands for its polynomial."""
    is_equation = len(items) > 3 and [token.text for token in items[-2:]] == ["=", "0"]
    return items[:-2] if is_equation else items


def _mentions(items: Items, name: str) -> bool:
    return any(token.text == name or _mentions(token.items, name) for token in items)


def _is_label(items: Items) -> bool:
    """Whether this is a name such as A, G(s) or B(z^-1)."""
    if not 1 <= len(items) <= 2 or items[0].kind != "name":
        return False
    if len(items) == 1:
        return True
    inside = items[1].items
    return bool(inside) and inside[0].kind == "name" and not positions(inside[1:2], OPERATORS[:4])


def bare_grid(items: Items, origin: Origin, *, latex: bool) -> Grid:
    """The entries of the text. A single formula is one row of one entry."""
    if len(items) == 1:
        return [[items]]
    if positions(items, LATEX_SEPARATORS):
        return latex_grid(items)
    lines = _lines(items)
    if not lines:
        raise wrong("Nothing was entered. Type a polynomial or a matrix, such as [s, 1; 0, s].")
    if formula := _printed_formula(lines):
        return [[formula]]
    core = trimmed(items, (*BLANKS, ";", ","))
    if positions(core, (",", ";", "\n")) and (nested := nested_grid(core, "")):
        return nested
    if latex and not positions(core, (",", ";", "\t", "math")):
        return [[core]]
    grid = _without_margins(_table(lines, origin))
    check_sheet(grid, in_file=origin != "text")
    return grid


def _lines(items: Items) -> list[Items]:
    """The lines that hold anything but separators. Their tabs are kept."""
    ends = positions(items, ("\n",))
    lines = [items[a + 1 : b] for a, b in zip([-1, *ends], [*ends, len(items)], strict=True)]
    return [line for line in lines if trimmed(line, ("\t", ",", ";"))]


def _printed_formula(lines: list[Items]) -> Items | None:
    """One formula on several lines, or one of MATLAB's printouts that is not a plain table."""
    kinds = [[token.kind for token in trimmed(line)] for line in lines[:2]]
    if len(lines) == 3 and kinds[1] in (["bar"], ["-"], ["-", "-"]):
        top, bar, bottom = map(trimmed, lines)
        slash = Token("/", DRAWN_BAR, bar[0].start, bar[-1].end)
        return [grouped("(", top), slash, grouped("(", bottom)]
    if len(lines) > 1 and kinds[0] == ["number", "*"]:  # a common factor, as in 1.0e+03 *
        rows = [t for line in lines[1:] for t in (*line, Token(";", ";", line[-1].end, 0))]
        return [*lines[0], grouped("[", rows[:-1])]
    if len(lines) > 1 and all(trimmed(line)[-1].kind in OPERATORS for line in lines[:-1]):
        joined = trimmed([token for line in lines for token in line], (*BLANKS, ";"))
        return None if positions(joined, (",", ";", "\t")) else joined
    return None


def _table(lines: list[Items], origin: Origin) -> Grid:
    limits.SHAPE.check(len(lines))
    cores = [trimmed(line, ("\t", ";")) for line in lines]
    if origin in (",", ";"):
        return [cut(line, positions(line, (origin,))) for line in lines]
    has_semicolons = any(positions(core, (";",)) for core in cores)
    if any(map(_has_tab_between_entries, cores)):
        lines = [line[:-1] if line[-1].kind == ";" else line for line in lines]
        return [cut(line, positions(line, ("\t",))) for line in lines]
    if has_semicolons and (len(lines) > 1 or origin == "csv"):
        return [cut(line, positions(line, (";",))) for line in lines]
    if has_semicolons:
        return _rows_on_one_line(cores[0], origin)
    if len(lines) == 1:
        return [_one_line(cores[0], origin)]
    grid = split_rows(cores)
    _refuse_broken_sum(grid)
    return grid


def _has_tab_between_entries(line: Items) -> bool:
    """A tab beside a comma or a semicolon only pads."""
    return bool(re.search(r"[^,;\t]\t++[^,;]", spelled(line)))


def _rows_on_one_line(line: Items, origin: Origin) -> Grid:
    commas = positions(line, (",",))
    if commas and not list_commas(line):
        raise decimal_or_separator(line, commas[0])
    if origin == "file" and not commas and not space_breaks(line):
        raise wrong(
            "These semicolons could separate rows or entries. "
            "Write [a; b] for a column, or [a, b] for a row.",
            line[0].start,
        )
    return split_rows([row for row in cut(line, positions(line, (";",))) if not is_empty(row)])


def _one_line(line: Items, origin: Origin) -> list[Items]:
    """A line alone is a formula, unless commas or wide gaps make it a row."""
    _refuse_grouped_digits(line)
    if list_commas(line):
        return split_rows([line])[0]
    if origin != "text" and (commas := positions(line, (",",))):
        raise decimal_or_separator(line, commas[0])
    breaks = space_breaks(line)
    wide = [i for i in breaks if line[i].gap > 1]
    if breaks and all(t.kind in ("number", "/", *SIGNS) or t.text in ("i", "j") for t in line):
        pieces = cut_before(line, breaks)
        if wide == breaks or _is_row_of_numbers(pieces):
            return pieces
    if wide and all(line[i].kind not in GROUPS - {"("} for i in wide):
        raise wrong(
            "This gap could separate two entries or lie inside one. "
            "Write a comma between entries, or close the gap.",
            line[wide[0]].start,
        )
    return [line]


def _refuse_grouped_digits(line: Items) -> None:
    """1.234,5 and 1,234,567 may each be one number."""
    start = spelled(line[:9])
    grouping = r"-?[1-9][0-9]{0,2}(?:\.[0-9]{3},[0-9]|,[0-9]{3}[.,][0-9])"
    commas = positions(line[:-1], (",",))
    if re.match(grouping, start) and len(commas) <= 2 and not line[commas[0] + 1].gap:
        raise wrong(
            "This comma could separate two entries or lie inside one number. "
            "Write a number as 1234.5, or entries in brackets, as in [1, 234.5].",
            line[commas[0]].start,
        )


def _is_row_of_numbers(pieces: list[Items]) -> bool:
    """1 -2 3 is a row and 1 000 is not, while 1 -2 is in doubt."""
    if not all(re.fullmatch(r"[-+]?[0-9.]+", spelled(piece)) for piece in pieces):
        return False
    unsigned = [piece[0].text for piece in pieces[1:] if piece[0].kind == "number"]
    if not unsigned:
        raise loose_sign(pieces[1][0])
    return not all(re.fullmatch(r"[0-9]{3}(\..*)?", text) for text in unsigned)


def _refuse_broken_sum(grid: Grid) -> None:
    if all(len(row) == 1 for row in grid):
        for ((first, *rest),) in grid[1:]:
            if first.kind == "+" or (first.kind == "-" and rest and rest[0].gap):
                raise wrong(
                    "This line could be a new row or continue the last. "
                    "Write a formula on one line, or a column as [a; b].",
                    first.start,
                )


def _without_margins(grid: Grid) -> Grid:
    """Drop the empty columns that a spreadsheet saves to the left and right of a table."""
    filled = [j for row in grid for j, entry in enumerate(row) if not is_empty(entry)]
    return [row[min(filled) : max(filled) + 1] for row in grid]
