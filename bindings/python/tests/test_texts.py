"""What is taken for a text, and what is not."""

import ctypes
import warnings
from array import array
from collections import namedtuple
from itertools import product

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import editkit as ek
from editkit import distance
from support import plain_distance, texts

CALLS = [distance, ek.similarity, ek.lcs_length, ek.align, ek.common_substring, ek.find]


def test_an_arrow_scalar_is_its_value():
    coded = pa.array(["é"]).dictionary_encode()[0]
    for scalar in [
        pa.scalar("é"),
        pa.scalar("é", pa.large_string()),
        pa.scalar("é", pa.string_view()),
        coded,
    ]:
        assert distance(scalar, pa.scalar("e")) == distance("e", scalar) == 1
        assert ek.nearest(scalar, ["e"])[0].distance == 1
    assert distance(pa.scalar("é".encode()), b"e") == 2
    assert ek.find("x", pa.scalar("éx"), max=0, ignore_case=True) == [(1, 2, 0)]
    assert distance(np.str_("é"), "e") == distance(np.bytes_(b"a"), b"e") == 1


@pytest.mark.parametrize(
    "value",
    [
        np.datetime64("2020-01-01"),
        np.timedelta64(3, "D"),
        np.int32(5),
        np.void(b"ab"),
        np.array(5),
        np.array(["a", "b"]),
        np.array([True]),
        np.array([1.0]),
        np.array(["2020"], "datetime64[D]"),
        np.ma.array([1, 2], mask=[False, True]),
        pa.scalar(5),
        pa.py_buffer(b"ab"),
        pa.array([1.5]),
        pd.Series([1.5]),
        ctypes.create_string_buffer(b"ab"),
        array("d", [1]),
        {"a"},
    ],
    ids=lambda value: type(value).__name__,
)
def test_other_types_are_refused_by_name(value):
    calls = [lambda f=f: f(value, value) for f in CALLS]
    calls += [
        lambda: ek.validate(value),
        lambda: ek.nearest(value, [b"a"]),
        lambda: ek.TextList([value]),
    ]
    for call in calls:
        with pytest.raises(TypeError, match=type(value).__name__):
            call()


class Colliding:
    def __init__(self, letter):
        self.letter = letter

    def __hash__(self):
        return 7

    def __eq__(self, other):
        return self.letter == other.letter


TOKENS = {
    "words": lambda text: [letter * 2 + " x" for letter in text],
    "tuples": lambda text: tuple((letter, 1) for letter in text),
    "one hash": lambda text: [Colliding(letter) for letter in text],
    # Python gives -1 and -2 one hash.
    "negative": lambda text: [ord("a") - 1 - ord(letter) for letter in text],
    "huge": lambda text: [ord(letter) << 64 for letter in text],
    "high bits": lambda text: np.array([ord(letter) << 32 for letter in text], np.int64),
    "big-endian": lambda text: np.array([ord(letter) for letter in text], ">u4"),
    "strided": lambda text: np.array([ord(letter) for letter in text[::-1]], np.int64)[::-1],
}


@pytest.mark.parametrize("tokens", TOKENS.values(), ids=TOKENS)
@pytest.mark.parametrize("options", [{}, {"metric": "osa", "insert": 2}])
def test_tokens_are_as_the_letters_that_they_stand_for(tokens, options):
    for a, b in zip(texts(1, 30), texts(2, 30), strict=True):
        for call in CALLS if a else CALLS[:-1]:
            assert call(tokens(a), tokens(b), **options) == call(a, b, **options)
        assert (ek.table(tokens(a), tokens(b), **options) == ek.table(a, b, **options)).all()


def test_integers_of_any_width_compare_by_value():
    kinds = [np.dtype(f"{sign}{size}") for sign in "iu" for size in (1, 2, 4, 8)]
    for first, second in product(kinds, repeat=2):
        a, b = (np.array([1, 2, -1, -2]).astype(kind) for kind in (first, second))
        wanted = plain_distance(a.tolist(), b.tolist())
        assert distance(a, b) == distance(a.tolist(), b) == distance(a, tuple(b)) == wanted
        assert distance(array(first.char, a.tolist()), b) == wanted
    assert distance(b"\xff\x01", np.array([-1, 1], np.int8)) == 1
    assert ek.nearest(np.array([1, 2]), [np.array([1, 3])]) == [(0, 1, 0.5)]


def test_equal_tokens_are_one_symbol():
    assert distance(["the", "red fox"], ["the", "fox"]) == 1
    assert distance([1, 2.0, None], (True, 2, None)) == 0
    assert distance(["a"], [97]) == distance(namedtuple("Row", "x y")(1, 2), [1]) == 1
    assert distance([], ()) == 0


def test_tokens_under_options_that_name_symbols():
    assert distance(list("B0"), list("BO"), symbol_costs={("0", "O"): 0}) == 0
    assert distance(["q"], ["w"], substitute=2, keyboard_cost=1) == 1
    for ids in [list, np.array]:
        assert distance(ids([7, 9]), ids([7, 5]), symbol_costs={((9,), (5,)): 0}) == 0
        assert distance(ids([7, 9]), ids([7, 5]), symbol_costs={((1,), (2,)): 0}) == 1


@pytest.mark.parametrize(
    "message, a, b, options",
    [
        ("token 1 of b must be hashable, not list", [1], [1, [2]], {}),
        ("unhashable", [([],)], [], {}),
        ("not of the same type", "ab", ["a", "b"], {}),
        ("not of the same type", [97], b"a", {}),
        ("not of the same type", bytearray(b"a"), np.array([97], "u2"), {}),
        ("do not apply to tokens", ["A"], ["a"], {"ignore_case": True}),
        ("do not apply to tokens", np.array([65]), np.array([97]), {"ignore_case": True}),
        ("single characters", ["ab"], ["a"], {"keyboard_cost": 1}),
        ("single characters", ["a"], [97], {"keyboard_cost": 1}),
    ],
)
def test_tokens_that_are_refused(message, a, b, options):
    with pytest.raises(TypeError, match=message):
        distance(a, b, **options)


def test_a_cost_that_no_text_can_reach_gets_a_warning():
    table = {("O", "0"): 0, ("1", "l"): 0, ("", "É"): 0}
    for call in [distance, lambda a, b, **options: ek.pairs(a, b, **options)[0]]:
        with pytest.warns(
            ek.UnusedCostWarning, match=r"applies \('O', '0'\), \('', 'É'\):"
        ) as seen:
            assert call("O1", "0l", symbol_costs=table, ignore_case=True) == 1
        assert [warning.filename for warning in seen] == [__file__]
    for symbol, options in [
        ("é", {"ignore_accents": True}),
        ("ﬁ", {"normalize": "NFKC"}),
        ("ж", {"encoding": "bytes"}),
    ]:
        with pytest.warns(ek.UnusedCostWarning, match=symbol):
            ek.Config(symbol_costs={(symbol, ""): 0}, **options)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        ek.Config(symbol_costs=table | {("ж", "😀"): 0})
        ek.Config(symbol_costs={("o", "0"): 0}, ignore_case=True, keyboard_cost=1)


@pytest.mark.parametrize("column", [pd.Series, pl.Series, pa.array])
def test_a_column_of_integers_is_a_row_of_tokens(column):
    script = ek.align(column([1, 2**40, -3]), np.array([1, -3], "i1"))
    assert script.aligned().split("\n")[1] == "1 ------------- -3"
    with pytest.raises(TypeError, match="integer array of tokens"):
        ek.distance(column([1, None]), [1])
