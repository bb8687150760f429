"""Measures `skyloom solve` on the real cases: contribution against time, bound and peak memory, beside a plain MIP.

The cases are in SKYLOOM_CASES, with reference plans in `../plans` and the baseline in `../tools/plain-mip`. Without
them it measures a synthetic airline. Run it with nothing else running: see docs/method/benchmarks.md.
"""

import argparse
import csv
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent


@dataclass
class Run:
    case: str
    limit: float
    seed: int
    seconds: float
    megabytes: float
    contribution: float
    bound: float | None
    reference: float | None
    baseline: float | None


@dataclass
class Bench:
    skyloom: Path
    threads: int
    scratch: Path

    def measure(self, *arguments: object) -> tuple[dict[str, Any], float, float]:
        """The command's summary, its seconds on the clock and its peak memory in megabytes."""
        start = time.monotonic()
        command = [str(self.skyloom), *map(str, arguments), "--json", "--quiet"]
        log = self.scratch / "messages.txt"
        with log.open("a") as err, subprocess.Popen(command, stdout=subprocess.PIPE, stderr=err, text=True) as process:
            assert process.stdout
            summary = process.stdout.read()
            _, status, usage = os.wait4(process.pid, 0)
        if status != 0:
            sys.exit(f"{' '.join(command)} failed: see {log}")
        return json.loads(summary), time.monotonic() - start, usage.ru_maxrss / 1024

    def score(self, case: Path, plan: Path) -> float | None:
        """None if there is no such plan, or it cannot be flown."""
        command = [str(self.skyloom), "evaluate", str(case), "--plan", str(plan), "--json", "--quiet"]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        return float(json.loads(done.stdout)["contribution"]) if done.returncode == 0 else None

    def baseline(self, case: Path, limit: float) -> float | None:
        """The whole case as one MIP, with the same time for its solver alone."""
        program = case.parent.parent / "tools/plain-mip"
        plan = self.scratch / f"baseline-{case.name}-{limit}.csv"
        if not program.is_file():
            return None
        command = [sys.executable, "-B", program, case, self.scratch / "baseline.lp", "--solve", str(limit), plan]
        try:
            subprocess.run([str(word) for word in command], capture_output=True, check=False, timeout=1.5 * limit + 20)
        except subprocess.TimeoutExpired:
            return None
        return self.score(case, plan)

    def runs(self, case: Path, limit: float, seeds: list[int], with_baseline: bool) -> list[Run]:
        reference = self.score(case, case.parent.parent / "plans" / f"{case.name}.csv")
        baseline = self.baseline(case, limit) if with_baseline else None
        runs = []
        for seed in seeds:
            out = self.scratch / f"{case.name}-{limit:g}-{seed}"
            options = ["--time-limit", limit, "--threads", self.threads, "--seed", seed]
            summary, seconds, megabytes = self.measure("solve", case, "--out", out, *options)
            figures = summary["contribution"], summary["bound"], reference, baseline
            runs.append(Run(case.name, limit, seed, seconds, megabytes, *figures))
        return runs


def over_baseline(contribution: float, baseline: float | None) -> str:
    if baseline is None:
        return "no plan"
    return f"{contribution / baseline:.3f}" if baseline > 0 else "no profit"


def table_row(runs: list[Run], with_baseline: bool) -> str:
    """Medians over the seeds, but the most time and memory."""
    first = runs[0]
    contribution = statistics.median(run.contribution for run in runs)
    bounds = [run.bound for run in runs if run.bound is not None]
    bound = statistics.median(bounds) if len(bounds) == len(runs) else None
    cells = [
        f"`{first.case}`",
        f"{first.limit:g}",
        f"{contribution:,.0f}",
        f"{contribution / first.reference:.2%}" if first.reference else "",
        over_baseline(contribution, first.baseline) if with_baseline else "not run",
        "none" if bound is None else f"{bound:,.0f}",
        "" if bound is None else f"{bound / contribution - 1:.2%}",
        f"{max(run.seconds for run in runs):.1f}",
        f"{max(run.megabytes for run in runs):.0f}",
    ]
    return "| " + " | ".join(cells) + " |"


def find_cases(names: list[str] | None, bench: Bench) -> list[Path]:
    folder = Path(os.environ.get("SKYLOOM_CASES", ROOT.parent / "shared/cases")).resolve()
    if folder.is_dir():
        return [folder / name for name in names] if names else sorted(p.parent for p in folder.glob("*/flights.csv"))
    print(f"There are no real cases in {folder} (set SKYLOOM_CASES), so this measures a synthetic airline alone.\n")
    case = bench.scratch / "cases/synthetic2000"
    generate = [str(bench.skyloom), "generate", "--flights", "2000", "--seed", "1", "--out", str(case)]
    subprocess.run(generate, check=True, capture_output=True)
    return [case]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="one seed and 10 seconds")
    parser.add_argument("--cases", nargs="+", help="names; by default all")
    parser.add_argument("--limits", nargs="+", type=float, help="seconds; by default 10, 60 and 600")
    parser.add_argument("--seeds", nargs="+", type=int, help="by default 0, 1 and 2")
    parser.add_argument("--no-baseline", action="store_true")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--skyloom", type=Path, default=ROOT / "build/bin/skyloom")
    parser.add_argument("--out", type=Path, default=ROOT / "build/bench", help="for runs.csv and the result folders")
    args = parser.parse_args()
    limits = args.limits or ([10] if args.quick else [10, 60, 600])
    seeds = args.seeds or ([0] if args.quick else [0, 1, 2])

    args.out.mkdir(parents=True, exist_ok=True)
    bench = Bench(args.skyloom, args.threads, Path(tempfile.mkdtemp(prefix="run-", dir=args.out)))
    cases = find_cases(args.cases, bench)
    print("| Case | Limit, s | Contribution | Of the reference | Over the baseline | Bound | Gap | Seconds | Peak MB |")
    print("|---" + "|--:" * 8 + "|")
    with (bench.scratch / "runs.csv").open("w", newline="", buffering=1) as file:
        writer = csv.DictWriter(file, [field.name for field in fields(Run)])
        writer.writeheader()
        for limit in limits:
            for case in cases:
                runs = bench.runs(case, limit, seeds, not args.no_baseline)
                writer.writerows(map(asdict, runs))
                print(table_row(runs, not args.no_baseline), flush=True)
    print(f"\nEvery run is in {bench.scratch}")


if __name__ == "__main__":
    main()
