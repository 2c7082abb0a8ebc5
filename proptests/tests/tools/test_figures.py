"""scripts/figures and the summary of a run, on made-up results whose figures are known."""

import json
import re
from pathlib import Path

import pytest
from test_report import CORPUS, SWEEP, line_of, save, workload

CONTEXT = {"date": "2001-02-03T04:05", "instruction_set": "avx2", "openfst_version": "1.7"}
WEAK = workload("trim/chain/9", [4, 5, 8], [10], foma=[10])


def with_moves(rows, seconds):
    return [{**row, "moves_seconds": seconds} if "/nerode/" in row["name"] else row for row in rows]


@pytest.fixture
def figures(tool, checkout, monkeypatch):
    monkeypatch.setattr("nerode_tools.report.charts.Chart.svg", lambda *_, **__: "<svg/>")
    Path("docs").mkdir()
    pages = ("README.md", "docs/performance.md")
    for page in pages:
        Path(page).write_text((checkout / page).read_text())

    def run(*options):
        result = tool("figures", "--checkout", ".", *options)
        text = "".join(Path(page).read_text() for page in pages)
        result.blocks = {name: body.strip() for name, body in re.findall(
            r"<!-- figures: (\S+) -->(.*?)<!-- end -->", text, re.DOTALL)}
        return result

    return run


def test_the_table_ends_with_one_screen(tool):
    losses = [row for size in range(30) for row in workload(f"star/a/{size}", [2 + size], foma=[1])]
    table = tool("report", save("run.json", with_moves(SWEEP, 0.01) + CORPUS), "--table").out
    assert line_of(table, "built-in workloads").endswith(" 1 10.0× 10.0× 5.00× 20.0×")
    assert line_of(table, "minimize, corpus").endswith(" 2 3.97× 0.53× to 30.0× 3.97× 3.97×")
    table = tool("report", save("run.json", SWEEP + CORPUS + losses), "--table").out
    screen = table[table.index("Summary"):].splitlines()
    assert len(screen) <= 22 and "on 31 of 33 workloads" in "\n".join(screen)
    assert [line.split()[0] for line in screen[-5:-3]] == ["star/a/29", "star/a/28"]


def test_the_page_opens_with_the_summary_and_the_plots(tool):
    page = tool("report", save("run.json", WEAK + SWEEP), "-o", "-").out
    titles = re.findall("<h2>(.*?)</h2>", page)
    assert titles[:2] == ["Summary", "Time against size"]
    assert titles.index("Memory") < titles.index("Ratios to the fastest peer")


def test_generated_rows_stand_once_with_their_spread(figures):
    result = figures("--suite", save("run.json", with_moves(SWEEP, 0.01) + WEAK, **CONTEXT))
    blocks = result.blocks
    assert result.status == 0 and Path("docs/blowup.svg").read_text() == "<svg/>"
    assert blocks["weak"].endswith(
        "| trim/chain/9 | foma 10.0 ms | 5.00 ms ±40% | 10.0 ms | 2.00× |  |")
    assert "trim" not in blocks["largest"] and "| 10.0× | 5.00× |" in blocks["largest"]
    assert "slower on trim/chain/9 (0.50×)" in blocks["threads"]
    assert blocks["headline-generated"].startswith("4.47× as the geometric mean of 2 workloads")
    assert blocks["headline-best"] == "10.0× at n = 10; 5.00× with the moves built"


def test_public_sets(figures):
    Path("sizes.tsv").write_text("file\tbest_seconds\na.ba\t30\nb|c.ba\t12\n")
    walnut = (workload("minimize/exploding:a.ba/1", [4000], [1000, 2000, 3000])
              + workload("minimize/exploding:b|c.ba/1", [1000, 1000], [500] * 3))
    times = [(1, 2), (1, 38), (2, None)]
    Path("compared.json").write_text(json.dumps({"kind": "nerode-compare", "benchmarks": [
        {"set": "s", "results": {
            name: {"status": "solved", "seconds": seconds} if seconds else {"status": "timeout"}
            for name, seconds in zip(("nerode", "mata"), pair)}} for pair in times]}))
    blocks = figures("--corpus", save("corpus.json", CORPUS), "--comparison", "compared.json",
                     "--walnut", save("walnut.json", walnut), "--records", "sizes.tsv").blocks
    assert blocks["headline-corpus"] == "2.00× summed over 2 files; 3.97× as the geometric mean"
    assert "\\<img" in blocks["corpus-losses"] and "| b\\|c |" in blocks["walnut"]
    assert blocks["walnut"].endswith("| all 2 | 42.0 s | 5.00 s | 2.50 s ±40% |")
    assert "| s | 3 | 0 / 1 | 2.00 s | 20.0× | 20.0× |" in blocks["comparison"]


@pytest.mark.parametrize("rows, context, message", [
    (SWEEP, {"interrupted": True}, "whole run"),
    (workload("trim/chain/1", ["wrong: no"]), {}, "failed: wrong: no")])
def test_no_figures_come_from_a_broken_run(figures, checkout, rows, context, message):
    result = figures("--suite", save("run.json", rows, **CONTEXT, **context))
    assert result.status == 2 and message in result.err
    assert Path("README.md").read_text() == (checkout / "README.md").read_text()
