"""`pmteach lab`: the lessons, in JupyterLab."""

from __future__ import annotations

import argparse
from pathlib import Path

from pmteach._cli.listening import add_server_options, choose_port
from pmteach._cli.notebooks import copy_missing, shipped_folder

USUAL_PORT = 8888
USUAL_FOLDER = "pmteach-notebooks"


def add_command(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    """Register `lab`."""
    parser = subparsers.add_parser(
        "lab",
        help="open the lessons in JupyterLab",
        description="Copy the notebooks to a working folder and open it in JupyterLab. "
        "Files that are already there are never overwritten.",
    )
    parser.add_argument(
        "folder",
        nargs="?",
        default="." if Path.cwd().name == USUAL_FOLDER else USUAL_FOLDER,
        type=Path,
        metavar="FOLDER",
        help="the working folder (default: %(default)s)",
    )
    add_server_options(parser, USUAL_PORT)
    parser.set_defaults(run=_run)


def _run(args: argparse.Namespace) -> int:
    port = choose_port(args.port, USUAL_PORT)
    folder = args.folder.expanduser().absolute()
    copied = copy_missing(shipped_folder(), folder)
    print(f"Your notebooks are in {folder} ({len(copied)} new, none overwritten).", flush=True)
    # Jupyter takes a second to import, which the other commands should not pay.
    from pmteach._cli.lab_server import run_lab

    run_lab(folder, port=port, open_browser=not args.no_browser)
    return 0
