"""The emulated board: its power, its clock and the parts that a test reaches."""

from collections.abc import Callable
from typing import NamedTuple, Self

from rp2040py.device.bootrom import BOOTROM_B1

from .as5600 import As5600
from .console import Console
from .flash import Flash
from .hid_device import HidDevice
from .images import FLASH_SIZE, Files, build_flash
from .link import Link
from .load_cells import Hx711, Nau7802
from .usb import Report, Usb
from .wiring import Adc, Edge, Pin, Signal


class Reset(NamedTuple):
    time_us: float
    cause: str  # "power", "button", "software" or "watchdog"


class Pico:
    """A Raspberry Pi Pico, just powered, at time 0. Use it as a context manager.

    Give it a UF2 with `files` for CIRCUITPY (a folder, or a dict of path to text or bytes) and
    perhaps the first bytes of `nvm`; or give it `flash`, a dump of an earlier board. `seed`
    picks the noise and the converter, `uid` is the serial number, and `console` says if a terminal
    is attached.

    `analog` has the ADC's channels, and `lever` is the first (A0). `pins` has GP0 to GP29, and
    `led` is GP25. `resets` logs every restart after the first power-up. `state` is "running",
    "off" or "bootloader".
    """

    def __init__(
        self,
        uf2: bytes | None = None,
        files: Files | None = None,
        *,
        nvm: bytes = b"",
        flash: bytes | None = None,
        seed: int = 0,
        uid: str = "E660583883265A2B",
        console: bool = True,
    ) -> None:
        if uf2 is not None and flash is None:
            flash = build_flash(uf2, files or {}, nvm)
        elif uf2 is not None or files or nvm or flash is None or len(flash) != FLASH_SIZE:
            raise ValueError("Give either a UF2, with files and nvm, or a 2 MiB flash dump")
        link = self._link = Link(bootrom=list(BOOTROM_B1), seed=seed, uid=uid)
        self.flash = Flash(link, flash)
        self.usb = Usb(link)
        self.console = Console(link, self.usb, console)
        self.adc = Adc(link)
        self.analog = [Signal(link, f"analog.{channel}") for channel in range(5)]
        self.lever = self.analog[0]
        self.pins = [Pin(link, number) for number in range(30)]
        self.led = self.pins[25]
        self.resets: list[Reset] = []
        self.state = "off"
        link.subscribe("pin", lambda at, pin, level: self.pins[pin].changes.append(Edge(at, level)))
        link.subscribe("state", lambda _, state: setattr(self, "state", state))
        self.power_cycle()
        link.subscribe("reset", lambda at, cause: self.resets.append(Reset(at, cause)))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._link.close()

    @property
    def now_us(self) -> float:
        """Emulated time since the first power-up. It runs on through resets."""
        return self._link.now_us

    @property
    def cpu_hz(self) -> float:
        """The system clock, which the processor, the flash chip, PIO and I2C follow."""
        return float(self._link.get("chip.mcu.clkSys"))

    @property
    def core_volts(self) -> float:
        """What the chip's own regulator is set to, or 0 if it is off."""
        register = int(self._link.get("chip.regulator"))
        is_on = (register & 0b11) == 1
        return round(0.55 + 0.05 * max(5, register >> 4), 2) if is_on else 0.0

    @property
    def cache_misses(self) -> int:
        """Reads of flash so far, for code or data, that cost 120 cycles each."""
        return int(self._link.get("cache.misses"))

    @property
    def scratch_registers(self) -> list[int]:
        """The watchdog's eight, which last through any reset that it makes."""
        return list(self._link.get(f"chip.mcu.peripherals.{0x40058}.scratchData").values())

    def run(self, ms: float) -> list[Report]:
        """Advance time. Returns the HID reports that arrived meanwhile."""
        start = len(self.usb.reports)
        self._link.call("run", ms * 1000, [])
        return self.usb.reports[start:]

    def run_until(
        self, condition: Callable[[], object], timeout_ms: float = 10_000, step_ms: float = 1
    ) -> None:
        """Advance in steps until `condition()` holds, or raise TimeoutError."""
        deadline = self.now_us + timeout_ms * 1000
        while not condition():
            if self.now_us >= deadline:
                raise self._timeout("The condition did not hold", timeout_ms)
            self.run(step_ms)

    def boot(self, timeout_ms: float = 10_000) -> Self:
        """Run until the host has enumerated the board. code.py may have started before that."""
        if not self._link.wait(lambda: self.usb.connected, timeout_ms, "enumerated"):
            raise self._timeout("The board did not enumerate", timeout_ms)
        return self

    def next_report(self, timeout_ms: float = 10_000) -> Report:
        """Run until one more HID report arrives, through a boot if need be."""
        start = len(self.usb.reports)
        if not self._link.wait(lambda: len(self.usb.reports) > start, timeout_ms, "report"):
            raise self._timeout("No report came", timeout_ms)
        return self.usb.reports[start]

    def inject_dma_erratum(self) -> None:
        """Until the next reset, aborting a DMA channel starts the next one, as on an RP2350."""
        self._link.set("chip.abortStartsChain", True)

    def open_hid(self) -> HidDevice:
        """Open the board as hidapi would. Raises OSError unless it is enumerated."""
        return HidDevice(self._link, self.usb)

    def add_hx711(self, dout: int, sck: int, rate: int = 80) -> Hx711:
        """Wire an HX711 to two GP numbers, with its RATE pin strapped for 10 or 80 S/s."""
        if rate not in (10, 80):
            raise ValueError("An HX711 converts at 10 or 80 S/s")
        return Hx711(self._link, "Hx711", dout=dout, sck=sck, rate=rate)

    def add_nau7802(self, sda: int, scl: int) -> Nau7802:
        """Wire a NAU7802 to two GP numbers."""
        return Nau7802(self._link, "Nau7802", sda=sda, scl=scl)

    def add_as5600(self, sda: int, scl: int) -> As5600:
        """Wire an AS5600 to two GP numbers."""
        return As5600(self._link, sda, scl)

    def power_off(self) -> None:
        """Pull the cable now, even in the middle of a flash write."""
        self._link.call("stop", "off")

    def power_cycle(self) -> None:
        """Pull the cable, if it is in, and plug it in again. Only flash survives."""
        self._link.call("reset", "power")

    def press_reset(self) -> None:
        """Ground the RUN pin for an instant. RAM survives."""
        self._link.call("reset", "button")

    def enter_safe_mode(self) -> None:
        """Press reset twice, half a second apart, as a user would. Follow it with `boot`."""
        self.press_reset()
        self.run(500)
        self.press_reset()

    def _timeout(self, what: str, timeout_ms: float) -> TimeoutError:
        return TimeoutError(
            f"{what} in {timeout_ms} ms. State: {self.state}; resets: {self.resets}; "
            f"console:\n{self.console.text}"
        )
