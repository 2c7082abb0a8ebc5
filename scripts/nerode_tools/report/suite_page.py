"""The report on a run of the suite: one HTML file with no scripts and nothing to fetch."""

import math
import re
import statistics
from collections import defaultdict
from collections.abc import Iterable, Sequence

from ..suite import growth, overview
from ..suite.ratios import Standing, corpus_sums, means_by_peer, show_time, standings, summaries
from ..suite.results import ENGINE, NOT_RUN, Results, Row
from ..text import plural, printable, show_bytes, show_ratio
from . import plots
from .charts import Chart
from .markup import Markup, bad, facts, join, page, section, table, tag

HISTORY_COLUMNS = 8
OWN_VERSIONS = ("nerode_version", "nerode_results_version", "library_version",
                "json_schema_version")


def figures(charts: Sequence[Chart], wide: bool = True) -> Markup:
    def figure(chart: Chart) -> Markup:
        svg = chart.svg()
        # Inline SVG needs no prologue, and the names of its groups would repeat within the page.
        svg = re.sub(r'(?<=<g) id="[^"]*"', "", svg[svg.index("<svg"):])
        svg = re.sub(r' xmlns(:xlink)?="[^"]*"', "", svg, count=2)
        return tag("figure", tag("figcaption", chart.title),
                   tag("div", Markup(svg), role="img", aria_label=f"Plot of {chart.title}"))

    if not charts:
        return Markup()
    return tag("div", *map(figure, charts), kind="plots wide" if wide else "plots")


def _name(text: str) -> Markup:
    """A benchmark's name, which may break after a slash."""
    return Markup("/<wbr>".join(join([part]) for part in printable(text).split("/")))


def _time(row: Row | None) -> str:
    return bad(show_time(row), row is not None and row.seconds is None)


def _ratio(ratio: float | None) -> str:
    return bad(show_ratio(ratio), (ratio or 1) < 1)


def _sides(rows: Iterable[Row]) -> str:
    return ", ".join(f"{row.implementation} on {plural(row.threads, 'thread')}"
                     if row.is_ours else row.implementation for row in rows)


def _ratio_table(rows: Sequence[Standing]) -> Markup:
    if not rows:
        return Markup()
    logarithms = [0.0, *(math.log(standing.ratio) for standing in rows if standing.ratio)]
    low, span = min(logarithms), max(max(logarithms) - min(logarithms), math.log(10))

    def bar(ratio: float | None) -> Markup:
        value = math.log(ratio or 1)
        start, length = 100 * (min(value, 0) - low) / span, 100 * abs(value) / span
        return tag("span", tag("span", kind="axis", style=f"left:{100 * -low / span:.1f}%"),
                   tag("span", kind="bar", style=f"left:{start:.1f}%;width:{length:.1f}%")
                   if ratio else "", kind="track bad" if value < 0 else "track good")

    is_engine = rows[0].all_threads.implementation == ENGINE

    def line(standing: Standing) -> list[str]:
        peer, ours = standing.fastest_peer, standing.all_threads
        failed = "; ".join(
            f"{failure}: {_sides(other for other in standing.peers if other.failure == failure)}"
            for failure in sorted({other.failure for other in standing.peers} - {""}))
        return [_name(standing.title), tag("b", _ratio(standing.ratio)), bar(standing.ratio),
                *([_ratio(standing.ratio_of(standing.one_thread)),
                   _ratio(standing.ratio_with_moves if standing.serial_row.moves_seconds else None),
                   _time(ours), str(ours.threads)] if is_engine else [_time(ours)]),
                show_time(peer), peer.implementation if peer else "", failed]

    own = (["on 1 thread", "with moves", ENGINE, "threads"] if is_engine
           else [rows[0].all_threads.implementation])
    return table(["workload", "ratio", "", *own, "fastest peer", "", "peers without a time"],
                 f"<><{'>' * len(own)}><<", map(line, rows))


def _summary(results: Results, each: Sequence[Standing]) -> Markup:
    groups = overview.groups_of(each)
    heading, *means = overview.means_table(groups, results.baseline)
    return section(
        "Summary", " ".join(overview.explanation(results.baseline)) if groups else "",
        table(heading, "<>>>>>", means) if groups else "",
        tag("p", overview.outcome_of(results, each), kind="lead"),
        _ratio_table(overview.losses_of(each)[:overview.MOST_LOSSES]))


