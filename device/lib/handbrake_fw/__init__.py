"""The handbrake's firmware. It runs on CircuitPython, and on the PC as the virtual board."""

VERSION = "0.3.0"
PRODUCT = "USB Handbrake"

# CircuitPython has no `typing`. Type checkers take this name to be true.
TYPE_CHECKING = False


def const(value: int) -> int:
    """CircuitPython's compiler inlines `NAME = const(n)` by itself; this serves CPython."""
    return value
