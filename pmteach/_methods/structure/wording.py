"""Phrases that several of these methods share."""

from pmteach._algebra.matrices import Matrix
from pmteach._algebra.variables import DELAYS
from pmteach._explain.phrases import Formula, Text


def base(M: Matrix) -> Formula:
    """The indeterminate, fit to be raised to a power."""
    return Formula("({s})" if "^" in M.var else "{s}", s=M._ring.gen)


def which_infinity(M: Matrix) -> list[Text]:
    template = "Infinity here is that of {d}, which is ${z} = 0$."
    return [Text(template, d=M._ring.gen, z=DELAYS[M.var])] if M.var in DELAYS else []
