"""Ready matrices for the input boxes."""

from typing import NamedTuple

from pmteach._algebra.value import ring_of
from pmteach._catalogue import KUCERA
from pmteach._reading import MatrixLike, matrix


class Example(NamedTuple):
    text: str
    field: str = ""
    var: str = ""


def as_example(value: MatrixLike, field: str | None = None, var: str | None = None) -> Example:
    """Text stays as it was typed. Anything else is written out, with what the text would lose."""
    if isinstance(value, Example):
        return value
    if isinstance(value, str):
        return Example(value, field or "", var or "")
    M = matrix(value, field=field, var=var)
    field = field or (M.field if M.field.startswith("GF") else "")
    usual = M.var in ("s", "z") and M.is_polynomial() and not ring_of(M).field.parameters
    return Example(str(M), field, var or ("" if usual else M.var))


REDUCTION = {
    "Kučera's example 1.1": Example(KUCERA),
    "A first 2×2": Example("[s, 1; 0, s]"),
    "Diagonal, but not Smith": Example("[1-z, 0; 0, 1+z]"),
    "Rank 1": Example("[z+1, z, z+2; z^2-1, z^2-z, z^2+z-2]"),
    "sI − A": Example("[s-2, -1, 0; 0, s-2, 0; 0, 0, s-2]"),
    "Not column-reduced": Example("[z^2-1, 3z^2; z, 1; z^2-z, 3z^2-2]"),
    "In the delay z⁻¹": Example("[1, 1; z^-1, -z^-1+z^-2; 1, 1+2z^-1-z^-2]"),
    "Over GF(2)": Example("[z+1, 1; z+1, z+1]", "GF(2)"),
    "With a parameter": Example("[s+1, K; 1, s+2]"),
}

UNIMODULAR = {
    "Unimodular 2×2": Example("[s+1, s; s+2, s+1]"),
    "Unimodular 3×3": Example("[1, s, 0; s, s^2+1, 2; 0, s, 2s+1]"),
    "Invertible, not unimodular": Example("[s, 1; 0, s]"),
    "Singular": Example("[s, s^2; 1, s]"),
    "Unimodular over GF(2) only": Example("[z+1, z; z, z+1]", "GF(2)"),
}
