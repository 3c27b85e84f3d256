"""What lies between the rows of the race: lengths, edits, limits, shapes and alphabets."""

import random
from collections.abc import Iterator
from functools import cache, partial
from itertools import product

from abi import BYTES, INDEL, LEVENSHTEIN, NO_MAX, OSA, UTF8
from contests import Contest, Row, one_by_one
from corpora import Pairs, chinese, dna, lines, rng

LENGTHS = [
    1,
    2,
    4,
    8,
    16,
    32,
    60,
    64,
    65,
    100,
    128,
    129,
    200,
    300,
    500,
    1000,
    3000,
    10_000,
    100_000,
]
# Percent of the symbols that are edited; 100 stands for unrelated texts.
SHARES = [0, 1, 5, 20, 50, 100]
ALPHABETS = ["cyrillic", "accented", "devanagari", "chinese", "mixed"]
# These are tried at fewer lengths.
RARER_ALPHABETS = ["dna", "emoji"]
# Enough pairs that no branch predictor learns them by heart.
SYMBOLS_PER_CASE, MOST_PAIRS = 60_000, 5000
# WFA2 takes the square of the distance, and is left out where that would be minutes.
MOST_EDITS_FOR_WFA2 = 3000
# It also hangs on some texts that are very short or differ much in length.
SHORTEST_FOR_WFA2 = 16


@cache
def source(alphabet: str) -> str:
    """A long text. All but DNA and Chinese are English with letters replaced."""
    if alphabet == "dna":
        return dna(400_000)
    if alphabet == "chinese":
        return "".join(chinese())
    english = " ".join(lines())
    if alphabet in ("accented", "mixed"):
        letters = "éàüçñ" if alphabet == "accented" else "中жह—ß"
        return english.translate(str.maketrans("eaucn", letters))
    first = {"english": ord("a"), "cyrillic": 0x430, "devanagari": 0x915, "emoji": 0x1F600}
    return english.translate({ord("a") + k: first[alphabet] + k for k in range(26)})


def piece(draw: random.Random, text: str, length: int) -> str:
    start = draw.randrange(len(text) - length)
    return text[start : start + length]


def with_edits(draw: random.Random, text: str, count: float) -> str:
    """A fraction of an edit is made with that probability."""
    copy = list(text)
    for at in draw.sample(range(len(text)), min(len(text), int(count + draw.random()))):
        other = draw.choice(text)
        copy[at] = draw.choice([other, "", text[at] + other])
    return "".join(copy)


def make_pairs(shape: str, alphabet: str, length: int, other: int, edits: float) -> Pairs:
    draw, text, pairs = rng(), source(alphabet), []
    halves = text[: len(text) // 2], text[len(text) // 2 :]
    for _ in range(max(1, min(MOST_PAIRS, SYMBOLS_PER_CASE // max(length, other)))):
        a = piece(draw, text, length)
        if shape == "unrelated":
            # Pieces that overlap would be related.
            a, b = piece(draw, halves[0], length), piece(draw, halves[1], other)
        elif shape == "moved":
            start, middle = length // 4, length // 4 + length // 20
            b = a[:start] + a[middle : 3 * start] + a[start:middle] + a[3 * start :]
        elif shape == "inside":
            b = a[(length - other) // 2 :][:other]
        elif shape.startswith("period"):
            period = int(shape.removeprefix("period"))
            a = b = (a[:period] * length)[:length]
            # A foreign symbol here and there, so that even one repeated symbol can be edited.
            a = "".join("#" if draw.random() * length < edits else symbol for symbol in a)
        else:
            b = a
        pairs.append((a, b if shape == "unrelated" else with_edits(draw, b, edits)))
    return pairs


def contest(
    shape: str,
    length: int,
    edits: float = 0,
    other: int | None = None,
    alphabet: str = "english",
    metric: int = LEVENSHTEIN,
    limit: int = NO_MAX,
    script: bool = False,
    encoding: int = UTF8,
) -> Contest:
    pairs = make_pairs(shape, alphabet, length, other or length, edits)
    count, calls = one_by_one(pairs, metric, max=limit, script=script, encoding=encoding)
    distance = length if shape == "unrelated" else edits + length / 10 * (shape == "moved")
    is_ascii = alphabet in ("english", "dna")
    suits = other is None and length >= SHORTEST_FOR_WFA2 and distance <= MOST_EDITS_FOR_WFA2
    if is_ascii and metric == LEVENSHTEIN and suits:
        calls = one_by_one(pairs, max=limit, script=script, alike=True)[1] | calls
    return count, calls


def at_share(length: int, share: int) -> partial[Contest]:
    return partial(contest, "unrelated" if share == 100 else "edited", length, length * share / 100)


def cases() -> Iterator[tuple[str, partial[Contest]]]:
    for length in LENGTHS:
        for share in SHARES:
            yield f"length/{length}-{share}%", at_share(length, share)
    for length in [8, 32, 60, 100, 300, 1000, 10_000, 100_000]:
        for limit in [limit for limit in [0, 1, 2, 3, 8, 30, 100, 1000] if limit < length]:
            yield (
                f"max/{length}-max{limit}-near",
                partial(contest, "edited", length, limit, limit=limit),
            )
            # All UTF-8 is checked, however soon the answer is known. The peers read bytes.
            encoding = BYTES if length > 60 else UTF8
            far = partial(contest, "unrelated", length, limit=limit, encoding=encoding)
            yield f"max/{length}-max{limit}-far", far
    for long, short in [
        (100, 1),
        (100, 10),
        (10_000, 10),
        (1000, 100),
        (100_000, 64),
        (100_000, 200),
        (10_000, 1000),
        (10_000, 5000),
    ]:
        yield f"ratio/{long}-{short}-unrelated", partial(contest, "unrelated", long, other=short)
        yield f"ratio/{long}-{short}-inside", partial(contest, "inside", long, short / 20, short)
    some_lengths = [8, 32, 100, 150, 300, 1000, 10_000]
    for alphabet in ALPHABETS + RARER_ALPHABETS:
        for length, share in product(
            LENGTHS if alphabet in ALPHABETS else some_lengths, [0, 5, 100]
        ):
            case = partial(at_share(length, share), alphabet=alphabet)
            yield f"alphabet/{alphabet}-{length}-{share}%", case
            if alphabet in ALPHABETS and length in (8, 32, 100, 1000) and share:
                yield f"script/{alphabet}-{length}-{share}%", partial(case, script=True)
    for length in some_lengths:
        for share in [0, 5, 100]:
            for name, metric in [("osa", OSA), ("indel", INDEL)]:
                yield (
                    f"metric/{name}-{length}-{share}%",
                    partial(at_share(length, share), metric=metric),
                )
            yield f"script/{length}-{share}%", partial(at_share(length, share), script=True)
    for length in [100, 1000, 10_000, 100_000]:
        for shape in ["moved", "period1", "period7", "period50"]:
            yield f"shape/{shape}-{length}", partial(contest, shape, length, length / 100)


SWEEP: dict[str, Row] = {name: (0.9, case) for name, case in cases()}
