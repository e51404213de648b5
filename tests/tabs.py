"""A browser tab that serves one test after another, since a new one takes seconds to warm up."""

from contextlib import contextmanager
from urllib.parse import urlsplit

from watching import Watch

PATIENCE_MS = 60_000
VIEWPORT = {"width": 1280, "height": 900}


def leave(page):
    page.goto("about:blank")  # Leaving a Voila page is what ends its kernel.


class Tab:
    """`tidy` ends what a test has left running in the page."""

    def __init__(self, browser, tidy=leave):
        self._browser, self._tidy = browser, tidy
        self._page = None

    @contextmanager
    def lent(self):
        """The page, with nothing stored. An outside request or an error of ours fails the block."""
        if self._page is None:
            self._open()
        try:
            yield self._page
            if self._page is not None:
                self._reset()
            assert not self._watch.problems, "\n".join(self._watch.problems)
        except BaseException:
            self.close()
            raise

    def close(self):
        """The next test gets a new tab."""
        page, self._page = self._page, None
        if page is not None:
            page.context.close()

    def _open(self):
        context = self._browser.new_context(viewport=VIEWPORT)
        context.set_default_timeout(PATIENCE_MS)
        self._watch, self._origins = Watch(context), set()
        context.on("page", lambda page: page.on("framenavigated", self._note_origin))
        self._page = context.new_page()
        self._devtools = context.new_cdp_session(self._page)

    def _note_origin(self, frame):
        if (address := urlsplit(frame.url)).scheme == "http":
            self._origins.add(f"http://{address.netloc}")

    def _reset(self):
        page = self._page
        for other in page.context.pages:
            if other is not page:
                leave(other)
                other.close()
        self._tidy(page)
        for origin in self._origins:
            stores = {"origin": origin, "storageTypes": "local_storage"}
            self._devtools.send("Storage.clearDataForOrigin", stores)
        page.set_viewport_size(VIEWPORT)
        page.mouse.move(0, 0)
