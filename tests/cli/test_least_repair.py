"""A real airline's plan is repaired with few changes, after one flight's fleet is changed and locked."""

import pytest


@pytest.mark.parametrize(("flight", "fleet"), [("CO397IAHLAS", "733"), ("CO776IAHPHL", "735")])
def test_a_locked_flight_is_repaired_with_a_handful_of_changes(
    skyloom, real_cases, read_table, tmp_path, flight, fleet
):
    scenario = tmp_path / "locked.toml"
    scenario.write_text(f'[[edit]]\nplan = {{ flight = "{flight}", fleet = "{fleet}", lock = true }}\n')
    case, out = real_cases / "base1000", tmp_path / "out"
    options = ["--min-gain", 1e9, "--work-limit", 1, "--threads", 1]
    assert skyloom.json("solve", case, "--scenario", scenario, "--out", out, *options)["flyable"]
    today = {row["flight"]: row["fleet"] for row in read_table(case / "flights.csv")}
    changed = {
        row["flight"]: row["fleet"] for row in read_table(out / "plan.csv") if row["fleet"] != today[row["flight"]]
    }
    assert changed[flight] == fleet
    assert len(changed) <= 6
