"""From state space to the transfer matrix."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from pmteach._algebra import variables
from pmteach._algebra.blocks import pencil
from pmteach._algebra.hidden import HiddenModes, find_hidden_modes, with_hidden_modes
from pmteach._algebra.matrices import Matrix, beside, size, stacked, zeros
from pmteach._algebra.polynomials import Polynomial, RationalFunction
from pmteach._algebra.value import Value, ring_of
from pmteach._errors import InputError
from pmteach._explain.blocks import Block
from pmteach._explain.phrases import Formula, Text, equations, readable
from pmteach._explain.results import Result
from pmteach._explain.steps import Check, Step, check, step
from pmteach._methods.arguments import any_matrix, require_constant
from pmteach._methods.stability.domain import in_forward, in_variable
from pmteach._methods.system_arguments import read_system
from pmteach._methods.systems.fractions import pole_polynomial
from pmteach._methods.systems.rational import matrix_series
from pmteach._reading import MatrixLike, read_beside
from pmteach._reading.indeterminate import read_var

MISFIT = "D is {given}, but with these B and C it must be {wanted}."

START = (
    "Transforming the state equation gives $({x} I − A) X = B U$, so $G = C ({x} I − A)^-1 B + D$. "
    "The inverse is the adjugate over the determinant."
)
MULTIPLY = "Multiply the adjugate by $C$ and $B$, divide by the determinant, and add $D$."
STATIC = "There are no states, so $G = D$."
HIDDEN = (
    "The factor {f} of $det({x} I − A)$ has cancelled. Its modes are not reachable or not "
    "observable, so this realization is not minimal."
)


@dataclass(frozen=True, repr=False, eq=False)
class Transfer(Result):
    """The transfer `matrix` of `A`, `B`, `C`, `D`, and the `characteristic` polynomial of `A`."""

    A: Matrix
    B: Matrix
    C: Matrix
    D: Matrix
    matrix: Matrix
    characteristic: Polynomial

    def _as_system(self) -> Matrix:
        return with_hidden_modes(self.matrix, self._hidden_modes)

    @cached_property
    def _hidden_modes(self) -> HiddenModes:
        return find_hidden_modes(self.A, self.B, self.C, in_forward(self.matrix))

    @property
    def title(self) -> str:
        return "Transfer matrix"

    @property
    def hidden(self) -> Polynomial:
        """The factor of the characteristic polynomial that is not among the poles."""
        return self.characteristic // pole_polynomial(in_forward(self.matrix))

    def _derive(self) -> Iterator[Step]:
        if not self.A.shape[0]:
            yield step("static", Text(STATIC))
            return
        x, adjugate = ring_of(self.characteristic).gen, pencil(self.A).adjugate()
        given = equations(("A", self.A), ("B", self.B), ("C", self.C), ("D", self.D))
        names = [Formula(f"{name}({{x}} I − A)", x=x) for name in ("det", "adj")]
        found = equations((names[0], self.characteristic), (names[1], adjugate))
        yield step("start", Text(START, x=x), given, found)
        product = equations((Formula("C {adj} B", adj=names[1]), self.C @ adjugate @ self.B))
        yield step("multiply", Text(MULTIPLY), product, equations(("G", self.matrix)))

    def _answer(self) -> Iterator[Block]:
        yield equations(("G", self.matrix))
        if (hidden := self.hidden).degree() > 0:
            yield Text(HIDDEN, f=readable(hidden)[0], x=ring_of(hidden).gen)

    def _prove(self) -> Iterator[Check]:
        G, n, expected, power = in_forward(self.matrix), self.A.shape[0], [self.D], self.B
        for _ in range(2 * n):
            expected.append(self.C @ power)
            power = self.A @ power
        claim = (
            "$G$ has at most {n} poles, and its series begins $D, C B, C A B, …$ for {k} terms. "
            "That fixes it."
        )
        yield check(
            Text(claim, n=n, k=2 * n + 1),
            lambda: (
                all(g.numerator.degree() <= g.denominator.degree() <= n for g in G._entries())
                and matrix_series(G, 2 * n + 1) == expected
            ),
        )

    def _needs_defined(self) -> Iterator[RationalFunction]:
        return stacked(beside(self.A, self.B), beside(self.C, self.D))._entries()


def transfer(
    A: MatrixLike,
    B: MatrixLike,
    C: MatrixLike,
    D: MatrixLike = 0,
    *,
    field: str | None = None,
    var: str | None = None,
) -> Transfer:
    """C (sI − A)⁻¹ B + D. `var` may be z or z^-1 instead.

    >>> transfer("[0, 1; -2, -3]", "[0; 1]", "[1, 0]").matrix
    [1/(s^2 + 3*s + 2)]
    """
    wanted = read_var(var) if var is not None else A.var if isinstance(A, Value) else "s"
    forward = variables.DELAYS.get(wanted, wanted)
    if isinstance(A, Matrix) and not A.shape[0]:  # as realize gives it for a constant
        d = any_matrix(D, field, forward)
        b, c = zeros(ring_of(d), 0, d.shape[1]), zeros(ring_of(d), d.shape[0], 0)
        return Transfer(A, b, c, d, in_variable(d, wanted), ring_of(d).one)
    a, b, c = read_system({"A": A, "B": B, "C": C}, field, forward)
    d = _feedthrough(
        any_matrix(read_beside(D, ring_of(a))), zeros(ring_of(a), c.shape[0], b.shape[1])
    )
    G = c @ pencil(a).inverse() @ b + d
    return Transfer(a, b, c, d, in_variable(G, wanted), pencil(a).det().numerator)


def _feedthrough(D: Matrix, zero: Matrix) -> Matrix:
    require_constant("D", D)
    if D.shape != zero.shape and D != 0:
        raise InputError(MISFIT.format(given=size(D), wanted=size(zero)))
    return zero if D == 0 else D
