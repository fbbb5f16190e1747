"""Read text as editors and spreadsheets save it, and write files without losing any."""

import codecs
import locale
import os
import shutil
import sys
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

MAX_BYTES = 10_000_000
# Windows cannot replace a file while a virus scanner looks at it, as it does at each new one.
_RETRY_AFTER_S = (0.05, 0.2, 0.5) if sys.platform == "win32" else ()
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class InputError(Exception):
    """Something the builder has to correct. The message names the key or file and the cause."""


def brief(value: object) -> str:
    """Cut a piece of input down to what fits in a message."""
    text = str(value)
    return text if len(text) <= 40 else text[:37] + "..."


def warn(message: str) -> None:
    print(f"warning: {message}", file=sys.stderr)


@dataclass(frozen=True)
class TextFile:
    path: Path
    text: str
    encoding: str

    def warn_if_garbled(self, names: Iterable[str]) -> None:
        """Keys and numbers are ASCII, so a wrongly guessed code page can only harm names."""
        if not self.encoding.startswith("utf") and not all(name.isascii() for name in names):
            warn(f"{self.path}: read as {self.encoding}; if names look wrong, save it as UTF-8")


def read_text(path: Path) -> TextFile:
    """Return a file's text with plain newlines and spaces, whatever its encoding."""
    try:
        with path.open("rb") as file:
            # A pipe has no size to ask for, so the read itself is bounded.
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{path}: is over 10 MB, too large for a design or a list of springs")
    text, encoding = _decode(data)
    if not encoding or "\0" in text:
        raise InputError(f"{path}: is not a text file; save it as plain text or CSV, in UTF-8")
    for odd, plain in (("\r\n", "\n"), ("\r", "\n"), ("\ufeff", ""), ("\xa0", " "), ("\x1a", "")):
        text = text.replace(odd, plain)
    return TextFile(path, text, encoding)


def _decode(data: bytes) -> tuple[str, str]:
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    if not encodings and data[:2].count(0) == 1:
        encodings = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    for encoding in encodings or ["utf-8", locale.getencoding(), "cp1252", "latin-1"]:
        try:
            return data.decode(encoding), encoding
        except UnicodeDecodeError:
            continue
    return "", ""


def refuse_existing(path: Path) -> None:
    if os.path.lexists(path):
        raise InputError(f"{path}: already exists; choose another name or add --overwrite")


def refuse_unwritable(path: Path) -> None:
    """Find out before a long job whether its result can be saved. Only trying tells for sure."""
    if _is_device(path):
        return
    with _explained(path):
        if path.is_dir():
            raise InputError(f"{path}: cannot be written: it is a folder")
        folder = next(each for each in _real(path).parents if each.exists())
        if not folder.is_dir():
            raise InputError(f"{path}: cannot be written: {folder} is in the way")
        probe = _draft_name(folder, 0)
        try:
            probe.write_bytes(b"\n")
        finally:
            _discard(probe)


def write_file(path: Path, data: bytes, *, overwrite: bool) -> None:
    """Write the whole file or nothing. One that exists is replaced only if asked."""
    write_files({path: data}, overwrite=overwrite)


def write_files(files: Mapping[Path, bytes], *, overwrite: bool) -> None:
    """Write files that belong together, so that a full disk leaves the old ones as they were.

    Each is first written under another name. Only when all are whole do they get their names.
    """
    drafts: dict[Path, Path] = {}
    try:
        for number, (path, data) in enumerate(files.items()):
            if not overwrite:
                refuse_existing(path)
            with _explained(path):
                if _is_device(path):
                    path.write_bytes(data)
                    continue
                if path.is_dir():
                    raise InputError(f"{path}: cannot be written: it is a folder")
                path.parent.mkdir(parents=True, exist_ok=True)
                drafts[path] = _draft_name(_real(path).parent, number)
                _write_to_disk(drafts[path], data)
        for path, draft in drafts.items():
            with _explained(path):
                _rename(draft, _real(path))
    finally:
        for draft in drafts.values():
            _discard(draft)


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except FileExistsError as error:
        raise InputError(f"{path}: cannot be written: {error.filename} is in the way") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None


def _is_device(path: Path) -> bool:
    """Such as /dev/stdout or a pipe, which must be written to and not replaced."""
    with _explained(path):
        return path.exists() and not path.is_file() and not path.is_dir()


def _real(path: Path) -> Path:
    """Where a link leads, so that the link itself stays."""
    return Path(os.path.realpath(path))


def _draft_name(folder: Path, number: int) -> Path:
    return folder / f".handbrake-{os.getpid()}-{number}.tmp"


def _write_to_disk(path: Path, data: bytes) -> None:
    with path.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())  # some disks say only now that they are full


def _rename(draft: Path, path: Path) -> None:
    with suppress(OSError):  # there is no old file, or the disk keeps no permissions
        shutil.copymode(path, draft)
    for seconds in _RETRY_AFTER_S:
        try:
            draft.replace(path)
            return
        except PermissionError:
            time.sleep(seconds)
    draft.replace(path)


def _discard(draft: Path) -> None:
    with suppress(OSError):
        draft.unlink()
