"""Two texts."""

import mmap
import pickle
import random
import sys
from array import array
from itertools import product

import numpy as np
import pytest

import editkit
from editkit import Config, Edit, Hit, _native, distance
from support import ALPHABETS, plain_distance, plain_table, rows, texts

pytestmark = pytest.mark.usefixtures("either_way")

SURROGATES = "a\ud83d\ude00😀"


def u16(text):
    return memoryview(text.encode("utf-16-le" if sys.byteorder == "little" else "utf-16-be")).cast(
        "H"
    )


def test_reference_columns():
    header, *examples = rows("examples.tsv")
    calls = {
        "cpp_levenshtein_bytes": lambda a, b: distance(a.encode(), b.encode()),
        "java_levenshtein_u16": lambda a, b: distance(u16(a), u16(b)),
        "java_lcs_u16": lambda a, b: editkit.lcs_length(u16(a), u16(b)),
        "python_levenshtein_utf8": distance,
        "python_osa_utf8": lambda a, b: distance(a, b, metric="osa"),
    }
    assert header[2:] == list(calls)
    assert len(examples) == 201
    for a, b, *wanted in examples:
        found = [call(a, b) for call in calls.values()]
        assert found == [int(cell.replace("-", "0")) for cell in wanted], (a, b)
        assert distance(a.encode(), b.encode(), encoding="utf-8") == found[3]
        assert distance(u16(a), u16(b), encoding="utf-16") == found[3]


@pytest.mark.parametrize(
    "a, b, options, wanted",
    [
        ("kitten", "sitting", {"max": 1}, 2),
        ("kitten", "sitting", {"max": None}, 3),
        ("kitten", "sitting", {"max": 2**70}, 3),
        ("kitten", "sitting", {"max": np.int8(0)}, 1),
        ("a\0b", "a\0c", {}, 1),
        ("a" * 513, "", {}, 513),
        ("CA", "ABC", {"metric": "osa"}, 3),
        ("CA", "ABC", {"metric": "damerau"}, 2),
        ("kitten", "sitting", {"metric": "indel"}, 5),
        ("abc", "bca", {"metric": "hamming"}, 3),
        ("a", "abb", {"insert": 5, "delete": 7}, 10),
        ("abb", "a", {"insert": 5, "delete": 7}, 14),
        ("ab", "ba", {"metric": "osa", "transpose": 0}, 0),
        (
            "GUMBO",
            "GAMBOL",
            dict.fromkeys(["insert", "delete", "substitute"], 2 * 10**9),
            4 * 10**9,
        ),
        ("O", "0", {"symbol_costs": {("O", "0"): 0}}, 0),
        ("0", "O", {"symbol_costs": {("O", "0"): 0}}, 1),
        ("жO😀", "ж0😀", {"symbol_costs": {("O", "0"): 0}}, 0),
        ("", "h", {"symbol_costs": {("", "h"): 4, ("h", ""): 6}}, 4),
        (b"h", b"", {"symbol_costs": {(b"", b"h"): 4, (b"h", b""): 6}}, 6),
        ("ie", "ei", {"metric": "osa", "symbol_costs": {("ie", "ei"): 0}}, 0),
        (array("I", [2**32 - 1]), array("I", [7]), {"symbol_costs": {((2**32 - 1,), (7,)): 0}}, 0),
        ("qq", "wp", {"substitute": 2, "keyboard_cost": 1}, 3),
        ("qq", "pp", {"substitute": 2, "keyboard_cost": 1, "keyboard": "qp\nab"}, 2),
        ("q", "w", {"keyboard_cost": 1, "symbol_costs": {("q", "w"): 0}}, 0),
        ("caf\u00e9", "cafe\u0301", {"normalize": "NFC"}, 0),
        ("ﬁ", "fi", {"normalize": "NFC"}, 2),
        ("ﬁ", "fi", {"normalize": "NFKC"}, 0),
        ("Straße", "STRASSE", {"ignore_case": True}, 0),
        ("É".encode(), "é".encode(), {"ignore_case": True}, 0),
        (u16("É"), u16("é"), {"ignore_case": True}, 0),
        ("Ångström", "Angstrom", {"ignore_accents": True}, 0),
        ("🇸🇪", "🇯🇵", {"graphemes": True}, 1),
        ("the cat  sat", "the dog sat", {"words": True}, 1),
        (b"\xff\xc3\xa9", b"\xfee", {"allow_invalid": True}, 2),
        ("é", "é".encode(), {"encoding": "utf-8"}, 0),
        ("é", array("I", [0xE9]), {"encoding": "u32"}, 0),
        ("\ud83d\ude00", "😀", {}, 2),
    ],
)
def test_options(a, b, options, wanted):
    assert distance(a, b, **options) == wanted
    rest = dict(options)
    limit = rest.pop("max", None)
    config = pickle.loads(pickle.dumps(Config(**rest)))
    assert distance(a, b, max=limit, config=config) == wanted


def test_keywords_overrule_a_config():
    config = Config(insert=5, delete=7)
    assert distance("a", "", config=config, delete=2) == 2
    assert distance("", "a", config=config, delete=2) == 5
    assert distance("", "a", delete=2) == 1
    assert distance("a", "", config=config) == 7
    assert repr(config) == "editkit.Config(**{'insert': 5, 'delete': 7})"


def test_remembered_options_never_serve_another_call():
    for _ in range(3):
        for cost in range(995, 1015):
            assert distance("", "a", insert=cost) == cost
            assert distance("", "a", delete=cost) == 1
    table = {("a", ""): 3}
    config = Config(symbol_costs=table)
    assert distance("a", "", symbol_costs=table) == 3
    table["a", ""] = 4
    assert distance("a", "", symbol_costs=table) == 4
    assert distance("a", "", config=config, insert=2) == 3


