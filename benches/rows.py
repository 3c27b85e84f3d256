"""The rows of the race: name -> (the lead editkit must have over the fastest peer, the contest)."""

from abi import DAMERAU, INDEL, OSA
from contests import Contest, Row, duplicates, find, matrix, one_by_one, spell, top_k
from corpora import (
    Pairs,
    chinese,
    dna,
    edited,
    foreign_words,
    licences,
    lines,
    names,
    near_keys,
    neighbours,
    phrases,
    prose,
    rng,
    russian_lines,
    sample,
    typos,
    words,
)

GIT = (1, 3, 2, 0)
UNEVEN = (2, 3, 4, 3)


def strangers(texts: list[str], count: int) -> Pairs:
    return neighbours(sample(texts, count))


def misspelt(count: int) -> list[str]:
    return [typo for typo, _ in sample(typos(), count)]


def foreign(language: str) -> Contest:
    return one_by_one(sample(neighbours(foreign_words(language)), 10000))


def line_against_page() -> Contest:
    return one_by_one([(line, page) for page in prose(30000, 1) for line in lines()[:30]])


def pages() -> Pairs:
    return edited(prose(1000, 200), 0.05)


def needles(text: str, length: int, count: int) -> list[str]:
    starts = rng().sample(range(len(text) - length), count)
    return [copy for _, copy in edited([text[at : at + length] for at in starts], 0.08)]


def search(text: str, length: int, max: int, alphabet: str) -> Contest:
    return find(needles(text, length, 10), text, max, alphabet)


