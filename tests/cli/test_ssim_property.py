"""Random plans go out as SSIM, and a third party's parser, PyPI's `ssim`, must read back just their dated legs.

The right legs are worked out here from the manual's rules and Python's time zones: a leg keeps its local departure and
its block time, and a flight goes by the local date of its first leg.
"""

import itertools
import json
import os
import random
from collections import Counter
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta, timezone
from zoneinfo import ZoneInfo

import pytest
import ssim
from ssim_files import CABINS, FLEETS, record

ZONES = {
    "AMS": "Europe/Amsterdam",
    "LHR": "Europe/London",
    "ATH": "Europe/Athens",
    "JFK": "America/New_York",
    "DEL": "Asia/Kolkata",
    "DUB": "Europe/Dublin",
}
CHANGES = [date(2026, 3, 29), date(2026, 10, 25)]  # In Europe. New York's are three weeks earlier and one later.
MINUTE, DAY = timedelta(minutes=1), timedelta(days=1)


@dataclass(frozen=True)
class Leg:
    number: int
    origin: str
    destination: str
    leaves: int  # Local minutes from the midnight before its flight starts.
    block: int
    fleet: str

    def on(self, start):
        """As the parser's legs are compared: with both ends as local times that have their offsets."""
        clock = datetime.combine(start, time(), ZoneInfo(ZONES[self.origin])) + self.leaves * MINUTE
        lands = (clock.astimezone(timezone.utc) + self.block * MINUTE).astimezone(ZoneInfo(ZONES[self.destination]))
        return self.number, self.origin, self.destination, clock.isoformat(), lands.isoformat(), self.fleet


def unambiguous(leaves):
    """On the nights of the changes, the small hours come twice or not at all."""
    return not 55 <= leaves % 1440 <= 245


def random_flight(dice, number, airports, monday):
    """One to three legs, often overnight. Each stop outlasts any change of clocks."""
    while True:
        legs, leaves = [], dice.choice([dice.randrange(0, 1440, 5), dice.randrange(1200, 1440, 5)])
        fleet = dice.choice(list(CABINS))
        for origin, destination in itertools.pairwise(dice.sample(airports, min(len(airports), dice.randint(2, 4)))):
            legs.append(Leg(number, origin, destination, leaves, dice.randrange(60, 400, 5), fleet))
            lands = datetime.fromisoformat(legs[-1].on(monday)[4]).replace(tzinfo=None)
            leaves = (lands - datetime.combine(monday, time())) // MINUTE + dice.randrange(130, 300, 5)
        if all(unambiguous(leg.leaves) for leg in legs):
            return legs


def dates(first, last):
    return [first + n * DAY for n in range((last - first).days + 1)]


def leg_records(legs, starts, utc, variations):
    """A variation for each run of dates with the same offsets."""

    def spelled(start):
        ends = [[datetime.fromisoformat(end) for end in leg.on(start)[3:5]] for leg in legs]
        shown = [[end.astimezone(timezone.utc) if utc else end for end in pair] for pair in ends]
        first = shown[0][0].date()
        return [
            (
                (a.date() - start).days,
                f"{leg.origin}{a:%H%M%H%M}{x:%z}  {leg.destination}{b:%H%M%H%M}{y:%z}",
                (a.date() - first).days,
                (b.date() - first).days,
            )
            for leg, (a, b), (x, y) in zip(legs, shown, ends, strict=True)
        ]

    for texts, alike in itertools.groupby(starts, spelled):
        run, variation = list(alike), next(variations)
        for sequence, (leg, (lag, text, *varied)) in enumerate(zip(legs, texts, strict=True), 1):
            own = [start + lag * DAY for start in run]
            days = "".join(str(day) if day in {it.isoweekday() for it in own} else " " for day in range(1, 8))
            head = f"3 XX {leg.number:4}{variation:02}{sequence:02}J{own[0]:%d%b%y}{own[-1]:%d%b%y}{days}".upper()
            yield record(
                f"{head} {text}  {leg.fleet}",
                c173=CABINS[leg.fleet],
                c193="".join("A" if n < 0 else str(n) for n in varied),
            )


