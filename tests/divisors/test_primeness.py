"""The six tests agree, and each verdict comes with its witness."""

from dataclasses import replace

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import pmteach as pm
from samples import (
    DEGENERATE,
    assert_shows_itself,
    eye,
    fields,
    matrices,
    polynomials,
    sizes,
    turned,
)

TESTS = ["smith", "hermite", "minors", "bezout", "rank", "sylvester"]
each_side = pytest.mark.parametrize("side", ["left", "right"])
each_test = pytest.mark.parametrize("test", TESTS)


def assert_all_tests(M, side):
    """M is in the right-hand view."""
    n = M.shape[1]
    expected = pm.determinantal_divisors(M).divisors == (1,) * n
    for test in TESTS:
        result = pm.prime(*turned(side, M), side=side, test=test)
        assert bool(result) == expected, test
        assert (turned(side, result.inverse)[0] @ M == eye(n)) if expected else result.zeros
        assert_shows_itself(result)


@each_side
@given(matrices())
def test_random_matrices(side, M):
    assert_all_tests(M, side)


@each_side
@pytest.mark.parametrize("text", DEGENERATE)
def test_degenerate_shapes(side, text):
    assert_all_tests(pm.matrix(text), side)


@each_side
@given(st.data(), fields, sizes)
def test_a_planted_divisor_is_seen_by_every_test(side, data, field, n):
    A, B = (data.draw(matrices(field, shape=(n, n), degree=1)) for _ in range(2))
    f = data.draw(polynomials(field).filter(lambda f: f.degree() > 0))
    D = pm.matrix([[f ** (i == j == n - 1) * (i <= j) for j in range(n)] for i in range(n)])
    for test in TESTS:
        result = pm.coprime(*turned(side, A @ D, B @ D), side=side, test=test)
        assert (bool(result), result.x, result.y) == (False, None, None)
        assert f.divides(result.divisor.det())
        assert result.verify()


@each_test
def test_a_pair_can_be_coprime_on_one_side_only(test):
    A, B = pm.matrix("[s, 0; 0, 1]"), pm.matrix("[0, 1; 0, 0]")
    left = pm.coprime(A, B, side="left", test=test)
    assert A @ left.x + B @ left.y == eye(2)
    (zero,) = pm.coprime(A, B, side="right", test=test).zeros
    assert (zero.point, zero.rank, zero.direction) == (0, 1, pm.matrix("[1; 0]"))


@each_test
def test_a_shared_root_of_the_determinants_need_not_be_a_common_zero(test):
    assert pm.coprime("[s, 0; 0, 1]", "[1, 0; 0, s]", side="right", test=test)


@each_test
def test_roots_outside_a_finite_field_count(test):
    result = pm.prime("[z^2+z+1, 0]", field="GF(2)", test=test)
    assert not result
    assert [(zero.factor, zero.point) for zero in result.zeros] == [(pm.poly("z^2+z+1"), None)]


@pytest.mark.parametrize(
    ("text", "points", "said"),
    [
        ("[s^2+1, 0]", ["i", "-i"], "At s = i "),
        ("[s^3+6s^2+8s+2, 0]", [None], "s ≈ -4.214,   -1.461,   -0.3249"),
        ("[1-2z^-1, 0]", ["2"], "At z^-1 = 1/2, that is z = 2,"),
        ("[z^-1, 0]", [None], "that is z = ∞"),
        ("[s+K, 0]", ["-K"], "At s = -K "),
    ],
)
def test_where_the_rank_drops(text, points, said):
    result = pm.prime(text)
    assert [zero.point for zero in result.zeros] == [p and pm.poly(p) for p in points]
    assert said in repr(result)


@given(*[polynomials(degree=3).filter(lambda p: p.degree() > 0)] * 2)
def test_the_resultant_agrees_with_sympy(a, b):
    from sympy.polys.subresultants_qq_zz import sylvester

    theirs = sylvester(a.to_sympy(), b.to_sympy(), sympy.Symbol("s"))
    result = pm.coprime(a, b, side="right", test="sylvester")
    assert result.steps[1]._shows[0].values["S"].to_sympy() == theirs
    assert bool(result) == (theirs.det() != 0)


