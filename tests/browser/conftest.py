"""A real Chromium, pointed at the real `pmteach serve` and `pmteach lab`."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

import jupyterlab_driver
from servers import running
from watching import Watch

BROWSER_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
NO_BROWSER = (
    "The browser tests need Chromium. Install it (Debian: apt-get install chromium), "
    "or set PMTEACH_BROWSER to the path of Chrome, Chromium or Edge."
)
BROWSER_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    # Interception misses WebSockets and the browser's own traffic. This stops those too.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
    "--no-proxy-server",
]
PATIENCE_MS = 60_000

expect.set_options(timeout=PATIENCE_MS / 2)


@pytest.fixture(scope="session")
def browser_path():
    if chosen := os.environ.get("PMTEACH_BROWSER"):
        return shutil.which(chosen) or pytest.fail(f"PMTEACH_BROWSER is no program: {chosen}")
    if found := next(filter(None, map(shutil.which, BROWSER_NAMES)), None):
        return found
    give_up = pytest.fail if os.environ.get("CI") else pytest.skip
    return give_up(NO_BROWSER)


# Playwright keeps an event loop running in this thread, which would upset later asyncio tests.
@pytest.fixture(scope="module")
def browser(browser_path):
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=browser_path, args=BROWSER_FLAGS)
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def voila_url(browser_path, tmp_path_factory):
    """The address of the dashboard, ending in a slash."""
    with running("serve", home=tmp_path_factory.mktemp("voila")) as server:
        yield server.url


@pytest.fixture(scope="session")
def lab_server(browser_path, tmp_path_factory):
    """A running JupyterLab, with its `url` (ending in a slash), `token` and `folder`."""
    home = tmp_path_factory.mktemp("lab")
    jupyterlab_driver.configure(home)
    with running("lab", "work", home=home) as server:
        yield jupyterlab_driver.Lab(server, home / "work", home)


@pytest.fixture
def page(browser):
    """A fresh page. An outside request or an error in our JavaScript fails the test."""
    context = browser.new_context(viewport={"width": 1280, "height": 900})
    context.set_default_timeout(PATIENCE_MS)
    watch = Watch(context)
    page = context.new_page()
    yield page
    for tab in context.pages:
        tab.goto("about:blank")  # Leaving a Voila page is what ends its kernel.
    context.close()
    assert not watch.problems, "\n".join(watch.problems)


@pytest.fixture
def open_notebook(page, lab_server):
    """Run a shipped notebook, or a new one made of `cells`, in JupyterLab; return the page."""

    def open_and_run(name=None, *, cells=None, dark=False):
        assert (name is None) != (cells is None), "Give either a notebook's name or its cells."
        lab_server.run_notebook(page, name or lab_server.write_notebook(cells), dark=dark)
        return page

    yield open_and_run
    if not page.is_closed():
        page.goto("about:blank")  # An open JupyterLab would complain of its lost kernel.
    lab_server.shut_down_kernels()


@pytest.fixture
def open_in_voila(page, lab_server):
    """Show a new notebook made of `cells` in Voila, as a Jupyter extension; return the page."""

    def open_and_run(cells, *, dark=False):
        name = lab_server.write_notebook(cells)
        query = f"token={lab_server.token}&theme={'dark' if dark else 'light'}"
        page.goto(f"{lab_server.url}voila/render/{name}?{query}")
        page.locator("#pmteach-loading").wait_for(state="hidden")
        return page

    yield open_and_run
    if not page.is_closed():
        page.goto("about:blank")
    lab_server.shut_down_kernels()


@pytest.fixture(params=["voila", "jupyterlab"])
def dashboard(request, page):
    """Open the dashboard, once in each host."""

    def open_it(*, dark=False):
        if request.param == "voila":
            page.goto(request.getfixturevalue("voila_url") + ("?theme=dark" if dark else ""))
        else:
            request.getfixturevalue("open_notebook")("dashboard.ipynb", dark=dark)
        expect(page.locator(".pm-player")).to_contain_text("Step 1 of 8")
        return page

    return open_it
