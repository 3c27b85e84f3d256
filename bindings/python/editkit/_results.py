"""What calls return. NumPy is imported at its first use, because most programs need none of it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, NamedTuple, get_args

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

# In the order of EDITKIT_EDIT_*.
EditKind = Literal["keep", "substitute", "insert", "delete", "transpose"]
EDIT_KINDS: tuple[EditKind, ...] = get_args(EditKind)


class Edit(NamedTuple):
    """`a[a_start:a_end]` becomes `b[b_start:b_end]` at `cost`."""

    kind: EditKind
    a_start: int
    a_end: int
    b_start: int
    b_end: int
    cost: int


class Script(NamedTuple):
    """Edits that cover both texts in order, without gaps. `cost` is the distance."""

    cost: int
    edits: list[Edit]


class Hit(NamedTuple):
    """`text[start:end]` is at `distance` from the pattern."""

    start: int
    end: int
    distance: int


class Match(NamedTuple):
    """`items[item]` is at `distance` from the query."""

    item: int
    distance: int
    similarity: float


def empty_table(rows: int, columns: int) -> NDArray[np.uint64]:
    import numpy as np

    return np.empty((rows, columns), np.uint64)


def empty_matches(count: int) -> NDArray[np.void]:
    """An array with the layout of editkit_match."""
    import numpy as np

    fields = [("query", np.intp), ("item", np.intp), ("distance", np.int64), ("similarity", float)]
    return np.empty(count, np.dtype(fields, align=True))
