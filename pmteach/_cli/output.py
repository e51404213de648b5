"""What the commands share in writing: files, and a count of their progress."""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TypeVar

from pmteach._errors import InputError

T = TypeVar("T")


def write_file(path: Path, text: str, *, make_folder: bool = False) -> None:
    try:
        if make_folder:
            path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8", errors="replace", newline="")
    except OSError as error:
        raise InputError(f"Cannot write to {path}: {error.strerror}.") from None


def with_progress(items: Sequence[T], doing: str) -> Iterator[T]:
    """A terminal gets one line that counts, and a log a line for each tenth."""
    total, live = len(items), sys.stderr.isatty()
    for done, item in enumerate(items, start=1):
        yield item
        if live or 10 * done // total > 10 * (done - 1) // total:
            end = "\r" if live and done < total else "\n"
            print(f"{doing} {done}/{total}", end=end, file=sys.stderr, flush=True)
