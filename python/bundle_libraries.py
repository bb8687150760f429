"""Makes the installed extension module self-contained, by giving it private copies of its shared libraries.

This is auditwheel's method, but it has to happen inside the build for `pip install .` to work, because the HiGHS that
was linked goes away with pip's build environment. HiGHS also gets private symbols: highspy and OR-Tools load their own,
and one loaded with RTLD_GLOBAL would otherwise take over our copy's calls.
"""

import argparse
import importlib.metadata
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

# What every Linux that runs Python has, and a process must not load twice.
SYSTEM = re.compile(r"(ld-linux.*|libc|libm|libdl|librt|libpthread|libgcc_s|libstdc\+\+|libz)\.so")


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def libraries_of(module: Path) -> dict[str, Path]:
    """By soname, with those that they need in turn."""
    found = re.findall(r"^\s*(\S+) => (.+?)(?: \(0x\w+\))?$", output_of("ldd", module), re.MULTILINE)
    if missing := [soname for soname, path in found if path == "not found"]:
        sys.exit(f"cannot bundle {', '.join(missing)}: not found")
    return {soname: Path(path).resolve() for soname, path in found if not SYSTEM.match(Path(soname).name)}


def private_name(soname: str) -> str:
    return soname.replace(".so", "-skyloom.so", 1)


def relink(patchelf: str, file: Path, libraries: dict[str, Path], search_path: str) -> None:
    for needed in output_of(patchelf, "--print-needed", file).split():
        if needed in libraries:
            output_of(patchelf, "--replace-needed", needed, private_name(needed), file)
    # An RPATH, unlike a RUNPATH, comes before LD_LIBRARY_PATH.
    output_of(patchelf, "--force-rpath", "--set-rpath", search_path, file)


def rename_symbols(patchelf: str, file: Path, symbols: list[str]) -> None:
    with tempfile.NamedTemporaryFile("w") as renames:
        renames.writelines(f"{symbol} skyloom_{symbol}\n" for symbol in symbols)
        renames.flush()
        output_of(patchelf, "--rename-dynamic-symbols", renames.name, file)


def make_highs_private(patchelf: str, nm: str, highs: Path, module: Path) -> None:
    symbols = [line.split()[-1] for line in output_of(nm, "-D", "--defined-only", highs).splitlines()]
    rename_symbols(patchelf, highs, symbols)
    rename_symbols(patchelf, module, [symbol for symbol in symbols if symbol.startswith("Highs_")])


def with_cited_licences(notice: str) -> str:
    """Debian's notices only point to the common licences, such as libcrypto's, in files that a wheel's user may lack."""
    cited = sorted({Path(path.rstrip(".")) for path in re.findall(r"/usr/share/common-licenses/[\w.+-]+", notice)})
    return notice + "".join(f"\n\n{path} reads:\n\n{path.read_text('utf-8')}" for path in cited if path.is_file())


def copy_debian_notice(library: Path, notices: Path) -> None:
    """CMake gathers the notices of what Skyloom names. This adds those of whatever else came along."""
    owner = ""
    if shutil.which("dpkg-query"):
        search = subprocess.run(["dpkg-query", "-S", f"*/{library.name}"], capture_output=True, text=True, check=False)
        owner = search.stdout.partition(":")[0]
    notice = Path("/usr/share/doc", owner, "copyright")
    if owner and notice.is_file():
        shutil.copyfile(notice, notices / f"{owner}.txt")
    else:
        print(
            f"warning: no licence notice was found for {library}: add it before you share this wheel", file=sys.stderr
        )


def copy_nanobind_notices(notices: Path) -> None:
    """nanobind compiles in robin-map, whose licence is the comment that opens its header."""
    files = {file.name: file for file in importlib.metadata.files("nanobind") or []}
    (notices / "nanobind.txt").write_text(files["LICENSE"].read_text())
    (notices / "robin-map.txt").write_text(files["robin_map.h"].read_text().partition("*/")[0] + "*/\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("built", type=Path, help="the module in the build tree, which still finds its libraries")
    parser.add_argument("package", type=Path, help="the installed package")
    parser.add_argument("--patchelf", required=True)
    parser.add_argument("--nm", required=True)
    arguments = parser.parse_args()

    module, folder, notices = (arguments.package / name for name in (arguments.built.name, "libs", "licenses"))
    folder.mkdir(exist_ok=True)
    libraries = libraries_of(arguments.built)
    relink(arguments.patchelf, module, libraries, "$ORIGIN/libs")
    for soname, library in libraries.items():
        copy = shutil.copyfile(library, folder / private_name(soname))
        output_of(arguments.patchelf, "--set-soname", copy.name, copy)
        relink(arguments.patchelf, copy, libraries, "$ORIGIN")
        if soname.startswith("libhighs.so"):
            make_highs_private(arguments.patchelf, arguments.nm, copy, module)
        else:
            copy_debian_notice(library, notices)
    copy_nanobind_notices(notices)
    for notice in notices.glob("*.txt"):
        notice.write_text(with_cited_licences(notice.read_text("utf-8")), "utf-8")


if __name__ == "__main__":
    main()
