"""`calibrate`, and the commands that calibrate a case themselves."""

import datetime
import json
import math
import random
import re
import statistics

import pytest

LOADS = "flight,passengers\nF1,70\nF2,60\nF3,120\nF4,50\n"
MONDAY = datetime.date(2026, 6, 1)
HOURLY = [("M", "09:00,10:00", 60), ("E", "15:00,16:00", 30)]


@pytest.fixture
def calibrated(skyloom, write_case, tmp_path):
    """Calibrates the shuttle with this traffic. Gives the new case, the summary and the warnings."""

    def run(traffic, files=None, name="fitted"):
        case = write_case({"traffic.csv": traffic} | (files or {}), name=f"{name}-from")
        done = skyloom("calibrate", case, "--out", tmp_path / name, "--json")
        return tmp_path / name, json.loads(done.stdout), done.stderr

    return run


@pytest.fixture
def loads(skyloom, read_table, tmp_path):
    def of(case, column="passengers"):
        skyloom("evaluate", case, "--out", tmp_path / "today")
        return {row["flight"]: float(row[column]) for row in read_table(tmp_path / "today/plan.csv")}

    return of


def shuttles(count, days=None):
    """Round trips from HUB, each on an aircraft of 100 seats."""
    rows = [
        f"{name},{ends},{times},A" + (f",{days}" if days else "")
        for n in range(count)
        for name, ends, times in [(f"O{n}", f"HUB,S{n}", "08:00,09:00"), (f"B{n}", f"S{n},HUB", "10:00,11:00")]
    ]
    header = "flight,origin,destination,departure,arrival,fleet" + (",days" if days else "")
    return {
        "flights.csv": "\n".join([header, *rows]) + "\n",
        "fleets.csv": f"fleet,aircraft,seats,turn_minutes,cost_per_hour\nA,{count},100,30,3000\n",
        "itineraries.csv": None,
    }


def drawn_log(means, dates, spread, correlation=0.0, factors=(1,) * 7):
    dice = random.Random(1)
    variance = math.log1p(spread**2)
    rows = ["flight,date,passengers"]
    for day in range(dates):
        common = dice.gauss(0, math.sqrt(variance * correlation))
        for flight, mean in means.items():
            luck = math.exp(common + dice.gauss(0, math.sqrt(variance * (1 - correlation))) - variance / 2)
            sold = min(100, round(mean * factors[day % 7] * luck))
            rows.append(f"{flight},{MONDAY + datetime.timedelta(day)},{sold}")
    return "\n".join(rows) + "\n"


def test_today_carries_the_traffic_afterwards(calibrated, loads, read_table):
    case, summary, warnings = calibrated(LOADS)
    assert warnings == ""
    assert loads(case) == pytest.approx({"F1": 70, "F2": 60, "F3": 120, "F4": 50}, rel=0.01)
    # Before, it carried 100, 90, 80 and 80: 30 + 30 + 40 + 30 wrong, of 300.
    assert summary["fit"]["before"]["by_row"] == pytest.approx(130 / 300, abs=0.002)
    assert summary["fit"]["error"]["by_row"] < 0.01
    rows = read_table(case / "fit.csv")
    assert [float(row["observed"]) for row in rows] == [70, 60, 120, 50]
    assert [float(row["before"]) for row in rows] == pytest.approx([100, 90, 80, 80], abs=0.2)
    assert (case / "report.html").is_file()


def test_a_known_demand_is_recovered_from_censored_draws(calibrated, read_table):
    means = {f"{way}{n}": 60 + 6 * n for n in range(10) for way in "OB"}
    log = drawn_log(means, 140, spread=0.3, correlation=0.2)
    case, summary, _ = calibrated(log, shuttles(10))
    found = {row["flights"]: float(row["demand"]) for row in read_table(case / "itineraries.csv")}
    # The mean of 140 draws has an error of 2.5%, and more where most are cut off.
    assert found == pytest.approx(means, rel=0.1)
    fullest = [flight for flight, mean in means.items() if mean > 100]
    sold = [float(row["passengers"]) for row in read_table(case / "traffic.csv") if row["flight"] in fullest]
    assert statistics.mean(sold) < 0.88 * 108
    assert statistics.mean(found[flight] for flight in fullest) == pytest.approx(108, rel=0.04)
    assert summary["fit"]["spread"] == pytest.approx(0.3, abs=0.02)
    assert summary["fit"]["correlation"] == pytest.approx(0.2, abs=0.07)
    assert summary["fit"]["held_out_dates"] == 35
    assert summary["fit"]["error"]["by_row"] < summary["fit"]["held_out"]["by_row"] < 0.08


