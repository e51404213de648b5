"""The two arguments that `worksheet` and `grade` share."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from pmteach._errors import PmteachError
from pmteach._reading.files import load

if TYPE_CHECKING:
    from pmteach._practice.course.assignment import Assignment
    from pmteach._practice.course.class_list import Student


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("assignment", type=Path, help="a TOML file")
    parser.add_argument(
        "class_list", type=Path, metavar="class-list", help="a CSV file with a header"
    )


def read_course(args: argparse.Namespace) -> tuple[Assignment, list[Student]]:
    from pmteach._practice.course.assignment import read_assignment
    from pmteach._practice.course.class_list import read_class_list

    toml, listed = load(args.assignment), load(args.class_list)
    path = args.assignment
    try:
        assignment = read_assignment(toml)
        path = args.class_list
        students = read_class_list(listed)
    except PmteachError as error:
        error.args = (f"{path.name}: {error}",)
        raise
    # The bytes of other code pages are valid cp1252 too, so the guess must not be silent.
    if b"\0" not in listed and "\ufffd" in listed.decode(errors="replace"):
        name = next((s.name for s in students if not s.name.isascii()), "")
        note(f"{path.name} is read as cp1252, as in {name!r}. If that is wrong, save it as UTF-8.")
    return assignment, students


def note(message: str) -> None:
    print(f"pmteach: {message}", file=sys.stderr)
