"""The same problems for pmteach, SymPy and SageMath, one system to a process.

Run as a script with a system, a task, a family, an order and a seed, it prints the time and the
answer.
"""

import json
import sys
import time
from collections.abc import Callable
from typing import Any

from problems import FAMILIES, Coefficients, as_matrix

DEGREE = 3
ENOUGH_SECONDS = 0.5  # a job is repeated for this long

# A prepared problem, and how to read monic polynomials off its result: the diagonal of a form.
Job = tuple[Callable[[], Any], Callable[[Any], list[list[Any]]]]


def pmteach_job(task: str, coefficients: Coefficients) -> Job:
    import pmteach as pm

    M = as_matrix(coefficients)

    def solve() -> Any:
        if task == "det":
            return [M.det()]
        if task == "invariants":
            return pm.invariant_polynomials(M)
        result = getattr(pm, task)(M)  # the transforms are computed with the form
        return result.steps and [result.form[k, k] for k in range(M.shape[0])]

    return solve, lambda result: [p.monic().coefficients() for p in result]


def sage_job(task: str, coefficients: Coefficients) -> Job:
    import passagemath_flint  # noqa: F401
    import passagemath_modules  # noqa: F401
    from sage.matrix.constructor import matrix
    from sage.rings.rational_field import QQ

    ring = QQ["s"]
    rows = [[ring(entry) for entry in row] for row in coefficients]
    work = {
        "smith": lambda M: M.smith_form(transformation=True)[0].diagonal(),
        "invariants": lambda M: M.smith_form(transformation=False).diagonal(),
        "hermite": lambda M: M.hermite_form(transformation=True)[0].diagonal(),
        "popov": lambda M: M.popov_form(transformation=True)[0].diagonal(),
        "det": lambda M: [M.det()],
    }[task]
    # A new matrix each time, as Sage caches results on it.
    return lambda: work(matrix(ring, rows)), lambda result: [p.monic().list() for p in result]


def sympy_job(task: str, coefficients: Coefficients) -> Job:
    from sympy import QQ, Symbol
    from sympy.polys.matrices import DomainMatrix
    from sympy.polys.matrices.normalforms import invariant_factors, smith_normal_decomp

    work = {
        "smith": lambda M: smith_normal_decomp(M)[0].diagonal(),
        "invariants": invariant_factors,
        "det": lambda M: [M.det()],
    }.get(task)
    if work is None:
        raise NotImplementedError("it lacks this form for polynomials")
    domain, n = QQ[Symbol("s")], len(coefficients)
    rows = [[domain.ring.from_list(entry[::-1]) for entry in row] for row in coefficients]
    return (
        lambda: work(DomainMatrix(rows, (n, n), domain)),
        lambda result: [p.monic().to_dense()[::-1] for p in result],
    )


SYSTEMS = {"pmteach": pmteach_job, "SymPy": sympy_job, "SageMath": sage_job}


def measure(system: str, task: str, family: str, order: int, seed: int) -> dict[str, Any]:
    try:
        solve, read = SYSTEMS[system](task, FAMILIES[family](order, DEGREE, seed))
    except ImportError:
        return {"absent": "not installed"}
    except NotImplementedError as reason:
        return {"absent": str(reason)}
    times: list[float] = []
    while sum(times) < ENOUGH_SECONDS:
        start = time.process_time()
        result = solve()
        times.append(time.process_time() - start)
    return {"seconds": min(times), "answer": [list(map(str, p)) for p in read(result)]}


if __name__ == "__main__":
    system, task, family, order, seed = sys.argv[1:]
    print(json.dumps(measure(system, task, family, int(order), int(seed))))
