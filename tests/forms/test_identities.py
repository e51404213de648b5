"""Every form, by its defining identity, over every field and on degenerate shapes."""

from dataclasses import FrozenInstanceError, replace
from functools import reduce

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pmteach as pm
from samples import DEGENERATE, KUCERA, eye, matrices, polynomials, square_matrices

ONE_SIDED = {pm.hermite: pm.is_hermite, pm.popov: pm.is_popov, pm.reduced: pm.is_reduced}
each_form = pytest.mark.parametrize("form", ONE_SIDED, ids=lambda form: form.__name__)
each_way = pytest.mark.parametrize("by", ["rows", "columns"])


def assert_smith(M):
    textbook, short = pm.smith(M), pm.smith(M, strategy="short")
    for result in (textbook, short):
        assert result.left @ M @ result.right == result.form
        assert result.left.det().degree() == result.right.det().degree() == 0
        assert pm.is_smith(result.form)
        assert result.rank == M.rank()
        assert result.verify()
    assert short.form == textbook.form
    assert len(short.operations) <= len(textbook.operations)
    by_minors = pm.determinantal_divisors(M)
    assert by_minors.invariants == pm.invariant_polynomials(M) == textbook.invariants
    assert by_minors.verify()


def assert_one_sided(form, M, by):
    textbook, short = form(M, by=by), form(M, by=by, strategy="short")
    for result in (textbook, short):
        T = result.transform
        assert result.form == (T @ M if by == "rows" else M @ T)
        assert T.det().degree() == 0
        assert ONE_SIDED[form](result.form, by=by)
        assert all(operation.by == by for operation in result.operations)
        assert result.rank == M.rank()
        assert result.verify()
    assert sorted(short.degrees) == sorted(textbook.degrees)
    assert form is pm.reduced or short.form == textbook.form
    assert form(textbook.form, by=by).operations == ()


@given(matrices())
def test_smith(M):
    assert_smith(M)


@given(matrices("QQ", var="z^-1"))
def test_smith_in_the_delay(M):
    assert_smith(M)


@each_form
@each_way
@given(M=matrices())
def test_one_sided_forms(form, by, M):
    assert_one_sided(form, M, by)


@pytest.mark.parametrize("text", DEGENERATE)
def test_degenerate_shapes(text):
    assert_smith(pm.matrix(text))
    for form in ONE_SIDED:
        for by in ("rows", "columns"):
            assert_one_sided(form, pm.matrix(text), by)


@given(matrices("QQ", shape=(2, 3)), polynomials(), polynomials())
def test_canonical_forms_do_not_see_a_unimodular_factor(M, p, q):
    U = pm.matrix([[1, p], [0, 2]]) @ pm.matrix([[0, 1], [1, q]])
    for form in (pm.smith, pm.hermite, pm.popov):
        assert form(U @ M).form == form(M).form
    assert sorted(pm.reduced(U @ M).degrees) == sorted(pm.popov(M).degrees)


@given(square_matrices())
def test_reduced_degrees_add_up_to_that_of_the_determinant(M):
    degrees = pm.reduced(M).degrees
    assert sum(degrees) == M.det().degree() if M.det() else -1 in degrees


@given(matrices(), st.sampled_from(["textbook", "short"]))
def test_a_unimodular_matrix_is_a_product_of_elementary_ones(M, strategy):
    U = pm.hermite(M).transform
    result = pm.unimodular(U, strategy=strategy)
    assert result
    assert reduce(lambda A, B: A @ B, result.factors, eye(U.shape[0])) == U
    assert result.inverse == U.inverse()
    assert result.verify()


@pytest.mark.parametrize(("text", "determinant"), [("[s, 1; 0, s]", "s^2"), ("[s, s; 1, 1]", "0")])
def test_not_unimodular_is_a_result(text, determinant):
    result = pm.unimodular(text)
    assert not result
    assert (result.determinant, result.inverse) == (pm.poly(determinant), None)
    assert result.verify()


def test_unimodularity_depends_on_the_field():
    assert pm.unimodular("[z+1, z; z, z+1]", field="GF(2)")
    assert not pm.unimodular("[z+1, z; z, z+1]")


@given(matrices("QQ(K)"), st.sampled_from(["textbook", "short"]))
def test_a_generic_answer_holds_wherever_its_assumptions_do(M, strategy):
    for form in (pm.smith, *ONE_SIDED):
        result = form(M, strategy=strategy)
        conditions = [pm.poly(a.removesuffix(" ≠ 0"), field="QQ(K)") for a in result.assumptions]
        for K in (K for K in range(-2, 4) if all(c.subs(K=K) for c in conditions)):
            special = result.form.subs(K=K)
            if form is pm.reduced:
                assert pm.is_reduced(special)
                assert special.row_degrees() == result.degrees
            else:
                assert special == form(M.subs(K=K)).form


SMITH, HERMITE = pm.smith(KUCERA), pm.hermite("[s, 1; s+1, s]")
FACTORED, DIVISORS = pm.unimodular("[s+1, s; s+2, s+1]"), pm.determinantal_divisors(KUCERA)
z, s = pm.poly("z"), pm.poly("s")


@pytest.mark.parametrize(
    ("result", "changes"),
    [
        (SMITH, {"form": SMITH.form * z}),
        (SMITH, {"left": SMITH.left.T}),
        (SMITH, {"right": SMITH.left}),
        (SMITH, {"left": SMITH.left * z, "form": SMITH.form * z}),
        (SMITH, {"invariants": SMITH.invariants[:1]}),
        (SMITH, {"operations": SMITH.operations[1:]}),
        (SMITH, {"form": SMITH.matrix, "left": eye(3), "right": eye(2), "operations": ()}),
        (HERMITE, {"transform": eye(2)}),
        (HERMITE, {"form": HERMITE.matrix, "transform": eye(2), "operations": ()}),
        (FACTORED, {"holds": False}),
        (FACTORED, {"determinant": s}),
        (FACTORED, {"inverse": FACTORED.matrix}),
        (FACTORED, {"factors": FACTORED.factors[::-1]}),
        (FACTORED, {"factors": (FACTORED.matrix,)}),
        (pm.unimodular("[s]"), {"holds": True}),
        (DIVISORS, {"divisors": (z**0, z)}),
        (DIVISORS, {"divisors": (z**0, z), "invariants": (z**0, z)}),
    ],
)
def test_verify_refuses_a_tampered_result(result, changes):
    assert result.verify()
    assert not replace(result, **changes).verify()


def test_results_are_frozen():
    with pytest.raises(FrozenInstanceError):
        SMITH.form = SMITH.matrix


@pytest.mark.parametrize(
    ("work", "cause"),
    [
        (lambda: pm.smith("[1, 1/s]"), "not a polynomial in s"),
        (lambda: pm.smith("s", strategy="fast"), "'textbook', 'short'"),
        (lambda: pm.hermite("s", by="cols"), "'rows', 'columns'"),
        (lambda: pm.unimodular("[1, s]"), "square"),
    ],
)
def test_errors_name_their_cause(work, cause):
    with pytest.raises(pm.InputError, match=cause):
        work()
