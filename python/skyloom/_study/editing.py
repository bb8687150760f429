"""Applies a scenario's edits to a case's clean tables. The library then checks the result like any other case."""

from collections.abc import Iterable, Sequence
from typing import Any

from skyloom import _core, _toml
from skyloom._csv import cell_text, read_csv, write_csv
from skyloom._errors import InputError
from skyloom._study.days import Row, dated_corrections, dated_next, day_by_day, is_clean, only_day, split_dated
from skyloom._study.edits import KINDS, Edit, unknown

_TABLE_OF = {"aircraft": "fleets", "costs": "fleets", "demand": "itineraries", "fares": "itineraries"}
_DATED_TABLES = ("flights", "itineraries", "markets", "rules")
_DATED_IDS = ("flight", "itinerary", "market", "rule")


class _Tables:
    """A case's files, each parsed when it is first asked for."""

    def __init__(self, files: dict[str, bytes]) -> None:
        self._files = files
        self._parsed: dict[str, list[Row]] = {}
        self.weekly = self.settings().get("period") == "week"

    def settings(self) -> dict[str, Any]:
        return _toml.loads(self._files.get("case.toml", b"").decode())

    def change_setting(self, name: str, value: float) -> None:
        self._files = self._files | {"case.toml": _toml.dumps(self.settings() | {name: value}).encode()}

    def __getitem__(self, name: str) -> list[Row]:
        if name not in self._parsed:
            content = self._files.get(f"{name}.csv")
            header, rows = read_csv(content) if content else ([], [])
            self._parsed[name] = [dict(zip(header, row, strict=True)) for row in rows]
        return self._parsed[name]

    def split_into_days(self, name: str) -> None:
        if not all(map(is_clean, self[name])):
            self._files, self._parsed = self.case().files(), {}
        self._parsed[name] = day_by_day(self[name])

    def dated_id(self, row: Row, column: str) -> str:
        """The name by which other tables know a row of a table that is split into days."""
        return f"{row[column]}@{only_day(row)}" if self.weekly else row[column]

    def case(self) -> _core.Case:
        files = dict(self._files)
        for name, rows in self._parsed.items():
            files.pop(f"{name}.csv", None)
            if rows:
                header = list(dict.fromkeys(column for row in rows for column in row))
                files[f"{name}.csv"] = write_csv(header, ([row.get(column) for column in header] for row in rows))
        return _core.Case.from_files(files)


def _journeys(tables: _Tables) -> list[Row]:
    """The itineraries, each with the airports where it starts and ends."""
    flights = {row["flight"]: row for row in tables["flights"]}
    journeys = []
    for row in tables["itineraries"]:
        legs = row.get("flights", "").split() or [""]
        if tables.weekly:
            legs = [split_dated(leg)[0] for leg in legs]
        origin = flights.get(legs[0], {}).get("origin", "")
        destination = flights.get(legs[-1], {}).get("destination", "")
        market = row.get("market") or f"{origin}-{destination}"
        market = split_dated(market)[0] if tables.weekly else market
        journeys.append(row | {"origin": origin, "destination": destination, "market": market})
    return journeys


def _needs_days(table: str, edit: Edit) -> bool:
    """Whether an edit of a weekly case must see a row for each day."""
    dated = any(split_dated(value)[1] for name in _DATED_IDS for value in edit.filters.get(name, ()))
    # Other tables name the days of the itineraries that are scaled, and of the flights that are removed.
    named = edit.kind == "demand" or (table, edit.action) == ("flights", "remove")
    return table in _DATED_TABLES and (named or dated or "day" in edit.filters)


def _values(view: Row, name: str) -> list[str]:
    """What a row offers to a filter."""
    day = only_day(view) if is_clean(view) else ""
    if name == "day":
        return [day] if day else []
    if name in _DATED_IDS and day:
        return [view.get(name, ""), f"{view.get(name)}@{day}"]
    if "every_days" in view:  # A row of maintenance may list several.
        return [view.get(name, ""), *view.get(name, "").split()]
    return [view.get(column, "") for column in (("origin", "destination") if name == "airport" else (name,))]


def _matching(tables: _Tables, table: str, edit: Edit) -> list[Row]:
    """A filter that matches nothing is a mistake, which would otherwise pass for a scenario with no effect."""
    rows = tables[table]
    views = _journeys(tables) if table == "itineraries" and edit.filters else rows
    chosen = set(range(len(rows)))
    for name, wanted in edit.filters.items():
        offered = [_values(view, name) for view in views]
        known = {value for values in offered for value in values}
        for value in wanted:
            if value not in known:
                raise InputError(f"{edit}: {unknown(name, value, sorted(known))}")
        values = set(wanted)
        chosen = {at for at in chosen if not values.isdisjoint(offered[at])}
    if not chosen:
        raise InputError(f"{edit}: no row of {table} matches")
    return [rows[at] for at in sorted(chosen)]


