"""The planner's figures: unit figures, the route P&L, network values, fuel and the review."""

import json
import math
import re
import statistics

import pytest

DEGREE = 6371 * math.pi / 180

# One aircraft flies AAA - HUB - BBB and back, along the equator: 9 degrees in an hour, then 18 in two.
LINE = {
    "airports.csv": "airport,utc_offset,latitude,longitude\nAAA,0,0,0\nHUB,0,0,9\nBBB,0,0,27\n",
    "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour,cost_per_aircraft\njet,1,100,30,1000,500\n",
    "flights.csv": """flight,origin,destination,departure,arrival,status,fleet
F1,AAA,HUB,06:00,07:00,optional,jet
F2,HUB,BBB,08:00,10:00,optional,jet
F3,BBB,HUB,11:00,13:00,optional,jet
F4,HUB,AAA,14:00,15:00,optional,jet
""",
    # F2 has room for 60 of its 80 local travellers beside the 40 who connect, and pay more.
    "itineraries.csv": """itinerary,flights,fare,demand
feed,F1,50,10
local,F2,100,80
across,F1 F2,300,40
back,F3,100,50
home,F4,50,20
""",
}


def evaluated(skyloom, case, out, *options, status=0):
    done = skyloom("evaluate", case, "--out", out, *options, status=status)
    return json.loads((out / "summary.json").read_text()), done.stdout


def numbers(row, *keys):
    return [float(row[key]) for key in keys]


@pytest.mark.parametrize(("unit", "degree", "name"), [("km", DEGREE, "RASK"), ("mi", DEGREE / 1.609344, "RASM")])
def test_unit_figures_are_the_worked_ones(skyloom, write_case, tmp_path, unit, degree, name):
    case = write_case(LINE | {"case.toml": f'distance_unit = "{unit}"\n'})
    summary, text = evaluated(skyloom, case, tmp_path / "out")
    # Loads of 50, 100, 50 and 20. Revenue is 500 + 6,000 + 12,000 + 5,000 + 1,000, and cost 6 * 1,000 + 500.
    ask, rpk = 100 * 54 * degree, (70 * 9 + 150 * 18) * degree
    worked = {
        "ask": ask,
        "rpk": rpk,
        "rpk_load_factor": rpk / ask,
        "load_factor": 220 / 400,
        "yield": 24500 / rpk,
        "rask": 24500 / ask,
        "cask": 6500 / ask,
        "margin": 18000 / 24500,
        "stage_length": 13.5 * degree,
        "utilisation": 6,
        "connecting_share": 80 / 220,
        "contribution": 18000,
    }
    for figures in summary["unit_figures"], summary["today"]["unit_figures"], summary["unit_figures"]["fleets"]["jet"]:
        assert {key: figures[key] for key in worked} == pytest.approx(worked)
    assert summary["distance_unit"] == unit
    assert re.search(rf"{name} +{24500 / ask:.5f} +{24500 / ask:.5f}", text)


def test_the_route_table_is_the_worked_one(skyloom, write_case, read_table, tmp_path):
    evaluated(skyloom, write_case(LINE), tmp_path / "out")
    keys = "onboard_revenue", "cost", "onboard_contribution", "beyond_revenue", "network_value"
    routes = {row["route"]: row for row in read_table(tmp_path / "out/routes.csv")}
    # A third of the 12,000 of `across` is on F1. Without it, 20 more local travellers pay 2,000 on F2.
    assert numbers(routes["HUB-AAA"], *keys) == pytest.approx([5500, 2000, 3500, 8000, 13500 - 2000 - 2000])
    assert numbers(routes["HUB-BBB"], *keys) == pytest.approx([19000, 4000, 15000, 4000, 23000 - 4000])
    flights = read_table(tmp_path / "out/plan.csv")
    assert {row["network_value_basis"] for row in [*routes.values(), *flights]} == {"exact"}


def test_an_estimate_is_labelled_and_sees_the_seats_that_it_cannot_fill(skyloom, write_case, read_table, tmp_path):
    # A limit of a second is too short to score 4 flights and 2 routes of a case with this many itineraries.
    idle = "".join(f"idle{number},F4,1,0\n" for number in range(300))
    case = write_case(LINE | {"itineraries.csv": LINE["itineraries.csv"] + idle})
    evaluated(skyloom, case, tmp_path / "out", "--time-limit", 1)
    feeder = read_table(tmp_path / "out/plan.csv")[0]
    # F1 takes 12,500 with it, costs 1,000, and frees 40 seats of F2. At their price those are worth 4,000, but only
    # 20 travellers want them.
    assert (float(feeder["network_value"]), feeder["network_value_basis"]) == (12500 - 1000 - 2000, "estimate")


def test_figures_by_distance_are_blank_without_coordinates(skyloom, write_case, read_table, tmp_path):
    airports = LINE["airports.csv"].replace("BBB,0,0,27", "BBB,0,,")
    summary, text = evaluated(skyloom, write_case(LINE | {"airports.csv": airports}), tmp_path / "out")
    assert (summary["unit_figures"]["rask"], summary["unit_figures"]["utilisation"]) == (None, 6)
    assert {row["route"]: bool(row["rask"]) for row in read_table(tmp_path / "out/routes.csv")} == {
        "HUB-AAA": True,
        "HUB-BBB": False,
    }
    assert "latitude and longitude" in text


