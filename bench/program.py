"""Runs a `skyloom` program, and measures it from outside."""

import csv
import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Run:
    """One row of runs.csv."""

    case: str
    solver: str
    limit: float
    seed: int
    contribution: float | None
    """As Skyloom judges it. None if there is no flyable plan."""
    bound: float | None = None
    seconds: float | None = None
    megabytes: float | None = None


@dataclass(frozen=True)
class Program:
    name: str
    path: Path
    threads: int
    scratch: Path

    def call(self, *arguments: object) -> "subprocess.CompletedProcess[str]":
        return subprocess.run(
            [str(word) for word in (self.path, *arguments)], capture_output=True, text=True, check=False
        )

    def result(self, case: Path, limit: float, seed: int) -> Path:
        return self.scratch / f"{self.name}-{case.name}-{limit:g}-{seed}"

    def solve(self, case: Path, limit: float, seed: int, more: tuple[str, ...] = ()) -> Run:
        """The seconds and the memory are those of the whole command."""
        out = self.result(case, limit, seed)
        options = ["--out", out, "--time-limit", limit, "--threads", self.threads, "--seed", seed, "--json", "--quiet"]
        command = [str(word) for word in (self.path, "solve", case, *options, *more)]
        log = self.scratch / "messages.txt"
        start = time.monotonic()
        with log.open("a") as err, subprocess.Popen(command, stdout=subprocess.PIPE, stderr=err, text=True) as process:
            assert process.stdout
            text = process.stdout.read()
            _, _, usage = os.wait4(process.pid, 0)
        seconds = time.monotonic() - start
        if not text:
            sys.exit(f"{' '.join(command)} failed: see {log}")
        summary = json.loads(text)
        figures = summary["contribution"], summary["bound"], seconds, usage.ru_maxrss / 1024
        return Run(case.name, self.name, limit, seed, *figures)

    def score(self, case: Path, plan: Path) -> float | None:
        """None if there is no such plan, or it cannot be flown."""
        done = self.call("evaluate", case, "--plan", plan, "--json", "--quiet", "--time-limit", 0.01)
        return float(json.loads(done.stdout)["contribution"]) if done.returncode == 0 else None

    def names(self, case: Path) -> tuple[list[str], list[str]]:
        """The flights and the fleets, in the order that numbers an exported model's variables."""
        out = self.scratch / f"names-{case.name}"
        (self.scratch / "nothing.csv").write_text("flight,fleet\n")
        self.call("evaluate", case, "--plan", self.scratch / "nothing.csv", "--out", out, "--time-limit", 0.01)
        summary: dict[str, Any] = json.loads((out / "summary.json").read_text(encoding="utf-8"))
        with (out / "plan.csv").open(encoding="utf-8-sig", newline="") as file:
            return [row["flight"] for row in csv.DictReader(file)], list(summary["aircraft"])
