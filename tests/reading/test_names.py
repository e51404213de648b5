"""A parameter has one identity however it is spelled, and a doubtful letter gets a note."""

import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

import pmteach as pm

s, z = sp.symbols("s z")

# Each as it is typed in a formula. The first of a group is what `str` prints.
SPELLINGS = [
    ["Kc", "K_c", "K_{c}", r"K_{\mathrm{c}}"],
    ["alpha", "α", r"\alpha"],
    ["omega_n", "ω_n", r"\omega_{n}", "ωn"],
    ["T1", "T_1", "T₁", "T_{1}"],
    ["T_s", "T_{s}"],
]


@pytest.mark.parametrize("group", SPELLINGS, ids=lambda group: group[0])
def test_every_spelling_names_the_same_parameter(group):
    names = [*group, *map(sp.Symbol, group), sp.Symbol(group[1], positive=True)]
    for typed in group:
        p = pm.poly(f"10s^3 + 17s^2 + 8s + 1 + {typed}")
        assert p.field == f"QQ({group[0]})"
        for name in names:
            assert p.subs({name: 2}) == pm.poly("10s^3 + 17s^2 + 8s + 3")
            assert pm.matrix([[p, typed]]).subs({name: 2})[0, 1] == 2
    for name in names:
        result = pm.stable_range(p, name)
        assert result.to_sympy() == sp.Interval.open(-1, sp.Rational(63, 5))
        assert result.parameter == group[0]
    for name in group:
        assert pm.poly("s", field=f"QQ({name})").field == p.field


def test_keywords_take_any_spelling():
    p = pm.poly("K_c s + α + K_max T_s")
    assert p.subs(K_c=2, α=3, Kmax=5, Ts=7) == p.subs(Kc=2, alpha=3, K_max=5, T_s=7)
    assert p.subs({"K_c": 2}, α=3, Kmax=5, Ts=7) == pm.poly("2s + 38")


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda p: p.subs(K_c=1, Kc=2), "K_c is given two values"),
        (lambda p: p.subs(K_d=1), r"K_d is not a parameter of the field QQ\(Kc\)"),
        (lambda p: p.subs({s: 1}), "for the indeterminate"),
        (lambda p: p.subs(2), "with its name"),
        (lambda p: pm.stable_range(p, "K_i"), "K_i is not a parameter.*has K_c"),
    ],
)
def test_a_wrong_name_is_refused(call, cause):
    with pytest.raises(pm.InputError, match=cause):
        call(pm.poly("s + K_c"))


@pytest.mark.parametrize(
    ("first", "second", "rest"),
    [
        (lambda: pm.poly("K_d + d"), lambda: pm.poly("K_d"), "d"),
        (lambda: pm.poly("T_p + p"), lambda: pm.poly("Tp"), "p"),
        (lambda: pm.poly("lambda_1 + lambda"), lambda: pm.poly("λ₁"), "lambda"),
        (lambda: pm.poly("Ts + s", field="QQ(Ts)"), lambda: pm.poly("T_s"), "s"),
        (lambda: pm.poly("K_c + 1", var="K_c"), lambda: pm.poly("Kc"), "1"),
    ],
)
def test_values_that_were_read_apart_share_their_parameters(first, second, rest):
    assert str(first() - second()) == rest
    total = first() + second()
    assert pm.poly(str(total), field=total.field, var=total.var) == total


def test_a_name_gains_its_underscore_beside_an_indeterminate_that_it_holds():
    p = pm.poly("Kd") * pm.poly("1 + d")
    assert (str(p), p.field) == ("K_d + K_d*d", "QQ(K_d)")
    assert pm.poly(str(p)) == p


@pytest.mark.parametrize(
    "K",
    [
        sp.Symbol("K_c"),
        sp.Symbol("K_c", positive=True),
        sp.Symbol("Kc", real=True),
        sp.Symbol("Ks"),
        sp.Symbol("α"),
        sp.Symbol(r"\omega_{n}"),
        sp.Symbol("lamda"),
        sp.Dummy("K"),
    ],
    ids=str,
)
@pytest.mark.parametrize("x", [s, sp.Symbol("s", complex=True), sp.Symbol("S")], ids=sp.srepr)
def test_sympy_gets_its_own_symbols_back(K, x):
    assert pm.poly(x + K).to_sympy().subs(K, 2) == x + 2
    assert pm.poly(x + K).subs({K: 2}).to_sympy() == x + 2
    M = sp.Matrix([[x, K], [1, x]])
    assert pm.matrix(M).to_sympy() == M
    assert sp.expand(pm.smith(M).form.to_sympy()[1, 1]) == x**2 - K
    assert pm.routh(x**2 + K * x + 1).conditions[0].to_sympy() == K


def test_a_delay_and_a_generator_keep_their_symbols():
    Z, t, a = sp.symbols("z t a_1", real=True)
    assert pm.poly(1 + a / Z).to_sympy() == 1 + a / Z
    assert pm.poly(sp.Poly(t**2 + a, t)).to_sympy() == t**2 + a


def test_a_symbol_counts_before_typed_text_and_is_forgotten_with_its_parameter():
    K, plain = sp.Symbol("Kc", positive=True), sp.Symbol("K_c")
    assert pm.poly("K_c s").to_sympy() == plain * s
    assert (pm.poly("K_c s") + K).to_sympy() == K * s + K
    assert (pm.poly(s + K).subs(Kc=1) + plain).to_sympy() == s + 1 + plain


