"""changes.csv, slots.csv, result.xlsx and positioning flights; and results that must not mislead or be half written."""

import json
import resource
import zipfile
from xml.etree import ElementTree

import pytest

WEEK = {"case.toml": 'period = "week"\n'}
HEADER = "flight,origin,destination,departure,arrival,status,fleet"
QUICK = ("--work-limit", 0.1, "--threads", 1)
# Two flights in a row, and one home.
HUB = {
    "flights.csv": f"""{HEADER}
F1,AAA,HUB,08:00,09:00,mandatory,small
F2,HUB,BBB,09:35,11:00,mandatory,small
F3,BBB,AAA,13:00,15:00,mandatory,small
""",
    "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour\nsmall,3,150,30,1000\n",
    "itineraries.csv": "itinerary,flights,fare,demand\nvia,F1 F2,300,100\n",
}
OPEN_MARKET = {
    "itineraries.csv": None,
    "airports.csv": "airport,latitude,longitude\nAAA,40,0\nBBB,35,0\nCCC,45,0\n",
    "markets.csv": "market,size,fare\nAAA-BBB,200,100\nBBB-AAA,200,100\nAAA-CCC,110,200\nCCC-AAA,110,200\n",
    "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour\nsmall,2,100,30,3000\nlarge,1,150,30,5000\n",
}


def picked(rows, *columns):
    return [tuple(row[column] for column in columns) for row in rows]


def sheets_of(path):
    """Each sheet's rows, as the cell of each column's letter."""

    def cell_value(cell):
        text = "".join(cell.itertext())
        return text if cell.get("t") else float(text)

    with zipfile.ZipFile(path) as book:
        parts = {name: ElementTree.fromstring(book.read(name)) for name in book.namelist()}
    return {
        tab.get("name"): [
            {cell.get("r").rstrip("0123456789"): cell_value(cell) for cell in row}
            for row in parts[f"xl/worksheets/sheet{tab.get('sheetId')}.xml"].findall(".//{*}row")
        ]
        for tab in parts["xl/workbook.xml"].findall(".//{*}sheet")
    }


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def test_a_flight_has_one_row_of_changes_with_its_days(skyloom, write_case, read_table, tmp_path):
    plan = "flight,fleet\nF1,large\nF2,large\nF3,small\nF4,small\nF3@6,\nF4@6,\nF3@7,\nF4@7,\n"
    (tmp_path / "plan.csv").write_text(plan)
    out = tmp_path / "out"
    summary = skyloom.json("evaluate", write_case(WEEK), "--plan", tmp_path / "plan.csv", "--out", out)
    changes = read_table(out / "changes.csv")
    # F1 seats 20 more at 200, for 2,000 more. On `small`, F3 saves 2,000. Dropped, it loses 8,000 and saves 5,000.
    assert picked(changes, "flight", "days", "change", "today_fleet", "fleet", "effect") == [
        ("F1", "1234567", "re-fleeted", "small", "large", "14000"),
        ("F2", "1234567", "re-fleeted", "small", "large", "-14000"),
        ("F3", "12345..", "re-fleeted", "large", "small", "10000"),
        ("F3", ".....67", "dropped", "large", "", "-6000"),
        ("F4", "12345..", "re-fleeted", "large", "small", "10000"),
        ("F4", ".....67", "dropped", "large", "", "-6000"),
    ]
    assert summary["gain"] == 8000
    assert picked(read_table(out / "slots.csv"), "airport", "action", "movement", "time", "days", "flight") == [
        ("AAA", "give up", "departure", "08:30", ".....67", "F3"),
        ("AAA", "give up", "arrival", "11:30", ".....67", "F4"),
        ("BBB", "give up", "arrival", "09:30", ".....67", "F3"),
        ("BBB", "give up", "departure", "10:30", ".....67", "F4"),
    ]


def test_slots_are_on_local_days_and_pass_from_flight_to_flight(skyloom, write_case, read_table, tmp_path):
    flights = f"""{HEADER},days
F1,AAA,BBB,23:30,00:30,optional,small,7
F2,BBB,AAA,10:00,11:00,optional,small,1
F3,AAA,CCC,23:30,01:00,candidate,,7
F4,CCC,AAA,09:30,11:00,candidate,,1
"""
    (tmp_path / "plan.csv").write_text("flight,fleet\nF3,small\nF4,small\n")
    skyloom(
        "evaluate",
        write_case(WEEK | {"flights.csv": flights}),
        "--plan",
        tmp_path / "plan.csv",
        "--out",
        tmp_path / "o",
    )
    assert picked(read_table(tmp_path / "o/slots.csv"), "airport", "action", "movement", "time", "days") == [
        ("BBB", "give up", "arrival", "00:30", "1......"),
        ("BBB", "give up", "departure", "10:00", "1......"),
        ("CCC", "request", "arrival", "01:00", "1......"),
        ("CCC", "request", "departure", "09:30", "1......"),
    ]


