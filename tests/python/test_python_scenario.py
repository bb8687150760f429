"""A scenario in memory. Today the shuttle of tests/conftest.py earns 54,000 for 16,000."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

import skyloom

LARGER = {"plan": {"flight": "F1", "fleet": "large"}}


@pytest.fixture
def scenario(write_case):
    return skyloom.Scenario(write_case())


def test_an_edit_says_what_moved_and_where_the_plan_breaks(scenario):
    # F1 carries 20 more at 200, and costs 2,000 more.
    effect = scenario.apply(LARGER)
    figures = (effect.contribution, effect.change, effect.gain, effect.revenue, effect.cost, effect.passengers)
    assert figures == pytest.approx((40000, 2000, 2000, 4000, 2000, 20))
    assert effect.spilled == pytest.approx(-20)
    assert effect.flights.to_numpy().tolist() == [["F1", "small", "large", 0, pytest.approx(20), pytest.approx(2000)]]
    assert effect.markets.to_numpy().tolist() == [["AAA-BBB", pytest.approx(20), pytest.approx(4000)]]
    assert effect.connections.empty
    assert {(fault.fleet, fault.airport) for fault in effect.faults} >= {("small", "AAA"), ("large", "BBB")}
    assert "contribution=40,000 change=+2,000 gain=+2,000" in repr(effect)
    assert not scenario.evaluate().flyable

    back = scenario.undo()
    assert (back.contribution, back.change, back.faults, scenario.edits) == (
        pytest.approx(38000),
        pytest.approx(-2000),
        (),
        (),
    )
    with pytest.raises(skyloom.InputError):
        scenario.undo()


def test_a_broken_connection_is_listed(write_case):
    flights = "flight,origin,destination,departure,arrival,fleet\nF1,A,H,08:00,09:00,small\nF2,H,B,09:35,11:00,large\n"
    case = write_case({"flights.csv": flights, "itineraries.csv": "itinerary,flights,fare,demand\nc,F1 F2,300,90\n"})
    effect = skyloom.Scenario(case).apply({"flights": {"flight": "F1", "shift": 40}})
    assert effect.connections.to_numpy().tolist() == [
        ["A-B", "F1 F2", False, pytest.approx(-90), pytest.approx(-27000)]
    ]
    assert effect.flights.set_index("flight")["shift"].to_dict() == {"F1": 40, "F2": 0}


def test_values_may_come_from_numpy_and_pandas(scenario):
    scenario.apply({"flights": {"flight": np.array(["F1", "F2"]), "shift": np.int64(5)}})
    scenario.apply({"plan": {"flight": pd.Series(["F3", "F4"]), "fleet": np.str_(""), "lock": np.True_}})
    assert scenario.apply({"costs": np.float32(0.5)}).contribution == pytest.approx(38000 - 3000)
    assert scenario.edits[0] == {"flights": {"flight": ["F1", "F2"], "shift": 5}}


@pytest.mark.parametrize(
    "edit",
    [
        {},
        7,
        {"demand": float("nan")},
        {"flights": {"flight": None, "shift": 5}},
        {"flights": {"flight": "F1", "shift": object()}},
        {"flights": {"flight": "F1", "shift": 2.5}},
        [LARGER, {"aircraft": {"add": -9}}],
    ],
    ids=lambda edit: str(edit)[:40],
)
def test_a_refused_edit_changes_nothing(scenario, edit):
    with pytest.raises(skyloom.InputError):
        scenario.apply(edit)
    assert (scenario.edits, scenario.effect().contribution) == ((), pytest.approx(38000))


def test_a_list_is_one_step_and_a_file_keeps_it(scenario, write_case, tmp_path):
    scenario.name = 'The "swap"'
    scenario.apply([LARGER, "plan = { flight = 'F2', fleet = 'large' }"])
    scenario.write(tmp_path / "swap.toml")
    read = skyloom.Scenario.read(write_case(name="again"), tmp_path / "swap.toml", {"F3": "small", "F4": "small"})
    assert (read.name, read.edits, str(read)) == (scenario.name, scenario.edits, (tmp_path / "swap.toml").read_text())
    assert read.plan.fleet.tolist() == ["large", "large", "small", "small"]
    assert skyloom.evaluate(read.case, read.plan).contribution == pytest.approx(42000)
    assert scenario.undo().contribution == pytest.approx(38000)


def test_solve_keeps_a_lock_and_changes_only_for_the_least_gain(scenario):
    # To swap the fleets of F1 and F3 gains 4,000 in two changes.
    assert scenario.solve(min_gain=1900).contribution == pytest.approx(42000)
    assert scenario.solve(min_gain=2100).contribution == pytest.approx(38000)
    scenario.apply({"plan": {"flight": "F1", "fleet": "small", "lock": True}})
    assert scenario.solve().contribution == pytest.approx(38000)


def test_copies_go_their_own_ways_on_threads(scenario):
    with ThreadPoolExecutor(4) as pool:
        effects = pool.map(lambda more: scenario.copy().apply({"fares": {"add": more}}), range(8))
    assert [effect.change for effect in effects] == pytest.approx([350 * more for more in range(8)])
    assert scenario.edits == ()


def test_the_latency_benchmark_times_every_kind_of_edit(root, example):
    command = [sys.executable, "-B", root / "bench/latency.py", "--cases", example, "--edits", "3", "--seconds", "600"]
    rows = subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()[2:]
    assert [[bool(cell.strip()) for cell in row.strip("|").split("|")] for row in rows] == [[True] * 10] * 2
