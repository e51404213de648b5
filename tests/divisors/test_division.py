"""Euclid's algorithm, matrix division, and division by sI − A."""

from dataclasses import replace

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import pmteach as pm
from linear_oracle import least_degree
from samples import assert_shows_itself, eye, fields, matrices, polynomials, sizes, turned

each_side = pytest.mark.parametrize("side", ["left", "right"])


def test_kaczorek_example_1_1_1():
    result = pm.euclid("s^3-3s^2+3s-1", "s^2+s+1")
    assert result.gcd == 1
    assert result.quotients[:2] == (pm.poly("s-4"), pm.poly("s/6+1/12"))
    assert result.remainders == (pm.poly("6s+3"), pm.poly("3/4"), 0)


@given(st.data(), fields)
def test_euclid_finds_a_planted_factor(data, field):
    a, b, g = (data.draw(polynomials(field)) for _ in range(3))
    result = pm.euclid(a * g, b * g)
    assert result.gcd == result.x * a * g + result.y * b * g == (a.gcd(b) * g).monic()
    assert_shows_itself(result)


@given(polynomials(degree=4).filter(lambda p: p.degree() > 0), polynomials().filter(bool))
def test_euclid_agrees_with_sympy(a, b):
    result = pm.euclid(a, b)
    theirs = sympy.gcdex(a.to_sympy(), b.to_sympy(), sympy.Symbol("s"))
    assert [p.to_sympy() for p in (result.x, result.y, result.gcd)] == list(theirs)


@each_side
@given(st.data(), fields, sizes, sizes)
def test_a_regular_divisor_gives_back_the_planted_quotient(side, data, field, m, n):
    Q, R, lower = (data.draw(matrices(field, shape=s)) for s in ((m, n), (m, n), (n, n)))
    B = pm.matrix([[int(i <= j) for j in range(n)] for i in range(n)]) * pm.poly("s^3") + lower
    result = pm.divide(*turned(side, Q @ B + R, B), side=side)
    assert turned(side, result.quotient, result.remainder) == [Q, R]
    assert_shows_itself(result)


@each_side
@given(st.data(), fields, sizes, sizes, sizes)
def test_division_by_any_matrix(side, data, field, m, k, n):
    A = data.draw(matrices(field, shape=(m, n), degree=3))
    B = data.draw(matrices(field, shape=(k, n)).filter(lambda B: not B.is_zero()))
    for method in (pm.divide, pm.least_remainder):
        result = method(*turned(side, A, B), side=side)
        Q, R = turned(side, result.quotient, result.remainder)
        assert Q @ B + R == A
        assert_shows_itself(result)
        assert method(*turned(side, A @ B.T @ B, B), side=side).remainder.is_zero()


@given(st.data(), sizes, sizes)
def test_the_remainder_of_a_vector_has_least_degree(data, k, n):
    y = data.draw(matrices("QQ", shape=(1, n), degree=3))
    B = data.draw(matrices("QQ", shape=(k, n)).filter(lambda B: not B.is_zero()))
    R = pm.least_remainder(y, B, side="right").remainder
    assert R.degree() == least_degree(B, eye(n), y, "XA+YB", "y")


def test_a_column_reduced_divisor_bounds_each_column():
    result = pm.divide("[s^3, s^3]", "[s^2+1, 1; s, s]", side="right")
    assert result.remainder.column_degrees()[0] < 2
    assert result.remainder.column_degrees()[1] < 1
    assert "column-reduced" in result.steps[1].sentence


@each_side
@given(st.data(), fields, sizes, sizes)
def test_the_remainder_by_a_pencil_is_a_value(side, data, field, m, n):
    P, A = data.draw(matrices(field, shape=(m, n))), data.draw(matrices(field, shape=(n, n)))(0)
    result = pm.remainder_theorem(*turned(side, P, A), side=side)
    division = pm.divide(*turned(side, P, eye(n) * pm.poly("s") - A), side=side)
    assert (result.quotient, result.remainder) == (division.quotient, division.remainder)
    assert_shows_itself(result)
    assert_shows_itself(pm.cayley_hamilton(A))


def test_left_and_right_values_differ():
    P, A = "[0, s; 0, 0]", "[1, 0; 0, 2]"
    assert pm.remainder_theorem(P, A, side="right").remainder == pm.matrix("[0, 2; 0, 0]")
    assert pm.remainder_theorem(P, A, side="left").remainder == pm.matrix("[0, 1; 0, 0]")


def test_the_characteristic_polynomial_agrees_with_sympy():
    A = pm.matrix("[-3, 1, 2; 1, -1, 0; 1, 0, -2]")
    theirs = A.to_sympy().charpoly("s").as_expr()
    assert pm.cayley_hamilton(A).characteristic == pm.poly(theirs)


def test_verify_refuses_tampered_results():
    euclid, by_pencil = pm.euclid("s^2-1", "s^2+s"), pm.remainder_theorem("s^2", "[1, 2; 3, 4]")
    proper, least = pm.divide("s^2+1", "s"), pm.least_remainder("[s^2; s+1]", "[s; 1]")
    for result, changes in [
        (euclid, {"gcd": pm.poly("1")}),
        (euclid, {"x": euclid.y}),
        (proper, {"quotient": 0 * proper.a, "remainder": proper.a}),
        (least, {"quotient": 0 * least.quotient, "remainder": least.a}),
        (by_pencil, {"remainder": by_pencil.a}),
        (pm.cayley_hamilton("[1, 2; 3, 4]"), {"characteristic": pm.poly("s^2")}),
    ]:
        assert result.verify()
        assert not replace(result, **changes).verify()


@pytest.mark.parametrize(
    ("work", "cause"),
    [
        (lambda: pm.divide("[s, 1]", "[0, 0]"), "B is zero"),
        (
            lambda: pm.divide("[s, 1]", "[s, 0; 0, s]"),
            'A is 1×2 and B is 2×2.*side "right" would fit',
        ),
        (lambda: pm.euclid("[s, 1]", "s"), "common_divisor"),
        (lambda: pm.euclid("s", "1/s"), "In b: .*not a polynomial"),
        (lambda: pm.euclid("s", "s+"), "In b: "),
        (lambda: pm.remainder_theorem("s", "[s]"), "A must be constant"),
        (lambda: pm.cayley_hamilton("[1, 2]"), "A must be square, but it is 1×2"),
    ],
)
def test_errors_name_their_cause(work, cause):
    with pytest.raises(pm.InputError, match=cause):
        work()
