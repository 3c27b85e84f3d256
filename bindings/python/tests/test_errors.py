"""Bad input gets a clear exception, and nothing leaks."""

import contextlib
import gc
import pickle
import subprocess
import sys
import tracemalloc

import numpy as np
import pytest

import editkit as ek
from editkit import InvalidArgumentError, InvalidTextError, TextList, distance

TWO_TEXTS = [
    distance,
    ek.similarity,
    ek.lcs_length,
    ek.align,
    ek.align_local,
    ek.table,
    ek.common_substring,
    ek.find,
]

REFUSED = [
    (TypeError, "expected 2 texts", lambda: distance("a")),
    (TypeError, "expected 2 texts", lambda: distance("a", "b", 1)),
    (TypeError, "expected 1 text", lambda: ek.validate()),
    (TypeError, "b must be str, bytes .* not NoneType", lambda: distance("a", None)),
    (TypeError, "item 0 must be str, bytes .* not list", lambda: TextList([[1]])),
    (TypeError, "hashable", lambda: distance(["é"], [[]])),
    (TypeError, "not of the same type", lambda: distance("a", b"a")),
    (TypeError, "32-bit integers", lambda: TextList([np.array([-1])])),
    (TypeError, "row of integers", lambda: distance(np.ones(1, "f4"), b"")),
    (TypeError, "row of integers", lambda: distance(np.ones((1, 1), "u1"), b"")),
    (TypeError, "another size", lambda: distance(b"abcd", b"", encoding="u32")),
    (TypeError, "is a str", lambda: distance("a", "b", encoding="u16")),
    (TypeError, "'metirc'", lambda: distance("a", "b", metirc="osa")),
    (TypeError, "'max'", lambda: ek.similarity("a", "b", max=1)),
    (TypeError, "more keywords", lambda: distance("a", "b", **{f"k{i}": 1 for i in range(99)})),
    (TypeError, "must be a Config", lambda: distance("a", "b", config={})),
    (TypeError, "integer", lambda: distance("a", "b", max=1.5)),
    (TypeError, "insert must be an integer", lambda: ek.Config(insert=0.5)),
    (TypeError, "scale all the costs", lambda: distance("a", "b", substitute=0.5)),
    (TypeError, "scale all the costs", lambda: ek.Config(symbol_costs={("a", "b"): 0.5})),
    (TypeError, "scale all the costs", lambda: ek.Config(keyboard_cost=np.float32(0.5))),
    (TypeError, "k must be an integer", lambda: ek.nearest("a", ["b"], k="all")),
    (TypeError, "filled again", lambda: TextList(["a"]).__init__(["b"])),
    (InvalidArgumentError, "one of 'error'", lambda: TextList(["a"], nulls="drop")),
    (TypeError, "Config", lambda: ek.Config("osa")),
    (TypeError, "must be a tuple", lambda: ek.Config(symbol_costs={"ab": 1})),
    (TypeError, "a side of an edit", lambda: ek.Config(symbol_costs={(1, 2): 1})),
    (TypeError, "must be a str", lambda: ek.Config(keyboard=["ab"], keyboard_cost=1)),
    (TypeError, "a single str", lambda: TextList("abc")),
    (TypeError, "item 1 must be str", lambda: TextList(["é", 5])),
    (TypeError, "item 1 is not of the same type", lambda: TextList(["é", b"b"])),
    (TypeError, "differ in type", lambda: ek.nearest(b"a", ["é"])),
    (TypeError, "differ in type", lambda: ek.matrix(["é"], [b"a"])),
    (TypeError, "differ in type", lambda: ek.join(TextList([b"a"]), max=1, encoding="utf-8")),
    (
        InvalidArgumentError,
        "other text rules",
        lambda: ek.nearest("é", TextList(["a"]), words=True),
    ),
    (InvalidArgumentError, "one of 'levenshtein'", lambda: distance("a", "b", metric="jaro")),
    (InvalidArgumentError, "one of None, 'NFC'", lambda: ek.Config(normalize="NFD")),
    (InvalidArgumentError, "negative", lambda: distance("a", "b", max=-1)),
    (InvalidArgumentError, "negative", lambda: distance("a", "b", max=-(2**70))),
    (InvalidArgumentError, "from 0 to 4294967295", lambda: ek.Config(delete=2**32)),
    (InvalidArgumentError, "0 to 1", lambda: ek.similarity("a", "b", min_similarity=float("nan"))),
    (InvalidArgumentError, "0 to 1", lambda: ek.most_similar("a", ["b"], min_similarity=80)),
    (InvalidArgumentError, "not one insertion", lambda: ek.Config(symbol_costs={("a", "a"): 1})),
    (InvalidArgumentError, "not one insertion", lambda: ek.Config(symbol_costs={("rn", "m"): 1})),
    (InvalidArgumentError, "needs keyboard_cost", lambda: ek.Config(keyboard="ab")),
    (InvalidArgumentError, "mode must be", lambda: ek.find("a", "b", mode=1)),
    (InvalidArgumentError, "not be empty", lambda: ek.find("", "b")),
    (InvalidArgumentError, "k must be from 0", lambda: ek.nearest("a", ["b"], k=-1)),
    (InvalidArgumentError, "unsigned", lambda: ek.matrix(["a"], ["b"], dtype=float)),
    (InvalidArgumentError, "not fit uint8", lambda: ek.matrix(["a" * 256], [""], dtype="u1")),
    (InvalidArgumentError, "words and graphemes", lambda: ek.Config(words=True, graphemes=True)),
    (InvalidArgumentError, "text rules need", lambda: ek.Config(words=True, encoding="u32")),
    (InvalidArgumentError, "one of 'edits'", lambda: ek.similarity("a", "b", scorer="ratio")),
    (InvalidArgumentError, "one of 'edits'", lambda: ek.similarity("a", "b", scorer=len)),
    (InvalidArgumentError, "0 to 0.25", lambda: ek.Config(prefix_weight=0.3)),
    (InvalidArgumentError, "0 to 0.25", lambda: ek.Config(prefix_weight=float("nan"))),
    (TypeError, "prefix_weight must be a number", lambda: ek.Config(prefix_weight="0.1")),
    (InvalidArgumentError, "turkic needs ignore_case", lambda: ek.Config(turkic=True)),
    (InvalidArgumentError, "and graphemes", lambda: ek.Config(cjk_words=True, graphemes=True)),
    (InvalidArgumentError, "one of 'whole'", lambda: ek.Config(span="infix")),
    (InvalidArgumentError, "or a pair", lambda: ek.Config(gap_open=(1, 2, 3))),
    (TypeError, "scale all the costs", lambda: ek.Config(gap_open=(1, 0.5))),
    (InvalidArgumentError, "reward must be above 0", lambda: ek.align_local("a", "a", reward=0)),
    (InvalidArgumentError, "reward must be from", lambda: ek.align_local("a", "a", reward=2**32)),
    (InvalidArgumentError, "'a' or 'b'", lambda: ek.align("a", "b").cigar(0)),
    (InvalidArgumentError, "float32 or", lambda: ek.similarity_matrix(["a"], ["b"], dtype="u1")),
    (InvalidArgumentError, "0 to 1", lambda: ek.group(["a"], min_similarity=90)),
    (InvalidArgumentError, "item 1 is empty", lambda: ek.find_many(["a", ""], ["a"])),
    (InvalidArgumentError, "item 1 is empty", lambda: ek.find_many(["a", ""], [], both_strands=1)),
    (InvalidTextError, "item 1 has no rev", lambda: ek.find_many(["a", "x"], "a", both_strands=1)),
    (InvalidTextError, r"1 is null \(in texts", lambda: ek.find_many("a", ["a", None])),
    (
        InvalidTextError,
        r"0 is not valid .* 1 \(in texts",
        lambda: ek.find_many(b"a", b"a\xff", words=1),
    ),
    (TypeError, "differ in type", lambda: ek.find_many(["a"], [b"a"])),
    (TypeError, "not a TextList", lambda: ek.find_many(["a"], TextList(["a"]))),
    (TypeError, "not a TextList", lambda: ek.Config(count_words=TextList(["a"]))),
    (TypeError, "a single str", lambda: ek.Config(count_words="a b")),
    (TypeError, "many texts, got NoneType", lambda: ek.pairs(None, ["a"])),
    (InvalidTextError, r"1 is null \(in count_words", lambda: ek.Config(count_words=["a", None])),
    (TypeError, "count_words and the texts", lambda: ek.similarity(b"a", b"b", count_words=["a"])),
    (ek.UnsupportedError, "no exact", lambda: distance("a", "b", metric="osa", gap_open=1)),
    (ek.UnsupportedError, "no exact", lambda: ek.align_local("a", "b", span="inside")),
    (ek.TooLongError, "too long", lambda: distance("éжc", "", max_length=2)),
    (ek.TooLongError, "item 1 is too long", lambda: TextList(["a", "abc"], max_length=2)),
    (ek.UnsupportedError, "no exact", lambda: distance("a", "b", metric="damerau", transpose=0)),
    (ek.UnsupportedError, "no exact", lambda: ek.table("a", "b", metric="hamming")),
    (ek.LengthMismatchError, "differ", lambda: distance("a", "жb", metric="hamming")),
    (ek.LengthMismatchError, "1 texts with 2", lambda: ek.pairs(["a"], ["a", "b"])),
    (ek.OverMaxError, "above max", lambda: ek.align("kitten", "sitting", max=2)),
]


