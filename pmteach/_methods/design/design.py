"""What all designs share: the plant, a controller or the obstacle to one, and the loop."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from pmteach._algebra.matrices import Matrix
from pmteach._algebra.notations import is_long
from pmteach._algebra.polynomials import RationalFunction
from pmteach._errors import InputError
from pmteach._explain.blocks import Block
from pmteach._explain.phrases import Text
from pmteach._explain.results import Result
from pmteach._explain.steps import Check, check
from pmteach._methods.arguments import any_matrix
from pmteach._methods.loop.feedback import Feedback, closed_loop
from pmteach._methods.stability.domain import Domain, in_forward, in_variable
from pmteach._methods.systems.rational import (
    is_proper,
    parameters_of,
    require_proper,
    system_domain,
)
from pmteach._reading import MatrixLike

ZERO = "The plant is zero, so no controller has any effect on it."
PARAMETER = (
    "{what} depends on which roots are stable, and so on {name}. Put in a value, as with subs."
)
NO_LOOP = "There is no loop to close. {why}"
LONG = "Long numbers are shown rounded. The fields of the result hold them in full."


class Plant(NamedTuple):
    """As it was `given`, and as `P` in s or z."""

    given: Matrix
    P: Matrix
    domain: Domain

    def as_given(self, M: Matrix) -> Matrix:
        return in_variable(M, self.given.var)

    def require_no_parameters(self, what: str, *others: Matrix) -> None:
        if names := parameters_of(self.P, *others):
            raise InputError(PARAMETER.format(what=what, name=names[0]))


def read_plant(matrix: MatrixLike, time: str, field: str | None, var: str | None) -> Plant:
    given = any_matrix(matrix, field, var)
    if given.is_zero():
        raise InputError(ZERO)
    domain = system_domain(given, time)
    require_proper(in_forward(given), "the plant")
    return Plant(given, in_forward(given), domain)


class Obstacle(NamedTuple):
    """Why there is no controller, and how to prove that."""

    reason: Text
    checks: Callable[[], Iterable[Check]]


def obstacle(reason: Text, claim: Text, test: Callable[[], object]) -> Obstacle:
    return Obstacle(reason, lambda: [check(claim, test)])


@dataclass(frozen=True, repr=False, eq=False)
class Design(Result):
    """A `controller` for a `plant`. If it is not `solvable`, `obstruction` says why."""

    plant: Matrix
    controller: Matrix | None
    _domain: Domain
    _obstacle: Obstacle | None

    @property
    def solvable(self) -> bool:
        return self._obstacle is None

    def __bool__(self) -> bool:
        return self.solvable

    @property
    def obstruction(self) -> str | None:
        return None if self._obstacle is None else str(self._obstacle.reason)

    @property
    def loop(self) -> Feedback:
        """The plant in feedback with the controller."""
        return self._closed_loop

    @cached_property
    def _closed_loop(self) -> Feedback:
        if self.controller is None:
            raise InputError(NO_LOOP.format(why=self.obstruction or ""))
        return closed_loop(self.plant, self.controller, self._domain)

    @abstractmethod
    def _equation(self) -> Iterable[Block]:
        """The equation at the heart of the design, with its data."""

    @abstractmethod
    def _solution(self) -> Iterable[Block]: ...

    @abstractmethod
    def _solution_checks(self) -> Iterable[Check]: ...

    def _answer(self) -> Iterator[Block]:
        if self._obstacle:
            yield self._obstacle.reason
            return
        yield from self._solution()
        if self.exact and self.controller and any(map(is_long, self.controller._entries())):
            yield Text(LONG)

    def _prove(self) -> Iterable[Check]:
        return self._obstacle.checks() if self._obstacle else self._solution_checks()

    def _loop_check(self, *, stable: bool = True) -> Check:
        claim = (
            "$C$ is proper, and the loop with it is well-posed" + " and internally stable" * stable
        )
        return check(
            Text(claim + "."),
            lambda: (
                self.controller
                and is_proper(in_forward(self.controller))
                and (self.loop.stable if stable else self.loop.well_posed)
            ),
        )

    def _needs_defined(self) -> Iterator[RationalFunction]:
        for M in (self.plant, self.controller or self.plant):
            for entry in in_forward(M)._entries():
                yield from (entry.numerator, entry.denominator)
