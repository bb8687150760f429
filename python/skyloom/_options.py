"""Python values as the library's options and edits."""

from __future__ import annotations

import datetime
import json
import math
import numbers
from collections.abc import Iterable, Mapping

from skyloom import _core
from skyloom._errors import InputError


def set_options(
    options: _core._RunOptions | _core.ProposeOptions | _core.ImportOptions | _core.ExportOptions,
    values: Mapping[str, object],
) -> None:
    """None leaves the library's default."""
    for name, value in values.items():
        if value is None:
            continue
        try:
            setattr(options, name, value)
        except TypeError:
            raise InputError(f"{name} cannot be {value!r}") from None


def plain(value: object) -> object:
    """What JSON can hold of a value that may come from NumPy, pandas or TOML. The library refuses what does not fit."""
    if isinstance(value, Mapping):
        return {str(key): plain(each) for key, each in value.items()}
    if hasattr(value, "tolist"):
        value = value.tolist()
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    if isinstance(value, datetime.time):
        return str(value)
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return [plain(each) for each in value]
    if isinstance(value, numbers.Real):
        return float(value)
    raise InputError(f"an edit holds text, numbers, lists and dicts, not {value!r}")


def edit_text(edit: Mapping[str, object]) -> str:
    return json.dumps(plain(edit))
