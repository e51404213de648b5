"""Building SymPy objects. This module is imported on first use, as SymPy is slow to load."""

from collections.abc import Sequence
from typing import Any

import sympy

from pmteach._algebra.fields import Term
from pmteach._algebra.polynomials import Polynomial, RationalFunction


def scalar_to_sympy(value: RationalFunction) -> Any:
    return _polynomial(value.numerator) / _polynomial(value.denominator)


def _polynomial(polynomial: Polynomial) -> Any:
    name = polynomial.var.removesuffix("^-1")
    x = sympy.Symbol(name) ** (1 if name == polynomial.var else -1)
    expansions = map(polynomial._ring.field.expand, polynomial._top.coeffs())
    return sympy.Add(
        *(_sum(top) / _sum(bottom) * x**power for power, (top, bottom) in enumerate(expansions))
    )


def _sum(terms: Sequence[Term]) -> Any:
    return sympy.Add(
        *(
            sympy.Rational(int(term.number.p), int(term.number.q))
            * sympy.sqrt(term.radicand)
            * sympy.Mul(*(sympy.Symbol(name) ** power for name, power in term.powers))
            for term in terms
        )
    )
