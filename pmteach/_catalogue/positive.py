"""Positive systems with delays. A is A_0 and A_1 side by side."""

from pmteach._catalogue.method import TIME, Method
from pmteach._methods.statespace.positive.energy import minimum_energy
from pmteach._methods.statespace.positive.positivity import positive
from pmteach._methods.statespace.positive.reachability import positive_reachable
from pmteach._methods.statespace.positive.realization import positive_realization
from pmteach._methods.statespace.positive.stability import interval_stability, positive_stability

_A = {"A": "[1/2, 0, 0, 1/4; 1/4, 1/4, 0, 1/4]"}
_SYSTEM = {**_A, "B": "[1; 0]", "C": "[0, 1]", "D": "0"}

METHODS = (
    Method(
        positive,
        "Positivity",
        _SYSTEM,
        TIME,
        named_examples={
            "Worked example": _SYSTEM,
            "Positive in continuous time only": _SYSTEM | {"A": "[-2, 1; 1, -3]"},
        },
    ),
    Method(positive_stability, "Stability of a positive system", _A, TIME),
    Method(
        interval_stability,
        "Robust stability of an interval system",
        {"lower": "[0, 0, 0, 0; 0, 1/8, 0, 0]", "upper": _A["A"]},
        TIME,
    ),
    Method(
        positive_reachable,
        "Positive reachability",
        {"A": "[0, 0, 0, 0; 0, 0, 1, 0]", "B": "[1; 0]"},
        usual_var="z",
    ),
    Method(
        minimum_energy,
        "Minimum-energy control",
        {"A": "[0, 0, 0, 1/2; 1, 0, 0, 0]", "B": "[1, 2; 0, 0]", "target": "[10; 5]"},
        usual_var="z",
        settings={"horizon": int, "weight": str},
    ),
    Method(
        positive_realization,
        "Positive realization",
        {"G": "(z+1)/(z^2-z/2-1/4)"},
        TIME,
        settings={"delays": int},
    ),
)
