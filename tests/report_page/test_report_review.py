"""Checks on the rotation chart, the steps, and two plans under their own names."""

import re
import shutil


def test_checks_are_drawn_and_steps_are_listed(open_report, skyloom, example, read_table, tmp_path):
    case, out = shutil.copytree(example, tmp_path / "case"), tmp_path / "out"
    bases = " ".join(row["airport"] for row in read_table(case / "airports.csv"))
    (case / "maintenance.csv").write_text(f"airport,every_days\n{bases},3\n")
    skyloom("solve", case, "--out", out, "--steps", "6,12", "--work-limit", 1, "--threads", 1)
    report = open_report(out)
    report.go("Rotations")
    assert report.page.locator("svg .check").count() >= report.page.locator("svg .aircraft").count() / 3 > 0

    report.go("Steps")
    steps = read_table(out / "steps.csv")
    assert [row[1] for row in report.rows("Steps")[:2]] == [step["changes"] for step in steps]
    assert len(report.rows("Changes of the step")) == int(steps[0]["changes"])


def test_naming_two_plans_changes_none_of_the_users_words(open_report, skyloom, write_case, tmp_path):
    (tmp_path / "lean.csv").write_text("flight,fleet\nF1,large\nF2,large\n")
    case = write_case({"rules.csv": "rule,count,max\nThe plan for today,departures,5\n"})
    skyloom("diff", case, "today", tmp_path / "lean.csv", "--names", "Summer,Winter", "--out", tmp_path / "out")
    report = open_report(tmp_path / "out")
    report.go("Rules")
    assert "The plan for today" in report.page.locator("main").inner_text()


def test_two_plans_go_by_their_names_in_every_view(open_report, skyloom, write_case, tmp_path):
    (tmp_path / "lean.csv").write_text("flight,fleet\nF1,large\nF2,large\n")
    skyloom("diff", write_case(), "today", tmp_path / "lean.csv", "--names", "Summer,Winter", "--out", tmp_path / "out")
    report = open_report(tmp_path / "out")
    assert re.fullmatch(r"Winter earns .* a day less than Summer", report.page.locator("h1").inner_text())
    for view in report.views():
        report.go(view)
        assert not re.search(r"\btoday\b|\bthe plan\b", report.page.locator("main").inner_text(), re.IGNORECASE), view


def test_a_moved_flight_shows_as_retimed_from_its_old_time(open_report, skyloom, write_case, tmp_path):
    (tmp_path / "later.toml").write_text('[[edit]]\nflights = { flight = "F2", shift = 40 }\n')
    skyloom("evaluate", write_case(), "--scenario", tmp_path / "later.toml", "--out", tmp_path / "out")
    report = open_report(tmp_path / "out")
    assert "It retimes 1 flight" in report.page.locator("main").inner_text()
    report.check_figures()
    report.go("Changes")
    assert [row[:4] for row in report.rows("Moved flights")] == [
        ["F2", "BBB → AAA", "10:40–11:40 was 10:00", "Retimed"]
    ]


def test_positioning_flights_and_penalties_are_named(open_report, skyloom, write_case, tmp_path):
    flights = """flight,origin,destination,departure,arrival,status,fleet,kind
F1,AAA,BBB,08:00,09:00,mandatory,small,
F2,BBB,CCC,10:00,11:00,mandatory,small,
POS1,CCC,AAA,12:00,13:00,optional,small,positioning
F3,CCC,BBB,12:00,13:00,candidate,,
F4,BBB,AAA,14:00,15:00,candidate,,
"""
    rules = "rule,count,max,penalty\nfew,departures,3,500\n"
    skyloom("solve", write_case({"flights.csv": flights, "rules.csv": rules}), "--steps", 2, "--out", tmp_path / "out")
    report = open_report(tmp_path / "out")
    # F3 and F4 each earn 8,000 for 3,000, and POS1's 3,000 is saved.
    assert re.search(r"Without the cost of positioning flights.* \+10,000", report.page.locator("main").inner_text())
    report.go("Steps")
    assert re.fullmatch(r"500(\.00?)?", report.rows("Steps")[0][4])
    report.go("Routes")
    assert not re.search("AAA.CCC|CCC.AAA", report.page.locator("main").inner_text())
