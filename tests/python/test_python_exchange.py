"""Import, balance and export from Python."""

import datetime

import pandas as pd
import pytest

import skyloom


def test_a_week_goes_from_ssim_to_a_case_and_back(root, tmp_path):
    source = root / "examples/ssim/summer.ssim"
    draft = skyloom.import_timetable(source, week=datetime.date(2026, 6, 10), airline="XX")
    assert "Added 1 positioning flight" in str(draft)
    assert "draft fleets" in [warning.cause for warning in draft.warnings]
    markets = pd.read_csv(root / "examples/ssim/markets.csv")
    case = skyloom.Case.from_frames(**draft.tables, markets=markets, settings=draft.settings)
    today = skyloom.evaluate(case)
    assert today.flyable

    plan = dict(zip(today.plan.flight, today.plan.fleet, strict=True)) | {"XX101@3": "320"}
    warnings = skyloom.export(case, tmp_path / "new.ssim", plan=plan, onto=source, to_date="2026-06-21")
    assert "positioning flights" in [warning.cause for warning in warnings]
    skyloom.export(case, tmp_path / "empty.ssim", positioning=True)
    assert [line[13] for line in (tmp_path / "empty.ssim").read_text().splitlines() if line[0] == "3"].count("P") == 1
    for day, fleet in (("2026-06-17", "320"), ("2026-06-24", "E90")):
        flights = skyloom.import_timetable(tmp_path / "new.ssim", date=day, airline="XX").tables["flights"]
        assert flights.set_index("flight").fleet["XX101"] == fleet


def test_a_table_is_imported_with_named_columns_and_zones(tmp_path):
    (tmp_path / "log.csv").write_text("flight,Mista,destination,departure,arrival\n1,AMS,JFK,2026-06-10 23:00,07:00\n")
    (tmp_path / "zones.csv").write_text("airport,timezone\nAMS,Europe/Amsterdam\nJFK,America/New_York\n")
    options = {"airports": tmp_path / "zones.csv", "utc": True, "columns": {"origin": "Mista"}}
    flights = skyloom.import_timetable(tmp_path / "log.csv", week="2026-06-10", **options).tables["flights"]
    assert flights.loc[0, ["departure", "arrival", "days"]].tolist() == ["01:00", "03:00", "...4..."]


def test_a_table_takes_the_worlds_airports_and_an_order_of_dates(tmp_path):
    (tmp_path / "log.csv").write_text(
        "date,flight,origin,destination,departure,arrival\n6/10/26,1,AMS,JFK,10:00,12:00\n"
    )
    draft = skyloom.import_timetable(tmp_path / "log.csv", week="2026-06-10", airports="world", date_order="mdy")
    assert draft.tables["fleets"].max_block_minutes.tolist() == [480]


def test_a_draft_day_is_balanced_before_it_has_demand(root, tmp_path):
    skyloom.import_timetable(root / "examples/ssim/summer.ssim", date="2026-06-14", airline="XX").write(tmp_path)
    flights = skyloom.balance(tmp_path).tables["flights"]
    empty = flights[flights.kind == "positioning"]
    assert empty[["origin", "destination", "fleet"]].to_numpy().tolist() == [["LHR", "AMS", "E90"]]


@pytest.mark.parametrize(
    ("options", "message"),
    [({}, "give either"), ({"week": 3}, "week cannot be 3"), ({"columns": ["a=b"]}, "must be a dict")],
)
def test_bad_options_are_named(root, options, message):
    with pytest.raises(skyloom.InputError, match=message):
        skyloom.import_timetable(root / "examples/ssim/summer.ssim", **options)
