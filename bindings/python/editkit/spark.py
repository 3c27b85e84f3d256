"""A fuzzy join of two Spark DataFrames. It needs the extra `spark`.

Only the distinct keys of each side go through editkit. Spark joins the rows back to the matching
pairs of keys, so other columns never pass through Python. editkit._spark_keys makes the keys,
_spark_plan deals them out, and _spark_tasks matches them.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

import pyarrow as pa
from pyspark.sql import DataFrame, Window
from pyspark.sql import functions as sql

from editkit import Config, InvalidArgumentError, Options, _native
from editkit._joins import SCORES, By, Rule, column_phrase, equal_columns, result_names, rule_of
from editkit._spark_keys import Side, numbered, sides_of
from editkit._spark_plan import match_keys
from editkit._spark_tasks import match_blocks

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from editkit._native import _K

__all__ = ["fuzzy_join"]

# About half a million names: little to collect on the driver, and enough for an index to pay.
_BLOCK_BYTES = 16 << 20


def fuzzy_join(
    left: DataFrame,
    right: DataFrame | None,
    on: str,
    right_on: str | None = None,
    *,
    by: By = None,
    max: int | None = None,
    min_similarity: float | None = None,
    k: _K = None,
    how: Literal["inner", "left"] = "inner",
    suffix: str = "_right",
    block_bytes: int = _BLOCK_BYTES,
    partitions: int | None = None,
    config: Config | None = None,
    **options: Unpack[Options],
) -> DataFrame:
    """Pairs each row of `left` with the rows of `right` whose key is close to its own.

    The arguments and the rows are those of editkit.fuzzy_join. A DataFrame has no order, so of
    rows that tie for the last of `k` places, those with the lesser right key win.

    block_bytes: a side whose distinct keys take no more is broadcast. Otherwise both sides are
        cut into blocks of about this size, and each pair of blocks is joined by itself.
    partitions: the least number of tasks; by default, the cluster's default parallelism.
    """
    rule = rule_of(max, min_similarity, k, how, config, options)
    if block_bytes < 1 or (partitions is not None and partitions < 1):
        raise InvalidArgumentError("block_bytes and partitions must be positive")
    with_itself, keys = right is None, (on, right_on or on)
    right = left if right is None else right
    # Spark does not tell names apart by case.
    names = result_names(left.columns, right.columns, suffix, str.lower)
    equal = equal_columns(by, keys if with_itself else None)
    first, second = sides_of(left, right, keys, equal, rule.config._settings.reading.skips_nulls)
    if {first.is_text, second.is_text} == {True, False}:
        both = f"{column_phrase('left', keys[0])} and {column_phrase('right', keys[1])}"
        raise TypeError(f"{both} must both be strings, or both be binary")
    if first.is_text or second.is_text:
        rule = rule._replace(config=_native.configure(rule.config, {"encoding": "utf-8"}))
    # Bad options are refused here on the driver, not later in every task.
    trial = pa.table({"key": [b""]})
    match_blocks(rule, trial, trial, False)
    rule = _with_counts(rule, second)

    matches = match_keys(rule, first, second, with_itself, block_bytes, partitions)
    join = _join_itself if with_itself else _join
    return (
        join(rule, first, second, matches, how)
        .select(*first.own, *second.own, *SCORES)
        .toDF(*names)
    )


def _with_counts(rule: Rule, right: Side) -> Rule:
    """A task would count the words of its own block, and not those of all right rows."""
    settings = rule.config._settings
    if settings.options.get("scorer") != "names" or settings.reading.has_counts:
        return rule
    counts = right.rows.select("right_key").dropna().groupBy("right_key").count().toArrow()
    keys, repeats = (column.to_pylist() for column in counts.columns)
    texts = [key for key, count in zip(keys, repeats, strict=True) for _ in range(count)]
    return rule._replace(config=_native.configure(rule.config, {"count_words": texts}))


def _join(rule: Rule, left: Side, right: Side, matches: DataFrame, how: str) -> DataFrame:
    # Each task kept the best k of the keys that it saw.
    best = _best(rule, matches.join(right.rows, right.keys), left.keys, ["right_key"])
    return left.rows.join(best, left.keys, how)


def _join_itself(rule: Rule, left: Side, right: Side, matches: DataFrame, how: str) -> DataFrame:
    lefts, rights = numbered(left, "left_number"), numbered(right, "right_number")
    row, order = [*left.keys, "left_number"], ["right_key", "right_number"]
    near = _best(rule, matches.join(rights, right.keys), left.keys, order, spare=1)
    others = near.join(lefts.select(*row), left.keys).where(
        (sql.col("left_key") != sql.col("right_key"))
        | (sql.col("left_number") != sql.col("right_number"))
    )
    return lefts.join(_best(rule, others, row, order), row, how)


def _best(
    rule: Rule, rows: DataFrame, query: list[str], order: list[str], spare: int = 0
) -> DataFrame:
    """The best k rows of each query, still so if any `spare` of them are dropped afterwards."""
    if rule.k is None:
        return rows
    score = sql.desc("similarity") if rule.by_similarity else sql.asc("distance")
    window = Window.partitionBy(*query)
    if rule.k == "ties":
        keep = sql.rank().over(window.orderBy(score)) <= 1 + spare
    else:
        keep = sql.row_number().over(window.orderBy(score, *order)) <= min(
            rule.k + spare, 2**31 - 1
        )
    return rows.withColumn("keep", keep).where("keep").drop("keep")
