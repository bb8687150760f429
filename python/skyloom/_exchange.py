"""Timetables in, and schedules, workbooks and models out."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from os import PathLike, fspath
from typing import TYPE_CHECKING, Any

from skyloom import _core
from skyloom._case import Case, StrPath, native_case, settings_in, tables_in
from skyloom._commands import Plan, fleets_of
from skyloom._errors import Diagnostic, InputError, diagnostics_from
from skyloom._options import set_options

if TYPE_CHECKING:
    import pandas as pd


class Imported:
    """The draft of a case, which still needs demand and true fleet data. It prints as the command's account."""

    def __init__(self, native: _core.Imported) -> None:
        self._native = native

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """New copies of the draft's tables, by name, for `Case.from_frames`."""
        return tables_in(self._native.files())

    @property
    def settings(self) -> dict[str, Any]:
        """What `case.toml` holds."""
        return settings_in(self._native.files())

    @property
    def warnings(self) -> tuple[Diagnostic, ...]:
        return diagnostics_from(self._native.warnings())

    def write(self, folder: StrPath) -> None:
        """Writes the draft's tables. Refuses a folder that holds a different case."""
        self._native.write(folder)

    def __repr__(self) -> str:
        return self._native.text()


def _dates(**dates: object) -> dict[str, object]:
    return {name: f"{day:%Y-%m-%d}" if isinstance(day, datetime.date) else day for name, day in dates.items()}


def _timetable(case: Case | StrPath) -> _core.Case:
    """A case that need not have demand yet."""
    return _core.read_timetable(case) if isinstance(case, str | PathLike) else native_case(case)


def import_timetable(
    file: StrPath,
    *,
    week: str | datetime.date | None = None,
    date: str | datetime.date | None = None,
    airline: str | None = None,
    airports: StrPath | None = None,
    utc: bool = False,
    columns: Mapping[str, str] | None = None,
    date_order: str | None = None,
) -> Imported:
    """Drafts a case from a week or a day of SSIM, or of a timetable table. The options are those of `skyloom import`.

    `columns` names headers that are not understood, as in `{"origin": "DEPSTN"}`. `airports` may be `"world"`.
    """
    if columns is not None and not isinstance(columns, Mapping):
        raise InputError(f"columns must be a dict from a column to its header, not {columns!r}")
    options = _core.ImportOptions()
    named = [f"{column}={header}" for column, header in (columns or {}).items()]
    set_options(
        options, {"airline": airline, "airports": airports, "utc": utc, "columns": named, "date_order": date_order}
    )
    set_options(options, _dates(week=week, date=date))
    return Imported(_core.import_timetable(file, options))


def balance(case: Case | StrPath) -> Case:
    """Adds the cheapest positioning flights that close today's schedule."""
    return Case(_core.balance(_timetable(case)))


def export(
    case: Case | StrPath,
    file: StrPath,
    *,
    plan: Plan | None = None,
    onto: StrPath | None = None,
    from_date: str | datetime.date | None = None,
    to_date: str | datetime.date | None = None,
    airline: str | None = None,
    model: str = "asd",
    algorithm: str = "best",
    positioning: bool = False,
) -> tuple[Diagnostic, ...]:
    """Writes a schedule (`.ssim`), a workbook (`.xlsx`) or a model (`.mps`, `.lp`), and returns the warnings."""
    native = _timetable(case) if fspath(file).lower().endswith(".ssim") else native_case(case)
    options = _core.ExportOptions()
    set_options(options, {"plan": fleets_of(plan, native, lenient=False), "onto": onto, "airline": airline})
    set_options(options, {"model": model, "algorithm": algorithm} | _dates(from_date=from_date, to_date=to_date))
    set_options(options, {"positioning": positioning})
    return diagnostics_from(_core.export_case(native, file, options))
