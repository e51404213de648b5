"""Exercises on elementary divisors, minimal bases and the structure of a pencil."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from pmteach._algebra.blocks import block_diagonal, diagonal
from pmteach._algebra.factoring import irreducible_factors
from pmteach._algebra.matrices import from_rows
from pmteach._algebra.polynomials import Polynomial
from pmteach._errors import InputError
from pmteach._explain.phrases import Text
from pmteach._methods.structure.divisors import elementary_divisors, prime_powers
from pmteach._methods.structure.kernel import kernel
from pmteach._methods.structure.kronecker import kronecker, singular_block
from pmteach._practice.exercises import building as make
from pmteach._practice.exercises.blanks import ListBlank, MatrixBlank
from pmteach._practice.exercises.chance import Chance
from pmteach._practice.exercises.faults import Fault, fault, unless
from pmteach._practice.exercises.kind import Data, Draw, Kind
from pmteach._practice.exercises.marking import Script

FINITE = ListBlank("finite", "Finite elementary divisors")
INFINITE = "Degrees of the infinite ones"
MIXED = ("rows", "columns")


def _judge_divisors(script: Script, true: Sequence[Polynomial], weight: int = 1) -> None:
    def test() -> Fault | None:
        for f in script["finite"]:
            if not f.is_polynomial() or len(irreducible_factors(f.numerator)) != 1:
                return fault(
                    "not-elementary", "{f} is not a power of an irreducible polynomial.", f=f
                )
        given = Counter(str(f.monic()) for f in script["finite"])
        template = "These are not the finite elementary divisors. List a repeated one each time."
        return unless(given == Counter(map(str, true)), "wrong-value", template)

    script.judge("The finite elementary divisors are right.", test, weight=weight)


def _judge_numbers(script: Script, name: str, what: str, true: Sequence[int]) -> None:
    def test() -> Fault | None:
        right = sorted(map(str, script[name])) == sorted(map(str, true))
        return unless(right, "wrong-count", "These are not the {what}.", what=what)

    script.judge(f"The {what} are right.", test)


class ElementaryDivisors(Kind):
    name, title, topic, given = "elementary_divisors", "Elementary divisors", "Structure", ("M",)
    blanks = (FINITE, ListBlank("infinite", INFINITE))

    def draw(self, chance: Chance, level: int) -> Draw:
        a, b = (make.with_roots([chance.between(-3, 2)]) for _ in range(2))
        one = make.S.one
        choices = ([(one, a), (one, a * b)], [(a, a * b), (one, a * b)], [(one, a, a * b)])[
            level - 1
        ]
        M = make.scrambled(chance, diagonal(chance.pick(choices)), (MIXED * 2)[: level + 1])
        dense = make.zero_count(M) <= 2 * (level == 3)
        return (
            {"M": M} if dense and M.degree() > 1 and make.is_small(M, 6, 2 + (level == 2)) else None
        )

    def task(self, data: Data) -> Text:
        return Text(
            "Find the finite elementary divisors of $M$ over {F}, and the degrees of its "
            "infinite ones.",
            F=data["M"].field,
        )

    def solve(self, data: Data) -> Any:
        return elementary_divisors(data["M"])

    def mark(self, script: Script, data: Data, solution: Any) -> None:
        _judge_divisors(script, solution.finite)
        _judge_numbers(script, "infinite", "degrees of the infinite divisors", solution.infinite)

    def hints(self, data: Data, solution: Any) -> Iterator[Text]:
        yield Text(
            "Split the invariant polynomials into powers of irreducible ones. For infinity, "
            "reverse the "
            "coefficients of $M$, and look at the structure of that dual matrix at 0."
        )
        yield Text("The dual matrix is {D}.", D=solution.dual)
        yield Text("The invariant polynomials of $M$ are ${e}$.", e=solution._invariants or "−")


class MinimalBasis(Kind):
    name, title, topic, given = "kernel", "Minimal basis and indices", "Structure", ("M",)
    blanks = (MatrixBlank("basis", "K"), ListBlank("indices", "Minimal indices"))

    def draw(self, chance: Chance, level: int) -> Draw:
        indices = chance.pick(([(1, 0), (2,)], [(1, 1), (2, 0)], [(1, 2)])[level - 1])
        M = block_diagonal(make.S, [singular_block(make.S, k) for k in indices])
        M = make.scrambled(chance, M, ["columns"] * (level + 2), constant=True)
        if M.shape[0] > 1:
            M = make.scrambled(chance, M, ["rows"] * (1 + (level == 3)))
        else:
            M *= make.with_roots([chance.between(-2, 2)])
        return {"M": M} if all(map(any, M.T)) and make.is_small(M, 4, 2) else None

    def task(self, data: Data) -> Text:
        return Text(
            "Find a polynomial matrix $K$ whose columns are a minimal basis of the solutions of "
            "$M x = 0$, and "
            "give the minimal indices."
        )

    def solve(self, data: Data) -> Any:
        if not (result := kernel(data["M"], side="right")).indices:
            raise InputError("This exercise needs an M whose columns are dependent.")
        return result

    def mark(self, script: Script, data: Data, solution: Any) -> None:
        M, count = data["M"], len(solution.indices)

        def spans() -> Fault | None:
            K = script["basis"]
            if K.shape[0] != M.shape[1]:
                return fault(
                    "wrong-shape",
                    "$K$ must have {n} rows, with one vector to a column.",
                    n=M.shape[1],
                )
            if wrong := [j + 1 for j, column in enumerate((M @ K).T) if any(column)]:
                return fault(
                    "wrong-product", "$M$ does not take column {j} of $K$ to zero.", j=wrong[0]
                )
            template = "The columns are in the kernel, but they are dependent or too few."
            return unless(K.shape[1] == K.rank() == count, "not-a-basis", template)

        def least() -> Fault | None:
            K = script["basis"]
            if sum(K.column_degrees()) == sum(solution.indices):
                return None
            common = make.common_factor(K)
            why = Text(
                "it is not column-reduced" if common == 1 else "its largest minors share {f}",
                f=common,
            )
            return fault("not-least", "It is a basis, but not a minimal one: {why}.", why=why)

        found = script.judge("The columns of $K$ are a basis of the kernel.", spans, weight=2)
        script.judge("Their degrees are least.", least, weight=2, given=found)
        _judge_numbers(script, "indices", "minimal indices", solution.indices)

    def hints(self, data: Data, solution: Any) -> Iterator[Text]:
        yield Text(
            "Try a constant $x$, then one of degree 1, and so on, equating coefficients. Keep a "
            "solution only "
            "if it is no combination of earlier ones."
        )
        yield Text("The minimal indices are ${d}$.", d=solution.indices)
        yield Text("One vector of least degree is {x}.", x=solution.basis[:, :1])


class KroneckerStructure(Kind):
    name, title, topic, given = "kronecker", "Kronecker structure", "Structure", ("P",)
    blanks = (
        ListBlank("right_indices", "Right minimal indices"),
        ListBlank("left_indices", "Left minimal indices"),
        FINITE,
        ListBlank("infinite_degrees", INFINITE),
    )

    def draw(self, chance: Chance, level: int) -> Draw:
        s, one, a = make.S.gen, make.S.one, make.with_roots([chance.between(-2, 2)])
        right, left = singular_block(make.S, 1), singular_block(make.S, 1).T
        singular = chance.pick(
            ([[right], [left]], [[right], [left], [right, left]], [[right, left]])[level - 1]
        )
        small = [from_rows([[a]]), from_rows([[one]])]
        large = [
            from_rows([[a, one], [s * 0, a]]),
            from_rows([[one, s], [s * 0, one]]),
            diagonal([a, one]),
        ]
        regular = [chance.pick(large if level == 2 else small)] * (level == 3 or len(singular) == 1)
        P = make.scrambled(
            chance,
            block_diagonal(make.S, [*singular, *regular]),
            MIXED * (level + 1),
            constant=True,
        )
        hidden = make.zero_count(P) <= P.shape[0] * P.shape[1] // 3
        return {"P": P} if hidden and make.is_small(P, 3) else None

    def task(self, data: Data) -> Text:
        return Text(
            "Find the Kronecker structure of the pencil $P$: its right and left minimal indices, "
            "its finite "
            "elementary divisors, and the degrees of its infinite ones. Write none where there "
            "are none."
        )

    def solve(self, data: Data) -> Any:
        return kronecker(data["P"])

    def answer(self, solution: Any) -> dict[str, Any]:
        finite = tuple(f.power(k) for f, k in prime_powers(solution.finite_invariants))
        return {b.name: finite if b is FINITE else getattr(solution, b.name) for b in self.blanks}

    def mark(self, script: Script, data: Data, solution: Any) -> None:
        _judge_numbers(script, "right_indices", "right minimal indices", solution.right_indices)
        _judge_numbers(script, "left_indices", "left minimal indices", solution.left_indices)
        _judge_divisors(script, self.answer(solution)["finite"])
        _judge_numbers(
            script,
            "infinite_degrees",
            "degrees of the infinite divisors",
            solution.infinite_degrees,
        )

    def hints(self, data: Data, solution: Any) -> Iterator[Text]:
        yield Text(
            "The rank tells how many indices each side has, and solutions of least degree give "
            "them. The "
            "finite divisors come from the Smith form. All the degrees and indices add up to the "
            "rank."
        )
        yield Text("The rank is {r}.", r=data["P"].rank())
        yield Text("The Kronecker form is {F}.", F=solution.form)
