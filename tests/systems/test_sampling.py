"""The zero-order hold, and the exchange with python-control."""

import sys
from dataclasses import replace

import control
import numpy as np
import pytest
from scipy.signal import cont2discrete, dimpulse

import pmteach as pm
from plants import DISTILLATION, floats, impulse, plant
from samples import assert_shows_itself


@pytest.mark.parametrize("seed", range(18))
def test_against_scipy(seed):
    G = plant(seed, feedthrough=seed > 11)
    system, result = pm.realize(G), pm.sample(G, "0.25")
    theirs = cont2discrete(tuple(map(floats, (system.A, system.B, system.C, system.D))), 0.25)
    expected = np.array(dimpulse(theirs, n=12)[1]).transpose(1, 2, 0)
    assert impulse(result.matrix, 12) == pytest.approx(expected, abs=1e-9)
    assert pm.smith_mcmillan(result.matrix).degree == system.order
    assert_shows_itself(result)


def test_integrators_stay_exact():
    result = pm.sample("1/s^2", 1)
    assert (result.matrix, result.exact) == (pm.matrix("(z+1)/(2(z-1)^2)"), True)
    assert_shows_itself(pm.sample("[K/s^3, 2]", "T"))
    for G in ("1/(s^2 (s+1))", "[1, 2; 3, 6]/(s^2 (s+1))"):
        result = pm.sample(G, 0.1)
        assert pm.poly("(z-1)^2").divides(pm.smith_mcmillan(result.matrix).pole_polynomial)
        assert not result.exact
        assert "approximate" in repr(result)
        assert not replace(result, matrix=result.matrix * "1.00001").verify()


@pytest.mark.parametrize("G", ["s/(s+1)^3", "[1/(s+1), 1/(s+2); 2/(s+2), 1/(s+2)]", "s^2/(s+1)^6"])
def test_a_zero_at_the_origin_stays_exact(G):
    result = pm.sample(G, 0.01)
    assert result.matrix(1) == pm.matrix(G)(0)
    assert_shows_itself(result)


def test_a_textbook_value_and_an_oscillator():
    assert pm.sample("1/(s(s+1))", 1, digits=3).matrix == pm.matrix(
        "(0.368z+0.264)/((z-1)(z-0.368))"
    )
    assert pm.jury(pm.sample("1/(s^2+1)", 0.3).matrix[0, 0].denominator).verdict == "marginal"


def test_fast_sampling_keeps_its_digits():
    numerator = pm.sample("1/(s+1)^4", "1e-5").matrix[0, 0].numerator
    assert [float(c) * 24e20 for c in numerator.coefficients()] == pytest.approx(
        [1, 11, 11, 1], rel=1e-3
    )


@pytest.mark.parametrize(
    ("G", "period", "message"),
    [
        ("1/(z-1)", 1, "already"),
        ("1/s", 0, "positive"),
        ("1/s", "s", "positive"),
        ("1/(s+1)", "T", "value for T"),
        ("[1/s, s]", 1, r"Entry \(1, 2\)"),
        ("1/(s-1)", "1e9", "shorter"),
    ],
)
def test_messages(G, period, message):
    with pytest.raises(pm.PmteachError, match=message):
        pm.sample(G, period)


def test_reading_python_control():
    assert pm.matrix(control.tf([1, 0.1], [2, 3, 0])) == pm.matrix("(s+0.1)/(2s^2+3s)")
    assert pm.poly(control.tf([1], [1, -0.5], 0.1)) == pm.poly("1/(z-0.5)")
    assert pm.matrix(control.ss([[0, 1], [-2, -3]], [[0], [1]], np.eye(2), 0)) == pm.matrix(
        "[1; s]/(s^2+3s+2)"
    )
    assert pm.matrix(control.ss([], [], [], [[2]])) == 2
    assert pm.place_poles(control.tf(1, [1, 1, 0]), "(s+2)^3").controller == pm.poly("(7s+8)/(s+5)")
    with pytest.raises(pm.InputError, match="no transfer matrix"):
        pm.matrix(control.frd([1, 2], [1, 2]))


def test_writing_python_control():
    G = pm.matrix(DISTILLATION)
    expected = np.array([[complex(g) for g in row] for row in G("2i")])
    for system in (pm.to_control(G), pm.realize(G).to_control()):
        assert system(2j) == pytest.approx(expected)
        assert system.isctime(strict=True)
    assert pm.to_control("[z^-1, 0]").dt is True
    assert pm.sample("1/s", 0.5).to_control().dt == 0.5
    assert pm.realize("2").to_control().nstates == 0
    with pytest.raises(pm.InputError, match="Use sample"):
        pm.to_control("1/s", dt=1)


def test_python_control_is_optional(monkeypatch):
    monkeypatch.setitem(sys.modules, "control", None)
    with pytest.raises(pm.PmteachError, match="pip install control"):
        pm.to_control("1/s")
