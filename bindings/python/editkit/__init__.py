"""Exact, fast edit distances.

>>> distance("kitten", "sitting")
3

Every function takes the keywords that `Options` lists, or a `Config` made from them.
"""

from editkit._errors import (
    ClosedError,
    Error,
    InvalidArgumentError,
    InvalidTextError,
    LengthMismatchError,
    OutOfMemoryError,
    OverMaxError,
    TooLongError,
    UnsupportedError,
    UnusedCostWarning,
)
from editkit._lists import (
    TextList,
    join,
    join_similar,
    matrix,
    pairs,
)
from editkit._native import (
    Config,
    align,
    common_substring,
    cpu,
    distance,
    find,
    lcs_length,
    most_similar,
    nearest,
    similarity,
    suggest,
    table,
    validate,
)
from editkit._native import version as __version__
from editkit._options import Options
from editkit._results import Edit, Hit, Match, Script

__all__ = [
    "ClosedError",
    "Config",
    "Edit",
    "Error",
    "Hit",
    "InvalidArgumentError",
    "InvalidTextError",
    "LengthMismatchError",
    "Match",
    "Options",
    "OutOfMemoryError",
    "OverMaxError",
    "Script",
    "TextList",
    "TooLongError",
    "UnsupportedError",
    "UnusedCostWarning",
    "__version__",
    "align",
    "common_substring",
    "cpu",
    "distance",
    "find",
    "join",
    "join_similar",
    "lcs_length",
    "matrix",
    "most_similar",
    "nearest",
    "pairs",
    "similarity",
    "suggest",
    "table",
    "validate",
]
