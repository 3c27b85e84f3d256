"""How the distinct keys of a join on Spark are dealt out to tasks."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import pyarrow as pa
from pyspark.errors import PySparkAttributeError
from pyspark.sql import Column, DataFrame, GroupedData
from pyspark.sql import functions as sql

from editkit._joins import Rule
from editkit._spark_keys import Side
from editkit._spark_tasks import GROUP, Block, match_blocks, match_stream

# What a key weighs beside its bytes, so that a block of tiny keys is bounded too.
_BYTES_PER_KEY = 16
# Spark's batches have 32-bit offsets, so each must stay well under 2 GiB.
_LARGEST_BLOCK_BYTES = 512 << 20
# Spark's own default number of shuffle partitions.
_USUAL_PARTITIONS = 200
# Each key is told the size of the grid of blocks for its group, and which grid that is.
_GRID = ["rows", "columns", "sheet"]


def match_keys(
    rule: Rule,
    first: Side,
    second: Side,
    with_itself: bool,
    block_bytes: int,
    partitions: int | None,
) -> DataFrame:
    """The pairs of keys that match, with their scores and their group."""
    block_bytes = min(block_bytes, _LARGEST_BLOCK_BYTES)
    partitions = partitions or default_parallelism(first.rows)
    left, right = (side.rows.select(*side.keys).dropna().distinct() for side in (first, second))
    can_broadcast = not with_itself and GROUP not in first.keys
    # Each `repartition` stops Spark from merging tasks that are small in bytes but long in time.
    right_size = _size(right)
    if can_broadcast and right_size <= block_bytes:
        return _broadcast(rule, right, left.repartition(partitions))
    left_size = right_size if with_itself else _size(left)
    if can_broadcast and left_size <= block_bytes:
        return _broadcast(rule, left, right.repartition(partitions))

    left_blocks, right_blocks = (
        max(-(-size // block_bytes), 1) for size in (left_size, right_size)
    )
    # The left is cut finer where that is needed to keep all tasks busy.
    spread = math.sqrt(partitions) if with_itself else partitions / right_blocks
    left_bytes = max(min(block_bytes, math.ceil(left_size / spread)), 1)
    right_bytes = left_bytes if with_itself else block_bytes
    if GROUP in first.keys:
        tasks = max(partitions, left_blocks + right_blocks)
        cuts = _cuts(left, left_bytes, "rows").join(_cuts(right, right_bytes, "columns"), GROUP)
        # Small groups share the cells of a sheet.
        cuts = cuts.withColumn("sheet", _share(GROUP, sql.lit(tasks)))
        left, right = (
            keys.join(cuts, GROUP).select(*keys.columns, *_GRID) for keys in (left, right)
        )
    else:
        grid = max(-(-left_size // left_bytes), 1), max(-(-right_size // right_bytes), 1), 0
        tasks = max(partitions, grid[0] * grid[1])
        constants = dict(zip(_GRID, map(sql.lit, grid), strict=True))
        left, right = left.withColumns(constants), right.withColumns(constants)
    return _in_cells(rule, left, right, with_itself, tasks)


def _in_cells(
    rule: Rule, left: DataFrame, right: DataFrame, with_itself: bool, tasks: int
) -> DataFrame:
    """A left key goes to each cell of one row of its grid, and a right key to those of a column."""
    left = left.withColumns(
        {"row": _share("left_key", sql.col("rows")), "column": _each("columns")}
    )
    right = right.withColumns(
        {"row": _each("rows"), "column": _share("right_key", sql.col("columns"))}
    )

    def match(cell: tuple[Any, ...], left_block: pa.Table, right_block: pa.Table) -> pa.Table:
        is_one_block = with_itself and cell[1].as_py() == cell[2].as_py()
        return match_blocks(rule, left_block, right_block, is_one_block)

    cell = ["sheet", "row", "column"]

    def cells(keys: DataFrame) -> GroupedData:
        # An alias makes a new column. Spark refuses one that is on both sides.
        own = (sql.col(name).alias(name) for name in keys.drop("rows", "columns").columns)
        return keys.select(*own).repartition(tasks, *cell).groupBy(*cell)

    return cells(left).cogroup(cells(right)).applyInArrow(match, _schema(left))


def _broadcast(rule: Rule, small: DataFrame, large: DataFrame) -> DataFrame:
    # PySpark broadcasts what a function holds; unlike SparkContext, that needs no classic session.
    block, is_left = Block(small.toArrow()), small.columns == ["left_key"]

    def match(batches: Iterator[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        return match_stream(rule, block, is_left, batches)

    return large.mapInArrow(match, _schema(small))


def _schema(keys: DataFrame) -> str:
    group = f"{GROUP} binary, " * (GROUP in keys.columns)
    return f"left_key binary, right_key binary, {group}distance long, similarity double"


def _share(column: str, parts: Column) -> Column:
    return sql.pmod(sql.xxhash64(column), parts).cast("int")


def _each(parts: str) -> Column:
    return sql.explode(sql.sequence(sql.lit(0), sql.col(parts) - 1))


def _weight(keys: DataFrame) -> Column:
    return sql.sum(sum(map(sql.length, keys.columns), sql.lit(_BYTES_PER_KEY)))


def _size(keys: DataFrame) -> int:
    [(size,)] = keys.select(_weight(keys)).collect()
    return int(size or 0)


def _cuts(keys: DataFrame, block_bytes: int, name: str) -> DataFrame:
    """Into how many blocks each group is cut."""
    return keys.groupBy(GROUP).agg(sql.ceil(_weight(keys) / block_bytes).cast("int").alias(name))


def default_parallelism(rows: DataFrame) -> int:
    try:
        return rows.sparkSession.sparkContext.defaultParallelism
    except PySparkAttributeError:
        # Spark Connect does not tell the size of the cluster.
        partitions = rows.sparkSession.conf.get("spark.sql.shuffle.partitions") or ""
        # Some platforms set it to "auto".
        return int(partitions) if partitions.isdecimal() else _USUAL_PARTITIONS
