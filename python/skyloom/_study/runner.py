"""One run of a study: finds what is left to do, has it done, and keeps each result as it comes."""

import dataclasses
import hashlib
import json
import os
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from skyloom import _core
from skyloom._case import StrPath
from skyloom._errors import InputError
from skyloom._study.folder import StudyFolder
from skyloom._study.scenarios import Scenario, Study
from skyloom._study.sharing import adds_to_solve, offers_to, plan_of, takes_plans
from skyloom._study.table import StudyTable, outcome_line
from skyloom._study.worker import Failure, Job, Outcome, Task, adopt_best, pack, solve_scenario, unpack

if TYPE_CHECKING:
    from skyloom._study.cluster import Dispatcher

Say = Callable[[str], object]


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


class StudyRun:
    def __init__(self, case: _core.Case, study: Study, out: StrPath) -> None:
        self._study = study
        self._files = case.files()
        self._jobs = {scenario.name: self._job(case, scenario) for scenario in study.scenarios}
        self._folder = StudyFolder(Path(out))
        inputs: list[object] = [{name: hashlib.sha256(content).hexdigest() for name, content in self._files.items()}]
        alone = [] if study.share_plans else ["alone"]
        self._fingerprints = {
            name: _digest([*inputs, dataclasses.asdict(job), *alone]) for name, job in self._jobs.items()
        }
        self.outcomes: dict[str, dict[str, Any] | Failure] = {}
        self._plans: dict[str, bytes] = {}
        for name, fingerprint in self._fingerprints.items():
            if files := self._folder.finished(name, fingerprint):
                self._note(name, files)

    def _job(self, case: _core.Case, scenario: Scenario) -> Job:
        options = self._study.options | scenario.options
        for limit in {"time_limit", "work_limit", "gap", "min_gain"} & options.keys():
            options[limit] = float(options[limit])
        if "start" in options:
            options["start"] = _core.read_plan(case, self._study.folder / options["start"], True)[0]
        return Job(scenario.edits, options)

    def table(self) -> StudyTable:
        return StudyTable(self._study, self.outcomes)

    def finish(self, scheduler: str | None, workers: int | None, say: Say) -> None:
        """Writes the table and the page whatever happens, so that they never show an earlier study's figures."""
        if workers is not None and (scheduler is not None or workers < 1):
            raise InputError("workers sizes the local cluster: it must be at least 1, and cannot go with a scheduler")
        names = [name for name in self._jobs if name not in self.outcomes]
        say(f"{len(self._jobs)} scenarios: {len(self.outcomes)} already finished, {len(names)} to run")
        self._folder.write(self.table().files())
        if not names and not self._offers():
            return
        from skyloom._study.cluster import Dispatcher, local_client, remote_client

        workers = workers or max(1, _cores() // max(job.options["threads"] for job in self._jobs.values()))
        workers = min(workers, max(len(names), len(self._offers())))
        try:
            with local_client(workers) if scheduler is None else remote_client(scheduler) as client:
                dispatcher = Dispatcher(client, pack(self._files), say)
                self._solve(dispatcher, names, say)
                self._exchange(dispatcher, say)
        finally:
            self._folder.write(self.table().files())

    def _solve(self, dispatcher: "Dispatcher", names: list[str], say: Say) -> None:
        def keep(name: str, outcome: Outcome) -> None:
            if isinstance(outcome, Failure):
                self._folder.forget(name)
                self.outcomes[name] = outcome
            elif outcome:
                self._keep(name, unpack(outcome))
            say(f"[{len(self.outcomes)}/{len(self._jobs)}] {name}: {outcome_line(self.outcomes[name])}")

        base = next(iter(self._jobs))
        followers = {name for name in names if self._study.share_plans and self._follows(name, base)}
        # Whatever needs no start runs beside the base.
        if base in names and followers:
            first = [name for name in names if name not in followers]
            dispatcher.run({name: partial(solve_scenario, self._jobs[name], None) for name in first}, keep)
        starts = dict.fromkeys(followers, self._plans.get(base))
        rest = [name for name in names if name not in self.outcomes]
        dispatcher.run({name: partial(solve_scenario, self._jobs[name], starts.get(name)) for name in rest}, keep)

    def _follows(self, name: str, base: str) -> bool:
        job, first = self._jobs[name], self._jobs[base]
        has_own_start = job.options.get("start") != first.options.get("start")
        return name != base and takes_plans(job.options) and takes_plans(first.options) and not has_own_start

    def _pool(self) -> str:
        """Stands for all the plans that there are to offer. An adopted plan adds none."""
        return _digest(sorted(self._fingerprints[name] for name in self._plans))

    def _offers(self) -> dict[str, Task]:
        """For each scenario that has yet to see the others' plans, and could gain by them."""
        order, pool = list(self._jobs), self._pool()
        tasks: dict[str, Task] = {}
        for name, summary in self.outcomes.items() if self._study.share_plans else ():
            if isinstance(summary, Failure) or summary["status"] not in ("feasible", "no_plan"):
                continue
            options = self._jobs[name].options
            is_due = takes_plans(options) and not adds_to_solve(options) and self._folder.offered(name) != pool
            if is_due and (offers := offers_to(name, order, self._plans)):
                tasks[name] = partial(adopt_best, self._jobs[name], summary, self._plans.get(name), offers)
        return tasks

    def _exchange(self, dispatcher: "Dispatcher", say: Say) -> None:
        """Afterwards each scenario has the best of all their plans that it can fly, so a looser one never earns less."""
        seen = []

        def keep(name: str, outcome: Outcome) -> None:
            if isinstance(outcome, Failure):
                say(f"{name} could not try the other scenarios' plans: {outcome.reason}")
                return
            seen.append(name)
            if outcome:
                self._keep(name, unpack(outcome))
                say(f"{name} takes another scenario's plan: {outcome_line(self.outcomes[name])}")

        dispatcher.run(self._offers(), keep)
        pool = self._pool()
        for name in seen:
            self._folder.mark_offered(name, pool)

    def _keep(self, name: str, files: Mapping[str, bytes]) -> None:
        self._folder.keep(name, self._fingerprints[name], files)
        self._note(name, files)

    def _note(self, name: str, files: Mapping[str, bytes]) -> None:
        self.outcomes[name] = json.loads(files["summary.json"])
        if plan := plan_of(files):
            self._plans[name] = plan
