"""The zeros of two matrices as complex numbers, for a plot."""

from cmath import isfinite
from typing import TYPE_CHECKING

from pmteach._algebra import variables
from pmteach._algebra.factoring import irreducible_factors
from pmteach._algebra.matrices import Matrix
from pmteach._algebra.roots import complex_roots, has_complex_values
from pmteach._algebra.value import ring_of
from pmteach._errors import InputError
from pmteach._methods.forms.invariants import invariant_polynomials

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FARTHEST = 1e100  # beyond this, the arithmetic of the axes would overflow


def finite_zeros(M: Matrix) -> list[complex]:
    """Where the rank falls below its usual value; in z, if the indeterminate is a delay."""
    last = invariant_polynomials(M)[-1:]
    roots = [root for e in last for f in irreducible_factors(e) for root in complex_roots(f)]
    return [1 / root for root in roots if root] if M.var in variables.DELAYS else roots


def plot_zeros(A: Matrix, B: Matrix, divisor: Matrix) -> "Figure":
    if not has_complex_values(ring_of(A).one):
        raise InputError(f"Over {A.field} the zeros are not complex numbers, so there is no plot.")
    groups = {"zeros of A": finite_zeros(A), "zeros of B": finite_zeros(B)}
    if divisor.det():  # otherwise every point is a common zero
        groups["common"] = finite_zeros(divisor)
    if not all(isfinite(z) and abs(z) < FARTHEST for points in groups.values() for z in points):
        raise InputError("A zero is too far out to plot.")
    from pmteach._plots.plane import complex_plane

    var = "z" if A.var in variables.DELAYS else A.var.replace("lambda", "λ")
    return complex_plane(groups, var, unit_circle=var in ("z", "q"))
