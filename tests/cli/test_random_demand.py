"""Expected figures against closed forms, and plans for random demand."""

import math
from statistics import NormalDist

import pytest

ROUND_TRIP = {
    "flights.csv": "flight,origin,destination,departure,arrival,fleet\n"
    "F1,AAA,BBB,08:00,09:00,small\nF2,BBB,AAA,10:00,11:00,small\n",
    "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour\nsmall,1,100,30,3000\nlarge,1,150,30,3400\n",
    "itineraries.csv": "itinerary,flights,fare,demand\nout,F1,200,95\n",
    "case.toml": "[demand]\nspread = 0.3\ncorrelation = 1\n",
}


def lognormal_spill(mean, spread, seats):
    """E max(D - seats, 0), by the formula of Black and Scholes."""
    sigma = math.sqrt(math.log1p(spread**2))
    d = math.log(mean / seats) / sigma + sigma / 2
    return mean * NormalDist().cdf(d) - seats * NormalDist().cdf(d - sigma)


@pytest.mark.parametrize(("correlation", "most_error"), [(1, 0.01), (0, 0.06)])
def test_expected_spill_is_the_closed_form(skyloom, write_case, read_table, tmp_path, correlation, most_error):
    summary = skyloom.json("evaluate", write_case(ROUND_TRIP), "--correlation", correlation, "--out", tmp_path / "r")
    expected, spill = summary["expected"], lognormal_spill(95, 0.3, 100)
    error = expected["standard_error"]
    assert 0 < error < most_error * 200 * spill
    assert expected["spilled"] == pytest.approx(spill, rel=3 * most_error)
    assert expected["contribution"] == pytest.approx(200 * (95 - spill) - 6000, abs=3 * error)
    assert expected["load_factor"] == pytest.approx((95 - spill) / 200, abs=3 * error / 200**2)
    assert (summary["contribution"], summary["spill"]) == (200 * 95 - 6000, 0)
    assert expected["today"]["contribution"] == expected["contribution"]
    for table, column in (("plan", "spill"), ("itineraries", "spilled"), ("markets", "spilled")):
        row = read_table(tmp_path / f"r/{table}.csv")[0]
        assert float(row[f"expected_{column}"]) == pytest.approx(expected["spilled"], abs=1e-4)


def test_solve_pays_for_seats_that_only_random_demand_fills(skyloom, write_case, tmp_path):
    # The large aircraft costs 800 more, and saves 200 * (9.0 - 0.9) of expected spill.
    case = write_case(ROUND_TRIP)
    summary = skyloom.json("solve", case, "--out", tmp_path / "r")
    expected = summary["expected"]
    gain = 200 * (lognormal_spill(95, 0.3, 100) - lognormal_spill(95, 0.3, 150)) - 800
    assert summary["aircraft"] == {"small": 0, "large": 1}
    assert (summary["gain"], summary["status"], summary["bound"]) == (-800, "feasible", 13000)
    assert expected["gain"] == pytest.approx(gain, abs=3 * expected["gain_standard_error"])
    assert expected["search"]["samples"] > 1
    assert "Expected each day" in skyloom("solve", case, "--out", tmp_path / "r").stdout

    for_mean = skyloom.json("solve", case, "--out", tmp_path / "r", "--spread", 0)
    assert (for_mean["aircraft"]["small"], for_mean["status"], for_mean["expected"]) == (1, "optimal", None)
    assert skyloom.json("solve", case, "--out", tmp_path / "r", "--max-changes", 1)["aircraft"]["small"] == 1


def test_the_papers_models_plan_for_the_mean_and_are_scored_alike(skyloom, write_case, read_table, tmp_path):
    skyloom("compare", write_case(ROUND_TRIP), "--out", tmp_path / "r")
    rows = {row["model"]: float(row["expected_contribution"]) for row in read_table(tmp_path / "r/compare.csv")}
    assert {rows[model] for model in ("fam", "ifam", "asd", "isd")} == {rows["today"]}
    assert rows["direct"] > rows["today"] + 700


