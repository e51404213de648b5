"""The program behind one tab of the dashboard: IPython's kernel, with the widgets loaded."""

import gc
import os
import signal
import sys
import threading
import time
from contextlib import suppress
from importlib import import_module
from typing import Any

STUCK_SECONDS = 60
MOST_BYTES = 2 * 10**9


def confine(stuck_seconds: float = STUCK_SECONDS, most_bytes: int = MOST_BYTES) -> None:
    """A budget cannot stop one call to FLINT, so the system ends a kernel that is lost in one."""
    if sys.platform == "win32":
        return
    import resource

    def postpone_the_end() -> None:
        # This thread cannot run during such a call. The timer counts processor time only.
        while True:
            signal.setitimer(signal.ITIMER_VIRTUAL, stuck_seconds)
            time.sleep(stuck_seconds / 10)

    threading.Thread(target=postpone_the_end, daemon=True).start()
    with suppress(ValueError):  # a lower limit is in force, or the system has none
        resource.setrlimit(resource.RLIMIT_DATA, (most_bytes, most_bytes))


def main() -> None:
    confine()
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # NumPy would reserve memory for every core
    # A visitor has no use for the debugger, and each would pay 8 MB for it.
    sys.modules["debugpy"] = None  # type: ignore[assignment]
    from ipykernel.kernelapp import IPKernelApp

    app: Any = IPKernelApp.instance()
    # All kernels would otherwise compete for one file of history.
    app.initialize([*sys.argv[1:], "--HistoryManager.enabled=False"])
    import_module("pmteach.widgets")
    # The dashboard makes its own widgets, so a browser has no reason to ask for others.
    del app.kernel.comm_manager.targets["jupyter.widget"]
    gc.freeze()  # what is loaded stays, so no later move should wait for a search through it
    app.start()


if __name__ == "__main__":
    main()
