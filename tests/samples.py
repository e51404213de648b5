"""Matrices for the tests: random ones over every kind of field, and the degenerate shapes."""

from functools import cache

from hypothesis import strategies as st

import pmteach as pm

KUCERA = "[z^3-z, 0; 1-z^3, 1-z^2; z^5+z^3-z^2, z+z^4]"

# Each field, with coefficients to draw from besides small integers.
FIELDS = {
    "QQ": ["1/2", "-2/3"],
    "GF(2)": [],
    "GF(7)": ["3"],
    "GF(4)": ["a", "a+1"],
    "QQ(i)": ["i", "1-i"],
    "QQ(sqrt(2))": ["sqrt(2)", "1+sqrt(2)"],
    "QQ(K)": ["K", "K-1"],
}

DEGENERATE = [
    "[0]",
    "[3]",
    "[2s+2]",
    "[0, 0; 0, 0]",
    "[0, 0, s]",
    "[s^2-1, s^2+s, 0]",
    "[0; 2s; s^2]",
    "[0, 0; 0, s]",
    "[s, s^2; 1, s]",
    "[1, 2; 3, 4]",
    "[1, 0; 0, 1]",
    "[0, s, 0; 0, 0, 0; 0, s+1, 0]",
    "[s^2, 0, 0; 0, s, 0; 0, 0, s+1]",
]


@cache
def _constant(text, field, var):
    return pm.poly(text, field=field, var=var)


@st.composite
def polynomials(draw, field="QQ", var="s", degree=2):
    choices = st.sampled_from(["0", "1", "-1", "0", "2", *FIELDS[field]])
    total = _constant("0", field, var)
    for text in draw(st.lists(choices, max_size=degree + 1)):
        total = total * _constant(var, field, var) + _constant(text, field, var)
    return total


@st.composite
def matrices(draw, field=None, *, shape=None, var="s", degree=2):
    """A third of them are products through a narrower matrix, for common factors and low rank."""
    field = field or draw(st.sampled_from(list(FIELDS)))
    m, n = shape or (draw(st.integers(1, 3)), draw(st.integers(1, 3)))

    def dense(rows, columns, degree):
        entry = polynomials(field, var, degree)
        return pm.matrix([[draw(entry) for _ in range(columns)] for _ in range(rows)], var=var)

    if draw(st.integers(0, 2)) == 2:
        inner = draw(st.integers(1, min(m, n)))
        return dense(m, inner, 1) @ dense(inner, n, 1)
    return dense(m, n, degree)


def square_matrices(field=None):
    return st.integers(1, 3).flatmap(lambda n: matrices(field, shape=(n, n)))


def eye(n):
    return pm.matrix([[int(i == j) for j in range(n)] for i in range(n)])


def all_steps(steps):
    for step in steps:
        yield step
        yield from all_steps(step.substeps)


def beside(*blocks):
    return pm.matrix(
        [[e for row in rows for e in row] for rows in zip(*blocks, strict=True)], var=blocks[0].var
    )


def stacked(*blocks):
    return beside(*(block.T for block in blocks)).T


def turned(side, *values):
    """Matrices of the right-hand version of a problem, as they are on this side; or back."""
    return [M if side == "right" or M is None else M.T for M in values]


fields = st.sampled_from(list(FIELDS))
sizes = st.integers(1, 3)


def assert_shows_itself(result):
    """It proves itself, and its derivation can be written with nothing left unfilled."""
    assert result.checks
    assert [check.statement for check in result.checks if not check] == []
    text = result.to_text()
    assert not [mark for mark in ("None", "«", "$", "[]") if mark in text]
    assert not [step for step in all_steps(result.steps) if "{" in step.sentence]
