"""Cases to and from DataFrames. The shuttle's figures are worked in tests/conftest.py."""

import datetime
import pickle

import pandas as pd
import pytest

import skyloom


def frames(flights=("F1", "F2"), fleet="small", **itineraries):
    """Out and back for 3,000 an hour, with 50 and 60 travellers at 100: 11,000 - 6,000 = 5,000."""
    return {
        "flights": pd.DataFrame(
            {
                "flight": flights,
                "origin": ["AAA", "BBB"],
                "destination": ["BBB", "AAA"],
                "departure": ["08:00", datetime.time(10, 0)],
                "arrival": pd.to_timedelta(["09:00:00", "11:00:00"]),
                "fleet": fleet,
            }
        ),
        "fleets": pd.DataFrame(
            {"fleet": [fleet], "aircraft": 1, "seats": 100, "turn_minutes": 30, "cost_per_hour": 3000}
        ).set_index("fleet"),
        "itineraries": pd.DataFrame(
            {"itinerary": flights, "flights": [[flight] for flight in flights], "fare": 100, "demand": [50, 60]}
            | itineraries
        ),
    }


def test_frames_may_hold_times_lists_and_an_index():
    assert skyloom.evaluate(skyloom.Case.from_frames(**frames())).contribution == pytest.approx(5000)


@pytest.mark.parametrize("ids", [("007", "1E5"), ("NA", "nan"), ("=1+1", "'@x"), ("-1", "+2"), ('a,"b"', "é")])
def test_ids_stay_text_in_every_table(ids):
    case = skyloom.Case.from_frames(**frames(ids, fleet="0320"))
    result = skyloom.evaluate(case)
    assert list(case.tables["flights"].flight) == list(ids)
    assert list(result.plan.flight) == list(result.tables["itineraries"].itinerary) == list(ids)
    assert set(result.plan.fleet) == set(result.plan.today_fleet) == set(result.tables["rotations"].fleet) == {"0320"}
    assert skyloom.evaluate(case.replace(**case.tables), result.plan).contribution == pytest.approx(5000)


def test_a_numeric_id_that_pandas_made_a_float_still_matches():
    tables = frames(fleet=320)
    tables["flights"]["fleet"] = 320.0
    assert list(skyloom.evaluate(skyloom.Case.from_frames(**tables)).plan.fleet) == ["320", "320"]


def test_three_decimals_are_never_taken_for_thousands():
    case = skyloom.Case.from_frames(**frames(demand=[1.234, 2.345]))
    assert list(case.tables["itineraries"].demand) == [1.234, 2.345]
    assert not case.warnings


def test_settings_are_those_of_case_toml():
    case = skyloom.Case.from_frames(**frames(), settings={"name": 'The "A" team', "cost_per_passenger": 10})
    assert skyloom.evaluate(case).contribution == pytest.approx(5000 - 110 * 10)
    assert case.replace(settings={"currency": "EUR"}).settings["name"] == 'The "A" team'


def test_replace_leaves_the_original_alone(write_case):
    case = skyloom.Case.read(write_case())
    fleets = case.tables["fleets"]
    fleets.loc[fleets.fleet == "small", "seats"] = 120
    assert skyloom.evaluate(case.replace(fleets=fleets)).contribution == pytest.approx(38000 + 20 * 200)
    assert skyloom.evaluate(case).contribution == pytest.approx(38000)


def test_a_case_survives_its_tables_a_pickle_and_a_folder(example, tmp_path):
    case = skyloom.Case.read(example)
    case.write(tmp_path / "copy")
    copies = [
        skyloom.Case.from_frames(**case.tables, settings=case.settings),
        pickle.loads(pickle.dumps(case)),
        tmp_path / "copy",
    ]
    assert [skyloom.evaluate(copy).contribution for copy in copies] == [skyloom.evaluate(case).contribution] * 3


def test_an_error_carries_every_diagnostic_through_a_pickle():
    with pytest.raises(skyloom.InputError) as raised:
        skyloom.Case.from_frames(**frames(demand=[-1, float("inf")]))
    error = pickle.loads(pickle.dumps(raised.value))
    assert str(error) == str(raised.value)
    assert [(fault.severity, fault.file, fault.row, fault.column) for fault in error.diagnostics] == [
        ("error", "itineraries.csv", 2, "demand"),
        ("error", "itineraries.csv", 3, "demand"),
    ]


def test_a_wrong_table_is_refused():
    with pytest.raises(skyloom.InputError, match="no table 'rule'"):
        skyloom.Case.from_frames(**frames(), rule=pd.DataFrame())
    with pytest.raises(skyloom.InputError, match="rules must be a DataFrame"):
        skyloom.Case.from_frames(**frames(), rules="rules.csv")


def test_a_path_that_is_not_utf8_still_gets_its_error(tmp_path):
    with pytest.raises(skyloom.InputError, match="missing"):
        skyloom.Case.read(tmp_path / "missing\udcff")
