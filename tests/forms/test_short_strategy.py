"""The search finds short reductions, always the same ones, and gives up gracefully."""

from statistics import mean

import pytest

import pmteach as pm
from pmteach._methods.forms import search
from problems import SCRAMBLES, as_matrix, dense, scrambled
from samples import KUCERA


def test_kuceras_example_takes_six_operations_without_fractions():
    assert len(pm.smith(KUCERA).operations) == 10
    assert list(map(str, pm.smith(KUCERA, strategy="short").operations)) == [
        "R3 -> R3 + (z^2 + 1)*R2",
        "R2 -> R2 + (z - 1)*R3",
        "R1 -> R1 + R2",
        "R2 -> R2 + (z^3 - z)*R3",
        "C2 -> C2 - (z + 1)*C1",
        "R1 <-> R3",
    ]


@pytest.mark.parametrize("kind", SCRAMBLES)
def test_scrambled_forms_take_seven_operations_or_fewer_on_average(kind):
    results = [pm.smith(scrambled(seed, kind), strategy="short") for seed in range(50)]
    assert all(result.verify() for result in results)
    assert mean(len(result.operations) for result in results) <= 7


def test_fractions_come_last():
    *divisions, last = pm.smith("[2, 2s; 1, 4s]", strategy="short").operations
    assert not any("/" in str(operation) for operation in divisions)
    assert "/" in str(last)


def test_out_of_work_it_falls_back_to_the_textbook_rule(monkeypatch):
    monkeypatch.setattr(search, "MAX_WORK", 10)
    assert pm.smith(KUCERA, strategy="short").operations == pm.smith(KUCERA).operations
    assert "No shorter route was found" in pm.smith(KUCERA, strategy="short").to_text()


@pytest.mark.parametrize("order", [5, 8])
def test_dense_matrices_get_a_right_answer(order):
    assert pm.smith(as_matrix(dense(order, 2, seed=0)), strategy="short").verify()


def test_the_textbook_rule_keeps_the_degrees_from_swelling():
    # Pivots from rows of high degree would take over 400 operations.
    assert len(pm.smith(as_matrix(dense(8, 3, seed=0))).operations) < 280
