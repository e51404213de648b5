"""Least-squares tracking, with an optional weight on the control."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf
from random import Random
from typing import NamedTuple

from pmteach._algebra.factoring import irreducible_factors
from pmteach._algebra.matrices import Matrix, identity
from pmteach._algebra.notations import rounded_number
from pmteach._algebra.numeric import as_fraction
from pmteach._algebra.order import sign
from pmteach._algebra.polynomials import Polynomial, RationalFunction
from pmteach._algebra.radicals import narrowed
from pmteach._algebra.residues import rank_modulo
from pmteach._algebra.value import ring_of
from pmteach._errors import InputError
from pmteach._explain.blocks import Block
from pmteach._explain.phrases import Formula, Text, equations, readable
from pmteach._explain.steps import Check, Step, check, step
from pmteach._methods.arguments import require_digits
from pmteach._methods.design.design import Obstacle, Plant, obstacle, read_plant
from pmteach._methods.design.projection import Projection
from pmteach._methods.design.tracking import (
    Signals,
    Tracking,
    TrackingDesign,
    in_design_ring,
    read_reference,
)
from pmteach._methods.loop.maps import Maps
from pmteach._methods.stability.domain import Domain, in_forward
from pmteach._methods.stability.either import is_stable_where
from pmteach._methods.stability.location import locate
from pmteach._methods.stability.norm import quadratic_norm
from pmteach._methods.stability.split import finest_split
from pmteach._methods.stability.subject import count_of
from pmteach._methods.stability.values import real_number
from pmteach._methods.systems.fractions import left_fraction
from pmteach._methods.systems.partial_fractions import principal_part
from pmteach._methods.systems.rational import (
    common_denominator,
    is_proper,
    is_strictly_proper,
    require_numbers,
)
from pmteach._reading import MatrixLike

NEGATIVE = "The weight must not be negative, but it is {weight}."
INSEPARABLE = (
    "The reference has the factor {f}, whose stable and unstable roots cannot be separated "
    "exactly. Give it as a product of such parts."
)
IMPULSE = (
    "The reference contains an impulse, so every cost is infinite. Give a strictly proper one."
)

PARTICULAR = (
    "First make the error stable, by cancelling the unstable part $F_u$ of $F$. That is a "
    "polynomial equation for $Q$. One solution gives the error $E_0$ and the control $U_0$."
)
FAMILY = "The other solutions change these to $E_0 − B T H$ and $U_0 + A T H$, for any stable $T$."
SPECTRAL = (
    "Take the spectral factors $M_s$ and $H_s$, with $M_s~ M_s = B~ B{weighted}$ and "
    "$H_s H_s~ = H H~$. The cost is then a constant plus the squared distance of $M_s T H_s$ from "
    "$(M_s~)^-1 ({cross}) H~ (H_s~)^-1$."
)
PROJECT = "A stable function can match only the stable part $K$ of that. So $T = M_s^-1 K H_s^-1$."
FINISH = "Put this $T$ into the error and the control{controller}."
ON_BOUNDARY = (
    "No design attains the least cost. It would have to {cancel} where ${f} = 0$, {on}, and so it "
    "would not be stable. {advice}"
)
OF_PLANT = "cancel the zero of the plant", "A positive weight on the control avoids that."
OF_REFERENCE = (
    "cancel the pole of the plant, or the zero of the reference,",
    "Use the open loop, or a reference with all such poles, as a ramp for two integrators.",
)
IMPROPER = (
    "No proper controller attains the least cost: it is approached only as the gain at high "
    "frequencies grows without bound. {advice}"
)
ADVICE = {
    False: "Give the control a positive weight.",
    True: "A step as the reference avoids that.",
}
COST = "The cost is $‖E‖^2{weighted} {sign} {value}{about}$."
STEADY = "$U_∞$ is the steady state of the control, which the reference calls for."
ONE_STEADY = (
    "Other steady states of the control would follow the reference too. The cost is least for this "
    "one."
)
ROUNDED = (
    "The spectral factors are rounded to {digits}. The cost is that of this very design, which is "
    "optimal to about that accuracy."
)


class Work(NamedTuple):
    start: Signals  # of the particular solution
    steady: Matrix
    projection: Projection
    stable_part: Matrix
    T: Matrix


@dataclass(frozen=True, repr=False, eq=False)
class LeastSquares(TrackingDesign):
    """The least `cost`: the squared norm of the error, plus `weight` times that of the control.

    The control is measured from its steady state.
    """

    weight: Polynomial
    cost: RationalFunction | None
    _work: Work | None
    _digits: int

    @property
    def title(self) -> str:
        return f"Least-squares control in {'closed' if self._tracking.closed else 'open'} loop"

    @property
    def exact(self) -> bool:
        return self._work is None or self._work.projection.exact

    def _equation(self) -> Iterator[Block]:
        if self._work:
            p = self._work.projection
            yield Formula("M_s~ M_s = B~ B{weighted}", weighted=self._weighted(" + {w:()} A~ A"))
            yield equations(("B", p.B), *[("A", p.A)] * bool(self.weight), ("M_s", p.left.factor))

    def _weighted(self, template: str) -> Formula:
        template = template.replace("{w:()} ", "") if self.weight == 1 else template
        return Formula(template * bool(self.weight), w=self.weight)

    def _derive(self) -> Iterator[Step]:
        yield from self._tracking.steps()
        if work := self._work:
            p = work.projection
            yield step(
                "particular",
                Text(PARTICULAR),
                equations(("E_0", work.start.error), ("U_0", work.start.control)),
            )
            yield step("family", Text(FAMILY), equations(("B", p.B), ("A", p.A), ("H", p.H)))
            cross = Formula("B~ E_0{rest}", rest=self._weighted(" − {w:()} A~ (U_0 − U_∞)"))
            why = Text(SPECTRAL, weighted=self._weighted(" + {w:()} A~ A"), cross=cross)
            steady = [equations(("U_∞", work.steady))] * bool(self.weight)
            yield step(
                "spectral", why, equations(("M_s", p.left.factor), ("H_s", p.right.factor)), *steady
            )
            yield step("project", Text(PROJECT), equations(("K", work.stable_part), ("T", work.T)))
        if self._obstacle:
            yield step("obstacle", self._obstacle.reason)
        else:
            controller = ", and the $Q$ that it gives into the controller" * self._tracking.closed
            yield step("finish", Text(FINISH, controller=Text(controller)), *self._signals())

    def _solution(self) -> Iterator[Block]:
        assert self.cost is not None
        assert self._work is not None
        value, sign = readable(self.cost) if self.exact else (rounded_number(self.cost), "≈")
        whole = sign == "≈" or ((f := as_fraction(self.cost)) is not None and f.denominator == 1)
        about = "" if whole else Formula(" ≈ {x}", x=rounded_number(self.cost))
        moves = not self._work.steady.is_zero()
        weighted = self._weighted(" + {w:()} ‖U − U_∞‖^2" if moves else " + {w:()} ‖U‖^2")
        yield Text(COST, weighted=weighted, sign=sign, value=value, about=about)
        if self.weight and moves:
            yield Text(STEADY)
        if _has_other_steady_states(self._tracking, self.weight):
            yield Text(ONE_STEADY)
        yield from self._signals()
        if not self.exact:
            yield Text(ROUNDED, digits=count_of(self._digits, "digit"))

    def _solution_checks(self) -> Iterator[Check]:
        yield from self._signal_checks()
        assert self._work is not None
        E, U = self.error or self.reference, self.control or self.reference
        U = U - principal_part(U, common_denominator(self._work.steady._entries()))
        cost = _cost(E, U, self.weight, self._domain)
        slack = 0 if self.exact else 10.0 ** (2 - min(self._digits, 15))
        yield check(
            Text("The norms of $E$ and $U$ add up to the cost."),
            lambda: (
                self.cost == cost or abs(float(self.cost or 0) - float(cost)) < slack * float(cost)
            ),
        )
        claim = "Three trial changes of $T$ each raise the cost equally in both directions."
        yield check(Text(claim), lambda: all(self._is_stationary(E, U, k) for k in range(3)))

    def _is_stationary(self, E: Matrix, U: Matrix, k: int) -> bool:
        assert self._work is not None
        p, x, chance = self._work.projection, ring_of(self.reference).gen, Random(k)
        ring, lag = ring_of(p.B), p.M.degree() + p.H.degree() + 1
        shape = p.B.shape[1], p.H.shape[0]
        T = Matrix(
            ring,
            ([ring.number(chance.randint(1, 9)) for _ in range(shape[1])] for _ in range(shape[0])),
        )
        T *= x**k if self._domain.discrete else x**k / (x + 1) ** (lag + 2)
        dE, dU = -p.B @ T @ p.H, p.A @ T @ p.H * x ** int(self._delayed)
        up, down = (_cost(E + dE * s, U + dU * s, self.weight, self._domain) for s in (1, -1))
        if self.exact or inf in (up, down):
            return bool(up == down != inf)
        return abs(float(up - down)) < 10.0 ** (3 - min(self._digits, 100)) * float(up + down)


def least_squares(
    P: MatrixLike,
    *,
    reference: MatrixLike = "step",
    weight: MatrixLike = 0,
    loop: str = "closed",
    digits: int = 15,
    time: str = "auto",
    field: str | None = None,
    var: str | None = None,
) -> LeastSquares:
    """Minimize the sum of the squared errors, plus `weight` times that of the control.

    >>> result = least_squares("z^-1 (1 - 2z^-1)")
    >>> result.cost, result.controller
    (4, [-1/(2 - 2*z^-2)])
    """
    require_digits(digits)
    plant = read_plant(P, time, field, var)
    W, w = read_reference(reference, plant), real_number(weight, "The weight")
    for M in (plant.P, W):
        require_numbers(M, "Least squares")
    if sign(w) < 0:
        raise InputError(NEGATIVE.format(weight=w))
    if not plant.domain.discrete and not is_strictly_proper(W):
        raise InputError(IMPULSE)
    return _design(plant, in_design_ring(W, plant), w, loop, digits, delayed=False)


def _design(
    plant: Plant, W: Matrix, weight: Polynomial, loop: str, digits: int, *, delayed: bool
) -> LeastSquares:
    domain, wait = plant.domain, ring_of(W).gen.power(int(delayed))
    t = Tracking(in_design_ring(plant.P, plant) * wait, W, loop)

    def failed(why: Obstacle, work: Work | None = None) -> LeastSquares:
        return LeastSquares(
            plant.given, None, domain, why, W, None, None, t, delayed, weight, None, work, digits
        )

    found = _optimum(t, weight, domain, digits)
    if isinstance(found, Obstacle):
        return failed(found)
    Q, work = found
    if why := _on_boundary(work, domain):
        return failed(why, work)
    if domain.discrete and t.is_ill_posed(Q):
        return _design(plant, W, weight, loop, digits, delayed=True)
    C, (E, U) = t.controller(Q, plant), t.signals(Q)
    if not domain.discrete and (why := _improper(t, C, U, weight)):
        return failed(why, work)
    C, U = C and plant.as_given(C * wait), U * wait
    cost = _cost(
        E, U - principal_part(U, common_denominator(work.steady._entries())), weight, domain
    )
    assert not isinstance(cost, float)
    cost = narrowed(cost) if work.projection.exact else rounded_number(cost, digits)
    return LeastSquares(
        plant.given, C, domain, None, W, E, U, t, delayed, weight, cost, work, digits
    )


def _optimum(
    t: Tracking, weight: Polynomial, domain: Domain, digits: int
) -> tuple[Matrix, Work] | Obstacle:
    split = finest_split(t.F, "left", domain)
    for f in split._mixed:
        raise InputError(INSEPARABLE.format(f=f"{f!s:.80}"))
    found = t.shortest(split.unstable_factor, "die out")
    if isinstance(found, Obstacle):
        return found
    Q = t.before @ found[0] @ t.after
    start = t.signals(Q)
    steady = principal_part(start.control, split.unstable_factor.det().numerator)
    # Inputs that the outputs do not feel matter only if the control has a price.
    before = identity(ring_of(t.B), t.before.shape[0]) if weight else t.before
    H, F = left_fraction(t.H @ t.F.inverse())
    projection = Projection(t.bezout.N @ before, t.bezout.D @ before, H, weight, domain, digits)
    stable_part = projection.stable_part(start.error, start.control - steady)
    T = projection.parameter(stable_part)
    return Q + before @ T @ F @ t.after, Work(start, steady, projection, stable_part, T)


def _on_boundary(work: Work, domain: Domain) -> Obstacle | None:
    p = work.projection
    f = p.left.boundary or p.right.boundary
    poles = common_denominator(work.T._entries())
    if f is None or (p.exact and is_stable_where(poles, domain)[0]):
        return None
    cancel, advice = OF_PLANT if p.left.boundary else OF_REFERENCE
    reason = Text(ON_BOUNDARY, cancel=cancel, f=readable(f)[0], on=domain.boundary, advice=advice)
    M = p.M if p.left.boundary else p.H.T
    gram = in_forward((domain.para_conjugate(M) @ M).det())
    claim = Text(
        "{f} has a root {on}, and divides the determinant of the spectrum.",
        f=readable(f)[0],
        on=domain.boundary,
    )
    return obstacle(
        reason, claim, lambda: locate(f, domain)[0].boundary and f.divides(gram.numerator)
    )


def _improper(t: Tracking, C: Matrix | None, U: Matrix, weight: Polynomial) -> Obstacle | None:
    """In continuous time the formula may call for impulses or derivatives."""

    def is_fine() -> bool:
        if not t.closed:
            return is_strictly_proper(U)
        return C is not None and is_proper(C) and Maps(t.bezout.P, C).well_posed

    if t.closed and C is not None and is_proper(C) and is_strictly_proper(t.bezout.P):
        return None
    reason = Text(IMPROPER, advice=ADVICE[bool(weight)])
    claim = Text("The one stationary design is improper or ill-posed.")
    return None if is_fine() else obstacle(reason, claim, lambda: not is_fine())


def _has_other_steady_states(t: Tracking, weight: Polynomial) -> bool:
    """Where an input with a mode of the reference leaves no trace in the output."""
    N = t.bezout.N if weight else t.B
    return any(rank_modulo(N, f)[0] < N.shape[1] for f in irreducible_factors(t.F.det().numerator))


def _cost(E: Matrix, U: Matrix, weight: Polynomial, domain: Domain) -> RationalFunction | float:
    parts = [quadratic_norm(M, time=domain.name).squared for M in [E, *[U] * bool(weight)]]
    if any(isinstance(part, float) for part in parts):
        return inf
    return parts[0] + weight * parts[-1]
