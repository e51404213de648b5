"""The rule for numbers: decimals for decimal data, factors where they help, and ≈ where due."""

import re
from dataclasses import fields
from random import Random

import control
import numpy as np
import pytest

import pmteach as pm
from pmteach._algebra.display import Display, as_text, shown, to_retype
from pmteach._algebra.notations import factored
from pmteach._algebra.origin import ROUNDED
from pmteach._algebra.value import with_origin
from pmteach._catalogue import METHODS
from pmteach._explain.phrases import Formula, Text


def computed(text):
    """The value without the memory of how it was typed."""
    return pm.poly(text) * 1


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("41.7(s+4.41)/(s+18.4)", "41.7(s + 4.41)/(s + 18.4)"),
        ("2.5/((39s+1)(63s+1))", "2.5/((39s + 1)(63s + 1))"),
        ("K(1+1/(Ts))", "K(1 + 1/(T*s))"),
        ("2+3/s+0.5s", "2 + 3/s + 0.5s"),
        ("0.5/(2s)^2", "0.5/(4s^2)"),
        ("(s+0.5)/(s+s)^-2", "(s + 0.5)(2s)^2"),
        ("-(s+1)/(s+2)", "-(s + 1)/(s + 2)"),
        ("(s+1)^2 (s+2)", "(s + 1)^2(s + 2)"),
        ("1/(z-0.999999)", "1/(z - 0.999999)"),
        ("z^-1(1+0.5z^-1)/(1-z^-1)", "z^-1(1 + 0.5z^-1)/(1 - z^-1)"),
        ("(s+1)/((s+1)(s+2))", "1/(s + 2)"),
        ("(12500000z-4598493)/(7901507z+3303014)", "≈ (1.582z - 0.582)/(z + 0.418)"),
    ],
)
def test_what_was_typed_is_echoed(text, expected):
    assert shown(pm.poly(text)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("41.7(s+4.41)/(s+18.4)", "≈ (41.7s + 183.9)/(s + 18.4)"),
        ("2.5/((39s+1)(63s+1))", "≈ 0.001018/((s + 0.01587)(s + 0.02564))"),
        ("0.5z^-1/(2-z^-1)", "0.25z^-1/(1 - 0.5z^-1)"),
        ("1/(s^4+4s^3+5s^2+2s)", "1/(s(s + 1)^2(s + 2))"),
        ("(s+1)/(2s+3)", "(s + 1)/(2*s + 3)"),
        ("s/3+1/7", "1/3*s + 1/7"),
        ("s+12345678/87654321", "≈ s + 0.1408"),
        ("1/(s^2+2.5s+0.7)", "1/(s^2 + 2.5s + 0.7)"),
        ("1/(3s^2+2.5s+0.1)", "≈ 0.3333/((s + 0.04213)(s + 0.7912))"),
        ("0.5/(T s+1)", "0.5/(T*s + 1)"),
        ("1.5e-7s+2.5e9", "1.5e-7*s + 2.5e9"),
        ("0.5s+sqrt(2)", "≈ 0.5s + 1.414"),
        ("z-(1-1/19997)*0.5*2", "≈ z - 0.99995"),
        ("(z-1)(z-0.367879441171442)", "≈ z^2 - 1.3679z + 0.3679"),
    ],
)
def test_a_computed_value(text, expected):
    assert as_text(computed(text)) == expected


def test_a_finite_field_has_no_decimals():
    assert as_text(pm.poly("0.5s+1", field="GF(7)"), Display(numbers="decimal")) == "4*s + 1"


def drawn_text(chance):
    def factor():
        a, b = (round(chance.uniform(-9, 9), chance.randint(0, 3)) for _ in range(2))
        choices = [f"(s+({a}))", f"({a}s+1)", f"(s^2+({a})s+({b}))", "s", f"({b}+K/s)", "(s+1/3)"]
        return chance.choice(choices) + chance.choice(["", "", "^2"])

    top, bottom = ("*".join(factor() for _ in range(chance.randint(1, 3))) for _ in range(2))
    return f"{chance.choice(['', '-', '2.5*', '-3*'])}{top}/({bottom})"


