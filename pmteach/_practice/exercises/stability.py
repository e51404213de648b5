"""Exercises on stability tables, ranges of a gain, and spectral factors."""

from collections.abc import Iterator, Sequence
from itertools import product, zip_longest
from math import gcd
from typing import Any

from pmteach._algebra.algebraic import RealAlgebraic
from pmteach._algebra.fields import QQ
from pmteach._algebra.matrices import from_rows
from pmteach._algebra.polynomials import Polynomial
from pmteach._algebra.radicals import narrowed
from pmteach._algebra.variables import DELAYS
from pmteach._errors import InputError
from pmteach._explain.phrases import Text
from pmteach._methods.stability.domain import domain_of, para_conjugate
from pmteach._methods.stability.either import is_stable_where
from pmteach._methods.stability.gain_range import stable_range
from pmteach._methods.stability.jury import jury
from pmteach._methods.stability.routh import routh
from pmteach._methods.stability.spectral import spectral_factor
from pmteach._practice.exercises import building as make
from pmteach._practice.exercises.blanks import CountBlank, MatrixBlank
from pmteach._practice.exercises.chance import Chance
from pmteach._practice.exercises.faults import Fault, fault, unequal, unless
from pmteach._practice.exercises.kind import Data, Draw, Kind
from pmteach._practice.exercises.marking import Script, Shape
from pmteach._practice.exercises.range_blank import (
    Range,
    RangeBlank,
    ends_of,
    holds,
    samples_between,
    write_range,
)
from pmteach._practice.exercises.table_blank import TableBlank, table_fault
from pmteach._reading import poly

ROUNDING = 0.005


class _Table(Kind):
    topic = "Stability"
    given = scalars = ("p",)

    def _solved(self, table: Any) -> Any:
        if table.counts is None or table.polynomial.degree() < 1:
            raise InputError("This exercise needs a polynomial with roots and no parameters.")
        if any(line.kind == "shifted" for line in table._lines):
            raise InputError(
                "This table has a zero pivot that needs more than the usual rules. Show it in "
                "StabilityLab, or choose another polynomial."
            )
        if table.polynomial.var in DELAYS:
            raise InputError("Write p in z, so that the order of its coefficients is plain.")
        return table

    def answer(self, solution: Any) -> dict[str, Any]:
        counts = solution.counts
        return {"rows": solution.rows, "unstable": counts.unstable, "boundary": counts.boundary}

    def mark(self, script: Script, data: Data, solution: Any) -> None:
        def miscounted(name: str, where: str) -> Fault | None:
            template = "The number of roots {where} is not {n}."
            right = script[name] == getattr(solution.counts, name)
            return unless(right, "wrong-count", template, where=words[where], n=script[name])

        def table() -> Fault | None:
            found = table_fault(solution, script["rows"])
            if found and float(data["p"][0, 0].numerator.leading_coefficient()) < 0:
                return table_fault(self.solve({"p": -data["p"]}), script["rows"]) and found
            return found

        words = solution._subject.domain.words
        script.judge("The table is right.", table, weight=4)
        script.judge("The unstable roots are counted.", lambda: miscounted("unstable", "outside"))
        script.judge("The roots on the boundary are counted.", lambda: miscounted("boundary", "on"))

    def _row_hints(self, solution: Any) -> Iterator[Text]:
        lines = solution._lines
        k = min(2, len(lines) - 1)
        row = tuple(map(solution._shown, lines[k].entries))
        yield Text("Row {k} is ${row}$.", k=solution._label(k), row=row)
        column = [solution._shown(lines[i].entries[0]) for i in solution._marks]
        yield Text("The first entries whose signs count are ${column}$.", column=column)


