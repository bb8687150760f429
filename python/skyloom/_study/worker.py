"""What runs on a Dask worker. The case arrives and the result leaves as bytes, so no disk is shared."""

import io
import tempfile
import zipfile
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from skyloom import _core
from skyloom._errors import InputError
from skyloom._options import set_options
from skyloom._study.editing import edited_case
from skyloom._study.edits import Edit

_interrupts: dict[str, _core.Interrupt] = {}


@dataclass(frozen=True)
class Job:
    """All that decides a scenario's result, but for the case."""

    edits: tuple[Edit, ...]
    options: dict[str, Any]
    version: str = field(default_factory=_core.version)


@dataclass(frozen=True)
class Failure:
    reason: str
    is_input_error: bool = False


def pack(files: Mapping[str, bytes]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def unpack(packed: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(packed)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _interrupt_of(run: str) -> _core.Interrupt:
    return _interrupts.setdefault(run, _core.Interrupt())


def abandon(run: str) -> None:
    """Ends this worker's solves for one run of a study. Dask cannot stop a task that has started."""
    _interrupt_of(run).set()


def solve_scenario(packed_case: bytes, job: Job, run: str) -> bytes | Failure:
    """The packed result folder."""
    if job.version != _core.version():
        return Failure(f"the worker has Skyloom {_core.version()}, and the study was started with {job.version}")
    try:
        options = _core.SolveOptions()
        set_options(options, job.options)
        result = _core.solve(edited_case(unpack(packed_case), job.edits), options, _interrupt_of(run))
    except InputError as error:
        return Failure(str(error), is_input_error=True)
    with tempfile.TemporaryDirectory(prefix="skyloom-") as scratch:
        folder = Path(scratch, "result")
        result.write(folder)
        return pack({file.name: file.read_bytes() for file in folder.iterdir()})