def test_a_week_learns_its_day_factors(calibrated):
    factors = (1.2, 0.9, 0.9, 1.0, 1.3, 0.7, 1.0)
    log = drawn_log({f"{way}{n}": 70 for n in range(6) for way in "OB"}, 56, spread=0.15, factors=factors)
    _, summary, _ = calibrated(log, shuttles(6, "1234567"))
    assert summary["fit"]["day_factors"] == pytest.approx(factors, abs=0.06)


def test_a_flight_that_is_always_full_is_capped_and_named(calibrated, read_table):
    files = shuttles(1) | {"case.toml": "[demand]\nspread = 0.4\n"}
    case, summary, _ = calibrated("flight,passengers\nO0,100\nB0,50\n", files)
    assert 110 < max(float(row["demand"]) for row in read_table(case / "itineraries.csv")) <= 150.001
    assert [row["flight"] for row in read_table(case / "fit.csv") if row["full"]] == ["O0"]
    assert "full_flights" in summary["guesses"]


def test_the_seats_of_the_day_are_what_cut_off_its_sales(calibrated, read_table):
    # Half of the dates had 50 seats, and were full. The others show the demand, which is 80.
    rows = [f"O0,{MONDAY + datetime.timedelta(day)},{'50,50' if day % 2 else '80,100'}" for day in range(12)]
    case, _, _ = calibrated("\n".join(["flight,date,passengers,seats", *rows]), shuttles(1))
    found = {row["flights"]: float(row["demand"]) for row in read_table(case / "itineraries.csv")}
    assert found["O0"] == pytest.approx(80, rel=0.03)


def test_segments_totals_and_markets(calibrated, loads, read_table):
    traffic = """origin,destination,level,from,to,passengers,share,fare
AAA,BBB,segment,2026-06-01,2026-06-10,1500,,
BBB,AAA,market,,,119,25%,300
"""
    case, _, _ = calibrated(traffic)
    carried = loads(case)
    assert carried["F1"] + carried["F3"] == pytest.approx(150, rel=0.01)
    assert carried["F2"] + carried["F4"] == pytest.approx(119, rel=0.01)
    assert carried["F2"] / carried["F4"] == pytest.approx(90 / 80, rel=0.03)
    assert {row["market"]: row["share"] for row in read_table(case / "markets.csv")}["BBB-AAA"] == "0.25"
    revenue = loads(case, "revenue")
    assert revenue["F2"] + revenue["F4"] == pytest.approx(119 * 300, rel=0.01)


def test_a_share_of_a_known_size_gives_the_passengers(calibrated, loads, read_table):
    files = {"itineraries.csv": None, "markets.csv": "market,size,fare\nAAA-BBB,200,100\nBBB-AAA,200,100\n"}
    case, _, _ = calibrated("origin,destination,level,share\nAAA,BBB,market,0.6\nBBB,AAA,market,0.5\n", files)
    carried = loads(case)
    assert [carried["F1"] + carried["F3"], carried["F2"] + carried["F4"]] == pytest.approx([120, 100], rel=0.01)
    assert [float(row["size"]) for row in read_table(case / "markets.csv")] == pytest.approx([200, 200], rel=0.01)


def test_passengers_by_market_alone_give_connections(calibrated, loads):
    files = shuttles(2)
    files["flights.csv"] = files["flights.csv"].replace("S1,08:00,09:00", "S1,12:00,13:00")
    files["flights.csv"] = files["flights.csv"].replace("S1,HUB,10:00,11:00", "S1,HUB,14:00,15:00")
    traffic = "origin,destination,level,passengers\nS0,S1,market,20\nS0,HUB,market,50\nHUB,S1,market,30\n"
    carried = loads(calibrated(traffic, files)[0])
    assert [carried["B0"], carried["O1"]] == pytest.approx([70, 50], rel=0.02)


def test_cabins_are_fitted_apart_or_added_up(calibrated, skyloom, loads):
    traffic = "flight,cabin,passengers\nO0,J,6\nO0,Y,70\nB0,J,3\nB0,Y,40\n"
    case, _, _ = calibrated(traffic, shuttles(1) | {"cabins.csv": "fleet,cabin,seats\nA,J,10\nA,Y,90\n"})
    cabins = skyloom.json("evaluate", case)["cabins"]
    assert [cabins["J"]["passengers"], cabins["Y"]["passengers"]] == pytest.approx([9, 110], rel=0.02)
    assert loads(calibrated(traffic, shuttles(1), "one")[0]) == pytest.approx({"O0": 76, "B0": 43}, rel=0.01)


