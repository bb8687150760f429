"""After any edits and undos, a scenario in memory equals a fresh `skyloom evaluate` of the file that it writes."""

import random

import pandas as pd
import pytest

import skyloom
from skyloom._study.edits import KINDS


def airline(week, listed, seed):
    """With cabins, a hard and a soft rule, checks, fuel, rivals and a spread."""
    case = skyloom.generate(24, seed=seed, week=week, cabins=True, spread=0.2, correlation=0.1)
    tables = case.tables
    hub, spoke = tables["flights"].loc[0, ["origin", "destination"]]
    rules = [
        {"rule": "slots", "count": "departures", "airport": hub, "from": "06:00", "to": "12:00", "max": 5},
        {"rule": "service", "count": "departures", "airport": spoke, "min": 9, "penalty": 150},
    ]
    rival = {"airline": "QQ", "origin": hub, "destination": spoke, "departure": "09:00", "arrival": "12:00"}
    return case.replace(
        settings={"fuel_price": 0.8},
        fleets=tables["fleets"].assign(fuel_per_hour=900),
        rules=pd.DataFrame(rules),
        maintenance=pd.DataFrame([{"airport": hub, "every_days": 4}]),
        competitors=pd.DataFrame([rival]),
        **({} if listed else {"itineraries": None}),
    )


def edits_of_every_kind(case, draw, week):
    """Shuffled groups of edits. Within a group, an edit may need the one before."""
    tables = case.tables
    rows = tables["flights"][tables["flights"].fleet.notna()].to_dict("records")
    fleets = list(tables["fleets"].fleet)
    hub, spoke = tables["flights"].loc[0, ["origin", "destination"]]
    cabin = tables["cabins"].loc[0]

    def flight():
        row = draw.choice(rows)
        day = {"day": int(draw.choice(row["days"].replace(".", "")))} if week and draw.random() < 0.4 else {}
        return {"flight": row["flight"]} | day

    def trip():
        times = {"departure": f"{draw.randrange(6, 12):02}:10", "return_departure": f"{draw.randrange(16, 22)}:20"}
        days = {"days": draw.choice(["1234567", "135", "67"])} if week else {}
        return {"round_trip": {"origin": hub, "destination": spoke, "fleet": fleets[-1]} | times | days}

    route = {"origin": hub, "destination": "NEW", "departure": "10:00", "arrival": "12:00"}
    rival = {"airline": "RR", "origin": spoke, "destination": hub, "departure": "07:00", "arrival": "11:00"}
    groups = [
        *([{"flights": flight() | {"shift": draw.choice([-200, -45, -10, 25, 70, 600])}}] for _ in range(4)),
        [{"flights": {"airport": spoke, "shift": 35}}],
        [{"plan": flight() | {"fleet": fleets[-1]}}],
        [{"plan": flight() | {"fleet": ""}}],
        [{"plan": flight() | {"fleet": fleets[-1], "lock": True}}],
        [trip(), trip()],
        [
            {"competitors": {"add": rival}},
            {"competitors": {"airline": "RR", "set": {"departure": "07:30"}}},
            {"competitors": {"airline": "QQ", "remove": True}},
        ],
        [
            {"airports": {"add": {"airport": "NEW", "utc_offset": "-06:00", "latitude": 40, "longitude": -95}}},
            {"flights": {"add": {"flight": "N1", "status": "candidate"} | route}},
            {
                "markets": {
                    "add": {"market": "new", "origin": hub, "destination": "NEW", "size": 90, "fare": 150, "share": 0.5}
                }
            },
            {"itineraries": {"add": {"itinerary": "n", "flights": "N1", "fare": 150, "demand": 40, "market": "new"}}},
            {"plan": {"flight": "N1", "fleet": fleets[-1]}},
        ],
        [{"flights": flight() | {"set": {"status": "optional"}}}],
        [{"flights": flight() | {"remove": True}}],
        [{"fleets": {"fleet": draw.choice(fleets), "set": {"turn_minutes": 70}}}],
        [{"cabins": {"fleet": cabin.fleet, "cabin": cabin.cabin, "set": {"seats": cabin.seats - 3}}}],
        [{"aircraft": {"fleet": rows[0]["fleet"], "add": draw.choice([-1, 1])}}],
        [{"costs": {"fleet": draw.choice(fleets), "scale": 1.2}}],
        [{"fuel": 1.3}],
        [{"rules": {"rule": "slots", "set": {"max": 1}}}, {"rules": {"rule": "slots", "remove": True}}],
        [{"maintenance": {"airport": hub, "set": {"every_days": 1}}}],
        [{"demand": {"airport": spoke, "scale": 1.4}}],
        [{"fares": {"origin": hub, "add": 12}}],
    ]
    draw.shuffle(groups)
    return [edit for group in groups for edit in group]


REFUSED = [
    {"flights": {"flight": "nowhere", "shift": 5}},
    {"plan": {"fleet": "no such fleet"}},
    {"aircraft": {"add": -99}},
    [{"fuel": 2}, {"fleets": {"set": {"turn_minutes": "soon"}}}],
]


@pytest.mark.parametrize("listed", [True, False], ids=["listed", "forecast"])
@pytest.mark.parametrize("week", [False, True], ids=["day", "week"])
def test_memory_equals_a_fresh_evaluation(binary, tmp_path, week, listed):
    seed = 2 * week + listed
    draw = random.Random(seed)
    airline(week, listed, seed).write(tmp_path / "case")
    case = skyloom.Case.read(tmp_path / "case")
    scenario = skyloom.Scenario(case)

    def check(effect, before):
        scenario.write(tmp_path / "scenario.toml")
        # Two samples stand in for the thousands behind the expected figures, which are not compared.
        command = ("evaluate", "case", "--scenario", "scenario.toml", "--samples", 2, "--threads", 1)
        fresh = binary.json(*command, cwd=tmp_path, status=3 if effect.faults else 0, timeout=60)
        figures = (fresh["contribution"], fresh["gain"], fresh["contribution"] - before.contribution)
        assert (effect.contribution, effect.gain, effect.change) == pytest.approx(figures, abs=0.01), str(scenario)
        assert [fault.message for fault in effect.faults] == fresh["faults"], str(scenario)
        return effect

    now = scenario.effect()
    for edit in edits_of_every_kind(case, draw, week):
        if draw.random() < 0.2:
            text = str(scenario)
            with pytest.raises(skyloom.InputError):
                scenario.apply(draw.choice(REFUSED))
            assert str(scenario) == text
        before, now = now, check(scenario.apply(edit), now)
        if draw.random() < 0.2:
            undone = check(scenario.undo(), now)
            assert undone.contribution == pytest.approx(before.contribution, abs=0.01)
            assert scenario.apply(edit).contribution == pytest.approx(now.contribution, abs=0.01)
    assert {kind for edit in scenario.edits for kind in edit} == set(KINDS)
