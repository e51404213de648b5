"""The loop lab, driven as its front end drives it."""

import numpy as np
import pytest

import pmteach as pm
from pmteach.widgets._examples import PLANTS
from pmteach.widgets._loop_designs import TITLES
from widget_driver import do, shown


def parts(*arguments, **options):
    controls = pm.widgets.LoopLab(*arguments, **options).children[2]
    return controls, controls._view


def curves(view, chart, panel, *, faint=False):
    lines = view._charts._charts[chart].figure.axes[panel].lines
    return [line.get_xydata().T for line in lines if line.get_alpha() == (0.25 if faint else 1)]


@pytest.mark.parametrize("name", PLANTS)
def test_every_plant_with_every_design(name):
    controls, view = parts()
    do(controls.group, "example", text=name)
    assert "well-posed and internally stable" in shown(view)
    do(view, "derive")
    for design in TITLES:
        text = do(view, "design", text=design)
        if "Give a sampling period" in text:
            assert controls._player.layout.display == "none"
        else:
            assert controls._player.result.verify()
            assert view._html.count("<svg") == 3 or "No design attains" in text


def test_the_plots_are_those_of_the_loop_and_keep_the_last_design():
    _, view = parts("[1/(s+1), 1/(s+2); 0, 1/s]", design="integral")
    do(view, "channel", text="1")
    loop, first = view._answer.outcome.loop, curves(view, 0, 0)
    maps = [[loop.transfer, loop.control], [loop.disturbance, -loop.controller @ loop.disturbance]]
    for chart, panel in np.ndindex(2, 2):
        for i, (t, y) in enumerate(curves(view, chart, panel)):
            assert y == pytest.approx(pm.response(maps[chart][panel], t=t).y[i, 1], abs=1e-9)
    assert len(first) == 2
    assert not curves(view, 0, 0, faint=True)
    do(view, "slide", "Pair, real part", "-4")
    assert view._answer.outcome.loop.characteristic(pm.poly("-4+1.4i")) == 0
    assert np.array_equal(curves(view, 0, 0, faint=True), first)


def test_the_weight_trades_error_for_control():
    _, view = parts("1/(s(s+1))", design="least_squares")
    peaks = []
    for position in ("4", "13"):
        do(view, "slide", "Weight on the control", position)
        peaks.append(abs(curves(view, 0, 1)[0][1]).max())
    assert peaks == pytest.approx([1000**0.5, 1], rel=1e-6)  # u(0) is 1/√weight
    assert "positive weight" in do(view, "slide", "Weight on the control", "0")
    assert "<svg" not in view._html


def test_a_typed_controller():
    controls, view = parts("1/(s-1)", controller="(s-1)/(s+1)")
    assert "cancels between plant and controller" in shown(view)
    for text, message in [
        ("<b>x</b>", "C:"),
        ("[1, 1]", "must be 1×1"),
        ("1-s", "ill-posed"),
    ]:
        do(view, "text", text=text)
        assert message in do(view, "apply")
        assert "<svg" not in view._html
        assert "<b>" not in view._html
    do(view, "text", text="3+1/s+s")
    do(controls.inputs[0], "cell", "0,0", "1/(s^2+1)")
    do(controls, "solve")
    assert "derivatives" in shown(view)  # the controller has outlasted the plant


def test_sampling_and_ramps():
    _, view = parts("1/s^2", design="least_squares", period=1)
    assert "ramp" in shown(view)
    assert "steady-state error 0" in do(view, "reference", text="ramp")
    do(view, "period", text="-1")
    assert "positive number" in do(view, "apply")
    assert "Mend the sampling period" in do(view, "design", text="deadbeat")
    do(view, "period", text="")
    assert "Give a sampling period" in do(view, "apply")


@pytest.mark.parametrize(
    ("P", "message"),
    [("[1/s, s]", "Entry (1, 2) of the plant"), ("i/s", "real coefficients"), ("0", "zero")],
)
def test_plants_that_cannot_be_used(P, message):
    assert message in shown(parts(P)[0])


@pytest.mark.parametrize(
    "P", ["2", "1/(s+1)", "z^-1", "[1/s; 1/(s+1)]", "[1/z, 1/(z-2)]", "1/(1e6s+1)"]
)
def test_odd_plants(P):
    _, view = parts(P)
    assert view._html.count("<svg") == 3
    for design in TITLES:
        do(view, "design", text=design)


def test_the_explorer_takes_typed_options_and_draws():
    explorer = pm.widgets.Explorer("response")
    controls = explorer.children[1].children[2]
    do(controls, "setting", "t", "x")
    assert "t must be a number" in do(controls, "solve")
    do(controls, "setting", "t", "3")
    do(controls, "solve")
    assert controls._player.result.t[-1] == 3
    do(controls._player, "move", 99)
    assert "<svg" in controls._player._html
