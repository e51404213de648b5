"""Decoupling by feedback, with internal stability."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from pmteach._algebra.blocks import diagonal
from pmteach._algebra.matrices import Matrix, as_matrix, identity, size
from pmteach._algebra.polynomials import Polynomial
from pmteach._algebra.value import ring_of
from pmteach._errors import InputError
from pmteach._explain.blocks import Block, Table
from pmteach._explain.phrases import Formula, Text, equations, readable
from pmteach._explain.steps import Check, Step, check, step
from pmteach._methods.design.bezout import Bezout, Chart
from pmteach._methods.design.design import Design, Obstacle, Plant, obstacle, read_plant
from pmteach._methods.divisors.euclid import euclid_of
from pmteach._methods.forms.reduced import reduced
from pmteach._methods.stability.either import is_stable_where
from pmteach._methods.stability.values import real_number
from pmteach._methods.systems.mcmillan import smith_mcmillan
from pmteach._methods.systems.rational import common_denominator
from pmteach._reading import MatrixLike

POLE = "pole must be a stable real number, {inside}, but it is {pole}."

DEPENDENT = (
    "The plant is {size} of rank {rank}, so its outputs cannot be moved independently, and no "
    "controller decouples them."
)
CLASH = (
    "Where ${f} = 0$ the plant has an unstable pole and a zero. Both involve output {i}, so its "
    "channel would have to be 1 and 0 at once there. No controller $u = C (r − y)$ decouples this "
    "plant and keeps it stable."
)
COUPLED = (
    "Where ${f} = 0$ the plant has an unstable pole and a zero, and every diagonal $T$ leaves a "
    "hidden pole there. No controller $u = C (r − y)$ decouples this plant and keeps it stable."
)
CHANNELS = (
    "We want $T = diag(t_1, t_2, …)$. Let $a_i$ have the unstable poles of row $i$ of $P$, and "
    "$b_i$ those of column $i$ of {inverse}. For internal stability $a_i$ must divide $1 − t_i$, "
    "and $b_i$ must divide $t_i$. Put {x} into each $b_i$, for a well-posed loop, and an "
    "integrator into each $a_i$ where it can go. Then solve $a_i x_i + b_i y_i = 1$, and take $t_i "
    "= b_i y_i$."
)
PARAMETER = (
    "The sensitivity $I − T$ must be $(X − N Q) D_L$. Solving for $Q$ shows whether it is stable, "
    "which no other choice of the $t_i$ would change."
)
CONTROLLER = "The controller is $(Y + D Q) (X − N Q)^-1$."
MEANING = (
    "A root ${x} = c$ stands for the point ${s} = {pole}1/c$. So the integrator is a root at {at}, "
    "and {x} itself is a zero at infinity."
)
ANSWER = "With this controller each reference moves only its own output."


class Channel(NamedTuple):
    """t must be a multiple of b, and 1 − t of a."""

    a: Polynomial
    b: Polynomial

    @property
    def t(self) -> Polynomial:
        return self.b * (euclid_of(self.a, self.b).y if self.a != 1 else 1)


@dataclass(frozen=True, repr=False, eq=False)
class Decoupling(Design):
    """A `controller` that makes the loop's `transfer` diagonal and non-singular, and is stable."""

    transfer: Matrix | None
    _chart: Chart
    _bezout: Bezout
    _channels: tuple[Channel, ...]
    _Q: Matrix | None

    @property
    def title(self) -> str:
        return "Decoupling"

    def _equation(self) -> Iterator[Block]:
        if self.transfer:
            yield Formula("P C (I + P C)^-1 = T")
            yield equations(("T", self.transfer))

    def _derive(self) -> Iterator[Step]:
        yield self._chart.step(self._bezout.P)
        if self._channels:
            yield from self._bezout.steps()
            square = self.plant.shape[0] == self.plant.shape[1]
            inverse = Text("$P^-1$" if square else "every right inverse of $P$")
            head = [Text(title) for title in ("$i$", "$a_i$", "$b_i$", "$t_i$")]
            rows = [
                [
                    i,
                    *(readable(p)[0] for p in (c.a, c.b)),
                    readable(c.t)[0] if c.a.gcd(c.b) == 1 else "none",
                ]
                for i, c in enumerate(self._channels, start=1)
            ]
            yield step(
                "channels",
                Text(CHANNELS, inverse=inverse, x=self._chart.ring.gen),
                Table(head, rows),
                self._meaning(),
            )
        if self._Q:
            why = Text(PARAMETER.replace("D_L", "D") if self.plant.shape == (1, 1) else PARAMETER)
            yield step("parameter", why, equations(("Q", self._Q)))
        if self._obstacle:
            yield step("obstacle", self._obstacle.reason)
        elif self.controller:
            yield step("controller", Text(CONTROLLER), equations(("C", self.controller)))

    def _meaning(self) -> Text:
        chart = self._chart
        pole = Formula("{pole} + ", pole=chart.pole) if chart.pole else ""
        at = 1 / (int(chart.domain.discrete) - chart.pole)
        return Text(MEANING, x=chart.ring.gen, s=ring_of(chart.pole).gen, pole=pole, at=at)

    def _solution(self) -> Iterator[Block]:
        assert self.controller is not None
        assert self.transfer is not None
        yield Text(ANSWER)
        yield equations(("C", self.controller))
        yield equations(("T", self.transfer))

    def _solution_checks(self) -> Iterator[Check]:
        yield self._loop_check()
        yield check(
            Text("Closing the loop afresh gives $T$, which is diagonal and not singular."),
            lambda: (
                self.loop.transfer == self.transfer
                and all(
                    bool(t) == (i == j)
                    for i, row in enumerate(self.loop.transfer)
                    for j, t in enumerate(row)
                )
            ),
        )


