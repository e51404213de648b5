"""Lists, numbers, and the objects of NumPy and SymPy."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp

import pmteach as pm

s, z, t, x, K = sp.symbols("s z t x K")

READ = [
    (3, "[3]"),
    ([1, "s"], "[1, s]"),
    (((1,), ("0,5",)), "[1; 1/2]"),
    ([0.1, -1e-3, Fraction(1, 3), Decimal("1.5E+3")], "[1/10, -1/1000, 1/3, 1500]"),
    (0.1 + 0.2, "[3/10]"),
    (2 / 3, "[3333333333333333/5000000000000000]"),
    (1 - 0.5j, "[1 - 1/2*i]"),
    ([pm.poly("z^-1"), "z"], "[1/z, z]"),
    ([pm.poly("s", field="GF(3)"), 5], "[s, 2]"),
    (np.array([[1, 2], [3, 4]]), "[1, 2; 3, 4]"),
    (np.array([[1, 2], [3, 4]]).view(np.matrix), "[1, 2; 3, 4]"),
    (np.array([0.1, 2], dtype=np.float32), "[1/10, 2]"),
    (np.array([0.1 + 0.2j], dtype=np.complex64), "[1/10 + 1/5*i]"),
    (np.array(3), "[3]"),
    (np.uint64(2**64 - 1), f"[{2**64 - 1}]"),
    (np.array([["s", "1"]]), "[s, 1]"),
    (np.array([[s], [1]]), "[s; 1]"),
    ([np.array([1, 2]), [3, 4]], "[1, 2; 3, 4]"),
    (np.poly1d([1, 2, 3]), "[s^2 + 2*s + 3]"),
    (np.polynomial.Polynomial([1, 2, 3]), "[3*s^2 + 2*s + 1]"),
    ([np.poly1d([1, 2]), "z"], "[z + 2, z]"),
    (sp.Matrix([s, 1 / (s + K)]), "[s; 1/(s + K)]"),
    (sp.SparseMatrix([[s, 0]]), "[s, 0]"),
    (sp.Array([[s, 1], [0, s]]), "[s, 1; 0, s]"),
    (sp.Matrix([[s, 1]]).to_DM(), "[s, 1]"),
    (0.1 * s + sp.I / sp.sqrt(2), "[1/10*s + 1/2*sqrt(2)*i]"),
    (sp.Float("0.1", 30), "[1/10]"),
    (1 + 1 / z, "[1 + z^-1]"),
    (sp.Symbol("Ks") * s, "[K_s*s]"),
    (sp.Symbol(r"\omega_n") * sp.Symbol("lamda"), "[omega_n*lambda]"),
]


@pytest.mark.parametrize(("given", "value"), READ)
def test_reads(given, value):
    assert str(pm.matrix(given)) == value


@pytest.mark.parametrize(
    ("given", "var", "field"),
    [
        (sp.Poly(t**2 + K, t), "t", "QQ(K)"),
        (sp.Poly(s * x + 1, x), "x", "QQ(s)"),
        (sp.Poly(s + 3, s, modulus=5), "s", "GF(5)"),
        (sp.ring("z", sp.GF(3))[1] ** 2, "z", "GF(3)"),
        (np.poly1d([1, 2], variable="λ"), "lambda", "QQ"),
        (np.polynomial.Polynomial([1, 2], symbol="t"), "t", "QQ"),
    ],
)
def test_a_declared_ring_is_kept(given, var, field):
    p = pm.poly(given)
    assert (p.var, p.field, p.is_constant()) == (var, field, False)


REFUSED = [
    ([], "empty"),
    ([[1, 2], [3]], "Row 2 has 1 entry"),
    ([[1], 2], "Row 2 is not a list"),
    ([[[1]]], "A list stands where one entry"),
    ([1, None], "None is not a number.*column 2"),
    (True, "True is not a number"),
    ([1, float("inf")], "not a finite number.*column 2"),
    (Decimal("NaN1"), "not a finite number"),
    ({1, 2}, "type set"),
    (["[1, 2]"], "must be a scalar"),
    ([pm.poly("z"), "s"], "Both z and s"),
    (np.zeros((2, 2, 2)), "this array has 3"),
    (np.zeros((0, 2)), "empty"),
    (np.ma.array([1, 2], mask=[0, 1]), "Masked"),
    (np.polynomial.Chebyshev([1, 2]), "Chebyshev"),
    (np.polynomial.Polynomial([1, 2], domain=[0, 1]), "scaled variable"),
    (sp.exp(-s), "delay"),
    (sp.sqrt(s), "whole numbers"),
    (sp.pi * s, "Pi"),
    (sp.oo, "not a finite number"),
    (sp.Eq(s, 1), "Equality"),
    (sp.MatrixSymbol("A", 2, 2), "Give its entries"),
    (sp.Symbol("i"), "imaginary unit"),
    (sp.Symbol("K_p") - sp.Symbol("Kp"), "taken for one"),
    (sp.Dummy("s") - s, "taken for one"),
    (sp.Symbol("A", commutative=False), "does not commute"),
    ([sp.Poly(x), sp.Poly(t)], "in x and another in t"),
]


@pytest.mark.parametrize(("given", "cause"), REFUSED)
def test_is_refused(given, cause):
    with pytest.raises(pm.InputError, match=cause):
        pm.matrix(given)
