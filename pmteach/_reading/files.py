"""From a file, or its bytes, to the text of the matrix in it."""

import codecs
import os
import re
import stat
from pathlib import Path

from pmteach._algebra.names import GREEK
from pmteach._reading import limits
from pmteach._reading.functions import FUNCTIONS
from pmteach._reading.places import short, wrong

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_FORMATS = {
    b"PK\x03\x04": "a workbook (xlsx or ods) or another zip archive",
    b"\xd0\xcf\x11\xe0": "an Excel or Word document",
    b"%PDF": "a PDF document",
    b"MATLAB 5": "a MATLAB data file",
    b"MATLAB 7": "a MATLAB data file",
    b"\x93NUMPY": "a NumPy data file",
    b"{\\rtf": "a rich-text document",
}
_SAVE_AS_TEXT = "Save the matrix as CSV or plain text, or copy its cells and paste them."


def load(file: os.PathLike[str]) -> bytes:
    path = Path(os.fsdecode(file))
    name = short(path.name or str(path), 60)
    try:
        if not stat.S_ISREG(path.stat().st_mode):  # reading a pipe or a device may never end
            raise wrong(f"{name} is not a file. Give the path of a text or CSV file.")
        with path.open("rb") as stream:
            return stream.read(limits.FILE_SIZE.most + 1)
    except FileNotFoundError:
        raise wrong(f"There is no file {name}. Check its name and its folder.") from None
    except OSError as error:
        raise wrong(f"The file {name} cannot be read: {error.strerror}.") from None


def decode(data: bytes) -> str:
    for start, kind in _FORMATS.items():
        if data.startswith(start):
            raise wrong(f"This file is {kind}, not text. {_SAVE_AS_TEXT}")
    limits.FILE_SIZE.check(len(data))
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding).rstrip("\x1a")  # the end-of-file mark of DOS
        except UnicodeDecodeError:
            continue
        if not re.search(r"[\x00-\x08\x0e-\x1f]", text):
            return text
    raise wrong(f"This file is not text in UTF-8, UTF-16 or cp1252. {_SAVE_AS_TEXT}")


def _encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    if b"\0" in data:  # UTF-16 without a mark: ASCII leaves every other byte zero
        return ["utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"]
    return ["utf-8", "cp1252"]


def without_title(text: str) -> str:
    """Blank out a first line that cannot be a row of the matrix. Offsets stay as they are."""
    limits.LENGTH.check(len(text))
    lines = re.finditer(r"[^\r\n]*+", text)
    filled = (line for line in lines if line[0].strip(" \t,;") and line[0].lstrip()[0] not in "%#")
    first, second = next(filled, None), next(filled, None)
    if not first or not second:
        return text
    if re.fullmatch(r'"?sep=.{1,2}', first[0]) or _is_title(first[0], second[0]):
        return text[: first.start()] + " " * len(first[0]) + text[first.end() :]
    return text


def _is_title(line: str, below: str) -> bool:
    title = line.strip(" \t,;")
    if re.fullmatch(r'"[^"]*"', title):
        title = re.sub("[,;]", "", title[1:-1])
    words = re.findall(r"[^\W\d_]{4,}", title[:200])
    if not any(word not in GREEK and word not in FUNCTIONS for word in words):
        return False
    if re.search(r"[\t;=\[{\\$+*^]", title) or not title[0].isalpha():
        return False
    if below.lstrip().startswith(("[", "{", "\\", "$")) or "=" in below:
        return True
    # A row with blank cells, or as many words as the next line has entries, may be a real row.
    if re.search(r"[,;\t]", below.strip(" \t,;")):
        padded_word = " " not in title and line.strip() != title
        return "," not in title and not padded_word
    return len(title.split()) not in (1, len(below.split())) and "," not in title
