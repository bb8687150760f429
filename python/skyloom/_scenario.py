"""A case, a plan and a list of edits."""

from __future__ import annotations

import threading
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, NoReturn, TypeAlias

from skyloom import _commands, _core, _toml
from skyloom._case import Case, StrPath, native_case
from skyloom._commands import Plan, fleets_of
from skyloom._effect import Effect, frame_of
from skyloom._errors import InputError
from skyloom._options import edit_text
from skyloom._results import Proposals, Result

if TYPE_CHECKING:
    import pandas as pd

Edit: TypeAlias = Mapping[str, object] | str


def _text_of(edit: object) -> str:
    if not isinstance(edit, Mapping | str):
        raise InputError(f'an edit is a dict, such as {{"fuel": 1.2}}, or its line of TOML, not {edit!r}')
    return edit if isinstance(edit, str) else edit_text(edit)


def _start_of(scenario: _core.Scenario, given: Plan | None) -> Plan | None:
    """Without today's schedule, a plan that flies nothing is no start."""
    if given is not None:
        return given
    plan = scenario.plan()
    return plan if any(plan.values()) else None


class Scenario:
    """A what-if that is scored exactly after each edit. Its plan starts as `plan`, or else as today's schedule."""

    def __init__(self, case: Case | StrPath, plan: Plan | None = None) -> None:
        airline = native_case(case)
        self._native = _core.Scenario(airline, fleets_of(plan, airline, lenient=False))
        self._editing = threading.Lock()

    @staticmethod
    def _of(native: _core.Scenario) -> Scenario:
        scenario = Scenario.__new__(Scenario)
        scenario._native, scenario._editing = native, threading.Lock()
        return scenario

    @staticmethod
    def read(case: Case | StrPath, file: StrPath, plan: Plan | None = None) -> Scenario:
        """With the name and the edits of a scenario file."""
        airline = native_case(case)
        return Scenario._of(_core.Scenario.read(airline, file, fleets_of(plan, airline, lenient=False)))

    def write(self, file: StrPath) -> None:
        """Writes the name and the edits, but not the plan that it started from."""
        self._native.write(file)

    def copy(self) -> Scenario:
        """A cheap copy, which goes its own way."""
        return Scenario._of(self._native)

    __copy__ = copy

    def apply(self, edit: Edit | Iterable[Edit]) -> Effect:
        """Makes one edit, or a list of them as one step. One that is refused raises `InputError` and changes nothing."""
        edits = [edit] if isinstance(edit, Mapping | str) or not isinstance(edit, Iterable) else edit
        texts = [_text_of(each) for each in edits]
        with self._editing:
            self._native, effect = self._native.applied(texts)
        return Effect(effect)

    def undo(self) -> Effect:
        """Takes back the last step."""
        with self._editing:
            self._native, effect = self._native.undone()
        return Effect(effect)

    def effect(self) -> Effect:
        """Where it stands now, with nothing moved."""
        return Effect(self._native.effect())

    @property
    def name(self) -> str:
        return self._native.name()

    @name.setter
    def name(self, name: str) -> None:
        with self._editing:
            self._native = self._native.renamed(name)

    @property
    def edits(self) -> tuple[dict[str, Any], ...]:
        """Its steps in their order, each as `apply` takes it."""
        return tuple(map(_toml.loads, self._native.edits()))

    @property
    def case(self) -> Case:
        """The case as edited. A result for it has today's schedule as that was before any flight moved."""
        return Case(self._native.airline())

    @property
    def plan(self) -> pd.DataFrame:
        """Each `flight` of that case with its `fleet`, which is missing if it is not flown."""
        return frame_of("flight fleet", self._native.plan().items())

    def evaluate(self, **options: Any) -> Result:
        """The full result of the plan, flyable or not. The options are those of `skyloom.evaluate`."""
        now = self._native
        return _commands.evaluate(Case(now.airline()), now.plan(), **options)

    def solve(self, *, start: Plan | None = None, **options: Any) -> Result:
        """`skyloom.solve`, from the scenario's plan unless there is a `start`. Moves and locks are kept."""
        now = self._native
        return _commands.solve(Case(now.airline()), start=_start_of(now, start), **options)

    def propose(self, flights: int = 20, *, start: Plan | None = None, **options: Any) -> Proposals:
        """`skyloom.propose`, from the scenario's plan unless there is a `start`."""
        now = self._native
        return _commands.propose(Case(now.airline()), flights, start=_start_of(now, start), **options)

    def __str__(self) -> str:
        return self._native.text()

    def __repr__(self) -> str:
        edits = self._native.edits()
        last = f", the last: {edits[-1]}" if edits else ""
        return f"<skyloom.Scenario {self.name!r} edits={len(edits)}{last}>"

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Scenario cannot be pickled: keep its edits, or write it to a file")
