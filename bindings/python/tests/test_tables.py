"""The join of two tables, against a loop over all pairs of rows."""

import datetime
import random
import subprocess
import sys
from itertools import product

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import editkit as ek
from editkit import InvalidArgumentError, InvalidTextError, fuzzy_join
from support import noise, people, plain_join

KINDS = {
    "pandas": pd.DataFrame,
    "polars": pl.DataFrame,
    "arrow": pa.table,
    "batch": pa.record_batch,
}
each_kind = pytest.mark.parametrize("table", KINDS.values(), ids=KINDS)
LEFT, RIGHT = people(1, 40), people(2, 60)


def columns(table):
    """As lists, with None for every null."""
    if isinstance(table, pd.DataFrame):
        return {name: [None if pd.isna(x) else x for x in table[name]] for name in table}
    return (table.to_arrow() if isinstance(table, pl.DataFrame) else table).to_pydict()


def pairs(table):
    found = columns(table)
    return list(zip(*(found[n] for n in ["id", "id_right", "distance", "similarity"]), strict=True))


RULES = [
    {"max": 1},
    {"k": 2, "insert": 2, "threads": 2},
    {"min_similarity": 0.5, "k": "ties", "ignore_accents": True},
    {"k": 1, "scorer": "jaro_winkler"},
    {"max": 2, "scorer": "token_set"},
]


@each_kind
@pytest.mark.parametrize("by", [None, "zip", ["zip", "year"]])
@pytest.mark.parametrize("how", ["inner", "left"])
def test_against_all_pairs(table, by, how):
    for rule, right in product(RULES, [RIGHT, None]):
        left = table(LEFT)
        joined = fuzzy_join(left, right and table(right), "name", by=by, how=how, **rule)
        assert type(joined) is type(left)
        assert pairs(joined) == plain_join(LEFT, right, by, how, **rule)
        found = columns(joined)
        assert list(found) == [*LEFT, *(f"{n}_right" for n in RIGHT), "distance", "similarity"]
        for name in LEFT:
            assert found[name] == [LEFT[name][i] for i in found["id"]]
            values = (right or LEFT)[name]
            assert found[f"{name}_right"] == [
                None if i is None else values[i] for i in found["id_right"]
            ]


@pytest.mark.parametrize("first, second", list(product(KINDS, repeat=2)))
def test_sides_of_different_kinds(first, second):
    left = KINDS[first](LEFT)
    joined = fuzzy_join(left, KINDS[second](RIGHT), "name", by=["zip", "year"], max=2, how="left")
    assert type(joined) is type(left)
    assert pairs(joined) == plain_join(LEFT, RIGHT, ["zip", "year"], "left", max=2)


@each_kind
def test_words_are_counted_as_in_a_join(table):
    left, right = ["acme ltd", "zeta ltd"], ["acme inc", None, "beta ltd", "ltd", "ltd", "zeta"]
    wanted = ek.join_similar(left, right, k=1, scorer="names", nulls="skip")
    sides = table({"name": left, "g": [1, 1]}), table({"name": right, "g": [1, 1, 2, 1, None, 1]})
    for by in [None, "g"]:
        found = columns(fuzzy_join(*sides, "name", by=by, k=1, scorer="names"))
        assert found["name_right"] == [right[item] for item in wanted["item"]]
        assert found["similarity"] == wanted["similarity"].tolist()


def test_pandas_keeps_its_types():
    right = pd.DataFrame(
        {
            "key": pd.Categorical(["Müller", "Lee"]),
            "big": [2**62 + 1, 7],
            "small": np.array([1, 2], np.uint8),
            "flag": [True, False],
            "share": np.array([0.5, 1], np.float32),
            "when": pd.to_datetime(["2020-01-01", "2021-01-01"], utc=True),
            "thing": pd.Series([{}, "a"], dtype=object),
            "arrow": pd.array([1, None], "int16[pyarrow]"),
        }
    ).set_axis([7, 7])
    left = pd.DataFrame({"name": ["Muller", "Xi", np.nan, pd.NA], 0: range(4)}, index=list("aabb"))
    before = left.copy(), right.copy()
    inner = fuzzy_join(left, right, "name", "key", max=1)
    assert inner.dtypes.tolist() == [*left.dtypes, *right.dtypes, np.int64, np.float64]
    joined = fuzzy_join(left, right, "name", "key", max=1, how="left")
    changed = {n: str(kind) for n, kind in joined.dtypes.items() if kind != inner.dtypes[n]}
    assert changed == {"big": "Int64", "small": "UInt8", "flag": "boolean", "distance": "Int64"}
    assert joined.index.tolist() == joined[0].tolist() == [0, 1, 2, 3]
    assert joined["big"][0] == 2**62 + 1
    assert joined.iloc[1:, 2:].isna().all(axis=None)
    assert left.equals(before[0]) and right.equals(before[1])
    adopted = pa.table({"key": ["Xi", "a"], "big": [2**62 + 1, None]})
    assert fuzzy_join(left, adopted, "name", "key", max=0)["big"].tolist() == [2**62 + 1]


