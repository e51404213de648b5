"""Random formulas are built twice, as text and in SymPy, and must have one value."""

import operator
from typing import NamedTuple

import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import pmteach as pm

s, K = sympy.symbols("s K")
SUM, PRODUCT, POWER, ATOM = range(4)
SUPERSCRIPTS = str.maketrans("-0123", "⁻⁰¹²³")


class Formula(NamedTuple):
    text: str
    value: sympy.Expr
    level: int  # how tightly it binds

    def at(self, level):
        """The text, in brackets only if an operator of this level needs them."""
        return self.text if self.level >= level else f"({self.text})"


LEAVES = [
    Formula(text, sympy.sympify(value), ATOM)
    for text, value in [
        ("s", s),
        ("K", K),
        ("2", 2),
        ("13", 13),
        ("0.25", sympy.Rational(1, 4)),
        ("3e-1", sympy.Rational(3, 10)),
        ("i", sympy.I),
        ("sqrt(2)", sympy.sqrt(2)),
    ]
]
POINT = {s: sympy.Rational(17, 7), K: sympy.Rational(-5, 11)}


def at_point(value):
    return sympy.expand(sympy.radsimp(sympy.expand(value.xreplace(POINT))))


@st.composite
def formulas(draw, depth=3):
    kind = draw(st.sampled_from("+-*/^ n.")) if depth else "."
    if kind == ".":
        return draw(st.sampled_from(LEAVES))
    a, gap = draw(formulas(depth - 1)), draw(st.sampled_from(["", " "]))
    if kind == "n":
        return Formula(f"-{a.at(PRODUCT)}", -a.value, SUM)
    if kind == "^":
        n = draw(st.integers(-2 if at_point(a.value) else 1, 3))
        raised = [f"^{n}", f"**({n})", f"^{{{n}}}", str(n).translate(SUPERSCRIPTS)]
        return Formula(a.at(ATOM) + draw(st.sampled_from(raised)), a.value**n, POWER)
    b = draw(formulas(depth - 1))
    if kind in "+-":
        value = {"+": operator.add, "-": operator.sub}[kind](a.value, b.value)
        return Formula(f"{a.text}{gap}{kind}{gap}{b.at(PRODUCT)}", value, SUM)
    if kind == "/" and at_point(b.value):
        return Formula(f"{a.at(PRODUCT)}{gap}/{gap}{b.at(POWER)}", a.value / b.value, PRODUCT)
    if kind == " " and b.level == SUM:
        return Formula(f"{a.at(POWER)}{gap}({b.text})", a.value * b.value, PRODUCT)
    times = draw(st.sampled_from(["*", "·", "×"]))
    return Formula(f"{a.at(PRODUCT)}{gap}{times}{gap}{b.at(POWER)}", a.value * b.value, PRODUCT)


def agree(read, value):
    return abs((read.to_sympy() - value).xreplace(POINT).evalf(40, chop=1e-30)) == 0


@settings(max_examples=200)
@given(formulas())
def test_text_has_the_value_that_sympy_gives(formula):
    try:
        read = pm.poly(formula.text)
    except pm.InputError as error:
        doubt = str(error)
    else:
        assert agree(read, formula.value)
        return
    assert "two ways" in doubt or "value of a function" in doubt


@settings(max_examples=60)
@given(formulas())
def test_sympy_objects_and_what_they_print_have_that_value(formula):
    value = formula.value
    assert agree(pm.poly(value), value)
    assert agree(pm.poly(sympy.latex(value)), value)
    assert agree(pm.poly(str(value).replace("I", "i")), value)
