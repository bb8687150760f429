"""The paper's models and algorithms, and the airline's own evaluator, through the command."""

import shlex
import sys

import pytest

DELFT_OPTIMA = {"delft242": 431_752.50, "delft242b": 632_568.48}  # Proven by HiGHS on an independent formulation.

# The late round trip no longer pays, and its travellers share their markets with the early one's.
THIN = {
    "itineraries.csv": "itinerary,flights,fare,demand\n"
    "out,F1,200,60\nback,F2,200,50\nout_late,F3,100,20\nback_late,F4,100,30\n",
    "markets.csv": "market,share\nAAA-BBB,0.5\nBBB-AAA,0.5\n",
}


def optimum_of(model_file):
    highs = pytest.importorskip("highspy").Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.readModel(str(model_file))
    highs.run()
    return highs.getInfo().objective_function_value


def python_command(*words):
    return shlex.join([sys.executable, *map(str, words)])


@pytest.mark.parametrize("algorithm", ["best", "paper"])
@pytest.mark.parametrize("name", DELFT_OPTIMA)
def test_asd_proves_the_delft_optima(skyloom, real_cases, tmp_path, name, algorithm):
    options = ["--model", "asd", "--rounds", 1, "--algorithm", algorithm, "--time-limit", 200, "--threads", 1]
    summary = skyloom.json("solve", real_cases / name, "--out", tmp_path / "out", *options)
    assert summary["status"] == "optimal"
    assert summary["model_objective"] == pytest.approx(DELFT_OPTIMA[name], abs=0.01)


@pytest.mark.parametrize(("name", "file"), [("delft242", "asd.mps"), ("delft242b", "asd.lp")])
def test_another_solver_reaches_the_delft_optima(skyloom, real_cases, tmp_path, name, file):
    skyloom("export", real_cases / name, "--out", tmp_path / file)
    sign = -1 if file.endswith(".mps") else 1
    assert sign * optimum_of(tmp_path / file) == pytest.approx(DELFT_OPTIMA[name], abs=0.01)


@pytest.mark.parametrize("model", ["fam", "ifam", "asd", "isd", "direct"])
def test_each_exported_model_has_the_solved_objective(skyloom, write_case, tmp_path, model):
    case = write_case(THIN)
    summary = skyloom.json("solve", case, "--out", tmp_path / "out", "--model", model, "--rounds", 1)
    skyloom("export", case, "--out", tmp_path / "model.lp", "--model", model)
    assert optimum_of(tmp_path / "model.lp") == pytest.approx(summary["model_objective"], abs=0.01)


def test_the_logit_example_judges_the_plan(skyloom, write_case, root, tmp_path, read_table):
    command = python_command(root / "examples/logit_evaluator.py", "--nesting", 0.5)
    out = tmp_path / "out"
    summary = skyloom.json("solve", write_case(THIN), "--out", out, "--model", "isd", "--evaluator", command)

    def demand(kept):  # Of a market of 160 travellers, in which the airline had 80 and keeps the weight `kept`.
        appeal = (kept / 80) ** 0.5
        return 160 * appeal / (appeal + 1)

    assert summary["flights_flown"] == 2
    assert summary["contribution"] == pytest.approx(200 * (demand(60) + demand(50)) - 6000, abs=0.01)
    assert summary["revenue_discrepancy"] == pytest.approx(0, abs=0.01)
    assert len(read_table(out / "iterations.csv")) == 2


@pytest.mark.parametrize(
    ("program", "cause"),
    [
        ("raise SystemExit('no licence')", "no licence"),
        ("import time; time.sleep(600)", "gave no reply"),
        ("import sys; open(sys.argv[1] + '/demand.csv', 'w').write('itinerary,demand\\nout,-1')", "bad reply"),
    ],
)
def test_a_failing_evaluator_leaves_a_plan(skyloom, write_case, tmp_path, read_table, program, cause):
    limit = 2 if cause == "gave no reply" else 60
    options = ["--model", "asd", "--time-limit", limit, "--evaluator", python_command("-c", program)]
    done = skyloom("solve", write_case(THIN), "--out", tmp_path / "out", *options, status=2)
    assert cause in done.stderr
    assert read_table(tmp_path / "out/plan.csv")[0]["fleet"] == "small"
