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
    usual, most = (20, 49) if len(rows) == len(rows[0]) == 1 else (5, 29)
    lengths = (min(max(1, *map(len, column)), most) for column in zip(*rows, strict=True))
    # Columns give up their spare room before the grid has to scroll.
    widths = (f"minmax({_ems(n + 2)},{_ems(max(n, usual) + 3)})" for n in lengths)
    style = "grid-template-columns:" + " ".join(widths)
    return write_html.scroller(ui.div("pm-fields pm-brackets", *fields, style=style))


def _ems(characters: int) -> str:
    return f"{characters * 0.61:.1f}em"
