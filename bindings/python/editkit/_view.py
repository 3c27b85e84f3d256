"""A script for people to look at: as aligned lines, and as HTML."""

from __future__ import annotations

import re
import sys
from array import array
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import islice, pairwise, zip_longest
from typing import TYPE_CHECKING, Any, NamedTuple
from unicodedata import category, east_asian_width

if TYPE_CHECKING:
    from editkit._options import Settings
    from editkit._results import Edit

_MARKS = {"substitute": "S", "insert": "I", "delete": "D", "transpose": "T"}
# Translucent, so that they suit a light page and a dark one.
_STYLES = {
    "keep": "",
    "substitute": "background:#e6a70055",
    "insert": "background:#2da44e55",
    "delete": "background:#e5484d55",
    "transpose": "background:#8250df55",
    "skip": "opacity:0.5",
}
# A notebook keeps all that it shows, and grows slow with much more.
MOST_COLUMNS = 3000

_CJK = "\u3040-\u30ff\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\uff66-\uff9d\U00020000-\U0003ffff"
_CJK_WORD = re.compile(rf"[{_CJK}][\u3099\u309a\uff9e\uff9f\ufe00-\ufe0f]*|[^\s{_CJK}]+")
_WORD = re.compile(r"\S+")
_APOSTROPHE = re.compile(r"(?<=[^\W\d_])['’´`](?=[^\W\d_])")
_JOINER, _NON_JOINER, _EMOJI_STYLE, _DOTTED_CIRCLE = "\u200d", "\u200c", "\ufe0f", "\u25cc"


class Column(NamedTuple):
    """What stands one above the other. Both sides are safe to print."""

    kind: str
    top: str
    bottom: str


class View(NamedTuple):
    edits: list[Edit]
    a: Sequence[Any]
    b: Sequence[Any]
    options: dict[str, Any]
    is_utf16: bool

    def lines(self, width: int, labels: tuple[str, str] = ("", "")) -> str:
        """Blocks of three lines, a, b and marks, which are `width` wide unless a word is wider."""
        space = " " * self._is_spaced()
        starts = [*labels, " " * len(labels[0])]
        blocks: list[list[tuple[str, str, str]]] = [[]]
        used = len(labels[0])
        for kind, top, bottom in self.columns():
            size = max(_width(top), _width(bottom), 1)
            if blocks[-1] and used + size > width:
                blocks.append([])
                used = len(labels[0])
            used += size + len(space)
            blocks[-1].append(
                (
                    _padded(top, size, "-" if kind == "insert" else " "),
                    _padded(bottom, size, "-" if kind == "delete" else " "),
                    _padded(_MARKS.get(kind, ""), size, " "),
                )
            )
        return "\n\n".join(
            "\n".join(
                (start + space.join(cells[row] for cells in block)).rstrip(" ")
                for row, start in enumerate(starts)
            )
            for block in blocks
        )

    def html(self, most: int = MOST_COLUMNS) -> tuple[str, int]:
        """No more than `most` columns, and how many those are."""
        columns = list(islice(self.columns(), most + 1))
        box = "display:inline-block;white-space:pre;text-align:center;margin-bottom:0.6em;"
        box += "padding:0 0.3em;" * self._is_spaced()
        cells = "".join(
            f'<span title="{kind}" style="{box}{_STYLES[kind]}">'
            f"{escape(top) or ' '}<br>{escape(bottom) or ' '}</span>"
            for kind, top, bottom in columns[:most]
        )
        # Notebooks look for no formulas in a <pre>.
        more = " …" * (len(columns) > most)
        return f'<pre style="white-space:pre-wrap">{cells}{more}</pre>', len(columns)

    def columns(self) -> Iterator[Column]:
        for edit in self.edits:
            tops = self._cells(self.a[edit.a_start : edit.a_end])
            bottoms = self._cells(self.b[edit.b_start : edit.b_end])
            for top, bottom in zip_longest(tops, bottoms, fillvalue=""):
                yield Column(edit.kind, top, bottom)

    def _is_spaced(self) -> bool:
        is_text = isinstance(self.a, str | bytes) or self.is_utf16
        return bool(not is_text or self.options.get("words") or self.options.get("cjk_words"))

    def _words(self, part: str) -> list[str]:
        """A cell for each word that was compared, with what was ignored after it."""
        bare = part
        if self.options.get("ignore_punctuation"):
            kept = (
                ("L", "M", "N", "Cf") if self.options.get("ignore_invisible") else ("L", "M", "N")
            )
            joined = _APOSTROPHE.sub("a", part)
            bare = "".join(c if category(c).startswith(kept) else " " for c in joined)
        word = _CJK_WORD if self.options.get("cjk_words") else _WORD
        starts = [0, *[found.start() for found in word.finditer(bare)][1:], len(part)]
        return [cell for start, end in pairwise(starts) if (cell := part[start:end].strip())]

    def _cells(self, part: Any) -> Iterable[str]:
        if isinstance(part, bytes):
            part = part.decode("utf-8", "surrogateescape")
        elif self.is_utf16:
            part = part.tobytes().decode(f"utf-16-{sys.byteorder[0]}e", "surrogatepass")
        if not isinstance(part, str):
            words: Iterable[str] = (str(token) or "''" for token in part)
        elif self._is_spaced():
            words = self._words(part)
        else:
            return map(self._visible, _clusters(part))
        return ("".join(map(self._visible, _clusters(word))) for word in words)

    def _visible(self, cluster: str) -> str:
        """Nothing in the result moves the cursor, hides, or leans on the cell before it."""
        code = ord(cluster[0])
        if code < 0x20:
            # Unicode has a picture for each of these.
            return chr(0x2400 + code)
        if 0xDC80 <= code <= 0xDCFF and bytes in (type(self.a), type(self.b)):
            return f"\\x{code & 0xFF:02x}"
        if _is_hidden(cluster[0]):
            return ascii(cluster)[1:-1]
        return _DOTTED_CIRCLE + cluster if _leans(cluster[0]) else cluster


