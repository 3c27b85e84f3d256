"""Uses every public name and keyword of release 0.1.0. Frozen: see released.mk."""

import array
import inspect
import mmap
import pickle
import random

import numpy as np
import pyarrow as pa

import editkit
from editkit.spark import fuzzy_join

NAMES = """ClosedError Config Edit Error Hit InvalidArgumentError InvalidTextError
LengthMismatchError Match Options OutOfMemoryError OverMaxError Script TextList TooLongError
UnsupportedError __version__ align common_substring cpu distance find join join_similar lcs_length
matrix most_similar nearest pairs similarity suggest table validate"""
DEFAULTS = editkit.Options(
    metric="levenshtein",
    insert=1,
    delete=1,
    substitute=1,
    transpose=1,
    symbol_costs=None,
    keyboard_cost=None,
    keyboard=None,
    normalize=None,
    ignore_case=False,
    ignore_accents=False,
    graphemes=False,
    words=False,
    allow_invalid=False,
    encoding=None,
    threads=1,
    max_length=2**30,
)
# What every call takes, beside its own keywords.
COMMON = {"config": editkit.Config(**DEFAULTS), "progress": None, **DEFAULTS}
ITEMS = ["status", "stash", "stage", "статус"]
QUERIES = ["statsu", "stag", "", "стату"]


def plain(result):
    """A result as plain values, which every version of NumPy prints alike."""
    if isinstance(result, np.ndarray):
        if result.dtype.names:
            return [plain(result[name]) for name in ("query", "item", "distance", "similarity")]
        return result.dtype.name, result.tolist()
    if isinstance(result, editkit.Script):
        cost, edits = result
        return cost, plain(edits), (result.cost, result.edits) == (cost, edits)
    if isinstance(result, list):
        return [plain(part) for part in result]
    if isinstance(result, editkit.Edit | editkit.Hit | editkit.Match):
        return tuple(result)
    return result


def call(function, *texts, **keywords):
    """With the defaults, and then with every keyword spelt out."""
    print(function.__name__, plain(function(*texts)))
    print(" ", plain(function(*texts, **keywords, **COMMON)))


def compare(what, a, b, **options):
    scores = [f(a, b, **options) for f in (editkit.distance, editkit.similarity)]
    print(what, *scores, editkit.lcs_length(a, b, **options), plain(editkit.align(a, b, **options)))


def fails(what, function, *arguments, **keywords):
    try:
        function(*arguments, **keywords)
        print(what, "no error")
    except editkit.InvalidTextError as error:
        print(what, "InvalidTextError", error.item, error.position)
    except (editkit.Error, TypeError, TimeoutError) as error:
        print(what, type(error).__name__)


def names():
    print("not exported:", [name for name in NAMES.split() if name not in editkit.__all__])
    print(len(editkit.__version__.split(".")), bool(editkit.cpu()))
    edit = editkit.Edit(kind="keep", a_start=0, a_end=1, b_start=2, b_end=3, cost=4)
    hit = editkit.Hit(start=1, end=2, distance=3)
    match = editkit.Match(item=1, distance=2, similarity=0.5)
    print(editkit.Script(cost=4, edits=[edit]), hit, match)
    print(edit.kind, edit.a_start, edit.a_end, edit.b_start, edit.b_end, edit.cost)
    print(hit.start, hit.end, hit.distance, match.item, match.distance, match.similarity)
    for error in (
        editkit.ClosedError,
        editkit.InvalidArgumentError,
        editkit.InvalidTextError,
        editkit.LengthMismatchError,
        editkit.OutOfMemoryError,
        editkit.OverMaxError,
        editkit.TooLongError,
        editkit.UnsupportedError,
    ):
        bases = (editkit.Error, ValueError, MemoryError)
        print(error.__name__, [issubclass(error, base) for base in bases])


def texts():
    compare("str", "किताब😀", "कताबें\ud800")
    for kind in (bytes, bytearray, memoryview):
        compare(kind.__name__, kind("é!".encode()), kind("è".encode()))
    with mmap.mmap(-1, 3) as mapped:
        compare("mmap", mapped, b"\0a")
    compare("array", array.array("H", [0xD83D, 0xDE00]), array.array("H", [0xD83D]))
    compare("NumPy", np.array([7, 4_000_000_000], np.uint32), np.array([7, 9, 9], np.uint32))
    compare("utf-8", "é!".encode(), "è", encoding="utf-8")
    compare("bytes", b"\xff!", b"!", encoding="bytes")
    for encoding in ("utf-16", "u16"):
        units = np.array([0xD83D, 0xDE00], np.uint16)
        compare(encoding, units, units[:1], encoding=encoding)
    compare("u32", "北京", "南京市", encoding="u32")


