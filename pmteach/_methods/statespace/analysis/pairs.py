"""The six properties of a pair of matrices, each by the PBH test or by rank."""

from pmteach._methods.statespace.analysis.properties import (
    CONTROLLABLE,
    DETECTABLE,
    OBSERVABLE,
    REACHABLE,
    RECONSTRUCTABLE,
    STABILIZABLE,
    SystemTest,
    decide,
)
from pmteach._reading import MatrixLike


def reachable(
    A: MatrixLike,
    B: MatrixLike,
    *,
    test: str = "pbh",
    field: str | None = None,
    var: str | None = None,
) -> SystemTest:
    """Whether the input of x⁺ = A x + B u, or of x' = A x + B u, can take it from 0 to any state.

    >>> [mode.point for mode in reachable("[1, 0; 0, 2]", "[1; 0]").modes]
    [2]
    """
    return decide(REACHABLE, (A, B), test, "auto", field, var)


def controllable(
    A: MatrixLike,
    B: MatrixLike,
    *,
    test: str = "pbh",
    time: str = "auto",
    field: str | None = None,
    var: str | None = None,
) -> SystemTest:
    """Whether the input can take any state to 0. Time is discrete unless you say otherwise.

    >>> bool(controllable("[1, 0; 0, 0]", "[1; 0]")), bool(reachable("[1, 0; 0, 0]", "[1; 0]"))
    (True, False)
    """
    return decide(CONTROLLABLE, (A, B), test, time, field, var)


def stabilizable(
    A: MatrixLike,
    B: MatrixLike,
    *,
    test: str = "pbh",
    time: str = "auto",
    field: str | None = None,
    var: str | None = None,
) -> SystemTest:
    """Whether every mode that the input cannot reach is stable.

    >>> [bool(stabilizable("[1, 0; 0, -2]", "[1; 0]", time=t)) for t in ("continuous", "discrete")]
    [True, False]
    """
    return decide(STABILIZABLE, (A, B), test, time, field, var)


def observable(
    A: MatrixLike,
    C: MatrixLike,
    *,
    test: str = "pbh",
    field: str | None = None,
    var: str | None = None,
) -> SystemTest:
    """Whether the output y = C x reveals the initial state.

    >>> bool(observable("[0, 1; 0, 0]", "[1, 0]")), bool(observable("[0, 1; 0, 0]", "[0, 1]"))
    (True, False)
    """
    return decide(OBSERVABLE, (A, C), test, "auto", field, var)


def reconstructable(
    A: MatrixLike,
    C: MatrixLike,
    *,
    test: str = "pbh",
    time: str = "auto",
    field: str | None = None,
    var: str | None = None,
) -> SystemTest:
    """Whether the past output reveals the present state. Time is discrete unless you say otherwise.

    >>> bool(reconstructable("[0, 1; 0, 0]", "[0, 1]"))
    True
    """
    return decide(RECONSTRUCTABLE, (A, C), test, time, field, var)


def detectable(
    A: MatrixLike,
    C: MatrixLike,
    *,
    test: str = "pbh",
    time: str = "auto",
    field: str | None = None,
    var: str | None = None,
) -> SystemTest:
    """Whether every mode that the output does not show is stable.

    >>> [mode.point for mode in detectable("[1, 0, 0; 0, -2, 0; 0, 0, 3]", "[1, 0, 0]").modes]
    [3]
    """
    return decide(DETECTABLE, (A, C), test, time, field, var)
