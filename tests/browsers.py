"""Finding the Chromium that the browser tests drive."""

import os
import shutil

NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
BROWSER_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    # Interception misses WebSockets and the browser's own traffic. This stops those too.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
    "--no-proxy-server",
]


def find_browser():
    """The path of the one that PMTEACH_BROWSER names, or else of one on PATH, or None."""
    chosen = os.environ.get("PMTEACH_BROWSER")
    return next(filter(None, map(shutil.which, [chosen] if chosen else NAMES)), None)
