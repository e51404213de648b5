"""Polynomial-matrix methods in control, exact and step by step.

>>> import pmteach as pm
>>> pm.smith("[s, 1; 0, s]").form
[1, 0; 0, s^2]

The names below and those of `pmteach.widgets` are the public interface.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

from pmteach._algebra.matrices import Matrix
from pmteach._algebra.polynomials import Polynomial, RationalFunction
from pmteach._budget import budget
from pmteach._errors import InputError, LimitError, PmteachError
from pmteach._explain.operation_reader import operation
from pmteach._explain.operations import Operation
from pmteach._explain.results import Result
from pmteach._methods.forms.hermite import hermite
from pmteach._methods.forms.invariants import determinantal_divisors, invariant_polynomials
from pmteach._methods.forms.popov import popov
from pmteach._methods.forms.predicates import (
    is_hermite,
    is_popov,
    is_reduced,
    is_smith,
    is_unimodular,
)
from pmteach._methods.forms.reduced import reduced
from pmteach._methods.forms.smith import smith
from pmteach._methods.forms.unimodular import unimodular
from pmteach._practice.hand_reduction import HandReduction
from pmteach._reading import matrix, poly

__version__ = "0.1.0"

__all__ = [
    "HandReduction",
    "InputError",
    "LimitError",
    "Matrix",
    "Operation",
    "PmteachError",
    "Polynomial",
    "RationalFunction",
    "Result",
    "budget",
    "determinantal_divisors",
    "hermite",
    "invariant_polynomials",
    "is_hermite",
    "is_popov",
    "is_reduced",
    "is_smith",
    "is_unimodular",
    "matrix",
    "operation",
    "poly",
    "popov",
    "reduced",
    "smith",
    "unimodular",
]

if _TYPE_CHECKING:
    from pmteach import widgets as widgets
else:

    def __getattr__(name: str) -> object:
        # The widgets bring in Jupyter, which takes longer to load than all the rest.
        if name == "widgets":
            return _import_module("pmteach.widgets")
        raise AttributeError(f"module 'pmteach' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__", "widgets"]
