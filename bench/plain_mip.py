"""The baseline: a whole case as one MIP in a general solver. As a program: `plain_mip.py SOLVER MODEL.lp SECONDS`.

It prints each better solution as a line of JSON, so that one run answers for every shorter limit, and a solver that
overruns can be killed without loss. The seconds are the solver's alone: writing and reading the model are free.
"""

import csv
import json
import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from program import Program, Run

Report = Callable[[Iterable[tuple[str, float]]], None]
_ASSIGNMENT = re.compile(r"f_k(\d+)_i(\d+)")
_GRACE_SECONDS = 10


def _reporter() -> Report:
    start = time.monotonic()

    def report(values: Iterable[tuple[str, float]]) -> None:
        seconds = time.monotonic() - start
        flown = [name for name, value in values if value > 0.5 and _ASSIGNMENT.fullmatch(name)]
        print(json.dumps({"seconds": seconds, "flown": flown}), flush=True)

    return report


def _highs(model: str, seconds: float) -> None:
    import highspy

    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("time_limit", seconds)
    solver.readModel(model)
    names = solver.getLp().col_names_
    report = _reporter()
    solver.cbMipImprovingSolution.subscribe(lambda event: report(zip(names, event.data_out.mip_solution, strict=True)))
    solver.run()


def _scip(model: str, seconds: float) -> None:
    from pyscipopt import scip

    solver: Any = scip.Model()
    solver.hideOutput()
    solver.setParam("limits/time", seconds)
    solver.readProblem(model)
    variables = [variable for variable in solver.getVars() if _ASSIGNMENT.fullmatch(variable.name)]
    report = _reporter()

    def on_solution(*_: object) -> None:
        best = solver.getBestSol()
        report((variable.name, solver.getSolVal(best, variable)) for variable in variables)

    solver.attachEventHandlerCallback(on_solution, [scip.PY_SCIP_EVENTTYPE.BESTSOLFOUND])
    solver.optimize()


SOLVERS = {"HiGHS": _highs, "SCIP": _scip}


def _judged(skyloom: Program, case: Path, names: tuple[list[str], list[str]], flown: list[str]) -> float | None:
    flights, fleets = names
    pairs = (map(int, match.groups()) for name in flown if (match := _ASSIGNMENT.fullmatch(name)))
    plan = skyloom.scratch / "baseline.csv"
    with plan.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("flight", "fleet"), *((flights[i], fleets[k]) for k, i in pairs)])
    return skyloom.score(case, plan)


def baselines(skyloom: Program, case: Path, limits: list[float]) -> list[Run]:
    """Each solver's best plan by each limit. Both branch on one thread, so they run side by side."""
    model = skyloom.scratch / "baseline.lp"
    if (exported := skyloom.call("export", case, "--model", "asd", "--out", model)).returncode != 0:
        sys.exit(exported.stderr)
    logs = {solver: skyloom.scratch / f"{solver}-{case.name}.jsonl" for solver in SOLVERS}
    end = time.monotonic() + max(limits) + _GRACE_SECONDS
    running = []
    for solver, log in logs.items():
        with log.open("w") as out:
            running.append(
                subprocess.Popen([sys.executable, "-B", __file__, solver, model, str(max(limits))], stdout=out)
            )
    for process in running:
        try:
            if process.wait(max(0, end - time.monotonic())) != 0:
                sys.exit(f"a baseline failed on {case}")
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()

    names = skyloom.names(case)
    runs = []
    for solver, log in logs.items():
        found = [json.loads(line) for line in log.read_text().splitlines() if line.endswith("}")]
        for limit in limits:
            in_time = [solution["flown"] for solution in found if solution["seconds"] <= limit + 0.5]
            runs.append(
                Run(case.name, solver, limit, 0, _judged(skyloom, case, names, in_time[-1]) if in_time else None)
            )
    return runs


if __name__ == "__main__":
    SOLVERS[sys.argv[1]](sys.argv[2], float(sys.argv[3]))
