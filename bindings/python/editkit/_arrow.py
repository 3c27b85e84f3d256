"""Arrow columns, whose buffers go to the library as they are."""

from typing import Any

import numpy as np
import pyarrow as pa

from editkit._columns import Buffers

_WIDE = (pa.large_string(), pa.large_binary())
_NARROW = (pa.string(), pa.binary())


def read(source: Any, takes_buffers: bool) -> list[Any] | Buffers:
    """`source` is an array of pyarrow, or anything with Arrow's PyCapsule interface."""
    if not isinstance(source, pa.Array | pa.ChunkedArray):
        is_array = hasattr(source, "__arrow_c_array__")
        source = pa.array(source) if is_array else pa.chunked_array(source)
    try:
        buffers = _buffers(source) if takes_buffers and len(source) else None
    except pa.ArrowNotImplementedError:
        # An older pyarrow lacks some casts.
        buffers = None
    return buffers or list(source.to_pylist())


def _buffers(column: pa.Array | pa.ChunkedArray) -> Buffers | None:
    """None where the values have to speak for themselves."""
    wide = _wide_type(column.type)
    if wide is None:
        return None
    chunks = column.chunks if isinstance(column, pa.ChunkedArray) else [column]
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
    return chunk.cast(wide)


def _wide_type(kind: pa.DataType) -> pa.DataType | None:
    """large_string for any kind of strings, and large_binary for any kind of bytes."""
    if pa.types.is_dictionary(kind):
        return _wide_type(kind.value_type)
    # By name, since older releases lack the views.
    name = str(kind).removeprefix("large_").removesuffix("_view").partition("[")[0]
    if name == "string":
        return pa.large_string()
    return pa.large_binary() if name in ("binary", "fixed_size_binary") else None