def test_a_week_is_planned_day_by_day(skyloom, write_case, read_table, tmp_path):
    # Half the demand leaves the small aircraft nearly nothing to spill.
    settings = 'period = "week"\nday_factors = [1, 1, 1, 1, 1, 0.5, 0.5]\n' + ROUND_TRIP["case.toml"]
    skyloom("solve", write_case(ROUND_TRIP | {"case.toml": settings}), "--out", tmp_path / "r")
    plan = {row["flight"]: row["fleet"] for row in read_table(tmp_path / "r/plan.csv")}
    assert [plan[f"F1@{day}"] for day in range(1, 8)] == ["large"] * 5 + ["small"] * 2


def test_a_markets_own_spread_wins(skyloom, write_case):
    case = write_case(ROUND_TRIP | {"markets.csv": "market,spread\nAAA-BBB,0.1\n"})
    summary = skyloom.json("evaluate", case, "--spread", 0.5)
    assert summary["expected"]["spilled"] == pytest.approx(lognormal_spill(95, 0.1, 100), rel=0.03)
    assert "keep it" in summary["notes"][0]
    assert skyloom.json("evaluate", case, "--spread", 0)["expected"] is None


def test_samples_take_the_cases_spread_and_give_the_expected_figures(skyloom, write_case):
    case = write_case(ROUND_TRIP)
    summary = skyloom.json("evaluate", case, "--samples", 30)
    assert (summary["risk"]["spread"], summary["risk"]["correlation"], summary["expected"]["draws"]) == (0.3, 1, 30)
    risk = skyloom.json("evaluate", case, "--samples", 30, "--spread", 0.2, "--correlation", 0)["risk"]
    assert (risk["spread"], risk["correlation"]) == (0.2, 0)


def test_the_draws_do_not_depend_on_the_threads(skyloom, write_case):
    case = write_case()
    one, three = (skyloom.json("evaluate", case, "--spread", 0.3, "--threads", n)["expected"] for n in (1, 3))
    assert one == three


def test_a_workbook_keeps_the_spread(skyloom, write_case, tmp_path):
    case = write_case(ROUND_TRIP | {"markets.csv": "market,spread\nAAA-BBB,0.1\n"})
    skyloom("export", case, "--out", tmp_path / "case.xlsx")
    assert skyloom.json("evaluate", tmp_path / "case.xlsx")["expected"] == skyloom.json("evaluate", case)["expected"]


@pytest.mark.parametrize(
    ("files", "options", "message"),
    [
        ({"case.toml": "[demand]\nspread = 25\n"}, [], "'demand.spread' must be a finite number from 0 to 2"),
        ({"markets.csv": "market,spread\nAAA-BBB,-1\n"}, [], "is negative"),
        ({}, ["--spread", 25], "20% is 0.2"),
        ({}, ["--correlation", 1.5], "from 0 to 1"),
    ],
)
def test_bad_settings_are_refused(skyloom, write_case, tmp_path, files, options, message):
    done = skyloom("solve", write_case(ROUND_TRIP | files), "--out", tmp_path / "r", *options, status=2)
    assert message in done.stderr.replace('"', "'")


def test_a_spread_outside_its_table_gets_a_warning(skyloom, write_case):
    assert "[demand]" in skyloom("evaluate", write_case({"case.toml": "spread = 0.2\n"})).stderr


def test_expected_agrees_with_the_independent_scorer(skyloom, referee, tmp_path):
    skyloom("generate", "--flights", 20, "--cabins", "--spread", 0.25, "--correlation", 0.15, "--out", tmp_path / "c")
    ours = skyloom.json("evaluate", tmp_path / "c")["expected"]
    theirs = referee(tmp_path / "c", "--samples", 200, "--spread", 0.25, "--correlation", 0.15)
    error = math.hypot(ours["standard_error"], theirs["standard_error"])
    assert ours["contribution"] == pytest.approx(theirs["expected"], abs=3 * error)
    assert theirs["contribution"] - theirs["expected"] > 6 * error
