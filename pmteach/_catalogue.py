"""Every method that gives a derivation. The Explorer, the command line and the tests read this."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from inspect import signature

from pmteach._algebra.matrices import DIRECTIONS
from pmteach._explain.results import Result
from pmteach._methods.design.deadbeat import CONTROLS, deadbeat
from pmteach._methods.design.decouple import decouple
from pmteach._methods.design.inverse import min_delay_inverse
from pmteach._methods.design.least_squares import least_squares
from pmteach._methods.design.place_poles import place_poles
from pmteach._methods.design.tracking import LOOPS
from pmteach._methods.design.wishes import MODELS
from pmteach._methods.design.youla import youla
from pmteach._methods.divisors.completion import complete, doubly_coprime
from pmteach._methods.divisors.division import divide, least_remainder
from pmteach._methods.divisors.encoder import encoder
from pmteach._methods.divisors.euclid import euclid
from pmteach._methods.divisors.factorization import prime_factorization
from pmteach._methods.divisors.greatest import common_divisor, greatest_divisor
from pmteach._methods.divisors.multiple import common_multiple
from pmteach._methods.divisors.primeness import TESTS, coprime, prime
from pmteach._methods.divisors.remainder_theorem import cayley_hamilton, remainder_theorem
from pmteach._methods.equations.diophantine import FORMS, MINIMIZE, diophantine
from pmteach._methods.equations.steering import steer
from pmteach._methods.forms.hermite import hermite
from pmteach._methods.forms.invariants import determinantal_divisors
from pmteach._methods.forms.popov import popov
from pmteach._methods.forms.reduced import REDUCED_RINGS, reduced
from pmteach._methods.forms.search import STRATEGIES
from pmteach._methods.forms.smith import smith
from pmteach._methods.forms.unimodular import unimodular
from pmteach._methods.loop.feedback import feedback
from pmteach._methods.loop.response import response
from pmteach._methods.loop.stimulus import NAMED
from pmteach._methods.rings.choice import RINGS
from pmteach._methods.sides import SIDES
from pmteach._methods.stability.bilinear import bilinear
from pmteach._methods.stability.domain import TIMES
from pmteach._methods.stability.gain_range import stable_range
from pmteach._methods.stability.hurwitz import hurwitz
from pmteach._methods.stability.jury import jury
from pmteach._methods.stability.norm import quadratic_norm
from pmteach._methods.stability.region import stable_region
from pmteach._methods.stability.routh import routh
from pmteach._methods.stability.schur_cohn import schur_cohn
from pmteach._methods.stability.spectral import spectral_factor
from pmteach._methods.stability.split import stable_split
from pmteach._methods.stability.valuations import VALUATIONS
from pmteach._methods.statespace.analysis.pairs import controllable, observable, reachable
from pmteach._methods.structure.divisors import elementary_divisors, smith_mcmillan_at_infinity
from pmteach._methods.structure.equivalence import divisor_equivalent, extended_equivalent
from pmteach._methods.structure.frobenius import frobenius
from pmteach._methods.structure.hermitian import hermitian_factorization
from pmteach._methods.structure.inverses import METHODS as INVERSIONS
from pmteach._methods.structure.inverses import drazin, moore_penrose
from pmteach._methods.structure.jordan import jordan
from pmteach._methods.structure.kernel import METHODS as KERNEL_METHODS
from pmteach._methods.structure.kernel import RESULTANTS, kernel
from pmteach._methods.structure.kronecker import kronecker, weierstrass
from pmteach._methods.structure.linearize import ORDERS, linearize
from pmteach._methods.structure.minimal import cyclic, minimal_polynomial
from pmteach._methods.structure.pairs import forward_backward, jordan_pairs
from pmteach._methods.structure.similarity import similar
from pmteach._methods.structure.strict import strictly_equivalent
from pmteach._methods.systems.delay import delay_form
from pmteach._methods.systems.fractions import fraction
from pmteach._methods.systems.markov import markov
from pmteach._methods.systems.mcmillan import smith_mcmillan
from pmteach._methods.systems.partial_fractions import partial_fractions
from pmteach._methods.systems.properness import properness
from pmteach._methods.systems.realization import FORMS as REALIZATIONS
from pmteach._methods.systems.realization import realize
from pmteach._methods.systems.sampling import sample
from pmteach._methods.systems.transfer import transfer

KUCERA = "[z^3-z, 0; 1-z^3, 1-z^2; z^5+z^3-z^2, z+z^4]"  # example 1.1 of Kučera (1974)


@dataclass(frozen=True)
class Method:
    """Besides its inputs and options, every function takes `field` and `var`."""

    function: Callable[..., Result]
    title: str
    inputs: Mapping[str, str]  # the name of each, with an example
    options: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # the default first
    example_field: str | None = None
    usual_var: str = ""  # what the method assumes, where the inputs do not show it
    optional: tuple[str, ...] = ()  # arguments after the inputs, each a name that can be inferred
    # Options that take any value of a type. One that is also in `options` has those as suggestions.
    settings: Mapping[str, type] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return self.function.__name__

    def default(self, option: str) -> str:
        value = signature(self.function).parameters[option].default
        return "automatic" if value is None else str(value)

    def example(self, **options: str) -> Result:
        return self.function(*self.inputs.values(), field=self.example_field, **options)


_STRATEGY = {"strategy": STRATEGIES}
_ONE_SIDED = {"by": DIRECTIONS, **_STRATEGY}
_SIDE = {"side": SIDES}
_TIME = {"time": TIMES}
_TEST = {**_SIDE, "test": tuple(TESTS)}
# Square, so that both sides fit. The first pair has a common divisor on each side.
_WITH_DIVISOR = {"A": "[s^2, s; 0, s]", "B": "[s, s; 1, s+1]"}
_COPRIME = {"A": "[s, 1; 0, s+1]", "B": "[1, 0; s, s+2]"}
_PLANT = {"G": "[1/(s+1), 1/(s+1); 0, (s-1)/((s+1)(s+2))]"}
_SAMPLED = {"P": "z^-1*(1+0.5z^-1)/((1-z^-1)(1-0.5z^-1))"}
_RING = {"ring": RINGS}
_AT = {"at": str}
_DEFECTIVE = {"A": "[3, 1, -1; -1, 1, 1; 0, 0, 2]"}
_WITH_INFINITY = {"M": "[1, s^2; 0, s+1]"}
_SYSTEM = {"A": "[1, 1, 0; 0, 1, 0; 0, 0, 0]", "B": "[0; 1; 0]"}

METHODS = (
    Method(
        smith, "Smith form, with its transforms", {"M": KUCERA}, _STRATEGY | _RING, settings=_AT
    ),
    Method(
        determinantal_divisors,
        "Invariant polynomials from the gcds of minors",
        {"M": "[s, s^2, 0; s, s, s^2+s]"},
    ),
    Method(
        hermite, "Hermite form", {"M": "[s, 1, s+1; s^2+1, s, 1]"}, _ONE_SIDED | _RING, settings=_AT
    ),
    Method(popov, "Popov form", {"M": "[s^2, s^2+1; s, s+2]"}, _ONE_SIDED),
    Method(
        reduced,
        "Row- or column-reduced form",
        {"M": "[s^2+1, s^3; s, s^2+2]"},
        _ONE_SIDED | {"ring": REDUCED_RINGS},
    ),
    Method(
        unimodular,
        "Unimodularity, and a product of elementary matrices",
        {"M": "[s+1, s; s+2, s+1]"},
        _STRATEGY,
    ),
    Method(
        euclid, "Euclid's algorithm, with the Bézout pair", {"a": "s^3-3s^2+3s-1", "b": "s^2+s+1"}
    ),
    Method(
        divide, "Matrix division", {"A": "[s^3+1, s^2; s, s^2+2]", "B": "[s+1, 2; 1, s]"}, _SIDE
    ),
    Method(
        least_remainder,
        "Division of a vector by a reduced matrix",
        {"A": "[s^3+s; s^2+1; s^2]", "B": "[s, 1; 1, 0; 0, 1]"},
        _SIDE,
    ),
    Method(
        remainder_theorem,
        "Generalized Bézout theorem",
        {"P": "[s^2, s; 1, s^2+1]", "A": "[1, 2; 0, 3]"},
        _SIDE,
    ),
    Method(cayley_hamilton, "Cayley-Hamilton theorem", {"A": "[1, 2; 3, 4]"}),
    Method(
        greatest_divisor, "Greatest divisor of one matrix", {"M": "[s, s^2, 0; 1, 1, s-1]"}, _SIDE
    ),
    Method(common_divisor, "Greatest common divisor, with cofactors", _WITH_DIVISOR, _SIDE),
    Method(common_multiple, "Least common multiple", _WITH_DIVISOR, _SIDE),
    Method(
        prime_factorization,
        "M = L C R with L and R prime",
        {"M": "[s, s^2, s; s^2+s, s^3+s^2, s^2+s]"},
    ),
    Method(
        prime,
        "Primeness of one matrix",
        {"M": "[s, 1, 0; 0, s+1, s^2]"},
        _TEST | _RING,
        settings=_AT,
    ),
    Method(coprime, "Coprimeness of two matrices", _WITH_DIVISOR, _TEST | _RING, settings=_AT),
    Method(complete, "Completion to a unimodular matrix", {"M": "[s^2, s+1, s]"}),
    Method(doubly_coprime, "Doubly coprime identity", _COPRIME, _SIDE),
    Method(
        encoder,
        "FIR inverse and parity check of an encoder",
        {"G": "[1+d+d^2, 1+d^2]"},
        example_field="GF(2)",
    ),
    Method(reachable, "PBH test of reachability", _SYSTEM, usual_var="z"),
    Method(controllable, "PBH test of controllability to zero", _SYSTEM, usual_var="z"),
    Method(
        observable,
        "PBH test of observability",
        {"A": "[0, 1; -2, -3]", "C": "[1, 1]"},
        usual_var="z",
    ),
    Method(
        steer,
        "Inputs that reach a target state",
        {"A": "[1, 1; 0, 1]", "B": "[0; 1]", "target": "[3; 1]"},
        usual_var="z",
    ),
    Method(
        diophantine,
        "Diophantine equation",
        {**_COPRIME, "C": "[s^2, 0; 1, s+3]"},
        {"form": FORMS, "minimize": MINIMIZE, **_RING},
        settings=_AT,
    ),
    Method(routh, "Routh table", {"p": "s^5+2s^4+3s^3+6s^2+5s+3"}),
    Method(hurwitz, "Hurwitz determinants", {"p": "s^4+2s^3+4s^2+3s+1"}),
    Method(jury, "Jury table", {"p": "z^3-1.2z^2+0.5z-0.1"}),
    Method(
        schur_cohn,
        "Schur-Cohn table over a field with a valuation",
        {"p": "4-4z^-1+z^-2"},
        {"valuation": VALUATIONS},
    ),
    Method(bilinear, "Bilinear map between z and s", {"p": "2z^3-z^2+z-1"}, _TIME),
    Method(
        stable_range,
        "Stable range of a parameter",
        {"p": "s^3+3s^2+2s+K"},
        _TIME,
        optional=("parameter",),
    ),
    Method(stable_region, "Stable region of two parameters", {"p": "s^3+2s^2+(1+Kp)s+Ki"}, _TIME),
    Method(
        stable_split,
        "Stable and unstable factors",
        {"M": "[z-2, 1; 0, 2z-1]"},
        {**_SIDE, "valuation": VALUATIONS, **_TIME},
    ),
    Method(
        spectral_factor,
        "Spectral factor",
        {"M": "[z-2, 1; 0, 2z-1]"},
        {"side": SIDES[::-1], **_TIME},
        settings={"digits": int},
    ),
    Method(quadratic_norm, "Quadratic norm", {"G": "(z+1)/(z^2-z+0.5)"}, _TIME),
    Method(smith_mcmillan, "Smith-McMillan form, poles and zeros", _PLANT),
    Method(fraction, "Coprime fraction", _PLANT, _SIDE),
    Method(properness, "Properness", {"G": "[s^2/(s+1), 1/s; 1, (s+2)/(s+1)]"}),
    Method(partial_fractions, "Partial fractions", {"G": "(s+3)/(s^2 (s+1))"}),
    Method(markov, "Markov parameters", {"G": "z/(z^2-z-1)"}, settings={"count": int}),
    Method(delay_form, "Conversion between z and its delay", {"G": "(z+1)/(z^2 (z-0.5))"}),
    Method(realize, "Minimal realization", _PLANT, {"form": REALIZATIONS}),
    Method(
        transfer,
        "Transfer matrix of a state-space system",
        {"A": "[0, 1; -2, -3]", "B": "[0; 1]", "C": "[1, 0; 1, 1]", "D": "[0; 0]"},
    ),
    Method(
        sample,
        "Sampling with a zero-order hold",
        {"G": "1/(s(s+1))", "period": "1"},
        settings={"digits": int},
    ),
    Method(feedback, "Closed loop", {"P": "1/(s(s+1))", "C": "(7s+8)/(s+5)"}),
    Method(
        response,
        "Response in time",
        {"G": "2/(s^2+2s+2)"},
        {"input": NAMED},
        settings={"input": str, "t": float},
    ),
    Method(
        place_poles,
        "Pole placement",
        {"P": "1/(s(s+1))", "characteristic": "(s+2)^4"},
        {"model": MODELS},
        settings={"model": str},
    ),
    Method(youla, "All stabilizing controllers", {"P": "1/(s(s-1))"}),
    Method(
        deadbeat,
        "Deadbeat control",
        _SAMPLED,
        {"reference": ("step", "ramp"), "control": CONTROLS, "loop": LOOPS},
        settings={"reference": str},
    ),
    Method(
        least_squares,
        "Least-squares control",
        {"P": "z^-1*(1-2z^-1)/(1-0.5z^-1)"},
        {"reference": ("step", "ramp"), "loop": LOOPS},
        settings={"reference": str, "weight": str, "digits": int},
    ),
    Method(min_delay_inverse, "Inverse with the least delay", {"P": "[1/z, 1/z; 1/z, (z+1)/z^2]"}),
    Method(decouple, "Decoupling", {"P": _PLANT["G"]}, settings={"pole": str}),
    Method(elementary_divisors, "Finite and infinite elementary divisors", _WITH_INFINITY),
    Method(
        smith_mcmillan_at_infinity, "Smith-McMillan form at infinity", {"G": "[1/s, s; 0, 1/(s+1)]"}
    ),
    Method(jordan_pairs, "Finite and infinite Jordan pairs", _WITH_INFINITY),
    Method(frobenius, "Frobenius form", _DEFECTIVE),
    Method(jordan, "Jordan form", _DEFECTIVE),
    Method(similar, "Similarity", {"A": "[3, 1; -1, 1]", "B": "[2, 0; 1, 2]"}),
    Method(minimal_polynomial, "Minimal polynomial", _DEFECTIVE),
    Method(cyclic, "Cyclicity", {"A": "[2, 1, 0; 0, 2, 0; 0, 0, 3]"}),
    Method(
        weierstrass,
        "Weierstrass form of a regular pencil",
        {"P": "[s-2, s, 1; 0, 1, s; s-2, s, 2]"},
    ),
    Method(
        kronecker,
        "Kronecker form of any pencil",
        {"P": "[s, 1, s+1, 0; 0, 0, s-2, 1; s, 1, s+1, 1]"},
    ),
    Method(
        strictly_equivalent,
        "Strict equivalence of pencils",
        {"A": "[s, 1; 0, s]", "B": "[s+1, 1; -1, s-1]"},
    ),
    Method(
        kernel,
        "Minimal basis of a kernel",
        {"M": "[s, 1; s^2, s+1; 1, 0; 0, s]"},
        {**_SIDE, "method": KERNEL_METHODS, "resultant": RESULTANTS},
        settings={"tolerance": float},
    ),
    Method(
        moore_penrose, "Moore-Penrose inverse", {"M": "[s, 1, 0; 0, s, s]"}, {"method": INVERSIONS}
    ),
    Method(drazin, "Drazin inverse", {"M": "[s, 1, 0; 0, 0, 1; 0, 0, 0]"}, {"method": INVERSIONS}),
    Method(
        extended_equivalent, "Extended unimodular equivalence", {"A": "s^2", "B": "[s, 1; 0, s]"}
    ),
    Method(
        divisor_equivalent,
        "Divisor equivalence",
        {"A": "[s^2, 1; 0, s^3]", "B": "[s^2, 1, 0; 0, s, 1; 0, 0, s^2]"},
    ),
    Method(
        forward_backward,
        "Forward and backward solutions",
        {"M": "[1, z^2; 0, z+1]"},
        settings={"end": int},
    ),
    Method(
        linearize,
        "Companion forms and the Fiedler family",
        {"T": "[s^2+s+2, -1; -1, 2s^2+s+1]"},
        {"order": ORDERS},
        settings={"order": str},
    ),
    Method(
        hermitian_factorization, "Factorization of a Hermitian matrix", {"T": "[s^2, s; s, s^2]"}
    ),
)

BY_NAME = {method.name: method for method in METHODS}
