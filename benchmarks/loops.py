"""The designs that are timed."""

import time
from collections.abc import Iterator
from random import Random

import pmteach as pm
from pmteach.widgets._examples import PLANTS

WISHES = {
    "15 poles, in pairs and on the real axis": "(s^2+2s+2)^3 (s+3)^9",
    "an irreducible polynomial of degree 15": "(s+2)^15+3",
    "three invariant polynomials of degree 3, 5 and 7": ["(s+2)^3", "(s+2)^5", "(s+2)^7"],
    "11 poles, the fewest that will do": "(s+2)^11",
}


def plant(seed: int) -> pm.Matrix:
    """From dense A, B and C with whole numbers in [−9, 9], so every entry has all nine poles."""
    chance = Random(seed)

    def dense(rows: int, columns: int) -> list[list[int]]:
        return [[chance.randint(-9, 9) for _ in range(columns)] for _ in range(rows)]

    return pm.transfer(dense(9, 9), dense(9, 3), dense(3, 9)).matrix


def slider_moves() -> Iterator[tuple[str, list[float]]]:
    for name in ("Distillation column, 2×2", "Tanks, non-minimum phase"):
        for design in ("integral", "decouple", "least_squares"):
            for period in (None, 2):
                lab = pm.widgets.LoopLab(PLANTS[name].texts[0], design=design, period=period)
                view, times = lab.children[2]._view, []
                slider = next(iter(view._sliders().values()))
                start, step = float(slider._position()), slider._window[2]
                for k in range(1, 10):
                    position = start - k * step
                    before = time.process_time()
                    view._act("slide", slider.name, f"{position:.6g}")
                    times.append(time.process_time() - before)
                    assert "pm-charts" in view._html
                yield f"{name}, {design}" + ", sampled" * bool(period), times
