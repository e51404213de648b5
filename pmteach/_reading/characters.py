"""Reducing the many Unicode spellings of a sign or letter to one."""

import re
import unicodedata

from pmteach._reading import limits

SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-", strict=True))
SUBSCRIPTS = dict(zip("₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", "0123456789aehijklmnoprstuvx", strict=True))
FRACTIONS = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒"
INVISIBLE_TIMES = "\u2062"

_KEPT = {*SUPERSCRIPTS, *SUBSCRIPTS, *FRACTIONS, "ᵀ"}
_ALIKE = {
    "-": "−–‐‑‒﹣",
    "*": "·×⋅∙•∗⨯",
    "/": "÷∕⁄",
    "^": "ˆ∧",
    "'": "′’‘",
    '"': "“”„",
    "\n": "\u2028\u2029\x85",
    "<": "⟨",
    ">": "⟩",
}
_PLAIN = {odd: plain for plain, odds in _ALIKE.items() for odd in odds}
_INVISIBLE = re.compile("[\u200b-\u200f\u202a-\u202e\u2060\u2061\u2066-\u2069\ufeff\xad]")


def simplify(text: str) -> tuple[str, list[int]]:
    """The text in plain characters, and the offsets in it at which invisible ones were cut.

    >>> simplify("𝑠\u200b − １")
    ('s - 1', [1])
    """
    if text.isascii():
        return text, []
    cuts: list[int] = []
    for match in _INVISIBLE.finditer(text):
        limits.SYMBOLS.check(len(cuts))
        cuts.append(match.start() - len(cuts))
    table = {ord(c): _plain(c) for c in set(text)}
    return _INVISIBLE.sub("", text).translate(table), cuts


def _plain(character: str) -> str:
    """One character for one, so that offsets do not move."""
    if character in _PLAIN or character in _KEPT:
        return _PLAIN.get(character, character)
    # A raised or circled letter does not mean the plain letter: sⁿ is not s·n.
    if unicodedata.decomposition(character).startswith(("<super>", "<sub>", "<circle>")):
        return character
    plain = unicodedata.normalize("NFKC", character)
    return _PLAIN.get(plain, plain) if len(plain) == 1 else character
