"""Whole jobs as a Python program does them, from plain lists and on one thread."""

from collections.abc import Callable
from functools import partial
from typing import Any

import jiwer
import parasail
import pywfa
import regex
import sassy
import werx
from rapidfuzz import fuzz, process
from rapidfuzz.distance import Indel, JaroWinkler, Levenshtein
from sklearn.feature_extraction.text import TfidfVectorizer

import editkit
from contests import Contest, Row
from corpora import (
    Pairs,
    dna,
    edited,
    foreign_words,
    lines,
    names,
    neighbours,
    rng,
    sample,
    typos,
    words,
)

# RapidFuzz's function for each scorer, and what it gives for equal texts.
SCORERS: dict[str, tuple[Callable[..., float], int]] = {
    "jaro_winkler": (JaroWinkler.similarity, 1),
    "partial": (fuzz.partial_ratio, 100),
    "token_sort": (fuzz.token_sort_ratio, 100),
    "token_set": (fuzz.token_set_ratio, 100),
    "blend": (fuzz.WRatio, 100),
}
AFFINE: dict[str, Any] = {"substitute": 4, "insert": 2, "delete": 2, "gap_open": 6}


def misspelt_names(count: int) -> list[str]:
    return [copy for _, copy in edited(sample(names(), count), 0.1)]


def one_query(items: list[str], count: int) -> Contest:
    queries = [typo for typo, _ in sample(typos(), count)]
    best: Any = partial(process.extractOne, scorer=Levenshtein.distance)
    return count, {
        "rapidfuzz": lambda: sum(best(query, items)[1] for query in queries),
        "editkit": lambda: sum(editkit.nearest(query, items)[0].distance for query in queries),
    }


def row_by_row() -> Contest:
    a, b = names(), [copy for _, copy in edited(names(), 0.1)]
    return len(a), {
        "rapidfuzz": lambda: int(process.cpdist(a, b, scorer=Levenshtein.distance).sum()),
        "editkit": lambda: int(editkit.pairs(a, b).sum()),
    }


def graphemes(language: str) -> Contest:
    pairs, split = sample(neighbours(foreign_words(language)), 10000), regex.compile(r"\X").findall
    return len(pairs), {
        "rapidfuzz": lambda: sum([Levenshtein.distance(split(a), split(b)) for a, b in pairs]),
        "editkit": lambda: sum([editkit.distance(a, b, graphemes=True) for a, b in pairs]),
    }


def score_pairs(scorer: Any) -> Contest:
    (theirs, scale), pairs = SCORERS[scorer], neighbours(sample(names(), 10000))
    ours = editkit.similarity
    return len(pairs), {
        "rapidfuzz": lambda: round(1000 * sum([theirs(a, b) for a, b in pairs]) / scale),
        "editkit": lambda: round(1000 * sum([ours(a, b, scorer=scorer) for a, b in pairs])),
    }


def score_matrix(theirs: Callable[..., float], scale: int, **options: Any) -> Contest:
    a, b = sample(names(), 500), names()[::4]

    def mean(cells: Any, scale: int = 1) -> Callable[[], int]:
        return lambda: round(1e5 * float(cells.mean(dtype=float)) / scale)

    return len(a) * len(b), {
        "rapidfuzz": lambda: mean(process.cdist(a, b, scorer=theirs), scale),
        "editkit": lambda: mean(editkit.similarity_matrix(a, b, **options)),
    }


def best_match(scorer: Any, count: int) -> Contest:
    (theirs, scale), items, queries = SCORERS[scorer], names(), misspelt_names(count)

    def by_rapidfuzz() -> int:
        scores = process.Matcher(items, theirs).topk(queries, 1).scores
        return round(100 * float(scores.sum()) / scale)

    def ours() -> int:
        found = editkit.join_similar(queries, items, k=1, scorer=scorer)
        return round(100 * float(found["similarity"].sum()))

    return count, {"rapidfuzz": by_rapidfuzz, "editkit": ours}


def match_names() -> Contest:
    """The two score differently, so only the number of answers is checked: see accuracy.py."""
    items, queries = names(), misspelt_names(3000)

    def by_trigrams() -> int:
        vectorizer = TfidfVectorizer(analyzer="char_wb", ngram_range=(3, 3))
        vectors = vectorizer.fit_transform(items + queries)
        return len((vectors[len(items) :] @ vectors[: len(items)].T).toarray().argmax(1))

    def ours() -> int:
        rules: dict[str, Any] = {f"ignore_{x}": True for x in ("case", "accents", "punctuation")}
        return len(editkit.join_similar(queries, items, k=1, scorer="names", **rules))

    return len(queries), {"tf-idf": by_trigrams, "editkit": ours}


def word_error_rate() -> Contest:
    said = [" ".join(pair) for pair in neighbours(lines())[::2]]
    vocabulary, draw = " ".join(said).split(), rng()

    def hear(word: str) -> str:
        other = draw.choice(vocabulary)
        return draw.choices([word, "", other, f"{word} {other}"], [86, 3, 8, 3])[0]

    heard = [" ".join(filter(None, map(hear, line.split()))) for line in said]
    return len(said), {
        "jiwer": lambda: round(1e9 * jiwer.wer(said, heard)),
        "werx": lambda: round(1e9 * werx.wer(said, heard)),
        "editkit": lambda: round(1e9 * editkit.error_rate(said, heard, words=True).rate),
    }


