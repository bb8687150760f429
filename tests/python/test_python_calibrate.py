import pandas as pd
import pytest

import skyloom


def test_calibrate_takes_and_gives_frames(write_case, tmp_path):
    dates = pd.to_datetime(["2026-06-01", "2026-06-02"])
    traffic = pd.DataFrame({"flight": ["F1", "F1"], "date": dates, "passengers": [60, 80]})
    case = skyloom.Case.read(write_case()).replace(traffic=traffic, itineraries=None)
    assert list(case.tables["traffic"].date) == ["2026-06-01", "2026-06-02"]
    fitted = skyloom.calibrate(case)
    assert list(fitted.table.observed) == [70]
    assert list(fitted.table.after) == pytest.approx([70], rel=0.02)
    assert "Guesses" in str(fitted)
    renamed = fitted.case.replace(settings={"name": "Again"})
    assert skyloom.evaluate(renamed).summary["guesses"] == fitted.summary["guesses"]
    assert skyloom.Scenario(case).evaluate().contribution == pytest.approx(skyloom.evaluate(renamed).contribution)
    fitted.write(tmp_path / "fitted")
    assert (tmp_path / "fitted/fit.csv").is_file()
