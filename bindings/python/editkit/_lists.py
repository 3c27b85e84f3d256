"""Pairs, matrices, joins and groups. native/search.c has the calls for one query."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from editkit import _native
from editkit._errors import InvalidArgumentError, LengthMismatchError
from editkit._texts import is_one_text

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import DTypeLike, NDArray
    from typing_extensions import Self, Unpack

    from editkit._native import _K, Config, _Column, _Text
    from editkit._options import Options
    from editkit._progress import Progress

# The jobs of native/fill.c.
_PAIRS, _MATRIX, _SIMILARITY_PAIRS, _SIMILARITY_MATRIX = range(4)


class TextList(_native.List):
    """A prepared copy of many texts, which builds whatever makes searching it fast.

    `texts` is an iterable of texts, or a column. Calls on the list start from the options
    given here, and may change all of them but the encoding and the text rules. It serves many
    threads at once.
    """

    __slots__ = ()

    def __init__(
        self, texts: _Column, /, *, config: Config | None = None, **options: Unpack[Options]
    ) -> None:
        super().__init__(_native.configure(config, options), texts, None)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return "<closed editkit.TextList>" if self.closed else f"<editkit.TextList of {len(self)}>"


def prepared(texts: Any, config: Config, side: str) -> _native.List:
    return texts if isinstance(texts, _native.List) else _native.List(config, texts, side)


def _both_prepared(a: Any, b: Any, config: Config) -> tuple[_native.List, _native.List]:
    if lists := _native.lists_of_halves(config, a, b):
        return lists
    first = prepared(a, config, "a")
    return first, first if b is a else prepared(b, config, "b")


def configured(config: Config | None, options: Options, *lists: object) -> Config:
    """`options` laid over `config`, or else over that of the first TextList."""
    for texts in lists:
        if config is None and isinstance(texts, TextList):
            config = texts._config
    return _native.configure(config, options)


def pairs(
    a: _Column | _Text,
    b: _Column | _Text,
    /,
    *,
    max: int | None = None,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> NDArray[np.uint64]:
    """The distance from `a[i]` to `b[i]` for each i, or `max + 1` where that is above `max`.

    Either side may be one text, which is then compared with each of the other.
    """
    import numpy as np

    config = configured(config, options, b, a)
    firsts, seconds, count = _paired(a, b, config)
    distances = np.empty(count, np.uint64)
    job = _PAIRS if len(firsts) == len(seconds) else _MATRIX
    _native.fill(job, config, firsts, seconds, max, distances, distances.itemsize, progress)
    return distances


def similarity_pairs(
    a: _Column | _Text,
    b: _Column | _Text,
    /,
    *,
    min_similarity: float = 0.0,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> NDArray[np.float64]:
    """The similarity of `a[i]` and `b[i]` for each i, or 0 where that is below `min_similarity`.

    Either side may be one text, which is then compared with each of the other.
    """
    import numpy as np

    config = configured(config, options, b, a)
    firsts, seconds, count = _paired(a, b, config)
    if len(seconds) < len(firsts) and config._settings.options.get("scorer") == "names":
        # The words of the second list are counted, and the score is the same both ways.
        firsts, seconds = seconds, firsts
    scores = np.empty(count, np.float64)
    job = _SIMILARITY_PAIRS if len(firsts) == len(seconds) else _SIMILARITY_MATRIX
    _native.fill(job, config, firsts, seconds, min_similarity, scores, scores.itemsize, progress)
    return scores


def _paired(a: Any, b: Any, config: Config) -> tuple[_native.List, _native.List, int]:
    """Both lists, and the number of pairs. Beside one text, the pairs are a matrix of one line."""
    a_is_one, b_is_one = is_one_text(a), is_one_text(b)
    firsts, seconds = _both_prepared([a] if a_is_one else a, [b] if b_is_one else b, config)
    if len(firsts) != len(seconds) and not (a_is_one or b_is_one):
        raise LengthMismatchError(f"cannot pair {len(firsts)} texts with {len(seconds)}")
    return firsts, seconds, len(seconds if a_is_one else firsts)


def matrix(
    a: _Column,
    b: _Column,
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

    config = configured(config, options, b, a)
    rows, columns = _both_prepared(a, b, config)
    cell = np.dtype(np.uint32 if dtype is None else dtype)
    if cell.kind != "u" or not cell.isnative:
        raise InvalidArgumentError(f"dtype must be an unsigned integer type, not {cell}")
    for candidate in [cell, np.dtype(np.uint64)] if dtype is None else [cell]:
        cells = np.empty((len(rows), len(columns)), candidate)
        if _native.fill(_MATRIX, config, rows, columns, max, cells, cells.itemsize, progress):
            return cells
    raise InvalidArgumentError(f"a distance might not fit {cell}: widen dtype, or lower max")


def similarity_matrix(
    a: _Column,
    b: _Column,
    /,
    *,
    min_similarity: float = 0.0,
    dtype: DTypeLike | None = None,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> NDArray[np.floating[Any]]:
    """The similarity of `a[i]` and `b[j]` at `[i, j]`, or 0 where that is below `min_similarity`.

    `dtype` is float32, the default, or float64, whose scores are exactly those of `similarity`.
    """
    import numpy as np

    cell = np.dtype(np.float32 if dtype is None else dtype)
    if cell not in (np.float32, np.float64):
        raise InvalidArgumentError(f"dtype must be float32 or float64, not {cell}")
    config = configured(config, options, b, a)
    rows, columns = _both_prepared(a, b, config)
    cells = np.empty((len(rows), len(columns)), cell)
    job = _SIMILARITY_MATRIX
    _native.fill(job, config, rows, columns, min_similarity, cells, cells.itemsize, progress)
    return cells


def group(
    items: _Column,
    /,
    *,
    min_similarity: float,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> NDArray[np.intp]:
    """For each item, the index of the first item of its group of duplicates.

    Two items share a group if a chain of pairs links them, each at least that similar. With
    `nulls="skip"`, each null is a group by itself.
    """
    import numpy as np

    config = configured(config, options, items)
    texts = prepared(items, config, "items")
    groups = np.empty(len(texts), np.intp)
    _native.group(config, texts, min_similarity, groups, progress)
    return groups


def join(
    queries: _Column,
    items: _Column | None = None,
    /,
    *,
    k: _K = None,
    max: int | None = None,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> NDArray[np.void]:
    """`nearest` for every query, as an array with the fields query, item, distance, similarity.

    It is sorted by query, best first, then by item. Without `items`, the queries are joined with
    each other, and none matches itself.
    """
    config = configured(config, options, items, queries)
    return _join(config, queries, items, False, k, max, progress)


def join_similar(
    queries: _Column,
    items: _Column | None = None,
    /,
    *,
    k: _K = None,
    min_similarity: float = 0.0,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> NDArray[np.void]:
    """Like `join`, but ranked and cut off by similarity."""
    config = configured(config, options, items, queries)
    return _join(config, queries, items, True, k, min_similarity, progress)


def _join(
    config: Config,
    queries: _Column,
    items: _Column | None,
    by_similarity: bool,
    k: _K,
    limit: float | None,
    progress: Progress,
) -> NDArray[np.void]:
    left = prepared(queries, config, "queries")
    right = None if items is None else prepared(items, config, "items")
    return _native.join(config, left, right, by_similarity, k, limit, progress)
