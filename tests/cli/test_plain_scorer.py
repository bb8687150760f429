"""Weeks, cabins and expected figures, against a scorer that shares no code with Skyloom."""

import itertools
import random

import pytest
from plain_scorer import Airline

FACTORS = (1.2, 0.8, 0.9, 1, 1.3, 0.6, 1.1)


def clock(minutes):
    return f"{minutes // 60 % 24:02}:{minutes % 60:02}"


def seeded_hub(seed, weekly):
    """Four round trips, of which one may cross midnight, with every connection on sale in two cabins."""
    dice = random.Random(seed)
    flights = []
    for trip, spoke in enumerate(["AAA", "AAA", "BBB", "CCC"]):
        leaves, block = dice.randrange(300, 1320, 5), dice.randrange(50, 150, 5)
        days = {"days": "".join(sorted(dice.sample("1234567", dice.randint(3, 7))))} if weekly else {}
        shared = {"status": "optional", "fleet": dice.choice(["small", "large"]), **days}
        for name, ends, time in (
            (f"O{trip}", ("HUB", spoke), leaves),
            (f"I{trip}", (spoke, "HUB"), leaves + block + 45),
        ):
            route = {"flight": name, "origin": ends[0], "destination": ends[1]}
            flights.append(route | {"departure": clock(time), "arrival": clock(time + block)} | shared)
    paths = [[flight] for flight in flights]
    paths += [[a, b] for a, b in itertools.product(flights[1::2], flights[::2]) if a["origin"] != b["destination"]]
    itineraries = [
        {
            "itinerary": f"{number}{cabin}",
            "market": f"{path[0]['origin']}-{path[-1]['destination']}",
            "flights": " ".join(leg["flight"] for leg in path),
            "cabin": cabin,
            "fare": dice.randint(80, 200) * dearer,
            "demand": dice.randint(most // 2, most) / len(path) ** 2,
        }
        for number, path in enumerate(paths)
        for cabin, dearer, most in (("Y", 1, 110), ("J", 3, 12))
    ]
    markets = [
        {"market": name, "share": dice.randint(2, 9) / 10} | ({"span": dice.choice(["day", "week"])} if weekly else {})
        for name in sorted({row["market"] for row in itineraries})
    ]
    fleets = [
        {
            "fleet": name,
            "aircraft": 9,
            "seats": "",
            "turn_minutes": turn,
            "cost_per_hour": hourly,
            "cost_per_aircraft": 700,
        }
        for name, turn, hourly in (("small", 30, 3000), ("large", 50, 4200))
    ]
    seats = (("small", "Y", 90), ("small", "J", 8), ("large", "Y", 130), ("large", "J", 16))
    cabins = [dict(zip(("fleet", "cabin", "seats"), row, strict=True)) for row in seats]
    return {"flights": flights, "itineraries": itineraries, "markets": markets, "fleets": fleets, "cabins": cabins}


def files_of(tables):
    lines = {name: [rows[0], *(row.values() for row in rows)] for name, rows in tables.items()}
    return {f"{name}.csv": "".join(",".join(map(str, row)) + "\n" for row in rows) for name, rows in lines.items()}


def todays(airline):
    return {key: flight["fleet"] for key, flight in airline.flights.items()}


@pytest.mark.parametrize("seed", range(4))
def test_a_week_with_cabins_earns_what_the_plain_lp_says(skyloom, write_case, tmp_path, seed):
    tables = seeded_hub(seed, weekly=True)
    airline = Airline(tables, FACTORS)
    case = write_case(files_of(tables) | {"case.toml": f"day_factors = {list(FACTORS)}\n"})
    dice = random.Random(seed)
    trips = {(trip, day): dice.choice(["small", "large", ""]) for trip in "0123" for day in range(1, 8)}
    plan = {(name, day): trips[name[1], day] for name, day in airline.flights if trips[name[1], day]}
    (tmp_path / "plan.csv").write_text("flight,fleet\n" + "".join(f"{n}@{d},{f}\n" for (n, d), f in plan.items()))

    summary = skyloom.json("evaluate", case, "--plan", tmp_path / "plan.csv")
    assert summary["aircraft"] == {fleet: airline.aircraft(plan, fleet) for fleet in airline.fleets}
    assert summary["contribution"] == pytest.approx(airline.contribution(plan), rel=1e-7)
    assert summary["today"]["contribution"] == pytest.approx(airline.contribution(todays(airline)), rel=1e-7)


def test_the_expected_contribution_is_the_mean_over_other_draws(skyloom, write_case):
    tables = seeded_hub(0, weekly=False)
    airline = Airline(tables)
    case = write_case(files_of(tables) | {"case.toml": "[demand]\nspread = 0.4\ncorrelation = 0.3\n"})
    expected = skyloom.json("evaluate", case)["expected"]
    mean, error = airline.expected(todays(airline), spread=0.4, correlation=0.3, pairs=150)

    margin = 4 * (error**2 + expected["standard_error"] ** 2) ** 0.5
    assert expected["contribution"] == pytest.approx(mean, abs=margin)
    # The margin is narrow enough to tell this figure from the one at mean demand.
    assert airline.contribution(todays(airline)) - mean > 3 * margin
