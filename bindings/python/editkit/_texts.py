"""What counts as a text. The type decides: an Arrow scalar or a date has a buffer too, but its
bytes are not its symbols. The shim reads str and bytes by itself, and asks here about the rest.

No library is imported for this, since an object of one that is not loaded cannot exist.
"""

from __future__ import annotations

import sys
from array import array
from collections.abc import Sequence
from mmap import mmap
from typing import TYPE_CHECKING, Any

from editkit._errors import subject, type_name

if TYPE_CHECKING:
    from editkit._options import Settings

Units = str | bytes | memoryview
Tokens = list[Any] | tuple[Any, ...]

_BYTES = (bytes, bytearray, mmap)
_OWN_ORDER = ("", "@", "=", "<" if sys.byteorder == "little" else ">")
_CODES = {1: "b", 2: "h", 4: "i", 8: "q"}


def is_instance(value: object, module: str, *names: str) -> bool:
    loaded = sys.modules.get(module)
    return any(isinstance(value, getattr(loaded, name, ())) for name in names)


def is_null(value: Any) -> bool:
    """None, NaN, and what pandas, NumPy and Arrow have for a missing value."""
    if value is None:
        return True
    if isinstance(value, float) or is_instance(value, "numpy", "floating"):
        return bool(value != value)
    if is_instance(value, "pyarrow", "Scalar"):
        return value.as_py() is None
    markers = [("pandas", "NA"), ("pandas", "NaT"), ("numpy.ma", "masked")]
    return any(value is getattr(sys.modules.get(module), name, None) for module, name in markers)


def is_one_text(value: Any) -> bool:
    """Whether this cannot be many texts."""
    if is_instance(value, "numpy", "ndarray"):
        return bool(value.ndim == 1 and value.size and value.dtype.kind in "iu")
    return isinstance(value, (str, memoryview, array, *_BYTES)) or is_instance(
        value, "pyarrow", "Scalar"
    )


def read(text: Any, name: str | None, item: int) -> Units | None:
    """A query, or an item of a list; None for a null item."""
    if item >= 0 and is_null(text):
        return None
    units = _units(text, name, item)
    if units is None:
        wanted = "str, bytes or an array of integers"
        raise TypeError(subject(name, item, f"must be {wanted}, not {type_name(text)}"))
    if isinstance(units, memoryview) and units.itemsize == 8:
        ids = _own_ids(units.tolist())
        if ids is None:
            raise TypeError(subject(name, item, "must be a row of 8-, 16- or 32-bit integers"))
        return ids
    return units


def read_pair(
    a: Any, b: Any, names: tuple[str, str], settings: Settings
) -> tuple[Units, Units] | tuple[Tokens, Tokens]:
    """Two texts whose units are equal where their symbols are, or two rows of tokens to number."""
    first, second = _side(a, names[0]), _side(b, names[1])
    if isinstance(first, Units) and isinstance(second, Units):
        # Under these the units are code units, and the shim checks their size.
        is_encoded = settings.reading.rules or settings.reading.encoding >= 0
        formats = {side.format if isinstance(side, memoryview) else "B" for side in (first, second)}
        if formats.isdisjoint("qQ") and (is_encoded or len(formats) == 1):
            return first, second
    for given, side, other in [(a, first, second), (b, second, first)]:
        is_bytes = isinstance(given, _BYTES) or isinstance(side, bytes)
        if isinstance(side, str) or (is_bytes and getattr(other, "itemsize", 0) != 1):
            problem = "is not of the same type as the text that it is to be compared with"
            raise TypeError(f"{names[1]} {problem}")
    return _by_value(_values(first), _values(second), settings)


def keepsake(text: Any) -> Sequence[Any]:
    """A text that was read, in a form that nobody else can change and that holds no buffer."""
    units = _side(text, "text")
    if isinstance(units, list | tuple):
        return tuple(units)
    if not isinstance(units, memoryview):
        return units
    is_bytes = units.format == "B" and isinstance(text, memoryview | mmap)
    return units.tobytes() if is_bytes else array(units.format, units.tobytes())


