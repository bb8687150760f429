"""Weekly cases as DataFrames and in studies. Today the shuttle of tests/conftest.py earns 38,000 a day."""

import pandas as pd
import pytest

import skyloom
from skyloom._study import edits as study_edits
from skyloom._study.scenarios import read_study

WEEK = {"case.toml": 'period = "week"\n'}


def edited(case, **edits):
    (scenario,) = read_study({"scenario": [edits]}).scenarios
    return skyloom.Case(study_edits.edited(skyloom.Case.read(case)._native, scenario.edits).airline())


def test_a_week_goes_through_frames_and_settings(write_case):
    week = skyloom.Case.read(write_case()).replace(settings={"period": "week", "day_factors": [1] * 6 + [0]})
    assert list(week.tables["flights"]["days"]) == ["1234567"] * 4
    again = skyloom.Case.from_frames(settings=week.settings, **week.tables)
    assert skyloom.evaluate(again).contribution == 6 * 38000 - 16000


def test_a_plan_may_name_days_either_way(write_case):
    case = write_case(WEEK)
    # Without F3 and F4, a day earns 38,000 - 6,000.
    by_name = {"F1": "small", "F2": "small", "F1@6": None, "F2@6": None}
    by_column = pd.DataFrame(
        {"flight": ["F1", "F2"] * 2, "fleet": ["small"] * 2 + [None] * 2, "day": [None, None, 6, 6]}
    )
    result = skyloom.evaluate(case, by_name)
    assert result.contribution == 6 * 32000
    for plan in (by_column, result, result.plan):
        assert skyloom.evaluate(case, plan).contribution == 6 * 32000


def test_generate_makes_a_week():
    assert skyloom.generate(10, week=True).settings["period"] == "week"


@pytest.mark.parametrize(
    ("edits", "change"),
    [
        ({"demand": 0}, -7 * 54000),
        ({"demand": {"day": [6, 7], "scale": 0}}, -2 * 54000),
        ({"fares": {"itinerary": "out@3", "add": 10}}, 1000),
        ({"flights": {"flight": ["F3", "F4"], "remove": True}}, -7 * 6000),
        ({"flights": {"flight": ["F3@6", "F4@6"], "remove": True}}, -6000),
        ({"flights": {"flight": "F1", "day": 2, "set": {"departure": "07:00"}}}, -3000),
        (
            {
                "flights": [
                    {"status": "optional", "set": {"days": "Mon Tue"}},
                    {"status": "optional", "day": 1, "remove": True},
                ]
            },
            -6 * 6000,
        ),
    ],
)
def test_a_study_edits_some_days(write_case, edits, change):
    assert skyloom.evaluate(edited(write_case(WEEK), **edits)).contribution == 7 * 38000 + change


def test_a_days_corrections_are_scaled_with_its_demand(write_case):
    case = write_case(WEEK | {"corrections.csv": "dropped,itinerary,change\nback_late,back,4\n"})
    corrections = edited(case, demand={"day": 2, "scale": 0.5}).tables["corrections"]
    assert list(corrections["change"]) == [4, 2, 4, 4, 4, 4, 4]


def test_removing_a_day_frees_only_the_flight_that_leads_to_it(write_case):
    flights = "flight,origin,destination,departure,arrival,fleet,next\n"
    flights += "F1,AAA,BBB,23:30,00:30,small,F2\nF2,BBB,AAA,01:00,02:00,small,\n"
    case = write_case(WEEK | {"flights.csv": flights, "itineraries.csv": "itinerary,flights,fare,demand\nout,F1,1,1\n"})
    table = edited(case, flights={"flight": "F2@1", "remove": True}).tables["flights"]
    assert list(table[table["next"] == "F2"]["days"]) == ["123456."]


def test_a_day_in_a_daily_study_is_refused(write_case):
    with pytest.raises(skyloom.InputError, match="one day that repeats"):
        edited(write_case(), flights={"flight": "F3", "set": {"days": "135"}})
