"""Weekly cases through the command line. Every figure is worked in a comment, or comes from an independent scorer."""

import re
from pathlib import Path

import pytest

PAGE = (Path(__file__).resolve().parents[2] / "docs/how-to/week.md").read_text(encoding="utf-8")
FILES = dict(re.findall(r"^```\w+ (\S+)\n(.*?)^```", PAGE, re.DOTALL | re.MULTILINE))
WEEK = FILES | {"rules.csv": None}
# Oslo: 6 days of 2 * 140 * 100 - 12,000, and Saturday's 14,000 - 12,000. Faro: 2 days of 2 * 90 * 120 - 12,000.
OSLO, FARO = 6 * 16_000 + 2_000, 2 * 9_600
TODAY = OSLO + FARO
BEST = TODAY + 4_000
FLIGHTS = "flight,origin,destination,departure,arrival,days,status,fleet\n"


def test_the_manuals_week(skyloom, write_case, read_table, tmp_path):
    assert f"{TODAY:,}" in PAGE
    assert f"{BEST:,}" in PAGE
    summary = skyloom.json("solve", write_case(WEEK), "--out", tmp_path / "out")
    assert (summary["period"], summary["status"], summary["exceptions"]) == ("week", "optimal", 2)
    assert (summary["contribution"], summary["today"]["contribution"]) == (BEST, TODAY)
    plan = read_table(tmp_path / "out/plan.csv")
    assert {(row["flight"], row["day"]) for row in plan if row["decision"] != "kept"} == {
        ("101@6", "6"),
        ("102@6", "6"),
    }
    large = [row for row in read_table(tmp_path / "out/rotations.csv") if row["fleet"] == "large"]
    assert [row["flight"] for row in large] == [f"{name}@{day}" for day in "123457" for name in ("101", "102")]
    assert [(row["gain"], row["changes"]) for row in read_table(tmp_path / "out/change_groups.csv")] == [("4000", "2")]


@pytest.mark.parametrize(("penalty", "best"), [("2500", TODAY), ("", TODAY), ("1500", BEST)])
def test_exceptions_are_priced_or_forbidden(skyloom, write_case, tmp_path, penalty, best):
    case = write_case(WEEK | {"rules.csv": FILES["rules.csv"].replace("2500", penalty)})
    summary = skyloom.json("solve", case, "--out", tmp_path / "out")
    assert (summary["contribution"], summary["penalties"]) == (best, 3000 if best == BEST else 0)


@pytest.mark.parametrize(("penalty", "best"), [("1500", TODAY), ("", TODAY), ("500", TODAY + 2000)])
def test_a_lost_day_is_priced_or_forbidden(skyloom, write_case, read_table, tmp_path, penalty, best):
    # With fewer travellers, Saturday's round trip to Oslo sells 10,000 for 12,000. To drop it is two exceptions. The
    # other days are as before, so today earns 4,000 less, which the figures leave out.
    files = {
        "flights.csv": FILES["flights.csv"].replace("mandatory", "optional"),
        "case.toml": f"day_factors = [1, 1, 1, 1, 1, {50 / 140}, 1]\n",
        "rules.csv": f"rule,count,max,penalty\nf,exceptions,0,\nt,time_exceptions,0,\nd,day_exceptions,0,{penalty}\n",
    }
    summary = skyloom.json("solve", write_case(WEEK | files), "--out", tmp_path / "out")
    assert summary["contribution"] + 4000 == pytest.approx(best)
    counts = [row["count"] for row in read_table(tmp_path / "out/rule_outcomes.csv")]
    assert counts == ["0", "0", "2" if best > TODAY else "0"]
    assert summary["penalties"] == (1000 if best > TODAY else 0)


def test_all_five_models_plan_the_week(skyloom, write_case, read_table, tmp_path):
    skyloom("compare", write_case(WEEK), "--out", tmp_path / "out")
    assert [float(row["contribution"]) for row in read_table(tmp_path / "out/compare.csv")] == [TODAY] + 5 * [BEST]


@pytest.mark.parametrize(
    "saturday", ["101@6,small,\n102@6,small,\n", "101,small,6\n102,small,Sat\n", "101@6,small,6\n102@6,small,6\n"]
)
def test_a_dated_row_of_a_plan_wins_over_a_bare_one(skyloom, write_case, tmp_path, saturday):
    (tmp_path / "plan.csv").write_text(f"flight,fleet,day\n{saturday}101,large,\n102,large,\n201,small,\n202,small,\n")
    assert skyloom.json("evaluate", write_case(WEEK), "--plan", tmp_path / "plan.csv")["contribution"] == BEST


