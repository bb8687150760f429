"""Runs the examples of the pages on Python and on studies as a reader would, in a folder that has `examples`."""

import re
import shlex
import subprocess
import sys

import pytest

import skyloom
from skyloom._study.edits import edited
from skyloom._study.scenarios import read_study


@pytest.fixture
def blocks(root, tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(root / "examples")
    monkeypatch.chdir(tmp_path)

    def of(page, language):
        found = re.findall(rf"^```{language}\n(.*?)^```", (root / "docs" / page).read_text(), re.DOTALL | re.MULTILINE)
        assert found
        return found

    return of


def test_the_python_page(blocks, tmp_path):
    names = {}
    for block in blocks("how-to/python.md", "python"):
        exec(block, names)  # noqa: S102
    assert names["result"].flyable
    assert (tmp_path / "result/report.html").exists()


def test_the_scenarios_page(blocks, binary, tmp_path):
    for name, text in zip(("later", "larger"), blocks("how-to/scenarios.md", "toml"), strict=True):
        (tmp_path / f"{name}.toml").write_text(text)
    commands = "".join(blocks("how-to/scenarios.md", "sh")).splitlines()
    statuses = zip(commands, (3, 0, 0, 0), strict=True)
    printed = "".join(binary(*shlex.split(command)[1:], status=status).stdout for command, status in statuses)
    for line in "".join(blocks("how-to/scenarios.md", "text")).splitlines():
        assert line in printed.splitlines()
    names = {}
    exec(*blocks("how-to/scenarios.md", "python"), names)  # noqa: S102
    assert names["repaired"].flyable


def test_the_edits_page(blocks, example, tmp_path):
    for text in blocks("reference/edits.md", "toml"):
        (tmp_path / "scenario.toml").write_text(text)
        scenario = skyloom.Scenario.read(example, "scenario.toml")
        assert scenario.effect().contribution != skyloom.evaluate(example).contribution


def test_the_studies_page(blocks, binary, example, read_table, tmp_path):
    study, *fragments = blocks("how-to/studies.md", "toml")
    (tmp_path / "winter.toml").write_text(study)
    (command,) = blocks("how-to/studies.md", "sh")
    binary(*shlex.split(command)[1:])
    rows = read_table(tmp_path / "winter/study.csv")
    assert [float(row["contribution"]) > 0 for row in rows] == [True] * 6

    (script,) = blocks("how-to/studies.md", "python")
    (tmp_path / "script.py").write_text(script)
    assert (
        "costs x1.2" in subprocess.run([sys.executable, "script.py"], capture_output=True, text=True, check=True).stdout
    )

    case = skyloom.Case.read(example)._native
    for fragment in fragments:
        (tmp_path / "fragment.toml").write_text(fragment)
        for scenario in read_study(tmp_path / "fragment.toml").scenarios:
            assert edited(case, scenario.edits).airline().files() != case.files()
