from array import array
from collections.abc import Iterable
from mmap import mmap
from typing import Any, Literal, Protocol, TypeAlias, final

import numpy as np
from numpy.typing import NDArray
from typing_extensions import Self, Unpack

from editkit._options import Options, Settings
from editkit._progress import Progress
from editkit._results import Edit, Hit, LocalScript, Match, Script

class _ArrowScalar(Protocol):
    def as_py(self) -> object: ...

class _ArrowArray(Protocol):
    def __arrow_c_array__(self) -> object: ...

class _ArrowStream(Protocol):
    def __arrow_c_stream__(self) -> object: ...

_Bytes: TypeAlias = bytes | bytearray | memoryview | mmap
_Text: TypeAlias = str | _Bytes | array[int] | NDArray[np.integer[Any]] | _ArrowScalar
_Tokens: TypeAlias = _Text | list[Any] | tuple[Any, ...] | _ArrowArray | _ArrowStream
# A float can be NaN, which is a null.
_Column: TypeAlias = List | Iterable[_Text | float | None] | _ArrowArray | _ArrowStream
_K: TypeAlias = int | Literal["ties"] | None

version: str

@final
class Config:
    def __new__(cls, **options: Unpack[Options]) -> Self: ...
    def __getnewargs_ex__(self) -> tuple[tuple[()], Options]: ...
    @property
    def _settings(self) -> Settings: ...

def cpu() -> str: ...
def distance(
    a: _Tokens,
    b: _Tokens,
    /,
    *,
    max: int | None = None,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> int: ...
def similarity(
    a: _Tokens,
    b: _Tokens,
    /,
    *,
    min_similarity: float = 0.0,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> float: ...
def lcs_length(
    a: _Tokens,
    b: _Tokens,
    /,
    *,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> int: ...
def align(
    a: _Tokens,
    b: _Tokens,
    /,
    *,
    max: int | None = None,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> Script: ...
def align_local(
    a: _Tokens,
    b: _Tokens,
    /,
    *,
    reward: int = 1,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> LocalScript: ...
def table(
    a: _Tokens,
    b: _Tokens,
    /,
    *,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> NDArray[np.uint64]: ...
def common_substring(
    a: _Tokens,
    b: _Tokens,
    /,
    *,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> Edit: ...
def find(
    pattern: _Tokens,
    text: _Tokens,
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
def nearest(
    query: _Text | None,
    items: _Column,
    /,
    *,
    k: _K = 1,
    max: int | None = None,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> list[Match]: ...
def most_similar(
    query: _Text | None,
    items: _Column,
    /,
    *,
    k: _K = 1,
    min_similarity: float = 0.0,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> list[Match]: ...
def suggest(
    typed: _Text | None,
    commands: _Column,
    /,
    *,
    common: int | None = None,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> list[Match]: ...

# The rest serves the package's own files.

class List:
    def __init__(self, config: Config, texts: _Column, side: str | None, /) -> None: ...
    def __len__(self) -> int: ...
    def close(self) -> None: ...
    @property
    def closed(self) -> bool: ...
    @property
    def _config(self) -> Config: ...

def set_peeking(on: bool, /) -> bool: ...
def configure(base: Config | None, options: Options, /) -> Config: ...
def join(
    config: Config,
    queries: List,
    items: List | None,
    by_similarity: bool,
    k: _K,
    limit: float | None,
    progress: Progress,
    query_groups: NDArray[np.uint32] | None = None,
    item_groups: NDArray[np.uint32] | None = None,
    /,
) -> NDArray[np.void]: ...
def group(
    config: Config, items: List, least: float, out: NDArray[np.intp], progress: Progress, /
) -> None: ...
def count_pairs(
    config: Config, a: list[Any], b: list[Any], out: NDArray[np.int64], progress: Progress, /
) -> None: ...
def find_many(
    config: Config,
    patterns: List,
    texts: _Column,
    max: int | None,
    mode: str,
    both_strands: bool,
    progress: Progress,
    /,
) -> NDArray[np.void]: ...
def script_counts(script: object, /) -> tuple[int, int, int, int, int]: ...
def script_cigar(script: object, reference: int, /) -> str: ...
def lists_of_halves(config: Config, a: object, b: object, /) -> tuple[List, List] | None: ...
def fill(
    job: int,
    config: Config,
    a: List,
    b: List,
    limit: float | None,
    out: NDArray[Any],
    cell_size: int,
    progress: Progress,
    /,
) -> bool: ...
