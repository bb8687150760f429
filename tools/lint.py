"""Runs every linter on all the code, side by side, and prints the output of those that object.

clang-tidy reads the unity files of a configured build, so that each folder's headers are parsed once.
"""

import argparse
import json
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
Check = tuple[str, list[str]]


def files(*patterns: str) -> list[str]:
    """The project's files, committed or not."""
    command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "--", *patterns]
    names = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout.split("\0")
    return [name for name in names if (ROOT / name).is_file()]


def project_sources(unit: Path) -> set[str]:
    """The project's .cpp files in one translation unit."""
    paths = re.findall(r'#include "(.*)"', unit.read_text()) if unit.parent.name == "Unity" else [str(unit)]
    return {str(Path(path).resolve().relative_to(ROOT)) for path in paths if Path(path).resolve().is_relative_to(ROOT)}


def tidy_checks(build: Path) -> list[Check]:
    """One for each unit of the build, largest first, and one for each source that is built apart from it."""
    folders = "|".join(sorted({name.split("/")[0] for name in files("*.cpp", "*.hpp")}))
    tidy = ["clang-tidy", "--quiet", f"--header-filter=^{re.escape(str(ROOT))}/({folders})/", "--extra-arg=-w"]
    unseen = set(files("*.cpp"))
    units = []
    for entry in json.loads((build / "compile_commands.json").read_text()):
        unit = Path(entry["file"])
        if unit.exists() and (sources := project_sources(unit) & unseen):
            unseen -= sources
            units.append((len(sources), str(Path(min(sources)).parent), unit))
    alone = ["--", "-std=c++20", f"-I{ROOT}/include", f"-I{ROOT}/src", f"-I{ROOT}/tests"]
    return [(f"clang-tidy {name}", [*tidy, "-p", str(build), str(unit)]) for _, name, unit in sorted(units)[::-1]] + [
        (f"clang-tidy {name}", [*tidy, name, *alone]) for name in sorted(unseen)
    ]


def web_command(script: str) -> list[str]:
    install = "npm ci --ignore-scripts --prefer-offline --no-audit --no-fund --loglevel=error"
    return ["sh", "-c", f"cd web && {install} && npm run --silent {script}"]


def other_checks() -> list[Check]:
    typed = [name for name in files("*.py") if not name.startswith(("tests/", "python/"))]
    return [
        ("web", web_command("check")),
        ("mypy", ["mypy", "--strict", "python/skyloom", *typed]),
        ("clang-format", ["clang-format", "--dry-run", "--Werror", *files("*.cpp", "*.hpp")]),
        ("ruff check", ["ruff", "check"]),
        ("ruff format", ["ruff", "format", "--check"]),
    ]


def formatters() -> list[Check]:
    return [
        ("web", web_command("format")),
        ("clang-format", ["clang-format", "-i", *files("*.cpp", "*.hpp")]),
        ("ruff format", ["ruff", "format"]),
    ]


def passes(check: Check) -> bool:
    name, command = check
    start = time.monotonic()
    done = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
    verdict = "ok" if done.returncode == 0 else f"FAILED\n{done.stdout}"
    print(f"{name} ({time.monotonic() - start:.0f} s): {verdict}", flush=True)
    return done.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="a configured build folder")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--only", default="", help="run the checks whose names match this pattern")
    parser.add_argument("--format", action="store_true", help="rewrite the files instead")
    arguments = parser.parse_args()
    checks = formatters() if arguments.format else other_checks() + tidy_checks(arguments.build)
    checks = [check for check in checks if re.search(arguments.only, check[0])]
    if not checks:
        parser.error(f"no check matches '{arguments.only}'")
    with ThreadPoolExecutor(arguments.jobs) as pool:
        return 0 if all(list(pool.map(passes, checks))) else 1


if __name__ == "__main__":
    sys.exit(main())
