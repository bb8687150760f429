"""What an edit did."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from skyloom import _core
from skyloom._csv import write_csv
from skyloom._errors import Diagnostic, diagnostics_from

if TYPE_CHECKING:
    import pandas as pd


class Fault(NamedTuple):
    """One reason that a plan cannot be flown. A part that does not apply is empty, or zero."""

    message: str
    fleet: str
    airport: str
    time: str
    """`HH:MM`, on that airport's clock."""
    day: int
    """In a week, from 1 for Monday."""
    flight: str


def frame_of(columns: str, rows: Iterable[Iterable[object]]) -> pd.DataFrame:
    from skyloom._frames import RESULT_TEXT, read_frame

    return read_frame(write_csv(columns.split(), rows), RESULT_TEXT | {"fleet_before"})


class Effect:
    """Where a scenario stands at mean demand, and what its last edit or undo moved. Tables put the largest first."""

    contribution: float
    change: float
    """In contribution: `revenue` less `cost`."""
    gain: float | None
    """On today's schedule, if the case has one."""
    revenue: float
    """This and the next three are changes too."""
    cost: float
    passengers: float
    spilled: float
    faults: tuple[Fault, ...]
    warnings: tuple[Diagnostic, ...]
    """What the edit did unasked."""

    def __init__(self, native: _core.Effect) -> None:
        self._native = native
        self.contribution, self.change, self.gain = native.contribution, native.change, native.gain
        self.revenue, self.cost = native.revenue, native.cost
        self.passengers, self.spilled = native.passengers, native.spilled
        self.faults = tuple(Fault(*fields) for fields in native.faults())
        self.warnings = diagnostics_from(native.warnings())

    @cached_property
    def flights(self) -> pd.DataFrame:
        """The flights that moved, or changed their fleet or their load."""
        return frame_of("flight fleet_before fleet shift passengers contribution", self._native.flights())

    @cached_property
    def markets(self) -> pd.DataFrame:
        """The change in what each market carries and earns."""
        return frame_of("market passengers revenue", self._native.markets())

    @cached_property
    def connections(self) -> pd.DataFrame:
        """The connections that were made or broken."""
        table = frame_of("market flights won passengers revenue", self._native.connections())
        return table.assign(won=table["won"] == "True")

    def __repr__(self) -> str:
        gain = "" if self.gain is None else f" gain={round(self.gain):+,}"
        figures = f"contribution={self.contribution:,.0f} change={round(self.change):+,}{gain}"
        return f"<skyloom.Effect {figures} faults={len(self.faults)}>"
