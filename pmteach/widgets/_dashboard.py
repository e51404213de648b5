"""The front page: every lab behind a tab."""

from collections.abc import Callable
from html import escape

import ipywidgets

from pmteach.widgets import _controls as ui
from pmteach.widgets._coprimality_lab import CoprimalityLab
from pmteach.widgets._equation_lab import EquationLab
from pmteach.widgets._explorer import Explorer
from pmteach.widgets._help import Help
from pmteach.widgets._lab import Pages, Switch
from pmteach.widgets._loop_lab import LoopLab
from pmteach.widgets._panel import DEFAULT_BUDGET
from pmteach.widgets._reduction_lab import ReductionLab
from pmteach.widgets._stability_lab import StabilityLab
from pmteach.widgets._unimodular_lab import UnimodularLab

PAGES: dict[str, Callable[..., ipywidgets.Widget]] = {
    "Reduce a matrix": ReductionLab,
    "Unimodular matrices": UnimodularLab,
    "Coprimality": CoprimalityLab,
    "Equations": EquationLab,
    "Stability": StabilityLab,
    "Loop design": LoopLab,
    "All methods": Explorer,
    "How to type": Help,
}


class Dashboard(Pages):
    """All the labs on one page, opening on a worked example. A lab is built when opened."""

    def __init__(self, *, budget: float = DEFAULT_BUDGET) -> None:
        super().__init__(_Tabs(budget), next(iter(PAGES)))


class _Tabs(Switch):
    def _build(self, name: str) -> ipywidgets.Widget:
        return PAGES[name](budget=self._seconds)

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
