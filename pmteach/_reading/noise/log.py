"""The noise that is allowed in one argument, and the notes on what was done about it."""

from dataclasses import dataclass, field
from math import isfinite

from pmteach._algebra.origin import Note, Origin, note
from pmteach._errors import InputError

TOLERANCE = 1e-12  # what a few conversions leave, relative to the size of the numbers
LAST_BITS = 1e-3  # the share of the tolerance that even a single operation may leave

SHORT_DECIMALS = "Floats that lie within rounding of a short decimal were read as that decimal."
ZEROS = "Numbers that are only rounding noise beside the others were read as 0."


@dataclass
class NoiseLog:
    tolerance: float = TOLERANCE
    is_noisy: bool = False  # whether a float is left whose last digits may be noise
    notes: list[Note] = field(default_factory=list)

    def say(self, template: str, **values: object) -> None:
        if (sentence := note(template, **values)) not in self.notes:
            self.notes.append(sentence)

    @property
    def origin(self) -> Origin:
        return Origin(notes=tuple(self.notes))


def require_tolerance(tolerance: object) -> None:
    is_number = isinstance(tolerance, int | float) and not isinstance(tolerance, bool)
    if not (is_number and isfinite(tolerance) and 0 <= tolerance < 0.1):  # type: ignore[arg-type,operator]
        raise InputError(
            "tolerance is a relative error from 0 to below 0.1, such as 1e-9, "
            f"but it is {tolerance!r:.40}."
        )
