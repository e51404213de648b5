import pytest

import pmteach as pm
from pmteach.widgets import MatrixInput
from pmteach.widgets._examples import REDUCTION, UNIMODULAR
from widget_driver import do, shown


def test_typing_in_a_cell_updates_the_value_and_its_observers():
    box, heard = MatrixInput("[1, 0; 0, 1]"), []
    box.observe(lambda change: heard.append(change.new), "value")
    assert "Read as a 2×2 matrix in s over QQ(K)" in do(box, "cell", "0,1", "Ks")
    assert heard[-1] == box.value == pm.matrix("[1, K s; 0, 1]")


def test_an_error_is_marked_at_its_cell_and_clears_the_value():
    box = MatrixInput("[1, 0; 0, 1]")
    assert "Read as" not in do(box, "cell", "1,0", "s+*2")
    assert box.value is None
    assert box.error in shown(box)
    assert box._html.count('aria-invalid="true"') == 1
    assert 'row 2, column 1" aria-invalid="true"' in box._html
    do(box, "cell", "1,0", "s+2")
    assert (box.value, box.error) == (pm.matrix("[1, 0; s+2, 1]"), None)


def test_shrinking_the_grid_loses_nothing():
    box = MatrixInput("[1, 2; 3, s]")
    do(box, "resize", "-1,0")
    assert box.value == pm.matrix("[1, 2]")
    do(box, "resize", "1,0")
    do(box, "resize", "0,1")
    assert box.value == pm.matrix("[1, 2, 0; 3, s, 0]")


@pytest.mark.parametrize(
    "text",
    [
        "s+1\t2\t0\r\n0\ts^2\t1\r\n",
        "[s+1 2 0; 0 s^2 1]",
        "{{s+1, 2, 0}, {0, s^2, 1}}",
        "Matrix([[s+1, 2, 0], [0, s**2, 1]])",
        r"\begin{bmatrix} s+1 & 2 & 0 \\ 0 & s^{2} & 1 \end{bmatrix}",
    ],
)
def test_pasting_a_whole_matrix_fills_the_grid(text):
    box = MatrixInput()
    do(box, "paste", "0,0", text)
    assert box.value == pm.matrix("[s+1, 2, 0; 0, s^2, 1]")
    assert box._html.count('data-input="cell"') == 6


@pytest.mark.parametrize("text", ["[1, s; 2]", "[1, s; 2, 3"])
def test_a_paste_that_cannot_be_read_is_kept_as_text(text):
    box = MatrixInput()
    do(box, "paste", "0,0", text)
    assert f'data-value="{text}"' in box._html
    assert box.value is None
    assert box.error in shown(box)


@pytest.mark.parametrize("cell", ["0,5", "s + 1", "2 s", "s -1", "", "1/(s+1)", r"\frac{s}{2}"])
def test_switching_between_grid_and_text_keeps_the_meaning(cell):
    box = MatrixInput("[1, 2; 3, 4]")
    do(box, "cell", "0,1", cell)
    value = box.value
    for mode in ("text", "grid"):
        do(box, "mode", mode)
        assert box.value == value


def test_choice_of_field():
    box = MatrixInput("[z+3, 8]")
    assert "over GF(2)" in do(box, "field", text="GF(2)")
    do(box, "field", text="other")
    assert "power of a prime" in do(box, "field", "other", "GF(6)")
    do(box, "field", "other", "GF(8)")
    assert (str(box.value), box.value.field) == ("[z + 1, 0]", "GF(8)")


@pytest.mark.parametrize("examples", [REDUCTION, UNIMODULAR])
def test_every_example_loads(examples):
    box = MatrixInput(examples=examples)
    for name, example in examples.items():
        do(box, "example", text=name)
        assert box.value == pm.matrix(example.texts[0], field=example.field or None)


def test_a_program_can_set_the_value():
    box = MatrixInput()
    box.value = pm.matrix("[z+1, 1]", field="GF(3)")
    assert "1×2 matrix in z over GF(3)" in shown(box)
    box.value = [[1], ["s"]]
    assert box.value == pm.matrix("[1; s]")
    with pytest.raises(pm.InputError):
        box.value = "[1, +]"
    assert box.value == pm.matrix("[1; s]")


def test_a_matrix_keeps_an_unusual_indeterminate():
    M = pm.matrix("[t^2, K]", var="t")
    assert MatrixInput(M).value.var == "t"
    assert MatrixInput(pm.matrix("[1/z, 1]", var="z")).value.var == "z"


def test_the_variable_can_be_named():
    box = MatrixInput("[x, p]")
    assert box.value is None
    assert "in p over QQ(x)" in do(box, "var", text="p")


def test_a_matrix_too_large_for_the_grid_goes_to_the_text_box():
    box = MatrixInput([[1] * 12])
    assert "The grid holds up to 10×10" in do(box, "mode", "grid")
    assert box.value.shape == (1, 12)


def test_what_is_typed_stays_text():
    markup = '"><img src=x>'
    box = MatrixInput("[1]", label=markup, examples={markup: "[1]"})
    for event in (("cell", "0,0", markup), ("mode", "text"), ("text", "", markup)):
        do(box, *event)
        assert "<img" not in box._html