class Routh(_Table):
    name, title = "routh", "Routh table"
    blanks = (
        TableBlank("rows", "Table"),
        CountBlank("unstable", "Roots in the right half-plane"),
        CountBlank("boundary", "Roots on the imaginary axis"),
    )

    def draw(self, chance: Chance, level: int) -> Draw:
        """From the foot of the table up: each row is q s times the next plus the one after."""
        case = chance.pick(("zero row", "zero pivot")) if level == 3 else "regular"
        degree = 4 if level == 1 else chance.between(5, 5 + (level == 3))
        changes = chance.pick((True, False))
        for _ in range(400):
            p, negative = self._from_the_foot(chance, degree, case)
            # A coefficient of the wrong sign would show at a glance that p is unstable.
            positive = all(float(c) > 0 for c in p.coefficients())
            if (
                positive
                and (negative == changes or level == 3)
                and make.is_small(p, 12 + 6 * level)
            ):
                return {"p": p}
        return None

    def _from_the_foot(self, chance: Chance, degree: int, case: str) -> tuple[Polynomial, bool]:
        """The polynomial, and whether some q was negative, which makes a change of sign."""
        s, slopes = make.S.gen, [chance.pick((1, 2, 3, 4, -1, -2, -3))]
        lower, upper = make.S.number(chance.between(1, 6)), s * slopes[0]
        if case == "zero row":
            lower = (s * s + chance.between(1, 4)) * chance.between(1, 2)
            upper = upper * lower
        elif case == "zero pivot":  # the degree falls by 3 from one row to the next
            cubic = s * (s * s * chance.between(1, 2) + chance.between(1, 4))
            upper, lower = chance.pick([(cubic, lower), (cubic * upper + lower, upper)])
        while upper.degree() < degree:
            slopes.append(chance.pick((1, 1, 1, 2, 2, 3, -1, -2)))
            upper, lower = s * upper * slopes[-1] + lower, upper
        return upper + lower, min(slopes) < 0

    def task(self, data: Data) -> Text:
        return Text(
            "Build the Routh table of $p$, and count the roots in the open right half-plane and "
            "on the imaginary axis. A row may be scaled by a positive number. If you need "
            "$ε$, type it as eps."
        )

    def solve(self, data: Data) -> Any:
        return self._solved(routh(data["p"]))

    def hints(self, data: Data, solution: Any) -> Iterator[Text]:
        yield Text(
            "Put the coefficients alternately in the first two rows, and count the sign changes in "
            "the first column. Replace a row of zeros by the derivative of the row above, and a "
            "zero pivot by $ε$."
        )
        yield from self._row_hints(solution)


class Jury(_Table):
    name, title = "jury", "Jury table"
    blanks = (
        TableBlank("rows", "Table"),
        CountBlank("unstable", "Roots outside the unit circle"),
        CountBlank("boundary", "Roots on the unit circle"),
    )

    def draw(self, chance: Chance, level: int) -> Draw:
        """From its roots. At level 3 two of them are on the circle, which gives a row of zeros."""
        stable = chance.between(1, 3) == 1

        def factor(degree: int) -> Polynomial:
            lead = chance.between(1, 4)
            constant = chance.nonzero(max(lead - 1, 1) if stable else 3)
            return make.polynomial(
                [constant, *[chance.between(-2, 2)] * (degree - 1), lead], make.Z
            )

        for _ in range(200):
            p = factor(1) * factor(1) if chance.between(0, 1) else factor(2)
            p *= factor(1) if level == 2 else 1
            rows = _jury_rows([int(float(c)) for c in p.coefficients()])
            regular = all(row[0] for row in rows) and gcd(*rows[0]) == 1
            p *= make.polynomial([1, chance.between(-1, 1), 1], make.Z) if level == 3 else 1
            bounded = max(abs(x) for row in rows[:-1] for x in row) < (400, 400, 10)[level - 1]
            if regular and bounded and all(p.coefficients()) and make.is_small(p, 9):
                return {"p": p}
        return None

    def task(self, data: Data) -> Text:
        return Text(
            "Build the Jury table of $p$, and count the roots outside and on the unit circle. "
            "Start with the row $a_0, …, a_n$, from the constant term up. The next has "
            "$b_k = a_0 a_k − a_n a_(n−k)$, and so on down to one entry. Replace a row of zeros by "
            "the derivative of the row before, again from the constant term up. Reversed rows may "
            "be left out, and a row may be scaled by a positive number."
        )

    def solve(self, data: Data) -> Any:
        return self._solved(jury(data["p"]))

    def hints(self, data: Data, solution: Any) -> Iterator[Text]:
        yield Text(
            "Go on until a row has one entry. Multiply up the first entries of the computed rows: "
            "each time that the running product is positive, one root is outside."
        )
        yield from self._row_hints(solution)


def _jury_rows(row: list[int]) -> list[list[int]]:
    """Only to judge the size of the numbers."""
    below = [row[0] * x - row[-1] * y for x, y in zip(row[:-1], row[::-1], strict=False)]
    return [row, *_jury_rows(below)] if below else [row]


