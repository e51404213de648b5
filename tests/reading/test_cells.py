"""The grid of texts behind the input widget."""

import pytest

import pmteach as pm
from pmteach._reading import read_cells, split_cells


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("s(s+1)", [["s(s+1)"]]),
        ("A = [s(s+1) -2; 0 s²];", [["s(s+1)", "-2"], ["0", "s²"]]),
        ("{{2 s, 1}}", [["2 s", "1"]]),
        ("Matrix([[s**2], [1]])", [["s**2"], ["1"]]),
        ("0,5\t1\r\n", [["0,5", "1"]]),
        ('"s + 1",2\n3,4', [["s + 1", "2"], ["3", "4"]]),
        ("[s + ...\n1, 2]", [["s + 1", "2"]]),
        (
            r"\begin{bmatrix}\frac1s & \left(s\right)\end{bmatrix}",
            [[r"\frac1s", r"\left(s\right)"]],
        ),
        (r"[\omega^2_n, 1]", [[r"\omega^2_n", "1"]]),
        ("[S(1)/2, s]", [["(1)/2", "s"]]),
        ("(s+1)", [["s + 1"]]),
        ("[1, s]'", [["1"], ["s"]]),
        ("[eye(2) [1; s]]", [["1", "0", "1"], ["0", "1", "s"]]),
        ("1.0e+03 *\n1 2", [["1000", "2000"]]),
        ("1\n-\ns", [["1/s"]]),
        ("matrix([1,2],[3,4])", [["1", "2"], ["3", "4"]]),
    ],
)
def test_splitting_keeps_the_spelling_and_the_value(text, cells):
    assert split_cells(text) == cells
    assert read_cells(cells) == pm.matrix(text)


@pytest.mark.parametrize("text", ["[1, 2; 3, sin(s)]", "[1, 2, 3; 4, , 6]", "[1, s; 2, 1/2s]"])
def test_a_faulty_entry_is_found_in_its_cell(text):
    cells = split_cells(text)
    with pytest.raises(pm.InputError, match="row 2, column 2") as caught:
        read_cells(cells)
    assert caught.value.cell == (1, 1)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "[s, 1; 0]",
        "[s, (1]",
        "[1,5 2,5; 3 4]",
        "[(1,2), 3]",
        "[1 s, 1]",
        "$1 & s^10$",
        "[1, 2]*[3, 4]",
    ],
)
def test_a_faulty_layout_is_refused_at_once(text):
    with pytest.raises(pm.InputError):
        split_cells(text)


def test_cells_share_one_ring():
    assert str(read_cells([["3t", "Kt"]], field="GF(2)", var="t")) == "[t, K*t]"


@pytest.mark.parametrize("cell", ["1, 2", "[1; 2]", "s\t-1", "2\ns", " "])
def test_a_cell_holds_one_scalar(cell):
    with pytest.raises(pm.InputError) as caught:
        read_cells([["1", cell]])
    assert caught.value.cell == (0, 1)