def test_polars_and_arrow_keep_their_types():
    right = pl.DataFrame(
        {
            "key": pl.Series(["Müller", "Lee"], dtype=pl.Enum(["Lee", "Müller"])),
            "town": pl.Series(["a", "b"], dtype=pl.Categorical),
            "small": pl.Series([1, 2], dtype=pl.UInt8),
            "day": [datetime.date(2020, 1, 1), None],
            "many": [[1], []],
        }
    )
    left = pl.DataFrame({"name": ["Xi", "Muller"]}, {"name": pl.Categorical})
    joined = fuzzy_join(left, right, "name", "key", max=1, how="left")
    assert joined.dtypes == [*left.dtypes, *right.dtypes, pl.Int64, pl.Float64]
    assert joined.row(1)[:4] == ("Muller", "Müller", "a", 1)

    left = pa.table({"name": pa.array(["Xi", "Muller"], pa.string_view())})
    right = right.to_arrow().append_column(pa.field("n", pa.int64(), False, {"a": "b"}), [[1, 2]])
    joined = fuzzy_join(
        left, pa.concat_tables([right[:1], right[1:]]), "name", "key", max=1, how="left"
    )
    assert joined.schema.types == [
        *left.schema.types,
        *right.schema.types,
        pa.int64(),
        pa.float64(),
    ]
    assert joined.field("n").nullable and joined.field("n").metadata == {b"a": b"b"}
    assert joined["n"].to_pylist() == [None, 1]


@each_kind
@pytest.mark.parametrize(
    "first, second",
    [
        ([1, 2, None], [2.0, 1.5, float("nan")]),
        ([1.0, 0.0, float("nan")], [-0.0, 2.0, float("nan")]),
        ([2**62, 2**62 + 1, 5], [2**62 + 1, 2**62 + 2, 6]),
        ([True, False, None], [False, None, None]),
        (["", "é", None], ["é", "e", None]),
        (
            [datetime.date(2020, 1, day) for day in (1, 2, 3)],
            [datetime.date(2020, 1, 2), None, None],
        ),
    ],
)
def test_columns_that_must_be_equal(table, first, second):
    left = table({"id": [0, 1, 2], "name": ["a"] * 3, "x": first})
    right = table({"id": [0, 1, 2], "name": ["b"] * 3, "y": second})
    assert pairs(fuzzy_join(left, right, "name", by={"x": "y"}, max=1)) == [(1, 0, 1, 0.0)]


def test_categories_are_compared_by_value():
    for coded in [
        lambda values: pd.DataFrame({"name": "a", "g": pd.Categorical(values, values)}),
        lambda values: pl.DataFrame({"name": "a", "g": pl.Series(values, dtype=pl.Enum(values))}),
        lambda values: pa.table({"name": ["a", "a"], "g": pa.array(values).dictionary_encode()}),
    ]:
        found = columns(fuzzy_join(coded(["x", "y"]), coded(["y", "z"]), "name", by="g", max=0))
        assert (found["g"], found["g_right"]) == (["y"], ["y"])


@each_kind
@pytest.mark.parametrize("by", [None, "zip", ["year", "zip"]])
def test_empty_tables_and_columns_of_nulls(table, by):
    full = table(LEFT)
    nulls = table({"id": [0], "name": [None], "zip": [None], "year": [None]})
    for bare in [full[:0], table({name: [] for name in LEFT}), nulls]:
        for left, right in [(bare, full), (full, bare), (bare, bare), (bare, None)]:
            inner = fuzzy_join(left, right, "name", by=by, k=1)
            assert (len(inner), len(columns(inner))) == (0, 10)
            kept = fuzzy_join(left, right, "name", by=by, k=1, how="left")
            assert pairs(kept) == [(i, None, None, None) for i in range(len(left))]


