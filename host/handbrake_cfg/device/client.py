"""A connected handbrake."""

import contextlib
import math
import struct
import time
from collections.abc import Callable, Mapping
from typing import Self

from handbrake_fw.link import protocol

from ..errors import BadInput, Disconnected, HandbrakeError
from ..settings.backups import back_up, refusing_to_save
from ..settings.history import history_of
from ..settings.model import Settings, decode, differences, encode_changes
from ..settings.old_firmware import check_firmware
from ..settings.values import Value
from ..text import printable
from .link import Handle, Link
from .status import Sample, Status, Storage, parse_samples, parse_status

_RENEW_LEASE_S = 0.75
_ATTEMPTS = 5  # at a transfer that another program's requests keep cutting into

_UPDATE = "update it with `handbrake-cfg install`"
_REFUSALS = {
    protocol.UNKNOWN_COMMAND: f"its firmware is too old for that: {_UPDATE}",
    protocol.BAD_SETTING: f"its firmware lacks that setting or value: {_UPDATE}",
    protocol.FLASH_FAILED: "its flash did not take the settings: try again, or another board",
}


class Client:
    """Get one from `connect`. Use it from one thread at a time, and close it.

    `serial` and `firmware` identify the device. Any call may raise `Disconnected`.
    """

    def __init__(
        self, handle: Handle, serial: str, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self.serial = serial
        self._link = Link(handle, clock)
        self._known: dict[bool, tuple[int, Settings]] = {}
        self._leased_at = self._sampled_at = -math.inf
        self._sample_ms = 0
        try:
            self.firmware = self._identify()
        except HandbrakeError:
            self.close()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._link.close()

    def status(self) -> Status:
        if self._link.clock() - self._sampled_at < _RENEW_LEASE_S:
            return self._renew_lease()  # the same reply, so a live view needs no second request
        return parse_status(self._ask(protocol.STATUS))

    def settings(self, saved: bool = False) -> Settings:
        """The settings in use, or with `saved` those in flash."""
        revision = self.status().revision
        if saved not in self._known or self._known[saved][0] != revision:
            self._known[saved] = self._read(saved)
        return self._known[saved][1]

    def set(self, changes: Mapping[str, object]) -> Settings:
        """Make all the changes at once, or raise BadInput and make none. They are not saved."""
        old = self.settings()
        new = old.changed(changes)
        if new != old:
            check_firmware(self.firmware, differences(old, new))
            revision = self._write(encode_changes(old, new))
            if revision == (self._known[False][0] + 1) & 0xFFFF:  # nothing else came between
                self._known[False] = revision, new
        return self.settings()

    def save(self) -> None:
        """Keep a backup on this PC, then write the settings in use to flash."""
        with history_of(self.serial, self._saved) as history:
            history.note(self._write_flash())
            with contextlib.suppress(OSError):  # it is saved, and the next save will note this one
                history.write()

    def undo(self) -> dict[str, Value]:
        """Take back the last saved change, in flash too. Returns the values that came back.

        Each call goes one save further back, and returns {} when there is none left. A save that
        only switched the profile is passed over. Unsaved changes stay in use, and unsaved.
        """
        with history_of(self.serial, self._saved) as history:
            saved, in_use = self._saved(), self.settings()
            earlier = history.step_back()
            if not earlier:
                return {}
            try:
                wanted = earlier.changed(differences(saved, in_use))
            except BadInput:  # the unsaved changes do not fit the earlier settings
                wanted = in_use
            self.set(earlier)
            try:
                # First, because `history_of` puts the step back if the save then fails.
                with refusing_to_save():
                    history.write()
                self._write_flash()
            except HandbrakeError:
                with contextlib.suppress(HandbrakeError):
                    self.set(in_use)
                raise
            self.set(wanted)
        return differences(saved, earlier)

    def revert(self) -> None:
        """Drop the changes that were not saved."""
        self._ask(protocol.REVERT)

    def check_plugged(self) -> None:
        """Raise Disconnected if it was unplugged or restarted. Nothing is sent to it."""
        self._link.drain()

    def restart(self) -> None:
        """Restart the board, which drops unsaved changes, and close this client."""
        self.status()
        with contextlib.suppress(Disconnected):  # it may go before its reply is read
            self._ask(protocol.RESTART)
            deadline = self._link.clock() + 1
            while self._link.clock() < deadline:
                self._link.live_packets.clear()
                self._link.wait_for_samples(0.05)
        self.close()

    def samples(self, timeout: float = 0.1) -> list[Sample]:
        """Live samples since the last call, oldest first. Waits up to `timeout` seconds for some.

        The device sends them only while this keeps being called.
        """
        if self._link.clock() - self._leased_at > _RENEW_LEASE_S:
            self._renew_lease()
        self._sampled_at = self._link.clock()
        self._link.wait_for_samples(timeout)
        samples: list[Sample] = []
        while self._link.live_packets:
            samples += parse_samples(self._link.live_packets.popleft(), self._sample_ms)
            self._sample_ms = samples[-1].time_ms
        return samples

    def _saved(self) -> Settings:
        # Reading settings takes many requests, and those in use are most likely known already.
        return self.settings(saved=self.status().unsaved)

    def _write_flash(self) -> Settings:
        saved, settings = self._saved(), self.settings()
        if self.status().storage == Storage.OK and saved != settings:
            back_up(self.serial, saved)  # perhaps saved from another PC
        back_up(self.serial, settings, replacing=saved)
        self._ask(protocol.SAVE)
        return settings

    def _renew_lease(self) -> Status:
        self._leased_at = self._link.clock()
        return parse_status(self._ask(protocol.LIVE, b"\x01"))

    def _identify(self) -> str:
        result, payload = self._link.request(protocol.INFO)
        size = struct.calcsize(protocol.INFO_FORMAT)
        if result != protocol.OK or len(payload) < size or not payload.startswith(protocol.MAGIC):
            raise HandbrakeError("this device is not a USB Handbrake: unplug it and try again")
        if struct.unpack_from(protocol.INFO_FORMAT, payload)[1] != protocol.VERSION:
            raise HandbrakeError("the handbrake is newer than this program: update usb-handbrake")
        return printable(payload[size:].decode(errors="replace"))

    def _ask(self, command: int, payload: bytes = b"") -> bytes:
        result, answer = self._link.request(command, payload)
        if result != protocol.OK:
            raise _refusal(result)
        return answer

    def _read(self, saved: bool) -> tuple[int, Settings]:
        header = struct.Struct(protocol.CHUNK_FORMAT)
        for _ in range(_ATTEMPTS):
            entries, revisions = b"", set[int]()
            while len(revisions) < 2:
                request = struct.pack(protocol.READ_FORMAT, saved, len(entries))
                chunk = self._ask(protocol.READ, request)
                revision, total = header.unpack_from(chunk)
                revisions.add(revision)
                entries += chunk[header.size :]
                if len(revisions) == 1 and (len(entries) >= total or len(chunk) == header.size):
                    return revision, _decoded(entries)
        raise HandbrakeError("the settings keep changing: close other configurators and try again")

    def _write(self, entries: bytes) -> int:
        for _ in range(_ATTEMPTS):
            for offset in range(0, len(entries), protocol.WRITE_CHUNK):
                header = struct.pack(
                    protocol.WRITE_FORMAT, offset, len(entries), protocol.check(entries)
                )
                chunk = entries[offset : offset + protocol.WRITE_CHUNK]
                result, answer = self._link.request(protocol.WRITE, header + chunk)
                if result != protocol.OK:
                    break
            if result == protocol.OK:
                return int.from_bytes(answer[:2], "little")
            if result != protocol.OUT_OF_ORDER:
                break
        raise _refusal(result)


def _decoded(entries: bytes) -> Settings:
    try:
        return decode(entries)
    except ValueError:
        raise HandbrakeError(
            "the handbrake has a setting that this program does not know: update usb-handbrake"
        ) from None


def _refusal(result: int) -> HandbrakeError:
    reason = _REFUSALS.get(result, f"error {result}: close other configurators and try again")
    return HandbrakeError(f"the handbrake refused; {reason}")
