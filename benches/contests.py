"""Each kind of job, as {contender: call}. A call does the work and returns a checksum of the
result, or a function that computes one after the clock has stopped."""

import ctypes
import os
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np
import rapidfuzz
import sassy
import stringzilla
import stringzillas

from abi import (
    DAMERAU,
    K_ALL,
    K_BEST_TIES,
    LEVENSHTEIN,
    NO_MAX,
    OSA,
    UTF8,
    Costs,
    Editkit,
    Substitutions,
    check,
    ffi,
    pack,
)
from corpora import Pairs

CACHE = Path(os.environ["RACE_CACHE"])
UNIT = (1, 1, 1, 1)

Call = Callable[[], int | Callable[[], int]]
# How many things one call does, and each contender's call.
Contest = tuple[int, dict[str, Call]]
# The lead that editkit should have over the fastest peer, and the contest.
Row = tuple[float, Callable[[], Contest]]

ffi.cdef("""
typedef struct { const char *data; const uint64_t *offsets; uint64_t pairs, max;
  uint32_t metric, insert, remove, substitute, transpose, script, decode;
  const uint32_t *substitutions; uintptr_t library; editkit_config *config; } Job;
uint64_t loop_rapidfuzz(Job *); uint64_t loop_rapidfuzz_hinted(Job *);
uint64_t loop_edlib(Job *); uint64_t loop_wfa2(Job *); uint64_t loop_textbook(Job *);
void matrix_rapidfuzz(Job *, Job *, size_t, void *);
uint64_t loop_additions(uint64_t); uint64_t loop_editkit(Job *);
uint64_t loop_editkit_nearest(Job *, uintptr_t, editkit_config *, editkit_list *, size_t);
void *build(const char *, size_t, size_t);
uint64_t look_up(void *, const char *, size_t, size_t, bool);
""")
loops = ffi.dlopen(str(CACHE / "loops.so"))
symspell = ffi.dlopen(str(CACHE / "symspell/target/release/libsymspell_loop.so"))
editkit = cache(Editkit)
alive: list[object] = []  # buffers that a Job points into


def handle() -> int:
    return ctypes.CDLL(editkit().path)._handle


def make_job(
    pairs: Pairs,
    metric: int = LEVENSHTEIN,
    costs: Costs = UNIT,
    max: int = NO_MAX,
    script: bool = False,
    substitutions: Substitutions | None = None,
) -> Any:
    data, offsets = pack([text for pair in pairs for text in pair])
    table = ffi.NULL
    if substitutions:
        cells = [(chr(x), chr(y)) for x in range(256) for y in range(256)]
        table = ffi.new(
            "uint32_t[]", [0 if x == y else substitutions.get((x, y), costs[2]) for x, y in cells]
        )
    alive.append((data, offsets, table))
    fields = [
        ffi.from_buffer(data),
        offsets,
        len(pairs),
        max,
        metric,
        *costs,
        script,
        not data.isascii(),
        table,
    ]
    return ffi.new("Job *", fields)


def one_by_one(
    pairs: Pairs,
    metric: int = LEVENSHTEIN,
    costs: Costs = UNIT,
    max: int = NO_MAX,
    script: bool = False,
    substitutions: Substitutions | None = None,
    alike: bool = False,
    encoding: int = UTF8,
) -> Contest:
    """One call per pair. Peers get ASCII as plain bytes; editkit gets it as UTF-8 and checks it.
    alike: long texts with few edits, which is what WFA2 and RapidFuzz's hint are made for."""
    job = make_job(pairs, metric, costs, max, script, substitutions)
    peers = ["rapidfuzz_hinted", "wfa2"] if alike else ["rapidfuzz", "rapidfuzz_hinted"]
    if substitutions or (metric in (OSA, DAMERAU) and costs != UNIT):
        peers = ["textbook"]
    elif metric == LEVENSHTEIN and costs == UNIT and not job.decode:
        peers.append("edlib")
    config = editkit().config(metric, costs, encoding, substitutions=substitutions)
    alive.append(config)
    job.library, job.config = handle(), config
    loop = {name: getattr(loops, "loop_" + name) for name in [*peers, "editkit"]}
    return len(pairs), {name: partial(call, job) for name, call in loop.items()}