@pytest.mark.parametrize("kind, message, call", REFUSED)
def test_refused(kind, message, call):
    with pytest.raises(kind, match=message):
        call()


def place(call, *arguments, **options):
    with pytest.raises(InvalidTextError) as caught:
        call(*arguments, **options)
    # Errors cross processes in multiprocessing and Spark.
    error = pickle.loads(pickle.dumps(caught.value))
    return str(error), error.item, error.position


@pytest.mark.parametrize("call", TWO_TEXTS)
def test_invalid_text_has_a_position(call):
    first, second = ("pattern", "text") if call is ek.find else ("a", "b")
    message = "{} is not valid Unicode at position {}".format
    assert place(call, b"\xc3\xa9\xff", b"x", encoding="utf-8") == (message(first, 2), None, 2)
    assert place(call, b"x", b"x" * 5000 + b"\xc3", encoding="utf-8")[0] == message(second, 5000)
    assert place(call, "x", "😀é\ud800", ignore_case=True) == (message(second, 2), None, 2)


def test_invalid_text_in_lists():
    message = "item 1 is not valid Unicode at position 2"
    assert place(TextList, [b"a", b"ab\xff"], encoding="utf-8") == (message, 1, 2)
    assert place(TextList, ["a", "😀b\udfff"]) == (message, 1, 2)
    assert place(TextList, ["a", "b", None]) == ("item 2 is null", 2, None)
    for search in [ek.nearest, ek.most_similar, ek.suggest]:
        wanted = ("query is not valid Unicode at position 1", None, 1)
        assert place(search, b"a\xff", ["a"], encoding="utf-8") == wanted
        assert place(search, "😀\ud800", ["a"]) == wanted


