"""A run's results as text for a terminal. The summary comes last."""

from collections.abc import Sequence

from ..text import plural, show_bytes, show_ratio, text_table
from . import growth
from .overview import terminal_overview
from .ratios import Standing, corpus_sums, means_by_peer, show_time, standings, summaries
from .results import ENGINE, NOT_RUN, REFERENCE, Results


def _table(heading: Sequence[str], rows: Sequence[Sequence[str]], alignment: str) -> str:
    """A table without its empty columns; nothing if it has no rows."""
    used = [column for column in range(len(heading)) if any(row[column] for row in rows)]
    if not used:
        return ""
    return text_table([[row[column] for column in used] for row in (heading, *rows)],
                      "".join(alignment[column] for column in used))


def _standings_table(title: str, each: Sequence[Standing], results: Results) -> str:
    def others(standing: Standing) -> dict[str, str]:
        rows = [*standing.peers, *(row for row in results.workloads.get(standing.workload, ())
                                   if row.implementation == REFERENCE != results.baseline)]
        return {row.implementation: show_time(row) for row in rows}

    names = sorted({name for standing in each for name in others(standing)})
    most = plural(max((standing.all_threads.threads for standing in each), default=1), "thread")
    rows = []
    for standing in each:
        parallel = standing.all_threads if standing.all_threads.threads > 1 else None
        rows.append([standing.title, show_time(standing.one_thread), show_time(parallel),
                     *(others(standing).get(name, "") for name in names),
                     show_ratio(standing.ratio_of(standing.one_thread)),
                     show_ratio(standing.ratio_of(parallel)),
                     show_ratio(standing.ratio_with_moves if standing.serial_row.moves_seconds
                                else None),
                     show_bytes(standing.all_threads.peak_bytes),
                     "loss" if standing.is_loss else ""])
    threads = ", 1 thread" if results.baseline == ENGINE else ""
    heading = [title, results.baseline + threads, most, *names, "ratio" + threads, most,
               "with moves", "memory", ""]
    return _table(heading, rows, "<" + ">" * (len(heading) - 2) + "<")


def terminal_table(results: Results) -> str:
    each = standings(results)
    shown = {row.name for standing in each for row in results.workloads[standing.workload]
             if row in (standing.one_thread, standing.all_threads, *standing.peers)
             or row.implementation == REFERENCE}
    contested = [standing for standing in each if standing.peers] + corpus_sums(each)
    is_engine = results.baseline == ENGINE
    peer_heading, peer_means = means_by_peer([] if is_engine else each)
    return "\n".join(filter(None, [
        _table(["other benchmarks", "time"],
               [[row.name, show_time(row)] for row in results.rows
                if is_engine and row.name not in shown], "<>"),
        _standings_table("workloads with no peer",
                         [standing for standing in each if not standing.peers], results),
        _standings_table("workload", contested, results),
        _table(["without a time", "why"],
               [[row.name, row.error] for row in results.rows if row.failure not in ("", NOT_RUN)],
               "<<"),
        _table(growth.HEADINGS, growth.too_fast(results), "<<>>>"),
        _table(peer_heading, peer_means, "<" + ">" * len(peer_heading)),
        _table(["operation", "mean ratio", "range", "workloads", "losses"],
               [[summary.operation, show_ratio(summary.mean), summary.extremes,
                 str(len(summary.ratios)), str(summary.losses)] for summary in summaries(each)],
               "<>>>>"),
        terminal_overview(results),
        results.part_notice and f"{results.part_notice}\n"]))
