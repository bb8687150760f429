"""Follows the manual's pages as a reader would: it saves their files, runs their commands, and finds what they print."""

import json
import os
import re
import subprocess

import pytest

HOW_TO = ["cabins", "calibrate", "infeasible", "maintenance", "random-demand", "retime", "steps"]
CANNOT_BE_FLOWN = 3


@pytest.fixture
def follow(skyloom, root, tmp_path):
    """Returns the exit status of each block of commands."""
    (tmp_path / "examples").symlink_to(root / "examples")
    environment = os.environ | {"PATH": f"{skyloom.path.parent}{os.pathsep}{os.environ['PATH']}"}

    def page(name):
        statuses, printed = [], ""
        text = (root / "docs" / name).read_text(encoding="utf-8")
        for kind, file, block in re.findall(r"^```(\w+) ?(\S*)\n(.*?)^```", text, re.DOTALL | re.MULTILINE):
            if file:
                (tmp_path / file).parent.mkdir(exist_ok=True)
                (tmp_path / file).write_text(block)
            elif kind == "text":
                assert [line for line in block.splitlines() if line not in printed] == []
            elif kind == "sh":
                done = subprocess.run(
                    ["sh", "-ec", block], cwd=tmp_path, env=environment, capture_output=True, text=True, check=False
                )
                assert done.returncode in {0, CANNOT_BE_FLOWN}, done.stderr
                statuses.append(done.returncode)
                printed = done.stdout + done.stderr
        return statuses

    return page


@pytest.mark.parametrize("name", HOW_TO)
def test_a_how_to_prints_what_it_says(follow, name):
    statuses = follow(f"how-to/{name}.md")
    assert statuses
    assert statuses.count(CANNOT_BE_FLOWN) == (name in {"infeasible", "maintenance"})


def test_a_log_becomes_a_better_plan_in_ssim(follow, skyloom, read_table, tmp_path):
    assert follow("getting-started/from-log-to-plan.md") == [0] * 6
    summary = json.loads((tmp_path / "result/summary.json").read_text())
    assert summary["flyable"]
    assert summary["expected"]["gain"] > 0
    assert summary["fit"]["error"]["by_route"] < 0.03
    assert {"drafted_costs", "fares", "shares"} <= set(summary["guesses"])

    skyloom("import", tmp_path / "plan.ssim", "--week", "2026-07-15", "--out", tmp_path / "back")
    columns = ("origin", "destination", "departure", "fleet")
    planned = [(*(row[name] for name in columns), row["day"]) for row in read_table(tmp_path / "result/plan.csv")]
    back = read_table(tmp_path / "back/flights.csv")
    assert sorted(planned) == sorted(
        (*(row[name] for name in columns), day) for row in back for day in row["days"].replace(".", "")
    )
    assert {row["departure"] for row in back if row["flight"] == "ZZ102"} == {"17:55"}  # It was 17:25.
