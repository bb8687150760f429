"""Measures `skyloom solve` beside one plain MIP in two general solvers, and draws the result.

The cases are in SKYLOOM_CASES, with reference plans in `../plans`. Without them it measures synthetic airlines. Run it
with nothing else running: see docs/method/benchmarks.md.
"""

import argparse
import contextlib
import csv
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import astuple, fields
from pathlib import Path

from plain_mip import SOLVERS, baselines
from program import Program, Run
from real_weeks import HEADINGS, JOBS, measure_job

ROOT = Path(__file__).resolve().parent.parent
SHORT_LIMITS = (0.1, 0.25, 0.5, 1, 2, 5)
SYNTHETIC = {"synthetic500": (500,), "synthetic2000": (2000,), "synthetic500-week": (500, "--week")}


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(*headings: str) -> None:
    print_row(*headings)
    print("|---" + "|--:" * (len(headings) - 1) + "|")


def share(part: float | None, whole: float | None) -> str:
    return f"{part / whole:.2%}" if part is not None and whole else ""


def median_of(runs: list[Run]) -> float:
    return statistics.median(run.contribution or 0 for run in runs)


def seconds_to_pass(rival: Run, own: list[Run]) -> float | None:
    """Of the quickest command that earns something, and as much as the rival."""
    least = max(rival.contribution or 0, 1) * (1 - 1e-9)
    return min((run.seconds or run.limit for run in own if (run.contribution or 0) >= least), default=None)


def rival_cells(rival: Run, own: list[Run], contribution: float) -> tuple[str, str]:
    seconds = seconds_to_pass(rival, own)
    earned = "no plan" if rival.contribution is None else share(rival.contribution, contribution)
    return "empty" if rival.contribution == 0 else earned, "never" if seconds is None else f"{seconds:.1f}"


def reference_of(skyloom: Program, case: Path) -> float | None:
    return skyloom.score(case, case.parent.parent / "plans" / f"{case.name}.csv")


def measure_case(skyloom: Program, before: Program | None, case: Path, args: argparse.Namespace) -> list[Run]:
    """Prints a row for each limit: medians over the seeds, but the most time and memory."""
    rivals = [] if args.no_baseline else baselines(skyloom, case, args.limits)
    own = [skyloom.solve(case, limit, seed) for limit in args.limits for seed in args.seeds]
    earlier = [before.solve(case, limit, seed) for limit in args.limits for seed in args.seeds] if before else []
    short: list[Run] = []
    for limit in SHORT_LIMITS:
        if limit < min(args.limits) and any(seconds_to_pass(rival, short) is None for rival in rivals):
            short.append(skyloom.solve(case, limit, args.seeds[0]))

    reference = reference_of(skyloom, case)
    for limit in args.limits:
        runs = [run for run in own if run.limit == limit]
        contribution = median_of(runs)
        bounds = [run.bound for run in runs if run.bound is not None]
        gap = share(statistics.median(bounds) - contribution, contribution) if len(bounds) == len(runs) else "none"
        cells = [f"`{case.name}`", f"{limit:g}", f"{contribution:,.0f}", share(contribution, reference), gap]
        cells += [f"{max(run.seconds or 0 for run in runs):.1f}", f"{max(run.megabytes or 0 for run in runs):.0f}"]
        for rival in rivals:
            cells += rival_cells(rival, short + own, contribution) if rival.limit == limit else ()
        if before:
            cells.append(share(median_of([run for run in earlier if run.limit == limit]), contribution))
        print_row(*cells)
    return short + own + rivals + earlier


@contextlib.contextmanager
def one_core_busy() -> Iterator[None]:
    with subprocess.Popen([sys.executable, "-c", "while True: pass"]) as spinning:
        try:
            yield
        finally:
            spinning.kill()


def measure_first_plan(skyloom: Program, case: Path, seeds: list[int]) -> list[Run]:
    """A second for each 2,000 flights, and then twice that beside a busy program. The worst seed counts."""
    limit = round(max(1, len(skyloom.names(case)[0]) / 2000), 2)
    alone = [skyloom.solve(case, limit, seed) for seed in seeds]
    with one_core_busy():
        crowded = [skyloom.solve(case, 2 * limit, seed) for seed in seeds]
    reference = reference_of(skyloom, case) or max(run.contribution or 0 for run in alone + crowded)
    cells = [f"`{case.name}`", f"{limit:g}"]
    for runs in (alone, crowded):
        cells += [share(min(run.contribution or 0 for run in runs), reference)]
        cells += [f"{max(run.seconds or 0 for run in runs):.1f}"]
    print_row(*cells)
    return alone + crowded


def cases_folder() -> Path:
    return Path(os.environ.get("SKYLOOM_CASES", ROOT.parent / "shared/cases")).resolve()


