"""Times editkit beside its peers, turn by turn in one process, and checks that all agree."""

import argparse
import math
import sys
import time
from pathlib import Path

from chart import draw
from contests import Call, Row, alive
from rows import ROWS
from sweep import SWEEP


def timed(call: Call) -> tuple[float, int]:
    start = time.perf_counter()
    result = call()
    seconds = time.perf_counter() - start
    return seconds, result() if callable(result) else result


def race(calls: dict[str, Call], rounds: int) -> tuple[dict[str, float], dict[str, int]]:
    """Each contender's best time and its checksum. A peer that is far behind stops early."""
    best, sums = dict.fromkeys(calls, math.inf), {}
    for turn in range(rounds):
        fastest_peer = min(seconds for name, seconds in best.items() if name != "editkit")
        for name, call in calls.items():
            if name == "editkit" or turn < 2 or best[name] < 2 * fastest_peer:
                seconds, sums[name] = timed(call)
                best[name] = min(best[name], seconds)
    return best, sums


def show(seconds: float) -> str:
    steps = [(1e9, "ns"), (1e6, "µs"), (1e3, "ms")]
    scale, unit = next((step for step in steps if seconds * step[0] < 999.5), (1, "s"))
    return f"{seconds * scale:.3g} {unit}"


def run(
    rows: dict[str, Row], rounds: int, need: float | None
) -> tuple[dict[str, float], list[str]]:
    """Prints a Markdown table as it goes. Gives each row's lead, and the rows that do not hold."""
    leads, short = {}, []
    print("| row | editkit | fastest peer | its time | lead | target |\n|---|--:|---|--:|--:|--:|")
    for number, (row, (target, contest)) in enumerate(rows.items(), 1):
        if sys.stderr.isatty():
            print(f"{number} of {len(rows)}: {row}\x1b[K", end="\r", file=sys.stderr, flush=True)
        count, calls = contest()
        best, sums = race(calls, rounds)
        alive.clear()
        right = next(iter(sums.values()))  # the first contender is the reference
        peer = min(
            (name for name in best if name != "editkit" and sums[name] == right),
            key=best.__getitem__,
        )
        leads[row], target = best[peer] / best["editkit"], need or target
        verdict = (
            " RESULT DIFFERS" if sums["editkit"] != right else " missed" * (leads[row] < target)
        )
        if verdict:
            short.append(row)
        times = f"{show(best['editkit'] / count)} | {peer} | {show(best[peer] / count)}"
        print(f"| {row} | {times} | {leads[row]:.2f} | {target:g}{verdict} |", flush=True)
    return leads, short


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", help="run the rows whose names start with one of these")
    parser.add_argument("--sweep", action="store_true", help="run the sweep instead of the race")
    parser.add_argument("--rounds", type=int, default=7)
    parser.add_argument(
        "--need", type=float, help="one lead for every row, in place of its own target"
    )
    parser.add_argument("--chart", type=Path, help="draw the leads into this SVG file")
    args = parser.parse_args()
    known = SWEEP if args.sweep else ROWS
    rows = {name: row for name, row in known.items() if name.startswith(tuple(args.rows or [""]))}
    if not rows:
        parser.error("no row starts so; there are: " + " ".join(known))

    leads, short = run(rows, args.rounds, args.need)
    mean = math.exp(sum(map(math.log, leads.values())) / len(leads))
    print(f"\nGeometric mean {mean:.2f}x, least {min(leads.values()):.2f}x.", end=" ")
    print(f"{len(rows) - len(short)} of {len(rows)} rows hold.", *short)
    if args.chart:
        args.chart.write_text(draw(leads))
    return bool(short)


if __name__ == "__main__":
    sys.exit(main())
