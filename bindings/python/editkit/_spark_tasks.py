"""What runs on Spark's executors: the join of two blocks of distinct keys, as Arrow batches."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from editkit import _arrow, _native
from editkit._joins import SCORES, Rule

if TYPE_CHECKING:
    from numpy.typing import NDArray

# The values of all the columns that must be equal, as one binary. Only a join with `by` has it.
GROUP = "exact_key"
# Spark's batches have 32-bit offsets, so each must stay well under 2 GiB.
_BATCH_BYTES = 64 << 20


class Block:
    """The first column of `rows` holds the keys. They are sorted, so that ties go to the lesser."""

    def __init__(self, rows: pa.Table | pa.RecordBatch) -> None:
        order = pc.sort_indices(keys := _wide(rows.column(0)))
        self.keys = keys.take(order)
        self.groups = _wide(rows[GROUP]).take(order) if GROUP in rows.schema.names else None

    def prepared(self, rule: Rule) -> _native.List:
        return _native.List(rule.config, self.keys, None)


def match_blocks(rule: Rule, left: pa.Table, right: pa.Table, is_one_block: bool) -> pa.Table:
    """`is_one_block` says that both are the same keys of a table that is joined with itself."""
    first = Block(left)
    second = first if is_one_block else Block(right)
    groups = None
    if first.groups is not None:
        codes = _arrow.codes([first.groups, second.groups]).astype(np.uint32)
        groups = codes[: len(left)], codes[len(left) :]
    queries = first.prepared(rule)
    if is_one_block:
        # A key's match with itself takes none of the k places, since only one row may have it.
        alone = np.arange(len(left), dtype=np.uint32)
        parts = rule.join(queries, None, groups), rule.join(queries, queries, (alone, alone))
        found = np.concatenate(parts)
    else:
        found = rule.join(queries, second.prepared(rule), groups)
    return pa.Table.from_batches(list(_batches(found, first, second, left.column(0).type)))


def match_stream(
    rule: Rule, small: Block, small_is_left: bool, batches: Iterator[pa.RecordBatch]
) -> Iterator[pa.RecordBatch]:
    prepared = small.prepared(rule)
    for batch in batches:
        block, key_type = Block(batch), batch.column(0).type
        if small_is_left:
            yield from _batches(rule.join(prepared, block.prepared(rule)), small, block, key_type)
        else:
            yield from _batches(rule.join(block.prepared(rule), prepared), block, small, key_type)


def _batches(
    found: NDArray[np.void], left: Block, right: Block, key_type: pa.DataType
) -> Iterator[pa.RecordBatch]:
    """The matches with their keys, in one batch at least. A key is repeated for each match."""
    sources = {"left_key": (left.keys, "query"), "right_key": (right.keys, "item")}
    if left.groups is not None:
        sources[GROUP] = (left.groups, "query")
    sizes = [pc.binary_length(keys).to_numpy()[found[field]] for keys, field in sources.values()]
    for stretch in _arrow.stretches(np.sum(sizes, axis=0), _BATCH_BYTES):
        part = found[stretch]
        keys = {
            name: keys.take(part[field]).cast(key_type) for name, (keys, field) in sources.items()
        }
        yield pa.record_batch(keys | {score: part[score] for score in SCORES})


def _wide(column: pa.Array | pa.ChunkedArray) -> pa.Array:
    column = column.cast(pa.large_binary())
    return column.combine_chunks() if isinstance(column, pa.ChunkedArray) else column
