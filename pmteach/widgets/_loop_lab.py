"""Pick a plant and a design, move the sliders, and watch the loop respond."""

from collections.abc import Callable
from dataclasses import replace

import ipywidgets

from pmteach._algebra.matrices import Matrix
from pmteach._catalogue import BY_NAME
from pmteach._errors import InputError, require_option
from pmteach._explain import write_html
from pmteach._explain.blocks import Block
from pmteach._explain.phrases import Text, equations
from pmteach._explain.results import Result
from pmteach._methods.design.design import Plant, read_plant
from pmteach._methods.loop.experiment import Experiment
from pmteach._methods.loop.feedback import Feedback
from pmteach._methods.loop.metrics import Metrics
from pmteach._methods.loop.response import require_real, show_figure
from pmteach._methods.systems.sampling import sample
from pmteach._practice.stored.items import Json
from pmteach._practice.stored.records import Record
from pmteach._reading import MatrixLike
from pmteach.widgets import _controls as ui
from pmteach.widgets._examples import PLANTS, Example, as_example
from pmteach.widgets._lab import stack
from pmteach.widgets._loop_charts import Charts
from pmteach.widgets._loop_designs import DIGITS, TITLES, Choice, Outcome
from pmteach.widgets._method_lab import MethodControls, MethodLab, starting_point
from pmteach.widgets._panel import DEFAULT_BUDGET, Event
from pmteach.widgets._slider import Slider, SliderPanel

REFERENCES = {"step": "Step", "ramp": "Ramp"}
FIGURES = (
    "Rise time {x}{unit}",
    "overshoot {x} %",
    "settling time {x}{unit}",
    "",
    "steady-state error {x}",
)


class LoopLab(MethodLab):
    """A design for a plant, with its equation, its poles and zeros, and the loop's responses."""

    def __init__(
        self,
        P: MatrixLike = None,
        *,
        design: str | None = None,
        controller: MatrixLike = None,
        period: MatrixLike = None,
        field: str | None = None,
        var: str | None = None,
        budget: float = DEFAULT_BUDGET,
    ) -> None:
        controls = _LoopControls(starting_point([P], field, var), budget)
        if design is not None:
            require_option("design", design, TITLES)
        if design or controller is not None:
            controls.group.options["design"] = design or "own"
        view = controls._view
        view._period = "" if period is None else str(period)
        if controller is not None:
            view._texts["own"] = as_example(controller).texts[0]
        super().__init__(controls)


class _LoopControls(MethodControls):
    action = "Use this plant"

    def __init__(self, start: Example | None, budget: float) -> None:
        super().__init__(replace(BY_NAME["youla"], options={}), PLANTS, budget, start)
        self._view = _LoopView(self._play, budget)
        self._answer = stack(self._view)

    def _solve(self, *matrices: Matrix) -> ipywidgets.Widget:
        plant = read_plant(matrices[0], "auto", None, None)
        require_real(plant.P, "the plant")
        self._view._show(plant, self.group.options.pop("design", None))
        return self._answer

    def _choices(self) -> Json:
        view = self._view
        chosen = {"design": view._design, "reference": view._reference, "period": view._period}
        return chosen | {"typed": dict(view._texts), "derivation": view._deriving}

    def _choose(self, state: Record) -> None:
        view = self._view
        view._design = state.choice("design", TITLES)
        view._reference = state.choice("reference", REFERENCES)
        view._period, view._texts = state.text("period"), state.texts("typed")
        view._deriving = state.get("derivation", bool, False)

    def _view_state(self) -> Json:
        return {"channel": self._view._channel, "sliders": self._view._slider_values()}

    def _restore_view(self, state: Record) -> None:
        view = self._view
        view._channel = state.number("channel", view._given.P.shape[0] - 1)
        view._set_sliders(state.texts("sliders"))
        view._run(view._repeat)

    def _play(self, result: Result | None) -> None:
        self._play_under(self._answer, result)


