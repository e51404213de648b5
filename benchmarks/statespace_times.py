"""Every state-space method on dense systems of order 8, with two inputs and two outputs."""

from collections.abc import Callable
from random import Random

import pmteach as pm
from hiding import blocks, invertible
from structure_times import SEEDS, best

N = 8
# Slow modes, one nilpotent block of order 2, and one of order 1.
PENCIL = ("[s+1, 1; -2, s]", "[s-2, 1; 0, s-2]", "s+3", "[1, s; 0, 1]", "1")


def problems(seed: int) -> dict[str, Callable[[], pm.Result]]:
    chance = Random(seed)

    def dense(m: int = N, n: int = N, low: int = -9) -> pm.Matrix:
        return pm.matrix([[chance.randint(low, 9) for _ in range(n)] for _ in range(m)])

    A, B, C, K, I = dense(), dense(N, 2), dense(2, N), dense(1, N), pm.matrix(f"eye({N})")
    A2, A3, A4, A5, thin = dense(), dense(), dense(), dense(), dense(N, 5)
    s = pm.poly("s")
    G = C @ (I * s - A).inverse() @ B
    P = invertible(N, chance) @ blocks(*PENCIL) @ invertible(N, chance)
    E, F = P(1) - P(0), -P(0)
    improper = C @ P.inverse() @ B
    T = invertible(N, chance)
    repeated = T @ blocks(*["[0, 1; -2, -3]"] * 2, "[1, 1; 0, 2]", "[3, 0; 1, 4]") @ T.inverse()
    delayed = [dense(low=0) / 100, dense(low=0) / 100]
    b, c, target = dense(N, 2, 0), dense(2, N, 0), dense(N, 1, 0)
    shift = pm.matrix([[int(i == j + 1) for j in range(N)] for i in range(N)])
    polynomial = A2 * s + A3
    quadratic = (I * s - repeated - I * 10) @ (I * s - T @ (shift * 2 + I * 7) @ T.inverse())
    compartments = "(z^7+2z^3+1)/(z^8-z^7/4-z^5/8-z^2/8-1/4)"
    return {
        "reachable": lambda: pm.reachable(A, B),
        "controllable": lambda: pm.controllable(A, B),
        "stabilizable": lambda: pm.stabilizable(repeated, B[:, 0]),
        "observable": lambda: pm.observable(A, C),
        "reconstructable": lambda: pm.reconstructable(A, C, test="rank"),
        "detectable": lambda: pm.detectable(repeated, K),
        "dual_system": lambda: pm.dual_system(A, B, C),
        "kalman": lambda: pm.kalman(repeated, B[:, 0], K),
        "normal": lambda: pm.normal(G),
        "structural_decomposition": lambda: pm.structural_decomposition(G),
        "cyclic_realization": lambda: pm.cyclic_realization(G),
        "normalizing_feedback": lambda: pm.normalizing_feedback(repeated, B, C),
        "singular_system": lambda: pm.singular_system(E, F, B, C),
        "fundamental_matrices": lambda: pm.fundamental_matrices(E, F),
        "consistent_states": lambda: pm.consistent_states(E, F, B),
        "singular_response": lambda: pm.singular_response(E, F, B, target),
        "standard_system": lambda: pm.standard_system(E, F, B),
        "singular_reachable": lambda: pm.singular_reachable(E, F, B),
        "singular_observable": lambda: pm.singular_observable(E, F, C),
        "cyclic_pair": lambda: pm.cyclic_pair(E, F),
        "descriptor_realization": lambda: pm.descriptor_realization(improper),
        "kronecker_product": lambda: pm.kronecker_product(A, A2[:4, :4]),
        "sylvester": lambda: pm.sylvester(A, A2, A3),
        "generalized_sylvester": lambda: pm.generalized_sylvester(A, A2, A3, A4, A5),
        "lyapunov": lambda: pm.lyapunov(A),
        "roth": lambda: pm.roth(thin, thin.T, thin @ A2[:5, :] - A3[:, :5] @ thin.T),
        "rational_solution": lambda: pm.rational_solution(polynomial, I * s - A, A4),
        "solvents": lambda: pm.solvents(quadratic),
        "observer": lambda: pm.observer(A, B, C),
        "reduced_observer": lambda: pm.reduced_observer(A, B, C),
        "functional_observer": lambda: pm.functional_observer(A, B, C, K),
        "perfect_observer": lambda: pm.perfect_observer(E, F, B, C, unknown=target),
        "perfect_observer_2d": lambda: pm.perfect_observer_2d(I, A, B, A2[:6, :], horizontal=4),
        "positive": lambda: pm.positive(delayed, b, c),
        "positive_stability": lambda: pm.positive_stability(delayed),
        "interval_stability": lambda: pm.interval_stability([M / 2 for M in delayed], delayed),
        "positive_reachable": lambda: pm.positive_reachable([shift * 0, shift], I[:, 0]),
        "minimum_energy": lambda: pm.minimum_energy(delayed, b, target, horizon=N),
        "positive_realization": lambda: pm.positive_realization(compartments),
    }


def time_state_space() -> None:
    print(f"\nState-space methods at order {N}, with steps: the slowest of three")
    each_seed = [problems(seed) for seed in SEEDS]
    for name in each_seed[0]:
        calls = [found[name] for found in each_seed]
        assert all(call().verify() for call in calls), name
        slowest = max(best(lambda call=call: call().steps) for call in calls)
        print(f"  {name:42} {slowest * 1000:5.0f} ms")
