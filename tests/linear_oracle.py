"""Least degrees by a linear solve in SymPy, which shares nothing with pmteach's solvers."""

from itertools import product

import sympy
from sympy.polys.matrices import DomainMatrix

GENEROUS = 14  # a degree for the unknown that is not being minimized


def is_solvable(A, B, C, form, degree_x, degree_y):
    """Over QQ, with X and Y of at most these degrees."""
    s = sympy.Symbol(C.var)
    A, B, C = (M.to_sympy() for M in (A, B, C))
    x_first, y_first = form == "XA+YB", form != "AX+BY"

    def terms(M):
        entries = (sympy.Poly(entry, s).terms() for entry in M)
        return {(place, k): c for place, each in enumerate(entries) for (k,), c in each if c}

    columns = []
    for M, first, degree in ((A, x_first, degree_x), (B, y_first, degree_y)):
        shape = (C.rows, M.rows) if first else (M.cols, C.cols)
        for place in product(*map(range, shape)):
            unit = sympy.zeros(*shape)
            unit[place] = 1
            image = terms(unit * M if first else M * unit)
            columns += [
                {(p, k + shift): c for (p, k), c in image.items()} for shift in range(degree + 1)
            ]
    columns.append(terms(C))
    equations = sorted({key for column in columns for key in column})
    if not equations:
        return True
    rows = [[sympy.QQ.convert(column.get(key, 0)) for column in columns] for key in equations]
    _, pivots = DomainMatrix(rows, (len(rows), len(columns)), sympy.QQ).to_sparse().rref()
    return len(columns) - 1 not in pivots


def least_degree(A, B, C, form, minimize):
    """The equation must be solvable. The degree of zero is −1."""

    def is_enough(d):
        degrees = (GENEROUS if minimize == "y" else d, GENEROUS if minimize == "x" else d)
        return is_solvable(A, B, C, form, *degrees)

    return next(filter(is_enough, range(-1, GENEROUS)))
