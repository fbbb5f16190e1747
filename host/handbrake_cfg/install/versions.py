"""Compares versions, of the firmware and of CircuitPython."""

import re

from handbrake_fw import VERSION


def numbers(version: str) -> tuple[int, ...]:
    """A version in a form that sorts. A pre-release counts as its release."""
    return tuple(map(int, re.findall(r"\d{1,9}", version)[:3]))


def older_firmware(version: str) -> str | None:
    """A sentence that says so, if this program has newer firmware than `version`."""
    if numbers(version) < numbers(VERSION):
        return f"Its firmware, {version}, is older than this program's {VERSION}."
    return None


def too_old(version: str, chip: str) -> str | None:
    """Why the firmware cannot run on this CircuitPython, if it cannot."""
    # Sampling without gaps, `readinto(loop=True)`, came in 9.2.0. On an RP2350, that version
    # crashes when it writes to nvm.
    oldest = "9.2.1" if chip == "RP2350" else "9.2.0"
    if numbers(version) < numbers(oldest):
        return f"CircuitPython {version} is too old: the handbrake needs {oldest} or later"
    return None
