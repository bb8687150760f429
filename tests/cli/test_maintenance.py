"""Maintenance routing, followed through `rotations.csv` by code that knows only the manual."""

import shutil
from collections import Counter, defaultdict
from itertools import pairwise

import pytest

DAY = 1440

# The aircraft sleeps at BBB every night, so it is never at its base AAA from 01:00 to 05:00.
NIGHT_STOP = {
    "flights.csv": """flight,origin,destination,departure,arrival,status,fleet
F1,AAA,BBB,20:00,21:00,mandatory,small
F2,BBB,AAA,07:00,08:00,mandatory,small
""",
    "itineraries.csv": "itinerary,flights,fare,demand\nout,F1,200,90\nback,F2,200,90\n",
    "maintenance.csv": "airport,every_days\nAAA,3\n",
}


def minutes(clock):
    return int(clock[:2]) * 60 + int(clock[3:5]) + DAY * int(clock[5:] or 0)


def follow_rotations(read_table, case, out, bases, every_days):
    """Flies every cycle twice, and holds the stays through 01:00 to 05:00 at a base against the `check` column."""
    offsets = defaultdict(int)
    for row in read_table(case / "airports.csv") if (case / "airports.csv").exists() else []:
        hours, _, rest = row["utc_offset"].lstrip("+-").partition(":")
        offsets[row["airport"]] = round(float(hours) * 60 + int(rest or 0)) * (-1 if "-" in row["utc_offset"] else 1)
    fleets = {row["fleet"]: row for row in read_table(case / "fleets.csv")}
    plan, rows = read_table(out / "plan.csv"), read_table(out / "rotations.csv")
    flown = sorted((row["flight"], row["fleet"]) for row in plan if row["fleet"])
    assert sorted((row["flight"], row["fleet"]) for row in rows if row["flight"]) == flown
    period = 7 * DAY if "day" in rows[0] else DAY
    begins = 3 * 60 - offsets[Counter(row["origin"] for row in plan).most_common(1)[0][0]]
    lines = defaultdict(list)
    for row in rows:
        lines[row["aircraft"]].append(row)
    assert sorted(line[0]["tomorrow"] for line in lines.values()) == sorted(lines)
    for fleet, used in Counter(line[0]["fleet"] for line in lines.values()).items():
        assert used <= int(fleets[fleet]["aircraft"])

    unseen = set(lines)
    while unseen:
        cycle = [unseen.pop()]
        while (following := lines[cycle[-1]][0]["tomorrow"]) != cycle[0]:
            cycle.append(following)
            unseen.remove(following)
        legs = []
        for n, aircraft in enumerate(cycle * 3):
            for row in filter(lambda row: row["flight"], lines[aircraft]):
                leaves = (int(row.get("day", 1)) - 1) * DAY + minutes(row["departure"]) - offsets[row["origin"]]
                leaves = begins + n * period + (leaves - begins) % period
                block = minutes(row["arrival"]) - minutes(row["departure"])
                legs.append((row, leaves, leaves + block - offsets[row["destination"]] + offsets[row["origin"]]))
        nights = []
        for (row, _, lands), (onward, leaves, _) in pairwise(legs):
            at = row["destination"]
            assert (onward["origin"], onward["fleet"]) == (at, row["fleet"])
            assert leaves - lands >= int(fleets[row["fleet"]]["turn_minutes"])
            stayed = [
                night
                for night in range(lands // DAY - 1, leaves // DAY + 2)
                if at in bases and lands <= night * DAY + 60 - offsets[at] <= leaves - 240
            ]
            assert row["check"] == (at if stayed else "")
            nights += stayed
        assert len(nights) >= 2
        assert max(later - night for night, later in pairwise(nights)) <= every_days


def test_evaluate_names_the_fleet_and_the_least_remedy(skyloom, write_case):
    summary = skyloom.json("evaluate", write_case(NIGHT_STOP), status=3)
    assert summary["maintenance"]["routed"] is False
    (fault,) = summary["faults"]
    sentence, place = fault.split("; ")
    assert sentence == "fleet small needs 2 aircraft to be checked every 3 days, and has 1: the least remedy is 1 more"
    assert place.startswith("a check is missed on the line of ")


def test_a_fleet_that_never_reaches_its_base_needs_more_than_aircraft(skyloom, write_case):
    files = {"maintenance.csv": "airport,every_days\nCCC,3\n", "airports.csv": "airport\nAAA\nBBB\nCCC\n"}
    (fault,) = skyloom.json("evaluate", write_case(NIGHT_STOP | files), status=3)["faults"]
    assert "any number of aircraft" in fault
    assert "F1 and F2" in fault


def test_a_case_that_cannot_be_routed_is_infeasible_with_a_remedy(skyloom, write_case, tmp_path):
    case = write_case(NIGHT_STOP)
    summary = skyloom.json("solve", case, "--out", tmp_path / "out", status=3)
    assert summary["status"] == "infeasible"
    assert any("the least of its kind: add 1 aircraft" in note for note in summary["notes"])
    assert "maintenance" in skyloom("check", case, status=3).stdout


def test_solve_moves_flights_to_the_fleet_that_has_a_spare(skyloom, write_case, read_table, tmp_path):
    fleets = "fleet,aircraft,seats,turn_minutes,cost_per_hour,cost_per_aircraft\nsmall,1,100,30,3000,0\nlarge,2,150,30,5000,700\n"
    case = write_case(NIGHT_STOP | {"fleets.csv": fleets})
    summary = skyloom.json("solve", case, "--out", tmp_path / "out")
    assert summary["status"] == "optimal"
    assert summary["contribution"] == 2 * 90 * 200 - 2 * 5000 - 2 * 700
    assert summary["maintenance"] == {"routed": True, "checks": 1, "aircraft_for_checks": 1}
    follow_rotations(read_table, case, tmp_path / "out", {"AAA"}, 3)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("airport,every_days\nAAA,0\n", "every_days"),
        ("airport,every_days\nAAA,2\nAAX,2\n", "AAX"),
        ("airport,every_days,fleet\nAAA,2,smal\n", "smal"),
        ("airport,every_days,from\nAAA,2,\nAAA,2,23:00\n", "another window at AAA"),
        ("airport,every_days,hours\nAAA,2,90\n", "from a minute to 24 hours"),
        ("airport,every_days,hours,from\nAAA,2,2,22:00\n", "give both from and to"),
        ("airport,every_days,hours,from,to\nAAA,2,3,22:00,00:00\n", "does not fit between 22:00 and 00:00"),
        ("airport,every_days,hours\nAAA,2,2\nAAA,2,3\n", "other hours at AAA"),
        ("airport,every_days,capacity\nAAA,2,2\nAAA,2,3\n", "gives AAA a capacity of 2"),
    ],
)
def test_a_faulty_table_is_refused(skyloom, write_case, table, message):
    done = skyloom("check", write_case({"maintenance.csv": table}), status=2)
    assert "maintenance.csv" in done.stdout + done.stderr
    assert message in done.stdout + done.stderr


