"""One run of a study: finds what is left to do, has it done, and keeps each result as it comes."""

import dataclasses
import hashlib
import json
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from skyloom import _core
from skyloom._case import StrPath
from skyloom._errors import InputError
from skyloom._study.folder import StudyFolder
from skyloom._study.scenarios import Scenario, Study
from skyloom._study.table import StudyTable, outcome_line
from skyloom._study.worker import Failure, Job, pack, unpack


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class StudyRun:
    def __init__(self, case: _core.Case, study: Study, out: StrPath) -> None:
        self._study = study
        self._files = case.files()
        self._jobs = {scenario.name: self._job(case, scenario) for scenario in study.scenarios}
        self._folder = StudyFolder(Path(out))
        case_digests = {name: hashlib.sha256(content).hexdigest() for name, content in self._files.items()}
        self._fingerprints = {
            name: hashlib.sha256(
                json.dumps([case_digests, dataclasses.asdict(job)], sort_keys=True).encode()
            ).hexdigest()
            for name, job in self._jobs.items()
        }
        self.outcomes: dict[str, dict[str, Any] | Failure] = {}
        for name, fingerprint in self._fingerprints.items():
            if summary := self._folder.finished(name, fingerprint):
                self.outcomes[name] = summary

    def _job(self, case: _core.Case, scenario: Scenario) -> Job:
        options = self._study.options | scenario.options
        for limit in {"time_limit", "work_limit", "gap"} & options.keys():
            options[limit] = float(options[limit])
        if "start" in options:
            options["start"] = _core.read_plan(case, self._study.folder / options["start"], True)[0]
        return Job(scenario.edits, options)

    def table(self) -> StudyTable:
        return StudyTable(self._study, self.outcomes)

    def finish(self, scheduler: str | None, workers: int | None, say: Callable[[str], object]) -> None:
        """Writes the table and the page whatever happens, so that they never show an earlier study's figures."""
        if workers is not None and (scheduler is not None or workers < 1):
            raise InputError("workers sizes the local cluster: it must be at least 1, and cannot go with a scheduler")
        jobs = {name: job for name, job in self._jobs.items() if name not in self.outcomes}
        say(f"{len(self._jobs)} scenarios: {len(self.outcomes)} already finished, {len(jobs)} to run")
        self._folder.write(self.table().files())
        if not jobs:
            return
        try:
            self._dispatch(jobs, scheduler, workers, say)
        finally:
            self._folder.write(self.table().files())

    def _dispatch(
        self, jobs: dict[str, Job], scheduler: str | None, workers: int | None, say: Callable[[str], object]
    ) -> None:
        from skyloom._study.cluster import Dispatcher, local_client, remote_client

        def keep(name: str, outcome: bytes | Failure) -> None:
            self._keep(name, outcome)
            say(f"[{len(self.outcomes)}/{len(self._jobs)}] {name}: {outcome_line(self.outcomes[name])}")

        workers = workers or max(1, _cores() // max(job.options["threads"] for job in jobs.values()))
        with local_client(min(workers, len(jobs))) if scheduler is None else remote_client(scheduler) as client:
            Dispatcher(client, pack(self._files), keep, say).run(jobs)

    def _keep(self, name: str, outcome: bytes | Failure) -> None:
        if isinstance(outcome, Failure):
            self._folder.forget(name)
            self.outcomes[name] = outcome
            return
        files = unpack(outcome)
        self._folder.keep(name, self._fingerprints[name], files)
        self.outcomes[name] = json.loads(files["summary.json"])
