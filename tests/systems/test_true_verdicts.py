"""Sampled and state-space plants keep their poles, their gain and their hidden modes."""

from dataclasses import replace
from itertools import product

import control
import numpy as np
import pytest

import pmteach as pm

HIDING = "[1,0;0,-1]", "[0;1]", "[1,1]"


def poles_of(G):
    p = pm.smith_mcmillan(G).pole_polynomial if G.shape != (1, 1) else G[0, 0].denominator
    table = (pm.routh if p.var == "s" else pm.jury)(p)
    return tuple(table.counts), table.verdict


def floats(p):
    return [float(c) for c in p.coefficients()[::-1]]


@pytest.mark.parametrize(
    ("G", "period"),
    [
        ("1/(s^5+3s^4+5s^3+4s^2+3s+1)", "0.001"),
        ("1/(s^4+3s^3+4s^2+2s+1)", "0.0001"),
        ("1/(s^12+s+1)", "1e-6"),
        ("(s+2)^3/((s+1)^6 (s^2+0.1s+3)^3)", "1e-6"),
        ("1/((s^2+1)^2 (s^4+3s^2+1))", "1e-6"),
        ("s/(s^2+1)", "0.3"),
        ("s/((s^4+3s^2+1)(s+1))", "0.001"),
        ("[1, 2; 3, 6]/((s^2+2)(s+1))", "0.0001"),
        ("1/(s^2+1e-20s+1)", "1"),
        ("1/((s+1000)(s+0.001)(s-3))", "1"),
        ("1/(s^2+1)", "3.14159265358979"),
    ],
)
def test_sampling_keeps_the_poles_and_the_gain(G, period):
    result = pm.sample(G, period)
    assert poles_of(result.matrix) == poles_of(pm.matrix(G))
    assert result.matrix(1) == pm.matrix(G)(0)
    assert result.verify()


def test_a_complex_pole_on_the_axis():
    pole = -pm.sample("1/(s+i)", 1).matrix[0, 0].denominator(0)
    assert complex(pole) == pytest.approx(np.exp(-1j))
    assert pm.sample("1/(s+i)", 1).verify()


def test_the_proof_refuses_too_few_digits():
    result = pm.sample("1/(s^5+3s^4+5s^3+4s^2+3s+1)", "0.001")
    assert "With only 15" in result.notes[0]
    g = result.matrix[0, 0]
    top, bottom = (
        sum(pm.poly(f"{c:.15g}") * pm.poly("z") ** k for k, c in enumerate(floats(p)[::-1]))
        for p in (g.numerator, g.denominator)
    )
    failed = [
        check for check in replace(result, matrix=pm.matrix(top / bottom)).checks if not check
    ]
    assert any("poles" in check.statement for check in failed)
    assert any("gain" in check.statement for check in failed)


