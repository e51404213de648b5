"""Exercises on decimal data, and right answers as students round them."""

import re
from decimal import Context, Decimal
from random import Random

import pmteach as pm

NUMBER = re.compile(r"\d+\.\d+")
UNIQUE = {
    *("unimodular", "divide", "spectral_factor", "smith_mcmillan", "deadbeat", "place_poles"),
    *("moore_penrose", "drazin", "lyapunov", "elementary_divisors", "kronecker", "stable_range"),
}


def in_decimals(kind, seed, level=1):
    """A drawn exercise with its variable and its data scaled, which keeps its structure."""
    drawn, chance = pm.exercise(kind, seed=seed, level=level), Random(seed)
    stretch, gain = (pm.poly(f"0.{chance.randint(71, 98)}") for _ in range(2))
    var = next(iter(drawn.data.values())).var
    variable = pm.poly(var, var=var) * stretch
    data = {name: value(variable) * gain for name, value in drawn.data.items()}
    if kind == "kalman":
        T = _constant(data["A"].shape[0], chance)
        data = {"A": T @ data["A"] @ T.inverse(), "B": T @ data["B"], "C": data["C"] @ T.inverse()}
    return pm.exercise(kind, data=data, var=var)


def _constant(n, chance):
    rows = [[chance.randint(1, 9) + 30 * (i == j) for j in range(n)] for i in range(n)]
    return pm.matrix(rows) / 23


def _unimodular(n, chance, var):
    x = pm.poly(var, var=var) * chance.randint(1, 6) / 7
    rows = [[int(i == j) + x * (i == 0 and j == 1) for j in range(n)] for i in range(n)]
    return _constant(n, chance) @ pm.matrix(rows, var=var) @ _constant(n, chance)


def another(task, seed):
    """A right answer other than the model's, or None if this kind has none worth trying."""
    chance, a, data = Random(seed), dict(task.answer), task.data
    var, c = next(iter(data.values())).var, pm.poly(f"{chance.randint(8, 20)}/7")
    first = next(iter(a.values()))
    match task.kind:
        case "smith":
            return a | {"left": a["left"] * c, "right": a["right"] / c}
        case "reduced":
            return {name: M * c for name, M in a.items()}
        case "euclid":
            parts = data["b"] / a["gcd"] * c, data["a"] / a["gcd"] * c
            return a | {"x": a["x"] + parts[0], "y": a["y"] - parts[1]}
        case "coprime" | "diophantine" if "x" in a and data["A"].shape == (1, 1):
            return a | {"x": a["x"] + data["B"] * c, "y": a["y"] - data["A"] * c}
        case "common_divisor":
            W = _unimodular(first.shape[0], chance, var)
            return {name: W @ M for name, M in a.items()}
        case "fraction":
            W = _unimodular(first.shape[1], chance, var)
            return {name: M @ W for name, M in a.items()}
        case "realize":
            T = _constant(first.shape[0], chance)
            return a | {"A": T @ a["A"] @ T.inverse(), "B": T @ a["B"], "C": a["C"] @ T.inverse()}
        case "kernel":
            return a | {"basis": a["basis"] * c}
        case "kalman":
            return a | {"transform": a["transform"] * c}
        case "spectral_factor":
            return {"factor": -first}
        case "smith_mcmillan":
            return a | {"pole_polynomial": a["pole_polynomial"] * c}
        case "normal":
            scaled = {name: a[name] * c for name in ("denominator", "numerator")}
            return a | scaled | {"minor": a["minor"] * c * c}
    return None


def number(x, digits):
    """With all its digits, zeros too. A whole number below 100 is written as it is."""
    if x == int(x) and abs(x) < 100:
        return str(int(x))
    rounded = Context(digits).create_decimal(repr(x))
    last = Decimal(1).scaleb(rounded.adjusted() - digits + 1)
    return f"{rounded.quantize(last):f}" if last < 1 else f"{rounded:.{digits - 1}e}"


def _polynomial(p, digits):
    terms = [(number(float(c), digits), k) for k, c in enumerate(p.coefficients()) if c]
    return " + ".join(f"({c})" + f"*({p.var})^{k}" * (k > 0) for c, k in terms) or "0"


def written(value, digits):
    """As text, with each coefficient rounded."""
    if isinstance(value, str):
        return re.sub(r"\d+(/\d+|\.\d+)", lambda m: number(float(pm.poly(m[0])), digits), value)
    if isinstance(value, bool | int):
        return str(value)
    if isinstance(value, tuple) and value and isinstance(value[0], tuple):
        return "\n".join(written(row, digits) for row in value)
    if isinstance(value, tuple):
        return ", ".join(written(item, digits) for item in value) or "none"
    if hasattr(value, "rows"):
        return "[" + "; ".join(written(row, digits) for row in value.rows) + "]"
    if value.is_polynomial():
        return _polynomial(value, digits)
    return f"({_polynomial(value.numerator, digits)})/({_polynomial(value.denominator, digits)})"


def typed(answer, digits):
    return {name: written(value, digits) for name, value in answer.items()}


def spoiled(texts, chance, units):
    """With the last digit of one decimal off by so many units, or None if it has no decimal."""
    places = [(name, match) for name, text in texts.items() for match in NUMBER.finditer(text)]
    if not places:
        return None
    name, match = chance.choice(places)
    right = Decimal(match[0])
    wrong = right + Decimal(units * chance.choice((1, -1))).scaleb(right.as_tuple().exponent)
    if wrong.adjusted() != right.adjusted():  # it would have lost a digit
        wrong = 2 * right - wrong
    return texts | {name: f"{texts[name][: match.start()]}{wrong:f}{texts[name][match.end() :]}"}