def test_the_workbook_has_the_results_figures_and_the_users_text(skyloom, write_case, tmp_path):
    name = "=1+1 <R&D> Zürich"
    out = tmp_path / "out"
    skyloom("solve", write_case({"case.toml": f'name = "{name}"\n'}), "--out", out)
    sheets = sheets_of(out / "result.xlsx")
    assert list(sheets) == ["Summary", "Changes", "Routes", "Plan", "Slots"]
    assert sheets["Summary"][0] == {"A": name}
    # F1 and F3 swap their aircraft: F1 has 20 more who pay 200, and takes over 2,000 of cost from F3.
    assert {"A": "Contribution", "B": 42_000, "C": 38_000, "D": 4000} in sheets["Summary"]
    assert picked(sheets["Changes"][1:], "A", "J") == [("F1", 2000), ("F3", 2000)]
    assert picked(sheets["Routes"], "A", "H") == [("Route", "Contribution"), ("AAA-BBB", 42_000)]
    assert picked(sheets["Plan"][1:2], "A", "B", "I", "J", "N") == [("F1", "large", 120, 0.8, 19_000)]


def test_positioning_flights_stand_apart(skyloom, write_case, read_table, tmp_path):
    flights = f"""{HEADER},kind
F1,AAA,BBB,08:00,09:00,mandatory,small,
F2,BBB,CCC,10:00,11:00,mandatory,small,
POS1,CCC,AAA,12:00,13:00,optional,small,positioning
F3,CCC,BBB,12:00,13:00,candidate,,
F4,BBB,AAA,14:00,15:00,candidate,,
"""
    case, out = write_case({"flights.csv": flights}), tmp_path / "out"
    assert "Routes flown: 2, of which 0 at a loss" in skyloom("evaluate", case, "--out", out).stdout
    assert {row["route"] for row in read_table(out / "routes.csv")} == {"BBB-AAA", "BBB-CCC"}
    (tmp_path / "plan.csv").write_text("flight,fleet\nF1,small\nF2,small\nF3,small\nF4,small\n")
    done = skyloom("evaluate", case, "--plan", tmp_path / "plan.csv", "--out", out)
    # F3 and F4 each earn 8,000 for 3,000, and POS1's 3,000 is saved.
    assert "The gain is +13,000.00 with them, and +10,000.00 without them." in done.stdout
    assert json.loads((out / "summary.json").read_text())["positioning"] == {
        "flights": 0,
        "cost": 0,
        "today_flights": 1,
        "today_cost": 3000,
        "gain_without": 10_000,
        "expected_gain_without": None,
    }
    assert {row["flight"] for row in read_table(out / "changes.csv") + read_table(out / "slots.csv")} == {"F3", "F4"}


def test_a_steps_share_counts_penalties(skyloom, write_case, read_table, tmp_path):
    case = write_case({"rules.csv": "rule,count,fleet,max,penalty\nlean,departures,large,0,10000\n"})
    done = skyloom("solve", case, "--steps", "1,2", "--out", tmp_path / "out")
    # Dropping F3 and F4 loses 6,000 and saves 20,000 of penalties, which is all that the plan gains.
    rows = picked(read_table(tmp_path / "out/steps.csv"), "gain", "penalties", "share_of_gain")
    assert rows == [("0", "20000", "0"), ("-6000", "0", "1")]
    assert "Of the plan's gain, less penalties" in done.stdout


def test_with_a_spread_a_steps_share_is_of_the_expected_gain(skyloom, write_case, tmp_path):
    summary = skyloom.json("solve", write_case(), "--steps", 4, "--spread", 0.3, "--out", tmp_path / "out", *QUICK)
    (step,) = summary["steps"]
    assert step["expected_gain"] == pytest.approx(summary["expected"]["gain"]) != step["gain"]
    assert step["share_of_gain"] == pytest.approx(1)


def test_the_aircraft_are_the_same_with_a_spread(skyloom, write_case):
    case = write_case({"maintenance.csv": "airport,every_days\nAAA,2\n"})
    plain, random = (skyloom("evaluate", case, "--spread", spread).stdout.splitlines() for spread in (0, 0.3))
    counts = [[line.split() for line in lines if "(of " in line] for lines in (plain, random)]
    assert counts[0] == counts[1] != []


