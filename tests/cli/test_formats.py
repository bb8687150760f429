"""Files of every released format keep opening, with the same meaning. Never edit tests/formats: add a folder."""

import json
from pathlib import Path

import pytest

STORED = Path(__file__).parent.parent / "formats"
pytestmark = pytest.mark.parametrize("stored", sorted(STORED.iterdir()), ids=lambda folder: folder.name)


def assert_kept(old, new, where):
    """`new` may have more keys than `old`, but nothing else may differ."""
    if isinstance(old, dict):
        for key in old.keys() - {"seconds", "format_version", "notes"}:
            assert_kept(old[key], new[key], f"{where}.{key}")
    elif isinstance(old, list):
        for old_item, new_item in zip(old, new, strict=True):
            assert_kept(old_item, new_item, where)
    else:
        assert new == pytest.approx(old), where


@pytest.mark.parametrize("plan", ["plan.csv", "result/plan.csv"])
def test_a_stored_plan_keeps_its_summary(skyloom, stored, plan):
    # The stored revenue, cost and contribution, today's too, were confirmed by an independent scorer.
    summary = skyloom.json("evaluate", stored / "case", "--plan", stored / plan)
    assert_kept(json.loads((stored / "result/summary.json").read_text()), summary, "summary")


def value_of(cell):
    try:
        return float(cell)
    except ValueError:
        return cell


def test_a_result_keeps_its_tables_columns_and_values(skyloom, read_table, stored, tmp_path):
    skyloom("evaluate", stored / "case", "--plan", stored / "plan.csv", "--out", tmp_path)
    tables = sorted(stored.glob("result/*.csv"))
    assert tables
    for table in tables:
        old, new = read_table(table), read_table(tmp_path / table.name)
        assert list(new[0])[: len(old[0])] == list(old[0]), table.name
        for line, (old_row, new_row) in enumerate(zip(old, new, strict=True), start=2):
            for column, cell in old_row.items():
                # Numbers are written with four decimals, of which the last may round the other way.
                kept = pytest.approx(value_of(cell), abs=1.5e-4)
                assert value_of(new_row[column]) == kept, f"{table.name}, line {line}, {column}"


def test_a_stored_result_is_a_start(skyloom, stored, tmp_path):
    summary = skyloom.json("solve", stored / "case", "--start", stored / "result/plan.csv", "--out", tmp_path)
    before = json.loads((stored / "result/summary.json").read_text())
    assert summary["contribution"] - summary["penalties"] >= before["contribution"] - before["penalties"] - 0.01
