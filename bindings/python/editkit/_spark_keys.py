"""The keys of a join on Spark. They are binary, whose equality and order no collation changes."""

from __future__ import annotations

from contextlib import suppress
from typing import Any, NamedTuple

from pyspark.errors import AnalysisException
from pyspark.sql import Column, DataFrame, Window, types
from pyspark.sql import functions as sql

from editkit._errors import InvalidTextError
from editkit._joins import column_phrase, missing_column
from editkit._spark_tasks import GROUP

_TEXT = types.StringType | types.VarcharType | types.CharType
_NESTED = types.StructType | types.MapType | types.ArrayType


class Side(NamedTuple):
    """A table with its keys in front, all under names that cannot clash with the other side's."""

    rows: DataFrame
    keys: list[str]
    """The fuzzy key, and GROUP if there are columns that must be equal."""
    own: list[str]
    is_text: bool | None
    """None for a key that has no type, and so only nulls."""


class _Field(NamedTuple):
    """A column that the caller named."""

    table: DataFrame
    column: Column
    kind: types.DataType
    phrase: str


def sides_of(
    left: DataFrame,
    right: DataFrame,
    keys: tuple[str, str],
    equal: list[tuple[Any, Any]],
    skips_nulls: bool,
) -> tuple[Side, Side]:
    def both(names: tuple[str, str]) -> tuple[_Field, _Field]:
        return _field(left, names[0], "left"), _field(right, names[1], "right")

    fuzzy, exact = both(keys), [both(names) for names in equal]
    kinds = [_common_type(*pair) for pair in exact]

    def side(index: int, name: str) -> Side:
        key, fields = fuzzy[index], [pair[index] for pair in exact]
        if not isinstance(key.kind, _TEXT | types.BinaryType | types.NullType):
            raise TypeError(f"{key.phrase} must be string or binary, not {key.kind.simpleString()}")
        values = [key.column.cast("binary"), *map(_as_binary, fields, kinds)]
        if not skips_nulls:
            for field, value in zip([key, *fields], values, strict=True):
                _refuse_nulls(field, value)
        columns = {f"{name}_key": values[0]} | ({GROUP: _joined(values[1:])} if fields else {})
        own = [f"{name}_{place}" for place in range(len(key.table.columns))]
        rows = key.table.select(*columns.values(), "*").toDF(*columns, *own)
        is_text = None if isinstance(key.kind, types.NullType) else isinstance(key.kind, _TEXT)
        return Side(rows, list(columns), own, is_text)

    return side(0, "left"), side(1, "right")


def numbered(side: Side, name: str) -> DataFrame:
    """The rows, with a number that tells those of one key apart.

    It follows from their values, so each read gives the same, but for rows that are equal anyway.
    """
    values = [sql.col(column).cast("string").cast("binary") for column in side.own]
    window = Window.partitionBy(*side.keys).orderBy(*values)
    return side.rows.withColumn(name, sql.row_number().over(window))


def _field(table: DataFrame, name: str, side: str) -> _Field:
    column = _column(table, name)
    try:
        kind = table.select(column).schema[0].dataType
    except AnalysisException as error:
        raise missing_column(side, name, table.columns) from error
    return _Field(table, column, kind, column_phrase(side, name))


def _column(table: DataFrame, name: str) -> Column:
    """The column of that very name, unless Spark would read the name as a field of another."""
    kinds = {field.name.lower(): field.dataType for field in table.schema}
    outer, dot, _ = name.lower().partition(".")
    is_inner = dot and isinstance(kinds.get(outer), types.StructType | types.MapType)
    if name.lower() in kinds and not is_inner:
        name = "`" + name.replace("`", "``") + "`"
    return sql.col(name)


def _common_type(first: _Field, second: _Field) -> types.DataType:
    kinds = [field.kind for field in (first, second) if not isinstance(field.kind, types.NullType)]
    is_text = [isinstance(kind, _TEXT | types.BinaryType) for kind in kinds]
    if all(is_text):
        return types.BinaryType()
    if not any(is_text) and not any(isinstance(kind, _NESTED) for kind in kinds):
        with suppress(AnalysisException):
            both = first.table.select(first.column).union(second.table.select(second.column))
            return both.schema[0].dataType
    raise TypeError(
        f"{first.phrase} cannot be compared with {second.phrase}: "
        f"one holds {first.kind.simpleString()}, and the other {second.kind.simpleString()}"
    )


def _as_binary(field: _Field, kind: types.DataType) -> Column:
    value = field.column.cast(kind)
    if isinstance(kind, types.BinaryType):
        return value
    if isinstance(kind, types.TimestampType):
        # As text, the hour that is repeated when clocks go back would equal itself.
        value = sql.unix_micros(value)
    elif isinstance(kind, types.FloatType | types.DoubleType):
        value = sql.when(value == 0, sql.lit(0).cast(kind)).when(~sql.isnan(value), value)
    return value.cast("string").cast("binary")


def _joined(values: list[Column]) -> Column:
    """Each after its length, so that no two rows of values give the same. Null if any is."""
    lengths = (sql.format_string("%d:", sql.length(value)).cast("binary") for value in values)
    return sql.concat(*(part for pair in zip(lengths, values, strict=True) for part in pair))


def _refuse_nulls(field: _Field, value: Column) -> None:
    if not field.table.where(value.isNull()).isEmpty():
        error = InvalidTextError(f"{field.phrase} holds a null")
        error.side = field.phrase
        raise error
