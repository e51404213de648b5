"""Text with two readings is refused, and each spelling that the message could offer is read."""

import numpy
import pytest
import sympy

import pmteach as pm

TWO_WAYS = "two ways"
COMMA = "decimal comma or a separator"
SPACE = "separate two entries or stand for a product"
SIGN = "start a new entry or continue the last"

# The text, its cause, and two clear texts that differ.
AMBIGUOUS = [
    ("s/2(s+1)", TWO_WAYS, "s/(2(s+1))", "s*(s+1)/2"),
    ("1/2 s", TWO_WAYS, "1/(2s)", "s/2"),
    ("1/Ks", TWO_WAYS, "1/(K s)", "s/K"),
    ("1/√2s", TWO_WAYS, "1/(√2s)", "s/√2"),
    ("s^2^3", TWO_WAYS, "(s^2)^3", "s^(2^3)"),
    ("2^1/2", TWO_WAYS, "sqrt(2)", "2/2"),
    ("$s^10$", TWO_WAYS, "$s^{10}$", "$s^1*0$"),
    ("2s2+1", TWO_WAYS, "2s^2+1", "2s_2+1"),
    ("(s+1)2", TWO_WAYS, "(s+1)^2", "(s+1)*2"),
    ("1½", TWO_WAYS, "(1 + 1/2)", "1*1/2"),
    (r"2\frac{1}{2}", TWO_WAYS, "(2 + 1/2)", "2*1/2"),
    ("1+st", TWO_WAYS, "1+s*t", "1+s_t"),
    ("ab+a+b", TWO_WAYS, "a*b+a+b", "a_b+a+b"),
    ("a_0b+a_0+b", TWO_WAYS, "a_0*b+a_0+b", "a_0_b+a_0+b"),
    ("I*s + K", TWO_WAYS, "i*s + K", "I0*s + K"),
    ("1,000s", TWO_WAYS, "1.000s", "1000s"),
    ("0,5\t1.234", TWO_WAYS, "0,5\t1,234", "0,5\t1234"),
    ("Matrix([s, 1])", TWO_WAYS, "[s, 1]", "[s; 1]"),
    ("[i, 1]'", TWO_WAYS, "[i, 1].'", "[-i; 1]"),
    ("{{1,2},{3,4}}^2", TWO_WAYS, "[1,2;3,4]@[1,2;3,4]", "[1,2;3,4].*[1,2;3,4]"),
    ("np.eye(2)*np.ones((2, 2))", TWO_WAYS, "eye(2)@ones(2)", "eye(2).*ones(2)"),
    ("[1 s, 1]", TWO_WAYS, "[1, s, 1]", "[1*s, 1]"),
    ("(1,2)", COMMA, "(1.2)", "(1, 2)"),
    ("[(1,2), 3]", COMMA, "[(1.2), 3]", "[1, 2, 3]"),
    ("[0,5s+1, 1; 0, 1]", COMMA, "[0.5s+1, 1; 0, 1]", "[0, 5s+1]"),
    ("[0,5s+1; 1]", COMMA, "[0.5s+1; 1]", "[0, 5s+1; 1, 0]"),
    ("[s+0,5; s+1,5]", COMMA, "[s+0.5; s+1.5]", "[s+0, 5; s+1, 5]"),
    ("-0,5\n1,5", COMMA, "-0.5\n1.5", "-0, 5\n1, 5"),
    ("[1,05; 2,5]", COMMA, "[1.05; 2.5]", "[1, 5; 2, 5]"),
    ("1.000,5", "inside one number", "1000.5", "[1.000, 5]"),
    ("1,234.5", "inside one number", "1234.5", "[1, 234.5]"),
    ("1,234,567", "inside one number", "1234567", "[1, 234, 567]"),
    ("1,234.5\ts\n1,234.5\ts", "comma is out of place", "1234.5\ts", "1\t234.5\ts"),
    ("s+1 s+2", SPACE, "s+1, s+2", "s+1*s+2"),
    ("[s+2 s+3, 1]", SPACE, "[s+2, s+3, 1]", "[s+2*s+3, 1]"),
    ("[s\ts+3, 1]", SPACE, "[s, s+3, 1]", "[s*s+3, 1]"),
    ("[s^2 + 2 s + 1]", SPACE, "[s^2 + 2, s + 1]", "[s^2 + 2*s + 1]"),
    ("[2 s\t1\n3 s\t1]", SPACE, "[2, s, 1]", "[2*s, 1]"),
    ("2 s + 1    3 s\n4 s + 1    5 s", SPACE, "2, s + 1, 3, s", "2*s + 1, 3*s"),
    ("s + 1   s", "gap could separate", "s + 1, s", "s + 1*s"),
    (r"$s \quad -1$", "wide space", "$s & -1$", "$s - 1$"),
    (r"\left[ s \quad + \quad 1 \right]", "wide space", "[s, 1]", "[s + 1]"),
    (r"\left[ 2 \; s \right]", SPACE, r"\left[ 2, s \right]", r"\left[ 2 s \right]"),
    ("[s -1, 2]", SIGN, "[s, -1, 2]", "[s - 1, 2]"),
    ("[s^2 +2s +1]", SIGN, "[s^2, +2s, +1]", "[s^2 + 2s + 1]"),
    ("1 -2", SIGN, "1, -2", "1 - 2"),
    ("[1, 2,\n3, 4]", "line break", "[1, 2;\n3, 4]", "[1, 2, ...\n3, 4]"),
    ("s^2\n+ 1", "new row or continue", "[s^2; 1]", "s^2 + 1"),
    ("s - [1, 2; 3, 4]", "diagonal", "s*eye(2) - [1, 2; 3, 4]", "s*ones(2) - [1, 2; 3, 4]"),
    ("left\tright\n1\t2", "headings or parameters", "1\t2", "[left, right; 1, 2]"),
    ("1\t2\nTotal\t3", "caption or a parameter", "1\t2", "[1, 2; Total, 3]"),
    ("1\t(2.5)", TWO_WAYS, "1\t-2.5", "1\t2.5"),
    ("1\tn/a", "missing value or a quotient", "1\t0", "1\tn/(a)"),
    ("x + p", "could be the indeterminate", "s + p", "x + s"),
    ("z^-1 + q^-1", "both appear", "2z^-1", "z^-1 + 1/q"),
    (
        r"\begin{bmatrix} 1 & s \ -1 & 3 \end{bmatrix}",
        "half of a row's end",
        r"\begin{bmatrix} 1 & s \\ -1 & 3 \end{bmatrix}",
        r"\begin{bmatrix} 1 & s - 1 & 3 \end{bmatrix}",
    ),
]


