"""What pmteach prints, it reads back."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pmteach as pm

# Each field, with elements from which its others are built.
FIELDS = {
    "QQ": ["1/2", "10", "1/7"],
    "GF(2)": ["1"],
    "GF(7)": ["3"],
    "GF(4)": ["a"],
    "GF(27)": ["a", "a^2"],
    "QQ(i)": ["i", "1/2"],
    "QQ(sqrt(2))": ["sqrt(2)", "1/3"],
    "QQ(i, sqrt(3))": ["i", "sqrt(3)", "1/2"],
    "QQ(K, T1)": ["K", "T1", "1/K", "1/(T1+1)", "1/2"],
    "QQ(Kp, T_s, gain, omega_n)": ["Kp", "T_s", "gain", "1/omega_n"],
    "QQ(i, K)": ["i", "K", "1/K"],
    "GF(3)(K)": ["K", "1/(K+1)"],
}
VARIABLES = ["s", "z", "z^-1", "d", "q^-1", "lambda"]


@st.composite
def matrices(draw, field):
    var = draw(st.sampled_from(VARIABLES))
    x, *atoms = (pm.poly(text, field=field, var=var) for text in [var, "1", *FIELDS[field]])
    terms = st.tuples(st.integers(-3, 3), st.sampled_from(atoms), st.sampled_from([0, 1, 2, 11]))

    def polynomial(most):
        return sum((n * a * x**k for n, a, k in draw(st.lists(terms, max_size=most))), x * 0)

    def entry():
        return polynomial(4) / (polynomial(2) or 1) if draw(st.booleans()) else polynomial(4)

    rows, columns = draw(st.integers(1, 2)), draw(st.integers(1, 2))
    return pm.matrix([[entry() for _ in range(columns)] for _ in range(rows)])


@pytest.mark.parametrize("field", FIELDS)
@settings(max_examples=25)
@given(data=st.data())
def test_text_and_latex_read_back(field, data):
    M = data.draw(matrices(field))
    finite = field if field.startswith("GF") else None  # any other field shows in the text
    for text in (str(M), M.to_latex(), M._repr_latex_()):
        assert pm.matrix(text, field=finite) == M
        assert str(pm.matrix(text, field=M.field, var=M.var)) == str(M)
    for text in (str(M[0, 0]), M[0, 0].to_latex()):
        assert pm.poly(text, field=finite) == M[0, 0]


@pytest.mark.parametrize("field", ["QQ", "QQ(i, sqrt(3))", "QQ(Kp, T_s, gain, omega_n)"])
@settings(max_examples=10)
@given(data=st.data())
def test_sympy_objects_read_back(field, data):
    M = data.draw(matrices(field))
    assert pm.matrix(M.to_sympy()) == M


@settings(max_examples=150)
@given(st.from_regex(r"(K|T|a|s|x|e|tau|mass)_?(p|s|z|1|12|K|max)?(_2)?", fullmatch=True))
def test_any_name_that_is_accepted_reads_back(name):
    try:
        p = pm.poly(f"s^2 + {name}*s + 1/({name}) + ({name})^2")
    except pm.InputError:
        return
    assert pm.poly(str(p)) == pm.poly(p.to_latex()) == p


@pytest.mark.parametrize(
    "name", ["K_{ds}", "T_{1s}", "a_{1,12T}", r"\mathit{RCs}", r"\mathit{T1T2}"]
)
def test_a_name_in_braces_does_not_come_back_as_a_product(name):
    p = pm.poly(f"s + {name}")
    assert pm.poly(str(p)) == pm.poly(p.to_latex()) == p


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_a_float_is_its_shortest_decimal(number):
    assert pm.poly(number) == pm.poly(repr(number)) == Fraction(repr(number))
