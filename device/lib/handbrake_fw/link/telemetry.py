"""What the host is told of the lever: the status, and live samples while it keeps asking."""

from __future__ import annotations

from struct import calcsize, pack, pack_into

from .. import TYPE_CHECKING, const
from ..settings.sensor_kinds import kind_named
from ..signal.guard import STARTING
from . import protocol
from .protocol import SAMPLE_FORMAT, SAMPLES_PER_PACKET, STATE_FORMAT

if TYPE_CHECKING:
    from ..controls.brake import Brake
    from ..ports import Hardware
    from ..usb.pacer import Pacer
    from ..usb.sender import Sender

_TICKS = const((1 << 29) - 1)
_HEADER = const(5)
_STATE_SIZE = calcsize(STATE_FORMAT)
_SAMPLE_SIZE = calcsize(SAMPLE_FORMAT)


class Telemetry:
    def __init__(self, hardware: Hardware, brake: Brake, pacer: Pacer, sender: Sender) -> None:
        self._link = hardware.link
        self._ms = hardware.ticks_ms
        self._brake = brake
        self._pacer = pacer
        self._sender = sender
        self._second_began = self._ms()
        self._send = self._send_packet  # bound once, since binding allocates
        payload = bytes(_STATE_SIZE + SAMPLES_PER_PACKET * _SAMPLE_SIZE)
        self._packet = bytearray(protocol.reply(0, protocol.SAMPLES, protocol.OK, payload))
        self._leased_at: int | None = None
        self._filled = self._packets = self._skipped = 0
        self._reports_per_second = self._readings_per_second = 0

    def lease(self, wanted: bool) -> None:
        if self._leased_at is None:
            self._filled = 0
        self._leased_at = self._ms() if wanted else None

    def status(self) -> bytes:
        brake = self._brake
        window = brake.lever.window
        start = bytearray(_STATE_SIZE + _SAMPLE_SIZE)
        self._pack_state(start, 0)
        self._pack_sample(start, _STATE_SIZE)
        details = pack(
            protocol.DETAIL_FORMAT,
            brake.store.state,
            kind_named(brake.settings[0]["sensor"]).code,
            self._pacer.poll_ms,
            window.rest,
            window.rest + window.span,
            self._reports_per_second,
            self._readings_per_second,
        )
        return bytes(start) + details + pack(protocol.INTERFERENCE_FORMAT, self._interference())

    def _interference(self) -> int:
        """How far noise moves the signal before any filter, from peak to peak."""
        lever = self._brake.lever
        # `swing` is a mean distance from the middle. A sine's peaks are about three of it apart.
        return max(lever.guard.noise.size, 3 * lever.sensor.swing)

    def sample(self) -> None:
        """Call every 8 ms. Sampling thins out so that a packet takes one poll in eight at most."""
        if self._leased_at is None or self._filled >= SAMPLES_PER_PACKET:
            return
        self._skipped += 1
        if self._skipped * 4 < self._pacer.poll_ms:
            return
        self._skipped = 0
        self._pack_sample(self._packet, _HEADER + _STATE_SIZE + self._filled * _SAMPLE_SIZE)
        self._filled += 1

    def finish_packet(self) -> None:
        """Call between samples, so that no one pass does both jobs."""
        if self._filled == SAMPLES_PER_PACKET and self._leased_at is not None:
            if ((self._ms() - self._leased_at) & _TICKS) > protocol.LEASE_MS:
                self._leased_at = None
                return
            self._filled += 1
            self._packets = (self._packets + 1) & 0xFFFF
            pack_into("<H", self._packet, 0, self._packets)
            self._pack_state(self._packet, _HEADER)
            self._sender.post(self._send)

    def count_rates(self) -> bool:
        """Returns whether a second has passed since they were last counted."""
        elapsed = (self._ms() - self._second_began) & 0xFFFF
        if elapsed < 1000:
            return False
        sender, lever = self._sender, self._brake.lever
        self._second_began = (self._second_began + elapsed) & 0xFFFF
        self._reports_per_second = sender.count_reports() * 1000 // elapsed
        self._readings_per_second = lever.count_readings() * 1000 // elapsed
        return True

    def _flags(self) -> int:
        brake = self._brake
        lever, output = brake.lever, brake.output
        grip = brake.inputs.grip
        return (
            (protocol.CALIBRATED if brake.calibrated else 0)
            | (protocol.UNSAVED if brake.unsaved else 0)
            | (protocol.RESTART_NEEDED if brake.restart_needed else 0)
            | (protocol.PAST_THRESHOLD if output.past_threshold else 0)
            | (protocol.GRIP_PRESSED if grip and grip.pressed else 0)
            | (protocol.HOLDING if output.held else 0)
            | (protocol.KEY_LIBRARY_MISSING if brake.key_library_missing else 0)
            | (protocol.CRASHED if brake.retained.crashed else 0)
            | (protocol.NO_READING if lever.guard.state == STARTING and not brake.fault() else 0)
            | (protocol.NOISY if lever.noisy else 0)
            | (protocol.WEAK_MAGNET if lever.sensor.weak_magnet else 0)
        )

    def _send_packet(self) -> None:
        self._filled = 0
        self._link.send_report(self._packet)

    def _pack_state(self, buffer: bytearray, at: int) -> None:
        brake = self._brake
        pack_into(
            STATE_FORMAT,
            buffer,
            at,
            brake.fault(),
            brake.settings[0]["active_profile"],
            self._flags(),
            brake.revision,
            brake.lever.guard.rejected,
        )

    def _pack_sample(self, buffer: bytearray, at: int) -> None:
        brake = self._brake
        lever = brake.lever
        pack_into(
            SAMPLE_FORMAT,
            buffer,
            at,
            self._ms() & 0xFFFF,
            lever.reading(),
            lever.position(),
            brake.output.brake,
            brake.output.axis(),
        )
