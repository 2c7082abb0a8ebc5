"""Which rows the gate runs as duets, and that the others' slowdowns are still seen."""

import gc
import json
import os
import random
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from nerode_tools.gate import main
from nerode_tools.gate.comparison import Comparison, Criteria, Sample, Side, Verdict
from nerode_tools.gate.duets import Duets, can_play_duets
from nerode_tools.gate.intervals import NoisyEstimator
from nerode_tools.gate.meters import ProgramMeter
from nerode_tools.gate.schedule import Schedule
from nerode_tools.program import Program

pytestmark = pytest.mark.skipif(not can_play_duets(), reason="this system allows no duets")

# Notes the cores that it may use. Its times are fixed, and a copy named `clash` fails on one core.
PINNED = r"""#!/usr/bin/env bash
for word; do case $word in
  --benchmark_list_tests*) printf 'a\nb\n'; exit ;;
  --benchmark_filter=^\(?\)\$) name=${word:21:1} ;;
  --benchmark_out=*) out=${word#*=} ;;
esac; done
mapfile -t status </proc/$$/status
for line in "${status[@]}"; do [[ $line == Cpus_allowed_list* ]] && cores=${line##*$'\t'}; done
[[ $name ]] && echo "$name $cores $$" >>log
[[ $0 == *clash && $cores != *[,-]* ]] && exit 1
[[ $0 == *hang && $name && $cores != *[,-]* ]] && exec sleep 600
echo '{"benchmarks": [{"name": "'"$name"'", "real_time": 7, "cpu_time": 7}]}' >"$out"
"""
has_two_cores = pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="it needs two cores")


@pytest.fixture
def gate(tool, monkeypatch):
    def run(base, head, *options):
        monkeypatch.setattr(main, "STARTED", time.monotonic())
        result = tool("gate", "--binaries", base, head, "--json", "out.json", *options)
        result.json = json.loads(Path("out.json").read_text())
        result.rows = [(row["verdict"], row["method"]) for row in result.json["benchmarks"]]
        return result

    return run


@pytest.fixture
def copy(built, tmp_path):
    def named(program, words):
        path = tmp_path / f"copy+{words}"
        path.symlink_to(built / program)
        return path

    return named


def pinned(directory, name):
    (directory / name).write_text(PINNED)
    (directory / name).chmod(0o755)
    return directory / name


def logged(directory, column):
    return [line.split()[column] for line in (directory / "log").read_text().splitlines()]


@has_two_cores
def test_duets_use_several_cores_unless_told_to_alternate(gate, tmp_path):
    program, allowed = pinned(tmp_path, "program"), os.sched_getaffinity(0)
    assert gate(program, program, "--alternate").rows == [("unchanged", "alternation")] * 2
    assert not any(map(str.isdecimal, logged(tmp_path, 1)))
    assert {verdict for verdict, _ in gate(program, program).rows} == {"unchanged"}
    assert len(set(filter(str.isdecimal, logged(tmp_path, 1)))) >= 2
    assert os.sched_getaffinity(0) == allowed


@has_two_cores
def test_a_program_that_fails_only_in_a_duet_is_judged_alone(gate, tmp_path):
    result = gate(pinned(tmp_path, "base"), pinned(tmp_path, "clash"))
    assert any(map(str.isdecimal, logged(tmp_path, 1)))
    assert (result.status, result.rows) == (0, [("unchanged", "alternation")] * 2)


@has_two_cores
def test_ctrl_c_ends_the_duets(checkout, tmp_path):
    program = pinned(tmp_path, "hang")
    (tmp_path / "log").touch()
    with subprocess.Popen([sys.executable, checkout / "scripts/lib/launch.py", "gate", "--binaries",
                           program, program, "--budget", "4000"], cwd=tmp_path) as process:
        while process.poll() is None and not any(map(str.isdecimal, logged(tmp_path, 1))):
            time.sleep(0.05)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
    assert not any(Path("/proc", number).exists() for number in logged(tmp_path, 2))


def test_a_sleep_is_not_hidden_by_cpu_time(gate, copy):
    result = gate(copy("gate-subject", "plain"), copy("gate-subject", "sleep"), "--filter", "sort")
    assert (result.status, result.rows) == (1, [("slower", "alternation")])


@pytest.mark.parametrize("kind, method", [("work", "duet"), ("sleep", "alternation")])
def test_a_slowdown_in_the_engine_is_caught(gate, copy, kind, method):
    result = gate(*(copy("nerode-bench-planted", f"determinize+{kind}+{percent}")
                    for percent in (0, 200)), "--filter", "^(determinize/blowup/12|stream/.*)/")
    assert (result.status, result.rows) == (1, [("slower", method)])
    assert {name.split("/")[3] for name in result.json["left_out"]} >= {"machine", "foma"}


def test_a_row_with_threads_has_its_own_method(gate, copy):
    result = gate(*(copy("nerode-bench-planted", f"reachable+work+{percent}")
                    for percent in (0, 400)),
                  "--filter", "^reachable/chain/100000/nerode/threads:2", "--", "--threads=2")
    assert (result.status, result.rows) == (1, [("slower", "threads")])


class UnsteadyMachine:
    """A run alone meets a random speed. Head keeps `cores` busy, and base two."""

    def __init__(self, cores):
        self.cores, self.random, self.clock = {Side.BASE: 2, Side.HEAD: cores}, random.Random(1), 0

    def measure(self, side, name):
        self.clock += 1
        cpu_seconds = self.random.uniform(1, 1.5)
        return Sample(cpu_seconds / self.cores[side], cpu_seconds=cpu_seconds)

    def measure_beside(self, side, name, flags):
        return Sample(1, cpu_seconds=1)


@pytest.mark.parametrize("cores, verdict", [(2, Verdict.UNCHANGED), (1.7, Verdict.SLOWER)])
def test_lost_parallelism_shows_through_the_machines_noise(cores, verdict):
    machine = UnsteadyMachine(cores)
    row = Comparison("op/input/1/nerode/threads:2", Criteria(NoisyEstimator(1), 1.05))
    Schedule([row], Duets(machine, True), lambda: 30 - machine.clock).spend_budget()
    assert (row.verdict(), row.cost.verdict()) == (verdict, Verdict.INCONCLUSIVE)
    assert row.timing().interval().ratio == pytest.approx(2 / cores)


@pytest.mark.parametrize("mark, places", [("nerode_results_version", 12), ("another program", 1)])
def test_only_nerode_bench_runs_from_copies(tmp_path, mark, places):
    program = tmp_path / "bench"
    program.write_text(
        f'#!/bin/sh\n# {mark}\ncase "$*" in *filter*) echo "$0" >>{program}.log; esac\n')
    program.chmod(0o755)
    meter = ProgramMeter({side: Program(program) for side in Side}, 10)
    for _ in range(12):
        meter.measure(Side.BASE, "a")
        meter.measure_beside(Side.BASE, "a", [])
    started = set(map(Path, Path(f"{program}.log").read_text().split()))
    assert len(started) == places and {path.name for path in started} == {"bench"}
    del meter
    gc.collect()
    assert {path for path in started if path.exists()} <= {program}
