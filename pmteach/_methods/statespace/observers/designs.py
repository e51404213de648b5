"""Full-order, reduced-order and functional observers."""

from dataclasses import dataclass

from pmteach._algebra.factoring import irreducible_factors
from pmteach._algebra.matrices import Matrix, identity, independent_columns, stacked
from pmteach._algebra.polynomials import Polynomial
from pmteach._explain.phrases import Text
from pmteach._explain.steps import Step, step
from pmteach._methods.stability.domain import Domain
from pmteach._methods.statespace.base import moved, show
from pmteach._methods.statespace.modes import all_stable
from pmteach._methods.statespace.observers.asymptotic import Equations, Observer
from pmteach._methods.statespace.observers.injection import (
    Injection,
    injection,
    unobservable_modes,
)
from pmteach._methods.structure.subspaces import (
    coordinates,
    left_null_space,
    observability_matrix,
    row_extension,
)
from pmteach._methods.system_arguments import SYSTEM, read_timed
from pmteach._methods.systems.state_forms import Triple
from pmteach._reading import MatrixLike

FULL = (
    "Run a copy of the plant, corrected by the error in the output: ${dx} = A x̂ + B u + L (y − C "
    "x̂)$. The error $e = x − x̂$ then obeys ${de} = (A − L C) e$. It can be made to die out "
    "exactly if $(A, C)$ is detectable."
)
COORDINATES = (
    "The output already gives $x_1 = C x$. Complete it to a basis by $x_2 = R x$, which is all "
    "that needs estimating. In these coordinates the system has the following blocks."
)
DEPENDENT = " Outputs that depend on others are left out of $C$."
REDUCED = (
    "The first equation makes $A_12 x_2 = {dy} − A_11 x_1 − B_1 u$ known, and that serves as an "
    "output for $x_2$. The pair $(A_22, A_12)$ is detectable exactly if $(A, C)$ is."
)
NO_DERIVATIVE = (
    "To avoid ${dy}$, let $w$ follow $T x = x_2 − L x_1$. Then $F = A_22 − L A_12$, "
    "$G = B_2 − L B_1$ and $H = A_21 − L A_11 + F L$. The estimate of $x_2$ is $w + L x_1$."
)
ROWS = "The aim is $v = K x$. Beyond the output, that needs the rows $R$ of $K$."
WIDEN = (
    "An observer of $R x$ alone needs every row of $R A$ to be a combination of the rows of $R$, "
    "$C$ and $C A$. That fails, so add the missing rows to $R$."
)
COMBINE = (
    "Solve $R A = F R + J C + P C A$. The solutions are $[F, J, P] = [F_0, J_0, P_0] − L [S, J_1, "
    "P_1]$ for any $L$. So $F = F_0 − L S$, which is a problem of placing poles."
)
WHOLE = (
    "A mode of $F_0$ that $S$ does not show is unstable. So take for $R$ all that is needed to "
    "follow $K x$ and $y$ together."
)
ASSEMBLE = (
    "Let $w$ follow $T x$, with $T = R − P C$. Then $G = T B$ and $H = J + F P$, and $M$ and $N$ "
    "solve $K = M T + N C$."
)


@dataclass
class _Design:
    """An observer in the making."""

    title: str
    plant: Triple
    wanted: Matrix | None
    domain: Domain
    work: list[Step]

    def unstable_modes(self, A: Matrix, C: Matrix) -> Polynomial | None:
        factors = irreducible_factors(unobservable_modes(A, C))
        return next((f for f in factors if not all_stable(f, self.domain)), None)

    def refused(self, modes: Polynomial) -> Observer:
        nothing = (None,) * 8
        return Observer(
            *nothing, modes, self.title, self.plant, self.wanted, tuple(self.work), self.domain
        )

    def finished(self, F: Matrix, H: Matrix, T: Matrix, placed: Injection) -> Observer:
        (A, B, C), r = self.plant, T.shape[0]
        # Where there is a choice, the estimate comes from w and not from y.
        MN = coordinates(stacked(T, C).T, (self.wanted or A**0).T).T
        equations = Equations(F, T @ B, H, MN[:, :r], MN[:, r:], T)
        rest = self.title, self.plant, self.wanted, tuple(self.work), self.domain
        return Observer(*equations, placed.gain, placed.placed * placed.fixed, None, *rest)


def observer(
    A: MatrixLike,
    B: MatrixLike,
    C: MatrixLike,
    *,
    poles: MatrixLike = None,
    time: str = "auto",
    field: str | None = None,
    var: str | None = None,
) -> Observer:
    """The full-order observer with these poles: a list, one number for all, or their polynomial.

    >>> observer("[0, 1; 0, 0]", "[0; 1]", "[1, 0]", poles=[-2, -3]).gain
    [5; 6]
    """
    (a, b, c), domain = read_timed({"A": A, "B": B, "C": C}, time, field, var)
    why = Text(FULL, dx=moved("x̂", domain), de=moved("e", domain))
    design = _Design(
        "Full-order observer",
        Triple(a, b, c),
        None,
        domain,
        [step("start", why, show(A=a, B=b, C=c))],
    )
    if modes := design.unstable_modes(a, c):
        return design.refused(modes)
    placed = injection(a, c, poles, domain)
    design.work += placed.steps("A", "C")
    return design.finished(a - placed.gain @ c, placed.gain, a**0, placed)


