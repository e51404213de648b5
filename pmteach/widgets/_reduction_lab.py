"""Type a matrix, then watch its reduction or do it by hand."""

import ipywidgets

from pmteach._algebra.matrices import Matrix
from pmteach._practice.goals import ALL_GOALS, find_goal
from pmteach._practice.hand_reduction import HandReduction
from pmteach._reading import MatrixLike
from pmteach.widgets import _controls as ui
from pmteach.widgets._lab import Controls, Lab
from pmteach.widgets._matrix_input import MatrixInput
from pmteach.widgets._method_lab import CHOICES
from pmteach.widgets._panel import DEFAULT_BUDGET, Event
from pmteach.widgets._workbench import Workbench

MODES = {"watch": "Play the solution", "hand": "Reduce by hand"}


class ReductionLab(Lab):
    """A `MatrixInput` above a `StepPlayer` and a `Workbench`, for any of the forms."""

    def __init__(
        self,
        matrix: MatrixLike = None,
        *,
        goal: str = "smith",
        by: str | None = None,
        field: str | None = None,
        var: str | None = None,
        budget: float = DEFAULT_BUDGET,
    ) -> None:
        heading = find_goal(goal, by).heading
        box = MatrixInput(matrix, field=field, var=var, budget=budget)
        super().__init__(_ReductionControls(box, heading, budget))


class _ReductionControls(Controls):
    def __init__(self, box: MatrixInput, goal: str, budget: float) -> None:
        super().__init__([box], budget)
        self._goal, self._mode, self._strategy = goal, "watch", "short"
        self._workbench: Workbench | None = None
        # Every hand reduction is kept, so that a slip in the input box loses no work.
        self._attempts: dict[tuple[str, ...], HandReduction] = {}

    def _do_goal(self, event: Event) -> None:
        self._goal = ALL_GOALS[event.text].heading
        self._update()

    def _do_mode(self, event: Event) -> None:
        self._mode = event.arg
        self._update()

    def _do_strategy(self, event: Event) -> None:
        self._strategy = event.text
        self._update()

    def _solve(self, *matrices: Matrix) -> ipywidgets.Widget:
        (M,), goal = matrices, ALL_GOALS[self._goal]
        if self._mode == "watch":
            return self._playing(goal.solve(M, strategy=self._strategy))
        key = (str(M), M.field, M.var, self._goal)
        if self._workbench is None:
            self._workbench = Workbench(M, goal=goal.name, by=goal.by, budget=self._seconds)
            self._attempts[key] = self._workbench.reduction
        elif key not in self._attempts:
            self._attempts[key] = HandReduction(M, goal=goal.name, by=goal.by)
        if self._workbench.reduction is not self._attempts[key]:
            self._workbench._open(self._attempts[key])
        return self._workbench

    def _bar(self) -> list[str]:
        watching = self._current and self._mode == "watch"
        return [
            ui.select("Goal", "goal", {heading: heading for heading in ALL_GOALS}, self._goal),
            ui.switch("mode", MODES, self._mode if self._current else None),
            ui.select("Route", "strategy", CHOICES["strategy"], self._strategy) if watching else "",
            ""
            if self._current or self._problem
            else ui.span("Choose one when the matrix is ready."),
        ]
