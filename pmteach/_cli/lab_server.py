"""JupyterLab, set up for loopback, a token and no outside requests."""

import secrets
import signal
import warnings
from pathlib import Path
from typing import Any

from jupyterlab.labapp import LabApp

from pmteach._cli.kernels import OwnPythonOnly, kernel_options
from pmteach._cli.listening import LOOPBACK, announce

START_PAGE = "lab/tree/start.ipynb"
NEWS_PLUGIN = "@jupyterlab/apputils-extension:announcements"


def run_lab(folder: Path, *, port: int, open_browser: bool) -> None:
    """Serve `folder` until Ctrl-C or SIGTERM, then shut its kernels down."""
    token = secrets.token_hex(24)
    # As arguments these outrank the user's Jupyter configuration, which otherwise applies.
    settings = _settings(folder, port, token, open_browser)
    arguments = [f"--{name}={value}" for name, value in settings.items()]
    # Jupyter's parts warn about each other, which a student can do nothing about.
    with warnings.catch_warnings(record=True):
        server = LabApp.initialize_server(arguments)  # type: ignore[no-untyped-call]
    server.web_app.settings["page_config_hook"] = _without_news_prompt
    # Jupyter's own Ctrl-C asks a question at a log level that is hidden here.
    signal.signal(signal.SIGINT, signal.getsignal(signal.SIGTERM))
    url = f"{server.connection_url}{START_PAGE}?token={token}"
    server.io_loop.add_callback(announce, "JupyterLab", url)
    server.start()


def _without_news_prompt(_handler: object, page: dict[str, Any]) -> dict[str, Any]:
    """JupyterLab asks whether to fetch news even when it has no news feed."""
    return page | {"disabledExtensions": [*page.get("disabledExtensions", []), NEWS_PLUGIN]}


def _settings(folder: Path, port: int, token: str, open_browser: bool) -> dict[str, object]:
    kernels = f"{OwnPythonOnly.__module__}.{OwnPythonOnly.__name__}"
    return {
        "IdentityProvider.token": token,
        "ServerApp.root_dir": folder,
        "ServerApp.ip": LOOPBACK,
        "ServerApp.port": port,
        "ServerApp.port_retries": 0,
        "ServerApp.allow_root": True,  # Containers often have no other user.
        "ServerApp.open_browser": open_browser,
        "ServerApp.log_level": "ERROR",
        "ServerApp.kernel_spec_manager_class": kernels,
        **{f"MappingKernelManager.{name}": value for name, value in kernel_options().items()},
        "LabApp.log_level": "ERROR",
        "LabApp.open_browser": open_browser,
        "LabApp.default_url": f"/{START_PAGE}",
        # Each of the rest would otherwise reach the internet.
        "LabApp.news_url": None,
        "LabApp.check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
        "LabApp.extension_manager": "readonly",
        "VoilaConfiguration.template": "pmteach",
    }