def reduced_observer(
    A: MatrixLike,
    B: MatrixLike,
    C: MatrixLike,
    *,
    poles: MatrixLike = None,
    time: str = "auto",
    field: str | None = None,
    var: str | None = None,
) -> Observer:
    """An observer of order n − rank C, which estimates only what the output does not give.

    >>> result = reduced_observer("[0, 1; 0, 0]", "[0; 1]", "[1, 0]", poles=-2)
    >>> result.F, result.G, result.H
    ([-2], [1], [-4])
    """
    (a, b, c), domain = read_timed({"A": A, "B": B, "C": C}, time, field, var)
    pick = identity(a._ring, c.shape[0])[independent_columns(c.T), :]
    C1, p, dy = pick @ c, pick.shape[0], moved("x_1", domain)
    R = row_extension(C1, a**0)
    P = stacked(C1, R)
    M = P @ a @ P.inverse()
    blocks = {"A_11": M[:p, :p], "A_12": M[:p, p:], "A_21": M[p:, :p], "A_22": M[p:, p:]}
    A11, A12, A21, A22 = blocks.values()
    why = Text(COORDINATES + DEPENDENT * (p < c.shape[0]))
    start = step(
        "coordinates", why, show(A=a, B=b, C=C1, R=R), show(**blocks, B_1=C1 @ b, B_2=R @ b)
    )
    design = _Design("Reduced-order observer", Triple(a, b, c), None, domain, [start])
    if R.shape[0]:
        design.work.append(step("output", Text(REDUCED, dy=dy)))
    if modes := design.unstable_modes(A22, A12):
        return design.refused(modes)
    placed = injection(A22, A12, poles, domain)
    L = placed.gain
    F, T = A22 - L @ A12, R - L @ C1
    H = A21 - L @ A11 + F @ L
    if R.shape[0]:
        design.work += placed.steps("A_22", "A_12")
        design.work.append(
            step("assemble", Text(NO_DERIVATIVE, dy=dy), show(T=T, F=F, G=T @ b, H=H))
        )
    return design.finished(F, H @ pick, T, placed)


def _combinations(R: Matrix, A: Matrix, C: Matrix) -> tuple[Matrix, Matrix]:
    """One [F, J, P] with R A = F R + J C + P C A, and a basis of what may be added to its rows."""
    known = stacked(R, C, C @ A)
    return coordinates(known.T, (R @ A).T).T, left_null_space(known)


def functional_observer(
    A: MatrixLike,
    B: MatrixLike,
    C: MatrixLike,
    K: MatrixLike,
    *,
    poles: MatrixLike = None,
    time: str = "auto",
    field: str | None = None,
    var: str | None = None,
) -> Observer:
    """An observer of K x alone. It can be of low order, and exist where the state has none.

    >>> A = "[0, 1, 0; 0, 0, 0; 0, 0, 1]"
    >>> functional_observer(A, "[0; 1; 1]", "[1, 0, 0]", "[0, 1, 0]").order
    1
    """
    named = {"A": A, "B": B, "C": C, "K": K}
    (a, b, c, k), domain = read_timed(named, time, field, var, SYSTEM | {"K": "kn"})
    R = row_extension(c, k)
    start = step("rows", Text(ROWS), show(A=a, B=b, C=c, K=k), *[show(R=R)] * bool(R.shape[0]))
    design = _Design("Functional observer", Triple(a, b, c), k, domain, [start])
    while (missing := row_extension(stacked(R, c, c @ a), R @ a)).shape[0]:
        R = stacked(R, missing)
        design.work.append(step("widen", Text(WIDEN), show(R=R)))
    (X, free), r = _combinations(R, a, c), R.shape[0]
    if design.unstable_modes(X[:, :r], free[:, :r]):
        whole = stacked(R, row_extension(stacked(c, R), observability_matrix(a, stacked(c, k))))
        if whole != R:
            design.work += [_combining(X, free, r), step("whole", Text(WHOLE), show(R=whole))]
            (X, free), R, r = _combinations(whole, a, c), whole, whole.shape[0]
    design.work += [_combining(X, free, r)] * bool(r)
    if modes := design.unstable_modes(X[:, :r], free[:, :r]):
        return design.refused(modes)
    placed, p = injection(X[:, :r], free[:, :r], poles, domain), c.shape[0]
    X -= placed.gain @ free
    F, J, P = X[:, :r], X[:, r : r + p], X[:, r + p :]
    if r:
        design.work += placed.steps("F_0", "S")
        design.work.append(step("assemble", Text(ASSEMBLE), show(F=F, J=J, P=P, T=R - P @ c)))
    return design.finished(F, J + F @ P, R - P @ c, placed)


def _combining(X: Matrix, free: Matrix, r: int) -> Step:
    S = free[:, :r] if free.shape[0] else X[:1, :r] * 0
    return step("combine", Text(COMBINE), show(F_0=X[:, :r], S=S))
