"""The command line of scripts/figures."""

import argparse
from pathlib import Path

from ..machine import CHECKOUT


def parse(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/figures", allow_abbrev=False,
        description="Rewrites the marked tables of docs/performance.md and the README, and the "
                    "README's plot, from saved results. Tables whose results are not given stay "
                    "as they are. docs/performance.md has the commands that measure.")
    add = parser.add_argument
    add("--suite", metavar="FILE", help="the JSON of scripts/bench")
    add("--corpus", metavar="FILE", help="that of a run on a sample of nfa-bench")
    add("--walnut", metavar="FILE", help="that of a run on the Walnut files")
    add("--records", type=Path, metavar="FILE",
        help="their published times: a table with the columns file and best_seconds")
    add("--comparison", metavar="FILE", help="the JSON of scripts/compare, with Mata")
    add("--checkout", type=Path, default=CHECKOUT, metavar="DIR",
        help="where the pages are (default: this checkout)")
    options = parser.parse_args(arguments)
    if (options.walnut is None) != (options.records is None):
        parser.error("--walnut and --records go together")
    if not (options.suite or options.corpus or options.walnut or options.comparison):
        parser.error("give the results of at least one run")
    return options
