"""The Workbench's matrix, with a button for each row and column that may be picked."""

from collections.abc import Collection

from pmteach._explain import write_html
from pmteach._explain.phrases import Marked
from pmteach.widgets import _controls as ui


def board(marked: Marked, directions: Collection[str], picked: Collection[str]) -> str:
    """Rows and columns go by their names, such as R1 and C2."""
    m, n = marked.matrix.shape

    def handle(name: str, noun: str, area: str) -> str:
        return ui.button(
            name,
            "pick",
            name,
            class_=f"pm-{noun}-handle",
            aria_label=f"{name}, {noun} {name[1:]}",
            aria_pressed=name in picked,
            style=f"grid-area:{area}",
        )

    parts = [ui.div("pm-brackets", style=f"grid-area:2/2/span {m}/span {n}")]
    if "rows" in directions:
        parts += [handle(f"R{i + 1}", "row", f"{i + 2}/1") for i in range(m)]
    if "columns" in directions:
        parts += [handle(f"C{j + 1}", "column", f"1/{j + 2}") for j in range(n)]
    # A click on an entry picks its row, or its column where columns are in play.
    by_columns = "rows" not in directions or any(name[0] == "C" for name in picked)

    def entry(html: str, i: int, j: int) -> str:
        line = f"C{j + 1}" if by_columns else f"R{i + 1}"
        return ui.div(
            "", html, style=f"grid-area:{i + 2}/{j + 2}", data_click="pick", data_arg=line
        )

    rows = (
        ui.div(
            "",
            *(entry(html, i, j) for j, html in enumerate(row)),
            role="row",
            style="display:contents",
        )
        for i, row in enumerate(write_html.entries(marked))
    )
    table = ui.div("", *rows, role="table", aria_label="Your matrix", style="display:contents")
    return ui.div("pm-board", *parts, table)
