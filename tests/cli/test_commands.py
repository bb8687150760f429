"""Each command from end to end, on the shuttle of conftest.py."""

import json

import pytest

# Swapping the aircraft of F1 and F3 costs nothing, and seats the 20 whom F1 spills, at 200 each. Either aircraft can
# then fly either return.
TODAY, BEST = 38_000, 42_000
NO_AIRCRAFT = "fleet,aircraft,seats,turn_minutes,cost_per_hour\nsmall,0,100,30,3000\nlarge,0,150,30,5000\n"
MARKETS = "market,origin,destination,size,fare\nout,AAA,BBB,400,200\nback,BBB,AAA,400,200\n"


def line_of(text, label):
    return next(line for line in text.splitlines() if line.strip().startswith(label)).split()


def test_solve_sets_the_plan_beside_todays(skyloom, write_case, read_table, tmp_path):
    text = skyloom("solve", write_case(), "--out", tmp_path / "out", "--max-changes", 2).stdout
    assert line_of(text, "Contribution") == ["Contribution", "42,000.00", "38,000.00", "+4,000.00", "+10.5%"]
    assert line_of(text, "Revenue")[1:3] == ["58,000.00", "54,000.00"]
    assert line_of(text, "Spilled")[1:] == ["0", "20", "-20"]
    assert line_of(text, "Load factor")[2:] == ["74.0%", "70.0%", "+4.0", "pt"]
    assert line_of(text, "of which recaptured")[3] == "0.00"
    assert "0 dropped, 0 added, 2 re-fleeted" in text
    assert line_of(text, "Report:")[1] == str(tmp_path / "out/report.html")
    assert [row["fleet"] for row in read_table(tmp_path / "out/plan.csv")] == ["large", "small", "small", "large"]


def test_json_is_the_summary_and_the_plan_reads_back(skyloom, write_case, tmp_path):
    case = write_case()
    summary = skyloom.json("solve", case, "--out", tmp_path / "out")
    assert summary == json.loads((tmp_path / "out/summary.json").read_text())
    assert (summary["status"], summary["contribution"]) == ("optimal", pytest.approx(BEST))
    assert skyloom.json("evaluate", case, "--plan", tmp_path / "out/plan.csv")["contribution"] == pytest.approx(BEST)
    assert skyloom.json("evaluate", case)["contribution"] == pytest.approx(TODAY)


def test_an_unflyable_plan_is_scored_with_its_faults(skyloom, write_case, tmp_path):
    (tmp_path / "plan.csv").write_text("flight,fleet\nF1,small\n")
    text = skyloom("evaluate", write_case(), "--plan", tmp_path / "plan.csv", status=3).stdout
    assert line_of(text, "Contribution")[1] == "17,000.00"  # 100 * 200 - 3,000
    faults = text.split("Why it cannot be flown:")[1]
    assert "F2" in faults
    assert "BBB" in faults


@pytest.mark.parametrize("departure", ["01:00", "08:00"])
def test_a_plan_that_does_not_balance_has_open_rotations(skyloom, write_case, tmp_path, departure):
    # 01:00 is in the working day before.
    flights = f"flight,origin,destination,departure,arrival,fleet\nF1,AAA,BBB,{departure},09:00,small\n"
    itineraries = "itinerary,flights,fare,demand\nI1,F1,200,100\n"
    case = write_case({"flights.csv": flights, "itineraries.csv": itineraries})
    skyloom("evaluate", case, "--out", tmp_path / "out", status=3)
    (row,) = (tmp_path / "out" / "rotations.csv").read_text().splitlines()[1:]
    assert row == f"1,small,1,F1,AAA,BBB,{departure},09:00,,"


def test_rules_are_listed_with_their_outcomes(skyloom, write_case):
    case = write_case({"rules.csv": "rule,count,airport,max,penalty\nslots,departures,AAA,1,500\n"})
    text = skyloom("evaluate", case).stdout
    assert line_of(text, "slots") == ["slots", "2", "1", "1", "500.00"]
    assert line_of(text, "Contribution")[1] == "38,000.00"


@pytest.mark.parametrize(("most", "contribution"), [(0, TODAY), (1, TODAY), (2, BEST)])
def test_max_changes(skyloom, write_case, tmp_path, most, contribution):
    summary = skyloom.json("solve", write_case(), "--out", tmp_path / "out", "--max-changes", most)
    assert summary["contribution"] == pytest.approx(contribution)


