"""A widget whose work is saved in the browser, and can be downloaded and loaded again."""

import base64
from collections import Counter
from collections.abc import Mapping

import traitlets

from pmteach._methods.stability.subject import count_of
from pmteach._practice.stored.items import Attempt, Homework, Item, Json, SavedReduction
from pmteach._practice.stored.records import Record
from pmteach._practice.stored.work import PLACE, Work
from pmteach.widgets import _controls as ui
from pmteach.widgets._panel import Event, Panel

NOUNS = {Homework: "assignment", Attempt: "exercise", SavedReduction: "reduction"}
SAVED = "Saved in this browser as you go."
UNSAVED = "This browser will not save your work. Download it before you leave."
SKIPPED = "Some saved work in this browser is damaged, and was left out."


class Keeping(Panel):
    """`_saved` mirrors the browser's store. A subclass gives `_resume` to take up what is in it."""

    _keeps = traitlets.Bool(True, read_only=True).tag(sync=True)

    def __init__(self, budget: float) -> None:
        super().__init__(budget)
        self._saved, self._news = Work(), ""
        self._waiting: dict[str, Json | None] | None = {}  # until a browser is there to listen
        self._replaced: dict[str, Item] = {}

    def _resume(self, *, first: bool) -> None:
        """Called when the store is `first` known, and whenever something else has changed it."""

    def _after_loading(self, _loaded: Work) -> None:
        self._resume(first=False)

    def _store(self, records: Mapping[str, Json | None]) -> None:
        if self._waiting is not None:
            self._waiting |= records
        elif records:
            self.send({"keep": records})

    def _keep(self, *items: Item) -> None:
        for item in items:
            self._saved.add(item)
        self._store({item.key: item.record() for item in items})

    def _keep_progress(self, attempt: Attempt) -> None:
        """All but the answers, which the page saves as they are typed."""
        self._saved.add(attempt)
        self.send({"progress": {attempt.key: attempt.record()}})

    def _keep_place(self, name: str, record: Json) -> None:
        if (old := self._place(name)) is None or old.fields != record:
            self._saved.places[PLACE + name] = Record(record)
            self._store({PLACE + name: record})

    def _place(self, name: str) -> Record | None:
        return self._saved.places.get(PLACE + name)

    def _act(self, action: str, arg: str = "", text: str = "") -> None:
        if action != "restore":  # which comes unasked
            self._news = ""
        super()._act(action, arg, text)

    def _do_restore(self, event: Event) -> None:
        own, waiting, self._waiting = self._saved, self._waiting, None
        self._saved = Work.from_browser(event.text)
        if waiting:
            self._saved.items |= {key: own.items[key] for key in waiting if key in own.items}
            self._saved.places |= own.places
            self._store(waiting)
        self._resume(first=waiting is not None)
        self._news = SKIPPED if self._saved.skipped else self._news

    def _do_load(self, event: Event) -> None:
        loaded = Work.from_file(base64.b64decode(event.text))
        loaded.try_out()
        old = self._saved.items
        self._replaced |= {k: old[k] for k, new in loaded.items.items() if old.get(k, new) != new}
        self._keep(*loaded.items.values())
        self._after_loading(loaded)
        counts = Counter(NOUNS[type(item)] for item in loaded.items.values())
        listed = ", ".join(count_of(count, noun) for noun, count in counts.items())
        self._news = f"Loaded {listed}." if listed else "That file holds no work."

    def _do_unload(self, _event: Event) -> None:
        """A swap, so that neither version is lost."""
        others = {key: self._saved.items[key] for key in self._replaced}
        self._keep(*self._replaced.values())
        self._replaced, self._news = others, "Swapped."
        self._resume(first=False)

    def _keeping_bar(self, file_name: str = "pmteach-work.json") -> str:
        news = ui.span(self._news, "pm-news")
        if self._replaced:
            news += ui.span(" There was another version of some of this work.", "pm-news")
            news += ui.button("Swap the two", "unload", class_="pm-link")
        return ui.bar(
            ui.tag(
                "button",
                "Download my work",
                type="button",
                class_="pm-link",
                data_download=file_name,
            ),
            ui.tag("button", "Load work", type="button", class_="pm-link", data_pick=""),
            ui.tag("input", type="file", data_file="load", hidden="", aria_label="A file of work"),
            ui.span(SAVED, "pm-muted pm-if-saved") + ui.span(UNSAVED, "pm-no pm-if-unsaved"),
            ui.tag("span", news, role="status"),
            classes="pm-footer",
        )
