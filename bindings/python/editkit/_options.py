"""The keyword options, and their translation into the numbers of editkit.h."""

import numbers
import operator
import struct
import sys
from collections.abc import Iterable, Mapping
from typing import Any, Literal, NamedTuple, TypedDict, get_args

from editkit import _columns
from editkit._errors import InvalidArgumentError, UnusedCostWarning, bad_number, warn, wrong_type
from editkit._results import EDIT_KINDS, EditKind

METRICS = {"levenshtein": 0, "osa": 1, "damerau": 2, "indel": 3, "hamming": 4}
ENCODINGS = {None: -1, "utf-8": 0, "bytes": 1, "utf-16": 2, "u16": 3, "u32": 4}
FORMS = {None: 0, "NFC": 1, "NFKC": 2}
RULES = {
    "ignore_case": 4,
    "ignore_accents": 8,
    "graphemes": 16,
    "words": 32,
    "allow_invalid": 64,
    "ignore_invisible": 128,
    "ignore_punctuation": 256,
    "cjk_words": 512,
    "turkic": 1024,
}
Scorer = Literal[
    "edits",
    "jaro",
    "jaro_winkler",
    "partial",
    "token_sort",
    "token_set",
    "partial_token_sort",
    "partial_token_set",
    "blend",
    "names",
]
SCORERS = {name: number for number, name in enumerate(get_args(Scorer))}
SPANS = {"whole": 0, "prefix": 1, "suffix": 2, "inside": 3}
NULLS = {"error": 0, "skip": 1}
U32_MAX = 2**32 - 1
DEFAULT_MAX_LENGTH = 2**30


class Options(TypedDict, total=False):
    """The keywords that every function takes, and that make a Config.

    metric: "levenshtein" (the default), "osa", "damerau", "indel" or "hamming".
    insert, delete, substitute, transpose: the cost of each kind of edit; 1 by default.
    gap_open: what each run of insertions or deletions costs beside its symbols: one number, or
        a pair (insertions, deletions). 0 by default.
    span: the stretch of b that a is turned into, the rest being free: "whole" (the default),
        "prefix", "suffix" or "inside".
    iupac: substitution is free between nucleotide codes that share a base.
    scorer: what a similarity means: "edits" (the default), "jaro", "jaro_winkler", "partial",
        "token_sort", "token_set", "partial_token_sort", "partial_token_set", "blend" or "names".
    prefix_weight: for "jaro_winkler", from 0 to 0.25; 0.1 by default.
    count_words: the texts by which "names" tells rare words from common ones. By default a call
        on lists counts its items, and in a single pair all words weigh the same.
    symbol_costs: costs of single edits, as {(before, after): cost}. ("O", "0") is a substitution,
        ("", "h") an insertion, ("h", "") a deletion and ("ie", "ei") a swap. Each side is a str,
        bytes, or a tuple of ids.
    keyboard_cost: the cost of substituting a key by its neighbour.
    keyboard: the layout for keyboard_cost, one row to a line; QWERTY by default.
    normalize: "NFC" or "NFKC", to make equivalent forms equal.
    ignore_case, ignore_accents: by Unicode's rules.
    turkic: with ignore_case, I is the capital of dotless i.
    ignore_punctuation: a run of what is no letter, mark or digit is one space.
    ignore_invisible: drops soft hyphens, zero-width spaces, direction marks and the like.
    graphemes, words: what counts as one symbol, in place of a code point.
    cjk_words: as words, and each Han ideograph and kana is a word by itself.
    allow_invalid: a byte that is not UTF-8 is a symbol of its own, not an error.
    encoding: how to read bytes and arrays: "utf-8", "bytes", "utf-16", "u16" or "u32". By default
        each element is a symbol; under a text rule they are UTF-8 or UTF-16.
    nulls: what None, NaN or pandas.NA in a list is: an "error", or with "skip", a text that
        matches nothing in searches and joins.
    threads: for calls on lists; 1 by default, 0 for all cores.
    max_length: the longest text to accept; 2**30 by default.
    """

    metric: Literal["levenshtein", "osa", "damerau", "indel", "hamming"]
    insert: int
    delete: int
    substitute: int
    transpose: int
    gap_open: int | tuple[int, int]
    span: Literal["whole", "prefix", "suffix", "inside"]
    iupac: bool
    scorer: Scorer
    prefix_weight: float
    count_words: Iterable[Any] | None
    # Mapping is invariant in its key, so a union of the three kinds of side would fit no real dict.
    symbol_costs: Mapping[tuple[Any, Any], int] | None
    keyboard_cost: int | None
    keyboard: str | None
    normalize: Literal["NFC", "NFKC"] | None
    ignore_case: bool
    ignore_accents: bool
    turkic: bool
    ignore_punctuation: bool
    ignore_invisible: bool
    graphemes: bool
    words: bool
    cjk_words: bool
    allow_invalid: bool
    encoding: Literal["utf-8", "bytes", "utf-16", "u16", "u32"] | None
    nulls: Literal["error", "skip"]
    threads: int
    max_length: int


