"""Press a widget's buttons in a browser, and wait for its answer."""

import re

from playwright.sync_api import expect

RAW_LATEX = re.compile(r"\\[a-zA-Z]{2}|\$|[_^]\{")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    settle(page)


def settle(page):
    expect(page.locator(".pm-panel[aria-busy=true]")).to_have_count(0)
    for text in page.locator(".pm-panel").all_inner_texts():
        assert not RAW_LATEX.search(text)


def visible(page, selector):
    return page.locator(selector).filter(visible=True)


def field(page, label):
    return page.get_by_label(label, exact=True).filter(visible=True)
