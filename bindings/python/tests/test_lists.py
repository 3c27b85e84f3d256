"""Many texts, against single calls."""

import contextlib
import random
from array import array

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import editkit as ek
from editkit import InvalidTextError, Match, TextList
from support import ALPHABETS, CASES, rows, texts

pytestmark = pytest.mark.usefixtures("either_way")

QUERIES, ITEMS = texts(1, 20), texts(2, 60)
OPTIONS = [{}, {"insert": 2, "delete": 3, "substitute": 4, "threads": 2}, {"metric": "osa"}]


def scan(query, items, k, by_similarity, limit, options, skip=None):
    found = [
        Match(i, ek.distance(query, item, **options), ek.similarity(query, item, **options))
        for i, item in enumerate(items)
        if i != skip
    ]
    sign, field = (-1, 2) if by_similarity else (1, 1)
    found = [match for match in found if sign * match[field] <= sign * limit]
    found.sort(key=lambda match: sign * match[field])
    return (
        [match for match in found if match[field] == found[0][field]] if k == "ties" else found[:k]
    )


@pytest.mark.parametrize("options", OPTIONS)
@pytest.mark.parametrize("limit", [None, 3])
def test_matrix_and_pairs(options, limit):
    wanted = [[ek.distance(a, b, max=limit, **options) for b in ITEMS] for a in QUERIES]
    for dtype in [None, np.uint8, np.uint16, np.uint32, np.uint64]:
        cells = ek.matrix(iter(QUERIES), TextList(ITEMS), max=limit, dtype=dtype, **options)
        assert cells.dtype == (dtype or np.uint32)
        assert cells.tolist() == wanted
    found = ek.pairs(QUERIES, ITEMS[:20], max=limit, **options)
    assert found.tolist() == [wanted[i][i] for i in range(20)]


def test_a_matrix_widens_by_itself():
    cells = ek.matrix([""], ["ab"], insert=2**32 - 1)
    assert (cells.dtype, cells.tolist()) == (np.uint64, [[2**33 - 2]])


@pytest.mark.parametrize("options", OPTIONS)
@pytest.mark.parametrize("k", [0, 1, 3, None, "ties"])
@pytest.mark.parametrize(
    "search, join, limit",
    [
        (ek.nearest, ek.join, {"max": 4}),
        (ek.most_similar, ek.join_similar, {"min_similarity": 0.4}),
    ],
)
def test_searches_and_joins(search, join, limit, k, options):
    rule = (k, "min_similarity" in limit, *limit.values(), options)
    items = TextList(ITEMS, **options)
    wanted = [scan(query, ITEMS, *rule) for query in QUERIES]
    assert [search(query, items, k=k, **limit) for query in QUERIES] == wanted

    def flat(matches):
        return [(query, *match) for query, found in enumerate(matches) for match in found]

    joined = join(QUERIES, items, k=k, **limit)
    assert joined.dtype.names == ("query", "item", "distance", "similarity")
    assert joined.tolist() == flat(wanted)
    wanted = [scan(query, ITEMS, *rule, skip=i) for i, query in enumerate(ITEMS)]
    assert join(items, k=k, **limit).tolist() == flat(wanted)


def test_a_call_starts_from_the_options_of_its_list():
    items = TextList(["STATUS"], ignore_case=True)
    assert ek.nearest("statsu", items)[0].distance == 2
    assert ek.nearest("statsu", items, metric="osa")[0].distance == 1
    assert ek.matrix(items, ["status"]).tolist() == [[0]]


def test_suggest_as_git_does():
    commands = (CASES / "git-commands.txt").read_text().split()
    prepared = TextList(commands)
    cases = rows("git-suggestions.tsv")[1:]
    assert cases
    for typed, wanted in cases:
        assert [
            commands[match.item] for match in ek.suggest(typed, prepared, common=22)
        ] == wanted.split()
    assert ek.suggest("che", ["cherry-pick", "chef"]) != ek.suggest(
        "che", ["cherry-pick", "chef"], common=0
    )


@pytest.mark.parametrize(
    "a, b, options, wanted",
    [
        ("é".encode(), b"e", {}, 2),
        ("é".encode(), "e", {"encoding": "utf-8"}, 1),
        (array("H", [1, 2]), array("H", [2]), {}, 1),
        (array("I", [1, 2**31]), array("I", [2**31]), {}, 1),
        ("\ud83d\ude00", "😀", {"encoding": "u32"}, 2),
    ],
)
def test_every_type_of_text_and_empty_lists(a, b, options, wanted):
    assert ek.matrix([a], [b], **options).tolist() == [[wanted]]
    assert ek.nearest(a, [b], **options)[0].distance == wanted
    assert ek.nearest(a, [], **options) == []
    assert ek.matrix([], [b], **options).shape == (0, 1)
    assert ek.matrix([a], [], **options).shape == (1, 0)
    assert len(ek.join([a], [], **options)) == len(ek.pairs([], [], **options)) == 0


def test_a_closed_list_is_refused():
    with TextList(["a"]) as items:
        assert (len(items), items.closed, repr(items)) == (1, False, "<editkit.TextList of 1>")
    items.close()
    assert (items.closed, repr(items)) == (True, "<closed editkit.TextList>")
    calls = [lambda: len(items), lambda: ek.join(items)]
    calls += [lambda f=f: f("a", items) for f in (ek.nearest, ek.most_similar, ek.suggest)]
    for f in (ek.pairs, ek.matrix, ek.join, ek.join_similar):
        calls += [lambda f=f: f(items, ["a"]), lambda f=f: f(["a"], items)]
    for call in calls:
        with pytest.raises(ek.ClosedError):
            call()


