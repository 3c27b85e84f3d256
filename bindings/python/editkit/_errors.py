"""The exceptions, and which status of the library each stands for."""


class Error(Exception):
    """The base of editkit's exceptions."""


class InvalidArgumentError(Error, ValueError):
    """An argument makes no sense, by itself or with the other options."""


class InvalidTextError(Error, ValueError):
    """A text is not valid in its encoding, or an item of a list is null."""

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


def invalid_text(name: str, item: int, position: int) -> InvalidTextError:
    """`item` is -1 for a text that is in no list, and `position` is -1 for a null."""
    subject = name if item < 0 else f"{name} {item}"
    problem = "null" if position < 0 else f"not valid Unicode at position {position}"
    error = InvalidTextError(f"{subject} is {problem}")
    error.item = None if item < 0 else item
    error.position = None if position < 0 else position
    return error
