"""What the labs share: input boxes, a bar of controls, and under them one answer at a time."""

from collections.abc import Callable, Sequence

import ipywidgets

from pmteach._algebra.matrices import Matrix
from pmteach._errors import InputError
from pmteach._explain.results import Result
from pmteach.widgets import _controls as ui
from pmteach.widgets._matrix_input import MatrixInput
from pmteach.widgets._panel import Event, Panel
from pmteach.widgets._step_player import StepPlayer


class Column(ipywidgets.VBox):  # type: ignore[misc]
    """Fixed widgets at the top, and under them at most one of several others."""

    children: tuple[ipywidgets.Widget, ...]

    def __init__(self, top: Sequence[ipywidgets.Widget]) -> None:
        super().__init__(top)
        self.add_class("pm-lab")
        self._top = len(top)

    def _reveal(self, chosen: ipywidgets.Widget | None) -> None:
        """Hidden widgets stay in the page, so they come back as they were left."""
        if chosen is not None and chosen not in self.children:
            self.children = (*self.children, chosen)
        for child in self.children[self._top :]:
            child.layout.display = None if child is chosen else "none"

    def __repr__(self) -> str:
        return f"<{type(self).__name__} widget>"


class Controls(Panel):
    """The bar of a lab. A subclass gives `_bar`, and `_solve` to bring the answer up to date."""

    def __init__(self, inputs: Sequence[MatrixInput], budget: float) -> None:
        super().__init__(budget)
        self.inputs = inputs
        self.reveal: Callable[[ipywidgets.Widget | None], None] = lambda _: None
        self._player: StepPlayer | None = None
        self._current = False  # whether the answer on show belongs to the inputs
        for box in inputs:
            box._when_changed = lambda: self._run(self._withdraw)
            box._when_ready = self._restart

    def _bar(self) -> list[str]:
        raise NotImplementedError

    def _solve(self, *matrices: Matrix) -> ipywidgets.Widget:
        raise NotImplementedError

    def _restart(self) -> None:
        self._run(self._update)

    def _withdraw(self) -> None:
        self._current = False
        self.reveal(None)

    def _update(self) -> None:
        self._withdraw()  # if solving fails, the old answer must not stay on show
        for box in self.inputs:
            if box.value is None:
                raise InputError(f"Matrix {box._label} cannot be read yet. {box.error or ''}")
        self.reveal(self._solve(*(box.value for box in self.inputs)))
        self._current = True

    def _playing(self, result: Result) -> StepPlayer:
        if self._player is None:
            self._player = StepPlayer(result, budget=self._seconds)
        else:
            self._player._show(result)
        return self._player

    def _play_under(self, answer: ipywidgets.Box, result: Result | None) -> None:
        """Show the steps of a result under the first widget of a stack, or hide them."""
        if result is not None and (self._player is None or self._player.result is not result):
            answer.children = (answer.children[0], self._playing(result))
        if self._player is not None:
            self._player.layout.display = "none" if result is None else None

    def _render(self) -> str:
        return ui.bar(*self._bar(), classes="pm-toolbar") + ui.error(self._problem)


class Lab(Column):
    def __init__(self, controls: Controls, top: Sequence[ipywidgets.Widget] = ()) -> None:
        super().__init__([*(top or controls.inputs), controls])
        controls.reveal = self._reveal
        controls._restart()


def stack(*widgets: ipywidgets.Widget) -> ipywidgets.Widget:
    """Several widgets as one answer."""
    box = ipywidgets.VBox(widgets)
    box.add_class("pm-stack")
    return box


class Switch(Panel):
    """Chooses between pages. A subclass gives `_build`, which is called once for each."""

    def __init__(self, budget: float) -> None:
        super().__init__(budget)
        self.reveal: Callable[[ipywidgets.Widget], None] = lambda _: None
        self._pages: dict[str, ipywidgets.Widget] = {}
        self._current = ""

    def _build(self, name: str) -> ipywidgets.Widget:
        raise NotImplementedError

    def _do_open(self, event: Event) -> None:
        if event.arg not in self._pages:
            self._pages[event.arg] = self._build(event.arg)
        self._current = event.arg
        self.reveal(self._pages[event.arg])


class Pages(Column):
    def __init__(self, switch: Switch, first: str) -> None:
        super().__init__([switch])
        switch.reveal = self._reveal
        switch._current = first
        switch._act("open", first)
