"""Runs a Google Benchmark program, any at all, and reads what it reports."""

import contextlib
import functools
import json
import math
import os
import re
import signal
import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .command import UsageError
from .text import printable

SECONDS_PER_UNIT = {"ns": 1e-9, "us": 1e-6, "ms": 1e-3, "s": 1.0}
# `peak_bytes` is nerode-bench's counter, and `max_bytes_used` that of benchmark::MemoryManager.
MEMORY_COUNTER = re.compile(r"(peak|max)[_ ]?(bytes|mem|rss|heap)", re.IGNORECASE)
LISTING_SECONDS = 60.0
NO_MATCH = "Failed to match any benchmarks"
# Tells nerode-bench that an earlier run has checked these results.
SKIP_CHECK = {"NERODE_BENCH_CHECK": "0"}

Json = dict[str, Any]


class ListingCrash(UsageError):
    """The program died before it could list its benchmarks."""


@dataclass(frozen=True)
class Exit:
    """How a process ended."""

    status: int
    timed_out: bool
    seconds: float
    output: str
    errors: str
    # How often its threads gave up the processor of their own accord. Exiting counts as once.
    waits: int

    def fault(self) -> str:
        """What went wrong, with the process's last words; empty if nothing did."""
        if self.timed_out:
            return f"no result after {self.seconds:.0f} s"
        if self.status == 0:
            return ""
        cause = (f"crashed ({signal.strsignal(-self.status)})" if self.status < 0
                 else f"exited with {self.status}")
        # Google Benchmark describes the machine on standard error.
        lines = [line for line in self.errors.splitlines() if line.strip() and not re.match(
            r"\d{4}-\d\d-\d\d|Run(ning| on) |CPU Caches|  L\d |Load Average|\*\*\*WARNING", line)]
        return f"{cause}: {lines[-1].strip()[:300]}" if lines else cause


@dataclass(frozen=True)
class Measurement:
    """One benchmark's result in one process."""

    seconds: float | None = None
    peak_bytes: float | None = None
    error: str = ""
    # The library's own row, for its other counters.
    row: Json = field(default_factory=dict)


@dataclass(frozen=True)
class Run:
    exit: Exit
    context: Json
    rows: list[Json]

    def _rows_of(self, name: str) -> list[Json]:
        return [row for row in self.rows if row.get("run_name", row.get("name")) == name]

    def measurement(self, name: str, clock: str = "real_time") -> Measurement | None:
        return measurement_of(self._rows_of(name), clock)

    def why_no_time(self, name: str) -> str:
        """From Google Benchmark 1.8 on, a benchmark can skip itself without an error."""
        for row in self._rows_of(name):
            if row.get("skipped"):
                return f"skipped: {row.get('skip_message') or 'no reason given'}"
        return "no time reported"


def measurement_of(rows: Sequence[Json], clock: str = "real_time") -> Measurement | None:
    """What the library's rows for one benchmark say: the median, if there are repetitions."""
    for row in rows:
        if row.get("error_occurred"):
            return Measurement(error=str(row.get("error_message") or "an error"), row=row)
    rows = [row for row in rows if not row.get("skipped")]
    rows = ([row for row in rows if row.get("run_type") != "aggregate"]
            or [row for row in rows if row.get("aggregate_name") == "median"])
    if not rows:
        return None
    # Benchmarks that were registered under one name count as one.
    instances: dict[str, list[float]] = {}
    for row in rows:
        seconds = _number(row.get(clock))
        unit = SECONDS_PER_UNIT.get(row.get("time_unit", "ns"))
        if seconds is not None and unit is not None:
            instance = f"{row.get('family_index')}/{row.get('per_family_instance_index')}"
            instances.setdefault(instance, []).append(seconds * unit)
    counter = next((key for key in rows[-1] if MEMORY_COUNTER.match(key)), "")
    total = sum(statistics.median(times) for times in instances.values())
    return Measurement(total or None, _number(rows[-1].get(counter)), row=rows[-1])


def _number(value: object) -> float | None:
    return float(value) if isinstance(value, (int, float)) and 0 <= value < math.inf else None


def exact_filter(names: Sequence[str]) -> str:
    """A filter for just these names. Filters are POSIX extended, where few escapes are legal."""
    return "^(" + "|".join(re.sub(r"[.[\\()*+?{|^$]", r"\\\g<0>", name) for name in names) + ")$"


# The process groups that are running, for the thread that gets a signal while others wait for them.
_groups: set[int] = set()
_is_ending = threading.Event()


def _kill(group: int) -> None:
    with contextlib.suppress(ProcessLookupError):
        os.killpg(group, signal.SIGKILL)


@contextlib.contextmanager
def ending_all_processes() -> Iterator[None]:
    """Kills what any thread is executing, or starts to within the block."""
    _is_ending.set()
    try:
        for group in list(_groups):
            _kill(group)
        yield
    finally:
        _is_ending.clear()


