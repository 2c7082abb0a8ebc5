"""The gate's result as versioned JSON, and the tables that are made from that JSON."""

import math
import re
import statistics
from collections import Counter
from collections.abc import Sequence

from ..program import Json
from ..text import (plural, printable, show_bytes, show_change, show_seconds, text_table,
                    three_digits)
from .comparison import REGRESSIONS, Comparison, Quantity, Verdict

KIND = "nerode-regress"
VERSION = 1
HEADINGS = ("benchmark", "verdict", "change", "interval", "base", "head", "pairs", "memory", "note")
ALIGNMENT = "<<>>>>><<"


def _quantity(quantity: Quantity) -> Json:
    interval = quantity.interval()
    if interval is None:
        return {"ratio": None, "interval": None, "base": None, "head": None, "samples": []}
    return {"ratio": interval.ratio,
            "interval": [interval.low, interval.high] if interval.high < math.inf else None,
            "base": statistics.median(quantity.base), "head": statistics.median(quantity.head),
            "samples": list(zip(quantity.base, quantity.head))}


def _benchmark(comparison: Comparison) -> Json:
    verdict, memory = comparison.verdict(), comparison.memory
    cost = _quantity(comparison.cost)
    note = comparison.note
    if not note and cost["interval"] is None:
        note = "too few pairs in the time" if comparison.pairs else "not reached in the time"
    return {"name": comparison.name, "verdict": verdict.value,
            "regression": verdict in REGRESSIONS or memory.verdict() in REGRESSIONS,
            "pairs": comparison.pairs, "note": note, **cost,
            "memory": {"verdict": memory.verdict().value, **_quantity(memory)}
            if memory.base else None}


def outcome(comparisons: Sequence[Comparison], settings: Json) -> Json:
    benchmarks = sorted(map(_benchmark, comparisons), key=lambda benchmark: (
        not benchmark["regression"], list(Verdict).index(Verdict(benchmark["verdict"]))))
    return {"kind": KIND, "version": VERSION,
            "passed": not any(benchmark["regression"] for benchmark in benchmarks),
            **settings, "benchmarks": benchmarks}


def cells(benchmark: Json, result: Json) -> list[str]:
    """A benchmark's row under HEADINGS."""
    def show_cost(cost: float | None) -> str:
        if result["metric"] == "instructions" and cost is not None:
            return three_digits(cost)
        return show_seconds(cost)

    memory, memory_text = benchmark["memory"], ""
    if memory:
        memory_text = f"{memory['verdict']} {show_change(memory['ratio'])}"
        if memory["verdict"] in (Verdict.LARGER.value, Verdict.SMALLER.value):
            memory_text += f" to {show_bytes(memory['head'])}"
    return [benchmark["name"], benchmark["verdict"],
            show_change(benchmark["ratio"]) if benchmark["ratio"] else "",
            " to ".join(map(show_change, benchmark["interval"] or ())),
            show_cost(benchmark["base"]), show_cost(benchmark["head"]),
            str(benchmark["pairs"] or ""), memory_text, benchmark["note"]]


def used_columns(result: Json) -> list[int]:
    rows = [cells(benchmark, result) for benchmark in result["benchmarks"]]
    return [column for column in range(len(HEADINGS)) if any(row[column] for row in rows)]


def headline(result: Json) -> str:
    count = sum(benchmark["regression"] for benchmark in result["benchmarks"])
    if count:
        return f"Regression in {plural(count, 'benchmark')}"
    if not any(benchmark["pairs"] for benchmark in result["benchmarks"]):
        return "Nothing was compared"
    return "No regression found"


def tally(result: Json) -> str:
    counts = Counter(benchmark["verdict"] for benchmark in result["benchmarks"])
    counts["larger in memory"] = sum(
        benchmark["memory"]["verdict"] == Verdict.LARGER.value
        for benchmark in result["benchmarks"] if benchmark["memory"])
    listed = ", ".join(f"{count} {verdict}" for verdict, count in counts.items() if count)
    return (f"{listed}. Threshold {result['threshold_percent']:g}% of {result['metric']}; "
            f"measured for {result['seconds']:.0f} s"
            + (", then interrupted." if result["interrupted"] else "."))


def terminal_table(result: Json) -> str:
    columns = used_columns(result)
    rows = [HEADINGS, *(cells(benchmark, result) for benchmark in result["benchmarks"])]
    table = text_table([[row[column] for column in columns] for row in rows],
                       "".join(ALIGNMENT[column] for column in columns))
    return (f"base: {printable(result['base']['label'])}\n"
            f"head: {printable(result['head']['label'])}\n\n"
            f"{table}\n{headline(result)}: {tally(result)}\n")


def _code_span(text: str) -> str:
    """Markdown that shows `text` literally."""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    padding = " " if "`" in text else ""
    return f"{fence}{padding}{printable(text)}{padding}{fence}" if text else ""


def markdown(result: Json) -> str:
    columns = used_columns(result)

    def table(benchmarks: Sequence[Json]) -> str:
        rows = [list(HEADINGS), ["--:" if side == ">" else ":--" for side in ALIGNMENT]]
        for benchmark in benchmarks:
            name, verdict, *figures, note = cells(benchmark, result)
            rows.append([_code_span(name), f"**{verdict}**" if benchmark["regression"] else verdict,
                         *figures, _code_span(note)])
        return "".join("| " + " | ".join(row[column].replace("|", "\\|") for column in columns)
                       + " |\n" for row in rows)

    def is_news(benchmark: Json) -> bool:
        return bool(benchmark["regression"] or benchmark["verdict"] == Verdict.FASTER.value)

    news = [benchmark for benchmark in result["benchmarks"] if is_news(benchmark)]
    rest = [benchmark for benchmark in result["benchmarks"] if not is_news(benchmark)]
    parts = [f"### {headline(result)}\n", f"{_code_span(result['head']['label'])} against "
             f"{_code_span(result['base']['label'])}: {tally(result)}\n"]
    if news:
        parts.append(table(news))
    if rest:
        summary = plural(len(rest), "other benchmark" if news else "benchmark")
        parts.append(f"<details><summary>{summary}</summary>\n\n{table(rest)}\n</details>\n")
    return "\n".join(parts)
