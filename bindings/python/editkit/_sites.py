"""Many patterns in many texts."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

from editkit import _native
from editkit._lists import configured, prepared
from editkit._results import empty_sites
from editkit._texts import is_one_text

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray
    from typing_extensions import Unpack

    from editkit._native import Config, _Column, _Text
    from editkit._options import Options
    from editkit._progress import Progress


def find_many(
    patterns: _Column | _Text,
    texts: _Column | _Text,
    /,
    *,
    max: int | None = None,
    mode: Literal["separate", "best", "all"] = "separate",
    both_strands: bool = False,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> NDArray[np.void]:
    """`find` for every pattern in every text, sorted by text, then pattern, then end.

    The array has the fields pattern, text, start, end and distance. Either side may be one text.
    `both_strands` also searches each pattern's reverse complement, and adds the field strand: "+",
    and after those "-". Positions are those of the text as it was given.
    """
    import numpy as np

    if isinstance(texts, _native.List):
        raise TypeError("texts must be the texts themselves, not a TextList")
    config = configured(config, options, patterns)
    wanted = prepared(_many(patterns), config, "patterns")
    sites = _native.find_many(config, wanted, _many(texts), max, mode, both_strands, progress)
    if not both_strands:
        return sites
    stranded = empty_sites(len(sites), ("strand", "U1"))
    for name in sites.dtype.names or ():
        stranded[name] = sites[name]
    stranded["pattern"], is_reverse = np.divmod(sites["pattern"], 2)
    stranded["strand"] = np.where(is_reverse, "-", "+")
    return stranded


def _many(texts: Any) -> Any:
    return [texts] if is_one_text(texts) else texts
