"""Real texts from Debian's data packages, and seeded DNA. RACE_SEED picks another sample."""

import csv
import os
import random
import re
import unicodedata
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import TypeVar

FORTUNES = Path("/usr/share/games/fortunes")
WORD_LISTS = {
    "french": ("dict/french", "utf-8"),
    "greek": ("hunspell/el_GR.dic", "iso8859-7"),
    "hindi": ("hunspell/hi_IN.dic", "utf-8"),
    "korean": ("hunspell/ko.dic", "utf-8"),
    "thai": ("hunspell/th_TH.dic", "utf-8"),
}
Pairs = list[tuple[str, str]]
T = TypeVar("T")


def rng() -> random.Random:
    return random.Random(os.environ.get("RACE_SEED", "1"))


def sample(items: list[T], count: int) -> list[T]:
    return rng().sample(items, min(count, len(items)))


def neighbours(texts: list[str]) -> Pairs:
    return list(pairwise(texts))


@cache
def words() -> list[str]:
    lines = Path("/usr/share/dict/american-english-huge").read_text().lower().split()
    return sorted({word for word in lines if word.isascii() and word.isalpha()})


@cache
def typos() -> Pairs:
    """Misspellings that people made, each with its correction (codespell's list)."""
    text = Path("/usr/lib/python3/dist-packages/codespell_lib/data/dictionary.txt").read_text()
    return re.findall(r"(?m)^([a-z]+)->([a-z]+)$", text)


@cache
def names() -> list[str]:
    """Company names as their owners typed them into the IEEE registry."""
    with open("/usr/share/ieee-data/oui.csv", encoding="utf-8") as file:
        return sorted({row[2].strip() for row in csv.reader(file) if row[2].isascii()})


def read_lines(*files: str) -> list[str]:
    text = "".join((FORTUNES / file).read_text(errors="ignore") for file in files)
    return [" ".join(line.split()) for line in re.sub(r"\x1b\[[0-9;]*m", "", text).splitlines()]


@cache
def lines() -> list[str]:
    found = read_lines("computers", "cookie", "people", "science", "work", "politics")
    return [line for line in found if len(line) > 40 and line.isascii()]


@cache
def chinese() -> list[str]:
    found = read_lines("tang300", "song100", "chinese")
    return [line for line in found if sum("一" <= c <= "鿿" for c in line) >= 10]


@cache
def russian() -> str:
    files = ["murphy", "love", "work", "computer", "2002.01", "2002.02"]
    return " ".join(read_lines(*(f"ru/{file}" for file in files)))


def russian_lines() -> list[str]:
    return [line for line in re.split(r"[.%]", russian()) if 30 < len(line) < 120]


@cache
def foreign_words(language: str) -> list[str]:
    if language == "russian":
        return sorted(set(re.findall(r"\w+", russian().lower())))
    file, encoding = WORD_LISTS[language]
    entries = unicodedata.normalize("NFC", Path("/usr/share", file).read_text(encoding)).split()
    return sorted({entry.split("/")[0] for entry in entries if not entry.isascii()})


def phrases(language: str, count: int) -> list[str]:
    draw, vocabulary = rng(), foreign_words(language)
    return [" ".join(draw.sample(vocabulary, draw.randint(2, 6))) for _ in range(count)]


def prose(length: int, count: int) -> list[str]:
    text = " ".join(sample(lines(), len(lines())))
    return [text[i * length : (i + 1) * length] for i in range(count)]


def licences() -> Pairs:
    """Real revisions of long documents, 18 to 35 thousand characters."""
    folder = Path("/usr/share/common-licenses")
    revisions = [("GPL-2", "GPL-3"), ("LGPL-2", "LGPL-2.1"), ("GFDL-1.2", "GFDL-1.3")]
    return [((folder / old).read_text(), (folder / new).read_text()) for old, new in revisions]


def dna(length: int) -> str:
    return "".join(rng().choices("ACGT", k=length))


def edited(texts: list[str], rate: float) -> Pairs:
    """Each text beside a copy in which that share of the symbols is changed, dropped or added."""
    random_, pairs = random.Random(rng().random()), []
    for text in texts:
        copy = list(text)
        for at in random_.sample(range(len(text)), round(len(text) * rate)):
            other = random_.choice(text)
            copy[at] = random_.choice([other, "", text[at] + other])
        pairs.append((text, "".join(copy)))
    return pairs


def near_keys() -> dict[tuple[str, str], int]:
    """Substitution costs: 1 between keys side by side on a keyboard row."""
    keys = [pair for row in ("qwertyuiop", "asdfghjkl", "zxcvbnm") for pair in pairwise(row)]
    return {pair: 1 for x, y in keys for pair in ((x, y), (y, x))}
