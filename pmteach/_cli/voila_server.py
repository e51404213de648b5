"""Voila, set up to show one notebook on loopback and nothing else."""

import logging
import signal
import threading
import webbrowser
from pathlib import Path
from typing import Any

from tornado.ioloop import IOLoop, PeriodicCallback
from tornado.web import HTTPError
from traitlets.config import Config
from voila.app import Voila
from voila.handler import BaseVoilaHandler
from voila.static_file_handler import AllowListFileHandler
from voila.tornado.handler import TornadoVoilaHandler

from pmteach._cli.kernels import OwnPythonOnly, kernel_options
from pmteach._cli.listening import LOOPBACK, announce


def run_voila(notebook: Path, *, port: int, theme: str, open_browser: bool) -> None:
    """Serve `notebook` at / until Ctrl-C or SIGTERM, then shut its kernels down."""
    app = _OnePageVoila(config=_config(notebook, port, theme))
    app.initialize([])
    # Tornado would warn about Jupyter's own WebSocket settings.
    logging.getLogger("tornado").setLevel(logging.ERROR)
    signal.signal(signal.SIGINT, signal.getsignal(signal.SIGTERM))
    IOLoop.current().add_callback(_when_listening, app.connection_url, open_browser)
    # On Windows, Ctrl-C is noticed only when the event loop wakes.
    PeriodicCallback(lambda: None, 1000).start()
    app.start()


def _config(notebook: Path, port: int, theme: str) -> Config:
    server = {
        "notebook_path": str(notebook),
        "ip": LOOPBACK,
        "port": port,
        "port_retries": 0,
        "open_browser": False,
        "log_level": logging.ERROR,
        # A voila.json or voila.py meant for another project must not change this server.
        "config_file_paths": [],
        # Refuse a web page that points its own host name at 127.0.0.1.
        "tornado_settings": {"allow_remote_access": False},
    }
    page = {
        "template": "pmteach",
        "allow_template_override": "NO",  # The other templates load from a CDN.
        "theme": theme,
        "kernel_spec_manager_class": OwnPythonOnly,
    }
    return Config(
        Voila=server,
        VoilaConfiguration=page,
        VoilaExecutor={"cell_error_instruction": "The terminal running pmteach has the details."},
        MappingKernelManager=kernel_options(),
    )


def _when_listening(url: str, open_browser: bool) -> None:
    announce("The dashboard", url)
    if open_browser:
        # Some browsers return only once they are closed.
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()


class _Page(TornadoVoilaHandler):  # type: ignore[misc]
    async def get(self) -> None:
        # Reading the token sets its cookie. Voila omits that, so its request to end the kernel
        # of a closing tab is refused, and every reload would leave a kernel behind.
        _ = self.xsrf_token
        await super().get()


class _NotFound(BaseVoilaHandler):  # type: ignore[misc]
    def get(self) -> None:
        raise HTTPError(404)


class _OnePageVoila(Voila):  # type: ignore[misc]
    def init_handlers(self) -> list[tuple[Any, ...]]:
        """Keep the page, its assets and its kernel; answer 404 where Voila would serve files."""
        routes: list[tuple[Any, ...]] = []
        for pattern, handler, *options in super().init_handlers():
            if handler is TornadoVoilaHandler:
                routes.append(("/", _Page, *options))
            elif handler is not AllowListFileHandler:
                routes.append((pattern, handler, *options))
        return [*routes, ("/.*", _NotFound, {"voila_configuration": self.voila_configuration})]
