"""Keeping a person's text as text: in LaTeX, in a spreadsheet and in a file name."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable
from urllib.parse import quote

_LETTERS = "ßss øo ØO łl ŁL æae ÆAE œoe ŒOE ıi ðdh ÐDH þth ÞTH đdj ĐDJ"  # each with its command
_SIGNS = {character: "\\" + character for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    # Each of these would form a ligature with its neighbour, or be taken for an option.
    **{character: f"{{{character}}}" for character in "-`,<>[]*"},
    **{name[0]: f"\\{name[1:]}{{}}" for name in _LETTERS.split()},
    "’": "'",
    "‘": "{`}",
    "“": "``",
    "”": "''",
    "–": "--",
    "—": "---",
    "×": r"$\times$",
    "−": "$-$",
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0326\u0327\u0328",
        "`'^~=u.\"rHvdcck",
        strict=True,
    )
)


def latex_text(text: str) -> str:
    r"""For pdflatex with T1 fonts. A letter that those lack is given by its number.

    >>> print(latex_text("Kučera & 李"))
    Ku\v{c}era \& [U+674E]
    """
    return "".join(_latex_letter(character) for character in unicodedata.normalize("NFC", text))


def _latex_letter(character: str) -> str:
    if character in _SIGNS or character.isascii():
        return _SIGNS.get(character, character if character.isprintable() else " ")
    base, *marks = list(unicodedata.normalize("NFKD", character))
    if not (base.isascii() and base.isalpha() and all(map(unicodedata.combining, marks))):
        return " " if character.isspace() else f"[U+{ord(character):04X}]"
    for mark in marks:
        base = f"\\{_ACCENTS[mark]}{{{base}}}" if mark in _ACCENTS else base
    return base


def latex_link(address: str) -> str:
    """For hyperref: the whole address, to be clicked or copied, over as many lines as it needs."""
    address = quote(address, safe="%/:=&?#+,;@[]")
    pieces = (latex_text(address[k : k + 4]) for k in range(0, len(address), 4))
    shown = "\\allowbreak\n".join(pieces)
    return f"{{\\ttfamily\\footnotesize\\href{{{address}}}{{{shown}}}\\par}}"


def pdflatex_lacks(text: str) -> bool:
    return "[U+" in latex_text(text)


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """With the mark that tells Excel of UTF-8. An apostrophe keeps a text from being a formula."""
    stream = io.StringIO()
    csv.writer(stream).writerows(
        [
            f"'{cell}" if isinstance(cell, str) and re.match(r"\s*[=+\-@]", cell) else cell
            for cell in row
        ]
        for row in rows
    )
    return "\ufeff" + stream.getvalue()


def file_stem(prefix: str, name: str) -> str:
    """A number in front keeps two names apart, and keeps clear of those that Windows reserves.

    >>> file_stem("007", "../Zoë O'Neill")
    '007-zoe-o-neill'
    """
    bare = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    words = re.findall(r"[^\W_]+", unicodedata.normalize("NFC", bare).lower())
    return "-".join([prefix, *words])[:50].rstrip("-")
