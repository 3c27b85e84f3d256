"""Searches with no peer in the race: lists under a span, and IUPAC codes against plain letters."""

import sys
from collections.abc import Callable
from functools import partial
from statistics import median
from typing import Any

from abi import BYTES, DAMERAU, NO_MAX, OSA, Editkit, check, ffi, pack
from corpora import dna, edited, near_keys, sample, typos, words
from scale import seconds

PREFIX, SUFFIX, INSIDE = 1, 2, 3
TO_CYRILLIC = str.maketrans("abcdefghijklmnopqrstuvwxyz", "абцдефгхийклмнопярстувшжыз")
TYPED = {"4 letters": 4, "6 letters": 6, "8 letters": 8, "whole typo": 99}

kit = Editkit()


def completing(items: list[str], span: int, to_script: dict[int, int], **settings: Any) -> str:
    """Microseconds for the ten best items: the mean over real typos, cut to each length."""
    config, out = kit.config(**settings), ffi.new("editkit_matches **")
    check(kit.config_set_span(config, span))
    listed = kit.list(config, [item.translate(to_script) for item in items])
    nearest, free = kit.nearest, kit.matches_free

    def run(queries: list[bytes]) -> None:
        for query in queries:
            check(nearest(config, listed, query, len(query), 10, NO_MAX, out))
            free(out[0])

    cells = [f"{seconds(partial(run, [b'a'])) * 1e3:.0f} ms"]
    whole = [typo.translate(to_script) for typo, _ in sample(typos(), 200)]
    for length in TYPED.values():
        queries = [(typo[-length:] if span == SUFFIX else typo[:length]).encode() for typo in whole]
        best = min(seconds(partial(run, queries)) for _ in range(3))
        cells.append(f"{best / len(queries) * 1e6:.0f} µs")
    return " | ".join(cells)


def spans() -> None:
    rows: dict[str, Callable[[], str]] = {
        "prefix": partial(completing, words(), PREFIX, {}),
        "prefix, Cyrillic": partial(completing, words(), PREFIX, TO_CYRILLIC),
        "prefix, unsorted list": partial(completing, sample(words(), len(words())), PREFIX, {}),
        "prefix, OSA": partial(completing, words(), PREFIX, {}, metric=OSA),
        "prefix, Damerau": partial(completing, words(), PREFIX, {}, metric=DAMERAU),
        "prefix, keyboard costs": partial(
            completing, words(), PREFIX, {}, costs=(2, 2, 2, 2), substitutions=near_keys()
        ),
        "suffix": partial(completing, words(), SUFFIX, {}),
        "inside": partial(completing, words(), INSIDE, {}),
        "inside, OSA": partial(completing, words(), INSIDE, {}, metric=OSA),
    }
    print(f"| ten best of {len(words()):,} words | first call | " + " | ".join(TYPED) + " |")
    print("|---|--:|" + "--:|" * len(TYPED))
    for name, row in rows.items():
        print(f"| {name} | {row()} |", flush=True)


def calls_on(config: Any, code: Callable[[str], str]) -> dict[str, Callable[[], object]]:
    """`code` rewrites each pattern, and the first text of each pair."""
    genome = dna(1_000_000)
    reads = [genome[at : at + 150] for at in range(0, 300_000, 150)]
    primers = [code(read[50:74]) for read in sample(reads, 96)]
    patterns, short = kit.list(config, primers), kit.list(config, [read[50:74] for read in reads])
    text, (data, offsets) = genome.encode(), pack(reads)
    cells, sites = ffi.new("uint64_t[]", 96 * len(reads)), ffi.new("editkit_sites **")

    def pairs(length: int, count: int) -> list[tuple[bytes, int, bytes, int]]:
        texts = [genome[at * length : (at + 1) * length] for at in range(count)]
        return [(code(a).encode(), len(a), b.encode(), len(b)) for a, b in edited(texts, 0.1)]

    def find_many() -> None:
        arguments = (data, len(data), offsets, 8, len(reads), 3, 0, sites, ffi.NULL)
        check(kit.find_many(config, patterns, *arguments))
        kit.sites_free(sites[0])

    calls: dict[str, Callable[[], object]] = {
        "find": lambda: [
            kit.results("hits", kit.find, config, primer.encode(), 24, text, len(text), 3, 0)
            for primer in primers[:10]
        ],
        "find_many": find_many,
        "matrix": lambda: kit.matrix(config, patterns, short, NO_MAX, cells, 8, len(cells)),
        "join": lambda: kit.results("matches", kit.join, config, short, patterns, 1, 3),
    }
    for length, count in [(150, 2000), (1000, 200), (10_000, 5)]:
        some = pairs(length, count)
        calls[f"distance, {length:,} letters"] = partial(
            lambda some: [kit.distance(config, *pair, NO_MAX) for pair in some], some
        )
    return calls


def with_codes(text: str) -> str:
    """Every twelfth base becomes a code that holds it."""
    letters = list(text)
    letters[5::12] = "".join(letters[5::12]).translate(str.maketrans("ACGT", "RYNW"))
    return "".join(letters)


def codes() -> None:
    plain, iupac = kit.config(encoding=BYTES), kit.config(encoding=BYTES)
    check(kit.config_set_iupac_costs(iupac))
    columns = [calls_on(plain, str), calls_on(iupac, str), calls_on(iupac, with_codes)]
    print("| time under IUPAC costs, against none | plain letters | a code in 12 |\n|---|--:|--:|")
    for name in columns[0]:
        rounds = [[seconds(calls[name]) for calls in columns] for _ in range(15)]
        ratios = (median(times[column] / times[0] for times in rounds) for column in (1, 2))
        print(f"| {name} | " + " | ".join(f"{ratio:.2f}" for ratio in ratios) + " |", flush=True)


if __name__ == "__main__":
    for part in sys.argv[1:] or ["spans", "codes"]:
        {"spans": spans, "codes": codes}[part]()
