"""How often the best match of a name is the right one, beside the usual peers.

    accuracy.py [START OF A SET'S NAME...]

Each cell is the share of answerable queries whose best match is right, and then the area under the
curve of precision against recall as the cutoff falls. The area is high only if wrong matches also
score low.
"""

import sys
import time
import unicodedata
from collections.abc import Callable
from functools import cache, partial
from itertools import groupby
from statistics import mean

import numpy as np
from rapidfuzz import fuzz, process
from sklearn.feature_extraction.text import TfidfVectorizer

from abi import EDITS, NAME_RULES, NAMES, Editkit, check
from name_sets import SETS, Task

# For each query, its best item and that one's score.
Best = list[tuple[int, float]]

# Top-1 and area that the scorer for names must reach.
TARGETS = {"AutoFJ, up to 150 queries a set": (0.74, 0.69)}
CUTOFFS = (0.9, 0.8, 0.7, 0.6, 0.5, 0.3)


@cache
def tidy(text: str) -> str:
    """What the text rules do for editkit, so that the peers have the same help."""
    parts = unicodedata.normalize("NFD", text.casefold())
    bare = unicodedata.normalize("NFC", "".join(c for c in parts if not "\u0300" <= c <= "\u036f"))
    return " ".join(
        "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in bare).split()
    )


def best_of(scores: np.ndarray) -> Best:
    return list(zip(scores.argmax(axis=1).tolist(), scores.max(axis=1).tolist(), strict=True))


def token_set(task: Task) -> Best:
    matrix = process.cdist(task.queries, task.items, scorer=fuzz.token_set_ratio, processor=tidy)
    return best_of(matrix)


def trigrams(task: Task) -> Best:
    counter = TfidfVectorizer(analyzer="char_wb", ngram_range=(3, 3), preprocessor=tidy)
    rows = counter.fit_transform(task.queries + task.items)
    return best_of((rows[: len(task.queries)] @ rows[len(task.queries) :].T).toarray())


def editkit(kit: Editkit, scorer: int, task: Task) -> Best:
    config = kit.config(rules=NAME_RULES)
    check(kit.config_set_scorer(config, scorer))
    check(kit.config_set_counting_items(config, 1))
    items, queries = kit.list(config, task.items), kit.list(config, task.queries)
    matches, _owner = kit.results("matches", kit.join_similar, config, items, queries, 1, 0.0)
    return [(match.item, match.similarity) for match in matches]


def verdicts(task: Task, best: Best) -> list[tuple[float, bool]]:
    """Each query's score and whether its item is right, highest score first."""
    pairs = zip(best, task.answers, strict=True)
    return sorted(
        ((round(score, 6), item in right) for (item, score), right in pairs), reverse=True
    )


def quality(task: Task, best: Best) -> tuple[float, float]:
    right, shown, area = 0, 0, 0.0
    for _, ties in groupby(verdicts(task, best), key=lambda verdict: verdict[0]):
        tied = [is_right for _, is_right in ties]
        right, shown = right + sum(tied), shown + len(tied)
        area += sum(tied) * right / shown
    answerable = sum(1 for answer in task.answers if answer)
    return right / answerable, area / answerable


def print_cutoffs(tasks: list[Task], found: list[Best]) -> None:
    judged = [one for task, best in zip(tasks, found, strict=True) for one in verdicts(task, best)]
    for cutoff in CUTOFFS:
        kept = [is_right for score, is_right in judged if score >= cutoff]
        print(f"    from {cutoff}: {len(kept) / len(judged):.0%} matched, {mean(kept):.0%} rightly")


def main() -> int:
    kit, missed = Editkit(), 0
    matchers: dict[str, Callable[[Task], Best]] = {
        "edits": partial(editkit, kit, EDITS),
        "token_set": token_set,
        "TF-IDF trigrams": trigrams,
        "names": partial(editkit, kit, NAMES),
    }
    print(" " * 32, *(f"{name:>21}" for name in matchers))
    for name, read in SETS.items():
        if not name.startswith(tuple(sys.argv[1:]) or ""):
            continue
        tasks = read()
        print(f"{name:32}", end="")
        for matcher in matchers.values():
            start = time.perf_counter()
            found = [matcher(task) for task in tasks]
            seconds = time.perf_counter() - start
            top_1, area = map(mean, zip(*map(quality, tasks, found), strict=True))
            print(f"   {top_1:.3f} {area:.3f} {seconds:5.2f} s", end="", flush=True)
        least_top_1, least_area = TARGETS.get(name, (0, 0))
        is_missed = top_1 < least_top_1 or area < least_area
        print("  MISSED" * is_missed)
        missed += is_missed
        if name in TARGETS:
            print_cutoffs(tasks, found)
    return missed


if __name__ == "__main__":
    sys.exit(main())