class Reading(NamedTuple):
    """What the shim itself needs to read texts, in the order in which native/config.c takes it."""

    encoding: int
    rules: int
    max_length: int
    skips_nulls: bool
    reads_symbols: bool
    """Whether more of a symbol matters than which others it equals."""
    has_counts: bool


class Setters(NamedTuple):
    """The arguments of the library's other setters, likewise."""

    metric: int
    insert: int
    delete: int
    substitute: int
    transpose: int
    gap_open: tuple[int, int]
    span: int
    scorer: int
    prefix_weight: float
    threads: int
    iupac: bool
    keyboard: bytes | None
    keyboard_cost: int
    symbol_costs: bytes


class Settings(NamedTuple):
    """Checked options: the content of a Config."""

    options: dict[str, Any]
    reading: Reading
    setters: Setters
    symbols: tuple[int, ...]
    """Those that symbol_costs names."""

    @property
    def counted(self) -> tuple[Any, ...]:
        return self.options.get("count_words") or ()

    def __repr__(self) -> str:
        shown = {name: repr(value) for name, value in self.options.items() if name != "count_words"}
        if self.counted:
            shown["count_words"] = f"<{len(self.counted)} texts>"
        entries = ", ".join(f"{name!r}: {value}" for name, value in shown.items())
        return f"editkit.Config(**{{{entries}}})"

    def keywords(self) -> dict[str, Any]:
        return dict(self.options)

    def warn_of(self, absent: list[int]) -> None:
        """`absent` are the symbols that no text can hold."""
        never = set(absent)
        unused = [
            repr(edit)
            for edit in self.options["symbol_costs"]
            if any(not never.isdisjoint(_symbols(side)) for side in edit)
        ]
        named = ", ".join(unused[:5]) + (f" and {len(unused) - 5} more" if unused[5:] else "")
        warn(
            UnusedCostWarning(
                f"symbol_costs never applies {named}: name each symbol as it is after the text "
                "rules, and within the encoding"
            )
        )


def parse(given: dict[str, Any] | None = None) -> Settings:
    options = dict(given or {})
    for name in options:
        if name not in Options.__optional_keys__:
            raise TypeError(f"unexpected keyword argument {name!r}")
    # A copy, so that a Config does not change with the caller's dict.
    table = dict(options.get("symbol_costs") or {})
    if "symbol_costs" in options:
        options["symbol_costs"] = table
    if options.get("count_words") is not None:
        options["count_words"] = tuple(_columns.values(options["count_words"], "count_words"))
    gap_open = _gap_open(options.get("gap_open", 0))
    if isinstance(options.get("gap_open"), list):
        options["gap_open"] = gap_open

    rules = _choice("normalize", options.get("normalize"), FORMS)
    rules += sum(flag for name, flag in RULES.items() if options.get(name))
    # The library refuses these too, but its status does not say why.
    if (options.get("words") or options.get("cjk_words")) and options.get("graphemes"):
        raise InvalidArgumentError("words and graphemes cannot both be the symbols")
    if options.get("turkic") and not options.get("ignore_case"):
        raise InvalidArgumentError("turkic needs ignore_case")
    if rules and options.get("encoding") in ("bytes", "u16", "u32"):
        raise InvalidArgumentError("text rules need the encoding 'utf-8' or 'utf-16'")
    keyboard, keyboard_cost = _keyboard(options.get("keyboard"), options.get("keyboard_cost"))
    setters = Setters(
        metric=_choice("metric", options.get("metric", "levenshtein"), METRICS),
        insert=_cost("insert", options.get("insert", 1)),
        delete=_cost("delete", options.get("delete", 1)),
        substitute=_cost("substitute", options.get("substitute", 1)),
        transpose=_cost("transpose", options.get("transpose", 1)),
        gap_open=gap_open,
        span=_choice("span", options.get("span", "whole"), SPANS),
        scorer=_choice("scorer", options.get("scorer", "edits"), SCORERS),
        prefix_weight=_prefix_weight(options.get("prefix_weight", 0.1)),
        threads=whole_number("threads", options.get("threads", 1)),
        iupac=bool(options.get("iupac")),
        keyboard=keyboard,
        keyboard_cost=keyboard_cost,
        symbol_costs=b"".join(_symbol_cost(edit, cost) for edit, cost in table.items()),
    )
    encoding = _choice("encoding", options.get("encoding"), ENCODINGS)
    max_length = options.get("max_length", DEFAULT_MAX_LENGTH)
    # These scorers look for spaces.
    splits = setters.scorer >= SCORERS["token_sort"]
    names_symbols = table or keyboard is not None or setters.iupac
    reading = Reading(
        encoding=encoding,
        rules=rules,
        max_length=whole_number("max_length", max_length, sys.maxsize),
        skips_nulls=bool(_choice("nulls", options.get("nulls", "error"), NULLS)),
        reads_symbols=bool(rules or encoding >= 0 or names_symbols or splits),
        has_counts=bool(options.get("count_words")),
    )
    symbols = {symbol for edit in table for side in edit for symbol in _symbols(side)}
    return Settings(options, reading, setters, tuple(symbols))


