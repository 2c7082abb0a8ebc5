"""Runs the linters for scripts/lint.

clang-tidy spends most of its time in library headers, so it gets each source directory as one unit.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PYTHON_TESTS = Path("proptests/tests")
# Highway includes each of these files once for each instruction set, so they cannot share a unit.
VECTOR_KERNELS = Path("engine/src/kernels/simd")
# Built only where their libraries are found, or on request.
OPTIONAL = ("bench", "engine/python")
# Debian 12's default version also searches the libraries' headers, and takes twice as long.
CLANG_TIDY = "clang-tidy-22"
GCC_ONLY = ("-fvect-cost-model", "--param")
TESTING_SOURCE = Path("proptests/testing/checks.cpp")


@dataclass(frozen=True)
class Check:
    title: str
    command: list[str]


def project_files(directories: list[str]) -> list[Path]:
    """Tracked files, and new ones that are not ignored, relative to the root."""
    listing = subprocess.check_output(
        ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "--", *directories],
        cwd=ROOT, text=True)
    return sorted({Path(name) for name in listing.split("\0") if (ROOT / name).is_file()})


def written_in(files: list[Path], suffixes: tuple[str, ...], interpreter: bytes) -> list[str]:
    def matches(file: Path) -> bool:
        if file.suffix:
            return file.suffix in suffixes
        with (ROOT / file).open("rb") as stream:
            return re.match(rb"#!.*" + interpreter, stream.readline()) is not None

    return [str(file) for file in files if matches(file)]


def compile_flags() -> dict[Path, tuple[str, tuple[str, ...]]]:
    """Each source's target and flags, from the build tree that was configured last."""
    databases = [ROOT / tree / "compile_commands.json" for tree in ("build", "build/dev")]
    database = max(filter(Path.exists, databases), key=lambda path: path.stat().st_mtime)
    # Brings in the sources that were added since.
    subprocess.run(["ninja", "-C", database.parent, "build.ninja"], stdout=subprocess.DEVNULL)
    flags = {}
    for entry in json.loads(database.read_text()):
        words = shlex.split(entry["command"])
        output = words.index("-o")
        target = words[output + 1].split(".dir/")[0]
        for_clang = tuple(word for word in words[1:output] if not word.startswith(GCC_ONLY))
        sources = [entry["file"]]
        if "/Unity/" in entry["file"]:
            sources = re.findall(r'#include "(.*)"', Path(entry["file"]).read_text())
        for source in sources:
            flags[Path(source).resolve()] = (target, for_clang)
    return flags


def tidy_checks(sources: list[Path]) -> list[Check]:
    if not sources:
        return []
    known = compile_flags()
    units = defaultdict(list)
    for source in sources:
        if ROOT / source not in known and any(map(source.is_relative_to, OPTIONAL)):
            print(f"clang-tidy: {source} is not in this build, so it is left out")
            continue
        # Programs of separate CMake projects use only what nerode::testing does. Each has a main.
        target, flags = known.get(ROOT / source) or (str(source), known[ROOT / TESTING_SOURCE][1])
        place = source if source.parent == VECTOR_KERNELS else source.parent
        units[place, target, flags].append(ROOT / source)

    checks = []
    for (place, target, flags), members in units.items():
        unit = members[0]
        if len(members) > 1:
            unit = ROOT / "build/lint" / place / f"{Path(target).name}.cpp"
            unit.parent.mkdir(parents=True, exist_ok=True)
            unit.write_text("".join(f'#include "{member}"\n' for member in members))
        checks.append(Check(f"clang-tidy {place}", [
            CLANG_TIDY, "--quiet", "--config-file=.clang-tidy", str(unit), "--", *flags,
            "-Wno-unknown-warning-option", "-Wno-ignored-optimization-argument",
            # Clang reports these from inside the libraries. The build checks our own uses.
            "-Wno-deprecated-declarations",
            # Skips the libraries' templates that nothing instantiates.
            "-fdelayed-template-parsing", "-Wno-delayed-template-parsing-in-cxx20"]))
    return checks


def all_checks(files: list[Path]) -> list[Check]:
    cpp = [str(file) for file in files if file.suffix in (".cpp", ".h")]
    python = written_in(files, (".py",), b"python")
    typed = [file for file in python if not Path(file).is_relative_to(PYTHON_TESTS)]
    shell = written_in(files, (".sh", ".bash"), b"sh\\b")
    linters = [
        ("clang-format", ["clang-format", "--dry-run", "--Werror"], cpp),
        ("flake8", [sys.executable, "-m", "flake8", "--jobs=1"], python),
        ("mypy", [sys.executable, "-m", "mypy", "--strict", "--scripts-are-modules"], typed),
        ("shellcheck", ["shellcheck", "--external-sources"], shell),
    ]
    checks = [Check(title, command + inputs) for title, command, inputs in linters if inputs]
    return checks + tidy_checks([file for file in files if file.suffix == ".cpp"])


def passes(check: Check) -> bool:
    result = subprocess.run(check.command, cwd=ROOT, text=True, errors="replace",
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    report = f"FAILED {check.title}\n{result.stdout}" if result.returncode else f"ok {check.title}"
    print(report + "\n", end="", flush=True)
    return result.returncode == 0


def main(directories: list[str]) -> int:
    for directory in directories:
        if not Path(directory).exists() or not Path(directory).resolve().is_relative_to(ROOT):
            print(f"lint: {directory}: not a directory of the project", file=sys.stderr)
            return 2
    files = project_files([str(Path(directory).resolve()) for directory in directories])
    with ThreadPoolExecutor(1 if directories else len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(passes, all_checks(files)))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