class _LoopView(SliderPanel):
    def __init__(self, play: Callable[[Result | None], None], budget: float) -> None:
        super().__init__(budget)
        self._play, self._deriving = play, False
        self._design, self._reference, self._period = "poles", "step", ""
        self._texts: dict[str, str] = {}  # what was typed for a design outlasts the plant

    def _show(self, plant: Plant, design: str | None) -> None:
        self._given, self._design = plant, design or self._design
        self._run(self._set_up)

    def _set_up(self) -> None:
        """Start afresh with the plant, sampled if a period is given."""
        self._plant: Plant | None = None
        self._choices: dict[str, Choice] = {}
        self._channel = 0
        self._clear()
        plant = self._given
        if self._period.strip() and not plant.domain.discrete:
            sampled = sample(plant.P, self._period, digits=DIGITS).matrix
            require_real(sampled, "the plant")
            plant = read_plant(sampled, "auto", None, None)
        self._plant, self._charts = plant, Charts(plant)
        self._move()

    def _clear(self) -> None:
        self._outcome: Outcome | None = None
        self._answer_html = ""
        self._play(None)

    def _sliders(self) -> dict[str, Slider]:
        choice = self._choices.get(self._design)
        return choice.sliders if choice else {}

    def _move(self) -> None:
        self._outcome, self._answer_html = None, ""
        try:
            if self._plant is None:
                raise InputError("Mend the sampling period first, and press Enter.")
            if self._design not in self._choices:
                self._choices[self._design] = Choice(self._design, self._plant)
            choice = self._choices[self._design]
            choice.text = self._texts.get(self._design, choice.text)
            self._outcome = outcome = choice.design(self._reference)
            self._answer_html = write_html.noted(self._outcome_html(outcome))
        finally:
            self._update_player()

    def _update_player(self) -> None:
        self._play(self._outcome.result if self._outcome and self._deriving else None)

    # Actions

    def _do_design(self, event: Event) -> None:
        require_option("design", event.text, TITLES)
        self._design = event.text
        self._move()

    def _do_reference(self, event: Event) -> None:
        self._reference = event.text
        self._repeat()

    def _do_channel(self, event: Event) -> None:
        self._channel = int(event.text)
        self._repeat()

    def _repeat(self) -> None:
        if self._plant:
            self._charts.forget()
        self._move()

    def _do_period(self, event: Event) -> None:
        self._period = event.text

    def _do_sample(self, _event: Event) -> None:
        self._set_up()

    def _do_text(self, event: Event) -> None:
        self._texts[self._design] = event.text

    def _do_apply(self, _event: Event) -> None:
        self._move()

    def _do_derive(self, _event: Event) -> None:
        self._deriving = not self._deriving
        self._update_player()

    # HTML

    def _outcome_html(self, outcome: Outcome) -> str:
        loop = outcome.loop
        if loop is None:
            return ui.box("refuted", write_html.blocks(outcome.equation))
        verdict, charts = list(loop._verdict()), ""
        if loop.well_posed:
            require_real(loop.transfer, "the loop")
            experiment = Experiment(loop, self._reference, self._channel)
            charts = self._charts.html(experiment, self._reference, self._channel)
            if loop.stable:
                verdict[0] = Text(
                    "{a} {b}",
                    a=verdict[0],
                    b=_figures(experiment.metrics(), discrete=loop._domain.discrete),
                )
        return (
            charts
            + ui.box("success" if loop.stable else "refuted", write_html.blocks(verdict))
            + ui.div(
                "pm-split pm-loop-parts",
                _section("Controller", write_html.blocks(self._controller(loop))),
                _section("Equation", write_html.blocks(outcome.equation)),
            )
        )

    def _controller(self, loop: Feedback) -> list[Block]:
        sampled = [equations(("P", loop.plant))] * (self._plant is not self._given)
        return [equations(("C", loop.controller)), *sampled]

    def _render(self) -> str:
        label = f"{'Hide' if self._deriving else 'Show'} the derivation"
        button = ui.button(label, "derive", enabled=bool(self._outcome), data_reveals=".pm-player")
        return ui.div(
            "pm-card pm-answer",
            self._toolbar(),
            ui.div("pm-knobs", *(slider.html() for slider in self._sliders().values())),
            ui.div("", self._field()),
            ui.error(self._problem),
            ui.div("", self._answer_html),
            ui.bar(button, classes="pm-toolbar"),
        )

    def _toolbar(self) -> str:
        parts = [
            ui.select("Design", "design", TITLES, self._design),
            ui.select("Reference", "reference", REFERENCES, self._reference),
        ]
        if (outputs := self._given.P.shape[0]) > 1:
            channels = {str(k): str(k + 1) for k in range(outputs)}
            parts.append(ui.select("Channel", "channel", channels, str(self._channel)))
        if not self._given.domain.discrete:
            field = ui.text_field("period", self._period, placeholder="none")
            parts.append(ui.form(ui.labelled("Sampling period", field, "pm-short"), "sample"))
        return ui.bar(*parts)

    def _field(self) -> str:
        if not (choice := self._choices.get(self._design)) or not choice.label:
            return ""
        text = self._texts.get(self._design, choice.text)
        field = ui.labelled(f"{choice.label} =", ui.text_field("text", text), "pm-wide")
        apply = ui.button("Close the loop", "apply", class_="pm-primary")
        return ui.form(ui.bar(field, apply, classes="pm-toolbar"), "apply")


def _section(title: str, content_html: str) -> str:
    return ui.div("", ui.tag("h2", title), content_html)


def _figures(metrics: Metrics, *, discrete: bool) -> Text:
    known = zip(FIGURES, metrics, strict=True)
    parts = [
        Text(words, x=show_figure(x), unit=(" sample" + "s" * (x != 1)) * discrete)
        for words, x in known
        if words and x is not None
    ]
    named = {f"part{k}": part for k, part in enumerate(parts)}
    opening = "" if metrics.rise_time is not None or not parts else "It has the "
    return Text(opening + ", ".join(f"{{{name}}}" for name in named) + "." * bool(parts), **named)
