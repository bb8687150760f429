"""Demand that agrees with what was carried."""

from __future__ import annotations

import json
from functools import cached_property
from typing import TYPE_CHECKING, Any

from skyloom import _core
from skyloom._case import Case, StrPath, native_case
from skyloom._results import _Folder

if TYPE_CHECKING:
    import pandas as pd


class Calibration(_Folder):
    """What `calibrate` found."""

    _native: _core.Calibration

    def __init__(self, native: _core.Calibration) -> None:
        self._native = native

    @property
    def case(self) -> Case:
        """The new case. Its warnings name the rows of traffic that were left out, or that no demand explains."""
        return Case(self._native.airline())

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The `fit` and the `guesses`, as in a result's summary."""
        return dict(json.loads(self._native.summary_json()))

    @cached_property
    def table(self) -> pd.DataFrame:
        """What `fit.csv` holds."""
        from skyloom._frames import read_frame

        return read_frame(self._native.table().encode())

    def write(self, folder: StrPath) -> None:
        """Writes the new case, with `fit.csv` and `report.html`. Refuses a folder that holds a different case."""
        self._native.write(folder)


def calibrate(case: Case | StrPath, *, threads: int = 0, seed: int = 0) -> Calibration:
    """Fits a case's demand to its `traffic` table, so that today's schedule is expected to carry what it really did."""
    return Calibration(_core.calibrate(native_case(case), threads, seed))
