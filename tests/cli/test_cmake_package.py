"""`cmake --install` gives a package that works away from the build, and that the manual's example finds."""

import subprocess

import pytest


def run(*command):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def prefix(skyloom, tmp_path_factory):
    build = skyloom.path.parent.parent
    if not (build / "lib/libskyloom.so").exists():
        pytest.skip(f"{skyloom.path} is not from a whole CMake build")
    folder = tmp_path_factory.mktemp("install")
    run("cmake", "--install", build, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved")


def test_the_example_builds_and_solves(prefix, root, write_case, tmp_path):
    run("cmake", "-S", root / "examples/cpp", "-B", tmp_path / "build", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", tmp_path / "build")
    assert "42,000.00" in run(tmp_path / "build/plan", write_case(), tmp_path / "out")


def test_the_manual_shows_that_example(root):
    for name in ("plan.cpp", "CMakeLists.txt"):
        assert (root / "examples/cpp" / name).read_text() in (root / "docs/how-to/cpp.md").read_text()


def test_the_installed_command_needs_nothing_from_the_build(skyloom, prefix, write_case):
    assert "38,000.00" in run(prefix / "bin/skyloom", "evaluate", write_case())
    assert str(skyloom.path.parent.parent) not in run("ldd", prefix / "bin/skyloom")


def test_the_licence_notices_are_installed(prefix):
    notices = {path.stem: path.read_text() for path in prefix.glob("share/doc/skyloom/licenses/*")}
    assert {"skyloom", "highs", "fmt", "cli11", "report-page-notices"} <= set(notices)
    assert "Permission is hereby granted" in notices["highs"]
    for part in ("Ontario Institute for Cancer Research", "Permission is hereby granted", "WITHOUT WARRANTY"):
        assert part in notices["zstr"]
