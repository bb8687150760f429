"""Cabins and random demand from Python and in studies. Today the shuttle of tests/conftest.py earns 38,000."""

import pandas as pd
import pytest

import skyloom
from skyloom._study.edits import edited
from skyloom._study.scenarios import read_study


def test_a_spread_comes_from_the_case_or_the_call(write_case):
    plain = skyloom.Case.read(write_case())
    random = plain.replace(settings={"demand": {"spread": 0.2}})
    assert random.settings["demand"] == {"spread": 0.2}
    assert skyloom.evaluate(plain).expected_contribution is None
    assert skyloom.evaluate(random, spread=0).expected_contribution is None
    expected = skyloom.evaluate(random).expected_contribution
    assert skyloom.evaluate(plain, spread=0.2).expected_contribution == expected < 38000
    assert skyloom.solve(plain, spread=0.2).summary["expected"]["search"]["samples"] > 1
    assert "expected_contribution" in skyloom.compare(plain, "fam", spread=0.2, correlation=0.5).table


def test_the_draws_are_around_an_evaluators_demand(write_case):
    result = skyloom.solve(write_case(), spread=0.1, evaluator=lambda plan: {"out": 10})
    assert result.expected_contribution == pytest.approx(10 * 200 - 6000, abs=5)
    assert "mean demand" in result.summary["notes"][-1]


def test_cabins_are_a_table_that_a_study_can_edit(write_case):
    case = skyloom.Case.read(write_case())
    itineraries = case.tables["itineraries"].assign(cabin=["Y", "J", "Y", "Y"])
    cabins = pd.DataFrame({"fleet": "small", "cabin": ["J", "Y"], "seats": [10, 90]})
    case = case.replace(cabins=cabins, itineraries=itineraries)
    today = (90 + 10) * 200 + 160 * 100 - 16000
    assert skyloom.evaluate(case).contribution == today
    assert list(skyloom.evaluate(case).tables["cabin_loads"].cabin[:2]) == ["Y", "J"]

    edits = {"cabins": {"cabin": "J", "set": {"seats": 30}}, "fares": {"cabin": "J", "scale": 2}}
    (scenario,) = read_study({"scenario": [edits]}).scenarios
    refitted = skyloom.Case(edited(case._native, scenario.edits).airline())
    assert skyloom.evaluate(refitted).contribution == today - 10 * 200 + 30 * 400
    assert list(skyloom.generate(10, cabins=True, spread=0.3).tables["cabins"].cabin[:2]) == ["J", "Y"]


def test_a_study_sets_expected_figures_side_by_side(write_case, tmp_path):
    scenarios = {"scenario": [{"name": "certain"}, {"name": "random", "spread": 0.3}]}
    certain, random = skyloom.study(write_case(), scenarios, tmp_path / "out", workers=1).itertuples()
    assert certain.expected_contribution == certain.contribution
    assert random.expected_difference == pytest.approx(random.expected_contribution - certain.contribution)
    assert random.expected_difference < -3 * random.standard_error
    assert f"{random.expected_contribution:,.0f}" in (tmp_path / "out/report.html").read_text()
    routes = pd.read_csv(tmp_path / "out" / random.folder / "routes.csv")
    assert routes.expected_onboard_contribution.sum() == pytest.approx(random.expected_contribution)
    assert routes.network_value.tolist() == pytest.approx([random.contribution])
