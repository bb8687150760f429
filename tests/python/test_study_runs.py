"""Studies on real Dask clusters, all on loopback. The shuttle's best plans are worked in test_study_edits.py."""

import contextlib
import json
import os
import signal
import socket
import subprocess
import sys
import time

import psutil
import pytest
from distributed import Client

import skyloom
from skyloom._study import cluster

HOSTILE = "=1+1 <script>alert(1)</script> ../../x"
STUDY = {
    "name": HOSTILE,
    "scenario": [
        {"name": "base"},
        {"name": "misspelt", "aircraft": {"fleet": "smal", "add": 1}},
        {"name": HOSTILE, "aircraft": {"fleet": "small", "set": 0}},
        {"name": "007", "aircraft": {"set": 0}},
    ],
}


def until(condition):
    for _ in range(12000):
        if value := condition():
            return value
        time.sleep(0.01)
    pytest.fail("it never happened")


class Cluster:
    """A scheduler and two workers, each a process of its own."""

    def __init__(self, folder, package):
        self.folder = folder
        self.environment = os.environ | {"PYTHONPATH": package, "TMPDIR": str(folder)}
        self.processes = {}

    def start(self, name, role, *options):
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", "--scheduler-file", "address.json", *options]
        command += ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        with open(self.folder / f"{name}.log", "w") as log:
            self.processes[name] = subprocess.Popen(command, cwd=self.folder, env=self.environment, stderr=log)

    def start_worker(self, name):
        self.start(name, "worker", "--name", name, "--no-nanny", "--nthreads", "1")

    def scenarios_on(self, name):
        workers = self.client.scheduler_info()["workers"]
        addresses = [address for address, worker in workers.items() if worker["name"] == name]
        return [key for keys in self.client.processing(addresses).values() for key in keys if "scenario" in key]


@pytest.fixture(scope="module")
def dask(tmp_path_factory):
    running = Cluster(tmp_path_factory.mktemp("cluster"), os.path.dirname(skyloom.__path__[0]))
    try:
        running.start("scheduler", "scheduler", "--port", "0")
        running.start_worker("steady")
        running.start_worker("victim")
        with Client(scheduler_file=str(running.folder / "address.json"), set_as_default=False) as running.client:
            running.client.wait_for_workers(2, timeout=120)
            running.address = running.client.scheduler.address
            yield running
    finally:
        for process in running.processes.values():
            process.kill()
            process.wait()


@pytest.fixture
def start_study():
    """Whatever becomes of the test, the study and its workers end with it."""
    started = []

    def start(binary, case, folder, text, *options):
        (folder / "study.toml").write_text(text)
        command = [binary.path, "study", case, "study.toml", *options]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        started.append(subprocess.Popen(command, cwd=folder, text=True, start_new_session=True, **pipes))
        return started[-1]

    yield start
    for study in started:
        with study, contextlib.suppress(ProcessLookupError):
            os.killpg(study.pid, signal.SIGKILL)


def test_a_worker_that_dies_in_mid_study_loses_no_scenario(start_study, dask, binary, example, tmp_path):
    text = "share_plans = false\n[solve]\nwork_limit = 0.2\n[grid]\nseed = [0, 1, 2, 3]\ndemand = [1, 1.1]"
    study = start_study(binary, example, tmp_path, text, "--scheduler", dask.address, "--json")
    victim = dask.processes["victim"]

    def frozen_with_a_scenario():
        victim.send_signal(signal.SIGSTOP)
        if dask.scenarios_on("victim"):
            return True
        victim.send_signal(signal.SIGCONT)
        return False

    until(lambda: list(tmp_path.glob("study-results/scenarios/*")))
    until(frozen_with_a_scenario)
    victim.kill()
    out, messages = study.communicate(timeout=120)
    assert study.returncode == 0, messages
    rows = json.loads(out)["scenarios"]
    assert [row["status"] in ("feasible", "optimal") for row in rows] == [True] * 8
    assert "[8/8]" in messages
    assert rows[0]["contribution"] == pytest.approx(skyloom.solve(example, work_limit=0.2, threads=1).contribution)


