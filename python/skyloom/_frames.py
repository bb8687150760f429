"""DataFrames to and from the library's tables. Only what needs pandas imports this, so the command starts fast."""

import contextlib
import datetime
from collections.abc import Container, Mapping
from typing import Any

import numpy as np
import pandas as pd

from skyloom._csv import cell_text, read_csv, write_csv
from skyloom._errors import InputError

# Ids, times and words. They stay text even where each looks like a number, or all are blank.
RESULT_TEXT = frozenset(
    ("flight", "flights", "fleet", "today_fleet", "itinerary", "market", "rule", "origin", "destination")
) | {"departure", "arrival", "status", "decision", "cabin"}
RESULT_TEXT |= {"route", "network_value_basis", "retimed_from", "topic", "item", "detail", "check"}
RESULT_TEXT |= {"proposal", "return_departure", "return_arrival", "days", "markets", "today_departure"}
RESULT_TEXT |= {
    "change",
    "today_arrival",
    "change_groups",
    "kind",
    "airport",
    "other_airport",
    "action",
    "movement",
    "time",
}
RESULT_TEXT |= {"level", "date", "full", "note"}
# A result's `change` is a word, but that of corrections.csv is a number.
CASE_TEXT = (RESULT_TEXT - {"change"}) | {
    *("airline", "airport", "choice", "city", "dropped", "from", "iata"),
    *("next", "number", "timezone", "to", "utc_offset"),
    *("origin_clock", "destination_clock"),
    *("days", "day_factors", "span", "per", "kind", "locked", "locked_fleet", "each"),
}


def _column(cells: list[str], *, is_text: bool) -> "pd.Series[Any]":
    if not is_text:
        with contextlib.suppress(ValueError):
            return pd.Series([float(cell) if cell else np.nan for cell in cells], dtype=float)
    return pd.Series([cell or None for cell in cells], dtype=object)


def read_frame(content: bytes, text: Container[str] = RESULT_TEXT) -> pd.DataFrame:
    """Numbers are floats, so that any edit fits its column. A blank cell is missing."""
    header, rows = read_csv(content)
    return pd.DataFrame(
        {name: _column([row[at] for row in rows], is_text=name in text) for at, name in enumerate(header)}
    )


def _plain(value: Any) -> object:
    if isinstance(value, np.ndarray):
        return value.tolist()
    if value is pd.NA or value is pd.NaT:
        return None
    if isinstance(value, datetime.timedelta):
        days, rest = divmod(value, datetime.timedelta(days=1))
        return (datetime.datetime.min + rest).strftime("%H:%M:%S") + (f"{days:+d}" if days else "")
    return value


def _with_index_as_columns(frame: pd.DataFrame) -> pd.DataFrame:
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    return frame.reset_index(named) if named else frame


def write_frame(name: str, frame: object) -> bytes:
    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"{name} must be a DataFrame, not {type(frame).__name__}")
    table = _with_index_as_columns(frame)
    rows = table.itertuples(index=False, name=None)
    return write_csv([str(column) for column in table.columns], (map(_plain, row) for row in rows))


def by_id(table: object, key: str, value: str) -> dict[str, object]:
    """The `value` of each `key`, from a DataFrame with those columns, a Series or a mapping."""
    if isinstance(table, pd.DataFrame):
        frame = _with_index_as_columns(table)
        if key not in frame.columns or value not in frame.columns:
            raise InputError(f"the DataFrame needs the columns {key} and {value}")
        table = frame.set_index(key)[value]
    if not isinstance(table, Mapping | pd.Series):
        raise InputError(
            f"expected the {value} of each {key} in a dict, Series or DataFrame, not {type(table).__name__}"
        )
    values: dict[str, object] = {}
    for name, cell in table.items():
        if cell_text(name) in values:
            raise InputError(f"{key} '{cell_text(name)}' is listed twice")
        values[cell_text(name)] = _plain(cell)
    return values


def plan_by_day(plan: object) -> bytes | None:
    """A plan that says its days in a column, as a table for the library, which alone knows how days are spelled."""
    if not isinstance(plan, pd.DataFrame):
        return None
    frame = _with_index_as_columns(plan)
    columns = [name for name in ("flight", "fleet", "day", "days") if name in frame.columns]
    return write_frame("plan", frame[columns]) if len(columns) > 2 else None
