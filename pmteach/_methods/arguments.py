"""Reading the arguments that many methods share."""

import re

from pmteach._algebra.matrices import Matrix, polynomial_rows, size
from pmteach._errors import InputError, PmteachError
from pmteach._methods.sides import Side, require_fit
from pmteach._reading import MatrixLike, read_together


def any_matrix(matrix: MatrixLike, field: str | None = None, var: str | None = None) -> Matrix:
    """Read a matrix, and refuse it if it is empty."""
    (M,) = read_together(matrix, field=field, var=var)
    if not all(M.shape):
        raise InputError("The matrix has no entries.")
    return M


def polynomial_matrix(
    matrix: MatrixLike, field: str | None = None, var: str | None = None
) -> Matrix:
    """Read a matrix, and refuse it if it is empty or an entry is not a polynomial."""
    M = any_matrix(matrix, field, var)
    polynomial_rows(M)
    return M


def polynomial_matrices(
    named: dict[str, MatrixLike], field: str | None, var: str | None
) -> dict[str, Matrix]:
    """Read several polynomial matrices into one ring. An error names the one at fault."""
    try:
        read = read_together(*named.values(), field=field, var=var)
    except PmteachError as error:
        error.args = (
            re.sub(r"^Argument (\d)", lambda m: f"In {list(named)[int(m[1]) - 1]}", str(error)),
        )
        raise
    matrices = dict(zip(named, read, strict=True))
    for name, M in matrices.items():
        try:
            polynomial_matrix(M)
        except InputError as error:
            raise InputError(f"In {name}: {error}", cell=error.cell) from None
    return matrices


def pair(
    A: MatrixLike, B: MatrixLike, side: Side, what: str, field: str | None, var: str | None
) -> tuple[Matrix, Matrix]:
    """Two matrices that can have a divisor in common on this side."""
    named = polynomial_matrices({"A": A, "B": B}, field, var)
    require_fit(named, side, what, f'side "{side.opposite.name}"')
    return named["A"], named["B"]


def require_constant(name: str, matrix: Matrix, *, square: bool = False) -> None:
    if not matrix.is_constant():
        raise InputError(f"{name} must be constant, but it depends on {matrix.var}.")
    if square and matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"{name} must be square, but it is {size(matrix)}.")
