"""What a join needs of pandas, Polars and Arrow. Each is imported only once its table is met."""

from __future__ import annotations

from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from editkit._errors import wrong_type
from editkit._joins import SCORES
from editkit._texts import is_instance


class Library(Protocol):
    def adopt(self, table: Any, source: Library) -> Any:
        """The table of `source` as one of this library."""

    def names(self, table: Any) -> list[Any]: ...

    def texts(self, column: Any) -> Any:
        """The column in the form in which it is read fastest."""

    def codes(self, first: Any, second: Any) -> NDArray[np.integer[Any]]:
        """A number for each row of the one and then of the other, equal where the values are, and
        -1 for a null. It raises TypeError for values that could never be equal."""

    def assemble(self, left: Any, right: Any, names: list[Any], rows: NDArray[np.void]) -> Any:
        """`rows` are matches, whose item is -1 where the right side and the scores are null."""


def library_of(table: object, side: str) -> Library:
    if is_instance(table, "pandas", "DataFrame"):
        return _Pandas()
    if is_instance(table, "polars", "DataFrame"):
        return _Polars()
    if is_instance(table, "pyarrow", "Table", "RecordBatch"):
        return _Arrow()
    raise wrong_type(side, "a DataFrame of pandas or Polars, or an Arrow table", table)


def _clash(first: object, second: object) -> TypeError:
    """As when one file's postcodes were read as numbers. No match at all would hide that."""
    if first == second:
        return TypeError(f"{first} has no equality")
    return TypeError(f"one holds {first}, and the other {second}")


class _Pandas:
    def adopt(self, table: Any, source: Library) -> Any:
        if isinstance(source, _Pandas):
            return table
        import pandas as pd

        arrow = table.to_arrow() if isinstance(source, _Polars) else table
        frame = arrow.to_pandas()
        # Integers with nulls among them have become floats.
        for name, column in zip(arrow.column_names, arrow.columns, strict=True):
            if column.null_count and str(column.type).startswith(("int", "uint", "bool")):
                kind = pd.array(column.drop_null().to_numpy(zero_copy_only=False)).dtype
                frame[name] = kind.__from_arrow__(column)
        return frame

    def names(self, table: Any) -> list[Any]:
        return list(table.columns)

    def texts(self, column: Any) -> Any:
        return column

    def codes(self, first: Any, second: Any) -> NDArray[np.integer[Any]]:
        import pandas as pd

        # Each side by itself, since a common type for the two might round their integers.
        (left, left_values), (right, right_values) = pd.factorize(first), pd.factorize(second)
        values = [pd.Index(side.to_numpy(object), object) for side in (left_values, right_values)]
        kinds = [pd.api.types.infer_dtype(side) for side in values]
        is_plain = not any(kind.startswith(("mixed", "empty")) for kind in kinds)
        if is_plain and (kinds[0] == "string") != (kinds[1] == "string"):
            raise _clash(*kinds)
        shared = values[0].get_indexer(values[1])
        own = np.arange(len(shared)) + len(left_values)
        # The last is for the code -1.
        return np.concatenate([left, np.append(np.where(shared < 0, own, shared), -1)[right]])

    def assemble(self, left: Any, right: Any, names: list[Any], rows: NDArray[np.void]) -> Any:
        import pandas as pd

        is_gap = rows["item"] < 0
        has_gaps = bool(is_gap.any())
        right = right.reset_index(drop=True)
        scores = pd.DataFrame({name: rows[name] for name in SCORES})
        if has_gaps:
            # NumPy's integers and booleans have no null, and would become floats and objects.
            nullable = {
                name: pd.array(np.empty(0, kind)).dtype
                for name, kind in right.dtypes.items()
                if isinstance(kind, np.dtype) and kind.kind in "iub"
            }
            right = right.astype(nullable).reindex(rows["item"])
            scores = scores.astype({"distance": "Int64"}).mask(pd.Series(is_gap), axis=0)
        else:
            right = right.take(rows["item"])
        parts = [part.reset_index(drop=True) for part in (left.take(rows["query"]), right, scores)]
        return pd.concat(parts, axis=1).set_axis(names, axis=1)


