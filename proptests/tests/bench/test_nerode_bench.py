"""nerode-bench as users run it. Rows run once, at small sizes, and no time is judged."""

import csv
import json
import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]
BENCH = Path(os.environ.get("NERODE_BIN", ROOT / "build/bin")) / "nerode-bench"
ONCE = ["--benchmark_min_time=0", "--timeout", "60", "--threads", "1"]
SECOND_LAST_IS_B = (
    "@NFA-explicit\n%Initial p\n%Final r\np a p\np b p\np b q\nq a r\nq b r\n"
)
ALL_WORDS = "@NFA-explicit\n%Initial s\n%Final s\ns a s\ns b s\n"

pytestmark = pytest.mark.skipif(not BENCH.exists(), reason="nerode-bench is not built")


def bench(*arguments, code=0, env=None):
    done = subprocess.run([BENCH, *map(str, arguments)], capture_output=True, text=True,
                          env={**os.environ, **(env or {})}, timeout=300)
    assert done.returncode == code, done.stderr
    return done


def names(*arguments, **options):
    return bench("--benchmark_list_tests", *arguments, **options).stdout.splitlines()


def results(*arguments, code=0):
    done = bench(*ONCE, "--benchmark_format=json", *arguments, code=code)
    return json.loads(done.stdout)["benchmarks"], done.stderr


def test_names_have_five_parts_and_suites_nest():
    quick, full = names("--threads", "1,2"), names("--threads", "1,2", "--full")
    assert len(set(full)) == len(full)
    assert set(quick) < set(full)
    for name in full:
        assert re.fullmatch(r"[a-z-]+/[a-z0-9-]+/\d+/[a-z0-9-]+/threads:[12]", name)
    assert "determinize/blowup/20/nerode/threads:2" in quick
    assert "minimize/fibonacci/31/nerode/threads:1" in quick
    assert "determinize/blowup/22/nerode-scalar/threads:1" in full


def test_filters_see_the_exact_name():
    name = "determinize/blowup/20/nerode/threads:1"
    assert names(f"--benchmark_filter=^{name}$") == [name]
    assert set(names()) - set(names(f"--benchmark_filter=-^{name}$")) == {name}


def test_peers_can_be_left_out():
    own = names("--no-peers")
    assert {name.split("/")[3] for name in own} == {"nerode", "machine"}
    assert names(env={"NERODE_BENCH_PEERS": "0"}) == own


def test_every_implementation_is_right_on_its_smallest_workloads():
    smallest = {}
    for name in names("--threads", "1"):
        operation, _, size, implementation, _ = name.split("/")
        key = (operation, implementation)
        smallest[key] = min(smallest.get(key, (int(size), name)), (int(size), name))
    chosen = [name for _, name in smallest.values()]
    rows, _ = results("--benchmark_filter=^(" + "|".join(chosen) + ")$")
    assert sorted(row["name"] for row in rows) == sorted(chosen)
    assert [(row["name"], row["error_message"]) for row in rows if "error_message" in row] == []
    assert [row["name"] for row in rows if "label" in row] == []


def test_json_file_with_interleaved_repetitions(tmp_path):
    out = tmp_path / "results.json"
    bench("--benchmark_filter=^determinize/blowup/4/", "--benchmark_min_time=0.01",
          "--benchmark_repetitions=3", "--benchmark_enable_random_interleaving=true",
          "--timeout", "60", f"--benchmark_out={out}")
    document = json.loads(out.read_text())
    assert document["context"]["nerode_results_version"] == "1"
    assert {"revision", "compiler", "cpu_model", "instruction_set", "foma_version",
            "openfst_version", "mata_version"} <= document["context"].keys()
    name = "determinize/blowup/4/nerode/threads:1"
    rows = [row for row in document["benchmarks"] if row["run_name"] == name]
    assert [row["name"].removeprefix(name) for row in rows] == [
        "", "", "", "_mean", "_median", "_stddev", "_cv"]
    for row in rows[:3]:
        assert row["states"] == 16 and row["peak_bytes"] > 0 and row["cpu_time"] > 0
        assert row["states_per_second"] * row["real_time"] == pytest.approx(16e6)
    for clock in ("real_time", "cpu_time"):
        assert rows[4][clock] == pytest.approx(sorted(row[clock] for row in rows[:3])[1])


def test_a_row_past_a_limit_costs_that_row_alone(tmp_path):
    out = tmp_path / "results.csv"
    bench(*ONCE, "--full", "--max-memory", "40M", "--benchmark_repetitions=2",
          "--benchmark_filter=^(determinize/blowup/24|trim/random-nfa/5)/nerode/",
          f"--benchmark_out={out}", "--benchmark_out_format=csv")
    text = out.read_text()
    rows = list(csv.DictReader(text[text.index("name,"):].splitlines()))
    assert rows[0]["error_message"].startswith("memory: ")
    assert [row["states"] for row in rows[1:3]] == ["5", "5"]


