"""scripts/bench from start to end: plan the sweep, run it, and write the table and the report."""

import argparse
import json
import math
import os
import sys
from pathlib import Path

from .. import STARTED
from ..command import EXIT_FAULT, EXIT_INTERRUPTED, EXIT_OK, UsageError, say, write_file
from ..machine import CHECKOUT, describe_machine, describe_revision, now
from ..program import Program
from ..report.suite_page import suite_page
from ..text import printable
from .options import QUICK_BUDGET_SECONDS
from .results import NOT_RUN, merge
from .sweep import Sweep, group_by_workload
from .tables import terminal_table

LARGE_SIZES = ("--full", "--huge")
OWN_INPUTS = ("--corpus", "--file")


def _plan(options: argparse.Namespace, passed_on: list[str]) -> Sweep:
    flags = {word.partition("=")[0] for word in passed_on}
    is_large = not flags.isdisjoint(LARGE_SIZES)
    is_quick = not is_large and flags.isdisjoint(OWN_INPUTS) and options.repetitions <= 3
    program = Program(options.program.absolute(),
                      ["--benchmark_enable_random_interleaving=true", *passed_on])
    names = program.names(options.filter)
    if not names:
        raise UsageError(f"no benchmark matches {options.filter!r}")
    index, count = options.shard
    return Sweep(
        program, names, group_by_workload(names)[index - 1::count], options.repetitions,
        repeat_under=options.repeat_under or (10.0 if is_large else 5.0),
        deadline=STARTED + (options.budget or (QUICK_BUDGET_SECONDS if is_quick else math.inf)),
        context={"date": now(), "machine": describe_machine(), "shard": f"{index}/{count}",
                 "revision": describe_revision(CHECKOUT), "arguments": " ".join(passed_on),
                 "interrupted": True})


def main(options: argparse.Namespace) -> int:
    passed_on = options.passed_on
    if any(word.startswith("--benchmark_list_tests") for word in passed_on):
        names = Program(options.program.absolute(), passed_on).names(options.filter)
        sys.stdout.write("".join(f"{name}\n" for name in names))
        return EXIT_OK
    sweep = _plan(options, passed_on)
    part = "" if options.shard[1] == 1 else "-{}-of-{}".format(*options.shard)
    latest, page = options.out / f"bench{part}.json", options.out / f"report{part}.html"
    kept = options.out / "history" / f"{sweep.context['date'].replace(':', '')}{part}.json"

    def save(*paths: Path) -> None:
        text = json.dumps(sweep.document(), indent=1) + "\n"
        for path in paths:
            write_file(path, text)

    options.out.mkdir(parents=True, exist_ok=True)
    try:
        sweep.run(lambda: save(latest))
        sweep.context["interrupted"] = False
    except KeyboardInterrupt:
        say("Interrupted; keeping the finished rows.")
    save(latest, kept, *filter(None, [options.json]))
    for note in sweep.notes:
        say(printable(note))
    results = merge([sweep.document()])
    print(terminal_table(results), flush=True)
    write_file(page, suite_page([results]))
    print(f"Results: {os.path.relpath(latest)}\nReport:  {os.path.relpath(page)}", flush=True)

    if sweep.context["interrupted"]:
        return EXIT_INTERRUPTED
    unreached = sum(row.failure == NOT_RUN for row in results.rows)
    if unreached:
        say(f"The time was up before {unreached} of the benchmarks had run; raise --budget.")
    faults = [row for row in results.rows if row.is_fault]
    for row in faults:
        say(f"FAILED {row.name}: {row.error}")
    return EXIT_FAULT if faults else EXIT_OK
