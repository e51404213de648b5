"""All of a student's work, as the browser keeps it and as a file holds it."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Self, TypeVar

from pmteach._errors import InputError, LimitError, PmteachError
from pmteach._practice.exercises.kinds import KINDS
from pmteach._practice.stored.items import (
    Attempt,
    Homework,
    Item,
    SavedReduction,
    Task,
    read_item,
)
from pmteach._practice.stored.records import Record, document, read_document
from pmteach._reading.files import decode

MAX_FILE = 2_000_000  # bytes
ADVICE = "Work is the JSON file that Download my work gives."
PLACE = "place/"  # starts the key of a bookmark, which stays in the browser

T = TypeVar("T", bound=Item)


class Work:
    """`items` by key, and `places`, which tell a widget where the student was."""

    def __init__(self, items: Iterable[Item] = ()) -> None:
        self.items = {item.key: item for item in items}
        self.places: dict[str, Record] = {}
        self.skipped = 0

    @classmethod
    def from_file(cls, data: bytes) -> Self:
        """Anything wrong refuses the whole file."""
        if len(data) > MAX_FILE:
            raise LimitError(f"This file is too large: saved work has under {MAX_FILE:,} bytes.")
        content = read_document(decode(data, ADVICE), "work", "file")
        try:
            return cls(read_item(*pair) for pair in content.record("items").fields.items())
        except InputError as error:
            raise InputError(f"This file is damaged. {error}") from None

    @classmethod
    def from_browser(cls, text: str) -> Self:
        """One damaged item must not cost the others."""
        work = cls()
        for key, value in (
            read_document(text, "work", "browser's store").record("items").fields.items()
        ):
            try:
                if key.startswith(PLACE):
                    work.places[key] = Record(value)
                else:
                    work.add(read_item(key, value))
            except InputError:
                work.skipped += 1
        return work

    def add(self, item: Item) -> None:
        self.items[item.key] = item

    def every(self, kind: type[T]) -> Iterator[T]:
        return (item for _, item in sorted(self.items.items()) if isinstance(item, kind))

    def attempt(self, task: Task) -> Attempt:
        """The one so far, or an empty one."""
        found = self.items.get(task.key)
        return found if isinstance(found, Attempt) else Attempt(task)

    def try_out(self) -> None:
        """Put every matrix and move through the parser, so that nothing fails later."""
        tasks = [attempt.task for attempt in self.every(Attempt)]
        tasks += [task for homework in self.every(Homework) for task in homework.tasks]
        try:
            for task in tasks:
                if task.data:
                    task.problem()
            for reduction in self.every(SavedReduction):
                reduction.replayed()
        except PmteachError as error:
            raise InputError(f"Some work in this file cannot be read. {error}") from None

    def progress(self) -> dict[str, tuple[int, int]]:
        """For each topic, how many exercises were solved and how many were tried."""
        tried = [a for a in self.every(Attempt) if a.checks or a.solution_seen]
        counts = Counter((KINDS[a.task.kind].topic, a.percent == 100) for a in tried)
        topics = dict.fromkeys(kind.topic for kind in KINDS.values())
        return {t: (counts[t, True], counts[t, True] + counts[t, False]) for t in topics}

    def to_file(self) -> str:
        items = {key: item.record() for key, item in self.items.items()}
        return document("work", indent=1, items=items) + "\n"
