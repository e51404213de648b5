"""Parts of figures that follow a slider. Layouts and legends take longer than the drawing."""

from collections.abc import Mapping
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D


def fixed_axes(
    figure: Figure, box: tuple[float, float, float, float], sharex: Axes | None = None
) -> Axes:
    axes = figure.add_axes(box, sharex=sharex)
    axes.set_title("", y=1)
    left, bottom, width, height = box
    axes.xaxis.set_label_coords(0.5, (0.06 - bottom) / height)
    axes.yaxis.set_label_coords((0.06 - left) / width, 0.5)
    return axes


def key(figure: Figure, looks: Mapping[str, Mapping[str, Any]]) -> None:
    """Up to three samples with their labels, in a row above the axes."""
    width, y = 0.27, 0.895
    for k, (label, look) in enumerate(looks.items()):
        x = 0.55 + width * (k - len(looks) / 2)
        figure.add_artist(Line2D([x, x + 0.04, x + 0.08], [y] * 3, markevery=[1], **look))
        figure.text(x + 0.09, y, label, verticalalignment="center")
