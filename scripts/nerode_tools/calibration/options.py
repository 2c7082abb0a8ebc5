"""The command line of scripts/calibrate."""

import argparse
from pathlib import Path

from ..command import positive_number
from ..machine import CHECKOUT


def parse(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/calibrate", allow_abbrev=False,
        description="Runs the gate on a program with two benchmarks: against itself, and against "
                    "a copy with one benchmark 10% slower. Every second comparison has the other "
                    "cores busy. Exits with 1 for more than 1 false alarm in 40, or fewer than 19 "
                    "slowdowns caught in 20.")
    add = parser.add_argument
    add("--same", type=int, default=40, metavar="N", help="self-comparisons (default: 40)")
    add("--planted", type=int, default=20, metavar="N", help="planted slowdowns (default: 20)")
    add("--budget", type=positive_number, default=12.0, metavar="SECONDS",
        help="for each comparison (default: 12)")
    add("--program", type=Path, default=CHECKOUT / "build/bin/gate-subject", metavar="FILE",
        help="the built subject (default: build/bin/gate-subject)")
    return parser.parse_args(arguments)
