"""The part of a plane of two parameters in which a function is positive."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from pmteach._plots.plane import BLUE, GREEN, blank_figure, legend


def shaded_region(
    names: Sequence[str],
    x: Sequence[float],
    y: Sequence[float],
    columns: Sequence[Sequence[float]],
    point: Sequence[float] | None,
) -> Figure:
    """`columns` has the function's values, one list for each x."""
    figure, axes = blank_figure()
    values = np.array(columns).T
    if found := bool((values > 0).any()):
        axes.contourf(x, y, values, levels=[0, values.max()], colors=[GREEN], alpha=0.25)
        if values.min() < 0:
            axes.contour(x, y, values, levels=[0], colors=[GREEN], linewidths=1.6)
    if point is not None:
        axes.plot(*point, marker="P", markersize=11, color=BLUE)
    axes.set(xlim=(x[0], x[-1]), ylim=(y[0], y[-1]))
    axes.set_xlabel(names[0], fontsize=12)
    axes.set_ylabel(names[1], fontsize=12)
    legend(figure, "Stable where shaded" if found else "No stable point was found in this window")
    return figure
