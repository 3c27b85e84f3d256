"""Error rates of transcripts: the edits that they need, for each symbol of their references."""

from __future__ import annotations

from array import array
from functools import cached_property
from typing import TYPE_CHECKING, Any

from editkit import _columns, _native, _texts
from editkit._errors import LengthMismatchError, subject, type_name
from editkit._results import Counts

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence

    import numpy as np
    from numpy.typing import NDArray
    from typing_extensions import Unpack

    from editkit._native import Config, _Column, _Text
    from editkit._options import Options
    from editkit._progress import Progress
    from editkit._results import Script

    _Transcripts = _Text | _Column | Iterable[Sequence[Any]]

_SIDES = ("references", "hypotheses")
_LABELS = ("REF: ", "HYP: ")


class ErrorRate:
    """The edits that turn all references into their hypotheses, counted in symbols.

    `rate` is the edits over the symbols of the references, or over 1 if those have none.
    """

    def __init__(self, counts: NDArray[np.int64], texts: list[list[Any]], config: Config) -> None:
        self._counts, self._texts, self._config = counts, texts, config
        # Column by column is many times faster than NumPy's sum along so short a row.
        totals = Counts(*(int(column.sum()) for column in counts.T))
        self.kept, self.substituted, self.inserted, self.deleted, self.transposed = totals
        self.rate: float = _edits(totals) / max(_length(totals), 1)

    @cached_property
    def pairs(self) -> np.recarray[Any, Any]:
        """`rate` and the counts of each pair: `pairs[3].deleted`, or `pairs["rate"]`."""
        import numpy as np

        each = Counts(*self._counts.T)
        rates = _edits(each) / np.maximum(_length(each), 1)
        fields = [("rate", "f8"), *((name, "i8") for name in Counts._fields)]
        pairs: np.recarray[Any, Any] = np.rec.fromarrays([rates, *each], fields)
        return pairs

    def script(self, index: int = 0) -> Script:
        """The script whose edits were counted for that pair."""
        references, hypotheses = self._texts
        return _native.align(references[index], hypotheses[index], config=self._config)

    def aligned(self, width: int = 80) -> str:
        """Each pair that has errors, as aligned lines; a single pair in any case."""
        return "\n\n".join(
            (f"{title}\n" if title else "") + script._view().lines(width, _LABELS)
            for title, script in self._shown()
        )

    def _repr_html_(self) -> str:
        from editkit._view import MOST_COLUMNS

        parts, room = [f"<p>{self!r}</p>"], MOST_COLUMNS
        for title, script in self._shown():
            if room <= 0:
                parts.append("<p>…</p>")
                break
            html, used = script._view().html(room)
            parts.append(f"<div>{title}</div>{html}")
            room -= max(used, 1)
        return "".join(parts)

    def _shown(self) -> Iterator[tuple[str, Script]]:
        if len(self._counts) == 1:
            yield "", self.script()
            return
        rates = self.pairs["rate"]
        for index in rates.nonzero()[0].tolist():
            yield f"pair {index}: rate {rates[index]:.4g}", self.script(index)

    def __repr__(self) -> str:
        names = ["rate", "kept", "substituted", "deleted", "inserted"]
        names += ["transposed"] * bool(self.transposed)
        return f"ErrorRate({', '.join(f'{name}={getattr(self, name)}' for name in names)})"


def _edits(counts: Counts) -> int:
    return counts.substituted + counts.inserted + counts.deleted + counts.transposed


def _length(counts: Counts) -> int:
    return counts.kept + counts.substituted + counts.deleted + 2 * counts.transposed


def error_rate(
    references: _Transcripts,
    hypotheses: _Transcripts,
    /,
    *,
    config: Config | None = None,
    progress: Progress = None,
    **options: Unpack[Options],
) -> ErrorRate:
    """The error rate of one pair of texts, or of two lists of texts or of lists of tokens.

    It counts characters, words with `words=True`, or words and Chinese or Japanese characters with
    `cjk_words=True`. Space at either end of a text does not count.
    """
    import numpy as np

    config = _native.configure(config, options)
    settings = config._settings
    if _texts.is_one_text(references) != _texts.is_one_text(hypotheses):
        raise TypeError("give one reference and one hypothesis, or a list of each")
    texts = [_values(*side) for side in zip((references, hypotheses), _SIDES, strict=True)]
    if len(texts[0]) != len(texts[1]):
        raise LengthMismatchError(
            f"cannot pair {len(texts[0])} references with {len(texts[1])} hypotheses"
        )
    if texts[0] and isinstance(texts[0][0], list | tuple):
        texts = [_token_rows(*side) for side in zip(texts, _SIDES, strict=True)]
        units = _numbered(texts, settings.reading.reads_symbols)
    elif settings.options.get("words") or settings.options.get("cjk_words"):
        units = texts
    else:
        units = texts = [_stripped(side) for side in texts]

    counts = np.empty((len(units[0]), len(Counts._fields)), np.int64)
    _native.count_pairs(config, units[0], units[1], counts, progress)
    return ErrorRate(counts, texts, config)


def _values(texts: Any, side: str) -> list[Any]:
    return [texts] if _texts.is_one_text(texts) else _columns.values(texts, side)


def _stripped(texts: list[Any]) -> list[Any]:
    try:
        return list(map(str.strip, texts))
    except TypeError:
        values = (text.as_py() if hasattr(text, "as_py") else text for text in texts)
        return [v.strip() if isinstance(v, str | bytes | bytearray) else v for v in values]


def _token_rows(rows: list[Any], side: str) -> list[Any]:
    for index, row in enumerate(rows):
        if not isinstance(row, list | tuple):
            raise TypeError(subject(side, index, f"must be a list of tokens, not {type_name(row)}"))
    return list(map(tuple, rows))


def _numbered(texts: list[list[Any]], reads_symbols: bool) -> list[list[Any]]:
    if reads_symbols:
        raise TypeError("text rules, encodings and costs of single symbols do not apply to tokens")
    ids: dict[Any, int] = {}
    return [
        [array("I", [ids.setdefault(token, len(ids)) for token in row]) for row in rows]
        for rows in texts
    ]
