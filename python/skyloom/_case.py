"""An airline's case."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias

from skyloom import _core, _toml
from skyloom._errors import Diagnostic, InputError, diagnostics_from

if TYPE_CHECKING:
    import pandas as pd

StrPath: TypeAlias = str | PathLike[str]

_TABLES = (
    *("flights", "fleets", "itineraries", "markets", "airports", "costs"),
    *("turns", "recapture", "corrections", "competitors", "rules", "cabins", "maintenance", "traffic"),
)


class Case:
    """A checked airline that never changes. Make one with `Case.read` or `Case.from_frames`."""

    def __init__(self, native: _core.Case) -> None:
        if not isinstance(native, _core.Case):
            raise TypeError("make a Case with Case.read(path) or Case.from_frames(...)")
        self._native = native

    @staticmethod
    def read(path: StrPath) -> Case:
        """Reads a folder or an `.xlsx` workbook. Raises `InputError` with every fault at once."""
        return Case(_core.Case.read(path))

    @staticmethod
    def from_frames(*, settings: Mapping[str, object] | None = None, **tables: pd.DataFrame | None) -> Case:
        """Takes each table by its name (`flights=...`, `fleets=...`), and what `case.toml` holds as `settings`."""
        return _from_files(_edited({}, settings, tables))

    def replace(self, *, settings: Mapping[str, object] | None = None, **tables: pd.DataFrame | None) -> Case:
        """A checked copy with these tables replaced (or removed, where None) and these settings changed."""
        return _from_files(_edited(self._native.files(), {**self.settings, **(settings or {})}, tables))

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """New copies of the tables that the case has, by name. To edit the case, pass one to `replace`."""
        return tables_in(self._native.files())

    @property
    def settings(self) -> dict[str, Any]:
        """What `case.toml` holds."""
        return settings_in(self._native.files())

    @property
    def warnings(self) -> tuple[Diagnostic, ...]:
        return diagnostics_from(self._native.warnings())

    def write(self, folder: StrPath) -> None:
        """Writes clean tables. Refuses a folder that holds a different case."""
        self._native.write(folder)

    def __reduce__(self) -> tuple[object, ...]:
        return _from_files, (self._native.files(),)


def tables_in(files: Mapping[str, bytes]) -> dict[str, pd.DataFrame]:
    from skyloom._frames import CASE_TEXT, read_frame

    return {name: read_frame(files[f"{name}.csv"], CASE_TEXT) for name in _TABLES if f"{name}.csv" in files}


def settings_in(files: Mapping[str, bytes]) -> dict[str, Any]:
    return _toml.loads(files.get("case.toml", b"").decode())


def _from_files(files: dict[str, bytes]) -> Case:
    return Case(_core.Case.from_files(files))


def _edited(
    files: dict[str, bytes], settings: Mapping[str, object] | None, tables: Mapping[str, pd.DataFrame | None]
) -> dict[str, bytes]:
    from skyloom._frames import write_frame

    for name, frame in tables.items():
        if name not in _TABLES:
            raise InputError(f"a case has no table '{name}': its tables are {', '.join(_TABLES)}")
        if frame is None:
            files.pop(f"{name}.csv", None)
        else:
            files[f"{name}.csv"] = write_frame(name, frame)
    if settings:
        files["case.toml"] = _toml.dumps(settings).encode()
    return files


def native_case(case: Case | StrPath) -> _core.Case:
    if isinstance(case, Case):
        return case._native
    if not isinstance(case, str | PathLike):
        raise TypeError(f"expected a Case or its path, not {type(case).__name__}")
    return _core.Case.read(case)


def generate(
    flights: int, *, seed: int = 0, week: bool = False, cabins: bool = False, spread: float = 0, correlation: float = 0
) -> Case:
    """A synthetic hub airline of this many flights. In a `week`, each has its days of operation.

    `cabins` adds a business cabin. `spread` and `correlation` become the case's own.
    """
    return Case(_core.generate(flights, seed, bool(week), bool(cabins), spread, correlation))


def forecast(
    case: Case | StrPath,
    *,
    retime: Iterable[int] = (),
    retime_flights: Iterable[str] = (),
    retime_airports: Iterable[str] = (),
    retime_hours: Iterable[str] = (),
) -> Case:
    """Builds itineraries, demand and shares by QSI. `retime` adds copies of each flight, shifted by these minutes.

    The other three limit that to some flights, to those at some airports, or to those that leave in some local hours,
    such as `"06:00-09:00"`.
    """
    flights, airports, hours = (
        names.split(",") if isinstance(names, str) else [str(name) for name in names]
        for names in (retime_flights, retime_airports, retime_hours)
    )
    return Case(_core.forecast(native_case(case), list(retime), flights, airports, hours))
