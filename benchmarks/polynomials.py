"""The problems on stability that are timed, each a method and a maker of seeded polynomials."""

from functools import partial
from random import Random

import pmteach as pm

SYMMETRIC = {"s": "(s^2+1)^2 (s^4+4)", "z": "(z^2+1)^2 (z^4-7z^2+1)"}


def dense(var: str, degree: int, chance: Random) -> str:
    """With coefficients from 1 to 99."""
    return "+".join(f"{chance.randint(1, 99)}*{var}^{k}" for k in range(degree + 1))


def stable(var: str, degree: int, chance: Random) -> str:
    """With real roots: whole numbers in s, and tenths in z."""
    tenths = "/10" * (var == "z")
    return "*".join(f"({var}+{chance.randint(1, 9)}{tenths})" for _ in range(degree))


def zero_rows(var: str, chance: Random) -> str:
    return f"{SYMMETRIC[var]}*({dense(var, 12, chance)})"


def zero_pivot(chance: Random) -> str:
    """The pivot of the second row is zero, so all the later rows hold ε."""
    return f"s^20+{dense('s', 18, chance)}"


def loop(var: str, chance: Random) -> str:
    return f"{stable(var, 8, chance)}+K*({dense(var, 5, chance)})"


STABILITY = {
    "routh, degree 20": (pm.routh, partial(dense, "s", 20)),
    "routh, degree 20, stable": (pm.routh, partial(stable, "s", 20)),
    "routh, degree 20, rows of zeros": (pm.routh, partial(zero_rows, "s")),
    "routh, degree 20, with ε": (pm.routh, zero_pivot),
    "hurwitz, degree 20": (pm.hurwitz, partial(stable, "s", 20)),
    "jury, degree 20": (pm.jury, partial(dense, "z", 20)),
    "jury, degree 20, stable": (pm.jury, partial(stable, "z", 20)),
    "jury, degree 20, rows of zeros": (pm.jury, partial(zero_rows, "z")),
    "schur_cohn, degree 20, stable": (pm.schur_cohn, partial(stable, "z", 20)),
    "stable_range in s, degree 8": (pm.stable_range, partial(loop, "s")),
    "stable_range in z, degree 8": (pm.stable_range, partial(loop, "z")),
}
