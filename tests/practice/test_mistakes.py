"""A sound step is never a mistake, and a slip is found where it was made."""

from dataclasses import replace
from functools import reduce
from random import Random

import pytest

import pmteach as pm
from chains import slips, steps


@pytest.mark.parametrize("at_once", [1, 2, 3])
def test_the_operations_of_worked_reductions_are_named(at_once):
    for seed in range(12):
        for before, taken, after in steps(seed, at_once):
            found = pm.find_mistake([before, after])
            assert found.index is None
            named = found.links[0].operations
            assert len(named) <= len(taken)
            assert "luck" not in found.links[0].message
            assert reduce(lambda M, operation: operation.apply(M), named, before) == after


@pytest.mark.parametrize("seed", range(8))
def test_many_operations_on_both_sides_are_sound(seed):
    chance, field = Random(seed), ("QQ", "GF(5)")[seed % 2]
    texts = ("[s, 1, 0; 0, s, 1; s^2, 2s, 1]", "[s+1, s; s, 2; 0, s^2]", "[1/s, 1; 0, 1/(s+1)]")
    start = M = pm.matrix(texts[seed % 3], field=field)
    for _ in range(12):
        letter = chance.choice("RC")
        i, k = chance.sample(range(1, M.shape[letter == "C"] + 1), 2)
        M = pm.operation(f"{letter}{i} += ({chance.randint(-2, 2)}s + 1) {letter}{k}").apply(M)
    found = pm.find_mistake([start, M])
    assert (found.index, found.code, bool(found), found.verify()) == (None, None, False, True)
    assert "equivalence" in found.message
    assert "cannot be named" in found.links[0].message


def test_a_slip_in_a_single_operation_is_nearly_always_placed():
    placed = []
    for seed in range(15):
        for before, taken, after in steps(seed, 1):
            for wrong, cell, code in list(slips(before, taken, after))[:3]:
                found = pm.find_mistake([before, wrong])
                assert bool(found) == (pm.smith(wrong).form != pm.smith(before).form)
                if found:
                    placed.append(
                        (found.entry, found.expected, found.code) == (cell, after[cell], code)
                    )
    assert len(placed) > 50
    assert sum(placed) >= 0.9 * len(placed)


@pytest.mark.parametrize(
    ("before", "after", "code", "entry", "expected"),
    [
        ("[1, s; s, 2]", "[1, s; 0, 2+s^2]", "sign", (1, 1), "2-s^2"),
        ("[1, s; s, 2]", "[1, s; 0, 2]", "forgotten-entry", (1, 1), "2-s^2"),
        ("[1, s; s, 2]", "[1, s; 0, 2-s]", "multiplier", (1, 1), "2-s^2"),
        ("[1, s; s, 2]", "[1, s; 0, 3-s^2]", "arithmetic", (1, 1), "2-s^2"),
        ("[1, s; s, 2]", "[1, 0; 0, 2+s^2]", "sign", (1, 1), "2-s^2"),
        ("[s, s+2; 1, s^2]", "[s, s+3; 1, s^2]", "copied", (0, 1), "s+2"),
        ("[2s, 4; 3, s^2]", "[s, 4; 3, s^2]", "forgotten-entry", (0, 1), "2"),
        ("[1, s; s, 2]", "[s, s^2; s, 2]", "scaled-by-polynomial", None, None),
        ("[s, s^2; s, 2]", "[1, s; s, 2]", "scaled-by-polynomial", None, None),
        ("[s+1, 1; s, 2]", "[s+1, 1; 0, s+2]", "scaled-by-polynomial", None, None),
        ("[s, 1; 1, s]", "[s, 1; 0, s-1/s]", "fractional-multiplier", None, None),
        ("[1, s; s+1, s^2+2]", "[1, s; 0, 2]", "arithmetic", (1, 1), "2-s"),
        ("[1, s; s+1, s^2+2]", "1", "shape", None, None),
        ("[1, s; s, 2]", "[1, s, 0; s, 2, 0]", "shape", None, None),
        ("[1, s; s, 2]", "[s^5+1, s^7; 9s^4, s^3+8]", "not-equivalent", None, None),
    ],
)
def test_each_kind_of_slip(before, after, code, entry, expected):
    found = pm.find_mistake([before, before, after, "[1, 1; 1, 1]"])
    assert (found.index, found.code, found.entry) == (2, code, entry), found.message
    assert found.expected == (expected and pm.poly(expected))
    assert found.message.startswith("Matrix 3 does not follow from matrix 2.")
    assert found.verify()