def _ratios(results: Results, each: Sequence[Standing]) -> Markup:
    name = results.baseline
    heading, means = means_by_peer([] if name == ENGINE else each)
    return section(
        "Ratios to the fastest peer",
        f"The fastest peer's time over {name}'s, from the same run; below 1×, {name} loses. "
        "The peers use one thread. The boxes give geometric means over all sizes, and the "
        "table each family at its largest size, with bars on a logarithmic scale.",
        _tiles(each), _ratio_table(_largest(results, each) + corpus_sums(each)),
        tag("h3", "Against each peer") if means else "",
        table(heading, "<" + ">" * len(heading), means) if means else "")


def _time_against_size(results: Results) -> Markup:
    flagged = [[_name(family), name, bad(fitted), *rest]
               for family, name, fitted, *rest in growth.too_fast(results)]
    return section(
        "Time against size",
        "Lower is better, on a logarithmic scale. Points are medians, vertical bars the range of "
        "the repetitions, and a cross at the time limit is a time-out. A legend gives the time as "
        "a fitted power of n, the states of the operands or of the result, whichever has more. "
        f"(!) marks a power more than {growth.MARGIN:g} above that of the best known algorithm.",
        table(growth.HEADINGS, "<<>>>", flagged) if flagged else "",
        figures(plots.size_charts(results), wide=False),
        figures(plots.single_size_charts(results)))


def _tiles(each: Sequence[Standing]) -> Markup:
    tiles = [tag("div", summary.operation, tag("b", _ratio(summary.mean)),
                 tag("small", summary.extremes),
                 tag("small", plural(len(summary.ratios), "workload"),
                     bad(f", {summary.losses} lost") if summary.losses else ""), kind="tile")
             for summary in summaries(each)]
    return tag("div", *tiles, kind="tiles") if tiles else Markup()


def _largest(results: Results, each: Sequence[Standing]) -> list[Standing]:
    """Each family at the largest size that a peer tried, and the largest that one finished."""
    tried = {standing.workload: standing for standing in each if standing.peers}
    chosen = []
    for group in plots.families(results).values():
        members = [tried[workload] for workload in group if workload in tried]
        if members and members[-1].fastest_peer is None:
            chosen += [member for member in members if member.fastest_peer][-1:]
        chosen += members[-1:]
    return chosen


def _notices(results: Results) -> list[Markup]:
    context, rows = results.context, results.rows
    faults = sum(row.is_fault for row in rows)
    unreached = sum(row.failure == NOT_RUN for row in rows)
    notices = [
        (faults, f"nerode was wrong or crashed on {plural(faults, 'benchmark')}."),
        (results.part_notice, results.part_notice),
        (unreached, f"Not run: {plural(unreached, 'benchmark')}."),
        (len({row.machine for row in rows} - {""}) > 1, "The workloads ran on different kinds of "
         "machine. Ratios hold, since all sides of a workload ran on one; times do not compare "
         "across workloads."),
        (context.get("checked") == "false", "The results of this run were not checked."),
        (not rows, "The run has no benchmarks.")]
    return [tag("p", text, kind="notice") for applies, text in notices if applies]


def _losses(results: Results, each: Sequence[Standing]) -> Markup:
    alike = defaultdict(list)
    for row in results.rows:
        if row.failure not in ("", NOT_RUN):
            alike[row.workload, row.failure, row.error].append(row)
    failed = [[_name(str(workload)), _sides(rows), bad(failure), error]
              for (workload, failure, error), rows in alike.items()]
    return section(
        "Losses and failures", "", _ratio_table(overview.losses_of(each)),
        tag("h3", "Without a time") if failed else "",
        table(["workload", "implementation", "outcome", "message"], "<<<<", failed)
        if failed else "")


