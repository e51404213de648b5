"""Whatever is typed, nothing is run, and the only errors are pmteach's own."""

import ast
import contextlib
from pathlib import Path

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import pmteach as pm
from pmteach import _reading
from pmteach._reading import read_cells, read_field, split_cells

PIECES = [
    *"0123szKidT+-*/^()[]{}<>,;.:&|='\"$%#_@ \t\n\\²⁻½√λ\u200b",
    *["1,5", "0.5", "1e2", "**", ".*", "...", "---", "z^-1", "Ks", "a_1", "[1, s]", "(s+1)"],
    *["sqrt", "eye", "ones", "diag", "Matrix", "Poly", "array", "inv", "dtype=", "np.", "Title"],
    *[r"\frac", r"\sqrt", r"\\", r"\quad", r"\over", r"\begin{bmatrix}", r"\end{bmatrix}"],
]
BRACKETS = ["{}", "({})", "[{}]", "{{{}}}", "<{}>", "'{}'", "${}$", "Matrix({})", "ones({})"]

loose = st.lists(st.sampled_from(PIECES), max_size=5).map("".join)
bracketed = st.builds(str.format, st.sampled_from(BRACKETS), loose)
junk = st.lists(bracketed, max_size=3).map("".join) | st.text(max_size=20)


@settings(max_examples=500)
@given(junk)
def test_junk_text(text):
    readers = [
        split_cells,
        read_field,
        lambda t: pm.matrix(t.encode()),
        lambda t: read_cells([[t]]),
    ]
    for read in [*readers, lambda t: pm.poly("1", var=t), lambda t: pm.matrix(t, field="GF(4)")]:
        with contextlib.suppress(pm.PmteachError):
            read(text)
    try:
        M = pm.matrix(text)
    except pm.PmteachError as error:
        position = error.position
    else:
        assert pm.matrix(str(M)) == read_cells(split_cells(text)) == M
        return
    assert position is None or 0 <= position <= len(text)


@given(st.binary(max_size=20))
def test_junk_bytes(data):
    with contextlib.suppress(pm.PmteachError):
        pm.matrix(data)


@given(st.recursive(st.none() | st.floats() | st.integers() | loose, st.lists, max_leaves=6))
def test_junk_lists(x):
    with contextlib.suppress(pm.PmteachError):
        pm.matrix(x)


@pytest.mark.parametrize("wrap", [str, str.encode, lambda text: [[text]], sympy.Symbol])
@pytest.mark.parametrize("code", ["open('mark', 'w')", "Matrix([[open('mark', 'w')]])"])
def test_code_is_not_run(code, wrap, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(pm.InputError):
        pm.matrix(wrap(code))
    assert not list(tmp_path.iterdir())


def test_the_reader_names_nothing_that_evaluates():
    evaluating = {"eval", "exec", "literal_eval", "sympify", "parse_expr", "__import__", "sympy"}
    for path in Path(_reading.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            names = {getattr(node, part, None) for part in ("id", "attr", "name", "module")}
            assert not names & evaluating, path.name
