"""The scenarios side by side: as a table, a summary, a page and the terminal's text."""

import html
import json
from collections.abc import Mapping
from typing import Any

from skyloom._csv import write_csv
from skyloom._study.folder import scenario_folder
from skyloom._study.scenarios import Scenario, Study
from skyloom._study.worker import Failure

_COLUMNS = (
    *("scenario", "status", "stop", "contribution", "difference", "today_contribution", "gain", "revenue", "cost"),
    *("penalties", "flights_flown", "aircraft", "changes", "passengers", "load_factor", "model", "bound", "gap"),
    *("seconds", "edits", "folder", "note"),
)

_EXPECTED_COLUMNS = (
    *("expected_contribution", "standard_error", "expected_difference", "expected_gain", "expected_revenue"),
    "expected_load_factor",
)
# What the page and the terminal show of a scenario with a spread is the expected figure.
_LEADING = ("contribution", "gain", "revenue", "load_factor")

# Each scenario has the full report, so the study's page is only a table that leads to those.
_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{name}: Skyloom study</title>
<style>
  body {{ margin: 1.5rem; font: 15px/1.45 system-ui, sans-serif; }}
  table {{ border-collapse: collapse; font-variant-numeric: tabular-nums; }}
  th, td {{ padding: 0.4rem 0.6rem; border-bottom: 1px solid #d8dde5; text-align: right; vertical-align: top; }}
  th:first-child {{ text-align: left; overflow-wrap: anywhere; min-width: 12rem; }}
  small {{ display: block; font-weight: normal; white-space: pre-wrap; }}
</style>
<h1>{name}</h1>
<p>{about} The difference is from the first scenario, and one that is smaller than the gaps may come from the search. The
gain is on today's schedule in the same scenario.</p>
<table>
<tr><th>Scenario<th>Status{headings}
{rows}
</table>
"""
_ON_THE_PAGE = {"contribution": ",.0f", "difference": "+,.0f", "gain": "+,.0f", "revenue": ",.0f", "cost": ",.0f"}
_ON_THE_PAGE |= {"flights_flown": ",.0f", "aircraft": ",.0f", "load_factor": ".1%", "gap": ".2%"}

Outcome = dict[str, Any] | Failure


def _figure(value: float | None, form: str = ",.0f") -> str:
    return "" if value is None else format(value, form)


def outcome_line(outcome: Outcome) -> str:
    if isinstance(outcome, Failure):
        return f"failed: {outcome.reason}"
    if outcome["contribution"] is None:
        return str(outcome["status"])
    if expected := outcome.get("expected"):
        return f"{outcome['status']}, expected contribution {_figure(expected['contribution'])}"
    return f"{outcome['status']}, contribution {_figure(outcome['contribution'])}"


def _row(scenario: Scenario, outcome: Outcome | None) -> dict[str, Any]:
    row = dict.fromkeys(_COLUMNS) | {"scenario": scenario.name, "edits": scenario.description()}
    if outcome is None:
        return row | {"status": "pending"}
    if isinstance(outcome, Failure):
        return row | {"status": "failed", "note": outcome.reason}
    row |= {column: outcome[column] for column in _COLUMNS if column in outcome}
    if expected := outcome.get("expected"):
        row |= {f"expected_{name}": expected[name] for name in _LEADING} | {
            "standard_error": expected["standard_error"]
        }
    return row | {
        "today_contribution": (outcome["today"] or {}).get("contribution"),
        "aircraft": sum(outcome["aircraft"].values()) if outcome["aircraft"] else None,
        "changes": sum(outcome["changes"].values()) if outcome["changes"] else None,
        "folder": scenario_folder(scenario.name),
        "note": "\n".join(outcome["notes"]),
    }


def _add_differences(rows: list[dict[str, Any]], figure: str, difference: str) -> None:
    for row in rows:
        if rows[0][figure] is not None and row[figure] is not None:
            row[difference] = round(row[figure] - rows[0][figure], 6)


def _with_expected(row: dict[str, Any]) -> dict[str, Any]:
    """Beside scenarios with a spread, one without expects its figures at mean demand."""
    certain = {f"expected_{name}": row[name] for name in _LEADING}
    return {name: row[name] for name in _COLUMNS} | dict.fromkeys(_EXPECTED_COLUMNS) | certain | row


def _page_row(row: dict[str, Any]) -> str:
    name = html.escape(row["scenario"])
    link = f'<a href="{row["folder"]}/report.html">{name}</a>' if row["folder"] else name
    edits = "" if row["edits"].replace("; ", ", ") == row["scenario"] else row["edits"]
    small = "".join(f"<small>{html.escape(text)}</small>" for text in (edits, row["note"]) if text)
    figures = "".join(f"<td>{_figure(row[column], form)}" for column, form in _ON_THE_PAGE.items())
    return f'<tr><th scope="row">{link}{small}<td>{html.escape(row["status"].replace("_", " "))}{figures}'


class StudyTable:
    """A row for each scenario, in the study's order. `difference` is from the first one's contribution."""

    def __init__(self, study: Study, outcomes: Mapping[str, Outcome]) -> None:
        self._study = study
        self._rows = [_row(scenario, outcomes.get(scenario.name)) for scenario in study.scenarios]
        self._case = next((outcome for outcome in outcomes.values() if not isinstance(outcome, Failure)), {})
        _add_differences(self._rows, "contribution", "difference")
        self._random = any("expected_contribution" in row for row in self._rows)
        self._shown = self._rows
        if self._random:
            self._rows = [_with_expected(row) for row in self._rows]
            _add_differences(self._rows, "expected_contribution", "expected_difference")
            self._shown = [
                row | {name: row[f"expected_{name}"] for name in (*_LEADING, "difference")} for row in self._rows
            ]

    def csv(self) -> bytes:
        return write_csv(list(self._rows[0]), (row.values() for row in self._rows))

    def json(self) -> str:
        return json.dumps({"format_version": 1, "study": self._study.name, "scenarios": self._rows}, indent=2) + "\n"

    def page(self) -> str:
        about = ", ".join(self._case[key] for key in ("case", "currency") if self._case.get(key))
        about += "." if about else ""
        about += " These are expected figures, but the gaps are at mean demand." if self._random else ""
        return _PAGE.format(
            name=html.escape(self._study.name),
            about=html.escape(about),
            headings="".join(f"<th>{column.replace('_', ' ').capitalize()}" for column in _ON_THE_PAGE),
            rows="\n".join(map(_page_row, self._shown)),
        )

    def text(self) -> str:
        lines = [
            ["scenario", "status", "expected" if self._random else "contribution", "difference", "flights", "aircraft"]
        ]
        for row in self._shown:
            name = "".join(letter if letter.isprintable() else " " for letter in row["scenario"])
            figures = [_figure(row["contribution"]), _figure(row["difference"], "+,.0f")]
            lines.append([name, row["status"], *figures, _figure(row["flights_flown"]), _figure(row["aircraft"])])
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        layout = "  ".join(f"{{:{'<' if at < 2 else '>'}{width}}}" for at, width in enumerate(widths))
        return "".join(layout.format(*line).rstrip() + "\n" for line in lines)

    def files(self) -> dict[str, bytes]:
        return {"study.csv": self.csv(), "summary.json": self.json().encode(), "report.html": self.page().encode()}
