"""Structure at infinity, the equivalences that keep it, and linearizations."""

import re
from dataclasses import replace
from itertools import permutations
from random import Random

import pytest

import pmteach as pm
from hiding import blocks, hidden, invertible

# Examples 60, 61, 70 and 87 of Vologiannidis (2005).
A1, A2, A3 = "[1, s^2; 0, s+1]", "[1, s^3; 0, s+1]", "[s,0,-1,0; 0,s,0,-1; 1,0,0,s; 0,1,0,1]"
B1, B2 = "[s^2, 1; 0, s^3]", "[s^2, 1, 0; 0, s, 1; 0, 0, s^2]"
QUARTIC = "[s^4+1, 2s^2; 2s^2, s^4+1]"
CUBIC = "[s^3+2s, s^2-1; 3s^2+s, 5s+4]"  # with a singular leading coefficient


@pytest.mark.parametrize(
    ("M", "finite", "infinite"),
    [
        (A1, ["s+1"], (3,)),
        (A2, ["s+1"], (5,)),
        (B1, ["s^5"], (1,)),
        ("[s^2+s, 0; 0, s]", ["s", "s", "s+1"], (1,)),
        ("[s, s^2; 1, s]", [], ()),
        ("[1, s, 0; 0, 0, 1]", [], (1,)),
        ("0", [], ()),
        ("[2, 0; 0, 3]", [], ()),
    ],
)
def test_elementary_divisors(M, finite, infinite):
    result = pm.elementary_divisors(hidden(pm.matrix(M), 1))
    assert (list(result.finite), result.infinite) == (list(map(pm.poly, finite)), infinite)
    assert result.verify()
    assert result.to_text()
    assert not replace(result, infinite=(*infinite, 1)).verify()


def test_orders_at_infinity_survive_biproper_transforms():
    U, V = (invertible(3, Random(k), None, ["1/s", "s/(s+1)", "2"]) for k in (1, 2))
    G = U @ pm.matrix("[1/s^3, 0, 0; 0, s^2+1, 0; 0, 0, 0]") @ V
    result = pm.smith_mcmillan_at_infinity(G)
    assert (result.orders, result.poles, result.zeros, result.verify()) == (
        (2, -3),
        (2,),
        (3,),
        True,
    )
    assert pm.smith_mcmillan_at_infinity("0").verify()


@pytest.mark.parametrize("M", [A1, B1, B2, CUBIC, "s^2+2", "[1, s; 0, 1]", "[s, 1; 0, s]"])
def test_jordan_pairs_and_the_solutions_that_they_give(M):
    M = pm.matrix(M)
    pairs = pm.jordan_pairs(M)
    assert pairs.verify()
    assert pairs.infinite[1].shape[0] == sum(pm.elementary_divisors(M).infinite)
    result = pm.forward_backward(M, end=7)
    assert (result.dimension, result.verify()) == (M.degree() * M.shape[0], True)
    assert not replace(
        result, forward=result.forward[::-1], backward=result.backward[::-1]
    ).verify()


@pytest.mark.parametrize(
    ("A", "B", "extended", "divisor"),
    [
        (A1, A2, True, False),
        (A1, A3, True, True),
        (B1, B2, True, True),
        (B2, B1, True, True),
        (A1, A1, True, True),
        ("s^2", "[s, 1; 0, s]", True, True),
        ("s^2", "[s, 0; 0, s]", False, False),
        ("2", "eye(2)", True, True),
    ],
)
def test_the_two_equivalences(A, B, extended, divisor):
    for result, expected in (
        (pm.extended_equivalent(A, B), extended),
        (pm.divisor_equivalent(A, B), divisor),
    ):
        assert (bool(result), result.verify()) == (expected, True)
        assert result.to_text()
        if expected:
            assert result.M @ pm.matrix(A) == pm.matrix(B) @ result.N


def test_a_relation_that_keeps_only_the_finite_structure_fails_the_checks():
    result = pm.divisor_equivalent(A1, A1)
    one = pm.matrix("eye(2)")
    assert not replace(result, M=one, N=one).verify()
    assert pm.extended_equivalent("[s, 0]", "[1, s, 1; 0, s, 0]").verify()
    assert not pm.extended_equivalent("[s, 0]", "[s; 0]")