def measure_weeks(programs: list[Program], args: argparse.Namespace) -> Iterator[Run]:
    names = args.weeks or list(JOBS)
    if missing := sorted({JOBS[name].case for name in names if not (cases_folder() / JOBS[name].case).is_dir()}):
        sys.exit(f"{cases_folder()} lacks {', '.join(missing)}: set SKYLOOM_CASES")
    print_header(*HEADINGS)
    for name in dict.fromkeys(names):
        rows, runs = measure_job(programs, name, cases_folder(), args.seeds)
        for cells in rows:
            print_row(*cells)
        yield from runs


def find_cases(names: list[str] | None, synthetic: bool, skyloom: Program) -> list[Path]:
    folder = cases_folder()
    if names:
        return [Path(name).resolve() if Path(name).exists() else folder / name for name in names]
    if folder.is_dir() and not synthetic:
        return sorted(path.parent for path in folder.glob("*/flights.csv"))
    if not synthetic:
        print(f"There are no real cases in {folder} (set SKYLOOM_CASES), so this measures synthetic airlines.\n")
    for name, options in SYNTHETIC.items():
        out = skyloom.scratch / "cases" / name
        skyloom.call("generate", "--seed", 1, "--out", out, "--flights", *options).check_returncode()
    return [skyloom.scratch / "cases" / name for name in SYNTHETIC]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="one seed and 10 seconds")
    parser.add_argument("--first-plan", action="store_true", help="the worst of ten seeds at a very short limit")
    parser.add_argument(
        "--weeks",
        nargs="*",
        choices=JOBS,
        metavar="JOB",
        help=f"real weeks with everything on, each at its own limit; by default all of {', '.join(JOBS)}",
    )
    parser.add_argument("--cases", nargs="+", help="names in SKYLOOM_CASES, or paths; by default all")
    parser.add_argument("--synthetic", action="store_true", help="generated airlines, in place of the real cases")
    parser.add_argument("--limits", nargs="+", type=float, help="seconds; by default 10 and 60")
    parser.add_argument("--seeds", nargs="+", type=int, help="by default 0, 1 and 2")
    parser.add_argument("--no-baseline", action="store_true")
    parser.add_argument("--before", type=Path, help="another build of skyloom, to run in turn with this one")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--skyloom", type=Path, default=ROOT / "build/bin/skyloom")
    parser.add_argument("--out", type=Path, default=ROOT / "build/bench", help="for runs.csv and the result folders")
    args = parser.parse_args()
    if args.weeks is not None and (args.cases or args.limits or args.synthetic or args.first_plan):
        parser.error("--weeks has its own cases and limits")
    args.limits = args.limits or ([10] if args.quick else [10, 60])
    args.seeds = args.seeds or list(range(1 if args.quick else 10 if args.first_plan else 3))
    return args


def measure_cases(skyloom: Program, before: Program | None, args: argparse.Namespace) -> Iterator[Run]:
    cases = find_cases(args.cases, args.synthetic, skyloom)
    if args.first_plan:
        print_header("Case", "Limit, s", "Worst, of the reference", "Seconds", "Beside a busy core", "Seconds")
        for case in cases:
            yield from measure_first_plan(skyloom, case, args.seeds)
        return
    rivals = [] if args.no_baseline else [text for name in SOLVERS for text in (name, "Passed in, s")]
    own = ["Case", "Limit, s", "Contribution", "Of the reference", "Gap", "Seconds", "Peak MB"]
    print_header(*own, *rivals, *(["Before"] if before else []))
    for case in cases:
        yield from measure_case(skyloom, before, case, args)


def main() -> None:
    args = parse_arguments()
    args.out.mkdir(parents=True, exist_ok=True)
    scratch = Path(tempfile.mkdtemp(prefix="run-", dir=args.out))
    skyloom = Program("Skyloom", args.skyloom, args.threads, scratch)
    before = Program("Before", args.before, args.threads, scratch) if args.before else None
    weeks = args.weeks is not None
    programs = [skyloom, before] if before else [skyloom]

    runs: list[Run] = []
    with (scratch / "runs.csv").open("w", newline="", buffering=1) as file:
        writer = csv.writer(file)
        writer.writerow(field.name for field in fields(Run))
        for run in measure_weeks(programs, args) if weeks else measure_cases(skyloom, before, args):
            writer.writerow(astuple(run))
            runs.append(run)
    if not weeks and not args.first_plan and not args.no_baseline:
        from chart import draw  # Only now, as a child's peak memory is at least that of this process.

        draw(runs, scratch / "benchmark.svg")
    print(f"\nEvery run is in {scratch}")


if __name__ == "__main__":
    main()
