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
    group,
    join,
    join_similar,
    matrix,
    pairs,
    similarity_matrix,
    similarity_pairs,
)
from editkit._native import (
    Config,
    align,
    align_local,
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
from editkit._rates import ErrorRate, error_rate
from editkit._results import Bounds, Counts, Edit, Hit, LocalScript, Match, Script
from editkit._sites import find_many
from editkit._tables import fuzzy_join

__all__ = [
    "Bounds",
    "ClosedError",
    "Config",
    "Counts",
    "Edit",
    "Error",
    "ErrorRate",
    "Hit",
    "InvalidArgumentError",
    "InvalidTextError",
    "LengthMismatchError",
    "LocalScript",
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
    "align_local",
    "common_substring",
    "cpu",
    "distance",
    "error_rate",
    "find",
    "find_many",
    "fuzzy_join",
    "group",
    "join",
    "join_similar",
    "lcs_length",
    "matrix",
    "most_similar",
    "nearest",
    "pairs",
    "similarity",
    "similarity_matrix",
    "similarity_pairs",
    "suggest",
    "table",
    "validate",
]