def settings():
    for metric in ("levenshtein", "osa", "damerau", "indel", "hamming"):
        costs = {"insert": 2, "delete": 3, "substitute": 4, "transpose": 3}
        compare(metric, "CA statsu!", "ABC status", metric=metric)
        compare(" ", "CA statsu!", "ABC status", metric=metric, **costs)
    compare("NFC", "cafe\u0301s", "café", normalize="NFC")
    compare("NFKC", "ﬁｎｅ", "fines", normalize="NFKC")
    compare("case", "Straße Ж", "STRASSE жи", ignore_case=True)
    compare("accents", "Ångström", "angstrom", ignore_accents=True)
    compare("graphemes", "🇩🇪🇫🇷", "🇩🇪🇫🇮", graphemes=True)
    compare("words", "the  red fox", "the fox ran", words=True)
    compare("invalid", b"a\xff\xfe", b"a\xfe", allow_invalid=True)

    table = {("", "-"): 1, ("ь", ""): 2, (b"O", b"0"): 3, ((101, 105), (105, 101)): 4}
    tens = {"insert": 10, "delete": 10, "substitute": 10, "transpose": 10}
    config = editkit.Config(metric="osa", symbol_costs=table, keyboard_cost=5, **tens)
    config = pickle.loads(pickle.dumps(config))
    compare("symbol costs", "ab ь O ei cat й", "a-b  0 ie cst ф", config=config)
    compare("keyboard", "cat й", "cst ф", config=config, keyboard="йцу\nфыв", keyboard_cost=6)


def two_texts():
    call(editkit.distance, "kitten", "sitting", max=1)
    call(editkit.similarity, "flaw", "flaws", min_similarity=0.9)
    call(editkit.lcs_length, "flaw", "lawn")
    call(editkit.align, "flaw", "lawn", max=2)
    call(editkit.table, "да", "два")
    call(editkit.common_substring, "去北京大学吧", "北京的大学")
    print(editkit.validate("é"), editkit.validate("é", config=None, **DEFAULTS))
    text = "ягода berry, and a bery too"
    print("find", plain(editkit.find("berry", text, max=1)))
    print("no limit", plain(editkit.find("berry", text, mode="best")))
    for mode in ("separate", "best", "all"):
        print(mode, plain(editkit.find("berry", text, max=1, mode=mode, **COMMON)))


def lists():
    call(editkit.pairs, ITEMS, QUERIES, max=3)
    call(editkit.matrix, QUERIES, ITEMS, max=2, dtype=np.uint8)
    call(editkit.nearest, "stas", ITEMS, k=None, max=2)
    call(editkit.nearest, "sta", tuple(ITEMS), k="ties", max=None)
    call(editkit.most_similar, "stas", ITEMS, k=3, min_similarity=0.65)
    call(editkit.suggest, "st", ITEMS, common=2)
    call(editkit.join, QUERIES, ITEMS, k=1, max=2)
    call(editkit.join, ITEMS, k=1, max=3)
    call(editkit.join_similar, QUERIES, ITEMS, k=2, min_similarity=0.5)
    call(editkit.join_similar, ITEMS, k="ties", min_similarity=0.5)
    column = pa.chunked_array([ITEMS[:2], ITEMS[2:]])
    print("Arrow", plain(editkit.matrix(pa.array(QUERIES)[1:], column, threads=2)))

    with editkit.TextList(iter(ITEMS), config=None, **{**DEFAULTS, "metric": "osa"}) as prepared:
        print(len(prepared), prepared.closed, plain(editkit.nearest("statsu", prepared)))
        print(plain(editkit.nearest("statsu", prepared, metric="indel")))
    prepared.close()
    print(prepared.closed)
    fails("closed", editkit.nearest, "a", prepared)


class Bar:
    n = 0
    total = None

    def update(self, n):
        raise TimeoutError


def stop(done, total):
    if done <= total:
        raise TimeoutError


def failures():
    fails("bad bytes", editkit.validate, b"\xc3\xa9\xc3", encoding="utf-8")
    fails("bad item", editkit.TextList, [b"ok", b"no\xff"], encoding="utf-8")
    fails("clash", editkit.distance, "a", "b", words=True, graphemes=True)
    fails("too long", editkit.distance, "abc", "b", max_length=2)
    fails("cheap swaps", editkit.distance, "ab", "ba", metric="damerau", transpose=0)
    fails("Hamming", editkit.distance, "ab", "b", metric="hamming")
    fails("over max", editkit.align, "abc", "x", max=2)
    fails("no text", editkit.distance, 1, 2)
    # Two unrelated texts of two million bytes are far more than a tenth of a second of work.
    a, b = (random.Random(seed).randbytes(2_000_000) for seed in (1, 2))
    fails("stopped", editkit.distance, a, b, progress=stop)
    fails("stopped by a bar", editkit.distance, a, b, progress=Bar())


def spark():
    """The signature alone, since a cluster takes long to start."""
    signature = inspect.signature(fuzzy_join)
    print(list(signature.bind("l", "r", "a", "b").arguments.items()))
    keywords = "right_on max min_similarity k how suffix block_bytes partitions config"
    given = dict.fromkeys(["left", "right", "on", *keywords.split()])
    bound = signature.bind(**given, **DEFAULTS).arguments
    print("not named:", [name for name in given if name not in bound])
    defaults = {name: signature.parameters[name].default for name in keywords.split()}
    # Its size is a matter of speed alone.
    print(defaults.pop("block_bytes") is not inspect.Parameter.empty, defaults)


names()
texts()
settings()
two_texts()
lists()
failures()
spark()