def test_a_candidate_takes_the_factors_of_its_route(calibrated, write_case, read_table):
    base = write_case(name="base")
    files = {
        "flights.csv": (base / "flights.csv").read_text() + "F5,AAA,BBB,18:00,19:00,candidate,\n",
        "itineraries.csv": (base / "itineraries.csv").read_text() + "evening,F5,100,80\n",
    }
    case, _, _ = calibrated("flight,passengers\nF1,60\nF3,40\nF2,90\nF4,80\n", files)
    # The route's flights carry half of their forecast, and the way back all of it.
    assert 40 < {row["itinerary"]: float(row["demand"]) for row in read_table(case / "itineraries.csv")}["evening"] < 52


def test_loads_are_enough_and_every_guess_is_named(skyloom, write_case, tmp_path):
    toml = '[guesses]\ncosts = "The costs are made up."\n'
    case = write_case({"itineraries.csv": None, "traffic.csv": LOADS, "case.toml": toml})
    done = skyloom("solve", case, "--out", tmp_path / "result")
    summary = json.loads((tmp_path / "result/summary.json").read_text())
    assert summary["flyable"]
    assert summary["today"]["passengers"] == pytest.approx(300, rel=0.01)
    assert set(summary["guesses"]) == {"connections", "costs", "fares", "shares"}
    assert all(guess in done.stdout for guess in summary["guesses"].values())
    assert "reproduces the traffic within" in done.stdout
    assert (tmp_path / "result/fit.csv").is_file()


def test_edits_start_from_the_calibrated_demand(skyloom, write_case, tmp_path):
    case = write_case({"itineraries.csv": None, "traffic.csv": LOADS})
    edits = tmp_path / "edits.toml"
    edits.write_text('[[edit]]\ndemand = 0.5\n[[edit]]\nflights = { flight = "F2", set = { status = "optional" } }\n')
    summary = skyloom.json("evaluate", case, "--scenario", edits)
    assert summary["passengers"] == pytest.approx(150, rel=0.01)
    assert summary["fit"]["error"]["bias"] == pytest.approx(-0.5, abs=0.01)


def test_every_result_says_whether_its_demand_was_tested(skyloom, write_case):
    untested = write_case()
    assert skyloom.json("evaluate", untested)["fit"] is None
    assert "has not been tested" in skyloom("evaluate", untested).stdout
    tested = write_case({"traffic.csv": LOADS}, name="tested")
    for command in (["evaluate", tested], ["diff", tested, "today", "today", "--names", "a,b"]):
        fit = skyloom.json(*command)["fit"]
        assert not fit["calibrated"]
        assert fit["error"]["by_row"] == pytest.approx(130 / 300, abs=0.002)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("F9,,,,50", "no flight 'F9'"),
        (",AAA,CCC,segment,50", "no flight from AAA to CCC"),
        (",AAA,BBB,segment,100", "contradict the rows of its flights, which add up to 190"),
        (",BBB,AAA,market,200", "contradict the rows of its flights, which add up to 110"),
        (",BBB,AAA,market,9000", "no demand puts 9000 passengers in 250 seats"),
    ],
)
def test_a_row_that_cannot_hold_is_reported_and_moves_nothing(calibrated, loads, skyloom, row, cause):
    sound = "flight,origin,destination,level,passengers\nF1,,,,70\nF2,,,,60\nF3,,,,120\nF4,,,,50\n"
    case, summary, warnings = calibrated(sound + row + "\n")
    assert cause in warnings
    assert "row 6" in warnings
    assert summary["fit"]["unused"] == 1
    assert loads(case) == pytest.approx({"F1": 70, "F2": 60, "F3": 120, "F4": 50}, rel=0.01)
    checked = skyloom("check", case)
    assert cause in checked.stdout + checked.stderr


def test_loads_that_no_demand_explains_are_reported(calibrated, read_table):
    # Everybody on F1 goes on by F2, so the two cannot differ.
    files = {"itineraries.csv": "itinerary,market,flights,fare,demand\nboth,M,F1 F2,200,50\nlate,L,F3,100,80\n"}
    case, _, warnings = calibrated("flight,passengers\nF1,95\nF2,20\nF3,80\nF4,60\n", files)
    assert "no likely demand gives both" in warnings
    assert 19 < float(read_table(case / "itineraries.csv")[0]["demand"]) < 96


