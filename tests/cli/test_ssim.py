"""SSIM through the command line: the manual's worked example, and real files."""

import os
import re
import shutil
import subprocess
from datetime import date, datetime

import pytest


def schedule(flights, fleets):
    columns = ("flight", "origin", "destination", "departure", "arrival", "next", "number")
    return sorted((*(row[name] for name in columns), fleets[row["flight"]]) for row in flights)


def fleets_of(rows):
    return {row["flight"]: row["fleet"] for row in rows}


def test_the_manual_goes_from_ssim_to_a_plan_and_back(skyloom, root, read_table, tmp_path):
    page = (root / "docs/getting-started/from-ssim-to-plan.md").read_text(encoding="utf-8")
    shutil.copytree(root / "examples/ssim", tmp_path / "examples/ssim")
    environment = os.environ | {"PATH": f"{skyloom.path.parent}{os.pathsep}{os.environ['PATH']}"}
    printed = ""
    for kind, block in re.findall(r"```(sh|text)\n(.*?)\n```", page, re.DOTALL):
        if kind == "text":
            assert block in printed
            continue
        done = subprocess.run(
            ["sh", "-ec", block], cwd=tmp_path, env=environment, capture_output=True, text=True, check=False
        )
        assert done.returncode == 0, done.stderr
        printed = done.stdout

    summer = tmp_path / "summer"
    assert skyloom.json("evaluate", summer / "case")["flyable"]
    legs = [row for row in read_table(summer / "case/flights.csv") if row["kind"] == "passenger"]
    plan = fleets_of(read_table(summer / "result/plan.csv"))
    today = {f"{row['flight']}@{day}": row["fleet"] for row in legs for day in row["days"].replace(".", "")}
    planned = {flight: plan[flight] for flight in today}
    assert len(today) == 14 * 7 + 3
    assert planned != today
    for week, fleets in (("2026-07-05", today), ("2026-07-06", planned), ("2026-08-30", planned)):
        skyloom("import", summer / "plan.ssim", "--week", week, "--airline", "XX", "--out", tmp_path / week)
        back = [row for row in read_table(tmp_path / week / "flights.csv") if row.get("kind") != "positioning"]
        assert {
            f"{row['flight']}@{day}": row["fleet"] for row in back for day in row["days"].replace(".", "")
        } == fleets

    from_tables = skyloom.json("evaluate", summer / "forecast", "--plan", summer / "result/plan.csv")
    from_workbook = skyloom.json("evaluate", summer / "plan.xlsx", "--plan", summer / "plan.xlsx")
    assert from_workbook["contribution"] == pytest.approx(from_tables["contribution"])


def test_a_timetable_exports_before_it_has_demand(skyloom, root, read_table, tmp_path):
    source = root / "examples/ssim/summer.ssim"
    skyloom("import", source, "--date", "2026-06-13", "--airline", "XX", "--out", tmp_path / "a")
    skyloom("export", tmp_path / "a", "--out", tmp_path / "a.ssim")
    skyloom("import", tmp_path / "a.ssim", "--date", "2026-06-13", "--out", tmp_path / "b")
    before, after = (read_table(tmp_path / name / "flights.csv") for name in "ab")
    assert len(before) == 16
    assert schedule(after, fleets_of(after)) == schedule(before, fleets_of(before))


def passenger_legs(path, day):
    """Counts by the columns alone, which is enough for weekly flights in local time."""

    def dated(text):
        return datetime.strptime(text, "%d%b%y").date()

    return {
        (line[1:9], line[36:43], line[54:57])
        for line in path.read_text().splitlines()
        if line[:1] == "3"
        and line[13] in "JSQGBR"
        and dated(line[14:21]) <= day <= dated(line[21:28])
        and str(day.isoweekday()) in line[28:35]
    }


@pytest.mark.parametrize(
    ("name", "day", "records"),
    [
        ("avionworx_sample.ssim", date(2005, 6, 9), 514),
        ("avionworx_sample.ssim", date(2005, 8, 14), 514),
        ("avionworx_duplicates.ssim", date(2005, 9, 7), 6),
    ],
)
def test_real_files_import_every_leg(skyloom, real_cases, read_table, tmp_path, name, day, records):
    source = real_cases.parent / "data/ssim" / name
    done = skyloom("import", source, "--date", day, "--out", tmp_path)
    assert f"Of {records} leg records" in done.stdout
    assert len(read_table(tmp_path / "flights.csv")) == len(passenger_legs(source, day)) > 0
