"""`solve --retime`."""

import json
from collections import defaultdict

import pytest

# F1 lands 10 minutes too late for the same aircraft to fly F2, so today takes two, at 1,000 a day each. No shift of 15
# minutes changes who flies: every market is the airline's own, and has one itinerary.
LATE = {
    "flights.csv": """flight,origin,destination,departure,arrival,status,fleet
F1,AAA,BBB,08:00,09:00,mandatory,small
F2,BBB,AAA,09:20,10:20,mandatory,small
""",
    "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour,cost_per_aircraft\nsmall,2,100,30,3000,1000\n",
    "itineraries.csv": "itinerary,flights,fare,demand\nout,F1,200,80\nback,F2,200,80\n",
    "markets.csv": "market,share\nAAA-BBB,1\nBBB-AAA,1\n",
}
WEEK = {"case.toml": 'period = "week"\n'}
QUICK = ("--work-limit", 0.3, "--threads", 1)


def times_of_flights(plan):
    times = defaultdict(set)
    for row in plan:
        if row["fleet"]:
            times[(row["retimed_from"] or row["flight"]).partition("@")[0]].add(row["departure"])
    return times


@pytest.mark.parametrize(("files", "days"), [({}, 1), (WEEK, 7)])
def test_one_move_saves_an_aircraft(skyloom, write_case, read_table, tmp_path, files, days):
    out = tmp_path / "out"
    done = skyloom("solve", write_case(LATE | files), "--retime", 15, "--retime-flights", "F2", "--out", out)
    assert done.stdout.rstrip().endswith("retimed_case")
    summary = json.loads((out / "summary.json").read_text())
    assert (summary["status"], summary["gain"], summary["retimed"]) == ("optimal", 1000 * days, days)
    assert summary["bound"] == pytest.approx(summary["contribution"])
    (change,) = read_table(out / "changes.csv")
    assert [change[key] for key in ("flight", "days", "change", "today_departure", "departure")] == [
        *("F2", "1234567", "retimed", "09:20", "09:35")
    ]
    assert [row["flight"] for row in read_table(out / "retimed_case/flights.csv")] == ["F1", "F2", "F2+15"]
    again = skyloom.json("evaluate", out / "retimed_case", "--plan", out)
    assert (again["contribution"], again["gain"]) == (summary["contribution"], summary["gain"])


def test_a_flights_days_move_together(skyloom, write_case, read_table, tmp_path):
    # Monday's F2 has no slot but its own. Day by day, the others would leave at the hour that travellers like best.
    rule = "rule,count,origin,from,to,days,min\nslot,departures,BBB,09:20,09:21,1,1\n"
    markets = "market,share\nAAA-BBB,0.2\nBBB-AAA,0.2\n"
    case = write_case(LATE | WEEK | {"rules.csv": rule, "markets.csv": markets})
    skyloom("forecast", case, "--retime", 60, "--out", tmp_path / "copies")
    skyloom("solve", tmp_path / "copies", "--out", tmp_path / "apart", *QUICK)
    assert len(times_of_flights(read_table(tmp_path / "apart/plan.csv"))["F2"]) == 2
    skyloom("solve", case, "--retime", 60, "--out", tmp_path / "out", *QUICK)
    times = times_of_flights(read_table(tmp_path / "out/plan.csv"))
    assert (len(times["F1"]), times["F2"]) == (1, {"09:20"})


def test_a_case_that_only_retiming_can_fly(skyloom, write_case, tmp_path):
    case = write_case(LATE | {"fleets.csv": LATE["fleets.csv"].replace("small,2", "small,1")})
    assert skyloom.json("solve", case, "--retime", 5, "--out", tmp_path / "out")["retimed"] == 2
    assert skyloom.json("solve", case, "--retime", 4, "--out", tmp_path / "out", status=3)["status"] == "infeasible"


