"""One link of a chain: whether a matrix follows from the one before, and how."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import prod

from pmteach._algebra.blocks import block_diagonal, diagonal
from pmteach._algebra.matrices import Matrix, size, zeros
from pmteach._algebra.polynomials import RationalFunction
from pmteach._algebra.value import ring_of
from pmteach._explain.operations import Operation
from pmteach._explain.phrases import Cell, Text
from pmteach._methods.forms.hermite import hermite
from pmteach._methods.forms.invariants import invariant_polynomials
from pmteach._methods.systems.rational import common_denominator
from pmteach._practice.mistakes.search import Route, routes
from pmteach._practice.mistakes.slips import Slip, likeliest

MOST_NAMED = 8  # operations: a longer list would not be the student's own
SUSPICIOUS = 3.5  # a slip that is this likely deserves a word, even in a sound step

UNNAMED = "The operations cannot be named, but the step is sound: {reason}."
DOUBT = "{sound} It may be sound only by luck, so compare it with this. {slip}"
BLOCK = "It goes on with the lower right block of the matrix before. {rest}"
RESHAPED = "It is {new}, but the matrix before is {old}. Operations never change the shape."
INVARIANTS = (
    "The invariant polynomials have changed from ${old}$ to ${new}$, which no operation can do."
)
RANK = "The rank has changed from {old} to {new}, which no operation can do."
OTHER_SIDE = "The Hermite form by {by} has changed, which no operation on {by} can do."
NO_GUESS = "No single slip explains that. Type the matrices between the two, to narrow it down."


@dataclass(frozen=True, repr=False)
class Link:
    """Whether a step is `sound`, and its `operations` if they can be named."""

    sound: bool
    operations: tuple[Operation, ...] | None
    _text: Text
    _slip: Slip | None = None

    @property
    def message(self) -> str:
        return str(self._text)

    def __repr__(self) -> str:
        return self.message


def difference(A: Matrix, B: Matrix, directions: Sequence[str]) -> Text | None:
    """The proof that no operations lead from A to B, if none do. This alone condemns a step."""
    old, new = _invariants(A, B)
    if len(old) != len(new):
        return Text(RANK, old=len(old), new=len(new))
    if old != new:
        return Text(INVARIANTS, old=old, new=new)
    if len(directions) == 1 and not _one_sided(A, B, *directions):
        return Text(OTHER_SIDE, by=directions[0])
    return None


def cleared(*matrices: Matrix) -> tuple[RationalFunction, list[Matrix]]:
    """A common denominator, and the matrices times it. Operations do not notice the factor."""
    d = common_denominator(entry for M in matrices for entry in M._entries())
    return d, [M * d for M in matrices]


def _invariants(A: Matrix, B: Matrix) -> list[list[RationalFunction]]:
    d, pair = cleared(A, B)
    return [[e / d for e in invariant_polynomials(M)] for M in pair]


def _one_sided(A: Matrix, B: Matrix, by: str) -> bool:
    first, second = (hermite(M, by=by).form for M in cleared(A, B)[1])
    return first == second


def link_between(A: Matrix, B: Matrix, directions: Sequence[str]) -> Link:
    if A.shape != B.shape:
        return _reshaped(A, B, directions)
    if A == B:
        return Link(True, (), Text("Nothing has changed."))
    proof = difference(A, B, directions)
    tried: list[Route] = []
    for route in routes(A, B, directions):
        if not route.off:
            return _named(route.operations)
        if proof and len(route.operations) > 5:
            break
        tried.append(route)
    slip = likeliest(A, B, tried, directions)
    if proof:
        slip = slip or _fraction(A, B)
        first, second = (slip.text, proof) if slip else (proof, Text(NO_GUESS))
        return Link(False, None, Text("{a} {b}", a=first, b=second), slip)
    link = _by_equivalence(A, B, directions)
    if slip and slip.cost <= SUSPICIOUS:
        return replace(link, _text=Text(DOUBT, sound=link._text, slip=slip.text))
    return link


def _named(operations: tuple[Operation, ...]) -> Link:
    template = "It follows by ${ops}$" + (", in this order." if len(operations) > 1 else ".")
    return Link(True, operations, Text(template, ops=operations))


def _by_equivalence(A: Matrix, B: Matrix, directions: Sequence[str]) -> Link:
    for by in directions:
        first, second = (hermite(M, by=by) for M in cleared(A, B)[1])
        if first.form != second.form:
            continue
        undo = second.transform.inverse()
        T = undo @ first.transform if by == "rows" else (first.transform @ undo).T
        operations = _factors(T, by)
        if len(operations) <= MOST_NAMED:
            return _named(operations)
        reason = Text("both matrices have the same Hermite form by {by}", by=by)
        return Link(True, None, Text(UNNAMED, reason=reason))
    reason = Text("both matrices have the same Smith form")
    return Link(True, None, Text(UNNAMED, reason=reason))


def _factors(T: Matrix, by: str) -> tuple[Operation, ...]:
    """Operations that make I into T: those that reduce T to I, undone from the last."""
    reduction = hermite(T, strategy="short").operations
    return tuple(replace(operation.inverse(), by=by) for operation in reversed(reduction))


def _fraction(A: Matrix, B: Matrix) -> Slip | None:
    places = [
        Cell(i, j) for i, row in enumerate(B) for j, e in enumerate(row) if not e.is_polynomial()
    ]
    if not (places and A.is_polynomial()):
        return None
    text = Text("The entry {e} at {cell} is not a polynomial.", e=B[places[0]], cell=places[0])
    return Slip("not-polynomial", text, 0, cell=places[0])


def _reshaped(A: Matrix, B: Matrix, directions: Sequence[str]) -> Link:
    """On paper one often drops a corner that is finished, or rows of zeros."""
    k, ring = A.shape[0] - B.shape[0], ring_of(A)
    cornered = k > 0 and A.shape[1] - B.shape[1] == k
    if cornered and block_diagonal(ring, [A[:k, :k], A[k:, k:]]) == A:
        link = link_between(A[k:, k:], B, directions)
        if link.sound or not any(difference(A, M, directions) is None for M in _restored(A, B)):
            return replace(link, operations=None, _text=Text(BLOCK, rest=link._text))
    if any(difference(A, M, directions) is None for M in _restored(A, B)):
        reason = Text("it is equivalent to the matrix before, with a finished part left out")
        return Link(True, None, Text(UNNAMED, reason=reason))
    text = Text(RESHAPED, new=size(B), old=size(A))
    return Link(False, None, text, Slip("shape", text, 0))


def _restored(A: Matrix, B: Matrix) -> Iterator[Matrix]:
    """B with the zeros, or the corner, that would give it the shape and the determinant of A."""
    ring, (m, n) = ring_of(A), (a - b for a, b in zip(A.shape, B.shape, strict=True))
    if min(m, n) < 0:
        return
    yield block_diagonal(ring, [B, zeros(ring, m, n)])
    old, new = _invariants(A, B)
    if m == n <= len(old):
        first = old[: m - 1]
        last = prod(old, start=ring.gen**0) / prod([*first, *new], start=ring.gen**0)
        if last.is_polynomial() or not A.is_polynomial():
            yield block_diagonal(ring, [diagonal([*first, last]), B])