@pytest.mark.parametrize("seed", range(40))
def test_every_look_is_the_value(seed):
    text = drawn_text(Random(seed))
    for value in (pm.poly(text), computed(text), factored(pm.poly(text).denominator)):
        assert (
            pm.poly(str(value)) == pm.poly(to_retype(value)) == pm.poly(value.to_latex()) == value
        )
        for choice in (None, True, False):
            assert pm.poly(as_text(value, Display("exact", factored=choice))) == value
            look = as_text(value, Display("decimal", 9, choice))
            back = pm.poly(look.removeprefix("≈"), field="QQ(K)")
            assert (back == value) != look.startswith("≈")
            at = [complex(pm.poly(v, field="QQ(K)").subs(K=2)("7i")) for v in (back, value)]
            assert at[0] == pytest.approx(at[1], rel=1e-6)


@pytest.mark.parametrize("period", ["0.1", "1e-3", "1e-5"])
@pytest.mark.parametrize("choice", [None, False])
def test_the_digits_shown_keep_the_verdict_and_the_gain(period, choice):
    G = pm.sample("3/(s^5+3s^4+5s^3+4s^2+3s+1)", period).matrix[0, 0]
    back = pm.poly(as_text(G, Display(factored=choice)).removeprefix("≈"), tolerance=0)
    assert pm.jury(back.denominator).verdict == "stable"
    assert float(back(1)) == pytest.approx(3, rel=0.1)


@pytest.mark.parametrize(
    ("template", "expected"),
    [
        ("a = {x}   b = {y}", "a ≈ 0.3333   b = 0.5"),
        ("a = {x},   b = {y}", "a ≈ 0.3333,   b = 0.5"),
        ("{x} · 3 = 1", "0.3333 · 3 ≈ 1"),
        ("a = b = {x}", "a = b ≈ 0.3333"),
        ("a = {x},   {x},   {x}", "a ≈ 0.3333,   0.3333,   0.3333"),
        ("a = {y},   {x}", "a = 0.5,   ≈ 0.3333"),
        ("a ≈ {x}", "a ≈ 0.3333"),
        ("{y} + {x}", "≈ 0.5 + 0.3333"),
        ("{y} < K < {x}", "0.5 < K < ≈ 0.3333"),
        ("∑_(k=0) {x}", "≈ ∑_(k=0) 0.3333"),
    ],
)
def test_the_sign_says_where_digits_are_dropped(template, expected):
    half = pm.poly("0.5")
    assert str(Formula(template, x=half * 2 / 3, y=half)) == expected


def test_the_digits_shown_keep_the_range_of_a_gain():
    p = pm.feedback(pm.sample("1/(s(s+1)(s+2))", 0.1), "K").characteristic
    (true,), (back,) = (pm.stable_range(q).intervals for q in (p, as_text(p).removeprefix("≈")))
    assert back.low == true.low == 0
    assert float(back.high) == pytest.approx(float(true.high), rel=0.02)


def test_a_factor_that_only_rounding_keeps_is_not_shown():
    stable, unstable = (
        with_origin(pm.poly(f"(z-{p}0000000000001)/((z-{p})(z-1))"), ROUNDED) * 1
        for p in ("0.3", "1.3")
    )
    assert as_text(stable) == "≈ 1/(z - 1)"
    assert as_text(unstable) == "≈ (z - 1.3)/((z - 1)(z - 1.3))"


def test_a_repr_is_exact_only_for_a_simple_fraction():
    assert repr(pm.poly("0.5") * 8 / 3) == "4/3"
    assert repr(pm.poly("2.5/(39s+1)") / 700) == "≈ 9.158e-5/(s + 0.02564)"


def test_each_zero_gets_a_direction_in_numbers():
    G = pm.matrix("[1.5/(63s+1), 2.5/((39s+1)(63s+1)); 2.5/((56s+1)(91s+1)), 1.6/(91s+1)]")
    rows = [row for row in pm.smith_mcmillan(G)._table().rows if row[0] == "Zero"]
    assert len(rows) == 2
    for _, place, _, u, _ in rows:
        at = G(str(place).removeprefix("≈"))
        assert all(abs(float(e)) < 0.02 for (e,) in at @ u.T)


