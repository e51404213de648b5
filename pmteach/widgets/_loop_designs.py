"""The designs that the loop lab offers, each with its own sliders or fields."""

from collections.abc import Callable

from pmteach._algebra.matrices import Matrix
from pmteach._algebra.value import ring_of
from pmteach._errors import InputError
from pmteach._explain.blocks import Block
from pmteach._explain.phrases import Formula, equations, plain
from pmteach._explain.results import Result
from pmteach._methods.arguments import function_beside
from pmteach._methods.design.deadbeat import deadbeat
from pmteach._methods.design.decouple import decouple
from pmteach._methods.design.design import Design, Plant
from pmteach._methods.design.least_squares import LeastSquares, least_squares
from pmteach._methods.design.tuning import WEIGHTS, PoleTuning, channel_pole, first_parameter
from pmteach._methods.design.youla import youla
from pmteach._methods.loop.feedback import Feedback, feedback
from pmteach.widgets._slider import Slider, SteppedSlider

TITLES = {
    "poles": "Pole placement",
    "integral": "Pole placement, integral action",
    "deadbeat": "Deadbeat, finite control",
    "fastest": "Deadbeat, stable control",
    "least_squares": "Least squares",
    "decouple": "Decoupling",
    "youla": "Youla-Kučera parameter",
    "own": "My own controller",
}
DIGITS = 8  # of what is rounded: few enough to keep the sliders quick
SAMPLE_FIRST = "Deadbeat control is for discrete time. Give a sampling period above."


class Outcome:
    """The `result` with the derivation, the `loop` if there is one, and what to show of them."""

    def __init__(self, result: Result, loop: Feedback | None, equation: list[Block]) -> None:
        self.result, self.loop, self.equation = result, loop, equation

    @classmethod
    def of(cls, design: Design) -> "Outcome":
        if not design:
            return cls(design, None, design._summary())
        headline = design._summary()[:1] if isinstance(design, LeastSquares) else []
        return cls(design, design.loop, [*design._equation(), *headline])


class Choice:
    """One design for one plant. `text` is what is typed under its `label`, if it has one."""

    def __init__(self, name: str, plant: Plant) -> None:
        self._plant, self.label, self.text = plant, "", ""
        self._sliders: list[Slider] = []
        self.design: Callable[[str], Outcome] = getattr(self, f"_{name}")()
        self.sliders = {slider.name: slider for slider in self._sliders}

    def _poles(self, model: str = "none") -> Callable[[str], Outcome]:
        tuning = PoleTuning(self._plant, model)
        self._sliders = [Slider(*knob) for knob in tuning.knobs()]
        return lambda _: Outcome.of(tuning.design([slider.value for slider in self._sliders]))

    def _integral(self) -> Callable[[str], Outcome]:
        return self._poles("integral")

    def _deadbeat(self, control: str = "finite") -> Callable[[str], Outcome]:
        if not self._plant.domain.discrete:
            raise InputError(SAMPLE_FIRST)
        return lambda r: Outcome.of(deadbeat(self._plant.given, reference=r, control=control))

    def _fastest(self) -> Callable[[str], Outcome]:
        return self._deadbeat("stable")

    def _least_squares(self) -> Callable[[str], Outcome]:
        self._sliders = [weight := SteppedSlider("Weight on the control", WEIGHTS, 1)]
        return lambda r: Outcome.of(
            least_squares(self._plant.given, reference=r, weight=weight.value, digits=DIGITS)
        )

    def _decouple(self) -> Callable[[str], Outcome]:
        self._sliders = [pole := Slider(*channel_pole(self._plant))]
        return lambda _: Outcome.of(decouple(self._plant.given, pole=pole.value))

    def _youla(self) -> Callable[[str], Outcome]:
        self.label, self.text, family = (
            "Q",
            str(plain(first_parameter(self._plant))),
            youla(self._plant.given),
        )
        equation = [Formula("C = (Y + D Q) (X − N Q)^-1"), *family._factors()]
        return lambda _: Outcome(family, self._closed(family.controller(self.text)), equation)

    def _own(self) -> Callable[[str], Outcome]:
        outputs, inputs = self._plant.P.shape
        self.label, self.text = "C", "1" if inputs == outputs else f"eye({inputs}, {outputs})"

        def close(_reference: str) -> Outcome:
            loop = self._closed(function_beside(self.text, ring_of(self._plant.P), "C"))
            return Outcome(loop, loop, [Formula("F = X D + Y N"), equations(("F", loop._maps.F))])

        return close

    def _closed(self, C: Matrix) -> Feedback:
        return feedback(self._plant.given, self._plant.as_given(C))
