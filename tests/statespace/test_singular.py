"""Singular systems with a planted Weierstrass form, against NumPy and by simulation."""

import numpy as np
import pytest
from scipy.linalg import expm

import pmteach as pm
from planted import (
    OTHER_FIELDS,
    array,
    chain,
    close,
    exact,
    integers,
    pencil,
    rank,
    transfer_at,
    unnoticed,
    with_roots,
)
from samples import assert_shows_itself

s = pm.poly("s")
# The finite modes, and the sizes of the nilpotent blocks.
PLANTED = [((-1, -2), (2, 1)), ((0, 1), ()), ((), (3,)), ((-1,), (1,)), ((), (1,)), ((1,), (3,))]
IRREGULAR = ("[1, 0; 0, 0]", "[0, 1; 0, 0]")


def system(slow, fast):
    E, A, _, _ = pencil(1, slow, fast)
    rng, n = np.random.default_rng(2), len(A)
    return E, A, integers(rng, n, 2), integers(rng, 1, n), integers(rng, n, 1, low=1, high=5)


@pytest.mark.parametrize(("slow", "fast"), PLANTED)
def test_the_slow_and_the_fast_part_are_those_planted(slow, fast):
    E, A, B, C, _ = system(slow, fast)
    result = pm.singular_system(E, A, B, C)
    (J, B1, C1), (N, B2, C2) = (map(array, part) for part in (result.slow, result.fast))
    assert (result.index, len(J), len(N) - rank(N)) == (max(fast, default=0), len(slow), len(fast))
    assert close(np.poly(np.linalg.eigvals(J)), np.poly(slow))
    parts = transfer_at(0.5, J, B1, C1) + transfer_at(0.5, np.eye(len(N)), B2, C2, N)
    assert close(parts, transfer_at(0.5, A, B, C, E))
    assert_shows_itself(result)
    assert_shows_itself(pm.singular_system(E, A))


@pytest.mark.parametrize(("slow", "fast"), PLANTED)
def test_the_fundamental_matrices_sum_to_the_inverse(slow, fast):
    E, A, *_ = system(slow, fast)
    result = pm.fundamental_matrices(E, A, count=10)
    assert list(result.matrices) == list(range(-max(fast, default=0), 10))
    total = sum(array(M) * 20.0 ** (-k - 1) for k, M in result.matrices.items())
    assert close(total, np.linalg.inv(20 * E - A))
    assert_shows_itself(result)


@pytest.mark.parametrize(("slow", "fast"), PLANTED)
def test_the_response_to_a_ramp_against_the_matrix_exponential(slow, fast):
    (E, A, U, V), (_, _, B, _, x0), k = pencil(1, slow, fast), system(slow, fast), len(slow)
    b, N = np.linalg.solve(U, B).sum(1), np.linalg.solve(U, E @ np.linalg.inv(V))[k:, k:]
    with_ramp = np.zeros((k + 2, k + 2))
    with_ramp[:k, :k], with_ramp[:k, k], with_ramp[k, k + 1] = chain(slow), b[:k], 1
    result = pm.singular_response(E, A, B, x0, input="ramp")
    times, found = result.simulate([0.0, 0.4, 1.5])
    for t, x in zip(times, found.T, strict=True):
        x1 = expm(with_ramp * t) @ [*(V @ x0)[:k, 0], 0, 1]
        assert close(V @ x, np.array([*x1[:k], *(-b[k:] * t - N @ b[k:])]))
    error = (V @ (x0 - array(result.start)))[k:]
    for j, impulse in enumerate(result.impulses, start=1):
        assert close((V @ array(impulse))[k:], -np.linalg.matrix_power(N, j) @ error)
    assert close(np.linalg.matrix_power(N, len(result.impulses) + 1) @ error, error * 0)
    states = pm.consistent_states(E, A, B, input="ramp")
    assert states.basis.shape[1] == k
    assert states.contains(result.start)
    assert states.contains(x0) == result.consistent == (not fast)
    assert_shows_itself(result)
    assert_shows_itself(states)


