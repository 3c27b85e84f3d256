"""Prints the cost of one call from Python, beside RapidFuzz."""

import timeit

import rapidfuzz
from rapidfuzz.distance import OSA, Levenshtein

import editkit

CALLS = 20_000
ROUNDS = 15

SHORT = ("kitten", "sitting")
NAMES = ("Alexandra Fitzgerald-Smith", "Aleksandra Fitzgerald Smyth")
CYRILLIC = ("Достоевский", "Дастаевски")

# Functions are bound to plain names, so that neither side pays for looking up an attribute.
FUNCTIONS = {
    "distance": editkit.distance,
    "similarity": editkit.similarity,
    "levenshtein": Levenshtein.distance,
    "normalized": Levenshtein.normalized_similarity,
    "osa": OSA.distance,
}
CASES = [
    ("kitten, sitting", SHORT, "distance(a, b)", "levenshtein(a, b)"),
    ("two names", NAMES, "distance(a, b)", "levenshtein(a, b)"),
    ("Cyrillic", CYRILLIC, "distance(a, b)", "levenshtein(a, b)"),
    ("max=2", SHORT, "distance(a, b, max=2)", "levenshtein(a, b, score_cutoff=2)"),
    ('metric="osa"', SHORT, 'distance(a, b, metric="osa")', "osa(a, b)"),
    (
        "costs 2, 3, 4",
        SHORT,
        "distance(a, b, insert=2, delete=3, substitute=4)",
        "levenshtein(a, b, weights=(2, 3, 4))",
    ),
    ("similarity", SHORT, "similarity(a, b)", "normalized(a, b)"),
]


def main() -> None:
    print(f"editkit {editkit.__version__} on {editkit.cpu()}, RapidFuzz {rapidfuzz.__version__}")
    print(f"{'ns a call':<18}{'editkit':>9}{'RapidFuzz':>11}{'lead':>7}")
    for title, (a, b), *calls in CASES:
        names = {**FUNCTIONS, "a": a, "b": b}
        results = [eval(call, names) for call in calls]
        if abs(results[0] - results[1]) > 1e-12:
            raise SystemExit(f"{title}: the results differ: {results}")
        timers = [timeit.Timer(call, globals=names) for call in calls]
        # The two take turns, so that a noisy moment hits both.
        rounds = [[timer.timeit(CALLS) for timer in timers] for _ in range(ROUNDS)]
        ours, theirs = (min(times) / CALLS * 1e9 for times in zip(*rounds, strict=True))
        print(f"{title:<18}{ours:>9.0f}{theirs:>11.0f}{theirs / ours:>6.1f}x")


if __name__ == "__main__":
    main()
