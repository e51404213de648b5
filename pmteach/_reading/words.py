"""What a run of letters stands for: one parameter, as Kp, or a product, as Ks."""

import re
from collections.abc import Collection, Mapping
from contextlib import suppress

from pmteach._algebra.fields import NAME
from pmteach._algebra.names import GREEK, USUAL_LETTERS, printed_name, stored_name
from pmteach._algebra.origin import PLAIN
from pmteach._errors import InputError
from pmteach._reading.places import Place, short, two_ways, wrong

_GREEK = f"(?:{'|'.join(GREEK)})"
# The names that are seen at a glance to end where the indeterminate starts: K, Kp, RC, tau1.
_BRIEF = rf"(?:[A-Za-z]{{1,2}}|[A-Z]+[a-z]?|[A-Za-z]?{_GREEK}+)(?:_?[0-9]+|_[A-Za-z])?"
_ENGLISH = r"[A-Za-z]{2,}ss|\w+_ss|eps|bias|radius"


def bare(word: str) -> str:
    return re.sub(r"[\\{}]", "", word)


def key(word: str) -> str:
    """What the spellings of one parameter have in common. a_1_12 is not a_11_2."""
    return re.sub(r"(?<![0-9])_|_(?![0-9])", "", bare(word))


def hidden_letter(word: str) -> str | None:
    """The indeterminate that a word such as Ks, sT or z2 seems to hold."""
    if word in GREEK or word.startswith("\\") or re.fullmatch(_ENGLISH, word):
        return None
    for letter in USUAL_LETTERS:
        ends = re.fullmatch(rf"(?:{_BRIEF}){{0,4}}{letter}[0-9]*", word[:40])
        if ends or re.match(rf"{letter}(?:[A-Z]|{_GREEK})", word):
            return letter
    return None


class Splitter:
    """Splits words, given how the indeterminate is written and which parameters are declared."""

    def __init__(self, var: str, declared: Mapping[str, str], words: Collection[str]) -> None:
        """`declared` has the stored name for each spelling that is known to be one name."""
        self.var, self.words = var, words
        self.exact = declared  # two of them may have one key
        self.declared = {key(spelling): name for spelling, name in declared.items()}
        self.typed: dict[str, str] = {}  # how each parameter that was met is spelled

    def factors(self, word: str, at: Place) -> list[str]:
        """The names whose product the word is.

        >>> Splitter("s", {}, []).factors("T1T_2s", (0, None))
        ['T1', 'T2', 's']
        """
        # LaTeX prints T1 as T_{1}, so that _ does not count towards the length.
        if not NAME.fullmatch(re.sub(r"(?<=[A-Za-z])_(?=[0-9]+$)", "", bare(word))):
            raise wrong(f"{short(bare(word))} cannot be a name. Use a short one, such as K1.", at)
        if key(word) == key(self.var):
            return [self.var]
        if len(word) == 1:
            return [word]
        if bare(word) in self.exact:
            return [self.met(self.exact[bare(word)], word)]
        declared = self.declared.get(key(word))
        pieces = [] if word.startswith("\\") or word in GREEK else self.pieces(word, at)
        if not pieces:
            return [self.met(declared or self.whole_name(word, at), word)]
        if declared or any("_" in other and key(other) == word for other in self.words):
            raise self.product_or_name(word, pieces, at)
        return [name for piece in pieces for name in self.factors(piece, at)]

    def met(self, name: str, word: str) -> str:
        self.typed.setdefault(name, bare(word))
        return name

    def whole_name(self, word: str, at: Place) -> str:
        """The name of a parameter, such that it is not read back as a product: K_{ds} is K_d_s."""
        name = stored_name(bare(word))
        with suppress(InputError):  # a name with two readings is refused, not misread
            if name not in GREEK:
                return "_".join(self.pieces(printed_name(name, self.var, PLAIN), at)) or name
        return name

    def pieces(self, word: str, at: Place) -> list[str]:
        """Two parts of a word that is a product, or none."""
        var = re.escape(self.var)
        if re.fullmatch(_ENGLISH, word):
            return []
        for pattern in (
            rf"([^{{]*?[0-9])([A-Z].*|{var}.*|[a-z]_?\{{?[0-9].*)",  # T1T2, T1s, a1b2
            r"([A-Za-z]+_[a-z])([A-Z].*|[a-z]_.+)",  # K_pT_d, k_pk_i
            rf"({var})([A-Z].*|{_GREEK}.*)",  # sT
            rf"({_GREEK})({_GREEK}.*)",
            rf"([A-Z])({var}[A-Z].*)",
            rf"({_BRIEF})({var})",
            r"(j)(w|omega)",
        ):
            if match := re.fullmatch(pattern, word):
                return list(match.groups())
        if match := re.fullmatch(rf"((?:{_BRIEF})?{var})([0-9]+)", word):
            stem, digits = match.groups()
            raise two_ways(word, f"{stem}^{digits} for a power", f"{stem}_{digits} for a name", at)
        if "_" not in word and word.endswith(self.var):
            pieces = [word.removesuffix(self.var), self.var]
            if pieces[0] in self.words or pieces[0] in self.declared:
                return pieces
            raise self.product_or_name(word, pieces, at)
        if self.var in USUAL_LETTERS and re.fullmatch(f"{var}[a-z]", word):
            raise self.product_or_name(word, list(word), at)
        return []

    def refuse_run_together(self, word: str, names: Collection[str], at: Place) -> None:
        """Refuse KT beside K and T, and a_0b beside a_0 and b. K_T is one name."""
        if word in GREEK or key(word) in self.declared:
            return
        keys = {key(name) for name in names}
        for i in range(1, len(word)):
            left, right = word[:i], word[i:]
            at_joint = "_" in (left[-1], right[0])
            if not at_joint and key(left) in keys and key(right) in keys - {"i", "j"}:
                raise self.product_or_name(word, [left, right], at)

    def product_or_name(self, word: str, pieces: list[str], at: Place) -> Exception:
        product, name = bare("*".join(pieces)), bare("_".join(pieces))
        return two_ways(bare(word), f"{product} for a product", f"{name} for one name", at)
