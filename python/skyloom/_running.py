"""Runs a long call of the library on a thread of its own, so that the caller's thread can hear Ctrl-C."""

from __future__ import annotations

import contextlib
import queue
import threading
import traceback
import warnings
from collections.abc import Callable, Mapping
from concurrent.futures import Future, wait
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from skyloom import _core

if TYPE_CHECKING:
    import pandas as pd

Evaluator: TypeAlias = "Callable[[dict[str, str]], Mapping[str, float] | pd.Series[Any] | pd.DataFrame]"
_Outcome = TypeVar("_Outcome")

# A signal may be delivered to any thread, so a waiting one has to wake and look.
_POLL_SECONDS = 0.1


@dataclass(frozen=True)
class Progress:
    """What a progress callback is told."""

    seconds: float
    stage: str
    objective: float | None
    """Of the best plan so far. During the search it is an estimate."""
    bound: float | None


class Run:
    """One call. The user's callbacks run on the caller's thread, where Ctrl-C can end them too."""

    def __init__(self) -> None:
        self._interrupt = _core.Interrupt()
        self._jobs: queue.SimpleQueue[Callable[[], object] | None] = queue.SimpleQueue()
        self._stopping = False
        self._failure = ""

    def report_to(
        self, options: _core._RunOptions | _core.ProposeOptions, callback: Callable[[Progress], object]
    ) -> None:
        options.on_progress = lambda now: self._jobs.put(
            partial(callback, Progress(now.seconds, now.stage, now.objective, now.bound))
        )

    def evaluate_with(self, options: _core._RunOptions, evaluator: Evaluator) -> None:
        options.set_evaluator(partial(self._ask, evaluator))

    def finish(self, call: Callable[[_core.Interrupt], _Outcome]) -> _Outcome:
        """The first Ctrl-C asks the library for what it has so far. A second one is raised."""
        outcome: Future[_Outcome] = Future()
        thread = threading.Thread(target=self._work, args=(call, outcome), name="skyloom")
        try:
            thread.start()
            self._serve(outcome)
        except KeyboardInterrupt:
            self._stop()
        except BaseException:
            self._stop()
            wait([outcome] if thread.is_alive() else [])
            raise
        while not outcome.done():
            wait([outcome], _POLL_SECONDS)
        if self._failure:
            warnings.warn(f"the evaluator failed, which ended the run:\n{self._failure}", RuntimeWarning, stacklevel=3)
        return outcome.result()

    def _work(self, call: Callable[[_core.Interrupt], _Outcome], outcome: Future[_Outcome]) -> None:
        try:
            outcome.set_result(call(self._interrupt))
        except BaseException as error:  # noqa: BLE001 - raised again on the caller's thread
            outcome.set_exception(error)
        self._jobs.put(None)

    def _serve(self, outcome: Future[Any]) -> None:
        while not (outcome.done() and self._jobs.empty()):
            job = None
            with contextlib.suppress(queue.Empty):
                job = self._jobs.get(timeout=_POLL_SECONDS)
            if job:
                job()

    def _stop(self) -> None:
        self._interrupt.set()
        self._stopping = True

    def _ask(self, evaluator: Evaluator, plan: dict[str, str]) -> dict[str, float]:
        reply: Future[dict[str, float]] = Future()
        self._jobs.put(partial(self._answer, evaluator, plan, reply))
        while not wait([reply], _POLL_SECONDS).done:
            if self._stopping:
                raise RuntimeError("it was interrupted")
        return reply.result()

    def _answer(self, evaluator: Evaluator, plan: dict[str, str], reply: Future[dict[str, float]]) -> None:
        from skyloom._frames import by_id

        try:
            flown = {flight: fleet for flight, fleet in plan.items() if fleet}
            demand: dict[str, Any] = by_id(evaluator(flown), "itinerary", "demand")
            reply.set_result({itinerary: float(travellers) for itinerary, travellers in demand.items()})
        except Exception as error:  # noqa: BLE001 - the library keeps the best plan so far, and notes why
            self._failure = traceback.format_exc()
            reply.set_exception(RuntimeError(f"{type(error).__name__}: {error}"))
