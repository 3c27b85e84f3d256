"""Paths, seeded inputs and a plain oracle."""

import random
from pathlib import Path

import editkit as ek

ROOT = Path(__file__).resolve().parents[3]
CASES = ROOT / "c_tests" / "cases"

# One alphabet for each width in which Python stores a str, and a mix of all widths in UTF-8.
ALPHABETS = ["abc", "aéü", "aжя", "a😀𝄞", "aéж中😀"]


def rows(name):
    lines = (CASES / name).read_text("utf-8").removesuffix("\n").split("\n")
    return [line.split("\t") for line in lines]


def texts(seed, count, alphabet="abcé😀", longest=8):
    rng = random.Random(seed)
    return ["".join(rng.choices(alphabet, k=rng.randint(0, longest))) for _ in range(count)]


def noise(seed, length):
    return random.Random(seed).randbytes(length)


def plain_table(a, b):
    table = [list(range(len(b) + 1))]
    for i, x in enumerate(a, 1):
        row = [i]
        for j, y in enumerate(b):
            row.append(min(row[j] + 1, table[-1][j + 1] + 1, table[-1][j] + (x != y)))
        table.append(row)
    return table


def plain_distance(a, b):
    return plain_table(a, b)[-1][-1]


def edited(seed, symbols, rate, alphabet):
    """A list of the symbols, of which that share is dropped, replaced or followed by another."""
    rng, result = random.Random(seed), []
    for symbol in symbols:
        other = rng.choice(alphabet)
        result += rng.choice([[], [other], [symbol, other]]) if rng.random() < rate else [symbol]
    return result


def people(seed, count):
    """Columns with nulls, whose names repeat and tie."""
    rng = random.Random(seed)
    names = [None, "", *texts(seed, count // 2, "abéж ", 5)]
    return {
        "id": list(range(count)),
        "name": rng.choices(names, k=count),
        "zip": rng.choices([None, "", "YO1", "YO1", "Ж2"], k=count),
        "year": rng.choices([None, 1990, 1990, 2000, 2000], k=count),
    }


def plain_join(left, right, by, how, k=None, max=None, min_similarity=None, **options):
    """The left id, the right id, the distance and the similarity of each row of fuzzy_join."""
    by = [by] if isinstance(by, str) else by or []
    by_similarity = min_similarity is not None or (max is None and "scorer" in options)
    other, result = right or left, []

    def rank(match):
        return -match[3] if by_similarity else match[2]

    for i, a in enumerate(left["name"]):
        found = [
            (
                left["id"][i],
                other["id"][j],
                ek.distance(a, b, **options),
                ek.similarity(a, b, **options),
            )
            for j, b in enumerate(other["name"])
            if None not in (a, b) and (right or i != j)
            if all(left[name][i] is not None and left[name][i] == other[name][j] for name in by)
        ]
        found = [m for m in found if (max is None or m[2] <= max) and m[3] >= (min_similarity or 0)]
        found.sort(key=rank)
        found = [m for m in found if rank(m) == rank(found[0])] if k == "ties" else found[:k]
        result += found or [(left["id"][i], None, None, None)] * (how == "left")
    return result
