"""Divisors, multiples, prime factors, completions and the doubly coprime identity."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pmteach as pm
from samples import (
    DEGENERATE,
    assert_shows_itself,
    beside,
    eye,
    fields,
    matrices,
    polynomials,
    sizes,
    stacked,
    turned,
)

each_side = pytest.mark.parametrize("side", ["left", "right"])


@st.composite
def coprime_pairs(draw):
    """Right coprime by construction: the first columns of a unimodular matrix."""
    field, n, q = draw(fields), draw(st.integers(1, 2)), draw(st.integers(1, 2))
    upper, lower = (draw(matrices(field, shape=shape, degree=1)) for shape in ((n, q), (q, n)))
    return eye(n) + upper @ lower, lower, field


@each_side
@given(st.data(), coprime_pairs())
def test_a_planted_divisor_is_found(side, data, pair):
    A, B, field = pair
    D = data.draw(matrices(field, shape=A.shape))
    result = pm.common_divisor(*turned(side, A @ D, B @ D), side=side)
    found, x, y, A1, B1 = turned(side, result.divisor, result.x, result.y, *result.cofactors)
    assert found == pm.hermite(D).form == x @ A @ D + y @ B @ D
    assert (A1 @ found, B1 @ found) == (A @ D, B @ D)
    assert_shows_itself(result)


@each_side
@pytest.mark.parametrize("text", DEGENERATE)
def test_degenerate_shapes(side, text):
    M = pm.matrix(text)
    other = M * pm.poly("s+3")
    for result in (
        pm.greatest_divisor(M, side=side),
        pm.common_divisor(M, other, side=side),
        pm.common_multiple(M, other, side=side),
        pm.doubly_coprime(M, other, side=side),
        pm.prime_factorization(M),
        pm.complete(M),
        pm.encoder(M),
    ):
        assert_shows_itself(result)


@each_side
@given(matrices())
def test_the_greatest_divisor_of_one_matrix(side, M):
    result = pm.greatest_divisor(*turned(side, M), side=side)
    D, N = turned(side, result.divisor, result.cofactor)
    assert (N @ D, D.shape, D.rank()) == (M, (M.shape[1],) * 2, M.rank())
    assert bool(pm.prime(N, side="right")) == (M.shape[0] >= M.shape[1])
    assert_shows_itself(result)


@given(matrices())
def test_prime_factorization(M):
    result = pm.prime_factorization(M)
    assert result.left @ result.core @ result.right == M
    assert result.core.shape == (M.rank(), M.rank())
    if M.rank():
        assert pm.prime(result.left, side="right")
        assert pm.prime(result.right, side="left")
        assert pm.invariant_polynomials(result.core) == pm.invariant_polynomials(M)
    assert_shows_itself(result)


@given(st.data(), fields, sizes, sizes, sizes)
def test_common_multiples(data, field, p, q, n):
    A, B = (data.draw(matrices(field, shape=(rows, n), degree=1)) for rows in (p, q))
    left, right = pm.common_multiple(A, B), pm.common_multiple(A.T, B.T, side="right")
    assert left.x @ A == left.multiple == left.y @ B
    assert A.T @ right.x == right.multiple == B.T @ right.y == left.multiple.T
    assert left.multiple.rank() == A.rank() + B.rank() - stacked(A, B).rank()
    if p == q == n and A.det() and B.det():
        gcd = pm.common_divisor(A, B, side="right").divisor
        assert left.multiple.det() * gcd.det() == (A.det() * B.det()).monic()
    assert_shows_itself(left)
    assert_shows_itself(right)


@given(polynomials(), polynomials())
def test_for_polynomials_they_are_the_usual_ones(a, b):
    assert pm.common_divisor(a, b).divisor == a.gcd(b)
    assert pm.common_multiple(a, b).multiple == a.lcm(b)


@each_side
@given(coprime_pairs())
def test_the_doubly_coprime_identity(side, pair):
    A, B, _ = pair
    result = pm.doubly_coprime(*turned(side, A, B), side=side)
    x, y, a1, b1, x1, y1 = turned(side, *map(result.blocks.get, ("x", "y", "a1", "b1", "x1", "y1")))
    product = stacked(beside(x, y), beside(-b1, a1)) @ stacked(beside(A, -y1), beside(B, x1))
    assert product == result.left @ result.right == eye(A.shape[0] + B.shape[0])
    assert_shows_itself(result)


@each_side
@given(coprime_pairs())
def test_completion(side, pair):
    (M,) = turned(side, stacked(*pair[:2]))
    result = pm.complete(M)
    assert result.unimodular[: M.shape[0], : M.shape[1]] == M
    assert result.unimodular.det().degree() == 0
    assert_shows_itself(result)


def test_what_is_not_prime_cannot_be_completed():
    for result in (pm.complete("[s^2, s]"), pm.doubly_coprime("s^2", "s")):
        assert not result
        assert result.divisor == pm.poly("s")
        assert_shows_itself(result)


def test_verify_refuses_tampered_results():
    s = pm.poly("s")
    gcd, lcm = pm.common_divisor("s^2", "s^2+s"), pm.common_multiple("s^2", "s^2+s")
    one, factors = pm.greatest_divisor("[s^2, s]"), pm.prime_factorization("[s^2, s]")
    completion, doubly = pm.complete("[s, s+1]"), pm.doubly_coprime("s", "s+1")
    for result, changes in [
        (gcd, {"divisor": eye(1), "cofactors": (gcd.a, gcd.b)}),
        (gcd, {"divisor": eye(1), "cofactors": (gcd.a, gcd.b), "x": gcd.x / s, "y": gcd.y / s}),
        (gcd, {"divisor": gcd.divisor * s, "x": gcd.x * s, "y": gcd.y * s}),
        (lcm, {"multiple": lcm.multiple * s, "x": lcm.x * s, "y": lcm.y * s}),
        (one, {"divisor": eye(1), "cofactor": one.matrix}),
        (factors, {"core": eye(1), "right": factors.matrix}),
        (completion, {"unimodular": eye(2)}),
        (completion, {"unimodular": pm.matrix("[s, s+1; 0, 1]")}),
        (completion, {"holds": False}),
        (doubly, {"left": eye(2), "right": eye(2)}),
        (doubly, {"right": doubly.left}),
    ]:
        assert result.verify()
        assert not replace(result, **changes).verify()


@pytest.mark.parametrize("method", [pm.common_divisor, pm.coprime, pm.doubly_coprime, pm.divide])
def test_a_misfit_names_both_shapes_and_the_side_that_fits(method):
    with pytest.raises(pm.InputError, match=r'A is 2×1 and B is 1×1.*side "right" would fit'):
        method("[s; 1]", "s", side="left")
    with pytest.raises(pm.InputError, match=r'A is 1×2 and B is 1×1.*side "left" would fit'):
        method("[s, 1]", "s", side="right")
    with pytest.raises(pm.InputError, match="neither side fits"):
        method("[s, 1]", "[s; 1]")


def test_a_multiple_fits_on_the_other_side():
    with pytest.raises(pm.InputError, match=r'equally many rows.*side "left" would fit'):
        pm.common_multiple("[s; 1]", "s", side="right")
