"""`forecast`, `forecast --retime` and `generate`, through the files that they write."""

import pytest

SIZES = {"itineraries.csv": None, "markets.csv": "market,origin,destination,size,fare\nAAA-BBB,AAA,BBB,310,200\n"}
RIVAL = {"competitors.csv": "airline,origin,destination,departure,arrival\nXX,AAA,BBB,12:00,13:00\n"}


def test_forecast_shares_a_market_with_a_rival(skyloom, write_case, read_table, tmp_path):
    skyloom("forecast", write_case(SIZES | RIVAL), "--out", tmp_path / "out")
    # Two nonstops of ours, one of the rival's and an outside option of 0.1 share 310 travellers.
    demand = {row["flights"]: float(row["demand"]) for row in read_table(tmp_path / "out/itineraries.csv")}
    assert demand == pytest.approx({"F1": 100, "F3": 100})
    assert skyloom.json("evaluate", tmp_path / "out")["revenue"] == pytest.approx(200 * 200)


def test_an_unknown_weight_is_refused(skyloom, write_case, tmp_path):
    case = write_case(SIZES | {"case.toml": "[qsi]\nonestop = 0.2\n"})
    assert "onestop" in skyloom("forecast", case, "--out", tmp_path / "out", status=2).stderr
    assert not (tmp_path / "out/flights.csv").exists()


def test_retiming_leaves_todays_earnings_alone(skyloom, example, read_table, tmp_path):
    skyloom("forecast", example, "--retime", "15", "--out", tmp_path / "out")
    assert len(read_table(tmp_path / "out/flights.csv")) == 3 * len(read_table(example / "flights.csv"))
    before, after = (skyloom.json("evaluate", case)["contribution"] for case in (example, tmp_path / "out"))
    assert after == pytest.approx(before, rel=1e-9)


def test_the_example_is_what_generate_makes(skyloom, root, read_table, tmp_path):
    skyloom("generate", "--flights", 200, "--seed", 1, "--out", tmp_path / "out")
    for table in ("flights.csv", "fleets.csv", "airports.csv", "markets.csv", "itineraries.csv"):
        assert read_table(tmp_path / "out" / table) == read_table(root / "examples/hub200" / table)


def test_an_independent_scorer_agrees_on_a_generated_airline(skyloom, referee, tmp_path):
    skyloom("generate", "--flights", 151, "--seed", 7, "--out", tmp_path / "out")
    verdict = referee(tmp_path / "out")
    assert verdict["flyable"]
    assert skyloom.json("evaluate", tmp_path / "out")["contribution"] == pytest.approx(
        verdict["contribution"], abs=0.01
    )
