"""Times fuzzy_join on two tables of a million names in 100,000 postcodes, on one thread.

large_join.py [pandas | polars | arrow]...
"""

import re
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa

import editkit

ROWS, GROUPS = 1_000_000, 100_000
SYLLABLES = re.findall(r"\w+", "an ber co dé el fitz go ha ин ко lee mü son 王")
KINDS: dict[str, Callable[[Any], Any]] = {
    "pandas": pa.Table.to_pandas,
    "polars": pl.from_arrow,
    "arrow": lambda table: table,
}
RULES: dict[str, dict[str, Any]] = {
    "max=2, k=1": {"max": 2, "k": 1},
    "jaro_winkler, ignore_case, k=1": {"scorer": "jaro_winkler", "ignore_case": True, "k": 1},
}


def tables() -> list[Any]:
    """The right table has the left's rows in another order, each name with one syllable redrawn."""
    rng = np.random.default_rng(1)
    parts = rng.integers(len(SYLLABLES), size=(6, ROWS))
    postcodes = pl.Series(rng.integers(GROUPS, size=ROWS)).cast(pl.String)
    sides = []
    for _ in range(2):
        parts[2] = rng.integers(len(SYLLABLES), size=ROWS)
        a, b, c, d, e, f = (pl.Series(SYLLABLES).gather(part) for part in parts)
        columns = {"id": np.arange(ROWS), "name": a + b + " " + c + d + e + f, "zip": postcodes}
        sides.append(pl.DataFrame(columns)[rng.permutation(ROWS)].to_arrow())
    return sides


def main() -> None:
    print(f"editkit {editkit.__version__} on {editkit.cpu()}, pandas {pd.__version__}")
    sides = tables()
    for kind in sys.argv[1:] or KINDS:
        left, right = map(KINDS[kind], sides)
        for title, rule in RULES.items():
            start = time.perf_counter()
            joined = editkit.fuzzy_join(left, right, "name", by="zip", how="left", **rule)
            seconds = time.perf_counter() - start
            found = np.mean(np.asarray(joined["id"]) == np.asarray(joined["id_right"], float))
            print(f"{kind:<8}{title:<32}{seconds:6.2f} s; {found:.0%} found their twin")


if __name__ == "__main__":
    main()