def test_validate():
    assert ek.validate("é") is None
    assert ek.validate(b"\xff") is None
    assert place(ek.validate, b"ab\xff", encoding="utf-8")[2] == 2
    assert place(ek.validate, "😀\ud800")[2] == 1


def test_out_of_memory():
    program = """
import resource, editkit
text = b"\\xc3\\xa9" * 50_000_000
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 20_000_000, resource.RLIM_INFINITY))
try:
    editkit.TextList([text], encoding="utf-8")
except editkit.OutOfMemoryError as error:
    print(isinstance(error, MemoryError), editkit.distance("a", "b"))
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "True 1\n"


def test_nothing_leaks():
    a, b = "é" * 300 + "x", "ж" * 300 + "x"
    config = ek.Config(ignore_case=True)

    def everything():
        for call in TWO_TEXTS:
            call(a, b)
            call(a, b, config=config, symbol_costs={("é", "ж"): 0})
            call(bytearray(b"abc"), memoryview(b"abd"))
            call([a, b], (b, a))
        for search in [ek.nearest, ek.most_similar, ek.suggest]:
            search(a, [a, b], config=config)
            search(b"a", [])
            search(a, (None, a, b), nulls="skip")
        for call in [ek.pairs, ek.matrix, ek.join, ek.join_similar, ek.error_rate]:
            call([a, b], [b, a])
        for call in [ek.similarity_pairs, ek.similarity_matrix]:
            call([a, b], [b, a], scorer="names", count_words=[a, b])
        ek.find_many(["ac", "x"], [a, b], max=1)
        ek.find_many("ac", [a, "gt"], max=0, both_strands=True)
        ek.group([a, None, b], min_similarity=0.5, nulls="skip")
        pickle.dumps(ek.align(a, b))
        for kind, _, call in REFUSED:
            with contextlib.suppress(kind):
                call()

    def state(rounds):
        for _ in range(rounds):
            everything()
        gc.collect()
        # It keeps the names of attributes that were looked up.
        getattr(sys, "_clear_internal_caches", sys._clear_type_cache)()
        return tracemalloc.get_traced_memory()[0], [sys.getrefcount(x) for x in (a, b, config)]

    tracemalloc.start()
    try:
        (before, counts), (after, later_counts) = state(50), state(200)
    finally:
        tracemalloc.stop()
    assert later_counts == counts
    # The least leak, one integer in each round, would be 200 * 28 bytes.
    assert after - before < 4000
