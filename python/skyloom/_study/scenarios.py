"""Reads a study file into its scenarios, and reports every fault in it at once."""

import difflib
import itertools
import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from skyloom import _toml
from skyloom._case import StrPath
from skyloom._errors import Diagnostic, InputError
from skyloom._study.edits import KINDS, Edit, parse_edits

MOST_SCENARIOS = 10_000

_WORDS = {"model": ("direct", "isd", "asd", "ifam", "fam"), "algorithm": ("best", "paper")}
_WHOLE_RANGES = {
    "threads": (1, 1024),
    "seed": (0, 2**63 - 1),
    "rounds": (1, 1000),
    "max_changes": (0, 10**9),
    "propose": (0, 10**9),
}
_LARGEST = {"spread": 2, "correlation": 1}
_LISTS = {"steps": (int, "[10, 50]"), "retime": (int, "[15, 30]"), "bases": (str, '["AMS", "OSL"]')}
_OPTIONS = (*_WORDS, "time_limit", "work_limit", "gap", *_WHOLE_RANGES, "start", *_LARGEST, "min_gain", *_LISTS)


@dataclass(frozen=True)
class Scenario:
    name: str = ""
    edits: tuple[Edit, ...] = ()
    options: dict[str, Any] = field(default_factory=dict)
    """Of `solve`. They override the study's."""

    def __add__(self, other: "Scenario") -> "Scenario":
        return Scenario(self.name, self.edits + other.edits, self.options | other.options)

    def description(self, separator: str = "; ") -> str:
        return separator.join([*map(str, self.edits), *(f"{name} {value}" for name, value in self.options.items())])


@dataclass(frozen=True)
class Study:
    name: str
    scenarios: tuple[Scenario, ...]
    options: dict[str, Any]
    folder: Path
    """Where a `start` plan's path begins."""
    share_plans: bool = True


def unknown(what: str, name: object, known: Collection[str]) -> str:
    """Says that `name` is not known, with the nearest name or, where there are few, all of them."""
    near = difflib.get_close_matches(str(name), known, n=1)
    if near:
        return f"unknown {what} '{name}': did you mean '{near[0]}'?"
    return f"unknown {what} '{name}'" + (f": expected one of {', '.join(known)}" if len(known) <= 20 else "")


def is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < math.inf


def check_option(name: str, value: Any) -> None:
    """Raises `InputError`."""
    if name in _WORDS:
        if value not in _WORDS[name]:
            raise InputError(unknown(name, value, _WORDS[name]))
    elif name in _WHOLE_RANGES:
        low, high = _WHOLE_RANGES[name]
        if not (is_number(value) and isinstance(value, int) and low <= value <= high):
            raise InputError(f"expected a whole number from {low} to {high}, not {value!r}")
    elif name in _LARGEST:
        if not (is_number(value) and 0 <= value <= _LARGEST[name]):
            raise InputError(f"expected a fraction from 0 to {_LARGEST[name]}, not {value!r}")
    elif name == "start":
        if not isinstance(value, str):
            raise InputError(f"expected the path of a plan, not {value!r}")
    elif name in _LISTS:
        kind, example = _LISTS[name]
        if not (isinstance(value, list) and all(type(each) is kind for each in value)):
            raise InputError(f"expected a list such as {example}, not {value!r}")
    elif not is_number(value) or value < 0 or (value == 0 and name.endswith("limit")):
        raise InputError(f"expected a number {'above' if name.endswith('limit') else 'from'} 0, not {value!r}")