ORDERS = [
    *permutations((1, 2, 3)),
    ([], [1], [2], []),
    ([2], [], [], [1]),
    "2 1 | | |",
    "second",
    "3,1,2",
]


@pytest.mark.parametrize("order", ORDERS, ids=str)
def test_every_fiedler_pencil_is_strictly_equivalent_to_the_first_companion(order):
    result = pm.linearize(CUBIC, order=order)
    assert result.verify()
    assert pm.strictly_equivalent(result.pencil, pm.linearize(CUBIC).pencil)


def test_the_pencils_of_the_thesis():
    T = "2s^3+3s^2+5s+7"
    assert pm.matrix("[-3, -5, -7; 1, 0, 0; 0, 1, 0]") == pm.linearize(T).A
    assert pm.linearize(T, order="second").A == pm.linearize(T).A.T
    assert pm.linearize(T, order="|1|2|").pencil == pm.matrix("[-1, 2s, 0; s, 3s+5, 7; 0, -1, s]")
    result = pm.linearize(QUARTIC, order="hermitian")
    assert (result.pencil.shape, result.pencil.T) == ((8, 8), result.pencil)
    assert pm.invariant_polynomials(result.pencil)[-2:] == (1, pm.poly("(s^4-1)^2"))
    labels = [[text.get_text() for text in axes.texts] for axes in result.plot().axes]
    assert labels == [["I", "I", "T₁", "I", "I", "T₃"], ["T₀⁻¹", "−T₂", "I", "I", "−T₄"]]


@pytest.mark.parametrize(
    "order", [(1, 1, 2), (1, 2), "third", 3, [[1], [1], [2], []], "hermitian"], ids=str
)
def test_bad_orders(order):
    with pytest.raises(pm.InputError, match="order"):
        pm.linearize(CUBIC, order=order)


@pytest.mark.parametrize(
    ("T", "signs"),
    [
        ("s^2-1", [(-1, 1, -1), (1, 1, 1)]),  # the sign of the derivative there
        ("-s^3", [(0, 3, -1)]),
        ("[s^2, 0; 0, -s^2]", [(0, 2, -1), (0, 2, 1)]),
        ("[0, s; s, 0]", [(0, 1, -1), (0, 1, 1)]),
        ("[s, i; -i, s]", [(-1, 1, 1), (1, 1, 1)]),
        ("(s^2+1)^2", []),
        (QUARTIC, [(-1, 2, 1), (1, 2, 1)]),
        ("s^3-2", None),
    ],
)
def test_the_hermitian_factorization(T, signs):
    result = pm.hermitian_factorization(T)
    assert result.verify()
    assert result.to_text()
    assert sorted((float(x), k, e) for x, k, e in result.signs or ()) == (signs or [])
    assert (result.signs is None) == (signs is None)
    assert not replace(result, P=-result.P).verify()


def test_a_chain_of_masses():
    K = pm.matrix("[1, -1, 0; -1, 2, -1; 0, -1, 1]")
    T = blocks(*["2s^2+s"] * 3) + K * 3
    assert pm.linearize(T, order="hermitian").verify()
    assert pm.hermitian_factorization(T).verify()


@pytest.mark.parametrize(
    "method", ["elementary_divisors", "jordan_pairs", "kernel", "linearize", "moore_penrose"]
)
def test_a_delay_can_be_typeset(method, pdflatex):
    result = getattr(pm, method)(
        "[1+z^-1; z^-2]" if method == "kernel" else "[1+z^-1, z^-2; 0, z^-1]"
    )
    assert result.to_html()
    assert "Output written" in pdflatex(result.to_latex())
    assert not re.search(r"(?<!')\bs\b|\^-1\^", result.to_text())


def test_a_no_with_parameters_says_what_it_assumes():
    for method in (pm.extended_equivalent, pm.divisor_equivalent, pm.strictly_equivalent):
        assert "a - 1 ≠ 0" in method("s-a", "s-1").assumptions
    assert pm.similar("a", "1").assumptions == ("a - 1 ≠ 0",)
