"""Reading the systems of python-control, which is never imported here."""

from collections.abc import Callable
from typing import Any

from pmteach._algebra.blocks import pencil
from pmteach._algebra.hidden import find_hidden_modes, with_hidden_modes
from pmteach._algebra.matrices import Matrix, from_rows, unify
from pmteach._algebra.polynomials import Polynomial
from pmteach._algebra.value import ring_of
from pmteach._reading import building
from pmteach._reading.places import NOWHERE, wrong

Reader = Callable[[Any, str], Matrix]


def transfer_matrix(system: Any, read: Reader) -> Matrix:
    """In z if the system has a time step, and otherwise in s. The step itself is not kept."""
    kinds = {cls.__name__ for cls in type(system).__mro__}
    if not kinds & {"StateSpace", "TransferFunction"}:
        raise wrong(
            f"A {type(system).__name__} has no transfer matrix to read. "
            "Give a TransferFunction or a StateSpace."
        )
    building.check_shape(system.noutputs, system.ninputs, NOWHERE)
    var = "z" if system.dt else "s"
    if "StateSpace" in kinds:
        if not system.nstates:
            return read(system.D, var)
        A, B, C, D = unify(*(read(M, var) for M in (system.A, system.B, system.C, system.D)))
        G = C @ pencil(A).inverse() @ B + D
        return with_hidden_modes(G, find_hidden_modes(A, B, C, G))

    def polynomial(coefficients: Any) -> Polynomial:
        row = read(coefficients[::-1], var)
        return ring_of(row).from_coefficients(c.numerator for c in row._entries())

    pairs = (zip(*rows, strict=True) for rows in zip(system.num, system.den, strict=True))
    return from_rows([[polynomial(n) / polynomial(d) for n, d in row] for row in pairs])
