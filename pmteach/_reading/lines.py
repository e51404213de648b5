"""Finding the rows and entries of text without outer brackets: CSV, a spreadsheet, a printout."""

import re
from typing import Literal

from pmteach._algebra.names import GREEK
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
    positions,
    space_breaks,
    split_rows,
    trimmed,
)
from pmteach._reading.tokens import GROUPS, Items, Token, grouped

Origin = Literal["text", "file", "csv"]


def unwrapped(items: Items) -> Items:
    """The matrix alone, without `A(s) =` before it, quotes or $ round it, or a stop after it."""
    core = trimmed(items)
    ends = positions(core, ("=", ":="))
    if ends and _is_label(trimmed(core[: ends[0]], (*BLANKS, "&"))):
        items = core[ends[0] + 1 :]
        core = trimmed(items)
    body = trimmed(core, (*BLANKS, ";", ":", ".", ","))
    if len(body) == 1 and body[0] is core[0] and body[0].kind in GROUPS:
        if body[0].kind == "math":
            return unwrapped([token for token in body[0].items if token.kind not in BLANKS])
        return unwrapped(body[0].items) if body[0].kind == "quote" else body
    return core[:-1] if core and core[-1].kind == ":" else items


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
    _refuse_headings(grid, origin)
    return grid


def _lines(items: Items) -> list[Items]:
    """The lines that hold anything but separators. Their tabs are kept."""
    ends = positions(items, ("\n",))
    lines = [items[a + 1 : b] for a, b in zip([-1, *ends], [*ends, len(items)], strict=True)]
    return [line for line in lines if trimmed(line, ("\t", ",", ";"))]


def _printed_formula(lines: list[Items]) -> Items | None:
    """One formula on several lines, or one of MATLAB's printouts that is not a plain table."""
    kinds = [[token.kind for token in trimmed(line)] for line in lines[:2]]
    if len(lines) == 3 and kinds[1] == ["bar"]:
        top, (bar,), bottom = map(trimmed, lines)
        return [grouped("(", top), Token("/", "/", bar.start, bar.end), grouped("(", bottom)]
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
    has_semicolons = any(positions(core, (";",)) for core in cores)
    has_commas = any(map(list_commas, cores))
    if any(positions(core, ("\t",)) for core in cores) and not (has_commas or has_semicolons):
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
    if list_commas(line):
        return split_rows([line])[0]
    if origin != "text" and (commas := positions(line, (",",))):
        raise decimal_or_separator(line, commas[0])
    breaks = space_breaks(line)
    wide = [i for i in breaks if line[i].gap > 1]
    if breaks and all(t.kind in ("number", "/", *SIGNS) or t.text in ("i", "j") for t in line):
        pieces = cut_before(line, breaks)
        whole_numbers = all(re.fullmatch(r"[-+]?[0-9.]+", _joined(piece)) for piece in pieces)
        unsigned = [line[i].text for i in breaks if line[i].kind == "number"]
        thousands = all(re.fullmatch(r"[0-9]{3}(\..*)?", text) for text in unsigned)
        if wide == breaks or (whole_numbers and not thousands):
            return pieces
    if wide and all(line[i].kind not in GROUPS - {"("} for i in wide):
        raise wrong(
            "This gap could separate two entries or lie inside one. "
            "Write a comma between entries, or close the gap.",
            line[wide[0]].start,
        )
    return [line]


def _joined(items: Items) -> str:
    return "".join(token.text for token in items)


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


def _refuse_headings(grid: Grid, origin: Origin) -> None:
    """Headings would pass for parameters, and add a row or column that is not meant."""
    if len(grid) < 2 or len({len(row) for row in grid}) > 1:
        return
    columns = [list(column) for column in zip(*grid, strict=True)]
    for what, (first, *rest) in (("row", grid), ("column", columns)):
        names = [_heading(entry) for entry in first]
        if not rest or not all(names) or all(all(map(_heading, line)) for line in rest):
            continue
        if origin != "text" or any(len(name) > 2 and name not in GREEK for name in names):
            raise wrong(
                f"The first {what} ({short(', '.join(names))}) could be headings or parameters. "
                "Delete the headings, or write the matrix in brackets, as in [a, b; 1, s].",
                first[0][0].start,
            )


def _heading(entry: Items) -> str:
    entry = entry[0].items if len(entry) == 1 and entry[0].kind == "quote" else entry
    if not entry or entry[0].kind != "name" or any(t.kind not in ("name", "number") for t in entry):
        return ""
    text = " ".join(token.text for token in entry)
    return "" if re.fullmatch(r"(\w{1,2} ?)?[sz]|[xij]|lambda", text) else text
