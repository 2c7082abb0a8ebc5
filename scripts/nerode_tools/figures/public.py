"""The figures of other people's benchmarks: nfa-bench, the Walnut files and the TACAS'24 sets."""

import csv
import statistics
from collections.abc import Sequence
from pathlib import Path

from ..command import UsageError
from ..comparison.results import NOTABLE_SECONDS, Comparison, has_timed_out, seconds_of
from ..suite import overview
from ..suite.ratios import Standing, corpus_sums, show_range, standings
from ..suite.results import ENGINE, Results, Row
from ..text import show_ratio, show_seconds
from .generated import means, ratio_table
from .markdown import Blocks, table, time_of, with_spread

CORPUS_RIVAL, COMPARISON_RIVAL = "foma", "mata"
SLOWEST_SHOWN = 8


def _total(rows: Sequence[Row]) -> str:
    """The sum of the medians. Its spread is that of the sums of the rounds that all rows had."""
    total = sum(row.seconds or 0 for row in rows)
    rounds = list(map(sum, zip(*(row.times for row in rows))))
    return with_spread(show_seconds(total), rounds, total)


def corpus_blocks(results: Results) -> Blocks:
    each = standings(results)
    plain = [standing for standing in each if standing.workload.corpus == "corpus"]
    sums = corpus_sums(plain)
    ratios = [standing.serial_ratio for standing in plain
              if standing.workload.operation == "minimize" and standing.serial_ratio]
    summed = {(one.workload.operation, one.peers[0].implementation): one
              for one in sums}["minimize", CORPUS_RIVAL]
    exploding = sorted((standing for standing in each if standing.workload.corpus == "exploding"),
                       key=lambda standing: -(standing.serial_row.seconds or float("inf")))
    return {
        "corpus-means": means(overview.groups_of(plain)), "corpus-sums": ratio_table(sums),
        "corpus-losses": ratio_table(overview.losses_of(plain)),
        "corpus-exploding": ratio_table(exploding),
        "headline-corpus": f"{show_ratio(summed.serial_ratio)} summed over {summed.workload.size} "
                           f"files; {show_ratio(statistics.geometric_mean(ratios))} as the "
                           "geometric mean"}


def walnut_blocks(results: Results, records: Path) -> Blocks:
    with records.open(newline="") as lines:
        published = {row["file"]: float(row["best_seconds"])
                     for row in csv.DictReader(lines, delimiter="\t")}

    def name_of(standing: Standing) -> str:
        return standing.workload.input.partition(":")[2]

    each = standings(results)
    if unsolved := [one.title for one in each if one.all_threads.seconds is None]:
        raise UsageError(f"--walnut: {unsolved[0]} has no time, so there is no sum")
    each.sort(key=lambda one: -(one.all_threads.seconds or 0))
    record = sum(published[name_of(one)] for one in each)
    serial = [one.one_thread for one in each if one.one_thread and one.one_thread.seconds]
    total = sum(one.all_threads.seconds or 0 for one in each)
    return {
        "walnut": table(["file", "published", "nerode, 1 thread", "all threads"], [
            *([name_of(one).partition(".")[0], show_seconds(published[name_of(one)]),
               time_of(one.one_thread), time_of(one.all_threads)] for one in each[:SLOWEST_SHOWN]),
            [f"all {len(each)}", show_seconds(record),
             _total(serial) if len(serial) == len(each) else "",
             _total([one.all_threads for one in each])]]),
        "headline-walnut": f"{len(each)} files in {show_seconds(total)} on "
                           f"{each[0].all_threads.threads} threads; the records sum to "
                           f"{show_seconds(record)}, in Java on another machine"}


def comparison_blocks(comparison: Comparison) -> Blocks:
    rows, of_sums = [], []
    for title, instances in comparison.sets.items():
        pairs = [(seconds_of(each, ENGINE, "seconds"),
                  seconds_of(each, COMPARISON_RIVAL, "seconds")) for each in instances]
        both = [(ours, theirs) for ours, theirs in pairs if ours and theirs]
        lost = [theirs for ours, theirs in pairs if theirs and (ours is None or theirs < ours)]
        ours_sum, theirs_sum = map(sum, zip(*both))
        of_sums.append(theirs_sum / ours_sum)
        ratios = [theirs / ours for ours, theirs in both]
        low, median, high = (statistics.quantiles(ratios, method="inclusive") if ratios[1:]
                             else ratios * 3)
        rows.append([title, str(len(instances)),
                     " / ".join(str(sum(has_timed_out(each, name) for each in instances))
                                for name in (ENGINE, COMPARISON_RIVAL)),
                     show_seconds(ours_sum), show_ratio(of_sums[-1]), show_ratio(median),
                     show_range([low, high]),
                     f"{len(lost)} ({sum(theirs > NOTABLE_SECONDS for theirs in lost)})"])
    return {
        "comparison": table(["set", "instances", "time-outs, nerode / Mata", "nerode's sum",
                             "ratio of sums", "median ratio", "quartiles", "lost (over 100 µs)"],
                            rows),
        "headline-comparison": f"{show_ratio(statistics.geometric_mean(of_sums))} as the geometric "
                               f"mean of {len(rows)} sets' sums, which range from "
                               f"{show_range(of_sums)}"}