def test_a_failed_scenario_keeps_the_rest_and_names_stay_text(dask, write_case, read_table, tmp_path):
    table = skyloom.study(write_case(), STUDY, tmp_path / "out", scheduler=dask.address)
    assert list(table.scenario) == ["base", "misspelt", HOSTILE, "007"]
    assert list(table.status) == ["optimal", "failed", "optimal", "infeasible"]
    assert list(table.contribution.dropna()) == pytest.approx([42000, 32000])
    assert "did you mean 'small'" in table.note[1]

    row = read_table(tmp_path / "out/study.csv")[2]
    assert (row["scenario"], row["difference"]) == ("'" + HOSTILE, "-10000")
    assert (tmp_path / "out" / row["folder"] / "plan.csv").resolve().is_relative_to(tmp_path / "out/scenarios")
    page = (tmp_path / "out/report.html").read_text()
    assert "<script" not in page
    assert all(text in page for text in ("&lt;script&gt;", "42,000", "-10,000", f"{row['folder']}/report.html"))


def test_a_looser_scenario_never_earns_less_and_seeds_agree(dask, example, tmp_path):
    # So little work that searches apart would end at different plans, in any order.
    more = [{"name": f"{n} more", "aircraft": {"fleet": "NB150", "add": n}, "seed": n} for n in range(4)]
    scenarios = {"solve": {"work_limit": 0.03}, "scenario": [*more, {"name": "again", "seed": 9, "work_limit": 0.5}]}
    lines = []
    table = skyloom.study(example, scenarios, tmp_path / "out", scheduler=dask.address, progress=lines.append)
    *ladder, again = table.contribution
    assert ladder == sorted(ladder)
    assert ladder[0] == again
    assert "scenario 'again'" in table.note[0]
    assert (table.status[0], table.stop[0]) == ("feasible", "work_limit")
    assert table.bound[4] >= again

    lines.clear()
    resumed = skyloom.study(example, scenarios, tmp_path / "out", scheduler=dask.address, progress=lines.append)
    assert lines == ["5 scenarios: 5 already finished, 0 to run"]
    assert list(resumed.contribution) == list(table.contribution)


def test_a_scenario_keeps_what_its_edit_does_not_touch(dask, example, read_table, tmp_path):
    def flights_apart(share):
        scenarios = [{"name": "base"}, {"name": "a cent more", "fares": {"add": 0.01}, "seed": 1}]
        study = {"share_plans": share, "solve": {"work_limit": 0.6}, "scenario": scenarios}
        table = skyloom.study(example, study, tmp_path / str(share), scheduler=dask.address)
        plans = [read_table(tmp_path / str(share) / folder / "plan.csv") for folder in table.folder]
        return sum(one["fleet"] != other["fleet"] for one, other in zip(*plans, strict=True))

    assert flights_apart(share=True) == 0 < flights_apart(share=False)


def test_only_what_changed_is_run_again(dask, write_case, tmp_path):
    def rerun(case, demand=2, **options):
        lines = []
        scenarios = {"solve": options, "scenario": [{"name": "a"}, {"name": "b", "demand": demand}]}
        table = skyloom.study(case, scenarios, tmp_path / "out", scheduler=dask.address, progress=lines.append)
        assert list(table.status) == ["optimal", "optimal"]
        return sorted(line.split()[1] for line in lines if line.startswith("["))

    case = write_case()
    assert rerun(case) == ["a:", "b:"]
    assert rerun(write_case(name="moved")) == []
    assert rerun(case, demand=3) == ["b:"]
    next(tmp_path.glob("out/scenarios/a-*/plan.csv")).write_text("cut sho")
    assert rerun(case, demand=3) == ["a:"]
    assert rerun(case, demand=3, time_limit=50) == ["a:", "b:"]
    dearer = write_case({"costs.csv": "flight,fleet,cost\nF1,small,3001\n"}, name="dearer")
    assert rerun(dearer, demand=3, time_limit=50) == ["a:", "b:"]


