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

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyspark.errors import PySparkAttributeError
from pyspark.sql import Column, DataFrame, Window
from pyspark.sql import functions as sql
from pyspark.sql.types import BinaryType, CharType, MapType, StringType, StructType, VarcharType

from editkit import Config, InvalidArgumentError, Options, TextList, _native, join, join_similar

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from typing_extensions import Unpack

    from editkit._native import _K

__all__ = ["fuzzy_join"]

_SCORES = ["distance", "similarity"]
_MATCH_SCHEMA = "left_key binary, right_key binary, distance long, similarity double"
# About half a million names: little to collect on the driver, and enough for an index to pay.
_BLOCK_BYTES = 16 << 20
# What a key weighs beside its bytes, so that a block of tiny keys is bounded too.
_BYTES_PER_KEY = 16
# Spark's batches have 32-bit offsets, so each must stay well under 2 GiB.
_LARGEST_BLOCK_BYTES = 512 << 20
_BATCH_BYTES = 64 << 20
# Spark's own default number of shuffle partitions.
_USUAL_PARTITIONS = 200


def fuzzy_join(
    left: DataFrame,
    right: DataFrame,
    on: str,
    right_on: str | None = None,
    *,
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
    list(matcher.match(trial, trial, pa.binary()))

    matches = _match_keys(
        matcher,
        _distinct_keys(left_rows, "left_key"),
        _distinct_keys(right_rows, "right_key"),
        min(block_bytes, _LARGEST_BLOCK_BYTES),
        partitions or _default_parallelism(left),
    )
    joined = left_rows.join(matcher.best(matches.join(right_rows, "right_key")), "left_key", how)
    return joined.select(*left_rows.columns[1:], *right_rows.columns[1:], *_SCORES).toDF(*names)


@dataclass(frozen=True)
class _Matcher:
    """What counts as a match. It is pickled and sent to the executors."""

    config: Config
    k: _K
    max: int | None
    min_similarity: float | None

    def prepare(self, keys: pa.Array) -> TextList:
        return TextList(keys, config=self.config)

    def match(
        self,
        left: pa.Array,
        right: pa.Array,
        key_type: pa.DataType,
        queries: TextList | None = None,
        items: TextList | None = None,
    ) -> Iterator[pa.RecordBatch]:
        """`right` is sorted, so that ties go to the lesser key. A side may come prepared."""
        sides = (
            self.prepare(left) if queries is None else queries,
            right if items is None else items,
        )
        if self.min_similarity is None:
            found = join(*sides, k=self.k, max=self.max)
        else:
            found = join_similar(*sides, k=self.k, min_similarity=self.min_similarity)
        return _batches(found, left, right, key_type)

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


def _batches(
    found: NDArray[np.void], left: pa.Array, right: pa.Array, key_type: pa.DataType
) -> Iterator[pa.RecordBatch]:
    """The matches with their keys, in one batch at least. A key is repeated for each match."""
    sizes = [pc.binary_length(keys).to_numpy() for keys in (left, right)]
    ends = np.cumsum(sizes[0][found["query"]] + sizes[1][found["item"]], dtype=np.int64)
    for part in np.split(found, np.flatnonzero(np.diff(ends // _BATCH_BYTES)) + 1):
        keys = {
            "left_key": left.take(part["query"]).cast(key_type),
            "right_key": right.take(part["item"]).cast(key_type),
        }
        yield pa.record_batch(keys | {score: part[score] for score in _SCORES})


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
        key_type = left_block.column(0).type
        found = matcher.match(_sorted(left_block), _sorted(right_block), key_type)
        return pa.Table.from_batches(list(found))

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
                key_type = batch.column(0).type
                if keys_are_left:
                    yield from matcher.match(keys, _sorted(batch), key_type, queries=prepared)
                else:
                    yield from matcher.match(batch.column(0), keys, key_type, items=prepared)

    return large.mapInArrow(match_batches, _MATCH_SCHEMA)


def _sorted(keys: pa.Table | pa.RecordBatch) -> pa.Array:
    column = keys.column(0).cast(pa.large_binary())
    return (column.combine_chunks() if isinstance(column, pa.ChunkedArray) else column).sort()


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
    key = _column(rows, on)
    kind = rows.select(key).schema[0].dataType
    if not isinstance(kind, StringType | VarcharType | CharType | BinaryType):
        raise TypeError(f"the key {on!r} must be a string or binary, not {kind.simpleString()}")
    names = [f"{side}_{index}" for index in range(len(rows.columns))]
    keyed = rows.select(key.cast("binary"), "*").toDF(f"{side}_key", *names)
    return keyed, not isinstance(kind, BinaryType)


def _column(rows: DataFrame, name: str) -> Column:
    """The column of that very name, unless Spark would read the name as a field of another."""
    names = [column.lower() for column in rows.columns]
    outer, dot, _ = name.lower().partition(".")
    if name.lower() in names and not (dot and outer in names and _is_struct(rows, outer)):
        name = "`" + name.replace("`", "``") + "`"
    return sql.col(name)


def _is_struct(rows: DataFrame, name: str) -> bool:
    kinds = {field.name.lower(): field.dataType for field in rows.schema}
    return isinstance(kinds[name], StructType | MapType)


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
        partitions = rows.sparkSession.conf.get("spark.sql.shuffle.partitions") or ""
        # Some platforms set it to "auto".
        return int(partitions) if partitions.isdecimal() else _USUAL_PARTITIONS
