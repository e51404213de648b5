"""The three charts of the loop lab, which remember the design before."""

from pmteach._algebra.names import name_to_label
from pmteach._methods.design.design import Plant
from pmteach._methods.loop.experiment import Experiment, Traces
from pmteach.widgets import _controls as ui

KEY = {"poles": "loop", "plant": "plant", "zeros": "P, C zeros"}


class Charts:
    def __init__(self, plant: Plant) -> None:
        from pmteach._plots.loop_plots import LoopChart
        from pmteach._plots.pole_map import PoleMap

        discrete, self._shape = plant.domain.discrete, plant.P.shape
        self._charts = [LoopChart(max(self._shape), discrete=discrete) for _ in range(2)]
        self._map = PoleMap(name_to_label(plant.P.var), KEY, discrete=discrete)
        self._map.figure.suptitle("Poles and zeros", x=0.58, fontsize=12)
        self.forget()

    def forget(self) -> None:
        """When the experiment changes, the old traces can no longer be compared."""
        self._traces: tuple[Traces | None, ...] = None, None
        self._poles: list[tuple[complex, int]] = []

    def html(self, experiment: Experiment, reference: str, channel: int) -> str:
        from pmteach._plots.svg import inline_svg

        traces, roots = experiment.traces(), experiment.roots()
        t, (outputs, inputs) = traces[0].t, self._shape
        titles = (
            f"{reference.title()} in reference" + f" {channel + 1}" * (outputs > 1),
            "Step disturbance" + f" at input {experiment.disturbed + 1}" * (inputs > 1),
        )
        wanted = t if reference == "ramp" else t * 0 + 1
        figures = []
        for k, chart in enumerate(self._charts):
            chart.show(titles[k], traces[k], self._traces[k], None if k else wanted)
            figures.append(inline_svg(chart.figure, f"{titles[k]}: the output and the control"))
        self._map.show({**roots, "before": self._poles})
        figures.append(inline_svg(self._map.figure, "The poles of the loop, and the zeros"))
        self._traces, self._poles = traces, roots["poles"]
        return ui.div("pm-charts", *figures)
