"""The two ways to measure a run: by its own clock, or by counting instructions under Valgrind."""

import dataclasses
import platform
import re
import shutil
import tempfile
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Protocol

from ..command import UsageError
from ..program import SKIP_CHECK, Json, Measurement, Program, Run, execute
from .comparison import Sample, Side
from .copies import Copies

# Many short runs beat a few long ones: more pairs, and less drift within each.
MIN_TIME = 0.02
# In a duet each side has half of that, and must take several turns.
DUET_MIN_TIME = 0.05
# A run hangs if it takes this many times longer than any before it, and longer than the patience.
HANG_FACTOR = 10
# nerode-bench reads resident memory, which moves by whole huge pages and with the code's layout.
RESIDENT_MEMORY_FLOOR = 4 * 2**20
# A key of nerode-bench's context, and so a string in its binary.
NERODE_BENCH_MARK = "nerode_results_version"
# It waits for a child, and both exit.
NERODE_BENCH_WAITS = 3
TOO_LONG = "a larger --budget waits longer"


def is_nerode_bench(program: Program) -> bool:
    return NERODE_BENCH_MARK.encode() in program.path.read_bytes()


def _only_computed(run: Run, name: str) -> bool:
    if NERODE_BENCH_MARK in run.context:
        return run.exit.waits <= NERODE_BENCH_WAITS
    return run.exit.waits <= 1 and "/manual_time" not in name and "/real_time" not in name


def undisturbed_seconds(run: Run, name: str) -> float | None:
    """The CPU time of a process that never waited: the rest of its real time went to others."""
    if not _only_computed(run, name) or NERODE_BENCH_MARK in run.context:
        return None
    real, cpu = (run.measurement(name, clock) for clock in ("real_time", "cpu_time"))
    if real and cpu and real.seconds and cpu.seconds:
        return min(real.seconds, cpu.seconds)
    return None


class Runnable(Protocol):
    def run(self, names: Sequence[str], min_time: float, limit: float | None,
            environment: Mapping[str, str], wrapper: Sequence[str] = ()) -> Run: ...


class TimeMeter:
    def __init__(self, programs: Mapping[Side, Runnable], patience: float) -> None:
        self.contexts: dict[Side, Json] = {}
        self._programs = programs
        self._patience = patience
        self._longest: dict[str, float] = {}
        self._checked: set[tuple[Side, str]] = set()

    def measure(self, side: Side, name: str) -> Sample:
        return self._sample(self._run(self._programs[side], side, name), name)

    def _run(self, program: Runnable, side: Side, name: str, wrapper: Sequence[str] = (),
             min_time: float = MIN_TIME) -> Run:
        longest = self._longest.get(name, 0.0)
        limit = max(self._patience, HANG_FACTOR * longest)
        environment = SKIP_CHECK if wrapper or (side, name) in self._checked else {}
        run = program.run([name], min_time, limit, environment, wrapper)
        if run.exit.timed_out and side is Side.HEAD and longest > 0:
            # One stall of the machine must not fail the gate.
            run = program.run([name], min_time, limit, environment, wrapper)
        if not run.exit.timed_out:
            self._longest[name] = max(longest, run.exit.seconds)
        measurement = run.measurement(name)
        if measurement is not None and not measurement.error and not run.exit.fault():
            self._checked.add((side, name))
        if run.context:
            self.contexts.setdefault(side, run.context)
        return run

    def _sample(self, run: Run, name: str) -> Sample:
        measurement = run.measurement(name)
        if measurement is not None and measurement.error:
            return Sample(failure=f"error: {measurement.error}")
        if run.exit.timed_out and name not in self._longest:
            # Neither side has finished, so this may be a long benchmark rather than a hang.
            return Sample(missing=f"{run.exit.fault()}; {TOO_LONG}")
        if run.exit.fault():
            return Sample(failure=run.exit.fault())
        if measurement is None or measurement.seconds is None:
            return Sample(missing=run.why_no_time(name))
        peak_bytes = measurement.peak_bytes
        if peak_bytes is not None and NERODE_BENCH_MARK in run.context:
            peak_bytes = max(peak_bytes, RESIDENT_MEMORY_FLOOR)
        cpu_seconds = (run.measurement(name, "cpu_time") or Measurement()).seconds
        return Sample(undisturbed_seconds(run, name) or measurement.seconds, peak_bytes,
                      cpu_seconds=cpu_seconds,
                      only_computed=cpu_seconds is not None and _only_computed(run, name))


