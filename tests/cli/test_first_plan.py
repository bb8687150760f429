"""Follows docs/getting-started/first-plan.md as a reader would."""

import os
import re
import subprocess


def test_the_first_plan_is_as_the_manual_says(skyloom, root, read_table, tmp_path):
    page = (root / "docs/getting-started/first-plan.md").read_text(encoding="utf-8")
    (tmp_path / "examples").symlink_to(root / "examples")
    environment = os.environ | {"PATH": f"{skyloom.path.parent}{os.pathsep}{os.environ['PATH']}"}
    script = "\n".join(re.findall(r"```sh\n(.*?)\n```", page, re.DOTALL))
    done = subprocess.run(
        ["sh", "-ec", script], cwd=tmp_path, env=environment, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stderr

    (checked,) = re.findall(r"```text\n(.*?)\n```", page, re.DOTALL)
    assert checked in done.stdout
    # The plan depends on the machine, but today's schedule does not.
    todays = r"(Contribution|Revenue|Cost) +[\d,]+ +([\d,]+) "
    assert len(re.findall(todays, page)) == 3
    assert set(re.findall(todays, page)) == set(re.findall(todays, done.stdout))
    assert (tmp_path / "result/report.html").exists()
    decisions = [row["decision"] for row in read_table(tmp_path / "small-step/plan.csv")]
    assert 0 < sum(decision in {"dropped", "added", "re-fleeted"} for decision in decisions) <= 10
