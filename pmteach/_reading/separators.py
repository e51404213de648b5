"""Telling where one entry of a row ends: at a comma, or as in MATLAB at a space."""

import re
from collections.abc import Collection, Sequence
from itertools import pairwise

from pmteach._errors import InputError
from pmteach._reading import limits
from pmteach._reading.places import Place, wrong
from pmteach._reading.tokens import ENDS_OPERAND, STARTS_OPERAND, Items, Token

Grid = list[list[Items]]  # the tokens of each entry, row by row

BLANKS = ("\n", "\t")
SIGNS = ("+", "-")


def positions(items: Items, kinds: Collection[str]) -> list[int]:
    return [i for i, token in enumerate(items) if token.kind in kinds]


def trimmed(items: Items, kinds: Collection[str] = BLANKS) -> Items:
    start, end = 0, len(items)
    while start < end and items[start].kind in kinds:
        start += 1
    while start < end and items[end - 1].kind in kinds:
        end -= 1
    return items[start:end]


def cut(items: Items, separators: Sequence[int]) -> list[Items]:
    """The pieces between separators. An empty piece holds one token that marks its place."""
    pieces = []
    for before, after in zip([-1, *separators], [*separators, len(items)], strict=True):
        at = items[min(after, len(items) - 1)].start if items else 0
        pieces.append(trimmed(items[before + 1 : after]) or [Token("empty", "", at, at)])
    return pieces


def is_empty(piece: Items) -> bool:
    return piece[0].kind == "empty"


def _between_digits(items: Items, i: int) -> bool:
    if not 0 < i < len(items) - 1 or items[i].kind != ",":
        return False
    before, after = items[i - 1], items[i + 1]
    return before.kind == after.kind == "number" and not (items[i].gap or after.gap)


def may_be_decimal(items: Items, i: int) -> bool:
    """Whether the comma at i could be a decimal comma, as in 0,5 but not in 1,2,3 or s^2,1."""
    return (
        _between_digits(items, i)
        and items[i - 1].text.isdigit()
        and "." not in items[i + 1].text
        and not (_between_digits(items, i - 2) or _between_digits(items, i + 2))
        and not (i > 1 and items[i - 2].kind in ("^", "**"))
    )


def list_commas(items: Items) -> list[int]:
    """The commas that can only be separators."""
    return [i for i in positions(items, (",",)) if not may_be_decimal(items, i)]


def space_breaks(items: Items) -> list[int]:
    """Where MATLAB starts a new entry: in [a b] and [a -b], but not in [a - b]."""
    breaks = []
    last, tab = "", False
    for i, token in enumerate(items):
        kind = token.kind
        if kind in BLANKS:
            tab = True
            continue
        if last in ENDS_OPERAND and (token.gap or tab):
            signed = kind in SIGNS and i + 1 < len(items) and not items[i + 1].gap
            if kind in STARTS_OPERAND or (signed and items[i + 1].kind not in BLANKS):
                breaks.append(i)
        last, tab = kind, False
    return breaks


def cut_before(items: Items, breaks: Sequence[int]) -> list[Items]:
    ends = zip([0, *breaks], [*breaks, len(items)], strict=True)
    return [trimmed(items[start:end]) for start, end in ends]


def split_rows(rows: Sequence[Items], *, spaces: bool = True, printed: bool = False) -> Grid:
    """Split each row at its commas, or if it has none at its spaces.

    `printed` says that a program laid the rows out, so that a space is never a product.
    """
    limits.SHAPE.check(len(rows))
    commas = [positions(row, (",",)) for row in rows]
    limits.SHAPE.check(max(map(len, commas), default=0))
    breaks = [space_breaks(row) if spaces else [] for row in rows]
    _refuse_decimal_commas(rows, commas, breaks)
    if any(commas):
        _refuse_loose_signs(rows, commas, breaks)
        _refuse_wide_gaps(rows, commas, breaks)
    elif not printed:
        _refuse_spaced_products(rows, breaks)
        _refuse_spaced_sums(rows, breaks)
    return [
        cut(row, at_commas) if at_commas else _join_complex(cut_before(row, at_spaces))
        for row, at_commas, at_spaces in zip(rows, commas, breaks, strict=True)
    ]


def decimal_or_separator(items: Items, i: int) -> InputError:
    left, right = items[i - 1].text[-12:], items[i + 1].text[:12]
    return wrong(
        f"The comma in {left},{right} could be a decimal comma or a separator. Write "
        f"{left}.{right} for one number, or {left}, {right} with a space for two entries.",
        items[i].start,
    )


def refuse_pair(entry: Items) -> None:
    """(1,2) on its own may be a number or a pair."""
    inside = entry[0].items if len(entry) == 1 and entry[0].kind == "(" else ()
    if len(inside) == 3 and may_be_decimal(inside, 1):
        raise decimal_or_separator(inside, 1)


Marks = Sequence[Sequence[int]]  # positions in each row


