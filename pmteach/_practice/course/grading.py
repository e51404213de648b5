"""Marking hand-ins afresh. Only the typed answers are believed."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pmteach._budget import budget
from pmteach._errors import InputError, LimitError
from pmteach._practice.course.assignment import Assignment
from pmteach._practice.course.class_list import Student, key_of
from pmteach._practice.exercises.faults import CODES
from pmteach._practice.exercises.kinds import KINDS
from pmteach._practice.stored.items import Homework, Task
from pmteach._practice.stored.work import Work

SECONDS = 10  # for one answer, which is what the dashboard allows
OTHER_CODES = {"unanswered": "No answer", "too-large": "The answer takes too long to mark"}
COMMONEST = 5


class Marked(NamedTuple):
    score: float
    codes: tuple[str, ...]
    message: str


class HandIn(NamedTuple):
    file: str
    marks: list[Marked]
    total: float


class Gradebook:
    def __init__(self, assignment: Assignment, students: Sequence[Student]) -> None:
        self._assignment, self._students = assignment, {s.key: s for s in students}
        self._tasks = {s.key: assignment.variant(s).tasks for s in students}
        self._hand_ins: dict[str, list[HandIn]] = {}

    def add(self, file: str, data: bytes) -> None:
        """Mark one file, or raise a PmteachError that says why it cannot be."""
        work = Work.from_file(data)
        key = self._owner(work)
        marks = [_marked(task, work) for task in self._tasks[key]]
        total = sum(self._points(marks))
        self._hand_ins.setdefault(key, []).append(HandIn(file, marks, total))

    def _owner(self, work: Work) -> str:
        """The student whose own exercises have answers. Failing that, the one whom it names."""
        title = self._assignment.title
        named = [homework for homework in work.every(Homework) if homework.title == title]
        own = [k for k, q in enumerate(self._assignment.questions) if q.varies]
        owners = [
            key
            for key, tasks in self._tasks.items()
            if any(work.attempt(tasks[k]).given for k in own)
        ]
        if len(owners or named) > 1:
            raise InputError(f"It holds work on {title!r:.60} for several students.")
        for homework in (h for h in named if not owners or key_of(h.student) in owners):
            if (key := key_of(homework.student)) not in self._students:
                raise InputError(f"{homework.student!r:.60} is not on the class list.")
            if homework.tasks != self._tasks[key]:
                raise InputError(
                    "Its exercises are not those that the assignment gives this student. "
                    "Has the assignment been edited since it was handed out?"
                )
            return key
        if not owners:
            raise InputError(f"It holds no work on {title!r:.60} by a student of the class list.")
        return owners[0]

    def _points(self, marks: Sequence[Marked]) -> list[float]:
        pairs = zip(marks, self._assignment.questions, strict=True)
        return [round(mark.score * question.points, 2) for mark, question in pairs]

    def _best(self, key: str) -> HandIn | None:
        return max(self._hand_ins.get(key, []), key=lambda each: each.total, default=None)

    def rows(self) -> Iterator[list[object]]:
        """The header, and a row for each student of the list."""
        questions = self._assignment.questions
        names = [f"{k} {q.task.kind}" for k, q in enumerate(questions, start=1)]
        yield ["id", "name", "total", "out of", *names, "status", "file", "feedback"]
        most = _number(sum(question.points for question in questions))
        for key, student in self._students.items():
            if (best := self._best(key)) is None:
                yield [*student, "", most, *[""] * len(names), "nothing marked", "", ""]
                continue
            count = len(self._hand_ins[key])
            status = "marked" if count == 1 else f"best of {count} files"
            status = "no answers" if all("unanswered" in m.codes for m in best.marks) else status
            feedback = " ".join(
                f"({k}) {m.message}" for k, m in enumerate(best.marks, 1) if m.codes
            )
            points = map(_number, self._points(best.marks))
            yield [*student, _number(best.total), most, *points, status, best.file, feedback]

    def summary(self) -> Iterator[str]:
        """How the class did on each exercise, and its commonest mistakes."""
        marked = [best for key in self._students if (best := self._best(key))]
        yield f"{self._assignment.title}: {len(marked)} of {len(self._students)} students marked."
        for k, question in enumerate(self._assignment.questions if marked else ()):
            marks = [each.marks[k] for each in marked]
            mean, right = sum(m.score for m in marks) / len(marks), sum(not m.codes for m in marks)
            yield f"\n{k + 1}. {KINDS[question.task.kind].title}: {right} correct, mean {mean:.0%}"
            for code, count in Counter(c for m in marks for c in m.codes).most_common(COMMONEST):
                yield f"  {count:4}  {(CODES | OTHER_CODES)[code]} ({code})"


def _number(x: float) -> float | int:
    return int(x) if x == int(x) else round(x, 2)


def _marked(task: Task, work: Work) -> Marked:
    if not (answers := work.attempt(task).given):
        return Marked(0, ("unanswered",), "No answer.")
    problem = task.problem()
    try:
        with budget(SECONDS):
            mark = problem.check(**answers)
            if not mark.readable:  # there is no second try now, so the other parts still count
                legible = {k: text for k, text in answers.items() if problem._can_read(k, text)}
                return Marked(problem.check(**legible).score, mark.codes, mark.message)
    except LimitError:
        return Marked(0, ("too-large",), f"{OTHER_CODES['too-large']}.")
    return Marked(mark.score, mark.codes, mark.message)
