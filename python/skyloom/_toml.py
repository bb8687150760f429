"""Reads TOML on every Python that we support, and writes the little that `case.toml` needs."""

import json
import numbers
import sys
from collections.abc import Iterable, Mapping

if sys.version_info >= (3, 11):
    from tomllib import TOMLDecodeError, loads
else:
    from tomli import TOMLDecodeError, loads

__all__ = ["TOMLDecodeError", "dumps", "loads"]


def _value(value: object) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(_pairs(value)) + "}"
    if isinstance(value, bool):
        return json.dumps(value)
    if isinstance(value, numbers.Real):
        return repr(float(value))
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return "[" + ", ".join(map(_value, value)) + "]"
    return json.dumps(str(value), ensure_ascii=False)


def _pairs(table: Mapping[str, object]) -> list[str]:
    return [f"{_value(str(key))} = {_value(value)}" for key, value in table.items() if value is not None]


def dumps(table: Mapping[str, object]) -> str:
    return "\n".join(_pairs(table)) + "\n"
