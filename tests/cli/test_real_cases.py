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
