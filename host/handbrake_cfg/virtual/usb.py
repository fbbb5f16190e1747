"""CircuitPython's `usb_hid` and the PC at its other end, in virtual time."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import ModuleType

_BUSY_AFTER_US = 2_000_000


@contextmanager
def without_blinkas_usb_hid() -> Iterator[None]:
    """adafruit_hid imports `usb_hid` for a type, and Blinka's raises on an ordinary PC."""
    stand_in = ModuleType("usb_hid")
    vars(stand_in)["Device"] = type("Device", (), {})
    sys.modules.setdefault("usb_hid", stand_in)
    try:
        yield
    finally:
        if sys.modules["usb_hid"] is stand_in:
            del sys.modules["usb_hid"]


class Bus:
    """The board's clock, and its one IN endpoint.

    The PC polls every `poll_us` while `polling`, and hands each report to the `listeners`.
    `wake_ups` counts sends during suspend, each of which would wake it.
    """

    def __init__(self, poll_us: int) -> None:
        self.now_us = 0
        self.poll_us = poll_us
        self.enumerated = self.polling = True
        self.suspended = False
        self.wake_ups = 0
        self.listeners: list[Callable[[bytes], None]] = []
        self.queued: bytes | None = None

    @property
    def usb_connected(self) -> bool:
        return self.enumerated and not self.suspended

    def advance(self, micros: int) -> None:
        end = self.now_us + micros
        if self.queued and self.polling and self.usb_connected and self._next_poll() <= end:
            report, self.queued, self.now_us = self.queued, None, self._next_poll()
            for listener in list(self.listeners):
                listener(report)
        self.now_us = end

    def report_waits(self) -> bool:
        self.advance(5)
        return self.queued is not None

    def send(self, report: bytes) -> None:
        if self.suspended:
            self.advance(_BUSY_AFTER_US)
            self.wake_ups += 1
            return
        if not self.enumerated or (self.queued and not self.polling):
            self.advance(_BUSY_AFTER_US)
            raise OSError("USB busy")
        if self.queued:
            self.advance(self._next_poll() - self.now_us)
        self.advance(25)
        self.queued = report

    def _next_poll(self) -> int:
        return (self.now_us // self.poll_us + 1) * self.poll_us


class HidDevice:
    """One report ID. It has one slot for OUT reports, and a second overwrites an unread first."""

    def __init__(self, bus: Bus, report_id: int, size: int, usage: tuple[int, int]) -> None:
        self.usage_page, self.usage = usage
        self._bus = bus
        self._id = bytes([report_id])
        self._size = size
        self.unread: bytes | None = None

    def send_report(self, report: bytes | bytearray | memoryview) -> None:
        if len(report) != self._size:
            raise ValueError(f"report length must be {self._size}")
        self._bus.send(self._id + report)

    def get_last_received_report(self) -> bytes | None:
        report, self.unread = self.unread, None
        return report

    def receive(self, report: bytes) -> None:
        if report[:1] == self._id and len(report) == self._size + 1:
            self.unread = report[1:]
