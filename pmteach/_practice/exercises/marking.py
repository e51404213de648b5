"""Marking an answer, one property at a time."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from pmteach._algebra.matrices import Matrix, identity, size, zeros
from pmteach._explain import write_html
from pmteach._explain.phrases import Cell, Text
from pmteach._practice.exercises.blanks import Blank, MatrixBlank
from pmteach._practice.exercises.faults import Fault, fault

Shape = tuple[int, int]


class Finding(NamedTuple):
    """One property. Neither `holds` nor has a `fault` if it rests on one that has failed."""

    claim: Text
    weight: int
    holds: bool = False
    fault: Fault | None = None

    @property
    def earned(self) -> float:
        return self.weight * (1 if self.holds else self.fault.credit if self.fault else 0)


@dataclass(frozen=True, repr=False)
class Mark:
    """What `check` says of an answer. It is true in an `if` or an `assert` if that is `correct`.

    `score` runs from 0 to 1, `message` names what is wrong, and `codes` say the same for a
    program. An answer that is not `readable` has not been marked.
    """

    _findings: tuple[Finding, ...]
    _unread: Fault | None = None

    @property
    def readable(self) -> bool:
        return self._unread is None

    @property
    def correct(self) -> bool:
        return self.readable and all(finding.holds for finding in self._findings)

    @property
    def score(self) -> float:
        total = sum(finding.weight for finding in self._findings)
        return sum(finding.earned for finding in self._findings) / total if total else 0.0

    @property
    def _faults(self) -> list[Fault]:
        """Each once, though a missing part spoils several properties."""
        found = [self._unread, *(finding.fault for finding in self._findings)]
        return list({str(each.text): each for each in found if each}.values())

    @property
    def codes(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(each.code for each in self._faults))

    @property
    def code(self) -> str:
        """The first of `codes`, or "correct"."""
        return self.codes[0] if self.codes else "correct"

    @property
    def message(self) -> str:
        return " ".join(str(each.text) for each in self._faults) or "Correct."

    @property
    def _percent(self) -> int:
        return 100 if self.correct else min(round(100 * self.score), 99)

    @property
    def _headline(self) -> str:
        if not self.readable:
            return "Not marked."
        return "Correct." if self.correct else f"Not yet: {self._percent}% of the marks."

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return self.message if self.correct else f"{self._headline} {self.message}"

    def _repr_html_(self) -> str:
        lines = [Text(self._headline), *(each.text for each in self._faults)]
        return write_html.in_notebook(write_html.blocks(lines))


class _UnusableError(Exception):
    def __init__(self, fault: Fault) -> None:
        self.fault = fault


class Script:
    """A student's answer on the marker's desk. `script["left"]` is one part of it."""

    def __init__(
        self, blanks: Sequence[Blank], values: Mapping[str, Any], shapes: Mapping[str, Shape]
    ) -> None:
        self._blanks = {blank.name: blank for blank in blanks}
        self._values = {name: _widened(value, shapes.get(name)) for name, value in values.items()}
        self._shapes = shapes
        self.findings: list[Finding] = []

    def __getitem__(self, name: str) -> Any:
        """A part that is missing or unfit fails the property that asks for it."""
        blank = self._blanks[name]
        if name not in self._values:
            part = Text(
                "{name}" if isinstance(blank, MatrixBlank) else "“{name}”", name=blank.heading
            )
            raise _UnusableError(fault("missing", "{part} is still missing.", part=part))
        value = self._values[name]
        if isinstance(blank, MatrixBlank) and (
            found := _unfit(blank, value, self._shapes.get(name))
        ):
            raise _UnusableError(found)
        return value

    def raw(self, name: str) -> Any:
        """A part as it was read, fit or not, or None."""
        return self._values.get(name)

    def judge(
        self, claim: str, test: Callable[[], Fault | None], *, weight: int = 1, given: bool = True
    ) -> bool:
        """Whether a property holds. Unless `given`, it would mean nothing, and earns nothing."""
        try:
            found = test() if given else None
        except _UnusableError as unusable:
            found = unusable.fault
        self.findings.append(Finding(Text(claim), weight, given and not found, found))
        return self.findings[-1].holds


def _widened(value: Any, shape: Shape | None) -> Any:
    """People write 0 for a zero matrix, and I or 1 for the identity."""
    if shape and value == 0:
        return zeros(value._ring, *shape)
    return (
        identity(value._ring, shape[0]) if shape and shape[0] == shape[1] and value == 1 else value
    )


def _unfit(blank: MatrixBlank, M: Matrix, shape: Shape | None) -> Fault | None:
    if shape and M.shape != shape:
        template = "{name} must be {m}×{n}, but yours is {size}."
        return fault(
            "wrong-shape", template, name=blank.heading, m=shape[0], n=shape[1], size=size(M)
        )
    for i, row in enumerate(M):
        for j, entry in enumerate(row):
            fits = {"polynomial": entry.is_polynomial(), "constant": entry.is_constant()}
            if not fits.get(blank.entries, True):
                template = "{name} must be {kind}, but it " + (
                    "is {e}." if M.shape == (1, 1) else "has {e} at {cell}."
                )
                values = {"name": blank.heading, "kind": blank.entries, "cell": Cell(i, j)}
                return fault(f"not-{blank.entries}", template, e=entry, **values)
    return None
