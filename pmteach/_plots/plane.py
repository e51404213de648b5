"""Points in the complex plane."""

from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle

GREY = "#8a93a3"

# Okabe and Ito's colours, which colour-blind readers can tell apart. The shapes differ too.
MARKS: tuple[dict[str, Any], ...] = (
    {"marker": "o", "markersize": 8, "color": "#3d9be0"},
    {"marker": "s", "markersize": 12, "color": "#e69f00"},
    {"marker": "D", "markersize": 19, "color": "#cc79a7"},
)


def complex_plane(
    title: str, groups: Mapping[str, Sequence[complex]], var: str, *, unit_circle: bool
) -> Figure:
    """Up to three named groups of points. Their marks nest, so that shared points show."""
    figure = Figure(figsize=(4.7, 3.2), layout="constrained")
    axes = figure.subplots()
    axes.axhline(0, color=GREY, linewidth=0.8)
    axes.axvline(0, color=GREY, linewidth=0.8)
    if unit_circle:
        axes.add_patch(Circle((0, 0), 1, fill=False, color=GREY, linestyle="--"))
    for (name, points), mark in zip(groups.items(), MARKS, strict=False):
        x, y = [z.real for z in points], [z.imag for z in points]
        axes.plot(x, y, linestyle="", fillstyle="none", markeredgewidth=2, label=name, **mark)
    _frame(
        axes, [z for points in groups.values() for z in points] + [1 + 1j, -1 - 1j] * unit_circle
    )
    axes.locator_params(nbins=6)
    axes.set_xlabel(f"Re {var}", fontsize=12)
    axes.set_ylabel(f"Im {var}", fontsize=12)
    figure.legend(
        title=title,
        loc="outside upper center",
        ncols=3,
        frameon=False,
        markerscale=0.7,
        columnspacing=1,
        handletextpad=0.6,
    )
    return figure


def _frame(axes: Axes, points: Sequence[complex]) -> None:
    """Room for the points and the origin, at one scale on both axes."""
    x, height = [0, *(z.real for z in points)], max((abs(z.imag) for z in points), default=0)
    half = 1.25 * max((max(x) - min(x)) / 2, 1.6 * height) or 1
    centre = (max(x) + min(x)) / 2
    axes.set(xlim=(centre - half, centre + half), ylim=(-half / 1.6, half / 1.6), aspect="equal")
