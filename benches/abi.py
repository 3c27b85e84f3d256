"""Calls libeditkit through its header."""

import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from cffi import FFI

NO_MAX = K_ALL = 2**64 - 1
K_BEST_TIES = K_ALL - 1
LEVENSHTEIN, OSA, DAMERAU, INDEL, HAMMING = range(5)
UTF8, BYTES, UTF16, U16, U32 = range(5)
EDITS, NAMES = 0, 9
# Ignores case, accents and punctuation.
NAME_RULES = 4 | 8 | 256

ROOT = Path(__file__).parent.parent

Costs = tuple[int, int, int, int]
Substitutions = dict[tuple[str, str], int]

ffi = FFI()
ffi.cdef(
    re.sub(
        r"(?ms)^#ifdef __cplusplus.*?^#endif|^#[^\n]*", "", (ROOT / "include/editkit.h").read_text()
    )
)


class Failed(Exception):
    """A call returned a status other than OK."""


def check(status: int) -> None:
    if status:
        raise Failed(status)


class Editkit:
    """editkit_NAME is reached as .NAME; a function that the library lacks raises AttributeError."""

    def __init__(self) -> None:
        self.path = os.path.abspath(
            os.environ.get("EDITKIT_LIB", ROOT / "target/release/libeditkit.so")
        )
        self.lib = ffi.dlopen(self.path)

    def __getattr__(self, name: str) -> Any:
        return getattr(self.lib, "editkit_" + name)

    def config(
        self,
        metric: int = LEVENSHTEIN,
        costs: Costs = (1, 1, 1, 1),
        encoding: int = UTF8,
        rules: int = 0,
        threads: int = 1,
        substitutions: Substitutions | None = None,
    ) -> Any:
        config = ffi.gc(self.config_new(), self.config_free)
        check(self.config_set_metric(config, metric))
        check(self.config_set_costs(config, *costs))
        check(self.config_set_encoding(config, encoding))
        if rules:
            check(self.config_set_text_rules(config, rules))
        if threads != 1:
            check(self.config_set_threads(config, threads))
        for (x, y), cost in (substitutions or {}).items():
            check(self.config_set_substitute_cost(config, ord(x), ord(y), cost))
        return config

    def list(self, config: Any, texts: list[str]) -> Any:
        data, offsets = pack(texts)
        out = ffi.new("editkit_list **")
        check(
            self.list_from_offsets(config, data, len(data), offsets, 8, len(texts), out, ffi.NULL)
        )
        return ffi.gc(out[0], self.list_free)

    def results(
        self, kind: str, function: Callable[..., int], *arguments: object
    ) -> tuple[Any, Any]:
        """Calls a function that ends in an editkit_KIND **; gives its items and their owner."""
        out = ffi.new(f"editkit_{kind} **")
        check(function(*arguments, out))
        owner = ffi.gc(out[0], getattr(self, kind + "_free"))
        count = getattr(self, kind + "_len")(owner)
        return (getattr(self, kind + "_data")(owner)[0:count] if count else []), owner


def pack(texts: list[str]) -> tuple[bytes, Any]:
    encoded = [text.encode() for text in texts]
    offsets = [0]
    for text in encoded:
        offsets.append(offsets[-1] + len(text))
    return b"".join(encoded), ffi.new("uint64_t[]", offsets)
