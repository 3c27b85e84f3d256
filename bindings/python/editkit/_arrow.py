"""Arrow columns, whose buffers go to the library as they are."""

from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from editkit import _native
from editkit._errors import invalid_text

_WIDE = (pa.large_string(), pa.large_binary())
_NARROW = (pa.string(), pa.binary())


def to_list(config: _native.Config, source: Any) -> _native.List:
    """`source` is anything with Arrow's PyCapsule interface."""
    if hasattr(source, "__arrow_c_array__"):
        source = [source if isinstance(source, pa.Array) else pa.array(source)]
    column = source if isinstance(source, pa.ChunkedArray) else pa.chunked_array(source)
    if len(column) == 0:
        return _native.list_from_texts(config, ())

    is_text = _is_text(column.type)
    # Chunks are joined with 64-bit offsets, since together they may pass 2 GiB.
    if column.num_chunks > 1 or column.type not in _WIDE + _NARROW:
        column = column.cast(pa.large_string() if is_text else pa.large_binary())
    if column.null_count:
        raise invalid_text("item", pc.index(column.is_null(), True).as_py(), -1)
    array = column.chunk(0) if column.num_chunks == 1 else pa.concat_arrays(column.chunks)

    wide = array.type in _WIDE
    size = 8 if wide else 4
    _, offsets, data = array.buffers()
    offsets = offsets.slice(array.offset * size, (len(array) + 1) * size)
    return _native.list_from_offsets(config, "" if is_text else b"", data or b"", offsets, wide)


def _is_text(kind: pa.DataType) -> bool:
    """True for strings, and false for bytes."""
    if pa.types.is_dictionary(kind):
        return _is_text(kind.value_type)
    if kind in (pa.string(), pa.large_string(), pa.string_view(), pa.null()):
        return True
    if kind in (pa.binary(), pa.large_binary(), pa.binary_view()):
        return False
    if pa.types.is_fixed_size_binary(kind):
        return False
    raise TypeError(f"an Arrow column must hold strings or bytes, not {kind}")
