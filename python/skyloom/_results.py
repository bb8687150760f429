"""What the commands return."""

from __future__ import annotations

import html
import json
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, NoReturn

from skyloom import _core
from skyloom._case import Case, StrPath
from skyloom._errors import Diagnostic, InputError

if TYPE_CHECKING:
    import pandas as pd


class _Folder:
    """Something that prints as the command line's closing table, and can be written as its folder."""

    _native: _core.Result | _core.Comparison | _core.Proposals | _core.Calibration

    def write(self, folder: StrPath) -> None:
        """Writes the folder that `--out` would, `report.html` included. Refuses a folder that holds a case."""
        self._native.write(folder)

    def __str__(self) -> str:
        return self._native.text()

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(str(self))}</pre>"

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"a {type(self).__name__} cannot be pickled: keep its tables, or write it to a folder")


class Result(_Folder):
    """All that `solve` or `evaluate` found."""

    _native: _core.Result

    def __init__(self, native: _core.Result) -> None:
        self._native = native

    @property
    def status(self) -> str:
        """`optimal`, `feasible`, `evaluated`, `infeasible` (proven) or `no_plan` (none was found in the limits)."""
        return self._native.status()

    @property
    def stop(self) -> str:
        """Why the run ended: `finished`, `gap`, `time_limit`, `work_limit`, `interrupted` or `evaluator_failed`."""
        return self._native.stop()

    @property
    def flyable(self) -> bool:
        return self._native.flyable()

    @property
    def contribution(self) -> float | None:
        """The judged contribution of the case's day or week at mean demand, or None if there is no plan."""
        return self._native.contribution()

    @property
    def expected_contribution(self) -> float | None:
        """Its mean under random demand, or None without a plan or a spread. `summary["expected"]` has its error."""
        return self._native.expected_contribution()

    @property
    def case(self) -> Case:
        """The case that the plan belongs to: with any forecast, proposals, retimings, and limit on changes."""
        return Case(self._native.airline())

    @cached_property
    def summary(self) -> dict[str, Any]:
        """What `summary.json` holds."""
        return dict(json.loads(self._native.summary_json()))

    @cached_property
    def tables(self) -> dict[str, pd.DataFrame]:
        """The result folder's tables by name: `plan`, `itineraries`, `markets`, `rotations`, `routes` and others."""
        from skyloom._frames import read_frame

        return {name.removesuffix(".csv"): read_frame(content) for name, content in self._native.tables().items()}

    @property
    def plan(self) -> pd.DataFrame:
        """A row for every flight, whose `fleet` is missing if it is not flown. Raises `InputError` with no plan."""
        self._fleets()
        return self.tables["plan"]

    @property
    def routes(self) -> pd.DataFrame:
        """The route P&L, with a row for each pair of airports. Raises `InputError` with no plan."""
        self._fleets()
        return self.tables["routes"]

    @property
    def review(self) -> pd.DataFrame:
        """What a schedule review finds, item by item; `summary["review"]` counts. Raises `InputError` with no plan."""
        self._fleets()
        return self.tables["review"]

    @property
    def gain_without_positioning(self) -> float | None:
        """The gain on today with the cost of positioning flights left out of both. None without a plan or today's."""
        gain: float | None = (self.summary["positioning"] or {}).get("gain_without", self.summary["gain"])
        return gain

    def _fleets(self) -> dict[str, str]:
        plan = self._native.plan()
        if plan is None:
            raise InputError(f"this result has no plan: its status is {self.status}\n{self}")
        return plan

    def __repr__(self) -> str:
        return f"<skyloom.Result status={self.status} stop={self.stop} contribution={self.contribution}>"


class Proposals(_Folder):
    """What `propose` found."""

    _native: _core.Proposals

    def __init__(self, native: _core.Proposals) -> None:
        self._native = native

    @cached_property
    def result(self) -> Result:
        """A short solve of the new case. If it has no plan, no proposals were made."""
        return Result(self._native.result())

    @property
    def case(self) -> Case:
        """The case with the proposals as candidates."""
        return self.result.case

    @cached_property
    def table(self) -> pd.DataFrame:
        """What `proposals.csv` holds."""
        from skyloom._frames import read_frame

        return read_frame(self._native.table().encode())

    def write(self, folder: StrPath) -> None:
        """Writes the new case, with `proposals.csv` and `plan.csv`. Refuses a folder that holds a different case."""
        self._native.write(folder)


class Comparison(_Folder):
    """Several models' plans for one case."""

    _native: _core.Comparison

    def __init__(self, native: _core.Comparison) -> None:
        self._native = native

    @cached_property
    def results(self) -> dict[str, Result]:
        """By model, in the order that they ran."""
        return {model: Result(self._native.result(model)) for model in self._native.models()}

    @cached_property
    def table(self) -> pd.DataFrame:
        """What `compare.csv` holds."""
        from skyloom._frames import read_frame

        return read_frame(self._native.table().encode())


@dataclass(frozen=True)
class Input:
    """What became of one part of a case's files."""

    file: str
    kind: str
    """`file`, `sheet`, `column`, `rows` or `comments`."""
    name: str
    """A heading, or the numbers of rows. Empty for a whole file or sheet."""
    read_as: str
    """The table or the column. Empty if it was not read."""
    note: str


@dataclass(frozen=True)
class Findings:
    """What `check` found in a case that could be read."""

    feasible: bool | None
    """Whether a flyable plan exists, or None if that was not settled in the time."""
    notes: tuple[str, ...]
    """Why there is no plan, and the least remedy."""
    warnings: tuple[Diagnostic, ...]
    inputs: tuple[Input, ...] = ()
