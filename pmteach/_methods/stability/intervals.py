"""Sets of real numbers with exact end points, and how they are written."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from pmteach._algebra.algebraic import RealAlgebraic
from pmteach._algebra.polynomials import Polynomial
from pmteach._explain.phrases import Formula, Text, joined

ROOT_OF = "{names} {are} of {f}."


class Interval(NamedTuple):
    """An end that is None is infinite. A single point has both ends equal and included."""

    low: RealAlgebraic | None
    high: RealAlgebraic | None
    low_included: bool = False
    high_included: bool = False

    def holds(self, x: RealAlgebraic) -> bool:
        above = self.low is None or (x >= self.low if self.low_included else x > self.low)
        below = self.high is None or (x <= self.high if self.high_included else x < self.high)
        return above and below

    def to_sympy(self) -> Any:
        import sympy

        low = -sympy.oo if self.low is None else self.low.to_sympy()
        high = sympy.oo if self.high is None else self.high.to_sympy()
        return sympy.Interval(low, high, not self.low_included, not self.high_included)


def merged(
    points: Sequence[RealAlgebraic], at: Sequence[bool], between: Sequence[bool]
) -> Iterator[Interval]:
    """The set that has the points marked `at`, and the gaps round them marked `between`."""
    start: tuple[RealAlgebraic | None, bool] = (None, False)
    for point, inside, before, after in zip(points, at, between, between[1:], strict=False):
        if before and not (inside and after):
            yield Interval(start[0], point, start[1], inside)
        elif inside and not (before or after):
            yield Interval(point, point, True, True)
        if after and not (inside and before):
            start = point, inside
    if between[-1]:
        yield Interval(start[0], None, start[1], False)


class Legend:
    """Writes a value exactly if that is short, and otherwise by a name that it explains."""

    def __init__(self, parameter: Polynomial, points: Sequence[RealAlgebraic]) -> None:
        self._K = parameter
        self._named = [point for point in points if point._exact is None]

    def name(self, x: RealAlgebraic) -> Formula:
        if x._exact is not None:
            return Formula("{x}", x=x._exact)
        return Formula("κ_{k}", k=self._named.index(x) + 1)

    def value(self, x: RealAlgebraic) -> Formula:
        """With decimals after it, unless its size is plain."""
        if x._is_plain:
            return self.name(x)
        return Formula("{name} ≈ {value}", name=self.name(x), value=x._rounded())

    def definitions(self) -> Iterator[Text]:
        """One sentence for each minimal polynomial."""
        by_polynomial = defaultdict(list)
        for x in self._named:
            by_polynomial[x._polynomial(self._K.var)].append(self.name(x))
        for f, names in by_polynomial.items():
            are = "are roots" if len(names) > 1 else "is a root"
            yield Text(ROOT_OF, names=joined(names, ", "), are=are, f=f)

    def inequality(self, interval: Interval, *, decimals: bool = False) -> Formula:
        low, high, *included = interval
        a, b = (
            None if end is None else end._rounded() if decimals else self.name(end)
            for end in (low, high)
        )
        first, second = ("≤" if closed else "<" for closed in included)
        if low is None and high is None:
            template = "−∞ < {K} < ∞"
        elif low is None or high is None:
            template = f"{{K}} {second} {{b}}" if low is None else f"{{K}} {_TURNED[first]} {{a}}"
        else:
            template = "{K} = {a}" if low == high else f"{{a}} {first} {{K}} {second} {{b}}"
        return Formula(template, K=self._K, a=a, b=b)


_TURNED = {"<": ">", "≤": "≥"}