@pytest.mark.parametrize("days", ["25", ".2..5..", "0100100", "2,5", "tuesday;friday", "TuFr", "-T--F--", "X13467"])
def test_days_in_their_usual_spellings(skyloom, write_case, read_table, tmp_path, days):
    case = write_case(WEEK | {"flights.csv": WEEK["flights.csv"].replace("Tue Fri", f'"{days}"')})
    skyloom("evaluate", case, "--out", tmp_path / "out")
    assert [row["day"] for row in read_table(tmp_path / "out/plan.csv") if row["origin"] == "FAO"] == ["2", "5"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [("Tue Fri", "28", "not days of the week"), ("Sat,", "Fri Sat,", "both hold on Friday")],
)
def test_bad_days_are_refused(skyloom, write_case, old, new, message):
    case = write_case(WEEK | {"flights.csv": WEEK["flights.csv"].replace(old, new)})
    assert message in skyloom("check", case, status=2).stderr


@pytest.mark.parametrize(("date", "earned"), [("2026-06-09", 16_000 + 9_600), ("2026-06-13", 2_000)])
def test_one_date_of_a_weekly_timetable(skyloom, write_case, date, earned):
    case = write_case(WEEK | {"case.toml": f'{WEEK["case.toml"]}period = "day"\ndate = {date}\n'})
    summary = skyloom.json("evaluate", case)
    assert (summary["period"], summary["contribution"]) == ("day", earned)


@pytest.mark.parametrize(("date", "faro"), [("2026-06-07", 0), ("2026-06-08", FARO / 2), ("2026-06-21", FARO)])
def test_a_row_holds_only_between_its_dates(skyloom, write_case, date, faro):
    # Faro starts on Wednesday 10 June.
    lines = WEEK["flights.csv"].splitlines()
    dates = ["effective,discontinue", ",", ",", ",", "2026-06-10,", "10JUN26,2026-06-19"]
    flights = "".join(f"{line},{cells}\n" for line, cells in zip(lines, dates, strict=True))
    case = write_case(WEEK | {"flights.csv": flights, "case.toml": f"{WEEK['case.toml']}date = {date}\n"})
    assert skyloom.json("evaluate", case)["contribution"] == OSLO + faro


def test_a_week_comes_back_from_a_workbook(skyloom, write_case, tmp_path):
    rules = (
        "rule,count,max,days,per\none_fleet,exceptions,0,,\nhours,block_hours,99,Tue Fri,week\nslots,departures,9,67,\n"
    )
    skyloom("export", write_case(WEEK | {"rules.csv": rules}), "--out", tmp_path / "week.xlsx")
    summary = skyloom.json("evaluate", tmp_path / "week.xlsx")
    assert summary["contribution"] == TODAY
    counts = {rule["rule"]: rule["count"] for rule in summary["rules"]}
    assert counts == {"one_fleet": 0, "hours": 20, "slots@6": 2, "slots@7": 2}


def test_a_remedy_names_the_day(skyloom, write_case):
    rules = "rule,count,origin,from,to,max\nclosed,departures,AMS,09:00,11:00,0\n"
    assert "relax 1 rule (closed@6)" in skyloom("check", write_case(WEEK | {"rules.csv": rules}), status=3).stdout


def test_a_through_flight_and_its_travellers_run_from_sunday_into_monday(skyloom, write_case, read_table, tmp_path):
    flights = "flight,origin,destination,departure,arrival,days,fleet,next\n"
    flights += "A,AAA,BBB,22:00,23:50,37,small,B\nB,BBB,AAA,00:00,01:00,14,small,\n"
    case = write_case(
        {"flights.csv": flights, "itineraries.csv": "itinerary,market,flights,fare,demand\nP,M,A B,9,9\n"}
    )
    assert skyloom.json("evaluate", case, "--out", tmp_path / "out")["aircraft"]["small"] == 1
    assert [row["flights"] for row in read_table(tmp_path / "out/itineraries.csv")] == ["A@3 B@4", "A@7 B@1"]


@pytest.mark.parametrize("model", ["direct", "ifam"])
def test_positioning_flights_offer_no_seats_and_go_without_a_change(skyloom, write_case, read_table, tmp_path, model):
    flights = FLIGHTS.replace("\n", ",kind\n") + "F1,AAA,BBB,08:00,09:00,1,,small,\nF2,BBB,AAA,10:00,11:00,1,,small,\n"
    flights += "F3,AAA,BBB,08:00,09:00,2,,small,positioning\nF4,BBB,AAA,10:00,11:00,2,,small,positioning\n"
    itineraries = "itinerary,flights,fare,demand\nout,F1,200,50\nback,F2,200,50\n"
    case = write_case({"flights.csv": flights, "itineraries.csv": itineraries})
    summary = skyloom.json("solve", case, "--max-changes", 0, "--model", model, "--out", tmp_path / "out")
    assert (summary["gain"], summary["today"]["load_factor"]) == (6000, 0.5)
    assert set(summary["changes"].values()) == {0}
    assert [row["changes"] for row in read_table(tmp_path / "out/change_groups.csv")] == ["0"]
    selling = write_case({"flights.csv": flights}, "selling")
    assert "carries nobody" in skyloom("check", selling, status=2).stderr


