"""The browser fixtures do what the other tests rely on, and notice what they should."""

import re

import pytest
from playwright.sync_api import expect

from jupyterlab_driver import outputs
from servers import wait_for
from tabs import VIEWPORT
from watching import OUTSIDE, Watch, is_ours


def widget_cell(body):
    module = f"export default {{ render({{ model, el }}) {{ {body} }} }}"
    return f"import anywidget\nclass W(anywidget.AnyWidget):\n    _esm = {module!r}\nW()"


@pytest.fixture
def bare_context(browser):
    with browser.new_context() as context:
        yield context


def wait_for_problem(page, watch):
    # Playwright delivers events only during one of its own calls.
    return wait_for(lambda: page.evaluate("true") and "\n".join(watch.problems))


@pytest.mark.parametrize(
    ("url", "outside"),
    [
        ("http://127.0.0.1:8866/voila/static/voila.js", False),
        ("ws://localhost:8888/api/kernels", False),
        ("blob:http://127.0.0.1:8866/1234", False),
        ("data:image/png;base64,", False),
        ("https://cdn.invalid/font.css", True),
        ("wss://cdn.invalid/", True),
        ("http://localhost.invalid/", True),
    ],
)
def test_which_addresses_are_outside(url, outside):
    assert bool(OUTSIDE.search(url)) is outside


def test_an_error_is_ours_if_any_frame_is():
    host = "Error\n at f (http://127.0.0.1:1/static/lab/main.js:1:2)"
    assert not is_ours(host)
    assert is_ours(host + "\n at render (blob:http://127.0.0.1:1/abc:3:4)")


def test_a_forbidden_request_is_aborted_and_listed(bare_context, lab_server):
    watch = Watch(bare_context, forbidden=re.compile("/api/status"))
    page = bare_context.new_page()
    page.goto(lab_server.url + "login")
    assert page.evaluate("fetch('/api/status').then(() => 'sent', () => 'aborted')") == "aborted"
    assert watch.problems == [f"Outside request: {lab_server.url}api/status"]


@pytest.mark.parametrize(
    "body",
    ["throw new Error('planted')", "setTimeout(() => { throw new Error('planted') })", "planted("],
    ids=["in render", "later", "syntax"],
)
def test_a_broken_widget_is_noticed(bare_context, lab_server, body):
    watch = Watch(bare_context)
    page = bare_context.new_page()
    name = lab_server.write_notebook([widget_cell(body)])
    page.goto(f"{lab_server.url}voila/render/{name}?token={lab_server.token}")
    assert re.match("Widget error|Uncaught error", wait_for_problem(page, watch))
    lab_server.shut_down_kernels()


def test_a_tab_keeps_nothing_for_the_next_test(tab, lab_server):
    for _ in range(2):
        with tab.lent() as page:
            assert (page.context.pages, page.viewport_size) == ([page], VIEWPORT)
            page.goto(lab_server.url + "login")
            assert page.evaluate("localStorage.length") == 0
            page.evaluate("localStorage.left = 'behind'")
            page.set_viewport_size({"width": 390, "height": 800})
            page.context.new_page()


def test_jupyterlab_keeps_nothing_for_the_next_test(lab_tab, lab_server):
    for _ in range(2):
        with lab_tab.lent() as page:
            lab_server.run_notebook(page, lab_server.write_notebook(["1"]), dark=False)
            expect(page.locator(".jp-Notebook")).to_have_count(1)
            assert page.evaluate("localStorage.left") is None
            page.evaluate("localStorage.left = 'behind'")
        assert lab_server.kernels() == []


def test_an_error_in_a_shared_tab_fails_its_own_test_only(tab):
    with pytest.raises(AssertionError, match="Widget error"), tab.lent() as page:
        page.evaluate("console.error('[anywidget] planted')")
    with tab.lent():
        pass


def test_every_cell_has_run_and_is_in_the_dom(open_notebook):
    page = open_notebook(cells=[f"print('cell', {n} + 100)" for n in range(40)])
    expect(page.locator(".jp-OutputArea-output")).to_have_count(40)
    expect(page.get_by_text("cell 139")).to_be_attached()
    expect(page.locator("body")).to_have_attribute("data-jp-theme-light", "true")
    expect(page.get_by_text("Jupyter news")).to_have_count(0)


def test_a_widget_shows_in_dark_jupyterlab(open_notebook, lab_server):
    page = open_notebook(cells=[widget_cell("el.textContent = `sum ${2 + 3}`")], dark=True)
    expect(page.get_by_text("sum 5")).to_be_visible()
    expect(page.locator("body")).to_have_attribute("data-jp-theme-light", "false")
    assert len(lab_server.kernels()) == 1  # Earlier tests left none behind.


def test_a_warning_is_among_the_outputs(open_notebook):
    page = open_notebook(cells=["import warnings\nwarnings.warn('planted')"])
    assert [output["name"] for output in outputs(page)] == ["stderr"]


def test_a_cell_that_raises_fails_the_test(open_notebook):
    with pytest.raises(AssertionError, match="ZeroDivisionError"):
        open_notebook(cells=["1 / 0"])
