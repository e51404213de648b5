import pytest

import pmteach as pm
from pmteach.widgets import Workbench
from widget_driver import do, shown


@pytest.fixture
def bench():
    return Workbench("[s, 1; 0, s]")


def typed(bench, text):
    do(bench, "type", text=text)
    return do(bench, "apply")


@pytest.mark.parametrize(
    ("events", "operation"),
    [
        ([("pick", "R2"), ("pick", "R1"), ("factor", "", "-s")], "R2 -> R2 - s R1"),
        ([("pick", "C1"), ("pick", "C2"), ("kind", "swap")], "C1 <-> C2"),
        ([("pick", "R1"), ("pick", "C2"), ("factor", "", "1/2")], "C2 -> C2/2"),
    ],
)
def test_clicking_composes_previews_and_applies(bench, events, operation):
    for event in events:
        do(bench, *event)
    assert "Preview" in shown(bench)
    assert bench.reduction.moves == 0
    assert "1 move · par 4" in do(bench, "apply")
    assert bench.reduction.operations == (pm.operation(operation),)


def test_an_illegal_move_is_explained_and_its_text_kept(bench):
    assert "cannot be undone with polynomials" in typed(bench, "R1 -> s R1")
    assert 'data-value="R1 -&gt; s R1"' in bench._html
    assert bench.reduction.moves == 0


def test_history(bench):
    for text in ("C1 <-> C2", "R2 -> R2 - s R1", "R1 -> 2 R1"):
        typed(bench, text)
    assert "2 moves" in do(bench, "undo")
    assert "0 moves" in do(bench, "jump", 0)
    assert "1 move " in do(bench, "redo")
    assert "3 moves" in do(bench, "jump", 3)


def test_hints_rise_and_lead_to_the_goal(bench):
    typed(bench, "R1 -> R1 + R2")
    while not bench.reduction.solved:
        assert "Not there yet" in shown(bench)
        assert "Pivot." not in do(bench, "hint")
        assert "Operation." not in do(bench, "hint")
        assert 'title="pivot"' in bench._html
        assert "Operation. Do" in do(bench, "hint")
        do(bench, "apply")
    over = bench.reduction.moves - 4
    assert f"Smith form reached in {over + 4} moves. That is {over} over par." in shown(bench)


def test_a_one_sided_goal_offers_only_its_side():
    bench = Workbench("[s, 1; 1, s]", goal="hermite", by="columns")
    assert 'data-arg="C1"' in bench._html
    assert 'data-arg="R1"' not in bench._html
    assert "columns only" in typed(bench, "R1 <-> R2")


def test_a_solution_says_what_it_assumes_of_the_parameters():
    bench = Workbench("[K s]")
    assert "assumes K≠0" in typed(bench, "R1 -> R1/K")
