"""`evaluate` against an independent scorer, on real airlines."""

import pytest


@pytest.mark.parametrize(
    "name",
    ["choice815", "base1000", "cabins1000", "amadeus1278", "hub1992", "hub2056", "mesh3480", "tunis525", "week6035"],
)
def test_evaluate_agrees_with_the_independent_scorer(skyloom, real_cases, referee, name):
    case, plan = real_cases / name, real_cases.parent / f"plans/{name}.csv"
    expected = referee(case, plan)
    # The short limit spares only the gains of the change groups: the score is always exact.
    summary = skyloom.json("evaluate", case, "--plan", plan, "--time-limit", 0.1)
    for figure in ("contribution", "revenue", "cost"):
        assert summary[figure] == pytest.approx(expected[figure], rel=1e-6)
    for fact in ("flyable", "flights_flown", "aircraft"):
        assert summary[fact] == expected[fact]
    assert summary["exceptions"] == expected.get("exceptions", 0)


def test_a_real_fleeting_that_does_not_balance_is_not_flyable(skyloom, real_cases):
    assert "balance" in skyloom("evaluate", real_cases / "amadeus1278", status=3).stdout


def test_a_real_week_with_one_fleet_for_each_flight_is_proven(skyloom, real_cases, referee, tmp_path):
    case = real_cases / "tap1370"
    optimum = referee(case, real_cases.parent / "plans/tap1370.csv")["contribution"]
    summary = skyloom.json("solve", case, "--out", tmp_path / "out", "--work-limit", 10, "--threads", 1)
    assert (summary["status"], summary["exceptions"]) == ("optimal", 0)
    assert summary["contribution"] == pytest.approx(optimum, rel=1e-4)