def test_a_rounded_value_in_a_sentence():
    assert str(Text("The pole is {p}.", p=pm.poly("0.1") / 3)) == "The pole is ≈ 0.03333."


def test_the_deadbeat_controller_of_the_sampled_motor(pdflatex):
    result = pm.deadbeat(pm.sample("1/(s(s+1))", 1))
    assert "C ≈ (1.582z - 0.582)/(z + 0.418)" in repr(result)
    assert "(1.58198z - 0.581977)/(z + 0.418023)" in result.to_text(digits=6)
    assert "≈" not in result.to_text(numbers="exact")
    assert pm.matrix(str(result.controller)) == result.controller
    assert r"\frac{1.582 z - 0.582}{z + 0.418}" in result.to_latex()
    pdflatex(result.to_latex())
    pdflatex(pm.smith("[0.7s+1, 0.3; s^2, 1.1e-7s]").to_beamer())


@pytest.mark.parametrize("writer", ["to_text", "to_latex", "to_html", "to_beamer"])
def test_every_writer_takes_the_options(writer):
    write = getattr(pm.transfer("[0, 1; -2/3, -7/3]", "[0; 1]", "[1, 0]"), writer)
    assert "0.33" not in write()
    assert "0.333" in write(numbers="decimal")
    assert "0.333333" in write(numbers="decimal", digits=6)
    assert "2.333" in write(numbers="decimal", factored=False)
    for options in ({"numbers": "float"}, {"digits": 0}, {"digits": 2.5}, {"factored": "yes"}):
        with pytest.raises(pm.InputError, match=next(iter(options))):
            write(**options)


def test_invariant_polynomials_are_factored():
    result = pm.invariant_polynomials("[s^4+4s^3+5s^2+2s]")
    assert str(result[0]) == "s^4 + 4*s^3 + 5*s^2 + 2*s"
    smith = pm.smith("[s^4+4s^3+5s^2+2s]")
    assert "s(s + 1)^2(s + 2)" in repr(smith)
    assert "(s + 1)" not in smith.to_text(factored=False)


def test_no_repr_passes_a_screenful():
    random = np.random.default_rng(0)
    A = random.normal(size=(20, 20)) / 5 - np.eye(20)
    system = control.ss(A, random.normal(size=(20, 1)), random.normal(size=(1, 20)), 0)
    G = pm.matrix(control.c2d(system, 0.1))
    wide = pm.matrix([[f"(s+{i + j})^9" for i in range(20)] for j in range(20)])
    table = pm.jury(G[0, 0].denominator)
    part = wide[:6, :6]
    work = pm.HandReduction(part), pm.exercise("reduced", data={"M": part})
    results = table, table.steps[-1], table.checks[0], pm.properness(wide)
    for value in (G, G[0, 0], wide, *results, *work):
        assert len(repr(value)) < 3000
        assert repr(value).count("\n") < 50


def with_decimals(text):
    return re.sub(r"(?<![\d.^])(?<!\^-)([2-9])(?![\d.])", r"\1.7", text)


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
def test_decimal_data_give_decimals_in_every_method(method):
    inputs = [pm.matrix(with_decimals(text)) * 1.0 for text in method.inputs.values()]
    try:
        result = method.function(*inputs, field=method.example_field)
    except pm.InputError:  # the example needs its own numbers
        result = method.example()
    text = result.to_text()
    assert not re.search(r"\d{8}|≈ ≈|= ≈|about ≈", text)
    assert all(
        len(repr(getattr(result, f.name))) < 9000 for f in fields(result) if f.name[0] != "_"
    )


@pytest.mark.parametrize("text", ["[s, 1; 0, s]", "[1, 1; 1, 2]", "[K, 1; 1, s]"])
def test_a_huge_power_is_refused(text):
    with pytest.raises(pm.LimitError, match="too large"):
        pm.matrix(text) ** (2**40)
    assert pm.matrix("[1, 1; 0, 1]") ** (2**40) == pm.matrix([[1, 2**40], [0, 1]])
