"""Tables in the clean form that the C++ library writes and reads: UTF-8, commas, and no live formulas."""

import csv
import io
import itertools
import math
import numbers
import re
from collections.abc import Iterable, Sequence

_FORMULA = re.compile(r"\s*'*[=+\-@]")
# Some spreadsheets split at semicolons and tabs too, and could find a formula behind one.
_NEEDS_QUOTES = re.compile(r'[,;\t"\r\n]')


def cell_text(value: object) -> str:
    """A value as a cell's text. A whole number has no point, so that the id 320 stays `320` in a column of floats."""
    if value is None:
        return ""
    if isinstance(value, list | tuple):
        return " ".join(map(cell_text, value))
    if isinstance(value, bool | numbers.Integral) or not isinstance(value, numbers.Real):
        return str(value)
    number = float(value)
    if math.isnan(number):
        return ""
    text = repr(number).removesuffix(".0")
    # The reader could take the point in 1.234 for a thousands separator, but not that in 1.2340.
    return text + "0" if re.fullmatch(r"-?\d+\.\d{3}", text) else text


def _guarded(value: object) -> str:
    text = cell_text(value)
    if _FORMULA.match(text) and not isinstance(value, numbers.Real):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def write_csv(header: Sequence[str], rows: Iterable[Iterable[object]]) -> bytes:
    """Text that a spreadsheet would run gets a leading apostrophe, which `read_csv` and the library take off."""
    return "".join(",".join(map(_guarded, row)) + "\n" for row in itertools.chain([header], rows)).encode()


def read_csv(content: bytes) -> tuple[list[str], list[list[str]]]:
    """The header and the rows."""
    # One cell of a rule may list every flight.
    csv.field_size_limit(max(csv.field_size_limit(), len(content)))
    lines = csv.reader(io.StringIO(content.decode("utf-8-sig"), newline=""))
    header = next(lines)
    return header, [[_unguarded(cell) for cell in line] for line in lines if line]
