"""Runs the recipes of docs/how-to/recipes.md#a-tidy-schedule.

The triangle earns 3 (14,000 - 5,000) = 27,000 with the jet, the trip to NOR 2 (6,000 - 2,500) = 7,000 with a prop, and
the trip to ISL 2 (1,000 - 2,500) = -3,000. With no triangle, the jet flies T1 and N2 for 9,000 + 1,000, and a prop T3 and
I1 for 4,500 - 1,500.
"""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
_, RECIPE_TEXT = (ROOT / "docs/how-to/recipes.md").read_text(encoding="utf-8").split("\n## A tidy schedule\n")
RECIPES = {text.splitlines()[1].split(",")[0]: text for text in re.findall(r"```csv\n(.*?)```", RECIPE_TEXT, re.DOTALL)}
AIRLINE = {file.name: file.read_text(encoding="utf-8") for file in (ROOT / "examples/triangle7").glob("*.csv")}
LOCKED = AIRLINE["flights.csv"].replace("16:00,optional,prop,", "16:00,optional,prop,yes")


def test_without_rules_the_best_plan_is_untidy(skyloom, write_case, tmp_path):
    assert skyloom.json("solve", write_case(AIRLINE), "--out", tmp_path / "out")["contribution"] == 34_000


@pytest.mark.parametrize(
    ("recipe", "best"), [("spacing", 27_000), ("even", 13_000), ("types", 27_000), ("keep", 31_000)]
)
@pytest.mark.parametrize("days", [1, 7])
def test_each_recipe_gives_the_best_plan_that_obeys_it(recipe, best, days, skyloom, write_case, tmp_path):
    period = {"case.toml": 'period = "week"\n'} if days == 7 else {}
    case = write_case(AIRLINE | period | {"rules.csv": RECIPES[recipe]})
    summary = skyloom.json("solve", case, "--out", tmp_path / "out")
    assert (summary["status"], summary["contribution"]) == ("optimal", pytest.approx(days * best))


def test_a_soft_rule_is_broken_where_that_pays(skyloom, write_case, tmp_path):
    # The triangle is uneven on three pairs, which costs 3,000 of its 27,000.
    case = write_case(AIRLINE | {"rules.csv": "rule,count,max,penalty\neven,imbalance,0,1000\n"})
    summary = skyloom.json("solve", case, "--out", tmp_path / "out")
    assert (summary["contribution"], summary["penalties"]) == pytest.approx((34_000, 3_000))


def test_a_locked_flight_stays(skyloom, write_case, tmp_path):
    summary = skyloom.json("solve", write_case(AIRLINE | {"flights.csv": LOCKED}), "--out", tmp_path / "out")
    assert summary["contribution"] == pytest.approx(31_000)


def test_locks_and_finer_rules_survive_a_workbook(skyloom, write_case, tmp_path):
    rules = "rule,count,each,minutes,max\nspacing,close_departures,route fleet,30,0\ntypes,fleet_types,airport,,2\n"
    case = write_case(AIRLINE | {"flights.csv": LOCKED, "rules.csv": rules})
    skyloom("export", case, "--out", tmp_path / "case.xlsx")
    plain, again = (
        skyloom.json("solve", source, "--out", tmp_path / "out") for source in (case, tmp_path / "case.xlsx")
    )
    assert plain["rules"] == again["rules"]
    assert len(again["rules"]) == 5 * 2 + 3
    assert again["contribution"] == pytest.approx(31_000)


@pytest.mark.parametrize(
    ("rules", "column", "cause"),
    [
        ("rule,count,max\nr,close_departures,0\n", "minutes", "needs minutes"),
        ("rule,count,each,max\nr,departures,routes,1\n", "each", 'did you mean "route"'),
        ("rule,count,each,max\nr,departures,route pair,1\n", "each", "only one of them"),
        ("rule,count,each,max\nr,imbalance,route,1\n", "each", "write pair"),
        ("rule,count,each,max\nr,on_ground,pair,1\n", "each", "no route"),
    ],
)
def test_a_faulty_rule_is_refused_with_its_place(rules, column, cause, skyloom, write_case):
    found = skyloom.json("check", write_case(AIRLINE | {"rules.csv": rules}), status=2)
    (error,) = (fault for fault in found["diagnostics"] if fault["severity"] == "error")
    assert (error["file"], error["row"], error["column"]) == ("rules.csv", 2, column)
    assert cause in error["message"]
