"""`propose` and `solve --propose`, through the files that they write."""

import csv
import re
import shlex
import shutil

import pytest

QUICK = ["--work-limit", 0.3, "--threads", 1]

# The shuttle, with a market to a new airport, 556 km north of AAA, that nobody serves.
NORTH = {
    "itineraries.csv": None,
    "airports.csv": "airport,latitude,longitude\nAAA,40,0\nBBB,35,0\nCCC,45,0\n",
    "markets.csv": "market,size,fare\nAAA-BBB,200,100\nBBB-AAA,200,100\nAAA-CCC,110,200\nCCC-AAA,110,200\n",
    "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour\nsmall,2,100,30,3000\nlarge,1,150,30,5000\n",
}


def minutes(clock):
    return 60 * int(clock[:2]) + int(clock[3:5])


def write_table(path, rows):
    with open(path, "w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(rows)


def least_gap(flights):
    """The least time between a proposed flight and another on its route, in a daily case."""
    gaps = [
        abs(minutes(new["departure"]) - minutes(other["departure"]))
        for new in flights
        for other in flights
        if new["proposal"]
        and new is not other
        and (new["origin"], new["destination"]) == (other["origin"], other["destination"])
    ]
    return min(min(gap, 1440 - gap) for gap in gaps)


@pytest.fixture
def without_best_routes(skyloom, read_table, tmp_path):
    """Copies a case to be forecast afresh, less its five most valuable routes. Gives the copy and those routes."""

    def take_away(source):
        case = shutil.copytree(source, tmp_path / "case", copy_function=shutil.copyfile)
        case.chmod(0o755)
        (case / "itineraries.csv").unlink(missing_ok=True)
        markets = read_table(case / "markets.csv")
        write_table(case / "markets.csv", [{key: row[key] for key in ("market", "size", "fare")} for row in markets])
        skyloom("evaluate", case, "--out", tmp_path / "today", "--time-limit", 2)
        routes = sorted(read_table(tmp_path / "today/routes.csv"), key=lambda row: -float(row["network_value"]))
        best = {frozenset((row["origin"], row["destination"])) for row in routes[:5]}
        kept = [row for row in read_table(case / "flights.csv") if {row["origin"], row["destination"]} not in best]
        # Today's fleets need not balance without those routes.
        write_table(case / "flights.csv", [row | {"fleet": ""} for row in kept])
        return case, best

    return take_away


def test_a_new_station_has_the_figures_worked_by_hand(skyloom, write_case, read_table, tmp_path):
    skyloom("propose", write_case(NORTH), "--flights", 2, "--bases", "AAA", "--out", tmp_path / "out", *QUICK)
    (row,) = read_table(tmp_path / "out/proposals.csv")
    assert (row["kind"], row["destination"], row["fleet"], row["flown"]) == ("new station", "CCC", "small", "yes")
    # It is as far as BBB, so an hour. A nonstop against an outside option of 0.1 draws 110 / 1.1 = 100 each way.
    assert (minutes(row["arrival"]) - minutes(row["departure"])) % 1440 == 60
    figures = [float(row[key]) for key in ("local_passengers", "local_revenue", "taken", "cost", "gain")]
    assert figures == pytest.approx([200, 40_000, 0, 6_000, 34_000], abs=0.01)


def test_a_thin_route_gets_some_days_of_the_week(skyloom, write_case, read_table, tmp_path):
    markets = NORTH["markets.csv"].replace("110,200", "55,100").replace("200,100", "20,100")
    case = write_case(NORTH | {"markets.csv": markets, "case.toml": 'period = "week"\n'})
    # The best fleet on each day needs work left for the closing solve.
    skyloom("propose", case, "--flights", 2, "--out", tmp_path / "out", "--work-limit", 1, "--threads", 1)
    # On n days, 385 n / (n + 0.7) travellers a week want to fly each way: 226, 285, 312 and 328. The small aircraft's
    # 100 seats make a third day worth 10,000 each way and a fourth 2,766, against a cost of 3,000. The large one
    # carries 285 on two days, for 28,500 - 10,000, which is less than the small one's 30,000 - 9,000.
    (row,) = read_table(tmp_path / "out/proposals.csv")
    assert (len(row["days"].replace(".", "")), float(row["gain"])) == (3, pytest.approx(42_000))
    again = skyloom.json("evaluate", tmp_path / "out", "--plan", tmp_path / "out/plan.csv")
    assert again["contribution"] - skyloom.json("evaluate", case)["contribution"] > 42_000 - 0.01


@pytest.mark.parametrize(
    "files",
    [
        {"rules.csv": "rule,count,destination,max\nclosed,departures,CCC,0\n"},
        {"rules.csv": "rule,count,each,min\nserved,departures,route,1\n"},
        {"rules.csv": "rule,count,max\nfrozen,changes,0\n"},
        {"airports.csv": NORTH["airports.csv"].replace("45", "75")},
    ],
)
def test_a_rule_or_a_range_can_leave_nothing_to_propose(skyloom, write_case, read_table, tmp_path, files):
    said = skyloom("propose", write_case(NORTH | files), "--out", tmp_path / "out", *QUICK).stdout
    assert "CCC" not in {row["destination"] for row in read_table(tmp_path / "out/flights.csv")}
    assert ("Rule served" in said) == ("served" in files.get("rules.csv", ""))


def test_proposals_keep_the_rules_and_leave_todays_earnings_alone(skyloom, read_table, tmp_path):
    case, out = tmp_path / "case", tmp_path / "out"
    skyloom("generate", "--flights", 60, "--seed", 2, "--cabins", "--out", case)
    write_table(case / "fleets.csv", [row | {"aircraft": 20} for row in read_table(case / "fleets.csv")])
    write_table(case / "flights.csv", [row | {"locked": "yes"} for row in read_table(case / "flights.csv")])
    (case / "rules.csv").write_text(
        "rule,count,airport,from,to,max,each,minutes\n"
        "curfew,departures,HAA,21:00,07:00,0,,\nfew,departures,,,,8,route,\napart,close_departures,HAA,,,0,,50\n"
    )
    skyloom("solve", case, "--propose", 8, "--spread", 0.2, "--out", out, *QUICK)
    flights = read_table(out / "proposed_case/flights.csv")
    assert 2 <= sum(bool(row["proposal"]) for row in flights) <= 8
    assert least_gap(flights) > 30
    assert least_gap([row for row in flights if row["origin"] == "HAA"]) >= 50
    assert all(7 * 60 <= minutes(row["departure"]) < 21 * 60 for row in read_table(out / "proposals.csv"))
    before, after = (skyloom.json("evaluate", it, "--spread", 0) for it in (case, out / "proposed_case"))
    assert after["contribution"] == pytest.approx(before["contribution"], rel=1e-9)
    planned = skyloom.json("evaluate", out / "proposed_case", "--plan", out / "plan.csv", "--spread", 0)
    assert planned["contribution"] > before["contribution"]


def test_the_best_routes_of_a_generated_airline_are_found_again(skyloom, without_best_routes, read_table, tmp_path):
    skyloom("generate", "--flights", 120, "--seed", 3, "--out", tmp_path / "made")
    case, best = without_best_routes(tmp_path / "made")
    skyloom("propose", case, "--flights", 14, "--out", tmp_path / "out", *QUICK)
    named = {frozenset((row["origin"], row["destination"])) for row in read_table(tmp_path / "out/proposals.csv")}
    assert len(best & named) >= 4


@pytest.mark.parametrize(
    ("files", "words", "fault"),
    [
        ({}, ["propose"], "no market has one"),
        (NORTH, ["propose", "--flights", 1], "ask for 2 to"),
        (NORTH, ["propose", "--bases", "ZZZ"], "'ZZZ' is not one of the case's airports"),
        (NORTH, ["solve", "--bases", "AAA"], "give a number to propose"),
        (NORTH, ["solve", "--propose", 2, "--model", "fam"], "flies no candidate"),
        (NORTH, ["solve", "--propose", 2, "--evaluator", "true"], "cannot go with an evaluator"),
    ],
)
def test_what_cannot_work_is_refused(skyloom, write_case, tmp_path, files, words, fault):
    assert fault in skyloom(*words, write_case(files), "--out", tmp_path / "out", status=2).stderr
    assert not (tmp_path / "out").exists()


def test_an_earlier_proposed_case_is_kept(skyloom, write_case, tmp_path):
    case, out = write_case(NORTH), tmp_path / "out"
    skyloom("solve", case, "--propose", 2, "--out", out, *QUICK)
    (out / "proposed_case/flights.csv").write_text("edited")
    skyloom("solve", case, "--propose", 2, "--out", out, *QUICK)
    assert (out / "previous_proposed_case/flights.csv").read_text() == "edited"
    assert (
        "never written over" in skyloom("solve", out / "proposed_case", "--propose", 2, "--out", out, status=2).stderr
    )


@pytest.mark.parametrize(
    ("second", "pulls"),
    [
        ("08:00,09:00,optional", [0.5, 0.5]),
        ("08:30,09:30,optional", [0.75, 0.75]),  # Each has 30 minutes alone, and half of 30 more.
        ("08:30,09:30,candidate", [1, 0.5]),
        ("09:00,10:00,optional", [1, 1]),
    ],
)
def test_close_departures_share_their_pull(skyloom, write_case, read_table, tmp_path, second, pulls):
    flights = f"flight,origin,destination,departure,arrival,status\nF1,AAA,BBB,08:00,09:00,\nF2,AAA,BBB,{second}\n"
    case = write_case(NORTH | {"flights.csv": flights, "case.toml": "[qsi]\nclose_minutes = 60\n"})
    skyloom("forecast", case, "--out", tmp_path / "out")
    demand = {row["flights"]: float(row["demand"]) for row in read_table(tmp_path / "out/itineraries.csv")}
    assert [demand["F1"], demand["F2"]] == pytest.approx([200 * pull / (sum(pulls) + 0.1) for pull in pulls])


def test_the_manuals_commands_run(skyloom, root, read_table, tmp_path):
    page = (root / "docs/how-to/propose.md").read_text(encoding="utf-8")
    commands = re.findall(r"^    skyloom (.*)", page, re.MULTILINE)
    assert len(commands) == 4
    for command in commands:
        skyloom(*shlex.split(command), *([] if command.startswith("generate") else QUICK), cwd=tmp_path)
    assert "close_minutes = 60" in (tmp_path / "airline/case.toml").read_text()
    reference = (root / "docs/reference/proposals.md").read_text(encoding="utf-8")
    for folder in ("wider", "result", "at-once"):
        (first, *_) = read_table(tmp_path / folder / "proposals.csv")
        assert [column for column in first if f"`{column}`" not in reference] == []
