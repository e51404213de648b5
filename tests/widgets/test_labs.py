import itertools

import pytest

import pmteach as pm
from pmteach import _budget
from pmteach.widgets import Dashboard, ReductionLab, StepPlayer, UnimodularLab, Workbench
from pmteach.widgets._dashboard import PAGES
from widget_driver import do, on_show, shown


def test_the_dashboard_opens_on_a_worked_example_and_builds_labs_when_asked():
    dashboard = Dashboard()
    tabs, first = dashboard.children
    assert "Step 1 of 8" in shown(on_show(first)[-1])
    for name in [*PAGES, *PAGES]:
        do(tabs, "open", name)
        assert len(on_show(dashboard)) == 2
    assert len(dashboard.children) == 1 + len(PAGES)


def test_editing_withdraws_the_stale_answer():
    lab = ReductionLab("[s, 1; 0, s]")
    box, controls, player = on_show(lab)
    do(box, "cell", "0,1", "(")
    assert on_show(lab) == [box, controls]
    assert "cannot be read yet" in do(controls, "mode", "watch")
    do(box, "cell", "0,1", "")
    assert "cannot be read yet" not in shown(controls)
    do(box, "cell", "0,1", "1/s")
    assert "not a polynomial" in do(controls, "mode", "watch")
    do(box, "cell", "0,1", "0")
    do(box, "ready")
    assert on_show(lab) == [box, controls, player]
    assert player.result.form == pm.matrix("[s, 0; 0, s]")


@pytest.mark.parametrize("goal", ["Hermite form by columns", "Popov form by rows"])
def test_choice_of_goal_and_route(goal):
    _, controls, player = on_show(ReductionLab())
    do(controls, "strategy", text="textbook")
    assert len(player.result.operations) == 10
    do(controls, "goal", text=goal)
    assert shown(player).startswith(goal)


def test_hand_work_survives_a_slip_in_the_input_and_a_look_at_the_solution():
    lab = ReductionLab("[s, 1; 0, s]")
    box, controls, _ = on_show(lab)
    do(controls, "mode", "hand")
    bench = on_show(lab)[-1]
    do(bench, "type", text="C1 <-> C2")
    do(bench, "apply")
    do(box, "cell", "0,0", "s+1")
    do(controls, "mode", "hand")
    assert "0 moves" in shown(bench)
    do(box, "cell", "0,0", "s")
    do(controls, "mode", "watch")
    assert isinstance(on_show(lab)[-1], StepPlayer)
    do(controls, "mode", "hand")
    assert on_show(lab)[-1] is bench
    assert "1 move " in shown(bench)


def test_the_unimodular_lab():
    lab = UnimodularLab()
    box, controls, player = on_show(lab)
    assert player.result
    do(box, "resize", "0,1")
    assert "square" in do(controls, "test")
    assert on_show(lab) == [box, controls]


def test_running_out_of_time_ends_in_a_message_with_the_work_kept(monkeypatch):
    bench = Workbench(budget=5)
    do(bench, "type", text="R1 -> R1 + z R2")
    do(bench, "apply")
    with monkeypatch.context() as patch:
        patch.setattr(_budget, "monotonic", itertools.count(step=0.01).__next__)
        text = do(bench, "hint")
    assert "Stopped after 5 s" in text
    assert "1 move " in text
    assert "Goal." in do(bench, "hint")


def test_a_fault_of_ours_is_shown_and_logged(monkeypatch, caplog):
    bench = Workbench()
    monkeypatch.setattr(pm.HandReduction, "hint", lambda _: 1 / 0)
    bench._act("hint")
    assert "pmteach failed here (ZeroDivisionError). Your work is kept." in shown(bench)
    assert "ZeroDivisionError" in caplog.text
