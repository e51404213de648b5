"""Elementary operations: applying, inverting, printing and reading them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pmteach as pm
from samples import FIELDS, eye, matrices, polynomials

A = pm.matrix("[1, s; 2, 3]")


@pytest.mark.parametrize(
    ("spellings", "result"),
    [
        (
            [
                "R2 -> R2 + (s+1) R1",
                "r2 = r2+(s+1)*r1",
                "R2 += (s+1)R1",
                "R₂ → R₂ + (s+1)·R₁",
                "R2 + (s+1) R1 -> R2",
                "R2 <- (s+1) R1 + R2",
                "R2 + R1(s+1)",
                "R2 -> R2 + s R1 + R1",
                "row 2 := row 2 − (−s−1) row 1",
                r"$R_{2} \to R_{2} + \left(s+1\right) R_{1}$",
                "L[2+1×(s+1)]",
                "L[2+1x(s+1)]",
            ],
            "[1, s; s+3, s^2+s+3]",
        ),
        (["R2 -> R2 - 2R1", "R2 -= 2 R1", "R2 -> R2 + (-2) R1", "L[2-1×2]"], "[1, s; 0, 3-2s]"),
        (["R1 <-> R2", "R2 ↔ R1", "swap R1 and R2", "L[1,2]"], "[2, 3; 1, s]"),
        (["C1 <-> C2", "P[1,2]", "swap columns 1 and 2"], "[s, 1; 3, 2]"),
        (["C1 -> 1/2*C1", "C1 -> C1/2", "C1 /= 2", "C1 -> 0.5 C1", "P[1×1/2]"], "[1/2, s; 1, 3]"),
        (["R1 -> -R1", "R1 *= -1", "L[1×(-1)]"], "[-1, -s; 2, 3]"),
        (["C2 -> C2 - s C1", "C2 - sC1", "P[2+1×(-s)]"], "[1, 0; 2, 3-2s]"),
    ],
)
def test_spellings(spellings, result):
    operations = [pm.operation(text) for text in spellings]
    assert [op.apply(A) for op in operations] == [pm.matrix(result)] * len(spellings)
    assert len(set(operations)) == 1


@given(st.data())
def test_identities(data):
    field = data.draw(st.sampled_from(list(FIELDS)))
    M = data.draw(matrices(field, shape=(3, 2)))
    factor = data.draw(polynomials(field).filter(bool))
    unit = factor.leading_coefficient()
    for L in "RC":
        for text in (f"{L}1 <-> {L}2", f"{L}2 -> ({unit}) {L}2", f"{L}1 -> {L}1 + ({factor}) {L}2"):
            work = pm.HandReduction(M)
            after = work.apply(text)
            (op,) = work.operations
            assert after == (op.matrix(3) @ M if L == "R" else M @ op.matrix(2))
            assert op.inverse().apply(after) == M
            assert op.matrix(3) @ op.inverse().matrix(3) == eye(3)
            assert pm.operation(str(op)).apply(M) == after
            assert pm.operation(op.to_latex()).apply(M) == after


def test_the_multiplier_is_read_in_the_variable_of_the_matrix():
    delay = pm.operation("R2 -> R2 - z^-1 R1").apply("[1, 1; z^-1, 0]")
    assert delay == pm.matrix("[1, 1; 0, -z^-1]")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "No operation"),
        ("hello", "Write it like"),
        ("R1 -> s R1", "cannot be undone with polynomials"),
        ("R1 -> R1/s", "non-zero constant"),
        ("R1 -> 0 R1", "erase"),
        ("R1 -> R1 - R1", "erase"),
        ("R2 -> R2 + (1/s) R1", "not a polynomial"),
        ("R1 -> R2", "must contain the old one"),
        ("R1 -> 2 R1 + R2", "2 operations in one"),
        ("R1 -> R1 + C2", "cannot mix"),
        ("R1 <-> R1", "two different rows"),
        ("R0 <-> R1", "numbered from 1"),
        ("R1 <-> R3", "no row 3 in a 2×2"),
        ("R2 -> R2 + s+1 R1", "in brackets"),
        ("R2 -> R2 + (s+1 R1", "brackets"),
        ("R2 -> R2 + z R1", "indeterminate"),
        ("R2 -> R2 + (s+) R1", "multiplier"),
        ("R1 -> R1 * R2", "R1|row"),
        ("R1 -> R1^2", "only be multiplied"),
    ],
)
def test_an_illegal_operation_is_explained(text, cause):
    with pytest.raises(pm.InputError, match=cause):
        pm.operation(text).apply(A)


def test_a_factor_that_is_zero_in_the_field_is_refused():
    with pytest.raises(pm.InputError, match=r"0 in GF\(2\)"):
        pm.operation("R1 -> 2 R1").apply(pm.matrix("[z, 1]", field="GF(2)"))


def test_z_is_no_polynomial_in_the_delay():
    with pytest.raises(pm.InputError, match="not a polynomial"):
        pm.operation("R1 -> R1 + z R2").apply("[1; z^-1]")


@given(st.lists(st.sampled_from([*"RCLP12s+-*/()[],×= ", "->", "<->", "R1", "R2"]), max_size=12))
def test_junk_is_read_as_an_invertible_operation_or_refused(parts):
    try:
        op = pm.operation("".join(parts))
        after = op.apply(A)
    except pm.PmteachError:
        return
    assert op.inverse().apply(after) == A


def test_the_indeterminate_is_never_taken_for_a_parameter():
    M = pm.matrix("[t, 1; 1, t]", var="t")
    assert pm.operation("R1 -> R1 - t R2").apply(M) == pm.matrix("[0, 1-t^2; 1, t]", var="t")
    with pytest.raises(pm.InputError, match="cannot be undone"):
        pm.operation("R1 -> t R1").apply(M)
