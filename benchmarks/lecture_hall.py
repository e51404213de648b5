"""A class on one `pmteach serve`, over loopback. Exits with 1 if a target is missed."""

import argparse
import re
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from random import Random
from statistics import median, quantiles
from tempfile import TemporaryDirectory

import psutil

from feel import assets_of
from servers import Server, kernels_of, running
from visitor import Visitor, new_session

POOL, ARRIVAL_SECONDS, PAUSE_SECONDS = 2, 60, (1, 5)
MOVE_SECONDS, STUDENT_MB = 0.3, 120
OUT_OF_TIME = "Stopped after 10 s"
HARD = "[{}]".format(
    "; ".join(", ".join(f"(s+K{i * j % 7})^3+T{i + j}" for j in range(6)) for i in range(6))
)
Move = tuple[str, object, str]


def lesson(mark: int) -> Iterator[Move]:
    """Watching, typing, reducing by hand, and then the labs that draw plots."""
    yield from [("move", 1, "")] * 5
    yield "cell", "0,0", f"z^3 - {mark}"
    yield "mode", "hand", ""
    for operation in ("R3 -> R3 + z^2 R2", "C1 <-> C2", "R1 -> R1 + z R3"):
        yield from [("type", "", operation), ("apply", "", "")]
    yield from [("undo", "", ""), ("hint", "", "")]
    yield from [("open", "coprimality", ""), *[("move", 1, "")] * 3]
    yield from [("open", "stability", ""), ("rows", 1, ""), ("rows", 2, "")]
    yield "open", "loop", ""
    yield from (("slide", "Pair, real part", x) for x in ("-4", "-2.5"))
    yield from [("open", "exercises", ""), ("hint", "", ""), ("another", "", "")]
    yield from [("open", "reduction", ""), ("redo", "", "")]


@dataclass
class Student:
    number: int
    arrives: float
    opening: float = 0
    moves: list[float] = field(default_factory=list)
    labs: list[float] = field(default_factory=list)  # opening one builds and solves it

    @property
    def mark(self) -> int:
        """A number that only this student types."""
        return 777000 + self.number

    def attend(self, url: str, assets: list[str]) -> Visitor:
        time.sleep(self.arrives)
        start, http, chance = time.perf_counter(), new_session(), Random(self.number)
        tab = Visitor(url, http)
        for asset in assets:
            http.get(asset).raise_for_status()
        self.opening = time.perf_counter() - start
        for move in lesson(self.mark):
            time.sleep(chance.uniform(*PAUSE_SECONDS))
            start = time.perf_counter()
            tab.do(*move)
            (self.labs if move[0] == "open" else self.moves).append(time.perf_counter() - start)
            marks = set(map(int, re.findall(r"z\^3 - (777\d{3})", tab.html)))
            assert marks <= {self.mark}, "A student was shown another's matrix."
            assert "pm-error" not in tab.html, f"An error after {move}: {tab.text}"
        assert str(self.mark) in tab.html, "A student's work was lost."
        return tab


def overreach(url: str, tab_opens: float) -> Visitor:
    """The student whose matrix is too hard, three times over, while the others work."""
    time.sleep(tab_opens)
    tab = Visitor(url)
    tab.do("paste", text=HARD)
    for _ in range(3):
        time.sleep(10)
        tab.do("mode", "watch")
        assert OUT_OF_TIME in tab.text, tab.text
    return tab


def megabytes(processes: set[psutil.Process], measure: str) -> list[float]:
    return [getattr(process.memory_full_info(), measure) / 1e6 for process in processes]


def summary(name: str, times: list[float]) -> float:
    """Print how long something took, and return the 95th percentile."""
    slow = quantiles(times, n=20, method="inclusive")[-1]
    figures = (f"{1000 * seconds:.0f} ms" for seconds in (median(times), slow, max(times)))
    print(f"  {len(times)} {name}:", "median {}, 95th percentile {}, slowest {}".format(*figures))
    return slow


def hold_class(server: Server, size: int) -> bool:
    assets, chance = assets_of(server.url), Random(0)
    own = {psutil.Process(server.process.pid)}
    (before,) = megabytes(own, "pss")
    students = [Student(k, chance.uniform(0, ARRIVAL_SECONDS)) for k in range(size - 1)]
    with ThreadPoolExecutor(size) as threads:
        seats = [threads.submit(student.attend, server.url, assets) for student in students]
        seats.append(threads.submit(overreach, server.url, ARRIVAL_SECONDS / 2))
        tabs = [seat.result() for seat in seats]
    kernels = kernels_of(server)
    each = (sum(megabytes(kernels | own, "pss")) - before) / size
    print(f"{size} students, no errors; the server alone took {before:.0f} MB")
    print(f"  memory for a student (PSS): {each:.0f} MB")
    for measure in ("uss", "rss"):
        sizes = megabytes(kernels, measure)
        print(f"  a kernel's {measure}: median {median(sizes):.0f} MB, most {max(sizes):.0f} MB")
    summary("visits", [student.opening for student in students])
    summary("changes of lab", [seconds for student in students for seconds in student.labs])
    slow = summary("moves", [seconds for student in students for seconds in student.moves])
    for tab in tabs:
        tab.leave()
    left = len(kernels_of(server))
    print(f"  kernels left after the tabs closed: {left}, with a pool of {POOL}")
    return slow < MOVE_SECONDS and each <= STUDENT_MB and left <= POOL


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=30, choices=range(3, 201), metavar="N")
    size = parser.parse_args().students
    options = ("--pool", str(POOL), "--max-kernels", str(size + POOL))
    with TemporaryDirectory() as home, running("serve", *options, home=Path(home)) as server:
        sys.exit(0 if hold_class(server, size) else "A target was missed.")


if __name__ == "__main__":
    main()
