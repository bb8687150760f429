"""Python values as the library's options."""

from __future__ import annotations

from collections.abc import Mapping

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
