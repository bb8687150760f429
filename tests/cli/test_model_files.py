"""Four solvers read an exported model alike."""

import re
import subprocess

import highspy
import pyscipopt
import pytest


def by_highs(path):
    solver = highspy.Highs()
    solver.silent()
    solver.readModel(str(path))
    solver.run()
    return solver.getObjectiveValue()


def by_scip(path):
    model = pyscipopt.Model()
    model.hideOutput()
    model.readProblem(str(path))
    model.optimize()
    return model.getObjVal()


def by_cbc(path):
    subprocess.run(["cbc", path, "solve", "solution", f"{path}.cbc"], capture_output=True, check=True)
    return float(re.match(r"Optimal - objective value (\S+)", path.with_name(f"{path.name}.cbc").read_text())[1])


def by_glpk(path):
    form = "--lp" if path.suffix == ".lp" else "--freemps"
    subprocess.run(["glpsol", form, path, "-o", f"{path}.glpk"], capture_output=True, check=True)
    return float(
        re.search(r"OPTIMAL\nObjective: +objective = (\S+)", path.with_name(f"{path.name}.glpk").read_text())[1]
    )


@pytest.mark.parametrize("algorithm", ["best", "paper"])
@pytest.mark.parametrize(("file", "sign"), [("model.lp", 1), ("model.mps", -1)])
def test_each_solver_finds_the_same_optimum(skyloom, write_case, tmp_path, algorithm, file, sign):
    # With the large aircraft on F1 and F2 everybody flies: 210 * 200 + 160 * 100, less costs of 16,000.
    skyloom("export", write_case(), "--out", tmp_path / file, "--algorithm", algorithm)
    assert "constant" in (tmp_path / file).read_text() or algorithm == "best"
    optima = [solve(tmp_path / file) for solve in (by_highs, by_scip, by_cbc, by_glpk)]
    assert optima == pytest.approx([sign * 42_000] * 4)


def test_a_printed_form_that_would_fill_the_memory_is_refused(skyloom, write_case, tmp_path):
    products = "".join(f"p{n},F1,{100 + n},1\n" for n in range(1500))  # 1,500 * 1,499 pairs in one market.
    files = {
        "itineraries.csv": "itinerary,flights,fare,demand\n" + products,
        "markets.csv": "market,share\nAAA-BBB,0.5",
    }
    done = skyloom("export", write_case(files), "--out", tmp_path / "model.lp", "--algorithm", "paper", status=2)
    assert "2248500 pairs" in done.stderr