def test_one_text_on_either_side():
    wanted = [ek.distance("aé", item, insert=2) for item in ITEMS]
    assert ek.pairs("aé", ITEMS, insert=2).tolist() == wanted
    assert ek.pairs(pa.array(ITEMS), pa.scalar("aé"), delete=2).tolist() == wanted
    assert ek.pairs(b"ab", [b"a"]).tolist() == ek.pairs("ab", "a").tolist() == [1]
    assert ek.pairs(np.array([1, 2], "u4"), np.array([[1, 2], [2, 2]], "u4")).tolist() == [0, 1]
    assert ek.pairs("a", []).shape == ek.pairs([], "a").shape == (0,)
    with pytest.raises(ek.LengthMismatchError):
        ek.pairs(["a"], ITEMS)


def test_texts_of_every_length_are_packed_whole():
    for alphabet in ALPHABETS:
        items = texts(5, 400, alphabet, 40) + texts(6, 5, alphabet, 9000) + texts(7, 50, alphabet)
        one_by_one = [ek.TextList([item.encode()], encoding="utf-8") for item in items]
        found = [
            ek.nearest(item, prepared)[0] for item, prepared in zip(items, one_by_one, strict=True)
        ]
        assert set(found) == {(0, 0, 1.0)}
        assert not ek.pairs(items, [item.encode() for item in items], encoding="utf-8").any()


def test_a_list_that_shrinks_while_it_is_read():
    class Shrinker(float):
        def __ne__(self, other):
            items.clear()
            return True

    items = ["a", Shrinker("nan"), *["b"] * 100]
    # A free-threaded build reads a copy.
    with contextlib.suppress(IndexError):
        assert len(TextList(items, nulls="skip")) == 102
    assert not items


NULLS = [None, float("nan"), np.float32("nan"), pd.NA, pd.NaT, np.ma.masked, pa.scalar(None, "str")]


def with_gaps(values, seed):
    """The values with a null before some, and the row of each value."""
    rng, column, places = random.Random(seed), [], []
    for value in values:
        column += rng.choices(NULLS, k=rng.choice([0, 0, 1, 2]))
        places.append(len(column))
        column.append(value)
    return [*column, None], places


@pytest.mark.parametrize("k", [1, 3, None, "ties"])
@pytest.mark.parametrize(
    "search, join", [(ek.nearest, ek.join), (ek.most_similar, ek.join_similar)]
)
def test_skipped_nulls_keep_the_indices(search, join, k):
    (queries, query_rows), (items, item_rows) = with_gaps(QUERIES, 1), with_gaps(ITEMS, 2)

    def moved(matches, rows):
        return [(rows[query], item_rows[item], *rest) for query, item, *rest in matches.tolist()]

    prepared = TextList(items, nulls="skip")
    assert len(prepared) == len(items)
    wanted = moved(join(QUERIES, ITEMS, k=k), query_rows)
    assert join(queries, items, k=k, nulls="skip").tolist() == wanted
    assert join(queries, prepared, k=k).tolist() == wanted
    assert join(prepared, k=k).tolist() == moved(join(ITEMS, k=k), item_rows)
    for source in [items, prepared]:
        found = [search(query, source, k=k, nulls="skip") for query in queries]
        assert [(row, *match) for row, matches in enumerate(found) for match in matches] == wanted


def test_nothing_but_nulls():
    for text in ["a", b"a"]:
        assert ek.nearest(text, NULLS, nulls="skip") == []
        assert (
            len(ek.join([text], NULLS, nulls="skip"))
            == len(ek.join(NULLS, [text], nulls="skip"))
            == 0
        )
        with pytest.raises(InvalidTextError, match="item 0 is null"):
            ek.matrix([text], NULLS, nulls="skip")


def test_common_commands_count_nulls_too():
    commands = [None, "cherry-pick", "cheese-platter", "chef"]
    found = [
        [m.item for m in ek.suggest("che", commands, common=n, nulls="skip")] for n in (1, 2, 3)
    ]
    assert found == [[3], [1, 3], [2, 1, 3]]


@pytest.mark.parametrize("null", NULLS, ids=repr)
def test_a_null_is_named_by_side_and_row(null):
    good, bad = ["a", "b"], ["a", null]
    calls = [
        ("items", lambda: ek.nearest("a", bad)),
        ("items", lambda: ek.nearest("a", TextList(bad, nulls="skip"), nulls="error")),
        ("commands", lambda: ek.suggest("a", bad)),
        ("queries", lambda: ek.join(bad, good)),
        ("items", lambda: ek.join_similar(good, bad)),
        ("a", lambda: ek.pairs(bad, good)),
        # A cell has to hold something.
        ("a", lambda: ek.pairs(bad, good, nulls="skip")),
        ("b", lambda: ek.matrix(good, bad, nulls="skip")),
    ]
    for side, call in calls:
        with pytest.raises(InvalidTextError, match=rf"item 1 is null \(in {side}\)") as caught:
            call()
        assert (caught.value.side, caught.value.item) == (side, 1)
