"""A fuzzy join of two Spark DataFrames. It needs the extra `spark`.

Only the distinct keys of each side go through editkit. Spark joins the rows back to the matching
pairs of keys, so other columns never pass through Python. Keys travel as binary, whose equality
and order no collation changes.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import pyarrow as pa
from pyspark.errors import PySparkAttributeError
from pyspark.sql import Column, DataFrame, Window
from pyspark.sql import functions as sql
from pyspark.sql.types import BinaryType, CharType, StringType, VarcharType

from editkit import Config, InvalidArgumentError, Options, TextList, _native, join, join_similar
from editkit._lists import K

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["fuzzy_join"]

_SCORES = ["distance", "similarity"]
_MATCH_SCHEMA = "left_key binary, right_key binary, distance long, similarity double"
# About half a million names: little to collect on the driver, and enough for an index to pay.
_BLOCK_BYTES = 16 << 20
# What a key weighs beside its bytes, so that a block of tiny keys is bounded too.
_BYTES_PER_KEY = 16


def fuzzy_join(
    left: DataFrame,
    right: DataFrame,
    on: str,
    right_on: str | None = None,
    *,
    max: int | None = None,
    min_similarity: float | None = None,
    k: K = None,
    how: Literal["inner", "left"] = "inner",
    suffix: str = "_right",
    block_bytes: int = _BLOCK_BYTES,
    partitions: int | None = None,
    config: Config | None = None,
    **options: Unpack[Options],
) -> DataFrame:
    """Pairs each row of `left` with the rows of `right` whose key is close to its own.

    The result has the columns of both sides, `distance` and `similarity`. Edits turn the left key
    into the right one. Null keys match nothing.

    on, right_on: the string or binary key column of each side; `right_on` defaults to `on`.
    max, min_similarity: the cutoff, and what "best" means for `k`. Give at most one.
    k: keep the best k right rows for each left row, ties going to the lesser right key; or
        "ties" for all that tie for the best.
    how: "left" also keeps the left rows that match nothing.
    suffix: is added to the name of a right column that the left side has too.
    block_bytes: a side whose distinct keys take no more is broadcast. Otherwise both sides are
        cut into blocks of about this size, and each pair of blocks is joined by itself.
    partitions: the least number of tasks; by default, the cluster's default parallelism.
    """
    if max is not None and min_similarity is not None:
        raise InvalidArgumentError("give max or min_similarity, not both")
    if max is None and min_similarity is None and k is None:
        raise InvalidArgumentError("give max, min_similarity or k, or every pair would match")
    if how not in ("inner", "left"):
        raise InvalidArgumentError(f"how must be 'inner' or 'left', not {how!r}")
    if block_bytes < 1 or (partitions is not None and partitions < 1):
        raise InvalidArgumentError("block_bytes and partitions must be positive")
    names = _result_names(left.columns, right.columns, suffix)
    left_rows, left_is_text = _keyed(left, on, "left")
    right_rows, right_is_text = _keyed(right, right_on or on, "right")
    if left_is_text != right_is_text:
        raise TypeError("the keys must both be strings, or both be binary")
    if left_is_text:
        options["encoding"] = "utf-8"
    matcher = _Matcher(_native.configure(config, options), k, max, min_similarity)
    # Bad options are refused here on the driver, not later in every task.
    trial = pa.array([b""])
    matcher.match(trial, trial)

    matches = _match_keys(
        matcher,
        _distinct_keys(left_rows, "left_key"),
        _distinct_keys(right_rows, "right_key"),
        block_bytes,
        partitions or _default_parallelism(left),
    )
    joined = left_rows.join(matcher.best(matches.join(right_rows, "right_key")), "left_key", how)
    return joined.select(*left_rows.columns[1:], *right_rows.columns[1:], *_SCORES).toDF(*names)


@dataclass(frozen=True)
class _Matcher:
    """What counts as a match. It is pickled and sent to the executors."""

    config: Config
    k: K
    max: int | None
    min_similarity: float | None

    def prepare(self, keys: pa.Array) -> TextList:
        return TextList(keys, config=self.config)

    def match(
        self,
        left: pa.Array,
        right: pa.Array,
        queries: TextList | None = None,
        items: TextList | None = None,
    ) -> pa.RecordBatch:
        """`right` is sorted, so that ties go to the lesser key. A side may come prepared."""
        sides = (
            self.prepare(left) if queries is None else queries,
            right if items is None else items,
        )
        if self.min_similarity is None:
            found = join(*sides, k=self.k, max=self.max)
        else:
            found = join_similar(*sides, k=self.k, min_similarity=self.min_similarity)
        keys = {"left_key": left.take(found["query"]), "right_key": right.take(found["item"])}
        return pa.record_batch(keys | {score: found[score] for score in _SCORES})

    def best(self, rows: DataFrame) -> DataFrame:
        """The best k over all tasks, each of which kept the best k of the keys that it saw."""
        if self.k is None:
            return rows
        score = sql.asc("distance") if self.min_similarity is None else sql.desc("similarity")
        window = Window.partitionBy("left_key")
        if self.k == "ties":
            keep = sql.rank().over(window.orderBy(score)) == 1
        else:
            keep = sql.row_number().over(window.orderBy(score, "right_key")) <= self.k
        return rows.withColumn("keep", keep).where("keep")


def _match_keys(
    matcher: _Matcher, left: DataFrame, right: DataFrame, block_bytes: int, partitions: int
) -> DataFrame:
    # Each `repartition` stops Spark from merging tasks that are small in bytes but long in time.
    right_blocks = _block_count(right, block_bytes)
    if right_blocks <= 1:
        return _broadcast(matcher, right, left.repartition(partitions))
    left_blocks = _block_count(left, block_bytes)
    if left_blocks <= 1:
        return _broadcast(matcher, left, right.repartition(partitions))

    left_blocks = max(left_blocks, math.ceil(partitions / right_blocks))
    cells = left_blocks * right_blocks
    left = left.withColumns({"row": _own(left, left_blocks), "column": _each(right_blocks)})
    right = right.withColumns({"row": _each(left_blocks), "column": _own(right, right_blocks)})

    def match_blocks(left_block: pa.Table, right_block: pa.Table) -> pa.Table:
        return pa.Table.from_batches([matcher.match(_sorted(left_block), _sorted(right_block))])

    return (
        left.repartition(cells, "row", "column")
        .groupBy("row", "column")
        .cogroup(right.repartition(cells, "row", "column").groupBy("row", "column"))
        .applyInArrow(match_blocks, _MATCH_SCHEMA)
    )


def _broadcast(matcher: _Matcher, small: DataFrame, large: DataFrame) -> DataFrame:
    # PySpark broadcasts what a function holds; unlike SparkContext, that needs no classic session.
    keys, keys_are_left = _sorted(small.toArrow()), small.columns == ["left_key"]

    def match_batches(batches: Iterator[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        with matcher.prepare(keys) as prepared:
            for batch in batches:
                if keys_are_left:
                    yield matcher.match(keys, batch.column(0).sort(), queries=prepared)
                else:
                    yield matcher.match(batch.column(0), keys, items=prepared)

    return large.mapInArrow(match_batches, _MATCH_SCHEMA)


def _sorted(keys: pa.Table) -> pa.Array:
    return keys.column(0).combine_chunks().sort()


def _own(keys: DataFrame, blocks: int) -> Column:
    return sql.pmod(sql.xxhash64(keys.columns[0]), sql.lit(blocks)).cast("int")


def _each(blocks: int) -> Column:
    return sql.explode(sql.sequence(sql.lit(0), sql.lit(blocks - 1)))


def _block_count(keys: DataFrame, block_bytes: int) -> int:
    [(size,)] = keys.select(sql.sum(sql.length(keys.columns[0]) + _BYTES_PER_KEY)).collect()
    return math.ceil((size or 0) / block_bytes)


def _distinct_keys(rows: DataFrame, key: str) -> DataFrame:
    return rows.select(key).dropna().distinct()


def _keyed(rows: DataFrame, on: str, side: str) -> tuple[DataFrame, bool]:
    """The key and then the rows, under names that cannot clash; and whether the key is text."""
    kind = rows.select(on).schema[0].dataType
    if not isinstance(kind, StringType | VarcharType | CharType | BinaryType):
        raise TypeError(f"the key {on!r} must be a string or binary, not {kind.simpleString()}")
    names = [f"{side}_{index}" for index in range(len(rows.columns))]
    keyed = rows.select(sql.col(on).cast("binary"), "*").toDF(f"{side}_key", *names)
    return keyed, not isinstance(kind, BinaryType)


def _result_names(left: list[str], right: list[str], suffix: str) -> list[str]:
    # Spark does not tell names apart by case.
    taken = {name.lower() for name in left}
    names = left + [name + suffix if name.lower() in taken else name for name in right] + _SCORES
    folded = [name.lower() for name in names]
    for name in names:
        if folded.count(name.lower()) > 1:
            raise InvalidArgumentError(f"the result would have two columns {name!r}: rename one")
    return names


def _default_parallelism(rows: DataFrame) -> int:
    try:
        return rows.sparkSession.sparkContext.defaultParallelism
    except PySparkAttributeError:
        # Spark Connect does not tell the size of the cluster.
        return int(rows.sparkSession.conf.get("spark.sql.shuffle.partitions") or 1)
