"""Runs nerode-bench in rounds, one process for each workload, and keeps every finished row.

A round runs each workload once, its implementations back to back in a random order, so that
repetitions are interleaved and a slow minute on the machine falls on all sides alike.
"""

import math
import re
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass, field

from ..cluster.store import this_node
from ..command import EXIT_USAGE, UsageError
from ..program import SKIP_CHECK, Json, Program, Run, with_huge_pages
from ..text import Progress
from .results import KIND, NOT_RUN, SKIPPED, VERSION, Limits, Row, read_rows

MIN_TIME = 0.02
# A peer that is not the fastest decides no ratio, so beyond this it is not worth repeating.
OUTPACED_PEER_SECONDS = 1.0


def group_by_workload(names: Sequence[str]) -> list[list[str]]:
    groups = defaultdict(list)
    for name in names:
        groups[Row.named(name).workload].append(name)
    return list(groups.values())


@dataclass
class Sweep:
    program: Program
    # Every benchmark of the sweep, and the workloads that fall to this shard.
    names: Sequence[str]
    workloads: Sequence[Sequence[str]]
    repetitions: int
    # A row that takes longer than this is run once only.
    repeat_under: float
    deadline: float
    context: Json
    # Starting an adapter takes time, so only a process that has one of these rows gets the flags.
    adapter_flags: Sequence[str] = ()
    adapter_rows: Set[str] = frozenset()
    # What nerode-bench left out, and why, once each.
    notes: dict[str, None] = field(default_factory=dict)
    _entries: dict[str, list[Json]] = field(default_factory=lambda: defaultdict(list))
    # The expected seconds of each workload's next process, once it has run.
    _costs: dict[int, float] = field(default_factory=dict)
    _limits: Limits = field(default_factory=Limits)
    _rounds: Counter[int] = field(default_factory=Counter)
    # What nerode-bench said of itself in each workload's first process.
    _contexts: dict[int, Json] = field(default_factory=dict)

    def document(self) -> Json:
        """Google Benchmark's JSON, with a version, of all that has finished."""
        reason = "the time was up" if time.monotonic() > self.deadline else "the run was cut short"
        position = {name: index for index, name in enumerate(self.names)}
        benchmarks = []
        for name in (name for workload in self.workloads for name in workload):
            entries = self._entries.get(name) or [_failure(name, f"{NOT_RUN}: {reason}")]
            benchmarks += [{**entry, "family_index": position[name], "repetition_index": index,
                            "repetitions": len(entries)} for index, entry in enumerate(entries)]
        machines = dict.fromkeys(str(each["machine"]) for each in benchmarks if "machine" in each)
        context = self.context | ({"machine": "; ".join(machines)} if machines else {})
        return {"kind": KIND, "version": VERSION, "context": context, "benchmarks": benchmarks}

    def is_finished(self, index: int) -> bool:
        workload = self.workloads[index]
        return (self._rounds[index] >= self.repetitions
                or len(self._retired(workload)) == len(workload))

    def record(self, index: int) -> Json:
        """All that is known of one workload, for `restore`."""
        entries = {name: self._entries[name] for name in self.workloads[index]}
        return {"entries": entries, "rounds": self._rounds[index], "seconds": self._costs[index],
                "context": self._contexts[index], "notes": list(self.notes),
                "crashed": any(str(entry.get("error_message")).startswith(("crash", "memory"))
                               for each in entries.values() for entry in each)}

    def restore(self, index: int, record: Json) -> None:
        self._entries |= record["entries"]
        self._rounds[index], self._costs[index] = record["rounds"], record["seconds"]
        self._take_in(index, record["context"], record["notes"])

    def _take_in(self, index: int, context: Json, notes: Sequence[str]) -> None:
        self._contexts.setdefault(index, context)
        self.context = {**context, **self.context}
        self.notes |= dict.fromkeys(notes)
        for row in read_rows(entry for name in self.workloads[index] if name in self.adapter_rows
                             for entry in self._entries[name]):
            self._limits.note(row)

    def _retired(self, workload: Sequence[str]) -> list[Row]:
        """The rows that have failed, or that take too long to repeat."""
        rows = read_rows(entry for name in workload for entry in self._entries[name])
        fastest = min((row.seconds or math.inf for row in rows if row.is_peer), default=0.0)
        outpaced = min(max(OUTPACED_PEER_SECONDS, 1.5 * fastest), self.repeat_under)
        return [row for row in rows if (row.seconds or math.inf) > (
            self.repeat_under if row.is_ours or row.implementation == self.context.get("baseline")
            else outpaced)]

    def _skip_larger_sizes(self, workload: Sequence[str]) -> None:
        for name in workload:
            if not self._entries[name] and (reason := self._limits.reason_to_skip(Row.named(name))):
                self._entries[name].append(_failure(name, reason))

    def _seconds_left(self, round_index: int, next_workload: int) -> float | None:
        if not self._costs:
            return None
        typical = sum(self._costs.values()) / len(self._costs)
        costs = [self._costs.get(index, typical) for index in range(len(self.workloads))]
        expected = sum(costs[next_workload:]) + sum(costs) * (self.repetitions - round_index - 1)
        return min(expected, self.deadline - time.monotonic())

    def _run_workload(self, index: int, names: Sequence[str]) -> bool:
        """Whether the round was whole, rather than cut off by the deadline."""
        adapted = [name for name in names if name in self.adapter_rows]
        program = self.program.given(*self.adapter_flags) if adapted else self.program
        # Later rounds skip the checker, but still compare known sizes and answers.
        run = program.run(names, MIN_TIME, max(self.deadline - time.monotonic(), 1e-3),
                          with_huge_pages() | (SKIP_CHECK if index in self._costs else {}))
        if run.exit.status == EXIT_USAGE and not run.rows:
            raise UsageError(run.exit.errors.strip())
        notes = re.findall(r"^nerode-bench: (.*)", run.exit.errors, re.MULTILINE)
        node = this_node()
        for name in names:
            self._entries[name] += [entry | node for entry in _entries_of(name, run, notes)]
        self._take_in(index, run.context, [note for note in notes if note.startswith("skipped ")])
        saved = sum(row.seconds or self.repeat_under for row in self._retired(self.workloads[index])
                    if row.name in names)
        self._costs[index] = max(run.exit.seconds - saved, 0.0)
        return not run.exit.timed_out

    def run(self, after_each: Callable[[int], None]) -> None:
        progress = Progress()
        try:
            for round_index in range(self.repetitions):
                for index, workload in enumerate(self.workloads):
                    if self._rounds[index] > round_index:
                        continue
                    self._skip_larger_sizes(workload)
                    retired = {row.name for row in self._retired(workload)}
                    names = [name for name in workload if name not in retired]
                    if not names or time.monotonic() + self._costs.get(index, 0) > self.deadline:
                        continue
                    progress.show(f"round {round_index + 1}/{self.repetitions}, "
                                  f"workload {index + 1}/{len(self.workloads)}",
                                  self._seconds_left(round_index, index),
                                  str(Row.named(names[0]).workload))
                    if self._run_workload(index, names):
                        self._rounds[index] += 1
                        after_each(index)
        finally:
            progress.clear()


def _entries_of(name: str, run: Run, notes: Sequence[str]) -> list[Json]:
    # A later row's verified result can prove one wrong that was already reported with a time.
    for note in notes:
        if note.startswith(f"{name}: wrong:"):
            return [_failure(name, note.removeprefix(f"{name}: "))]
    entries = [entry for entry in run.rows if entry.get("run_name") == name]
    if entries or run.exit.timed_out:
        return entries
    if run.exit.fault():
        return [_failure(name, f"crash: nerode-bench {run.exit.fault()}")]
    return [_failure(name, f"{SKIPPED}: {notes[-1].removeprefix('skipped ') if notes else ''}")]


def _failure(name: str, message: str) -> Json:
    return {"name": name, "run_name": name, "run_type": "iteration", "error_occurred": True,
            "error_message": message, "iterations": 0, "real_time": 0, "cpu_time": 0,
            "time_unit": "ns"}
