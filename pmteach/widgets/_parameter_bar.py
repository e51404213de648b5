"""Sliders for the parameters of a polynomial, with what is known of them."""

from fractions import Fraction
from typing import SupportsFloat

from pmteach._algebra.names import name_to_label
from pmteach._algebra.notations import has_short_decimals, in_decimals
from pmteach._algebra.polynomials import Polynomial
from pmteach._algebra.value import ring_of
from pmteach._explain.phrases import Formula, joined
from pmteach._methods.stability.gain_range import StableRange, range_of
from pmteach._methods.stability.locus import round_window
from pmteach._methods.stability.region import StableRegion, region_of
from pmteach._methods.stability.subject import Subject
from pmteach._methods.stability.values import real_number
from pmteach.widgets import _controls as ui
from pmteach.widgets._table_html import value_html

MOST_SHORTCUTS = 6


class Slider:
    """The exact `value` of one parameter, and the `text` in the field beside its slider."""

    def __init__(
        self, name: str, window: tuple[Fraction, Fraction, Fraction], start: object
    ) -> None:
        self.name, self._window = name, window
        self.set(start)

    def set(self, value: object) -> None:
        self.value: Polynomial = real_number(value, self.name)
        self.shown = in_decimals(self.value) if has_short_decimals(self.value) else self.value
        self.text = str(self.shown)

    def _percent(self, x: SupportsFloat | None, otherwise: float) -> float:
        low, high = map(float, self._window[:2])
        return otherwise if x is None else 100 * (float(x) - low) / (high - low)

    def html(self, stable: StableRange | None) -> str:
        low, high, step = map(float, self._window)
        slider = ui.tag(
            "input",
            type="range",
            min=low,
            max=high,
            step=step,
            data_input="slide",
            data_arg=self.name,
            data_value=f"{float(self.value):.12g}",
            aria_label=f"Slider for {self.name}",
        )
        field = ui.text_field(
            "type", self.text, data_arg=self.name, aria_label=f"Value of {self.name}"
        )
        ends = [ui.span(f"{end:g}".replace("-", "−")) for end in (low, high)]
        track = ui.div("pm-track", ui.div("pm-bands", *self._bands(stable)), slider)
        return ui.bar(
            ui.form(ui.labelled(f"{name_to_label(self.name)} =", field), "set"),
            ui.div("pm-slider", ends[0], track, ends[1]),
            *self._shortcuts(stable),
            classes="pm-parameter",
        )

    def _bands(self, stable: StableRange | None) -> list[str]:
        bands = []
        for low, high, *_ in stable.intervals if stable is not None else ():
            left, right = self._percent(low, 0), self._percent(high, 100)
            style = f"left:{left:.2f}%;width:{right - left:.2f}%"
            bands.append(ui.div("pm-band", "stable" * (right - left > 12), style=style))
        return bands

    def _shortcuts(self, stable: StableRange | None) -> list[str]:
        """Buttons for the critical values, which a slider would miss."""
        exact = [
            p.value._exact for p in (stable._points if stable is not None else ()) if p.defined
        ]
        buttons = [
            ui.button(value_html(x), "jump", str(x), aria_label=f"Set {self.name} to {x}")
            for x in exact
            if x is not None
        ]
        return [ui.span("Critical:"), ui.joined(*buttons[:MOST_SHORTCUTS])] if buttons else []


class Parameters:
    """The stable range of one parameter or the region of two, and a slider for each."""

    def __init__(self, subject: Subject) -> None:
        self._subject, names = subject, subject.parameters
        self.result: StableRange | StableRegion
        if len(names) == 1:
            self.result = range_of(subject, *names)
            sliders = [Slider(names[0], self.result._locus.window, self.result._typical)]
        else:
            self.result = region_of(subject)
            windows = [round_window(*limits) for limits in self.result._grid.window]
            starts = (
                round(x / w[2]) * w[2] for x, w in zip(self.result._typical, windows, strict=True)
            )
            sliders = list(map(Slider, names, windows, starts))
        self.sliders = {slider.name: slider for slider in sliders}

    def subject(self) -> Subject:
        """At the values of the sliders."""
        return self._subject.at(**{name: slider.value for name, slider in self.sliders.items()})

    def values(self) -> Formula:
        equations = [
            Formula("{K} = {x}", K=ring_of(self._subject.p).symbol(name), x=slider.shown)
            for name, slider in self.sliders.items()
        ]
        return joined(equations, ",   ")

    def html(self) -> str:
        stable = self.result if isinstance(self.result, StableRange) else None
        return "".join(slider.html(stable) for slider in self.sliders.values())

    def figure_html(self) -> str:
        from pmteach._plots.svg import inline_svg

        values = [slider.value for slider in self.sliders.values()]
        if isinstance(self.result, StableRange):
            return inline_svg(self.result.plot(*values), "The root locus")
        return inline_svg(self.result.plot(point=values), self.result.title)
