"""Hidden modes, and what a design assumes of the parameters."""

from dataclasses import replace
from itertools import product

import control as ct
import pytest

import pmteach as pm
from samples import assert_shows_itself

DESIGNS = {
    "place_poles": lambda P: pm.place_poles(P, [0.1]),
    "youla": pm.youla,
    "deadbeat": pm.deadbeat,
    "deadbeat in open loop": lambda P: pm.deadbeat(P, loop="open"),
    "least_squares": pm.least_squares,
    "decouple": pm.decouple,
}


def unreachable(mode):
    return pm.transfer(f"[{mode}, 0; 0, 1/2]", "[0; 1]", "[1, 1]", var="z")


def unobservable(mode):
    return ct.ss([[mode, 0], [0, 0.5]], [[1], [1]], [[0, 1]], 0, True)


@pytest.mark.parametrize("name", DESIGNS)
@pytest.mark.parametrize(
    ("P", "reason"),
    [
        (unreachable(2), "the input cannot reach the mode at z = 2"),
        (unreachable(1), "the input cannot reach the mode at z = 1"),
        (unobservable(-1), "the output does not show the mode at z = -1"),
    ],
)
def test_no_design_stabilizes_a_hidden_mode(name, P, reason):
    result = DESIGNS[name](P)
    assert (bool(result), result.solvable) == (False, False)
    assert reason in result.obstruction
    assert_shows_itself(result)
    assert not replace(result, plant=pm.matrix("1/(z-1/2)")).verify()
    if name == "youla":
        with pytest.raises(pm.InputError, match=reason):
            result.controller()
    else:
        assert result.controller is None


@pytest.mark.parametrize("name", DESIGNS)
@pytest.mark.parametrize("P", [unreachable("1/4"), unobservable(0.25)])
def test_a_stable_hidden_mode_stays_a_pole_of_the_loop(name, P):
    result = DESIGNS[name](P)
    assert any("stay as poles of the loop" in note for note in result.notes)
    assert_shows_itself(result)
    C = result.controller() if name == "youla" else result.controller
    assert pm.feedback(P, C).characteristic("1/4") == 0


def test_hidden_modes_in_continuous_time():
    P = pm.transfer("[1,0;0,-1]", "[0;1]", "[1,1]")
    assert "the input cannot reach the mode at s = 1" in pm.place_poles(P, [-2]).obstruction
    assert "leaves them as they are" in pm.min_delay_inverse(P).notes[-1]
    swinging = pm.transfer("[0,1,0; -1,0,0; 0,0,-1]", "[0;1;1]", "[0,0,1]")
    assert "s^2 + 1 = 0" in pm.decouple(swinging).obstruction


def test_a_sampled_plant_keeps_its_hidden_modes():
    growing = pm.sample(pm.transfer("[1,0;0,-1]", "[0;1]", "[1,1]"), 1)
    assert "cannot reach the mode at z ≈ 2.718" in pm.deadbeat(growing).obstruction
    fading = pm.sample(ct.ss([[-2, 0], [0, -1]], [[1], [1]], [[0, 1]], 0), 1)
    result = pm.deadbeat(fading)
    assert result.loop.characteristic.degree() == 3
    assert result.verify()


def test_invariant_polynomials_beside_a_hidden_mode():
    P = pm.transfer("[0,0,0; 0,0,0; 0,0,-3]", "[1,0; 0,1; 0,0]", "[1,0,1; 0,1,0]")
    result = pm.place_poles(P, ["s+1", "s+1"])
    assert result.loop.characteristic == pm.poly("(s+1)^2 (s+3)")
    assert result.verify()


def test_a_hidden_mode_that_depends_on_a_parameter():
    P = pm.transfer("[-a, 0; 0, 1]", "[0; 1]", "[1, 1]")
    for result in (pm.place_poles(P, [-2]), pm.youla(P)):
        assert (result.solvable, result.assumptions) == (True, ("a > 0",))
        assert result.verify()
    for design in (pm.decouple, pm.least_squares):
        with pytest.raises(pm.InputError, match="on a"):
            design(P)


