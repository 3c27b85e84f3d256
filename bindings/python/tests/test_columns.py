"""A column of pandas, Polars, Arrow or NumPy gives what the list of its values gives."""

import subprocess
import sys
import tracemalloc

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import pytest

import editkit as ek
from editkit import TextList
from support import texts

QUERIES, ITEMS = texts(1, 10), texts(2, 60)


class Foreign:
    """A column of another library, which can be read through Arrow's C interface only."""

    def __init__(self, column, method):
        setattr(self, method, getattr(column, method))


def chunks(kind, values):
    return pa.chunked_array([pa.array(["x", *values[:7]], kind)[1:], [], values[7:]], kind)


def unaligned(values, kind):
    """As Flight and memory maps deliver them."""
    array = pa.array(values, kind)
    valid, offsets, data = array.buffers()
    shifted = pa.py_buffer(b"." + offsets.to_pybytes())[1:]
    assert shifted.address % 4
    return pa.Array.from_buffers(kind, len(array), [valid, shifted, data])


def view_dictionary(values):
    coded = pa.array(values, pa.string()).dictionary_encode()
    return pa.DictionaryArray.from_arrays(coded.indices, coded.dictionary.cast(pa.string_view()))


def own_dictionaries(values):
    parts = [values[:5], [], values[5:]]
    return pa.chunked_array([pa.array(part, pa.string()).dictionary_encode() for part in parts])


def polars_chunks(values):
    parts = [pl.Series(part, dtype=pl.String) for part in (["x", *values[:7]], values[7:])]
    return pl.concat(parts, rechunk=False)[1:]


def strings(values):
    return pa.array(values, pa.string())


COLUMNS = {
    "tuple": tuple,
    "iterator": iter,
    "string": strings,
    "large": lambda values: pa.array(values, pa.large_string()),
    "view": lambda values: pa.array(values, pa.string_view()),
    "dictionary": lambda values: strings(values).dictionary_encode(),
    "null in dictionary": lambda values: strings(values).dictionary_encode("encode"),
    "dictionary of views": view_dictionary,
    "a dictionary for each chunk": own_dictionaries,
    "sliced dictionary": lambda values: strings(["x", *values]).dictionary_encode()[1:],
    "run ends": lambda values: pc.run_end_encode(strings(values)),
    "extension": lambda values: pa.ExtensionArray.from_storage(pa.json_(), strings(values)),
    "slice": lambda values: strings([None, "x", *values, None])[2:-1],
    "large slice": lambda values: pa.array([None, "x", *values, None], pa.large_string())[2:-1],
    "chunks": lambda values: chunks(pa.string(), values),
    "sliced chunks": lambda values: chunks(pa.large_string(), ["y", *values])[1:],
    "unaligned": lambda values: unaligned(values, pa.string()),
    "unaligned large slice": lambda values: unaligned(["x", *values], pa.large_string())[1:],
    "unaligned chunks": lambda values: pa.chunked_array(
        [unaligned(part, pa.string()) for part in (values[:3], values[3:])]
    ),
    "Arrow scalars": lambda values: list(strings(values)),
    "foreign array": lambda values: Foreign(strings(values), "__arrow_c_array__"),
    "foreign stream": lambda values: Foreign(chunks(pa.string(), values), "__arrow_c_stream__"),
    "pandas": pd.Series,
    "pandas object": lambda values: pd.Series(values, dtype=object),
    "pandas python": lambda values: pd.Series(values, dtype="string[python]"),
    "pandas arrow": lambda values: pd.Series(values, dtype=pd.ArrowDtype(pa.string())),
    "pandas category": lambda values: pd.Series(values, dtype="category"),
    "pandas labels": lambda values: pd.Series(values[::-1], index=[7] * len(values))[::-1],
    "pandas index": pd.Index,
    "pandas categorical": pd.Categorical,
    "polars": lambda values: pl.Series(values, dtype=pl.String),
    "polars categorical": lambda values: pl.Series(values, dtype=pl.Categorical),
    "polars enum": lambda values: pl.Series(values, dtype=pl.Enum(sorted(set(values) - {None}))),
    "polars object": lambda values: pl.Series(values, dtype=pl.Object),
    "polars chunks": polars_chunks,
    "numpy": np.array,
    "numpy object": lambda values: np.array(values, object),
    "numpy strings": lambda values: np.array(values, np.dtypes.StringDType(na_object=None)),
    "numpy masked": lambda values: np.ma.array(
        [v or "" for v in values], mask=[v is None for v in values]
    ),
}


