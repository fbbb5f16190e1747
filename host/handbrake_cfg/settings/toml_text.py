"""TOML as people's editors save it. Each failure is a BadInput, of one line."""

import codecs
import locale
import re
import tomllib
from pathlib import Path
from typing import Any

from ..errors import BadInput
from ..files import patiently
from ..text import printable, quoted

_LARGEST = 1_000_000
# Python's TOML reader needs gigabytes for a key with thousands of parts, so that is refused first.
_MOST_KEY_PARTS = 16
_LONGEST_WORD = 500
_STRING_OR_COMMENT = re.compile(
    "|".join(
        (
            r'"""(?:[^"\\]|\\.|"(?!""))*+"{0,5}',
            r"'''(?:[^']|'(?!''))*+'{0,5}",
            r'"(?:[^"\\\n]|\\.)*+"?',
            r"'[^'\n]*+'?",
            r"#[^\n]*",
        )
    ),
    re.DOTALL,
)


def read_text(path: Path) -> str:
    return read_with_encoding(path)[0]


def read_with_encoding(path: Path) -> tuple[str, str]:
    try:
        with patiently(lambda: path.open("rb")) as file:
            data = file.read(_LARGEST + 1)
    except OSError as error:
        raise BadInput(f"cannot read it: {error.strerror}") from None
    if len(data) > _LARGEST:
        raise BadInput("it is over 1 MB, so it is not the right file")
    encoding = _encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise BadInput(f"line {line} is not text; save the file as UTF-8") from None
    # Text pasted from a web page has no-break spaces.
    return re.sub(r"\r\n?", "\n", text).replace("\xa0", " "), encoding


def _encoding_of(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if 0 in data[:2]:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    # A code page takes nearly any bytes, so it would garble the sound lines of a mixed file.
    lines = [line for line in data.splitlines() if not line.isascii()]
    if not lines or data.startswith(codecs.BOM_UTF8) or any(_is_in(x, "utf-8") for x in lines):
        return "utf-8-sig"
    # Notepad's "ANSI" is the code page of the PC that saved the file, which is most likely this.
    if _is_in(data, locale.getencoding()):
        return locale.getencoding()
    has_some_utf8 = not data.decode(errors="ignore").isascii()
    return "utf-8-sig" if has_some_utf8 else "cp1252"


def _is_in(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True


def parse(text: str) -> dict[str, Any]:
    # Text copied from a chat or a forum may still have the fence of its code block.
    text = re.sub(r"(?m)^```\w*[ \t]*$", "", text)
    _check_lengths(text)
    # TOML knows true and false in lower case only.
    booleans = r"""(?im)^([ \t]*[\w."']+[ \t]*=[ \t]*)(true|false)\b"""
    text = re.sub(booleans, lambda match: match[1] + match[2].lower(), text)
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise BadInput("it is not TOML: brackets nest too deeply") from None
    except ValueError as error:
        where = re.search(r"at line (\d+)", str(error))
        line = f": {quoted(text.split(chr(10))[int(where[1]) - 1].strip())}" if where else ""
        raise BadInput(f"it is not TOML: {printable(str(error))[:120]}{line}") from None


def _check_lengths(text: str) -> None:
    """Refuse a key or a number that is far too long for any of our files."""
    bare = _STRING_OR_COMMENT.sub(lambda match: "\n" * match[0].count("\n"), text)
    for number, line in enumerate(bare.split("\n"), 1):
        for word in re.split(r"[=,\[\]{}]", line) if len(line) >= _MOST_KEY_PARTS else ():
            if word.count(".") >= _MOST_KEY_PARTS or len(word.strip()) > _LONGEST_WORD:
                raise BadInput(
                    f"it is not TOML that can be read: line {number} has a key or a number "
                    "that is far too long"
                )