def view_of(edits: list[Edit], a: Sequence[Any], b: Sequence[Any], settings: Settings) -> View:
    """Arrays show as text where they were read as text, and otherwise as numbers."""
    encoding = settings.options.get("encoding")
    is_text = bool(settings.reading.rules) or encoding in ("utf-8", "utf-16")
    if is_text or bytes in (type(a), type(b)):
        a, b = (x.tobytes() if isinstance(x, array) and x.itemsize == 1 else x for x in (a, b))
    return View(edits, a, b, settings.options, is_text and isinstance(a, array))


def _is_hidden(character: str) -> bool:
    return category(character) in ("Cc", "Cf", "Cs", "Zl", "Zp")


def _is_jamo_tail(character: str) -> bool:
    return "\u1160" <= character <= "\u11ff" or "\ud7b0" <= character <= "\ud7ff"


def _leans(character: str) -> bool:
    return category(character)[0] == "M" or _is_jamo_tail(character)


def _is_skin_tone(character: str) -> bool:
    return "\U0001f3fb" <= character <= "\U0001f3ff"


def _is_flag_half(text: str) -> bool:
    return len(text) == 1 and "\U0001f1e6" <= text <= "\U0001f1ff"


def _continues(cluster: str, character: str) -> bool:
    if _is_hidden(cluster[0]):
        return False
    if category(cluster[0]) == "So":
        is_tag = "\U000e0020" <= character <= "\U000e007f"
        if (
            is_tag
            or _is_skin_tone(character)
            or (_is_flag_half(cluster) and _is_flag_half(character))
        ):
            return True
        if cluster[-1] == _JOINER and category(character) == "So":
            return True
    return _leans(character) or (character in (_JOINER, _NON_JOINER) and not cluster.isascii())


def _clusters(text: str) -> Iterator[str]:
    """Each character with what a terminal draws onto it."""
    cluster = ""
    for character in text:
        if cluster and not _continues(cluster, character):
            yield cluster
            cluster = ""
        cluster += character
    if cluster:
        yield cluster


def _width(text: str) -> int:
    """In a terminal's cells."""
    return len(text) if text.isascii() else sum(map(_cluster_width, _clusters(text)))


def _cluster_width(cluster: str) -> int:
    is_emoji = _EMOJI_STYLE in cluster or (_is_flag_half(cluster[0]) and len(cluster) > 1)
    base = 2 if is_emoji or east_asian_width(cluster[0]) in "WF" else 1
    # Of the marks, only vowel signs that stand beside their consonant take room.
    return base + sum(category(character) == "Mc" for character in cluster[1:])


def _padded(text: str, size: int, gap: str) -> str:
    return text + " " * (size - _width(text)) if text else gap * size