def execute(command: Sequence[str], limit: float | None, environment: Mapping[str, str]) -> Exit:
    """Runs `command` for at most `limit` seconds, and leaves none of its processes behind."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        started = time.monotonic()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=errors,
                                   env={**os.environ, **environment}, start_new_session=True)
        expired = threading.Event()

        def expire() -> None:
            expired.set()
            _kill(process.pid)

        # Popen.wait with a timeout polls, which would waste a good part of each short run.
        timer = threading.Timer(min(limit or math.inf, threading.TIMEOUT_MAX), expire)
        timer.daemon = True
        try:
            _groups.add(process.pid)
            if _is_ending.is_set():
                _kill(process.pid)
            timer.start()
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        finally:
            timer.cancel()
            _groups.discard(process.pid)
            _kill(process.pid)
            process.wait()
        seconds = time.monotonic() - started
        output.seek(0)
        errors.seek(max(0, errors.seek(0, os.SEEK_END) - 8192))
        return Exit(process.returncode, expired.is_set() and process.returncode != 0, seconds,
                    os.fsdecode(output.read(1 << 26)), os.fsdecode(errors.read()), usage.ru_nvcsw)


def with_huge_pages() -> dict[str, str]:
    """The environment in which glibc's allocator gives the peers huge pages, as nerode has them."""
    tunables, setting = os.environ.get("GLIBC_TUNABLES", ""), "glibc.malloc.hugetlb="
    if setting in tunables:
        return {}
    return {"GLIBC_TUNABLES": ":".join(filter(None, [tunables, f"{setting}1"]))}


def read_report(text: str) -> Json:
    """Google Benchmark's JSON. A process that was cut short leaves it open after the last row."""
    text = re.sub(r"(?<=: )-?(nan|inf)(?=,?$)", "NaN", text, flags=re.MULTILINE)
    for candidate in (text, text + "]}", text[:text.rfind("\n    }")] + "}]}"):
        with contextlib.suppress(ValueError):
            report = json.loads(candidate, strict=False)
            if isinstance(report, dict):
                return report
    return {}


@functools.cache
def _seconds_suffix(*command: str) -> str:
    """Google Benchmark 1.8 and later want `0.5s` as a least time, and 1.7 refuses that."""
    ended = execute([*command, "--benchmark_min_time=1s", "--benchmark_list_tests=true"],
                    LISTING_SECONDS, {})
    return "s" if ended.status == 0 and "--benchmark_min_time" not in ended.errors else ""


@dataclass(frozen=True)
class Program:
    path: Path
    arguments: Sequence[str] = ()
    # A file with the same content, which `run` starts in its place.
    copy: Path | None = None

    def given(self, *more: str) -> "Program":
        return Program(self.path, [*self.arguments, *more], self.copy)

    def require_google_benchmark(self) -> None:
        """The library opens the file of --benchmark_out even when no benchmark matches."""
        with tempfile.TemporaryDirectory(prefix="nerode-") as directory:
            results = Path(directory, "results.json")
            ended = execute([str(self.path), *self.arguments, "--benchmark_filter=^$",
                             f"--benchmark_out={results}"], LISTING_SECONDS, {})
            has_crashed = ended.status < 0 and not ended.timed_out
            if results.exists() or NO_MATCH in ended.errors or has_crashed:
                return
        doubt = ", or it refuses the arguments after --" if self.arguments else ""
        raise UsageError(printable(
            f"{self.path}: not a Google Benchmark program{doubt} "
            f"({ended.fault() or 'it ignores --benchmark_out'}); --commands times any program"))

    def names(self, pattern: str | None = None) -> list[str]:
        """The benchmarks that match `pattern`, which is a --benchmark_filter."""
        command = [str(self.path), *self.arguments, "--benchmark_list_tests=true"]
        if pattern is not None:
            command.append(f"--benchmark_filter={pattern}")
        ended = execute(command, LISTING_SECONDS, {})
        if ended.status < 0:
            raise ListingCrash(f"{self.path}: cannot list its benchmarks: {ended.fault()}")
        if "Could not compile benchmark re" in ended.errors:
            raise UsageError(f"the filter is no POSIX extended expression: {ended.errors.strip()}")
        if ended.status != 0 and NO_MATCH not in ended.errors:
            details = (ended.errors or ended.output).strip()[-2000:]
            raise UsageError(f"{self.path}: cannot list its benchmarks (exit {ended.status})\n"
                             f"{details}".strip())
        return list(dict.fromkeys(filter(None, ended.output.split("\n"))))

    def run(self, names: Sequence[str], min_time: float, limit: float | None,
            environment: Mapping[str, str], wrapper: Sequence[str] = ()) -> Run:
        """Runs `names` once each, in one fresh process."""
        least = f"--benchmark_min_time={min_time}{_seconds_suffix(str(self.path), *self.arguments)}"
        with tempfile.TemporaryDirectory(prefix="nerode-") as directory:
            results = Path(directory, "results.json")
            ended = execute(
                [*wrapper, str(self.copy or self.path), least, *self.arguments,
                 f"--benchmark_filter={exact_filter(names)}", "--benchmark_repetitions=1",
                 f"--benchmark_out={results}", "--benchmark_out_format=json"], limit, environment)
            report = read_report(os.fsdecode(results.read_bytes())) if results.exists() else {}
        return Run(ended, report.get("context", {}), report.get("benchmarks", []))