class _Polars:
    def adopt(self, table: Any, source: Library) -> Any:
        import polars as pl

        if isinstance(source, _Polars):
            return table
        return pl.from_pandas(table) if isinstance(source, _Pandas) else pl.from_arrow(table)

    def names(self, table: Any) -> list[Any]:
        return list(table.columns)

    def texts(self, column: Any) -> Any:
        import polars as pl

        is_coded = isinstance(column.dtype, pl.Categorical | pl.Enum)
        return column.cast(pl.String) if is_coded else column

    def codes(self, first: Any, second: Any) -> NDArray[np.integer[Any]]:
        import polars as pl

        sides = [self.texts(side) for side in (first, second)]
        sides = [side.fill_nan(None) if side.dtype.is_float() else side for side in sides]
        # A side of nothing but nulls may be of any type.
        sides = [side if side.count() else pl.Series([None] * len(side)) for side in sides]
        kinds = [side.dtype for side in sides]
        if pl.Null not in kinds and (kinds[0] == pl.String) != (kinds[1] == pl.String):
            raise _clash(*kinds)
        try:
            both = pl.concat([side.to_frame("by") for side in sides], how="vertical_relaxed")
            if not both["by"].count():
                return np.full(len(both), -1)
            first_row = pl.col("row").first().over("by").cast(pl.Int64)
            code = pl.when(pl.col("by").is_null()).then(-1).otherwise(first_row)
            return np.asarray(both.with_row_index("row").select(code).to_series())
        except pl.exceptions.PolarsError:
            raise _clash(*kinds) from None

    def assemble(self, left: Any, right: Any, names: list[Any], rows: NDArray[np.void]) -> Any:
        import polars as pl

        gaps = np.flatnonzero(rows["item"] < 0)
        query, item, *scores = (
            pl.Series(np.array(rows[name])) for name in ["query", "item", *SCORES]
        )
        item, *scores = (column.scatter(gaps, None) for column in (item, *scores))
        columns = [column.gather(query) for column in left] + [
            column.gather(item) for column in right
        ]
        return pl.DataFrame(dict(zip(names, columns + scores, strict=True)))


class _Arrow:
    def adopt(self, table: Any, source: Library) -> Any:
        import pyarrow as pa

        if isinstance(source, _Pandas):
            return pa.Table.from_pandas(table, preserve_index=False)
        return table.to_arrow() if isinstance(source, _Polars) else table

    def names(self, table: Any) -> list[Any]:
        return list(table.schema.names)

    def texts(self, column: Any) -> Any:
        return column

    def codes(self, first: Any, second: Any) -> NDArray[np.integer[Any]]:
        import pyarrow as pa

        from editkit._arrow import codes

        try:
            return codes([first, second])
        except pa.ArrowException:
            raise _clash(first.type, second.type) from None

    def assemble(self, left: Any, right: Any, names: list[Any], rows: NDArray[np.void]) -> Any:
        import pyarrow as pa

        from editkit._arrow import take

        is_gap = rows["item"] < 0
        query = pa.array(rows["query"])
        item, *scores = (pa.array(rows[name], mask=is_gap) for name in ["item", *SCORES])
        columns = [take(column, query) for column in left.columns]
        columns += [take(column, item) for column in right.columns] + scores
        fields = [*left.schema, *(field.with_nullable(True) for field in right.schema)]
        fields += [pa.field("", score.type) for score in scores]
        schema = pa.schema(field.with_name(name) for field, name in zip(fields, names, strict=True))
        table = pa.Table.from_arrays(columns, schema=schema)
        if isinstance(left, pa.Table):
            return table
        return pa.RecordBatch.from_arrays(
            [c.combine_chunks() for c in table.columns], schema=schema
        )
