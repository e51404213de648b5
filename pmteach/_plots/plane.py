"""Points in the complex plane."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from pmteach._plots.framing import frame, point_outside
from pmteach._plots.svg import NotebookFigure

GREY = "#8a93a3"
BLUE, GREEN, ORANGE, PURPLE, VERMILION = "#3d9be0", "#009e73", "#e69f00", "#cc79a7", "#d55e00"
SHADE: dict[str, Any] = {"color": GREEN, "alpha": 0.16, "linewidth": 0}

# Okabe and Ito's colours, which colour-blind readers can tell apart. The shapes differ too.
MARKS: tuple[dict[str, Any], ...] = (
    {"marker": "o", "markersize": 8, "color": BLUE},
    {"marker": "s", "markersize": 12, "color": ORANGE},
    {"marker": "D", "markersize": 19, "color": PURPLE},
)
ROOT_MARKS: dict[str, dict[str, Any]] = {
    "stable": {"marker": "o", "markersize": 9, "color": BLUE},
    "boundary": {"marker": "s", "markersize": 9, "color": ORANGE},
    "unstable": {"marker": "X", "markersize": 11, "color": VERMILION},
}


class Point(NamedTuple):
    """A root, and one of the names in ROOT_MARKS."""

    z: complex
    place: str
    multiplicity: int


def complex_plane(
    title: str, groups: Mapping[str, Sequence[complex]], var: str, *, unit_circle: bool
) -> Figure:
    """Up to three named groups of points. Their marks nest, so that shared points show."""
    everything = [z for points in groups.values() for z in points]
    figure, axes = _plane(var, everything, unit_circle=unit_circle)
    point_outside(axes, {name.partition(":")[0]: points for name, points in groups.items()})
    for (name, points), mark in zip(groups.items(), MARKS, strict=False):
        x, y = [z.real for z in points], [z.imag for z in points]
        axes.plot(x, y, linestyle="", fillstyle="none", markeredgewidth=2, label=name, **mark)
    legend(figure, title)
    for key in figure.legends:
        for sample in key.get_lines():  # the largest mark would cover its label
            sample.set_markersize(7)
    return figure


def root_plane(
    title: str,
    roots: Sequence[Point],
    var: str,
    *,
    discrete: bool,
    paths: Mapping[str, Sequence[Sequence[complex]]],
    view: Sequence[complex],
) -> Figure:
    """Roots on the shaded stable region, over up to two named groups of `paths`.

    The points of `view` fit in too.
    """
    figure, axes = _plane(var, [*view, *(root.z for root in roots)], unit_circle=discrete)
    point_outside(axes, {"root": [root.z for root in roots]})
    if discrete:
        axes.add_patch(Circle((0, 0), 1, **SHADE))
    else:
        axes.axvspan(axes.get_xlim()[0], 0, **SHADE)
    for (name, group), style in zip(paths.items(), ("-", ":"), strict=False):
        for k, path in enumerate(group):
            x, y = [z.real for z in path], [z.imag for z in path]
            axes.plot(x, y, style, color=PURPLE, linewidth=1.6, label=None if k else name)
    if starts := [path[0] for path in next(iter(paths.values()), ())]:  # the open-loop poles
        axes.plot([z.real for z in starts], [z.imag for z in starts], "x", color="black")
    for place, mark in ROOT_MARKS.items():
        if here := [root for root in roots if root.place == place]:
            x, y = [root.z.real for root in here], [root.z.imag for root in here]
            label = f"{sum(root.multiplicity for root in here)} {place}"
            axes.plot(x, y, linestyle="", label=label, **mark)
    for z, _, multiplicity in roots:
        if multiplicity > 1:
            axes.annotate(f"×{multiplicity}", (z.real, z.imag), (6, 6), textcoords="offset points")
    legend(figure, title)
    return figure


def blank_figure() -> tuple[Figure, Axes]:
    figure = NotebookFigure(figsize=(4.7, 3.2), layout="constrained")
    axes = figure.subplots()
    axes.axhline(0, color=GREY, linewidth=0.8)
    axes.axvline(0, color=GREY, linewidth=0.8)
    axes.locator_params(nbins=6)
    return figure, axes


def legend(figure: Figure, title: str) -> None:
    """The title, and under it the labels, if there are any."""
    if not (count := len(figure.axes[0].get_legend_handles_labels()[0])):
        figure.suptitle(title, fontsize=10)
        return
    figure.legend(
        title=title,
        loc="outside upper center",
        ncols=3 if count > 4 else 4,
        frameon=False,
        markerscale=0.7,
        columnspacing=0.8,
        handlelength=1.2,
        handletextpad=0.4,
    )


def _plane(var: str, points: Sequence[complex], *, unit_circle: bool) -> tuple[Figure, Axes]:
    figure, axes = blank_figure()
    if unit_circle:
        axes.add_patch(Circle((0, 0), 1, fill=False, color=GREY, linestyle="--"))
    frame(axes, points, unit_circle=unit_circle)
    axes.set_xlabel(f"Re {var}", fontsize=12)
    axes.set_ylabel(f"Im {var}", fontsize=12)
    return figure, axes