@pytest.mark.parametrize(
    ("traffic", "message"),
    [
        (None, "has no traffic.csv"),
        ("flight,passengers\nF1,2100\nF2,1800\nF3,90\n", "more passengers than seats"),
        ("flight,passengers\nF8,10\n", "none of its rows can be used"),
        ("flight,passengers\nF1,70\nF1,20\n", "row 2 is about the same thing"),
        ("flight,passengers\nF1,70%\n", "is a percentage"),
        ("flight,passengers\nF1,-7\n", "is negative"),
        ("flight,date,passengers\nF1,01/02/2026,70\n", "is ambiguous"),
        ("flight,from,passengers\nF1,2026-01-02,70\n", "needs both its dates"),
        ("origin,destination,passengers\nAAA,BBB,70\n", "a level: segment"),
        ("from,to,level,passengers\nAAA,BBB,segment,70\n", "put airports under origin and destination"),
        ("flight,passengers,share\nF1,70,0.5\n", "only a row whose level is market has a share"),
    ],
)
def test_bad_traffic_is_refused(skyloom, write_case, tmp_path, traffic, message):
    done = skyloom("calibrate", write_case({"traffic.csv": traffic}), "--out", tmp_path / "out", status=2)
    assert message in done.stderr
    assert not (tmp_path / "out").exists()


def test_traffic_as_people_save_it_and_through_a_workbook(calibrated, skyloom, tmp_path):
    plain, _, _ = calibrated("flight,date,passengers\nF1,2026-06-02,70.5\nF1,2026-06-13,60\n")
    saved = "\ufeffLoads in June\r\nFlight No;Date;Pax\r\nF1;02/06/2026;70,5\r\nF1;13/06/2026;60\r\n"
    other, _, _ = calibrated(saved, name="saved")
    assert (other / "traffic.csv").read_text() == (plain / "traffic.csv").read_text()
    guessed, summary, _ = calibrated(saved, {"itineraries.csv": None}, "guessed")
    skyloom("export", guessed, "--out", tmp_path / "case.xlsx")
    from_workbook = skyloom.json("evaluate", tmp_path / "case.xlsx")
    assert from_workbook["fit"] == skyloom.json("evaluate", guessed)["fit"]
    assert from_workbook["guesses"] == summary["guesses"] != {}


def test_the_threads_change_nothing(skyloom, write_case, tmp_path):
    case = write_case({"traffic.csv": LOADS, "case.toml": "[demand]\nspread = 0.3\n"})
    for threads in (1, 3):
        skyloom("calibrate", case, "--out", tmp_path / str(threads), "--threads", threads)
    assert (tmp_path / "1/itineraries.csv").read_text() == (tmp_path / "3/itineraries.csv").read_text()


def test_a_few_dates_of_full_flights_do_not_inflate_the_spread(calibrated):
    # Half of the departures are full, and each flight has only four.
    log = drawn_log({f"{way}{n}": 103 for n in range(400) for way in "OB"}, 4, spread=0.25)
    _, summary, _ = calibrated(log, shuttles(400))
    assert summary["fit"]["spread"] == pytest.approx(0.25, abs=0.03)


def test_a_moved_flight_takes_the_demand_of_its_new_hour(skyloom, calibrated, tmp_path):
    # On twenty routes, the flight at 09:00 carries 60 and the one at 15:00 carries 30.
    legs = [(f"{name}{n}", f"HUB,S{n},{times}", load) for n in range(20) for name, times, load in HOURLY]
    files = shuttles(40)
    files["flights.csv"] = "flight,origin,destination,departure,arrival,fleet\n" + "".join(
        f"{name},{leg},A\n" for name, leg, _ in legs
    )
    case, _, _ = calibrated("flight,passengers\n" + "".join(f"{name},{load}\n" for name, _, load in legs), files)
    hours = dict(re.findall(r'"hour_(\d+)" = ([\d.]+)', (case / "case.toml").read_text()))
    # The pull to 1 weighs as one flight, against 20 * (1/2 + 1/2): the ratio is 2 ** (20 / 21).
    assert float(hours["9"]) / float(hours["15"]) == pytest.approx(2 ** (20 / 21), rel=0.05)
    (tmp_path / "moved.toml").write_text('[[edit]]\nflights = { flight = "M0", shift = 300 }\n')
    assert skyloom.json("evaluate", case, "--scenario", tmp_path / "moved.toml", status=None)["gain"] < 0
