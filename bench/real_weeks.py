"""The real weeks, and days with checks, with everything switched on: `run.py --weeks`."""

import json
import re
import shutil
import statistics
import subprocess
import sys
from dataclasses import dataclass, replace
from pathlib import Path

from program import Program, Run

HEADINGS = ("Job", "Solver", "Limit, s", "Earns", "Of the reference", "Gap", "Seconds", "Peak MB")
_TEXTBOOK_SECONDS = 120


@dataclass(frozen=True)
class Job:
    """A case with some features added, and what its plan is held against."""

    case: str
    limit: float | None
    """None for the time that the textbook MIP takes in the same run."""
    plan: str | None = None
    """The reference, in `../plans`. By default it has the case's name."""
    reference: float | None = None
    """In place of a plan."""
    longer_limit: float | None = None
    """In place of a plan: Skyloom's own, in this time."""
    one_fleet: bool = False
    checks: str = ""
    """The bases, for a check every four days."""
    check_hours: float | None = None
    spread: bool = False
    as_week: bool = False
    options: tuple[str, ...] = ()


_AS_FLOWN = Job("week6035", 10, plan="week6035.as-flown", one_fleet=True, checks="IAH EWR CLE", spread=True)
JOBS = {
    "tap1370-1s": Job("tap1370", 1),
    "tap1370-textbook": Job("tap1370", None),
    "tap1370-checks": Job("tap1370", 10, longer_limit=60, checks="LIS", check_hours=1.5, spread=True),
    "week6035-as-flown-10s": _AS_FLOWN,
    "week6035-as-flown-60s": replace(_AS_FLOWN, limit=60),
    "week6035-one-fleet": Job("week6035", 60, one_fleet=True),
    "hub2056-week": Job("hub2056", 30, as_week=True),
    "base1000-checks": Job("base1000", 20, checks="IAH EWR CLE"),
    "hub1992-checks": Job("hub1992", 20, checks="ORD DEN SFO IAD LAX"),
    "hub2056-checks": Job("hub2056", 20, checks="ATL CVG SLC JFK"),
    "base1000-week-retimed": Job("base1000", 60, reference=7 * 8_848_025, as_week=True, options=("--retime", "15,30")),
}


def write_case(job: Job, source: Path, folder: Path) -> Path:
    folder.mkdir(parents=True)
    for file in source.iterdir():
        shutil.copyfile(file, folder / file.name)
    settings = folder / "case.toml"
    text = settings.read_text(encoding="utf-8") if settings.exists() else ""
    if job.as_week:
        text = 'period = "week"\n' + re.sub(r"(?m)^period\b.*\n", "", text)
    spread = "demand.spread = 0.25\ndemand.correlation = 0.15\n" if job.spread else ""
    settings.write_text(spread + text, encoding="utf-8")
    if job.one_fleet:
        (folder / "rules.csv").write_text("rule,count,max\none_fleet,exceptions,0\n")
    if job.checks:
        (folder / "maintenance.csv").write_text(f"airport,every_days,hours\n{job.checks},4,{job.check_hours or ''}\n")
    return folder


def judged(skyloom: Program, job: Job, case: Path, plan: Path) -> float | None:
    """With a spread, the expected contribution on `evaluate`'s own draws, which are the same for every plan."""
    if not job.spread:
        return skyloom.score(case, plan)
    done = skyloom.call("evaluate", case, "--plan", plan, "--json", "--quiet", "--threads", skyloom.threads)
    return float(json.loads(done.stdout)["expected"]["contribution"]) if done.returncode == 0 else None


def solve(skyloom: Program, job: Job, case: Path, limit: float, seed: int) -> Run:
    run = skyloom.solve(case, limit, seed, job.options)
    if not job.spread or run.contribution is None:
        return run
    return replace(run, contribution=judged(skyloom, job, case, skyloom.result(case, limit, seed) / "plan.csv"))


def textbook(skyloom: Program, case: Path) -> Run:
    plan = skyloom.scratch / f"textbook-{case.name}.csv"
    command = [sys.executable, "-B", Path(__file__).with_name("weekly_mip.py"), case, _TEXTBOOK_SECONDS, plan]
    found = json.loads(subprocess.run(list(map(str, command)), stdout=subprocess.PIPE, text=True, check=True).stdout)
    return Run(
        case.name, "Textbook MIP", _TEXTBOOK_SECONDS, 0, skyloom.score(case, plan), found["bound"], found["seconds"]
    )


def reference_of(skyloom: Program, job: Job, source: Path, case: Path) -> float | None:
    """A plan without a name of its own knows nothing of the features, so it is scored in the case as it comes."""
    plans = source.parent.parent / "plans"
    if job.plan:
        return judged(skyloom, job, case, plans / f"{job.plan}.csv")
    plain = job.reference or skyloom.score(source, plans / f"{job.case}.csv")
    return 7 * plain if plain and job.as_week and not job.reference else plain


def cells_of(runs: list[Run], reference: float | None) -> list[str]:
    """Medians over the seeds, but the most time and memory."""
    earned = statistics.median(run.contribution or 0 for run in runs)
    gaps = [run.bound / run.contribution - 1 for run in runs if run.bound is not None and run.contribution]
    megabytes = max(run.megabytes or 0 for run in runs)
    return [
        f"`{runs[0].case}`",
        runs[0].solver,
        f"{runs[0].limit:g}",
        f"{earned:,.0f}" if earned else "no plan",
        f"{earned / reference:.3%}" if reference else "",
        f"{abs(statistics.median(gaps)):.3%}" if len(gaps) == len(runs) else "none",
        f"{max(run.seconds or 0 for run in runs):.1f}",
        f"{megabytes:.0f}" if megabytes else "",
    ]


def measure_job(programs: list[Program], name: str, cases: Path, seeds: list[int]) -> tuple[list[list[str]], list[Run]]:
    """The table's rows for one job, and every run. The first program judges."""
    job, skyloom = JOBS[name], programs[0]
    case = write_case(job, cases / job.case, skyloom.scratch / "cases" / name)
    groups = [] if job.limit else [[textbook(skyloom, case)]]
    limit = job.limit or max(0.1, round(groups[0][0].seconds or 0, 1))
    groups += [[solve(program, job, case, limit, seed) for seed in seeds] for program in programs]
    if job.longer_limit:
        groups.append([solve(skyloom, job, case, job.longer_limit, seed) for seed in seeds])
        reference: float | None = statistics.median(run.contribution or 0 for run in groups[-1])
    else:
        reference = reference_of(skyloom, job, cases / job.case, case)
    return [cells_of(runs, reference) for runs in groups], [run for runs in groups for run in runs]
