"""Steps from today, two plans side by side, needless changes, and retiming a part of the schedule."""

import json

import pytest

LARGE_ONLY = "flight,fleet\nF1,large\nF2,large\n"


def changes_in(read_table, path):
    return {(row["flight"], row["fleet"]) for row in read_table(path) if row["fleet"] != row["today_fleet"]}


def test_steps_nest_and_can_be_flown(skyloom, example, read_table, tmp_path):
    out = tmp_path / "out"
    summary = skyloom.json("solve", example, "--out", out, "--steps", "20,4,10", "--work-limit", 1.5, "--threads", 1)
    steps = read_table(out / "steps.csv")
    assert [row["step"] for row in steps] == ["4", "10", "20"]
    before, gains = set(), [0]
    for row in steps:
        plan = out / f"steps/{row['step']}.csv"
        changes = changes_in(read_table, plan)
        assert before < changes
        assert len(changes) == int(row["changes"]) <= int(row["step"])
        assert len(changes & changes_in(read_table, out / "plan.csv")) == int(row["also_in_plan"])
        assert skyloom.json("evaluate", example, "--plan", plan)["gain"] == pytest.approx(float(row["gain"]), abs=0.01)
        before = changes
        gains.append(float(row["gain"]))
    assert gains == sorted(gains)
    assert gains[-1] <= summary["gain"] + 0.01

    skyloom("solve", example, "--out", out, "--work-limit", 0.1)
    assert not list(out.rglob("steps*.csv")) + list(out.glob("steps/[0-9]*"))


def test_a_step_too_small_to_mend_today_says_so(skyloom, write_case, read_table, tmp_path):
    # With no large aircraft, both F3 and F4 must go.
    case = write_case(
        {"fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour\nsmall,1,100,30,3000\nlarge,0,150,30,5000\n"}
    )
    summary = skyloom.json("solve", case, "--out", tmp_path / "out", "--steps", "1,2")
    assert [row["changes"] for row in read_table(tmp_path / "out/steps.csv")] == ["", "2"]
    assert "Step 1 has no plan: none within that many changes can be flown." in summary["notes"]
    assert "at least 1" in skyloom("solve", case, "--out", tmp_path / "out", "--steps", "0", status=2).stderr


def test_diff_puts_the_first_plan_in_todays_place(skyloom, write_case, read_table, tmp_path):
    case = write_case({"rules.csv": "rule,count,max\nstill,changes,0\n"})
    (tmp_path / "lean.csv").write_text(LARGE_ONLY)
    text = skyloom("diff", case, tmp_path / "lean.csv", "today", "--out", tmp_path / "out").stdout
    assert "Changes from lean to today: 0 dropped, 2 added, 2 re-fleeted." in text
    summary = json.loads((tmp_path / "out/summary.json").read_text())
    assert summary["names"] == {"plan": "today", "today": "lean"}
    # lean carries 120 and 90 at 200, for 2 * 5,000.
    assert (summary["contribution"], summary["today"]["contribution"]) == (38_000, 32_000)
    assert (summary["flyable"], summary["today"]["flyable"]) == (True, False)
    assert [row["today_fleet"] for row in read_table(tmp_path / "out/plan.csv")] == ["large", "large", "", ""]
    assert (
        "holds one of" in skyloom("diff", case, "today", tmp_path / "out", "--out", tmp_path / "out", status=2).stderr
    )


def test_diff_scores_each_plan_in_its_own_case(skyloom, write_case, read_table, tmp_path):
    other = {
        "flights.csv": """flight,origin,destination,departure,arrival,status,fleet
G1,AAA,CCC,08:30,09:30,optional,large
G2,CCC,AAA,10:30,11:30,optional,large
F2,BBB,AAA,10:00,11:00,mandatory,small
F1,AAA,BBB,08:00,09:00,mandatory,small
""",
        "itineraries.csv": "itinerary,flights,fare,demand\nnew,G1,300,50\nback,F2,200,90\nout,F1,250,120\n",
    }
    out = tmp_path / "out"
    arguments = ("today", "today", "--case-b", write_case(other, "other"), "--names", "old,new", "--out", out)
    summary = skyloom.json("diff", write_case(), *arguments)
    # 50 * 300 + 90 * 200 + 100 * 250 = 58,000, beside 54,000, at the same cost.
    assert summary["gain"] == 4000
    assert summary["changes"] == {"dropped": 2, "added": 2, "refleeted": 0}
    for table in ("markets.csv", "itineraries.csv"):
        rows = read_table(out / table)
        assert [sum(float(row[column]) for row in rows) for column in ("revenue", "today_revenue")] == [58_000, 54_000]


