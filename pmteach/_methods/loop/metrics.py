"""Rise time, overshoot and settling time of a step response."""

from __future__ import annotations

from collections.abc import Callable
from math import inf
from typing import TYPE_CHECKING, Any, NamedTuple

from pmteach._algebra.polynomials import RationalFunction
from pmteach._methods.loop.span import lifetime, times_until
from pmteach._methods.systems.signals import Signal

if TYPE_CHECKING:
    from pmteach._methods.systems.signals import Floats

RISE_FROM, RISE_TO, BAND = 0.1, 0.9, 0.02
LONGEST = 100_000  # points or samples


class Metrics(NamedTuple):
    """A figure is None where it has no meaning. The overshoot is in per cent of the final value."""

    rise_time: float | None
    overshoot: float | None
    settling_time: float | None
    final_value: float | None
    steady_state_error: float | None


def metrics_of(signal: Signal, wanted: RationalFunction, *, is_step: bool) -> Metrics:
    """`wanted` is the transform of what the signal should follow."""
    error = Signal(wanted - signal.transform, signal.domain)
    figures = _step_figures(signal) if is_step else (None, None, None)
    final, lasting = (None if s.limit is None else float(s.limit) for s in (signal, error))
    return Metrics(*figures, None if final == inf else final, lasting)


def _step_figures(signal: Signal) -> tuple[float | None, float | None, float | None]:
    """They do not depend on the times at which anyone looks at the signal."""
    import numpy as np

    final, end = signal.limit, 2 * lifetime(signal)
    if not isinstance(final, RationalFunction) or not final:
        return None, None, None
    if signal.domain.discrete and end > LONGEST:
        return None, None, None

    def scaled(t: Floats) -> Floats:
        return signal.at(t) / float(final)

    t = times_until(end or 1, [signal], LONGEST)
    if not signal.domain.discrete:
        t = np.union1d(t, np.geomspace(t[-1] / 1e9, t[-1], 1000))
    y, search = scaled(t), _Search(scaled, discrete=signal.domain.discrete)
    if abs(y[-1] - 1) > BAND:  # the final value is tiny beside the transient
        return None, None, None
    start = search.first(t, y, lambda y: y >= RISE_FROM)
    stop = search.first(t, y, lambda y: y >= RISE_TO)
    settled = search.first(t, y, _stays_in_band)
    overshoot = 100 * (search.peak(t, y) - 1)
    return stop - start, overshoot if overshoot > 1e-9 else 0.0, settled


def _stays_in_band(y: Floats) -> Any:
    import numpy as np

    return np.logical_and.accumulate(abs(y - 1)[::-1] <= BAND)[::-1]


class _Search:
    """Finds an event on a grid, and in continuous time zooms in on it."""

    def __init__(self, signal: Callable[[Floats], Floats], *, discrete: bool) -> None:
        self._signal, self._zooms = signal, 0 if discrete else 4

    def _zoomed(self, low: float, high: float) -> tuple[Floats, Floats]:
        import numpy as np

        t = np.linspace(low, high, 60)
        return t, self._signal(t)

    def first(self, t: Floats, y: Floats, holds: Callable[[Floats], Any]) -> float:
        k = int(holds(y).argmax())
        for _ in range(self._zooms if k else 0):
            t, y = self._zoomed(t[k - 1], t[k])
            k = int(holds(y).argmax()) or len(t) - 1
        return float(t[k])

    def peak(self, t: Floats, y: Floats) -> float:
        for _ in range(self._zooms):
            k = int(y.argmax())
            t, y = self._zoomed(t[max(k - 1, 0)], t[min(k + 1, len(t) - 1)])
        return float(y.max())
