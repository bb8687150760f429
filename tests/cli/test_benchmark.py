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