def outcome(column, queries=QUERIES, **options):
    try:
        return ek.join(queries, column, **options).tolist()
    except (TypeError, ek.Error) as error:
        return type(error), str(error)


@pytest.mark.parametrize("column", COLUMNS.values(), ids=COLUMNS)
def test_columns_of_strings(column):
    for values in [ITEMS, ["", ""], [], [*ITEMS[:9], None, "a", None], [None, None]]:
        for options in [
            {},
            {"nulls": "skip"},
            {"nulls": "skip", "max_length": 3, "queries": ["a"]},
            {"encoding": "u32"},
            {"encoding": "bytes", "queries": [b"a"]},
        ]:
            assert outcome(column(values), **options) == outcome(values, **options)
        assert len(TextList(column(values), nulls="skip")) == len(values)
        assert ek.nearest("aé", column(values), nulls="skip") == ek.nearest(
            "aé", values, nulls="skip"
        )


BYTES = {
    **{
        str(kind): lambda values, kind=kind: pa.array([b"..", *values], kind)[1:]
        for kind in [pa.binary(), pa.large_binary(), pa.binary_view(), pa.binary(2)]
    },
    "dictionary": lambda values: pa.array(values).dictionary_encode(),
    "pandas": pd.Series,
    "polars": pl.Series,
    "numpy": np.array,
}


@pytest.mark.parametrize("column", BYTES.values(), ids=BYTES)
def test_columns_of_bytes(column):
    values = ["é".encode(), b"e\xff"]
    assert ek.matrix([b"e"], column(values)).tolist() == [[2, 1]]
    with pytest.raises(ek.InvalidTextError, match="item 1 .* position 1"):
        TextList(column(values), encoding="utf-8")
    assert ek.nearest(b"e", column([None, *values]), nulls="skip") == [(2, 1, 0.5)]


@pytest.mark.parametrize("values", [["a", b"b"], ["a", 5], ["a", "b\ud800"], [b"a", "b"], [1, 2]])
@pytest.mark.parametrize("options", [{}, {"encoding": "utf-8"}, {"encoding": "u32"}])
def test_odd_objects(values, options):
    for column in [
        pd.Series(values, dtype=object),
        np.array(values, object),
        pl.Series(values, dtype=pl.Object),
    ]:
        assert outcome(column, **options) == outcome(values, **options)


def test_what_is_no_column_of_texts():
    for column in [pa.array([1]), pl.Series([1]), pd.Series([1])]:
        assert outcome(column) == outcome([1])
    for table in [pa.table, pl.DataFrame, pd.DataFrame]:
        with pytest.raises(TypeError, match="pass one of its columns"):
            TextList(table({"name": ["a"]}))
    with pytest.raises(TypeError, match="a single pyarrow.StringScalar"):
        TextList(pa.scalar("ab"))


def test_arrow_columns_make_no_object_for_each_row():
    count = 100_000
    values = ["name"] * count
    for name in ["foreign stream", "dictionary of views", "pandas", "polars"]:
        column = COLUMNS[name](values)
        TextList(column)
        tracemalloc.start()
        try:
            assert len(TextList(column)) == count
            _, peak_bytes = tracemalloc.get_traced_memory()
        finally:
            tracemalloc.stop()
        assert peak_bytes < count


def test_without_pyarrow():
    program = """
import sys
sys.modules["pyarrow"] = None
import editkit, pandas, polars
for column in [pandas.Series(["b", None, "ab"]), polars.Series(["b", None, "ab"])]:
    assert editkit.nearest("ab", column, nulls="skip") == [(2, 0, 1.0)]
try:
    editkit.TextList(type("Foreign", (), {"__arrow_c_stream__": None})())
except TypeError as error:
    print(error)
"""
    output = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert output == "reading a Foreign takes pyarrow 16 or later\n"