@pytest.mark.parametrize(("slow", "fast"), PLANTED)
def test_a_discrete_response_solves_the_singular_and_the_standard_system(slow, fast):
    E, A, B, _, x0 = system(slow, fast)
    result = pm.singular_response(E, A, B, x0, input="[z/(z-2); z/(z-1)^2]", time="discrete")
    x, u = result.simulate(list(range(7)))[1], np.array([2.0 ** np.arange(12), np.arange(12)])
    assert close(E @ x[:, 1:], A @ x[:, :-1] + B @ u[:, :6])
    assert close(x[:, :1], array(result.start))
    standard = pm.standard_system(E, A, B, time="discrete")
    forcing = sum(array(M) @ u[:, k : k + 6] for k, M in enumerate(standard.B))
    assert close(x[:, 1:], array(standard.A) @ x[:, :-1] + forcing)
    F, G = standard.constraints
    assert (standard.index, F.shape[0]) == (max(fast, default=0), sum(fast))
    ahead = sum(array(M) @ u[:, k] for k, M in enumerate(G.coefficients()))
    assert close(array(F) @ x[:, 0] + ahead, np.zeros(sum(fast)))
    assert_shows_itself(result)
    assert_shows_itself(standard)


def test_a_step_across_two_capacitors_divides_at_once_and_then_leaks():
    result = pm.singular_response("[1, -1; 0, 0]", "[0, 1; -1, -1]", "[0; 1]", "[0; 0]")
    t, (first, second) = result.simulate([0.0, 1.0, 3.0])
    assert close(second, np.exp(-t / 2) / 2)
    assert close(first, 1 - second)


@pytest.mark.parametrize(
    ("b", "slow", "fast", "impulses"),
    [
        ((0, 1, 0, 1), True, True, True),
        ((1, 0, 0, 1), False, True, True),
        ((0, 1, 1, 0), True, False, False),
        ((0, 0, 0, 0), False, False, False),
        ((0, 1, 0, 1, 0), True, False, True),
    ],
)
def test_reachability_and_observability_part_by_part(b, slow, fast, impulses):
    E, A, U, _ = pencil(3, (-1, 2), (2, 1)[: len(b) - 3])
    B = U @ np.array([b]).T
    for result in (pm.singular_reachable(E, A, B), pm.singular_observable(E.T, A.T, B.T)):
        assert (result.slow, result.fast, result.impulses) == (slow, fast, impulses)
        assert bool(result) == (slow and fast)
        lost = {mode for mode in (-1, 2) if rank(np.hstack([mode * E - A, B])) < len(A)}
        assert {float(mode.point) for mode in result.modes} == lost
        assert unnoticed(result, slow=not slow, fast=not fast, impulses=not impulses) == []
        assert_shows_itself(result)


@pytest.mark.parametrize(("slow", "fast"), PLANTED)
def test_nilpotent_blocks_do_not_spoil_a_cyclic_pair(slow, fast):
    result = pm.cyclic_pair(*pencil(1, slow, fast)[:2])
    assert (bool(result), result.minimal) == (True, with_roots(slow))
    assert_shows_itself(result)


def test_a_mode_with_two_chains_does():
    result = pm.cyclic_pair("[1, 0, 1; 0, 1, 0; 0, 0, 0]", "[2, 0, 0; 0, 2, 0; 0, 0, 1]")
    assert (bool(result), result.minimal, result.characteristic) == (False, s - 2, (s - 2) ** 2)
    assert unnoticed(result, minimal=result.characteristic, characteristic=s - 2) == []
    assert_shows_itself(result)


@pytest.mark.parametrize(
    ("G", "order"),
    [
        ("[0, 0]", 0),
        ("[1, 2; 3, 4]", 0),
        ("1/(s+1) + 2", 1),
        ("s", 2),
        ("s^3/(s+1)", 4),
        ("[s, s; s, s+1]", 2),
        ("[s, 0; 0, s]", 4),
        ("[s^2, s; s, 1]", 3),
        ("[s^2, 1/s; s, 5]", 4),
    ],
)
def test_a_descriptor_realization_has_the_least_order(G, order):
    result = pm.descriptor_realization(G)
    matrices = map(array, (result.A, result.B, result.C, result.E))
    assert close(transfer_at(0.5, *matrices) + array(result.D), array(pm.matrix(G), "1/2"))
    assert result.order == order
    assert_shows_itself(result)


