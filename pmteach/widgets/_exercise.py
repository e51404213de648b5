"""An exercise to answer, with its marking, hints and solution, and the student's progress."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from html import escape

import ipywidgets

from pmteach._errors import InputError, LimitError
from pmteach._explain import write_html
from pmteach._practice.course.plain import file_stem
from pmteach._practice.exercises.blanks import MAX_ANSWER
from pmteach._practice.exercises.exercise import Problem, exercise, fresh_seed
from pmteach._practice.exercises.kinds import KINDS, LEVELS
from pmteach._practice.exercises.marking import Mark
from pmteach._practice.stored.items import Attempt, Homework, Json, Task
from pmteach._practice.stored.records import Record
from pmteach._practice.stored.work import Work
from pmteach._reading import MatrixLike
from pmteach.widgets import _controls as ui
from pmteach.widgets._answer_form import answer_form, mark_html
from pmteach.widgets._keeping import Keeping
from pmteach.widgets._lab import Column
from pmteach.widgets._panel import DEFAULT_BUDGET, Event
from pmteach.widgets._step_player import StepPlayer

HAND_IN = (
    "{done} of {all} answered. Hand in the file from Download my work. Answers count as they "
    "then stand."
)
HINTS, HINTS_IN_HOMEWORK = 3, 1  # the later ones give away a part of the answer


class Exercise(Column):
    """Answer an exercise, with hints and a worked solution. The work is saved in the browser.

    The arguments are those of `pmteach.exercise`, or one exercise that it has made.
    """

    def __init__(
        self,
        kind: str | Problem = "smith",
        *,
        seed: int | str | None = None,
        level: int | None = None,
        data: Mapping[str, MatrixLike] | None = None,
        field: str | None = None,
        var: str | None = None,
        budget: float = DEFAULT_BUDGET,
    ) -> None:
        free = not isinstance(kind, Problem) and seed is None and data is None
        if isinstance(kind, Problem):
            if any(option is not None for option in (seed, level, data, field, var)):
                raise InputError("Give an exercise, or a kind with its options, but not both.")
            problem = kind
        else:
            seed = 1 if free else seed
            problem = exercise(kind, seed=seed, level=level, data=data, field=field, var=var)
        self._desk = _Desk(problem, budget, self._reveal, free=free)
        super().__init__([self._desk])

    @property
    def exercise(self) -> Problem:
        """The one on show."""
        return self._desk._problem_on_show

    def _state(self) -> Json:
        homework = self._desk._homework
        assigned = {"assignment": homework.record()} if homework else {}
        return {"exercise": self._desk._task.record(), **assigned}

    def _restore(self, state: Record, *, strict: bool) -> None:
        self._desk._hand_out(state)


class _Desk(Keeping):
    def __init__(
        self,
        problem: Problem,
        budget: float,
        reveal: Callable[[ipywidgets.Widget | None], None],
        *,
        free: bool,
    ) -> None:
        """A `free` widget was given no particular exercise, so it reopens on the student's last."""
        super().__init__(budget)
        self._reveal = reveal
        self._player: StepPlayer | None = None
        self._task, self._problem_on_show = Task.of(problem), problem
        self._bookmark = f"exercise/{problem.kind}/{problem.level}" if free else None
        self._mark: Mark | None = None
        self._checked: dict[str, str] = {}
        self._solving = False
        self._assignment = ""  # the key of the last one opened, since two may share an exercise
        self._refresh()

    @property
    def _work(self) -> Attempt:
        return self._saved.attempt(self._task)

    @property
    def _homework(self) -> Homework | None:
        holding = [h for h in self._saved.every(Homework) if self._task in h.tasks]
        return max(holding, key=lambda h: h.key == self._assignment, default=None)

    def _open(self, task: Task) -> None:
        self._problem_on_show, self._task = task.problem(), task
        self._mark, self._checked, self._solving = None, {}, False
        self._reveal(None)
        if homework := self._homework:
            self._assignment = homework.key
        if self._bookmark:
            self._keep_place(self._bookmark, task.record())

    def _hand_out(self, state: Record) -> None:
        """Open what a link holds."""
        if "assignment" in state.fields:
            homework = Homework.read(state.record("assignment"))
            Work([homework]).try_out()
            self._keep(homework)
            self._assignment = homework.key
            asked = Task.read(state.record("exercise")) if "exercise" in state.fields else None
            self._open(asked or homework.tasks[0])
        else:
            self._open(Task.read(state.record("exercise")))
        self._refresh()

    def _resume(self, *, first: bool) -> None:
        place = self._place(self._bookmark) if self._bookmark and first else None
        if place and (task := Task.read(place)) != self._task:
            self._open(task)
        if self._work.answers != self._checked:
            self._mark = None

    def _after_loading(self, loaded: Work) -> None:
        tasks = [task for homework in loaded.every(Homework) for task in homework.tasks]
        tasks = tasks or [attempt.task for attempt in loaded.every(Attempt)]
        self._open(self._task if self._task in tasks or not tasks else tasks[0])

    # Actions

    def _generate(self, kind: str, level: int | None) -> None:
        self._open(Task(kind, level or 1, str(fresh_seed())))

    def _do_kind(self, event: Event) -> None:
        self._generate(event.text, self._task.level)

    def _do_level(self, event: Event) -> None:
        if int(event.arg) != self._task.level:
            self._generate(self._task.kind, int(event.arg))

    def _do_another(self, _event: Event) -> None:
        self._generate(self._task.kind, self._task.level)

    def _do_question(self, event: Event) -> None:
        if homework := self._homework:
            self._open(homework.tasks[int(event.arg)])

    def _do_reopen(self, event: Event) -> None:
        item = self._saved.items.get(event.text or event.arg)
        self._assignment = item.key if isinstance(item, Homework) else self._assignment
        if isinstance(item, Attempt | Homework):
            self._open(item.task if isinstance(item, Attempt) else item.tasks[0])

    def _do_answer(self, event: Event) -> None:
        """The page saves this itself."""
        if len(event.text) > MAX_ANSWER:
            raise LimitError(f"An answer may have {MAX_ANSWER:,} characters.")
        if any(blank.name == event.arg for blank in self._problem_on_show._kind.blanks):
            self._saved.add(
                replace(self._work, answers=self._work.answers | {event.arg: event.text})
            )
            self._mark = None

    def _do_check(self, _event: Event) -> None:
        work, self._mark = self._work, None
        self._mark = mark = self._problem_on_show.check(**work.answers)
        if mark.readable and work.answers != self._checked:
            # An answer copied from the solution is marked, but is no progress.
            percent = max(work.percent, 0 if work.solution_seen else mark._percent)
            right = work.given if mark else work.right
            self._keep_progress(replace(work, checks=work.checks + 1, percent=percent, right=right))
        self._checked = work.answers

    def _do_hint(self, _event: Event) -> None:
        self._keep_progress(replace(self._work, hints=min(self._work.hints + 1, self._most_hints)))

    def _do_solution(self, _event: Event) -> None:
        self._solving = not self._solving and self._homework is None
        if self._solving:
            solution = self._problem_on_show.solution
            self._player = self._player or StepPlayer(solution, budget=self._seconds)
            self._player._show(solution)
            self._keep_progress(replace(self._work, solution_seen=True))
        self._reveal(self._player if self._solving else None)

    @property
    def _most_hints(self) -> int:
        return HINTS_IN_HOMEWORK if self._homework else HINTS

    # HTML

    def _render(self) -> str:
        problem, homework, mark = self._problem_on_show, self._homework, self._mark
        origin = "" if problem.seed is None else f"Level {problem.level} · seed {problem.seed}"
        return ui.div(
            "pm-card pm-exercise",
            ui.div("", self._questions(homework) if homework else self._choices(), data_leaves=""),
            ui.bar(
                ui.tag("h2", escape(problem.title), class_="pm-grow"),
                ui.span(origin, "pm-note"),
                classes="pm-heading",
            ),
            self._part(lambda: write_html.blocks(problem._statement())),
            answer_form(problem, self._work, self._part),
            self._buttons(),
            ui.error(self._problem),
            ui.div(
                "",
                "" if mark is None else self._part(lambda: mark_html(mark)),
                role="status",
            ),
            ui.div("", self._part(self._hints), aria_live="polite"),
            self._progress(),
            self._keeping_bar(
                f"{file_stem('pmteach-work', homework.name if homework else '')}.json"
            ),
            tabindex=-1,
        )

    def _choices(self) -> str:
        kinds = {name: f"{kind.topic}: {kind.title}" for name, kind in KINDS.items()}
        levels = ui.switch("level", {str(k): str(k) for k in LEVELS}, str(self._task.level))
        levels = ui.tag(
            "span", ui.span("Level") + levels, class_="pm-bar", role="group", aria_label="Level"
        )
        homeworks = sorted(self._saved.every(Homework), key=lambda h: h.key != self._assignment)
        back = (ui.button(escape(f"Back to {h.title:.30}"), "reopen", h.key) for h in homeworks[:1])
        return ui.bar(ui.select("Exercise", "kind", kinds, self._task.kind), levels, *back)

    def _questions(self, homework: Homework) -> str:
        attempts = list(map(self._saved.attempt, homework.tasks))
        labels = {str(k): f"{k + 1}" + " ✓" * each.stands for k, each in enumerate(attempts)}
        heading = ui.bar(
            ui.tag("h2", escape(homework.title)),
            ui.span(f"for {homework.name}", "pm-muted pm-grow"),
            ui.switch("question", labels, str(homework.tasks.index(self._task))),
            classes="pm-homework",
        )
        count = HAND_IN.format(done=sum(bool(each.given) for each in attempts), all=len(attempts))
        lines = [*homework.instructions.splitlines(), count]
        return heading + ui.tag("p", "<br>".join(map(escape, lines)), class_="pm-note")

    def _buttons(self) -> str:
        work, assigned = self._work, self._homework is not None
        solution = f"{'Hide' if self._solving else 'Show'} the solution"
        best = f", best {work.percent}%" * (not work.solution_seen or work.percent > 0)
        best = (
            ", changed since it was right" if assigned and work.right and not work.stands else best
        )
        tally = f"{work.checks} attempt{'s' * (work.checks > 1)}{best}" * bool(work.checks)
        return ui.bar(
            ui.button("Check", "check", class_="pm-primary", data_reveals="[role=status]"),
            ui.button(
                "More help" if work.hints else "Hint", "hint", enabled=work.hints < self._most_hints
            ),
            "" if assigned else ui.button(solution, "solution", data_reveals=".pm-player"),
            ui.button(
                "Practise one like it" if assigned else "Another one like it",
                "another",
                data_leaves="",
            ),
            ui.span(tally, "pm-muted pm-counter pm-grow"),
            classes="pm-toolbar",
        )

    def _hints(self) -> str:
        if not (count := min(self._work.hints, self._most_hints)):
            return ""
        hints = enumerate(self._problem_on_show._hints[:count], start=1)
        return ui.box(
            "hint", "".join(f"<p><b>Hint {k}.</b> {write_html.sentence(h)}</p>" for k, h in hints)
        )

    def _progress(self) -> str:
        topics = [
            ui.span(
                f"{topic} {solved} of {tried}" if tried else topic,
                "pm-topic" + " pm-yes" * bool(solved),
            )
            for topic, (solved, tried) in self._saved.progress().items()
        ]
        earlier = {h.key: f"Assignment: {h.title:.60}" for h in self._saved.every(Homework)}
        earlier |= {a.key: _name_of(a) for a in self._saved.every(Attempt)}
        select = ui.select("Earlier work", "reopen", {"": "Choose…", **earlier}, "")
        return ui.bar(
            ui.span("Progress:"),
            *topics,
            ui.div("pm-grow"),
            ui.div("", select * bool(earlier), data_leaves=""),
            classes="pm-footer",
        )


def _name_of(attempt: Attempt) -> str:
    task = attempt.task
    origin = "given data" if task.data else f"level {task.level}, seed {task.seed:.20}"
    return f"{KINDS[task.kind].title}, {origin}" + " ✓" * (attempt.percent == 100)
