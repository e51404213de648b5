"""Responses and their figures on decimal and sampled plants, against SciPy and python-control."""

import math
from random import Random

import control
import numpy as np
import pytest
from scipy import signal

import pmteach as pm


def decimal_plant(seed):
    """A stable plant of order 1 to 5 as text, and its numerator and denominator in floats."""
    chance = Random(seed)

    def number(low, high):
        return round(chance.uniform(low, high), 2)

    factors = [[1, number(0.3, 3)] for _ in range(seed % 2)]
    factors += [[1, number(0.3, 2), number(0.5, 6)] for _ in range(chance.randint(1 - seed % 2, 2))]
    top = [number(-1, 1), number(0.5, 4) * chance.choice([-1, 1])]

    def written(coefficients):
        return "(" + "+".join(f"({c})s^{k}" for k, c in enumerate(coefficients[::-1])) + ")"

    bottom = np.array([1.0])
    for factor in factors:
        bottom = np.polymul(bottom, factor)
    return f"{written(top)}/({''.join(map(written, factors))})", top, bottom


def figures_of(y, t, final):
    info = control.step_info(y, t, final_output=final)
    return [info[name] for name in ("RiseTime", "Overshoot", "SettlingTime")]


@pytest.mark.parametrize("seed", range(8))
def test_decimal_plants(seed):
    text, top, bottom = decimal_plant(seed)
    t = np.linspace(0, 80, 16001)
    y = signal.step((top, bottom), T=t)[1]
    result = pm.response(text, t=t[::100])
    assert result.y[0, 0] == pytest.approx(y[::100], abs=1e-8)
    final = top[-1] / bottom[-1]
    assert result.metrics()[:3] == pytest.approx(figures_of(y, t, final), abs=0.011)
    assert result.metrics()[3:] == pytest.approx((final, 1 - final))


@pytest.mark.parametrize("seed", range(9))
def test_sampled_plants(seed):
    """Behind a hold, the samples of the step response are those of the continuous plant."""
    text, top, bottom = decimal_plant(seed)
    period = [0.5, 0.05, 0.005][seed % 3]
    k = np.arange(round(80 / period) + 1)
    y = signal.step((top, bottom), T=k * period)[1]
    result = pm.response(pm.sample(text, period, digits=30), t=k[::37])
    assert result.y[0, 0] == pytest.approx(y[::37], abs=1e-8)
    assert result.verify()
    expected = figures_of(y, k, top[-1] / bottom[-1])
    assert result.metrics()[:3] == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize(
    "G", ["1/((z+0.99)^2 (z-0.9))", "z/(z^2+1.9z+0.99)^2", "1/(z^5 (z-1))", "1/(z^2+1)"]
)
def test_samples_far_apart_are_those_of_the_difference_equation(G):
    every = pm.response(G, t=600).y[0, 0]
    picked = [0, 3, 14, 15, 333, 600]
    assert pm.response(G, t=picked).y[0, 0] == pytest.approx(every[picked], abs=1e-8)


def test_a_slow_plant_sampled_fast():
    result = pm.response(pm.sample("1/(10s+1)", 0.001))
    assert result.metrics()[:3] == (21972, 0, 39121)
    assert "39121" in repr(result)
    assert any("stop at sample 2000" in note for note in result.notes)
    assert not any("stop at" in note for note in pm.response("1/(z-0.5)", t=2000).notes)


@pytest.mark.parametrize("damping", [1e-2, 1e-4, 3e-6, 1e-8])
def test_light_damping_settles_after_its_last_crest_outside_the_band(damping):
    metrics = pm.response(f"1/(s^2+{2 * damping}s+1)").metrics()
    half_cycle = math.pi / math.sqrt(1 - damping**2)
    crest = math.floor(math.log(50) / damping / half_cycle) * half_cycle
    assert crest <= metrics.settling_time <= crest + 0.3
    assert metrics.overshoot == pytest.approx(100 * math.exp(-damping * half_cycle), rel=1e-9)


def test_a_slowly_dying_alternation():
    metrics = pm.response("1.9999/(z+0.9999)").metrics()
    assert metrics.settling_time == math.ceil(math.log(0.02) / math.log(0.9999))


def texts_in(axes):
    return [text.get_text() for text in axes.texts if text.get_text()]


def test_an_impulse_that_is_left_out_is_mentioned():
    result = pm.response("[1/(s+1), s/(s+1)]", input="impulse")
    assert ["impulse at t = 0" in note for note in result.notes] == [True]
    assert [texts_in(axes) for axes in result.plot().axes] == [[], ["Impulse at t = 0 not drawn"]]
    assert not pm.response("s/(s+1)").notes
    assert not pm.response("z/(z-0.5)", input="impulse").notes


def test_an_unstable_hidden_mode_is_mentioned():
    (note,) = pm.response(pm.transfer("[1,0;0,-1]", "[0;1]", "[1,1]")).notes
    assert "unstable mode" in note


@pytest.mark.parametrize(
    ("result", "widest", "listed"),
    [
        (lambda: pm.smith_mcmillan("(s+500)/(s^2+2s+5)"), 10, ["Off the map: zero at −500"]),
        (lambda: pm.feedback("(z+40)/(z^2-z)", 0.01), 4, ["Off the map: zero at −40"]),
        (lambda: pm.routh("(s+1)(s^2+s+1)(s-900)"), 10, ["Off the map: root at 900"]),
        (lambda: pm.coprime("(s+1)(s+2)(s+3)", "s^2+10000"), 10, ["Off the map: B at 0 ± 100i"]),
        (lambda: pm.smith_mcmillan("(s+5)/((s+1)(s+12))"), 20, []),
        (
            lambda: pm.smith_mcmillan("(z+0.99999)/((z-1)(z-0.999))"),
            0.01,
            ["Off the map: zero at −0.99999"],
        ),
    ],
)
def test_a_far_point_is_named_and_does_not_shrink_the_plot(result, widest, listed):
    axes = result().plot().axes[0]
    assert np.ptp(axes.get_xlim()) < widest
    assert texts_in(axes) == listed
