"""A run on one screen: the mean ratios of a few groups of workloads, and the losses."""

import statistics
from collections.abc import Sequence

from ..text import plural, printable, show_ratio, text_table
from .ratios import Standing, show_range, show_time, standings
from .results import ENGINE, NOT_RUN, Results

# Below this, a ratio compares fixed costs.
LONG_SECONDS = 1e-3
# The built-in workloads of these operations get a line each.
CHIEF_OPERATIONS = ("determinize", "minimize", "trim", "subset")
MOST_LOSSES = 5

Groups = dict[str, list[Standing]]


def is_long(standing: Standing) -> bool:
    peer = standing.fastest_peer
    return peer is not None and (peer.seconds or 0) > LONG_SECONDS


def groups_of(each: Sequence[Standing]) -> Groups:
    """Only workloads with a ratio. A user's own files are grouped by operation."""
    rated = [standing for standing in each if standing.serial_ratio]
    built_in = [standing for standing in rated if standing.workload.is_built_in]
    groups = {"built-in workloads": built_in,
              "  where the peer needs over 1 ms": list(filter(is_long, built_in))}
    for operation in CHIEF_OPERATIONS:
        groups[f"  {operation}"] = [standing for standing in built_in
                                    if standing.workload.operation == operation]
    for standing in rated:
        if not standing.workload.is_built_in:
            title = f"{standing.workload.operation}, {standing.workload.corpus or 'files'}"
            groups.setdefault(title, []).append(standing)
    return {title: members for title, members in groups.items() if members}


def _mean(ratios: Sequence[float | None]) -> str:
    known = list(filter(None, ratios))
    return show_ratio(statistics.geometric_mean(known)) if known else ""


def means_table(groups: Groups, baseline: str = ENGINE) -> list[list[str]]:
    """With its heading. Threads and tables are nerode's alone."""
    rows = [["mean ratio", "workloads", "1 thread", "range", "with moves", "all threads"]]
    for title, members in groups.items():
        serial = [member.serial_ratio for member in members if member.serial_ratio]
        rows.append([title, str(len(members)), _mean(serial), show_range(serial),
                     _mean([member.ratio_with_moves for member in members]),
                     _mean([member.ratio for member in members])])
    return rows if baseline == ENGINE else [row[:4] for row in rows]


def losses_of(each: Sequence[Standing]) -> list[Standing]:
    """The worst first."""
    return sorted((standing for standing in each if standing.is_loss),
                  key=lambda standing: standing.serial_ratio or 0)


def outcome_of(results: Results, each: Sequence[Standing]) -> str:
    compared = sum(standing.fastest_peer is not None for standing in each)
    threads = ", on one thread or on all," if results.baseline == ENGINE else ""
    failed = sum(row.failure not in ("", NOT_RUN) for row in results.rows)
    beaten = (f"A peer beats {results.baseline}{threads} on {len(losses_of(each)) or 'none'} of "
              f"{plural(compared, 'workload')}." if compared else "No workload has a peer's time.")
    return f"{beaten} {plural(failed, 'benchmark')} gave no time."


def explanation(baseline: str) -> list[str]:
    return [f"A ratio is the fastest peer's time over {baseline}'s, and means are geometric.",
            *(["\"With moves\" also counts listing every move of a result, on 1 thread."]
              if baseline == ENGINE else [])]


def terminal_overview(results: Results) -> str:
    each = standings(results)
    groups, losses = groups_of(each), losses_of(each)
    lines = ["Summary", ""]
    if groups:
        lines += [text_table(means_table(groups, results.baseline), "<>>>>>"),
                  *map(printable, explanation(results.baseline))]
    lines.append(printable(outcome_of(results, each)))
    if losses:
        lines += ["", text_table(
            [["worst losses" if losses[MOST_LOSSES:] else "losses", "ratio", "time", "peer's time"],
             *([loss.title, show_ratio(loss.serial_ratio), show_time(loss.serial_row),
                show_time(loss.fastest_peer)] for loss in losses[:MOST_LOSSES])], "<>>>").rstrip()]
    return "\n".join(lines) + "\n"
