"""Values from the literature, and inputs on which other tools are reported to fail."""

import pytest
import sympy
from hypothesis import given
from sympy.matrices.normalforms import invariant_factors

import pmteach as pm
from samples import KUCERA, matrices

strategies = pytest.mark.parametrize("strategy", ["textbook", "short"])

INVARIANTS = {
    "Kučera 1.1": (KUCERA, None, ["1", "z^4+z^3-z^2-z"]),
    "Kučera 1.2": ("[1-z, 0; 0, 1+z]", None, ["1", "z^2-1"]),
    "Kučera 2.4": ("[1, 1; z^-1, -z^-1+z^-2; 1, 1+2z^-1-z^-2]", None, ["1", "z^-2-2z^-1"]),
    "Matrici polinomiali 3.1.1": ("[z+1, 1; z+1, z+1]", "GF(2)", ["1", "z^2+z"]),
    "Matrici polinomiali 3.1.2": ("[z+1, z, z+2; z^2-1, z^2-z, z^2+z-2]", None, ["1"]),
    "integer coefficients": (
        "[49x+8, 93x+28, 83x+84; 3x+18, 68x+42, 8x+18; 92x+83, 14x+51, 79x+89]",
        None,
        ["1", "1", "(211615x^3+736000x^2+762312x+196176)/211615"],
    ),
    "a Jordan structure": ("[s-2, -1, 0; 0, s-2, 0; 0, 0, s-2]", None, ["1", "s-2", "(s-2)^2"]),
    "a common factor over QQ(i)": ("[s^2+1, s-i]", None, ["s-i"]),
    "a common factor over QQ(sqrt(2))": ("[s^2-2; s+sqrt(2)]", None, ["s+sqrt(2)"]),
    "a common factor over GF(4)": ("[z^2+z+1, z+a]", "GF(4)", ["z+a"]),
    "a p-th power, whose derivative is 0": ("[z+1, 0; 0, z+1]", "GF(2)", ["z+1", "z+1"]),
}


@pytest.mark.parametrize(("text", "field", "expected"), INVARIANTS.values(), ids=INVARIANTS)
def test_invariant_polynomials_by_every_route(text, field, expected):
    expected = tuple(pm.poly(each, field=field) for each in expected)
    assert pm.smith(text, field=field).invariants == expected
    assert pm.smith(text, field=field, strategy="short").invariants == expected
    assert pm.determinantal_divisors(text, field=field).invariants == expected
    assert pm.invariant_polynomials(text, field=field) == expected


@given(matrices("QQ"))
def test_invariant_polynomials_agree_with_sympy(M):
    s = sympy.Symbol("s")
    theirs = invariant_factors(M.to_sympy(), domain=sympy.QQ[s])
    monic = [sympy.Poly(e, s).monic().as_expr() for e in theirs if e != 0]
    assert [e.to_sympy() for e in pm.smith(M).invariants] == monic


def test_a_column_has_square_transforms():
    result = pm.smith("[x^3+1; x^2+1]")
    assert result.form == pm.matrix("[1; 0]")
    assert (result.left.shape, result.right.shape) == ((2, 2), (1, 1))


@strategies
def test_hermite_form_of_a_rank_deficient_matrix(strategy):
    M = pm.matrix("[1,2,3,x; x,2x,3x,x^2; x,x^2+1,x^3+x^2,x^4+x^2+1]")
    H = pm.matrix("[1,2,3,x; 0,x^2-2x+1,x^3+x^2-3x,x^4+1; 0,0,0,0]")
    assert pm.hermite(M, strategy=strategy).form == H
    assert pm.hermite(M.T, by="columns", strategy=strategy).form == H.T


@strategies
@pytest.mark.parametrize(
    ("text", "degrees", "operations"),
    [  # Matrici polinomiali, 3.5.1 and 3.5.2
        ("[z+1, z-1; z+4, z-1]", [0, 1], 1),
        ("[z^2-z, z; z, z^2; 2z^2, 2z^2-3]", [2, 2], 0),
        ("[z^2-1, 3z^2; z, 1; z^2-z, 3z^2-2]", [1, 2], 1),
    ],
)
def test_column_reduced_degrees(text, degrees, operations, strategy):
    result = pm.reduced(text, by="columns", strategy=strategy)
    assert sorted(result.degrees) == degrees
    assert len(result.operations) == operations
    assert result.leading_matrix.rank() == 2


@strategies
@pytest.mark.parametrize(
    ("text", "form"),
    [
        ("[s^3+s+1, s^2+s; s^2+1, s+2]", "[s^2+2, 2; -1, s]"),
        ("[s^2, s, 1; s^3+1, s^2, 2s]", "[s^2, s, 1; 1, 0, s]"),
        ("[s, s^2+1, 0; 1, s, s^2; s+1, s^2+s+1, s^2]", "[s, s^2+1, 0; 1, s, s^2; 0, 0, 0]"),
        ("[s^2+1, s, 2; s, s+1, s^2; 3, s^3, s]", "[s^2+1, s, 2; 3, s^3, s; s, s+1, s^2]"),
    ],
)
def test_popov_forms_from_sagemath(text, form, strategy):
    assert pm.popov(text, strategy=strategy).form == pm.matrix(form)


def test_what_the_lessons_say():
    assert pm.smith("[s+1, 1; -1, s+3]").invariants == (1, pm.poly("(s+2)^2"))
    assert pm.smith("[s, K; 0, s]").assumptions == ("K ≠ 0",)
    M = pm.matrix("[s^3+s^2+1, s^2+2s; s^2, s+1]")
    assert pm.hermite(M).form == pm.matrix("[1, -1; 0, s^2+s+1]")
    assert sum(pm.reduced(M).degrees) == 2
    assert pm.hermite("[s^2-1; s^2+s]").form == pm.matrix("[s+1; 0]")
    assert not any(pm.is_reduced("[s^2, s; s, 2]", by=by) for by in ("rows", "columns"))


@pytest.mark.parametrize("method", [pm.smith, pm.popov, pm.unimodular, pm.determinantal_divisors])
def test_a_matrix_in_an_unknown_letter_says_that_it_is_constant(method):
    assert repr(method("[t, 1; 0, t]")).count("t is read as a parameter") == 1
    assert "t is read as a parameter" not in repr(method("[t, 1; 0, t]", var="t"))