def decouple(
    P: MatrixLike,
    *,
    pole: MatrixLike = None,
    time: str = "auto",
    field: str | None = None,
    var: str | None = None,
) -> Decoupling:
    """Make the closed loop diagonal and internally stable, with unit gain where that can be.

    The channels have their poles at `pole`, which is −1 or in discrete time 0 if left out.

    >>> decouple("[1/(s+2), 1/(s+2); 0, 1/(s-1)]").transfer
    [1/(s + 1), 0; 0, (3*s + 1)/(s^2 + 2*s + 1)]
    """
    plant = read_plant(P, time, field, var)
    plant.require_no_parameters("Decoupling")
    chart = Chart.usual(plant) if pole is None else _chart_at(pole, plant)
    bezout = Bezout(chart.into(plant.P))
    outputs, columns = plant.P.shape[0], reduced(bezout.N, by="columns")

    def failed(
        why: Obstacle, channels: tuple[Channel, ...] = (), Q: Matrix | None = None
    ) -> Decoupling:
        return Decoupling(plant.given, None, plant.domain, why, None, chart, bezout, channels, Q)

    if columns.rank < outputs:
        reason = Text(DEPENDENT, size=size(plant.P), rank=columns.rank)
        claim = Text("$P$ has no minor of order {k} but zero.", k=outputs)
        return failed(obstacle(reason, claim, lambda: not any(plant.P.minors(outputs))))
    inverse, left_inverse = columns.form[:, :outputs].inverse(), bezout.D_L.inverse()
    channels = tuple(_channel(left_inverse[i, :], inverse[:, i], chart) for i in range(outputs))
    for i, (a, b) in enumerate(channels, start=1):
        if (shared := a.gcd(b)) != 1:
            return failed(_coincidence(CLASH, shared, chart, plant, i), channels)
    T = diagonal([channel.t for channel in channels])
    S = identity(ring_of(T), outputs) - T
    Q = columns.transform[:, :outputs] @ inverse @ (bezout.X - S @ left_inverse)
    if (hidden := chart.unstable_part(common_denominator(Q._entries()))) != 1:
        return failed(_coincidence(COUPLED, hidden, chart, plant), channels, Q)
    C = (bezout.Y + bezout.D @ Q) @ bezout.D_L @ S.inverse()
    controller, transfer = (plant.as_given(chart.back(M)) for M in (C, T))
    return Decoupling(
        plant.given, controller, plant.domain, None, transfer, chart, bezout, channels, Q
    )


def _chart_at(pole: MatrixLike, plant: Plant) -> Chart:
    value = (ring_of(plant.P).zero + real_number(pole, "pole")).numerator
    if not is_stable_where(ring_of(value).gen - value, plant.domain)[0]:
        raise InputError(POLE.format(inside=plant.domain.stable, pole=value))
    return Chart(value, plant.domain)


def _channel(row: Matrix, column: Matrix, chart: Chart) -> Channel:
    a, b = (chart.unstable_part(common_denominator(M._entries())) for M in (row, column))
    x = chart.ring.gen
    integrator = x * (chart.ring.number(int(chart.domain.discrete)) - chart.pole).numerator - 1
    return Channel(a if integrator.divides(b) else a.lcm(integrator), b.lcm(x))


def _coincidence(template: str, p: Polynomial, chart: Chart, plant: Plant, i: int = 0) -> Obstacle:
    top = chart.back(as_matrix(p))[0, 0].numerator
    f = (top // top.gcd(top.derivative()) if top.derivative() else top).monic()

    def is_pole_and_zero() -> bool:
        form = smith_mcmillan(plant.P)
        both = f.divides(form.pole_polynomial) and f.divides(form.zero_polynomial)
        return both and not is_stable_where(f, plant.domain)[0]

    claim = Text("The Smith-McMillan form has poles and zeros there, which are not stable.")
    return obstacle(Text(template, f=readable(f)[0], i=i), claim, is_pole_and_zero)
