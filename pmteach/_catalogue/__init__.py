"""Every method that gives a derivation. The Explorer, the command line and the tests read this."""

from pmteach._catalogue import (
    analysis,
    design,
    divisors,
    equations,
    forms,
    observers,
    positive,
    singular,
    stability,
    structure,
    systems,
)
from pmteach._catalogue.forms import KUCERA
from pmteach._catalogue.method import Method

__all__ = ["BY_NAME", "KUCERA", "METHODS", "TOPICS", "Method"]

TOPICS = {
    "Normal forms": forms.METHODS,
    "Divisors and Diophantine equations": divisors.METHODS,
    "Stability": stability.METHODS,
    "Transfer matrices and the loop": systems.METHODS,
    "Design": design.METHODS,
    "Structure": structure.METHODS,
    "State-space analysis": analysis.METHODS,
    "Matrix equations": equations.METHODS,
    "Singular systems": singular.METHODS,
    "Observers": observers.METHODS,
    "Normal matrices": analysis.NORMAL,
    "Positive systems": positive.METHODS,
}
METHODS = tuple(method for methods in TOPICS.values() for method in methods)
BY_NAME = {method.name: method for method in METHODS}
