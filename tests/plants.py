"""Seeded plants for the tests, and floating-point views of them."""

import random

import numpy as np

import pmteach as pm

DISTILLATION = "[12.8/(16.7s+1), -18.9/(21s+1); 6.6/(10.9s+1), -19.4/(14.4s+1)]"
SHAPES = [(1, 1), (2, 2), (1, 2), (2, 1), (2, 3), (3, 2)]
POLES = {
    "s": ["s", "s+1", "s+2", "s-1", "2s+1", "s^2+s+1"],
    "z": ["z", "z-1", "2z-1", "2z+1", "z-2", "4z^2+1"],
}


def plant(seed, var="s", shape=None, *, field=None, feedthrough=False):
    """With few distinct poles, so that entries share them. Some are unstable."""
    chance = random.Random(seed)
    m, n = shape or SHAPES[seed % len(SHAPES)]
    poles = chance.sample(POLES[var[0]], 3)

    def entry():
        factors = chance.choices(poles, k=chance.randint(1, 2))
        top = f"{chance.choice([1, 3, -1])}"
        top += f"*(3{var[0]}+({chance.choice([-7, -2, 1, 5])}))" * (len(factors) - 1)
        constant = chance.randint(0, 1) * feedthrough
        return f"{constant}+({top})/({'*'.join(f'({f})' for f in factors)})"

    G = pm.matrix([[entry() for _ in range(n)] for _ in range(m)], field=field, var=var[0])
    return pm.delay_form(G).delayed if var == "z^-1" else G


def floats(M):
    return np.array([[float(entry) for entry in row] for row in M]).reshape(M.shape)


def impulse(G, count):
    """The first samples, shaped (count, outputs, inputs), from SciPy."""
    from scipy.signal import lfilter

    G, pulse = pm.delay_form(G).delayed, np.eye(1, count)[0]

    def samples(g):
        b, a = ([float(c) for c in p.coefficients()] or [0] for p in (g.numerator, g.denominator))
        return lfilter(b, a, pulse)

    return np.array([[samples(g) for g in row] for row in G]).transpose(2, 0, 1)