@pytest.mark.parametrize(
    ("rival", "span", "written", "demands"),
    [
        # 6.5 days of 100 travellers choose among our two flights, the rival's one and 6.5 outside options of 0.1.
        ("3", "", "week", [650 / 3.65] * 2),
        # On each of our days, 100 choose among our flight, the outside option and any rival's flight.
        ("daily", "", "day", [100 / 2.1] * 2),
        ("2", "day", "day", [100 / 2.1, 100 / 1.1]),
    ],
)
def test_the_forecast_settles_the_span(skyloom, write_case, read_table, tmp_path, rival, span, written, demands):
    files = {
        "itineraries.csv": None,
        "markets.csv": f"market,size,fare,span\nAMS-FAO,100,120,{span}\nAMS-OSL,110,100,\n",
        "competitors.csv": f"airline,origin,destination,departure,arrival,days\nXX,AMS,FAO,12:00,15:00,{rival}\n",
    }
    skyloom("forecast", write_case(WEEK | files), "--out", tmp_path / "case2")
    markets = read_table(tmp_path / "case2/markets.csv")
    assert {(row["market"], row["span"]) for row in markets} == {("AMS-FAO", written), ("AMS-OSL", "day")}
    skyloom("evaluate", tmp_path / "case2", "--out", tmp_path / "out")
    sold = read_table(tmp_path / "out/itineraries.csv")
    assert [float(row["demand"]) for row in sold if "FAO" in row["market"]] == pytest.approx(demands, abs=1e-4)
    assert [float(row["demand"]) for row in sold if "OSL" in row["market"]] == [100] * 5 + [50, 100]


def test_a_retimed_copy_may_leave_on_the_next_day(skyloom, write_case, read_table, tmp_path):
    files = {
        "flights.csv": FLIGHTS + "F1,AAA,BBB,23:50,00:50,7,,small\nF2,BBB,AAA,10:00,11:00,1,,small\n",
        "itineraries.csv": "itinerary,flights,fare,demand\nout,F1,200,50\nback,F2,200,50\n",
        "markets.csv": "market,share\nAAA-BBB,0.5\nBBB-AAA,0.5\n",
        "case.toml": "day_factors = [1, 1, 1, 1, 1, 1, 1.5]\n[qsi]\nnight = 1\n",
    }
    skyloom("forecast", write_case(files), "--retime", 15, "--out", tmp_path / "retimed")
    (tmp_path / "plan.csv").write_text("flight,fleet\nF1+15@1,small\nF2,small\n")
    for plan in ([], ["--plan", tmp_path / "plan.csv"]):
        summary = skyloom.json("evaluate", tmp_path / "retimed", *plan)
        assert summary["flyable"]
        assert summary["revenue"] == pytest.approx((75 + 50) * 200)


def test_a_generated_week_is_believable_and_flyable(skyloom, read_table, tmp_path):
    case = tmp_path / "week"
    skyloom("generate", "--flights", 61, "--seed", 1, "--week", "--out", case)
    flights = read_table(case / "flights.csv")
    assert len({row["flight"] for row in flights}) == 61
    assert {"1234567", "12345.7", "123456.", ".....6."} <= {row["days"] for row in flights}
    assert len({(row["flight"], row["departure"]) for row in flights}) > 61
    assert {row["span"] for row in read_table(case / "markets.csv")} == {"day", "week"}
    today = skyloom.json("evaluate", case)
    assert today["flyable"]
    assert today["load_factor"] > 0.65
    assert 0 < today["contribution"] < today["revenue"] / 2


def test_an_independent_scorer_agrees_on_a_generated_week(skyloom, referee, tmp_path):
    skyloom("generate", "--flights", 41, "--seed", 7, "--week", "--out", tmp_path / "week")
    summary, verdict = skyloom.json("evaluate", tmp_path / "week"), referee(tmp_path / "week")
    assert summary["contribution"] == pytest.approx(verdict["contribution"], abs=0.01)
    assert (summary["aircraft"], summary["exceptions"]) == (verdict["aircraft"], verdict["exceptions"])
