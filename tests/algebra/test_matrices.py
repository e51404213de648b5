"""Matrix arithmetic and linear algebra."""

from random import Random

import pytest
import sympy
from hypothesis import given

import pmteach as pm
from pmteach._algebra import packed
from samples import eye, matrices, square_matrices

M = pm.matrix


@given(square_matrices())
def test_adjugate_and_inverse(A):
    one = eye(A.shape[0])
    assert A @ A.adjugate() == A.adjugate() @ A == one * A.det()
    assert (A.rank() == A.shape[0]) == bool(A.det())
    if A.det():
        assert A @ A.inverse() == one
        assert one == A**-2 @ A**2


@given(square_matrices("QQ"))
def test_determinant_and_adjugate_agree_with_sympy(A):
    theirs = A.to_sympy()
    assert sympy.expand(A.det().to_sympy() - theirs.det(method="berkowitz")) == 0
    assert (A.adjugate().to_sympy() - theirs.adjugate()).expand().is_zero_matrix


@given(matrices())
def test_the_rank_is_the_order_of_the_largest_minor(A):
    rank = A.rank()
    assert any(A.minors(rank))
    assert not any(A.minors(rank + 1))
    assert A.T.rank() == rank


@given(matrices())
def test_coefficient_matrices_add_up(A):
    s = pm.poly("s")
    assert sum((C * s**k for k, C in enumerate(A.coefficients())), A * 0) == A
    assert A(0) == A.coefficient(0)


def test_known_values():
    A = M("[s, 1, 0; s^2, 2s, 3]")
    assert A.shape == (2, 3)
    assert A.minors(2) == (pm.poly("s^2"), pm.poly("3s"), 3)
    assert (A.row_degrees(), A.column_degrees(), A.degree()) == ((1, 2), (2, 1, 0), 2)
    assert A.leading_matrix(by="rows") == M("[1, 0, 0; 1, 0, 0]")
    assert A.leading_matrix(by="columns") == M("[0, 0, 0; 1, 2, 3]")
    assert A(2) == M("[2, 1, 0; 4, 4, 3]")
    assert (A[1, 0], A[:, 1], A[[1], [0, 2]]) == (pm.poly("s^2"), M("[1; 2s]"), M("[s^2, 3]"))
    assert M("[s; s^2 + 3s]") == A @ "[1; 0; s]"
    assert M("[1/s, 1; 1, 1/(s+1)]").det() == pm.poly("(1 - s - s^2)/(s^2 + s)")


def test_a_determinant_may_vanish_at_every_point_of_a_finite_field():
    A = M("[z+1, 1; z+1, z+1]", field="GF(2)")
    assert (A(0).det(), A(1).det(), A.rank()) == (0, 0, 2)


@pytest.mark.parametrize(
    ("work", "cause"),
    [
        (lambda: M("[1, s]").det(), "1×2"),
        (lambda: M("[s, s; 1, 1]").inverse(), "determinant is zero"),
        (lambda: M("[1, s]") @ M("[1, s]"), "as many columns"),
        (lambda: M("[1, s]") + M("[1; s]"), "1×2 and a 2×1"),
        (lambda: M("[1, s]") * M("[1; s]"), "A @ B"),
        (lambda: M("[1, 1/s]").degree(), "not a polynomial"),
        (lambda: M("[1]").leading_matrix(by="row"), "'rows', 'columns'"),
    ],
)
def test_errors_name_their_cause(work, cause):
    with pytest.raises(pm.InputError, match=cause):
        work()


def test_values_cannot_be_changed():
    A = M("[1, s]")
    with pytest.raises(TypeError):
        A[0, 0] = 2
    with pytest.raises(AttributeError):
        A.shape = (2, 1)


@pytest.mark.parametrize("order", [3, 4, 6])
@pytest.mark.parametrize("largest", [1, 255, 256, 10**30])
def test_a_packed_determinant_is_that_of_the_elimination(order, largest, monkeypatch):
    chance = Random(order)

    def entry():
        numbers = (chance.choice([0, largest, -largest]) for _ in range(4))
        return "+".join(f"({c}/{chance.choice([1, 1, 3])})s^{k}" for k, c in enumerate(numbers))

    A = M([[entry() for _ in range(order)] for _ in range(order)])
    found = A.det()
    monkeypatch.setattr(packed, "MAX_WORK", 0)
    assert found == A.det() != 0


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[0, 0, 0; 1, s, 2; s, 1, 1]", "0"),
        ("[s, 1, 2; s, 1, 2; s, 1, 1]", "0"),
        ("[0, 255, 0; 255, 0, 0; 0, 0, 255]", "-255^3"),
        ("[7+7s, 0, 0; 0, 7+7s, 0; 0, 0, -7-7s]", "-343(s+1)^3"),
        ("[s^500, 1, 0; 0, s^400, 1; 1, 0, s^100]", "s^1000 + 1"),
    ],
)
def test_determinants_at_the_edges_of_packing(text, expected):
    assert M(text).det() == pm.poly(expected)
