"""The six properties, the dual and the Kalman form recover the parts that were planted."""

import numpy as np
import pytest

import pmteach as pm
from planted import (
    OTHER_FIELDS,
    array,
    close,
    exact,
    four_parts,
    integers,
    krylov,
    rank,
    transfer_at,
    unnoticed,
    with_roots,
)
from samples import assert_shows_itself

# The modes that are reachable and observable, reachable only, observable only, and neither.
PLANTED = [
    ((1, 1), (-2,), (0,), (3,)),
    ((2, -1, 2), (), (), ()),
    ((3,), (-1, -1), (0, 0), ()),
    ((1,), (0,), (-2,), ()),
    ((), (1,), (-1,), ()),
    ((), (), (), (0, 0)),
]
# Each property of the input, that of the output, the time, and the hidden modes that do no harm.
PROPERTIES = [
    (pm.reachable, pm.observable, {}, lambda mode: False),
    (pm.controllable, pm.reconstructable, {"time": "discrete"}, lambda mode: mode == 0),
    (pm.controllable, pm.reconstructable, {"time": "continuous"}, lambda mode: False),
    (pm.stabilizable, pm.detectable, {"time": "continuous"}, lambda mode: mode < 0),
    (pm.stabilizable, pm.detectable, {"time": "discrete"}, lambda mode: abs(mode) < 1),
]
OF_INPUT = [pm.reachable, pm.controllable, pm.stabilizable]
OF_OUTPUT = [pm.observable, pm.reconstructable, pm.detectable]


@pytest.mark.parametrize("test", ["pbh", "rank"])
@pytest.mark.parametrize("modes", PLANTED)
def test_each_property_blames_the_planted_modes(modes, test):
    (A, B, C), (_, two, three, four) = four_parts(1, modes), modes
    for of_input, of_output, time, harmless in PROPERTIES:
        for result, hidden, K in (
            (of_input(A, B, test=test, **time), three + four, krylov(A, B)),
            (of_output(A, C, test=test, **time), two + four, krylov(A.T, C.T).T),
        ):
            at_fault = {mode for mode in hidden if not harmless(mode)}
            assert (bool(result), len(result.modes)) == (not at_fault, len(at_fault))
            assert result.rank == rank(K) == len(A) - len(hidden)
            assert close(array(result.matrix), K)
            assert result.hidden == with_roots(hidden, result.a.var)
            if time != {"time": "discrete"} or of_input is pm.stabilizable:  # not in the delay
                assert {float(mode.point) for mode in result.modes} == at_fault
            assert_shows_itself(result)


@pytest.mark.parametrize("seed", range(12))
def test_sparse_pairs_agree_with_numpy(seed):
    rng = np.random.default_rng(seed)
    A, B = (integers(rng, 4, k) * (rng.random((4, k)) < 0.35) for k in (4, 2))
    R, power = krylov(A, B), np.linalg.matrix_power(A, 4)
    assert bool(pm.reachable(A, B)) == bool(pm.observable(A.T, B.T)) == (rank(R) == 4)
    to_zero = rank(np.hstack([R, power])) == rank(R)
    assert bool(pm.controllable(A, B)) == bool(pm.reconstructable(A.T, B.T)) == to_zero


@pytest.mark.parametrize("test", ["pbh", "rank"])
@pytest.mark.parametrize(
    ("hidden", "time", "holds"),
    [
        ("0, 1; -1, 0", "continuous", False),
        ("0, 1; -1, -1", "continuous", True),
        ("0, 1; -1, -1", "discrete", False),
        ("0, 1; 1/2, 0", "discrete", True),
        ("0, 1; 2, 0", "continuous", False),
    ],
)
def test_hidden_modes_that_are_not_rational(hidden, time, holds, test):
    result = pm.stabilizable(f"[{hidden}]", "[0; 0]", time=time, test=test)
    assert (bool(result), result.verify()) == (holds, True)


def test_of_two_conjugate_modes_only_the_unstable_one_is_blamed():
    (mode,) = pm.detectable("[0, 1; 2, 0]", "[0, 0]").modes
    assert close(float(mode.point), 2**0.5)


