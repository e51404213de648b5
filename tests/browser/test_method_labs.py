"""The labs that run a method, and the Explorer, in Voila and in JupyterLab."""

from playwright.sync_api import expect

import pmteach as pm
from page_driver import field, press, settle, visible


def test_coprimality(dashboard):
    page = dashboard(dark=True)
    press(page, "Coprimality")
    expect(visible(page, ".pm-test").filter(has_text="✗ not coprime")).to_have_count(6)
    label = page.locator("svg.pm-figure text").filter(has_text="Re s")
    ink = visible(page, ".pm-answer").evaluate("card => getComputedStyle(card).color")
    expect(label).to_have_css("fill", ink)

    field(page, "B, row 1, column 1").fill("s+3")
    expect(page.locator(".pm-answer")).to_be_hidden()
    page.keyboard.press("Enter")
    expect(visible(page, ".pm-test").filter(has_text="✓ coprime")).to_have_count(6)
    expect(page.locator("svg.pm-figure")).to_contain_text("common: none")

    press(page, "Steps of the test: Rank at every point")
    player = visible(page, ".pm-player")
    expect(player).to_contain_text("Right coprimeness: Rank at every point")
    expect(player).to_be_in_viewport()
    page.keyboard.press("End")
    expect(player.get_by_label("holds")).to_have_count(2)


def test_equations(dashboard):
    page = dashboard()
    press(page, "Equations")
    verdict = page.locator(".pm-verdict")
    expect(verdict).to_contain_text("✓")
    field(page, "T, row 1, column 1").fill("s^2")
    expect(verdict).to_contain_text("Y=4")
    expect(verdict).to_contain_text("✓")
    field(page, "B, row 1, column 1").fill("s")
    field(page, "Equation").select_option("AX+YB")
    settle(page)
    expect(page.locator(".pm-answer")).to_contain_text("has no polynomial solution")


def test_stability(dashboard):
    page = dashboard()
    press(page, "Stability")
    answer = visible(page, ".pm-answer")
    expect(page.locator(".pm-stability tr").last).to_have_css("animation-name", "pm-appear")
    expect(page.locator(".pm-sign-change")).to_have_count(2)
    expect(answer.locator("svg.pm-figure")).to_contain_text("2 unstable")
    press(page, "Row s^1, entry 1: -6")
    expect(page.locator(".pm-origin .pm-matrix .pm-cell")).to_have_text(["2", "4", "1", "5"])

    field(page, "p, row 1, column 1").fill("s(s+1)(s+2)+K = 0")
    page.keyboard.press("Enter")
    expect(answer).to_contain_text("Stable: every root")
    slider, band = field(page, "Slider for K"), page.locator(".pm-band").bounding_box()
    y = slider.bounding_box()["y"] + slider.bounding_box()["height"] / 2
    page.mouse.click(band["x"] + band["width"] + 8, y)
    expect(answer).to_contain_text("Unstable: 2 roots")
    page.mouse.click(band["x"] + band["width"] - 16, y)
    expect(answer).to_contain_text("Stable: every root")
    press(page, "Set K to 6")
    expect(answer).to_contain_text("Marginal")

    press(page, "Practise")
    expect(visible(page, ".pm-player")).to_have_count(0)
    field(page, "Entry 1 of the next row").focus()
    for keys in ("2\t4\n", "3\tK\n", "6-K\n", "K\n"):  # the keyboard alone will do
        expect(field(page, "Entry 1 of the next row")).to_be_focused()
        for key in keys:
            page.keyboard.press({"\t": "Tab", "\n": "Enter"}.get(key, key))
        settle(page)
    expect(answer).to_contain_text("it is all your own")
    expect(visible(page, ".pm-player")).to_contain_text("Stable range of K")


def test_loop_design(dashboard):
    page = dashboard()
    press(page, "Loop design")
    answer, charts = visible(page, ".pm-answer"), page.locator(".pm-charts svg")
    expect(charts).to_have_count(3)
    expect(charts.first).to_contain_text("Control u")
    faint = charts.first.locator('[style*="stroke-opacity: 0.25"]')
    expect(faint).to_have_count(0)
    slider = field(page, "Slider for Pair, real part")
    slider.focus()
    page.keyboard.press("End")
    expect(answer).to_contain_text("not internally stable")
    expect(faint).to_have_count(2)
    expect(slider).to_be_focused()

    field(page, "Sampling period").fill("0.5")
    page.keyboard.press("Enter")
    field(page, "Design").select_option("deadbeat")
    expect(charts.first).to_contain_text("Sample k")
    expect(answer).to_contain_text("settling time 1 (sample 2)")
    press(page, "Show the derivation")
    expect(visible(page, ".pm-player")).to_contain_text("Deadbeat control in closed loop")

    field(page, "Design").select_option("own")
    field(page, "C =").fill("z")
    page.keyboard.press("Enter")
    expect(answer).to_contain_text("controller is improper")
    expect(charts).to_have_count(0)


def test_explorer(dashboard):
    page = dashboard()
    press(page, "All methods")
    field(page, "Method").select_option("common_divisor")
    field(page, "B, row 1, column 1").fill("s^2")
    field(page, "Side").select_option("right")
    expect(visible(page, ".pm-player")).to_contain_text("Greatest common right divisor")
    with page.expect_download() as download:
        press(page, "HTML")
    expected = pm.common_divisor("[s^2, s; 0, s]", "[s^2, s; 1, s+1]", side="right").to_html()
    assert download.value.path().read_text(encoding="utf-8") == expected
    field(page, "Method").select_option("kalman")
    expect(visible(page, ".pm-player")).to_contain_text("Kalman")
    for box in visible(page, ".pm-scroll:has(.pm-fields)").all():
        assert box.evaluate("box => box.scrollWidth <= box.clientWidth")


def test_they_fit_a_phone(page, voila_url):
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(voila_url)
    tabs = page.locator(".pm-tabs")
    height = tabs.bounding_box()["height"]
    for name in ("Coprimality", "Equations", "Stability", "Loop design", "All methods"):
        press(page, name)
        expect(visible(page, ".pm-player, .pm-charts")).to_have_count(1)
        assert tabs.bounding_box()["height"] == height, name
        for panel in visible(page, ".pm-panel").all():
            assert panel.evaluate("panel => panel.scrollWidth <= panel.clientWidth"), name
            assert panel.evaluate("panel => panel.getBoundingClientRect().right") <= 390, name