@pytest.mark.parametrize(("text", "cause", "first", "second"), AMBIGUOUS)
def test_is_refused_and_can_be_said_clearly(text, cause, first, second):
    with pytest.raises(pm.InputError, match=cause) as caught:
        pm.matrix(text)
    assert caught.value.position is not None
    assert pm.matrix(first) != pm.matrix(second)


@pytest.mark.parametrize("text", ["G(s)", "G(-s)", "G(jw)", "A(z^-1)", "f(t)", "a[2]"])
def test_the_value_of_a_function_is_not_taken_for_a_product(text):
    with pytest.raises(pm.InputError, match="value of a function or a product"):
        pm.matrix(text)


s = sympy.Symbol("s")


@pytest.mark.parametrize("unicode", [False, True])
@pytest.mark.parametrize(
    "x", [s**2 + 1, 3 * s**12, (s + 1) ** 2, sympy.Matrix([[s**2, s**3]]), sympy.Matrix([s**2, 1])]
)
def test_exponents_drawn_on_a_line_above_are_not_taken_for_a_row(x, unicode):
    with pytest.raises(pm.InputError, match="drawing"):
        pm.matrix(sympy.pretty(x, use_unicode=unicode))


def test_a_printed_numpy_polynomial_is_not_taken_for_a_matrix():
    with pytest.raises(pm.InputError, match="drawing"):
        pm.matrix(str(numpy.poly1d([2, 3, 4])))


def test_an_abridged_numpy_array_is_refused():
    with pytest.raises(pm.InputError, match="left out"):
        pm.matrix(str(numpy.ones((40, 40))))


def test_a_list_of_coefficients_is_not_a_polynomial():
    with pytest.raises(pm.InputError, match=r"s \+ 2 or 1 \+ 2s"):
        pm.poly([1, 2])