def pieces(length: int, count: int) -> list[str]:
    text = dna(length * count)
    return [text[at : at + length] for at in range(0, len(text), length)]


def barcodes(length: int, count: int, iupac: bool) -> Contest:
    texts, whole = [text.encode() for text in pieces(length, count)], dna(length * count).encode()
    patterns = [whole[at : at + 24] for at in rng().sample(range(len(whole) - 24), 96)]
    if iupac:
        patterns = [p[:5] + b"N" + p[6:15] + b"R" + p[16:] for p in patterns]
    searcher = sassy.Searcher("iupac", rc=False)

    def by_sassy(mode: str) -> int:
        hits = searcher.search_many(patterns, texts, 3, 1, mode)
        return len({(hit.pattern_idx, hit.text_idx) for hit in hits})

    def ours() -> int:
        sites = editkit.find_many(patterns, texts, max=3, iupac=iupac)
        return len(set(zip(sites["pattern"], sites["text"], strict=True)))

    modes = ["single", "batch_patterns", "batch_texts"]
    return len(patterns), {**{f"sassy {x}": partial(by_sassy, x) for x in modes}, "editkit": ours}


def traced(result: Any) -> int:
    """parasail makes a script only when it is asked for."""
    return int(result.cigar and result.score)


def affine(pairs: Pairs) -> Contest:
    scores = parasail.matrix_create("ACGT", 0, -4)
    wfa = pywfa.WavefrontAligner(span="end-to-end", mismatch=4, gap_opening=6, gap_extension=2)
    scan = parasail.nw_trace_scan_16
    return len(pairs), {
        "wfa2": lambda: -sum(wfa.wavefront_align(b, a) for a, b in pairs),
        "parasail": lambda: -sum(traced(scan(a, b, 8, 2, scores)) for a, b in pairs),
        "editkit": lambda: sum(editkit.align(a, b, **AFFINE).cost for a, b in pairs),
    }


def local() -> Contest:
    pairs = [(copy[400:550], text) for text, copy in edited(pieces(1000, 200), 0.08)]
    scores, striped = parasail.matrix_create("ACGT", 2, -4), parasail.sw_trace_striped_16
    ours = partial(editkit.align_local, reward=2, **AFFINE)
    return len(pairs), {
        "parasail": lambda: sum(traced(striped(a, b, 8, 2, scores)) for a, b in pairs),
        "editkit": lambda: sum(ours(a, b).score for a, b in pairs),
    }


def long_script() -> Contest:
    """RapidFuzz stands in for A*PA2, which has no package and is 37 times as fast on this pair."""
    [(a, b)] = edited([dna(1_000_000)], 0.05)
    return 1, {
        "rapidfuzz": lambda: len(Levenshtein.editops(a, b, score_hint=64)),
        "editkit": lambda: editkit.align(a, b).cost,
    }


JOBS: dict[str, Row] = {
    "lists/one-query": (2, lambda: one_query(words(), 3)),
    "lists/one-query-of-50": (1.5, lambda: one_query(sample(words(), 50), 1000)),
    "lists/row-by-row": (2, row_by_row),
    "graphemes/hindi-words": (2, lambda: graphemes("hindi")),
    "graphemes/thai-words": (2, lambda: graphemes("thai")),
    "scorers/pair-jaro-winkler": (2, lambda: score_pairs("jaro_winkler")),
    "scorers/pair-partial": (2, lambda: score_pairs("partial")),
    "scorers/pair-token-set": (2, lambda: score_pairs("token_set")),
    "scorers/pair-blend": (2, lambda: score_pairs("blend")),
    "scorers/matrix-ratio": (
        2,
        lambda: score_matrix(Indel.normalized_similarity, 1, metric="indel"),
    ),
    "scorers/matrix-jaro-winkler": (
        2,
        lambda: score_matrix(*SCORERS["jaro_winkler"], scorer="jaro_winkler"),
    ),
    "scorers/best-jaro-winkler": (4, lambda: best_match("jaro_winkler", 500)),
    "scorers/best-token-sort": (5, lambda: best_match("token_sort", 500)),
    "scorers/best-token-set": (20, lambda: best_match("token_set", 100)),
    "scorers/best-blend": (10, lambda: best_match("blend", 100)),
    "scorers/best-names": (10, match_names),
    "speech/word-error-rate": (3, word_error_rate),
    "dna/barcodes-in-reads": (1.5, lambda: barcodes(150, 2000, iupac=False)),
    "dna/iupac-in-genome": (1.5, lambda: barcodes(1_000_000, 1, iupac=True)),
    "dna/affine-150-5%": (1.5, lambda: affine(edited(pieces(150, 2000), 0.05))),
    "dna/affine-1k-10%": (2, lambda: affine(edited(pieces(1000, 100), 0.10))),
    "dna/affine-5k-20%": (3, lambda: affine(edited(pieces(5000, 4), 0.20))),
    "dna/local-150-in-1k": (2, local),
    "dna/script-1m-5%": (50, long_script),
}
