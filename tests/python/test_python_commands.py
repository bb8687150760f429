"""Solving from Python. On the shuttle of tests/conftest.py, the best plan seats all 370 travellers for 42,000."""

import signal
import subprocess
import sys
import threading

import pytest

import skyloom

SMALL_ONLY = {"F1": "small", "F2": "small"}  # 100 * 200 + 90 * 200 - 6,000 = 32,000


def test_solve_gives_the_command_lines_plan(binary, example, tmp_path):
    binary("solve", example, "--out", tmp_path / "command", "--work-limit", 0.3, "--seed", 5, "--threads", 2)
    skyloom.solve(example, work_limit=0.3, seed=5, threads=2).write(tmp_path / "python")
    assert (tmp_path / "python/plan.csv").read_bytes() == (tmp_path / "command/plan.csv").read_bytes()


def test_the_package_is_the_command_too(write_case):
    command = [sys.executable, "-m", "skyloom", "evaluate"]
    assert "38,000" in subprocess.run([*command, write_case()], capture_output=True, text=True, check=True).stdout
    assert subprocess.run([*command, "nowhere"], capture_output=True, check=False).returncode == 2


def test_results_are_frames_that_add_up(write_case):
    result = skyloom.solve(write_case())
    assert (result.status, result.flyable) == ("optimal", True)
    assert result.contribution == result.summary["contribution"] == pytest.approx(42000)
    assert result.plan.revenue.sum() - result.plan.cost.sum() == pytest.approx(42000)
    assert result.tables["itineraries"].carried.sum() == pytest.approx(370)


def test_a_plan_may_come_in_any_form(write_case, tmp_path):
    case = skyloom.Case.read(write_case())
    result = skyloom.evaluate(case, SMALL_ONLY | {"F3": None})
    result.write(tmp_path / "out")
    for plan in (result, result.plan, result.plan.set_index("flight").fleet, tmp_path / "out/plan.csv"):
        assert skyloom.evaluate(case, plan).contribution == pytest.approx(32000)
    with pytest.raises(skyloom.InputError, match="F9"):
        skyloom.evaluate(case, {"F9": "small"})
    with pytest.raises(skyloom.InputError, match="listed twice"):
        skyloom.evaluate(case, result.plan.iloc[[0, 0]])


def test_no_plan_is_a_status_and_not_an_error(write_case):
    case = write_case({"fleets.csv": "fleet,aircraft,seats,turn_minutes,cost_per_hour\nsmall,0,1,1,1\nlarge,0,1,1,1"})
    result = skyloom.solve(case)
    assert (result.status, result.contribution) == ("infeasible", None)
    with pytest.raises(skyloom.InputError, match="no plan"):
        _ = result.plan
    findings = skyloom.check(case)
    assert findings.feasible is False
    assert findings.notes


@pytest.mark.parametrize("option", [{"seed": -1}, {"time_limit": "soon"}, {"model": "best"}, {"evaluator": "a.out"}])
def test_a_bad_option_is_named(write_case, option):
    with pytest.raises(skyloom.InputError, match=next(iter(option))):
        skyloom.solve(write_case(), **option)


def test_compare_has_a_row_and_a_result_for_each_model(write_case):
    comparison = skyloom.compare(write_case(), ["ifam", "direct"])
    rows = comparison.table.set_index("model").contribution
    assert rows.to_dict() == pytest.approx({"today": 38000, "ifam": 42000, "direct": 42000})
    assert comparison.results["ifam"].flyable


def test_samples_give_the_distribution_of_the_gain(write_case):
    risk = skyloom.evaluate(write_case(), SMALL_ONLY, samples=3, spread=0).summary["risk"]
    assert (risk["samples"], risk["mean"], risk["chance_of_loss"]) == (3, pytest.approx(-6000), 1)


def test_an_evaluator_sees_the_flown_flights_on_the_callers_thread(write_case):
    calls = []

    def evaluator(plan):
        calls.append((plan, threading.current_thread()))
        return {"out": 10, "back": 30}

    result = skyloom.evaluate(write_case(), SMALL_ONLY, evaluator=evaluator)
    assert result.contribution == pytest.approx(40 * 200 - 6000)
    assert (SMALL_ONLY, threading.current_thread()) in calls


@pytest.mark.parametrize(
    ("evaluator", "cause"), [(lambda _: 1 / 0, "ZeroDivisionError"), (lambda _: None, "not NoneType")]
)
def test_an_evaluator_that_fails_keeps_a_plan_and_says_why(write_case, evaluator, cause):
    with pytest.warns(RuntimeWarning, match=cause):
        result = skyloom.solve(write_case(), model="isd", evaluator=evaluator)
    assert (result.stop, result.flyable) == ("evaluator_failed", True)
    assert cause in " ".join(result.summary["notes"])


def test_ctrl_c_in_an_evaluator_keeps_a_plan(write_case):
    result = skyloom.solve(write_case(), model="isd", evaluator=lambda _: signal.raise_signal(signal.SIGINT))
    assert (result.stop, result.flyable) == ("interrupted", True)


def test_ctrl_c_keeps_the_best_plan_while_other_threads_run(example):
    searching = threading.Event()

    def press_ctrl_c():
        searching.wait()
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    threading.Thread(target=press_ctrl_c, daemon=True).start()
    result = skyloom.solve(example, time_limit=120, progress=lambda now: now.objective and searching.set())
    assert (result.stop, result.flyable) == ("interrupted", True)
    assert result.contribution >= result.summary["today"]["contribution"]


def test_an_error_in_the_progress_callback_ends_the_run(example):
    with pytest.raises(ZeroDivisionError):
        skyloom.solve(example, time_limit=120, progress=lambda _: 1 / 0)
