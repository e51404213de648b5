"""Seeded systems with a known structure, hidden by a change of basis, and their NumPy values."""

from dataclasses import replace

import numpy as np
from scipy.linalg import block_diag

import pmteach as pm

# Each field, with an entry that is peculiar to it.
OTHER_FIELDS = [("GF(2)", "1"), ("GF(7)", "3"), ("GF(4)", "a"), ("QQ(i)", "i"), ("QQ(K)", "K")]


def integers(rng, *shape, low=-2, high=2):
    return rng.integers(low, high + 1, shape)


def unimodular(rng, n):
    """A matrix of integers, and its inverse."""
    lower, upper = (
        np.eye(n, dtype=int) + part(integers(rng, n, n, low=-1, high=1), k)
        for part, k in ((np.tril, -1), (np.triu, 1))
    )
    T = rng.permutation(lower @ upper)
    return T, np.rint(np.linalg.inv(T)).astype(int)


def chain(eigenvalues):
    """Cyclic: the last state reaches all the others, and the first shows them."""
    return (np.diag(eigenvalues) + np.eye(len(eigenvalues), k=1)).astype(int)


def diagonal_blocks(*parts):
    return block_diag(*parts).astype(int)


def disguised(rng, A, B, C):
    T, inverse = unimodular(rng, len(A))
    return T @ A @ inverse, T @ B, C @ inverse


def four_parts(seed, modes):
    """A, B and C whose Kalman parts have these modes. No two parts may share one."""
    rng, units = np.random.default_rng(seed), [np.eye(len(m), dtype=int) for m in modes]
    A = diagonal_blocks(*map(chain, modes))
    B = np.vstack([U[:, -1:].sum(1, keepdims=True) * (k < 2) for k, U in enumerate(units)])
    C = np.hstack([U[:1].sum(0, keepdims=True) * (k % 2 == 0) for k, U in enumerate(units)])
    return disguised(rng, A, B, C)


def pencil(seed, slow, fast):
    """E and A with these finite modes and nilpotent blocks, and U and V that hid them."""
    rng, k = np.random.default_rng(seed), sum(fast)
    E = diagonal_blocks(np.eye(len(slow)), *(np.eye(size, k=1) for size in fast))
    A = diagonal_blocks(chain(slow), np.eye(k))
    (U, _), (V, _) = unimodular(rng, len(A)), unimodular(rng, len(A))
    return U @ E @ V, U @ A @ V, U, V


def array(M, at=None):
    """Floats, with the indeterminate at this point."""
    return np.array([float(e) for row in (M if at is None else M(at)) for e in row]).reshape(
        M.shape
    )


def exact(*arrays, **options):
    return [pm.matrix(M, **options) for M in arrays]


def close(a, b):
    return np.shape(a) == np.shape(b) and np.allclose(a, b, rtol=1e-7, atol=1e-7)


def rank(M):
    return np.linalg.matrix_rank(M) if M.size else 0


def krylov(A, B):
    return np.hstack([np.linalg.matrix_power(A, k) @ B for k in range(len(A))])


def transfer_at(point, A, B, C, E=None):
    return C @ np.linalg.solve(point * (np.eye(len(A)) if E is None else E) - A, B)


def with_roots(roots, var="s"):
    return pm.poly("*".join(["1", *(f"({var}-({root}))" for root in roots)]), var=var)


def bumped(M):
    """With 1 added to every entry."""
    return M + pm.matrix([[1] * M.shape[1]] * M.shape[0], field=str(M.field), var=M.var)


def unnoticed(result, *names, **changes):
    """The fields whose change `verify` misses. Each of `names` is a matrix, and is bumped."""
    assert result.verify()
    changes |= {name: bumped(getattr(result, name)) for name in names}
    return [name for name, value in changes.items() if replace(result, **{name: value}).verify()]


def words(result):
    """The whole derivation on one line."""
    return " ".join(result.to_text().split())


def assert_undecided(result):
    text = words(result).lower()
    assert not result
    assert "not decided" in text
    assert [
        claim for claim in ("impossible", "exists.", "exists,", "has no ") if claim in text
    ] == []
    assert result.verify()
