"""scripts/figures from start to end: load the results, and fill in the pages."""

import argparse

from ..command import EXIT_OK, UsageError, write_file
from ..comparison.results import Comparison
from ..report.loading import load, reading
from ..report.plots import all_charts
from ..suite.results import Results, merge
from . import generated, public
from .markdown import Blocks, filled

PAGES = ("README.md", "docs/performance.md")
PLOT, PLOT_TITLE = "docs/blowup.svg", "/".join(generated.BEST_CASE)


def _run(name: str) -> Results:
    results = merge([load(name)])
    if results.part_notice:
        raise UsageError(f"{name}: {results.part_notice} Figures come from a whole run.")
    if faults := [row for row in results.rows if row.is_fault]:
        raise UsageError(f"{name}: {faults[0].name} failed: {faults[0].error}")
    return results


def main(options: argparse.Namespace) -> int:
    blocks: Blocks = {}
    files = {}
    if options.suite:
        with reading(options.suite):
            results = _run(options.suite)
            blocks |= generated.blocks_of(results)
            files = {PLOT: chart.svg(with_title=True) for chart in all_charts([results])
                     if chart.title == PLOT_TITLE}
    if options.corpus:
        with reading(options.corpus):
            blocks |= public.corpus_blocks(_run(options.corpus))
    if options.walnut:
        with reading(options.walnut):
            blocks |= public.walnut_blocks(_run(options.walnut), options.records)
    if options.comparison:
        with reading(options.comparison):
            blocks |= public.comparison_blocks(Comparison(load(options.comparison)))
    files |= {page: filled((options.checkout / page).read_text(), blocks) for page in PAGES}
    for name, content in files.items():
        write_file(options.checkout / name, content)
    return EXIT_OK
