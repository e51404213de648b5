"""Sliders for the parameters of a polynomial, with what is known of them."""

from pmteach._algebra.value import ring_of
from pmteach._explain.phrases import Formula, joined
from pmteach._methods.stability.gain_range import StableRange, range_of
from pmteach._methods.stability.locus import round_window
from pmteach._methods.stability.region import StableRegion, region_of
from pmteach._methods.stability.subject import Subject
from pmteach.widgets import _controls as ui
from pmteach.widgets._slider import Slider, values_of
from pmteach.widgets._table_html import spaced, value_html

MOST_SHORTCUTS = 6


def _bands(stable: StableRange, slider: Slider) -> str:
    bands = []
    for low, high, *_ in stable.intervals:
        left = 0 if low is None else slider.percent(float(low))
        right = 100 if high is None else slider.percent(float(high))
        style = f"left:{left:.2f}%;width:{right - left:.2f}%"
        bands.append(ui.div("pm-band", "stable" * (right - left > 12), style=style))
    return "".join(bands)


def _shortcuts(stable: StableRange) -> str:
    """Buttons for the critical values, which a slider would miss."""
    exact = [point.value._exact for point in stable._points if point.defined]
    buttons = [
        ui.button(
            spaced(value_html(x)), "jump", str(x), aria_label=f"Set {stable.parameter} to {x}"
        )
        for x in exact
        if x is not None
    ]
    return ui.span("Critical:") + ui.joined(*buttons[:MOST_SHORTCUTS]) if buttons else ""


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
        return self._subject.at(**values_of(self.sliders.values()))

    def values(self) -> Formula:
        equations = [
            Formula("{K} = {x}", K=ring_of(self._subject.p).symbol(name), x=slider.shown)
            for name, slider in self.sliders.items()
        ]
        return joined(equations, ",   ")

    def html(self) -> str:
        if isinstance(self.result, StableRange):
            (slider,) = self.sliders.values()
            return slider.html(_bands(self.result, slider), _shortcuts(self.result))
        return "".join(slider.html() for slider in self.sliders.values())

    def figure_html(self) -> str:
        from pmteach._plots.svg import inline_svg

        values = [slider.value for slider in self.sliders.values()]
        if isinstance(self.result, StableRange):
            return inline_svg(self.result.plot(*values), "The root locus")
        return inline_svg(self.result.plot(point=values), self.result.title)
