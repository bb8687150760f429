"""A result costs the user no file, and no run is lost to a dropped connection or outlasts its limit."""

import json
import os
import pty
import signal
import subprocess

import pytest

MINE = "flight,fleet,why\nF1,small,agreed with crewing\nF2,small,\n"


def test_a_users_own_files_are_kept(skyloom, write_case, tmp_path):
    case, out = write_case(), tmp_path / "out"
    out.mkdir()
    names = ["plan.csv", "iterations.csv", "report.html", "summary.json"]
    for name in [*names, "previous_plan.csv"]:
        (out / name).write_text(f"my {name}")
    assert "previous_iterations.csv" in skyloom("solve", case, "--out", out).stderr
    kept = {path.name: path.read_text() for path in out.glob("previous_*")}
    assert sorted(kept.values()) == sorted(f"my {name}" for name in [*names, "previous_plan.csv"])
    assert kept["previous_2_plan.csv"] == "my plan.csv"

    skyloom("evaluate", case, "--out", out)
    assert len(list(out.glob("previous_*"))) == len(kept), "a result as it was written is only replaced"


@pytest.mark.parametrize("command", ["solve", "evaluate"])
def test_a_plan_that_was_edited_in_place_is_kept(skyloom, write_case, tmp_path, command):
    case, out = write_case(), tmp_path / "out"
    skyloom("solve", case, "--out", out)
    (out / "plan.csv").write_text(MINE)
    skyloom(command, case, "--out", out, "--start" if command == "solve" else "--plan", out / "plan.csv")
    assert [path.read_text() for path in out.glob("previous_*")] == [MINE]


def test_the_start_is_kept_though_it_was_a_result(skyloom, write_case, tmp_path):
    case, out = write_case(), tmp_path / "out"
    skyloom("evaluate", case, "--out", out)
    start = (out / "plan.csv").read_bytes()
    skyloom("solve", case, "--out", out, "--start", out)
    assert (out / "previous_plan.csv").read_bytes() == start


@pytest.fixture(scope="module")
def large_case(skyloom, tmp_path_factory):
    folder = tmp_path_factory.mktemp("large") / "case"
    skyloom("generate", "--flights", 600, "--seed", 1, "--out", folder)
    return folder


@pytest.mark.parametrize(("launcher", "seconds", "stop"), [([], 3000, "interrupted"), (["nohup"], 1.5, "time_limit")])
def test_a_dropped_connection_keeps_the_plan(skyloom, large_case, tmp_path, launcher, seconds, stop):
    screen, terminal = pty.openpty()
    command = [*launcher, skyloom.path, "solve", large_case, "--out", tmp_path, "--time-limit", str(seconds)]
    streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL if launcher else terminal}
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, **streams) as run:
        try:
            assert " s  " in run.stderr.readline()
            os.close(screen)
            os.close(terminal)
            run.send_signal(signal.SIGHUP)
            run.communicate(timeout=120)
        finally:
            run.kill()
    assert run.returncode == (0 if launcher else 130)
    assert json.loads((tmp_path / "summary.json").read_text())["stop"] == stop
    assert (tmp_path / "plan.csv").is_file()


def tight_seats(write_case, total):
    """Twelve round trips on three fleets, whose seats must add up to `total`."""
    rows = [
        f"{way}{n},{ends},{6 + n + late}:00,{6 + n + late}:50"
        for n in range(12)
        for way, ends, late in (("out", f"HUB,S{n}", 0), ("back", f"S{n},HUB", 2))
    ]
    return write_case(
        {
            "flights.csv": "\n".join(["flight,origin,destination,departure,arrival", *rows]),
            "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour\na,9,101,30,9\nb,9,137,30,9\nc,9,193,30,9\n",
            "itineraries.csv": "itinerary,flights,fare,demand\ni,out0,100,50\n",
            "rules.csv": f"rule,count,min,max\nexact,seats,{total},{total}\n",
        }
    )


def test_a_work_limit_ends_a_run_whose_first_plan_is_hard_to_find(skyloom, write_case, tmp_path):
    case = tight_seats(write_case, 2 * (3 * 101 + 4 * 137 + 5 * 193))
    assert skyloom.json("solve", case, "--out", tmp_path / "out", "--work-limit", 0.05)["flyable"]


def test_a_limit_that_ends_before_the_search_still_gives_a_real_plan(skyloom, write_case, tmp_path):
    flights = (
        "flight,origin,destination,departure,arrival,status\nF1,A,B,08:00,09:00,optional\nF2,B,A,10:00,11:00,optional"
    )
    case = write_case({"flights.csv": flights, "itineraries.csv": "itinerary,flights,fare,demand\ni,F1,900,90"})
    summary = skyloom.json("solve", case, "--out", tmp_path / "out", "--time-limit", 1e-9)
    assert summary["flights_flown"] == 2
    options = ["--out", tmp_path / "paper", "--time-limit", 1e-9, "--model", "asd", "--algorithm", "paper"]
    summary = skyloom.json("solve", case, *options)
    # The paper's algorithm has no search to fall back on, so it must say that its plan is no real one.
    assert (summary["status"], summary["flights_flown"]) == ("feasible", 0)
    assert "allow more time" in summary["notes"][0]


def test_a_remedy_is_given_only_where_no_plan_exists(skyloom, write_case):
    case = tight_seats(write_case, 2 * (3 * 101 + 4 * 137 + 5 * 193))
    hurried = skyloom.json("check", case, "--time-limit", 1e-9, status=None)
    assert hurried["feasible"] is None
    assert "allow more time" in " ".join(hurried["notes"])
    assert "Remedy" not in " ".join(hurried["notes"])
    unhurried = skyloom.json("check", case)
    assert (unhurried["feasible"], unhurried["notes"]) == (True, [])

    # Each round trip adds an even number of seats.
    (case / "rules.csv").write_text("rule,count,min,max\nexact,seats,3633,3633\n")
    impossible = skyloom.json("check", case, status=3)
    assert impossible["feasible"] is False
    assert "Remedy" in " ".join(impossible["notes"])


def test_equal_fares_are_scored(skyloom, write_case):
    """Ten spokes want far more seats than there are at one fare, and a connection pays the same for each seat."""
    spokes, waves = range(10), range(8)
    rows = [
        f"{way}{s}-{w},{ends},{5 + 2 * w + late}:{s:02},{5 + 2 * w + late}:{s + 25},jet"
        for s in spokes
        for w in waves
        for way, ends, late in (("in", f"S{s},HUB", 0), ("out", f"HUB,S{s}", 1))
    ]
    places = ["HUB", *(f"S{s}" for s in spokes)]
    sizes = [
        f"{a}-{b},{3000 if 'HUB' in (a, b) else 200},{100 if 'HUB' in (a, b) else 200}"
        for a in places
        for b in places
        if a != b
    ]
    files = {
        "flights.csv": "\n".join(["flight,origin,destination,departure,arrival,fleet", *rows]),
        "fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour\njet,40,50,20,0\n",
        "itineraries.csv": None,
        "markets.csv": "\n".join(["market,size,fare", *sizes]),
    }
    assert skyloom.json("evaluate", write_case(files))["revenue"] == pytest.approx(160 * 50 * 100)
