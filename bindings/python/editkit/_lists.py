"""Many texts at once: distances of pairs, matrices, searches and joins."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, Literal

from editkit import _native
from editkit._errors import InvalidArgumentError, LengthMismatchError
from editkit._options import whole_number

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import DTypeLike, NDArray
    from typing_extensions import Self, Unpack

    from editkit._native import Config, _ArrowArray, _ArrowStream, _Text
    from editkit._options import Options
    from editkit._progress import Progress
    from editkit._results import Match

    Column = Iterable[_Text] | _ArrowArray | _ArrowStream

K = int | Literal["ties"] | None

K_ALL = 2 * sys.maxsize + 1
K_BEST_TIES = K_ALL - 1
# The rankings of native/list.c.
_BY_DISTANCE, _BY_SIMILARITY, _BY_GIT = range(3)


class TextList:
    """A prepared copy of many texts, which builds whatever makes searching it fast.

    `texts` is an iterable of texts, or an Arrow column. Calls on the list start from the options
    given here, and may change all of them but the encoding and the text rules. It serves many
    threads at once.
    """

    __slots__ = ("_config", "_list")

    def __init__(
        self, texts: Column, /, *, config: Config | None = None, **options: Unpack[Options]
    ) -> None:
        self._config = _native.configure(config, options)
        self._list = _prepared(texts, self._config)

    def __len__(self) -> int:
        return len(self._list)

    def close(self) -> None:
        """Frees the memory without waiting for the collector. Calls that are running finish."""
        self._list.close()

    @property
    def closed(self) -> bool:
        return self._list.is_closed()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return "<closed editkit.TextList>" if self.closed else f"<editkit.TextList of {len(self)}>"


def _prepared(texts: Any, config: Config) -> _native.List:
    if isinstance(texts, TextList):
        return texts._list
    if isinstance(texts, str | bytes | bytearray):
        raise TypeError(f"expected many texts, got a single {type(texts).__name__}")
    is_arrow = hasattr(texts, "__arrow_c_array__") or hasattr(texts, "__arrow_c_stream__")
    # Without pyarrow, a column of pandas or Polars is still an iterable.
    if is_arrow and find_spec("pyarrow"):
        from editkit import _arrow

        return _arrow.to_list(config, texts)
    return _native.list_from_texts(config, tuple(texts))


def _configured(config: Config | None, options: Options, *lists: object) -> Config:
    """`options` laid over `config`, or else over that of the first TextList."""
    for texts in lists:
        if config is None and isinstance(texts, TextList):
            config = texts._config
    return _native.configure(config, options)


def k_number(k: K) -> int:
    if k is None:
        return K_ALL
    return K_BEST_TIES if k == "ties" else whole_number("k", k, sys.maxsize)


def pairs(
    a: TextList | Column,
    b: TextList | Column,
    /,
    *,
    max: int | None = None,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> NDArray[np.uint64]:
    """The distance from `a[i]` to `b[i]` for each i, or `max + 1` where that is above `max`."""
    import numpy as np

    config = _configured(config, options, b, a)
    firsts, seconds = _prepared(a, config), _prepared(b, config)
    if len(firsts) != len(seconds):
        raise LengthMismatchError(f"cannot pair {len(firsts)} texts with {len(seconds)}")
    distances = np.empty(len(firsts), np.uint64)
    _native.fill(config, firsts, seconds, max, distances, progress)
    return distances


def matrix(
    a: TextList | Column,
    b: TextList | Column,
    /,
    *,
    max: int | None = None,
    dtype: DTypeLike | None = None,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> NDArray[np.unsignedinteger[Any]]:
    """The distance from `a[i]` to `b[j]` at `[i, j]`, or `max + 1` where that is above `max`.

    `dtype` is an unsigned integer type, and is refused if a result might not fit it. The default
    is uint32, or uint64 where that is needed.
    """
    import numpy as np

    config = _configured(config, options, b, a)
    rows = _prepared(a, config)
    columns = rows if b is a else _prepared(b, config)
    cell = np.dtype(np.uint32 if dtype is None else dtype)
    if cell.kind != "u" or not cell.isnative:
        raise InvalidArgumentError(f"dtype must be an unsigned integer type, not {cell}")
    for candidate in [cell, np.dtype(np.uint64)] if dtype is None else [cell]:
        cells = np.empty((len(rows), len(columns)), candidate)
        if _native.fill(config, rows, columns, max, cells, progress):
            return cells
    raise InvalidArgumentError(f"a distance might not fit {cell}: widen dtype, or lower max")


def nearest(
    query: _Text,
    items: TextList | Column,
    /,
    *,
    k: K = 1,
    max: int | None = None,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> list[Match]:
    """The `k` items with the least distance from the query, best first and then by index.

    `k` may also be None for all within `max`, or "ties" for all that tie for the best.
    """
    config = _configured(config, options, items)
    prepared = _prepared(items, config)
    return _native.search(config, query, prepared, _BY_DISTANCE, k_number(k), max, progress)


def most_similar(
    query: _Text,
    items: TextList | Column,
    /,
    *,
    k: K = 1,
    min_similarity: float = 0.0,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> list[Match]:
    """Like `nearest`, but ranked and cut off by similarity."""
    config = _configured(config, options, items)
    prepared, count = _prepared(items, config), k_number(k)
    return _native.search(config, query, prepared, _BY_SIMILARITY, count, min_similarity, progress)


def suggest(
    typed: _Text,
    commands: TextList | Column,
    /,
    *,
    common: int | None = None,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> list[Match]:
    """What a mistyped command may have meant, by Git's rule and in Git's order.

    The first `common` commands (all by default) also match by prefix. The metric and the costs
    play no part.
    """
    config = _configured(config, options, commands)
    count = K_ALL if common is None else whole_number("common", common, sys.maxsize)
    prepared = _prepared(commands, config)
    return _native.search(config, typed, prepared, _BY_GIT, count, None, progress)


def join(
    queries: TextList | Column,
    items: TextList | Column | None = None,
    /,
    *,
    k: K = None,
    max: int | None = None,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> NDArray[np.void]:
    """`nearest` for every query, as an array with the fields query, item, distance, similarity.

    It is sorted by query, best first, then by item. Without `items`, the queries are joined with
    each other, and none matches itself.
    """
    config = _configured(config, options, items, queries)
    return _join(config, queries, items, _BY_DISTANCE, k, max, progress)


def join_similar(
    queries: TextList | Column,
    items: TextList | Column | None = None,
    /,
    *,
    k: K = None,
    min_similarity: float = 0.0,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> NDArray[np.void]:
    """Like `join`, but ranked and cut off by similarity."""
    config = _configured(config, options, items, queries)
    return _join(config, queries, items, _BY_SIMILARITY, k, min_similarity, progress)


def _join(
    config: Config,
    queries: TextList | Column,
    items: TextList | Column | None,
    by: int,
    k: K,
    limit: float | None,
    progress: Progress,
) -> NDArray[np.void]:
    left = _prepared(queries, config)
    right = left if items is None else _prepared(items, config)
    return _native.join(config, left, right, items is None, by, k_number(k), limit, progress)
