"""Times editkit beside its peers, turn by turn in one process, and checks that all agree."""

import argparse
import math
import sys
import time
from bisect import insort
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from chart import draw
from contests import Call, Row, alive
from rows import ROWS
from sweep import SWEEP

# A peer that takes so many seconds has two turns, since the first may hold its set-up.
LONGEST_REPEATED = 3


def timed(call: Call) -> tuple[float, int]:
    start = time.perf_counter()
    result = call()
    seconds = time.perf_counter() - start
    return seconds, result() if callable(result) else result


def race(calls: dict[str, Call], rounds: int) -> tuple[dict[str, float], dict[str, int]]:
    """Each contender's best time and its checksum. A slow peer stops early."""
    best, sums = dict.fromkeys(calls, math.inf), {}
    for turn in range(rounds):
        fastest_peer = min(seconds for name, seconds in best.items() if name != "editkit")
        for name, call in calls.items():
            is_close = best[name] < min(LONGEST_REPEATED, 2 * fastest_peer)
            if name == "editkit" or turn < 2 or is_close:
                seconds, sums[name] = timed(call)
                best[name] = min(best[name], seconds)
    return best, sums


def show(seconds: float) -> str:
    steps = [(1e9, "ns"), (1e6, "µs"), (1e3, "ms")]
    scale, unit = next((step for step in steps if seconds * step[0] < 999.5), (1, "s"))
    return f"{seconds * scale:.3g} {unit}"


class Result(NamedTuple):
    lead: float
    ours: float
    peer: str
    theirs: float
    agrees: bool


def measure(row: Row, rounds: int) -> Result:
    """editkit against the fastest peer that is right."""
    count, calls = row[1]()
    best, sums = race(calls, rounds)
    alive.clear()
    right = next(iter(sums.values()))  # the first contender is the reference
    peers = (name for name in best if name != "editkit" and sums[name] == right)
    peer = min(peers, key=best.__getitem__)
    ours, theirs = best["editkit"] / count, best[peer] / count
    return Result(theirs / ours, ours, peer, theirs, sums["editkit"] == right)


def run(
    rows: dict[str, Row], runs: int, rounds: int, need: float | None
) -> tuple[dict[str, float], list[str]]:
    """Prints a Markdown table during the last run, with each row's median run. Gives each row's
    lead, and the rows that do not hold."""
    results: dict[str, list[Result]] = {name: [] for name in rows}
    leads, short = {}, []
    print("| row | editkit | fastest peer | its time | lead | target |" + " range |" * (runs > 1))
    print("|---|--:|---|--:|--:|--:|" + "--:|" * (runs > 1))
    for number, name in enumerate(list(rows) * runs, 1):
        if sys.stderr.isatty():
            progress = f"{number} of {runs * len(rows)}: {name}\x1b[K"
            print(progress, end="\r", file=sys.stderr, flush=True)
        found = results[name]
        insort(found, measure(rows[name], rounds))
        if len(found) < runs:
            continue
        (leads[name], ours, peer, theirs, _), target = found[(runs - 1) // 2], need or rows[name][0]
        agrees = all(result.agrees for result in found)
        verdict = " missed" * (leads[name] < target) if agrees else " RESULT DIFFERS"
        if verdict:
            short.append(name)
        times = f"{show(ours)} | {peer} | {show(theirs)} | {leads[name]:.2f}"
        spread = f" {found[0].lead:.2f}-{found[-1].lead:.2f} |" * (runs > 1)
        print(f"| {name} | {times} | {target:g}{verdict} |{spread}", flush=True)
    return leads, short


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", help="run the rows whose names start with one of these")
    parser.add_argument("--sweep", action="store_true", help="run the sweep instead of the race")
    parser.add_argument("--jobs", action="store_true", help="race the Python package instead")
    parser.add_argument("--rounds", type=int, default=7, help="keep the best of so many turns")
    parser.add_argument("--runs", type=int, default=1, help="show the median of so many races")
    parser.add_argument(
        "--need", type=float, help="one lead for every row, in place of its own target"
    )
    parser.add_argument("--chart", type=Path, help="draw the leads into this SVG file")
    args = parser.parse_args()
    # Only the jobs need the Python package.
    known = import_module("jobs").JOBS if args.jobs else SWEEP if args.sweep else ROWS
    rows = {name: row for name, row in known.items() if name.startswith(tuple(args.rows or [""]))}
    if min(args.runs, args.rounds) < 1:
        parser.error("--runs and --rounds must be at least 1")
    if not rows:
        parser.error("no row starts so; there are: " + " ".join(known))

    leads, short = run(rows, args.runs, args.rounds, args.need)
    mean = math.exp(sum(map(math.log, leads.values())) / len(leads))
    print(f"\nGeometric mean {mean:.2f}x, least {min(leads.values()):.2f}x.", end=" ")
    print(f"{len(rows) - len(short)} of {len(rows)} rows hold.", *short)
    if args.chart:
        args.chart.write_text(draw(leads))
    return bool(short)


if __name__ == "__main__":
    sys.exit(main())
