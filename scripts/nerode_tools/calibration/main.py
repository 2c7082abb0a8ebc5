"""Runs the gate many times where the truth is known, and counts its mistakes."""

import argparse
import contextlib
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from ..command import EXIT_FAULT, EXIT_OK, UsageError, say
from ..machine import CHECKOUT, describe_machine
from ..program import Json
from ..text import plural, show_change, text_table

MOST_ALARMS = 1 / 40
FEWEST_CAUGHT = 19 / 20
# The subject reads this from its own file name, and does a tenth more work in this benchmark.
PLANTED_NAME, PLANTED_BENCHMARK = "subject+slow", "sort"

# Bursts of random length over more memory than the caches hold: a steady load would be too kind.
NEIGHBOUR = """
import random, time
memory = bytearray(1 << 26)
while True:
    until = time.monotonic() + random.uniform(0.05, 2)
    while time.monotonic() < until:
        bytes(memory)
    time.sleep(random.uniform(0, 0.2))
"""


@contextlib.contextmanager
def _other_cores_busy() -> Iterator[None]:
    neighbours = [subprocess.Popen([sys.executable, "-c", NEIGHBOUR])
                  for _ in range(max(1, len(os.sched_getaffinity(0)) - 1))]
    try:
        yield
    finally:
        for neighbour in neighbours:
            neighbour.kill()
            neighbour.wait()


def _gate(base: Path, head: Path, budget: float, busy: bool) -> Json:
    with _other_cores_busy() if busy else contextlib.nullcontext():
        gate = subprocess.run(
            [sys.executable, CHECKOUT / "scripts/lib/launch.py", "gate", "--binaries", base, head,
             "--budget", str(budget), "--json", "-"], capture_output=True, text=True)
    if gate.returncode not in (EXIT_OK, EXIT_FAULT):
        raise UsageError(f"the gate exited with {gate.returncode}:\n{gate.stderr}")
    result: Json = json.loads(gate.stdout)
    return result


def _named(result: Json) -> list[str]:
    return [benchmark["name"] for benchmark in result["benchmarks"] if benchmark["regression"]]


def _summary_row(title: str, results: list[Json]) -> list[str]:
    ratios = [benchmark["ratio"] for result in results for benchmark in result["benchmarks"]
              if benchmark["name"] == PLANTED_BENCHMARK and benchmark["ratio"]]
    undecided = sum(any(benchmark["verdict"] == "inconclusive"
                        for benchmark in result["benchmarks"]) for result in results)
    return [title, str(len(results)), str(sum(not result["passed"] for result in results)),
            str(undecided), " to ".join(map(show_change, (min(ratios), max(ratios)))),
            f"{statistics.median(result['seconds'] for result in results):.1f} s"]


def main(options: argparse.Namespace) -> int:
    trials: dict[tuple[str, bool], list[Json]] = {}
    with tempfile.TemporaryDirectory(prefix="nerode-") as directory:
        base = Path(shutil.copy(options.program, Path(directory, "subject")))
        slow = Path(shutil.copy(options.program, Path(directory, PLANTED_NAME)))
        for kind, head, count in (("same", base, options.same), ("planted", slow, options.planted)):
            for index in range(count):
                busy = index % 2 == 1
                result = _gate(base, head, options.budget, busy)
                trials.setdefault((kind, busy), []).append(result)
                say(f"{kind} {index + 1}/{count}: {', '.join(_named(result)) or 'no alarm'}")

    def of_kind(kind: str) -> list[Json]:
        return trials.get((kind, False), []) + trials.get((kind, True), [])

    alarms = sum(not result["passed"] for result in of_kind("same"))
    caught = sum(_named(result) == [PLANTED_BENCHMARK] for result in of_kind("planted"))
    print(f"{describe_machine()}; --budget {options.budget:g}\n")
    print(text_table(
        [["comparison", "runs", "alarms", "inconclusive", "estimates", "median time"],
         *(_summary_row(f"{kind}, {'busy' if busy else 'idle'}", results)
           for (kind, busy), results in trials.items())], "<>>>>>"))
    print(f"{plural(alarms, 'false alarm')} in {options.same}; "
          f"{caught} of {options.planted} slowdowns caught, with the right benchmark named.")
    is_good = alarms <= MOST_ALARMS * options.same and caught >= FEWEST_CAUGHT * options.planted
    return EXIT_OK if is_good else EXIT_FAULT
