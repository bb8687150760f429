"""The scenarios side by side: as a table, a summary, a page and the terminal's text."""

import json
from collections.abc import Mapping
from importlib import resources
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

Outcome = dict[str, Any] | Failure


def _figure(value: float | None, form: str = ",.0f") -> str:
    return "" if value is None else format(value, form)


def outcome_line(outcome: Outcome) -> str:
    if isinstance(outcome, Failure):
        return f"failed: {outcome.reason}"
    if outcome["contribution"] is None:
        return str(outcome["status"])
    return f"{outcome['status']}, contribution {_figure(outcome['contribution'])}"


def _row(scenario: Scenario, outcome: Outcome | None) -> dict[str, Any]:
    row = dict.fromkeys(_COLUMNS) | {"scenario": scenario.name, "edits": scenario.description()}
    if outcome is None:
        return row | {"status": "pending"}
    if isinstance(outcome, Failure):
        return row | {"status": "failed", "note": outcome.reason}
    row |= {column: outcome[column] for column in _COLUMNS if column in outcome}
    return row | {
        "today_contribution": (outcome["today"] or {}).get("contribution"),
        "aircraft": sum(outcome["aircraft"].values()) if outcome["aircraft"] else None,
        "changes": sum(outcome["changes"].values()) if outcome["changes"] else None,
        "folder": scenario_folder(scenario.name),
        "note": "\n".join(outcome["notes"]),
    }


class StudyTable:
    """A row for each scenario, in the study's order. `difference` is from the first one's contribution."""

    def __init__(self, study: Study, outcomes: Mapping[str, Outcome]) -> None:
        self._study = study
        self._rows = [_row(scenario, outcomes.get(scenario.name)) for scenario in study.scenarios]
        self._case = next((outcome for outcome in outcomes.values() if not isinstance(outcome, Failure)), {})
        first = self._rows[0]["contribution"]
        for row in self._rows:
            if first is not None and row["contribution"] is not None:
                row["difference"] = round(row["contribution"] - first, 6)

    def csv(self) -> bytes:
        return write_csv(_COLUMNS, (row.values() for row in self._rows))

    def json(self) -> str:
        return json.dumps({"format_version": 1, "study": self._study.name, "scenarios": self._rows}, indent=2) + "\n"

    def page(self) -> str:
        import jinja2

        pages = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
        pages.filters["figure"] = _figure
        template = pages.from_string((resources.files("skyloom._study") / "page.html").read_text(encoding="utf-8"))
        differences = [0, *(row["difference"] or 0 for row in self._rows)]
        return template.render(
            study=self._study,
            case=self._case,
            rows=self._rows,
            solved=[row for row in self._rows if row["contribution"] is not None],
            lowest=min(differences),
            span=max(differences) - min(differences) or 1,
        )

    def text(self) -> str:
        lines = [["scenario", "status", "contribution", "difference", "flights", "aircraft"]]
        for row in self._rows:
            name = "".join(letter if letter.isprintable() else " " for letter in row["scenario"])
            figures = [_figure(row["contribution"]), _figure(row["difference"], "+,.0f")]
            lines.append([name, row["status"], *figures, _figure(row["flights_flown"]), _figure(row["aircraft"])])
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        layout = "  ".join(f"{{:{'<' if at < 2 else '>'}{width}}}" for at, width in enumerate(widths))
        return "".join(layout.format(*line).rstrip() + "\n" for line in lines)

    def files(self) -> dict[str, bytes]:
        return {"study.csv": self.csv(), "summary.json": self.json().encode(), "report.html": self.page().encode()}
