"""The hand on the demo's lever, and the faults that the user can give it."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from ...connecting import Source

if TYPE_CHECKING:
    from ...virtual import VirtualBoard

_WIRES = ("ok", "low", "high", "loose")
_MAGNETS = (("ok", "low"), ("weak", "low"), ("missing", "low"), ("ok", "open"))  # and the DIR pin
_WHEEL_BASE = ((200.0, 3400.0),)  # ADC codes and Hz, as reported beside a direct-drive wheel
_GRIP_MS = 200
_LOWEST_DROP = 0.2  # of the travel


class Demo:
    """The hand pulls by itself, and follows instructions, until the user takes the lever over."""

    def __init__(self, board: "VirtualBoard", run_errand: Callable[[Callable[[], None]], None]):
        self.lever = board.lever
        self.plugged = board.plugged
        self.automatic = board.lever.automatic
        self._board = board
        self._run_errand = run_errand
        self._guided = False
        self._grip_ms = 0

    def advance(self, ms: int) -> None:
        if self._grip_ms:
            self._grip_ms = max(0, self._grip_ms - ms)
            self.lever.grip_pressed = bool(self._grip_ms)

    def guide(self, position: float, seconds: float) -> None:
        """Do as a calibration or a check asks, in place of the routine."""
        self._guided = True
        if self.automatic:
            self.lever.move_to(position, seconds)

    def end_guidance(self) -> None:
        if self._guided:
            self._guided = False
            self._resume()

    def nudge(self, step: float) -> None:
        self._take_over(min(max(round(self.lever.target + step, 2), 0), 1), 0.25)

    def yank(self) -> None:
        self._take_over(0 if self.lever.target > 0.5 else 1, 0.12)

    def let_go(self) -> None:
        """The handle falls, and bounces on its stop. If it is near rest, it is pulled first."""
        self.automatic = False
        if self.lever.position() < _LOWEST_DROP:
            self.lever.pull_and_let_go()
        else:
            self.lever.let_go()

    def toggle_automatic(self) -> None:
        if self.automatic:
            self._take_over(0, 0.2)
        else:
            self.automatic = True
            self._resume()

    def break_wire(self) -> None:
        self.lever.wire = _WIRES[(_WIRES.index(self.lever.wire) + 1) % len(_WIRES)]

    def toggle_wear(self) -> None:
        self.lever.worn = not self.lever.worn

    def toggle_interference(self) -> None:
        self.lever.interference = () if self.lever.interference else _WHEEL_BASE

    def move_magnet(self) -> None:
        lever = self.lever
        following = _MAGNETS.index((lever.magnet, lever.direction_pin)) + 1
        lever.magnet, lever.direction_pin = _MAGNETS[following % len(_MAGNETS)]

    def toggle_rate(self) -> None:
        self.lever.hx711_rate = 10 if self.lever.hx711_rate == 80 else 80

    def press_grip(self) -> None:
        self.lever.grip_pressed, self._grip_ms = True, _GRIP_MS

    def toggle_plug(self) -> None:
        self.plugged = not self.plugged
        self._run_errand(self._board.plug if self.plugged else self._board.unplug)

    def _take_over(self, position: float, seconds: float) -> None:
        self.automatic = False
        self.lever.move_to(position, seconds)

    def _resume(self) -> None:
        if self.automatic and not self._guided:
            self.lever.start_routine_in(0.5)
            self.lever.automatic = True


def demo_of(source: Source, run_errand: Callable[[Callable[[], None]], None]) -> Demo | None:
    """None unless the lever is make-believe: a virtual board can also read a real one."""
    if not source.board:
        return None
    from ...virtual.adc import FakeAdc

    return Demo(source.board, run_errand) if isinstance(source.board.adc, FakeAdc) else None