@pytest.mark.parametrize(("files", "days"), [({}, 1), (WEEK, 7)])
def test_a_diff_of_two_folders_has_one_retiming_and_loses_a_missed_connection(skyloom, write_case, files, days):
    before = write_case(HUB | files, "before")
    after = write_case(HUB | files | {"flights.csv": HUB["flights.csv"].replace("08:00,09:00", "08:40,09:40")}, "after")
    text = skyloom("diff", before, "today", "today", "--case-b", after, "--names", "old,new").stdout
    assert f"0 dropped, 0 added, 0 re-fleeted, {days} retimed" in text
    assert f"break the connections of {100 * days} travellers" in text
    for title in ("Each week" if files else "Each day", "Unit figures", "Review"):
        (heading,) = (line for line in text.splitlines() if line.startswith(title))
        assert heading.split().index("new") + 1 == heading.split().index("old")
    assert skyloom.json("diff", before, "today", "today", "--case-b", after)["gain"] == -30_000 * days
    assert skyloom.json("diff", after, "today", "today", "--case-b", before)["gain"] == 30_000 * days


def test_a_diff_from_a_retimed_case_has_one_retiming(skyloom, write_case, tmp_path):
    case = write_case({"markets.csv": "market,share\nAAA-BBB,0.5\nBBB-AAA,0.5\n"})
    skyloom("forecast", case, "--retime", 15, "--out", tmp_path / "copies")
    (tmp_path / "moved.csv").write_text("flight,fleet\nF1-15,small\nF2,small\nF3,large\nF4,large\n")
    text = skyloom("diff", tmp_path / "copies", tmp_path / "moved.csv", "today", "--case-b", case).stdout
    assert "0 dropped, 0 added, 0 re-fleeted, 1 retimed" in text


def test_the_word_today_is_never_a_folder(skyloom, write_case, tmp_path):
    case = write_case()
    skyloom("solve", case, "--out", tmp_path / "today")
    done = skyloom("diff", case, "today", "./today", "--json", cwd=tmp_path)
    assert json.loads(done.stdout)["gain"] == 4000
    assert "write ./today" in done.stderr


def test_an_earlier_results_steps_and_case_go(skyloom, write_case, tmp_path):
    case, out = write_case(OPEN_MARKET), tmp_path / "out"
    skyloom("solve", case, "--out", out, "--steps", "2,4", "--propose", 2, *QUICK)
    done = skyloom("solve", case, "--out", out, "--steps", 3, *QUICK)
    assert [str(path.relative_to(out)) for path in out.glob("*/*")] == ["steps/3.csv"]
    assert "kept as" not in done.stderr


def test_a_case_stays_with_the_plan_that_belongs_to_it(skyloom, write_case, tmp_path):
    case, out = write_case(OPEN_MARKET), tmp_path / "out"
    skyloom("solve", case, "--out", out, "--propose", 2, *QUICK)
    skyloom("solve", case, "--out", out, "--start", out, *QUICK)
    skyloom("evaluate", out / "previous_proposed_case", "--plan", out / "previous_plan.csv")
    skyloom("solve", case, "--out", out, "--propose", 2, *QUICK)
    skyloom("solve", out / "proposed_case", "--out", out, *QUICK)
    skyloom("evaluate", out / "proposed_case", "--plan", out)


def test_a_failed_write_leaves_the_earlier_result_and_its_case(skyloom, write_case, tmp_path):
    case, out = write_case(OPEN_MARKET), tmp_path / "out"
    skyloom("solve", case, "--out", out, "--propose", 2, *QUICK)
    before = contents(out)

    def fill_the_disk():  # At report.html, the largest file.
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    options = ("--propose", 2, "--max-changes", 3, *QUICK)
    done = skyloom("solve", case, "--out", out, *options, status=2, preexec_fn=fill_the_disk)
    assert "report.html" in done.stderr
    assert contents(out) == before


@pytest.mark.parametrize("case", ["day", "week"])
def test_the_scenario_fuzzers_seeds_are_sound(skyloom, root, case):
    seeds = sorted((root / "fuzz/seeds/scenario").glob("*.toml"))
    assert seeds
    for seed in seeds:
        done = skyloom("evaluate", root / "fuzz/cases" / case, "--scenario", seed, status=None)
        assert done.returncode in (0, 3), done.stderr
