#!/usr/bin/env python3
"""Usage: minimize.py FILE [FAULT]

A small minimiser of .mata files that owes nothing to nerode, for trying `nerode-verify external`.
FAULT plants one of FAULTS.
"""

import sys

FAULTS = ("start-closure", "missing-move", "early-stop", "equivalent-states", "no-final")

Moves = dict[tuple[str, str], set[str]]
Table = list[dict[str, int]]


def read(path: str) -> tuple[dict[str, list[str]], Moves]:
    keys: dict[str, list[str]] = {"%Epsilon": []}
    moves: Moves = {}
    with open(path) as lines:
        for words in map(str.split, lines):
            if words and words[0].startswith("%"):
                keys[words[0]] = words[1:]
            elif len(words) == 3:
                label = "" if words[1] in keys["%Epsilon"] else words[1]
                moves.setdefault((words[0], label), set()).add(words[2])
    return keys, moves


def closure(states: set[str], moves: Moves) -> set[str]:
    while more := {to for state in states for to in moves.get((state, ""), ())} - states:
        states = states | more
    return states


def determinize(start: set[str], moves: Moves) -> tuple[list[set[str]], Table]:
    symbols = sorted({label for _, label in moves if label})
    subsets = [start]
    table: Table = []
    for subset in subsets:
        table.append({})
        for symbol in symbols:
            after = closure({to for at in subset for to in moves.get((at, symbol), ())}, moves)
            if not after:
                continue
            if after not in subsets:
                subsets.append(after)
            table[-1][symbol] = subsets.index(after)
    return subsets, table


def without_dead_targets(table: Table, final: list[bool]) -> Table:
    live = {state for state, accepts in enumerate(final) if accepts}
    while more := {at for at, row in enumerate(table) if live & set(row.values())} - live:
        live |= more
    return [{symbol: to for symbol, to in row.items() if to in live} for row in table]


def refine(table: Table, final: list[bool], fault: str) -> list[int]:
    """Moore's algorithm. A block is named by its first state."""
    symbols = sorted({symbol for row in table for symbol in row})
    blocks = [final.index(accepts) for accepts in final]
    missing = 0 if fault == "missing-move" else -1
    for _ in range(1 if fault == "early-stop" else len(table)):
        signatures = [[block] + [blocks[row[on]] if on in row else missing for on in symbols]
                      for block, row in zip(blocks, table)]
        blocks, before = [signatures.index(signature) for signature in signatures], blocks
        if blocks == before:
            break
    if fault == "equivalent-states":
        blocks[-1] = len(blocks) - 1
    return blocks


def main(path: str, fault: str = "") -> None:
    if fault and fault not in FAULTS:
        sys.exit(f"minimize.py: the faults are {', '.join(FAULTS)}")
    keys, moves = read(path)
    if fault == "no-final":
        min(keys["%Final"])
    start = set(keys["%Initial"])
    if fault != "start-closure":
        start = closure(start, moves)
    subsets, table = determinize(start, moves)
    final = [not subset.isdisjoint(keys["%Final"]) for subset in subsets]
    table = without_dead_targets(table, final)
    blocks = refine(table, final, fault)

    kept = [0]
    for state in kept:
        kept += {blocks[to] for to in table[state].values()} - set(kept)
    print("@NFA-explicit\n%Alphabet-auto\n%Initial q0")
    print("%Final", *(f"q{state}" for state in kept if final[state]))
    for state in kept:
        for symbol, to in table[state].items():
            print(f"q{state} {symbol} q{blocks[to]}")


if __name__ == "__main__":
    main(*sys.argv[1:3])