class _Reader:
    def __init__(self, file: str) -> None:
        self._file = file
        self.faults: list[Diagnostic] = []

    def fault(self, where: str, message: str) -> None:
        fault = Diagnostic("error", self._file, 0, where, "bad study file", message)
        if fault not in self.faults:
            self.faults.append(fault)

    def table(self, where: str, value: object) -> Mapping[str, Any]:
        if isinstance(value, Mapping):
            return value
        self.fault(where, f"expected a table, not {value!r}")
        return {}

    def scenario(self, where: str, fields: Mapping[str, Any], keys: tuple[str, ...] = (*KINDS, *_OPTIONS)) -> Scenario:
        edits: list[Edit] = []
        options = {}
        for key, value in fields.items():
            try:
                if key not in keys:
                    self.fault(where, unknown("key", key, keys))
                elif key in KINDS:
                    edits += parse_edits(key, value)
                else:
                    check_option(key, value)
                    options[key] = value
            except InputError as error:
                self.fault(f"{where}, {key}", str(error))
        return Scenario("", tuple(edits), options)

    def listed(self, entries: object) -> list[Scenario]:
        if not isinstance(entries, list):
            self.fault("scenario", "write each scenario under [[scenario]], with two brackets")
            return []
        scenarios = []
        for number, entry in enumerate(entries, 1):
            fields = dict(self.table(f"scenario {number}", entry))
            name = fields.pop("name", None)
            if name is not None and not (isinstance(name, str) and name.strip()):
                self.fault(f"scenario {number}, name", f"expected some text, not {name!r}")
            scenario = self.scenario(f"scenario '{name}'" if name else f"scenario {number}", fields)
            scenarios.append(_named(scenario, str(name or "")))
        return scenarios

    def grid(self, axes: Mapping[str, Any]) -> list[Scenario]:
        choices = []
        for key, values in axes.items():
            if isinstance(values, list) and values:
                choices.append([self.scenario("[grid]", {key: value}) for value in values])
            else:
                self.fault(f"[grid], {key}", f"expected a list of the values to try, not {values!r}")
        size = math.prod(map(len, choices))
        if size > MOST_SCENARIOS:
            self.fault("[grid]", f"it has {size:,} scenarios, and a study may have {MOST_SCENARIOS:,}")
        if self.faults or not choices:
            return []
        return [_named(sum(parts, Scenario())) for parts in itertools.product(*choices)]

    def check_names(self, scenarios: list[Scenario]) -> None:
        if not scenarios:
            self.fault("scenario", "there is none: add a [[scenario]] or a [grid]")
        seen = set()
        for scenario in scenarios:
            if scenario.name in seen:
                self.fault(f"scenario '{scenario.name}'", "two scenarios have this name")
            seen.add(scenario.name)


def _named(scenario: Scenario, name: str = "") -> Scenario:
    return replace(scenario, name=name or scenario.description(", ") or "unedited")


def _load(path: Path) -> Mapping[str, Any]:
    try:
        content = path.read_bytes()
        return _toml.loads(content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"))
    except OSError as error:
        message = f"cannot be read: {error.strerror}"
    except UnicodeDecodeError:
        message = "is not UTF-8 text"
    except (_toml.TOMLDecodeError, RecursionError) as error:
        message = f"is not valid TOML: {error}"
    raise InputError(f"{path} {message}", [Diagnostic("error", str(path), 0, "", "bad study file", message)])


def read_study(source: StrPath | Mapping[str, Any]) -> Study:
    """From a file, or a dict of the same shape. Raises `InputError`."""
    path = Path("study") if isinstance(source, Mapping) else Path(source)
    fields = source if isinstance(source, Mapping) else _load(path)
    reader = _Reader(str(path))
    sections = ("name", "solve", "scenario", "grid", "share_plans")
    for key in fields:
        if key not in sections:
            reader.fault("top level", unknown("key", key, sections))
    options = reader.scenario("[solve]", reader.table("[solve]", fields.get("solve", {})), _OPTIONS).options
    scenarios = reader.listed(fields.get("scenario", [])) + reader.grid(reader.table("[grid]", fields.get("grid", {})))
    share = fields.get("share_plans", True)
    if not isinstance(share, bool):
        reader.fault("share_plans", f"expected true or false, not {share!r}")
    if not reader.faults:
        reader.check_names(scenarios)
    if reader.faults:
        raise InputError(
            "\n".join(f"{path}, {fault.column}: {fault.message}" for fault in reader.faults), reader.faults
        )
    return Study(str(fields.get("name", path.stem)), tuple(scenarios), {"threads": 1} | options, path.parent, share)
