"""Measures how long a scenario in memory takes to answer an edit, beside a fresh `evaluate` of the same plan.

It needs the Python package. The cases are in SKYLOOM_CASES, with plans in `../plans` for those that have no schedule for
today. Without them it measures synthetic airlines. Run it with nothing else running: see docs/method/benchmarks.md.
"""

import argparse
import os
import random
import statistics
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import pandas as pd

import skyloom

ROOT = Path(__file__).resolve().parent.parent
BASES = {"base1000": "IAH EWR CLE", "tap1370": "LIS OPO", "hub2056": "ATL CVG SLC JFK", "week6035": "IAH EWR CLE"}
DAYS_BETWEEN_CHECKS = 4
KINDS = ("Shift", "Re-fleet", "Drop", "Round trip", "Others")

Edit = dict[str, object]


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def milliseconds(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    call()
    return 1000 * (time.perf_counter() - start)


def spread_of(times: list[float]) -> str:
    if len(times) < 2:
        return ""
    return f"{statistics.median(times):.0f} ({statistics.quantiles(times, n=10, method='inclusive')[-1]:.0f})"


def rounds_of_edits(scenario: skyloom.Scenario, seed: int) -> Iterator[tuple[Edit, ...]]:
    """An edit of each of `KINDS`, about a flight that the plan flies. In a week they hold on all its days."""
    draw = random.Random(seed)
    tables = scenario.case.tables
    routes = {row["flight"]: row for row in tables["flights"].to_dict("records")}
    flown = scenario.plan.dropna().to_numpy().tolist()
    fleets = tables["fleets"].fleet.tolist()
    while True:
        dated, fleet = draw.choice(flown)
        flight = dated if dated in routes else dated.rpartition("@")[0]
        origin, destination = routes[flight]["origin"], routes[flight]["destination"]
        hour = draw.randrange(6, 12)
        trip = {"origin": origin, "destination": destination, "fleet": fleet}
        others: list[Edit] = [
            {"demand": {"airport": origin, "scale": 1.1}},
            {"fares": {"airport": origin, "add": 5}},
            {"costs": {"fleet": fleet, "scale": 1.1}},
            {"aircraft": {"fleet": fleet, "add": 1}},
        ]
        yield (
            {"flights": {"flight": flight, "shift": draw.choice((-60, -30, -15, 15, 30, 60))}},
            {"plan": {"flight": flight, "fleet": draw.choice([name for name in fleets if name != fleet] or fleets)}},
            {"plan": {"flight": flight, "fleet": ""}},
            {"round_trip": trip | {"departure": f"{hour:02}:00", "return_departure": f"{hour + 10}:00"}},
            draw.choice(others),
        )


def measure(label: str, case: skyloom.Case, plan: Path | None, args: argparse.Namespace) -> None:
    """Each edit is made to a copy of the unedited scenario, so that none meets the faults of those before."""
    end = time.monotonic() + args.seconds
    scenario = skyloom.Scenario(case, plan)
    scenario.effect()
    fleets = dict(scenario.plan.dropna().to_numpy().tolist())
    fresh = statistics.median(milliseconds(partial(skyloom.evaluate, case, fleets, time_limit=1)) for _ in range(3))
    times: dict[str, list[float]] = {kind: [] for kind in KINDS}
    for done, edits in enumerate(rounds_of_edits(scenario, args.seed)):
        if done == args.edits or (done >= 2 and time.monotonic() > end):
            break
        for kind, edit in zip(KINDS, edits, strict=True):
            try:
                times[kind].append(milliseconds(partial(scenario.copy().apply, edit)))
            except skyloom.InputError as error:
                print(f"{label}: {edit} is refused, and left out: {error}", file=sys.stderr)
    planning = [each for kind in KINDS[:-1] for each in times[kind]]
    ratio = f"{statistics.median(planning) / fresh:.2f}"
    print_row(label, len(planning), f"{fresh:.0f}", spread_of(planning), ratio, *map(spread_of, times.values()))


def cases_of(names: list[str]) -> Iterator[tuple[str, skyloom.Case, Path | None]]:
    folder = Path(os.environ.get("SKYLOOM_CASES", ROOT.parent / "shared/cases"))
    if not names and not folder.is_dir():
        print(f"There are no real cases in {folder}, so these airlines are synthetic.", file=sys.stderr)
        yield "synthetic1000", skyloom.generate(1000), None
        yield "synthetic500-week", skyloom.generate(500, week=True), None
        return
    for name in names or BASES:
        path = Path(name) if Path(name).exists() else folder / name
        case = skyloom.Case.read(path)
        has_today = case.tables["flights"].fleet.notna().any()
        yield path.name, case, None if has_today else path.parent.parent / "plans" / f"{path.name}.csv"


def with_checks(name: str, case: skyloom.Case) -> skyloom.Case:
    bases = BASES.get(name) or case.tables["flights"].origin.mode()[0]
    return case.replace(maintenance=pd.DataFrame([{"airport": bases, "every_days": DAYS_BETWEEN_CHECKS}]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", nargs="+", default=[], help="names or paths (default: four real cases)")
    parser.add_argument("--edits", type=int, default=20, help="of each kind, at most (default 20)")
    parser.add_argument("--seconds", type=float, default=4, help="for each row, which may cut it short (default 4)")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    headings = ("Case", "Edits", "Fresh `evaluate`", "An edit", "Ratio", *KINDS)
    print_row(*headings)
    print("|---" + "|--:" * (len(headings) - 1) + "|")
    for name, case, plan in cases_of(args.cases):
        measure(f"`{name}`", case, plan, args)
        measure(f"`{name}`, with checks", with_checks(name, case), plan, args)


if __name__ == "__main__":
    main()
