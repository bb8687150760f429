"""Maintenance, steps, two plans and limited retiming, from Python."""

import pandas as pd
import pytest

import skyloom
from skyloom._study.edits import edited, parse_edits


def test_maintenance_is_a_table_that_a_study_can_edit(write_case):
    table = pd.DataFrame({"airport": ["AAA BBB"], "every_days": [2]})
    case = skyloom.Case.read(write_case()).replace(maintenance=table)
    assert case.tables["maintenance"][["airport", "from", "to"]].to_numpy().tolist() == [["AAA BBB", "01:00", "05:00"]]
    assert skyloom.evaluate(case).tables["rotations"]["check"].dropna().tolist() == ["AAA", "AAA"]
    edits = list(parse_edits("maintenance", {"airport": "AAA", "set": {"airport": "BBB"}}))
    assert not skyloom.evaluate(skyloom.Case(edited(case._native, edits).airline())).flyable


def test_steps_and_diff(write_case):
    case = write_case()
    # The best plan swaps the two fleets, which takes four changes and seats 20 more at 200.
    result = skyloom.solve(case, steps=[1, 4])
    assert result.tables["steps"]["gain"].tolist() == [0, 4000]
    both = skyloom.diff(case, result.tables["steps/4"], None, names=("new", "old"))
    assert (both.summary["gain"], both.summary["names"]) == (-4000, {"plan": "old", "today": "new"})
    assert skyloom.diff(case, None, result, case_b=case).summary["gain"] == 4000
    with pytest.raises(skyloom.InputError, match="two different names"):
        skyloom.diff(case, None, None, names=("a", "a"))


def test_retiming_some_flights(write_case):
    case = write_case({"markets.csv": "market,share\nAAA-BBB,0.5\nBBB-AAA,0.5\n"})
    retimed = skyloom.forecast(case, retime=[10], retime_airports=["AAA"], retime_hours="08:00-08:10")
    assert retimed.tables["flights"]["flight"].tolist()[4:] == ["F1-10", "F1+10"]


def test_a_retimed_result_has_its_case_its_changes_and_its_slots(write_case):
    # F2 leaves 10 minutes before F1's aircraft is ready, so moving it saves an aircraft.
    files = {
        "flights.csv": "flight,origin,destination,departure,arrival,fleet\nF1,AAA,BBB,08:00,09:00,A\nF2,BBB,AAA,09:20,10:20,A\n",
        "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour,cost_per_aircraft\nA,2,100,30,3000,1000\n",
        "itineraries.csv": "itinerary,flights,fare,demand\nout,F1,200,80\nback,F2,200,80\n",
        "markets.csv": "market,share\nAAA-BBB,1\nBBB-AAA,1\n",
    }
    result = skyloom.solve(write_case(files), retime=[15], retime_flights="F2")
    assert result.gain_without_positioning == skyloom.evaluate(result.case, result).summary["gain"] == 1000
    assert list(result.tables["changes"][["flight", "days", "departure"]].iloc[0]) == ["F2", "1234567", "09:35"]
    assert list(result.tables["slots"]["time"]) == ["10:20", "10:35", "09:20", "09:35"]