@pytest.mark.parametrize(
    ("text", "values", "expected"),
    [
        ("1/(T s + 1)", {"T": 0}, "1"),
        ("K/((T1 s + 1)(T2 s + 1))", {"T1": 0, "T2": 2}, "K/(2s + 1)"),
        ("Kp (1 + Td s/(1 + Td s/N))", {"Td": 0}, "Kp"),
        ("1/(m s^2 + b s + k)", {"m": 0, "b": 0}, "1/k"),
        ("1/(1 - a z^-1)", {"a": 0}, "1"),
        ("[1/(T s + 1), T; 1/(s + T), 1/((T - 1) s + 2)]", {"T": 1}, "[1/(s+1), 1; 1/(s+1), 1/2]"),
        ("s/(K - sqrt(2))", {"K": "-sqrt(2)"}, "-s/(2sqrt(2))"),
        ("1/((K + i) s + T)", {"K": "i", "T": 1}, "1/(2i s + 1)"),
        ("1/(T s + K)", {"T": "K", "K": "T"}, "1/(K s + T)"),
    ],
)
def test_subs_gives_the_value_wherever_there_is_one(text, values, expected):
    assert pm.matrix(text).subs(values) == pm.matrix(expected)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("1/(T s + K)", {"T": 0, "K": 0}),
        ("K s/T", {"K": 0, "T": 0}),
        ("s/(K - sqrt(2))", {"K": "sqrt(2)"}),
        ("1/(s + K)", {"K": "-s"}),
    ],
)
def test_subs_refuses_where_there_is_no_value(text, values):
    with pytest.raises(pm.InputError, match="denominator is zero"):
        pm.poly(text).subs(values)


K, T = sp.symbols("K T")
sums = st.lists(st.sampled_from([1, -1, K, T, K * s, T * s, (T - 1) * s**2, s]), min_size=1).map(
    sum
)


@settings(max_examples=40)
@given(sums, sums.filter(bool), st.integers(0, 1), st.integers(-1, 1))
def test_subs_and_evaluation_agree_with_sympy(top, bottom, a, b):
    G = pm.poly(sp.S(top) / bottom, field="QQ(K, T)")
    top, bottom = sp.fraction(sp.cancel(sp.S(top) / bottom))
    for ours, values in [(lambda: G.subs(K=a, T=b), {K: a, T: b}), (lambda: G(a), {s: a})]:
        if bottom.subs(values) == 0:
            with pytest.raises(pm.InputError, match="denominator is zero"):
                ours()
        else:
            assert ours() == pm.poly(top.subs(values) / bottom.subs(values))


@pytest.mark.parametrize(
    ("text", "letter"),
    [
        ("1/(I s^2)", "I"),
        ("1/(Is^2 + 1)", "I"),
        ("[0, 1/I]", "I"),
        ("[I, 0; 0, s]", "I"),
        ("1/(j s^2 + b s)", "j"),
        ("1/(s(2js + 1))", "j"),
        ("[s, -1/j]", "j"),
        ("s + R i", "i"),
        ("s + i^2", "i"),
    ],
)
def test_a_letter_that_may_be_a_parameter_gets_a_note(text, letter):
    (said,) = [note for note in pm.smith_mcmillan(text).notes if "imaginary" in note]
    assert said.startswith(f"{letter} is read as the imaginary unit")
    assert f"write {letter}_0" in said
    assert f"{letter}0" in pm.matrix(text.replace(letter, f"{letter}_0")).field


@pytest.mark.parametrize(
    "poles",
    [
        ["-1+2j", "-1-2j", -3],
        "[-1+j, -1-j, -3]",
        "[-1+2*I, -1-2*I, -3]",
        "(s+1+2i)(s+1-2i)(s+3)",
        "[-1/2 + sqrt(3)/2*j, -1/2 - j sqrt(3)/2, -3]",
        [-1 + 2j, -1 - 2j, -3],
        [-1 + sp.I, -1 - sp.I, -3],
    ],
)
def test_complex_numbers_get_no_note(poles):
    assert not any("imaginary" in note for note in pm.place_poles("1/s^2", poles).notes)


def test_the_inertia_of_a_plant():
    assert "imaginary unit" in " ".join(pm.place_poles("1/(I s^2)", "(s+1)^3").notes)
    mended = pm.place_poles("1/(I_0 s^2)", "(s+1)^3")
    assert mended.controller == pm.poly("I0 (3s + 1)/(s + 3)")
    assert not any("imaginary" in note for note in mended.notes)
    assert not pm.schur_cohn("z^2 + i z + 1/2", field="QQ(i)").notes


@pytest.mark.parametrize("name", ["K_c", "Kc", "T_1"])
def test_a_derivation_spells_a_name_as_it_was_typed(name):
    result = pm.stable_range(f"10s^3 + 17s^2 + 8s + 1 + {name}")
    assert f"-1 < {name} < 63/5" in repr(result)
    others = {"K_c", "Kc", "T_1", "T1"} - {name}
    for text in (result.to_text(), pm.feedback(f"0.5{name}/(s(s+1))", 1).to_text()):
        assert name in text
        assert not any(other in text for other in others)
    assert pm.routh(f"{name} s + 1").assumptions == (f"{name} ≠ 0",)
