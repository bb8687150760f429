"""`skyloom balance`: positioning flights."""

import itertools
import random

import pytest

FLIGHTS = "flight,origin,destination,departure,arrival,fleet"
FLEETS = "fleet,aircraft,seats,turn_minutes,cost_per_hour,max_block_minutes\n"


@pytest.fixture
def close(skyloom, write_case, read_table, tmp_path):
    """Balances a case of these flights, and gives the run, the new case and its positioning flights."""

    def run(flights, files=None, header=FLIGHTS):
        tables = {
            "flights.csv": "\n".join([header, *flights]) + "\n",
            "fleets.csv": FLEETS + "small,9,100,30,600,\nlarge,9,150,30,900,\n",
            "itineraries.csv": "itinerary,flights,fare,demand\n",
        }
        done = skyloom("balance", write_case(tables | (files or {})), "--out", tmp_path / "closed")
        rows = read_table(tmp_path / "closed/flights.csv")
        return done, tmp_path / "closed", [row for row in rows if row.get("kind") == "positioning"]

    return run


def legs(rows):
    return [(row["fleet"], row["origin"], row["destination"], row["departure"], row["arrival"]) for row in rows]


def test_a_lone_flight_is_flown_back(skyloom, close):
    done, closed, added = close(["F1,AAA,BBB,08:00,09:00,small"])
    assert legs(added) == [("small", "BBB", "AAA", "09:30", "10:30")]
    assert added[0]["status"] == "optional"
    assert "POS1 small BBB AAA 09:30 1:00" in " ".join(done.stdout.split())
    assert skyloom.json("evaluate", closed)["cost"] == 2 * 600


def test_a_balanced_case_gets_nothing(close):
    done, _, added = close(["F1,AAA,BBB,08:00,09:00,small", "F2,BBB,AAA,10:00,11:00,small"])
    assert added == []
    assert "needs no positioning flight" in done.stdout


def test_each_fleet_is_closed_apart_and_solve_may_drop_the_flights(skyloom, close, tmp_path):
    _, closed, added = close(["F1,AAA,BBB,08:00,09:00,small", "F2,BBB,AAA,10:00,11:00,large"])
    assert [leg[:3] for leg in legs(added)] == [("small", "BBB", "AAA"), ("large", "AAA", "BBB")]
    assert skyloom.json("solve", closed, "--out", tmp_path / "plan", "--threads", 1)["cost"] == 2 * 600


def test_a_week_is_closed_on_the_day_that_needs_it(skyloom, close):
    flights = ["F1,AAA,BBB,22:00,23:45,small,1234567", "F2,BBB,AAA,08:00,09:30,small,.234567"]
    _, closed, added = close(flights, header=FLIGHTS + ",days")
    # Sunday's last aircraft is ready at 00:15 on Monday, when F2 does not fly.
    assert legs(added) == [("small", "BBB", "AAA", "00:15", "01:45")]
    assert added[0]["days"] == "1......"
    assert skyloom.json("evaluate", closed)["flyable"]


@pytest.mark.parametrize(("longest", "routes"), [("", ["CCC AAA"]), ("70", ["CCC BBB", "BBB AAA"])])
def test_a_trip_is_nonstop_only_within_the_fleets_range(close, longest, routes):
    files = {
        "fleets.csv": FLEETS + f"small,9,100,30,600,{longest}\n",
        "airports.csv": "airport,latitude,longitude\nAAA,0,0\nBBB,0,3\nCCC,0,6\n",
    }
    _, _, added = close(["F1,AAA,BBB,08:00,09:00,small", "F2,BBB,CCC,10:00,11:00,small"], files)
    assert [f"{row['origin']} {row['destination']}" for row in added] == routes


def test_a_curfew_is_waited_out(skyloom, close):
    rules = "rule,count,origin,from,to,max\nnight,departures,BBB,23:00,06:00,0\n"
    _, closed, added = close(["F1,AAA,BBB,22:00,23:00,small"], {"rules.csv": rules})
    assert added[0]["departure"] == "06:00"
    assert skyloom.json("evaluate", closed)["flyable"]


def test_a_fleet_costed_flight_by_flight_is_priced_by_the_minute(skyloom, close):
    files = {"fleets.csv": FLEETS + "small,9,100,30,,\n", "costs.csv": "flight,fleet,cost\nF1,small,700\n"}
    _, closed, _ = close(["F1,AAA,BBB,08:00,09:00,small"], files)
    assert skyloom.json("evaluate", closed)["cost"] == pytest.approx(1400)


def test_too_few_aircraft_are_named_and_not_invented(close, read_table):
    done, closed, _ = close(["F1,AAA,BBB,08:00,21:00,small"], {"fleets.csv": FLEETS + "small,1,100,30,600,\n"})
    assert "fleet small needs 2 aircraft and has 1" in done.stderr
    assert read_table(closed / "fleets.csv")[0]["aircraft"] == "1"


def test_a_case_without_a_schedule_or_the_case_itself_is_refused(skyloom, write_case, tmp_path):
    case = write_case()
    assert "never written over" in skyloom("balance", case, "--out", case, status=2).stderr
    text = (case / "flights.csv").read_text()
    (case / "flights.csv").write_text(text.replace("small", "").replace("large", ""))
    assert "no today's schedule" in skyloom("balance", case, "--out", tmp_path / "out", status=2).stderr


def aircraft_for(flights):
    """For (origin, destination, hour, hours) with turns of an hour."""
    total = sum((hour + hours + 1) // 24 for _, _, hour, hours in flights)
    for airport in "ABCD":
        events = [((hour + hours + 1) % 24, -1) for _, to, hour, hours in flights if to == airport]
        events += [(hour, 1) for origin, _, hour, _ in flights if origin == airport]
        total += max(itertools.accumulate((step for _, step in sorted(events)), initial=0))
    return total


@pytest.mark.parametrize("seed", range(12))
def test_cost_and_then_aircraft_are_the_least_by_brute_force(skyloom, close, seed):
    dice = random.Random(seed)
    # From 3 to 5 hours, so that no stop pays.
    hours = {frozenset(pair): dice.randint(3, 5) for pair in itertools.combinations("ABCD", 2)}
    routes = [*itertools.permutations("ABCD", 2), (dice.choice("AB"), "C"), (dice.choice("AB"), dice.choice("CD"))]
    flights = [(a, b, dice.randrange(24), hours[frozenset((a, b))]) for a, b in routes]
    (want1, spare1), (want2, spare2) = routes[-2:]
    best = min(
        (sum(leg[3] for leg in flights + added), aircraft_for(flights + added))
        for pairs in ([(spare1, want1), (spare2, want2)], [(spare1, want2), (spare2, want1)])
        for times in itertools.product(range(24), repeat=2)
        for added in [[(*pair, time, hours[frozenset(pair)]) for pair, time in zip(pairs, times, strict=True)]]
    )
    rows = [f"F{n},{a},{b},{hour}:00,{(hour + block) % 24}:00,small" for n, (a, b, hour, block) in enumerate(flights)]
    _, closed, _ = close(rows, {"fleets.csv": FLEETS + "small,99,100,60,1,\n"})
    summary = skyloom.json("evaluate", closed)
    assert (summary["cost"], summary["aircraft"]["small"]) == best
