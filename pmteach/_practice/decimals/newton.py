"""Solving equations in unknowns that must each stay between −1 and 1.

It is Newton's method, damped as by Levenberg and Marquardt because there may be more equations
than unknowns, or fewer. The equations are evaluated exactly and the steps taken to 100 digits, so
that a badly conditioned system cannot pass for solved.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from fractions import Fraction

from flint import arb, arb_mat, ctx

from pmteach._algebra.notations import midpoint
from pmteach._budget import tick

Point = Sequence[Fraction]
Errors = Mapping[Hashable, arb]  # by equation; one that is left out holds
Equations = Callable[[Point], Errors]

BITS = 340
SOLVED = arb("1e-30")  # of what moving the unknowns through their range does to an equation
NUDGE = Fraction(1, 10**20)  # for the derivatives
DAMPING = arb("1e-4")
GOOD_PROGRESS = arb("0.02")
MOST_STEPS = 90  # a multiple root is approached slowly


def solve(equations: Equations, unknowns: int) -> Point | None:
    """A solution, or None if there is none near the start, where all unknowns are 0."""
    with ctx.workprec(BITS):
        point: Point = [Fraction(0)] * unknowns
        errors = equations(point)
        slopes = _slopes(equations, point, errors)
        reach = _reach(errors, slopes)
        if any(abs(error) > 2 * reach[key] for key, error in errors.items()):
            return None
        reach = {key: size for key, size in reach.items() if size > 0}
        J = _columns(slopes, reach)
        r = _columns([errors], reach)
        are_fresh = True  # the slopes, which are dear, and so are kept while they serve
        for _ in range(MOST_STEPS):
            if (before := _length(r)) < SOLVED:
                return point
            if (step := _bounded_step(J, r, point)) is not None:
                point = [x + dx for x, dx in zip(point, step, strict=True)]
                errors = equations(point)
                r = _columns([errors], reach)
            elif are_fresh:
                return None
            if are_fresh := _length(r) > before * GOOD_PROGRESS:
                J = _columns(_slopes(equations, point, errors), reach)
    return None


def worst(equations: Equations, unknowns: int) -> Hashable | None:
    """The equation whose error is largest against what the unknowns can do about it."""
    with ctx.workprec(BITS):
        start = [Fraction(0)] * unknowns
        errors = equations(start)
        reach = _reach(errors, _slopes(equations, start, errors))
        wrong = [key for key, error in errors.items() if error != 0]
        return min(wrong, key=lambda key: float(reach[key] / abs(errors[key])), default=None)


def _slopes(equations: Equations, point: Point, errors: Errors) -> list[Errors]:
    """For each unknown, the derivatives of all the equations."""
    slopes: list[Errors] = []
    for k in range(len(point)):
        nudged = equations([*point[:k], point[k] + NUDGE, *point[k + 1 :]])
        changes = {key: nudged.get(key, 0) - errors.get(key, 0) for key in {**errors, **nudged}}
        slopes.append({key: (change / _ball(NUDGE)).mid() for key, change in changes.items()})
    return slopes


def _reach(errors: Errors, slopes: Sequence[Errors]) -> dict[Hashable, arb]:
    reach = dict.fromkeys(errors, arb(0))
    for column in slopes:
        for key, slope in column.items():
            reach[key] = reach.get(key, arb(0)) + abs(slope)
    return reach


def _columns(columns: Sequence[Errors], reach: Errors) -> arb_mat:
    """Each equation is divided by its reach, so that large coefficients do not drown small ones."""
    entries = [column.get(key, 0) / size for key, size in reach.items() for column in columns]
    return arb_mat(len(reach), len(columns), entries).mid()


def _length(vector: arb_mat) -> arb:
    return sum((x * x for x in vector.entries()), arb(0)).mid().sqrt().mid()


def _ball(x: Fraction) -> arb:
    return (arb(x.numerator) / x.denominator).mid()


def _bounded_step(J: arb_mat, r: arb_mat, point: Point) -> Point | None:
    """The step within the bounds that makes r + J·step least, or None if that is no progress.

    An unknown that meets its bound is held there, until the error would fall by letting it go.
    """
    n = len(point)
    H = J.transpose() * J
    for k in range(n):
        H[k, k] += DAMPING * _length(r) ** 2
    g = J.transpose() * r
    bounds = [(_ball(-1 - x), _ball(1 - x)) for x in point]
    step = arb_mat(n, 1)
    held: dict[int, int] = {}  # with the sign of the bound
    for _ in range(4 * n):
        tick()
        direction = _descent(H, H * step + g, held)
        rooms = {
            k: ((bounds[k][dx > 0] - step[k, 0]) / dx).mid()
            for k, dx in enumerate(direction.entries())
            if dx != 0
        }
        first = min(rooms, key=rooms.__getitem__, default=None)
        if first is not None and rooms[first] < 1:
            step = (step + direction * rooms[first]).mid()
            held[first] = 1 if direction[first, 0] > 0 else -1
            continue
        step = (step + direction).mid()
        gradient = H * step + g
        if not (pulled := [k for k, side in held.items() if gradient[k, 0] * side > 0]):
            break
        del held[pulled[0]]
    return list(map(midpoint, step.entries())) if _length(r + J * step) < _length(r) / 2 else None


def _descent(H: arb_mat, gradient: arb_mat, held: Mapping[int, int]) -> arb_mat:
    """The way to the minimum over the unknowns that are not held."""
    direction = arb_mat(H.nrows(), 1)
    if free := [k for k in range(H.nrows()) if k not in held]:
        block = arb_mat([[H[i, k] for k in free] for i in free])
        moves = block.solve(arb_mat([[-gradient[k, 0]] for k in free]), algorithm="approx")
        for k, move in zip(free, moves.entries(), strict=True):
            direction[k, 0] = move.mid()
    return direction
