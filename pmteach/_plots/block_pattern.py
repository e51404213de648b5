"""Which block of a matrix holds what."""

import re
from collections.abc import Mapping, Sequence

from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from pmteach._plots.plane import BLUE, GREY
from pmteach._plots.svg import NotebookFigure


def block_pattern(patterns: Mapping[str, Sequence[Sequence[str]]]) -> Figure:
    """Blocks named 0 stay empty, those named I are grey, and the others are coloured."""
    figure = NotebookFigure(figsize=(5.6, 3), layout="constrained")
    for axes, (title, rows) in zip(
        figure.subplots(1, len(patterns)), patterns.items(), strict=True
    ):
        n = len(rows)
        for i, row in enumerate(rows):
            for j, name in enumerate(row):
                if name != "0":
                    colour = GREY if name.endswith("I") else BLUE
                    axes.add_patch(
                        Rectangle(
                            (j + 0.04, i + 0.04), 0.92, 0.92, color=colour, alpha=0.35, linewidth=0
                        )
                    )
                    axes.text(
                        j + 0.5,
                        i + 0.5,
                        _plain(name),
                        ha="center",
                        va="center",
                        fontsize=min(15, 60 / n),
                    )
        axes.set(xlim=(0, n), ylim=(n, 0), xticks=[], yticks=[], aspect="equal", title=title)
    return figure


def _plain(name: str) -> str:
    subscripts = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
    return re.sub(r"_(\d+)", lambda match: match[1].translate(subscripts), name).replace(
        "^-1", "⁻¹"
    )
