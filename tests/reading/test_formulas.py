"""One formula: numbers, precedence, implicit products, Unicode and the names of parameters."""

import pytest

import pmteach as pm

NUMBERS = [
    ("1e3s", "1000*s"),
    ("2E-1 + 2.", "11/5"),
    ("1,5s + 2,5", "3/2*s + 5/2"),
    ("0,125", "1/8"),
    ("(0,5)s", "1/2*s"),
    ("1.234", "617/500"),
    ("1×10^-3", "1/1000"),
    ("0.30000000000000000000001 - 0.3", "1/" + "1" + "0" * 23),
    ("sqrt(8) + sqrt(-4)", "2*sqrt(2) + 2*i"),
    ("sqrt(1/2)", "1/2*sqrt(2)"),
    ("2^(3/2)", "2*sqrt(2)"),
    ("(1+j)^2", "2*i"),
    ("sqrt(0)", "0"),
    ("0^0", "1"),
]

PRECEDENCE = [
    ("-s^2", "-s^2"),
    ("-2^2", "-4"),
    ("(-s)^2", "s^2"),
    ("s+-1", "s - 1"),
    ("s*-1", "-s"),
    ("1 - 2 - 3", "-4"),
    ("1/2*s", "1/2*s"),
    ("1/s/s", "1/s^2"),
    ("s^2/2", "1/2*s^2"),
    ("2^-1s", "1/2*s"),
    ("s^2.0", "s^2"),
    ("s^(1+1)", "s^2"),
    ("s^2 +\n1", "s^2 + 1"),
    ("p(s) = s^2 + 1.", "s^2 + 1"),
]

PRODUCTS = [
    ("2 s (s+1)", "2*s^2 + 2*s"),
    ("1+2 s+s^2", "s^2 + 2*s + 1"),
    ("s^2+2 s+1", "s^2 + 2*s + 1"),
    ("s + 2 s", "3*s"),
    ("s^2(s+1)", "s^3 + s^2"),
    ("2[s+1]^2", "2*s^2 + 4*s + 2"),
    ("1/[s(s+1)]", "1/(s^2 + s)"),
    ("{s+1}{s-1}", "s^2 - 1"),
    ("K(s+1)", "K*s + K"),
    ("Ks^2", "K*s^2"),
    ("(Ks)^2", "K^2*s^2"),
    ("1/(Ks) + 1/{Ks}", "2/(K*s)"),
    ("1+sT", "T*s + 1"),
    ("ms^2+cs+k", "m*s^2 + c*s + k"),
    ("T1T2s", "T1*T2*s"),
    ("a_2s^2+a_1s+a_0", "a2*s^2 + a1*s + a0"),
    ("k_pk_i", "ki*kp"),
    ("gains + gain", "gain*s + gain"),
    ("jw", "i*w"),
]

NAMES = [
    ("Kds^2+Kps+Ki", "Kd*s^2 + Kp*s + Ki"),
    ("K_p + Kp + K_{p} + Kₚ", "4*Kp"),
    ("RCs+1", "RC*s + 1"),
    ("K_T + K + T", "K + KT + T"),
    ("mass s + gain", "mass*s + gain"),
    ("s^2+2ζω_n s+ωn²", "s^2 + 2*omega_n*zeta*s + omega_n^2"),
    ("τs + taus", "2*tau*s"),
    ("Ts/(z-1)", "T_s/(z - 1)"),
    ("Ke^2s + Ke", "Ke^2*s + Ke"),
    ("s_1 s", "s_1*s"),
]

UNICODE = [
    ("s²³ – 1", "s^23 - 1"),
    ("10⁻³s", "1/1000*s"),
    ("2·s×s⋅s ÷ 4", "1/2*s^3"),
    ("2\u00a0s\u202f+\u20091", "2*s + 1"),
    ("\ufeffs\u200b+1", "s + 1"),
    ("𝑠 + １", "s + 1"),
    ("（s＋1）²", "s^2 + 2*s + 1"),
    ("½s + ¾", "1/2*s + 3/4"),
    ("√2s", "sqrt(2)*s"),
    ("µs + μ", "mu*s + mu"),
]


@pytest.mark.parametrize(("text", "value"), NUMBERS + PRECEDENCE + PRODUCTS + NAMES + UNICODE)
def test_reads(text, value):
    assert str(pm.poly(text)) == value


def test_a_number_may_be_longer_than_python_converts():
    assert pm.poly("1" + "0" * 5000) == 10**5000


def test_text_beside_a_value_is_read_in_its_ring():
    assert str(pm.poly("s", field="GF(3)") + "5") == "s + 2"
    assert str(pm.poly("1 - d") * "z^-1") == "d - d^2"
    assert str(pm.poly("t", var="t") + "Kt") == "(K + 1)*t"
