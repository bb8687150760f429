"""Follows the steps in the browser of docs/getting-started/from-log-to-plan.md."""

import re
import shlex

from playwright.sync_api import expect

PRESSED = [
    "Choose a file",
    "Use my own airports",
    "Date",
    "Make the case",
    "Open the schedule",
    "Optimise",
    "Take it all",
    "Hand on",
    "Download the SSIM",
]


def test_a_log_becomes_a_better_plan_in_ssim(skyloom, serve, open_tab, root, tmp_path):
    manual = (root / "docs/getting-started/from-log-to-plan.md").read_text(encoding="utf-8")
    assert re.findall(r"\*\*(.*?)\*\*", manual) == PRESSED
    skyloom(*shlex.split(re.search(r"^skyloom (generate .*)", manual, re.MULTILINE)[1]), cwd=tmp_path)
    tab = open_tab(serve(), ready=".dropzone")
    page = tab.page
    page.get_by_label("Choose a file").set_input_files(tmp_path / "airline/log.csv")
    page.get_by_label("Use my own airports").set_input_files(tmp_path / "airline/airports.csv")
    page.get_by_label("Date", exact=True).fill("2026-06-08")
    expect(page.locator("main")).to_contain_text("Airports: airports.csv")
    expect(page.locator("main")).to_contain_text("298 flights taken")
    expect(page.get_by_role("button", name="Make the case")).to_have_attribute("aria-disabled", "false")
    tab.click("Make the case")
    tab.click("Open the schedule")

    page.locator(".bar").first.wait_for()
    tab.press("/")
    page.keyboard.type("ZZ102\n")
    tab.press(">")
    expect(tab.edits.first).to_contain_text("30 min later")
    moved = tab.figure("gain")

    tab.go("Optimise")
    tab.fill("Optimise", seconds=3)
    tab.click("Take it all")
    expect(tab.edits).to_have_count(2)
    assert tab.figure("gain") > moved
    tab.go("Hand on")
    with page.expect_download() as download:
        tab.click("Download the SSIM")
    legs = [line for line in download.value.path().read_text().splitlines() if line.startswith("3 ZZ  102")]
    assert {leg[36:43] for leg in legs} == {"XAA1755"}  # It was 17:25.
    assert (tmp_path / "log/scenarios/draft.toml").exists()
