"""The figures of the built-in workloads. Rules choose the rows, and none appears twice."""

import statistics
from collections.abc import Sequence

from ..suite import overview
from ..suite.ratios import Standing, standings
from ..suite.results import ENGINE, Results, Row
from ..text import plural, show_bytes, show_ratio, show_seconds
from .markdown import Blocks, table, text, time_of

FLOOR = 10
# A second thread counts as slower beyond the noise of these runs.
SLOWER = 0.9
VECTOR_SETS = ("scalar", "sse4", "avx2", "avx512")
BEST_CASE = ("determinize", "blowup")


def parallel_row_time(standing: Standing) -> str:
    return time_of(standing.all_threads) if standing.all_threads.threads > 1 else ""


def ratio_table(rows: Sequence[Standing]) -> str:
    def line(each: Standing) -> list[str]:
        peer = each.fastest_peer
        return [each.title, f"{peer.implementation} {time_of(peer)}" if peer else "",
                time_of(each.one_thread), parallel_row_time(each), show_ratio(each.serial_ratio),
                show_ratio(each.ratio_with_moves) if each.serial_row.moves_seconds else ""]

    return table(["workload", "fastest peer", "nerode, 1 thread", "all threads", "ratio, 1 thread",
                  "with moves"], map(line, rows))


def means(groups: overview.Groups) -> str:
    heading, *rows = overview.means_table(groups)
    return table(heading, ([title.replace("  ", "… "), *cells] for title, *cells in rows))


def _largest(each: Sequence[Standing]) -> list[Standing]:
    by_size = sorted(each, key=lambda standing: standing.workload.size)
    last = {standing.workload.family: standing for standing in by_size}
    return [standing for standing in each if last[standing.workload.family] is standing]


def _per_state(row: Row) -> str:
    return show_seconds(row.seconds / row.states) if row.seconds and row.states else ""


def _setup(results: Results) -> str:
    context = results.context
    peers = [f"{name} {context[f'{name}_version']}" for name in
             sorted({row.implementation for row in results.rows if row.is_peer})]
    return text(f"Measured on {str(context['date'])[:10]} at {context['revision']}, on "
                f"{context['machine']}, with {context['compiler']} and {context['instruction_set']}"
                f". The peers are {', '.join(peers)}.")


def _threads(each: Sequence[Standing]) -> str:
    gains = {standing.title: standing.one_thread.seconds / standing.all_threads.seconds
             for standing in each if standing.one_thread and standing.one_thread.seconds
             and standing.all_threads.threads > 1 and standing.all_threads.seconds}
    if not gains:
        return "The run had one thread."
    slower = [f"{title} ({show_ratio(gain)})" for title, gain in gains.items() if gain < SLOWER]
    return text(f"Over the {plural(len(gains), 'workload')} with threads, all threads are "
                f"{show_ratio(statistics.geometric_mean(gains.values()))} as fast as one, and at "
                f"best {show_ratio(max(gains.values()))}. They are over 10% slower on "
                f"{', '.join(slower) or 'none'}.")


def _instruction_sets(results: Results, each: Sequence[Standing]) -> str:
    def times(standing: Standing) -> list[str]:
        rows = {row.implementation: row for row in results.workloads[standing.workload]}
        return [time_of(rows.get(f"{ENGINE}-{name}")) for name in VECTOR_SETS]

    compared = _largest([standing for standing in each if any(times(standing))])
    if not compared:
        return "`scripts/bench --full` times the engine under each instruction set."
    return table(["workload, on 1 thread", *VECTOR_SETS],
                 ([standing.title, *times(standing)] for standing in compared))


def blocks_of(results: Results) -> Blocks:
    each = standings(results)
    groups = overview.groups_of(each)
    rated = [standing for standing in each if standing.serial_ratio]
    weak = sorted((standing for standing in rated if standing.is_loss or (
        overview.is_long(standing) and (standing.serial_ratio or 0) < FLOOR)),
        key=lambda standing: standing.serial_ratio or 0)
    chief = [standing for standing in _largest(rated) if overview.is_long(standing)
             and standing.workload.operation in overview.CHIEF_OPERATIONS and standing not in weak]
    alone = [standing for standing in _largest(each) if not standing.serial_ratio
             and standing.workload.operation in overview.CHIEF_OPERATIONS]
    _, (_, count, mean, extremes, with_moves, _), *_ = overview.means_table(groups)
    best = _largest([standing for standing in rated if standing.workload.family == BEST_CASE])
    return {
        "setup": _setup(results), "means": means(groups), "largest": ratio_table(chief),
        "weak": ratio_table(weak), "threads": _threads(each),
        "alone": table(["workload", "1 thread", "all threads", "a state", "memory"],
                       ([one.title, time_of(one.one_thread), parallel_row_time(one),
                         _per_state(one.all_threads), show_bytes(one.all_threads.peak_bytes)]
                        for one in alone)),
        "instruction-sets": _instruction_sets(results, each),
        "failures": table(["benchmark", "outcome"], (
            [row.name, row.error] for row in results.rows
            if row.failure and (row.is_ours or not row.is_past_a_limit)
            and not row.error.startswith("skipped"))),
        "headline-generated": f"{mean} as the geometric mean of {count} workloads, which range "
                              f"from {extremes}; {with_moves} with the moves built",
        **{"headline-best": f"{show_ratio(one.serial_ratio)} at n = {one.workload.size}; "
                            f"{show_ratio(one.ratio_with_moves)} with the moves built"
           for one in best}}
