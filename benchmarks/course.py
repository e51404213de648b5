"""Making and marking exercises, and grading a class."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import pmteach as pm
from chains import aimless_step, sign_slips, slips, steps
from pmteach._practice.course.assignment import read_assignment
from pmteach._practice.course.class_list import read_class_list
from pmteach._practice.stored.items import Attempt
from pmteach._practice.stored.work import Work

KINDS = ("smith", "common_divisor", "routh", "realize", "deadbeat")
ASSIGNMENT = 'title = "T"\n' + "".join(f'[[exercise]]\nkind = "{k}"\nlevel = 3\n' for k in KINDS)
CLASS = "id,name\n" + "".join(f"{k},Student {k}\n" for k in range(200))


def time_exercises() -> None:
    print("\nEvery kind at every level, with 100 seeds: the median and the slowest")
    times: dict[str, list[tuple[float, str]]] = {"making": [], "solving and marking": []}
    for kind in pm.exercise_kinds():
        for level in (1, 2, 3):
            pm.exercise(kind, seed="warm", level=level).hints  # noqa: B018
            for seed in range(100):
                start = time.process_time()
                task = pm.exercise(kind, seed=seed, level=level)
                made = time.process_time()
                assert task.check(**task.answer)
                times["making"].append((made - start, kind))
                times["solving and marking"].append((time.process_time() - made, kind))
    for name, taken in times.items():
        middle, (slowest, kind) = median(t for t, _ in taken), max(taken)
        print(f"  {name:42} {middle * 1000:5.1f} ms {slowest * 1000:5.0f} ms ({kind})")


def time_grading() -> None:
    assignment = read_assignment(ASSIGNMENT.encode())
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "in").mkdir()
        (folder / "a.toml").write_text(ASSIGNMENT)
        (folder / "c.csv").write_text(CLASS)
        for student in read_class_list(CLASS.encode()):
            homework = assignment.variant(student)
            attempts = [Attempt(task, task.problem()._typed_answer()) for task in homework.tasks]
            (folder / "in" / f"{student.id}.json").write_text(Work([homework, *attempts]).to_file())
        start = time.perf_counter()
        command = [sys.executable, "-m", "pmteach", "grade", "a.toml", "c.csv", "in"]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True)
        assert done.stdout.count("200 correct") == len(KINDS)
        print(f"\nGrading 200 hand-ins of 5 exercises: {time.perf_counter() - start:.1f} s")


def count_slips_placed() -> None:
    print("\nSteps of 90 worked reductions: named; and wrong steps in which the slip is placed")
    for at_once in (1, 2, 3):
        named, placed = [], []
        for before, taken, after in (s for seed in range(1000, 1090) for s in steps(seed, at_once)):
            named.append(pm.find_mistake([before, after]).links[0].operations is not None)
            for wrong, cell, _ in list(slips(before, taken, after))[:3]:
                if found := pm.find_mistake([before, wrong]):
                    placed.append((found.entry, found.expected) == (cell, after[cell]))
        print(f"  {at_once} at once: {sum(named)} of {len(named)}; {sum(placed)} of {len(placed)}")


def count_doubts() -> None:
    print("\nDoubted: sign slips that leave an equivalent matrix; sound steps; aimless sound steps")
    seeds = range(1000, 1090)
    for at_once in (1, 2, 3):
        worked = [step for seed in seeds for step in steps(seed, at_once)]
        groups = (
            [(step[0], wrong) for step in worked for wrong in sign_slips(*step)],
            [(before, after) for before, _, after in worked],
            [aimless_step(seed, at_once) for seed in seeds],
        )
        counts = []
        for pairs in groups:
            sound = [(A, B) for A, B in pairs if pm.smith(A).form == pm.smith(B).form]
            doubted = ["by luck" in pm.find_mistake(pair).links[0].message for pair in sound]
            counts.append(f"{sum(doubted)} of {len(doubted)}")
        print(f"  {at_once} at once: {'; '.join(counts)}")
