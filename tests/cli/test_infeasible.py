"""What `check` and `solve` say when no plan exists."""

import csv
import re
import shutil

import pytest

ONE_AIRCRAFT = """fleet,aircraft,seats,turn_minutes,cost_per_hour
small,{},100,30,3000
large,0,150,30,5000
"""


def edit_table(path, edit):
    with open(path, newline="") as file:
        rows = [row | edit(row) for row in csv.DictReader(file)]
    with open(path, "w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)


@pytest.mark.parametrize("command", ["check", "solve"])
def test_rules_that_conflict_are_named(command, skyloom, write_case, tmp_path):
    rules = "rule,count,origin,min,max\nout,departures,AAA,2,\nback,departures,BBB,,1\nharmless,seats,,100,\n"
    options = ["--out", tmp_path / "out"] if command == "solve" else []
    done = skyloom(command, write_case({"rules.csv": rules}), *options, status=3)
    assert "Rules out and back conflict" in done.stdout + done.stderr
    assert "harmless" not in done.stdout + done.stderr


def test_the_aircraft_remedy_works_when_applied(skyloom, write_case, tmp_path):
    case = write_case({"fleets.csv": ONE_AIRCRAFT.format(0)})
    summary = skyloom.json("solve", case, "--out", tmp_path / "out", status=3)
    assert summary["status"] == "infeasible"
    [fleet] = re.findall(r"least of its kind: add 1 aircraft \(1 to fleet (\w+)\)", "\n".join(summary["notes"]))

    edit_table(case / "fleets.csv", lambda row: {"aircraft": int(row["fleet"] == fleet)})
    assert skyloom.json("solve", case, "--out", tmp_path / "out")["flyable"]


@pytest.mark.parametrize("column, value", [("origin", "AAA"), ("destination", "AAA"), ("flights", "F1")])
def test_on_ground_refuses_a_filter_on_flights(column, value, skyloom, write_case):
    done = skyloom("check", write_case({"rules.csv": f"rule,count,{column},max\nr,on_ground,{value},1\n"}), status=2)
    assert "on_ground counts aircraft, not flights" in done.stdout + done.stderr


def test_a_real_timetable_that_cannot_balance_is_refused(skyloom, real_cases, tmp_path):
    case = tmp_path / "case"
    case.mkdir()
    for file in (real_cases / "hub1992").iterdir():
        shutil.copyfile(file, case / file.name)
    edit_table(case / "flights.csv", lambda row: {"status": "mandatory"})
    summary = skyloom.json("solve", case, "--out", tmp_path / "out", "--time-limit", 2, status=3)
    assert re.findall(r"Airport (\w+) cannot balance", "\n".join(summary["notes"])) == ["DEN", "PHX", "RNO"]
