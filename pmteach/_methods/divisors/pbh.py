"""The Popov–Belevitch–Hautus tests: properties of a system as the primeness of one matrix."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from pmteach._algebra import variables
from pmteach._algebra.blocks import pencil
from pmteach._algebra.matrices import Matrix, beside, identity, stacked
from pmteach._algebra.polynomials import Polynomial, RationalFunction
from pmteach._algebra.rings import make_ring
from pmteach._algebra.value import ring_of
from pmteach._errors import InputError
from pmteach._explain.blocks import Block
from pmteach._explain.phrases import Formula, Text
from pmteach._explain.results import Result
from pmteach._explain.steps import Check, Step, check, step
from pmteach._methods.arguments import polynomial_matrices, require_constant
from pmteach._methods.divisors import criteria, obstruction, parameter
from pmteach._methods.divisors.primeness import Primeness, prime
from pmteach._methods.sides import Side, shapes
from pmteach._reading import MatrixLike
from pmteach._reading.indeterminate import read_var


class Property(NamedTuple):
    noun: str
    adjective: str
    second: str  # the name of the matrix beside A
    side: str
    definition: str
    kalman: str  # the rank condition that checks it, with a place for "=" or "≠"


REACHABLE = Property(
    "Reachability",
    "reachable",
    "B",
    "left",
    "A system is reachable if its input can take it from 0 to any state. That is so exactly when "
    "$M = [{x} I − A, B]$ is left prime, so that its rows are independent at every point.",
    "$rank [B, A B, …, A^(n−1) B] {sign} n$",
)
CONTROLLABLE = Property(
    "Controllability to zero",
    "controllable to zero",
    "B",
    "left",
    "A discrete-time system is controllable to zero if its input can take it from any state to 0. "
    "Modes at $z = 0$ die out unaided, so the test is in the delay: "
    "$M = [I − z^-1 A, z^-1 B]$ must be left prime.",
    "$rank [B, …, A^(n−1) B, A^n] {sign} rank [B, …, A^(n−1) B]$",
)
OBSERVABLE = Property(
    "Observability",
    "observable",
    "C",
    "right",
    "A system is observable if its output reveals its initial state. That is so exactly when "
    "$M = [{x} I − A; C]$ is right prime, so that its columns are independent at every point.",
    "$rank [C; C A; …; C A^(n−1)] {sign} n$",
)


@dataclass(frozen=True, repr=False, eq=False)
class SystemTest(Result):
    """Whether a system has a property; true in an `if` when it `holds`.

    `primeness` is the verdict on the PBH matrix, and `modes` are its zeros: the modes at fault.
    """

    a: Matrix
    b: Matrix  # or C
    holds: bool
    primeness: Primeness
    _property: Property

    def __bool__(self) -> bool:
        return self.holds

    @property
    def title(self) -> str:
        return self._property.noun

    @property
    def modes(self) -> tuple[obstruction.Zero, ...]:
        return self.primeness.zeros

    @property
    def critical_polynomial(self) -> Polynomial | None:
        return self.primeness.critical_polynomial

    def _verdict(self, opening: str) -> Text:
        return Text(
            f"{opening} system is {'' if self.holds else 'not '}{self._property.adjective}."
        )

    def _derive(self) -> Iterator[Step]:
        M, values = self.primeness.matrix, {"A": self.a, "B": self.b, "name": self._property.second}
        shown = Formula("A = {A}   {name} = {B}   M = {M}", M=M, **values)
        yield step("start", Text(self._property.definition.replace("{x}", M.var)), shown)
        yield from criteria.conclusion(self.primeness._finding, self._verdict("So the"))

    def _answer(self) -> Iterator[Block]:
        yield self._verdict("The")
        yield Formula("M = {M}", M=self.primeness.matrix)
        yield from obstruction.show_zeros(self.modes, Side(self._property.side))
        if self.holds:
            yield Side(self._property.side).say(
                "The Bézout identity $«X M» = I$ has this solution."
            )
            yield from self.primeness._solution()
        if self.critical_polynomial is not None:
            yield parameter.say_critical(self.critical_polynomial, self._property.noun)

    def _prove(self) -> Iterator[Check]:
        A, B = (Side(self._property.side).opposite.turn(M) for M in (self.a, self.b))
        n, R = A.shape[0], reachability_matrix(A, B)
        needed = beside(R, A**n).rank() if self._property is CONTROLLABLE else n
        condition = Text(self._property.kalman, sign="=" if self.holds else "≠")
        claim = Text(
            "Kalman's test agrees: {condition}, where $n = {n}$.", condition=condition, n=n
        )
        yield check(claim, lambda: (R.rank() == needed) == self.holds)
        yield from self.primeness.checks

    def _needs_defined(self) -> Iterator[RationalFunction]:
        return self.primeness._needs_defined()


def reachability_matrix(A: Matrix, B: Matrix) -> Matrix:
    blocks = [B]
    while len(blocks) < A.shape[0]:
        blocks.append(A @ blocks[-1])
    return beside(*blocks)


def _read_constants(
    named: dict[str, MatrixLike], field: str | None, var: str | None
) -> dict[str, Matrix]:
    """In z unless told otherwise, so that p, q and d are parameters. A delay also means z."""
    if var is not None and read_var(var) not in variables.DELAYS:
        return polynomial_matrices(named, field, var)
    try:
        return polynomial_matrices(named, field, "z")
    except InputError:
        with suppress(InputError):  # someone who typed sI − A should hear that A must be constant
            return polynomial_matrices(named, field, "s")
        raise


def read_system(named: dict[str, MatrixLike], field: str | None, var: str | None) -> list[Matrix]:
    """A, and constant matrices that fit it: C by its columns, any other by its rows."""
    matrices = _read_constants(named, field, var)
    A = matrices["A"]
    for name, M in matrices.items():
        require_constant(name, M, square=name == "A")
        if M.shape[name == "C"] != A.shape[0]:
            lines = "columns" if name == "C" else "rows"
            advice = " Its transpose would fit." * (A.shape[0] in M.shape)
            both = shapes({"A": A, name: M})
            raise InputError(f"{both}, but {name} needs as many {lines} as A.{advice}")
    return list(matrices.values())


def _test(kind: Property, A: Matrix, B: Matrix, M: Matrix) -> SystemTest:
    verdict = prime(M, side=kind.side, test="rank")
    return SystemTest(A, B, verdict.holds, verdict, kind)


def reachable(
    A: MatrixLike, B: MatrixLike, *, field: str | None = None, var: str | None = None
) -> SystemTest:
    """Whether the input of x⁺ = A x + B u can take it from 0 to any state.

    >>> [mode.point for mode in reachable("[1, 0; 0, 2]", "[1; 0]").modes]
    [2]
    """
    a, b = read_system({"A": A, "B": B}, field, var)
    return _test(REACHABLE, a, b, beside(pencil(a), b))


def controllable(
    A: MatrixLike, B: MatrixLike, *, field: str | None = None, var: str | None = None
) -> SystemTest:
    """Whether the input of the discrete-time x⁺ = A x + B u can take it from any state to 0.

    >>> bool(controllable("[1, 0; 0, 0]", "[1; 0]")), bool(reachable("[1, 0; 0, 0]", "[1; 0]"))
    (True, False)
    """
    a, b = read_system({"A": A, "B": B}, field, var)
    if a.var in ("s", "p"):
        raise InputError(
            f"{a.var} means continuous time, where controllability to zero is the same as "
            "reachability. Use reachable, or leave out the variable for discrete time."
        )
    ring = make_ring(ring_of(a).field, "z^-1")
    d, one = ring.gen, identity(ring, a.shape[0])
    return _test(CONTROLLABLE, a, b, beside(one - a * d, b * d)._in_ring(ring))


def observable(
    A: MatrixLike, C: MatrixLike, *, field: str | None = None, var: str | None = None
) -> SystemTest:
    """Whether the output y = C x of x⁺ = A x reveals the initial state.

    >>> bool(observable("[0, 1; 0, 0]", "[1, 0]")), bool(observable("[0, 1; 0, 0]", "[0, 1]"))
    (True, False)
    """
    a, c = read_system({"A": A, "C": C}, field, var)
    return _test(OBSERVABLE, a, c, stacked(pencil(a), c))