def test_a_workbook_keeps_the_table(skyloom, write_case, tmp_path):
    skyloom("export", write_case(NIGHT_STOP), "--out", tmp_path / "case.xlsx")
    assert "checked every 3 days" in skyloom("evaluate", tmp_path / "case.xlsx", status=3).stdout


def test_a_real_airline_is_routed(skyloom, real_cases, read_table, tmp_path):
    name = "base1000"
    case = tmp_path / name
    case.mkdir()
    for table in (real_cases / name).iterdir():
        shutil.copyfile(table, case / table.name)
    (case / "maintenance.csv").write_text("airport,every_days\nIAH EWR CLE,4\n")
    summary = skyloom.json("solve", case, "--out", tmp_path / "out", "--work-limit", 4, "--threads", 1)
    follow_rotations(read_table, case, tmp_path / "out", {"IAH", "EWR", "CLE"}, 4)
    reference = skyloom.json("evaluate", real_cases / name, "--plan", real_cases.parent / f"plans/{name}.csv")
    assert summary["contribution"] >= 0.99 * reference["contribution"]
    assert skyloom.json("evaluate", case, "--plan", tmp_path / "out")["contribution"] == pytest.approx(
        summary["contribution"]
    )


# The night stop's aircraft is at AAA from 08:00 to 20:00.
@pytest.mark.parametrize(
    ("cells", "status"), [("12,,", 0), ("12.5,,", 3), ("1.5,18:30,23:00", 0), ("1.5,18:31,23:00", 3)]
)
def test_a_check_is_any_stay_of_so_many_hours_within_the_window(skyloom, write_case, tmp_path, cells, status):
    case = write_case(NIGHT_STOP | {"maintenance.csv": f"airport,every_days,hours,from,to\nAAA,3,{cells}\n"})
    skyloom("export", case, "--out", tmp_path / "case.xlsx")
    for source in (case, tmp_path / "case.xlsx"):
        assert skyloom.json("evaluate", source, status=status)["maintenance"]["routed"] is (status == 0)


def test_a_week_has_no_more_checks_than_its_base_has_room_for(skyloom, write_case, read_table, tmp_path):
    files = {
        "case.toml": 'period = "week"\n',
        "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour\nsmall,1,100,30,3000\nlarge,1,150,30,5000\n",
        "flights.csv": NIGHT_STOP["flights.csv"]
        + "F3,AAA,BBB,19:00,20:00,mandatory,large\nF4,BBB,AAA,08:00,09:00,mandatory,large\n",
        "maintenance.csv": "airport,every_days,hours,capacity\nAAA,3,2,1\n",
    }
    case = write_case(NIGHT_STOP | files)
    skyloom("evaluate", case, "--out", tmp_path / "out")
    checked = [row for row in read_table(tmp_path / "out/rotations.csv") if row["check"]]
    assert max(Counter(row["day"] for row in checked).values()) == 1
    assert min(sum(row["fleet"] == fleet for row in checked) for fleet in ("small", "large")) == 3

    # Every other day, each needs four of the week's seven places.
    (case / "maintenance.csv").write_text("airport,every_days,hours,capacity\nAAA,2,2,1\n")
    assert "the capacity of AAA (1 a day) is too small" in skyloom("evaluate", case, status=3).stdout


def test_a_run_that_finds_no_plan_names_the_fleet_that_fails(skyloom, write_case, tmp_path):
    arguments = ["--out", tmp_path / "out", "--time-limit", 1e-6]
    summary = skyloom.json("solve", write_case(NIGHT_STOP), *arguments, status=4)
    assert any(note.startswith("In today's schedule, fleet small needs") for note in summary["notes"])


def test_each_may_not_make_more_rules_than_the_limit(skyloom, write_case):
    # 72 routes, 200 fleets and 7 days make 100,800 rules.
    flights = "".join(f"F{n},AAA,B{n},08:00,09:00\n" for n in range(1, 73))
    fleets = "".join(f"K{n},1,100,30,3000\n" for n in range(200))
    files = {
        "case.toml": 'period = "week"\n',
        "flights.csv": "flight,origin,destination,departure,arrival\n" + flights,
        "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour\n" + fleets,
        "itineraries.csv": NIGHT_STOP["itineraries.csv"],
        "rules.csv": "rule,count,max,each\nr,departures,9,route fleet\n",
    }
    done = skyloom("check", write_case(files), status=2)
    assert "this row makes 100800 rules" in done.stdout + done.stderr
