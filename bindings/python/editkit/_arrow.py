"""Arrow columns, whose buffers go to the library as they are, and what joins need of them."""

from contextlib import suppress
from itertools import pairwise
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from editkit._columns import Buffers

_WIDE = (pa.large_string(), pa.large_binary())
_NARROW = (pa.string(), pa.binary())
_CHUNK_BYTES = 1 << 30


def read(source: Any, takes_buffers: bool) -> list[Any] | Buffers:
    """`source` is an array of pyarrow, or anything with Arrow's PyCapsule interface."""
    if not isinstance(source, pa.Array | pa.ChunkedArray):
        is_array = hasattr(source, "__arrow_c_array__")
        source = pa.array(source) if is_array else pa.chunked_array(source)
    buffers = _buffers(source) if takes_buffers and len(source) else None
    return buffers or list(source.to_pylist())


def codes(columns: list[Any]) -> NDArray[np.int64]:
    """A number for each row of each column in turn, equal where the values are; -1 for null or NaN.

    It raises an ArrowException for types that have no common one.
    """
    tables = [pa.table({"value": _comparable(column)}) for column in columns]
    both = pa.concat_tables(tables, promote_options="permissive")["value"].combine_chunks()
    if both.null_count == len(both):
        return np.full(len(both), -1, np.int64)
    return np.asarray(both.dictionary_encode().indices.fill_null(-1), np.int64)


def _comparable(column: Any) -> Any:
    if column.null_count == len(column):
        # It may be of any type.
        return pa.nulls(len(column))
    if wide := _wide_type(column.type):
        return pa.chunked_array([_widened(chunk, wide) for chunk in _chunks(column)], wide)
    if pa.types.is_dictionary(column.type):
        column = column.cast(column.type.value_type)
    if pa.types.is_floating(column.type):
        # Arrow compares bits, and adding 0.0 makes 0.0 of -0.0.
        column = pc.add(column.cast(pa.float64()), 0.0)
        return pc.if_else(pc.is_nan(column), None, column)
    return column


def take(column: Any, rows: pa.Array) -> Any:
    """Arrow's own cannot take from views, or past the 2 GiB of 32-bit offsets."""
    wide = None if pa.types.is_dictionary(column.type) else _wide_type(column.type)
    if wide is None or column.type in _WIDE or pa.types.is_fixed_size_binary(column.type):
        taken = column.take(rows)
        return taken if isinstance(taken, pa.ChunkedArray) else pa.chunked_array([taken])
    widened = pa.concat_arrays([pa.array([], wide), *(_cast(c, wide) for c in _chunks(column))])
    sizes = np.asarray(pc.binary_length(widened).take(rows).fill_null(0))
    parts = (rows[part] for part in stretches(sizes, _CHUNK_BYTES))
    return pa.chunked_array([_cast(widened.take(part), column.type) for part in parts], column.type)


def stretches(sizes: NDArray[np.integer[Any]], most: int) -> list[slice]:
    """One or more, which cover `sizes`. Each sums to less than `most` beside its first item."""
    cuts = np.flatnonzero(np.diff(np.cumsum(sizes, dtype=np.int64) // most)) + 1
    return [slice(*ends) for ends in pairwise([0, *cuts.tolist(), len(sizes)])]


def _chunks(column: pa.Array | pa.ChunkedArray) -> list[pa.Array]:
    return list(column.chunks) if isinstance(column, pa.ChunkedArray) else [column]


def _buffers(column: pa.Array | pa.ChunkedArray) -> Buffers | None:
    """None where the values have to speak for themselves."""
    wide = _wide_type(column.type)
    if wide is None:
        return None
    chunks = _chunks(column)
    array = chunks[0]
    if len(chunks) > 1 or array.type not in _WIDE + _NARROW:
        # With 64-bit offsets, since together the chunks may pass 2 GiB.
        chunks = [_widened(chunk, wide) for chunk in chunks if len(chunk)]
        array = chunks[0] if len(chunks) == 1 else pa.concat_arrays(chunks)

    rows = None
    if array.null_count == len(array):
        return None
    if array.null_count:
        is_valid = array.is_valid()
        rows, array = np.flatnonzero(is_valid.to_numpy(False)), array.filter(is_valid)
    size = 8 if array.type in _WIDE else 4
    _, offsets, data = array.buffers()
    offsets = offsets.slice(array.offset * size, (len(array) + 1) * size)
    like = "" if wide == pa.large_string() else b""
    return Buffers(like, data or b"", offsets, size, rows, len(column))


def _widened(chunk: pa.Array, wide: pa.DataType) -> pa.Array:
    if pa.types.is_dictionary(chunk.type):
        return _widened(chunk.dictionary, wide).take(chunk.indices)
    return _cast(chunk, wide)


def _cast(array: pa.Array, kind: pa.DataType) -> pa.Array:
    # pyarrow 16 lacks the casts of views, and crashes on a slice of fixed-size binary.
    if not pa.types.is_fixed_size_binary(array.type):
        with suppress(pa.ArrowNotImplementedError):
            return array.cast(kind)
    return pa.array(array.to_pylist(), kind)


def _wide_type(kind: pa.DataType) -> pa.DataType | None:
    """large_string for any kind of strings, and large_binary for any kind of bytes."""
    if pa.types.is_dictionary(kind):
        return _wide_type(kind.value_type)
    # By name, since older releases lack the views.
    name = str(kind).removeprefix("large_").removesuffix("_view").partition("[")[0]
    if name == "string":
        return pa.large_string()
    return pa.large_binary() if name in ("binary", "fixed_size_binary") else None