def test_keyword_names_that_are_built_at_run_time():
    assert distance("kitten", "sitting", **{"".join(["m", "ax"]): 0}) == 1


def test_every_kind_of_buffer(tmp_path):
    class Name(str):
        pass

    assert distance(Name("kitten"), Name("sitting")) == 3
    (tmp_path / "file").write_bytes(b"kitten")
    with (
        open(tmp_path / "file") as file,
        mmap.mmap(file.fileno(), 0, prot=mmap.PROT_READ) as mapped,
    ):
        strided = memoryview(b"k.i.t.t.e.n.")[::2]
        for a in [bytearray(b"kitten"), strided, np.frombuffer(b"kitten", np.uint8), mapped]:
            assert distance(a, b"sitting") == 3
    misaligned = memoryview(b"." + array("I", [1, 2, 3]).tobytes())[1:].cast("I")
    assert distance(misaligned, np.array([1, 3], np.int32)) == 1


def test_similarity():
    assert editkit.similarity("kitten", "sitting") == 4 / 7
    assert editkit.similarity("kitten", "sitting", min_similarity=0.6) == 0
    assert editkit.similarity("bc", "bca", metric="indel", min_similarity=0.8) == 0.8
    assert editkit.similarity("", "") == 1


def test_worked_script():
    script = editkit.align("kitten", "sitting")
    assert script.cost == 3
    assert script.edits == [
        Edit("substitute", 0, 1, 0, 1, 1),
        Edit("keep", 1, 4, 1, 4, 0),
        Edit("substitute", 4, 5, 4, 5, 1),
        Edit("keep", 5, 6, 5, 6, 0),
        Edit("insert", 6, 6, 6, 7, 1),
    ]
    assert [edit.kind for edit in editkit.align("ab.x", "ba.", metric="osa").edits] == [
        "transpose",
        "keep",
        "delete",
    ]


def check_positions(a, b, **options):
    """Python slices by code point, so results must be those of one 32-bit id for each."""
    ids = [array("I", map(ord, text)) for text in (a, b)]
    assert distance(a, b, **options) == plain_distance(a, b)
    assert editkit.table(a, b, **options).tolist() == plain_table(a, b)
    script = editkit.align(a, b, **options)
    assert script == editkit.align(*ids)
    assert "".join(b[edit.b_start : edit.b_end] for edit in script.edits) == b
    run = editkit.common_substring(a, b, **options)
    assert a[run.a_start : run.a_end] == b[run.b_start : run.b_end]
    assert run == editkit.common_substring(*ids)
    if a:
        hits = editkit.find(a, b, max=3, mode="all", **options)
        assert hits == editkit.find(*ids, max=3, mode="all")
        assert all(plain_distance(a, b[start:end]) == edits for start, end, edits in hits)


@pytest.mark.parametrize("options", [{}, {"encoding": "utf-8"}, {"ignore_case": True}])
def test_positions_are_str_indices(options):
    for first, second in product(ALPHABETS, repeat=2):
        for a, b in zip(texts(1, 10, first), texts(2, 10, second, 20), strict=True):
            check_positions(a, b, **options)


@pytest.mark.parametrize("options", [{}, {"encoding": "u32"}])
def test_a_lone_surrogate_is_a_symbol(options):
    for alphabet in [SURROGATES, SURROGATES[:3]]:
        for a, b in zip(texts(3, 50, alphabet), texts(4, 50, alphabet, 20), strict=True):
            check_positions(a, b, **options)


def test_positions_under_rules_that_change_lengths():
    text = "😀 die STRAẞE, 😀 die Strasse"
    hits = editkit.find("straße", text, max=0, ignore_case=True)
    assert [text[hit.start : hit.end] for hit in hits] == ["STRAẞE", "Strasse"]


def test_positions_in_bytes_count_bytes():
    assert editkit.find("é", "😀é".encode(), max=0, encoding="utf-8") == [Hit(4, 6, 0)]


def test_find_modes():
    def ends(mode):
        return [
            (hit.end, hit.distance) for hit in editkit.find("ATGC", "ATGTATGC", max=1, mode=mode)
        ]

    assert ends("all") == [(3, 1), (4, 1), (7, 1), (8, 0)]
    assert ends("best") == [(8, 0)]
    assert [edits for _, edits in ends("separate")] == [1, 0]
    assert editkit.find("ATGC", "TTTT", max=1) == []


@pytest.mark.parametrize("options", [{}, {"ignore_case": True}, {"scorer": "jaro", "insert": 2}])
def test_short_strs_of_any_two_widths_give_what_their_utf8_gives(options):
    sides = [
        "".join(random.Random(seed + length).choices(alphabet, k=length))
        for seed, alphabet in enumerate(ALPHABETS)
        for length in [0, 1, 63, 64, 65]
    ]
    for a, b, call in product(sides, sides, [distance, editkit.similarity]):
        assert call(a, b, **options) == call(a.encode(), b.encode(), encoding="utf-8", **options)


def test_equal_options_share_a_config_and_others_do_not():
    def config(**options):
        return _native.configure(None, options)

    fresh = config(metric="".join("osa"), insert=int("1000"), gap_open=(int("1000"), 0))
    assert config(metric="osa", insert=1000, gap_open=(1000, 0)) is fresh
    assert config(metric="osa", insert=1000, gap_open=(1000, 1)) is not fresh
    with pytest.raises(TypeError):
        config(metric="osa", insert=1000.0, gap_open=(1000, 0))
