"""Tables and cells in Markdown, and the marked places of a page that take them."""

import re
from collections.abc import Iterable, Mapping, Sequence

from ..suite.ratios import show_time
from ..suite.results import Row
from ..text import printable

# The name of each place, and its new text.
Blocks = dict[str, str]
PLACE = re.compile(r"(<!-- figures: ([a-z-]+) -->)(\n?).*?(<!-- end -->)", re.DOTALL)


def text(words: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|&])", r"\\\1", printable(words))


def table(heading: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(map(text, row))} |" for row in (heading, *rows)]
    if len(lines) == 1:
        return "None."
    return "\n".join([lines[0], "|---" + "|--:" * (len(heading) - 1) + "|", *lines[1:]])


def with_spread(shown: str, times: Sequence[float], median: float) -> str:
    """Half the range of the repetitions. A single one has none."""
    return f"{shown} ±{(max(times) - min(times)) / median / 2:.0%}" if times[1:] else shown


def time_of(row: Row | None) -> str:
    if row is None or row.seconds is None:
        return show_time(row)
    return with_spread(show_time(row), row.times, row.seconds)


def filled(page: str, blocks: Mapping[str, str]) -> str:
    """A place whose marks have lines of their own takes a paragraph, and any other a phrase."""
    def fill(place: re.Match[str]) -> str:
        start, name, newline, end = place.groups()
        gap = 2 * newline
        return f"{start}{gap}{blocks[name]}{gap}{end}" if name in blocks else place[0]

    return PLACE.sub(fill, page)
