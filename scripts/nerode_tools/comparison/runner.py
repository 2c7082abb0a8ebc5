"""Runs one instance with each implementation, a fresh process for each call, and judges them."""

import argparse
import json
import random
import shutil
import statistics
import sys
import time
from collections.abc import Sequence
from pathlib import Path

from ..command import EXIT_LIMIT, EXIT_USAGE, UsageError
from ..program import LISTING_SECONDS, Json, execute, with_huge_pages
from ..suite.results import ENGINE
from .instances import EAGER_SETS, Instance
from .results import SOLVED, TIME_OUT

FLAG = "--run-program"
STATUS_OF_EXIT = {EXIT_USAGE: "refused", EXIT_LIMIT: "memory", 4: TIME_OUT, 5: "reading-timeout"}
TIMES = ("seconds", "cpu_seconds", "read_seconds", "process_seconds")
REPEAT_UNDER_SECONDS = 0.1


def _judge(results: dict[str, Json], expected: bool | None) -> None:
    """A known answer decides, then a checked witness. Otherwise those who differ are in doubt."""
    solved = {name: result for name, result in results.items() if result["status"] == SOLVED}
    ours = solved.get(ENGINE, {})
    if expected is None and ours.get("witness_checked"):
        expected = ours["answer"]
    is_disputed = expected is None and len({result["answer"] for result in solved.values()}) > 1
    for result in solved.values():
        if result.get("witness_checked") is False:
            result.update(status="wrong", detail="the witness refutes nothing")
        elif expected is not None and result["answer"] != expected:
            result.update(status="wrong", detail=f"the answer is {json.dumps(expected)}")
        elif is_disputed:
            result.update(status="disputed", detail="the implementations disagree")


class Runner:
    def __init__(self, options: argparse.Namespace) -> None:
        self._options = options
        self._random = random.Random(options.seed)
        beside = Path(sys.argv[0]).absolute().parent
        program = shutil.which(options.program, path=beside) or shutil.which(options.program)
        if program is None:
            raise UsageError(f"{options.program}: no such program; name it with --program")
        self._program = program
        ended = execute([program, FLAG], LISTING_SECONDS, {})
        listed = dict(line.split("\t", 1) for line in ended.output.splitlines() if "\t" in line)
        if ended.status != 0 or ENGINE not in listed:
            raise UsageError(f"{program}: not a nerode-bench that runs programs")
        self.versions = {name: version for name, version in listed.items() if version}
        self.absent = [name for name in listed if name not in self.versions]

    def _call(self, name: str, is_eager: bool, operands: Sequence[str]) -> Json:
        options = self._options
        started = time.monotonic()
        ended = execute(
            [self._program, FLAG, name, "eager" if is_eager else "lazy", f"{options.timeout:f}",
             f"{options.read_timeout:f}", options.max_memory,
             "shared" if options.shared_reader else "own", *operands],
            options.timeout + 2 * options.read_timeout + LISTING_SECONDS, with_huge_pages())
        if ended.status != 0 or not ended.output:
            if ended.status == EXIT_USAGE and "--max-memory" in ended.errors:
                raise UsageError(ended.errors.strip())
            status = STATUS_OF_EXIT.get(ended.status, "crash")
            explains = status in ("crash", "refused")
            return {"status": status, **({"detail": ended.errors.strip().partition("\n")[0][:300]
                                          or ended.fault()} if explains else {})}
        result: Json = {"status": SOLVED}
        for line in ended.output.splitlines():
            result.update(json.loads(line))
        # The process reads the same clock, just after its answer and before it checks that.
        result["process_seconds"] = round(result.pop("ended") - started, 9)
        return result

    def measure(self, instance: Instance, files: Sequence[str], names: Sequence[str]) -> Json:
        is_eager = self._options.eager or instance.set in EAGER_SETS
        calls: dict[str, list[Json]] = {name: [] for name in names}
        for _ in range(self._options.repetitions):
            for name in self._random.sample(names, len(names)):
                if all(call["status"] == SOLVED and call["seconds"] < REPEAT_UNDER_SECONDS
                       and call["read_seconds"] < REPEAT_UNDER_SECONDS for call in calls[name]):
                    calls[name].append(self._call(name, is_eager, [str(instance.program), *files]))
        results = {
            name: made[-1] if made[-1]["status"] != SOLVED else
            {**made[0], **{key: statistics.median(call[key] for call in made) for key in TIMES}}
            for name, made in calls.items()}
        _judge(results, instance.expected)
        return {"set": instance.set, "name": instance.name, "eager": is_eager,
                "expected": instance.expected, "results": results}
