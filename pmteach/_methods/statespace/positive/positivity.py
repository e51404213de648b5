"""Whether a system with delays is positive."""

from collections.abc import Iterator
from dataclasses import dataclass

from pmteach._algebra.matrices import Matrix, identity
from pmteach._algebra.order import sign
from pmteach._explain.blocks import Block
from pmteach._explain.phrases import Text
from pmteach._explain.steps import Check, Step, check, step
from pmteach._methods.stability.domain import Domain
from pmteach._methods.statespace.base import MatrixResult, show
from pmteach._methods.statespace.positive.delays import (
    Delays,
    Negative,
    advanced,
    by_name,
    first_negative,
    model,
    read_delayed,
)
from pmteach._reading import MatrixLike

START = (
    "A system is positive if no state or output goes negative while the inputs and the initial "
    "history do not. Here $y = C x + D u$."
)
RULE = {
    True: "Any one entry of the history or of the input may be 1 while the rest are 0. The next "
    "state and the output are then a column of one of the matrices, so no entry may be negative.",
    False: "A state can go negative only through 0, where its own entry on the diagonal of $A_0$ "
    "has no effect. So that diagonal is free, and no other entry may be negative.",
}
TRIAL = "A single 1 in the history or in the input can{no} make {what} negative."
WATCHED = {
    True: "the next state or the output",
    False: "the output, or the rate of a state that is at 0,",
}
YES = "The system is positive in {time} time."
NO = "The system is not positive in {time} time: {entry}."


@dataclass(frozen=True, repr=False, eq=False)
class Positivity(MatrixResult):
    """True in an `if` when it `holds`. If not, the `witness` has a `name`, `cell` and `value`."""

    witness: Negative | None
    _A: Delays
    _rest: tuple[Matrix, ...]  # B, C, D
    _domain: Domain

    title = "Positivity"

    @property
    def holds(self) -> bool:
        return self.witness is None

    def __bool__(self) -> bool:
        return self.holds

    def _derive(self) -> Iterator[Step]:
        shown = show(**by_name(self._A)), show(*zip("BCD", self._rest, strict=True))
        yield step("start", Text(START), model(self._A, self._domain), *shown)
        yield step("signs", Text(RULE[self._domain.discrete]), next(self._answer()))

    def _answer(self) -> Iterator[Block]:
        entry = self.witness.say() if self.witness else None
        yield Text(YES if self.holds else NO, time=self._domain.name, entry=entry)
        yield model(self._A, self._domain)

    def _prove(self) -> Iterator[Check]:
        claim = Text(TRIAL, what=WATCHED[self._domain.discrete], no="not" * self.holds)
        yield check(claim, lambda: self._goes_negative() != self.holds)

    def _goes_negative(self) -> bool:
        A, (B, C, D) = self._A, self._rest
        n = B.shape[0]
        units = identity(B._ring, n * len(A) + B.shape[1])  # a column for each trial
        history, u = [units[k * n : (k + 1) * n, :] for k in range(len(A))], units[n * len(A) :, :]
        change, now = advanced(A, history) + B @ u, history[-1]
        states = (
            c
            for c, x in zip(change._entries(), now._entries(), strict=True)
            if self._domain.discrete or not x
        )
        return any(sign(value) < 0 for value in (*states, *(C @ now + D @ u)._entries()))


def positive(
    A: MatrixLike,
    B: MatrixLike,
    C: MatrixLike,
    D: MatrixLike = 0,
    *,
    time: str = "auto",
    field: str | None = None,
    var: str | None = None,
) -> Positivity:
    """Whether a system is positive. A is [A_0, A_1, ...], with a square matrix for each delay.

    >>> [bool(positive("[-1, 2]", 1, 1, time=time)) for time in ("discrete", "continuous")]
    [False, True]
    """
    (a,), rest, domain = read_delayed({"A": A}, {"B": B, "C": C, "D": D}, time, field, var)
    named = by_name(a) | dict(zip("BCD", rest, strict=True))
    return Positivity(first_negative(named, domain), a, tuple(rest), domain)
