"""How well does `calibrate` find the demand that full flights hide?

    python bench/unconstrain.py SKYLOOM LOG WORK_DIR [--cut 0.8] -- --week 2009-09-14 --airports world --utc

LOG has a row for each departure, with `seats_economy` and `sold_economy`. The words after `--` go to `import`.
The log is imported and calibrated as it is, and again with its economy cabins and their sales cut. Each demand is then
flown with the real seats. Prints, as JSON, how far today's expected passengers on a departure are from the real log's
mean, by route and weighted by passengers. The sales themselves, taken as demand, stand beside them.
"""

import argparse
import csv
import json
import shutil
import subprocess
from collections import defaultdict
from pathlib import Path
from statistics import fmean

Rows = list[dict[str, str]]
Loads = dict[tuple[str, str], list[float]]


def read(path: Path) -> Rows:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def write_cut(log: Rows, cut: float, path: Path) -> Rows:
    rows = []
    for row in log:
        seats = round(cut * float(row["seats_economy"]))
        rows.append(row | {"seats_economy": str(seats), "sold_economy": str(min(seats, int(row["sold_economy"])))})
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(log[0]))
        writer.writeheader()
        writer.writerows(rows)
    return rows


def by_route(rows: Rows, prefix: str) -> Loads:
    """Each departure's sum of the columns that start with `prefix`."""
    loads: Loads = defaultdict(list)
    for row in rows:
        sold = sum(float(cell or 0) for name, cell in row.items() if name.startswith(prefix))
        loads[row["origin"], row["destination"]].append(sold)
    return loads


def error(modelled: Loads, real: Loads) -> dict[str, float]:
    routes = [route for route in modelled if route in real]
    misses = [len(modelled[route]) * (fmean(modelled[route]) - fmean(real[route])) for route in routes]
    passengers = sum(len(modelled[route]) * fmean(real[route]) for route in routes)
    return {"by_route": round(sum(map(abs, misses)) / passengers, 4), "bias": round(sum(misses) / passengers, 4)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    for word in ["skyloom", "log", "work"]:
        parser.add_argument(word, type=Path)
    parser.add_argument("--cut", type=float, default=0.8)
    parser.add_argument("importing", nargs="+")
    args = parser.parse_args()
    work: Path = args.work

    def run(*words: object) -> None:
        subprocess.run([args.skyloom, *map(str, words)], capture_output=True, check=True)

    work.mkdir(parents=True)
    log = read(args.log)
    real = by_route(log, "sold_")
    figures = {"cut sales": error(by_route(write_cut(log, args.cut, work / "cut.csv"), "sold_"), real)}
    for name, file in {"whole": args.log, "cut": work / "cut.csv"}.items():
        run("import", file, *args.importing, "--out", work / f"{name}-draft")
        run("calibrate", work / f"{name}-draft", "--out", work / name)
        for table in ["fleets.csv", "cabins.csv", "flights.csv"]:
            shutil.copyfile(work / "whole-draft" / table, work / name / table)
        run("evaluate", work / name, "--out", work / f"{name}-today", "--time-limit", 10)
        flown = [row for row in read(work / f"{name}-today/plan.csv") if row["fleet"] and float(row["seats"]) > 0]
        figures[name] = error(by_route(flown, "expected_passengers"), real)
    print(json.dumps(figures))


if __name__ == "__main__":
    main()
