"""How the baseline stands against the fastest peer: on each workload, and summed over a corpus."""

import statistics
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..text import show_ratio, show_seconds
from .results import ENGINE, NOT_RUN, SKIPPED, Results, Row, Workload


@dataclass(frozen=True)
class Standing:
    title: str
    workload: Workload
    one_thread: Row | None
    # The row with the most threads, which may be the one above.
    all_threads: Row
    peers: Sequence[Row]

    @property
    def fastest_peer(self) -> Row | None:
        finished = {peer.seconds: peer for peer in self.peers if peer.seconds is not None}
        return finished[min(finished)] if finished else None

    def ratio_of(self, row: Row | None) -> float | None:
        """How many times faster than the fastest peer `row` is. A time-out gives no ratio."""
        peer = self.fastest_peer
        if row is None or row.seconds is None or peer is None or peer.seconds is None:
            return None
        return peer.seconds / row.seconds

    @property
    def ratio(self) -> float | None:
        return self.ratio_of(self.all_threads)

    @property
    def serial_row(self) -> Row:
        """The row on one thread, unless the run has none."""
        return self.one_thread or self.all_threads

    @property
    def serial_ratio(self) -> float | None:
        return self.ratio_of(self.serial_row)

    @property
    def ratio_with_moves(self) -> float | None:
        """The same, for a result that lists every move as the peers' results do."""
        ratio, row = self.serial_ratio, self.serial_row
        return ratio / (1 + row.moves_seconds / row.seconds) if ratio and row.seconds else None

    @property
    def is_loss(self) -> bool:
        """Whether a peer beats the baseline, on one thread or on all."""
        rows = [row for row in (self.one_thread, self.all_threads)
                if row is not None and row.failure not in (NOT_RUN, SKIPPED)]
        return self.fastest_peer is not None and any((self.ratio_of(row) or 0) < 1 for row in rows)


def standings(results: Results) -> list[Standing]:
    def is_peer(row: Row) -> bool:
        """To another baseline, nerode is a peer, and has one thread like the rest."""
        return row.implementation != results.baseline and (
            row.is_peer or (row.implementation == ENGINE and row.threads == 1))

    found = []
    for workload, rows in results.workloads.items():
        ours = {row.threads: row for row in rows if row.implementation == results.baseline}
        if ours:
            found.append(Standing(str(workload), workload, ours.get(1), ours[max(ours)],
                                  list(filter(is_peer, rows))))
    return found


def _summed(rows: Sequence[Row], workload: Workload) -> Row:
    return Row(str(workload), workload, rows[0].implementation, max(row.threads for row in rows),
               [sum(row.seconds or 0 for row in rows)],
               moves_times=[sum(row.moves_seconds for row in rows)])


def corpus_sums(all_standings: Sequence[Standing]) -> list[Standing]:
    """For each corpus, operation and peer, the totals over the inputs that both sides finished."""
    corpora = defaultdict(list)
    for standing in all_standings:
        if standing.workload.corpus:
            corpora[standing.workload.operation, standing.workload.corpus].append(standing)
    sums = []
    for (operation, corpus), members in corpora.items():
        finished = defaultdict(list)
        for member in members:
            for peer in member.peers:
                rows = (member.serial_row, member.all_threads, peer)
                if all(row.seconds is not None for row in rows):
                    finished[peer.implementation].append(rows)
        for triples in finished.values():
            workload = Workload(operation, corpus, len(triples))
            one, most, peer = (_summed(column, workload) for column in zip(*triples))
            title = (f"{operation}/{corpus}, {len(triples)} of {len(members)} summed, "
                     f"{peer.implementation}")
            sums.append(Standing(title, workload, one if one.threads == 1 else None, most, [peer]))
    return sums


@dataclass(frozen=True)
class Summary:
    """An operation's ratios over all its workloads."""

    operation: str
    ratios: Sequence[float]
    losses: int

    @property
    def mean(self) -> float:
        return statistics.geometric_mean(self.ratios)

    @property
    def extremes(self) -> str:
        return show_range(self.ratios)


def summaries(all_standings: Sequence[Standing]) -> list[Summary]:
    by_operation = defaultdict(list)
    for standing in all_standings:
        by_operation[standing.workload.operation].append(standing)
    return [Summary(operation, ratios, sum(member.is_loss for member in members))
            for operation, members in by_operation.items()
            if (ratios := [member.ratio for member in members if member.ratio])]


def means_by_peer(all_standings: Sequence[Standing]) -> tuple[list[str], list[list[str]]]:
    """The heading and the rows of a table of each operation's mean ratio to each single peer."""
    names = sorted({peer.implementation for standing in all_standings for peer in standing.peers})
    means = defaultdict[str, dict[str, str]](dict)
    for name in names:
        alone = [replace(each, peers=[peer for peer in each.peers if peer.implementation == name])
                 for each in all_standings]
        for summary in summaries(alone):
            means[summary.operation][name] = f"{show_ratio(summary.mean)} ({len(summary.ratios)})"
    return (["mean ratio (workloads)", *(f"to {name}" for name in names)],
            [[operation, *(cells.get(name, "") for name in names)]
             for operation, cells in means.items()])


def show_range(ratios: Sequence[float]) -> str:
    return " to ".join(dict.fromkeys(map(show_ratio, (min(ratios), max(ratios)))))


def show_time(row: Row | None) -> str:
    return "" if row is None else row.failure or show_seconds(row.seconds)
