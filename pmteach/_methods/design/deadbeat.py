"""Deadbeat control: an error that ends after the fewest samples."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from random import Random

from pmteach._algebra.blocks import random_matrix
from pmteach._algebra.matrices import Matrix
from pmteach._algebra.polynomials import Polynomial
from pmteach._algebra.value import ring_of
from pmteach._errors import InputError, require_option
from pmteach._explain.blocks import Block
from pmteach._explain.phrases import Formula, Text, equations, readable
from pmteach._explain.steps import Check, Step, check, step
from pmteach._methods.design.design import Obstacle, Plant, read_plant
from pmteach._methods.design.tracking import (
    TRIALS,
    Tracking,
    TrackingDesign,
    in_design_ring,
    read_reference,
    usable,
)
from pmteach._methods.stability.domain import in_forward
from pmteach._methods.stability.either import is_stable_where
from pmteach._methods.stability.split import finest_split
from pmteach._methods.stability.subject import count_of
from pmteach._methods.systems.rational import common_denominator, is_proper_and_stable
from pmteach._reading import MatrixLike

CONTROLS = ("finite", "stable")

CONTINUOUS = (
    "Deadbeat control is for discrete time. Sample the plant first, as in sample(P, 0.1).matrix."
)

NO_CONTROL = "no control makes the error end"
NOT_FINITE = (
    "no finite control makes the error end. The mode is stable, so a merely stable control may"
)
INFINITE_GAIN = (
    "The equation has shorter solutions. But the plant has direct feedthrough, and each one that "
    "was tried would need infinite gain."
)
UNDO = (
    "A stable $Q$ can undo the stable zeros of {what}. {keep}What is left of ${product}$ is $B "
    "Z{H}$, with a polynomial $Z$."
)
KEEP = "Undoing those of $N$ would make the control go on for ever, so they stay. "
FINITE = (
    "For the control to end, $Q$ must be a polynomial. So $N Q$ is $B Z$, with a polynomial $Z$."
)
SOLVE = (
    "The error ends exactly if $E$ is a polynomial. So solve $B Z{H} + E F = R$, with the least "
    "degree in $E$."
)
CONTROLLER = "Going back from $Z$ to $Q$ gives the controller $(Y + D Q) (X − N Q)^-1$."
CONTROL = "Going back from $Z$ to $Q$ gives the control $U = D Q F^-1$."
SETTLES = "The error is zero from sample {k} on. No {which} ends it sooner{proviso}."
FROM_START = "The error is zero from the start."
PROVISO = {"finite": " with a control that settles too", "stable": ""}
MIXED = (
    "{f} has stable and unstable roots that square roots do not separate, so none of them is "
    "cancelled. A controller with other real coefficients may be faster."
)


@dataclass(frozen=True, repr=False, eq=False)
class Deadbeat(TrackingDesign):
    """The `error` is a polynomial in the delay, and is zero from sample `settling_time` on."""

    settling_time: int | None
    _kind: str
    _Z: Matrix | None
    _mixed: tuple[Polynomial, ...]
    _skipped: int  # samples that the equation alone would save

    @property
    def title(self) -> str:
        return f"Deadbeat control in {'closed' if self._tracking.closed else 'open'} loop"

    def _equation(self) -> Iterator[Block]:
        t = self._tracking
        yield Formula("B Z{H} + E F = R", H=" H" * t.closed)
        yield equations(("B", t.B), *[("H", t.H)] * t.closed, ("F", t.F), ("R", t.R))

    def _derive(self) -> Iterator[Step]:
        t, finite = self._tracking, self._kind == "finite"
        yield from t.steps()
        what = Text(
            {(True, True): "$G$", (True, False): "$N$ and of $G$"}.get((t.closed, finite), "$N$")
        )
        H = " H" * t.closed
        why = Text(UNDO, what=what, keep=Text(KEEP * finite), product="N Q" + " G" * t.closed, H=H)
        shown = equations(("B", t.B), *[("H", t.H)] * t.closed)
        yield step("cancel", Text(FINITE) if finite and not t.closed else why, shown)
        if self._obstacle:
            yield step("obstacle", self._obstacle.reason)
        elif self._Z and self.error and self.control:
            yield step("solve", Text(SOLVE, H=H), equations(("Z", self._Z), ("E", self.error)))
            found = ("C", self.controller) if t.closed and self.controller else ("U", self.control)
            Q = ("Q", t.before @ self._Z @ t.after)
            yield step("controller", Text(CONTROLLER if t.closed else CONTROL), equations(Q, found))

    def _solution(self) -> Iterator[Block]:
        which = "stabilizing controller" if self._tracking.closed else "admissible control"
        is_longer = bool(self._skipped)
        if self._mixed or is_longer:
            yield Text("The error is zero from sample {k} on.", k=self.settling_time)
        else:
            template = SETTLES if self.settling_time else FROM_START
            yield Text(template, k=self.settling_time, which=which, proviso=PROVISO[self._kind])
        if is_longer:
            yield Text(INFINITE_GAIN)
        yield from self._signals()
        yield from (Text(MIXED, f=readable(f)[0]) for f in self._mixed)

    def _solution_checks(self) -> Iterator[Check]:
        t, E, U, k = self._tracking, self.error, self.control, self.settling_time or 0
        yield from self._signal_checks()
        yield check(
            Text("$E$ is a polynomial in the delay with {terms}.", terms=count_of(k, "term")),
            lambda: E and E.is_polynomial() and E.degree() + 1 == k,
        )
        modes = common_denominator(self.reference._entries())
        yield check(
            Text("Apart from the modes of the reference, the control is {kind}.", kind=self._kind),
            lambda: (
                U
                and ((U * modes).is_polynomial() or self._kind == "stable")
                and is_proper_and_stable(in_forward(U * modes), self._domain)
            ),
        )
        if (least := k - self._skipped) > 0:
            claim = Text(
                "Ranks show that the equation has no $E$ with fewer than {n}.",
                n=count_of(least, "term"),
            )
            yield check(claim, t.equation(t.F, least - 2).is_inconsistent)


def deadbeat(
    P: MatrixLike,
    *,
    reference: MatrixLike = "step",
    control: str = "finite",
    loop: str = "closed",
    field: str | None = None,
    var: str | None = None,
) -> Deadbeat:
    """End the error in the fewest samples, with a "finite" or a merely "stable" control.

    >>> result = deadbeat("z^-1 (1 + 0.5z^-1)/(1 - z^-1)")
    >>> result.settling_time, result.error, result.control
    (2, [1 + 1/3*z^-1], [2/3])
    >>> deadbeat("z^-1 (1 + 0.5z^-1)/(1 - z^-1)", control="stable").settling_time
    1
    """
    require_option("control", control, CONTROLS)
    plant = read_plant(P, "auto", field, var)
    if not plant.domain.discrete:
        raise InputError(CONTINUOUS)
    W = read_reference(reference, plant)
    plant.require_no_parameters("Deadbeat control", W)
    W = in_design_ring(W, plant)
    t = Tracking(in_design_ring(plant.P, plant), W, loop)
    mixed = _undo_stable_zeros(t, plant, of_plant=control == "stable")

    def outcome(f: Polynomial) -> Text:
        is_stable = control == "finite" and is_stable_where(f, plant.domain)[0]
        return Text(NOT_FINITE if is_stable else NO_CONTROL)

    found = t.shortest(t.F, outcome)
    if isinstance(found, Obstacle):
        nothing = None, plant.domain, found, W, None, None, t, None
        return Deadbeat(plant.given, *nothing, control, None, mixed, 0)
    Z, E, Q = _first_well_posed(t, *found)
    C, U = usable(t.controller(Q), t, plant.domain), t.signals(Q).control
    design = C and plant.as_given(C), plant.domain, None, W, E, U, t, E.degree() + 1
    return Deadbeat(plant.given, *design, control, Z, mixed, E.degree() - found[1].degree())


def _first_well_posed(t: Tracking, Z: Matrix, E: Matrix) -> tuple[Matrix, Matrix, Matrix]:
    """With feedthrough a solution may need infinite gain. Then try others, and then longer ones."""
    chance, degree = Random(0), E.degree()
    for trial in count():
        if Q := t.well_posed(t.before @ Z @ t.after):
            break
        longer, spread = divmod(trial, TRIALS)
        equation = t.equation(t.F, degree + longer)
        free = random_matrix(ring_of(Z), (1, equation.coefficients.shape[0]), chance, spread)
        Z, E = equation.solve(free if spread else free._map(lambda c: c**0)) or (Z, E)
    assert Q is not None
    return Z, E, Q


def _undo_stable_zeros(t: Tracking, plant: Plant, *, of_plant: bool) -> tuple[Polynomial, ...]:
    """Return the factors whose stable zeros have to stay."""
    split = finest_split(t.H, "left", plant.domain)
    t.H, t.after = split.unstable_factor, split.stable_factor.inverse() @ t.after
    mixed = split._mixed
    if of_plant:
        split = finest_split(t.B, "right", plant.domain)
        t.B, t.before = split.unstable_factor, t.before @ split.stable_factor.inverse()
        mixed += split._mixed
    t.compress()
    return tuple(mixed)
