"""Sweeps and campaigns on Debian's Slurm. Its name keeps this file out of scripts/test."""

import json
import signal
from collections import defaultdict

import pytest

from cluster_support import BIN, Bench, finish, verify, wait_until
from slurm_daemons import NODES, running_cluster, slurm

# A job takes a whole node, so one that stalls sends the others to the second.
SLURM = ("--cluster", "slurm:--exclusive")
TIMED = ("moves_seconds",
         "real_time", "cpu_time", "iterations", "peak_bytes", "states_per_second")


@pytest.fixture(scope="module", autouse=True)
def cluster():
    with pytest.MonkeyPatch.context() as monkeypatch, running_cluster(monkeypatch):
        yield


@pytest.fixture
def bench(tmp_path):
    with Bench(tmp_path / "it's 100%a directory") as bench:
        yield bench


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    with Bench(tmp_path_factory.mktemp("whole") / "local") as bench:
        assert bench.run().returncode == 0
        return bench.rows()


def queue():
    return slurm("squeue", "--noheader")


def stall_at(bench, workload):
    """Starts a sweep, and gives it and the stalled job once all other workloads are saved."""
    bench.hold(workload)
    process = bench.start(*SLURM)
    _, job = bench.holder(workload)
    wait_until(lambda: bench.finished() == 3, "the other workloads")
    return process, job


def test_a_killed_job_and_ctrl_c_cost_only_what_was_running(bench, whole):
    process, job = stall_at(bench, "b")
    slurm("scancel", "--signal=KILL", job)
    part = finish(process)
    assert (part.returncode, sorted(bench.runs())) == (3, sorted("aaccdd")), part.stderr
    assert "Missing workloads: 1 of 4." in part.stdout and "part of a sweep" in bench.page()

    process, _ = stall_at(bench, "b")
    process.send_signal(signal.SIGINT)
    assert finish(process).returncode == 130
    wait_until(lambda: not queue(), "the job to be cancelled")

    bench.release()
    assert bench.run(*SLURM).returncode == 0
    assert (bench.runs(), bench.rows()) == ("bb", whole)
    assert "part of a sweep" not in bench.page()


def test_the_jobs_outlive_a_killed_command_and_are_found_again(bench, whole):
    process, _ = stall_at(bench, "a")
    process.kill()
    process.wait()
    again = bench.start(*SLURM)
    assert any("waiting for them" in line for line in again.stderr)
    bench.release()
    assert finish(again).returncode == 0
    assert (sorted(bench.runs()), bench.rows()) == (sorted("aabbccdd"), whole)
    hosts = defaultdict(set)
    for entry in bench.entries():
        hosts[entry["name"][:4]].add(entry["host_name"])
    assert {tuple(names) for names in hosts.values()} == {(node,) for node in NODES}


def test_the_job_of_a_lost_node_is_run_on_the_other(bench, whole):
    process, job = stall_at(bench, "a")
    node = slurm("squeue", "--noheader", "--format=%N", f"--jobs={job}")
    worker, _ = bench.holder("a")
    slurm("scontrol", "update", f"nodename={node}", "state=down", "reason=test")
    wait_until(lambda: slurm("squeue", "--noheader", "--format=%T") == "PENDING", "the requeue")
    # Slurm would hold the job back for two minutes.
    slurm("scontrol", "update", f"jobid={job}", "starttime=now")
    wait_until(lambda: bench.holder("a")[0] != worker, "the job's second start")
    bench.release()
    result = finish(process)
    slurm("scontrol", "update", f"nodename={node}", "state=resume")
    assert (result.returncode, bench.rows()) == (0, whole)
    assert node not in {entry["host_name"] for entry in bench.entries() if "/a/" in entry["name"]}


def test_what_sbatch_refuses_is_explained(bench):
    result = bench.run("--cluster", "slurm:--partition=absent")
    assert result.returncode == 2 and "partition" in result.stderr
    assert not list(bench.directory.glob("out/unfinished-*"))


def test_the_real_suite_gives_the_rows_of_a_local_run(tmp_path):
    options = ("--filter", "^(determinize/blowup/(4|12)|trim/random-nfa/5)/")
    rows = []
    for name, where in (("local", ()), ("slurm", SLURM)):
        with Bench(tmp_path / name, BIN / "nerode-bench") as bench:
            assert bench.run(*options, *where).returncode == 0
            rows.append(bench.rows(*TIMED))
    assert rows[0] == rows[1] and not any(row.get("error_occurred") for row in rows[0])


def test_a_campaign_has_the_cases_of_a_local_one(tmp_path):
    command = ("run", "--only", "^convert/dfa", "--cases", 31, "--seed", 3, "--json")
    local, merged = (json.loads(verify(tmp_path, *command, *where).stdout)
                     for where in ((), (*SLURM, "--parts", 3)))
    assert merged["passed"] and merged["inputs"] == local["inputs"]
    assert {part["host_name"] for part in merged["parts"]} <= set(NODES)
