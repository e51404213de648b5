"""How the name of an indeterminate or a parameter is typeset."""

import re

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
