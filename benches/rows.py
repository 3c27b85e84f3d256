"""The rows of the race: name -> (the lead editkit must have over the fastest peer, the contest)."""

from abi import DAMERAU, INDEL, OSA
from contests import Contest, Row, duplicates, find, matrix, one_by_one, spell, top_k
from corpora import (
    Pairs,
    chinese,
    dna,
    edited,
    licences,
    lines,
    names,
    near_keys,
    neighbours,
    prose,
    rng,
    sample,
    typos,
    words,
)

GIT = (1, 3, 2, 0)


def strangers(texts: list[str], count: int) -> Pairs:
    return neighbours(sample(texts, count))


def misspelt(count: int) -> list[str]:
    return [typo for typo, _ in sample(typos(), count)]


def pages() -> Pairs:
    return edited(prose(1000, 200), 0.05)


def needles(text: str, length: int, count: int) -> list[str]:
    starts = rng().sample(range(len(text) - length), count)
    return [copy for _, copy in edited([text[at : at + length] for at in starts], 0.08)]


def search(text: str, length: int, max: int, alphabet: str) -> Contest:
    return find(needles(text, length, 10), text, max, alphabet)


ROWS: dict[str, Row] = {
    "pair/typos": (1.5, lambda: one_by_one(sample(typos(), 30000))),
    "pair/words-max2": (1.2, lambda: one_by_one(sample(neighbours(words()), 50000), max=2)),
    "pair/names": (1.5, lambda: one_by_one(strangers(names(), 15000))),
    "pair/lines": (1.5, lambda: one_by_one(strangers(lines(), 10000))),
    "pair/chinese": (2, lambda: one_by_one(strangers(chinese(), 10000))),
    "pair/1k-edited": (1.5, lambda: one_by_one(pages(), alike=True)),
    "pair/1k-unrelated": (2, lambda: one_by_one(neighbours(prose(1000, 100)))),
    "pair/10k-unrelated": (4, lambda: one_by_one(neighbours(prose(10000, 5)))),
    "pair/licences": (3, lambda: one_by_one(licences())),
    "pair/dna-100k-1%": (1.2, lambda: one_by_one(edited([dna(100_000)], 0.01), alike=True)),
    "pair/dna-100k-10%": (4, lambda: one_by_one(edited([dna(100_000)], 0.10), alike=True)),
    "pair/dna-1m-1%": (1.2, lambda: one_by_one(edited([dna(1_000_000)], 0.01), alike=True)),
    "pair/osa-typos": (1.5, lambda: one_by_one(sample(typos(), 30000), OSA)),
    "pair/osa-10k": (4, lambda: one_by_one(neighbours(prose(10000, 5)), OSA)),
    "pair/damerau-names": (2, lambda: one_by_one(strangers(names(), 5000), DAMERAU)),
    "pair/damerau-1k": (4, lambda: one_by_one(neighbours(prose(1000, 20)), DAMERAU)),
    "pair/indel-lines": (1.3, lambda: one_by_one(strangers(lines(), 10000), INDEL)),
    "pair/indel-10k": (3, lambda: one_by_one(neighbours(prose(10000, 5)), INDEL)),
    "weighted/1-3-2-lines": (15, lambda: one_by_one(strangers(lines(), 3000), costs=(1, 3, 2, 1))),
    "weighted/2-3-4-names": (4, lambda: one_by_one(strangers(names(), 10000), costs=(2, 3, 4, 1))),
    "weighted/2-3-4-1k": (20, lambda: one_by_one(neighbours(prose(1000, 20)), costs=(2, 3, 4, 1))),
    "weighted/2-2-3-1k-edited": (2, lambda: one_by_one(pages(), costs=(2, 2, 3, 1), alike=True)),
    "weighted/70-90-110-1k": (
        10,
        lambda: one_by_one(neighbours(prose(1000, 20)), costs=(70, 90, 110, 1)),
    ),
    "weighted/git-lines": (8, lambda: one_by_one(strangers(lines(), 3000), OSA, GIT)),
    "symbols/keyboard-lines": (
        3,
        lambda: one_by_one(strangers(lines(), 3000), costs=(2, 2, 3, 1), substitutions=near_keys()),
    ),
    "symbols/keyboard-1k": (
        6,
        lambda: one_by_one(
            neighbours(prose(1000, 20)), costs=(2, 2, 3, 1), substitutions=near_keys()
        ),
    ),
    "script/typos": (1.2, lambda: one_by_one(sample(typos(), 30000), script=True)),
    "script/1k-edited": (1.5, lambda: one_by_one(pages(), script=True, alike=True)),
    "script/licences": (3, lambda: one_by_one(licences(), script=True)),
    "script/dna-100k-10%": (
        4,
        lambda: one_by_one(edited([dna(100_000)], 0.10), script=True, alike=True),
    ),
    "script/2-3-4-1k": (
        10,
        lambda: one_by_one(neighbours(prose(1000, 20)), costs=(2, 3, 4, 1), script=True),
    ),
    "find/dna-24-max3": (1.2, lambda: search(dna(5_000_000), 24, 3, "dna")),
    "find/prose-40-max4": (1.2, lambda: search(" ".join(lines()).lower(), 40, 4, "ascii")),
    "matrix/words": (2, lambda: matrix(misspelt(1000), sample(words(), 10000))),
    "matrix/names": (2, lambda: matrix(sample(names(), 500), names()[::4])),
    "matrix/lines": (2, lambda: matrix(sample(lines(), 300), lines()[::5])),
    "matrix/chinese": (2, lambda: matrix(sample(chinese(), 300), chinese()[::5])),
    "matrix/2-2-3-names": (
        2,
        lambda: matrix(sample(names(), 100), names()[::8], costs=(2, 2, 3, 1)),
    ),
    "matrix/names-2-threads": (2, lambda: matrix(sample(names(), 1000), names()[::4], threads=2)),
    "nearest/all-max2": (2, lambda: spell(words(), misspelt(1000), 2, best=False)),
    "nearest/best-max2": (1.5, lambda: spell(words(), misspelt(1000), 2, best=True)),
    "nearest/cold-100-queries": (
        2,
        lambda: spell(words(), misspelt(100), 2, best=True, build=True),
    ),
    "nearest/top5-names": (
        3,
        lambda: top_k(names(), [copy for _, copy in edited(sample(names(), 500), 0.1)], 5),
    ),
    "nearest/duplicate-names": (10, lambda: duplicates(names(), 0.85)),
}
