"""Where in the input something stands, and how an error says so."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from pmteach._errors import InputError, PmteachError

Cell = tuple[int, int]
Place = tuple[int | None, Cell | None]  # the offset in the text, and the matrix entry

NOWHERE: Place = (None, None)


def wrong(message: str, at: Place | int = NOWHERE) -> InputError:
    position, cell = (at, None) if isinstance(at, int) else at
    return InputError(message, position=position, cell=cell)


def two_ways(what: str, first: str, second: str, at: Place | int = NOWHERE) -> InputError:
    return wrong(f"{what} can be read in two ways. Write {first} or {second}.", at)


def short(text: str, most: int = 30) -> str:
    """A piece of the user's text that is fit to quote: brief, printable and on one line."""
    piece = text if len(text) <= most else text[: most - 1] + "…"
    return "".join(c if c.isprintable() else "?" for c in " ".join(piece.split()))


def place_error(error: PmteachError, at: Place) -> None:
    """Give an error a place, unless it has a more exact one already."""
    error.position = at[0] if error.position is None else error.position
    error.cell = error.cell or at[1]


@contextmanager
def naming_the_place(text: str | None, argument: int | None = None) -> Iterator[None]:
    """Add to the message of an error in the block which argument, entry and character it is in."""
    try:
        yield
    except PmteachError as error:
        opening = "" if argument is None else f"Argument {argument + 1}: "
        error.args = (f"{opening}{error}{_directions(error, text)}",)
        raise


def _directions(error: PmteachError, text: str | None) -> str:
    parts = []
    if error.cell is not None:
        parts.append(f"row {error.cell[0] + 1}, column {error.cell[1] + 1}")
    if text is not None and error.position is not None:
        lines = re.split(r"\r\n?|\n", text[: error.position])
        line = f"line {len(lines)}, " if len(lines) > 1 or "\n" in text.strip() else ""
        parts.append(f"{line}character {len(lines[-1]) + 1}")
    return f" See {', at '.join(parts)}." if parts else ""