@pytest.mark.parametrize(
    "chain",
    [
        ["[1, 0, 0; 0, s, 1; 0, 0, s]", "[1, 0; 0, s^2]"],
        ["[1, 0, 0; 0, s, 1; 0, 0, s]", "[s, 1; 0, s]", "[1, 0, 0; 0, 1, 0; 0, 0, s^2]"],
        ["[1, s; s, 0]", "s^2"],
        ["[s; s^2; s^3]", "[s; 0; 0]", "s"],
        ["[K, 1; 0, s]", "[1, 1/K; 0, s]"],
        ["0", "0"],
    ],
)
def test_what_people_do_on_paper_is_sound(chain):
    found = pm.find_mistake(chain)
    assert (found.index, found.verify()) == (None, True)


def test_a_dropped_corner_must_be_finished_and_come_back_whole():
    assert "not finished" in pm.find_mistake(["[s, 0; 0, s+1]", "s+1"]).links[0].message
    assert pm.find_mistake(["[s, 0; 0, s^2]", "s^2", "[1, 0; 0, s^2]"]).index == 2


def test_one_side_only():
    chain = ["[1, s; 0, s^2]", "[1, 0; 0, s^2]"]
    assert not pm.find_mistake(chain, by="columns")
    assert "Hermite form by rows" in pm.find_mistake(chain, by="rows").message
    assert pm.find_mistake(chain, by="rows").code == "wrong-side"


@pytest.mark.parametrize(
    "chain",
    [
        ["[1, s, 2; s, 1, s+5]", "[1, s, 2; 0, 1+s^2, 5-s]"],
        ["[1, s, 1, 0; s, 1, 0, 1]", "[1, s, 1, 0; 0, 1+s^2, -s, 1]"],
    ],
)
def test_a_slip_that_is_sound_by_luck_gets_a_warning_only(chain):
    found = pm.find_mistake(chain)
    assert found.index is None
    assert "only by luck" in found.links[0].message


def test_a_tampered_verdict_fails_its_checks():
    found = pm.find_mistake(["[1, s; s, 2]", "[1, s; 0, 2]"])
    assert not replace(found, index=None).verify()


@pytest.mark.parametrize(
    ("chain", "words"),
    [
        ("[1, s]", "list"),
        (["s"], "two matrices"),
        (["s", "(s"], "Matrix 2"),
        (["s"] * 61, "60"),
        (["eye(9)"] * 2, "8 rows"),
    ],
)
def test_bad_chains(chain, words):
    with pytest.raises(pm.PmteachError, match=words):
        pm.find_mistake(chain)


START = "[s+0.3, 1.7; 0.45, s+2.1]"


@pytest.mark.parametrize(
    "chain",
    [
        [START, "[s+0.3, 1.7; 1, 2.222s+4.667]"],
        ["[0.3, s+1; 0.7s, s+2]", "[0.3, s+1; 0, -2.333s^2-1.333s+2]"],
        [START, "[1, 2.22s+4.67; s+0.3, 1.7]", "[1, 2.22s+4.67; 0, -2.22s^2-5.33s+0.3]"],
        [START, "[s+0.3, 1.7; 1, 2.22s+4.67]", "[0, -2.22s^2-5.34s+0.299; 1, 2.22s+4.67]"],
    ],
)
def test_a_step_in_rounded_decimals_is_sound(chain):
    found = pm.find_mistake(chain)
    assert not found
    assert "right to the digits written" in found.message
    assert found.verify()


@pytest.mark.parametrize("entry", ["2.222s+4.669", "2.222s-4.667", "2.2s+4.7"])
def test_a_wrong_digit_is_still_a_mistake(entry):
    assert pm.find_mistake([START, f"[s+0.3, 1.7; 1, {entry}]"]).index == 1
