"""What `progress` may be."""

from collections.abc import Callable
from typing import Any, Protocol


class Bar(Protocol):
    """The part of a tqdm bar that is used."""

    n: Any
    total: Any

    def update(self, n: float, /) -> object: ...


Progress = Callable[[int, int], object] | Bar | None


def report(progress: Callable[[int, int], object] | Bar, done: int, total: int) -> None:
    if callable(progress):
        progress(done, total)
    elif hasattr(progress, "update"):
        progress.total = total
        progress.update(done - progress.n)
    else:
        raise TypeError(f"progress must be a function or a tqdm bar, not {type(progress).__name__}")
