"""A Script is the tuple that it always was, and can be looked at."""

import copy
import json
import mmap
import pickle
from array import array
from html.parser import HTMLParser

import numpy as np
import pytest

import editkit as ek
from editkit import align


def test_a_script_is_a_named_tuple():
    script = align("ab", "ax")
    cost, edits = script
    assert script == (cost, edits) == ek.Script(cost=cost, edits=edits)
    assert script._asdict() == {"cost": 1, "edits": edits}
    assert str(script) == f"Script(cost=1, edits={edits})"
    assert json.loads(json.dumps(script))[0] == 1
    by_hand = pickle.loads(pickle.dumps(script._replace(cost=2)))
    assert by_hand._repr_html_() is None
    with pytest.raises(ek.InvalidArgumentError, match="only a Script that a call returned"):
        by_hand.cigar()


@pytest.mark.parametrize(
    "duplicate", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))]
)
def test_a_copy_knows_as_much(duplicate):
    def known(script):
        return repr(script), script.counts, script.cigar(), script.cigar("b"), script.aligned()

    for script in [
        align("жuk", "zuki"),
        align("CA", "ABC", metric="damerau"),
        align(memoryview(b"ab"), bytearray(b"b")),
        align(np.array([1, 2], "u2"), array("H", [2])),
        ek.align_local("xxACGTx", "ACGTyy", reward=2),
    ]:
        assert known(duplicate(duplicate(script))) == known(script)


def test_a_script_holds_no_buffer_of_the_callers(tmp_path):
    (tmp_path / "file").write_bytes(b"ab")
    tokens = ["a", "b"]
    with (
        open(tmp_path / "file") as file,
        mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as mapped,
    ):
        scripts = align(mapped, b"b"), align(tokens, ["b"])
    tokens.clear()
    assert [script.aligned() for script in scripts] == ["ab\n-b\nD", "a b\n- b\nD"]


def u16(text):
    return np.frombuffer(text.encode("utf-16")[2:], np.uint16)


@pytest.mark.parametrize(
    "a, b, options, lines",
    [
        ("kitten", "sitting", {}, ["kitten-", "sitting", "S   S I"]),
        ("", "", {}, ["", "", ""]),
        ("ab.", "ba.", {"metric": "osa"}, ["ab.", "ba.", "TT"]),
        ("ab", "xaby", {"span": "inside"}, [" ab", "xaby", ""]),
        # Wide characters take two cells.
        ("北京x大学", "a京大学!", {}, ["北京x大学-", "a 京-大学!", "S   D    I"]),
        ("😀a", "ab", {"metric": "indel"}, ["😀a-", "--ab", "D  I"]),
        # A mark takes none, and one that is edited alone gets something to stand on.
        ("e\u0301x", "e\u0301y", {}, ["e\u0301x", "e\u0301y", " S"]),
        ("e\u0301x", "ey", {"metric": "indel"}, ["e◌\u0301x-", "e--y", " DDI"]),
        ("किx", "कy", {"graphemes": True}, ["किx", "क y", "S S"]),
        ("\u1112\u1161\u11abx", "hy", {"graphemes": True}, ["\u1112\u1161\u11abx", "h y", "S S"]),
        ("👩‍👩‍👧🇩🇪❤️x", "abcy", {"graphemes": True}, ["👩‍👩‍👧🇩🇪❤️x", "a b c y", "S S S S"]),
        ("Straße!", "STRASSE?", {"ignore_case": True}, ["Straße !", "STRASSE?", "       S"]),
        # Nothing reaches the terminal that would steer it.
        ("a\n\x1b", "a\t\u202e", {}, ["a␊␛", "a␉\\u202e", " SS"]),
        ("\ud800\x9b", "", {}, ["\\ud800\\x9b", "----------", "D     D"]),
        ("é!".encode(), b"\xff!", {"allow_invalid": True}, ["é   !", "\\xff!", "S"]),
        (u16("😀É"), u16("xé"), {"ignore_case": True}, ["😀É", "x é", "S"]),
        (
            "the  old lamp",
            "a 新 lamp x",
            {"words": True},
            ["the old lamp -", "a   新  lamp x", "S   S        I"],
        ),
        ("我买pc", "我 卖 pc", {"cjk_words": True}, ["我 买 pc", "我 卖 pc", "   S"]),
        (
            "«well-known , it's» a",
            "well known its b",
            {"words": True, "ignore_punctuation": True},
            ["«well- known , it's» a", "well   known   its   b", "                     S"],
        ),
        (
            "你好，世界!",
            "你好 世间",
            {"cjk_words": True, "ignore_punctuation": True},
            ["你 好， 世 界!", "你 好   世 间", "           S"],
        ),
        (["red fox", 7], ("", 7), {}, ["red fox 7", "''      7", "S"]),
        (np.array([-5, 300]), np.array([300]), {}, ["-5 300", "-- 300", "D"]),
    ],
)
def test_aligned_lines(a, b, options, lines):
    assert align(a, b, **options).aligned().split("\n") == lines


def test_long_lines_are_wrapped():
    assert align("ab中cd", "ab中xd").aligned(width=3) == "ab\nab\n\n\n中c\n中x\n  S\n\nd\nd\n"


def test_an_error_rate_shows_the_pairs_with_errors():
    result = ek.error_rate(
        ["yes", "turn it off"], ["yes", "turn off now"], words=True, substitute=3
    )
    assert result.aligned().split("\n") == [
        "pair 1: rate 0.6667",
        "REF: turn it off ---",
        "HYP: turn -- off now",
        "          D      I",
    ]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = set(), set(), []
        self.feed(html)
        self.close()

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes |= set(attributes)

    def handle_data(self, data):
        self.text.append(data)


def test_users_text_stays_text_in_a_notebook():
    words = ["<script>alert(1)</script>", '"><img/src=x/onerror=y>', "&lt;", "</pre><!--", "'"]
    text = " ".join(words)
    for shown in [
        align(text, "x", words=True),
        align(words, ["x"]),
        align(b"x", text.encode(), words=True),
        ek.error_rate([text, "a"], ["x", "b"], words=True),
    ]:
        page = Page(shown._repr_html_())
        assert page.tags <= {"pre", "span", "br", "p", "div"}
        assert {name for name, _ in page.attributes} == {"style", "title"}
        assert set(words) <= set(page.text)
    assert "".join(Page(align("<b>&", "<b>&")._repr_html_()).text) == "<<bb>>&&"


def test_each_kind_of_edit_has_a_colour():
    html = align("a.b.cd.", "x..dc.e", metric="osa")._repr_html_()
    styles = {value for name, value in Page(html).attributes if "background" in value}
    assert len(styles) == 4


def test_a_notebook_gets_only_the_start_of_a_huge_result():
    for shown in [align("a" * 50_000, "a" * 50_001), ek.error_rate(["a"] * 50_000, ["b"] * 50_000)]:
        html = shown._repr_html_()
        assert "…" in html and len(html) < 1_000_000