def matrix(a: list[str], b: list[str], costs: Costs = UNIT, threads: int = 1) -> Contest:
    """All against all, from lists that each contender has prepared in its own form."""
    cells, wide = np.zeros((len(a), len(b)), np.uint16), np.zeros((len(a), len(b)), np.uint64)
    matcher = rapidfuzz.process.Matcher(
        b, rapidfuzz.distance.Levenshtein.distance, scorer_kwargs={"weights": costs[:3]}
    )
    scope = stringzillas.DeviceScope(cpu_cores=threads)
    is_ascii = "".join(a + b).isascii()
    kind = stringzillas.LevenshteinDistances if is_ascii else stringzillas.LevenshteinDistancesUTF8
    engine, strs = kind(0, costs[2], costs[0], costs[0]), (stringzilla.Strs(a), stringzilla.Strs(b))
    config = cache(lambda: editkit().config(costs=costs, threads=threads))
    lists = cache(lambda: (editkit().list(config(), a), editkit().list(config(), b)))

    def summed(array: Any) -> Callable[[], int]:
        def checksum() -> int:
            total = int(array.sum(dtype=np.uint64))
            array.fill(0)
            return total

        return checksum

    def ours() -> Callable[[], int]:
        check(editkit().matrix(config(), *lists(), NO_MAX, ffi.from_buffer(cells), 2, cells.size))
        return summed(cells)

    calls: dict[str, Call] = {
        "rapidfuzz": lambda: summed(matcher.all(a, dtype=np.uint16, workers=threads, out=cells)),
        "stringzilla": lambda: summed(engine(*strs, device=scope, out=wide)),
        "editkit": ours,
    }
    if is_ascii and costs == UNIT and threads == 1:
        jobs, longest = (
            [make_job([(text, "") for text in texts]) for texts in (a, b)],
            max(map(len, b)),
        )
        calls["rapidfuzz_c++"] = lambda: (
            loops.matrix_rapidfuzz(*jobs, longest, ffi.from_buffer(cells)) or summed(cells)
        )
    return cells.size, calls


def spell(
    dictionary: list[str], queries: list[str], max: int, best: bool, build: bool = False
) -> Contest:
    """Words within max (OSA) of each query, one call per query; with build, set-up is timed too."""
    job = make_job([(query, "") for query in queries], max=max)
    listed, asked = "\n".join(dictionary).encode(), "\n".join(queries).encode()
    data, offsets = pack(dictionary)
    config, library = cache(lambda: editkit().config(OSA)), cache(handle)

    def once(make: Callable[[], Any]) -> Callable[[], Any]:
        return make if build else cache(make)

    index = once(lambda: symspell.build(listed, len(listed), max))
    matcher = once(lambda: rapidfuzz.process.Matcher(dictionary, rapidfuzz.distance.OSA.distance))

    @once
    def items() -> Any:
        out = ffi.new("editkit_list **")
        check(
            editkit().list_from_offsets(
                config(), data, len(data), offsets, 8, len(dictionary), out, ffi.NULL
            )
        )
        return ffi.gc(out[0], editkit().list_free)

    def scan() -> int:
        scores = (matcher().best if best else matcher().within)(queries, score_cutoff=max).scores
        return int(scores.sum()) + len(scores)

    return len(queries), {
        "rapidfuzz": scan,
        "symspell": lambda: symspell.look_up(index(), asked, len(asked), max, best),
        "editkit": lambda: loops.loop_editkit_nearest(
            job, library(), config(), items(), K_BEST_TIES if best else K_ALL
        ),
    }


def top_k(items: list[str], queries: list[str], k: int) -> Contest:
    matcher = rapidfuzz.process.Matcher(items, rapidfuzz.distance.Levenshtein.distance)
    lists = cache(lambda: (editkit().list(ffi.NULL, items), editkit().list(ffi.NULL, queries)))

    def ours() -> Callable[[], int]:
        found = editkit().results("matches", editkit().join, ffi.NULL, *lists(), k, NO_MAX)
        return lambda: sum(match.distance for match in found[0])

    return len(queries), {
        "rapidfuzz": lambda: int(matcher.topk(queries, k).scores.sum()),
        "editkit": ours,
    }


def duplicates(items: list[str], similarity: float) -> Contest:
    """Every pair in one list that is at least that similar, set-up included."""

    def theirs() -> int:
        matcher = rapidfuzz.process.Matcher(
            items, rapidfuzz.distance.Levenshtein.normalized_similarity
        )
        return len(matcher.within(score_cutoff=similarity, exclude_self=True).indices)

    def ours() -> int:
        kit = editkit()
        return len(
            kit.results(
                "matches",
                kit.join_similar,
                ffi.NULL,
                kit.list(ffi.NULL, items),
                ffi.NULL,
                K_ALL,
                similarity,
            )[0]
        )

    return len(items), {"rapidfuzz": theirs, "editkit": ours}


def find(needles: list[str], haystack: str, max: int, alphabet: str) -> Contest:
    """Every end position in the text at which a pattern matches within max."""
    text, patterns = haystack.encode(), [needle.encode() for needle in needles]
    searcher = sassy.Searcher(alphabet, rc=False)

    def ours() -> Callable[[], int]:
        kit = editkit()
        found = [
            kit.results("hits", kit.find, ffi.NULL, p, len(p), text, len(text), max, 2)
            for p in patterns
        ]
        return lambda: sum(hit.end + hit.distance for hits, _ in found for hit in hits)

    def theirs() -> Callable[[], int]:
        found = [searcher.search_all(pattern, text, max) for pattern in patterns]
        return lambda: sum(hit.text_end + hit.cost for hits in found for hit in hits)

    return len(patterns), {"sassy": theirs, "editkit": ours}
