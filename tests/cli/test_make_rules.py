"""bench/make_rules.py."""

import subprocess
import sys


def test_today_obeys_each_rule_and_the_plan_breaks_it(skyloom, write_case, root, tmp_path):
    plan, out = tmp_path / "plan.csv", tmp_path / "ruled"
    plan.write_text("flight,fleet\nF1,large\nF2,large\n")
    options = ["--out", out, "--rules", "12", "--skyloom", skyloom.path]
    subprocess.run([sys.executable, root / "bench/make_rules.py", write_case(), plan, *options], check=True)

    summary = skyloom.json("evaluate", out, "--plan", plan, status=3)
    assert summary["today"]["flyable"]
    assert [rule["breach"] > 0 for rule in summary["rules"]] == [True] * 12
    assert len({rule["counts"] for rule in summary["rules"]}) == 6
