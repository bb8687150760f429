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
