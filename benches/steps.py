"""Cycles for one step of each long kernel, from what more columns add to a table of one stripe."""

import time
from collections.abc import Callable
from functools import partial

from abi import Costs, ffi
from contests import editkit, loops, one_by_one
from corpora import dna

VECTOR_BYTES = {"avx512": 64, "avx2": 32}
PAIRS, ROUNDS, ADDITIONS = 50, 3000, 500_000


def seconds(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def cycles_per_column(rows: int, widths: tuple[int, int], costs: Costs) -> float:
    """Both widths are so far below the rows that no other kernel is tried first."""
    text = dna(2 * PAIRS * rows)
    pieces = [text[at : at + rows] for at in range(0, len(text), rows)]
    calls: list[Callable[[], object]] = [partial(loops.loop_additions, ADDITIONS)]
    for width in widths:
        # The ends differ, so that nothing is trimmed.
        halves = zip(pieces[::2], pieces[1::2], strict=True)
        pairs = [(a, f"#{b[: width - 2]}#") for a, b in halves]
        calls.append(one_by_one(pairs, costs=costs)[1]["editkit"])
    turns = [[seconds(call) for call in calls] for _ in range(ROUNDS)]
    additions, narrow, wide = (min(turn[at] for turn in turns) for at in range(len(calls)))
    return (wide - narrow) / (PAIRS * (widths[1] - widths[0])) / (additions / ADDITIONS)


def main() -> None:
    cpu = ffi.string(editkit().cpu()).decode()
    if cpu not in VECTOR_BYTES:
        raise SystemExit(f"The stripes of {cpu} are too low for this method.")
    bits, lanes = 16 * VECTOR_BYTES[cpu], 3 * VECTOR_BYTES[cpu]
    print("| kernel | cells in a step | cycles |\n|---|--:|--:|")
    for name, rows, widths, costs in [
        ("unit costs", bits, (130, bits - 200), (1, 1, 1, 1)),
        ("other costs", lanes, (8, lanes * 2 // 3), (2, 3, 4, 1)),
    ]:
        print(f"| {name} | {rows:,} | {cycles_per_column(rows, widths, costs):.1f} |")


if __name__ == "__main__":
    main()
