"""The Moore-Penrose and Drazin inverses of a matrix in one variable or in several."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from pmteach._algebra.algebraic import RealAlgebraic, real_roots
from pmteach._algebra.factoring import irreducible_factors
from pmteach._algebra.matrices import Matrix, size
from pmteach._algebra.notations import abridged
from pmteach._algebra.polynomials import Polynomial, RationalFunction
from pmteach._algebra.radicals import narrowed
from pmteach._algebra.substitution import parameters_in
from pmteach._errors import InputError, require_option
from pmteach._explain.blocks import Block
from pmteach._explain.phrases import Formula, Text, plain
from pmteach._explain.results import Result
from pmteach._explain.steps import Check, Step, check, step
from pmteach._methods.arguments import any_matrix
from pmteach._methods.structure.leverrier import Recursion, leverrier
from pmteach._methods.structure.linearize import adjoint
from pmteach._reading import MatrixLike

METHODS = ("exact", "fft")
TRUSTED = 1e-6  # a larger error fails the check

DOUBT = "Something small was taken for zero: the exact rank differs, and so does the exact inverse."
EVALUATE = (
    "The degrees of the answer are known beforehand. So a Fourier transform evaluates $M$ at that "
    "many roots of unity in each variable: {count} points in all."
)
INTERPOLATE = (
    "At each point, the constant matrix gives the value of the numerator and of the denominator in "
    "the formula below. The inverse transform turns these values into coefficients."
)


@dataclass(frozen=True, repr=False, eq=False)
class GeneralizedInverse(Result):
    """`inverse` = `numerator` / `denominator`. The formula fails where the denominator is zero.

    `error` is 0 for the exact method. For "fft" it is the identities' relative residual.
    """

    matrix: Matrix
    inverse: Matrix
    numerator: Matrix
    denominator: RationalFunction
    error: float
    _recursion: Recursion | None
    _points: int

    @property
    def exact(self) -> bool:
        return self._recursion is not None

    @abstractmethod
    def _formula(self) -> Formula: ...

    @abstractmethod
    def _exact_steps(self, recursion: Recursion) -> Iterator[Step]: ...

    @abstractmethod
    def _identities(self) -> Iterator[Check]: ...

    @abstractmethod
    def _failing(self) -> Text: ...

    @abstractmethod
    def _residual(self) -> float: ...

    @abstractmethod
    def _has_the_true_rank(self) -> bool: ...

    def _derive(self) -> Iterator[Step]:
        if self._recursion:
            yield from self._exact_steps(self._recursion)
        else:
            yield step(
                "evaluate", Text(EVALUATE, count=self._points), Formula("M = {M}", M=self.matrix)
            )
            yield step("interpolate", Text(INTERPOLATE), self._formula())

    def _answer(self) -> Iterator[Block]:
        N, d = self.numerator, self.denominator
        if not self.exact:
            if not d._ring.field.parameters:
                N, d = N._map(lambda entry: abridged(entry, 6)), abridged(d, 6)
            yield Formula("X ≈ N / d   N ≈ {N}   d ≈ {d}", N=plain(N), d=d)
            yield Text("The identities hold with the relative error {e}.", e=f"{self.error:.1e}")
            if not self._has_the_true_rank():
                yield Text(DOUBT)
            return
        if self.inverse.is_polynomial() and not _varies(d):
            yield Formula("X = {X}", X=plain(self.inverse))
        else:
            yield Formula("X = N / d   N = {N}   d = {d}", N=plain(N), d=d)
        yield self._failing()

    def _prove(self) -> Iterator[Check]:
        if self.exact:
            yield from self._identities()
        else:
            claim = Text("At three other points the identities hold to six digits or more.")
            yield check(claim, lambda: self._residual() <= TRUSTED)

    def _needs_defined(self) -> Iterator[RationalFunction]:
        yield from ()  # the answer says where it fails


def _varies(d: RationalFunction) -> bool:
    return not d.numerator.is_constant() or bool(parameters_in(d))


@dataclass(frozen=True, repr=False, eq=False)
class MoorePenrose(GeneralizedInverse):
    """The variables are real. With one of them, `exceptions` lists where the `rank` drops."""

    rank: int

    @property
    def title(self) -> str:
        return "Moore-Penrose inverse"

    @cached_property
    def exceptions(self) -> tuple[RealAlgebraic, ...] | None:
        d = self.denominator.numerator
        if not self.exact or parameters_in(d):
            return None
        return tuple(sorted(x for f in irreducible_factors(narrowed(d)) for x in real_roots(f)))

    def _has_the_true_rank(self) -> bool:
        return self.rank == self.matrix.rank()

    @property
    def _is_wide(self) -> bool:
        return self.matrix.shape[0] <= self.matrix.shape[1]

    def _formula(self) -> Formula:
        if not self.rank:
            return Formula("X = 0")
        product = "M^* B_{j}" if self._is_wide else "B_{j} M^*"
        return Formula(f"X = −{product} / a_{{k}}", j=self.rank - 1, k=self.rank)

    def _exact_steps(self, recursion: Recursion) -> Iterator[Step]:
        M, name = self.matrix, "M M^*" if self._is_wide else "M^* M"
        why = (
            "The variables are taken as real, and $M^*$ is the conjugate transpose. Form $H = {H}$."
        )
        H = M @ adjoint(M) if self._is_wide else adjoint(M) @ M
        yield step("start", Text(why, H=name), Formula("M = {M}   H = {H}", M=M, H=H))
        yield recursion.stage("H")
        why = "The last coefficient that is not zero is $a_{k}$, so the rank is {k}."
        yield step("formula", Text(why, k=self.rank), self._formula())

    def _failing(self) -> Text:
        if self.exceptions == () or not _varies(self.denominator):
            return Text("The formula holds for every real value at which $M$ is defined.")
        where = (
            Text("where $d = 0$")
            if self.exceptions is None
            else Text(
                "at ${s} = {x}$",
                s=self.matrix._ring.gen,
                x=[x._written() for x in self.exceptions],
            )
        )
        return Text(
            "The formula fails {where}. The rank drops there, so put the value in first.",
            where=where,
        )

    def _identities(self) -> Iterator[Check]:
        M, X = self.matrix, self.inverse
        yield check(Text("$M X M = M$ and $X M X = X$."), lambda: M @ X @ M == M and X @ M @ X == X)
        yield check(
            Text("$M X$ and $X M$ are Hermitian."),
            lambda: all(adjoint(P) == P for P in (M @ X, X @ M)),
        )

    def _residual(self) -> float:
        from pmteach._methods.structure import fourier

        return fourier.residual(self.matrix, self.numerator, self.denominator, None)


@dataclass(frozen=True, repr=False, eq=False)
class Drazin(GeneralizedInverse):
    """`index` is the least k with rank M^k = rank M^(k+1)."""

    index: int
    _core: int  # that rank

    @property
    def title(self) -> str:
        return "Drazin inverse"

    @cached_property
    def exceptions(self) -> tuple[Polynomial, ...] | None:
        """The irreducible factors at whose roots the formula fails."""
        d = self.denominator.numerator
        return tuple(irreducible_factors(d)) if self.exact and not parameters_in(d) else None

    def _has_the_true_rank(self) -> bool:
        power = self.matrix**self.index
        return self._core == power.rank() == (power @ self.matrix).rank()

    def _formula(self) -> Formula:
        if not self._core:
            return Formula("X = 0")
        values = {"k": self.index, "p": self.index + 1, "t": self._core, "j": self._core - 1}
        return Formula(
            "X = M^{k} B_{j}^{p} / (−a_{t})^{p}" if self.index else "X = −B_{j} / a_{t}", **values
        )

    def _exact_steps(self, recursion: Recursion) -> Iterator[Step]:
        why = (
            "The Drazin inverse inverts $M$ where it is invertible, and is zero where it is "
            "nilpotent."
        )
        yield step("start", Text(why), Formula("M = {M}", M=self.matrix))
        yield recursion.stage("M")
        why = (
            "The last coefficient that is not zero is $a_{t}$, and the first $B$ that is zero is "
            "$B_{r}$. So the index is ${r} − {t} = {k}$."
        )
        yield step(
            "formula",
            Text(why, t=self._core, r=self._core + self.index, k=self.index),
            self._formula(),
        )

    def _failing(self) -> Text:
        if not _varies(self.denominator):
            return Text(
                "The index is {k}. The formula holds wherever $M$ is defined.", k=self.index
            )
        template = (
            "The index is {k}. The formula fails where $d = 0$, since a further eigenvalue is "
            "zero there. Put such a value in first."
        )
        return Text(template, k=self.index)

    def _identities(self) -> Iterator[Check]:
        M, X, k = self.matrix, self.inverse, self.index
        yield check(Text("$M X = X M$ and $X M X = X$."), lambda: M @ X == X @ M and X @ M @ X == X)
        yield check(
            Text("$M^(k+1) X = M^k$ for $k = {k}$, and for no lower $k$.", k=k),
            lambda: M ** (k + 1) @ X == M**k and (k == 0 or M**k @ X != M ** (k - 1)),
        )

    def _residual(self) -> float:
        from pmteach._methods.structure import fourier

        return fourier.residual(self.matrix, self.numerator, self.denominator, self.index)


def _over(N: Matrix, d: RationalFunction) -> Matrix:
    return N._map(lambda entry: entry / d)


def moore_penrose(
    matrix: MatrixLike, *, method: str = "exact", field: str | None = None, var: str | None = None
) -> MoorePenrose:
    """The X with M X M = M and X M X = X, for which M X and X M are Hermitian.

    Further variables are written as parameters. The `method` "fft" works in floating point.

    >>> moore_penrose("[1, s]").inverse
    [1/(s^2 + 1); s/(s^2 + 1)]
    """
    require_option("method", method, METHODS)
    M = any_matrix(matrix, field, var)
    if M._ring.field.characteristic:
        raise InputError(
            f"Over {M.field} a Moore-Penrose inverse need not exist. Use smith, or drazin."
        )
    if method == "fft":
        from pmteach._methods.structure import fourier

        N, d, rank, points = fourier.moore_penrose(M)
        return MoorePenrose(
            M, _over(N, d), N, d, fourier.residual(M, N, d, None), None, points, rank
        )
    star, wide = adjoint(M), M.shape[0] <= M.shape[1]
    found = leverrier(M @ star if wide else star @ M)
    k, B = found.last, found.B[found.last - 1]
    # Signs are turned so that the denominator is a sum of squares.
    N, d = (star @ B if wide else B @ star) * -((-1) ** k), found.a[k] * (-1) ** k
    return MoorePenrose(M, _over(N, d), N, d, 0.0, found, 0, k)


def drazin(
    matrix: MatrixLike, *, method: str = "exact", field: str | None = None, var: str | None = None
) -> Drazin:
    """The X that commutes with M, with X M X = X and M^(k+1) X = M^k for the index k.

    >>> result = drazin("[s, 1; 0, 0]")
    >>> result.inverse, result.index
    ([1/s, 1/s^2; 0, 0], 1)
    """
    require_option("method", method, METHODS)
    M = any_matrix(matrix, field, var)
    if M.shape[0] != M.shape[1]:
        raise InputError(
            f"The Drazin inverse needs a square matrix, but this one is {size(M)}. Use "
            "moore_penrose."
        )
    if 0 < M._ring.field.characteristic <= M.shape[0]:
        raise InputError(
            f"The recursion divides by 1 to {M.shape[0]}, and one of these is 0 in {M.field}."
        )
    if method == "fft":
        from pmteach._methods.structure import fourier

        N, d, index, t, points = fourier.drazin(M)
        return Drazin(
            M, _over(N, d), N, d, fourier.residual(M, N, d, index), None, points, index, t
        )
    found = leverrier(M)
    t, k = found.last, len(found.a) - 1 - found.last
    N, d = (
        (M**k @ found.B[t - 1] ** (k + 1), (-found.a[t]) ** (k + 1)) if t else (M * 0, found.a[0])
    )
    return Drazin(M, _over(N, d), N, d, 0.0, found, 0, k, t)