def _adjust(rows: Iterable[Row], column: str, edit: Edit) -> None:
    for row in rows:
        if row.get(column, "") in ("", "forbidden"):
            continue
        try:
            old = float(row[column])
        except ValueError:
            raise InputError(f"{edit}: {column} '{row[column]}' is not a plain number") from None
        row[column] = cell_text({"scale": old * edit.amount, "add": old + edit.amount, "set": edit.amount}[edit.action])


def _withdraw_flights(tables: _Tables, flights: list[Row]) -> None:
    """Demand is stated for the whole master list, so a flight stays in it, and only can no longer be flown."""
    names = dict.fromkeys(tables.dated_id(row, "flight") for row in flights)
    departures = {tables.dated_id(row, "flight"): row for row in tables["flights"]}
    for row in flights:
        row.update(status="candidate", fleet="", next="")
    for row in tables["flights"]:
        if row.get("next") and (dated_next(row, departures) if tables.weekly else row["next"]) in names:
            row["next"] = ""
    tables["costs"][:] = [row for row in tables["costs"] if row["flight"] not in names] + [
        {"flight": name, "fleet": fleet["fleet"], "cost": "forbidden"} for name in names for fleet in tables["fleets"]
    ]


def _apply_to_figures(tables: _Tables, rows: list[Row], edit: Edit) -> None:
    if edit.kind == "costs":
        fleets = {row["fleet"] for row in rows}
        _adjust(rows, "cost_per_hour", edit)
        _adjust(rows, "cost_per_departure", edit)
        _adjust((row for row in tables["costs"] if row["fleet"] in fleets), "cost", edit)
    elif edit.kind == "demand":
        _adjust(rows, "demand", edit)
        itineraries = {tables.dated_id(row, "itinerary") for row in rows}
        if tables.weekly:
            tables["corrections"][:] = dated_corrections(tables["corrections"], tables["itineraries"])
        _adjust((row for row in tables["corrections"] if row["itinerary"] in itineraries), "change", edit)
    else:
        _adjust(rows, "fare" if edit.kind == "fares" else "aircraft", edit)


def _apply(tables: _Tables, edit: Edit) -> None:
    table = _TABLE_OF.get(edit.kind, edit.kind)
    if not tables.weekly and ("day" in edit.filters or "days" in (edit.cells or ())):
        raise InputError(f'{edit}: the case is one day that repeats; set period = "week" in its case.toml')
    if edit.cells is not None and edit.action == "add":
        tables[table].append(dict(edit.cells))
        return
    if tables.weekly and _needs_days(table, edit):
        tables.split_into_days(table)
    rows = _matching(tables, table, edit)
    if edit.cells is not None:
        for row in rows:
            row.update(edit.cells)
    elif edit.action != "remove":
        _apply_to_figures(tables, rows, edit)
    elif table == "flights":
        _withdraw_flights(tables, rows)
    else:
        tables[table][:] = [row for row in tables[table] if row not in rows]


def _edit_cabins(tables: _Tables, edit: Edit) -> None:
    """A fleet's seats follow its cabins."""
    before = [dict(row) for row in tables["cabins"]]
    _apply(tables, edit)
    after = tables["cabins"]
    changed = {row["fleet"] for row in before + after if row not in before or row not in after}
    for row in tables["fleets"]:
        if row["fleet"] in changed & {cabin["fleet"] for cabin in after}:
            row["seats"] = ""


def _edit_fuel_price(tables: _Tables, edit: Edit) -> None:
    if all(row.get("fuel_per_hour", "") in ("", "0") for row in tables["fleets"]):
        raise InputError(f"{edit}: no fleet has a fuel_per_hour, so the price of fuel changes nothing")
    price = tables.settings().get("fuel_price", 0)
    if not price and edit.action == "scale":
        raise InputError(f"{edit}: the case has no fuel_price to scale")
    row = {"fuel_price": cell_text(price)}
    _adjust([row], "fuel_price", edit)
    tables.change_setting("fuel_price", float(row["fuel_price"]))


def edited_case(files: dict[str, bytes], edits: Sequence[Edit]) -> _core.Case:
    """Raises `InputError` if an edit matches nothing or leaves the case faulty."""
    tables = _Tables(files)
    for edit in sorted(edits, key=lambda edit: list(KINDS).index(edit.kind)):
        if _TABLE_OF.get(edit.kind, edit.kind) == "itineraries" and not tables["itineraries"]:
            tables = _Tables(_core.forecast(tables.case(), []).files())
        if edit.kind == "cabins":
            _edit_cabins(tables, edit)
        elif edit.kind == "fuel":
            _edit_fuel_price(tables, edit)
        else:
            _apply(tables, edit)
    return tables.case()
