"""Paths, seeded inputs and a plain oracle."""

import random
from pathlib import Path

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
