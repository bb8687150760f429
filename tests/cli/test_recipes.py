"""Runs the recipes of docs/how-to/recipes.md, and counts each rule afresh from plan.csv and rotations.csv."""

import csv
import re
from pathlib import Path

import pytest

DAY = 1440
ROOT = Path(__file__).resolve().parents[2]
RECIPE_TEXT, _ = (ROOT / "docs/how-to/recipes.md").read_text(encoding="utf-8").split("\n## A tidy schedule\n")
RECIPES = dict(re.findall(r"^## (.*?)\n.*?```csv\n(.*?)```", RECIPE_TEXT, re.DOTALL | re.MULTILINE))
AIRLINE = {file.name: file.read_text(encoding="utf-8") for file in (ROOT / "examples/hub14").glob("*.csv")}


def table(text):
    return list(csv.DictReader(text.splitlines()))


def minutes(clock):
    return int(clock[:2]) * 60 + int(clock[3:5])


def span(start, end):
    return (minutes(end) - minutes(start)) % DAY


def matches(rule, **values):
    return all(not rule.get(column) or value in rule[column].split() for column, value in values.items())


def block_hours(flight):
    ahead = {row["airport"]: minutes(row["utc_offset"][1:]) for row in table(AIRLINE["airports.csv"])}
    local = span(flight["departure"], flight["arrival"])
    return (local + ahead[flight["origin"]] - ahead[flight["destination"]]) % DAY / 60


def count_flights(rule, plan):
    airport, clock = ("destination", "arrival") if rule["count"] == "arrivals" else ("origin", "departure")
    return sum(
        block_hours(flight) if rule["count"] == "block_hours" else 1
        for flight in plan
        if flight["fleet"]
        and matches(rule, airport=flight[airport], **{key: flight[key] for key in ("origin", "destination", "fleet")})
        and ("from" not in rule or span(rule["from"], flight[clock]) < span(rule["from"], rule["to"]))
    )


def count_stays(rule, rotations):
    """No aircraft of this airline stands for a whole day, so clock times give the length of each stop."""
    first_legs = {leg["aircraft"]: leg for leg in rotations if leg["sequence"] == "1"}
    stays = 0
    for leg, below in zip(rotations, [*rotations[1:], None], strict=True):
        onward = below if below and below["aircraft"] == leg["aircraft"] else first_legs[leg["tomorrow"]]
        assert onward["origin"] == leg["destination"]
        needed = span(leg["arrival"], rule["from"]) + span(rule["from"], rule["to"])
        if matches(rule, airport=leg["destination"], fleet=leg["fleet"]):
            stays += span(leg["arrival"], onward["departure"]) >= needed
    return stays


def count(rule, result, read_table):
    if rule["count"] == "on_ground":
        return count_stays(rule, read_table(result / "rotations.csv"))
    return count_flights(rule, read_table(result / "plan.csv"))


def obeyed(rule, value):
    return float(rule.get("min") or 0) <= value <= float(rule.get("max") or "inf")


def test_the_page_has_every_recipe():
    assert len(RECIPES) == 7


@pytest.mark.parametrize("recipe", RECIPES)
def test_each_rule_of_a_recipe_binds_and_holds(recipe, skyloom, write_case, read_table, tmp_path):
    free, ruled = tmp_path / "free", tmp_path / "ruled"
    before = skyloom.json("solve", write_case(AIRLINE), "--out", free)
    after = skyloom.json("solve", write_case(AIRLINE | {"rules.csv": RECIPES[recipe]}, "with"), "--out", ruled)

    assert before["status"] == after["status"] == "optimal"
    assert after["contribution"] < before["contribution"]
    for rule, outcome in zip(table(RECIPES[recipe]), after["rules"], strict=True):
        assert not obeyed(rule, count(rule, free, read_table))
        assert obeyed(rule, count(rule, ruled, read_table))
        assert outcome["count"] == pytest.approx(count(rule, ruled, read_table))
