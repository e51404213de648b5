"""A map of poles and zeros that can be redrawn quickly."""

from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.patches import Circle, Rectangle

from pmteach._plots.plane import BLUE, GREY, SHADE, VERMILION, frame
from pmteach._plots.quick import fixed_axes, key
from pmteach._plots.svg import NotebookFigure

Roots = Sequence[tuple[complex, int]]

MARK: dict[str, Any] = {"linestyle": "", "markersize": 9, "markeredgewidth": 2}
STYLES: dict[str, dict[str, Any]] = {
    "before": {"marker": "x", "color": BLUE, "alpha": 0.3},
    "plant": {"marker": "+", "color": GREY, "markersize": 11},
    "zeros": {"marker": "o", "color": VERMILION, "fillstyle": "none"},
    "poles": {"marker": "x", "color": BLUE},
}


class PoleMap:
    def __init__(self, var: str, names: Mapping[str, str], *, discrete: bool) -> None:
        """`names` has the label of each group in the key."""
        self.figure, self._discrete = NotebookFigure(figsize=(3.9, 3.7)), discrete
        axes = self._axes = fixed_axes(self.figure, (0.2, 0.14, 0.76, 0.72))
        axes.axhline(0, color=GREY, linewidth=0.8)
        axes.axvline(0, color=GREY, linewidth=0.8)
        axes.locator_params(nbins=5)
        axes.set_xlabel(f"Re {var}", fontsize=12)
        axes.set_ylabel(f"Im {var}", fontsize=12)
        if discrete:
            axes.add_patch(Circle((0, 0), 1, **SHADE))
            axes.add_patch(Circle((0, 0), 1, fill=False, color=GREY, linestyle="--"))
        key(self.figure, {label: MARK | STYLES[name] for name, label in names.items()})
        self._drawn: list[Artist] = []

    def show(self, groups: Mapping[str, Roots]) -> None:
        """Replace the points. The groups are named as in STYLES."""
        axes = self._axes
        for artist in self._drawn:
            artist.remove()
        self._drawn = []
        everything = [z for name, roots in groups.items() for z, _ in roots if name != "before"]
        frame(axes, everything + [1 + 1j, -1 - 1j] * self._discrete, widening=1)
        if not self._discrete:
            (left, _), (low, high) = axes.get_xlim(), axes.get_ylim()
            self._drawn.append(axes.add_patch(Rectangle((left, low), -left, high - low, **SHADE)))
        for name, style in STYLES.items():
            if roots := groups.get(name):
                x, y = [z.real for z, _ in roots], [z.imag for z, _ in roots]
                self._drawn += axes.plot(x, y, label=name, **MARK | style)
        for name, offset in (("poles", (6, 6)), ("zeros", (6, -14))):
            for z, k in groups.get(name, ()):
                if k > 1:
                    place, color = (z.real, z.imag), STYLES[name]["color"]
                    note = axes.annotate(
                        str(k), place, offset, textcoords="offset points", color=color
                    )
                    self._drawn.append(note)
