"""The two ways to measure a run: by its own clock, or by counting instructions under Valgrind."""

import re
import shutil
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from ..command import UsageError
from ..program import SKIP_CHECK, Json, Program, Run
from .comparison import Sample, Side

# Many short runs beat a few long ones: more pairs, and less drift within each.
MIN_TIME = 0.02
# A run hangs if it takes this many times longer than any before it, and longer than the patience.
HANG_FACTOR = 10
TOO_LONG = "a larger --budget waits longer"


class TimeMeter:
    def __init__(self, programs: Mapping[Side, Program], patience: float) -> None:
        self.contexts: dict[Side, Json] = {}
        self._programs = programs
        self._patience = patience
        self._longest: dict[str, float] = {}
        self._checked: set[tuple[Side, str]] = set()

    def measure(self, side: Side, name: str) -> Sample:
        return self._sample(self._run(side, name), name)

    def _run(self, side: Side, name: str, wrapper: Sequence[str] = ()) -> Run:
        program, longest = self._programs[side], self._longest.get(name, 0.0)
        limit = max(self._patience, HANG_FACTOR * longest)
        environment = SKIP_CHECK if wrapper or (side, name) in self._checked else {}
        run = program.run([name], MIN_TIME, limit, environment, wrapper)
        if run.exit.timed_out and side is Side.HEAD and longest > 0:
            # One stall of the machine must not fail the gate.
            run = program.run([name], MIN_TIME, limit, environment, wrapper)
        if not run.exit.timed_out:
            self._longest[name] = max(longest, run.exit.seconds)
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
            return Sample(missing="no time reported")
        return Sample(measurement.seconds, measurement.peak_bytes)


class InstructionMeter(TimeMeter):
    """Counts the instructions of the timed loop alone, for one iteration.

    Callgrind zeroes its counts where the loop starts, and dumps them where it ends. The library
    runs the loop with more and more iterations, and reports only the last attempt.
    """

    LOOP = ("--zero-before=benchmark::State::StartKeepRunning*",
            "--dump-before=benchmark::State::FinishKeepRunning*")

    def __init__(self, programs: Mapping[Side, Program], patience: float) -> None:
        if shutil.which("valgrind") is None:
            raise UsageError("--instructions needs Valgrind: install valgrind")
        super().__init__(programs, patience)

    def measure(self, side: Side, name: str) -> Sample:
        with tempfile.TemporaryDirectory(prefix="nerode-") as directory:
            run = self._run(side, name, ["valgrind", "--quiet", "--tool=callgrind", *self.LOOP,
                                         f"--callgrind-out-file={directory}/%p"])
            dumps = sorted(Path(directory).glob("*.*"),
                           key=lambda dump: (int(dump.stem), int(dump.suffix[1:])))
            counts = [int(count) for dump in dumps for count in re.findall(
                rb"^totals: (\d+)", dump.read_bytes(), re.MULTILINE)]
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
