"""Floats are cleaned of their rounding noise, with a note, and typed digits are meant."""

import io
from decimal import Decimal

import control
import numpy as np
import pytest

import pmteach as pm

pytestmark = pytest.mark.filterwarnings("ignore::scipy.signal.BadCoefficients")


def says(result, words):
    return any(words in note for note in result.notes)


def counts(G):
    p = pm.poly(G).denominator
    return tuple((pm.routh if p.var == "s" else pm.jury)(p).counts)


def rotated(system, random):
    turn = np.linalg.qr(random.normal(size=system.A.shape))[0]
    return control.similarity_transform(system, turn)


def test_an_integrator_stays_one():
    result = pm.response(control.c2d(control.tf(1, [1, 1, 0]), 0.2))
    assert result.metrics().final_value is None
    assert says(result, "z - 1")
    assert pm.deadbeat(control.c2d(control.tf(1, [1, 3, 2, 0]), 0.1)).settling_time == 3


def test_an_oscillator_stays_marginal():
    system = control.c2d(control.tf(1, [1, 0, 1]), 0.1)
    table = pm.jury(pm.matrix(system)[0, 0].denominator)
    assert (table.verdict, bool(table.notes)) == ("marginal", True)
    assert pm.jury(pm.matrix(system, tolerance=0)[0, 0].denominator).verdict == "stable"
    longer = control.c2d(control.tf(1, np.polymul([1, 0, 1], [1, 1])), 0.1).den[0][0]
    assert pm.jury(np.poly1d(longer), var="z").verdict == "marginal"


def test_a_noise_coefficient_gives_no_zero():
    result = pm.smith_mcmillan(control.tf([8.881784197001252e-16, 1], [1, 3, 2]))
    assert result.zeros == ()
    assert says(result, "read as 0")


def test_a_common_factor_cancels():
    G = control.tf(np.poly([np.pi / 3, -np.e]), np.poly([np.pi / 3, -np.sqrt(2), -np.sqrt(3)]))
    result = pm.realize(G)
    assert result.order == 2
    assert says(result, "in common")
    assert says(result, "unstable factor")


def test_the_degree_of_a_converted_matrix():
    B, C = [[1, 0.5], [0.1, 1]], [[1, 0.7], [0.2, 1]]
    short = control.ss([[-1, 0.3], [0.2, -2]], B, C, 0)
    assert pm.realize(control.tf(short)).order == 2
    long = control.ss([[-np.pi, 0.3], [0.2, -np.e]], B, C, 0)
    result = pm.realize(control.tf(long))
    assert says(
        result, f"as given it is {result.order}, and a change in the last digits makes it 2"
    )
    assert (pm.realize(long).order, pm.realize(long).notes) == (2, ())


def test_a_rank_within_rounding():
    saved = io.BytesIO()
    np.savetxt(saved, [[0.1, 0.2], [0.3, 0.6]])
    assert pm.matrix(saved.getvalue()) == pm.matrix("[0.1, 0.2; 0.3, 0.6]")
    assert says(pm.smith(np.outer([1, np.pi], [np.e, np.sqrt(2)])), "makes it 1")
    assert says(pm.jordan(np.array([[np.pi, 1], [1e-9 / 3, np.pi]])), "lies within their rounding")


def test_what_the_floats_cannot_tell_is_said():
    fast = control.c2d(control.tf(1, [1, 3, 5, 4, 3, 1]), 0.001)
    assert says(pm.feedback(fast, 0.1), "cannot tell")
    in_states = control.c2d(control.ss(control.tf(1, [1, 3, 5, 4, 3, 1])), 0.001)
    assert counts(in_states) == (5, 0, 0)


@pytest.mark.parametrize(
    "pole", ["0.999999", 0.999999, 1 - 1e-11, "0.9999999999999999", Decimal("0." + "9" * 17)]
)
def test_digits_that_are_meant(pole):
    table = pm.jury(pm.poly("z") - pole)
    assert (table.verdict, table.notes) == ("stable", ())


def test_small_numbers_that_are_meant():
    circuit = control.tf(1, [1e-18 / 3, 1e-9 / 3, 1])
    faint = control.tf([1e-17 / 3, 1e-17 / 7], [1, 1 / 3, 1 / 7])
    near = control.tf([1, 1 / 3 + 1e-7], np.poly([-1 / 3, -2 / 3]))
    for system in (circuit, faint, near):
        assert pm.matrix(system) == pm.matrix(system, tolerance=0)


def test_the_tolerance():
    assert pm.poly(1.0000001, tolerance=1e-6) == 1 != pm.poly(1.0000001)
    assert pm.poly("1.0000001", tolerance=1e-6) != 1
    assert pm.poly("0.3") != 0.1 + 0.2
    for tolerance in (-1, 1, "0", float("nan"), True, None):
        with pytest.raises(pm.InputError, match="tolerance"):
            pm.matrix(1, tolerance=tolerance)


BOUNDARIES = [[], [0], [0, 0], [2j, -2j], [0, 1.5j, -1.5j]]


@pytest.mark.parametrize("seed", range(15))
def test_conversions_keep_the_poles_where_they_were(seed):
    random = np.random.default_rng(seed)
    stable = list(-np.round(10 ** random.uniform(-0.7, 1, random.integers(2, 4)), 2))
    boundary = BOUNDARIES[seed % 5]
    G = control.tf([1, 0.77], np.poly(stable + boundary).real)
    period = random.uniform(0.05, 1)
    turned = rotated(control.ss(G), random)
    for system in (turned, control.tf(turned), control.tf(control.ss(G))):
        assert counts(system) == (len(stable), len(boundary), 0)
        assert pm.poly(system).numerator.degree() == 1
        assert complex(pm.poly(system)("0.3i")) == pytest.approx(G(0.3j), rel=1e-7)
    for system in (G.sample(period), G.sample(period, "tustin"), turned.sample(period)):
        assert counts(system) == (len(stable), len(boundary), 0)
        assert complex(pm.poly(system)("2i")) == pytest.approx(system(2j), rel=1e-7)


@pytest.mark.parametrize("seed", range(6))
def test_a_hidden_mode_is_found_in_any_basis(seed):
    random = np.random.default_rng(seed)
    A = np.array([[0.6, 0, 0], [1, -1.3, 1], [0.5, 0, -2.1]])
    B, C = np.array([[0, 0], [1, 0.2], [0.4, 1]]), random.normal(size=(2, 3))
    size = 1 + seed % 2
    matrices = (A, B[:, :size], C[:size]) if seed < 3 else (A.T, C[:size].T, B[:, :size].T)
    system = rotated(control.ss(*matrices, 0), random)
    loop = pm.feedback(system, "0.01")
    assert (loop.stable, loop.hidden, loop.verify()) == (False, (pm.poly("s - 0.6"),), True)
    assert pm.realize(system).order == 2


def test_degenerate_systems():
    assert pm.matrix(control.ss([[0]], [[1 / 3]], [[3.0]], 0)) == pm.poly(1 / 3) * pm.poly("3/s")
    assert pm.feedback(control.ss([[1 / 3]], [[0]], [[1 / 7]], 0), 1).stable is False
    assert pm.matrix(control.tf([[[0], [1 / 3]]], [[[1], [1]]])) == pm.matrix([0, 1 / 3])
