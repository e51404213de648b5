"""Subspaces of constant vectors, each given by a matrix whose columns are a basis."""

from pmteach._algebra.matrices import Matrix, beside, identity, independent_columns, null_space
from pmteach._algebra.polynomials import Polynomial


def span(M: Matrix) -> Matrix:
    return M[:, independent_columns(M)]


def extension(basis: Matrix, more: Matrix) -> Matrix:
    """Those columns of `more` that extend the span of `basis` as far as they can."""
    n = basis.shape[1]
    return more[:, [j - n for j in independent_columns(beside(basis, more)) if j >= n]]


def completed(basis: Matrix) -> Matrix:
    """An invertible matrix that starts with these columns."""
    return beside(basis, extension(basis, identity(basis._ring, basis.shape[0])))


def preimage(A: Matrix, space: Matrix) -> Matrix:
    """All x with A x in the space."""
    return span(null_space(beside(A, space))[: A.shape[1], :])


def evaluated(p: Polynomial, A: Matrix, start: Matrix | None = None) -> Matrix:
    """p(A) times `start`, by Horner's rule."""
    start = identity(A._ring, A.shape[0]) if start is None else start
    total = start * 0
    for c in reversed(p.coefficients()):
        total = A @ total + start * c
    return total


def orbit(A: Matrix, v: Matrix, count: int) -> list[Matrix]:
    """v, A v, A² v and so on."""
    vectors = [v]
    while len(vectors) < count:
        vectors.append(A @ vectors[-1])
    return vectors


def is_invertible(M: Matrix) -> bool:
    return M.is_constant() and M.shape[0] == M.shape[1] == M.rank()
