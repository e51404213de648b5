"""Proving a stable range without Hurwitz determinants or tables."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from flint import acb, acb_poly, ctx

from pmteach._algebra.algebraic import RealAlgebraic, real_roots, round_number_between
from pmteach._algebra.factoring import irreducible_factors
from pmteach._algebra.matrices import Matrix
from pmteach._algebra.numeric import as_balls
from pmteach._algebra.polynomials import Polynomial
from pmteach._explain.phrases import Text
from pmteach._explain.steps import Check, check
from pmteach._methods.stability.family import Angle, Family
from pmteach._methods.stability.intervals import Interval
from pmteach._methods.stability.location import is_stable
from pmteach._methods.stability.values import real_value

ENDS = (
    "Each end point is a value at which $p$ shares a root with its mirror image, by their "
    "resultant, or drops in degree, or is not defined."
)
BETWEEN = (
    "Between any two such values, and at those that are simple to write, enclosing each root in a "
    "small disc gives the same answer."
)
CROSSINGS = "At each crossing, $p$ vanishes at the stated point of the boundary, to 60 digits."
DROPS = "The degree drops just where the leading coefficient vanishes."


def range_checks(
    family: Family,
    intervals: Sequence[Interval],
    crossings: Sequence[tuple[RealAlgebraic, RealAlgebraic | Angle]],
    drops: Sequence[RealAlgebraic],
) -> Iterator[Check]:
    undefined, lost = _roots(family.denominator), _roots(family.coefficients[-1])
    points = sorted({*undefined, *lost, *_roots(_resultant(family))})
    ends = [end for low, high, *_ in intervals for end in (low, high) if end is not None]
    yield check(Text(ENDS), lambda: all(end in points for end in ends))

    def agrees(value: object) -> bool:
        x = real_value(value, family.name)
        p = x not in undefined and family.subject.given.subs(**{family.name: value}).numerator
        stable = isinstance(p, Polynomial) and is_stable(p, family.subject.domain)
        return stable == any(interval.holds(x) for interval in intervals)

    samples: list[object] = [round_number_between(*gap) for gap in pairwise([None, *points, None])]
    samples += [point._exact for point in points if point._exact is not None]
    yield check(Text(BETWEEN), lambda: all(map(agrees, samples)))
    if crossings:
        yield check(Text(CROSSINGS), lambda: all(_vanishes(family, *each) for each in crossings))
    if drops or lost:
        yield check(Text(DROPS), lambda: set(drops) == set(lost) - set(undefined))


def _roots(p: Polynomial) -> list[RealAlgebraic]:
    return [root for f in irreducible_factors(p) for root in real_roots(f)]


def _resultant(family: Family) -> Polynomial:
    """Sylvester's, of p and its mirror image. A root on the boundary belongs to both."""
    p, zero = family.coefficients, family.ring.zero
    mirror = p[::-1] if family.subject.domain.discrete else [c * (-1) ** k for k, c in enumerate(p)]
    n = len(p) - 1
    rows = ([zero] * k + row + [zero] * (n - 1 - k) for row in (p, mirror) for k in range(n))
    return Matrix(family.ring, rows).det().numerator


def _vanishes(family: Family, value: RealAlgebraic, frequency: RealAlgebraic | Angle) -> bool:
    with ctx.workprec(256):
        if isinstance(frequency, RealAlgebraic):
            point = acb(0, frequency._ball())
        else:
            t = frequency._half_tangent
            point = acb(-1) if t is None else acb(0, 2 * t._ball().atan()).exp()
        p = acb_poly([as_balls(c)(acb(value._ball())) for c in family.coefficients])
        return bool(p(point).contains(0))