@pytest.mark.parametrize(("slow", "fast"), PLANTED)
def test_a_realization_is_no_larger_than_the_system_it_came_from(slow, fast):
    E, A, B, C, _ = exact(*system(slow, fast))
    G = C @ (E * s - A).inverse() @ B
    found = pm.descriptor_realization(G)
    assert found.C @ (found.E * s - found.A).inverse() @ found.B + found.D == G
    assert found.order <= len(slow) + sum(size for size in fast if size > 1)
    assert found.verify()


@pytest.mark.parametrize(("E", "A"), [IRREGULAR, ("0", "0")])
def test_a_singular_pencil_has_a_witness(E, A):
    result = pm.singular_system(E, A)
    assert (bool(result), result.index, result.witness.is_zero()) == (False, None, False)
    assert ((pm.matrix(E) * s - pm.matrix(A)) @ result.witness).is_zero()
    assert_shows_itself(result)


NEED_REGULARITY = [
    (pm.fundamental_matrices, ()),
    (pm.cyclic_pair, ()),
    (pm.consistent_states, ("[1; 1]",)),
    (pm.standard_system, ("[1; 1]",)),
    (pm.singular_reachable, ("[1; 1]",)),
    (pm.singular_observable, ("[1, 1]",)),
    (pm.singular_response, ("[1; 1]", "[1; 0]")),
]


@pytest.mark.parametrize(("method", "rest"), NEED_REGULARITY)
def test_a_singular_pencil_and_a_misfit_are_refused(method, rest):
    with pytest.raises(pm.InputError, match="needs a regular system"):
        method(*IRREGULAR, *rest)
    with pytest.raises(pm.InputError, match=r"A is 2×2.*E is 3×3"):
        method("eye(3)", "eye(2)", *rest)


def test_a_state_or_an_input_that_does_not_fit():
    with pytest.raises(pm.InputError, match=r"A is 2×2.*x0 is 3×1"):
        pm.singular_response(1, "eye(2)", "[1; 1]", "[1; 2; 3]")
    with pytest.raises(pm.InputError, match=r"B is 2×1.*input is 2×1"):
        pm.consistent_states(1, "eye(2)", "[1; 1]", input="[1/s; 1/s]")
    with pytest.raises(pm.InputError, match="strictly proper"):
        pm.consistent_states(1, "eye(2)", "[1; 1]", input="s/(s+1)")


def test_tampering_is_noticed():
    E, A, B, C, x0 = system(*PLANTED[0])
    parts = pm.singular_system(E, A, B, C)
    slow = parts.slow._replace(B=parts.slow.B * 2)
    assert unnoticed(parts, "left", "right", index=1, slow=slow) == []
    assert unnoticed(pm.singular_system(*IRREGULAR), "witness") == []
    series = pm.fundamental_matrices(E, A)
    assert unnoticed(series, index=1, matrices=series.matrices | {2: series.matrices[1]}) == []
    assert unnoticed(pm.consistent_states(E, A, B), "offset", "basis") == []
    assert unnoticed(pm.singular_response(E, A, B, x0), "transform", "start", impulses=()) == []
    standard = pm.standard_system(E, A, B)
    fewer = tuple(M[1:, :] for M in standard.constraints)
    assert unnoticed(standard, "A", "multiplier", B=standard.B[:1], constraints=fewer) == []
    assert unnoticed(pm.descriptor_realization("s^2/(s+1)"), "E", "A", "B", "C", "D") == []


@pytest.mark.parametrize(("field", "c"), OTHER_FIELDS)
def test_other_fields(field, c):
    E, A = f"[1, {c}; 0, 0]", f"[{c}, 0; 0, 1]"
    assert pm.singular_system(E, A, field=field).index == 1
    assert pm.descriptor_realization(f"{c}*s + 1/s", field=field).order == 3
    for method, rest in NEED_REGULARITY:
        assert_shows_itself(method(E, A, *rest, field=field))


def test_a_parameter_that_changes_the_index_is_assumed_away():
    result = pm.singular_system("[1, 0; 0, K]", "eye(2)")
    assert (result.index, result.assumptions) == (0, ("K ≠ 0",))
