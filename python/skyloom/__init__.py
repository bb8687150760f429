"""Skyloom chooses an airline's flights and the fleet of each.

case = skyloom.Case.read("my-airline")
result = skyloom.solve(case, time_limit=10)
result.plan  # a DataFrame
"""

from skyloom import _core
from skyloom._calibration import Calibration, calibrate
from skyloom._case import Case, forecast, generate
from skyloom._commands import check, compare, diff, evaluate, propose, solve, study
from skyloom._effect import Effect, Fault
from skyloom._errors import Diagnostic, InputError
from skyloom._exchange import Imported, balance, export, import_timetable
from skyloom._results import Comparison, Findings, Input, Proposals, Result
from skyloom._running import Progress
from skyloom._scenario import Scenario

__version__: str = _core.version()

__all__ = [
    "Calibration",
    "Case",
    "Comparison",
    "Diagnostic",
    "Effect",
    "Fault",
    "Findings",
    "Imported",
    "Input",
    "InputError",
    "Progress",
    "Proposals",
    "Result",
    "Scenario",
    "balance",
    "calibrate",
    "check",
    "compare",
    "diff",
    "evaluate",
    "export",
    "forecast",
    "generate",
    "import_timetable",
    "propose",
    "solve",
    "study",
]