def write_file(path, dice, flights, seasons):
    lines = [record("1AIRLINE STANDARD SCHEDULE DATA SET", c192="001")]
    for first, last in seasons:
        utc = dice.random() < 0.5
        lines.append(record(f"2{'U' if utc else 'L'}XX", c15=f"{first:%d%b%y}{last:%d%b%y}01JAN26".upper(), c72="C"))
        for legs, days in flights:
            lines += leg_records(
                legs, [it for it in dates(first, last) if it.isoweekday() in days], utc, itertools.count(1)
            )
        lines.append(record("5 XX", c194="E" if last == seasons[-1][1] else "C"))
    path.write_text("\n".join(lines) + "\n")


def read_back(path):
    """The parser takes one time mode for a whole file, so it gets each carrier's record apart."""
    header, *seasons = path.read_text().split("\n2")
    found = Counter()
    for season in seasons:
        path.with_suffix(".part").write_text(f"{header}\n2{season}\n")
        for row in ssim.expand_slots([it for it in ssim.read(str(path.with_suffix(".part"))) if it["ad"] == "D"]):
            lags = [-1 if digit == "A" else int(digit) for digit in row["date_variation"]]
            ends = []
            for end, lag in (("departure", 0), ("arrival", lags[1] - lags[0])):
                clock = row[f"scheduled_time_of_aircraft_{end}"]
                midnight = datetime.strptime(row["date"] + clock[4:], "%Y-%m-%d%z")
                moment = midnight + timedelta(days=lag, hours=int(clock[:2]), minutes=int(clock[2:4]))
                ends.append(
                    moment.astimezone(
                        datetime.strptime(row[f"utc_local_time_variation_{end}"], "%z").tzinfo
                    ).isoformat()
                )
            route = row["departure_station"], row["arrival_station"]
            found.update([(int(row["flight_number"]), *route, *ends, row["aircraft_type"])])
    return found