def test_a_retiming_is_one_change_of_a_step(skyloom, write_case, read_table, tmp_path):
    skyloom("solve", write_case(LATE), "--retime", 15, "--steps", 1, "--out", tmp_path / "out")
    (step,) = read_table(tmp_path / "out/steps.csv")
    columns = ("changes", "retimed", "dropped", "added", "also_in_plan", "gain")
    assert [step[column] for column in columns] == ["1", "1", "0", "0", "1", "1000"]


@pytest.mark.parametrize(("least", "retimed"), [(400, 1), (1001, 0)])
def test_a_move_must_earn_the_minimum_gain(skyloom, write_case, tmp_path, least, retimed):
    summary = skyloom.json("solve", write_case(LATE), "--retime", 15, "--min-gain", least, "--out", tmp_path / "out")
    assert (summary["retimed"], summary["bound"]) == (retimed, None)


def test_a_scenarios_move_stays(skyloom, write_case, read_table, tmp_path):
    (tmp_path / "s.toml").write_text('[[edit]]\nflights = { flight = "F1", shift = 5 }\n')
    options = ("--scenario", tmp_path / "s.toml", "--retime", 15, "--out", tmp_path / "out")
    assert skyloom.json("solve", write_case(LATE), *options)["gain"] == 1000
    assert times_of_flights(read_table(tmp_path / "out/plan.csv")) == {"F1": {"08:05"}, "F2": {"09:35"}}


@pytest.mark.parametrize("work", [0.02, 1])
def test_a_generated_week_with_everything_on(skyloom, read_table, tmp_path, work):
    case, out = tmp_path / "case", tmp_path / "out"
    skyloom("generate", "--flights", 24, "--seed", 2, "--cabins", "--week", "--out", case)
    airports = " ".join(row["airport"] for row in read_table(case / "airports.csv"))
    (case / "maintenance.csv").write_text(f"airport,every_days\n{airports},4\n")
    options = ("--retime", 20, "--steps", 7, "--spread", 0.2, "--propose", 2, "--work-limit", work, "--threads", 1)
    summary = skyloom.json("solve", case, "--out", out, *options)
    assert summary["expected"]["gain"] >= 0
    assert summary["status"] == "feasible"
    listed = [row["flight"] for row in read_table(case / "flights.csv")]  # A row for each time of a flight.
    for flight, times in times_of_flights(read_table(out / "plan.csv")).items():
        assert len(times) <= max(1, listed.count(flight))
    again = skyloom.json("evaluate", out / "retimed_case", "--plan", out, "--spread", 0)
    assert again["contribution"] == pytest.approx(summary["contribution"])
    assert again["today"]["contribution"] == pytest.approx(skyloom.json("evaluate", case)["contribution"])


def test_a_large_week_that_repeats_is_timed_as_a_day(skyloom, example_copy, read_table, tmp_path):
    with open(example_copy / "case.toml", "r+") as settings:
        text = settings.read()
        settings.seek(0)
        settings.write('period = "week"\n' + text)
    options = ("--retime", 15, "--work-limit", 1.5, "--threads", 1)
    summary = skyloom.json("solve", example_copy, "--out", tmp_path / "out", *options)
    assert summary["retimed"] > 0
    assert (summary["status"], summary["bound"]) == ("feasible", None)
    assert all(len(times) == 1 for times in times_of_flights(read_table(tmp_path / "out/plan.csv")).values())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--retime", 15, "--model", "asd"), "needs the model direct"),
        (("--retime", 15, "--evaluator", "true"), "cannot go with an evaluator"),
        (("--retime", 15, "--retime-flights", "F1@3"), "name F1, not F1@3"),
        (("--retime", 0), "out of range"),
        (("--retime-airports", "AAA"), "needs the minutes"),
    ],
)
def test_what_cannot_work_is_refused(skyloom, write_case, tmp_path, options, message):
    assert message in skyloom("solve", write_case(LATE | WEEK), *options, "--out", tmp_path / "out", status=2).stderr
    assert not (tmp_path / "out").exists()
