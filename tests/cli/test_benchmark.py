"""bench/run.py, on the shuttle, whose best plan earns 42,000 in every model."""

import subprocess
import sys


def bench(root, skyloom, out, *options):
    command = [sys.executable, "-B", root / "bench/run.py", "--skyloom", skyloom.path, "--out", out, *options]
    lines = subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()
    return [cell.strip() for cell in lines[2].strip("|").split("|")]


def test_both_baselines_are_solved_judged_and_drawn(skyloom, write_case, read_table, root, tmp_path):
    row = bench(root, skyloom, tmp_path, "--quick", "--cases", write_case(), "--before", skyloom.path)
    assert [row[2], row[7], row[9], row[11]] == ["42,000", "100.00%", "100.00%", "100.00%"]
    assert "never" not in row
    (run,) = tmp_path.glob("run-*")
    earned = {row["solver"]: float(row["contribution"]) for row in read_table(run / "runs.csv")}
    assert earned == dict.fromkeys(("Skyloom", "HiGHS", "SCIP", "Before"), 42000)
    assert all(name in (run / "benchmark.svg").read_text() for name in ("Skyloom", "HiGHS", "SCIP"))


def test_the_first_plan_gets_a_second_and_then_two(skyloom, write_case, read_table, root, tmp_path):
    row = bench(root, skyloom, tmp_path, "--first-plan", "--seeds", "0", "--cases", write_case())
    assert [row[1], row[2], row[4]] == ["1", "100.00%", "100.00%"]
    assert [float(run["limit"]) for run in read_table(next(tmp_path.glob("run-*/runs.csv")))] == [1, 2]


def test_the_textbook_week_runs_beside_skyloom(skyloom, write_case, read_table, root, tmp_path, monkeypatch):
    # On Monday and Tuesday, the large aircraft earns 2 * (15,000 - 3,000) and 2 * (5,000 - 3,000), and the small one
    # 2 * (10,000 - 2,000) and 2 * (5,000 - 2,000). So one fleet earns at most 28,000.
    files = {
        "flights.csv": "flight,origin,destination,departure,arrival,days\nF1,A,B,08:00,09:00,12\nF2,B,A,23:30,00:30,12\n",
        "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour\nsmall,1,100,30,2000\nlarge,1,150,30,3000\n",
        "itineraries.csv": "itinerary,flights,days,fare,demand\n"
        "a,F1,1,100,160\nb,F1,2,100,50\nc,F2,1,100,160\nd,F2,2,100,50\n",
        "rules.csv": "rule,count,max\none_fleet,exceptions,0\n",
    }
    write_case(files, name="tap1370")
    monkeypatch.setenv("SKYLOOM_CASES", str(tmp_path))
    row = bench(root, skyloom, tmp_path / "out", "--weeks", "tap1370-textbook", "--seeds", "0")
    assert [row[1], row[3], row[5]] == ["Textbook MIP", "28,000", "0.000%"]
    assert [run["solver"] for run in read_table(next(tmp_path.glob("out/*/runs.csv")))] == ["Textbook MIP", "Skyloom"]


def test_a_job_with_a_spread_and_checks_is_judged_on_random_demand(skyloom, write_case, root, tmp_path, monkeypatch):
    # The large aircraft would earn 2 * 7 * (15,000 - 3,000) on 150 travellers, but less if their number varies.
    files = {
        "case.toml": 'period = "week"\n',
        "flights.csv": "flight,origin,destination,departure,arrival\nF1,LIS,B,08:00,09:00\nF2,B,LIS,10:00,11:00\n",
        "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour\nlarge,1,150,30,3000\n",
        "itineraries.csv": "itinerary,flights,fare,demand\na,F1,100,150\nb,F2,100,150\n",
    }
    write_case(files, name="tap1370")
    monkeypatch.setenv("SKYLOOM_CASES", str(tmp_path))
    row = bench(root, skyloom, tmp_path / "out", "--weeks", "tap1370-checks", "--seeds", "0")
    assert 0.8 * 168_000 < float(row[3].replace(",", "")) < 0.95 * 168_000
