"""Designs with a few numbers to turn, and sensible ranges for those numbers."""

from cmath import exp, log
from collections.abc import Sequence
from fractions import Fraction
from statistics import geometric_mean
from typing import NamedTuple

from pmteach._algebra.matrices import Matrix, as_matrix
from pmteach._algebra.notations import is_long
from pmteach._algebra.polynomials import Polynomial
from pmteach._algebra.value import ring_of
from pmteach._methods.design.design import Plant
from pmteach._methods.design.place_poles import PolePlacement, placed
from pmteach._methods.design.placement import Placement, Wish
from pmteach._methods.design.wishes import read_model
from pmteach._methods.stability.locus import round_window
from pmteach._methods.systems.fractions import pole_polynomial
from pmteach._methods.systems.pole_plot import numeric_roots
from pmteach._methods.systems.rational import is_proper_and_stable, is_strictly_proper

WEIGHTS = (Fraction(0), *(k * Fraction(10) ** n for n in range(-4, 3) for k in (1, 2, 5)))


class Knob(NamedTuple):
    name: str
    window: Sequence[Fraction]  # the two ends and the step
    start: Fraction


def natural_speed(plant: Plant) -> float:
    """The typical size of the plant's rates, per unit of time or per sample."""
    poles = [z for z, _ in numeric_roots(pole_polynomial(plant.P), plant.domain) if z]
    rates = [abs(log(z) if plant.domain.discrete else z) for z in poles]
    return geometric_mean([rate for rate in rates if rate] or [0.4 if plant.domain.discrete else 1])


def _knob(name: str, plant: Plant, rate: complex, *, imaginary: bool = False) -> Knob:
    """For a pole that starts at this multiple of the natural speed."""
    speed = natural_speed(plant)
    if plant.domain.discrete:
        pole = exp(rate * min(speed, 0.6))
        window = (
            Fraction(0 if imaginary else -1),
            Fraction(1),
            Fraction(1, 100 if speed > 0.05 else 1000),
        )
    else:
        pole = rate * speed
        window = round_window(0, 8 * speed) if imaginary else round_window(-8 * speed, speed)
    start = Fraction(
        f"{pole.imag if imaginary else pole.real:.{3 if plant.domain.discrete else 2}g}"
    )
    start = round(start / window[2]) * window[2]
    return Knob(name, window, min(start, 1 - window[2]) if plant.domain.discrete else start)


def channel_pole(plant: Plant) -> Knob:
    """The one pole of a decoupling, which must be stable."""
    name, (low, high, step), start = _knob("Pole", plant, -1)
    return Knob(
        name,
        (low + step, high - step, step) if plant.domain.discrete else (low, -step, step),
        start,
    )


def first_parameter(plant: Plant) -> Matrix:
    """A Youla parameter to start from. For a stable plant, one that gives integral action."""
    P = plant.P
    if P.shape[0] == P.shape[1] and is_strictly_proper(P) and is_proper_and_stable(P, plant.domain):
        gain = P(int(plant.domain.discrete))
        if gain.det() and not any(map(is_long, gain.inverse()._entries())):
            return gain.inverse()
    return as_matrix(ring_of(P).zero)


class PoleTuning:
    """A complex pair for each row of the controller, and all the other poles at one real point."""

    def __init__(self, plant: Plant, model: str) -> None:
        self._plant, self._placement = plant, Placement(plant.P, read_model(model, plant))
        route = min(self._placement.direct, key=lambda route: route.sure_degree)
        self._pairs = min(route.G.shape[1], route.sure_degree // 2)
        self._others = route.sure_degree - 2 * self._pairs

    def knobs(self) -> list[Knob]:
        plant = self._plant
        pair = [
            _knob("Pair, real part", plant, -1.5 + 1j),
            _knob("Pair, imaginary part", plant, -1.5 + 1j, imaginary=True),
        ]
        return pair * bool(self._pairs) + [_knob("Other poles", plant, -3)] * bool(self._others)

    def design(self, values: Sequence[Polynomial]) -> PolePlacement:
        """For the values of the knobs, in their order."""
        x = ring_of(self._plant.P).gen
        c = ring_of(x).one
        if self._pairs:
            c *= ((x - values[0]).power(2) + values[1] * values[1]).power(self._pairs)
        if self._others:
            c *= (x - values[-1]).power(self._others)
        placement = self._placement
        if ring_of(c) is not ring_of(x):  # a value brought a square root
            placement = Placement(
                placement.P._in_ring(ring_of(c)), placement.model._in_ring(ring_of(c)).numerator
            )
        return placed(self._plant, placement, Wish((c,), False))
