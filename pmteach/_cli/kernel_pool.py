"""The dashboard's kernels: some warm ahead of need, no more than a limit, and none forgotten."""

import asyncio
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from time import monotonic
from typing import Any
from uuid import uuid4

from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from traitlets import Float, Int

START_SECONDS = 120


class KernelPool(AsyncMappingKernelManager):
    """Voila has a pool too, but it refills past any limit, and serves one theme only."""

    pool = Int(config=True, help="How many kernels wait for a visitor.")
    most = Int(config=True, help="How many kernels may run, the waiting ones included.")
    grace = Float(config=True, help="Seconds for which a kernel outlives its tab's connection.")

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)  # type: ignore[no-untyped-call]
        self._warm: deque[str] = deque()
        self._last_connected: dict[str, float] = {}  # of each kernel that a visitor has
        self._starting = 0  # visitors whose kernels are not in that list yet
        self._launching = asyncio.Lock()
        self._filling: asyncio.Task[None] | None = None
        self._closed = False

    @property
    def is_full(self) -> bool:
        return len(self._last_connected) + self._starting >= self.most

    @contextmanager
    def _seat_held(self) -> Iterator[None]:
        self._starting += 1
        try:
            yield
        finally:
            self._starting -= 1

    async def start_kernel(self, **_request: Any) -> str:  # type: ignore[override]
        """A warm kernel, or else a new one. Nothing of the request reaches it."""
        if self.is_full:
            raise NoSeatError
        with self._seat_held():
            async with self._launching:
                kernel_id = self._warm.popleft() if self._warm else await self._launch()
        self._last_connected[kernel_id] = monotonic()
        self.get_kernel(kernel_id).last_activity = datetime.now(UTC)  # type: ignore[attr-defined]
        return kernel_id

    async def _launch(self) -> str:
        return await super().start_kernel(kernel_name="python3")

    def refill(self) -> None:
        if not self._closed and (self._filling is None or self._filling.done()):
            self._filling = asyncio.ensure_future(self._fill())

    async def _fill(self) -> None:
        """One at a time, so that the students at work keep the other cores."""
        while len(self._warm) < self.pool:
            async with self._launching:
                if len(self) >= self.most:
                    return
                self._warm.append(kernel_id := await self._launch())
            await self._until_ready(kernel_id)

    async def _until_ready(self, kernel_id: str) -> None:
        client: Any = self.get_kernel(kernel_id).client()
        # A visitor may take the kernel meanwhile, and it answers only one client of a name.
        client.session = client.session.clone()
        client.session.session = uuid4().hex
        client.start_channels(stdin=False, hb=False, control=False)
        try:
            with suppress(RuntimeError):  # it was ended meanwhile
                await client.wait_for_ready(timeout=START_SECONDS)
        finally:
            client.stop_channels()

    def remove_kernel(self, kernel_id: str) -> Any:
        self._last_connected.pop(kernel_id, None)
        if kernel_id in self._warm:
            self._warm.remove(kernel_id)
        else:
            self.refill()
        return super().remove_kernel(kernel_id)

    async def cull_kernel_if_idle(self, kernel_id: str) -> None:
        """A tab that closes ends its kernel. One that just vanishes, as on a phone, cannot."""
        if kernel_id not in self._last_connected:
            return
        if self._kernel_connections.get(kernel_id):
            self._last_connected[kernel_id] = monotonic()
            await super().cull_kernel_if_idle(kernel_id)  # type: ignore[no-untyped-call]
        elif monotonic() - self._last_connected[kernel_id] > self.grace:
            await self.shutdown_kernel(kernel_id)

    async def shutdown_kernel(self, kernel_id: str, *_how: Any, **_more: Any) -> None:  # type: ignore[override]
        """At once: it holds nothing that needs saving, and its seat may be wanted."""
        await super().shutdown_kernel(kernel_id, now=True)  # type: ignore[no-untyped-call]

    async def shutdown_all(self, now: bool = False) -> None:  # type: ignore[override]
        self._closed = True
        if self._filling:
            self._filling.cancel()
        await super().shutdown_all(now=True)


class NoSeatError(Exception):
    """As many visitors have kernels as are allowed."""
