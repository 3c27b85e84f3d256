"""What the join of tables and the join on Spark have in common: their arguments and names."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from editkit import _native
from editkit._errors import InvalidArgumentError, wrong_type

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from editkit._native import _K, Config
    from editkit._options import Options
    from editkit._progress import Progress

SCORES = ["distance", "similarity"]
By = str | Iterable[str] | Mapping[str, str] | None


class Rule(NamedTuple):
    """What counts as a match."""

    config: Config
    k: _K
    by_similarity: bool
    limit: float | None

    def join(
        self,
        queries: _native.List,
        items: _native.List | None,
        groups: tuple[NDArray[np.uint32], NDArray[np.uint32]] | None = None,
        progress: Progress = None,
    ) -> NDArray[np.void]:
        """Without `items`, no query matches itself. `groups` has a number for each row of each."""
        return _native.join(
            self.config,
            queries,
            items,
            self.by_similarity,
            self.k,
            self.limit,
            progress,
            *groups or (),
        )


def rule_of(
    max: int | None,
    min_similarity: float | None,
    k: _K,
    how: str,
    config: Config | None,
    options: Options,
) -> Rule:
    if max is not None and min_similarity is not None:
        raise InvalidArgumentError("give max or min_similarity, not both")
    if max is None and min_similarity is None and k is None:
        raise InvalidArgumentError("give max, min_similarity or k, or every pair would match")
    if how not in ("inner", "left"):
        raise InvalidArgumentError(f"how must be 'inner' or 'left', not {how!r}")
    given = _native.configure(config, {})._settings.options | options
    if "nulls" not in given:
        options = {**options, "nulls": "skip"}
    config = _native.configure(config, options)
    # Who names a scorer wants the best by that scorer.
    if min_similarity is not None or (max is None and given.get("scorer", "edits") != "edits"):
        return Rule(config, k, True, min_similarity or 0.0)
    return Rule(config, k, False, max)


def equal_columns(by: By, own_keys: tuple[str, str] | None) -> list[tuple[Any, Any]]:
    """The left and the right name of each. `own_keys` are those of a table joined with itself."""
    if isinstance(by, Mapping):
        pairs = list(by.items())
    else:
        is_one = isinstance(by, str) or not isinstance(by, Iterable)
        names: Iterable[Any] = [] if by is None else [by] if is_one else by
        pairs = [(name, name) for name in names]
    if own_keys and any(left != right for left, right in [own_keys, *pairs]):
        raise InvalidArgumentError(
            "right=None compares each column with itself: to compare two, pass the table twice"
        )
    return pairs


def column_phrase(side: str, name: object) -> str:
    return f"the {side} column {name!r}"


def missing_column(side: str, name: object, names: list[Any]) -> InvalidArgumentError:
    known = ", ".join(map(repr, names[:20])) + ", …" * (len(names) > 20)
    return InvalidArgumentError(
        f"the {side} table has no column {name!r}; it has {known or 'none'}"
    )


def result_names(
    left: list[Any], right: list[Any], suffix: str, fold: Callable[[Any], Any] = lambda name: name
) -> list[Any]:
    """Names that `fold` makes equal are one name."""
    if not isinstance(suffix, str):
        raise wrong_type("suffix", "a str", suffix)
    taken = set(map(fold, left))
    renamed = [f"{name}{suffix}" if fold(name) in taken else name for name in right]
    names = left + renamed + SCORES
    sources = [column_phrase("left", name) for name in left]
    sources += [column_phrase("right", name) for name in right]
    sources += [f"the join's own {name}" for name in SCORES]
    counts = Counter(map(fold, names))
    for name in names:
        if counts[fold(name)] > 1:
            both = [s for s, other in zip(sources, names, strict=True) if fold(other) == fold(name)]
            raise InvalidArgumentError(
                f"the result would have two columns {name!r}, from {both[0]} and {both[1]}: "
                "rename one"
            )
    return names
