"""Many texts, against single calls."""

import tracemalloc
from array import array

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import editkit as ek
from editkit import InvalidTextError, Match, TextList
from support import CASES, rows, texts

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


class Foreign:
    """A column of another library, which can be read through Arrow's C interface only."""

    def __init__(self, column, method):
        setattr(self, method, getattr(column, method))


def chunks(kind, values):
    return pa.chunked_array([pa.array(["x", *values[:7]], kind)[1:], [], values[7:]], kind)


COLUMNS = {
    "string": lambda values: pa.array(values, pa.string()),
    "large": lambda values: pa.array(values, pa.large_string()),
    "view": lambda values: pa.array(values, pa.string_view()),
    "dictionary": lambda values: pa.array(values, pa.string()).dictionary_encode(),
    "null in dictionary": lambda values: pa.array(values, pa.string()).dictionary_encode("encode"),
    "slice": lambda values: pa.array([None, "x", *values, None], pa.string())[2:-1],
    "large slice": lambda values: pa.array([None, "x", *values, None], pa.large_string())[2:-1],
    "chunks": lambda values: chunks(pa.string(), values),
    "sliced chunks": lambda values: chunks(pa.large_string(), ["y", *values])[1:],
    "foreign array": lambda values: Foreign(pa.array(values, pa.string()), "__arrow_c_array__"),
    "foreign stream": lambda values: Foreign(chunks(pa.string(), values), "__arrow_c_stream__"),
    "pandas": pd.Series,
}


@pytest.mark.parametrize("column", COLUMNS.values(), ids=COLUMNS)
def test_arrow_columns(column):
    for values in [ITEMS, ["", ""], []]:
        assert ek.matrix(QUERIES, column(values)).tolist() == ek.matrix(QUERIES, values).tolist()
    with pytest.raises(InvalidTextError, match="item 9 is null") as caught:
        TextList(column([*ITEMS[:9], None, "a", None]))
    assert caught.value.item == 9


@pytest.mark.parametrize("kind", [pa.binary(), pa.large_binary(), pa.binary_view(), pa.binary(2)])
def test_arrow_bytes(kind):
    column = pa.array([b"..", "é".encode(), b"e\xff"], kind)[1:]
    assert ek.matrix([b"e"], column).tolist() == [[2, 1]]
    with pytest.raises(InvalidTextError, match="item 1 .* position 1"):
        TextList(column, encoding="utf-8")


def test_arrow_columns_that_are_refused():
    with pytest.raises(TypeError, match="not int64"):
        TextList(pa.array([1]))
    for encoding in ["u32", "bytes"]:
        with pytest.raises(TypeError, match="takes no encoding"):
            TextList(pa.array(["a"]), encoding=encoding)


def test_arrow_columns_make_no_object_for_each_row():
    count = 100_000
    column = Foreign(chunks(pa.string(), ["name"] * count), "__arrow_c_stream__")
    TextList(column)
    tracemalloc.start()
    try:
        assert len(TextList(column)) == count
        _, peak_bytes = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak_bytes < count
