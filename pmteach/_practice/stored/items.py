"""The pieces of a student's work. Each is one record, under a key that says what it is for."""

import dataclasses
import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any, Self

from pmteach._algebra.matrices import Matrix
from pmteach._algebra.value import origin_of
from pmteach._errors import InputError
from pmteach._practice.exercises.blanks import MAX_ANSWER
from pmteach._practice.exercises.exercise import Problem, exercise, require_level_and_seed
from pmteach._practice.exercises.kinds import KINDS
from pmteach._practice.hand_reduction import HandReduction
from pmteach._practice.stored.records import DamagedError, Record

MAX_MOVES, MAX_EXERCISES, MAX_NAME = 2000, 50, 300

Json = dict[str, Any]


def _digest(*parts: object) -> str:
    return sha256(json.dumps(parts).encode()).hexdigest()[:16]


def _ring_names(M: Matrix) -> dict[str, str]:
    """What the text of a matrix does not say for itself."""
    return {"field": M.field, "var": M.var}


def _exact_data(problem: Problem) -> tuple[tuple[str, str], ...]:
    return tuple(sorted((name, str(M)) for name, M in problem._data.items()))


@dataclass(frozen=True)
class Task:
    """Which exercise is meant: a `level` and a `seed`, or else `data` as text.

    The data are written exactly and in one way, so that they identify the exercise. That loses
    their decimals, which are kept beside them as they were `typed`.
    """

    kind: str
    level: int | None = None
    seed: str | None = None  # text, since JavaScript would round a long number
    data: tuple[tuple[str, str], ...] = ()
    field: str | None = None
    var: str | None = None
    typed: tuple[tuple[str, str], ...] = dataclasses.field(default=(), compare=False)

    @classmethod
    def of(cls, problem: Problem) -> Self:
        if problem.seed is not None:
            return cls(problem.kind, problem.level, str(problem.seed))
        first = next(iter(problem._data.values()))
        return cls(
            problem.kind,
            data=_exact_data(problem),
            field=first.field,
            var=first.var,
            typed=tuple(sorted(problem._texts.items())) if origin_of(first).decimal else (),
        )

    @classmethod
    def read(cls, record: Record) -> Self:
        kind = record.get("kind", str)
        if kind not in KINDS:
            raise DamagedError(f"There is no exercise {kind!r:.40} in this version of pmteach.")
        if "data" in record.fields:
            return cls(
                kind,
                data=tuple(sorted(record.texts("data").items())),
                field=record.text("field") or None,
                var=record.text("var") or None,
                typed=tuple(sorted(record.texts("typed").items())),
            )
        task = cls(kind, record.get("level", int), record.get("seed", str))
        require_level_and_seed(task.level, task.seed)
        return task

    @property
    def key(self) -> str:
        if self.data:
            return f"exercise/{self.kind}/own/{_digest(self.data, self.field, self.var)}"
        return f"exercise/{self.kind}/{self.level}/{self.seed}"

    def record(self) -> Json:
        if self.data:
            named = {"field": self.field or "", "var": self.var or ""}
            typed = {"typed": dict(self.typed)} if self.typed else {}
            return {"kind": self.kind, "data": dict(self.data), **typed, **named}
        return {"kind": self.kind, "level": self.level, "seed": self.seed}

    def problem(self) -> Problem:
        if self.typed:
            with suppress(InputError):
                typed = exercise(self.kind, data=dict(self.typed), field=self.field, var=self.var)
                if _exact_data(typed) == self.data:
                    return typed
        if self.data:
            return exercise(self.kind, data=dict(self.data), field=self.field, var=self.var)
        return exercise(self.kind, level=self.level, seed=self.seed)


