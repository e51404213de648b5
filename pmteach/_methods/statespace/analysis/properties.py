"""Six properties of a system. Each says which hidden modes it puts up with."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from pmteach._algebra.blocks import pencil
from pmteach._algebra.matrices import Matrix, identity, null_space, stacked
from pmteach._algebra.polynomials import Polynomial, RationalFunction
from pmteach._algebra.rings import make_ring
from pmteach._errors import require_option
from pmteach._explain.blocks import Block
from pmteach._explain.phrases import Formula, Text
from pmteach._explain.steps import Check, Step, check, step
from pmteach._methods.divisors import criteria, obstruction, parameter
from pmteach._methods.divisors.obstruction import Zero
from pmteach._methods.divisors.primeness import Primeness, prime
from pmteach._methods.sides import Side
from pmteach._methods.stability.domain import CONTINUOUS, DISCRETE, Domain, forward
from pmteach._methods.statespace.base import MatrixResult, show
from pmteach._methods.statespace.modes import all_stable, found_stable, named_roots
from pmteach._methods.structure.subspaces import characteristic, observability_matrix, restricted
from pmteach._methods.system_arguments import read_timed
from pmteach._reading import MatrixLike

TESTS = ("pbh", "rank")


class Property(NamedTuple):
    noun: str
    adjective: str
    side: str  # left for the input, right for the output
    spares: str  # the hidden modes that do no harm: "none", "zero" or "stable"
    meaning: str


REACHABLE = Property(
    "Reachability", "reachable", "left", "none", "its input can take it from 0 to any state"
)
CONTROLLABLE = Property(
    "Controllability to zero",
    "controllable to zero",
    "left",
    "zero",
    "its input can take it from any state to 0",
)
STABILIZABLE = Property(
    "Stabilizability", "stabilizable", "left", "stable", "some state feedback makes it stable"
)
OBSERVABLE = Property(
    "Observability", "observable", "right", "none", "its output reveals its initial state"
)
RECONSTRUCTABLE = Property(
    "Reconstructability",
    "reconstructable",
    "right",
    "zero",
    "its past output reveals its present state",
)
DETECTABLE = Property(
    "Detectability", "detectable", "right", "stable", "every motion without output dies out"
)

# Written for the output. `Side` transposes them for the input.
KALMAN = "[{C}; «{C} A»; {dots}; «{C} A^(n−1)»]"
BY_PBH = {
    "none": "That is so exactly when $M = [{x} I − A; {C}]$ is {side} prime, so that its {column}s "
    "are independent at every point.",
    "zero": "Modes at $z = 0$ die out unaided, so the test is in the delay: "
    "$M = [I − z^-1 A; z^-1 {C}]$ must be {side} prime.",
    "stable": "That is so exactly when $M = [{x} I − A; {C}]$ loses rank only at points {inside}.",
}
BY_RANK = {
    "none": "That is so exactly when ${O} = " + KALMAN + "$ has the rank $n = {n}$.",
    "zero": "Modes at $z = 0$ die out unaided. Every other must be {seen}, so start from "
    "${O} = " + KALMAN + "$.",
    "stable": "That is so exactly when every mode that is not {seen} lies {inside}. Start from "
    "${O} = " + KALMAN + "$.",
}
NO_DEAD_MODES = " In continuous time no mode reaches zero unaided, so this is the same as {same}."
FULL = "The rank is {n}, so every mode is {seen}."
HIDDEN = (
    "The rank is {r}, which is less than {n}. The {column}s of $V$ are a basis of the solutions of "
    "$«{O} v» = 0$, and $«A V» = «V A_h»$. The eigenvalues of $A_h$ are the modes that are not "
    "{seen}."
)
SORTED = "The part that is not {seen} has {modes}. {verdict}"
AGREES = "Kalman's test agrees: ${O}$ has the rank {r}, where $n = {n}${more}."
DEAD = ", and $«A^n V» = 0$ {is_so} for its null space $V$"
BY_ROOTS = ", and the modes of its null space are {stable} by enclosing each"
SAME_MODES = "The PBH matrix is prime, or has zeros, as this verdict needs."


@dataclass(frozen=True, repr=False, eq=False)
class SystemTest(MatrixResult):
    """Whether a system has a property; true in an `if` when it `holds`.

    `modes` are those at fault. `matrix` is the reachability or the observability matrix, `hidden`
    the polynomial of the modes that it misses, and `primeness` the verdict on the PBH matrix.
    """

    a: Matrix
    b: Matrix  # or C
    holds: bool
    modes: tuple[Zero, ...]
    primeness: Primeness
    _property: Property
    _spares: str
    _test: str
    _domain: Domain

    def __bool__(self) -> bool:
        return self.holds

    @property
    def title(self) -> str:
        return self._property.noun

    @property
    def critical_polynomial(self) -> Polynomial | None:
        return None if self._spares == "stable" else self.primeness.critical_polynomial

    @property
    def matrix(self) -> Matrix:
        return self._side.turn(self._kalman.matrix)

    @property
    def rank(self) -> int:
        return self.a.shape[0] - self._kalman.basis.shape[1]

    @property
    def hidden(self) -> Polynomial:
        return characteristic(self._kalman.block)

    @property
    def _side(self) -> Side:
        return Side(self._property.side)

    @cached_property
    def _kalman(self) -> "_Hidden":
        return _hidden_part(self._side.turn(self.a), self._side.turn(self.b))

    def _say(self, template: str, **values: object) -> Text:
        C, O, seen, dots = (
            ("B", "R", "reachable", "…")
            if self._side.name == "left"
            else ("C", "O", "observable", "⋮")
        )
        known = {"C": C, "O": O, "seen": seen, "dots": dots, "x": self.a._ring.gen}
        return self._side.say(template, n=self.a.shape[0], **known, **self._domain.words, **values)

    def _verdict(self, opening: str) -> Text:
        when = f" in {self._domain.name} time" * (self._property.spares != "none")
        return Text(
            f"{opening} system is {'not ' * (not self.holds)}{self._property.adjective}{when}."
        )

    def _definition(self, test: dict[str, str]) -> Text:
        kind = self._property
        same = "reachability" if kind.side == "left" else "observability"
        note = NO_DEAD_MODES * (kind.spares != self._spares)
        opening = f"A system is {kind.adjective} if {kind.meaning}.{note} "
        return self._say(opening + test[self._spares], same=same)

    def _derive(self) -> Iterator[Step]:
        given = ("A", self.a), ("B" if self._side.name == "left" else "C", self.b)
        if self._test == "rank":
            name = "R" if self._side.name == "left" else "O"
            yield step("start", self._definition(BY_RANK), show(*given), show((name, self.matrix)))
            yield from self._rank_steps()
            return
        yield step("start", self._definition(BY_PBH), show(*given, M=self.primeness.matrix))
        sorting = self._spares == "stable" and not self.primeness
        ending = Text("So part of the system is hidden.") if sorting else self._verdict("So the")
        yield from criteria.conclusion(self.primeness._finding, ending)
        if sorting:
            yield self._sorting()

    def _rank_steps(self) -> Iterator[Step]:
        _, V, block = map(self._side.turn, self._kalman)
        if not block.shape[0]:
            yield step("verdict", self._say(FULL + " {so}", so=self._verdict("So the")))
            return
        name = Formula("det({x} I − A_h)", x=self.a._ring.gen)
        shown = show(("V", V), ("A_h", block), (name, self.hidden))
        yield step("hidden", self._say(HIDDEN, r=self.rank), shown)
        yield self._sorting()

    def _sorting(self) -> Step:
        which = {"zero": "0", "stable": self._domain.stable}.get(self._spares)
        reason = f"{'Every' if self.holds else 'Not every'} such mode is {which}. " * bool(which)
        verdict = Text(reason + "{so}", so=self._verdict("So the"))
        return step(
            "verdict", self._say(SORTED, modes=named_roots(self.hidden, "mode"), verdict=verdict)
        )

    def _answer(self) -> Iterator[Block]:
        yield self._verdict("The")
        yield Formula("M = {M}", M=self.primeness.matrix)
        if self._test == "rank":
            yield self._say("Here $M$ is the PBH matrix, and $rank {O} = {r}$.", r=self.rank)
        yield from obstruction.show_zeros(self.modes, self._side)
        if self.primeness and self._test == "pbh":
            yield self._side.say("The Bézout identity $«X M» = I$ has this solution.")
            yield from self.primeness._solution()
        elif self.holds and self.hidden.degree():
            yield self._say(
                "The part that is not {seen} has {modes}, and does no harm.",
                modes=named_roots(self.hidden, "mode"),
            )
        if self.critical_polynomial is not None:
            yield parameter.say_critical(self.critical_polynomial, self._property.noun)

    def _prove(self) -> Iterator[Check]:
        A, V, n = self._side.turn(self.a), self._kalman.basis, self.a.shape[0]
        more, fine = "", self.rank == n
        if not fine and self._spares == "zero":
            more, fine = DEAD, (A**n @ V).is_zero()
        elif not fine and self._spares == "stable":
            more, fine = BY_ROOTS, found_stable(self.hidden, self._domain)
        words = {
            "is_so": "holds" if fine else "fails",
            "stable": "not all " * (not fine) + "stable",
        }
        claim = self._say(AGREES, r=self.rank, more=self._say(more, **words))
        yield check(claim, lambda: fine == self.holds)
        yield check(Text(SAME_MODES), lambda: self.holds == (not self.modes) and self._same_modes())
        yield from self.primeness.checks

    def _same_modes(self) -> bool:
        factors = [forward(zero.factor) for zero in self.primeness.zeros]
        return all(f.divides(self.hidden) for f in factors) and set(self.modes) <= set(
            self.primeness.zeros
        )

    def _needs_defined(self) -> Iterator[RationalFunction]:
        yield from self.primeness._needs_defined()
        if self._test == "rank":
            yield from super()._needs_defined()

    def _ranks(self) -> Iterator[Matrix]:
        yield self.matrix


class _Hidden(NamedTuple):
    """An observability matrix, a basis of its null space, and how A acts there."""

    matrix: Matrix
    basis: Matrix
    block: Matrix


def _hidden_part(A: Matrix, C: Matrix) -> _Hidden:
    matrix = observability_matrix(A, C)
    basis = null_space(matrix)
    return _Hidden(matrix, basis, restricted(A, basis))


def _pbh_matrix(A: Matrix, C: Matrix, spares: str) -> Matrix:
    if spares != "zero":
        return stacked(pencil(A), C)
    ring = make_ring(A._ring.field, "z^-1")
    return stacked(identity(ring, A.shape[0]) - A * ring.gen, C * ring.gen)._in_ring(ring)


def _is_harmless(p: Polynomial, spares: str, domain: Domain) -> bool:
    if spares == "stable":
        return all_stable(p, domain)
    return p == p._ring.gen.power(p.degree() if spares == "zero" else 0)


def decide(
    kind: Property,
    given: tuple[MatrixLike, MatrixLike],
    test: str,
    time: str,
    field: str | None,
    var: str | None,
) -> SystemTest:
    require_option("test", test, TESTS)
    named = dict(zip("AB" if kind.side == "left" else "AC", given, strict=True))
    usual = CONTINUOUS if kind.spares == "stable" else DISCRETE
    (a, b), domain = read_timed(named, time, field, var, usual=usual)
    side = Side(kind.side)
    spares = "none" if kind.spares == "zero" and not domain.discrete else kind.spares
    A, C = side.turn(a), side.turn(b)
    verdict = prime(side.turn(_pbh_matrix(A, C, spares)), side=kind.side, test="rank")
    modes = tuple(
        zero for zero in verdict.zeros if spares != "stable" or not _is_stable(zero, domain)
    )
    holds = not modes
    if test == "rank":
        holds = _is_harmless(characteristic(_hidden_part(A, C).block), spares, domain)
    return SystemTest(a, b, holds, modes, verdict, kind, spares, test, domain)


def _is_stable(zero: Zero, domain: Domain) -> bool:
    x = zero.factor._ring.gen
    return all_stable(zero.factor if zero.root is None else x - zero.root, domain)
