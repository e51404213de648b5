"""A lecturer at the loop lab of the dashboard."""

import pytest
from playwright.sync_api import expect

from page_driver import field, press, settle, visible

STABLE = "well-posed and internally stable"


def enter(page, label, text):
    field(page, label).fill(text)
    page.keyboard.press("Enter")
    settle(page)


@pytest.fixture
def answer(page, voila_url):
    page.goto(voila_url)
    press(page, "Loop design")
    enter(page, "P, row 1, column 1", "1/(s(s+1))")
    return visible(page, ".pm-answer")


def test_a_deadbeat_controller_for_a_sampled_motor(page, answer):
    field(page, "Sampling period").fill("1")
    field(page, "Design").select_option("deadbeat")
    expect(answer).to_contain_text("settling time 2 (sample 2)")
    formulas = answer.locator(".pm-loop-parts > :first-child .pm-formula")
    # As text, a fraction is its numerator and then its denominator.
    expect(formulas).to_have_text(["C≈1.582z−0.582z+0.418", "P≈0.3679z+0.2642(z−1)(z−0.3679)"])


def test_no_field_disagrees_with_the_answer(page, answer):
    field(page, "Value of Other poles").fill("-5")
    field(page, "Design").select_option("integral")
    field(page, "Sampling period").press_sequentially("0.1")
    expect(answer).to_contain_text("Press Enter")
    expect(answer).not_to_contain_text(STABLE)
    expect(field(page, "Sampling period")).to_be_focused()
    page.wait_for_function("""Object.values(localStorage).join().includes('"period":"0.1"')""")
    page.reload()
    expect(field(page, "Value of Other poles")).to_have_value("0.6065")  # exp(−0.5)
    expect(answer).to_contain_text(STABLE)

    enter(page, "Sampling period", "")
    expect(field(page, "Value of Other poles")).to_have_value("-5")
    field(page, "Design").select_option("own")
    field(page, "C =").fill("K (1 + 0.005s)")
    expect(answer).to_contain_text("Press Enter")
    expect(answer).not_to_contain_text(STABLE)
    page.keyboard.press("Enter")
    expect(answer).to_contain_text("Impulse at t = 0 not drawn")
    expect(answer).to_contain_text("Off the map: zero at −200")
    field(page, "Slider for K").press("Home")
    expect(answer).to_contain_text("not internally stable")
