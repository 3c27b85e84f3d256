"""What counts as many texts. A column gives what the list of its values gives; where Arrow holds
the values, they go in by their buffers."""

from importlib.util import find_spec
from typing import Any, NamedTuple

from editkit._errors import type_name
from editkit._texts import is_instance, is_one_text


class Buffers(NamedTuple):
    """The texts of a column that are not null, as native/column.c reads them."""

    like: str | bytes
    """Empty, and of the type of the texts."""
    data: Any
    offsets: Any
    offset_size: int
    rows: Any
    """Where the texts stand in the column, as size_t; None if it has no null."""
    row_count: int


def read(texts: Any, takes_buffers: bool) -> list[Any] | Buffers:
    if is_one_text(texts):
        raise TypeError(f"expected many texts, got a single {type_name(texts)}")
    if hasattr(type(texts), "columns"):
        raise TypeError(f"expected many texts, got a {type_name(texts)}: pass one of its columns")
    if is_instance(texts, "pandas", "Series", "Index"):
        texts = getattr(texts, "array", texts)
    if is_instance(texts, "pandas.arrays", "ArrowExtensionArray"):
        texts = texts.__arrow_array__()
    elif is_instance(texts, "pandas.api.extensions", "ExtensionArray"):
        return list(texts.astype(object))
    elif is_instance(texts, "numpy", "ndarray") and texts.dtype.kind in "OSTU" and texts.ndim:
        return list(texts.tolist())
    elif is_instance(texts, "polars", "Series"):
        return _read_polars(texts, takes_buffers)

    if is_instance(texts, "pyarrow", "Array", "ChunkedArray") or _needs_pyarrow(texts):
        from editkit import _arrow

        return _arrow.read(texts, takes_buffers)
    if not (hasattr(texts, "__iter__") or hasattr(texts, "__getitem__")):
        raise TypeError(f"expected many texts, got {type_name(texts)}")
    return list(texts)


def values(texts: Any, name: str) -> list[Any]:
    """The texts as Python's objects, in a new list."""
    if type(texts) is list:
        return texts.copy()
    if is_instance(texts, "editkit._native", "List"):
        raise TypeError(f"{name} must be the texts themselves, not a TextList")
    return list(read(texts, takes_buffers=False))


def _read_polars(texts: Any, takes_buffers: bool) -> list[Any] | Buffers:
    if is_instance(texts.dtype, "polars", "String", "Binary") and find_spec("pyarrow"):
        from editkit import _arrow

        return _arrow.read(texts.to_arrow(), takes_buffers)
    return list(texts.to_list())


def _needs_pyarrow(texts: object) -> bool:
    """Whether this is a column of another library that is best read through pyarrow."""
    if not (hasattr(texts, "__arrow_c_array__") or hasattr(texts, "__arrow_c_stream__")):
        return False
    if find_spec("pyarrow"):
        import pyarrow

        if hasattr(pyarrow.ChunkedArray, "_import_from_c_capsule"):
            return True
    if not hasattr(texts, "__iter__"):
        raise TypeError(f"reading a {type_name(texts)} takes pyarrow 16 or later")
    return False
