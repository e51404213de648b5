"""The field and the indeterminate, inferred or given."""

import pytest

import pmteach as pm
from pmteach._reading import read_field, read_together


@pytest.mark.parametrize(
    ("text", "var", "field"),
    [
        ("3", "s", "QQ"),
        ("S^2 + 1", "s", "QQ"),
        ("x^2 + y", "x", "QQ(y)"),
        ("λ - a", "lambda", "QQ(a)"),
        ("s + p + x", "s", "QQ(p, x)"),
        ("Ks + d", "s", "QQ(K, d)"),
        ("t^2 + 1", "s", "QQ(t)"),
        ("z + z^-1", "z", "QQ"),
        ("1 - 1/z", "z", "QQ"),
        ("1 + a1z^-1 + a2z^-2", "z^-1", "QQ(a1, a2)"),
        ("1 + dz^-1", "z^-1", "QQ(d)"),
        ("1 - d", "d", "QQ"),
        ("1 - q^-1", "q^-1", "QQ"),
        ("q^2 + q", "q", "QQ"),
        ("j s", "s", "QQ(i)"),
        ("sqrt(8) s + sqrt(3) K", "s", "QQ(sqrt(2), sqrt(3), K)"),
    ],
)
def test_is_inferred(text, var, field):
    p = pm.poly(text)
    assert (p.var, p.field) == (var, field)


def test_the_delay_variable_has_three_spellings():
    assert pm.poly("1 - 2z^-1") == pm.poly("1 - 2d") == pm.poly("1 - 2q⁻¹") == pm.poly("(z-2)/z")
    assert pm.poly("1 - 2z^-1").degree() == 1


@pytest.mark.parametrize(
    ("text", "var", "value", "field"),
    [
        ("z^-1", "z", "1/z", "QQ"),
        ("d", "z^-1", "z^-1", "QQ"),
        ("q^-1", "d", "d", "QQ"),
        ("z", "d", "1/d", "QQ"),
        ("s + z", "z", "z + s", "QQ(s)"),
        ("d", "z", "d", "QQ(d)"),
        ("s + S", "s", "s + S", "QQ(S)"),
        ("X^2", "X", "x^2", "QQ"),
        ("t^2 + Kt", "t", "t^2 + K*t", "QQ(K)"),
        ("t_1 + t1", "t1", "2*t1", "QQ"),
        ("ω^2", "omega", "omega^2", "QQ"),
    ],
)
def test_var_is_obeyed(text, var, value, field):
    p = pm.poly(text, var=var)
    assert (str(p), p.field) == (value, field)


@pytest.mark.parametrize(
    ("text", "field", "value"),
    [
        ("3s + 7", "GF(2)", "s + 1"),
        ("s/2 - 1", "GF(7)", "4*s + 6"),
        ("0.5", "GF(5)", "3"),
        ("(s+1)^7", "GF(7)", "s^7 + 1"),
        ("a^2 s + α + 2", "GF(4)", "(a + 1)*s + a"),
        ("a^8", "GF(9)", "1"),
        ("6K s", "GF(5)", "K*s"),
        ("1/(1+i)", "QQ(i)", "1/2 - 1/2*i"),
        ("i*i", "QQ", "-1"),
        ("1/(1+√2)", "QQ(sqrt(2))", "-1 + sqrt(2)"),
        ("sqrt(2)*i", "QQ(sqrt(-2))", "sqrt(2)*i"),
        ("Ts + s", "QQ(Ts)", "s + Ts"),
        ("z s", "QQ(z)", "z*s"),
    ],
)
def test_field_is_obeyed(text, field, value):
    assert str(pm.poly(text, field=field)) == value


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("s/2", {"field": "GF(2)"}, r"equals 0 in GF\(2\)"),
        ("4s/2", {"field": "GF(2)"}, r"equals 0 in GF\(2\)"),
        ("0.2", {"field": "GF(5)"}, r"no value in GF\(5\)"),
        ("1/(s+s)", {"field": "GF(2)"}, "division by zero"),
        ("s + i", {"field": "QQ"}, r"i is not in the field QQ\..*character 5"),
        ("i", {"field": "GF(5)"}, r"not in the field GF\(5\)"),
        ("sqrt(3)", {"field": "QQ(sqrt(2))"}, r"sqrt\(3\) is not in the field"),
        ("K", {"field": "GF(4)"}, "takes no parameters"),
        ("s", {"field": "GF(6)"}, "power of a prime"),
        ("s", {"field": "GF(0)"}, "power of a prime"),
        ("s", {"field": "Z/4Z"}, "not a field"),
        ("s", {"field": "RR"}, "exact"),
        ("s", {"field": "ZZ"}, "not the name of a field"),
        ("s", {"field": 7}, "of type int"),
        ("s", {"var": "z"}, "in s, but the indeterminate is z"),
        ("P + p", {"var": "P"}, "P and p both appear"),
        ("s", {"var": "i"}, "cannot be the indeterminate"),
        ("s", {"var": "s+1"}, "cannot be the indeterminate"),
    ],
)
def test_what_does_not_fit_is_refused(text, options, cause):
    with pytest.raises(pm.InputError, match=cause):
        pm.poly(text, **options)


@pytest.mark.parametrize(
    ("names", "field"),
    [
        (["Q", "ℚ", r"\mathbb{Q}", "rationals"], "QQ"),
        (["gf(7)", "F7", "F_7", "𝔽₇", "Z/7Z", "Zmod(7)"], "GF(7)"),
        (["GF(2^3)", "GF(2**3)", "GF(2³)"], "GF(8)"),
        (["QQ[i]", "Q(j)", "QQ(sqrt(-1))"], "QQ(i)"),
        (["Q(√8)", r"\mathbb{Q}(\sqrt{2})"], "QQ(sqrt(2))"),
        (["QQ(T, K_p)", "QQ(Kp)(T)"], "QQ(Kp, T)"),
    ],
)
def test_names_of_a_field(names, field):
    assert {str(read_field(name)) for name in [field, *names]} == {field}


def test_arguments_share_one_ring():
    a, b, c = read_together("1 - z^-1", "K", "sqrt(2) z")
    assert {(m.var, m.field) for m in (a, b, c)} == {("z", "QQ(sqrt(2), K)")}
    assert str(a) == "[(z - 1)/z]"


def test_d_beside_z_is_a_parameter_only_where_that_shows():
    assert [str(m) for m in read_together("z + d", "d")] == ["[z + d]", "[d]"]
    with pytest.raises(pm.InputError, match="a shift or a parameter"):
        read_together("z", "d")


def test_a_value_is_converted_to_a_given_field():
    assert str(pm.poly(pm.poly("s/2 + 7"), field="GF(7)")) == "4*s"
    with pytest.raises(pm.InputError, match="cannot be read over QQ"):
        pm.poly(pm.poly("s", field="GF(7)"), field="QQ")
