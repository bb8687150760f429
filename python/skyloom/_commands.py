"""The command line's commands, as functions."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, TypeAlias

from skyloom import _core
from skyloom._case import Case, StrPath, native_case
from skyloom._csv import cell_text
from skyloom._errors import InputError, diagnostics_from
from skyloom._options import set_options
from skyloom._results import Comparison, Findings, Input, Proposals, Result
from skyloom._running import Evaluator, Progress, Run

if TYPE_CHECKING:
    import pandas as pd

Plan: TypeAlias = "Result | pd.DataFrame | pd.Series[Any] | Mapping[str, str | None] | StrPath"


def _prepare(
    options: _core._RunOptions | _core.ProposeOptions,
    evaluator: Evaluator | None,
    progress: Callable[[Progress], object] | None,
    **values: object,
) -> Run:
    set_options(options, values)
    run = Run()
    for name, function in (("evaluator", evaluator), ("progress", progress)):
        if function is not None and not callable(function):
            raise InputError(f"{name} must be a function, not {function!r}")
    if evaluator is not None and not isinstance(options, _core.ProposeOptions):
        run.evaluate_with(options, evaluator)
    if progress is not None:
        run.report_to(options, progress)
    return run


def _names(names: Iterable[str]) -> object:
    return names.split(",") if isinstance(names, str) else list(names) if isinstance(names, Iterable) else names


def fleets_of(plan: Plan | None, airline: _core.Case, *, lenient: bool) -> dict[str, str] | None:
    if plan is None:
        return None
    if isinstance(plan, Result):
        return plan._fleets()
    if isinstance(plan, str | PathLike):
        fleets, skipped = _core.read_plan(airline, plan, lenient)
        if skipped:
            first = diagnostics_from(skipped)[0].message
            warnings.warn(f"{plan}: {len(skipped)} warnings, such as: {first}", stacklevel=3)
        return fleets
    from skyloom._frames import by_id, plan_by_day

    if table := plan_by_day(plan):
        with TemporaryDirectory() as folder:
            (Path(folder) / "plan.csv").write_bytes(table)
            return _core.read_plan(airline, folder, lenient)[0]
    return {flight: cell_text(fleet) for flight, fleet in by_id(plan, "flight", "fleet").items()}


def solve(
    case: Case | StrPath,
    *,
    model: str = "direct",
    algorithm: str = "best",
    time_limit: float | None = None,
    work_limit: float | None = None,
    gap: float = 0,
    threads: int | None = None,
    seed: int = 0,
    rounds: int = 5,
    max_changes: int | None = None,
    start: Plan | None = None,
    evaluator: Evaluator | None = None,
    progress: Callable[[Progress], object] | None = None,
    spread: float | None = None,
    correlation: float | None = None,
    steps: Iterable[int] | None = None,
    propose: int = 0,
    bases: Iterable[str] = (),
    min_gain: float = 0,
    retime: Iterable[int] = (),
    retime_flights: Iterable[str] = (),
    retime_airports: Iterable[str] = (),
    retime_hours: Iterable[str] = (),
) -> Result:
    """Chooses the flights to fly and the fleet of each. The options are those of `skyloom solve`.

    The time limit is 60 s unless it or a work limit is given. Ctrl-C returns the best plan so far, with `stop` set to
    `interrupted`. A case with no plan is not an error: see `Result.status`.

    `evaluator` is the airline's own demand model. It gets the fleet of each flown flight, and returns the demand of
    each itinerary.

    `spread` and `correlation` replace the case's. With a spread, the model `direct` maximises the expected contribution.

    `steps`, such as `[10, 50]`, also finds a plan within each of those numbers of changes, which contains the one
    before. They are the tables `steps`, `steps/10` and so on.

    `propose` first adds up to that many flights from `bases`. The plan then belongs to `Result.case`.

    `min_gain` changes a flight from `start`, or else from today's schedule, only where that gains this much.

    `retime`, such as `[15, 30]`, lets a flight leave that many minutes earlier or later, on all its days alike. The
    other three limit that as they do in `forecast`. The plan then belongs to `Result.case`.
    """
    airline = native_case(case)
    options = _core.SolveOptions()
    set_options(options, {"steps": list(steps) if isinstance(steps, Iterable) else steps})
    set_options(options, {"propose": propose, "bases": _names(bases), "min_gain": min_gain})
    set_options(options, {"retime": list(retime) if isinstance(retime, Iterable) else retime})
    limits = {"retime_flights": retime_flights, "retime_airports": retime_airports, "retime_hours": retime_hours}
    set_options(options, {name: _names(names) for name, names in limits.items()})
    set_options(options, {"model": model, "algorithm": algorithm, "rounds": rounds, "max_changes": max_changes})
    set_options(
        options, {"start": fleets_of(start, airline, lenient=True), "spread": spread, "correlation": correlation}
    )
    run = _prepare(
        options, evaluator, progress, time_limit=time_limit, work_limit=work_limit, gap=gap, threads=threads, seed=seed
    )
    return Result(run.finish(partial(_core.solve, airline, options)))


def propose(
    case: Case | StrPath,
    flights: int = 20,
    *,
    bases: Iterable[str] = (),
    time_limit: float | None = None,
    work_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    start: Plan | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Proposals:
    """Adds up to `flights` candidates, as round trips from `bases` (by default the hubs). The case needs market sizes.

    The time limit is 30 s unless it or a work limit is given.
    """
    airline = native_case(case)
    options = _core.ProposeOptions()
    set_options(options, {"flights": flights, "bases": _names(bases), "start": fleets_of(start, airline, lenient=True)})
    run = _prepare(options, None, progress, time_limit=time_limit, work_limit=work_limit, threads=threads, seed=seed)
    return Proposals(run.finish(partial(_core.propose, airline, options)))


def evaluate(
    case: Case | StrPath,
    plan: Plan | None = None,
    *,
    samples: int = 0,
    spread: float | None = None,
    correlation: float | None = None,
    seed: int = 0,
    threads: int | None = None,
    time_limit: float | None = None,
    evaluator: Evaluator | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Result:
    """Scores a plan, flyable or not, or else today's schedule. With `samples`, also on that many random demands.

    `spread` and `correlation` replace the case's. Where neither gives a spread, the samples have one of 0.2.
    """
    airline = native_case(case)
    options = _core.EvaluateOptions()
    set_options(options, {"samples": samples, "spread": spread, "correlation": correlation})
    options.spread_given, options.correlation_given = spread is not None, correlation is not None
    run = _prepare(options, evaluator, progress, time_limit=time_limit, threads=threads, seed=seed)
    return Result(run.finish(partial(_core.evaluate, airline, fleets_of(plan, airline, lenient=False), options)))


def diff(
    case: Case | StrPath,
    plan_a: Plan | None,
    plan_b: Plan | None,
    *,
    names: tuple[str, str] = ("A", "B"),
    case_b: Case | StrPath | None = None,
    time_limit: float = 60,
) -> Result:
    """Sets `plan_b` beside `plan_a`, which takes the place of today's schedule. None stands for today's schedule.

    `case_b` is the second plan's own case, such as a scenario of the first's.
    """
    first = native_case(case)
    second = None if case_b is None else native_case(case_b)
    a, b = (
        airline.today() if plan is None else fleets_of(plan, airline, lenient=False)
        for airline, plan in ((first, plan_a), (second or first, plan_b))
    )
    if a is None or b is None:
        raise InputError("no flight has a fleet, so there is no today's schedule: give two plans")
    if isinstance(names, str) or len(names) != 2:
        raise InputError(f"names must be two names, not {names!r}")
    return Result(Run().finish(partial(_core.diff, first, a, b, (str(names[0]), str(names[1])), second, time_limit)))


def compare(
    case: Case | StrPath,
    models: Iterable[str] = (),
    *,
    algorithm: str = "best",
    time_limit: float | None = None,
    work_limit: float | None = None,
    gap: float = 0,
    threads: int | None = None,
    seed: int = 0,
    rounds: int = 5,
    evaluator: Evaluator | None = None,
    progress: Callable[[Progress], object] | None = None,
    spread: float | None = None,
    correlation: float | None = None,
) -> Comparison:
    """Solves with each of `models` (by default all five), and gives each the limits."""
    names = models.split(",") if isinstance(models, str) else list(models)
    options = _core.SolveOptions()
    set_options(options, {"algorithm": algorithm, "rounds": rounds, "spread": spread, "correlation": correlation})
    run = _prepare(
        options, evaluator, progress, time_limit=time_limit, work_limit=work_limit, gap=gap, threads=threads, seed=seed
    )
    return Comparison(run.finish(partial(_core.compare, native_case(case), names, options)))


def check(case: Case | StrPath, *, time_limit: float = 60) -> Findings:
    """Finds whether any plan exists and, if none does, why. Faults in the tables are raised when the case is read."""
    found = Run().finish(partial(_core.check, native_case(case), time_limit))
    inputs = tuple(Input(*fields) for fields in found.inputs())
    return Findings(found.feasible, tuple(found.notes), diagnostics_from(found.warnings()), inputs)


def study(
    case: Case | StrPath,
    scenarios: StrPath | Mapping[str, Any],
    out: StrPath,
    *,
    scheduler: str | None = None,
    workers: int | None = None,
    progress: Callable[[str], object] | None = None,
) -> pd.DataFrame:
    """Runs a study on Dask, writes its folder `out`, and returns its table.

    `scenarios` is a study file, or a dict of the same shape. Scenarios that `out` already holds are not run again. One
    that fails has the status `failed`. `progress` gets a line of text for each that ends.
    """
    from skyloom._frames import read_frame
    from skyloom._study.runner import StudyRun
    from skyloom._study.scenarios import read_study

    run = StudyRun(native_case(case), read_study(scenarios), out)
    run.finish(scheduler, workers, progress or (lambda _line: None))
    return read_frame(run.table().csv(), text=("scenario", "edits", "folder", "note"))