class GainRange(Kind):
    name, title, topic = "stable_range", "Stable range of a gain", "Stability"
    given = scalars = ("p",)
    blanks = (RangeBlank("range", "Range"),)

    def draw(self, chance: Chance, level: int) -> Draw:
        if level == 1:  # stable for low < K < low + ab
            a, b, low = chance.between(2, 6), chance.between(2, 8), chance.between(-5, 0)
            return {"p": _with_gain([-low, b, a, 1], [1], "s")}
        if level == 2:  # (K + a)(K + b) − (c K + d) = (K − first)(K − second)
            first, second = chance.sample(range(-2, 6), 2)
            a, b = chance.between(0, 4), chance.between(0, 4)
            c, d = a + b + first + second, a * b - first * second
            matters = max(first, second) > -min(a, b) and 0 < c <= 9 and abs(d) <= 9
            return {"p": _with_gain([d, b, a, 1], [c, 1, 1], "s")} if matters else None
        # A stable quadratic, moved along K (z + c) so that it is reached at K = inside.
        lead, inside, c = chance.between(2, 4), chance.between(1, 2), chance.pick((2, 3, -2, -3))
        constant, middle = chance.between(1 - lead, lead - 1), chance.between(-3, 3)
        if abs(middle) >= lead + constant:
            return None
        return {"p": _with_gain([constant - c * inside, middle - inside, lead], [c, 1], "z")}

    def task(self, data: Data) -> Text:
        p = data["p"]
        return Text(
            "For which real ${K}$ are all roots of $p$ {where}?",
            K=p._ring.symbol(p._ring.field.parameters[0]),
            where="strictly inside the unit circle"
            if domain_of(p, "auto").discrete
            else "in the open left half-plane",
        )

    def solve(self, data: Data) -> Any:
        return stable_range(data["p"])

    def answer(self, solution: Any) -> dict[str, Any]:
        return {"range": write_range(solution.intervals, solution.parameter)}

    def mark(self, script: Script, data: Data, solution: Any) -> None:
        true, K = solution.intervals, data["p"]._ring.symbol(solution.parameter)

        def claimed() -> Range:
            return _snapped(script["range"][0], ends_of(true))

        def inside() -> Fault | None:
            ends = ends_of([*true, *claimed()])
            for x in samples_between(ends):
                if holds(true, x) != holds(claimed(), x):
                    shared = len(_sided_ends(true) & _sided_ends(claimed()))
                    return _counterexample(K, x, stable=holds(true, x))._replace(
                        credit=shared / len(ends) / 2
                    )
            return None

        def at_the_ends() -> Fault | None:
            for x in ends_of([*true, *claimed()]):
                # Where the degree drops, books differ on whether the value counts.
                if holds(true, x) != holds(claimed(), x) and x not in solution.degree_drops:
                    return _counterexample(K, x, stable=holds(true, x))._replace(code="wrong-end")
            return None

        right = script.judge("The intervals are right.", inside, weight=4)
        script.judge("Each end is rightly included or left out.", at_the_ends, given=right)

    def hints(self, data: Data, solution: Any) -> Iterator[Text]:
        yield Text(
            "Build the stability table with the parameter in it. Each condition gives an "
            "inequality, and all of them must hold at once."
        )
        test = jury if domain_of(data["p"], "auto").discrete else routh
        if conditions := test(data["p"]).conditions:
            yield Text("These must all be positive: ${c}$.", c=conditions)
        else:
            yield Text("The answer is the same for almost all values.")
        ends = [_shown(x) for x in ends_of(solution.intervals)]
        yield Text(
            "Stability changes at ${ends}$." if ends else "Stability never changes.", ends=ends
        )


def _with_gain(a: Sequence[int], b: Sequence[int], var: str) -> Any:
    """a + K b, from their coefficients with the lowest power first."""
    terms = enumerate(zip_longest(a, b, fillvalue=0))
    return poly(" + ".join(f"({x} + ({y})*K)*{var}^{k}" for k, (x, y) in terms))


def _sided_ends(intervals: Range) -> set[tuple[int, RealAlgebraic]]:
    return {(k, x) for each in intervals for k, x in enumerate(each[:2]) if x is not None}


def _shown(x: RealAlgebraic) -> Polynomial:
    return x._rounded() if x._exact is None else x._exact


def _snapped(intervals: Range, ends: Sequence[RealAlgebraic]) -> Range:
    """A decimal stands for an end that it agrees with, unless that end is easy to write."""

    def snap(x: RealAlgebraic | None) -> RealAlgebraic | None:
        if x is None or x in ends or not -(10**100) < x < 10**100:
            return x
        awkward = (end for end in ends if not _is_short_decimal(end))
        return next((e for e in awkward if abs(float(x) - float(e)) <= _slack(float(e))), x)

    return tuple(each._replace(low=snap(each.low), high=snap(each.high)) for each in intervals)


def _slack(end: float) -> float:
    """Two decimals will do, unless the end is so small that they would say nothing."""
    return ROUNDING * (max(abs(end), 1) if abs(end) >= 0.1 else abs(end))


def _is_short_decimal(x: RealAlgebraic) -> bool:
    return x._exact is not None and make.is_small(narrowed(x._exact) * 1000, 10**100)


