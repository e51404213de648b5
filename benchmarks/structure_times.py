"""Minimal bases, Moore-Penrose inverses and Kronecker forms, beside SageMath and SymPy."""

import multiprocessing
import time
from collections.abc import Callable
from random import Random
from statistics import median
from timeit import repeat

import pmteach as pm
from hiding import blocks, hidden
from problems import Coefficients, as_matrix

SEEDS = range(3)
SYMPY_SECONDS = 20
PENCILS = {
    "every kind of block": (
        "L2",
        "L1",
        "L1",
        "T2",
        "[s-2, 1; 0, s-2]",
        "[s, 1; -1, s]",
        "[1, s; 0, 1]",
        "1",
    ),
    "a large regular part": ("L1", "L1", *[f"[s-{k}, 1; 3, s+1]" for k in range(6)]),
}


def wide(m: int, n: int, degree: int, seed: int) -> Coefficients:
    chance = Random(seed)
    return [
        [[chance.randint(-9, 9) for _ in range(degree + 1)] for _ in range(n)] for _ in range(m)
    ]


def best(work: Callable[[], object]) -> float:
    return min(repeat(work, number=1, repeat=3, timer=time.process_time))


def sage_kernel(coefficients: Coefficients) -> float:
    import passagemath_flint  # noqa: F401
    import passagemath_modules  # noqa: F401
    from sage.matrix.constructor import matrix
    from sage.rings.rational_field import QQ

    ring = QQ["s"]
    rows = [[ring(entry) for entry in row] for row in coefficients]
    found = []
    seconds = best(lambda: found.append(matrix(ring, rows).minimal_kernel_basis(row_wise=False)))
    ours = pm.kernel(as_matrix(coefficients), side="right").indices
    assert tuple(sorted(found[0].column_degrees())) == ours
    return seconds


def sympy_pinv(coefficients: Coefficients) -> float:
    import sympy

    M = as_matrix(coefficients).to_sympy()
    M = M.subs({x: sympy.Symbol(x.name, real=True) for x in M.free_symbols})
    start = time.process_time()
    M.pinv().applyfunc(sympy.cancel)
    return time.process_time() - start


def time_structure() -> None:
    print("\nStructure, with steps: the median of three problems")
    kernels, inverses = ([wide(*size, seed) for seed in SEEDS] for size in ((8, 10, 3), (3, 4, 2)))
    ours = median(best(lambda M=as_matrix(c): pm.kernel(M, side="right").steps) for c in kernels)  # noqa: B008
    try:
        theirs = median(map(sage_kernel, kernels))
        rival = f"SageMath {theirs * 1000:.0f} ms, {theirs / ours:.1f}× as long"
    except ImportError:
        rival = "SageMath is not installed"
    print(f"  {'8×10 kernel of degree 3':42} {ours * 1000:6.1f} ms   {rival}")

    ours = median(best(lambda M=as_matrix(c): pm.moore_penrose(M).steps) for c in inverses)  # noqa: B008
    with multiprocessing.Pool(1) as pool:
        try:
            theirs = pool.apply_async(sympy_pinv, inverses[:1]).get(SYMPY_SECONDS)
            rival = f"SymPy {theirs * 1000:.0f} ms, {theirs / ours:.0f}× as long"
        except multiprocessing.TimeoutError:
            rival = f"SymPy has no answer in {SYMPY_SECONDS} s"
    print(f"  {'3×4 Moore-Penrose inverse of degree 2':42} {ours * 1000:6.1f} ms   {rival}")

    pencils = {
        name: [hidden(blocks(*parts), seed) for seed in SEEDS] for name, parts in PENCILS.items()
    }
    pencils["dense"] = [as_matrix(wide(14, 16, 1, seed)) for seed in SEEDS]
    for name, some in pencils.items():
        assert {P.shape for P in some} == {(14, 16)}
        ours = median(best(lambda P=P: pm.kronecker(P).steps) for P in some)
        print(f"  {'14×16 Kronecker form, ' + name:42} {ours * 1000:6.1f} ms")
