"""The `pmteach` command.

Each subcommand is a module with `add_command(subparsers)`, which registers a
parser whose `run` default takes the parsed arguments and returns the exit code.
"""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from pmteach import __version__
from pmteach._cli import grade, lab, serve, solve, worksheet
from pmteach._errors import PmteachError

COMMANDS = (serve, lab, solve, worksheet, grade)

BAD_INPUT = 2
# What a shell reports for a program ended by SIGINT and by SIGPIPE.
INTERRUPTED = 130
PIPE_CLOSED = 141


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line and return its exit code."""
    _tolerate_narrow_encodings()
    try:
        try:
            return _run(argv)
        finally:
            sys.stdout.flush()  # A closed pipe must show here, not at interpreter exit.
    except PmteachError as error:
        print(f"pmteach: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # Python flushes once more at exit, so give that flush somewhere to go.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED


def _run(argv: Sequence[str] | None) -> int:
    parser = argparse.ArgumentParser(
        prog="pmteach", description="Polynomial-matrix methods in control, step by step."
    )
    parser.add_argument("--version", action="version", version=f"pmteach {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")
    for command in COMMANDS:
        command.add_command(subparsers)
    args = parser.parse_args(argv)
    if "run" not in args:
        parser.print_help()
        return 0
    return int(args.run(args))


def _tolerate_narrow_encodings() -> None:
    """Escape what the console cannot show, such as → in cp1252, instead of crashing."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
