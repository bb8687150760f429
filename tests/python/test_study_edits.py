"""What a study file means, with no cluster. Today the shuttle of tests/conftest.py earns 54,000 for 16,000."""

import pytest

import skyloom
from skyloom._study.edits import edited
from skyloom._study.scenarios import read_study


@pytest.fixture
def study_file(tmp_path):
    def write(text):
        (tmp_path / "study.toml").write_text(text)
        return tmp_path / "study.toml"

    return write


@pytest.fixture
def edit(write_case, study_file):
    def apply(text, files=None):
        (scenario,) = read_study(study_file(f"[[scenario]]\n{text}")).scenarios
        return skyloom.Case(edited(skyloom.Case.read(write_case(files))._native, scenario.edits).airline())

    return apply


@pytest.mark.parametrize(
    ("text", "today"),
    [
        ("", 38000),
        ("demand = 0.5", (60 + 45) * 200 + 80 * 100 - 16000),
        ("demand = { origin = 'BBB', scale = 0.5 }", 38000 - 45 * 200 - 40 * 100),
        ("demand = [{ market = 'BBB-AAA', scale = 0 }, { airport = 'AAA', scale = 0.5 }]", 12000 + 4000 - 16000),
        ("fares = { add = -10 }", 38000 - 350 * 10),
        ("fares = { itinerary = ['out', 'back'], scale = 1.5 }", 38000 + 190 * 100),
        ("costs = { fleet = 'large', scale = 1.1 }", 38000 - 1000),
        ("fleets = { fleet = 'small', set = { seats = 120 } }", 38000 + 20 * 200),
        ("flights = { flight = 'F1', set = { departure = 07:00:00 } }", 38000 - 3000),
        ("flights = { flight = ['F3', 'F4'], remove = true }", 38000 - 16000 + 10000),
    ],
)
def test_an_edit_changes_what_today_earns(edit, text, today):
    assert skyloom.evaluate(edit(text)).contribution == pytest.approx(today)


@pytest.mark.parametrize(
    ("text", "best"),
    [
        # The best plan earns 32,000 on F1 and F2 with the large aircraft, and 10,000 on F3 and F4 with the small.
        ("aircraft = { fleet = 'large', add = -1 }", 100 * 200 + 90 * 200 - 6000),
        ("aircraft = { fleet = 'small', set = 0 }", 32000),
        ("flights = { flight = ['F1', 'F2'], remove = true }", 10000),
        ("rules = { add = { rule = 'cap', count = 'departures', max = 2 } }", 32000),
        (
            """airports = { add = { airport = 'C', utc_offset = '+00:00' } }
               flights = [
                 { add = { flight = 'N1', origin = 'AAA', destination = 'C', departure = '14:00', arrival = '15:00' } },
                 { add = { flight = 'N2', origin = 'C', destination = 'AAA', departure = '16:00', arrival = '17:00' } }]
               itineraries = { add = { itinerary = 'new', flights = 'N1', fare = 100, demand = 70 } }""",
            42000 + 7000 - 6000,
        ),
    ],
)
def test_an_edit_changes_the_best_plan(edit, text, best):
    assert skyloom.solve(edit(text)).contribution == pytest.approx(best)


def test_rules_can_be_changed_and_removed(edit):
    rules = {"rules.csv": "rule,count,max\na,departures,2\nb,seats,10\n"}
    case = edit("rules = [{ rule = 'a', set = { max = 3 } }, { rule = 'b', remove = true }]", rules)
    assert case.tables["rules"][["rule", "max"]].to_numpy().tolist() == [["a", 3]]


def test_listed_costs_and_corrections_are_scaled_too(edit):
    files = {
        "costs.csv": "flight,fleet,cost\nF1,small,100\nF1,large,forbidden\n",
        "corrections.csv": "dropped,itinerary,change\nout_late,out,-8\nback_late,back,-6\n",
    }
    tables = edit("costs = 2\ndemand = { origin = 'AAA', scale = 0.5 }", files).tables
    assert list(tables["costs"].cost) == ["200", "forbidden"]
    assert list(tables["corrections"].change) == [-4, -6]


