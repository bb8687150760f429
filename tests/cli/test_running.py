"""How a run behaves: progress, limits, interrupts, and the safety of the user's files."""

import json
import os
import pty
import signal
import subprocess

import pytest


@pytest.fixture(scope="module")
def large_case(skyloom, tmp_path_factory):
    """Too large for its optimum to be proven while a test waits."""
    folder = tmp_path_factory.mktemp("large") / "case"
    skyloom("generate", "--flights", 600, "--seed", 1, "--out", folder)
    return folder


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_writes_the_best_plan(skyloom, large_case, tmp_path, number):
    command = [skyloom.path, "solve", large_case, "--out", tmp_path, "--time-limit", "3000", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as run:
        try:
            assert " s  " in run.stderr.readline()
            run.send_signal(number)
            run.send_signal(number)  # As `timeout` does.
            summary = json.loads(run.communicate(timeout=120)[0])
        finally:
            run.kill()
    assert run.returncode == 130
    assert summary["stop"] == "interrupted"
    written = skyloom.json("evaluate", large_case, "--plan", tmp_path / "plan.csv", "--time-limit", 0.01)
    assert written["contribution"] == pytest.approx(summary["contribution"])
    assert written["contribution"] >= written["today"]["contribution"]


def test_the_time_limit_ends_the_run_and_a_log_gets_plain_lines(skyloom, large_case, tmp_path):
    done = skyloom("solve", large_case, "--out", tmp_path, "--time-limit", 1, "--json")
    assert json.loads(done.stdout)["stop"] == "time_limit"
    assert " s  " in done.stderr
    assert "\x1b" not in done.stderr


def test_no_plan_in_the_time_is_not_called_infeasible(skyloom, large_case, read_table, tmp_path):
    flights = [row for row in read_table(large_case / "flights.csv") if row["fleet"]]
    columns = ["flight", "origin", "destination", "departure", "arrival"]
    case = tmp_path / "case"
    case.mkdir()
    (case / "flights.csv").write_text("\n".join(map(",".join, [columns] + [[f[c] for c in columns] for f in flights])))
    (case / "itineraries.csv").write_text(f"itinerary,flights,fare,demand\nonly,{flights[0]['flight']},100,50\n")
    for name in ("fleets.csv", "airports.csv", "case.toml"):
        (case / name).write_bytes((large_case / name).read_bytes())
    assert skyloom.json("solve", case, "--out", tmp_path / "out", "--time-limit", 1e-9, status=4)["status"] == "no_plan"


def test_a_terminal_gets_one_line_that_is_erased(skyloom, large_case, tmp_path):
    screen, terminal = pty.openpty()
    command = [skyloom.path, "solve", large_case, "--out", tmp_path, "--time-limit", "0.5"]
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=terminal, env=os.environ | {"TERM": "xterm"}, check=True)
    shown = os.read(screen, 1 << 16)
    os.close(terminal)
    os.close(screen)
    assert b" s  " in shown
    assert b"\n" not in shown
    assert shown.endswith(b"\r\x1b[K")


def test_a_work_limit_gives_the_same_plan_byte_for_byte(skyloom, large_case, tmp_path):
    for name in "ab":
        arguments = ["--out", tmp_path / name, "--work-limit", 1, "--threads", 2, "--seed", 7]
        summary = skyloom.json("solve", large_case, *arguments)
        assert summary["stop"] == "work_limit"
        assert summary["contribution"] > summary["today"]["contribution"]
    assert (tmp_path / "a/plan.csv").read_bytes() == (tmp_path / "b/plan.csv").read_bytes()


@pytest.mark.parametrize(
    "arguments",
    [
        ["solve", "direct", "--out", "direct"],
        ["solve", "direct", "--out", "link"],
        ["solve", "direct", "--out", "other"],
        ["evaluate", "direct", "--out", "direct/."],
        ["compare", "direct", "--out", "."],
        ["forecast", "other", "--out", "other"],
        ["generate", "--flights", "20", "--out", "direct"],
        ["export", "direct", "--out", "direct/flights.csv"],
        ["export", "case.xlsx", "--out", "case.xlsx"],
    ],
)
def test_a_case_is_never_written_over(skyloom, write_case, tmp_path, arguments):
    (tmp_path / "link").symlink_to(write_case(name="direct"))
    write_case(
        {"itineraries.csv": None, "markets.csv": "market,origin,destination,size,fare\nm,AAA,BBB,9,9\n"}, "other"
    )
    skyloom("export", "direct", "--out", "case.xlsx", cwd=tmp_path)
    before = contents(tmp_path)
    assert "error" in skyloom(*arguments, status=2, cwd=tmp_path).stderr
    assert contents(tmp_path) == before


def test_a_folder_that_cannot_be_made_is_found_before_the_search(skyloom, large_case, tmp_path):
    (tmp_path / "file").touch()
    done = skyloom("solve", large_case, "--out", tmp_path / "file/out", "--time-limit", 3000, status=2)
    assert str(tmp_path / "file") in done.stderr
    assert " s  " not in done.stderr


def test_a_full_standard_output_is_an_error(skyloom, write_case):
    with open("/dev/full", "w") as full:
        done = subprocess.run(
            [skyloom.path, "evaluate", write_case()], stdout=full, stderr=subprocess.PIPE, check=False
        )
    assert done.returncode == 2
    assert b"standard output" in done.stderr
