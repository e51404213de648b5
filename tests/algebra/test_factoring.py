"""Irreducible factors, their roots, and arithmetic at those roots."""

from itertools import count
from math import prod

import numpy
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import pmteach as pm
from pmteach._algebra.factoring import irreducible_factors
from pmteach._algebra.residues import rank_modulo, residue
from pmteach._algebra.roots import complex_roots, exact_roots
from samples import fields, matrices, polynomials


def multiplicity(factor, p):
    return next(k for k in count() if not factor.power(k + 1).divides(p))


@given(st.data(), fields)
def test_the_factors_multiply_back(data, field):
    a, b = (data.draw(polynomials(field).filter(bool)) for _ in range(2))
    p = a * a * b
    assert prod(f ** multiplicity(f, p) for f in irreducible_factors(p)) == p.monic()


@pytest.mark.parametrize(
    ("text", "field", "degrees"),
    [
        ("s^4 + 1", "QQ", [4]),
        ("s^4 + 1", "QQ(i)", [2, 2]),
        ("s^4 + 1", "QQ(i, sqrt(2))", [1, 1, 1, 1]),
        ("s^4 - 10s^2 + 1", "QQ(sqrt(6))", [2, 2]),
        ("s^4 + 1", "GF(2)", [1]),
        ("s^2 + s + 1", "GF(4)", [1, 1]),
        ("s^2 - K^2", None, [1, 1]),
        ("K s^2 - K^2", None, [2]),
        ("s^2 + K^2", "QQ(i)", [1, 1]),
        ("s^2 + K", "GF(2)", [2]),
    ],
)
def test_factors_depend_on_the_field(text, field, degrees):
    assert [f.degree() for f in irreducible_factors(pm.poly(text, field=field))] == degrees


@given(polynomials("QQ(sqrt(2))", degree=3).filter(lambda p: p.degree() > 0))
def test_factors_agree_with_sympy(p):
    _, theirs = sympy.factor_list(p.to_sympy(), extension=sympy.sqrt(2))
    assert len(irreducible_factors(p)) == len(theirs)


@pytest.mark.parametrize("text", ["s + 2/3", "s^2 + s/2 - 7/3", "s^2 + 12", "s^2 + 2i s + 1"])
def test_exact_roots(text):
    f = pm.poly(text)
    assert len(set(exact_roots(f))) == f.degree()
    assert not any(f(root) for root in exact_roots(f))


@pytest.mark.parametrize("text", ["s^3 + 6s^2 + 8s + 2", "s^5 - s - 1", "s^3 + i s + sqrt(2)"])
def test_complex_roots_agree_with_numpy(text):
    f = pm.poly(text)
    theirs = numpy.roots([complex(c) for c in reversed(f.coefficients())])
    assert all(min(abs(theirs - root)) < 1e-10 for root in complex_roots(f))
    assert len(set(complex_roots(f))) == f.degree()


def test_roots_that_nearly_coincide_are_found():
    assert len(complex_roots(pm.poly("s^7 - 2(10^12 s - 1)^2"))) == 7


@given(matrices("QQ"))
def test_rank_modulo_is_the_rank_at_a_root(M):
    f, i = pm.poly("s^2 + 1"), pm.poly("i")
    M = M @ pm.matrix(
        [[f ** (j == k == 0) * (j <= k) for k in range(M.shape[1])] for j in range(M.shape[1])]
    )
    rank, v = rank_modulo(M, f)
    assert rank == M(i).rank()
    assert (M(i) @ v(i)).is_zero()
    assert not v(i).is_zero()
    assert residue(1 / (pm.poly("s") + 2), f)(i) == 1 / (i + 2)
