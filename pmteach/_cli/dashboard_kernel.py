"""The program behind one tab of the dashboard: IPython's kernel, with the widgets loaded."""

import gc
import sys
from importlib import import_module
from typing import Any


def main() -> None:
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
