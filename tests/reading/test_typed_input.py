"""The reference cases of text as people type and paste it."""

import pytest

import pmteach as pm

SAME = [
    ("[s+1 -2; 0 s^2]", "[s+1, -2; 0, s^2]"),
    ("[s + 1, -2; 0, s ^ 2]", "[s+1, -2; 0, s^2]"),
    ("[[s+1, -2], [0, s**2]]", "[s+1, -2; 0, s^2]"),
    ("Matrix([[s + 1, -2], [0, s**2]])", "[s+1, -2; 0, s^2]"),
    ("{{s+1, -2}, {0, s^2}}", "[s+1, -2; 0, s^2]"),
    ("A(s) = [s+1, -2;\n        0, s^2];  % plant", "[s+1, -2; 0, s^2]"),
    ("s+1\t-2\r\n0\ts^2\r\n\r\n", "[s+1, -2; 0, s^2]"),
    ("[s+1,\xa0−2; 0, s²]", "[s+1, -2; 0, s^2]"),
    ("$$\\begin{bmatrix} s+1 & -2 \\\\ 0 & s^{2} \\end{bmatrix}$$", "[s+1, -2; 0, s^2]"),
    (
        "\\left(\\begin{array}{cc} 1+s & -\\frac{4}{2} \\\\ 0 & s \\cdot s \\end{array}\\right)",
        "[s+1, -2; 0, s^2]",
    ),
    ("[s + 1    -2]\n[    0   s^2]", "[s+1, -2; 0, s^2]"),
    ("2s(s+1)(s+2)", "2*s^3+6*s^2+4*s"),
    (".5s + 4e-1", "s/2+2/5"),
    ("0,5s + 1", "s/2+1"),
    ("1 − 0.5z⁻¹", "1-(1/2)*z^(-1)"),
    ("1-z^{-1}", "1-z^-1"),
    ("λ² + 3λ", "lambda^2+3*lambda"),
    ("s^2+Ks+1", "s^2+K*s+1"),
    ("[1, s; 0, 1]/(s+1)", "[1/(s+1), s/(s+1); 0, 1/(s+1)]"),
    ("0.1+0.2", "3/10"),
]

REFUSED = [
    ("1/s(s+1)", pm.InputError, r"1/\(s\(s\+1\)\) or \(s\+1\)/s"),
    ("1/2s", pm.InputError, r"1/\(2s\) or s/2"),
    ("[1,5 2,5; 3 4]", pm.InputError, "decimal comma or a separator"),
    ("[s, S; 1, 0]", pm.InputError, "s and S both appear"),
    ("[s, 1; 0]", pm.InputError, "Row 2 has 1 entry, but row 1 has 2"),
    ("[s, , 1; 0, 1, 2]", pm.InputError, "entry is empty.*row 1, column 2"),
    ("[s+(1, 2]", pm.InputError, r"\( is never closed.*character 4"),
    ("sin(s)", pm.InputError, "sin is not a polynomial or rational function"),
    ("exp(-2s)/(s+1)", pm.InputError, "delay .* is not rational"),
    ("s^0.5", pm.InputError, "Powers must be whole numbers"),
    ("1/(s-s)", pm.InputError, "division by zero"),
    ("", pm.InputError, "Nothing was entered"),
    ("len([1,2])", pm.InputError, "len is an unknown function, and nothing is evaluated"),
    ("((s+1)^900)^900", pm.LimitError, "degree limit"),
    ("9^9^9^9", pm.LimitError, "digit limit"),
]


@pytest.mark.parametrize(("text", "plain"), SAME)
def test_reads_like_the_plain_spelling(text, plain):
    assert pm.matrix(text) == pm.matrix(plain)


def test_the_plain_spelling_has_the_right_coefficients():
    coefficients = pm.matrix("[s+1, -2; 0, s^2]").coefficients()
    numbers = [[[float(entry) for entry in row] for row in c] for c in coefficients]
    assert numbers == [[[1, -2], [0, 0]], [[1, 0], [0, 0]], [[0, 0], [0, 1]]]


@pytest.mark.parametrize(("text", "error", "cause"), REFUSED)
def test_is_refused_with_its_cause(text, error, cause):
    with pytest.raises(error, match=cause):
        pm.matrix(text)


@pytest.mark.parametrize(
    ("typed", "clean"),
    [
        ("s^2 + 3s + K = 0", "s^2+3s+K"),
        ("s(s+1)=0", "s^2+s"),
        ("p(s) = s^2 + 1 = 0", "s^2+1"),
        ("z^-1 (1 - z^-1)", "z^-1-z^-2"),
    ],
)
def test_polynomials_as_they_stand_in_a_book(typed, clean):
    assert pm.poly(typed) == pm.poly(clean)
    assert pm.widgets.MatrixInput(typed).value == pm.poly(clean)


def test_an_equation_in_a_cell():
    assert pm.matrix([["s + 1 = 0"]]) == pm.poly("s+1")
