"""Polynomials and rational functions over every field."""

from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import pmteach as pm
from samples import FIELDS, polynomials

P = pm.poly
each_field = pytest.mark.parametrize("field", FIELDS)


@each_field
@given(data=st.data())
def test_ring_laws_and_division(field, data):
    a, b, c = (data.draw(polynomials(field, degree=3)) for _ in range(3))
    assert (a + b) * c == a * c + b * c
    assert a - b + b == a
    if b:
        q, r = divmod(a, b)
        assert q * b + r == a
        assert r.degree() < b.degree()
        assert (a / b) * b == a
        assert (a / b).denominator.leading_coefficient() == 1
        assert (a / b).numerator.gcd((a / b).denominator) == 1


@each_field
@given(data=st.data())
def test_gcd_and_lcm(field, data):
    a, b, c = (data.draw(polynomials(field)) for _ in range(3))
    g = a.gcd(b)
    assert g.divides(a)
    assert g.divides(b)
    assert (a * c).gcd(b * c) == (g * c).monic()
    assert g * a.lcm(b) == (a * b).monic()


@pytest.mark.parametrize("field", ["QQ", "QQ(i)", "QQ(sqrt(2))", "QQ(K)"])
@given(data=st.data())
def test_arithmetic_agrees_with_sympy(field, data):
    a, b = (data.draw(polynomials(field)) for _ in range(2))
    x, y, s = a.to_sympy(), b.to_sympy(), sympy.Symbol("s")
    assert sympy.expand((a * b - b).to_sympy() - (x * y - y)) == 0
    assert sympy.expand(a.derivative().to_sympy() - x.diff(s)) == 0
    assert sympy.expand(a(b).to_sympy() - x.subs(s, y)) == 0


@pytest.mark.parametrize(
    ("text", "field", "value"),
    [
        ("(s+1)^2", "GF(2)", "s^2 + 1"),
        ("1/3", "GF(7)", "5"),
        ("a^2", "GF(4)", "a + 1"),
        ("1/a", "GF(4)", "a + 1"),
        ("a^3", "GF(8)", "a + 1"),
        ("(s+i)(s-i)", None, "s^2 + 1"),
        ("1/(1+sqrt(2))", None, "-1 + sqrt(2)"),
        ("sqrt(2) sqrt(6)", None, "2*sqrt(3)"),
        ("(K^2-1)/(K+1)", None, "K - 1"),
        ("(1-z^-1)^2", None, "1 - 2*z^-1 + z^-2"),
    ],
)
def test_known_values(text, field, value):
    assert str(P(text, field=field)) == value


def test_degree_and_coefficients():
    p = P("3s^2 - 1/2")
    assert (p.degree(), P("0").degree(), P("5").degree()) == (2, -1, 0)
    assert p.coefficients() == (Fraction(-1, 2), 0, 3)
    assert (p.coefficient(7), p.coefficient(-1), p.leading_coefficient()) == (0, 0, 3)
    assert P("1 - z^-2").degree() == 2


def test_evaluation():
    assert P("s^2 + 1")(2) == 5
    assert P("s^2 + 1")("i") == 0
    assert P("s + 1")(0.1) == Fraction(11, 10)
    assert P("1 - 2z^-1")(3) == -5
    assert P("K s + T").subs(K=2, T="1/2") == P("2s + 1/2")
    assert float(P("1 + sqrt(2)")) == pytest.approx(2.414213562373095)


def test_equal_values_hash_alike():
    pairs = [(P("2"), 2), (P("1/2"), Fraction(1, 2)), (P("z^-1"), 1 / P("z")), (P("s+i-i"), P("s"))]
    for a, b in pairs:
        assert a == b
        assert hash(a) == hash(b)
    assert P("s") != P("z")


@pytest.mark.parametrize(
    ("work", "cause"),
    [
        (lambda: P("s") / 0, "zero"),
        (lambda: divmod(P("s"), 0), "zero"),
        (lambda: P("0") ** -1, "zero"),
        (lambda: P("s", field="GF(2)") / 2, "zero"),
        (lambda: P("1/s")(0), "denominator is zero"),
        (lambda: P("s/K").subs(K=0), "denominator is zero"),
        (lambda: P("s").subs(K=1), "not a parameter"),
        (lambda: P("s") + P("z"), "one indeterminate"),
        (lambda: P("s", field="GF(2)") + P("s", field="GF(3)"), "cannot be combined"),
        (lambda: P("s") ** 0.5, "whole numbers"),
        (lambda: float(P("i")), "not a real number"),
    ],
)
def test_errors_name_their_cause(work, cause):
    with pytest.raises(pm.InputError, match=cause):
        work()


def test_a_power_that_would_exhaust_memory_is_refused():
    with pytest.raises(pm.LimitError):
        P("s + 1") ** 10**9
