"""A run's rows, read from Google Benchmark's JSON as nerode-bench and scripts/bench write it."""

import functools
import re
import statistics
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ..command import UsageError
from ..program import Json, measurement_of
from ..text import printable

KIND = "nerode-bench"
VERSION = 1

ENGINE = "nerode"
REFERENCE = "reference"
NOT_RUN = "not run"
SKIPPED = "skipped"
FAILURES = {"timeout": "time-out", "memory": "out of memory", "crash": "crash", "wrong": "wrong",
            NOT_RUN: NOT_RUN, SKIPPED: SKIPPED}
CORPUS_PREFIXES = ("corpus:", "exploding:")
NAME = re.compile(r"([^/]*)/(.*)/(\d+)/([^/]*)/threads:(\d+)(/[a-z_]+_time)?", re.DOTALL)


@dataclass(frozen=True)
class Workload:
    operation: str
    input: str
    size: int

    def __str__(self) -> str:
        return f"{self.operation}/{self.input}/{self.size}" if self.input else self.operation

    @property
    def family(self) -> tuple[str, str]:
        return self.operation, self.input

    @property
    def is_built_in(self) -> bool:
        return not self.input.startswith(("file:", *CORPUS_PREFIXES))

    @property
    def corpus(self) -> str:
        """The collection that the input belongs to, if any."""
        return self.input.partition(":")[0] if self.input.startswith(CORPUS_PREFIXES) else ""


@dataclass
class Row:
    """One implementation on one workload, with a time for each repetition."""

    name: str
    workload: Workload
    implementation: str
    threads: int
    times: list[float] = field(default_factory=list)
    peaks: list[float] = field(default_factory=list)
    # Of building every move of a result that is a table.
    moves_times: list[float] = field(default_factory=list)
    states: float | None = None
    label: str = ""
    error: str = ""
    host_name: str = ""
    machine: str = ""

    @staticmethod
    def named(name: str) -> "Row":
        parts = NAME.fullmatch(name)
        if parts is None:
            return Row(name, Workload(name, "", 0), "", 1)
        return Row(name, Workload(parts[1], parts[2], int(parts[3])), parts[4], int(parts[5]))

    @property
    def seconds(self) -> float | None:
        """The median. One failed repetition takes the time away from all of them."""
        return statistics.median(self.times) if self.times and not self.error else None

    @property
    def moves_seconds(self) -> float:
        return statistics.median(self.moves_times or [0.0])

    @property
    def peak_bytes(self) -> float | None:
        return statistics.median(self.peaks) if self.peaks and not self.error else None

    @property
    def spread(self) -> float | None:
        """The range of the repetitions, as a fraction of their median."""
        if self.seconds is None or len(self.times) < 2:
            return None
        return (max(self.times) - min(self.times)) / self.seconds

    @property
    def failure(self) -> str:
        """A word or two for why there is no time."""
        if self.seconds is not None:
            return ""
        return FAILURES.get(self.error.partition(":")[0], "error")

    @property
    def is_ours(self) -> bool:
        """Whether this is the engine, or a variant of it such as nerode-scalar."""
        # An adapter that takes such a name gets a suffix such as ~2.
        return self.implementation.partition("-")[0] == ENGINE and "~" not in self.implementation

    @property
    def is_peer(self) -> bool:
        return not self.is_ours and self.implementation not in (REFERENCE, "machine", "")

    @property
    def is_past_a_limit(self) -> bool:
        return self.failure in (FAILURES["timeout"], FAILURES["memory"])

    @property
    def is_fault(self) -> bool:
        """Whether this row fails the run. A peer's failure and a limit do not."""
        return self.is_ours and self.failure in ("wrong", "crash", "error")


@dataclass
class Results:
    context: Json
    rows: list[Row]

    @functools.cached_property
    def workloads(self) -> dict[Workload, list[Row]]:
        groups = defaultdict(list)
        for row in self.rows:
            groups[row.workload].append(row)
        return dict(groups)

    @property
    def baseline(self) -> str:
        """The implementation that the ratios are for."""
        return str(self.context.get("baseline", ENGINE))

    @property
    def hosts(self) -> list[str]:
        return sorted({row.host_name for row in self.rows} - {""})

    @property
    def part_notice(self) -> str:
        """What these results lack of the whole sweep; empty if nothing."""
        unfinished = sum(any(row.failure == NOT_RUN for row in rows)
                         for rows in self.workloads.values())
        shards = ", ".join(self.context["missing_shards"])
        gaps = [f"Missing shards: {shards}." if shards else "",
                f"Missing workloads: {unfinished} of {len(self.workloads)}." if unfinished else "",
                "The run was interrupted." if self.context["interrupted"] else ""]
        return " ".join(["This is part of a sweep.", *filter(None, gaps)]) if any(gaps) else ""

    @property
    def time_limit(self) -> float | None:
        limit = str(self.context.get("time_limit", ""))
        return float(limit) or None if re.fullmatch(r"\d+(\.\d*)?", limit) else None