def _counterexample(K: Polynomial, x: RealAlgebraic, *, stable: bool) -> Fault:
    if stable:
        template = "At ${K} = {x}$ the polynomial is stable, but your range leaves that out."
        return fault("range-too-narrow", template, K=K, x=_shown(x))
    template = "Your range holds ${K} = {x}$, where the polynomial is not stable."
    return fault("range-too-wide", template, K=K, x=_shown(x))


class SpectralFactor(Kind):
    name, title, topic, given = "spectral_factor", "Spectral factor", "Stability", ("M",)
    blanks = (MatrixBlank("factor", "F"),)

    def draw(self, chance: Chance, level: int) -> Draw:
        if level == 1:  # one root or both are mirrored
            a, b = chance.sample(range(1, 6), 2)
            return {
                "M": make.with_roots([a])
                * make.polynomial([b * chance.pick((1, -1)), chance.between(1, 3)])
            }
        if level == 2:  # F = f1 s + f0, where both are hypotenuses
            tops, bottoms = (chance.sample(chance.pick(_LEGS), 2) for _ in range(2))
            pairs = zip(tops, bottoms, strict=True)
            column = [make.polynomial((b * chance.pick((1, -1)), a)) for a, b in pairs]
        else:
            f = chance.between(2, 6)
            if not (columns := _with_the_spectrum_of(f, chance.nonzero(f - 1))):
                return None
            column = [make.polynomial(entry, make.DELAY) for entry in chance.pick(columns)]
        good = all(column) and not (column[0] / column[1]).is_constant()
        return {"M": from_rows([[entry] for entry in column])} if good else None

    def task(self, data: Data) -> Text:
        mirror = "M(1/z)" if domain_of(data["M"], "auto").discrete else "M(−s)"
        template = "Find a stable polynomial $F$ with $F~ F = M~ M$, where $M~$ is ${mirror}$"
        return Text(template + (", transposed." if data["M"].shape[0] > 1 else "."), mirror=mirror)

    def solve(self, data: Data) -> Any:
        M = data["M"]
        result = spectral_factor(M) if M.shape[1] == 1 and not M.is_zero() else None
        if result is None or not (result.exact and result.stable) or M._ring.field != QQ:
            raise InputError(
                "This exercise needs a rational column M whose spectral factor is exact and stable."
            )
        return result

    def shapes(self, data: Data) -> dict[str, Shape]:
        return {"factor": (1, 1)}

    def mark(self, script: Script, data: Data, solution: Any) -> None:
        M, domain = data["M"], domain_of(data["M"], "auto")

        def stable() -> Fault | None:
            F = script["factor"][0, 0]
            template = "$F$ is not stable: not all its roots are {inside}."
            return unless(
                F and is_stable_where(F, domain)[0], "not-stable", template, **domain.words
            )

        def same_spectrum() -> Fault | None:
            F = script["factor"]
            return unequal("F~ F", domain.para_conjugate(F) @ F, "M~ M", para_conjugate(M) @ M)

        script.judge("$F$ is stable.", stable)
        # M has the spectrum of M, and copying it must earn nothing.
        copied = script.raw("factor") in (M, -M) and M not in (solution.factor, -solution.factor)
        script.judge("$F~ F = M~ M$.", same_spectrum, weight=2, given=not copied)

    def hints(self, data: Data, solution: Any) -> Iterator[Text]:
        M = data["M"]
        yield Text(
            "Multiply out $M~ M$. Its roots come in mirrored pairs: give $F$ the stable one of "
            "each pair, and then find the constant in front."
        )
        spectrum = (para_conjugate(M) @ M)[0, 0]
        if spectrum.is_polynomial():
            yield Text("$M~ M = {spectrum}$.", spectrum=spectrum)
        else:
            template = "From $z^{n}$ down to $z^-{n}$, the coefficients of $M~ M$ are ${c}$."
            yield Text(
                template, n=spectrum.denominator.degree(), c=spectrum.numerator.coefficients()
            )
        yield Text("$F$ is a constant times {F}.", F=solution.factor[0, 0].monic())


_LEGS = ((3, 4), (3, 4), (0, 1), (0, 2), (0, 3), (6, 8))


def _with_the_spectrum_of(f: int, g: int) -> list[tuple[tuple[int, int], tuple[int, int]]]:
    """The small columns [a + b z^-1; c + d z^-1] whose spectral factor is f + g z^-1."""
    return [
        ((a, b), (c, d))
        for a, b, c, d in product(range(5), range(-4, 5), range(5), range(-4, 5))
        if (a * b + c * d, a * a + b * b + c * c + d * d) == (f * g, f * f + g * g)
    ]
