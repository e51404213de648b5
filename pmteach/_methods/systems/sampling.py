"""Sampling a continuous plant behind a zero-order hold."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import factorial
from typing import Any

from flint import acb, arb, ctx

from pmteach._algebra.matrices import Matrix
from pmteach._algebra.numeric import as_ball
from pmteach._algebra.order import is_real, sign
from pmteach._algebra.polynomials import Polynomial, RationalFunction
from pmteach._algebra.radicals import narrowed
from pmteach._algebra.substitution import parameters_in
from pmteach._algebra.value import ring_of
from pmteach._errors import InputError, LimitError
from pmteach._explain.blocks import Block
from pmteach._explain.phrases import Formula, Text, equations, readable
from pmteach._explain.results import Result
from pmteach._explain.steps import Check, Step, check, step
from pmteach._methods.arguments import named_matrices, require_digits
from pmteach._methods.stability.domain import CONTINUOUS, domain_of, in_variable
from pmteach._methods.stability.location import located_roots
from pmteach._methods.stability.subject import count_of, require_low_degree
from pmteach._methods.systems.exchange import to_control
from pmteach._methods.systems.hold import held, integrating_part
from pmteach._methods.systems.partial_fractions import partial_fractions
from pmteach._methods.systems.rational import (
    common_denominator,
    leading_coefficients,
    matrix_series,
    require_numbers,
    require_proper,
    series,
)
from pmteach._methods.systems.signals import Signal
from pmteach._reading import MatrixLike

FASTEST = 2000  # for |p T|, so that exp(p T) has a bounded number of digits

DISCRETE_ALREADY = "This is in discrete time already. Give a plant in s."
PERIOD = "The period must be a positive number, such as 0.1, but it is {period}."
TOO_LONG = "The period is over {limit} times a time constant of the plant. Use a shorter one."
ONLY_INTEGRATORS = " Only a plant whose poles are all at 0 can be sampled with parameters."

START = (
    "The hold turns a step into a step. So $G_d$ is the system whose step response is that of $G$ "
    "at the times $k T$. Expand the transform $G/{s}$ of that response."
)
SAMPLE = (
    "A mode $e^(p t)$ has the samples $(e^(p T))^k$, so each pole $p$ moves to $z = e^(p T)$. "
    "Add up the $z$-transforms of the sampled modes, and divide by that of the step, $z/(z − 1)$."
)
ROUNDED = "The exponentials are rounded to {digits}, so the result is approximate.{integrators}"
INTEGRATORS = " The poles at $z = 1$ are exact."


@dataclass(frozen=True, repr=False, eq=False)
class Sampled(Result):
    """The `matrix` in z of a `plant` that is held and sampled every `period`."""

    plant: Matrix
    period: Polynomial
    matrix: Matrix
    _digits: int

    def _as_system(self) -> Matrix:
        return self.matrix

    @property
    def title(self) -> str:
        return "Sampling with a zero-order hold"

    @property
    def exact(self) -> bool:
        return self.plant == integrating_part(self.plant)

    def to_control(self) -> Any:
        """A `control.TransferFunction` with this time step."""
        return to_control(self.matrix, dt=float(self.period))

    def _result(self) -> Formula:
        value, sign = readable(self.matrix)
        return Formula("G_d {sign} {G}", sign=sign if self.exact else "≈", G=value)

    def _derive(self) -> Iterator[Step]:
        s = ring_of(self.plant).gen
        given = equations(("G", self.plant), ("T", self.period))
        expansion = partial_fractions(self.plant / s)._sum(Formula("G/{s}", s=s))
        yield step("start", Text(START, s=s), given, expansion)
        yield step("sample", Text(SAMPLE), self._result())

    def _answer(self) -> Iterator[Block]:
        yield self._result()
        if not self.exact:
            integrates = not common_denominator(self.plant._entries())(0)
            digits = count_of(self._digits, "digit")
            yield Text(ROUNDED, digits=digits, integrators=Text(INTEGRATORS * integrates))

    def _prove(self) -> Iterator[Check]:
        z = ring_of(self.matrix).gen
        count = 2 * common_denominator(self.plant._entries()).degree() + 2
        claim = "The two step responses agree at the first {count} sampling instants{how}."
        how = "" if self.exact else ", to within the rounding"

        def agree() -> bool:
            samples = matrix_series(self.matrix * z / (z - 1), count)
            columns = zip(*(M._entries() for M in samples), strict=True)
            test = self._agrees_exactly if self.exact else self._agrees_nearly
            return all(map(test, self.plant._entries(), columns))

        yield check(Text(claim, count=count, how=how), agree)

    def _agrees_exactly(self, g: RationalFunction, samples: tuple[RationalFunction, ...]) -> bool:
        """The step response is a polynomial in t, whose coefficients the series of g gives."""
        terms = list(enumerate(series(g, g.denominator.degree() + 1)))
        return all(
            y == sum(c * (self.period * k) ** j / factorial(j) for j, c in terms)
            for k, y in enumerate(samples)
        )

    def _agrees_nearly(self, g: RationalFunction, samples: tuple[RationalFunction, ...]) -> bool:
        response = Signal(g / ring_of(g).gen, CONTINUOUS)
        with ctx.workprec(response.settled_modes[1] + 4 * self._digits):
            modes, T = response.modes(), as_ball(self.period).real
            true = [sum((m.at(T * k) for m in modes), acb(0)) for k in range(len(samples))]
            error = max(abs(y - as_ball(e)).mid() for y, e in zip(true, samples, strict=True))
            # The recursion spreads a rounding error, the more so the higher its order.
            allowed = arb(10) ** (2 - self._digits) * arb(6) ** g.denominator.degree()
            return bool(error <= allowed * max(abs(y).mid() for y in true) + arb(2) ** -ctx.prec)

    def _needs_defined(self) -> Iterator[RationalFunction]:
        yield from leading_coefficients(self.plant)


def sample(
    plant: MatrixLike,
    period: MatrixLike,
    *,
    digits: int = 15,
    field: str | None = None,
    var: str | None = None,
) -> Sampled:
    """The zero-order-hold equivalent in z. It is exact if all poles are at 0, and else rounded.

    >>> sample("1/s^2", "T").matrix
    [(T^2*z + T^2)/(2*z^2 - 4*z + 2)]
    >>> sample("1/(s+1)", 1, digits=3).matrix == pm.matrix("0.632/(z - 0.368)")
    True
    """
    require_digits(digits)
    G, T = named_matrices({"G": plant, "the period": period}, field, var).values()
    if domain_of(G, "auto", CONTINUOUS).discrete:
        raise InputError(DISCRETE_ALREADY)
    G, period_value = G._map(narrowed), _period(T)
    require_proper(G, "the plant")
    if ring_of(G).field.characteristic or integrating_part(G) != G:
        require_numbers(G * period_value, "Sampling", ONLY_INTEGRATORS * (G.field[0] == "Q"))
        _require_moderate(common_denominator(G._entries()), period_value)
    return Sampled(G, period_value, in_variable(held(G, period_value, digits), "z"), digits)


def _period(T: Matrix) -> Polynomial:
    value = narrowed(T[0, 0]).numerator if T.shape == (1, 1) and T.is_constant() else None
    is_number = (
        value is not None and not parameters_in(value) and not value._ring.field.characteristic
    )
    if value is None or (is_number and not (is_real(value) and sign(value) > 0)):
        raise InputError(PERIOD.format(period=f"{T!s:.40}".strip("[]")))
    return value


def _require_moderate(denominator: Polynomial, period: Polynomial) -> None:
    require_low_degree(denominator)
    roots = located_roots(denominator, CONTINUOUS)
    if any(abs(root.ball.real * as_ball(period)) > FASTEST for root in roots):
        raise LimitError(TOO_LONG.format(limit=FASTEST))
