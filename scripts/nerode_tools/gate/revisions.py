"""Builds nerode-bench from a git revision or from the work tree, in a cache outside both.

The repository is only read. Sources are copied into one cached tree, where files that have not
changed keep their times, so a build compiles only what differs from the one before, and the two
sides differ in nothing else: not even in their paths. Binaries are kept by a hash of their sources.
"""

import fcntl
import hashlib
import io
import os
import shutil
import subprocess
import sys
import tarfile
from dataclasses import dataclass
from pathlib import Path

from ..command import UsageError, say
from ..machine import describe_revision

TARGET = "nerode-bench"
KEPT_BINARIES = 16
# Otherwise a change to one function shifts all the later ones, and their speed with them.
STEADY_LAYOUT = "-falign-functions=64"
# Larger untracked files are taken for data, and are not copied.
LARGEST_UNTRACKED_BYTES = 1 << 22


@dataclass(frozen=True)
class Sources:
    label: str
    files: dict[str, bytes]


def default_cache() -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "nerode", "regress")


def _git(repository: Path, *words: str, failure: str = "") -> bytes:
    result = subprocess.run(["git", "-C", repository, *words], capture_output=True)
    if result.returncode != 0:
        raise UsageError(failure or os.fsdecode(result.stderr).strip())
    return result.stdout


def find_root(directory: Path) -> Path:
    failure = f"{directory.absolute()}: not a git repository; to compare programs, use --binaries"
    return Path(os.fsdecode(
        _git(directory, "rev-parse", "--show-toplevel", failure=failure)).rstrip("\n"))


def revision_sources(root: Path, revision: str) -> Sources:
    commit = _git(root, "rev-parse", "--verify", "--short", "--end-of-options",
                  f"{revision}^{{commit}}",
                  failure=f"{revision}: no such revision; a shallow clone may need `git fetch`")
    name = commit.decode().strip()
    files = {}
    with tarfile.open(fileobj=io.BytesIO(_git(root, "archive", "--format=tar", name))) as archive:
        for member in archive:
            try:
                content = archive.extractfile(member)
            except KeyError:  # A link that leads out of the repository.
                continue
            if content is not None:
                files[member.name] = content.read()
    return Sources(name if revision.startswith(name) else f"{revision} ({name})", files)


def work_tree_sources(root: Path) -> Sources:
    def listed(*options: str) -> list[str]:
        names = os.fsdecode(_git(root, "ls-files", "-z", *options)).split("\0")
        return [name for name in names if (root / name).is_file()]

    names = listed("--cached") + [name for name in listed("--others", "--exclude-standard")
                                  if (root / name).stat().st_size <= LARGEST_UNTRACKED_BYTES]
    return Sources(f"work tree ({describe_revision(root)})",
                   {name: (root / name).read_bytes() for name in names})


def _toolchain() -> str:
    """A key for the compiler and the settings that CMake takes from the environment."""
    settings = [os.environ.get(name, "")
                for name in ("CXX", "CXXFLAGS", "LDFLAGS", "CMAKE_PREFIX_PATH")]
    version = subprocess.check_output([*(settings[0].split() or ["c++"]), "--version"])
    return hashlib.sha256(version + repr(settings).encode()).hexdigest()[:12]


def _digest(sources: Sources) -> str:
    digest = hashlib.sha256()
    for name, content in sorted(sources.files.items()):
        digest.update(b"%s\0%d\0%s" % (os.fsencode(name), len(content), content))
    return digest.hexdigest()[:24]


def _synchronise(tree: Path, files: dict[str, bytes]) -> None:
    # Children come before their directories.
    for path in sorted(tree.rglob("*"), reverse=True):
        if path.is_dir():
            if not any(path.iterdir()):
                path.rmdir()
        elif files.get(str(path.relative_to(tree))) != path.read_bytes():
            path.unlink()
    for name, content in files.items():
        path = tree / name
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)


def _compile(sources: Sources, place: Path) -> Path:
    say(f"Building {sources.label} in {place}")
    tree, build = place / "source", place / "build"
    _synchronise(tree, sources.files)
    configure = ["cmake", "-S", str(tree), "-B", str(build), "--preset", "release",
                 "--log-level=WARNING", "--no-warn-unused-cli", "-DNERODE_BUILD_TESTS=OFF",
                 f"-DCMAKE_CXX_FLAGS={os.environ.get('CXXFLAGS', '')} {STEADY_LAYOUT}"]
    make = ["cmake", "--build", str(build), "--target", TARGET]
    if (subprocess.call(configure, stdout=subprocess.DEVNULL) != 0
            or subprocess.call(make, stdout=sys.stderr.fileno()) != 0):
        raise UsageError(f"{sources.label}: cannot build {TARGET}")
    return build / "bin" / TARGET


def build(sources: Sources, cache: Path) -> Path:
    """The path of the program that `sources` build."""
    place = cache.absolute() / _toolchain()
    binary = place / "binaries" / _digest(sources) / TARGET
    place.mkdir(parents=True, exist_ok=True)
    with (place / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if binary.exists():
            say(f"Using the cached build of {sources.label}")
        else:
            built = _compile(sources, place)
            binary.parent.mkdir(parents=True, exist_ok=True)
            Path(shutil.copy(built, binary.with_suffix(".partial"))).replace(binary)
        os.utime(binary.parent)
        by_age = sorted(binary.parents[1].iterdir(), key=lambda path: path.stat().st_mtime)
        for stale in by_age[:-KEPT_BINARIES]:
            shutil.rmtree(stale)
    return binary
