"""The zero-order-hold equivalent: exact for integrators, and otherwise rounded from balls."""

from collections.abc import Iterator, Sequence
from math import factorial, prod

from flint import acb, acb_mat, acb_poly, ctx

from pmteach._algebra.factoring import irreducible_factors, multiplicity
from pmteach._algebra.matrices import Matrix, as_matrix, beside, from_rows, identity, stacked, zeros
from pmteach._algebra.notations import rounded
from pmteach._algebra.numeric import as_ball
from pmteach._algebra.order import precisions
from pmteach._algebra.polynomials import Polynomial, RationalFunction
from pmteach._algebra.value import ring_of
from pmteach._methods.stability.domain import CONTINUOUS
from pmteach._methods.stability.location import located_roots
from pmteach._methods.stability.spectral_rounded import is_settled
from pmteach._methods.systems.fractions import pole_polynomial, right_fraction
from pmteach._methods.systems.partial_fractions import principal_part
from pmteach._methods.systems.rational import polynomial_part
from pmteach._methods.systems.realization import Realization, realize
from pmteach._reading import poly

SPARE_DIGITS = 15  # for what cancels when B is worked out from the rounded A


def integrating_part(G: Matrix) -> Matrix:
    """The feedthrough and the poles at s = 0."""
    return polynomial_part(G) + principal_part(G, ring_of(G).gen)


def held(G: Matrix, period: Polynomial, digits: int) -> Matrix:
    exact = _held_exactly(integrating_part(G), period)
    if (rest := G - integrating_part(G)).is_zero():
        return exact
    N = right_fraction(G)[0]
    if N(0).rank() < N.rank():  # a zero at s = 0 must become one at z = 1, and not just near it
        system = realize(rest, form="controller")
        return exact + _held_states(system, period, digits + SPARE_DIGITS, keep_gain=True)
    by_entries = G._map(lambda g: _held_entry(g, period, digits))
    if 1 in G.shape or pole_polynomial(by_entries).degree() <= pole_polynomial(G).degree():
        return by_entries
    # Rounded one by one, the entries no longer share their states. So round the states instead.
    return exact + _held_states(realize(rest, form="controller"), period, digits)


def _augmented(system: Realization) -> Matrix:
    """Times the period, its exponential holds the discrete A and B side by side."""
    top = beside(system.A, system.B)
    return stacked(top, zeros(ring_of(top), system.B.shape[1], top.shape[1]))


def _in_z(A: Matrix, B: Matrix, C: Matrix) -> Matrix:
    z = poly("z")
    return C @ (identity(ring_of(z), A.shape[0]) * z - A).inverse() @ B


def _held_exactly(G: Matrix, period: Polynomial) -> Matrix:
    """With all poles at 0, the series of the exponential ends."""
    system = realize(G, form="controller")
    constant = system.D + zeros(ring_of(poly("z")), *G.shape)
    if not (n := system.order):
        return constant
    M = _augmented(system) * period
    E = sum((M**k / factorial(k) for k in range(1, n + 1)), M**0)
    return _in_z(E[:n, :n], E[:n, n:], system.C) + constant


def _exponential(system: Realization, period: Polynomial) -> tuple[acb_mat, acb_mat]:
    n = system.order
    rows = (_balls(_augmented(system)) * as_ball(period)).exp().tolist()[:n]
    return acb_mat([row[:n] for row in rows]), acb_mat([row[n:] for row in rows])


def _balls(M: Matrix) -> acb_mat:
    return acb_mat([[as_ball(entry) for entry in row] for row in M])


def _enough_precision(digits: int) -> Iterator[int]:
    return precisions(4 * digits + 128)


def _held_states(
    system: Realization, period: Polynomial, digits: int, *, keep_gain: bool = False
) -> Matrix:
    for bits in _enough_precision(digits):
        with ctx.workprec(bits):
            pair = _exponential(system, period)
            if all(is_settled(c, digits) for M in pair for c in M.entries()):
                A, B = (
                    from_rows([[rounded(c, digits, "z") for c in row] for row in M.tolist()])
                    for M in pair
                )
                break
    if keep_gain:
        B = (A - A**0) @ system.A.inverse() @ system.B
    return _in_z(A, B, system.C)


def _held_entry(g: RationalFunction, period: Polynomial, digits: int) -> RationalFunction:
    if as_matrix(g) == integrating_part(as_matrix(g)):
        return _held_exactly(as_matrix(g), period)[0, 0]
    system = realize(g)
    factors = [(f, multiplicity(f, g.denominator)) for f in irreducible_factors(g.denominator)]
    for bits in _enough_precision(digits):
        with ctx.workprec(bits):
            images = [(_image(f, period), k) for f, k in factors]
            top = _numerator(system, period, prod((f**k for f, k in images), start=acb_poly([1])))
            balls: Sequence[acb_poly] = [top, *(f for f, _ in images)]
            if all(is_settled(c, digits) for p in balls for c in p.coeffs()):
                # Each factor is rounded by itself, so that a repeated or shared pole stays one.
                bottom = prod(
                    (rounded(f, digits, "z").power(k) for f, k in images), start=poly("1")
                )
                numerator = rounded(top, digits, "z")
                break
    return numerator / bottom


def _image(f: Polynomial, period: Polynomial) -> acb_poly:
    """The monic polynomial with a root exp(p T) for each root p of f."""
    roots = located_roots(f, CONTINUOUS, ctx.prec)
    return acb_poly.from_roots([(root.ball * as_ball(period)).exp() for root in roots])


def _numerator(system: Realization, period: Polynomial, denominator: acb_poly) -> acb_poly:
    """The denominator times the series of the discrete Markov parameters."""
    A, B = _exponential(system, period)
    C, n = _balls(system.C), system.order
    parameters: list[acb] = [as_ball(system.D[0, 0])]
    for _ in range(n):
        parameters.append((C * B)[0, 0])
        B = A * B
    return acb_poly((denominator * acb_poly(parameters[::-1])).coeffs()[n:])
