"""A matrix of text fields."""

from collections.abc import Sequence

from pmteach._explain import write_html
from pmteach.widgets import _controls as ui


def cell_grid(
    rows: Sequence[Sequence[str]],
    label: str,
    bad_cell: tuple[int, int] | None,
    **attributes: object,
) -> str:
    """Typing sends the action "cell", with "row,column" as its argument."""
    fields = (
        ui.text_field(
            "cell",
            text,
            data_arg=f"{i},{j}",
            aria_label=f"{label}, row {i + 1}, column {j + 1}",
            aria_invalid=(i, j) == bad_cell,
            **attributes,
        )
        for i, row in enumerate(rows)
        for j, text in enumerate(row)
    )
    least, most = (20, 52) if len(rows) == len(rows[0]) == 1 else (5, 32)
    widths = (min(max(least, *map(len, column)) + 3, most) for column in zip(*rows, strict=True))
    style = "grid-template-columns:" + " ".join(f"{width * 0.61:.1f}em" for width in widths)
    return write_html.scroller(ui.div("pm-fields pm-brackets", *fields, style=style))
