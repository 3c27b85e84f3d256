"""The join on a local cluster, against the join on one machine."""

from collections import Counter
from types import SimpleNamespace

import pytest

import editkit as ek
from support import texts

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

    from editkit.spark import _Matcher

    # As words, these keys are quick to compare.
    matcher = _Matcher(ek.Config(words=True), None, 1, None)
    left, right = pa.array([b"x" * 2**20]), pa.array([b"%d" % i for i in range(2100)])
    found = []
    for batch in matcher.match(left, right, pa.binary()):
        batch.validate(full=True)
        assert batch["left_key"][-1] == left[0]
        found += batch["right_key"].to_pylist()
    assert found == right.to_pylist()


@pytest.mark.parametrize("setting, wanted", [("12", 12), ("auto", 200)])
def test_parallelism_under_spark_connect(setting, wanted):
    from pyspark.errors import PySparkAttributeError

    from editkit.spark import _default_parallelism

    class Session:
        conf = {"spark.sql.shuffle.partitions": setting}

        @property
        def sparkContext(self):
            raise PySparkAttributeError("Spark Connect has no context")

    assert _default_parallelism(SimpleNamespace(sparkSession=Session())) == wanted


def test_binary_keys(spark, fuzzy_join):
    left, right = spark.sql("select X'C3A9' as a"), spark.sql("select X'FF' as b")
    assert [row.distance for row in fuzzy_join(left, right, "a", "b", k=1).collect()] == [2]


def test_bad_arguments_are_refused_on_the_driver(spark, fuzzy_join):
    rows = spark.sql("select 1 as id, 'a' as name, X'00' as raw")
    for kind, message, options in [
        (ValueError, "every pair would match", {}),
        (ValueError, "not both", {"max": 1, "min_similarity": 0.5}),
        (ValueError, "negative", {"max": -1}),
        (ValueError, "how must be", {"k": 1, "how": "outer"}),
        (ValueError, "positive", {"k": 1, "partitions": 0}),
        (ValueError, "two columns 'id'", {"k": 1, "suffix": ""}),
        (ek.UnsupportedError, "no exact", {"k": 1, "metric": "damerau", "transpose": 0}),
        (TypeError, "not int", {"k": 1, "right_on": "id"}),
        (TypeError, "both be strings", {"k": 1, "right_on": "raw"}),
    ]:
        with pytest.raises(kind, match=message):
            fuzzy_join(rows, rows, "name", **options)