def test_a_file_of_several_automata(tmp_path):
    path = tmp_path / "two.mata"
    path.write_text(SECOND_LAST_IS_B + "@NFA-explicit\n%Initial p q\n%Final\np a q\n")
    rows, _ = results("--only-mine", "--file", path)
    assert not any("error_message" in row for row in rows)
    states = {row["name"]: row["states"] for row in rows}
    size = path.stat().st_size
    assert states[f"determinize/file:two.mata#1/{size}/nerode/threads:1"] == 4
    assert f"trim/file:two.mata#2/{size}/nerode/threads:1" in states


def test_a_wrong_result_of_nerodes_fails_the_run(tmp_path):
    (tmp_path / "a.mata").write_text(SECOND_LAST_IS_B)
    (tmp_path / "minimize.tsv").write_text("file\tsubsets\tminimal\na.mata\t4\t5\n")
    rows, errors = results("--only-mine", "--no-peers", "--corpus", tmp_path, code=1)
    assert [row.get("error_message") for row in rows] == [
        None, "wrong: it gives 4 where the known answer is 5"]
    assert "minimize/corpus:a.mata/" in errors


def test_a_corpus_without_an_index(tmp_path):
    for name, text in {
        "set/one.mata": SECOND_LAST_IS_B,
        "set/broken.mata": "@NFA-explicit\np a\n",
        "set/alternating.mata": "@AFA-bits\n",
        "set/program.emp": "",
        "pairs/yes-lhs.mata": SECOND_LAST_IS_B,
        "pairs/yes-rhs.mata": ALL_WORDS,
        "pairs/false-1-lhs.mata": ALL_WORDS,
        "pairs/false-1-rhs.mata": SECOND_LAST_IS_B,
        ".git/hidden.mata": ALL_WORDS,
    }.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    rows, errors = results("--only-mine", "--corpus", tmp_path)
    assert not any("error_message" in row for row in rows)
    assert {row["name"].rsplit("/", 3)[0] for row in rows} == {
        "minimize/corpus:set:one.mata",
        "subset/corpus:pairs:yes-lhs.mata",
        "subset/corpus:pairs:false-1-lhs.mata",
    }
    for note in ("set/alternating.mata: @AFA-bits", "*.emp", "broken.mata:2:"):
        assert note in errors


@pytest.mark.parametrize("arguments, message", [
    (["--fast"], "--fast"),
    (["--threads", "0"], "--threads"),
    (["--timeout", "soon"], "--timeout"),
    (["--file", "missing.mata"], "missing.mata"),
    (["--corpus", "missing"], "no such directory"),
    (["--only-mine"], "--file or --corpus"),
    (["--benchmark_filter=("], "--benchmark_filter"),
    (["--benchmark_out=missing/results.json"], "cannot write"),
    (["--benchmark_format=xml"], "--benchmark_"),
])
def test_wrong_usage(arguments, message):
    assert message in bench(*arguments, code=2).stderr


def test_a_bad_index_names_its_line(tmp_path):
    (tmp_path / "minimize.tsv").write_text("file\tsubsets\tminimal\n\na.mata\t4\tmany\n")
    assert "minimize.tsv:3:1: " in bench("--corpus", tmp_path, code=2).stderr


def test_kernels_are_reported_with_their_counted_accesses():
    report = bench("--kernels", "--threads", "1,2",
                   "--benchmark_filter=^determinize/blowup/16/").stdout
    # Each of the 2^16 states has two moves, and one place in the array of ids.
    assert len(re.findall(r"^  keys to ids +\S+ +\S+ +1\.3 +0\.2 ", report, re.MULTILINE)) == 2
    assert report.count("serial fraction") == 1
    assert "no row" in bench("--kernels", "--benchmark_filter=/foma/", code=2).stderr


def test_files_of_patterns(tmp_path):
    rules = tmp_path / "rules.pcre"
    rules.write_text("/^get \\d+/i\n\n/(a)\\1/\nx(?!y).\n")
    rows, errors = results("--only-mine", "--file", rules, "--corpus", tmp_path)
    assert not any("error_message" in row for row in rows)
    assert {row["name"].rsplit("/", 3)[0] for row in rows} == {
        "pattern-minimize/file:rules.pcre#1", "pattern-minimize/file:rules.pcre#4",
        *(f"{operation}-minimize/{kind}:rules.pcre"
          for operation in ["pattern", "search"] for kind in ["file", "corpus"])}
    assert "1 of its patterns" in errors


def test_a_run_with_peers_gives_them_huge_pages_and_times_the_moves():
    def run(sides, tunables):
        done = bench(*ONCE, "--benchmark_format=json",
                     f"--benchmark_filter=^(determinize/blowup/4|trim/.*/5)/{sides}/",
                     env={"GLIBC_TUNABLES": tunables})
        report = json.loads(done.stdout)
        return (report["context"]["peers_have_huge_pages"],
                [row["name"] for row in report["benchmarks"] if row.get("moves_seconds", 0) > 0])

    assert run("(nerode|foma)", "") == ("true", ["determinize/blowup/4/nerode/threads:1"])
    assert run("(nerode|foma)", "glibc.malloc.hugetlb=0")[0] == "false"
    assert run("nerode", "") == ("false", [])
