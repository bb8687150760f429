"""What is wrong with the input, in the user's terms."""

from collections.abc import Iterable
from typing import NamedTuple

DiagnosticFields = tuple[str, str, int, str, str, str]


class Diagnostic(NamedTuple):
    """One fault. `pandas.DataFrame(diagnostics)` makes a table of several."""

    severity: str
    """`error` or `warning`."""
    file: str
    row: int
    """As a spreadsheet numbers it, so a DataFrame's first row is 2. Zero for the whole file."""
    column: str
    cause: str
    """The same words for every fault of one kind."""
    message: str


def diagnostics_from(rows: Iterable[DiagnosticFields]) -> tuple[Diagnostic, ...]:
    return tuple(Diagnostic(*fields) for fields in rows)


class InputError(ValueError):
    """Bad input or options, or an output that cannot be written. `diagnostics` holds every fault that was found."""

    # Tracebacks and pickles use the public name.
    __module__ = "skyloom"

    def __init__(self, message: str, diagnostics: Iterable[DiagnosticFields] = ()) -> None:
        super().__init__(message)
        self.diagnostics = diagnostics_from(diagnostics)