def require_baseline(baseline: str, rows: Iterable[Row]) -> None:
    names = sorted({row.implementation for row in rows} - {""})
    if baseline not in names:
        raise UsageError(f"--baseline: no benchmark is of {baseline!r}; choose from "
                         + printable(", ".join(names)))


def smallest_first(workloads: Iterable[Workload]) -> list[Workload]:
    """Each family's least size, then each one's second, and so on."""
    workloads = list(workloads)
    sizes = defaultdict(list)
    for workload in workloads:
        sizes[workload.family].append(workload.size)
    return sorted(workloads, key=lambda each: sum(size < each.size for size in sizes[each.family]))


class Limits:
    """Remembers where a family passed a limit of time or memory, to spare its larger sizes."""

    def __init__(self) -> None:
        self._least: dict[tuple[str, tuple[str, str]], int] = {}

    def note(self, row: Row) -> None:
        if row.is_past_a_limit and not self.reason_to_skip(row):
            self._least[row.implementation, row.workload.family] = row.workload.size

    def reason_to_skip(self, row: Row) -> str:
        size = self._least.get((row.implementation, row.workload.family), row.workload.size)
        return f"{SKIPPED}: size {size} was past a limit" if size < row.workload.size else ""


def read_rows(entries: Iterable[Json]) -> list[Row]:
    by_name = defaultdict(list)
    for entry in entries:
        by_name[str(entry.get("run_name") or entry["name"])].append(entry)
    rows = []
    for name, repetitions in by_name.items():
        row = Row.named(name)
        plain = [entry for entry in repetitions if entry.get("run_type") != "aggregate"]
        for group in [[entry] for entry in plain] or [repetitions]:
            measurement = measurement_of(group)
            if measurement is None:
                continue
            row.error = row.error or measurement.error
            row.label, row.host_name, row.machine = (
                str(measurement.row.get(key, "")) for key in ("label", "host_name", "machine"))
            if measurement.seconds is not None:
                row.times.append(measurement.seconds)
            if measurement.peak_bytes:
                row.peaks.append(measurement.peak_bytes)
            if measurement.row.get("moves_seconds"):
                row.moves_times.append(float(measurement.row["moves_seconds"]))
            if "states" in measurement.row:
                row.states = float(measurement.row["states"])
        if row.times or row.error:
            rows.append(row)
    return rows


def shard_of(document: Json) -> tuple[int, int]:
    index, _, count = str(document["context"].get("shard", "1/1")).partition("/")
    return int(index), int(count)


def merge(documents: Sequence[Json]) -> Results:
    """One run from its parts, with its workloads in the order of the whole sweep."""
    context = dict(documents[0]["context"])
    for key in ("machine", "revision"):
        values = dict.fromkeys(str(document["context"][key]) for document in documents
                               if key in document["context"])
        if values:
            context[key] = "; ".join(values)
    context["interrupted"] = any(document["context"].get("interrupted") for document in documents)
    shards = [shard_of(document) for document in documents]
    context["missing_shards"] = [f"{index}/{shards[0][1]}" for index in range(1, shards[0][1] + 1)
                                 if index not in dict(shards)]
    entries = [entry for document in documents for entry in document["benchmarks"]]
    entries.sort(key=lambda entry: int(entry.get("family_index", 0)))
    return Results(context, read_rows(entries))


def group_runs(documents: Sequence[Json]) -> list[list[Json]]:
    """The documents by run, oldest first. Different shards of one revision's sweep are one run."""
    def sweep(document: Json) -> object:
        context = document["context"]
        return shard_of(document)[1], context.get("revision"), context.get("suite")

    runs: list[list[Json]] = []
    for document in sorted(documents, key=lambda document: str(document["context"].get("date"))):
        home = next((run for run in reversed(runs) if sweep(run[0]) == sweep(document)
                     and shard_of(document) not in map(shard_of, run)), None)
        if home is None:
            runs.append([document])
        else:
            home.append(document)
    return runs
