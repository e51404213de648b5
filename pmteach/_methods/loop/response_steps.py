"""How the response of one entry is worked out on paper."""

from collections.abc import Iterator
from math import inf

from pmteach._algebra.polynomials import RationalFunction
from pmteach._algebra.roots import nearest_complex
from pmteach._algebra.value import ring_of
from pmteach._explain.blocks import Table
from pmteach._explain.phrases import Formula, Text, equations, joined
from pmteach._explain.steps import Step, step
from pmteach._methods.divisors.obstruction import decimal
from pmteach._methods.systems.partial_fractions import partial_fractions
from pmteach._methods.systems.rational import series
from pmteach._methods.systems.signals import Mode, Signal

SAMPLES_SHOWN = 8

EXPAND = "The transform of the output is $Y = G U$. Expand it in partial fractions."
INVERT = (
    "A term $c/(s − p)^(k+1)$ is the transform of $c t^k e^(p t)/k!$, and a pair of complex poles "
    "gives an oscillation."
)
DIVIDE = (
    "The transform of the output is $Y = G U$. Long division writes it in powers of $1/{z}$, and "
    "the coefficients are the samples."
)
FINAL = "Every pole of ${product}$ is stable, so the final value theorem applies."
UNBOUNDED = "The final value theorem does not apply: $Y$ has a mode that grows without bound."
OSCILLATES = "The final value theorem does not apply: $Y$ has an oscillation that never dies out."


def signal_steps(signal: Signal) -> Iterator[Step]:
    Y = signal.transform
    x = ring_of(Y).gen
    if signal.domain.discrete:
        samples = series(Y, SAMPLES_SHOWN)
        head = [Text("$k$"), *(Text(str(k)) for k in range(SAMPLES_SHOWN))]
        table = Table(head, [[Formula("y_k"), *samples]])
        yield step("divide", Text(DIVIDE, z=x), equations(("Y", Y)), table)
    else:
        yield step("expand", Text(EXPAND), equations(("Y", Y)), partial_fractions(Y)._sum("Y"))
        yield step("invert", Text(INVERT), closed_form(signal))
    if isinstance(signal.limit, RationalFunction):
        template, point = ("({x} − 1) Y", 1) if signal.domain.discrete else ("{x} Y", 0)
        product = Formula(template, x=x)
        name = Formula(
            "y(∞) = lim_({x} → {point}) {product}", x=x.var, point=point, product=product
        )
        yield step("final", Text(FINAL, product=product), equations((name, signal.limit)))
    else:
        yield step("final", Text(UNBOUNDED if signal.limit == inf else OSCILLATES))


def closed_form(signal: Signal) -> Formula:
    """To four digits, with a real term for each pair of complex poles."""
    modes = sorted(signal.settled_modes[0], key=lambda mode: (-float(mode.pole.real), mode.power))
    terms = [term for mode in modes for term in _terms(mode)]
    if not terms:
        return Formula("y(t) = 0")
    signed = [
        ("− " if c < 0 else "+ " * bool(k)) + _product(abs(c), f) for k, (c, f) in enumerate(terms)
    ]
    return joined([Formula("y(t) ≈"), *map(Formula, signed)], " ")


def _terms(mode: Mode) -> Iterator[tuple[float, str]]:
    c, pole = nearest_complex(mode.coefficient), nearest_complex(mode.pole)
    power = {0: "", 1: "t"}.get(mode.power, f"t^{mode.power}")
    envelope = f"{power} exp({_times_t(pole.real)})" if pole.real else power
    if not pole.imag:
        waves = [(c.real, "")]
    else:
        angle = _times_t(pole.imag)
        waves = [(2 * c.real, f" cos({angle})"), (-2 * c.imag, f" sin({angle})")] * (pole.imag > 0)
    yield from ((size, (envelope + wave).strip()) for size, wave in waves if size)


def _times_t(rate: float) -> str:
    return "−" * (rate < 0) + _product(abs(rate), "t")


def _product(size: float, factors: str) -> str:
    number = decimal(complex(size))
    return factors if number == "1" and factors else f"{number} {factors}".strip()
