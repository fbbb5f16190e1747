"""Runs the loop once a millisecond, timed so that a report is ready just before the host polls.

`send_report` only queues. A report queued just after a poll goes stale for a whole interval, and
one queued behind another for two. The sender says when it has seen a poll.

    pass starts            report is sent       host polls
         |----------------------|------------------|
         |<----------------- lead ---------------->|
                                |<---- margin ---->|

The lead follows the slowest recent pass. The margin grows when a report misses its poll, and then
shrinks slowly. Times are in microseconds.
"""

from __future__ import annotations

from .. import TYPE_CHECKING, const

if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..ports import Hardware

_PASS_US = const(1000)
_WRAP = const((1 << 27) - 1)  # the clock's mask
_HALF_WRAP = const(1 << 26)
_LEAST_MARGIN = const(30)  # for the two crystals' drift between one heartbeat and the next
_WIDEST_MARGIN = const(400)
_MARGIN_STEP = const(30)
_LEAD_STEP = const(40)  # so that one slow pass costs the others little
_TIMINGS_IN_A_ROUND = const(32)
_LONGEST_LEAD = const(1400)  # any longer, and a send could come before the poll before its own
_STALL = const(700)  # a pass this late is given up; a later pass makes up for less
_SLOWEST_POLL_MS = const(32)


class Pacer:
    """`wait()` waits for the next pass, and returns whether the host polls at its end.

    `poll_ms` is the host's interval, or 0 until it has been measured.
    """

    def __init__(self, hardware: Hardware) -> None:
        self._micros = hardware.micros
        self._delay = hardware.delay_us
        self._start = self._stalled_at = self._micros()  # of this pass
        self._lead = 700  # from the start of a pass to the poll
        self._margin = _LEAST_MARGIN  # from the send to the poll
        self._slowest = self._timings = 0  # of this round
        self._passes_to_poll = 0
        self._last_measured = _SLOWEST_POLL_MS
        self.poll_ms = 0
        self.wait = self._waits().__next__

    def _waits(self) -> Iterator[bool]:
        micros, delay = self._micros, self._delay
        while True:
            self._start = start = (self._start + _PASS_US) & _WRAP
            spare = (start - micros()) & _WRAP
            if spare < _HALF_WRAP:
                delay(spare)
            elif spare < _WRAP - _STALL:
                self._skip_passes(_WRAP - spare)
            if self._passes_to_poll:
                self._passes_to_poll -= 1
                yield False
            else:
                if self.poll_ms > 1:
                    self._passes_to_poll = self.poll_ms - 1
                yield True

    def sent_in_time(self) -> bool:
        """Call just after a send. Fits the lead to the slowest pass, and says if it was on time."""
        taken = ((self._micros() - self._start + _HALF_WRAP) & _WRAP) - _HALF_WRAP
        lead = self._lead
        if taken > self._slowest:
            self._slowest = taken
        self._timings += 1
        if taken + self._margin > lead:
            self._lengthen_lead(taken + self._margin - lead)
        elif self._timings >= _TIMINGS_IN_A_ROUND:
            self._lengthen_lead(min(0, self._slowest + self._margin - lead))
            self._slowest = self._timings = 0
        return taken < lead

    def note_miss(self) -> None:
        """The last report missed its poll. No margin would have made up for a stall."""
        if ((self._start - self._stalled_at) & _WRAP) > (self.poll_ms + 2) * _PASS_US:
            self._margin = min(self._margin + _MARGIN_STEP, _WIDEST_MARGIN)
            self._lengthen_lead(_MARGIN_STEP)

    def lock(
        self, poll: int, earlier_poll: int | None = None, next_is_filled: bool = False
    ) -> None:
        """Take the rhythm from the time of a poll, and the interval from two that follow."""
        if earlier_poll is not None:
            measured = (((poll - earlier_poll) & _WRAP) + _PASS_US // 2) // _PASS_US
            if 1 <= measured <= _SLOWEST_POLL_MS:
                # A pause on either side can only lengthen a measurement.
                self.poll_ms = min(measured, self._last_measured)
                self._last_measured = measured
        self._margin += (_LEAST_MARGIN - self._margin) >> 5
        self._start = poll - self._lead + (_PASS_US if next_is_filled else 0)
        self._passes_to_poll = ((self.poll_ms or 1) - 1) * (2 if next_is_filled else 1)

    def _lengthen_lead(self, change: int) -> None:
        if change > _LEAD_STEP:
            change = _LEAD_STEP
        if self._lead + change <= _LONGEST_LEAD:
            self._lead += change
            self._start -= change

    def _skip_passes(self, late: int) -> None:
        """Get back in step after a long pass, but never past a poll: that could starve them all."""
        missed = (late + _PASS_US - _LEAST_MARGIN) // _PASS_US
        left = self._passes_to_poll - missed
        if late > self.poll_ms * _PASS_US:  # that poll has gone anyway
            left %= self.poll_ms or 1
        self._passes_to_poll = max(0, left)
        self._start = self._stalled_at = self._start + missed * _PASS_US
        self._delay(max(0, missed * _PASS_US - late))
