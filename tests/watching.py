"""Watch a browser for what must never happen: outside requests and errors in our JavaScript."""

import re

OUTSIDE = re.compile(r"^(?:http|ws)s?://(?!(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?/)")
_WIDGET_FAILURE = re.compile(r"blob:|\[anywidget\]|Could not create a view")
_SCRIPT = re.compile(r"(?:blob:)?https?://[^\s)]+")
_HOST_BUNDLE = re.compile(
    r"https?://[^/]+/(?:static|lab/extensions|voila/(?:static|labextensions))/"
)


def is_ours(stack):
    """Tell whether an error passed through our code, not just JupyterLab's or Voila's bundles.

    anywidget loads a widget's module from a blob: address, so that is where our frames are.
    """
    if "[anywidget]" in stack:  # A module that fails to load has no frames of its own.
        return True
    return any(not _HOST_BUNDLE.match(script) for script in _SCRIPT.findall(stack))


class Watch:
    """Abort a browser context's `forbidden` requests, and list them and our errors."""

    def __init__(self, context, forbidden=OUTSIDE):
        self.problems = []
        self._forbidden = forbidden
        context.route(forbidden, self._abort)
        context.on("page", lambda page: page.on("websocket", self._note_socket))
        context.on("weberror", lambda event: self._note_error(event.error))
        context.on("console", self._note_message)

    def _abort(self, route):
        self.problems.append(f"Outside request: {route.request.url}")
        route.abort()

    def _note_socket(self, socket):
        if self._forbidden.search(socket.url):
            self.problems.append(f"Outside request: {socket.url}")

    def _note_error(self, error):
        if is_ours(error.stack or ""):
            self.problems.append(f"Uncaught error: {error.stack}")

    def _note_message(self, message):
        # The hosts catch what a widget throws while it loads or renders, and only log it.
        if message.type == "error" and _WIDGET_FAILURE.search(message.text):
            self.problems.append(f"Widget error: {message.text}")
