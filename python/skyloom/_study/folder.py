"""A study's folder on the client's disk, which is also its memory of what is finished."""

import contextlib
import hashlib
import json
import re
import shutil
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path

from skyloom._errors import InputError

_RECORD = "scenario.json"
_OTHERS = {"flights.csv": "a case", "fleets.csv": "a case", "plan.csv": "a result", "compare.csv": "a comparison"}


def scenario_folder(name: str) -> str:
    """A path that is safe on any file system, and differs for names that differ at all."""
    words = re.sub(r"[^a-z0-9]+", "-", name.lower())[:48].strip("-")
    return f"scenarios/{words or 'scenario'}-{hashlib.sha256(name.encode()).hexdigest()[:8]}"


class StudyFolder:
    def __init__(self, path: Path) -> None:
        self._path = path
        with self._writing():
            for file, holder in _OTHERS.items():
                if (path / file).exists():
                    raise InputError(f"{path} holds {holder} ({file}): give the study a folder of its own")
            (path / "scenarios").mkdir(parents=True, exist_ok=True)

    def finished(self, name: str, fingerprint: str) -> dict[str, bytes] | None:
        """The scenario's files, if its whole result is here and came from the same inputs."""
        folder = self._path / scenario_folder(name)
        with contextlib.suppress(OSError, ValueError, KeyError, TypeError):  # damaged, so run it again
            record = json.loads((folder / _RECORD).read_bytes())
            files = {file: (folder / file).read_bytes() for file in record["files"]}
            if record["fingerprint"] == fingerprint and record["files"] == _digests(files):
                return files if "summary.json" in files else None
        return None

    def keep(self, name: str, fingerprint: str, files: Mapping[str, bytes]) -> None:
        record = {"scenario": name, "fingerprint": fingerprint, "files": _digests(files)}
        self.forget(name)
        self.write({**files, _RECORD: json.dumps(record, indent=2).encode()}, scenario_folder(name))

    def offered(self, name: str) -> object:
        """Which plans of other scenarios this one has tried."""
        return json.loads((self._path / scenario_folder(name) / _RECORD).read_bytes()).get("offered")

    def mark_offered(self, name: str, plans: str) -> None:
        record = json.loads((self._path / scenario_folder(name) / _RECORD).read_bytes()) | {"offered": plans}
        self.write({_RECORD: json.dumps(record, indent=2).encode()}, scenario_folder(name))

    def forget(self, name: str) -> None:
        """Removes the files of an earlier result of this scenario, and nothing else that its folder holds."""
        folder = self._path / scenario_folder(name)
        with contextlib.suppress(OSError, ValueError, KeyError, TypeError):
            for file in [*json.loads((folder / _RECORD).read_bytes())["files"], _RECORD]:
                (folder / _within(file)).unlink(missing_ok=True)
                with contextlib.suppress(OSError):  # it is not empty yet
                    (folder / _within(file)).parent.rmdir()

    def write(self, files: Mapping[str, bytes], subfolder: str = "") -> None:
        """Puts no file in place until all are written, and then in their order."""
        with self._writing():
            staging = Path(tempfile.mkdtemp(prefix=".writing-", dir=self._path))
            try:
                for number, content in enumerate(files.values()):
                    (staging / str(number)).write_bytes(content)
                for number, name in enumerate(files):
                    target = self._path / subfolder / _within(name)
                    target.parent.mkdir(parents=True, exist_ok=True)
                    (staging / str(number)).replace(target)
            finally:
                shutil.rmtree(staging, ignore_errors=True)

    @contextlib.contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(f"cannot write to {self._path}: {error.strerror}") from None


def _within(name: str) -> Path:
    """A worker or an old record gives the name, which must not lead out of the scenario's folder."""
    return Path(*(part for part in name.split("/") if part != ".."))


def _digests(files: Mapping[str, bytes]) -> dict[str, str]:
    return {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
