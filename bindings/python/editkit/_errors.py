"""The exceptions, and which status of the library each stands for."""

import operator
import sys
import warnings
from typing import Any


class Error(Exception):
    """The base of editkit's exceptions."""


class InvalidArgumentError(Error, ValueError):
    """An argument makes no sense, by itself or with the other options."""


class InvalidTextError(Error, ValueError):
    """A text is not valid in its encoding, is null, or is a pattern with no reverse complement."""

    side: str | None = None
    """The name of the argument that holds the text, where a call has several."""
    item: int | None = None
    """The text's index in its list, if it is in one."""
    position: int | None = None
    """The index of the first bad character or byte in the text; None for a null."""


class TooLongError(Error, ValueError):
    """A text is longer than `max_length`, or a total could pass 2**63 - 1."""


class OutOfMemoryError(Error, MemoryError):
    """The library ran out of memory. Every Config and TextList is still usable."""


class UnsupportedError(Error, ValueError):
    """No exact answer exists for this combination of options."""


class LengthMismatchError(Error, ValueError):
    """Two texts under Hamming, or two lists to be paired, differ in length."""


class OverMaxError(Error, ValueError):
    """A script was asked for and the distance is above `max`."""


class ClosedError(Error, ValueError):
    """A TextList was used after it was closed."""


class OtherTypeError(TypeError):
    """Texts to be compared differ in type. It is told apart only to give a better message."""


class UnusedCostWarning(UserWarning):
    """An entry of `symbol_costs` names a symbol that no text can hold under the other options."""


# A call is cancelled only by an exception, which is then the one raised. The remaining statuses
# would be bugs in the library or in this package.
BY_STATUS: dict[int, type[Error]] = {
    2: InvalidArgumentError,
    3: InvalidTextError,
    4: TooLongError,
    5: OutOfMemoryError,
    7: UnsupportedError,
    8: LengthMismatchError,
    9: OverMaxError,
}


def error_for_status(status: int, message: str) -> Error:
    return BY_STATUS.get(status, Error)(message)


def type_name(value: object) -> str:
    kind = type(value)
    library = kind.__module__.partition(".")[0]
    return kind.__name__ if library in ("builtins", "__main__") else f"{library}.{kind.__name__}"


def subject(name: str | None, item: int, predicate: str) -> str:
    """A sentence on the argument `name`, or unless `item` is -1, on that item of it."""
    if item < 0:
        return f"{name} {predicate}"
    return f"item {item} {predicate}" + (f" (in {name})" if name else "")


def wrong_type(name: str, wanted: str, value: object) -> TypeError:
    return TypeError(f"{name} must be {wanted}, not {type_name(value)}")


def bad_number(name: str, value: Any, largest: int) -> TypeError | InvalidArgumentError:
    try:
        number = operator.index(value)
    except TypeError:
        return wrong_type(name, "an integer", value)
    return InvalidArgumentError(f"{name} must be from 0 to {largest}, not {number}")


def unfit_text(name: str | None, item: int, problem: str) -> TypeError:
    return TypeError(subject(name, item, problem))


def other_type(texts: str = "the texts to be compared") -> OtherTypeError:
    return OtherTypeError(f"{texts} differ in type or encoding")


def empty_pattern(item: int) -> InvalidArgumentError:
    return InvalidArgumentError(subject("patterns", item, "is empty"))


def no_complement(item: int) -> InvalidTextError:
    problem = "has no reverse complement, since not all its letters are IUPAC nucleotide codes"
    error = InvalidTextError(subject("patterns", item, problem))
    error.side, error.item = "patterns", item
    return error


def too_long(name: str | None, item: int) -> TooLongError:
    return TooLongError(subject(name, item, "is too long"))


def invalid_text(name: str | None, item: int, position: int) -> InvalidTextError:
    """`position` is -1 for a null."""
    problem = "null" if position < 0 else f"not valid Unicode at position {position}"
    error = InvalidTextError(subject(name, item, f"is {problem}"))
    error.side = name
    error.item = None if item < 0 else item
    error.position = None if position < 0 else position
    return error


def warn(warning: Warning) -> None:
    """Blames the line that called into the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)
