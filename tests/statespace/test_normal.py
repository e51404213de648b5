"""A minimal system has a normal transfer matrix exactly if its state matrix is cyclic."""

import numpy as np
import pytest

import pmteach as pm
from planted import (
    OTHER_FIELDS,
    array,
    chain,
    close,
    diagonal_blocks,
    disguised,
    exact,
    integers,
    krylov,
    rank,
    transfer_at,
    unnoticed,
    with_roots,
    words,
)
from samples import assert_shows_itself, eye

CYCLIC = [[(1, 1, -2)], [(0, 0), (-1, -1)], [(3,)], [(0, 0, 0)]]
NOT_CYCLIC = [[(1,), (1,)], [(0, 0), (0, -1)]]
NORMAL, NOT_NORMAL = "[1/(s+1), 1/(s+1)^2; 0, 1/(s+1)]", "[1/s, 0; 0, 1/s]"


def minimal_system(chains, seed=0):
    """With three inputs and two outputs."""
    rng, A = np.random.default_rng(seed), diagonal_blocks(*map(chain, chains))
    while True:
        B, C = integers(rng, len(A), 3), integers(rng, 2, len(A))
        if rank(krylov(A, B)) == rank(krylov(A.T, C.T)) == len(A):
            return disguised(rng, A, B, C)


def transfer(system):
    A, B, C = exact(*system)
    return C @ (eye(A.shape[0]) * pm.poly("s") - A).inverse() @ B


def is_cyclic(A):
    return rank(np.array([np.linalg.matrix_power(A, k).ravel() for k in range(len(A))])) == len(A)


@pytest.mark.parametrize("chains", CYCLIC)
def test_a_cyclic_system_is_normal_and_splits(chains):
    G = transfer(minimal_system(chains)) + pm.matrix("[s, 0, 1; 2, s^2, 0]")
    test, split = pm.normal(G), pm.structural_decomposition(G)
    assert (bool(test), test.denominator) == (True, with_roots(sum(chains, ())))
    assert (split.column.shape, split.row.shape) == ((2, 1), (1, 3))
    assert split.column @ split.row / split.denominator + split.polynomial_part == G
    assert split.polynomial_part.is_polynomial()
    assert_shows_itself(test)
    assert_shows_itself(split)


@pytest.mark.parametrize("chains", NOT_CYCLIC)
def test_any_other_is_not_and_a_minor_shows_it(chains):
    G = transfer(minimal_system(chains))
    results = [pm.normal(G), pm.structural_decomposition(G), pm.cyclic_realization(G)]
    (rows, columns, minor), d = results[0].witness, results[0].denominator
    assert minor == (G * d).minor(rows, columns)
    assert not (minor / d).is_polynomial()
    assert not any(results)
    for result in results:
        assert_shows_itself(result)


@pytest.mark.parametrize("form", ["frobenius", "jordan"])
@pytest.mark.parametrize("chains", CYCLIC)
def test_a_cyclic_realization_has_the_planted_modes(chains, form):
    system, D = minimal_system(chains, seed=1), np.array([[1, 0, 2], [0, 0, -1]])
    result = pm.cyclic_realization(transfer(system) + pm.matrix(D), form=form)
    A, B, C = map(array, (result.A, result.B, result.C))
    assert close(transfer_at(0.5, A, B, C) + array(result.D), transfer_at(0.5, *system) + D)
    assert close(np.poly(A), np.poly(sum(chains, ())))
    assert is_cyclic(A)
    if form == "jordan":
        modes = np.diag(A)
        assert close(A, np.diag(modes) + np.diag(modes[1:] == modes[:-1], 1))
    else:
        assert close(A[:-1], np.eye(len(A), k=1)[:-1])
    assert_shows_itself(result)


@pytest.mark.parametrize("d", ["s^2-2", "(s^2+1)^2", "(s^2-2)(s^2+3)", "s^3-s-1"])
def test_a_jordan_realization_with_irrational_poles(d):
    result = pm.cyclic_realization(f"[1/({d}), s/({d})]", form="jordan")
    assert transfer((result.A, result.B, result.C)) == pm.matrix(f"[1/({d}), s/({d})]")
    assert ("stays a companion" in words(result)) == (d == "s^3-s-1")
    assert_shows_itself(result)