def special_values(result, names):
    """Small whole values for the parameters that the assumptions allow."""
    conditions = [pm.poly(text.removesuffix(" ≠ 0"), var="s") for text in result.assumptions]
    for numbers in product(range(-2, 5) if len(names) == 1 else range(-1, 3), repeat=len(names)):
        values = dict(zip(names, numbers, strict=True))
        if all(at(c, values) != 0 for c in conditions):
            yield values


def at(value, values):
    return value.subs(**{name: x for name, x in values.items() if name in value.field})


def test_a_refusal_assumes_that_the_plant_keeps_its_poles():
    P = pm.matrix("[K/(s+1)^2, 1/(s^2-2)]")
    result = pm.place_poles(P, "(s+2)^4")
    assert (result.solvable, result.assumptions) == (False, ("K ≠ 0",))
    assert pm.place_poles(P.subs(K=0), "(s+2)^4").solvable


@pytest.mark.parametrize(
    ("P", "wanted", "model", "names"),
    [
        ("[K/(s+1)^2, 1/(s^2-2)]", "(s+2)^4", "none", "K"),
        ("1/(s(s+K))", "(s+2)^2", "none", "K"),
        ("1/(s(s+1))", "s^2+K s+1", "none", "K"),
        ("(s+K)/(s(s+1))", "s+2", "none", "K"),
        ("(s+K)/(s^2+a s+1)", "(s+2)^2", "none", "Ka"),
        ("s/((s+K)(s+1))", "(s+3)^4", "integral", "K"),
        ("(s+K)/(s+1)^2", "(s+3)^4", "integral", "K"),
        ("1/(s+1)", "(s+K)^2", "integral", "K"),
        ("[1/s, K/(s+1); 0, 1/s]", "(s+3)^2", "none", "K"),
        ("[1/(s-1), 1/(s-1); 1/(s-1), K/(s-1)]", "(s+3)^2", "none", "K"),
        ("(s+K)/(s+1)", "s+2", "none", "K"),
    ],
)
def test_the_verdict_stands_wherever_the_assumptions_hold(P, wanted, model, names):
    P = pm.matrix(P)
    wanted = pm.poly(wanted)
    result = pm.place_poles(P, wanted, model=model)
    allowed = list(special_values(result, names))
    assert len(allowed) >= 3
    for values in allowed:
        special = pm.place_poles(at(P, values), at(wanted, values), model=model)
        assert special.solvable == result.solvable, values
        if result:
            loop = pm.feedback(at(P, values), at(result.controller, values))
            assert loop.characteristic.divides(at(wanted, values)), values
    assert result.verify()


@pytest.mark.parametrize(
    "P", ["[1/s, K; 0, 1/s]", "[1/s^2; K/s]", "(s-1)/((s-K)(s+3))", "[K/s, K/s; K/s, K/s]"]
)
def test_an_inverse_stands_wherever_the_assumptions_hold(P):
    P = pm.matrix(P)
    result = pm.min_delay_inverse(P)
    allowed = list(special_values(result, "K"))
    assert len(allowed) >= 3
    for values in allowed:
        special = pm.min_delay_inverse(at(P, values))
        assert special.delay == result.delay, values
        assert result.stable in (None, special.stable), values


@pytest.mark.parametrize("P", ["(s-1)/((s-K)(s+3))", "[K/(s-1), 1/(s+2)]", "[1/s, K/s; 1/s, 1/s]"])
def test_a_youla_controller_stabilizes_wherever_the_assumptions_hold(P):
    P = pm.matrix(P)
    result = pm.youla(P)
    allowed = list(special_values(result, "K"))
    assert len(allowed) >= 3
    for values in allowed:
        assert pm.feedback(at(P, values), at(result.controller(), values)).stable, values


def test_remarks_are_notes():
    assert "s + 3 cancels" in pm.place_poles("1/(s(s+1))", "(s^2+s+4)(s+3)").notes[0]
    assert "infinite gain" in pm.deadbeat("1/(1-z^-1/2)").notes[0]
    assert "infinite gain" in pm.least_squares("1+z^-1/2").notes[0]
    assert "will grow" in pm.deadbeat("1/(z-2)", loop="open").notes[0]