@dataclass
class Attempt:
    """What a student has done on an exercise. `percent`, the best so far, only shows progress."""

    task: Task
    answers: dict[str, str] = field(default_factory=dict)
    checks: int = 0
    hints: int = 0
    solution_seen: bool = False
    percent: int = 0
    right: dict[str, str] = field(default_factory=dict)  # the answers that were last marked correct

    @classmethod
    def read(cls, record: Record) -> Self:
        task, answers = Task.read(record), record.texts("answers")
        if set(answers) - {blank.name for blank in KINDS[task.kind].blanks}:
            raise DamagedError(f"An answer has a part that a {task.kind} exercise has not.")
        if any(len(text) > MAX_ANSWER for text in answers.values()):
            raise DamagedError(f"An answer is longer than {MAX_ANSWER:,} characters.")
        counts = record.number("checks", 10**9), record.number("hints", 3)
        seen = record.get("solution_seen", bool, False)
        return cls(
            task, answers, *counts, seen, record.number("percent", 100), record.texts("right")
        )

    @property
    def key(self) -> str:
        return self.task.key

    @property
    def given(self) -> dict[str, str]:
        return {name: text.strip() for name, text in self.answers.items() if text.strip()}

    @property
    def stands(self) -> bool:
        """Whether the answers, as they are now, were marked correct."""
        return bool(self.right) and self.right == self.given

    def record(self) -> Json:
        own = {name: value for name, value in vars(self).items() if name != "task"}
        return self.task.record() | own | {"answers": dict(self.answers)}


@dataclass(frozen=True)
class Homework:
    """One student's variant of an assignment."""

    title: str
    student: str  # what the class list knows them by
    name: str
    tasks: tuple[Task, ...]
    instructions: str = ""

    @classmethod
    def read(cls, record: Record) -> Self:
        tasks = tuple(Task.read(Record(t)) for t in record.items("exercises", dict, MAX_EXERCISES))
        names = [record.get(name, str) for name in ("title", "student", "name")]
        if not tasks or max(map(len, names)) > MAX_NAME:
            raise DamagedError("An assignment has no exercises, or a name in it is too long.")
        return cls(names[0], names[1], names[2], tasks, record.text("instructions"))

    @property
    def key(self) -> str:
        return f"assignment/{_digest(self.title, self.student)}"

    def record(self) -> Json:
        names = {"title": self.title, "student": self.student, "name": self.name}
        return names | {
            "instructions": self.instructions,
            "exercises": [task.record() for task in self.tasks],
        }


@dataclass(frozen=True)
class SavedReduction:
    """The first `moves` of the `history` have been made, and the rest can be redone."""

    start: Mapping[str, str]  # the matrix, its field and variable, the goal and its side
    history: tuple[str, ...] = ()
    moves: int = 0

    @classmethod
    def of(cls, work: HandReduction) -> Self:
        goal = {"goal": work._goal.name, "by": work._goal.by or ""}
        start = {"matrix": str(work.start), **_ring_names(work.start), **goal}
        if (ring := work._goal.ring).over:
            start |= {"ring": ring.name, "at": ring.at}
        return cls(start, tuple(map(str, work._history())), work.moves)

    @classmethod
    def read(cls, record: Record) -> Self:
        start = {name: record.text(name) for name in ("matrix", "field", "var", "goal", "by")}
        if "ring" in record.fields:
            start |= {name: record.text(name) for name in ("ring", "at")}
        history = tuple(record.items("history", str, MAX_MOVES))
        return cls(start, history, record.number("moves", len(history)))

    @property
    def key(self) -> str:
        return f"reduction/{_digest(*self.start.values())}"

    def record(self) -> Json:
        return {**self.start, "history": list(self.history), "moves": self.moves}

    def replayed(self) -> HandReduction:
        """Every move goes through the parser and the rules again."""
        options = {name: self.start.get(name) or None for name in ("by", "at", "field", "var")}
        ring = self.start.get("ring", "polynomial")
        work = HandReduction(self.start["matrix"], goal=self.start["goal"], ring=ring, **options)
        for move in self.history:
            work.apply(move)
        while work.moves > self.moves:
            work.undo()
        return work


Item = Attempt | Homework | SavedReduction


def read_item(key: str, value: object) -> Item:
    readers: dict[str, type[Item]] = {
        "exercise": Attempt,
        "assignment": Homework,
        "reduction": SavedReduction,
    }
    if (reader := readers.get(key.partition("/")[0])) is None:
        raise InputError(f"pmteach knows no work such as {key!r:.40}.")
    return reader.read(Record(value, "An item"))