def test_the_local_cluster_is_private_and_ctrl_c_keeps_what_is_finished(
    start_study, binary, example, read_table, tmp_path
):
    text = "[[scenario]]\nname = 'quick'\nwork_limit = 0.1\n[[scenario]]\nname = 'slow'\ntime_limit = 600"
    study = start_study(binary, example, tmp_path, text, "--workers", "1")
    try:
        until(lambda: list(tmp_path.glob("study-results/scenarios/quick-*/scenario.json")))
        family = [psutil.Process(study.pid), *psutil.Process(study.pid).children(recursive=True)]
        listeners = [link for member in family for link in member.net_connections() if link.status == "LISTEN"]
    finally:
        os.killpg(study.pid, signal.SIGINT)
    _, messages = study.communicate(timeout=120)
    assert {link.laddr.ip for link in listeners} == {"127.0.0.1"}
    assert study.returncode == 130, messages
    assert "Traceback" not in messages
    quick, slow = read_table(tmp_path / "study-results/study.csv")
    assert (float(quick["contribution"]) > 0, slow["status"]) == (True, "pending")


def test_exit_status_is_2_where_a_scenario_does_not_fit(dask, binary, write_case, tmp_path):
    (tmp_path / "s.toml").write_text("[grid]\naircraft = [{ add = 0 }, { add = -5 }]")
    done = binary("study", write_case(), "s.toml", "--scheduler", dask.address, cwd=tmp_path, status=2)
    assert "42,000" in done.stdout
    assert "1 of 2 scenarios failed" in done.stderr


def test_a_scheduler_that_does_not_answer_is_an_input_error(write_case, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        with pytest.raises(skyloom.InputError, match="cannot reach a Dask scheduler"):
            skyloom.study(write_case(), STUDY, tmp_path / "out", scheduler=f"127.0.0.1:{silent.getsockname()[1]}")


def test_a_study_is_never_written_over_a_case(write_case):
    case = write_case()
    with pytest.raises(skyloom.InputError, match="holds a case"):
        skyloom.study(case, STUDY, case)
    assert not (case / "scenarios").exists()


def test_a_study_takes_the_edits_of_a_plan(dask, write_case, tmp_path):
    drop = {"flight": ["F3", "F4"], "fleet": ""}
    # F2 at 09:10 leaves before its aircraft is ready. Then one aircraft a night is at BBB, and F1 and F2 need two.
    scenarios = [{}, {"plan": drop | {"lock": True}}, {"plan": drop}, {"flights": {"flight": "F2", "shift": -50}}]
    table = skyloom.study(write_case(), {"scenario": scenarios}, tmp_path / "out", scheduler=dask.address)
    assert list(table.contribution[:3]) == pytest.approx([42000, 32000, 42000])
    assert list(table.today_contribution[:3]) == pytest.approx([38000] * 3)
    assert (table.scenario[3], table.status[3]) == ("flights (flight F2) shift -50", "infeasible")


def test_a_study_keeps_the_files_of_proposals_and_steps(dask, tmp_path):
    scenarios = [{"name": "base"}, {"name": "steps", "steps": [2, 4]}, {"name": "more", "propose": 2}]
    study = {"solve": {"work_limit": 0.1}, "scenario": scenarios}
    case = skyloom.generate(20)
    table = skyloom.study(case, study, tmp_path, scheduler=dask.address)
    assert table.contribution.notna().all(), table.note
    steps, more = (tmp_path / folder for folder in table.folder[1:])
    assert (steps / "steps/2.csv").exists()
    assert skyloom.evaluate(more / "proposed_case", more).contribution == pytest.approx(table.contribution[2])

    del scenarios[1]["steps"]
    skyloom.study(case, study, tmp_path, scheduler=dask.address)
    assert not (steps / "steps").exists()
