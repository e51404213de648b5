"""The stability lab, driven as its front end drives it."""

import re

import pytest

import pmteach as pm
from pmteach.widgets._examples import STABILITY
from widget_driver import do, on_show, shown


def parts(*arguments, **options):
    """The controls, the table and the player."""
    lab = pm.widgets.StabilityLab(*arguments, **options)
    controls = lab.children[2]
    return controls, controls._view, controls._player


@pytest.mark.parametrize("name", STABILITY)
def test_every_example_can_be_watched_and_practised(name):
    controls, view, _ = parts()
    do(controls.group, "example", text=name)
    assert "<svg" in view._html
    assert controls._player.result.verify()
    for place in re.findall(r'data-click="entry" data-arg="(.*?)"', view._html):
        do(view, "entry", place)
        assert "pm-origin" in view._html
    do(view, "mode", "practice")
    while "table is full," not in shown(view):
        assert "<svg" not in view._html
        assert controls._player.layout.display == "none"
        do(view, "reveal")
    assert controls._player.layout.display is None
    assert "pm-error" not in view._html


def test_an_entry_shows_its_determinant():
    _, view, _ = parts("s^4+2s^3+3s^2+4s+5")
    assert "−det1520/2=5" in do(view, "entry", "2,1")
    assert view._html.count("pm-changed") == 4


def test_row_by_row_holds_back_the_verdict():
    _, view, _ = parts("s^2+s+1")
    assert "Stable" not in do(view, "rows", 1)
    assert view._html.count("<tr") == 1
    assert "Stable" in do(view, "rows", 3)


def test_the_slider():
    _, view, player = parts("s(s+1)(s+2)+K")
    assert 'min="-2.0" max="9.0"' in view._html
    assert "left:18.18%;width:54.55%" in view._html
    assert "Unstable: 2 roots" in do(view, "slide", "K", "6.01")
    assert "Marginal" in do(view, "jump", "6")
    assert "row of zeros" in do(view, "view", "value")
    assert player.result.counts == (1, 2, 0)
    do(view, "type", "K", "sqrt(2)")
    assert "Stable: every" in do(view, "set")
    do(view, "type", "K", "<b>")
    do(view, "set")
    assert "pm-error" in view._html
    assert "<b>" not in view._html


@pytest.mark.parametrize(
    ("p", "message"), [("K(s+1)", "zero polynomial"), ("s/K+1", "denominator")]
)
@pytest.mark.parametrize("choice", ["symbolic", "value"])
def test_a_value_without_a_table(p, message, choice):
    _, view, _ = parts(p)
    do(view, "view", choice)
    assert message in do(view, "slide", "K", "0")
    assert "<svg" not in view._html
    assert "Stable: every" in do(view, "slide", "K", "1")


def test_two_parameters_and_more():
    _, view, _ = parts("z^2+a z+b")
    assert "Stable: every" in shown(view)
    assert "Unstable" in do(view, "slide", "b", "1.2")
    _, view, _ = parts("s^3+a s^2+b s+c")
    assert "Stable exactly where" in shown(view)
    assert "slide" not in view._html


def test_practice_marks_cells_and_keeps_the_work():
    controls, view, _ = parts("s^3+2s^2+3s+4", practice=True)
    do(view, "cell", 0, "1")
    do(view, "cell", 1, "4")
    assert "✓✗" in do(view, "check")
    do(view, "cell", 1, "3+")
    assert "Entry 2:" in do(view, "check")
    do(view, "cell", 1, "3")
    assert "is right" in do(view, "check")
    for text in ("s+1", "s^3+2s^2+3s+4"):
        do(controls.inputs[0], "cell", "0,0", text)
        do(controls, "solve")
    assert "second row" in shown(view)
    assert "first row" in do(view, "restart")


@pytest.mark.parametrize(
    ("p", "options", "text"),
    [
        ("z^2+3z", {"field": "GF(5)"}, "trivial valuation"),
        ("2z+i", {}, "Schur-Cohn table"),
        ("x+2", {"time": "discrete"}, "Jury table"),
        ("5", {}, "no roots"),
        ("s+1e200", {}, "too far out"),
        ("s+K-1e200", {}, "Routh table"),
    ],
)
def test_other_inputs(p, options, text):
    _, view, _ = parts(p, **options)
    assert text in shown(view)
    assert "pmteach failed" not in view._html


@pytest.mark.parametrize(
    ("p", "text"), [("0", "zero polynomial"), ("x+1", "continuous or discrete")]
)
def test_a_message_replaces_the_answer(p, text):
    lab = pm.widgets.StabilityLab()
    controls = lab.children[2]
    do(controls.inputs[0], "cell", "0,0", p)
    assert text in do(controls, "solve")
    assert on_show(lab)[-1] is controls


def test_the_text_of_a_button_keeps_numerator_and_denominator_apart():
    lab = pm.widgets.StabilityLab("s^3 + 3s^2 + 2s + K")
    assert "1 3 K + 2" in shown(on_show(lab)[-1].children[0])