def _side(text: Any, name: str) -> Units | Tokens:
    if isinstance(text, list | tuple):
        return text
    if _is_integer_column(text):
        return list(text.to_pylist() if hasattr(text, "to_pylist") else text.to_list())
    units = _units(text, name, -1)
    if units is None:
        wanted = "str, bytes or a list, tuple or integer array of tokens"
        raise TypeError(f"{name} must be {wanted}, not {type_name(text)}")
    return units


def _is_integer_column(text: Any) -> bool:
    """Whether it is of pandas, Polars or Arrow, and holds integers and no null."""
    if is_instance(text, "pandas", "Series"):
        return text.dtype.kind in "iu" and not text.hasnans
    if is_instance(text, "polars", "Series"):
        return bool(text.dtype.is_integer() and not text.null_count())
    is_arrow = is_instance(text, "pyarrow", "Array", "ChunkedArray")
    return is_arrow and sys.modules["pyarrow"].types.is_integer(text.type) and not text.null_count


def _values(side: Units | Tokens) -> list[Any]:
    return side.tolist() if isinstance(side, memoryview) else list(side)


def _by_value(
    a: list[Any], b: list[Any], settings: Settings
) -> tuple[Units, Units] | tuple[Tokens, Tokens]:
    if not settings.reading.reads_symbols:
        return a, b
    if settings.reading.rules or settings.options.get("encoding") not in (None, "u32"):
        raise TypeError(
            "text rules and encodings do not apply to tokens: "
            "clean the tokens first, or pass a str with words=True"
        )
    # These options name symbols, so each token has to be the symbol that it stands for.
    first, second = _own_ids(a), _own_ids(b)
    if first is not None and second is not None:
        return first, second
    if all(isinstance(token, str) and len(token) == 1 for token in a + b):
        return "".join(a), "".join(b)
    raise TypeError(
        "under these options, the tokens must all be single characters, "
        "or all be integers from 0 to 2**32 - 1"
    )


def _own_ids(tokens: Sequence[Any]) -> memoryview | None:
    try:
        return memoryview(array("I", tokens))
    except (TypeError, OverflowError):
        return None


def _units(text: Any, name: str | None, item: int) -> Units | None:
    """None for a type that is no text."""
    if isinstance(text, str | bytes):
        return text
    if isinstance(text, bytearray):
        return bytes(text)
    if isinstance(text, memoryview | array | mmap):
        view = _integers(memoryview(text))
    elif is_instance(text, "numpy", "ndarray"):
        is_whole = not is_instance(text, "numpy.ma", "MaskedArray") or not text.mask.any()
        if is_whole and text.dtype.kind in "iu":
            view = _integers(memoryview(text.astype(text.dtype.newbyteorder("="), copy=False)))
        else:
            view = None
    elif is_instance(text, "pyarrow", "Scalar"):
        value = text.as_py()
        return value if isinstance(value, str | bytes) else None
    else:
        return None
    if view is None:
        raise TypeError(
            subject(name, item, f"must be a row of integers: this {type_name(text)} is not")
        )
    return view


def _integers(view: memoryview) -> memoryview | None:
    """The same integers, contiguous and unchanging, in one format for each size and sign."""
    order, code = view.format[:-1], view.format[-1]
    if view.ndim != 1 or order not in _OWN_ORDER or code not in "cbBhHiIlLqQnN":
        return None
    plain = _CODES[view.itemsize]
    # What is writable is copied: another thread or a callback could change it during the call.
    if not (view.readonly and view.c_contiguous):
        view = memoryview(view.tobytes())
    signed_or_not: Any = plain if code in "bhilqn" else plain.upper()
    result: memoryview = view.cast("B").cast(signed_or_not)
    return result
