"""How soon the dashboard answers in Chromium, by the page's own clock, up to the next paint."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, Locator, Page, sync_playwright

from browsers import BROWSER_FLAGS, find_browser
from servers import running

WARMING_SECONDS = 4  # for the pool to replace the kernel that the last visit took
PAINTED = """async () => {
  const frame = () => new Promise(requestAnimationFrame);
  while (document.querySelector("[aria-busy=true]")) await frame();
  await frame();
  return performance.now();
}"""
ACT = f"""async (control, text) => {{
  const start = performance.now();
  if (text === null) control.click();
  else {{
    control.value = text;
    control.dispatchEvent(new Event("input", {{ bubbles: true }}));
  }}
  return (await ({PAINTED})()) - start;
}}"""


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_browser(), args=BROWSER_FLAGS)


def visit(page: Page, url: str) -> float:
    """Milliseconds from the request until the first example is on show and takes clicks."""
    page.goto(url, wait_until="commit")
    page.wait_for_function("document.querySelector('.pm-player')")
    return page.evaluate(PAINTED)


def assets_of(url: str) -> list[str]:
    """The files that a first visit loads."""
    with chromium() as browser:
        page, found = browser.new_page(), []
        page.on("response", lambda response: response.ok and found.append(response.url))
        visit(page, url)
        assets = [each for each in found if each.startswith(f"{url}voila/")]
        page.goto("about:blank")
    time.sleep(WARMING_SECONDS)
    return assets


def act(control: Locator, text: str | None = None) -> float:
    time.sleep(0.1)
    return control.filter(visible=True).evaluate(ACT, text)


def moves(page: Page) -> Iterator[tuple[str, list[float]]]:
    def button(name: str) -> Locator:
        return page.get_by_role("button", name=name, exact=True)

    there_and_back = (["Next ›"] * 7 + ["‹ Back"] * 7) * 2
    yield "A step", [act(button(name)) for name in there_and_back]
    cell = page.get_by_label("M, row 1, column 1")
    yield "Read as", [act(cell, f"z^3 - {k}z") for k in range(20, 0, -1)]
    act(button("Reduce by hand"))
    times = []
    for operation in ["R3 -> R3 + z^2 R2", "C1 <-> C2", "R3 -> R3 - z^2 R2", "R1 <-> R2"] * 5:
        act(page.locator(".pm-workbench [data-input=type]"), operation)
        times.append(act(button("Apply")))
    assert "20 moves" in page.locator(".pm-workbench").inner_text()
    yield "A Workbench move", times


def time_feel() -> None:
    print("\nIn Chromium: the median and the slowest")
    with (
        TemporaryDirectory() as home,
        running("serve", home=Path(home)) as server,
        chromium() as browser,
    ):
        visits = {"A first visit": [], "A later visit": []}
        for _ in range(5):
            page = browser.new_page()
            for times in visits.values():
                time.sleep(WARMING_SECONDS)
                times.append(visit(page, server.url))
                page.goto("about:blank")
            page.close()
        visit(page := browser.new_page(), server.url)
        time.sleep(WARMING_SECONDS)
        for name, times in [*visits.items(), *moves(page)]:
            print(f"  {name:20} {median(times):5.0f} ms {max(times):5.0f} ms")
