"""Makes text from a device or a file safe to show."""

import unicodedata

_JOINER = "\u200d"  # part of many emoji


def printable(text: str) -> str:
    """The text with control and direction codes replaced, so that it cannot drive a terminal."""
    return "".join(
        "?" if char != _JOINER and unicodedata.category(char) in _UNSAFE else char for char in text
    )


def quoted(value: object) -> str:
    """A refused value, short enough for a one-line message."""
    try:
        text = printable(str(value))
    except ValueError:  # Python will not spell out a number of thousands of digits
        return "a number that long"
    return f"'{text}'" if len(text) <= 40 else f"'{text[:37]}...'"


_UNSAFE = {"Cc", "Cf", "Cs", "Zl", "Zp"}
