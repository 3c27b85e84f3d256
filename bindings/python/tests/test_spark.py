"""The join on a local cluster, against the join on one machine."""

from collections import Counter
from types import SimpleNamespace

import pytest

import editkit as ek
from support import people, plain_join, texts

pytestmark = pytest.mark.spark

# Keys repeat on both sides, and the empty key is among them.
FEW = [None, "", *texts(1, 30, "abé😀", 5)]
MANY = [None, "", *texts(2, 150, "abé😀", 6), None]


def weight(keys):
    return sum(len(key.encode()) + 16 for key in set(keys) - {None})


# Each is the left keys, the right keys, block_bytes, and the operator that the plan must use.
WAYS = {
    "broadcast right": (MANY, FEW, weight(FEW), "MapInArrow"),
    "broadcast left": (FEW, MANY, weight(FEW), "MapInArrow"),
    "blocks": (MANY[::2], MANY[1::2], weight(MANY) // 4, "FlatMapCoGroupsInArrow"),
}


@pytest.fixture(scope="module")
def fuzzy_join(spark):
    from editkit.spark import fuzzy_join

    return fuzzy_join


def frame(spark, keys, schema="id long, name string"):
    import pyarrow as pa

    columns = {"id": range(len(keys)), "name": pa.array(keys, None if any(keys) else pa.string())}
    return spark.createDataFrame(pa.table(columns), schema)


def on_one_machine(left, right, how="inner", **options):
    ids = [i for i, key in enumerate(left) if key is not None]
    items = sorted((key for key in right if key is not None), key=str.encode)
    join = ek.join_similar if "min_similarity" in options else ek.join
    matches = join([left[i] for i in ids], items, **options).tolist()
    rows = [(ids[query], items[item], *scores) for query, item, *scores in matches]
    if how == "left":
        matched = {row[0] for row in rows}
        rows += [(i, None, None, None) for i in range(len(left)) if i not in matched]
    return Counter(rows)


@pytest.mark.parametrize("left, right, block_bytes, operator", WAYS.values(), ids=WAYS)
@pytest.mark.parametrize(
    "options",
    [
        {"max": 1, "how": "left"},
        {"k": 3, "insert": 1, "delete": 3, "substitute": 2},
        {"min_similarity": 0.5, "k": "ties", "ignore_accents": True},
    ],
    ids=["max", "top-k", "similarity"],
)
def test_against_one_machine(
    spark, fuzzy_join, capsys, left, right, block_bytes, operator, options
):
    sides = frame(spark, left), frame(spark, right)
    joined = fuzzy_join(*sides, "name", block_bytes=block_bytes, **options)
    assert joined.columns == ["id", "name", "id_right", "name_right", "distance", "similarity"]
    joined.explain()
    assert operator in capsys.readouterr().out
    rows = joined.collect()
    found = Counter((row.id, row.name_right, row.distance, row.similarity) for row in rows)
    assert found == on_one_machine(left, right, **options)
    assert len({(row.id, row.id_right) for row in rows}) == len(rows)
    for row in rows:
        assert row.name == left[row.id]
        assert row.id_right is None or row.name_right == right[row.id_right]


def in_key_order(table):
    """Ties go to the lesser key on Spark, and to the earlier row on one machine."""
    order = sorted(table["id"], key=lambda row: (table["name"][row] or "").encode())
    # Ids of one length, since Spark orders the rows of one key by their values as text.
    return {name: [values[row] for row in order] for name, values in table.items()} | {
        "id": list(range(100, 100 + len(order)))
    }


LEFT, RIGHT = in_key_order(people(1, 40)), in_key_order(people(2, 60))


@pytest.mark.parametrize(
    "right, by, how, block_bytes, rule",
    [
        (RIGHT, "zip", "left", 2**20, {"max": 2}),
        (RIGHT, ["zip", "year"], "inner", 60, {"k": "ties", "scorer": "token_set"}),
        (None, None, "left", 150, {"k": 2, "insert": 2}),
        (None, "zip", "inner", 100, {"k": "ties", "min_similarity": 0.2, "scorer": "blend"}),
        (None, "year", "left", 2**20, {"max": 1}),
    ],
)
def test_groups_and_a_table_with_itself(spark, fuzzy_join, right, by, how, block_bytes, rule):
    import pyarrow as pa

    sides = [table and spark.createDataFrame(pa.table(table)) for table in (LEFT, right)]
    joined = fuzzy_join(*sides, "name", by=by, how=how, block_bytes=block_bytes, **rule)
    found = Counter(map(tuple, joined.select("id", "id_right", "distance", "similarity").collect()))
    assert found == Counter(plain_join(LEFT, right, by, how, **rule))


def test_names_score_as_on_one_machine(spark, fuzzy_join):
    import pyarrow as pa

    sides = pa.table(LEFT), pa.table(RIGHT)
    arguments = {"on": "name", "by": "year", "scorer": "names", "min_similarity": 0.1}
    wanted = ek.fuzzy_join(*sides, **arguments)
    found = fuzzy_join(*map(spark.createDataFrame, sides), block_bytes=150, **arguments).toArrow()
    order = [("id", "ascending"), ("id_right", "ascending")]
    assert len(set(wanted["similarity"].to_pylist())) > 3
    assert found.sort_by(order).to_pydict() == wanted.sort_by(order).to_pydict()


def test_equal_columns_of_other_types(spark, fuzzy_join):
    left = spark.sql("""
        select *, 'a' as name from values (0, 0, 'a', 'bc'), (1, 1, 'a', 'bc'), (2, 2, 'a', 'bc')
        as t(id, n, x, y)
    """)
    right = spark.sql("""
        select id, double(n) as m, collate(x, 'UTF8_LCASE') as x, y, 'b' as name
        from values (0, '-0.0', 'a', 'bc'), (1, '1', 'ab', 'c'), (2, '2', 'A', 'bc'),
        (3, 'NaN', 'a', 'bc') as t(id, n, x, y)
    """)
    rows = fuzzy_join(left, right, "name", by={"n": "m", "x": "x", "y": "y"}, max=1).collect()
    assert [(row.id, row.id_right) for row in rows] == [(0, 0)]


def test_blocks_with_nothing_in_them(spark, fuzzy_join):
    left, right = frame(spark, ["ab", "cd"]), frame(spark, ["ax"])
    rows = fuzzy_join(left, right, "name", max=1, block_bytes=13).collect()
    assert [tuple(row) for row in rows] == [(0, "ab", 0, "ax", 1, 0.5)]


def test_a_side_of_nulls(spark, fuzzy_join):
    rows = fuzzy_join(frame(spark, ["a"]), frame(spark, [None]), "name", k=1, how="left").collect()
    assert [tuple(row) for row in rows] == [(0, "a", None, None, None, None)]


def test_self_join_with_odd_columns(spark, fuzzy_join):
    rows = spark.sql("""
        select collate(key, 'UTF8_LCASE') as `the.key`, map('n', n) as left_key
        from values ('a', 1), ('A', 2) as t(key, n)
    """)
    joined = fuzzy_join(rows, rows, "`the.key`", max=0, suffix="2")
    assert joined.columns[:4] == ["the.key", "left_key", "the.key2", "left_key2"]
    found = sorted((row[0], row[1]["n"], row[2], row[3]["n"]) for row in joined.collect())
    assert found == [("A", 2, "A", 2), ("a", 1, "a", 1)]


def test_a_key_with_a_dot_in_its_name(spark, fuzzy_join):
    left = spark.sql("select 1 as a, 'ab' as `a.b`")
    right = spark.sql("select named_struct('d', 'ax') as c")
    assert [row.distance for row in fuzzy_join(left, right, "a.b", "c.d", k=1).collect()] == [1]


def test_matches_whose_keys_pass_2_gib():
    import pyarrow as pa

    from editkit._joins import Rule
    from editkit._spark_tasks import Block, match_stream

    # As words, these keys are quick to compare.
    rule = Rule(ek.Config(words=True), None, False, 1)
    left, right = pa.array([b"x" * 2**20]), pa.array([b"%04d" % i for i in range(2100)])
    found = []
    for batch in match_stream(
        rule, Block(pa.table({"key": left})), True, [pa.record_batch({"key": right})]
    ):
        batch.validate(full=True)
        assert batch["left_key"][-1] == left[0]
        found += batch["right_key"].to_pylist()
    assert found == right.to_pylist()


@pytest.mark.parametrize("setting, wanted", [("12", 12), ("auto", 200)])
def test_parallelism_under_spark_connect(setting, wanted):
    from pyspark.errors import PySparkAttributeError

    from editkit._spark_plan import default_parallelism

    class Session:
        conf = {"spark.sql.shuffle.partitions": setting}

        @property
        def sparkContext(self):
            raise PySparkAttributeError("Spark Connect has no context")

    assert default_parallelism(SimpleNamespace(sparkSession=Session())) == wanted


def test_binary_keys(spark, fuzzy_join):
    left, right = spark.sql("select X'C3A9' as a"), spark.sql("select X'FF' as b")
    assert [row.distance for row in fuzzy_join(left, right, "a", "b", k=1).collect()] == [2]


def test_bad_arguments_are_refused_on_the_driver(spark, fuzzy_join):
    rows = spark.sql("select 1 as id, 'a' as name, X'00' as raw, date(null) as day")
    for kind, message, options in [
        (ValueError, "every pair would match", {}),
        (ValueError, "not both", {"max": 1, "min_similarity": 0.5}),
        (ValueError, "negative", {"max": -1}),
        (ValueError, "how must be", {"k": 1, "how": "outer"}),
        (ValueError, "positive", {"k": 1, "partitions": 0}),
        (ValueError, "two columns 'id'", {"k": 1, "suffix": ""}),
        (ek.UnsupportedError, "no exact", {"k": 1, "metric": "damerau", "transpose": 0}),
        (TypeError, "right column 'id' must be .* not int", {"k": 1, "right_on": "id"}),
        (ValueError, "right table has no column 'nam'", {"k": 1, "right_on": "nam"}),
        (ValueError, "left table has no column 'zip'", {"k": 1, "by": "zip"}),
        (TypeError, "left column 'id' cannot be compared", {"k": 1, "by": {"id": "name"}}),
        (TypeError, "left column 'id' cannot be compared", {"k": 1, "by": {"id": "day"}}),
        (ValueError, "left column 'day' holds a null", {"k": 1, "by": "day", "nulls": "error"}),
        (TypeError, "both be strings", {"k": 1, "right_on": "raw"}),
    ]:
        with pytest.raises(kind, match=message):
            fuzzy_join(rows, rows, "name", **options)