ROWS: dict[str, Row] = {
    "pair/typos": (2, lambda: one_by_one(sample(typos(), 30000))),
    "pair/words-max2": (2, lambda: one_by_one(sample(neighbours(words()), 50000), max=2)),
    "pair/names": (2, lambda: one_by_one(strangers(names(), 15000))),
    "pair/lines": (2, lambda: one_by_one(strangers(lines(), 10000))),
    "pair/chinese": (2, lambda: one_by_one(strangers(chinese(), 10000))),
    "pair/russian-words": (2, lambda: foreign("russian")),
    "pair/french-words": (1.5, lambda: foreign("french")),
    "pair/greek-words": (1.5, lambda: foreign("greek")),
    "pair/hindi-words": (1.5, lambda: foreign("hindi")),
    "pair/korean-words": (1.5, lambda: foreign("korean")),
    "pair/300-max20": (2, lambda: one_by_one(edited(prose(300, 1000), 0.06), max=20)),
    "pair/line-against-page": (2, line_against_page),
    "pair/1k-edited": (2, lambda: one_by_one(pages(), alike=True)),
    "pair/1k-unrelated": (2.5, lambda: one_by_one(neighbours(prose(1000, 100)))),
    "pair/10k-unrelated": (4, lambda: one_by_one(neighbours(prose(10000, 5)))),
    "pair/licences": (3, lambda: one_by_one(licences())),
    "pair/dna-100k-1%": (2, lambda: one_by_one(edited([dna(100_000)], 0.01), alike=True)),
    "pair/dna-100k-10%": (10, lambda: one_by_one(edited([dna(100_000)], 0.10), alike=True)),
    "pair/dna-1m-1%": (3.5, lambda: one_by_one(edited([dna(1_000_000)], 0.01), alike=True)),
    "pair/osa-typos": (2, lambda: one_by_one(sample(typos(), 30000), OSA)),
    "pair/osa-10k": (4, lambda: one_by_one(neighbours(prose(10000, 5)), OSA)),
    "pair/damerau-names": (17, lambda: one_by_one(strangers(names(), 5000), DAMERAU)),
    "pair/damerau-1k": (87, lambda: one_by_one(neighbours(prose(1000, 20)), DAMERAU)),
    "pair/indel-lines": (2, lambda: one_by_one(strangers(lines(), 10000), INDEL)),
    "pair/indel-10k": (3, lambda: one_by_one(neighbours(prose(10000, 5)), INDEL)),
    "weighted/1-3-2-lines": (18, lambda: one_by_one(strangers(lines(), 3000), costs=(1, 3, 2, 1))),
    "weighted/2-3-4-names": (
        4.5,
        lambda: one_by_one(strangers(names(), 10000), costs=(2, 3, 4, 1)),
    ),
    "weighted/2-3-4-1k": (21, lambda: one_by_one(neighbours(prose(1000, 20)), costs=(2, 3, 4, 1))),
    "weighted/2-2-3-1k-edited": (2, lambda: one_by_one(pages(), costs=(2, 2, 3, 1), alike=True)),
    "weighted/70-90-110-1k": (
        21,
        lambda: one_by_one(neighbours(prose(1000, 20)), costs=(70, 90, 110, 1)),
    ),
    "weighted/git-lines": (8, lambda: one_by_one(strangers(lines(), 3000), OSA, GIT)),
    "weighted/damerau-names": (2, lambda: one_by_one(strangers(names(), 5000), DAMERAU, UNEVEN)),
    "weighted/damerau-1k": (8, lambda: one_by_one(neighbours(prose(1000, 20)), DAMERAU, UNEVEN)),
    "symbols/keyboard-lines": (
        3,
        lambda: one_by_one(strangers(lines(), 3000), costs=(2, 2, 3, 1), substitutions=near_keys()),
    ),
    "symbols/keyboard-1k": (
        8,
        lambda: one_by_one(
            neighbours(prose(1000, 20)), costs=(2, 2, 3, 1), substitutions=near_keys()
        ),
    ),
    "script/typos": (2, lambda: one_by_one(sample(typos(), 30000), script=True)),
    "script/russian-lines": (
        2,
        lambda: one_by_one(edited(russian_lines()[:3000], 0.1), script=True),
    ),
    "script/french-phrases": (
        1.5,
        lambda: one_by_one(edited(phrases("french", 3000), 0.1), script=True),
    ),
    "script/1k-edited": (2, lambda: one_by_one(pages(), script=True, alike=True)),
    "script/licences": (4, lambda: one_by_one(licences(), script=True)),
    "script/dna-100k-10%": (
        13,
        lambda: one_by_one(edited([dna(100_000)], 0.10), script=True, alike=True),
    ),
    "script/2-3-4-1k": (
        13,
        lambda: one_by_one(neighbours(prose(1000, 20)), costs=(2, 3, 4, 1), script=True),
    ),
    "find/dna-24-max3": (2, lambda: search(dna(5_000_000), 24, 3, "dna")),
    "find/prose-40-max4": (2, lambda: search(" ".join(lines()).lower(), 40, 4, "ascii")),
    "matrix/words": (2, lambda: matrix(misspelt(1000), sample(words(), 10000))),
    "matrix/names": (2, lambda: matrix(sample(names(), 500), names()[::4])),
    "matrix/lines": (2, lambda: matrix(sample(lines(), 300), lines()[::5])),
    "matrix/chinese": (3, lambda: matrix(sample(chinese(), 300), chinese()[::5])),
    "matrix/2-2-3-names": (
        6,
        lambda: matrix(sample(names(), 100), names()[::8], costs=(2, 2, 3, 1)),
    ),
    "matrix/names-2-threads": (2, lambda: matrix(sample(names(), 1000), names()[::4], threads=2)),
    "nearest/all-max2": (2, lambda: spell(words(), misspelt(1000), 2, best=False)),
    "nearest/best-max2": (2, lambda: spell(words(), misspelt(1000), 2, best=True)),
    "nearest/cold-100-queries": (
        4.5,
        lambda: spell(words(), misspelt(100), 2, best=True, build=True),
    ),
    "nearest/top5-names": (
        6,
        lambda: top_k(names(), [copy for _, copy in edited(sample(names(), 500), 0.1)], 5),
    ),
    "nearest/duplicate-names": (22, lambda: duplicates(names(), 0.85)),
}
