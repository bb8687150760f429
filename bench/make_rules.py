"""Copies a case and adds varied hard rules that a given plan breaks and today's schedule obeys.

With the case's best plan, the copy is a benchmark of rules that bind, and it is sure to have a flyable plan.
"""

import argparse
import csv
import json
import math
import random
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

Rule = dict[str, str]
COLUMNS = ["rule", "count", "origin", "destination", "airport", "fleet", "from", "to", "min", "max", "penalty"]
BUSIEST_AIRPORTS = 20
BUSIEST_ROUTES = 100


def read_table(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def copy_with_rules(case: Path, copy: Path, rules: list[Rule]) -> None:
    copy.mkdir(parents=True)
    for file in case.iterdir():
        if file.is_file():
            shutil.copyfile(file, copy / file.name)
    with (copy / "rules.csv").open("w", encoding="utf-8", newline="") as table:
        writer = csv.DictWriter(table, COLUMNS)
        writer.writeheader()
        writer.writerows(rules)


def window(start: int, minutes: int) -> Rule:
    return {end: f"{time // 60 % 24:02}:{time % 60:02}" for end, time in (("from", start), ("to", start + minutes))}


def candidates(case: Path) -> Iterator[tuple[str, Rule]]:
    """Rules without bounds, each with its family."""
    flights = read_table(case / "flights.csv")
    fleets = [row["fleet"] for row in read_table(case / "fleets.csv")]
    airports = [name for name, _ in Counter(row["origin"] for row in flights).most_common(BUSIEST_AIRPORTS)]
    routes = Counter((row["origin"], row["destination"]) for row in flights).most_common(BUSIEST_ROUTES)
    for (origin, destination), _ in routes:
        yield "frequency", {"count": "departures", "origin": origin, "destination": destination}
        yield "capacity", {"count": "seats", "origin": origin, "destination": destination}
    for fleet in fleets:
        yield "crew", {"count": "block_hours", "fleet": fleet}
    for airport in airports:
        yield "changes", {"count": "changes", "airport": airport}
        for fleet in fleets:
            yield "handling", {"count": "arrivals", "airport": airport, "fleet": fleet}
            yield "night", {"count": "on_ground", "airport": airport, "fleet": fleet} | window(60, 240)
    for airport in airports[:3]:
        for start in range(6 * 60, 22 * 60, 60):
            yield "takeoffs", {"count": "departures", "airport": airport} | window(start, 60)
            yield "landings", {"count": "arrivals", "airport": airport} | window(start, 60)
            yield "gates", {"count": "on_ground", "airport": airport} | window(start, 1)


def counts(skyloom: str, case: Path, plan: Path, rules: list[Rule]) -> list[tuple[float, float]]:
    """Each rule's count in the plan and today, from one `evaluate` in which the rules cost nothing."""
    with tempfile.TemporaryDirectory() as scratch:
        probe = Path(scratch) / "case"
        copy_with_rules(case, probe, [rule | {"max": "0", "penalty": "0"} for rule in rules])
        command = [skyloom, "evaluate", str(probe), "--plan", str(plan), "--json"]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"the plan must be flyable, and the case must have a today's schedule\n{done.stderr}")
    summary = json.loads(done.stdout)
    if not summary["today"]["flyable"]:
        sys.exit("today's schedule must be flyable")
    return [(a["count"], b["count"]) for a, b in zip(summary["rules"], summary["today"]["rules"], strict=True)]


def bound_between(planned: float, today: float) -> Rule | None:
    """A whole bound about halfway, if one parts the two counts."""
    middle = (planned + today) / 2
    if today <= math.floor(middle) < planned:
        return {"max": str(math.floor(middle))}
    if planned < math.ceil(middle) <= today:
        return {"min": str(math.ceil(middle))}
    return None


def binding_rules(skyloom: str, case: Path, plan: Path, seed: int) -> list[Rule]:
    """In random order within a family, and the families in turn."""
    named = [(family, rule | {"rule": f"{family}-{n}"}) for n, (family, rule) in enumerate(candidates(case))]
    families: dict[str, list[Rule]] = {}
    for (family, rule), pair in zip(named, counts(skyloom, case, plan, [rule for _, rule in named]), strict=True):
        if bound := bound_between(*pair):
            families.setdefault(family, []).append(rule | bound)
    dice = random.Random(seed)
    for rules in families.values():
        dice.shuffle(rules)
    return [rule for turn in zip_longest(*families.values()) for rule in turn if rule]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("case", type=Path, help="a folder of clean tables, with a today's schedule and no rules")
    parser.add_argument("plan", type=Path, help="the plan that the rules must break")
    parser.add_argument("--out", type=Path, required=True, help="a new folder")
    parser.add_argument("--rules", type=int, default=50)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--skyloom", default=str(Path(__file__).resolve().parents[1] / "build/bin/skyloom"))
    args = parser.parse_args()
    if args.out.exists():
        parser.error(f"{args.out} exists already")
    if (args.case / "rules.csv").exists():
        parser.error(f"{args.case} has rules already")

    rules = binding_rules(args.skyloom, args.case, args.plan, args.seed)
    if len(rules) < args.rules:
        sys.exit(f"only {len(rules)} rules part the plan from today's schedule")
    copy_with_rules(args.case, args.out, rules[: args.rules])


if __name__ == "__main__":
    main()
