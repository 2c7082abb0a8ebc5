"""Numbers, names and tables as people read them."""

import math
import shutil
import sys
import time
from collections.abc import Sequence


def printable(text: str) -> str:
    """`text` with control characters and undecodable bytes spelled out."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def three_digits(number: float) -> str:
    number = float(f"{number:.3g}") if number < 1000 else number
    decimals = 2 - math.floor(math.log10(number)) if number > 0 else 0
    return f"{number:,.{max(decimals, 0)}f}"


def _scaled(number: float | None, units: Sequence[tuple[float, str]]) -> str:
    if number is None:
        return ""
    scale, unit = next((entry for entry in units if number >= 0.9995 * entry[0]), units[-1])
    return f"{three_digits(number / scale)} {unit}"


def show_seconds(seconds: float | None) -> str:
    return _scaled(seconds, [(1, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")])


def show_bytes(count: float | None) -> str:
    if count is not None and count < 1000:
        return f"{count:.0f} B"
    return _scaled(count, [(1e9, "GB"), (1e6, "MB"), (1e3, "kB")])


def show_ratio(ratio: float | None) -> str:
    if ratio is None:
        return ""
    return f"{ratio:.2g}×" if ratio < 0.1 else f"{ratio:.2f}×" if ratio < 1 else (
        f"{three_digits(ratio)}×")


def show_change(ratio: float) -> str:
    return f"{100 * (ratio - 1):+,.1f}%"


def show_clock(seconds: float) -> str:
    minutes, rest = divmod(round(max(seconds, 0)), 60)
    return f"{minutes}:{rest:02}"


def plural(count: int, noun: str) -> str:
    return f"{count} {noun}" + ("" if count == 1 else "s")


def text_table(rows: Sequence[Sequence[str]], alignment: str) -> str:
    """`rows` in columns, the first as their heading. `alignment` has `<` or `>` for each column."""
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells)]
    cells.insert(1, ["-" * width for width in widths])
    return "".join(
        "  ".join(f"{cell:{side}{width}}" for cell, side, width in zip(row, alignment, widths))
        .rstrip() + "\n" for row in cells)


class Progress:
    """A status line on standard error: redrawn on a terminal, and now and then in a log."""

    def __init__(self) -> None:
        self._terminal = sys.stderr.isatty()
        self._shown = time.monotonic()

    def show(self, status: str, seconds_left: float | None, detail: str) -> None:
        if time.monotonic() - self._shown < (0.2 if self._terminal else 5):
            return
        self._shown = time.monotonic()
        left = "" if seconds_left is None else f", about {show_clock(seconds_left)} left"
        line = printable(f"{status}{left}: {detail}")
        if self._terminal:
            line = f"\r{line[:shutil.get_terminal_size().columns - 1]}\033[K"
        print(line, end="" if self._terminal else "\n", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._terminal:
            print("\r\033[K", end="", file=sys.stderr, flush=True)
