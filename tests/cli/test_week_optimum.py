"""`solve` on seeded tiny weeks with rules, against a brute force that shares no code with it, the calendar included."""

import itertools
import random
from collections import Counter
from typing import NamedTuple

import pytest

DAY, WEEK = 1440, 10_080
# From the hub, a flight to WST crosses the date line, and every morning is the day before in UTC.
OFFSETS = {"HUB": 12 * 60, "WST": -10 * 60, "EST": 9 * 60}
FLEETS = {"small": (60, 2500), "large": (120, 4500)}
TURN, AIRCRAFT_COST, FARE = 30, 100, 200
FACTORS = [1.6, 1, 1, 1, 1, 0.5, 1.2]


class Leg(NamedTuple):
    name: str
    origin: str
    destination: str
    leaves: int  # UTC minutes from Monday
    block: int
    demand: int

    def local(self, *, arriving=False):
        """The local day, from 1, and the minute of that day."""
        time = self.leaves + (self.block + OFFSETS[self.destination] if arriving else OFFSETS[self.origin])
        return time % WEEK // DAY + 1, time % DAY


def tiny_week(rng):
    """Two round trips of two days each, around Sunday night."""
    legs = []
    for spoke in ("WST", "EST"):
        hour, block, stop = rng.choice([1, 7, 22, 23]), rng.choice([120, 180]), rng.choice([30, 240])
        out, back = rng.randint(40, 110), rng.randint(40, 110)
        for day in rng.sample([6, 7, 1], 2):
            leaves = (day - 1) * DAY + hour * 60 - OFFSETS["HUB"]
            legs.append(Leg(f"to{spoke}", "HUB", spoke, leaves % WEEK, block, out))
            legs.append(Leg(f"from{spoke}", spoke, "HUB", (leaves + block + stop) % WEEK, block, back))
    rules = []
    for count in ("exceptions", rng.choice(["departures", "arrivals"]), "on_ground"):
        side = rng.choice(["max", "max", "min"])
        rules.append(
            {
                "rule": count,
                "count": count,
                "airport": "" if count == "exceptions" else "HUB",
                "days": "1234567" if count == "exceptions" else rng.choice(["1", "7", "17", "167"]),
                "per": "week" if count == "exceptions" else rng.choice(["day", "week"]),
                "from": "22:30" if count == "on_ground" else "",
                "to": "01:30" if count == "on_ground" else "",
                "min": 1 if side == "min" else "",
                "max": "" if side == "min" else 0 if count == "exceptions" else 1,
                "penalty": rng.choice(["", 1500, 6000]),
            }
        )
    return legs, rules


def case_files(legs, rules):
    def clock(leg, **when):
        return "{:02}:{:02}".format(*divmod(leg.local(**when)[1], 60))

    def table(header, rows):
        return "".join(",".join(map(str, row)) + "\n" for row in [header.split(), *rows])

    return {
        "case.toml": f"day_factors = {FACTORS}\n",
        "airports.csv": table("airport utc_offset", [(name, minutes // 60) for name, minutes in OFFSETS.items()]),
        "fleets.csv": table(
            "fleet seats cost_per_hour aircraft turn_minutes cost_per_aircraft",
            [(name, *fleet, 1, TURN, AIRCRAFT_COST) for name, fleet in FLEETS.items()],
        ),
        "flights.csv": table(
            "flight origin destination departure arrival days status",
            [(*leg[:3], clock(leg), clock(leg, arriving=True), leg.local()[0], "optional") for leg in legs],
        ),
        "itineraries.csv": table(
            "itinerary flights fare demand", dict.fromkeys((leg.name, leg.name, FARE, leg.demand) for leg in legs)
        ),
        "rules.csv": table(" ".join(rules[0]), [rule.values() for rule in rules]),
    }


def stays_of_one_aircraft(legs):
    """Each stop as (airport, landing, length), or None if one aircraft cannot fly these legs week after week."""
    legs = sorted(legs, key=lambda leg: leg.leaves)
    stays = []
    for leg, onward in zip(legs, [*legs[1:], legs[0]._replace(leaves=legs[0].leaves + WEEK)], strict=True):
        wait = onward.leaves - leg.leaves - leg.block
        if onward.origin != leg.destination or wait < TURN:
            return None
        stays.append((leg.destination, leg.leaves + leg.block, wait))
    return stays


def counts(rule, flown, stays):
    if rule["count"] == "exceptions":
        fleets = [Counter(fleet for leg, fleet in flown if leg.name == name) for name in {leg.name for leg, _ in flown}]
        return [sum(days.total() - max(days.values()) for days in fleets)]
    daily = []
    for day in map(int, rule["days"]):
        if rule["count"] == "on_ground":
            opens = (day - 1) * DAY + 22 * 60 + 30 - OFFSETS["HUB"]
            daily.append(sum(at == "HUB" and (opens - lands) % WEEK + 180 <= wait for at, lands, wait in stays))
        else:
            arriving = rule["count"] == "arrivals"
            at_hub = [leg for leg, _ in flown if (leg.destination if arriving else leg.origin) == "HUB"]
            daily.append(sum(leg.local(arriving=arriving)[0] == day for leg in at_hub))
    return daily if rule["per"] == "day" else [sum(daily)]


def objective(legs, rules, plan):
    flown = [(leg, fleet) for leg, fleet in zip(legs, plan, strict=True) if fleet]
    value, stays = 0, []
    for fleet in set(plan) - {None}:
        own = stays_of_one_aircraft([leg for leg, flier in flown if flier == fleet])
        if own is None:
            return None
        stays += own
        value -= 7 * AIRCRAFT_COST
    for leg, fleet in flown:
        seats, hourly = FLEETS[fleet]
        value += FARE * min(seats, leg.demand * FACTORS[leg.local()[0] - 1]) - hourly * leg.block / 60
    for rule in rules:
        for count in counts(rule, flown, stays):
            breach = max(0, rule["min"] - count if rule["min"] else count - rule["max"])
            if breach and not rule["penalty"]:
                return None
            value -= breach * (rule["penalty"] or 0)
    return value


@pytest.mark.parametrize("seed", range(24))
def test_solve_reaches_the_brute_force_optimum(skyloom, write_case, tmp_path, seed):
    legs, rules = tiny_week(random.Random(seed))
    values = (objective(legs, rules, plan) for plan in itertools.product([None, *FLEETS], repeat=len(legs)))
    best = max((value for value in values if value is not None), default=None)
    case = write_case(case_files(legs, rules))
    summary = skyloom.json("solve", case, "--out", tmp_path / "out", "--threads", 1, status=None)
    assert summary["status"] == ("infeasible" if best is None else "optimal")
    if best is not None:
        assert summary["contribution"] - summary["penalties"] == pytest.approx(best, abs=0.01)
        assert summary["bound"] >= best - 0.01