def test_routes_add_up_and_each_value_is_what_evaluate_loses(skyloom, example, read_table, tmp_path):
    summary, _ = evaluated(skyloom, example, tmp_path / "out")
    routes, plan = read_table(tmp_path / "out/routes.csv"), read_table(tmp_path / "out/plan.csv")
    whole = summary["unit_figures"] | {
        "onboard_revenue": summary["revenue"],
        "cost": summary["cost"] - summary["aircraft_cost"],
        "onboard_contribution": summary["contribution"] + summary["aircraft_cost"],
    }
    for key in "onboard_revenue", "cost", "onboard_contribution", "flights", "boardings", "ask", "rpk":
        assert sum(float(row[key]) for row in routes) == pytest.approx(whole[key], abs=0.01), key
    *fleets, airline = read_table(tmp_path / "out/fleet_figures.csv")
    assert sum(float(row["contribution"]) for row in fleets) == pytest.approx(summary["contribution"], abs=0.01)
    assert float(airline["contribution"]) == pytest.approx(summary["contribution"], abs=0.01)

    def loss_without(gone):
        kept = "".join(f"{row['flight']},{'' if gone(row) else row['fleet']}\n" for row in plan)
        (tmp_path / "less.csv").write_text("flight,fleet\n" + kept)
        less = skyloom.json("evaluate", example, "--plan", tmp_path / "less.csv", status=None)
        return summary["contribution"] - less["contribution"]

    assert {row["network_value_basis"] for row in routes} == {"exact"}
    for route in routes[::10]:
        ends = {route["origin"], route["destination"]}
        loss = loss_without(lambda row, ends=ends: {row["origin"], row["destination"]} == ends)
        assert float(route["network_value"]) == pytest.approx(loss, abs=0.01)
    flown = [row for row in plan if row["fleet"]]
    errors = [
        abs(float(row["network_value"]) - loss_without(row.__eq__)) / float(row["revenue"]) for row in flown[::20]
    ]
    assert statistics.mean(errors) < 0.03


def test_fuel_is_a_cost_of_its_own_that_decides_the_fleet(skyloom, write_case, tmp_path):
    files = LINE | {
        "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour,fuel_per_hour\n"
        "jet,1,100,30,1000,800\nnew,1,100,30,1200,500\n",
        "costs.csv": "flight,fleet,cost\nF1,jet,900\n",
    }
    # `new` costs 1,300 more in its 6 hours, and burns 1,800 less.
    for price, fleet, fuel, cost in (0.5, "jet", 2400, 5900), (1, "new", 3000, 7200):
        case = write_case(files | {"case.toml": f"fuel_price = {price}\n"}, name=fleet)
        text = skyloom("solve", case, "--out", tmp_path / "out").stdout
        summary = json.loads((tmp_path / "out/summary.json").read_text())
        assert summary["aircraft"][fleet] == 1
        assert (summary["unit_figures"]["fuel_cost"], summary["cost"]) == (fuel, cost + fuel)
        assert re.search(f"of which fuel +{fuel:,}", text)
    assert "sets no fuel_price" in skyloom("check", write_case(files)).stderr
    refused = skyloom("check", write_case({"case.toml": 'distance_unit = "nm"\n'}, name="bad"), status=2)
    assert "neither" in refused.stderr


def test_the_review_names_what_a_plan_changes(skyloom, write_case, read_table, tmp_path):
    files = LINE | {
        "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour\njet,2,100,30,1000\nprop,1,50,20,500\n",
        "flights.csv": LINE["flights.csv"] + "F5,HUB,BBB,07:31,09:31,candidate,\nF6,HUB,CCC,07:30,08:00,candidate,\n",
        "airports.csv": LINE["airports.csv"] + "CCC,0,5,9\n",
        "itineraries.csv": LINE["itineraries.csv"] + "tight,F3 F4,90,1\nrush,F1 F5,300,5\n",
    }
    case = write_case(files)
    (tmp_path / "plan.csv").write_text("flight,fleet\nF1,jet\nF2,jet\nF3,jet\nF5,prop\nF6,jet\n")
    summary, text = evaluated(skyloom, case, tmp_path / "out", "--plan", tmp_path / "plan.csv", status=3)
    found = {(row["topic"], row["item"], row["in_plan"]) for row in read_table(tmp_path / "out/review.csv")}
    assert found == {
        ("stations", "CCC", "yes"),
        *[("markets", market, "no") for market in ("HUB-AAA", "BBB-AAA")],
        *[("fleet_stations", pair, "yes") for pair in ("prop at HUB", "prop at BBB", "jet at CCC")],
        ("close_departures", "F5 and F2", "yes"),  # 29 minutes apart.
        *[("unequal_frequencies", route, "yes") for route in ("HUB-AAA", "HUB-BBB", "HUB-CCC")],
        ("short_connections", "F1 to F5", "yes"),  # 31 minutes, where 35 is the default.
    }
    assert summary["review"]["stations"] == {"count": 4, "today": 3, "new": 1, "gone": 0}
    assert summary["review"]["markets"] == {"count": 4, "today": 6, "new": 0, "gone": 2}
    assert "Stations opened: CCC." in text
    assert re.search(r"Unequal frequencies +3 +0 +3 +0", text)
