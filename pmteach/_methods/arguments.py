"""Reading the arguments that many methods share."""

from pmteach._algebra.matrices import Matrix, polynomial_rows
from pmteach._errors import InputError
from pmteach._reading import MatrixLike
from pmteach._reading import matrix as read_matrix


def polynomial_matrix(
    matrix: MatrixLike, field: str | None = None, var: str | None = None
) -> Matrix:
    """Read a matrix, and refuse it if it is empty or an entry is not a polynomial."""
    M = read_matrix(matrix, field=field, var=var)
    if not all(M.shape):
        raise InputError("The matrix has no entries.")
    polynomial_rows(M)
    return M
