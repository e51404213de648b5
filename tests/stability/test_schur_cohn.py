"""Kučera's table under each valuation, the bilinear map, and the two mirror images."""

import random
from dataclasses import replace

import pytest
import sympy
from hypothesis import given

import pmteach as pm
from known_roots import product
from samples import assert_shows_itself, matrices, polynomials


@pytest.mark.parametrize(
    ("p", "options", "stable", "ratios"),
    [  # examples 2.7 to 2.12 of Kučera (1974), whose second ratio is misprinted as −4/3
        ("-2z^2+2z-0.5", {}, True, ["1/4", "-4/5"]),
        ("z^3-z+1", {}, False, ["1"]),
        ("4-4z^-1+z^-2", {}, True, ["1/4", "-4/5"]),
        ("z^-1", {}, False, []),
        ("z-0.5", {"valuation": "trivial"}, False, ["-1/2"]),
        ("z^4", {"valuation": "trivial"}, True, ["0"] * 4),
        ("i z+1-i", {}, False, ["1+i"]),
        ("z^2+3z", {"field": "GF(5)"}, False, ["0", "3"]),
        ("z-1/w", {"valuation": "degree"}, True, ["-1/w"]),
        ("z-w/(w+1)", {"valuation": "degree"}, False, ["-w/(w+1)"]),
        ("3", {"field": "GF(5)"}, True, []),
        ("1+a z^-1", {"field": "GF(4)"}, False, ["a"]),
        ("[z, 1; 0, z]", {"field": "GF(2)"}, True, ["0", "0"]),
    ],
)
def test_known_tables(p, options, stable, ratios):
    result = pm.schur_cohn(p, **options)
    assert bool(result) is stable
    assert result.ratios == tuple(pm.poly(r, field=options.get("field")) for r in ratios)
    assert_shows_itself(result)


def test_rows():
    rows = pm.schur_cohn("4z^2-4z+1").rows
    assert rows[:4] == ((4, -4, 1), (1, -4, 4), (3.75, -3), (-3, 3.75))
    assert pm.schur_cohn("2z+i").rows[1] == (pm.poly("-i"), 2)


@pytest.mark.parametrize(
    ("options", "small", "large"),
    [
        ({}, ["0", "i/2", "(1+i)/2", "-0.9", "0.6-0.7i"], ["i", "0.6+0.8i", "1+i/9", "-3"]),
        ({"valuation": "degree"}, ["0", "1/w", "5w/(w^2+1)"], ["1/9", "w", "w/(2w+1)"]),
        ({"valuation": "degree", "field": "GF(3)(w)"}, ["0", "2/w", "1/(w+1)"], ["1", "w^2"]),
        ({"field": "GF(7)"}, ["0"], ["1", "3"]),
    ],
)
def test_products_with_known_roots(options, small, large):
    for seed in range(20):
        chance = random.Random(seed)
        roots = chance.choices(small, k=seed % 3 + 1) + chance.choices(large, k=seed % 2)
        result = pm.schur_cohn("2" + "".join(f"(z-({root}))" for root in roots), **options)
        assert result.stable == (seed % 2 == 0), roots
        assert_shows_itself(result)


@pytest.mark.parametrize("changes", [{"stable": False}, {"ratios": (pm.poly("1/3"), pm.poly("0"))}])
@pytest.mark.parametrize("valuation", ["absolute", "trivial"])
def test_a_tampered_table_fails(changes, valuation):
    assert not replace(pm.schur_cohn("z^2", valuation=valuation), **changes).verify()


@pytest.mark.parametrize(("var", "table", "place"), [("s", pm.jury, 2), ("z", pm.routh, 1)])
def test_the_bilinear_map_keeps_the_counts(var, table, place):
    lost = 0
    for seed in range(60):
        p, counts, _ = product(var, seed, most=3)
        result = pm.bilinear(p)
        found = list(table(result.image).counts)
        found[place] += result.lost
        assert tuple(found) == counts
        assert_shows_itself(result)
        lost += result.lost
    assert lost


def test_the_bilinear_map_against_sympy():
    s, z, K = sympy.symbols("s z K")
    expected = sympy.cancel((z**2 + K * z + 3).subs(z, (1 + s) / (1 - s)) * (1 - s) ** 2)
    result = pm.bilinear("z^2+K z+3")
    assert sympy.expand(result.image.to_sympy() - expected) == 0
    assert_shows_itself(result)
    assert not replace(result, image=result.image + 1).verify()
    assert pm.bilinear("z^-1").image == pm.poly("1-s")  # z = ∞ is s = 1


@pytest.mark.parametrize("var", ["s", "z", "z^-1"])
def test_the_para_conjugate_is_the_conjugate_transpose_on_the_boundary(var):
    @given(matrices("QQ(i)", var=var))
    def run(M):
        point = pm.poly("2i" if var == "s" else "(3+4i)/5")
        assert pm.para_conjugate(pm.para_conjugate(M)) == M
        difference = pm.para_conjugate(M)(point).to_sympy() - M(point).to_sympy().H
        assert difference.expand().is_zero_matrix

    run()


@given(polynomials("QQ(i)", "z^-1", 4))
def test_the_reciprocal_is_a_shifted_para_conjugate(p):
    assert pm.reciprocal(p) == pm.para_conjugate(p) * pm.poly("z^-1") ** max(p.degree(), 0)


def test_the_reciprocal_of_a_matrix_has_one_degree():
    assert pm.reciprocal("[1+2d, d^2; 3, 0]") == pm.matrix("[d^2+2d, 1; 3d^2, 0]")
