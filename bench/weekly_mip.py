"""The weekly baseline: the textbook fleet assignment, with one fleet for each flight all week, in HiGHS on one thread.

As a program: `weekly_mip.py CASE SECONDS PLAN.csv`. It writes the plan, and prints its seconds, bound and whether it is
proven as JSON. The seconds include reading the case and building the model, as Skyloom's do.

It shares no code with Skyloom, and reads only the plainest weekly case: CSV files with days as digits, single-flight
itineraries, and no table that changes demand, costs or turns. It reads no rules. An optional flight flies on all its
days or on none.
"""

import csv
import json
import re
import sys
import time
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import groupby
from pathlib import Path
from zoneinfo import ZoneInfo

DAY = 24 * 60
WEEK = 7 * DAY
UNREAD = ("markets", "recapture", "corrections", "costs", "turns", "maintenance")
HARMLESS = {"name", "airline", "currency", "date", "period"}

Row = dict[str, str]
Terms = dict[int, float]


@dataclass(frozen=True)
class Leg:
    """A flight on one day. It leaves that many minutes after Monday begins in UTC."""

    row: Row
    day: int
    leaves: int
    block: int


def read_rows(case: Path, name: str) -> list[Row]:
    path = case / f"{name}.csv"
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines())) if path.exists() else []


def read_settings(case: Path) -> Row:
    path = case / "case.toml"
    return dict(re.findall(r'(?m)^(\w+) *= *"?([^"\n]*)', path.read_text(encoding="utf-8") if path.exists() else ""))


def days_of(row: Row) -> list[int]:
    return [int(digit) for digit in row.get("days") or "1234567" if digit != "."]


def utc_offsets(case: Path) -> dict[str, int]:
    offsets: dict[str, int] = defaultdict(int)
    for row in read_rows(case, "airports"):
        if row.get("utc_offset"):
            offsets[row["airport"]] = round(60 * float(row["utc_offset"]))
        elif row.get("timezone"):
            date = read_settings(case)["date"]
            noon = datetime.fromisoformat(f"{date}T12:00").replace(tzinfo=ZoneInfo(row["timezone"]))
            offsets[row["airport"]] = (noon.utcoffset() or timedelta()) // timedelta(minutes=1)
    return offsets


def read_flights(case: Path) -> dict[str, list[Leg]]:
    offsets = utc_offsets(case)
    flights: dict[str, list[Leg]] = defaultdict(list)
    for row in read_rows(case, "flights"):
        leaves, lands = (
            60 * int(row[clock][:2]) + int(row[clock][3:5]) - offsets[row[end]]
            for clock, end in (("departure", "origin"), ("arrival", "destination"))
        )
        block = (lands - leaves) % DAY
        flights[row["flight"]] += [Leg(row, day, ((day - 1) * DAY + leaves) % WEEK, block) for day in days_of(row)]
    return flights


