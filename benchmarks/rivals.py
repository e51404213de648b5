"""The same problems for pmteach, SymPy and SageMath, one system to a process.

Run as a script with a system, a task, an order and a seed, it prints the time and the answer.
"""

import json
import sys
import time
from collections.abc import Callable
from typing import Any

from problems import Coefficients, as_matrix, dense

DEGREE = 3
RUNS = 5
ENOUGH_SECONDS = 3  # a slow system is not run again after this long

# A prepared problem, and how to read the last diagonal entry off its result.
Job = tuple[Callable[[], Any], Callable[[Any], list[str]]]


def pmteach_job(task: str, coefficients: Coefficients) -> Job:
    import pmteach as pm

    M = as_matrix(coefficients)

    def solve() -> Any:
        result = getattr(pm, task)(M)
        return result.form, result.steps  # the transforms are computed with the form

    return solve, lambda result: [str(c) for c in result[0][-1, -1].coefficients()]


def sage_job(task: str, coefficients: Coefficients) -> Job:
    import passagemath_flint  # noqa: F401
    import passagemath_modules  # noqa: F401
    from sage.matrix.constructor import matrix
    from sage.rings.rational_field import QQ

    ring = QQ["s"]
    rows = [[ring(entry) for entry in row] for row in coefficients]

    def solve() -> Any:
        # A new matrix each time, as Sage caches results on it.
        return getattr(matrix(ring, rows), f"{task}_form")(transformation=True)

    return solve, lambda result: [str(c) for c in result[0][-1, -1].monic().list()]


def sympy_job(task: str, coefficients: Coefficients) -> Job:
    from sympy import QQ, Symbol
    from sympy.polys.matrices import DomainMatrix
    from sympy.polys.matrices.normalforms import smith_normal_decomp

    if task != "smith":
        raise NotImplementedError("it has this form over the integers only")
    domain, n = QQ[Symbol("s")], len(coefficients)
    rows = [[domain.ring.from_list(entry[::-1]) for entry in row] for row in coefficients]

    def last_entry(result: Any) -> list[str]:
        return [str(c) for c in reversed(result[0][n - 1, n - 1].element.monic().to_dense())]

    return lambda: smith_normal_decomp(DomainMatrix(rows, (n, n), domain)), last_entry


SYSTEMS = {"pmteach": pmteach_job, "SymPy": sympy_job, "SageMath": sage_job}


def measure(system: str, task: str, order: int, seed: int) -> dict[str, Any]:
    try:
        solve, last_entry = SYSTEMS[system](task, dense(order, DEGREE, seed))
    except ImportError:
        return {"absent": "not installed"}
    except NotImplementedError as reason:
        return {"absent": str(reason)}
    times: list[float] = []
    while len(times) < RUNS and sum(times) < ENOUGH_SECONDS:
        start = time.process_time()
        result = solve()
        times.append(time.process_time() - start)
    return {"seconds": min(times), "answer": last_entry(result)}


if __name__ == "__main__":
    system, task, order, seed = sys.argv[1:]
    print(json.dumps(measure(system, task, int(order), int(seed))))
