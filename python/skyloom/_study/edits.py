"""A study's edits, which the library checks and applies: their order, and how they are named in the table."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from skyloom import _core
from skyloom._csv import cell_text
from skyloom._errors import InputError
from skyloom._options import edit_text, plain

# The keys of a TOML table have no order, so a study has this one: what is added first can be named later.
KINDS = (
    *("airports", "markets", "fleets", "cabins", "aircraft", "flights", "competitors", "costs", "fuel", "rules"),
    *("maintenance", "itineraries", "demand", "fares", "round_trip", "plan"),
)
# Their order in a name, which names a scenario's folder too.
_FILTERS = (
    *("flight", "itinerary", "market", "rule", "airline", "origin", "destination", "airport", "status", "fleet"),
    *("departure", "day", "cabin"),
)
_PHRASES = {"scale": "x{:g}", "add": "{:+g}", "set": "= {:g}", "shift": "shift {:+g}"}


@dataclass(frozen=True)
class Edit:
    kind: str
    fields: dict[str, Any]

    def __str__(self) -> str:
        if self.kind == "round_trip":
            return f"round_trip {_cells(self.fields)}"
        # The fleet of a `plan` is what it does, and no filter.
        filters = [name for name in _FILTERS if name in self.fields and (self.kind, name) != ("plan", "fleet")]
        where = ", ".join(f"{name} {cell_text(self.fields[name])}" for name in filters)
        actions = [_action(name, value) for name, value in self.fields.items() if name not in filters]
        return " ".join([f"{self.kind} ({where})" if where else self.kind, *actions])


def _cells(cells: dict[str, Any]) -> str:
    return " ".join(f"{name}={cell_text(cell)}" for name, cell in cells.items())


def _action(name: str, value: Any) -> str:
    if isinstance(value, dict):
        return f"{name} {_cells(value)}"
    if name in _PHRASES:
        return _PHRASES[name].format(value)
    return "removed" if name == "remove" else _cells({name: value})


def parse_edits(kind: str, value: object) -> Iterator[Edit]:
    """One edit, or a list of them. Raises `InputError`."""
    given = plain(value)
    for fields in given if isinstance(given, list) else [given]:
        try:
            _core.check_edit(edit_text({kind: fields}))
        except InputError as error:  # The study's reader names the place.
            raise InputError(str(error).removeprefix("error: ").removeprefix(f"{kind}: ")) from None
        yield Edit(kind, fields if isinstance(fields, dict) else {"scale": fields})


def edited(case: _core.Case, edits: Iterable[Edit]) -> _core.Scenario:
    """Raises `InputError` if an edit matches nothing or leaves the case faulty."""
    # A shift changes the plan, so it waits for the edits that change the case.
    ordered = sorted(edits, key=lambda edit: KINDS.index("round_trip" if "shift" in edit.fields else edit.kind))
    return _core.edited(case, [edit_text({edit.kind: edit.fields}) for edit in ordered])
