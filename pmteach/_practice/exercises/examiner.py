"""Marking an answer to the digits that were typed."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from pmteach._algebra.value import ring_of
from pmteach._budget import budget
from pmteach._errors import LimitError
from pmteach._explain.notes import values_in
from pmteach._explain.phrases import Text
from pmteach._practice.decimals.answers import Answers
from pmteach._practice.decimals.numerals import Leeway, Typed
from pmteach._practice.decimals.spelling import as_typed, is_shown_in_decimals
from pmteach._practice.exercises.kind import Data, Kind
from pmteach._practice.exercises.marking import Mark
from pmteach._practice.exercises.script import Script

FEW_DIGITS = "Your numbers are right as far as they go. Give each to at least three digits."
LAST_DIGIT = (
    "It is close, but a last digit is wrong. Keep more digits as you work, and round only the "
    "answer."
)
CLOSE = 20  # units of the last digit
REMARK_SECONDS = 3


class Examiner:
    """For one kind of exercise on its `data`."""

    def __init__(self, kind: Kind, data: Data, solution: Any) -> None:
        self._kind = kind
        self._data = data
        self._solution = solution
        self._ring = ring_of(next(iter(data.values())))
        self._model = kind.answer(solution)

    def mark(self, given: Mapping[str, object], values: Mapping[str, Any]) -> Mark:
        """`values` are the parts that were `given`, as they have been read."""
        in_decimals = any(map(is_shown_in_decimals, values_in([self._data, self._model])))
        leeway = Leeway(whole_numbers=in_decimals)
        typed = self._typed(given, values, leeway)
        mark = self._marked(values, typed)
        if mark.correct:
            return mark
        # The mark stands already, and must not be lost for the sake of a remark.
        with suppress(LimitError), budget(REMARK_SECONDS):
            for remark, wider in (
                (FEW_DIGITS, leeway._replace(few_digits=True)),
                (LAST_DIGIT, leeway._replace(units=CLOSE)),
            ):
                loose = self._typed(given, values, wider)
                differs = any(loose[name].numerals != typed[name].numerals for name in typed)
                if differs and self._marked(values, loose).score > mark.score:
                    return replace(mark, _remarks=(*mark._remarks, Text(remark)))
        return mark

    def _typed(
        self, given: Mapping[str, object], values: Mapping[str, Any], leeway: Leeway
    ) -> dict[str, Typed]:
        if self._ring.field.characteristic:
            return {}
        return {
            blank.name: Typed(
                as_typed(given[blank.name], values[blank.name]),
                partial(blank.read, ring=self._ring),
                leeway,
            )
            for blank in self._kind.blanks
            if blank.name in values and blank.may_be_rounded
        }

    def _marked(self, values: Mapping[str, Any], typed: Mapping[str, Typed]) -> Mark:
        answers = Answers(values, typed)
        script = Script(self._kind.blanks, answers, self._kind.shapes(self._data))
        is_model = all(script.rounds(name, right) for name, right in self._model.items())
        if is_model:  # the commonest case, and no other equation need be solved for it
            for name, right in self._model.items():
                script.settle(name, right)
        self._kind.mark(script, self._data, self._solution)
        findings = script.findings
        if is_model and not self._solution.exact:  # it has its properties only within rounding
            findings = [finding._replace(holds=True, fault=None) for finding in findings]
        return Mark(tuple(findings), _remarks=tuple(script.remarks))
