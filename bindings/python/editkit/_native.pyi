from typing import Any, Literal, Protocol, TypeAlias, final

import numpy as np
from numpy.typing import NDArray
from typing_extensions import Buffer, Self, Unpack

from editkit._options import Options
from editkit._progress import Progress
from editkit._results import Edit, Hit, Match, Script

_Text: TypeAlias = str | Buffer | NDArray[np.integer[Any]]

class _ArrowArray(Protocol):
    def __arrow_c_array__(self) -> object: ...

class _ArrowStream(Protocol):
    def __arrow_c_stream__(self) -> object: ...

version: str

@final
class Config:
    def __new__(cls, **options: Unpack[Options]) -> Self: ...
    def __getnewargs_ex__(self) -> tuple[tuple[()], Options]: ...

def cpu() -> str: ...
def distance(
    a: _Text,
    b: _Text,
    /,
    *,
    max: int | None = None,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> int: ...
def similarity(
    a: _Text,
    b: _Text,
    /,
    *,
    min_similarity: float = 0.0,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> float: ...
def lcs_length(
    a: _Text,
    b: _Text,
    /,
    *,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> int: ...
def align(
    a: _Text,
    b: _Text,
    /,
    *,
    max: int | None = None,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> Script: ...
def table(
    a: _Text,
    b: _Text,
    /,
    *,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> NDArray[np.uint64]: ...
def common_substring(
    a: _Text,
    b: _Text,
    /,
    *,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> Edit: ...
def find(
    pattern: _Text,
    text: _Text,
    /,
    *,
    max: int | None = None,
    mode: Literal["separate", "best", "all"] = "separate",
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> list[Hit]: ...
def validate(
    text: _Text, /, *, config: Config | None = None, **options: Unpack[Options]
) -> None: ...

# The rest serves editkit._lists and editkit._arrow.

@final
class List:
    def __len__(self) -> int: ...
    def close(self) -> None: ...
    def is_closed(self) -> bool: ...

def configure(base: Config | None, options: Options, /) -> Config: ...
def list_from_texts(config: Config, texts: tuple[_Text, ...], /) -> List: ...
def list_from_offsets(
    config: Config, like: str | bytes, data: Buffer, offsets: Buffer, wide: bool, /
) -> List: ...
def search(
    config: Config,
    query: _Text,
    items: List,
    by: int,
    k: int,
    limit: float | None,
    progress: Progress,
    /,
) -> list[Match]: ...
def join(
    config: Config,
    queries: List,
    items: List,
    with_itself: bool,
    by: int,
    k: int,
    limit: float | None,
    progress: Progress,
    /,
) -> NDArray[np.void]: ...
def fill(
    config: Config, a: List, b: List, max: int | None, out: NDArray[Any], progress: Progress, /
) -> bool: ...
