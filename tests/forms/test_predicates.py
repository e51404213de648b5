"""Each predicate refuses a matrix that breaks just one clause of its definition."""

import pytest

import pmteach as pm


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("[0]", True),
        ("[1, 0, 0; 0, s, 0]", True),
        ("[s, 0; 0, 0]", True),
        ("[0, 0; 0, s]", False),
        ("[1, 1; 0, s]", False),
        ("[1, 0; 0, 2s]", False),
        ("[s, 0; 0, s+1]", False),
    ],
)
def test_smith(text, verdict):
    assert pm.is_smith(text) is verdict


@pytest.mark.parametrize(
    ("predicate", "text", "verdict"),
    [
        (pm.is_hermite, "[s, 1, s^5; 0, s, s^5; 0, 0, 0]", True),
        (pm.is_hermite, "[0, 1, s]", True),
        (pm.is_hermite, "[s, s; 0, s]", False),
        (pm.is_hermite, "[2s, 1; 0, s]", False),
        (pm.is_hermite, "[s, 0; 1, s]", False),
        (pm.is_hermite, "[0, s; s, 0]", False),
        (pm.is_hermite, "[0, 0; s, 0]", False),
        (pm.is_popov, "[s^2, s; s, s^2]", True),
        (pm.is_popov, "[s, s; 0, 0]", True),
        (pm.is_popov, "[s, 2s]", False),
        (pm.is_popov, "[s, 1; s, s^2]", False),
        (pm.is_popov, "[1, s; s, 1]", False),
        (pm.is_popov, "[0, 0; s, 1]", False),
        (pm.is_reduced, "[s, 2s; s^2, 1; 0, 0]", True),
        (pm.is_reduced, "[s, 1; s^2, 1]", False),
        (pm.is_reduced, "[0, 0; s, 1]", False),
    ],
)
def test_one_sided(predicate, text, verdict):
    assert predicate(text) is verdict
    assert predicate(pm.matrix(text).T, by="columns") is verdict


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("[2, s; 0, 3]", True),
        ("[s]", False),
        ("[0]", False),
        ("[1, 0]", False),
        ("[s, 0; 0, 1/s]", False),
    ],
)
def test_unimodular(text, verdict):
    assert pm.is_unimodular(text) is verdict


def test_they_take_a_field():
    assert pm.is_smith("[3, 2; 0, s]", field="GF(2)")
    assert pm.is_unimodular("[1+2s]", field="GF(2)")