def test_a_case_with_no_plan_exits_3_and_says_why(skyloom, write_case, tmp_path):
    case = write_case({"fleets.csv": NO_AIRCRAFT})
    assert "aircraft" in skyloom("check", case, status=3).stdout
    done = skyloom("solve", case, "--out", tmp_path / "out", "--json", status=3)
    assert json.loads(done.stdout)["status"] == "infeasible"
    assert "aircraft" in done.stderr
    assert not (tmp_path / "out/plan.csv").exists()


def test_a_start_survives_a_run_that_finds_no_plan(skyloom, write_case, tmp_path):
    plan = tmp_path / "out/plan.csv"
    skyloom("solve", write_case(), "--out", plan.parent)
    before = plan.read_bytes()
    skyloom("solve", write_case({"fleets.csv": NO_AIRCRAFT}, "edited"), "--out", plan.parent, "--start", plan, status=3)
    assert plan.read_bytes() == before


def test_a_failed_evaluator_exits_2_and_keeps_a_plan(skyloom, write_case, tmp_path):
    done = skyloom("solve", write_case(), "--out", tmp_path / "out", "--model", "asd", "--evaluator", "false", status=2)
    assert "evaluator" in done.stderr
    assert json.loads((tmp_path / "out/summary.json").read_text())["flyable"]


def test_check_passes_a_sound_case(skyloom, write_case):
    found = skyloom.json("check", write_case())
    assert all(part["read_as"] for part in found.pop("inputs"))
    assert found == {"feasible": True, "notes": [], "diagnostics": []}


def test_compare_has_a_column_for_each_model(skyloom, write_case, read_table, tmp_path):
    text = skyloom("compare", "--models", "ifam,direct", write_case(), "--out", tmp_path / "out").stdout
    assert text.splitlines()[0].split() == ["today", "ifam", "direct"]
    assert line_of(text, "Contribution")[1:] == ["38,000", "42,000", "42,000"]
    assert {row["model"] for row in read_table(tmp_path / "out/compare.csv")} == {"today", "ifam", "direct"}


def test_samples_with_no_spread_all_give_the_plain_gain(skyloom, write_case, tmp_path):
    (tmp_path / "plan.csv").write_text("flight,fleet\nF1,large\nF2,large\nF3,small\nF4,small\n")
    text = skyloom("evaluate", write_case(), "--plan", tmp_path / "plan.csv", "--samples", 5, "--spread", 0).stdout
    figures = text.split("The gain on today on 5 random demands")[1].splitlines()[2].split()
    assert figures == ["4,000.00", "0.00", "4,000.00", "4,000.00", "4,000.00", "0.0%"]


def test_solve_forecasts_by_itself(skyloom, write_case, tmp_path):
    case = write_case({"itineraries.csv": None, "markets.csv": MARKETS})
    skyloom("forecast", case, "--out", tmp_path / "forecast")
    direct = skyloom.json("solve", case, "--out", tmp_path / "a")
    staged = skyloom.json("solve", tmp_path / "forecast", "--out", tmp_path / "b")
    assert direct["revenue"] > 0
    assert direct["contribution"] == pytest.approx(staged["contribution"])


def test_retiming_adds_copies_and_leaves_today_alone(skyloom, write_case, read_table, tmp_path):
    case = write_case({"itineraries.csv": None, "markets.csv": MARKETS})
    skyloom("forecast", "--retime", "15,30", case, "--out", tmp_path / "retimed")
    assert len(read_table(tmp_path / "retimed/flights.csv")) == 4 * 5
    before, after = (skyloom.json("evaluate", folder)["contribution"] for folder in (case, tmp_path / "retimed"))
    assert after == pytest.approx(before)


def test_a_generated_airline_is_flyable(skyloom, read_table, tmp_path):
    skyloom("generate", "--flights", "040", "--seed", 3, "--out", tmp_path / "made")
    assert len(read_table(tmp_path / "made/flights.csv")) == 40
    assert skyloom.json("evaluate", tmp_path / "made")["flyable"]


def test_export_goes_by_the_extension(skyloom, write_case, tmp_path):
    case = write_case()
    skyloom("export", case, "--out", tmp_path / "case.XLSX")
    assert skyloom.json("evaluate", tmp_path / "case.XLSX")["contribution"] == pytest.approx(TODAY)
    skyloom("export", case, "--out", tmp_path / "model.mps", "--model", "fam")
    assert "ENDATA" in (tmp_path / "model.mps").read_text()
    assert ".ssim, .xlsx, .mps or .lp" in skyloom("export", case, "--out", tmp_path / "plan.pdf", status=2).stderr
