"""In a constant matrix every letter but s and z is a parameter."""

import pytest

import pmteach as pm

METHODS = [
    pm.jordan,
    pm.frobenius,
    pm.minimal_polynomial,
    pm.cyclic,
    pm.cayley_hamilton,
    lambda A: pm.similar(A, A),
    lambda A: pm.remainder_theorem("s^2", A),
]


@pytest.mark.parametrize("letter", ["d", "p", "q", "x", "lambda", "t"])
@pytest.mark.parametrize("method", METHODS)
def test_a_letter_is_a_parameter(method, letter):
    result = method(f"[0, 1; -k, -{letter}]")
    assert result.verify()
    assert result.notes == ()


def test_the_characteristic_polynomial_of_a_damped_spring():
    expected = pm.poly("s^2 + d*s + p")
    assert pm.cayley_hamilton("[0, 1; -p, -d]").characteristic == expected
    assert pm.frobenius("[0, 1; -p, -d]").invariants == (expected,)


@pytest.mark.parametrize("var", ["s", "z", "x"])
def test_the_dividend_names_the_indeterminate(var):
    result = pm.remainder_theorem(f"{var}^2", "[0, 1; 0, -d]")
    assert result.quotient.var == var
    assert result.remainder == pm.matrix("[0, -d; 0, d^2]", var=var)


@pytest.mark.parametrize("var", ["s", "z"])
@pytest.mark.parametrize("method", METHODS[:-1])
def test_a_characteristic_matrix_is_refused(method, var):
    with pytest.raises(pm.InputError, match=f"A must be constant, but it depends on {var}"):
        method(f"[{var}, -1; k, {var}+2]")


def test_a_constant_keeps_its_indeterminate():
    assert pm.minimal_polynomial(pm.matrix("[2]", var="z")).polynomial.var == "z"
    assert pm.minimal_polynomial("[2]", var="x").polynomial.var == "x"