@pytest.mark.parametrize(
    "G", ["[0, 0; 0, 0]", "[1, 2; 3, 4]", "1/s", "[1/s, 1/s^2]", "[1/s, 0; 0, 1/(s+1)]"]
)
def test_degenerate_matrices_are_normal(G):
    for method in (pm.normal, pm.structural_decomposition, pm.cyclic_realization):
        assert method(G)
        assert_shows_itself(method(G))


def test_one_minor_left_out_of_the_table_is_not_called_minors():
    assert "1 minors" not in words(pm.normal("[1/s, 1/s, 1/s, 1/s, 1/s; 1, 2, 3, 4, 5]"))


@pytest.mark.parametrize("feedback", ["state", "output"])
@pytest.mark.parametrize("chains", [*NOT_CYCLIC, CYCLIC[0]])
def test_feedback_makes_a_minimal_system_cyclic(chains, feedback):
    A, B, C = minimal_system(chains)
    result = pm.normalizing_feedback(A, B, C, feedback=feedback)
    closed = A - B @ array(result.gain) @ (C if feedback == "output" else np.eye(len(A)))
    assert close(array(result.A), closed)
    assert close(array(result.transfer, "1/3"), transfer_at(1 / 3, closed, B, C))
    assert (result.cyclic, is_cyclic(closed)) == (True, True)
    assert result.gain.is_zero() == is_cyclic(A)
    assert_shows_itself(result)


@pytest.mark.parametrize("feedback", ["state", "output"])
@pytest.mark.parametrize("B", [np.eye(4, 2, dtype=int), np.zeros((4, 1), int)])
def test_an_unreachable_part_need_not_be_cyclic(B, feedback):
    result = pm.normalizing_feedback(np.zeros((4, 4), int), B, eye(4), feedback=feedback)
    assert (result.cyclic, bool(pm.normal(result.transfer))) == (False, True)
    assert_shows_itself(result)


def test_tampering_is_noticed():
    witness = pm.normal(NOT_NORMAL).witness
    assert unnoticed(pm.normal(NORMAL), "numerator", witness=witness) == []
    assert unnoticed(pm.normal(NOT_NORMAL), witness=None) == []
    assert unnoticed(pm.normal(NOT_NORMAL), witness=witness._replace(value=pm.poly("s"))) == []
    split = pm.structural_decomposition(NORMAL)
    assert unnoticed(split, "column", "row", "polynomial_part") == []
    assert unnoticed(split, column=None) == []
    for form in ("frobenius", "jordan"):
        assert unnoticed(pm.cyclic_realization(NORMAL, form=form), "A", "B", "C", "D") == []
    feedback = pm.normalizing_feedback(*minimal_system(NOT_CYCLIC[0]))
    assert unnoticed(feedback, "gain", "A", cyclic=False) == []


def test_refusals():
    with pytest.raises(pm.InputError, match=r"A is 2×2.*C is 1×3"):
        pm.normalizing_feedback("eye(2)", "[1; 0]", "[1, 0, 0]")
    with pytest.raises(pm.InputError, match="descriptor_realization"):
        pm.cyclic_realization("s^2/(s+1)")


@pytest.mark.parametrize(("field", "c"), OTHER_FIELDS)
def test_other_fields(field, c):
    G = f"[1/s, 0; 0, 1/(s+{c})]"
    for result in (
        pm.normal(G, field=field),
        pm.structural_decomposition(G, field=field),
        pm.cyclic_realization(G, field=field),
        pm.cyclic_realization(G, form="jordan", field=field),
    ):
        assert result
        assert ("K ≠ 0" in result.assumptions) == (c == "K")
        assert_shows_itself(result)
    feedback = pm.normalizing_feedback(f"[{c}, 0; 0, {c}]", "eye(2)", "eye(2)", field=field)
    assert (feedback.cyclic, feedback.verify()) == (True, True)
