"""A step that one slip explains more simply than any operations."""

import pytest

import pmteach as pm
from chains import sign_slips, steps

BEFORE, SLIPPED = "[s+1, s^2; 0, s+2]", "[s+1, -1; 0, s+2]"
DOUBT = "one slip explains it more simply"


def test_the_verdict_names_the_slip_and_does_not_call_the_step_sound():
    found = pm.find_mistake([BEFORE, SLIPPED])
    assert (found.index, found.verify()) == (None, True)
    assert found.message.startswith("Matrix 2 probably has a slip.")
    assert "the entry at (1, 2) should be 1, but it is -1" in found.message
    assert "sound" not in found.message


def test_it_is_told_beside_a_later_mistake():
    found = pm.find_mistake([BEFORE, SLIPPED, "[s+1, -1; 0, s+3]"])
    assert found.index == 2
    assert DOUBT in found.message


def test_in_decimals():
    assert DOUBT in pm.find_mistake(["[s+0.5, s^2; 0, s+2]", "[s+0.5, -0.25; 0, s+2]"]).message


@pytest.mark.parametrize(
    "chain",
    [
        [BEFORE, "[s+1, 1; 0, s+2]"],
        ["[1, s; s, 1]", "[1, s; 0, s^2-1]"],  # made monic in the same step
        ["[1, s; 0, s]", "[1, s; 0, -s]"],
        ["[2, s; s, 1]", "[2, s; 0, 2-s^2]"],  # cleared of fractions
    ],
)
def test_a_sound_step_is_not_accused(chain):
    assert pm.find_mistake(chain).message == "Every step is sound."


def test_most_sign_slips_that_leave_an_equivalent_matrix_are_told():
    told = [
        DOUBT in pm.find_mistake([before, wrong]).message
        for seed in range(500, 512)
        for before, taken, after in steps(seed, 1)
        for wrong in sign_slips(before, taken, after)
        if pm.smith(wrong).form == pm.smith(before).form
    ]
    assert len(told) >= 10
    assert sum(told) >= 0.7 * len(told)
