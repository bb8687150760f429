"""Puts the package that was built beside the `skyloom` binary on the import path, here and in child processes."""

import os
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILT = Path(os.environ.get("SKYLOOM_BIN", ROOT / "build/bin/skyloom")).resolve().parents[1] / "python"
sys.path.insert(0, str(BUILT))


@pytest.fixture(autouse=True)
def package_in_children(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(BUILT))
    monkeypatch.setenv("SKYLOOM_PYTHON", sys.executable)


@pytest.fixture
def binary(skyloom):
    """The C++ command, under a name that does not hide the package."""
    return skyloom
