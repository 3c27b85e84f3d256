"""The fuzzy join of two tables on one machine. editkit._frames knows the libraries."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from editkit import _native
from editkit._errors import OtherTypeError, invalid_text
from editkit._joins import By, column_phrase, equal_columns, missing_column, result_names, rule_of

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray
    from typing_extensions import Unpack

    from editkit._frames import Library
    from editkit._native import _K, Config
    from editkit._options import Options
    from editkit._progress import Progress

Table = TypeVar("Table")


def fuzzy_join(
    left: Table,
    right: Any,
    on: str,
    right_on: str | None = None,
    *,
    by: By = None,
    max: int | None = None,
    min_similarity: float | None = None,
    k: _K = None,
    how: Literal["inner", "left"] = "inner",
    suffix: str = "_right",
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> Table:
    """Pairs each row of `left` with the rows of `right` whose key is close to its own.

    The tables are of pandas, Polars or Arrow. The result is of the left's kind and in its order,
    and has the columns of both sides, `distance` and `similarity`. Null keys match nothing.

    right: None joins the table with itself, and no row matches itself.
    on, right_on: the key column of each side; `right_on` defaults to `on`.
    by: columns that must be equal: a name, a list of them, or {left name: right name}.
    max, min_similarity: the cutoff, and what "best" means. Give at most one.
    k: keep the best k right rows for each left row, ties going to the earlier; or "ties" for all
        that tie for the best.
    how: "left" also keeps the left rows that match nothing.
    suffix: is added to the name of a right column that the left side has too.
    """
    from editkit._frames import library_of

    rule = rule_of(max, min_similarity, k, how, config, options)
    library, with_itself = library_of(left, "left"), right is None
    right = left if with_itself else library.adopt(right, library_of(right, "right"))
    names = result_names(library.names(left), library.names(right), suffix)
    right_on = on if right_on is None else right_on

    def keys(table: Any, side: str, name: str) -> _native.List:
        column = library.texts(_column(library, table, side, name))
        return _native.List(rule.config, column, column_phrase(side, name))

    equal = equal_columns(by, (on, right_on) if with_itself else None)
    queries = keys(left, "left", on)
    items = None if with_itself else keys(right, "right", right_on)
    groups = _groups(library, left, right, equal, rule.config._settings.reading.skips_nulls)
    try:
        found = rule.join(queries, items, groups, progress)
    except OtherTypeError:
        both = f"{column_phrase('left', on)} and {column_phrase('right', right_on)}"
        raise TypeError(f"{both} must both be str, or both be bytes") from None
    rows = _rows(found, len(queries) if how == "left" else 0)
    return cast(Table, library.assemble(left, right, names, rows))


def _column(library: Library, table: Any, side: str, name: str) -> Any:
    names = library.names(table)
    if name not in names:
        raise missing_column(side, name, names)
    return table[name]


def _groups(
    library: Library, left: Any, right: Any, equal: list[tuple[Any, Any]], skips_nulls: bool
) -> tuple[NDArray[np.uint32], NDArray[np.uint32]] | None:
    """For each row of each side, a number that it shares with the rows that agree with it."""
    import numpy as np

    groups = None
    for left_name, right_name in equal:
        phrases = column_phrase("left", left_name), column_phrase("right", right_name)
        first = _column(library, left, "left", left_name)
        second = _column(library, right, "right", right_name)
        try:
            codes = library.codes(first, second).astype(np.int64)
        except TypeError as error:
            raise TypeError(f"{phrases[0]} cannot be compared with {phrases[1]}: {error}") from None
        is_null = codes < 0
        if not skips_nulls and is_null.any():
            row = int(is_null.argmax())
            is_right = row >= len(left)
            raise invalid_text(phrases[is_right], row - is_right * len(left), -1)
        if groups is not None:
            is_null |= groups < 0
            codes = np.unique(groups * (codes.max(initial=0) + 1) + codes, return_inverse=True)[1]
            codes[is_null] = -1
        groups = codes
    if groups is None:
        return None
    # This makes EDITKIT_NO_GROUP of -1.
    numbers = groups.astype(np.uint32)
    return numbers[: len(left)], numbers[len(left) :]


def _rows(found: NDArray[np.void], kept_rows: int) -> NDArray[np.void]:
    """The matches, and among them one of item -1 for each of the first rows that has none."""
    import numpy as np

    lonely = np.flatnonzero(np.bincount(found["query"], minlength=kept_rows)[:kept_rows] == 0)
    if not len(lonely):
        return found
    gaps = np.zeros(len(lonely), found.dtype)
    gaps["query"], gaps["item"] = lonely, -1
    return np.insert(found, np.searchsorted(found["query"], lonely), gaps)
