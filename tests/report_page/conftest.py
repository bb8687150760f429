"""Opens reports in the system's Chromium, and fails any test whose page logs an error or makes a request."""

import json
import re

import pytest


class Report:
    """A result folder's page, beside its summary."""

    def __init__(self, page, folder):
        self.page = page
        self.summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"))

    def views(self):
        return self.page.locator("nav a").all_inner_texts()

    def go(self, view):
        self.page.locator("nav").get_by_role("link", name=view, exact=True).click()
        self.page.locator("nav [aria-current]", has_text=view).wait_for()

    def table(self, label):
        return self.page.locator(f'table[aria-label="{label}"]')

    def rows(self, label):
        """The text of each cell of a table, row by row."""
        self.table(label).wait_for()
        script = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent.trim()))"
        return self.table(label).locator("tbody tr").evaluate_all(script)

    @staticmethod
    def number(text):
        """A shown figure, and the size of its last digit."""
        digits = re.sub(r"[^0-9.]", "", text)
        unit = 0.01 if "%" in text else 1
        return float(digits) * unit * (-1 if "−" in text else 1), unit / 10 ** len(digits.partition(".")[2])

    def check_figures(self):
        """Compares every marked figure on show with summary.json, and gives their keys."""
        script = "cells => cells.map(cell => [cell.dataset.figure, cell.textContent])"
        figures = self.page.locator("[data-figure]").evaluate_all(script)
        for key, text in figures:
            expected = self.summary
            for step in key.split("."):
                expected = expected[int(step) if isinstance(expected, list) else step]
            if isinstance(expected, dict):
                expected = sum(expected.values())
            shown, digit = self.number(text)
            rounded_up = key == "gap"
            assert shown - digit / 2 * rounded_up == pytest.approx(expected, abs=digit * 0.501), key
        return {key for key, _ in figures}


@pytest.fixture
def open_report(browser):
    faults = []
    page = browser.new_page(viewport={"width": 1280, "height": 800})
    page.on("console", lambda message: message.type in ("error", "warning") and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(str(error)))

    def open_folder(folder, place=""):
        address = (folder / "report.html").as_uri()
        page.on("request", lambda request: request.url.startswith((address, "data:")) or faults.append(request.url))
        page.goto(address + place)
        page.locator("h1").first.wait_for()
        return Report(page, folder)

    yield open_folder
    page.close()
    assert faults == []