class ProgramMeter(TimeMeter):
    """For Google Benchmark programs, which also tell their CPU time."""

    def __init__(self, programs: Mapping[Side, Program], patience: float) -> None:
        super().__init__(programs, patience)
        self._copies = {side: Copies(program, is_nerode_bench(program))
                        for side, program in programs.items()}

    def measure(self, side: Side, name: str) -> Sample:
        return self._sample(self._run(self._copies[side].next_for(name), side, name), name)

    def measure_beside(self, side: Side, name: str, flags: Sequence[str]) -> Sample:
        """For a run that shares its core. The two sides may be measured at once."""
        program = self._copies[side].next_for(name).given(*flags)
        run = self._run(program, side, name, min_time=DUET_MIN_TIME)
        sample = self._sample(run, name)
        return dataclasses.replace(sample, cost=sample.cpu_seconds)


def fixed_addresses() -> list[str]:
    """A wrapper that turns address randomisation off, where the system allows that.

    Otherwise the later releases of Google Benchmark 1.9 do so themselves, by starting the program
    anew, and Valgrind does not follow.
    """
    wrapper = ["setarch", platform.machine(), "--addr-no-randomize"]
    works = shutil.which("setarch") and execute([*wrapper, "true"], None, {}).status == 0
    return wrapper if works else []


class Callgrind:
    def __init__(self) -> None:
        if shutil.which("valgrind") is None:
            raise UsageError("--instructions needs Valgrind: install valgrind")
        self._fixed_addresses = fixed_addresses()

    def count(self, run: Callable[[list[str]], Run], flags: Sequence[str],
              dumps: str) -> tuple[Run, list[int]]:
        """Gives `run` a wrapper. The counts are of the files that match `dumps`, in order."""
        with tempfile.TemporaryDirectory(prefix="nerode-") as directory:
            # Binding symbols at the start keeps the dynamic linker out of the count.
            result = run([*self._fixed_addresses, "env", "LD_BIND_NOW=1", "valgrind", "--quiet",
                          "--tool=callgrind", *flags, f"--callgrind-out-file={directory}/%p"])
            files = sorted(Path(directory).glob(dumps),
                           key=lambda dump: list(map(int, dump.name.split("."))))
            return result, [int(count) for dump in files for count in re.findall(
                rb"^totals: (\d+)", dump.read_bytes(), re.MULTILINE)]


class InstructionMeter(TimeMeter):
    """Counts the instructions of the timed loop alone, for one iteration.

    Callgrind zeroes its counts where the loop starts, and dumps them where it ends. The library
    runs the loop with more and more iterations, and reports only the last attempt. nerode-bench
    works outside that loop, in a child process, and has a function that marks the timed call.
    """

    LOOP = ("--zero-before=benchmark::State::StartKeepRunning*",
            "--dump-before=benchmark::State::FinishKeepRunning*")
    CALL = ("--zero-before=nerode_timed_region", "--dump-after=nerode_timed_region")
    ONE_UNHURRIED_CALL = ("--benchmark_min_time=0", "--timeout=86400")

    def __init__(self, programs: Mapping[Side, Program], patience: float) -> None:
        super().__init__(programs, patience)
        self._callgrind = Callgrind()
        self._counted = {
            side: (program.given(*self.ONE_UNHURRIED_CALL), self.CALL)
            if is_nerode_bench(program) else (program, self.LOOP)
            for side, program in programs.items()}

    def measure(self, side: Side, name: str) -> Sample:
        program, region = self._counted[side]
        run, counts = self._callgrind.count(
            lambda wrapper: self._run(program, side, name, wrapper), region, "*.*")
        timed, measurement = self._sample(run, name), run.measurement(name)
        if timed.cost is None or measurement is None:
            return timed
        row = measurement.row
        if "max_bytes_used" in row:
            # A memory manager adds a short run of its own at the end.
            del counts[-1:]
        if not counts:
            return Sample(missing="Callgrind found no benchmark loop; is the program stripped?")
        if row.get("run_type") == "aggregate":
            return Sample(missing="the benchmark reports aggregates only")
        return Sample(max(sum(counts[-row.get("threads", 1):]), 1) / row["iterations"])
