"""`skyloom study`."""

import argparse
import dataclasses
import signal
import sys
from pathlib import Path

from skyloom import _core
from skyloom._errors import InputError, diagnostics_from
from skyloom._study.runner import StudyRun
from skyloom._study.scenarios import Study, check_option, read_study
from skyloom._study.worker import Failure

_INTERNAL_FAULT, _BAD_INPUT, _INTERRUPTED = 1, 2, 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="skyloom study",
        description="Solve many edited copies of a case on Dask, and compare them. Run it again to resume.",
        allow_abbrev=False,
    )
    parser.add_argument("case", metavar="CASE", help="a folder of tables, or a workbook")
    parser.add_argument("study", metavar="STUDY.toml", type=Path, help="the scenarios")
    parser.add_argument("--out", metavar="DIR", type=Path, help="the study's folder (default: STUDY-results)")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="a running Dask scheduler (default: a local cluster)")
    parser.add_argument("--workers", metavar="N", type=int, help="of the local cluster (default: one for each core)")
    parser.add_argument("--time-limit", metavar="S", type=float, help="for each scenario, in place of that in [solve]")
    parser.add_argument("--work-limit", metavar="N", type=float, help="for each scenario, in place of that in [solve]")
    parser.add_argument("--json", action="store_true", help="print summary.json instead of the table")
    return parser


def _say(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


def _with_limits(study: Study, arguments: argparse.Namespace) -> Study:
    limits = {name: value for name in ("time_limit", "work_limit") if (value := getattr(arguments, name)) is not None}
    for name, value in limits.items():
        try:
            check_option(name, value)
        except InputError as error:
            raise InputError(f"--{name.replace('_', '-')}: {error}") from None
    return dataclasses.replace(study, options=study.options | limits)


def _exit_status(run: StudyRun) -> int:
    failures = [outcome for outcome in run.outcomes.values() if isinstance(outcome, Failure)]
    if not failures:
        return 0
    _say(f"{len(failures)} of {len(run.outcomes)} scenarios failed: the same command runs only those again")
    return _BAD_INPUT if all(failure.is_input_error for failure in failures) else _INTERNAL_FAULT


def _run(arguments: argparse.Namespace) -> int:
    study = _with_limits(read_study(arguments.study), arguments)
    case = _core.Case.read(arguments.case)
    if warnings := diagnostics_from(case.warnings()):
        _say(f"warning: {warnings[0].message} (`skyloom check` lists all {len(warnings)})")
    out = arguments.out or Path(f"{arguments.study.stem}-results")
    run = StudyRun(case, study, out)
    run.finish(arguments.scheduler, arguments.workers, _say)
    print(run.table().json() if arguments.json else run.table().text(), end="")
    _say(f"wrote {out / 'study.csv'} and {out / 'report.html'}")
    return _exit_status(run)


def run_command(arguments: list[str]) -> int:
    parsed = _parser().parse_args(arguments)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        return _run(parsed)
    except InputError as error:
        _say(f"error: {error}")
        return _BAD_INPUT
    except KeyboardInterrupt:
        _say("interrupted: the finished scenarios are kept, and the same command resumes")
        return _INTERRUPTED
