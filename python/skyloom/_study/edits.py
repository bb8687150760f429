"""The language of a scenario's edits: what may be said, and how to say it back."""

import datetime
import difflib
import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from skyloom._csv import cell_text


class EditError(Exception):
    """A fault of one edit or option."""


class Grammar(NamedTuple):
    filters: list[str]
    actions: list[str]
    columns: list[str]
    """For an edit of whole rows; the first is the id. An edit of one figure has none."""


def _grammar(filters: str, actions: str, columns: str = "") -> Grammar:
    return Grammar(filters.split(), actions.split(), columns.split())


_JOURNEY = "itinerary market origin destination airport day cabin"

# In the order that a scenario applies them: what is added first can be named later.
KINDS = {
    "airports": _grammar("", "add", "airport utc_offset timezone latitude longitude min_connect_minutes iata"),
    "markets": _grammar(
        "market day cabin", "add set", "market share origin destination size fare span day_factors days cabin spread"
    ),
    "fleets": _grammar(
        "fleet",
        "add set",
        "fleet aircraft seats turn_minutes cost_per_hour cost_per_departure max_block_minutes cost_per_aircraft iata "
        "fuel_per_hour",
    ),
    "cabins": _grammar("fleet cabin", "add set remove", "fleet cabin seats"),
    "aircraft": _grammar("fleet", "add set"),
    "flights": _grammar(
        "flight origin destination airport status day",
        "add set remove",
        "flight origin destination departure arrival status fleet next choice number kind days",
    ),
    "costs": _grammar("fleet", "scale"),
    "fuel": _grammar("", "scale add set"),
    "rules": _grammar(
        "rule day",
        "add set remove",
        "rule count origin destination airport fleet flights from to min max penalty per days",
    ),
    "maintenance": _grammar("airport fleet", "add set remove", "airport every_days fleet from to"),
    "itineraries": _grammar(_JOURNEY, "add set", "itinerary flights fare demand market days cabin"),
    "demand": _grammar(_JOURNEY, "scale"),
    "fares": _grammar(_JOURNEY, "scale add"),
}


@dataclass(frozen=True)
class Edit:
    """One action on the rows that match every filter."""

    kind: str
    filters: dict[str, list[str]]
    action: str
    amount: float = 0
    cells: dict[str, str] | None = None

    def __str__(self) -> str:
        where = [f"{name} {' '.join(values)}" for name, values in self.filters.items()]
        subject = f"{self.kind} ({', '.join(where)})" if where else self.kind
        if self.cells is not None:
            return f"{subject} {self.action} " + " ".join(f"{name}={cell}" for name, cell in self.cells.items())
        phrases = {"scale": f"x{self.amount:g}", "add": f"{self.amount:+g}", "set": f"= {self.amount:g}"}
        return f"{subject} {phrases.get(self.action, 'removed')}"


def unknown(what: str, name: object, known: Collection[str]) -> str:
    """Says that `name` is not known, with the nearest name or, where there are few, all of them."""
    near = difflib.get_close_matches(str(name), known, n=1)
    if near:
        return f"unknown {what} '{name}': did you mean '{near[0]}'?"
    return f"unknown {what} '{name}'" + (f": expected one of {', '.join(known)}" if 0 < len(known) <= 20 else "")


def is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < math.inf


def _text(name: str, value: object) -> str:
    if isinstance(value, str | datetime.time) or is_number(value):
        return cell_text(value)
    raise EditError(f"{name} must be text or a number, not {value!r}")


def _texts(name: str, value: object) -> list[str]:
    values = value if isinstance(value, list) else [value]
    if not values:
        raise EditError(f"{name} is an empty list")
    return [_text(name, each) for each in values]


def _cells(kind: str, action: str, value: object) -> dict[str, str]:
    columns = KINDS[kind].columns
    if not isinstance(value, Mapping) or not value:
        raise EditError(f"{action} must be a table of columns, such as {{ {columns[1]} = ... }}")
    for name in value:
        if name not in columns:
            raise EditError(unknown("column", name, columns))
    if action == "add" and columns[0] not in value:
        raise EditError(f"add needs the column {columns[0]}")
    return {name: " ".join(_texts(name, cell)) for name, cell in value.items()}


def _amount(kind: str, action: str, value: Any) -> float:
    if not is_number(value) or abs(value) > 1e15:
        raise EditError(f"{action} must be a number, not {value!r}")
    if value < 0 and action != "add":
        raise EditError(f"{action} must not be negative" + (": 0.9 is 10% less" if action == "scale" else ""))
    if kind == "aircraft" and value != int(value):
        raise EditError(f"{action} must be a whole number, not {value!r}")
    return float(value)


def _edit(kind: str, fields: object) -> Edit:
    grammar = KINDS[kind]
    if "scale" in grammar.actions and is_number(fields):
        fields = {"scale": fields}
    if not isinstance(fields, Mapping):
        raise EditError(f"expected a table with one of {', '.join(grammar.actions)}, not {fields!r}")
    for name in fields:
        if name not in grammar.filters + grammar.actions:
            raise EditError(unknown("key", name, grammar.filters + grammar.actions))
    actions = [name for name in grammar.actions if name in fields]
    if len(actions) != 1:
        raise EditError(f"an edit needs exactly one of {', '.join(grammar.actions)}")
    action, value = actions[0], fields[actions[0]]
    filters = {name: _texts(name, fields[name]) for name in grammar.filters if name in fields}
    if action == "remove":
        if value is not True:
            raise EditError("remove must be true")
        return Edit(kind, filters, action)
    if not grammar.columns:
        return Edit(kind, filters, action, amount=_amount(kind, action, value))
    if action == "add" and filters:
        raise EditError("add makes a new row, so it takes no filter")
    return Edit(kind, filters, action, cells=_cells(kind, action, value))


def parse_edits(kind: str, value: object) -> Iterator[Edit]:
    """One edit, or a list of them. Raises `EditError`."""
    for fields in value if isinstance(value, list) else [value]:
        yield _edit(kind, fields)
