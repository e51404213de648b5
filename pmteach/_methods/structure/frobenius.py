"""The Frobenius form, and what it decides: similarity, the minimal polynomial, and cyclicity."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, zip_longest
from math import prod

from pmteach._algebra.blocks import block_diagonal, companion, pencil
from pmteach._algebra.factoring import irreducible_factors
from pmteach._algebra.matrices import Matrix, beside
from pmteach._algebra.polynomials import Polynomial, RationalFunction
from pmteach._explain.blocks import Block
from pmteach._explain.phrases import Formula, Text
from pmteach._explain.results import Result
from pmteach._explain.steps import Check, Step, check, stage, step
from pmteach._methods.arguments import constant_squares
from pmteach._methods.forms.invariants import invariant_polynomials
from pmteach._methods.structure.chains import Decomposition, companion_basis
from pmteach._methods.structure.subspaces import evaluated, is_invertible, orbit
from pmteach._reading import MatrixLike

COMBINE = (
    "The highest power of each factor goes into the last invariant polynomial, the next highest "
    "into the one before, and so on. Adding their vectors gives a vector $w$ for each product."
)
HORNER = (
    "The stages of Horner's rule for $e(A) w$, the last first, are a basis in which $A$ acts as "
    "the companion matrix of $e$. They are the columns of $T$."
)


def nontrivial_invariants(A: Matrix) -> tuple[Polynomial, ...]:
    """By the Smith form, which the decomposition does not use."""
    return tuple(e for e in invariant_polynomials(pencil(A)) if e != 1)


def generic_values(decomposition: Decomposition, T: Matrix) -> Iterator[RationalFunction]:
    yield from decomposition.A._entries()
    if T._ring.field.parameters:
        yield from (*T._entries(), 1 / T.det())


@dataclass(frozen=True, repr=False, eq=False)
class FrobeniusForm(Result):
    """`matrix` @ `transform` = `transform` @ `form`: companions of the `invariants` but 1."""

    matrix: Matrix
    form: Matrix
    transform: Matrix
    invariants: tuple[Polynomial, ...]
    _decomposition: Decomposition
    _generators: tuple[Matrix, ...]

    @property
    def title(self) -> str:
        return "Frobenius form"

    def _products(self) -> Iterator[Step]:
        yield from self._decomposition.steps()
        pairs = enumerate(zip(self.invariants, self._generators, strict=True), start=1)
        shown = (Formula("e_{k} = {e}   w_{k} = {w}", k=k, e=e, w=w) for k, (e, w) in pairs)
        yield step("combine", Text(COMBINE), *shown)

    def _derive(self) -> Iterator[Step]:
        yield from self._products()
        yield step("basis", Text(HORNER), Formula("T = {T}", T=self.transform))

    def _answer(self) -> Iterator[Block]:
        yield Formula("F = T^-1 A T = {F}   T = {T}", F=self.form, T=self.transform)
        yield Text("The invariant polynomials that are not 1 are ${e}$.", e=self.invariants)

    def _prove(self) -> Iterator[Check]:
        A, F, T = self.matrix, self.form, self.transform
        yield check(
            Text("$A T = T F$, and $T$ is invertible."), lambda: A @ T == T @ F and is_invertible(T)
        )
        yield check(
            Text(
                "The blocks of $F$ are the companions of the invariant polynomials, by the Smith "
                "form."
            ),
            lambda: (
                self.invariants == nontrivial_invariants(A)
                and block_diagonal(A._ring, [companion(e) for e in self.invariants]) == F
            ),
        )

    def _needs_defined(self) -> Iterator[RationalFunction]:
        return generic_values(self._decomposition, self.transform)


def frobenius(A: MatrixLike, *, field: str | None = None, var: str | None = None) -> FrobeniusForm:
    """The rational canonical form of a constant square matrix, with its transform.

    >>> frobenius("[2, 0, 0; 0, 2, 0; 0, 0, 3]").invariants
    (s - 2, s^2 - 5*s + 6)
    """
    (M,) = constant_squares({"A": A}, field, var)
    decomposition = Decomposition(M)
    by_prime = [list(chains) for _, chains in groupby(decomposition.chains, lambda c: c.prime)]
    groups = [[c for c in group if c] for group in zip_longest(*by_prime)][::-1]
    invariants = tuple(prod((c.divisor for c in group), start=M._ring.one) for group in groups)
    generators = tuple(sum((c.generator for c in g[1:]), start=g[0].generator) for g in groups)
    pairs = zip(generators, invariants, strict=True)
    T = beside(*(column for w, e in pairs for column in companion_basis(M, w, e)))
    F = block_diagonal(M._ring, [companion(e) for e in invariants])
    return FrobeniusForm(M, F, T, invariants, decomposition, generators)


@dataclass(frozen=True, repr=False, eq=False)
class MinimalPolynomial(Result):
    """The `polynomial`. The matrix is `cyclic` if that is its `characteristic` polynomial too.

    No lower polynomial takes `vector` to zero, so for a cyclic matrix that is a cyclic vector.
    """

    matrix: Matrix
    polynomial: Polynomial
    characteristic: Polynomial
    vector: Matrix
    _form: FrobeniusForm

    @property
    def cyclic(self) -> bool:
        return self.polynomial == self.characteristic

    @property
    def title(self) -> str:
        return "Minimal polynomial"

    def _derive(self) -> Iterator[Step]:
        yield from self._form._products()
        why = (
            "Every other invariant polynomial divides the last, so the last is the minimal "
            "polynomial."
        )
        yield step("last", Text(why), Formula("m = {m}", m=self.polynomial))

    def _answer(self) -> Iterator[Block]:
        yield Formula("m = {m}", m=self.polynomial)
        if self.cyclic:
            yield Text(
                "That is the characteristic polynomial, so $A$ is cyclic: $w, A w, …$ span the "
                "space."
            )
            yield Formula("w = {w}", w=self.vector)
        else:
            template = (
                "That has lower degree than the characteristic polynomial {p}, so $A$ is not "
                "cyclic."
            )
            yield Text(template, p=self.characteristic)

    def _prove(self) -> Iterator[Check]:
        A, m = self.matrix, self.polynomial
        yield check(Text("$m(A) = 0$."), lambda: evaluated(m, A).is_zero())
        yield check(
            Text("Leaving any irreducible factor out of $m$ spoils that."),
            lambda: not any(evaluated(m // f, A).is_zero() for f in irreducible_factors(m)),
        )
        yield check(
            Text("The first {d} of the vectors $w, A w, …$ are independent.", d=m.degree()),
            lambda: beside(*orbit(A, self.vector, m.degree())).rank() == m.degree(),
        )

    def _needs_defined(self) -> Iterator[RationalFunction]:
        return self._form._needs_defined()


@dataclass(frozen=True, repr=False, eq=False)
class Cyclicity(MinimalPolynomial):
    """True in an `if` when the matrix is cyclic."""

    @property
    def title(self) -> str:
        return "Cyclicity"

    def __bool__(self) -> bool:
        return self.cyclic


def _minimal(form: FrobeniusForm) -> tuple[Matrix, Polynomial, Polynomial, Matrix, FrobeniusForm]:
    return (
        form.matrix,
        form.invariants[-1],
        form._decomposition.characteristic,
        form._generators[-1],
        form,
    )


def minimal_polynomial(
    A: MatrixLike, *, field: str | None = None, var: str | None = None
) -> MinimalPolynomial:
    """The monic polynomial m of least degree with m(A) = 0.

    >>> minimal_polynomial("[2, 0; 0, 2]").polynomial
    s - 2
    """
    return MinimalPolynomial(*_minimal(frobenius(A, field=field, var=var)))


def cyclic(A: MatrixLike, *, field: str | None = None, var: str | None = None) -> Cyclicity:
    """Decide whether one vector and its images under A span the whole space.

    >>> bool(cyclic("[2, 1; 0, 2]")), bool(cyclic("[2, 0; 0, 2]"))
    (True, False)
    """
    return Cyclicity(*_minimal(frobenius(A, field=field, var=var)))


@dataclass(frozen=True, repr=False, eq=False)
class Similarity(Result):
    """If it `holds`, which is also its value in an `if`, `a` @ `transform` = `transform` @ `b`."""

    a: Matrix
    b: Matrix
    holds: bool
    transform: Matrix | None
    _forms: tuple[FrobeniusForm, FrobeniusForm]

    @property
    def title(self) -> str:
        return "Similarity"

    def __bool__(self) -> bool:
        return self.holds

    def _derive(self) -> Iterator[Step]:
        why = "Two matrices are similar exactly if they have the same Frobenius form."
        yield step("start", Text(why), Formula("A = {A}   B = {B}", A=self.a, B=self.b))
        for name, form in zip("AB", self._forms, strict=True):
            shown = Formula("F_{n} = {F}   T_{n} = {T}", n=name, F=form.form, T=form.transform)
            details = [stage("working", Text("The working, with this matrix as $A$"), form.steps)]
            yield step(
                "form", Text("Bring ${n}$ to Frobenius form.", n=name), shown, details=details
            )

    def _answer(self) -> Iterator[Block]:
        if self.holds:
            yield Text("$A$ and $B$ are similar: $A T = T B$ with $T = T_A T_B^-1$.")
            yield Formula("T = {T}", T=self.transform)
        else:
            template = (
                "They are not similar: $A$ has the invariant polynomials ${a}$, and $B$ has ${b}$."
            )
            yield Text(template, a=self._forms[0].invariants, b=self._forms[1].invariants)

    def _prove(self) -> Iterator[Check]:
        A, B, T = self.a, self.b, self.transform
        if self.holds:
            claim = Text("$A T = T B$, and $T$ is invertible.")
            yield check(claim, lambda: T and A @ T == T @ B and is_invertible(T))
        else:
            claim = Text("The Smith forms of the two characteristic matrices differ.")
            yield check(claim, lambda: nontrivial_invariants(A) != nontrivial_invariants(B))

    def _needs_defined(self) -> Iterator[RationalFunction]:
        for form in self._forms:
            yield from form._needs_defined()


def similar(
    A: MatrixLike, B: MatrixLike, *, field: str | None = None, var: str | None = None
) -> Similarity:
    """Decide whether A T = T B for an invertible constant T.

    >>> bool(similar("[0, 1; 0, 0]", "[0, 0; 5, 0]"))
    True
    """
    first, second = map(frobenius, constant_squares({"A": A, "B": B}, field, var))
    holds = first.invariants == second.invariants
    T = first.transform @ second.transform.inverse() if holds else None
    return Similarity(first.matrix, second.matrix, holds, T, (first, second))
