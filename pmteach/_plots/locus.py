"""The paths of the roots of a family of polynomials. They are drawn only, and decide nothing."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Roots = NDArray[np.complex128]

COARSE_STEPS = 40
HALVINGS = 9
MOST_POINTS = 1500


def root_paths(
    coefficients: Callable[[float], list[float]], low: float, high: float, size: float
) -> list[list[complex]]:
    """One path for each root, in steps that are short beside `size`, and broken at a jump."""
    degree = len(coefficients(low)) - 1
    # Irregular steps miss the round values at which the degree tends to drop.
    todo = [(k, HALVINGS) for k in np.linspace(high, low, COARSE_STEPS) + (high - low) * 1.3e-9]
    points: list[Roots] = []
    reached = low
    while todo and len(points) < MOST_POINTS:
        value, halvings = todo.pop()
        known = coefficients(value)[::-1]
        roots = np.roots(known if np.isfinite(known).all() else [1]).astype(complex)
        if len(roots) < degree or not degree:
            continue
        if points:
            roots = _matched(points[-1], roots)
            jumps = abs(roots - points[-1]) / (size + abs(roots))
            if jumps.max() > 0.02 and halvings:
                todo += [(value, halvings - 1), ((reached + value) / 2, halvings - 1)]
                continue
            if jumps.max() > 0.3:  # through infinity
                points.append(np.where(jumps > 0.3, np.nan, roots))
        points.append(roots)
        reached = value
    return [list(path) for path in zip(*points, strict=True)]


def _matched(before: Roots, after: Roots) -> Roots:
    """The new roots in the order of the old, pairing the nearest first."""
    distances = abs(before[:, None] - after[None, :])
    ordered = after.copy()
    for _ in after:
        i, j = np.unravel_index(distances.argmin(), distances.shape)
        ordered[i] = after[j]
        distances[i, :] = distances[:, j] = np.inf
    return ordered