def whole_number(name: str, value: Any, largest: int = U32_MAX) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        number = -1
    if not 0 <= number <= largest:
        raise bad_number(name, value, largest)
    return number


def _cost(name: str, value: object) -> int:
    if isinstance(value, numbers.Number) and not isinstance(value, numbers.Integral):
        raise TypeError(
            f"{name} must be an integer, not {value!r}: scale all the costs to whole numbers "
            "(for 1, 1 and 0.5, give 2, 2 and 1), and divide the distance by the same factor"
        )
    return whole_number(name, value)


def _gap_open(value: object) -> tuple[int, int]:
    both = value if isinstance(value, tuple | list) else (value, value)
    if len(both) != 2:
        raise InvalidArgumentError("gap_open must be one cost, or a pair (insertions, deletions)")
    return _cost("gap_open", both[0]), _cost("gap_open", both[1])


def _prefix_weight(value: object) -> float:
    if not isinstance(value, numbers.Real):
        raise wrong_type("prefix_weight", "a number", value)
    if not 0 <= float(value) <= 0.25:
        raise InvalidArgumentError(f"prefix_weight must be from 0 to 0.25, not {value}")
    return float(value)


def _choice(name: str, value: object, choices: Mapping[Any, int]) -> int:
    if not isinstance(value, str | None) or value not in choices:
        known = ", ".join(map(repr, choices))
        raise InvalidArgumentError(f"{name} must be one of {known}, not {value!r}")
    return choices[value]


def _keyboard(rows: object, cost: object) -> tuple[bytes | None, int]:
    if cost is None:
        if rows is not None:
            raise InvalidArgumentError("keyboard needs keyboard_cost")
        return None, 0
    if not isinstance(rows, str | None):
        raise wrong_type("keyboard", "a str", rows)
    return (rows or "").encode(), _cost("keyboard_cost", cost)


def _symbols(side: object) -> list[int]:
    if isinstance(side, str):
        return [ord(character) for character in side]
    if isinstance(side, bytes | tuple):
        return [whole_number("a symbol", symbol) for symbol in side]
    raise TypeError(f"a side of an edit must be str, bytes or a tuple of ids, not {side!r}")


def _symbol_cost(edit: object, cost: object) -> bytes:
    """One SymbolCost of native/config.c."""
    if not isinstance(edit, tuple):
        raise TypeError(f"a key of symbol_costs must be a tuple (before, after), not {edit!r}")
    kind: EditKind
    match [_symbols(side) for side in edit]:
        case [[], [first]]:
            kind, second = "insert", 0
        case [[first], []]:
            kind, second = "delete", 0
        case [[first], [second]] if first != second:
            kind = "substitute"
        case [[first, second], after] if after == [second, first]:
            kind = "transpose"
        case _:
            raise InvalidArgumentError(
                f"{edit!r} is not one insertion, deletion, substitution or swap"
            )
    return struct.pack("=4I", EDIT_KINDS.index(kind), first, second, _cost("a cost", cost))
