"""Help, bad usage, bad input, and the hand-over of `study`."""

import json
import os
import re
import sys

import pytest

COMMANDS = [
    "open",
    "solve",
    "propose",
    "evaluate",
    "check",
    "compare",
    "forecast",
    "calibrate",
    "import",
    "export",
    "generate",
]


def test_version_is_the_projects(skyloom, root):
    version = re.search(r"project\(skyloom VERSION (\S+)", (root / "CMakeLists.txt").read_text())[1]
    assert skyloom("--version").stdout == f"skyloom {version}\n"


def test_no_command_shows_the_help(skyloom):
    help_text = skyloom(status=2).stderr
    assert all(command in help_text for command in [*COMMANDS, "study"])


def test_the_help_leads_with_what_most_people_need(skyloom):
    usual, _, rest = skyloom("--help").stdout.partition("More commands")
    assert set(re.findall(r"^  (\w+) ", usual, re.MULTILINE)) == {
        "open",
        "import",
        "calibrate",
        "evaluate",
        "solve",
        "export",
    }
    assert "skyloom import log.csv" in rest
    usual, _, rest = skyloom("solve", "--help").stdout.partition("More options")
    assert "  --time-limit" in usual
    assert "  --algorithm" in rest
    assert "log.csv" not in rest


@pytest.mark.parametrize("command", COMMANDS)
def test_the_manual_has_every_flag(skyloom, root, command):
    flags = set(re.findall(r"--[a-z-]+", skyloom(command, "--help").stdout))
    assert len(flags) > 1
    assert flags <= set(re.findall(r"--[a-z-]+", (root / "docs/reference/commands.md").read_text()))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--time-limit", "0"], "time limit must be above 0"),
        (["--time-limit", "nan"], "time limit must be above 0"),
        (["--time-limit", "soon"], "--time-limit"),
        (["--time-limit", ""], "--time-limit"),
        (["--work-limit", "0"], "work limit must be above 0"),
        (["--seed", "-1"], "below zero"),
        (["--gap", "5"], "0.01 is 1%"),
        (["--rounds", "0"], "at least 1"),
        (["--model", "best"], "no model 'best'"),
        (["--algorithm", "fast"], "no algorithm 'fast'"),
        (["--start", "absent.csv"], "absent.csv"),
        (["--evaluator", "no-such-program"], "no-such-program"),
        (["--timelimit", "5"], "unknown option '--timelimit'"),
    ],
)
def test_a_bad_option_is_named_and_nothing_is_written(skyloom, write_case, tmp_path, arguments, cause):
    done = skyloom("solve", write_case(), "--out", tmp_path / "out", *arguments, status=2)
    assert cause in done.stderr
    assert done.stdout == ""
    assert not (tmp_path / "out").exists()


def test_an_unknown_command_is_named(skyloom):
    assert "unknown command 'slove'" in skyloom("slove", "case", status=2).stderr


def test_a_missing_case_is_named(skyloom, tmp_path):
    assert "nowhere" in skyloom("evaluate", tmp_path / "nowhere", status=2).stderr


def test_check_gives_every_fault_with_its_place(skyloom, write_case):
    case = write_case({"itineraries.csv": "itinerary,flights,fare,demand\na,F9,100,10\nb,F1,-5,10\n"})
    done = skyloom("check", case, "--json", status=2)
    assert "itineraries.csv, row 2, column flights" in done.stderr
    assert "itineraries.csv, row 3, column fare" in done.stderr
    faults = json.loads(done.stdout)["diagnostics"]
    assert {(fault["row"], fault["column"]) for fault in faults} == {(2, "flights"), (3, "fare")}


@pytest.mark.parametrize(
    "arguments", [["evaluate"], ["solve", "--out", "out", "--max-changes", "3"], ["export", "--out", "out.ssim"]]
)
def test_what_needs_todays_schedule_is_refused_without_one(skyloom, write_case, tmp_path, arguments):
    flights = (write_case() / "flights.csv").read_text().replace("small", "").replace("large", "")
    case = write_case({"flights.csv": flights.replace("optional", "candidate")}, "new")
    assert "no today's schedule" in skyloom(*arguments, case, status=2, cwd=tmp_path).stderr


def test_study_is_handed_to_the_python_package(skyloom, tmp_path):
    package = tmp_path / "skyloom"
    package.mkdir()
    (package / "__init__.py").touch()
    (package / "__main__.py").write_text("import sys\nprint(sys.argv[1:])\nsys.exit(7)\n")
    environment = os.environ | {"SKYLOOM_PYTHON": sys.executable, "PYTHONPATH": str(tmp_path)}
    assert skyloom("study", "a b", "--help", status=7, env=environment).stdout == "['study', 'a b', '--help']\n"


def test_study_says_how_to_install_it(skyloom, tmp_path):
    environment = os.environ | {"SKYLOOM_PYTHON": str(tmp_path / "no-python")}
    assert "pip install" in skyloom("study", status=2, env=environment).stderr