class WeeklyModel:
    """A binary for each flight and fleet, and a ring of ground arcs for each fleet at each airport."""

    def __init__(self, case: Path) -> None:
        self.fleets = {row["fleet"]: row for row in read_rows(case, "fleets")}
        self.flights = read_flights(case)
        self.cabins = {(row["fleet"], row["cabin"]): float(row["seats"]) for row in read_rows(case, "cabins")}
        self.fares: dict[tuple[str, int], list[Row]] = defaultdict(list)
        for row in sorted(read_rows(case, "itineraries"), key=lambda row: -float(row["fare"])):
            for day in days_of(row):
                self.fares[row["flights"], day].append(row)
        if any(name not in self.flights for name, _ in self.fares) or any(read_rows(case, name) for name in UNREAD):
            sys.exit(f"{case} has connections or one of the tables {', '.join(UNREAD)}, which the textbook model lacks")
        if unread := sorted(set(read_settings(case)) - HARMLESS):
            sys.exit(f"{case} sets {', '.join(unread)}, which the textbook model lacks")

        self.profits: list[float] = []
        self.rows: list[tuple[float, float, Terms]] = []
        self.binaries: dict[tuple[str, str], int] = {}
        self._assign_flights()
        self._tie_through_flights()
        for fleet in self.fleets:
            self._conserve_aircraft(fleet)

    def _column(self, profit: float = 0) -> int:
        self.profits.append(profit)
        return len(self.profits) - 1

    def _profit(self, leg: Leg, fleet: Row) -> float:
        profit = -float(fleet["cost_per_hour"]) * leg.block / 60 - float(fleet.get("cost_per_departure") or 0)
        sold: dict[str, float] = defaultdict(float)
        for fare in self.fares.get((leg.row["flight"], leg.day), []):
            cabin = fare.get("cabin", "")
            seats = self.cabins.get((fleet["fleet"], cabin), 0) if self.cabins else float(fleet["seats"])
            boarding = min(float(fare["demand"]), seats - sold[cabin])
            sold[cabin] += boarding
            profit += boarding * float(fare["fare"])
        return profit

    def _assign_flights(self) -> None:
        for name, legs in self.flights.items():
            cover = {}
            for fleet, row in self.fleets.items():
                if max(leg.block for leg in legs) <= float(row.get("max_block_minutes") or "inf"):
                    self.binaries[name, fleet] = self._column(sum(self._profit(leg, row) for leg in legs))
                    cover[self.binaries[name, fleet]] = 1.0
            mandatory = any(leg.row.get("status", "") in ("", "mandatory") for leg in legs)
            self.rows.append((float(mandatory), 1, cover))

    def _tie_through_flights(self) -> None:
        for name, legs in self.flights.items():
            for onward in sorted({leg.row.get("next", "") for leg in legs} - {""}):
                for fleet in self.fleets:
                    both = ((self.binaries.get((name, fleet)), 1.0), (self.binaries.get((onward, fleet)), -1.0))
                    self.rows.append((0, 0, {column: sign for column, sign in both if column is not None}))

    def _ready(self, leg: Leg, fleet: str) -> int:
        lands = leg.leaves + leg.block
        if onward := leg.row.get("next"):
            return lands + min((other.leaves - lands) % WEEK for other in self.flights[onward])
        return lands + int(self.fleets[fleet]["turn_minutes"])

    def _conserve_aircraft(self, fleet: str) -> None:
        events = defaultdict(list)
        counted: Terms = defaultdict(float)
        for name, legs in self.flights.items():
            if (column := self.binaries.get((name, fleet))) is None:
                continue
            for leg in legs:
                weeks, ready = divmod(self._ready(leg, fleet), WEEK)
                events[leg.row["origin"]].append((leg.leaves, True, column))
                events[leg.row["destination"]].append((ready, False, column))
                counted[column] += weeks
        for timeline in events.values():
            counted[self._add_ring(sorted(timeline))] += 1
        self.rows.append((0, float(self.fleets[fleet]["aircraft"]), counted))

    def _add_ring(self, timeline: list[tuple[int, bool, int]]) -> int:
        """A node ends with each run of departures. Returns the arc that crosses the end of the week."""
        weekend = self._column()
        node: Terms = defaultdict(float, {weekend: 1})
        runs = [(leaves, list(run)) for leaves, run in groupby(timeline, key=lambda event: event[1])]
        for number, (leaves, run) in enumerate(runs, 1):
            for _, _, column in run:
                node[column] += -1 if leaves else 1
            if leaves or number == len(runs):
                waiting = weekend if number == len(runs) else self._column()
                node[waiting] -= 1
                self.rows.append((0, 0, node))
                node = defaultdict(float, {waiting: 1})
        return weekend


def solve(case: Path, seconds: float, plan: Path) -> dict[str, float | bool | None]:
    import highspy

    began = time.monotonic()
    model = WeeklyModel(case)
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", 1)
    solver.setOptionValue("time_limit", seconds)
    solver.setOptionValue("mip_rel_gap", 1e-5)
    binaries = set(model.binaries.values())
    columns = [
        solver.addBinary(obj=profit) if number in binaries else solver.addVariable(obj=profit)
        for number, profit in enumerate(model.profits)
    ]
    for lower, upper, terms in model.rows:
        kept = [column for column, value in terms.items() if value]
        solver.addConstr(lower <= solver.qsum(terms[column] * columns[column] for column in kept) <= upper)
    solver.maximize()

    solution = solver.getSolution()
    values = solution.col_value
    flown = [pair for pair, column in model.binaries.items() if solution.value_valid and values[column] > 0.5]
    with plan.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("flight", "fleet"), *flown])
    return {
        "seconds": time.monotonic() - began,
        "bound": solver.getInfo().mip_dual_bound if flown else None,
        "proven": solver.getModelStatus() == highspy.HighsModelStatus.kOptimal,
    }


if __name__ == "__main__":
    print(json.dumps(solve(Path(sys.argv[1]), float(sys.argv[2]), Path(sys.argv[3]))))
