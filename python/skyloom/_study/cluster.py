"""Runs jobs on Dask: on a scheduler that the user names, or on a cluster of this machine's own."""

import contextlib
import logging
import signal
import tempfile
import uuid
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from distributed import Client, Future, KilledWorker, LocalCluster, wait

from skyloom._errors import InputError
from skyloom._study.worker import Failure, Outcome, Task, abandon

_CONNECT_SECONDS = 10
_POLL_SECONDS = 1
# Anyone who can reach a Dask port can run code on it. Its status pages cannot be switched off, only kept local.
_LOOPBACK = "127.0.0.1"

Keep = Callable[[str, Outcome], None]


def _leave_ctrl_c_to_the_client() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


@contextlib.contextmanager
def local_client(workers: int) -> Iterator[Client]:
    """A process for each worker, so that one which dies takes only its own scenario with it."""
    with (
        tempfile.TemporaryDirectory(prefix="skyloom-dask-", ignore_cleanup_errors=True) as scratch,
        LocalCluster(
            host=_LOOPBACK,
            n_workers=workers,
            threads_per_worker=1,
            processes=True,
            memory_limit=0,
            dashboard_address=f"{_LOOPBACK}:0",
            scheduler_kwargs={"dashboard": False},
            local_directory=scratch,
            silence_logs=logging.CRITICAL,
        ) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        client.run(_leave_ctrl_c_to_the_client)
        yield client


def remote_client(address: str) -> Client:
    try:
        return Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None


class Dispatcher:
    """Runs tasks on one case."""

    def __init__(self, client: Client, packed_case: bytes, say: Callable[[str], object]) -> None:
        self._client = client
        self._say = say
        self._run = uuid.uuid4().hex
        # A task, which Dask runs again if its worker is lost. Scattered data would be lost with it.
        self._case = client.submit(bytes, packed_case, key=f"case-{self._run}")
        self._pending: dict[Future[Any], str] = {}
        self._has_workers = True

    def run(self, jobs: Mapping[str, Task], keep: Keep) -> None:
        """Hands each outcome to `keep` as it arrives."""
        try:
            # Dask blames a worker's death on all the tasks that it held, so each suspect gets a last try alone.
            for name in self._run_together(jobs, keep):
                if self._run_together({name: jobs[name]}, keep):
                    keep(name, Failure("each worker that took this scenario died: it may need more memory"))
        finally:
            if self._pending:
                self._abandon()

    def _run_together(self, jobs: Mapping[str, Task], keep: Keep) -> list[str]:
        """Returns the names of those that Dask gave up on because workers died."""
        for place, (name, job) in enumerate(jobs.items()):
            key = f"scenario-{uuid.uuid4().hex}"
            future = self._client.submit(job, self._case, self._run, key=key, priority=-place)
            self._pending[future] = name
        suspects = []
        while self._pending:
            for future in self._ended():
                name = self._pending.pop(future)
                try:
                    outcome = future.result()
                except KilledWorker:
                    suspects.append(name)
                    continue
                except Exception as error:  # noqa: BLE001 - one scenario's fault must not lose the rest
                    outcome = Failure(f"{type(error).__name__}: {error}")
                keep(name, outcome)
        return suspects

    def _ended(self) -> list["Future[Any]"]:
        with contextlib.suppress(Exception):  # a timeout, or a lost scheduler, which the futures themselves report
            if not any(future.done() for future in self._pending):
                self._watch_workers()
                wait(list(self._pending), timeout=_POLL_SECONDS, return_when="FIRST_COMPLETED")
        return [future for future in self._pending if future.done()]

    def _watch_workers(self) -> None:
        had_workers, self._has_workers = self._has_workers, bool(self._client.nthreads())
        if had_workers and not self._has_workers:
            self._say("the scheduler has no workers: waiting for one")

    def _abandon(self) -> None:
        with contextlib.suppress(Exception):  # the scheduler may be what failed
            self._client.cancel(list(self._pending))
            self._client.run(abandon, self._run, on_error="ignore")