def _refuse_decimal_commas(rows: Sequence[Items], commas: Marks, breaks: Marks) -> None:
    """Refuse [1,5 2,5] and [0,5, 1], where something else is seen to separate the entries."""
    doubts = [(row, i) for row, c in zip(rows, commas, strict=True) for i in c]
    doubts = [(row, i) for row, i in doubts if may_be_decimal(row, i)]
    if not doubts:
        return
    for row, i in doubts:
        if _looks_decimal(row, i):
            raise decimal_or_separator(row, i)
    sure = [list_commas(row) for row in rows]
    if any(i + 1 == len(r) or not r[i + 1].gap for r, c in zip(rows, sure, strict=True) for i in c):
        return  # the writer puts no space after a separator
    widths = {len(c or b) + 1 for c, b in zip(sure, breaks, strict=True)}
    plain_widths = {len(c or b) + 1 for c, b in zip(commas, breaks, strict=True)}
    if widths == {1} and len(plain_widths) > 1:
        error = decimal_or_separator(*doubts[0])
        raise wrong(f"The rows seem to differ in length. {error}", (error.position, None))
    if len(widths) == 1 and widths != {1}:
        raise decimal_or_separator(*doubts[0])


def _looks_decimal(row: Items, i: int) -> bool:
    """Whether a separator here would leave an entry that nobody writes, such as 05 or s+0."""
    adds_zero = row[i - 1].text == "0" and i > 1 and row[i - 2].kind in SIGNS
    return adds_zero or bool(re.match("0[0-9]", row[i + 1].text))


def _refuse_loose_signs(rows: Sequence[Items], commas: Marks, breaks: Marks) -> None:
    """Refuse [s -1, 2], which has three entries in MATLAB and two anywhere else."""
    if len({len(c) + len(b) for c, b in zip(commas, breaks, strict=True)}) > 1:
        return
    for row, at_commas, at_spaces in zip(rows, commas, breaks, strict=True):
        for i in at_spaces if at_commas else ():
            if row[i].kind in SIGNS and not _is_imaginary_part(row[i : i + 3]):
                raise loose_sign(row[i])


def loose_sign(sign: Token) -> InputError:
    return wrong(
        f"This {sign.kind} could start a new entry or continue the last. Write "
        f"a, {sign.kind}b for two entries, or a {sign.kind} b for one.",
        sign.start,
    )


def _refuse_spaced_products(rows: Sequence[Items], breaks: Marks) -> None:
    """Refuse [s^2 + 2 s + 1] and [2 s   1], where single spaces may all stand for products."""
    gaps = [(row, i) for row, b in zip(rows, breaks, strict=True) for i in b]
    narrow = [(row, i) for row, i in gaps if not _is_wide(row, i)]
    if not narrow or not all(_may_be_product(row[i - 1], row[i]) for row, i in narrow):
        return
    wide_counts = {sum(_is_wide(row, i) for i in b) for row, b in zip(rows, breaks, strict=True)}
    spaced_signs = any(row[i + 1].gap for row in rows for i in positions(row[:-1], SIGNS))
    if len(wide_counts) == 1 and (spaced_signs or wide_counts != {0}):
        row, i = narrow[0]
        raise product_or_entries(row[i].start)


def product_or_entries(at: Place | int) -> InputError:
    return wrong(
        "This space could separate two entries or stand for a product. "
        "Write a comma between entries, or * between factors.",
        at,
    )


def _refuse_wide_gaps(rows: Sequence[Items], commas: Marks, breaks: Marks) -> None:
    """Refuse [2   s, 1]. Beside commas a single space is a product, but a wide one is in doubt."""
    for row, at_commas, at_spaces in zip(rows, commas, breaks, strict=True):
        for i in at_spaces if at_commas else ():
            if row[i].kind not in SIGNS and _is_wide(row, i):
                raise product_or_entries(row[i].start)


def _refuse_spaced_sums(rows: Sequence[Items], breaks: Marks) -> None:
    """Refuse [s^2 +2s +1], which has three entries in MATLAB but was hardly meant so."""
    for row, at_spaces in zip(rows, breaks, strict=True):
        for start, i in pairwise([0, *at_spaces]):
            if row[i].kind == "+" and not _is_wide(row, i) and positions(row[start:i], ("name",)):
                raise loose_sign(row[i])


def _is_wide(row: Items, i: int) -> bool:
    return row[i].gap > 1 or row[i - 1].kind == "\t"


def _may_be_product(left: Token, right: Token) -> bool:
    return right.gap == 1 and right.kind in ("name", "(") and not is_no_factor(left, right)


def is_no_factor(left: Token, right: Token) -> bool:
    """Whether `left right` is a product that nobody writes, such as 1 s, 0 s or s s."""
    return left.text in ("0", "1") or (left.kind == "name" and left.text == right.text)


def _is_imaginary_part(piece: Items) -> bool:
    shape = [token.kind for token in piece[1:]] == ["number", "name"]
    return shape and piece[0].kind in SIGNS and "." in piece[1].text and piece[2].text == "j"


def _join_complex(pieces: list[Items]) -> list[Items]:
    """NumPy pads a complex number inside, as in [1. +2.j 0.5-1.j]."""
    joined: list[Items] = []
    for piece in pieces:
        last = joined[-1][-1] if joined else None
        if last and last.kind == "number" and "." in last.text and _is_imaginary_part(piece):
            joined[-1] = [*joined[-1], *piece]
        else:
            joined.append(piece)
    all_complex = all(len(piece) > 3 and _is_imaginary_part(piece[-3:]) for piece in joined)
    return joined if all_complex else pieces
