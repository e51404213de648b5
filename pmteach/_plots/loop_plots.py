"""The output and the control of a loop against time, in a figure that can be redrawn quickly."""

from collections.abc import Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.figure import Figure

from pmteach._plots.plane import GREY
from pmteach._plots.time_plots import Floats, draw, prepare, time_label

Traces = tuple[Floats, Sequence[Floats], Sequence[Floats]]  # the times, outputs and controls

UPPER_RIGHT, LOWER_RIGHT = 1, 4
LEGEND: dict[str, Any] = {
    "ncols": 3,
    "frameon": False,
    "borderpad": 0,
    "columnspacing": 0.8,
    "handlelength": 1.4,
}


class LoopChart:
    def __init__(self, *, discrete: bool) -> None:
        self.figure, self._discrete = Figure(figsize=(3.9, 3.7)), discrete
        # Fixed margins, because working out a layout takes longer than drawing.
        self._output = self.figure.add_axes((0.2, 0.54, 0.76, 0.36))
        self._control = self.figure.add_axes((0.2, 0.14, 0.76, 0.33), sharex=self._output)
        prepare(self._output, "Output y", discrete=discrete)
        prepare(self._control, "Control u", discrete=discrete)
        self._output.tick_params(labelbottom=False)
        self._control.set_xlabel(time_label(discrete=discrete), fontsize=12)
        self._title = self.figure.suptitle("", x=0.58, fontsize=12)
        for axes in (self._output, self._control):
            axes.locator_params(axis="y", nbins=4)
            axes.ticklabel_format(axis="y", scilimits=(-3, 4), useOffset=False)
            axes.yaxis.set_label_coords(-0.2, 0.5)
        self._drawn: list[Artist] = []

    def show(
        self, title: str, now: Traces, before: Traces | None, reference: Floats | None
    ) -> None:
        """The scales follow the present design alone."""
        for artist in self._drawn:
            artist.remove()
        self._title.set_text(title)
        self._drawn, t = [], now[0]
        if reference is not None:
            self._drawn += self._output.plot(t, reference, ":", color=GREY, linewidth=1.4)
        shapes = ("stems", "stairs") if self._discrete else ("line", "line")
        for k, (axes, name) in enumerate(((self._output, "y"), (self._control, "u"))):
            curves = now[1:][k]
            self._drawn += draw(axes, t, curves, name, shape=shapes[k])
            axes.relim()
            axes.autoscale(enable=True)
            axes.set_ylim(axes.get_ylim())
            if before is not None:
                self._drawn += draw(
                    axes, before[0], before[1:][k], name, shape=shapes[k], faint=True
                )
            if len(curves) > 1:
                corner = UPPER_RIGHT if _is_low_at_the_end(curves, axes.get_ylim()) else LOWER_RIGHT
                self._drawn.append(axes.legend(loc=corner, **LEGEND))
        self._output.set_xlim(-t[-1] / 40, t[-1] * 1.025)


def _is_low_at_the_end(curves: Sequence[Floats], limits: tuple[float, float]) -> bool:
    ends = [curve[-1] for curve in curves]
    return bool(limits[1] - max(ends) > min(ends) - limits[0])
