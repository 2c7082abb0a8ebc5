"""nerode-report from start to end: load saved results, and write what was asked for."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from ..command import EXIT_OK, UsageError, say, write_file
from ..comparison import results as compared
from ..gate import outcome
from ..program import Json
from ..suite import results
from ..suite.tables import terminal_table
from ..text import printable
from .charts import Chart
from .comparison_page import cactus_charts, comparison_page, rival_of, scatter_charts
from .export import comparison_csv, gate_csv, suite_csv
from .gate_page import gate_page
from .loading import load, reading
from .plots import all_charts
from .suite_page import suite_page


def _expand(name: str) -> list[str]:
    if not Path(name).is_dir():
        return [name]
    found = sorted(map(str, Path(name).glob("*.json")))
    if not found:
        raise UsageError(f"{name}: no .json file in this directory")
    return found


def _report_gate(name: str, result: Json, options: argparse.Namespace) -> None:
    if options.svg:
        raise UsageError(f"{name}: a result of the gate has no plot for --svg")
    if options.baseline is not None:
        raise UsageError(f"{name}: a result of the gate has no implementations for --baseline")
    with reading(name):
        if options.output:
            write_file(options.output, gate_page(result))
        if options.csv:
            write_file(options.csv, gate_csv(result))
        if options.table:
            sys.stdout.write(outcome.terminal_table(result))


def _write_plot(charts: Sequence[Chart], options: argparse.Namespace) -> None:
    chosen = next((chart for chart in charts if options.plot in (None, chart.title)), None)
    if chosen is None:
        raise UsageError("\n  ".join(["no such plot; these results have:",
                                      *(printable(chart.title) for chart in charts)]))
    write_file(options.svg, chosen.svg(with_title=True))


def _report_comparison(name: str, document: Json, options: argparse.Namespace) -> None:
    if options.baseline is not None:
        raise UsageError(f"{name}: a comparison's ratios are nerode's; it takes no --baseline")
    comparison = compared.Comparison(document)
    with reading(name):
        rival = rival_of(comparison, options.against)
        if options.svg:
            _write_plot([*cactus_charts(comparison), *scatter_charts(comparison, rival)], options)
        if options.output:
            write_file(options.output, comparison_page(comparison, rival))
        if options.csv:
            write_file(options.csv, comparison_csv(comparison))
        if options.table:
            sys.stdout.write(compared.terminal_table(comparison))


def _report_runs(documents: Sequence[Json], options: argparse.Namespace) -> None:
    groups = [list(documents)] if options.merge else results.group_runs(documents)
    runs = [results.merge(parts) for parts in groups]
    if options.baseline is not None:
        results.require_baseline(options.baseline, runs[-1].rows)
    for run in runs:
        run.context["baseline"] = options.baseline or runs[-1].baseline
    if options.svg:
        _write_plot(all_charts(runs), options)
    if options.output:
        write_file(options.output, suite_page(runs))
    if options.csv:
        write_file(options.csv, suite_csv(runs))
    if options.table:
        sys.stdout.write(terminal_table(runs[-1]))


def main(options: argparse.Namespace) -> int:
    documents = {name: load(name) for given in options.files for name in _expand(given)}
    gates = [name for name, document in documents.items() if document.get("kind") == outcome.KIND]
    comparisons = [name for name in documents if documents[name].get("kind") == compared.KIND]
    if comparisons and len(documents) > 1:
        raise UsageError(f"{comparisons[0]}: a comparison makes a report of its own")
    if comparisons:
        _report_comparison(comparisons[0], documents[comparisons[0]], options)
    elif options.against is not None:
        raise UsageError("--against is for the results of nerode-compare")
    elif not gates:
        _report_runs(list(documents.values()), options)
    elif len(documents) == 1:
        _report_gate(gates[0], documents[gates[0]], options)
    else:
        raise UsageError(f"{gates[0]}: a result of the gate makes a report of its own")
    if options.output and sys.stderr.isatty():
        say(f"Wrote {options.output}")
    return EXIT_OK
