"""Encoders, the PBH tests, and the inputs that reach a state."""

import subprocess
import sys
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pmteach as pm
from samples import assert_shows_itself, eye, fields, matrices, sizes


def test_the_5_7_convolutional_code():
    result = pm.encoder("[1+d^2, 1+d+d^2]", field="GF(2)")
    message = pm.poly("1 + d + d^3", field="GF(2)")
    codeword = message * result.matrix
    assert (bool(result), result.delay, result.catastrophic) == (True, 0, False)
    assert codeword @ result.inverse == message
    assert result.parity_check == pm.matrix("[1+d+d^2; 1+d^2]", field="GF(2)")
    assert not ((codeword + "[d, 0]") @ result.parity_check).is_zero()


def test_a_catastrophic_code():
    result = pm.encoder("[1+d; 1+d^2]", field="GF(2)")
    assert (bool(result), result.inverse, result.catastrophic) == (False, None, True)
    assert result.endless_input == pm.matrix("1/(1+d)", field="GF(2)")
    assert pm.encoder("[1+d; 1+d^2]", field="GF(3)")


def test_a_mere_delay_is_not_catastrophic():
    result = pm.encoder("[d^2; d^2+d^3]", field="GF(2)")
    assert (bool(result), result.catastrophic, result.delay) == (False, False, 2)
    assert result.inverse @ result.matrix == pm.poly("d^2")


@given(matrices(var="z^-1"))
def test_catastrophic_means_that_the_gcd_of_the_minors_is_no_delay(G):
    result, divisors = pm.encoder(G), pm.determinantal_divisors(G).divisors
    delay_only = len(divisors) == min(G.shape) and sum(map(bool, divisors[-1].coefficients())) == 1
    assert result.catastrophic != delay_only
    assert result.catastrophic or result.delay == pm.invariant_polynomials(G)[-1].degree()
    assert_shows_itself(result)


@st.composite
def systems(draw, field=None):
    field, n = field or draw(fields), draw(sizes)
    shapes = (n, n), (n, draw(st.integers(1, 2)))
    return [draw(matrices(field, shape=shape, var="z", degree=1))(1) for shape in shapes]


@given(systems())
def test_pbh_agrees_with_kalman(system):
    A, B = system
    reach, control, observe = pm.reachable(A, B), pm.controllable(A, B), pm.observable(A.T, B.T)
    assert bool(reach) == bool(observe)
    assert bool(control) == all(mode.point == 0 for mode in reach.modes)
    for result in (reach, control, observe):
        assert_shows_itself(result)  # whose first check is Kalman's


@given(systems("QQ"))
def test_reachability_agrees_with_sympy(system):
    A, B = (M.to_sympy() for M in system)
    kalman = A.hstack(*(A**k * B for k in range(A.rows)))
    assert bool(pm.reachable(*system)) == (kalman.rank() == A.rows)


def test_the_hidden_mode_is_named_in_z():
    A, B = "[1, 1; 0, 3]", "[1; 0]"
    for result in (pm.reachable(A, B), pm.controllable(A, B)):
        (mode,) = result.modes
        assert (mode.point, mode.direction) == (3, pm.matrix("[0, 1]"))
    assert "At s = 3" in repr(pm.reachable(A, B, var="s"))


def test_reachability_with_a_parameter():
    result = pm.reachable("[1, 0; 0, K]", "[1; 1]")
    assert "Reachability is lost exactly where one of these holds: K = 1." in repr(result)


@given(systems(), st.lists(st.integers(-2, 2), max_size=4))
def test_steering_is_no_longer_than_a_planted_sequence(system, planted):
    (A, B), target = system, 0 * system[1][:, :1]
    for u in planted:
        target = A @ target + B[:, :1] * u
    result, state = pm.steer(A, B, target), 0 * target
    for u in result.inputs:
        state = A @ state + B @ u
    assert state == target
    assert len(result.inputs) <= min(len(planted), A.shape[0])
    assert_shows_itself(result)


def test_a_target_out_of_reach_is_a_result():
    result = pm.steer("[1, 0; 0, 2]", "[1; 0]", "[0; 1]")
    assert (bool(result), result.inputs) == (False, ())
    assert "z - 2" in repr(result)
    assert_shows_itself(result)


def test_verify_refuses_tampered_results():
    code, bad = (pm.encoder(G, field="GF(2)") for G in ("[1+d^2; 1+d+d^2]", "[1+d; 1+d^2]"))
    steering = pm.steer("[1, 1; 0, 1]", "[0; 1]", "[3; 0]")
    zero = 0 * steering.target
    for result, changes in [
        (code, {"inverse": code.parity_check}),
        (code, {"parity_check": code.parity_check * pm.poly("d")}),
        (bad, {"endless_input": eye(1)}),
        (pm.reachable("[1, 0; 0, 2]", "[1; 0]"), {"holds": True}),
        (pm.controllable("[1, 0; 0, 0]", "[1; 0]"), {"holds": False}),
        (steering, {"inputs": steering.inputs[::-1]}),
        (steering, {"inputs": (0 * eye(1), *steering.inputs), "states": (zero, *steering.states)}),
        (steering, {"holds": False}),
    ]:
        assert result.verify()
        assert not replace(result, **changes).verify()


@pytest.mark.parametrize(
    ("work", "cause"),
    [
        (
            lambda: pm.reachable("[1, 0; 0, 1]", "[1, 0]"),
            "A is 2×2 and B is 1×2.*transpose would fit",
        ),
        (lambda: pm.observable("[1, 0; 0, 1]", "[1; 0]"), "as many columns as A"),
        (lambda: pm.reachable("[z]", "[1]"), "A must be constant"),
        (lambda: pm.reachable("[s]", "[1]"), "A must be constant"),
        (lambda: pm.steer("[1]", "[1]", "[1, 2]"), "one column"),
    ],
)
def test_errors_name_their_cause(work, cause):
    with pytest.raises(pm.InputError, match=cause):
        work()


@pytest.mark.parametrize("var", [None, "z", "z^-1", "d", "q^-1"])
def test_a_mode_is_in_z_however_discrete_time_is_spelt(var):
    A = "[2, 0; 0, 3]"
    for result in (
        pm.reachable(A, "[0; 1]", var=var),
        pm.controllable(A, "[0; 1]", var=var),
        pm.observable(A, "[0, 1]", var=var),
    ):
        assert [mode.point for mode in result.modes] == [2]


def test_any_letter_in_a_state_matrix_is_a_parameter():
    assert pm.reachable("[p, d; 0, q]", "[0; 1]").assumptions == ("d ≠ 0",)


@pytest.mark.parametrize("field", ["GF(2)", "GF(4)", "GF(9)"])
def test_python_exits_cleanly_with_a_result_over_a_finite_field(field):
    program = f"import pmteach as pm; r = pm.reachable('[a, 0; 0, 1]', '[1; 0]', field='{field}')"
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
