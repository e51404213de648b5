"""Voila, set up to show one notebook and nothing else."""

import asyncio
import logging
import signal
import threading
import webbrowser
from pathlib import Path
from typing import Any

from jupyter_server.auth.decorator import allow_unauthenticated
from tornado.ioloop import IOLoop, PeriodicCallback
from tornado.web import HTTPError
from traitlets.config import Config
from voila.app import Voila
from voila.handler import BaseVoilaHandler
from voila.static_file_handler import AllowListFileHandler
from voila.tornado.handler import TornadoVoilaHandler
from voila.voila_identity_provider import VoilaLoginHandler

from pmteach._cli.hosting import Hosting
from pmteach._cli.kernel_pool import KernelPool, NoSeatError
from pmteach._cli.kernels import DashboardKernelOnly, kernel_options
from pmteach._cli.listening import announce

GRACE_SECONDS = 120  # enough for a change of network, or a look at another app on a phone
RETRY_SECONDS = 20


def run_voila(notebook: Path, hosting: Hosting, *, theme: str, open_browser: bool) -> None:
    """Serve `notebook` at / until Ctrl-C or SIGTERM, then shut its kernels down."""
    app = _OnePageVoila(config=_config(notebook, hosting, theme))
    app.initialize([])
    # Tornado would warn about Jupyter's own WebSocket settings.
    logging.getLogger("tornado").setLevel(logging.ERROR)
    signal.signal(signal.SIGINT, signal.getsignal(signal.SIGTERM))
    IOLoop.current().add_callback(_when_listening, app, hosting, open_browser)
    # On Windows, Ctrl-C is noticed only when the event loop wakes.
    PeriodicCallback(lambda: None, 1000).start()
    app.start()


def _config(notebook: Path, hosting: Hosting, theme: str) -> Config:
    server = {
        "notebook_path": str(notebook),
        "ip": hosting.ip,
        "port": hosting.port,
        "token": hosting.token,
        "port_retries": 0,
        "open_browser": False,
        "log_level": logging.ERROR,
        # A voila.json or voila.py meant for another project must not change this server.
        "config_file_paths": [],
        # A web page can point its own host name at 127.0.0.1, but it cannot know the token.
        "tornado_settings": {
            "allow_remote_access": bool(hosting.token) or not hosting.is_local,
            "login_url": "/",
        },
    }
    page = {
        "template": "pmteach",
        "allow_template_override": "NO",  # The other templates load from a CDN.
        "theme": theme,
        "kernel_spec_manager_class": DashboardKernelOnly,
        "multi_kernel_manager_class": KernelPool,
    }
    idle = max(1, round(hosting.idle_minutes * 60))
    kernels = {
        "pool": hosting.pool,
        "most": hosting.max_kernels,
        "grace": GRACE_SECONDS,
        "cull_idle_timeout": idle,
        "cull_interval": min(idle, 10),
        "cull_connected": True,
    }
    return Config(
        Voila=server,
        VoilaConfiguration=page,
        VoilaExecutor={"cell_error_instruction": "The terminal running pmteach has the details."},
        MappingKernelManager=kernel_options(),
        KernelPool=kernels,
    )


def _when_listening(app: Voila, hosting: Hosting, open_browser: bool) -> None:
    app.kernel_manager.refill()
    announce("The dashboard", hosting.own_url, hosting.advice())
    if open_browser:
        # Some browsers return only once they are closed.
        threading.Thread(target=webbrowser.open, args=(hosting.own_url,), daemon=True).start()


class _Page(TornadoVoilaHandler):  # type: ignore[misc]
    @allow_unauthenticated
    async def get(self) -> None:
        if not self.current_user:
            # No redirection to a login page, which would lose the link after the #.
            return self._instead(403, "token.html", wrong="token" in self.request.arguments)
        if self.kernel_manager.is_full:
            await asyncio.sleep(1)  # a tab that reloads is about to give up its own seat
        try:
            if self.kernel_manager.is_full:
                raise NoSeatError  # before any work is done on the page
            await super().get()
        except NoSeatError:
            self.set_header("Retry-After", RETRY_SECONDS)
            self._instead(503, "full.html", seconds=RETRY_SECONDS)
        finally:
            self.kernel_manager.refill()

    def _instead(self, status: int, template: str, **values: object) -> None:
        self.set_status(status)
        self.finish(self.render_template(template, **values))


class _NotFound(BaseVoilaHandler):  # type: ignore[misc]
    @allow_unauthenticated
    def get(self) -> None:
        raise HTTPError(404)


class _OnePageVoila(Voila):  # type: ignore[misc]
    def init_handlers(self) -> list[tuple[Any, ...]]:
        """Keep the page, its assets and its kernel; answer 404 where Voila would serve files."""
        routes: list[tuple[Any, ...]] = []
        for pattern, handler, *options in super().init_handlers():
            if handler is TornadoVoilaHandler:
                routes.append(("/", _Page, *options))
            elif handler not in (AllowListFileHandler, VoilaLoginHandler) and pattern != "/logout":
                routes.append((pattern, handler, *options))
        return [*routes, ("/.*", _NotFound, {"voila_configuration": self.voila_configuration})]
