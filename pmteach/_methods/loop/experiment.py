"""What a loop does after a change of one reference, and after a step disturbance at one input."""

from __future__ import annotations

from math import prod
from typing import TYPE_CHECKING, NamedTuple

from pmteach._algebra.matrices import Matrix, identity
from pmteach._algebra.polynomials import Polynomial, RationalFunction
from pmteach._algebra.value import ring_of
from pmteach._methods.forms.invariants import invariant_polynomials
from pmteach._methods.loop.feedback import Feedback
from pmteach._methods.loop.metrics import Metrics, metrics_of
from pmteach._methods.loop.span import sensible_end, times_until
from pmteach._methods.loop.stimulus import named_transform
from pmteach._methods.systems.pole_plot import numeric_roots
from pmteach._methods.systems.signals import Signal

if TYPE_CHECKING:
    from pmteach._methods.systems.signals import Floats

MOST_POINTS = 1200


class Traces(NamedTuple):
    t: Floats
    outputs: list[Floats]
    controls: list[Floats]


class Experiment:
    def __init__(self, loop: Feedback, reference: str, channel: int) -> None:
        maps, self._domain = loop._maps, loop._domain
        ring, inputs = ring_of(maps.F), maps.P.shape[1]
        r, d = (named_transform(name, ring, self._domain) for name in (reference, "step"))
        j = self.disturbed = min(channel, inputs - 1)
        self._tracking = (
            self._signals(maps.transfer[:, channel], r),
            self._signals(maps.control[:, channel], r),
        )
        opposing = maps.input_sensitivity[:, j] - identity(ring, inputs)[:, j]
        self._rejecting = self._signals(maps.disturbance[:, j], d), self._signals(opposing, d)
        # A ramp grows for ever, so it is watched for as long as a step would be.
        self._pace = self._signals(maps.transfer[:, channel], d) if reference != "step" else []
        self._loop, self._own, self._r = loop, self._tracking[0][channel], r
        self._is_step = reference == "step"

    def _signals(self, column: Matrix, transform: RationalFunction) -> list[Signal]:
        return [Signal(g * transform, self._domain) for g in column._entries()]

    def traces(self) -> tuple[Traces, Traces]:
        """For the reference, and for the disturbance."""
        return _traces(*self._tracking, self._pace), _traces(*self._rejecting, [])

    def metrics(self) -> Metrics:
        """Of the output whose reference changes."""
        return metrics_of(self._own, self._r, is_step=self._is_step)

    def roots(self) -> dict[str, list[tuple[complex, int]]]:
        """The poles of the loop and of the plant, and the zeros of the plant and the controller."""
        maps = self._loop._maps
        polynomials = {
            "poles": self._loop.characteristic,
            "zeros": _zeros(maps.N) * _zeros(maps.Y),
            "plant": maps.D.det().numerator,
        }
        return {name: numeric_roots(p, self._domain) for name, p in polynomials.items()}


def _traces(outputs: list[Signal], controls: list[Signal], pace: list[Signal]) -> Traces:
    t = times_until(sensible_end(pace or [*outputs, *controls]), [*outputs, *controls], MOST_POINTS)
    return Traces(t, [signal.at(t) for signal in outputs], [signal.at(t) for signal in controls])


def _zeros(N: Matrix) -> Polynomial:
    if N.shape[0] == N.shape[1] and (determinant := N.det().numerator):
        return determinant
    return prod(invariant_polynomials(N), start=ring_of(N).one)
