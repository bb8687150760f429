"""Applies a scenario's edits to a case's clean tables. The library then checks the result like any other case."""

from collections.abc import Iterable, Sequence

from skyloom import _core
from skyloom._csv import cell_text, read_csv, write_csv
from skyloom._errors import InputError
from skyloom._study.edits import KINDS, Edit, unknown

Row = dict[str, str]

_TABLE_OF = {"aircraft": "fleets", "costs": "fleets", "demand": "itineraries", "fares": "itineraries"}


class _Tables:
    """A case's files, each parsed when it is first asked for."""

    def __init__(self, files: dict[str, bytes]) -> None:
        self._files = files
        self._parsed: dict[str, list[Row]] = {}

    def __getitem__(self, name: str) -> list[Row]:
        if name not in self._parsed:
            content = self._files.get(f"{name}.csv")
            header, rows = read_csv(content) if content else ([], [])
            self._parsed[name] = [dict(zip(header, row, strict=True)) for row in rows]
        return self._parsed[name]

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
        origin = flights.get(legs[0], {}).get("origin", "")
        destination = flights.get(legs[-1], {}).get("destination", "")
        market = row.get("market") or f"{origin}-{destination}"
        journeys.append(row | {"origin": origin, "destination": destination, "market": market})
    return journeys


def _matching(tables: _Tables, table: str, edit: Edit) -> list[Row]:
    """A filter that matches nothing is a mistake, which would otherwise pass for a scenario with no effect."""
    rows = tables[table]
    views = _journeys(tables) if table == "itineraries" and edit.filters else rows
    chosen = set(range(len(rows)))
    for name, wanted in edit.filters.items():
        columns = ("origin", "destination") if name == "airport" else (name,)
        known = {view.get(column, "") for view in views for column in columns}
        for value in wanted:
            if value not in known:
                raise InputError(f"{edit}: {unknown(name, value, sorted(known))}")
        values = set(wanted)
        chosen = {at for at in chosen if any(views[at].get(column) in values for column in columns)}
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
    names = {row["flight"] for row in flights}
    for row in flights:
        row.update(status="candidate", fleet="", next="")
    for row in tables["flights"]:
        if row.get("next") in names:
            row["next"] = ""
    tables["costs"][:] = [row for row in tables["costs"] if row["flight"] not in names] + [
        {"flight": row["flight"], "fleet": fleet["fleet"], "cost": "forbidden"}
        for row in flights
        for fleet in tables["fleets"]
    ]


def _apply_to_figures(tables: _Tables, rows: list[Row], edit: Edit) -> None:
    if edit.kind == "costs":
        fleets = {row["fleet"] for row in rows}
        _adjust(rows, "cost_per_hour", edit)
        _adjust(rows, "cost_per_departure", edit)
        _adjust((row for row in tables["costs"] if row["fleet"] in fleets), "cost", edit)
    elif edit.kind == "demand":
        itineraries = {row["itinerary"] for row in rows}
        _adjust(rows, "demand", edit)
        _adjust((row for row in tables["corrections"] if row["itinerary"] in itineraries), "change", edit)
    else:
        _adjust(rows, "fare" if edit.kind == "fares" else "aircraft", edit)


def _apply(tables: _Tables, edit: Edit) -> None:
    table = _TABLE_OF.get(edit.kind, edit.kind)
    if edit.cells is not None and edit.action == "add":
        tables[table].append(dict(edit.cells))
        return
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


def edited_case(files: dict[str, bytes], edits: Sequence[Edit]) -> _core.Case:
    """Raises `InputError` if an edit matches nothing or leaves the case faulty."""
    tables = _Tables(files)
    for edit in sorted(edits, key=lambda edit: list(KINDS).index(edit.kind)):
        if _TABLE_OF.get(edit.kind, edit.kind) == "itineraries" and not tables["itineraries"]:
            tables = _Tables(_core.forecast(tables.case(), []).files())
        _apply(tables, edit)
    return tables.case()
