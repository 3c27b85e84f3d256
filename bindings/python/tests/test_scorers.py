"""The scorers, against RapidFuzz and against single calls; and the rules that names need."""

import pickle
import random
from itertools import product

import numpy as np
import pyarrow as pa
import pytest
from rapidfuzz import fuzz
from rapidfuzz.distance import Indel, Jaro, JaroWinkler

import editkit as ek
from editkit import similarity
from support import edited, texts

PEERS = {
    "jaro": (Jaro.similarity, 1),
    "jaro_winkler": (JaroWinkler.similarity, 1),
    "partial": (fuzz.partial_ratio, 100),
    "token_sort": (fuzz.token_sort_ratio, 100),
    "token_set": (fuzz.token_set_ratio, 100),
    "partial_token_sort": (fuzz.partial_token_sort_ratio, 100),
    "partial_token_set": (fuzz.partial_token_set_ratio, 100),
    "blend": (fuzz.WRatio, 100),
}
# Each width of str, and spaces that are not ASCII.
ALPHABETS = [
    "ab ",
    "abcdefgh  \t",
    "aéü \xa0\x85",
    "жяд a\u2003",
    "किताब ",
    "北京大学\u3000",
    "a😀𝄞 \x1c",
]
CLEAN = {"ignore_case": True, "ignore_accents": True, "ignore_punctuation": True}
QUERIES, ITEMS = texts(1, 15, "abcж  ", 12), texts(2, 50, "abcж  ", 12)


