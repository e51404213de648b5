"""Forms under similarity and strict equivalence recover what was hidden."""

from dataclasses import replace

import pytest
import sympy

import pmteach as pm
from hiding import blocks, hidden

J2, N2, N3 = "[s-2, 1; 0, s-2]", "[1, s; 0, 1]", "[1, s, 0; 0, 1, s; 0, 0, 1]"
ROTATION = "[s, 1; -1, s]"


@pytest.mark.parametrize("field", ["QQ", "GF(7)", "QQ(sqrt(2))"])
@pytest.mark.parametrize(
    ("parts", "right", "left", "finite", "infinite"),
    [
        (("L0", "L2", "T1", J2, "s-2", N2, "1"), (0, 2), (1,), ["s-2", "(s-2)^2"], (1, 2)),
        (("L1", "L1", "T0", "T2", ROTATION), (1, 1), (0, 2), ["s^2+1"], ()),
        ((ROTATION, ROTATION, "s", N3), (), (), ["s^2+1", "s^3+s"], (3,)),
        (("L3",), (3,), (), [], ()),
        (("T0", "T0", "L0"), (0,), (0, 0), [], ()),
        (("1", "L0"), (0,), (), [], (1,)),
    ],
)
def test_a_hidden_kronecker_structure_is_recovered(parts, right, left, finite, infinite, field):
    first, second = (hidden(blocks(*parts, field=field), seed) for seed in (1, 2))
    result = pm.kronecker(first)
    assert (result.right_indices, result.left_indices, result.infinite_degrees) == (
        right,
        left,
        infinite,
    )
    assert list(result.finite_invariants) == [pm.poly(f, field=field) for f in finite]
    assert result.left @ first @ result.right == result.form
    assert result.verify()
    assert result.to_text()
    same = pm.strictly_equivalent(first, second)
    assert same.left @ first @ same.right == second
    assert same.verify()


def test_unimodular_equivalence_is_not_strict_equivalence():
    result = pm.strictly_equivalent(N2, "eye(2)")
    assert (bool(result), result.left, result.verify()) == (False, None, True)
    assert not pm.strictly_equivalent("[s, 1]", "[s; 1]")


def test_the_weierstrass_form():
    result = pm.weierstrass(hidden(blocks(J2, N3, "1"), 3))
    assert (result.J, result.index, result.N.rank()) == (pm.matrix("[2, 1; 0, 2]"), 3, 2)
    assert not replace(result, infinite_degrees=(2, 2)).verify()
    assert not replace(result, left=result.left * 2).verify()


@pytest.mark.parametrize("field", ["QQ", "GF(3)", "GF(4)"])
@pytest.mark.parametrize("seed", range(3))
def test_frobenius_agrees_with_the_smith_form(seed, field):
    parts = (
        "[1, 1; 0, 1]",
        "1",
        "[0, 1; -1, 0]",
        "[0, 1, 1, 0; -1, 0, 0, 1; 0, 0, 0, 1; 0, 0, -1, 0]",
        "0",
    )
    A, B = (hidden(blocks(*parts[seed:], field=field), k, similar=True) for k in (1, 2))
    result = pm.frobenius(A)
    assert A @ result.transform == result.transform @ result.form
    assert result.verify()
    assert pm.minimal_polynomial(A).verify()
    assert not pm.cyclic(A)
    T = pm.similar(A, B).transform
    assert (A @ T, bool(T.det())) == (T @ B, True)


def test_the_same_characteristic_and_minimal_polynomials_do_not_make_matrices_similar():
    N = "[0, 1; 0, 0]"
    A, B = blocks(N, N), blocks(N, "0", "0")
    assert (
        pm.minimal_polynomial(A).polynomial == pm.minimal_polynomial(B).polynomial == pm.poly("s^2")
    )
    assert (bool(pm.similar(A, B)), pm.similar(A, B).verify()) == (False, True)
    assert pm.cyclic(N).vector == pm.matrix("[0; 1]")


@pytest.mark.parametrize(
    "parts",
    [
        ("[2, 1; 0, 2]", "2", "-1"),
        ("[0, 1, 1, 0; -1, 0, 0, 1; 0, 0, 0, 1; 0, 0, -1, 0]", "[0, 1; 2, 0]"),
        ("0",),
    ],
)
def test_jordan_blocks_agree_with_sympy(parts):
    plain = blocks(*parts)
    A = hidden(plain, 4, similar=True)
    result = pm.jordan(A)
    assert A @ result.transform == result.transform @ result.form
    assert result.verify()
    theirs = plain.to_sympy().jordan_form(calc_transform=False).get_diag_blocks()
    ours = [(x.to_sympy(), order) for x, order in result.blocks]
    assert sorted(ours, key=str) == sorted(((J[0, 0], J.rows) for J in theirs), key=str)


def test_an_irreducible_cubic_gives_named_roots():
    A = pm.matrix("[-3, 1, 2; 1, -1, 0; 1, 0, -2]")
    result = pm.jordan(A)
    values = [root.value for root in result.roots.values()]
    assert values == pytest.approx([-4.21432, -1.46081, -0.32487], abs=1e-5)
    assert A @ result.transform == result.transform @ result.form
    J, T = (M.to_sympy() for M in (result.form, result.transform))
    assert J.atoms(sympy.CRootOf)
    assert (A.to_sympy() * T - T * J).evalf(30).norm() < 1e-20
    assert not replace(result, transform=result.transform * 0).verify()


@pytest.mark.parametrize(
    ("p", "field", "orders"),
    [("(s^3-2)^2", "QQ", [2] * 3), ("s^9-s-1", "QQ", [1] * 9), ("s^2+s+1", "GF(2)", [1, 1])],
)
def test_named_roots_of_repeated_and_long_factors(p, field, orders):
    A = pm.realize(1 / pm.poly(p, field=field)).A
    with pm.budget(60):
        result = pm.jordan(A)
        assert ([block.order for block in result.blocks], result.verify()) == (orders, True)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: pm.weierstrass("[s, 1]"), "Use kronecker"),
        (lambda: pm.weierstrass("[s, s; 1, 1]"), "Use kronecker"),
        (lambda: pm.kronecker("s^2"), "Use linearize"),
        (lambda: pm.jordan("[1, 2]"), "kronecker"),
        (lambda: pm.frobenius("[s, 1; 0, s]"), "Use smith"),
        (lambda: pm.drazin("[1, s]"), "Use moore_penrose"),
        (lambda: pm.jordan_pairs("[1, s]"), "elementary_divisors"),
        (lambda: pm.linearize("[s, s; s, s]"), "elementary_divisors"),
        (lambda: pm.divisor_equivalent("s", "[s, 1]"), "extended_equivalent"),
    ],
)
def test_a_wrong_argument_is_told_the_method_to_use(call, words):
    with pytest.raises(pm.InputError, match=words):
        call()


@pytest.mark.parametrize("B", ["[1, 0; s, 1]", "[1, 0; 0, s]"])
def test_strict_equivalence_calls_the_pencils_a_and_b_and_nothing_else(B):
    result = pm.strictly_equivalent(N2, B)
    text = " ".join(result.to_text().split())
    assert "P" not in text
    assert "Bring B to Kronecker form" in text
    assert ("U A V = B" in text) is result.holds
    assert "E − A" not in result.to_html() + text


def test_a_weierstrass_form_does_not_speak_of_minimal_indices():
    P = "[s-2, 1; 0, 1]"
    assert "regular pencil" in str(pm.weierstrass(P).steps[0])
    assert "minimal ind" not in pm.weierstrass(P).to_text()
    assert "minimal index" in str(pm.kronecker(P).steps[0])
