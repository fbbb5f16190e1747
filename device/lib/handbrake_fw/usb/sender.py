"""Decides what the host gets at each poll: all reports share one endpoint.

A send behind a report that still waits would block for up to 2 s, and then wake a PC that has
gone to sleep meanwhile. So none is made, on a board that can see its endpoint.

A heartbeat is a joystick report that is sent even if nothing changed. The sender watches the host
take it, and so learns when the host polls.
"""

from __future__ import annotations

from struct import pack_into

from .. import TYPE_CHECKING, const
from ..stage import stage
from .descriptors import JOYSTICK_SIZE

if TYPE_CHECKING:
    from collections.abc import Callable, Generator

    from ..ports import Hardware
    from .pacer import Pacer

_HEARTBEAT_MS = const(250)
_FIRST_HEARTBEAT_MS = const(100)  # Linux drops what comes in the first 50 ms after an open
_HEARTBEATS_PER_MEASUREMENT = const(32)
_SETTLE_MS = const(60)
_SENDS_UNTIMED = const(10)  # in a row, to save time; every eleventh follows each chore in turn
_CHECKS_FOR_A_POLL = const(4000)  # some 50 ms
_LATE_RETURN_US = const(100)  # of a send that had to wait for a poll
_UNSENT = const(-1)


class Sender:
    """Call `offer(state)` just before each poll.

    `connections` counts the times the host has come back.
    """

    def __init__(self, hardware: Hardware, pacer: Pacer) -> None:
        self._runtime = hardware.runtime
        self._send_report = hardware.joystick.send_report
        self._report_waits = hardware.report_waits
        self._feed_watchdog = hardware.feed_watchdog
        self._micros, self._ms = hardware.micros, hardware.ticks_ms
        self._pacer = pacer
        self._report = bytearray(JOYSTICK_SIZE)
        self._outbox: list[Callable[[], None]] = []
        self._host_is_away = self._heartbeat_due = True
        self._last_heartbeat = self._heartbeat_gap = self._heartbeats = 0
        self._reports = [0]  # a list is quicker to write than an attribute
        self.connections = 0
        self.offer = stage(self._offers())

    def post(self, send: Callable[[], None]) -> None:
        """Have `send` called at a coming poll, to send one report of another kind."""
        if send not in self._outbox:
            self._outbox.append(send)

    def count_reports(self) -> int:
        """How many joystick reports were sent since the last call."""
        count, self._reports[0] = self._reports[0], 0
        return count

    def tend(self) -> None:
        """Call every few milliseconds."""
        if ((self._ms() - self._last_heartbeat) & 0xFFFF) >= self._heartbeat_gap:
            self._heartbeat_due = True

    def send(self, state: int) -> None:
        """Send now, even if that blocks."""
        pack_into("<HB", self._report, 2, state & 0xFFFF, state >> 16)
        self._feed_watchdog()
        self._send_report(self._report)
        self._reports[0] += 1

    def _offers(self) -> Generator[None, int, None]:
        runtime, outbox, in_time = self._runtime, self._outbox, self._pacer.sent_in_time
        report, report_waits, send_report = self._report, self._report_waits, self._send_report
        sent = sent_before_other = _UNSENT
        last_was_axis, untimed = False, 0
        reports = self._reports
        polls_off = _SETTLE_MS
        while True:
            while polls_off:  # for the lever to find its rest, or to recover from a blocked send
                polls_off -= 1
                yield
            state = yield
            try:
                if not runtime.usb_connected:  # a send now would wake a sleeping PC
                    self._lose_host()
                elif report_waits and report_waits():
                    self._catch_up(last_was_axis)
                # While the lever moves, the axis gets at least every other poll.
                elif (
                    outbox
                    and (state == sent or sent != sent_before_other)
                    and not self._host_is_away
                ):
                    sent_before_other, last_was_axis = sent, False
                    outbox.pop(0)()
                elif state - sent or self._heartbeat_due:  # `-` is quicker than `!=`
                    report[2] = state & 255  # a third of the time that `pack_into` takes
                    report[3] = (state >> 8) & 255
                    report[4] = state >> 16
                    send_report(report)
                    if self._heartbeat_due:
                        self._time_the_polls(state)
                    elif untimed:
                        untimed -= 1
                    elif report_waits:
                        in_time()
                        untimed = _SENDS_UNTIMED if self._pacer.poll_ms == 1 else 0
                    else:  # only the clock can tell of a missed poll
                        self._heartbeat_due = not in_time()
                    sent, last_was_axis = state, True
                    reports[0] += 1
            except OSError:  # "USB busy": nothing on the PC has the device open
                self._lose_host()
                polls_off = _SETTLE_MS // (self._pacer.poll_ms or 1)

    def _catch_up(self, last_was_axis: bool) -> None:
        """The last report has missed its poll, or nothing polls."""
        if not self._host_is_away and (poll := self._await_poll()) is not None:
            if last_was_axis:  # other reports take longer to make
                self._pacer.note_miss()
            self._pacer.lock(poll)

    def _time_the_polls(self, state: int) -> None:
        """Call after a send, to learn when the host polls, and now and then how often."""
        # What can be done before the poll is, since the next pass is due soon after it.
        is_returning, waits = self._host_is_away, self._report_waits
        self._heartbeats = (self._heartbeats + 1) % _HEARTBEATS_PER_MEASUREMENT
        self._heartbeat_due, self._last_heartbeat = False, self._ms()
        self._heartbeat_gap = _FIRST_HEARTBEAT_MS if is_returning else _HEARTBEAT_MS
        earlier_poll, poll = None, self._await_poll()
        if poll is not None and (is_returning or not self._heartbeats):
            if waits:
                self.send(state)
            earlier_poll, poll = poll, self._await_poll()
        if poll is None:
            return
        self._pacer.lock(poll, earlier_poll, not waits)
        if is_returning:
            self._host_is_away, self._last_heartbeat = False, self._ms()
            self._heartbeats = -1  # measure again at the next one
            self.connections += 1

    def _await_poll(self) -> int | None:
        """The time at which the host takes the waiting report, or None if the host is away."""
        report_waits, feed_watchdog = self._report_waits, self._feed_watchdog
        if report_waits:
            for _ in range(_CHECKS_FOR_A_POLL):
                if not report_waits():
                    return self._micros()
                feed_watchdog()  # flash erases can stretch this wait to many seconds
        elif self._runtime.usb_connected:
            feed_watchdog()
            self._send_report(self._report)  # it has to wait for the poll, and fills the next
            return self._micros() - _LATE_RETURN_US
        self._lose_host()
        return None

    def _lose_host(self) -> None:
        self._host_is_away = self._heartbeat_due = True