def samples():
    yield from product(["", " ", "a", "a a", "ж"], repeat=2)
    for alphabet, (count, longest) in product(ALPHABETS, [(60, 8), (40, 30), (12, 100), (3, 400)]):
        others = texts(2, count, alphabet + "x", longest)
        for seed, text in enumerate(texts(1, count, alphabet, longest)):
            yield text, others[seed]
            yield text, "".join(edited(seed, text, 0.15, alphabet))
            yield text, text[len(text) // 3 :][: 1 + longest // 10]


@pytest.mark.parametrize("scorer", PEERS)
def test_scores_are_rapidfuzzs(scorer):
    (theirs, scale), pairs = PEERS[scorer], list(samples())
    assert len(pairs) > 2000
    found = [similarity(a, b, scorer=scorer) for a, b in pairs]
    for (a, b), score in zip(pairs, found, strict=True):
        assert abs(score - theirs(a, b) / scale) <= 1e-9, (a, b)
        assert similarity(a, b, scorer=scorer, min_similarity=score) == score, (a, b)
    assert ek.similarity_pairs(*zip(*pairs, strict=True), scorer=scorer).tolist() == found


def test_ratio_and_the_weight_of_a_prefix():
    for a, b in samples():
        assert abs(similarity(a, b, metric="indel") - Indel.normalized_similarity(a, b)) <= 1e-9
        for weight in [0, 0.25]:
            wanted = JaroWinkler.similarity(a, b, prefix_weight=weight)
            assert (
                abs(similarity(a, b, scorer="jaro_winkler", prefix_weight=weight) - wanted) <= 1e-9
            )


@pytest.mark.parametrize("scorer", ["edits", *PEERS, "names"])
def test_every_call_on_lists_scores_as_a_single_call(scorer):
    config = ek.Config(scorer=scorer, count_words=ITEMS if scorer == "names" else None)
    wanted = np.array([[similarity(a, b, config=config) for b in ITEMS] for a in QUERIES])
    cut = np.where(wanted >= 0.5, wanted, 0)
    for dtype in [np.float32, np.float64]:
        cells = ek.similarity_matrix(QUERIES, ITEMS, scorer=scorer, min_similarity=0.5, dtype=dtype)
        assert cells.dtype == dtype and (cells == cut.astype(dtype)).all()
    assert (ek.similarity_pairs(QUERIES[1], ITEMS, scorer=scorer) == wanted[1]).all()
    assert (ek.similarity_pairs(QUERIES, ITEMS[1], config=config) == wanted[:, 1]).all()

    prepared, best = ek.TextList(ITEMS, scorer=scorer), []
    for row, query in enumerate(QUERIES):
        order = np.argsort(-wanted[row], kind="stable")[:3]
        matches = [(i, ek.distance(query, ITEMS[i]), wanted[row, i]) for i in order]
        assert ek.most_similar(query, ITEMS, k=3, scorer=scorer) == matches
        assert ek.most_similar(query, prepared, k=3) == matches
        best += [(row, *match) for match in matches]
    assert ek.join_similar(QUERIES, pa.array(ITEMS), k=3, scorer=scorer).tolist() == best


@pytest.mark.parametrize("scorer, least", [("edits", 0.6), ("token_set", 0.95), ("names", 0.8)])
def test_groups_are_the_chains_of_a_join(scorer, least):
    rng = random.Random(1)
    items = [None if rng.random() < 0.2 else item for item in ITEMS * 2]
    options = {"min_similarity": least, "scorer": scorer, "nulls": "skip"}
    wanted = list(range(len(items)))
    for query, item, *_ in ek.join_similar(items, **options).tolist():
        keep, drop = sorted([wanted[query], wanted[item]])
        wanted = [keep if first == drop else first for first in wanted]
    assert 25 < len(set(wanted)) < 80
    assert ek.group(items, **options).tolist() == wanted


def test_groups_of_little():
    assert ek.group([], min_similarity=1).shape == (0,)
    assert ek.group([None, None], min_similarity=0, nulls="skip").tolist() == [0, 1]
    with pytest.raises(ek.InvalidTextError, match=r"item 1 is null \(in items\)"):
        ek.group(["a", None], min_similarity=1)


@pytest.mark.parametrize(
    "query, items",
    [
        ("Whitfield, Dana", ["Whitfield, Dan", "Whitford, Dana", "Dana Whitfield"]),
        ("Apple, Inc.", ["Ample, Inc.", "APPLE INC"]),
        (
            "Huawei Technologies",
            ["Quake Technologies", "Zinwell Technologies", "HUAWEI TECHNOLOGIES CO.,LTD"],
        ),
    ],
)
def test_names_need_no_set_up(query, items):
    assert ek.most_similar(query, items, scorer="names", **CLEAN)[0].item == len(items) - 1


def test_a_config_keeps_its_word_counts():
    firms = ["жук ltd", "acme ltd", "beta ltd", "ltd"]
    plain = similarity("жук ltd", "acme ltd", scorer="names")
    counted = similarity("жук ltd", "acme ltd", scorer="names", count_words=firms)
    assert counted < plain
    for source in [list(firms), iter(firms), pa.array(firms)]:
        config = ek.Config(scorer="names", count_words=source)
        if isinstance(source, list):
            source.clear()
        config = pickle.loads(pickle.dumps(config))
        assert similarity("жук ltd", "acme ltd", config=config, threads=2) == counted
        assert ek.most_similar("жук ltd", ["acme ltd"], config=config)[0].similarity == counted
        assert "<4 texts>" in repr(config)


def test_tokens_under_scorers():
    assert similarity(["x", 1, 2], [1, "x", 2], scorer="jaro") == similarity(
        "abc", "bac", scorer="jaro"
    )
    assert similarity(list("a b"), list("b a"), scorer="token_sort") == 1
    # Their numbers would pass for spaces.
    with pytest.raises(TypeError, match="single characters"):
        similarity(["ab", "c"], ["c", "ab"], scorer="token_sort")


@pytest.mark.parametrize(
    "a, b, options",
    [
        ("co\xadoperate", "\ufeffcooperate\u200e", {"ignore_invisible": True}),
        ("O´Brien!", "OBrien", {"normalize": "NFKC", "ignore_punctuation": True, "words": True}),
        ("IŞIK", "ışık", {"ignore_case": True, "turkic": True}),
        ("电脑pc", "电 脑 pc", {"cjk_words": True}),
    ],
)
def test_rules(a, b, options):
    assert ek.distance(a, b, **options) == ek.pairs([a], [b], **options)[0] == 0
    assert ek.distance(a, b, ignore_case=True) > 0


def test_one_name_is_weighed_by_the_list_on_either_side():
    firms = ["Acme Trading", "Apex Trading", "Zenith Trading", "Acme"]
    found = ek.most_similar("Acme Trade", firms, k=None, scorer="names")
    right = [match.similarity for match in sorted(found)]
    assert ek.similarity_pairs(firms, "Acme Trade", scorer="names").tolist() == right
    assert ek.similarity_pairs("Acme Trade", firms, scorer="names").tolist() == right
