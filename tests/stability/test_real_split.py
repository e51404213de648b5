"""The split over the real numbers, with rounded factors."""

import random
from dataclasses import replace

import numpy as np
import pytest

import pmteach as pm
from pmteach._algebra.value import origin_of
from samples import assert_shows_itself

CUBIC = "(z^3+2z^2-0.5z+0.1)"


def coefficients(p):
    return [float(c) for c in p.coefficients()[::-1]]


def test_a_cubic_splits_only_with_digits():
    whole = pm.stable_split(CUBIC)
    assert (whole.stable_factor, whole.exact) == (1, True)
    assert "Give a number of digits" in whole.notes[0]
    result = pm.stable_split(CUBIC, digits=15)
    assert coefficients(result.stable_factor[0, 0]) == pytest.approx([1, -0.242814, 0.044587], 1e-5)
    assert coefficients(result.unstable_factor[0, 0]) == pytest.approx([1, 2.242814])
    assert not result.exact
    assert origin_of(result.stable_factor).rounded
    assert "rounded to 15 digits" in result.notes[0]
    assert_shows_itself(result)


def test_a_short_exact_split_is_preferred():
    result = pm.stable_split("1-2z^-1-z^-2", digits=15)
    assert (result.exact, result.stable_factor) == (True, pm.poly("1-(1-sqrt(2))z^-1"))
    assert not pm.stable_split("1-2.3456z^-1-z^-2", digits=15).exact


@pytest.mark.parametrize(
    ("M", "stable"),
    [
        (f"{CUBIC}^2 (z-1)(z-0.5)", 5),
        ("z^-1 (1+2z^-1-0.5z^-2+0.1z^-3)", 2),
        ("s^4-2", 1),  # two roots are on the boundary
        ("z^4-z^3-z^2-z+1", 1),  # likewise
        ("(z-1)^3+1e-18(z+1)", 1),  # five digits would put the stable root on the boundary
        ("z^3+sqrt(2)z^2+i z+3/10", 2),
        (f"[{CUBIC}, 0; 0, {CUBIC}]", 4),
        (f"[{CUBIC}, z*{CUBIC}]", 2),
        (f"[{CUBIC}, {CUBIC}; {CUBIC}, {CUBIC}]", 2),
        ("[s^2, 1; -2, s^2]", 2),
    ],
)
@pytest.mark.parametrize("side", ["left", "right"])
def test_the_stable_factor_takes_every_stable_zero(M, stable, side):
    result = pm.stable_split(M, side=side, digits=5)
    assert (result.stable_factor.det().degree(), result.exact) == (stable, False)
    assert [check.statement for check in result.checks if not check] == []


def test_zeros_on_the_boundary_and_zero_entries_stay_exact():
    assert pm.stable_split(f"{CUBIC}(z-1)", digits=5).unstable_factor(1) == 0
    result = pm.stable_split(f"[{CUBIC}, 1; 0, z^2-3.12345z+0.7]", digits=5)
    assert result.stable_factor[1, 0] == result.unstable_factor[1, 0] == 0
    assert_shows_itself(result)


@pytest.mark.parametrize("seed", range(8))
def test_decimal_matrices_against_numpy(seed):
    chance = random.Random(seed)
    var = "sz"[seed % 2]
    side = ["left", "right"][seed // 2 % 2]

    def entry():
        return " + ".join(f"({chance.uniform(-2, 2):.2f})*{var}^{k}" for k in range(3))

    M = pm.matrix([[entry(), entry()], [entry(), entry()]])
    result = pm.stable_split(M, side=side, digits=12)
    roots = np.roots(coefficients(M.det()))
    stable = roots[roots.real < 0] if var == "s" else roots[abs(roots) < 1]
    found = result.stable_factor.det().monic()
    assert coefficients(found) == pytest.approx(np.atleast_1d(np.poly(stable)).real, rel=1e-7)
    assert result.verify()


def test_a_tampered_rounded_split_fails():
    result = pm.stable_split(CUBIC, digits=15)
    assert not replace(result, stable_factor=result.stable_factor + pm.poly("1e-12")).verify()
    assert not replace(result, stable_factor=pm.matrix("1"), unstable_factor=result.matrix).verify()


@pytest.mark.parametrize(
    ("options", "message"),
    [({"digits": 0}, "digits must"), ({"digits": 5, "field": "GF(3)"}, "Leave out the digits")],
)
def test_messages(options, message):
    with pytest.raises(pm.InputError, match=message):
        pm.stable_split("z+1", **options)
