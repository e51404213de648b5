"""Splitting a polynomial or a matrix into a stable factor and an unstable one."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import prod
from typing import NamedTuple

from pmteach._algebra import variables
from pmteach._algebra.coercion import common_ring
from pmteach._algebra.factoring import irreducible_factors, multiplicity
from pmteach._algebra.matrices import Matrix, identity
from pmteach._algebra.polynomials import Polynomial, RationalFunction
from pmteach._algebra.radicals import narrowed
from pmteach._algebra.substitution import parameters_in
from pmteach._algebra.value import ring_of
from pmteach._errors import InputError, LimitError
from pmteach._explain.blocks import Block, Table
from pmteach._explain.phrases import Formula, Text, plain
from pmteach._explain.results import Result
from pmteach._explain.steps import Check, Step, check, stage, step
from pmteach._methods.arguments import polynomial_matrix
from pmteach._methods.forms.invariants import invariant_polynomials
from pmteach._methods.forms.popov import popov
from pmteach._methods.forms.smith import SmithForm, smith
from pmteach._methods.sides import Side
from pmteach._methods.stability.domain import DISCRETE, Domain, domain_of, forward, in_variable
from pmteach._methods.stability.either import is_stable_where
from pmteach._methods.stability.halves import Factor
from pmteach._methods.stability.location import STABLE, locate, located_roots
from pmteach._methods.stability.schur_cohn import schur_cohn
from pmteach._methods.stability.subject import require_low_degree
from pmteach._methods.stability.valuations import Valuation, valuation_for
from pmteach._reading import MatrixLike

ZERO = (
    "Zero has every number as a root, so it cannot be split. Use a non-zero polynomial or matrix."
)
PARAMETER = (
    "Which roots are stable depends on {name}. Put in a value, as with subs, or use stable_range."
)
ONLY_DISCRETE = "The {name} valuation is for discrete time. Write the polynomial in z or z^-1."

AIM = (
    "We want $M = «M_u M_s»$, where $M_s$ is square and has only stable zeros, and takes as many "
    "of the zeros of $M$ as it can."
)
SMITH = "Bring $M$ to its Smith form, which puts its zeros on a diagonal."
SORT = (
    "Factor {what} over {field}, and test each irreducible factor. It goes into $M_s$ only if all "
    "its roots are stable."
)
DISTRIBUTE = (
    "With $U M V = S$, split the diagonal as $S = «S_u S_s»$. The unimodular matrices have no "
    "zeros, so each can join the factor next to it."
)
TIDY = (
    "A unimodular factor can move from one to the other. Choose it so that $M_s$ is in Popov form, "
    "which has the lowest degrees."
)
ALL_STABLE = "Every zero of $M$ is stable, so $M$ is its own stable factor."
MIXED = (
    "{f} has both stable roots and others, but it does not factor over {field}. So it stays whole "
    "in $M_u$.{advice}"
)
ADVICE = " Over the field {field} it would split."
BOUNDARY = "A root {on} is not stable, so it belongs to $M_u$."


class Piece(NamedTuple):
    """An irreducible factor, and where its roots lie."""

    factor: Polynomial
    kind: str  # "stable", "on the boundary", "unstable" or "mixed"


@dataclass(frozen=True, repr=False, eq=False)
class StableSplit(Result):
    """`matrix` = `stable_factor @ unstable_factor`, or the other way round if `side` is right."""

    matrix: Matrix
    stable_factor: Matrix
    unstable_factor: Matrix
    side: str
    _pieces: tuple[Piece, ...]
    _smith: SmithForm
    _domain: Domain
    _valuation: Valuation

    @property
    def title(self) -> str:
        return "Stable and unstable factors"

    @property
    def _mixed(self) -> list[Polynomial]:
        return [piece.factor for piece in self._pieces if piece.kind == "mixed"]

    def _derive(self) -> Iterator[Step]:
        side, M = Side(self.side), self.matrix
        scalar = M.shape == (1, 1)
        yield step("start", side.say(AIM), Formula("M = {M}", M=plain(M)))
        if not scalar and self._smith._board.steps:
            yield stage("smith", Text(SMITH), self._smith._board.steps)
        if self._pieces:
            what = Text("$M$" if scalar else "the last invariant polynomial")
            table = Table([Text("Factor"), Text("Roots")], self._pieces)
            yield step("sort", Text(SORT, what=what, field=M.field), table)
        if scalar:
            return
        if self.stable_factor == M:
            yield step("all-stable", Text(ALL_STABLE))
            return
        diagonal = _stable_diagonal(self._smith, self._pieces, side)
        rest = side.turn(side.turn(self._smith.form) @ diagonal.inverse())
        template = "M_s = S_s V^-1" if self.side == "right" else "M_s = U^-1 S_s"
        untidy = side.turn(_untidy_factor(self._smith, diagonal, side))
        yield step(
            "distribute",
            side.say(DISTRIBUTE),
            Formula("S_s = {D}   S_u = {rest}", D=diagonal, rest=rest),
            Formula(template + " = {factor}", factor=untidy),
        )
        if untidy != self.stable_factor:
            yield step("tidy", Text(TIDY), self._factors())

    def _factors(self) -> Formula:
        stable, unstable = map(plain, (self.stable_factor, self.unstable_factor))
        return Formula("M_s = {stable}   M_u = {unstable}", stable=stable, unstable=unstable)

    def _answer(self) -> Iterator[Block]:
        yield Side(self.side).say("$M = «M_u M_s»$, where $M_s$ is the stable factor.")
        yield self._factors()
        if any(piece.kind == "on the boundary" for piece in self._pieces):
            yield Text(BOUNDARY, **self._domain.words)
        for f in self._mixed:
            half = _stable_half(f, self._domain) if self._valuation.is_absolute else None
            advice = "" if half is None else Text(ADVICE, field=half.field)
            yield Text(MIXED, f=f, field=f.field, advice=advice)

    def _prove(self) -> Iterator[Check]:
        side, S, U = Side(self.side), self.stable_factor, self.unstable_factor
        yield check(
            side.say("The factors are polynomial, and multiplying out gives $«M_u M_s» = M$."),
            lambda: (
                S.is_polynomial()
                and U.is_polynomial()
                and side.turn(U) @ side.turn(S) == side.turn(self.matrix)
            ),
        )
        yield check(
            Text("$det M_s$ passes the test of stability."), lambda: self._passes(S.det().numerator)
        )
        yield check(
            Text("No irreducible factor of an invariant polynomial of $M_u$ passes it."),
            lambda: not any(map(self._passes, irreducible_factors(invariant_polynomials(U)[-1]))),
        )

    def _passes(self, p: Polynomial) -> bool:
        """By a table, whereas the factors were sorted by their roots."""
        if self._valuation.is_absolute or p.degree() < 1:
            return bool(is_stable_where(p, self._domain)[0])
        return bool(schur_cohn(p, valuation=self._valuation.name, time="discrete"))

    def _needs_defined(self) -> Iterator[RationalFunction]:
        yield from ()  # a parameter can only be an element of the field here


def stable_split(
    matrix: MatrixLike,
    *,
    side: str = "left",
    valuation: str = "auto",
    time: str = "auto",
    field: str | None = None,
    var: str | None = None,
) -> StableSplit:
    """Split off the largest stable factor that the field allows, on the given side.

    >>> result = stable_split("2s^2 + 2s - 4")
    >>> result.stable_factor, result.unstable_factor
    ([s + 2], [2*s - 2])
    """
    where, M = Side(side), polynomial_matrix(matrix, field, var)
    V = valuation_for(M, valuation)
    domain = domain_of(M, time, DISCRETE if M.is_constant() or not V.is_absolute else None)
    _require_splittable(M, domain, V)
    form = smith(M)
    require_low_degree(form.invariants[-1])
    factors = map(_normalized, irreducible_factors(form.invariants[-1]))
    pieces = tuple(Piece(f, _kind(f, domain, V)) for f in factors)
    if M.shape == (1, 1):
        stable = Matrix(ring_of(M), [[_stable_part(M[0, 0].numerator, pieces)]])
    elif M.shape == (form.rank,) * 2 and pieces and all(p.kind == "stable" for p in pieces):
        stable = where.turn(M)
    else:
        stable = popov(_untidy_factor(form, _stable_diagonal(form, pieces, where), where)).form
    unstable = where.turn(M) @ stable.inverse()
    return StableSplit(M, where.turn(stable), where.turn(unstable), side, pieces, form, domain, V)


def _require_splittable(M: Matrix, domain: Domain, V: Valuation) -> None:
    if M.is_zero():
        raise InputError(ZERO)
    if not V.is_absolute and not domain.discrete:
        raise InputError(ONLY_DISCRETE.format(name=V.name))
    if V.is_absolute and (names := [name for e in M._entries() for name in parameters_in(e)]):
        raise InputError(PARAMETER.format(name=min(names)))


def _normalized(f: Polynomial) -> Polynomial:
    """In a delay it is usual to make the constant term 1."""
    return f // f.coefficient(0) if f.var in variables.DELAYS and f.coefficient(0) else f


def _kind(f: Polynomial, domain: Domain, V: Valuation) -> str:
    if not V.is_absolute:
        finite = forward(f).degree() == f.degree()
        if finite and V.has_small_roots(forward(f)):
            return "stable"
        return "mixed" if V.has_a_small_root(forward(f)) else "unstable"
    counts = locate(f, domain)[0]
    if counts.stable:
        return "stable" if counts.stable == f.degree() else "mixed"
    return "unstable" if counts.unstable else "on the boundary"


def finest_split(M: Matrix, side: str, domain: Domain) -> StableSplit:
    """Over a field that has grown by any square roots that separate more zeros."""
    split = stable_split(M, side=side, time=domain.name)
    halves = [_stable_half(f, domain) for f in split._mixed]
    try:
        ring = common_ring([M, *(in_variable(h.coefficient(0), M.var) for h in halves if h)])
    except LimitError:  # too many square roots
        return split
    return (
        split if ring is ring_of(M) else stable_split(M._in_ring(ring), side=side, time=domain.name)
    )


def _stable_half(f: Polynomial, domain: Domain) -> Polynomial | None:
    p = forward(narrowed(f)).monic()
    places = tuple(root.place for root in located_roots(p, domain))
    return Factor(p, 1, places, domain).exactly(STABLE)


def _stable_part(p: Polynomial, pieces: tuple[Piece, ...]) -> Polynomial:
    stable = (f.power(multiplicity(f, p)) for f, kind in pieces if kind == "stable")
    return prod(stable, start=ring_of(p).one)


def _stable_diagonal(form: SmithForm, pieces: tuple[Piece, ...], side: Side) -> Matrix:
    ring, n = ring_of(form.matrix), side.turn(form.matrix).shape[1]
    parts = [_stable_part(e, pieces) for e in form.invariants] + [ring.one] * (n - form.rank)
    return Matrix(
        ring, ([e * part for e in row] for row, part in zip(identity(ring, n), parts, strict=True))
    )


def _untidy_factor(form: SmithForm, diagonal: Matrix, side: Side) -> Matrix:
    """In the right-hand view, the diagonal times the inverse of V."""
    return diagonal @ side.turn(form._board.replay.undoing(side.opposite.by))