@pytest.mark.parametrize("order", range(1, 13))
def test_drawn_plants_at_any_period(order):
    """One irreducible denominator, whose poles NumPy finds well in s."""
    random = np.random.default_rng(order)
    pairs = [complex(random.uniform(-2, 0.5), random.uniform(0.3, 3)) for _ in range(order // 2)]
    roots = [*pairs, *np.conj(pairs), *random.uniform(-3, -0.2, order % 2)]
    denominator = [float(f"{c:.6g}") for c in np.poly(roots).real]
    system = control.tf([1.7], denominator)
    unstable = int((np.roots(denominator).real > 0).sum())
    period = 10.0 ** -(1 + order % 6)
    for T in {period, 1e-6}:
        result = pm.sample(system, T)
        assert result.verify()
        assert (
            f"{order - unstable} stable, 0 on the boundary and {unstable} uns" in result.to_text()
        )
        assert float(result.matrix(1)[0, 0]) == pytest.approx(system.dcgain(), rel=1e-12)
    theirs = control.c2d(control.ss(system), 0.4)
    ours = pm.sample(system, 0.4).matrix[0, 0]
    assert complex(ours("0.6+0.8i")) == pytest.approx(theirs(0.6 + 0.8j), rel=1e-6)


@pytest.mark.parametrize(
    ("plant", "cause"),
    [
        (lambda: pm.transfer(*HIDING), "cannot reach"),
        (lambda: pm.matrix(pm.transfer(*HIDING)), "cannot reach"),
        (lambda: control.ss([[-1, 0], [0, 1]], [[1], [0]], [[1, 1]], 0), "cannot reach"),
        (lambda: control.ss([[-1, 0], [0, 1]], [[1], [1]], [[1, 0]], 0), "does not show"),
    ],
)
def test_the_loop_counts_hidden_modes(plant, cause):
    loop = pm.feedback(plant(), 1)
    assert (loop.stable, loop.hidden) == (False, (pm.poly("s-1"),))
    assert loop.characteristic == pm.poly("(s+2)(s-1)")
    assert f"{cause} its unstable mode at s = 1" in repr(loop)
    assert loop.verify()


def test_hidden_modes_are_sampled_and_delayed_with_the_plant():
    loop = pm.feedback(pm.sample(pm.transfer(*HIDING), 0.1), 1)
    assert [float(-f(0)) for f in loop.hidden] == pytest.approx([np.exp(0.1)])
    assert loop.verify()
    assert pm.feedback(pm.transfer(*HIDING, var="z^-1"), "0.5").hidden == (pm.poly("z-1"),)


def test_the_hidden_modes_of_a_controller_and_stable_ones():
    assert pm.feedback("[1/(s+1), 0; 0, 1/(s+2)]", pm.transfer(*HIDING)).characteristic(1) == 0
    loop = pm.feedback(pm.transfer("[-3,0;0,-1]", "[0;1]", "[1,1]"), 1)
    assert (loop.stable, loop.characteristic) == (True, pm.poly("(s+2)(s+3)"))
    assert "s + 3" in loop.notes[0]


@pytest.mark.parametrize(
    "plant",
    [
        lambda: control.tf([1], [1, -1]) * control.tf([1, -1], [1, 1]),
        lambda: "1/(s-1) * (s-1)/(s+1)",
        lambda: "1/(s-1) - 2/((s-1)(s+1))",
        lambda: [["(s^2-1)/((s-1)(s+1)^2)"]],
        lambda: pm.transfer(*HIDING).matrix,
    ],
)
def test_an_unstable_factor_that_is_gone_gets_a_note(plant):
    loop = pm.feedback(plant(), 1)
    (note,) = loop.notes
    assert loop.stable
    assert "unstable" in note
    assert "s - 1" in note
    assert all("Note:" in text for text in (repr(loop), loop.to_html(), loop.to_beamer()))


@pytest.mark.parametrize("text", ["(s+1)/((s+1)(s+2))", "(1/s)/(1+1/s)", "z^-1/(z^-1 - 0.5z^-2)"])
def test_a_harmless_cancellation_gets_none(text):
    assert pm.feedback(text, 1).notes == ()


@pytest.mark.parametrize(
    ("P", "C", "words"),
    [
        ("1/(s(s+1)(s+2))", 10, "two unstable poles"),
        ("1/(s(s+1)(s+2))", 6, "marginally stable"),
        ("1/(s^2+1)", -1, "not all distinct"),
        ("1/(z-1)", 3, "one unstable pole, outside the unit circle"),
    ],
)
def test_an_unstable_loop_says_how(P, C, words):
    assert words in repr(pm.feedback(P, C))


@pytest.mark.parametrize("seed", range(12))
def test_loops_round_drawn_state_space_plants(seed):
    random = np.random.default_rng(seed)
    n, m = 2 + seed % 3, 1 + seed % 2
    A, B, C = (np.round(random.normal(size=shape), 2) for shape in ((n, n), (n, m), (m, n)))
    if seed % 4 < 2:  # the first state is cut off from the input
        A[0, 1:], B[0] = 0, 0
    system = control.ss(A - np.eye(n) * (seed % 2), B, C, 0, dt=seed > 8)
    theirs = control.feedback(system * 0.7, np.eye(m))
    loop = pm.feedback(system, 0.7)
    assert floats(loop.characteristic) == pytest.approx(np.poly(theirs.A), abs=1e-9)
    margins = abs(theirs.poles()) - 1 if system.dt else theirs.poles().real
    assert loop.stable == (margins < 0).all()
    assert loop.verify()


@pytest.mark.parametrize(
    ("method", "texts", "structure"),
    [
        (pm.transfer, ("[0]", "[a]", "[b]"), lambda r: r.hidden.degree()),
        (pm.transfer, ("[a,0;0,b]", "[1;1]", "[1,1]"), lambda r: r.hidden.degree()),
        (pm.transfer, ("[0,1;a,0]", "[0;1]", "[b,1]"), lambda r: r.hidden.degree()),
        (pm.realize, ("[a/(s+1), 1/(s+b)]",), lambda r: r.order),
        (pm.realize, ("a/(s+b)",), lambda r: r.order),
        (pm.smith_mcmillan, ("[1/s, a/s; b/s, 1/s]",), lambda r: (r.rank, r.degree)),
        (pm.fraction, ("[a/(s+1); 1/(s+b)]",), lambda r: sum(r.degrees)),
        (pm.properness, ("(a s^2+b s)/(s+1)",), lambda r: (r.proper, r.biproper)),
        (pm.delay_form, ("a/(z(z+b))",), lambda r: r.characteristic.degree()),
        (pm.feedback, ("a/(s-1)", "(s-1)/(s+b)"), lambda r: r.characteristic.degree()),
        (pm.feedback, ("(a s+b)/(s+1)", "-1/2"), lambda r: r.well_posed),
        (pm.feedback, ("a", "b"), lambda r: r.well_posed),
    ],
)
def test_the_assumptions_are_sufficient(method, texts, structure):
    generic = method(*texts, field="QQ(a,b)")
    conditions = [pm.poly(text[:-4], field="QQ(a,b)") for text in generic.assumptions]
    allowed = [
        {"a": a, "b": b}
        for a, b in product((0, 1, -1, 2), repeat=2)
        if all(condition.subs(a=a, b=b) for condition in conditions)
    ]
    assert allowed
    for values in allowed:
        special = [pm.matrix(text, field="QQ(a,b)").subs(**values) for text in texts]
        assert structure(method(*special)) == structure(generic), values


def test_a_gain_that_may_vanish_is_assumed_not_to():
    assert pm.transfer("[0]", "[K]", "[1]").assumptions == ("K ≠ 0",)


def test_a_period_that_hides_a_mode_gets_a_note():
    assert "hide a mode" in pm.sample("1/(s^2+1)", np.pi).notes[-1]
    assert len(pm.sample("1/(s^2+1)", 3).notes) == 1


def test_no_exercise_is_set_on_a_plant_that_cannot_be_stabilized():
    with pytest.raises(pm.InputError, match="hidden mode"):
        pm.exercise("deadbeat", data={"P": pm.sample(pm.transfer(*HIDING), 0.5)})
