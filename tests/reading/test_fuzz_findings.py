"""Inputs on which the readers once failed or stalled. The fuzzer is in fuzz/."""

from itertools import count

import pytest

import pmteach as pm
from pmteach import _budget


def product(pattern, names):
    return "*".join(f"({pattern.format(name)})" for name in names)


@pytest.mark.parametrize("names", [("a_11_2", "a_1_12"), ("a_1_12", "a112"), ("K_ab", "Ka_b")])
def test_parameters_that_differ_in_an_underscore_are_read_back_apart(names):
    M = pm.matrix(f"[{names[0]}, {names[1]}]")
    assert M[0, 0] != M[0, 1]
    for printed in (str(M), M.to_latex()):
        assert pm.matrix(printed, field=M.field) == M


@pytest.mark.parametrize(
    ("text", "var", "printed"),
    [
        ("do o1 d", None, "d_o*o1*d"),
        ("K_d + d", None, "K_d + d"),
        ("K_d + d", "z^-1", "Kd + z^-1"),
        ("T_p + p", "p", "p + T_p"),
        ("lambda_1 + lambda", None, "lambda + lambda_1"),
    ],
)
def test_a_parameter_that_holds_the_indeterminate_is_read_back(text, var, printed):
    p = pm.poly(text, var=var)
    assert str(p) == printed
    for written in (printed, p.to_latex()):
        for known in ({"field": p.field}, {"var": p.var}, {"field": p.field, "var": p.var}):
            assert pm.poly(written, **known) == p


@pytest.mark.parametrize("is_indeterminate", [False, True])
def test_the_longest_name_is_read_back_from_latex(is_indeterminate):
    name = "l" * 29 + "1"
    var = name if is_indeterminate else None
    p = pm.poly(name, var=var)
    assert pm.poly(p.to_latex(), var=var) == p
    with pytest.raises(pm.InputError, match="cannot be a name"):
        pm.poly("l" * 30 + "_1")


def test_a_declared_parameter_does_not_capture_other_indices():
    assert str(pm.poly("a_11_2", field="QQ(a_1_12)")) == "a_11_2"


@pytest.mark.parametrize("text", ["1,23{,}4.5", "1,23{,}4", "[1,2{,}5; 3,4]", "(1,2{,}5)s"])
def test_the_decimal_comma_of_latex_is_a_point_after_another_comma(text):
    def outcome(typed):
        try:
            return pm.matrix(typed)
        except pm.InputError:
            return "refused"

    assert outcome(text) == outcome(text.replace("{,}", "."))


MANY, FEW = product("{}^99 - 1", "KTUVW"), product("{} - 1", "KTUVW")


@pytest.mark.parametrize(
    "text",
    [
        f"{MANY}/({FEW})",
        f"1/({FEW}*s + {MANY})",
        f"1/({MANY}) + 1/({FEW})",
        f"[{FEW}, 1].^-1*{MANY}",
        "*".join(f"(({name}^99 - 1)/({name} - 1))" for name in "KTUVW"),
    ],
)
def test_a_quotient_that_would_cancel_into_billions_of_terms(text):
    with pytest.raises(pm.LimitError, match="cancelling limit"):
        pm.matrix(text)


def test_terms_are_counted_after_cancelling():
    text = f"{product('{}^60 - 1', 'KTU')}/({product('{} - 1', 'KTU')})"
    with pytest.raises(pm.LimitError, match="total term limit"):
        pm.matrix(text)


def test_ordinary_quotients_with_many_parameters_are_still_read():
    assert pm.poly("(K^99 - 1)/(K - 1)") == pm.poly("+".join(f"K^{k}" for k in range(99)))
    squares = "+".join(f"K{k}^2" for k in range(26))
    assert pm.poly(f"({squares})/(s + {squares})").denominator == pm.poly(f"s + {squares}")
    poles = product("s + K{}", range(10))
    assert pm.poly(f"(s + K0)/({poles})").denominator.degree() == 9


def test_the_time_limit_is_for_a_whole_operation(monkeypatch):
    clock = count()
    monkeypatch.setattr(_budget, "monotonic", lambda: next(clock) / 100)
    assert str(pm.operation("R1 -> R1 + s R2 + s R2")) == "R1 -> R1 + 2*s*R2"
    with pytest.raises(pm.LimitError, match="time limit"):
        pm.operation("R1 -> R1" + " + s R2" * 1000)
