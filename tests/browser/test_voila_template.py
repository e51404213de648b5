"""Our Voila template, in the stand-alone server and in the Jupyter extension that Binder uses."""

import pytest
from nbformat.v4 import new_markdown_cell
from playwright.sync_api import expect

from servers import wait_for

COUNTER = """
import ipywidgets
button = ipywidgets.Button(description="clicked 0")
button.on_click(lambda _: setattr(button, "description", "clicked 1"))
button
"""
WIDE = """ipywidgets.HTML('<div style="width: 3000px">wide</div>')"""


def background(page):
    return page.evaluate("getComputedStyle(document.body).backgroundColor")


def test_a_click_reaches_the_kernel_and_comes_back(open_in_voila):
    page = open_in_voila([COUNTER])
    page.get_by_role("button", name="clicked 0").click()
    expect(page.get_by_role("button", name="clicked 1")).to_be_visible()
    expect(page).to_have_title("pmteach")
    expect(page.locator("html")).to_have_attribute("lang", "en")
    expect(page.get_by_text("import ipywidgets")).to_have_count(0)


def test_text_and_mathematics_are_typeset_without_a_network(open_in_voila):
    page = open_in_voila(
        [
            new_markdown_cell("# Heading\nThe pivot is $s^2$."),
            "from IPython.display import Latex\nLatex(r'$\\frac{1}{s}$')",
            "print('<b>plain</b>')",
        ]
    )
    expect(page.get_by_role("heading", name="Heading")).to_be_visible()
    expect(page.locator("mjx-container")).to_have_count(2)
    assert page.evaluate("[...document.fonts].some(font => font.family.startsWith('MJX'))")
    expect(page.get_by_text("<b>plain</b>")).to_be_visible()


def test_the_page_fits_a_phone_and_is_centred_on_a_projector(open_in_voila):
    page = open_in_voila([COUNTER, WIDE])
    expect(page.get_by_text("wide")).to_be_visible()
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert page.locator(".pmteach-output").first.bounding_box()["width"] >= 370
    page.set_viewport_size({"width": 1920, "height": 1080})
    box = page.locator("main").bounding_box()
    assert (box["x"], box["width"]) == (360, 1200)


@pytest.mark.parametrize(
    ("query", "light", "colour"),
    [("", "true", "rgb(255, 255, 255)"), ("?theme=dark", "false", "rgb(17, 17, 17)")],
)
def test_the_theme_follows_the_address(page, voila_url, query, light, colour):
    page.goto(voila_url + query)
    expect(page.locator("#pmteach-loading")).to_be_hidden()
    expect(page.locator("body")).to_have_attribute("data-jp-theme-light", light)
    assert background(page) == colour


def test_a_wrong_address_leads_back_to_the_dashboard(page, voila_url):
    assert page.goto(voila_url + "nowhere").status == 404
    expect(page.get_by_role("link", name="front page")).to_have_attribute("href", "/")


@pytest.mark.parametrize("as_extension", [False, True])
def test_leaving_the_dashboard_ends_its_kernel(own_page, voila_url, lab_server, as_extension):
    page, extension = own_page, f"voila/render/dashboard.ipynb?token={lab_server.token}"
    # Interception loses a leaving page's last request. The browser's flags still block the outside.
    page.context.unroute_all()
    with page.expect_websocket() as opened:
        page.goto(lab_server.url + extension if as_extension else voila_url)
    page.locator("#pmteach-loading").wait_for(state="hidden")  # Voila now listens for leaving.
    kernel = opened.value.url.replace("ws://", "http://").partition("/channels")[0]
    assert page.request.get(kernel).status == 200
    page.goto("about:blank")
    assert wait_for(lambda: page.request.get(kernel).status == 404)