def test_demand_is_forecast_before_it_is_edited(edit):
    files = {"itineraries.csv": None, "markets.csv": "market,origin,destination,size,fare\nm,AAA,BBB,300,100\n"}
    assert set(edit("fares = 2", files).tables["itineraries"].market) == {"m"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("aircraft = { fleet = 'smal', add = 1 }", "unknown fleet 'smal': did you mean 'small'"),
        ("demand = { origin = 'AAA', destination = 'AAA', scale = 2 }", "no row of itineraries matches"),
        ("aircraft = { fleet = 'small', add = -2 }", "fleets.csv.*aircraft"),
    ],
)
def test_an_edit_that_does_not_fit_the_case_says_why(edit, text, cause):
    with pytest.raises(skyloom.InputError, match=f"(?s){cause}"):
        edit(text)


def test_a_grid_is_every_combination_after_the_listed_scenarios(study_file):
    study = read_study(study_file("[[scenario]]\nname = 'base'\n[grid]\ndemand = [0.9, 1.1]\nseed = [1, 2]"))
    assert [scenario.name for scenario in study.scenarios] == [
        "base",
        *("demand x0.9, seed 1", "demand x0.9, seed 2", "demand x1.1, seed 1", "demand x1.1, seed 2"),
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "there is none"),
        ("[[scenario]\n", "not valid TOML.*line 1"),
        ("[scenario]\nname = 'a'", "two brackets"),
        ("[[scenarios]]", "did you mean 'scenario'"),
        ("[[scenario]]\nname = 'a'\n[[scenario]]\nname = 'a'", "two scenarios have this name"),
        ("[[scenario]]\nname = 'a'\ndemnad = 2", "scenario 'a': unknown key 'demnad': did you mean 'demand'"),
        ("[[scenario]]\ndemand = -0.1", "scenario 1, demand: scale must not be negative"),
        ("[[scenario]]\ndemand = nan", "demand: expected a table"),
        ("[[scenario]]\naircraft = { add = 1, set = 2 }", "exactly one of"),
        ("[[scenario]]\naircraft = { add = 0.5 }", "whole number"),
        ("[[scenario]]\nfleets = { set = { seat = 1 } }", "did you mean 'seats'"),
        ("[[scenario]]\nflights = { flight = 'F1', remove = false }", "remove must be true"),
        ("[solve]\nevaluator = 'a.out'", "unknown key 'evaluator'"),
        ("[solve]\ntime_limit = 0\nmodel = 'isdd'", "(?s)above 0.*did you mean 'isd'"),
        ("[grid]\nseed = 1", "list of the values"),
        (f"[grid]\nseed = {list(range(200))}\nrounds = {list(range(1, 201))}", "40,000 scenarios"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_study_file_names_the_place_and_the_cause(study_file, text, cause):
    with pytest.raises(skyloom.InputError, match=cause) as raised:
        read_study(study_file(text))
    assert raised.value.diagnostics[0].file.endswith("study.toml")


def test_the_benchmarks_study_has_twenty_scenarios_that_fit_its_case(root, real_cases):
    scenarios = read_study(root / "bench/base1000_study.toml").scenarios
    case = skyloom.Case.read(real_cases / "base1000")._native
    assert len(scenarios) == 20
    assert (
        edited(case, [edit for scenario in scenarios[:8] for edit in scenario.edits]).airline().files() != case.files()
    )


FUEL = {
    "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour,fuel_per_hour\n"
    "small,1,100,30,3000,400\nlarge,1,150,30,5000,600\n",
    "case.toml": 'date = 2026-06-10\nfuel_price = 2\ndistance_unit = "mi"\n[qsi]\nmax_stops = 1\n',
}


# Each fleet flies two hours, so 2,000 units are burnt.
@pytest.mark.parametrize(
    ("text", "price"), [("", 2), ("fuel = 1.5", 3), ("fuel = { set = 0.5 }", 0.5), ("fuel = { add = -1 }", 1)]
)
def test_the_price_of_fuel(edit, text, price):
    result = skyloom.evaluate(edit(text, FUEL))
    assert result.contribution == 38000 - 2000 * price
    assert result.routes.fuel_cost.tolist() == [2000 * price]
    assert result.summary["distance_unit"] == "mi"
    assert result.review.empty


@pytest.mark.parametrize(
    ("text", "files", "message"),
    [
        ("fuel = { set = 2 }", {}, "no fleet has a fuel_per_hour"),
        ("fuel = 1.2", FUEL | {"case.toml": ""}, "no fuel_price to scale"),
    ],
)
def test_a_price_of_fuel_that_would_change_nothing_is_refused(edit, text, files, message):
    with pytest.raises(skyloom.InputError, match=message):
        edit(text, files)
