"""`pmteach serve`: the dashboard, in Voila."""

from __future__ import annotations

import argparse

from pmteach._cli.listening import add_server_options, choose_port
from pmteach._cli.notebooks import shipped_folder

USUAL_PORT = 8866


def add_command(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    """Register `serve`."""
    parser = subparsers.add_parser(
        "serve",
        help="open the dashboard",
        description="Serve the dashboard to this computer only.",
    )
    add_server_options(parser, USUAL_PORT)
    parser.add_argument(
        "--theme", choices=("light", "dark"), default="light", help="the colours (default: light)"
    )
    parser.set_defaults(run=_run)


def _run(args: argparse.Namespace) -> int:
    port = choose_port(args.port, USUAL_PORT)
    # Jupyter takes a second to import, which the other commands should not pay.
    from pmteach._cli.voila_server import run_voila

    dashboard = shipped_folder() / "dashboard.ipynb"
    run_voila(dashboard, port=port, theme=args.theme, open_browser=not args.no_browser)
    return 0
