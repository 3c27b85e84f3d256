"""How lists scale: the gain from a second thread, the size of the index, and large self-joins.

    scale.py threads | index | join ROWS

Each figure of memory is read from a process that did nothing else. Linux only.
"""

import argparse
import ctypes
import re
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from abi import K_ALL, NO_MAX, OSA, Editkit, check, ffi
from corpora import edited, names, rng, sample, typos, words

SIMILARITY = 0.85
# The share of the generated names that are a misspelt copy of another.
COPIES = 0.1


def memory(field: str) -> int:
    """A line of /proc/self/status, in bytes."""
    return 1024 * int(re.findall(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[0])


def reset_memory() -> int:
    """Returns free memory to the system, makes the peak start again, and gives what is in use."""
    ctypes.CDLL(None).malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")
    return memory("VmRSS")


def seconds(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def many_names(count: int) -> list[str]:
    """Real company names with the first word replaced, and misspelt copies of some."""
    random, found = rng(), dict[str, None]()
    heads = [name.partition(" ")[0] for name in names()]
    tails = ["".join(name.partition(" ")[1:]) for name in names()]
    while len(found) < count * (1 - COPIES):
        first, second = random.choices(heads, k=2)
        found[first[:5] + second[-4:] + random.choice(tails)] = None
    copies = edited(random.sample(list(found), count - len(found)), 0.05)
    rows = [*found, *(copy for _, copy in copies)]
    random.shuffle(rows)
    return rows


def threads(kit: Editkit) -> None:
    a, b = kit.list(ffi.NULL, sample(names(), 6000)), kit.list(ffi.NULL, names())
    rows, count = kit.list(ffi.NULL, many_names(100_000)), 6000 * len(names())
    cells = ffi.new("uint8_t[]", count)
    jobs: dict[str, Callable[[object], object]] = {
        f"matrix, 6,000 x {len(names()):,} names": lambda config: check(
            kit.matrix(config, a, b, NO_MAX, cells, 1, count)
        ),
        "self-join, 100,000 names": lambda config: kit.results(
            "matches", kit.join_similar, config, rows, ffi.NULL, K_ALL, SIMILARITY
        ),
    }
    for name, job in jobs.items():
        rounds = [[seconds(partial(job, kit.config(threads=n))) for n in (1, 2)] for _ in range(4)]
        one, two = map(min, zip(*rounds, strict=True))
        print(f"{name}: {one:.3f} s on one thread, {two:.3f} s on two, {one / two:.2f}x")


def index(kit: Editkit) -> None:
    config, queries = kit.config(OSA), [typo.encode() for typo, _ in typos()]
    count, empty = len(words()), reset_memory()
    items = kit.list(config, words())
    listed = reset_memory()
    for limit in (0, 1, 2, 3):
        for query in queries[:: 1 + limit]:
            kit.results("matches", kit.nearest, config, items, query, len(query), K_ALL, limit)
    print(
        f"{count:,} words: the list takes {(listed - empty) / count:.0f} bytes a word,"
        f" and its index {(reset_memory() - listed) / count:.0f}"
    )


def join(kit: Editkit, count: int) -> None:
    rows = many_names(count)
    empty = reset_memory()
    items = kit.list(ffi.NULL, rows)
    # Python's copies of the texts must not count towards the peak.
    reset_memory()
    start = time.perf_counter()
    matches, _owner = kit.results(
        "matches", kit.join_similar, ffi.NULL, items, ffi.NULL, K_ALL, SIMILARITY
    )
    elapsed, peak = time.perf_counter() - start, memory("VmHWM") - empty
    print(
        f"self-join of {count:,} names at {SIMILARITY}: {elapsed:.2f} s, {len(matches):,} matches,"
        f" peak {peak / 2**20:.0f} MiB with the list"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("figure", choices=["threads", "index", "join"])
    parser.add_argument("rows", type=int, nargs="?", default=100_000)
    args, kit = parser.parse_args(), Editkit()
    if args.figure == "join":
        join(kit, args.rows)
    else:
        (threads if args.figure == "threads" else index)(kit)


if __name__ == "__main__":
    main()
