"""Observers."""

from pmteach._catalogue.method import TIME, Method
from pmteach._methods.statespace.observers.designs import (
    functional_observer,
    observer,
    reduced_observer,
)
from pmteach._methods.statespace.observers.perfect import perfect_observer
from pmteach._methods.statespace.observers.perfect_2d import perfect_observer_2d

_PLANT = {"A": "[0, 1; -4, 0]", "B": "[0; 1]", "C": "[1, 0]"}
_ROESSER = {"E": "[1, 0; 0, 1]", "A": "[1/2, 1; -1/4, 1/2]", "B": "[0; 1]", "C": "[1, 0]"}
_POLES = {"poles": str}

METHODS = (
    Method(observer, "Full-order observer", _PLANT, TIME, settings=_POLES),
    Method(reduced_observer, "Reduced-order observer", _PLANT, TIME, settings=_POLES),
    Method(
        functional_observer,
        "Functional observer",
        {
            "A": "[0, 1, 0; -4, 0, 0; 0, 1, -1]",
            "B": "[0; 1; 0]",
            "C": "[1, 0, 0]",
            "K": "[2, 1, 0]",
        },
        TIME,
        settings=_POLES,
    ),
    Method(
        perfect_observer,
        "Perfect observer",
        {"E": "[1, 0; 0, 1]", **_PLANT},
        TIME,
        settings={"unknown": str},
    ),
    Method(
        perfect_observer_2d,
        "Perfect observer of a 2D system",
        _ROESSER,
        usual_var="z",
        settings={"horizontal": int, "unknown": str},
        named_examples={
            "Worked example": _ROESSER,
            "The input is needed": _ROESSER | {"B": "[1; 1]"},
        },
    ),
)
