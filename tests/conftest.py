"""Fixtures for the tests that run the `skyloom` command."""

import csv
import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent

# Two aircraft shuttle between AAA and BBB. Today both fly, and all 370 travellers fit but 20 of `out`'s 120:
# revenue 100 * 200 + 90 * 200 + 80 * 100 + 80 * 100 = 54,000; cost 2 * 3,000 + 2 * 5,000 = 16,000.
SHUTTLE = {
    "flights.csv": """flight,origin,destination,departure,arrival,status,fleet
F1,AAA,BBB,08:00,09:00,mandatory,small
F2,BBB,AAA,10:00,11:00,mandatory,small
F3,AAA,BBB,08:30,09:30,optional,large
F4,BBB,AAA,10:30,11:30,optional,large
""",
    "fleets.csv": """fleet,aircraft,seats,turn_minutes,cost_per_hour
small,1,100,30,3000
large,1,150,30,5000
""",
    "itineraries.csv": """itinerary,flights,fare,demand
out,F1,200,120
back,F2,200,90
out_late,F3,100,80
back_late,F4,100,80
""",
}


def pytest_configure():
    """`nohup` and a script's `&` ignore signals that tests send, and a child would inherit that. It inherits no handler."""
    if signal.getsignal(signal.SIGHUP) == signal.SIG_IGN:
        signal.signal(signal.SIGHUP, lambda *_: None)
    if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.default_int_handler)


class Command:
    """Runs the binary: `skyloom("solve", case, "--out", out)`. The exit status must be `status`, unless it is None."""

    def __init__(self, path):
        self.path = path

    def __call__(self, *arguments, status=0, timeout=300, **options):
        command = [self.path, *map(str, arguments)]
        done = subprocess.run(command, capture_output=True, text=True, timeout=timeout, check=False, **options)
        assert status is None or done.returncode == status, f"exit {done.returncode}\n{done.stdout}\n{done.stderr}"
        return done

    def json(self, *arguments, **options):
        """The summary that the command prints with `--json`."""
        return json.loads(self(*arguments, "--json", **options).stdout)


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def skyloom():
    path = Path(os.environ.get("SKYLOOM_BIN", ROOT / "build/bin/skyloom")).resolve()
    if not path.is_file():
        pytest.fail(f"{path} is missing: run `make`, or set SKYLOOM_BIN")
    return Command(path)


@pytest.fixture(scope="session")
def example():
    """The example airline's folder. Do not write to it."""
    return ROOT / "examples/hub200"


@pytest.fixture
def example_copy(example, tmp_path):
    return Path(shutil.copytree(example, tmp_path / "example"))


@pytest.fixture
def write_case(tmp_path):
    """Writes the four-flight shuttle, with `files` added or replaced (or removed, where None), and gives its folder."""

    def write(files=None, name="case"):
        folder = tmp_path / name
        folder.mkdir()
        for file, text in (SHUTTLE | (files or {})).items():
            if text is not None:
                (folder / file).write_text(text, encoding="utf-8")
        return folder

    return write


@pytest.fixture(scope="session")
def read_table():
    """Reads a CSV file as a list of dictionaries."""

    def read(path):
        with open(path, encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    return read


@pytest.fixture(scope="session")
def real_cases():
    """The folder of real cases, which are not part of the project. `plans`, `data` and `tools` are its siblings."""
    folder = Path(os.environ.get("SKYLOOM_CASES", ROOT.parent / "shared/cases")).resolve()
    if not folder.is_dir():
        pytest.skip(f"no real cases in {folder}: set SKYLOOM_CASES")
    return folder


@pytest.fixture(scope="session")
def referee(real_cases):
    """Scores a plan with an independent program: `referee(case, plan, "--model", "asd")` gives its JSON reply."""
    program = real_cases.parent / "tools/referee"
    if not program.is_file():
        pytest.skip(f"no independent scorer at {program}")

    def score(*arguments):
        command = [sys.executable, program, *map(str, arguments)]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        assert done.stdout, done.stderr
        return json.loads(done.stdout)

    return score


QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


# Not for the whole session: Playwright holds this thread's event loop, which other tests need.
@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright  # Only the tests of the two pages need it.

    names = [os.environ.get("SKYLOOM_CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    program = next(filter(None, map(shutil.which, names)), None)
    if program is None:
        pytest.skip("no Chromium on PATH: install it, or set SKYLOOM_CHROMIUM")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)