@each_kind
def test_errors_name_the_side_and_the_column(table):
    left = table({"name": ["a", "b"], "n": [1, 2], "zip": ["1", "2"]})
    right = table({"name": ["a", None], "raw": [b"a", b"b"], "zip": [1, 2], "n": [1, None]})
    for kind, message, arguments in [
        (InvalidArgumentError, "left table has no column 'raw'; it has 'name'", {"on": "raw"}),
        (InvalidArgumentError, "right table has no column 'nam'", {"right_on": "nam"}),
        (InvalidArgumentError, "left table has no column 'raw'", {"by": ["n", "raw"]}),
        (TypeError, r"not int.* \(in the left column 'n'\)", {"on": "n"}),
        (TypeError, r"not int.* \(in the right column 'zip'\)", {"right_on": "zip"}),
        (TypeError, "left column 'name' and the right column 'raw'", {"right_on": "raw"}),
        (TypeError, "left column 'zip' cannot be compared with the right column", {"by": "zip"}),
        (InvalidArgumentError, "left column 'name' and the right column 'name'", {"suffix": ""}),
        (InvalidTextError, r"item 1 is null \(in the right column 'name'", {"nulls": "error"}),
        (
            InvalidTextError,
            r"item 1 is null \(in the right column 'n'",
            {"right_on": "raw", "encoding": "utf-8", "by": "n", "config": ek.Config(nulls="error")},
        ),
        (InvalidArgumentError, "pass the table twice", {"right": None, "right_on": "zip"}),
        (InvalidArgumentError, "every pair would match", {"k": None}),
        (InvalidArgumentError, "not both", {"max": 1, "min_similarity": 0.5}),
        (TypeError, "suffix must be a str", {"suffix": None}),
        (InvalidArgumentError, "left table has no column 'raw'", {"by": pd.Index(["n", "raw"])}),
        (InvalidArgumentError, "how must be", {"how": "outer"}),
        (TypeError, "right must be a DataFrame .* not list", {"right": ["a"]}),
        (TypeError, "left must be a DataFrame .* not polars.LazyFrame", {"left": pl.LazyFrame()}),
        (
            InvalidArgumentError,
            "the right column 'distance' and the join's own",
            {"right": table({"name": ["a"], "distance": [1]})},
        ),
    ]:
        with pytest.raises(kind, match=message):
            fuzzy_join(**{"left": left, "right": right, "on": "name", "k": 1} | arguments)


def test_one_bar_covers_all_groups():
    lines = [noise(seed, 1500) for seed in range(400)]
    table = pa.table({"line": lines, "group": [seed % 20 for seed in range(400)]})
    reports = []
    fuzzy_join(table, table, "line", by="group", k=2, progress=lambda *at: reports.append(at))
    done, totals = zip(*reports, strict=True)
    assert list(done) == sorted(done) and set(totals) == {done[-1]}


@each_kind
def test_no_python_runs_for_each_group(table):
    def lines_run(groups):
        keys = [str(random.Random(0).random())] * groups
        rows, events = table({"name": keys, "zip": list(map(str, range(groups)))}), []

        def count(frame, event, argument):
            events.append(event)
            return count

        sys.settrace(count)
        try:
            assert len(fuzzy_join(rows, rows, "name", by="zip", k=1, how="left")) == groups
        finally:
            sys.settrace(None)
        return len(events)

    lines_run(10)
    assert lines_run(5000) < lines_run(10) + 2500


@pytest.mark.parametrize("library", ["pandas", "polars"])
def test_a_library_needs_no_other(library):
    program = f"""
import sys
sys.modules.update(dict.fromkeys({{"pandas", "polars", "pyarrow"}} - {{"{library}"}}))
import editkit, {library}
table = {library}.DataFrame({{"name": ["ab", None, "ax"], "zip": ["1", "1", "1"]}})
assert len(editkit.fuzzy_join(table, None, "name", by="zip", max=1, how="left")) == 3
"""
    subprocess.run([sys.executable, "-c", program], check=True, timeout=120)
