"""The Fit view, and what a first screen says of its demand."""

TRAFFIC = "flight,passengers\nF1,100\nF2,60\nF3,120\nF4,50\nF9,10\n"


def test_the_report_of_calibrate_lists_misses_full_flights_and_rows_left_out(
    open_report, skyloom, write_case, tmp_path
):
    done = skyloom("calibrate", write_case({"traffic.csv": TRAFFIC}), "--out", tmp_path / "out", "--json")
    (tmp_path / "out/summary.json").write_text(done.stdout)
    report = open_report(tmp_path / "out")
    assert "reproduces the traffic within" in report.page.locator("h1").inner_text()
    assert len(report.rows("Misses")) == 4
    assert [row[0] for row in report.rows("Full flights")] == ["F1"]
    assert [row[0] for row in report.rows("Rows left out")] == ["F9"]
    assert report.page.locator("svg .fit-dots").count() == 3


def test_a_first_screen_names_the_guesses_and_the_fit(open_report, skyloom, write_case, tmp_path):
    skyloom("evaluate", write_case({"traffic.csv": TRAFFIC, "itineraries.csv": None}), "--out", tmp_path / "out")
    report = open_report(tmp_path / "out")
    assert "reproduces the traffic within" in report.page.locator(".trust").inner_text()
    assert "Connections are not known" in report.page.locator("main").inner_text()
    report.go("Fit")
    assert len(report.rows("Misses")) == 4


def test_a_first_screen_says_that_demand_was_not_tested(open_report, skyloom, write_case, tmp_path):
    skyloom("evaluate", write_case(), "--out", tmp_path / "out")
    assert "has not been tested" in open_report(tmp_path / "out").page.locator(".trust").inner_text()
