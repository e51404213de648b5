"""The roots of an irreducible polynomial: exactly where they are simple to write, or as numbers."""

from flint import acb, acb_poly, ctx

from pmteach._algebra.fields import MAX_RADICAND, make_field
from pmteach._algebra.numeric import as_ball, as_fraction, height
from pmteach._algebra.polynomials import Polynomial
from pmteach._algebra.rings import make_ring
from pmteach._algebra.surds import split_square
from pmteach._budget import tick
from pmteach._errors import LimitError


def exact_roots(f: Polynomial) -> tuple[Polynomial, ...]:
    """The roots of a monic irreducible f, if they need at most the root of a rational number.

    >>> exact_roots(pm.poly("s^2 + 2s + 5")), exact_roots(pm.poly("s^3 - 2"))
    ((-1 + 2*i, -1 - 2*i), ())
    """
    if f.degree() == 1:
        return (-f.coefficient(0),)
    if f.degree() != 2 or f._ring.field.characteristic:
        return ()
    centre = -f.coefficient(1) // 2
    square = as_fraction(centre * centre - f.coefficient(0))
    if not square or abs(square.numerator * square.denominator) >= MAX_RADICAND:
        return ()
    outside, radicand = split_square(square.numerator * square.denominator)
    try:
        ring = make_ring(f._ring.field.join(make_field(radicands=[radicand])), f.var)
    except LimitError:  # the field has as many roots as it may
        return ()
    offset = ring.root(radicand) * outside // square.denominator
    return centre + offset, centre - offset


def has_complex_values(p: Polynomial) -> bool:
    field = p._ring.field
    return not field.characteristic and not field.parameters


def complex_roots(f: Polynomial) -> list[complex]:
    """The roots of an irreducible f with numbers as its coefficients, to double precision."""
    precision = 128 + 4 * height(f)
    while True:
        tick()
        with ctx.workprec(precision):
            try:
                balls = acb_poly([as_ball(c) for c in f.coefficients()]).roots(2.0**-70, precision)
                return sorted(map(_rounded, balls), key=lambda z: (z.real, -z.imag))
            except ValueError:  # the roots are too close to tell apart at this precision
                precision *= 2


def _rounded(ball: acb) -> complex:
    real, imaginary = (0 if part.contains(0) else float(part) for part in (ball.real, ball.imag))
    return complex(real, imaginary)