@pytest.mark.parametrize(
    ("A", "B", "field", "polynomial", "values"),
    [
        ("s + K", "s^2 + 3s + 2", None, "(K-1)(K-2)", ["1", "2"]),
        ("s + K", "s^2 - 2", None, "K^2 - 2", ["sqrt(2)", "-sqrt(2)"]),
        ("s + K", "s^3 - 2", None, "K^3 + 2", []),
        ("K s + 1", "K s + 2", None, "1", []),  # at K = 0 only the route fails
        ("K s + 1", "s^2 + s", None, "K - 1", ["1"]),
        ("K", "s", None, "K", ["0"]),
        ("s/K", "s + 1", None, "1", []),  # at K = 0 there is no matrix
        ("s + K", "s + i", None, "K - i", ["i"]),
        ("s + K", "s^2 + s + 1", "GF(2)", "K^2 + K + 1", []),
        ("[s, 0; 0, s+1]", "[1; K^2 - 1]", None, "K^2 - 1", ["1", "-1"]),
    ],
)
def test_the_values_at_which_coprimeness_is_lost(A, B, field, polynomial, values):
    result = pm.coprime(A, B, field=field)
    assert result.critical_polynomial == pm.poly(polynomial, field=field, var="K")
    assert set(result.critical_values) == set(map(pm.poly, values))
    assert_shows_itself(result)


@given(
    matrices("QQ(K)", shape=(3, 2)).filter(lambda M: "K" in str(M) and pm.prime(M, side="right"))
)
def test_critical_values_are_exactly_those_that_fail(M):
    critical = pm.prime(M, side="right").critical_polynomial
    for K in range(-2, 4):
        assert bool(pm.prime(M.subs(K=K), side="right")) == bool(critical(K))


def test_two_parameters_give_assumptions_only():
    result = pm.coprime("s + K", "s + T")
    assert (result.critical_polynomial, result.assumptions) == (None, ("K - T ≠ 0",))


def test_verify_refuses_a_wrong_verdict():
    yes, no = pm.coprime("s", "s+1"), pm.coprime("s^2", "s")
    for result, changes in [
        (yes, {"holds": False}),
        (yes, {"x": yes.y}),
        (no, {"holds": True}),
        (no, {"holds": True, "x": pm.matrix("0"), "y": pm.matrix("1/s")}),
        (no, {"divisor": pm.matrix("s+1")}),
    ]:
        assert result.verify()
        assert not replace(result, **changes).verify()


def test_an_unknown_test_lists_the_known_ones():
    with pytest.raises(pm.InputError, match="'smith', 'hermite', 'minors'"):
        pm.prime("s", test="resultant")


def test_the_plot_marks_the_common_zeros_in_z():
    figure = pm.coprime("(1-2z^-1)(1+z^-2)", "z^-1(1-2z^-1)(2+z^-1)").plot()
    lines = {line.get_label(): line.get_xydata().tolist() for line in figure.axes[0].lines}
    assert sorted(lines["A"]) == [[0, -1], [0, 1], [2, 0]]
    assert sorted(lines["B: also at ∞"]) == [[-0.5, 0], [2, 0]]
    assert lines["common"] == [[2, 0]]
    assert figure.axes[0].get_xlabel() == "Re z"


@pytest.mark.parametrize(
    ("A", "field"), [("s+K", None), ("s+1", "GF(2)"), ("s+10^400", None), ("s^101+1", None)]
)
def test_what_cannot_be_plotted_says_so(A, field):
    with pytest.raises(pm.InputError, match="plot"):
        pm.coprime(A, "s", field=field).plot()


@pytest.mark.parametrize(
    ("A", "B", "labels"),
    [
        ("z^-1", "z^-1+z^-2", ["A: at ∞", "B: also at ∞", "common: at ∞"]),
        ("[s, 0; 0, 1]", "[0, 0; 0, 1]", ["A", "B: singular", "common"]),
        ("[s, 0; 0, 0]", "[1, 0; 0, 0]", ["A: singular", "B: singular", "common: everywhere"]),
        ("s", "1", ["A", "B: none", "common: none"]),
    ],
)
def test_the_legend_tells_what_the_plane_cannot_show(A, B, labels):
    assert [text.get_text() for text in pm.coprime(A, B).plot().legends[0].texts] == labels


@pytest.mark.parametrize(
    ("A", "B", "test"), [("Ks+1", "Ks+2", "sylvester"), ("s(s+K)", "s(s+1)", "rank")]
)
def test_what_the_steps_of_a_test_assume_is_listed(A, B, test):
    assert "K ≠ 0" in pm.coprime(A, B, test=test).assumptions
