"""The front page: every lab behind a tab."""

from collections.abc import Callable
from html import escape

import ipywidgets

from pmteach.widgets import _controls as ui
from pmteach.widgets._help import Help
from pmteach.widgets._lab import Column
from pmteach.widgets._panel import DEFAULT_BUDGET, Event, Panel
from pmteach.widgets._reduction_lab import ReductionLab
from pmteach.widgets._unimodular_lab import UnimodularLab

PAGES: dict[str, Callable[..., ipywidgets.Widget]] = {
    "Reduce a matrix": ReductionLab,
    "Unimodular matrices": UnimodularLab,
    "How to type": Help,
}


class Dashboard(Column):
    """All the labs on one page, opening on a worked example. A lab is built when opened."""

    def __init__(self, *, budget: float = DEFAULT_BUDGET) -> None:
        self._tabs = _Tabs(self._reveal, budget)
        super().__init__([self._tabs])
        self._tabs._act("open", next(iter(PAGES)))


class _Tabs(Panel):
    def __init__(self, reveal: Callable[[ipywidgets.Widget], None], budget: float) -> None:
        super().__init__(budget)
        self._reveal = reveal
        self._pages: dict[str, ipywidgets.Widget] = {}
        self._current = ""

    def _do_open(self, event: Event) -> None:
        if event.arg not in self._pages:
            self._pages[event.arg] = PAGES[event.arg](budget=self._seconds)
        self._current = event.arg
        self._reveal(self._pages[event.arg])

    def _render(self) -> str:
        tabs = (
            ui.button(
                escape(name), "open", name, aria_current="page" if name == self._current else None
            )
            for name in PAGES
        )
        masthead = ui.tag("h1", "pmteach") + ui.span(
            "Polynomial matrices, exactly and step by step"
        )
        return (
            ui.bar(masthead, classes="pm-masthead")
            + ui.tag("nav", "".join(tabs), class_="pm-tabs", aria_label="Labs")
            + ui.error(self._problem)
        )