def test_the_search_makes_no_change_between_twin_fleets(skyloom, example_copy, read_table, tmp_path):
    """A twin of each fleet only adds aircraft, so a flight need move to its twin only where those are of use."""
    header, *rows = (example_copy / "fleets.csv").read_text().splitlines()
    assert header.startswith("fleet,aircraft,")
    cells = [row.split(",", 2) for row in rows]
    rows = [f"{name}{twin},200,{rest}" for name, _, rest in cells for twin in ("", "-twin")]
    (example_copy / "fleets.csv").write_text("\n".join([header, *rows]))
    skyloom("solve", example_copy, "--out", tmp_path / "out", "--work-limit", 0.5, "--threads", 1)
    plan = read_table(tmp_path / "out/plan.csv")
    assert any(row["decision"] == "re-fleeted" for row in plan)
    assert not [row["flight"] for row in plan if row["fleet"] == row["today_fleet"] + "-twin"]


def test_a_retiming_that_sells_the_same_is_undone(skyloom, write_case, tmp_path):
    case = write_case({"markets.csv": "market,share\nAAA-BBB,0.5\nBBB-AAA,0.5\n"})
    (case / "flights.csv").write_text((case / "flights.csv").read_text().replace("optional", "mandatory"))
    skyloom("forecast", case, "--retime", "1,2,3,4", "--out", tmp_path / "new")
    (tmp_path / "start.csv").write_text("flight,fleet\nF1-2,large\nF2+3,large\nF3+1,small\nF4,small\n")
    given = skyloom.json("evaluate", tmp_path / "new", "--plan", tmp_path / "start.csv")
    options = ("--start", tmp_path / "start.csv", "--work-limit", 0.2, "--threads", 1)
    summary = skyloom.json("solve", tmp_path / "new", "--out", tmp_path / "out", *options)
    assert summary["contribution"] == pytest.approx(given["contribution"])
    assert (given["retimed"], summary["retimed"]) == (3, 0)


@pytest.mark.parametrize(
    ("limits", "retimed"),
    [
        (("--retime-flights", "F1,F4"), {"F1", "F4"}),
        (("--retime-hours", "08:15-10:30"), {"F2", "F3"}),
        (("--retime-airports", "BBB", "--retime-hours", "23:00-08:30,10:30-11:00"), {"F1", "F4"}),
    ],
)
def test_retiming_can_be_limited(skyloom, write_case, read_table, tmp_path, limits, retimed):
    case = write_case({"markets.csv": "market,share\nAAA-BBB,0.5\nBBB-AAA,0.5\n"})
    done = skyloom("forecast", case, "--retime", 15, *limits, "--out", tmp_path / "new")
    assert "keeps its time" not in done.stderr
    copies = {row["flight"] for row in read_table(tmp_path / "new/flights.csv") if row["status"] == "candidate"}
    assert copies == {flight + shift for flight in retimed for shift in ("-15", "+15")}
    assert skyloom.json("evaluate", tmp_path / "new")["contribution"] == pytest.approx(
        skyloom.json("evaluate", case)["contribution"]
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("--retime", 15, "--retime-flights", "F9"), "no flight 'F9'"),
        (("--retime", 15, "--retime-airports", "CCC"), "no airport 'CCC'"),
        (("--retime", 15, "--retime-hours", "6-9"), "06:00-09:00"),
        (("--retime", 15, "--retime-hours", "01:00-02:00"), "no flight matches"),
        (("--retime-flights", "F1"), "needs the minutes"),
    ],
)
def test_a_faulty_limit_on_retiming_is_refused(skyloom, write_case, tmp_path, arguments, message):
    assert message in skyloom("forecast", write_case(), *arguments, "--out", tmp_path / "new", status=2).stderr