class World:
    """A random timetable around a change of clocks, and a random plan for one of its weeks."""

    def __init__(self, seed):
        self.dice = dice = random.Random(seed)
        change = CHANGES[seed % 2]
        self.monday = change + dice.choice([-13, -6, -6, 1]) * DAY
        self.airports = list(ZONES)[: dice.choice([3, 3, 5])]
        self.flights = [
            (random_flight(dice, number, self.airports, self.monday), set(dice.sample(range(1, 8), dice.randint(2, 7))))
            for number in range(101, 107)
        ]
        self.flights += [
            ([Leg(107, "AMS", "DUB", 420, 80, "320")], {1, 4}),
            ([Leg(108, "DUB", "AMS", 540, 80, "320")], {1, 4}),
        ]
        self.span = change - 27 * DAY, change + 28 * DAY
        self.seasons = dice.choice([[self.span], [(self.span[0], change - DAY), (change, self.span[1])]])
        self.range = change - dice.randint(1, 16) * DAY, change + dice.randint(0, 16) * DAY
        self.today = {(legs[0].number, day): legs for legs, days in self.flights for day in sorted(days)}
        self.plan = dict(self.today)

    def ids(self, rows):
        """The case's name for each leg, by its number, its origin and its true day."""
        offsets = {row["airport"]: row for row in rows["airports"]}
        names = {}
        for row in rows["flights"]:
            for day in map(int, row["days"].replace(".", "")):
                if row["kind"] != "passenger":
                    continue
                zone = ZoneInfo(ZONES[row["origin"]])
                own = (
                    offsets[row["origin"]]["utc_offset"]
                    or datetime.combine(self.monday, time(12), zone).isoformat()[-6:]
                )
                moment = datetime.fromisoformat(f"{self.monday + (day - 1) * DAY}T{row['departure']}{own}")
                true = moment.astimezone(datetime.strptime(row.get("origin_clock") or own, "%z").tzinfo)
                names[int(row["number"]), row["origin"], true.isoweekday()] = f"{row['flight']}@{day}"
        return lambda leg, day: names[leg.number, leg.origin, (day - 1 + leg.leaves // 1440) % 7 + 1]

    def change(self, name, *, scenario):
        """Changes the plan. Gives it as a table, and the edits of a scenario that starts from it."""
        dice, fleets, edits = self.dice, {}, []
        for (number, day), legs in self.today.items():
            fleet = dice.choice([legs[0].fleet, *CABINS, ""])
            fleets |= {name(leg, day): fleet for leg in legs}
            shift = dice.choice([-170, -45, 30, 200]) if scenario and fleet and dice.random() < 0.3 else 0
            # A flight may not move to a day on which it flies already, by either clock.
            crosses = any(
                (leg.leaves + hour) // 1440 != (leg.leaves + hour + shift) // 1440
                for leg in legs
                for hour in (-60, 0, 60)
            )
            taken = crosses and (number, (day - 1 + (1 if shift > 0 else -1)) % 7 + 1) in self.today
            if shift and not taken and all(unambiguous(leg.leaves + shift) for leg in legs):
                edits.append(f"{{ flight = {json.dumps([name(leg, day) for leg in legs])}, shift = {shift} }}")
            else:
                shift = 0
            self.plan[number, day] = [replace(leg, fleet=fleet, leaves=leg.leaves + shift) for leg in legs if fleet]
        text = "".join(f"[[edit]]\nflights = {edit}\n" for edit in edits)
        return "flight,fleet\n" + "".join(f"{k},{v}\n" for k, v in fleets.items()), text

    def add_round_trip(self):
        """It takes the block times of 107 and 108, which alone fly its route."""
        day, fleet = self.dice.randint(1, 7), self.dice.choice(list(CABINS))
        self.plan[7001, day] = [Leg(7001, "AMS", "DUB", 600, 80, fleet)]
        self.plan[7002, day] = [Leg(7002, "DUB", "AMS", 840, 80, fleet)]
        trip = f'origin = "AMS", destination = "DUB", departure = "10:00", return_departure = "14:00", days = "{day}"'
        return f'[[edit]]\nround_trip = {{ {trip}, fleet = "{fleet}" }}\n'

    @staticmethod
    def legs_of(schedule, starts):
        return Counter(
            leg.on(start)
            for start in starts
            for (_, day), legs in schedule.items()
            if day == start.isoweekday()
            for leg in legs
        )

    def changed_dates(self):
        """Those of the range whose legs have the local times of the same day in the planned week."""
        by_date = {}
        for number, origin, _, leaves, lands, _ in self.legs_of(self.today, dates(*self.span)):
            by_date.setdefault(date.fromisoformat(leaves[:10]), set()).add(
                (number, origin, leaves[11:16], lands[11:16])
            )
        return [it for it in dates(*self.range) if by_date.get(it) == by_date.get(self.monday + it.weekday() * DAY)]


@pytest.mark.parametrize("seed", range(int(os.environ.get("SKYLOOM_SSIM_SEEDS", "18"))))
def test_an_outside_parser_reads_back_the_plans_dated_legs(skyloom, read_table, tmp_path, seed):
    world, case, source = World(seed), tmp_path / "case", tmp_path / "old.ssim"
    write_file(source, world.dice, world.flights, world.seasons)
    assert read_back(source) == world.legs_of(world.today, dates(*world.span))
    (tmp_path / "zones.csv").write_text("airport,timezone\n" + "".join(f"{k},{v}\n" for k, v in ZONES.items()))
    skyloom("import", source, "--week", world.monday, "--airports", tmp_path / "zones.csv", "--out", case)
    (case / "fleets.csv").write_text(FLEETS)
    (case / "itineraries.csv").write_text("itinerary,flights,fare,demand\n")
    name = world.ids({table: read_table(case / f"{table}.csv") for table in ("flights", "airports")})
    plan, edits = world.change(name, scenario=seed % 3 > 0)
    (tmp_path / "plan.csv").write_text(plan)
    export = ["export", case, "--plan", tmp_path / "plan.csv", "--from", world.range[0], "--to", world.range[1]]
    if seed % 3 > 0:
        (tmp_path / "edits.toml").write_text(edits + world.add_round_trip())
        export += ["--scenario", tmp_path / "edits.toml"]

    skyloom(*export, "--onto", source, "--out", tmp_path / "onto.ssim")
    changed = world.changed_dates()
    others = [it for it in dates(*world.span) if it not in changed]
    assert read_back(tmp_path / "onto.ssim") == world.legs_of(world.plan, changed) + world.legs_of(world.today, others)

    # A new file has each flight, whole, that has a leg on one of the dates.
    skyloom(*export, "--out", tmp_path / "new.ssim")
    expected = Counter()
    for start in dates(*world.span):
        for (_, day), legs in world.plan.items():
            if day == start.isoweekday() and any(
                world.range[0] <= start + leg.leaves // 1440 * DAY <= world.range[1] for leg in legs
            ):
                expected.update(leg.on(start) for leg in legs)
    assert read_back(tmp_path / "new.ssim") == expected
