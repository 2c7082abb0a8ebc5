"""Plants faults for scripts/mutants.

The copy is built file by file, so a mutant costs one compilation and one link.
"""

import argparse
import json
import os
import re
import resource
import shlex
import shutil
import subprocess
import sys
import tomllib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WORK = ROOT / "build/mutants"
COPY = WORK / "source"
TREE = WORK / "tree"
UNCHANGED_VERIFY = WORK / "nerode-verify-unchanged"
COPIED = ("CMakeLists.txt", "README.md", "cmake", "engine", "proptests", "scripts")
# A mutant that allocates without end must fail by itself, not take the machine with it.
ADDRESS_SPACE = 6 << 30


class Unusable(Exception):
    """Something other than a surviving mutant is wrong."""


@dataclass(frozen=True)
class Mutant:
    name: str
    file: str
    find: str
    replace: str
    only: str

    def why_stale(self) -> str | None:
        path = (ROOT / self.file).resolve()
        if not path.is_file() or not path.is_relative_to(ROOT):
            return f"{self.file} is no file of the project"
        count = path.read_text().count(self.find)
        if count != 1:
            return f"its text occurs {count} times in {self.file}"
        return "it changes nothing" if self.find == self.replace else None


def read_mutants() -> list[Mutant]:
    mutants = []
    for path in sorted((ROOT / "proptests/mutants").glob("*.toml")):
        try:
            mutants += [Mutant(**entry) for entry in tomllib.loads(path.read_text())["mutant"]]
        except (tomllib.TOMLDecodeError, KeyError, TypeError) as error:
            raise Unusable(f"{path}: {error}") from error
    for name, count in Counter(mutant.name for mutant in mutants).items():
        if count > 1:
            raise Unusable(f"{count} mutants are named '{name}'")
    return mutants


def refresh_copy() -> None:
    """Leaves unchanged files alone, so that a later run builds only what has changed."""
    sources = {path.relative_to(ROOT) for top in COPIED
               for path in (ROOT / top, *(ROOT / top).rglob("*")) if path.is_file()}
    for path in list(COPY.rglob("*")):
        if path.is_file() and path.relative_to(COPY) not in sources:
            path.unlink()
    for source in sources:
        content, target = (ROOT / source).read_bytes(), COPY / source
        if not target.exists() or target.read_bytes() != content:
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(content)


def run_quietly(command: list[str | Path]) -> None:
    result = subprocess.run(command, text=True, errors="replace", stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT)
    if result.returncode != 0:
        raise Unusable(result.stdout[-3000:])


def configure() -> None:
    settings = ["CMAKE_BUILD_TYPE=None", "CMAKE_CXX_FLAGS=-O1",
                "NERODE_UNITY=ON", "NERODE_INCREMENTAL_ENGINE=ON",
                *(f"NERODE_BUILD_{part}=OFF" for part in ("TOOLS", "BENCH", "TESTS"))]
    if shutil.which("mold"):
        settings.append("CMAKE_EXE_LINKER_FLAGS=-fuse-ld=mold")
    run_quietly(["cmake", "-S", COPY, "-B", TREE, "-G", "Ninja", *(f"-D{s}" for s in settings)])


def build() -> None:
    run_quietly(["ninja", "-C", TREE, f"-j{len(os.sched_getaffinity(0))}", "nerode-verify"])


def first_failure(only: str, seconds: float, seed: int) -> str | None:
    """The property that fails first. A crash or a hang is a failure."""
    result = subprocess.run(
        [TREE / "bin/nerode-verify", "run", "--json", "--fail-fast", f"--only={only}",
         f"--time={seconds}", f"--seed={seed}", "--timeout=20", "--shrink-time=1e-6",
         f"--out={WORK / 'failures'}"],
        capture_output=True, text=True, errors="replace",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE)))
    if result.returncode < 0:
        return f"a crash with signal {-result.returncode}"
    if result.returncode > 1:
        raise Unusable(result.stderr)
    if result.returncode == 0:
        return None
    failure = json.loads(result.stdout)
    # A case that is slow or wrong by itself says nothing about the mutant.
    replay = [str(UNCHANGED_VERIFY), *shlex.split(failure["replay"])[1:]]
    if subprocess.run(replay, capture_output=True).returncode != 0:
        raise Unusable(f"{failure['subject']} fails with no fault planted: {failure['replay']}")
    return str(failure["subject"])


def try_mutant(mutant: Mutant, seconds: float, seed: int) -> tuple[str, str]:
    """The verdict, and the evidence for it."""
    path = COPY / mutant.file
    original = path.read_text()
    try:
        path.write_text(original.replace(mutant.find, mutant.replace))
        build()
        if catcher := first_failure(mutant.only, seconds, seed):
            return "caught", catcher
        if catcher := first_failure(".", 3 * seconds, seed + 1):
            return "caught", f"{catcher}, though not at first by '{mutant.only}'"
        return "SURVIVED", mutant.file
    except Unusable as error:
        return "UNUSABLE", str(error)
    finally:
        path.write_text(original)


def try_all(mutants: list[Mutant], seconds: float, seed: int) -> bool:
    print(f"Building a copy in {WORK}", flush=True)
    refresh_copy()
    configure()
    build()
    shutil.copy(TREE / "bin/nerode-verify", UNCHANGED_VERIFY)
    if failure := first_failure(".", seconds, seed):
        raise Unusable(f"{failure} fails with no fault planted; see {WORK / 'failures'}")
    caught = 0
    for mutant in mutants:
        verdict, evidence = try_mutant(mutant, seconds, seed)
        caught += verdict == "caught"
        print(f"{verdict:9} {mutant.name}: {evidence}", flush=True)
    print(f"{caught} of {len(mutants)} mutants were caught")
    return caught == len(mutants)


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/mutants", add_help=False)
    parser.add_argument("--only", default="")
    parser.add_argument("--check", action="store_true")
    parser.add_argument("--seconds", type=float, default=20)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    try:
        mutants = [mutant for mutant in read_mutants()
                   if re.search(options.only, mutant.name) or re.search(options.only, mutant.file)]
        if not mutants:
            raise Unusable(f"no mutant matches '{options.only}'")
        usable = [mutant for mutant in mutants if not mutant.why_stale()]
        for mutant in mutants:
            if mutant not in usable:
                print(f"{'STALE':9} {mutant.name}: {mutant.why_stale()}")
        print(f"{len(usable)} of {len(mutants)} mutants apply", flush=True)
        all_caught = options.check or try_all(usable, options.seconds, options.seed)
        return 0 if all_caught and usable == mutants else 1
    except (Unusable, re.error) as error:
        print(f"mutants: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
