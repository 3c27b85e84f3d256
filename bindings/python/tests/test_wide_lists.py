"""A plain list of strs past ASCII goes as UTF-16, and gives what a tuple of them gives as UTF-8."""

import random

import pytest

import editkit as ek

ALPHABETS = ["éöa b", "жЖя a", "中文公司 ", "किताब ", "ж😀é𝔞 a\uffff"]


def names(alphabet, seed, count):
    rng = random.Random(seed)
    return ["".join(rng.choices(alphabet, k=rng.randrange(40))) for _ in range(count)]


@pytest.mark.parametrize("alphabet", ALPHABETS)
@pytest.mark.parametrize("scorer", ["edits", "jaro_winkler", "token_set", "names"])
def test_results_are_those_of_utf8(alphabet, scorer):
    a, b = names(alphabet, 1, 150), names(alphabet, 2, 149) + ["plain"]
    assert ek._native.lists_of_halves(ek.Config(), a, b) is not None
    for call in [ek.pairs, ek.similarity_pairs, ek.matrix, ek.similarity_matrix]:
        for second in [a, b]:
            right = call(tuple(a), tuple(second), scorer=scorer)
            assert (call(a, second, scorer=scorer) == right).all()
    for call in [ek.nearest, ek.most_similar]:
        for query in [*a[:4], "", "plain"]:
            assert call(query, b, k=3, scorer=scorer) == call(query, tuple(b), k=3, scorer=scorer)


def error_of(call, *arguments, **options):
    with pytest.raises((ek.InvalidTextError, ek.TooLongError, TypeError)) as caught:
        call(*arguments, **options)
    return caught.type, str(caught.value)


@pytest.mark.parametrize("bad", [None, 7, b"x", "\ud83d\ude00", "a\udc00", "😀\ud800", "ж" * 101])
@pytest.mark.parametrize("alphabet", [ALPHABETS[1], ALPHABETS[4]])
def test_errors_are_those_of_utf8(alphabet, bad):
    good = names(alphabet, 3, 40)
    for row in [1, 20, 39]:
        items = [*good[:row], bad, *good[row + 1 :]]
        for call, first in [(ek.pairs, good), (ek.nearest, "ж")]:
            right = error_of(call, first, tuple(items), max_length=200)
            assert error_of(call, first, items, max_length=200) == right
    right = error_of(ek.nearest, bad, tuple(good), max_length=200)
    assert error_of(ek.nearest, bad, good, max_length=200) == right


def test_costs_and_nulls_hold():
    items = ["жар", None, "шар", "пар"]
    found = ek.nearest("шар", items, k=None, nulls="skip")
    assert [match[0] for match in found] == [2, 0, 3]
    assert ek.pairs(["жар"] * 2, ["шар", "жа"], delete=4).tolist() == [1, 4]
