"""The loop: read the lever, report it, then do one small chore."""

from __future__ import annotations

from . import TYPE_CHECKING
from .controls.brake import Brake
from .health import Health
from .link.commands import Commands
from .link.telemetry import Telemetry
from .usb.pacer import Pacer
from .usb.sender import Sender

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from .ports import Hardware


class Handbrake:
    """`step()` makes one pass."""

    def __init__(self, hardware: Hardware) -> None:
        self._hardware = hardware
        self._pacer = pacer = Pacer(hardware)
        self._sender = sender = Sender(hardware, pacer)
        self.brake = brake = Brake(hardware, sender)
        self._health = Health(hardware, brake)
        self._telemetry = Telemetry(hardware, brake, pacer, sender)
        self._commands = Commands(hardware.link, brake, self._telemetry, sender)
        self.step = self._passes().__next__
        hardware.start_watchdog()  # only now, since a PC that writes to the drive slows the start

    def run(self) -> None:
        """Drive until something is raised, and leave the brake released."""
        step = self.step
        try:
            while True:
                step()
        except Exception:
            self.brake.retained.note_crash()
            raise
        finally:
            self._release()
            self.brake.lever.sensor.deinit()  # its DMA must not outlive the heap

    def _passes(self) -> Iterator[None]:
        brake, wait, offer = self.brake, self._pacer.wait, self._sender.offer
        follow = brake.key.follow if brake.key else None
        chores, feed_watchdog = self._chores(), self._hardware.feed_watchdog
        while True:
            for chore in chores:
                host_will_poll = wait()
                state = brake.state_for(brake.read_lever())
                if follow:
                    follow(brake.output.past_threshold)
                if host_will_poll:
                    offer(state)
                brake.after_report()
                chore()
                feed_watchdog()  # in every pass: any may be held up by a flash erase of 400 ms
                yield

    def _chores(self) -> list[Callable[[], None]]:
        """A pass does one, so most come round in 8 ms, and the `seldom` ones in 32 ms."""
        brake, serve, telemetry = self.brake, self._commands.serve, self._telemetry
        seldom = (self._sender.tend, self._health.show, self._restart_if_due, self._each_second)
        # A heartbeat follows `tend`, and uses up its pass's slack. So the longest chore is before.
        before = (brake.watch_grip, serve, brake.watch_sensor)
        after = (telemetry.finish_packet, serve, brake.watch_lever, telemetry.sample)
        return [chore for rare in seldom for chore in before + (rare,) + after]

    def _restart_if_due(self) -> None:
        if self._commands.restart_is_due():
            self._release()
            self._hardware.restart()

    def _each_second(self) -> None:
        if self._telemetry.count_rates():
            self.brake.lever.each_second()

    def _release(self) -> None:
        runtime, key = self._hardware.runtime, self.brake.key
        try:
            if runtime.usb_connected:
                self._sender.send(self.brake.output.released)
            if key and runtime.usb_connected:
                self._hardware.feed_watchdog()
                key.release()
        except OSError:
            pass  # nobody is listening
