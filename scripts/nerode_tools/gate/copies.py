"""Copies of a program, which its runs take by turns.

A file keeps its physical pages while it is cached, and those decide which parts of its code compete
for a cache set. So two copies can differ by 3% in every run. Over many copies, that is only noise.
"""

import itertools
import shutil
import tempfile
import weakref
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from ..program import LISTING_SECONDS, Program, execute

COPIES = 12
MOST_BYTES = 32 << 20


def _can_move(program: Program) -> bool:
    """nerode-bench looks beside itself only for adapters, and for libraries if it was linked so."""
    return (program.path.stat().st_size <= MOST_BYTES
            and b"$ORIGIN" not in program.path.read_bytes()
            and not any(word.startswith("--adapter") for word in program.arguments))


class Copies:
    """The program itself stands in where copies cannot be made or run."""

    def __init__(self, program: Program, is_nerode_bench: bool) -> None:
        self.programs = [program]
        self._turns: dict[str, Iterator[Program]] = defaultdict(
            lambda: itertools.cycle(self.programs))
        if is_nerode_bench and _can_move(program):
            self._copy(program)

    def _copy(self, program: Program) -> None:
        directory = tempfile.mkdtemp(prefix="nerode-")
        remove = weakref.finalize(self, shutil.rmtree, directory, ignore_errors=True)
        paths = [Path(directory, f"{index:02}", program.path.name) for index in range(COPIES)]
        try:
            for path in paths:
                path.parent.mkdir()
                shutil.copy(program.path, path)
            execute([str(paths[0]), "--version"], LISTING_SECONDS, {})
        except OSError:
            remove()
            return
        self.programs = [Program(program.path, program.arguments, path) for path in paths]

    def next_for(self, name: str) -> Program:
        return next(self._turns[name])
