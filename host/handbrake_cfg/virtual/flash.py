"""`microcontroller.nvm` as an RP2040 has it: one sector, erased whole."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ..errors import HandbrakeError
from ..files import patiently, write_whole

SIZE = 4096
_PAGE = 256
_ERASE_US, _PAGE_US = 45_000, 700


class PowerCut(BaseException):
    """Not an Exception, because no firmware can catch it."""


class Flash:
    """Set `bytes_until_cut` to lose power after that many bytes; an erase counts as one."""

    def __init__(self, stall: Callable[[int], None], file: Path | None = None) -> None:
        self.content = bytearray(b"\xff" * SIZE)
        self.erases = self.writes = 0
        self.bytes_until_cut: int | None = None
        self._stall = stall
        self.file = file
        self._in_file = bytes(self.content)
        self.reload()

    def reload(self) -> bool:
        """Takes in what another program wrote to the file. Returns whether there was anything."""
        if not (self.file and self.file.is_file()):
            return False
        with _explaining(self.file):
            found = patiently(self.file.read_bytes)[:SIZE].ljust(SIZE, b"\xff")
        if found == self._in_file:
            return False
        self.content[:] = self._in_file = found
        return True

    def __len__(self) -> int:
        return SIZE

    def __getitem__(self, index: slice) -> bytearray:
        return self.content[index]

    def __setitem__(self, index: slice, data: bytes) -> None:
        start, stop, _ = index.indices(SIZE)
        if stop - start != len(data):
            raise ValueError("Slice and value different lengths.")
        self.writes += 1
        # Any used byte in the way costs an erase, even if it would not change.
        if self.content[index].strip(b"\xff"):
            data, start = bytes(self.content[:start] + data + self.content[stop:]), 0
            self._erase()
        for address, byte in enumerate(data, start):
            if byte != 0xFF and self._power_fails():
                self.content[address] &= byte | 0xAA  # some of its bits
                raise PowerCut
            self.content[address] &= byte
        self._stall(_PAGE_US * ((start + len(data) - 1) // _PAGE - start // _PAGE + 1))
        if self.file:
            with _explaining(self.file):
                self.file.parent.mkdir(parents=True, exist_ok=True)
                write_whole(self.file, bytes(self.content))
            self._in_file = bytes(self.content)

    def _erase(self) -> None:
        self.erases += 1
        if self._power_fails():
            self.content[:] = bytes(b | (1 << (n % 8)) for n, b in enumerate(self.content))
            raise PowerCut
        self.content[:] = b"\xff" * SIZE
        self._stall(_ERASE_US)

    def _power_fails(self) -> bool:
        if self.bytes_until_cut is None:
            return False
        self.bytes_until_cut = self.bytes_until_cut - 1 if self.bytes_until_cut else None
        return self.bytes_until_cut is None


@contextmanager
def _explaining(file: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise HandbrakeError(f"the demo cannot use {file}: {error.strerror}") from None
