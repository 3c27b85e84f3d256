"""The best match of 100,000 names among 1,000,000, on two threads, and how soon that is cancelled.

    many_names.py [firms | people] [QUERIES ITEMS]

Half of the queries are mistyped copies of items, and half are like no item, which is the harder
case. Linux only.
"""

import argparse
import sys
import time
from itertools import accumulate, pairwise

from abi import NAME_RULES, NAMES, Editkit, Failed, check, ffi
from corpora import edited, rng, sample, words
from scale import many_names, memory, reset_memory

MOST_SECONDS, MOST_BYTES = 60, 2**30
GIVEN_NAMES = 5000
CANCELLED = 6


def many_people(count: int) -> list[str]:
    """Words as given names and surnames, the nth of them as common as 1 / (n + 20)."""
    random, known = rng(), sample(words(), len(words()))
    shares = list(accumulate(1 / (rank + 20) for rank in range(len(known))))
    given = random.choices(known[-GIVEN_NAMES:], cum_weights=shares[:GIVEN_NAMES], k=count + 1)
    surnames = random.choices(known, cum_weights=shares, k=count)
    middles = (random.choice(["", "", f"{name[0]}. ", f"{name} "]) for name in given[1:])
    return [f"{a} {b}{c}" for a, b, c in zip(given, middles, surnames, strict=False)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=["firms", "people"], nargs="?", default="firms")
    parser.add_argument("queries", type=int, nargs="?", default=100_000)
    parser.add_argument("items", type=int, nargs="?", default=1_000_000)
    args, kit = parser.parse_args(), Editkit()
    rows = (many_names if args.kind == "firms" else many_people)(args.items + args.queries // 2)
    rows, asked = rows[: args.items], rows[args.items :]
    asked += [copy for _, copy in edited(sample(rows, args.queries - len(asked)), 0.1)]

    reports: list[float] = []
    deadline = float("inf")

    def report(_user: object, _done: int, _total: int) -> bool:
        reports.append(time.perf_counter())
        return reports[-1] > deadline

    config = kit.config(rules=NAME_RULES, threads=2)
    callback = ffi.callback("editkit_progress_fn", report)
    check(kit.config_set_scorer(config, NAMES))
    check(kit.config_set_counting_items(config, 1))
    empty, start = reset_memory(), time.perf_counter()
    items, queries = kit.list(config, rows), kit.list(config, asked)
    # Python's packed copies of the texts must not count towards the peak.
    reset_memory()
    check(kit.config_set_progress(config, callback, ffi.NULL))
    matches, _owner = kit.results("matches", kit.join_similar, config, items, queries, 1, 0.0)
    seconds, peak = time.perf_counter() - start, memory("VmHWM") - empty
    silence = max((later - earlier for earlier, later in pairwise(reports)), default=0)
    print(
        f"{len(matches):,} {args.kind} among {len(rows):,}: {seconds:.2f} s,"
        f" peak {peak / 2**20:.0f} MiB with the lists, at most {silence:.2f} s between reports"
    )

    deadline = time.perf_counter() + seconds / 20
    try:
        kit.results("matches", kit.join_similar, config, items, queries, 1, 0.0)
    except Failed as failure:
        if failure.args != (CANCELLED,):
            raise
        print(f"cancelled {time.perf_counter() - deadline:.2f} s after its deadline")
    return seconds > MOST_SECONDS or peak > MOST_BYTES


if __name__ == "__main__":
    sys.exit(main())
