"""The one name under which a parameter is stored, and how a name is printed and typeset."""

import re
from collections.abc import Collection
from functools import lru_cache

from pmteach._algebra.origin import Origin

# The Greek letters that LaTeX has a command for, by the name that stands for them.
GREEK = dict(
    zip(
        re.findall(
            r"\w+",
            """alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho
            sigma tau upsilon phi chi psi omega
            Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega""",
        ),
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ",
        strict=True,
    )
)

_STEM = re.compile(f"({'|'.join(GREEK)}|[A-Za-z]+?)(?:_(.+)|([0-9]+))?")

USUAL_LETTERS = ("s", "z", "x")  # the indeterminates that are recognised inside a word
_TAKEN = {*GREEK, "ln", "tf", "oo", "NA", "jw"}  # two letters that mean something else


@lru_cache(maxsize=1024)
def stored_name(spelling: str) -> str:
    """The name that all spellings of a parameter share, whatever the indeterminate.

    >>> [stored_name(spelling) for spelling in ("K_p", "T_1", "Ts", "z1", "omega_n")]
    ['Kp', 'T1', 'T_s', 'z_1', 'omega_n']
    """
    return _legible(spelling, USUAL_LETTERS)


@lru_cache(maxsize=1024)
def printed_name(name: str, var: str, origin: Origin) -> str:
    """A stored name as `str` writes it beside the indeterminate `var`, so that it reads back.

    >>> printed_name("Kd", "s", Origin()), printed_name("Kd", "d", Origin())
    ('Kd', 'K_d')
    """
    for spelling in origin.spellings_of(name):
        if spelling.printed:
            return spelling.text
    if name == var:
        return name
    return _legible(name, (*USUAL_LETTERS, var.removesuffix("^-1")))


def _legible(name: str, letters: Collection[str]) -> str:
    """A short name has a _ just if it would otherwise seem to hold one of these indeterminates."""
    if name in GREEK:
        return name
    if match := re.fullmatch("([A-Za-z])_?([A-Za-z])", name):
        misread = match[1] in letters or match[2] in letters or match[1] + match[2] in _TAKEN
    elif match := re.fullmatch("([A-Za-z]+)_?([0-9]+)", name):
        misread = (match[1] not in GREEK and match[1][-1] in letters) or match[1] in letters
    else:
        return name
    return ("_" if misread else "").join(match.groups())


def with_typed_names(origin: Origin) -> Origin:
    """The origin under which names print as they were typed: K_c keeps its _ in a sentence."""
    typed = [
        spelling._replace(printed=True)
        for spelling in origin.spellings
        if "_" in spelling.text and stored_name(spelling.text) == spelling.name
    ]
    return origin.join(Origin(spellings=tuple(typed)))


def typed_name(name: str, var: str, origin: Origin) -> str:
    """A stored name as a sentence or a title writes it."""
    return printed_name(name, var, with_typed_names(origin))


def name_to_latex(name: str) -> str:
    r"""Greek letters by their command, and endings as subscripts.

    >>> print(*map(name_to_latex, ["K", "Kp", "T1", "omega_n", "gain"]))
    K K_{p} T_{1} \omega_{n} \mathit{gain}
    """
    match = _STEM.fullmatch(name)
    stem, subscript = (match[1], match[2] or match[3]) if match else (name, None)
    if len(stem) == 2 and stem not in GREEK and not subscript and not stem.endswith("_"):
        stem, subscript = stem[0], stem[1]
    head = f"\\{stem}" if stem in GREEK else _word(stem)
    return f"{head}_{{{_word(subscript)}}}" if subscript else head


def name_to_label(name: str) -> str:
    """For an axis of a plot: a Greek name as its letter."""
    stem, bar, ending = name.partition("_")
    return GREEK.get(stem, stem) + bar + ending


def _word(letters: str) -> str:
    if letters.isdigit() or (len(letters) == 1 and letters != "_"):
        return letters
    return "\\mathit{" + letters.replace("_", "\\_") + "}"
