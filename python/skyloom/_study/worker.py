"""What runs on a Dask worker. The case arrives and the result leaves as bytes, so no disk is shared."""

import io
import tempfile
import zipfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from skyloom import _core
from skyloom._errors import InputError
from skyloom._options import set_options
from skyloom._study.edits import Edit, edited
from skyloom._study.sharing import plan_in

_interrupts: dict[str, _core.Interrupt] = {}


@dataclass(frozen=True)
class Job:
    """All that decides a scenario's result, but for the case."""

    edits: tuple[Edit, ...]
    options: dict[str, Any]
    version: str = field(default_factory=_core.version)


@dataclass(frozen=True)
class Failure:
    reason: str
    is_input_error: bool = False


Outcome = bytes | Failure | None
"""A packed result folder, or None where the scenario keeps the one that it has."""
Task = Callable[[bytes, str], Outcome]
"""Of the packed case, and the name of the run."""


def pack(files: Mapping[str, bytes]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def unpack(packed: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(packed)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _interrupt_of(run: str) -> _core.Interrupt:
    return _interrupts.setdefault(run, _core.Interrupt())


def abandon(run: str) -> None:
    """Ends this worker's solves for one run of a study. Dask cannot stop a task that has started."""
    _interrupt_of(run).set()


def _run(
    job: Job, packed_case: bytes, find: Callable[[_core.Scenario, _core.SolveOptions], _core.Result | None]
) -> Outcome:
    if job.version != _core.version():
        return Failure(f"the worker has Skyloom {_core.version()}, and the study was started with {job.version}")
    try:
        options = _core.SolveOptions()
        set_options(options, job.options)
        result = find(edited(_core.Case.from_files(unpack(packed_case)), job.edits), options)
    except InputError as error:
        return Failure(str(error), is_input_error=True)
    if result is None:
        return None
    with tempfile.TemporaryDirectory(prefix="skyloom-") as scratch:
        folder = Path(scratch, "result")
        result.write(folder)
        return pack({str(file.relative_to(folder)): file.read_bytes() for file in folder.rglob("*") if file.is_file()})


def solve_scenario(job: Job, base_plan: bytes | None, packed_case: bytes, run: str) -> Outcome:
    """With the base's plan, it keeps as much of that as the edits allow."""

    def find(scenario: _core.Scenario, options: _core.SolveOptions) -> _core.Result:
        case = scenario.airline()
        if base_plan is not None:
            options.start = plan_in(case, base_plan)
        if any(edit.kind in ("plan", "round_trip") for edit in job.edits):
            today = case.today() or {}
            changes = {flight: fleet for flight, fleet in scenario.plan().items() if fleet != today.get(flight, "")}
            options.start = (options.start or today) | changes
        if base_plan is None:
            return _core.solve(case, options, _interrupt_of(run))
        return _core.solve_near_start(case, options, _interrupt_of(run))

    return _run(job, packed_case, find)


def adopt_best(
    job: Job, summary: Mapping[str, Any], own: bytes | None, offers: Mapping[str, bytes], packed_case: bytes, run: str
) -> Outcome:
    """A new result for a solved scenario, if one of the plans on offer is better than its own."""

    def find(scenario: _core.Scenario, options: _core.SolveOptions) -> _core.Result | None:
        case = scenario.airline()
        earlier = (plan_in(case, own) if own else {}, summary["bound"], summary["stop"], summary["seconds"])
        plans = [(name, plan_in(case, plan)) for name, plan in offers.items()]
        return _core.adopt_best(case, options, *earlier, plans, _interrupt_of(run))

    return _run(job, packed_case, find)
