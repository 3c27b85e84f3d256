"""Error rates, against jiwer and against the scripts."""

import pickle
import random

import jiwer
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import editkit as ek
from editkit import error_rate
from support import edited, texts

VOCABULARY = ["the", "a", "lamp", "café", "свет", "किताब", "电脑", "😀", "off", "it's"]


def corpus(seed, count=200):
    """With empty texts, and with space at the ends and doubled."""
    rng = random.Random(seed)
    spoken = [rng.choices(VOCABULARY, k=rng.choice([0, 1, 5, 20, 90])) for _ in range(count)]
    heard = [edited(seed + i, words or ["uh"], 0.3, VOCABULARY) for i, words in enumerate(spoken)]
    return [
        [
            rng.choice(["", " "]) + rng.choice([" ", "  "]).join(words) + rng.choice(["", "\n"])
            for words in side
        ]
        for side in (spoken, heard)
    ]


def counts(result):
    return result.kept, result.substituted, result.deleted, result.inserted


def test_worked_examples():
    result = error_rate("turn the old lamp off", "turn a new lamp off right now", words=True)
    assert (result.rate, *counts(result)) == (0.8, 3, 2, 0, 2)
    assert repr(result) == "ErrorRate(rate=0.8, kept=3, substituted=2, deleted=0, inserted=2)"
    assert error_rate("我想买 laptop 电脑", "我想卖 desktop 电脑", cjk_words=True).rate == 2 / 6
    assert error_rate("kitten", "sitting").rate == 0.5
    assert error_rate(b" kitten", b"sitting\n").rate == 0.5
    rules = {"words": True, "ignore_case": True, "ignore_punctuation": True}
    assert error_rate("Well, it's ON.", "well its on", **rules).rate == 0
    swap = error_rate("abcd", "bacd", metric="osa")
    assert (swap.rate, swap.kept, swap.transposed) == (0.25, 2, 1)


@pytest.mark.parametrize("theirs, options", [(jiwer.wer, {"words": True}), (jiwer.cer, {})])
def test_the_rate_is_jiwers(theirs, options):
    references, hypotheses = corpus(1)
    result = error_rate(references, hypotheses, **options)
    assert result.rate == theirs(references, hypotheses)
    assert result.pairs["rate"].tolist() == list(map(theirs, references, hypotheses))
    for hypotheses in [["", ""], ["a b", "c"]]:
        assert error_rate(["", " "], hypotheses, **options).rate == theirs(["", " "], hypotheses)


@pytest.mark.parametrize(
    "options", [{"words": True, "threads": 2}, {"graphemes": True}, {"insert": 3}]
)
def test_each_pair_has_the_counts_of_its_script(options):
    references, hypotheses = corpus(2, 50)
    result = pickle.loads(pickle.dumps(error_rate(references, hypotheses, **options)))
    assert counts(result) == tuple(column.sum() for column in counts(result.pairs))
    assert len(pd.DataFrame(result.pairs)) == 50
    for index, pair in enumerate(result.pairs):
        alone = error_rate(references[index], hypotheses[index], **options)
        assert counts(pair) == counts(result.script(index).counts) == counts(alone)
        assert pair.rate == alone.rate


def test_an_empty_reference_counts_its_insertions():
    result = error_rate(["a b", ""], ["a b", "uh um"], words=True)
    assert (result.rate, result.inserted, result.pairs.rate.tolist()) == (1, 2, [0, 2])
    nothing = error_rate([], [])
    assert (nothing.rate, len(nothing.pairs), nothing.aligned()) == (0, 0, "")


@pytest.mark.parametrize("column", [tuple, iter, pd.Series, pl.Series, pa.array])
def test_columns(column):
    sides = corpus(3, 20)
    assert counts(error_rate(*map(column, sides))) == counts(error_rate(*sides))


def test_lists_of_tokens():
    sides = texts(1, 30), texts(2, 30)
    phones = [[[(letter, 1) for letter in text] for text in side] for side in sides]
    assert error_rate(*phones).pairs.tolist() == error_rate(*sides).pairs.tolist()
    assert (
        error_rate([["k", "æ", "t"]], [["k", "ɑː", "t"]]).aligned().splitlines()[1] == "HYP: k ɑː t"
    )


def test_the_result_keeps_its_own_texts():
    references = ["a b"]
    result = error_rate(references, ["a"], words=True)
    references.clear()
    assert result.script().counts.deleted == 1


@pytest.mark.parametrize(
    "kind, message, references, hypotheses, options",
    [
        (ek.LengthMismatchError, "2 references with 1 hyp", ["a", "b"], ["a"], {}),
        (TypeError, "or a list of each", "a", ["a"], {}),
        (ek.InvalidTextError, r"1 is null \(in hypotheses", ["a", "b"], ["a", None], {}),
        (ek.InvalidTextError, r"0 is null \(in references", [None], ["a"], {"nulls": "skip"}),
        (
            ek.InvalidTextError,
            r"1 is not .* 2 \(in hypotheses",
            [b"a", b"b"],
            [b"a", b"a \xff"],
            {"words": True},
        ),
        (TypeError, "differ in type", ["a"], [b"a"], {}),
        (TypeError, r"not int \(in references", [5], ["a"], {}),
        (TypeError, r"list of tokens, not str \(in hypotheses", [["a"]], ["a"], {}),
        (TypeError, "do not apply to tokens", [["a"]], [["A"]], {"ignore_case": True}),
        (TypeError, "not a TextList", ek.TextList(["a"]), ["a"], {}),
    ],
)
def test_refused(kind, message, references, hypotheses, options):
    with pytest.raises(kind, match=message):
        error_rate(references, hypotheses, **options)