@pytest.mark.parametrize("method", OF_INPUT + OF_OUTPUT)
def test_order_one(method):
    assert method(2, 1)
    assert not method(2, 0)
    assert_shows_itself(method(2, 0))


@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize("modes", PLANTED)
def test_the_kalman_parts_are_those_planted(modes, seed):
    A, B, C = four_parts(seed, modes)
    result = pm.kalman(A, B, C)
    (a, b, c), T = exact(A, B, C), result.transform
    assert result.dimensions == tuple(map(len, modes))
    assert result.polynomials == tuple(map(with_roots, modes))
    assert (T.inverse() @ a @ T, T.inverse() @ b, c @ T) == (result.A, result.B, result.C)
    assert close(transfer_at(0.5, *map(array, result.minimal)), transfer_at(0.5, A, B, C))
    assert_shows_itself(result)


def test_kalman_parts_that_share_their_mode():
    A, B, C = "[0, 0, 1, 0; 1, 0, 0, 1; 0, 0, 0, 0; 0, 0, 1, 0]", "[1; 0; 0; 0]", "[1, 0, 0, 0]"
    result = pm.kalman(A, B, C)
    assert (result.dimensions, result.verify()) == ((1, 1, 1, 1), True)


def test_the_dual_has_the_transposed_transfer_matrix():
    rng = np.random.default_rng(3)
    A, B, C, D = (integers(rng, *shape) for shape in ((3, 3), (3, 2), (1, 3), (1, 2)))
    dual = pm.dual_system(A, B, C, D)
    found = transfer_at(0.3, *map(array, (dual.A, dual.B, dual.C))) + array(dual.D)
    assert close(found, (transfer_at(0.3, A, B, C) + D).T)
    assert_shows_itself(dual)
    assert unnoticed(dual, "A", "B", "C", "D") == []


def test_tampering_is_noticed():
    A, B, C = four_parts(1, PLANTED[0])
    assert unnoticed(pm.kalman(A, B, C), "A", "B", "C", "transform", dimensions=(3, 0, 1, 1)) == []
    for method in OF_INPUT:
        assert unnoticed(method(A, B), holds=True, modes=()) == []
    for method in OF_OUTPUT:
        assert unnoticed(method("[0, 1; 0, 0]", "[1, 0]"), holds=False) == []


@pytest.mark.parametrize(
    ("method", "rest", "name"),
    [
        *((method, ["[1; 0; 0]"], "B is 3×1") for method in OF_INPUT),
        *((method, ["[1, 0, 0]"], "C is 1×3") for method in OF_OUTPUT),
        (pm.kalman, ["[1, 0]", "[1, 0]"], "B is 1×2"),
        (pm.dual_system, ["[1; 0]", "[1; 0]"], "C is 2×1"),
    ],
)
def test_a_misfit_names_both_matrices(method, rest, name):
    with pytest.raises(pm.InputError, match=f"A is 2×2.*{name}"):
        method("[1, 2; 3, 4]", *rest)


@pytest.mark.parametrize(("field", "c"), OTHER_FIELDS)
def test_other_fields(field, c):
    A, B, C = f"[{c}, 1; 0, 0]", "[1; 0]", "[1, 0]"
    results = [
        *(method(A, B, field=field) for method in (pm.reachable, pm.controllable)),
        *(method(A, C, field=field) for method in OF_OUTPUT),
    ]
    assert list(map(bool, results)) == [False, True, True, True, True]
    assert pm.kalman(A, B, C, field=field).dimensions == (1, 0, 1, 0)
    for result in (*results, pm.kalman(A, B, C, field=field), pm.dual_system(A, B, C, field=field)):
        assert_shows_itself(result)


def test_the_field_and_the_parameters_matter():
    A, B = "[1, 0; 0, 3]", "[1; 1]"
    assert (bool(pm.reachable(A, B)), bool(pm.reachable(A, B, field="GF(2)"))) == (True, False)
    assert pm.kalman(A, "[1; K]", "[1, 1]").assumptions == ("K ≠ 0",)
    with pytest.raises(pm.InputError, match=r"depends on.*K"):
        pm.stabilizable("[K, 0; 0, 1]", "[0; 1]")
    with pytest.raises(pm.InputError, match="finite field"):
        pm.stabilizable(A, B, field="GF(7)", time="continuous")
