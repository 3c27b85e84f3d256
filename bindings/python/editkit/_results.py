"""What calls return. NumPy is imported at its first use, because most programs need none of it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, NamedTuple, get_args

from editkit._errors import InvalidArgumentError

if TYPE_CHECKING:
    from collections.abc import Sequence

    import numpy as np
    from numpy.typing import NDArray

    from editkit._options import Settings
    from editkit._view import View

# In the order of EDITKIT_EDIT_*.
EditKind = Literal["keep", "substitute", "insert", "delete", "transpose", "skip"]
EDIT_KINDS: tuple[EditKind, ...] = get_args(EditKind)


class Edit(NamedTuple):
    """`a[a_start:a_end]` becomes `b[b_start:b_end]` at `cost`."""

    kind: EditKind
    a_start: int
    a_end: int
    b_start: int
    b_end: int
    cost: int


class Counts(NamedTuple):
    """Edits, in symbols. A swap counts once, and skipped ends do not count."""

    kept: int
    substituted: int
    inserted: int
    deleted: int
    transposed: int


class Bounds(NamedTuple):
    """`a[a_start:a_end]` is aligned with `b[b_start:b_end]`."""

    a_start: int
    a_end: int
    b_start: int
    b_end: int


class _Summary(NamedTuple):
    """What the library says of a script, for a copy, which cannot take the script along."""

    counts: Counts
    cigars: tuple[str, str]


class _Script(NamedTuple):
    cost: int
    edits: list[Edit]


class Script(_Script):
    """Edits that cover both texts in order, without gaps. `cost` is the distance.

    It unpacks as `(cost, edits)`, and shows in colour in a notebook.
    """

    # The library's script or its _Summary, both texts, and the settings. native/script.c sets it.
    _origin: tuple[object, Sequence[Any], Sequence[Any], Settings] | None = None

    @property
    def counts(self) -> Counts:
        from editkit._native import script_counts

        raw = self._known()[0]
        return raw.counts if isinstance(raw, _Summary) else Counts(*script_counts(raw))

    @property
    def bounds(self) -> Bounds:
        """What lies between the skipped ends; all zeros if that is nothing."""
        first = next((edit for edit in self.edits if edit.kind != "skip"), None)
        if first is None:
            return Bounds(0, 0, 0, 0)
        last = next(edit for edit in reversed(self.edits) if edit.kind != "skip")
        return Bounds(first.a_start, last.a_end, first.b_start, last.b_end)

    def cigar(self, reference: Literal["a", "b"] = "a") -> str:
        """SAM's extended CIGAR. The read's skipped ends are S, and the reference's are left out."""
        from editkit._native import script_cigar

        if reference not in ("a", "b"):
            raise InvalidArgumentError(f"reference must be 'a' or 'b', not {reference!r}")
        raw, side = self._known()[0], "ab".index(reference)
        return raw.cigars[side] if isinstance(raw, _Summary) else script_cigar(raw, side)

    def aligned(self, width: int = 80) -> str:
        """a above b, above a mark for each edit, in blocks that are `width` cells wide."""
        return self._view().lines(width)

    def _repr_html_(self) -> str | None:
        return self._view().html()[0] if self._origin else None

    def _view(self) -> View:
        from editkit._view import view_of

        return view_of(self.edits, *self._known()[1:])

    def _known(self) -> tuple[object, Sequence[Any], Sequence[Any], Settings]:
        if self._origin is None:
            raise InvalidArgumentError("only a Script that a call returned knows its texts")
        return self._origin

    def __getstate__(self) -> dict[str, Any]:
        if self._origin is None:
            return vars(self)
        summary = _Summary(self.counts, (self.cigar("a"), self.cigar("b")))
        return vars(self) | {"_origin": (summary, *self._origin[1:])}


class LocalScript(Script):
    """A Script of the best stretches of two texts, with an edit of kind "skip" around them."""

    score: int = 0
    """The reward for what is kept, less `cost`."""

    def __repr__(self) -> str:
        return f"LocalScript(score={self.score}, cost={self.cost}, edits={self.edits})"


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


def empty_sites(count: int, *more: tuple[str, str]) -> NDArray[np.void]:
    """An array with the layout of editkit_site, and after it any `more` fields."""
    import numpy as np

    places = [(name, np.intp) for name in ("pattern", "text", "start", "end")]
    return np.empty(count, np.dtype([*places, ("distance", np.int64), *more], align=True))