def _history(runs: Sequence[Results]) -> Markup:
    if len(runs) < 2:
        return Markup()
    numbered = list(enumerate(runs, 1))
    recent = {number: {standing.workload: standing for standing in standings(run)}
              for number, run in numbered[-HISTORY_COLUMNS:]}
    largest = {group[-1] for group in plots.families(runs[-1]).values()}

    def cell(standing: Standing | None) -> str:
        if standing is None:
            return ""
        return join([_time(standing.all_threads),
                     f" ({show_ratio(standing.ratio)})" if standing.ratio else ""])

    return section(
        "History", "The geometric mean of each operation's ratios, over the workloads that every "
        "run has. Ratios carry over from one day or machine to another better than times do.",
        figures(plots.history_charts(runs)),
        table(["run", "revision", "machine"], "<<<",
              [[f"{number}. {run.context.get('date', '')}", str(run.context.get("revision", "")),
                _machine(run)] for number, run in numbered]),
        tag("h3", f"{runs[-1].baseline}'s time and ratio in each run"),
        table(["workload", *(f"run {number}" for number in recent)], "<" + ">" * len(recent),
              [[_name(standing.title),
                *(cell(run.get(standing.workload)) for run in recent.values())]
               for standing in standings(runs[-1]) if standing.workload in largest]))


def _machine(results: Results) -> str:
    context = results.context
    parts = [context.get("cpu_model") or context.get("host_name"),
             f"{context['num_cpus']} cores" if "num_cpus" in context else ""]
    return str(context.get("machine") or ", ".join(map(str, filter(None, parts))))


def _setup(results: Results) -> Markup:
    def known(*keys: str) -> str:
        return ", ".join(str(results.context[key]) for key in keys if results.context.get(key))

    counts = sorted({len(row.times) for row in results.rows if row.seconds is not None})
    spreads = [row.spread for row in results.rows if row.spread is not None]
    peers = [f"{key.removesuffix('_version')} {version}" for key, version in results.context.items()
             if key.endswith("_version") and key not in OWN_VERSIONS]
    return section("Setup", "", facts({
        "Machine": ", ".join(filter(None, [_machine(results), known("instruction_set")])),
        "Hosts": ", ".join(results.hosts) if len(results.hosts) > 1 else "",
        "Compiler": known("compiler", "build_type"),
        "Revision": known("revision", "nerode_version"),
        "Peers": "; ".join(peers),
        "Huge pages": {"true": "for all sides", "false": "for nerode alone"}.get(
            known("peers_have_huge_pages"), ""),
        "Date": known("date"),
        "Suite": known("suite", "arguments"),
        "Repetitions": " to ".join(map(str, sorted({*counts[:1], *counts[-1:]})))
        + " for each benchmark; times are medians" if counts else "",
        "Spread": f"{statistics.median(spreads):.1%} typically and {max(spreads):.1%} at most: the "
        "range of a benchmark's repetitions over their median" if spreads else "not measured",
        "Time limit": f"{results.time_limit:g} s for a call" if results.time_limit else ""}))


def _all_rows(results: Results) -> Markup:
    host = ["host"] if len(results.hosts) > 1 else []
    rows = [[_name(row.name), _time(row), "" if row.spread is None else f"{row.spread:.1%}",
             str(len(row.times) or ""), f"{row.states:,.0f}" if row.states else "",
             show_bytes(row.peak_bytes), row.label, *(row.host_name for _ in host)]
            for row in results.rows]
    return section("Every benchmark", "", tag(
        "details", tag("summary", f"Show {plural(len(rows), 'row')}"),
        table(["benchmark", "median", "spread", "repetitions", "states", "peak memory", "note",
               *host], "<>>>>><" + "<" * len(host), rows)))


def suite_page(runs: Sequence[Results]) -> str:
    """The report on the last of `runs`, with the others as its history."""
    results = runs[-1]
    each = standings(results)
    byline = [_machine(results), str(results.context.get("date", ""))[:10],
              str(results.context.get("revision", ""))]
    return page(
        "nerode benchmark report",
        tag("h1", "nerode benchmark report"),
        tag("p", " · ".join(filter(None, byline)), kind="lead"),
        *_notices(results),
        _summary(results, each), _time_against_size(results),
        section("Thread scaling", "Each family at its largest size. The dotted lines mark no gain "
                "and perfect scaling.", figures(plots.scaling_charts(results))),
        section("Memory", "The rise in resident memory during one call, for each family at the "
                "largest size that a peer finished. Left is better.",
                figures(plots.memory_charts(results))),
        section("Corpus", "Cactus plots: each implementation's times in rising order. Lower and "
                "further right is better; a line that stops short left inputs unfinished.",
                figures(plots.cactus_charts(results))),
        _ratios(results, each), _losses(results, each), _history(runs), _setup(results),
        _all_rows(results))
