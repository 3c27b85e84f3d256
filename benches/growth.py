"""Time and peak memory of single calls at one size and at ten times that size. Linux only."""

from collections.abc import Callable
from functools import partial

from abi import DAMERAU, NO_MAX, OSA, Editkit, check, ffi
from corpora import dna, edited
from scale import memory, reset_memory, seconds

Job = Callable[[bytes, bytes], object]


def texts(length: int, share: float | None) -> tuple[bytes, bytes]:
    """DNA with that share of edits, or two unrelated texts."""
    text = dna(2 * length)
    a, b = (text[:length], text[length:]) if share is None else edited([text[:length]], share)[0]
    return a.encode(), b.encode()


def measure(job: Job, a: bytes, b: bytes) -> tuple[float, float]:
    before = reset_memory()
    elapsed = min(seconds(partial(job, a, b)) for _ in range(2))
    return elapsed, max(0, memory("VmHWM") - before) / 2**20


def main() -> None:
    kit = Editkit()
    weighted, osa = kit.config(costs=(2, 3, 4, 1)), kit.config(OSA)
    damerau = kit.config(DAMERAU, (2, 3, 4, 3))

    def distance(config: object, limit: int = NO_MAX) -> Job:
        return lambda a, b: check(kit.status_of(kit.distance(config, a, len(a), b, len(b), limit)))

    def script(config: object) -> Job:
        return lambda a, b: kit.results("script", kit.align, config, a, len(a), b, len(b), NO_MAX)

    def find(a: bytes, b: bytes) -> object:
        return kit.results("hits", kit.find, ffi.NULL, a, 100, b, len(b), 10, 0)

    def substring(a: bytes, b: bytes) -> None:
        check(kit.common_substring(ffi.NULL, a, len(a), b, len(b), ffi.new("editkit_edit *")))

    # The name, the job, the larger length, the share of edits, and the algorithm's growth.
    jobs: list[tuple[str, Job, int, float | None, str]] = [
        ("distance, unrelated", distance(ffi.NULL), 300_000, None, "100"),
        ("distance, 1% apart", distance(ffi.NULL), 1_000_000, 0.01, "100"),
        ("distance, max 200", distance(ffi.NULL, 200), 1_000_000, 0.0001, "10"),
        ("distance, costs (2,3,4), unrelated", distance(weighted), 100_000, None, "100"),
        ("script, 5% apart", script(ffi.NULL), 1_000_000, 0.05, "100"),
        ("script, unrelated", script(ffi.NULL), 110_000, None, "100"),
        ("script, costs (2,3,4), unrelated", script(weighted), 40_000, None, "100"),
        ("script, OSA, unrelated", script(osa), 40_000, None, "100"),
        ("script, Damerau (2,3,4,3), unrelated", script(damerau), 20_000, None, "100"),
        ("find, 100 symbols, max 10", find, 5_000_000, 0.05, "10"),
        ("common substring", substring, 1_000_000, None, "10 to 12"),
    ]
    print("| call | length | time | growth | expected | peak memory | at a tenth |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for name, job, length, share, expected in jobs:
        (small, small_peak), (large, peak) = (
            measure(job, *texts(size, share)) for size in (length // 10, length)
        )
        figures = f"{large * 1e3:.3g} ms" if large < 1 else f"{large:.2f} s"
        print(
            f"| {name} | {length:,} | {figures} | {large / small:.0f} | {expected} |"
            f" {peak:.1f} MiB | {small_peak:.1f} MiB |",
            flush=True,
        )


if __name__ == "__main__":
    main()
