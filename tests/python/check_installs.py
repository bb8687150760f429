"""Installs the package in three ways, each in a new environment away from the checkout. It takes minutes and needs a
package index, so pytest does not collect it: run `make test-installs`. It installs the last commit."""

import json
import shutil
import signal
import subprocess
import sys
import urllib.request

import pytest

LIMITS = ["--work-limit", "1", "--seed", "3", "--threads", "2"]

# Each solves a small problem with its own HiGHS. They cannot be imported together, as their libraries share a name.
RIVALS = {
    "highspy": """
import highspy
highs = highspy.Highs()
highs.silent()
highs.maximize(highs.addIntegral(ub=2.5))
assert highs.getObjectiveValue() == 2
""",
    "ortools": """
from ortools.math_opt.python import mathopt
model = mathopt.Model()
model.maximize(model.add_integer_variable(ub=2.5))
assert mathopt.solve(model, mathopt.SolverType.HIGHS).objective_value() == 2
""",
}
SOLVE = """
import sys, skyloom
skyloom.solve(sys.argv[1], work_limit=1, seed=3, threads=2).write("from-python")
"""
GLOBAL_HIGHS = """
import ctypes, glob, sysconfig
ctypes.CDLL(glob.glob(sysconfig.get_path("platlib") + "/ortools/.libs/libhighs.so*")[0], ctypes.RTLD_GLOBAL)
"""


@pytest.fixture(autouse=True)
def package_in_children(monkeypatch):
    """Takes the place of the fixture that offers the build tree's package."""
    monkeypatch.delenv("PYTHONPATH", raising=False)


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


@pytest.fixture(scope="module", params=["folder", "git", "wheel"])
def scripts(request, root, tmp_path_factory):
    """The `bin` folder of a new environment. The source that it was installed from is gone."""
    folder = tmp_path_factory.mktemp(request.param)
    source, scripts = folder / "source", folder / "venv/bin"
    run("git", "clone", "--quiet", root, source)
    run(sys.executable, "-m", "venv", scripts.parent)
    target = {"folder": ".", "git": f"git+{source.as_uri()}"}.get(request.param)
    if target is None:
        run(scripts / "pip", "wheel", "--no-deps", "--wheel-dir", folder, source)
        target = next(folder.glob("skyloom-*.whl"))
    run(scripts / "pip", "install", "--no-compile", target, *RIVALS, cwd=source)
    shutil.rmtree(source)
    return scripts


@pytest.fixture(scope="module")
def expected(skyloom, example, tmp_path_factory):
    out = tmp_path_factory.mktemp("expected")
    skyloom("solve", example, "--out", out, *LIMITS)
    return (out / "plan.csv").read_bytes()


def test_the_command_gives_the_binarys_plan(scripts, expected, example, tmp_path):
    run(scripts / "skyloom", "solve", example, "--out", tmp_path, *LIMITS)
    assert (tmp_path / "plan.csv").read_bytes() == expected


@pytest.mark.parametrize("rival", RIVALS)
@pytest.mark.parametrize("order", ["{rival}{solve}{rival}", "{solve}{rival}{solve}"], ids=["after", "before"])
def test_it_works_beside_another_highs(scripts, expected, example, tmp_path, rival, order):
    run(scripts / "python", "-c", order.format(rival=RIVALS[rival], solve=SOLVE), example, cwd=tmp_path)
    assert (tmp_path / "from-python/plan.csv").read_bytes() == expected


def test_it_works_after_another_highs_was_loaded_globally(scripts, expected, example, tmp_path):
    run(scripts / "python", "-c", GLOBAL_HIGHS + SOLVE, example, cwd=tmp_path)
    assert (tmp_path / "from-python/plan.csv").read_bytes() == expected


def test_the_main_job_runs_with_the_built_in_airports(scripts, tmp_path):
    (tmp_path / "log.csv").write_text(
        "flight,origin,destination,aircraft,departure,arrival,seats,passengers\n"
        + "".join(
            f"XX1,AMS,LHR,E90,2026-06-{day:02} 08:00,2026-06-{day:02} 08:20,100,70\n"
            f"XX2,LHR,AMS,E90,2026-06-{day:02} 09:30,2026-06-{day:02} 11:50,100,60\n"
            for day in range(1, 22)
        )
    )
    for command in (
        "import log.csv --week 2026-06-08 --airports world --out draft",
        "calibrate draft --out fitted",
        "solve fitted --out result --work-limit 0.5",
        "export fitted --plan result --out plan.ssim",
    ):
        run(scripts / "skyloom", *command.split(), cwd=tmp_path)
    assert json.loads((tmp_path / "result/summary.json").read_text())["passengers"] == pytest.approx(7 * 130, rel=0.03)
    assert "AMS08000800+0200" in (tmp_path / "plan.ssim").read_text()


def test_the_workbench_serves_its_page(scripts, example_copy, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))
    command = [scripts / "skyloom", "open", example_copy, "--no-browser", "--port", "0"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server:
        try:
            opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            with opener.open(server.stdout.readline().strip()) as page:
                assert b"Make the case" in page.read()
        finally:
            server.send_signal(signal.SIGINT)
    assert server.returncode == 0


def test_a_study_runs(scripts, write_case, read_table, tmp_path):
    (tmp_path / "s.toml").write_text("[grid]\ncosts = [1]")
    run(scripts / "skyloom", "study", write_case(), "s.toml", cwd=tmp_path)
    assert float(read_table(tmp_path / "s-results/study.csv")[0]["contribution"]) == pytest.approx(42000)


def test_it_brings_its_libraries_their_notices_and_its_types(scripts):
    (package,) = scripts.parent.glob("lib/*/site-packages/skyloom")
    links = [line.split() for line in run("ldd", *package.glob("_core.*.so")).splitlines() if "=>" in line]
    outside = {link[0].partition(".so")[0] for link in links if not link[2].startswith(str(package))}
    assert outside <= {"libc", "libm", "libdl", "libpthread", "libgcc_s", "libstdc++", "libz"}
    assert {"highs", "nanobind", "fmt", "libzip"} <= {notice.stem for notice in package.glob("licenses/*")}
    assert "Permission is hereby granted" in (package / "licenses/zstr.txt").read_text()
    if list(package.glob("libs/libcrypto*")):
        (crypto,) = package.glob("licenses/libssl*")
        assert "END OF TERMS AND CONDITIONS" in crypto.read_text()
    assert (package / "py.typed").exists()
    assert (package / "_core.pyi").exists()
