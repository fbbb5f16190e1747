"""Where the set-up stands, and what moves it on. The *_pages.py files put that into words.

    FIND ─► INSTALL ─► SENSOR ─► PINS ─► CALIBRATE ─► BIND
      │                  ▲                              │
      └────────────► CHECK_UP ◄─────────────────────────┘

A board in its bootloader interrupts any stage but INSTALL, since only a user who wants to install
holds BOOTSEL. The guide keeps almost nothing of its own: it goes by what is on the board. That is
why it can go on after any interruption.
"""

from enum import Enum, auto
from pathlib import Path

from ...connecting import Source
from ...device.status import Sample
from ...doctor import Examined
from ...errors import BadInput
from ...install import running
from ...install.computer import Computer
from ...install.drives import Bootloader
from ...install.flashing import ImageChoice
from ...install.versions import older_firmware
from ...tuning.calibration import Calibration, CalibrationRefused, Measurement, Step
from ..model.tuner import Tuner
from . import unfinished
from .demo import DemoComputer
from .install_job import InstallJob, Stopped
from .scanner import Scan, Scanner


class Stage(Enum):
    FIND = auto()
    INSTALL = auto()
    SENSOR = auto()
    PINS = auto()
    CALIBRATE = auto()
    BIND = auto()
    CHECK_UP = auto()


_BEFORE = {Stage.SENSOR: Stage.CHECK_UP, Stage.PINS: Stage.SENSOR, Stage.CALIBRATE: Stage.PINS}


class Guide:
    """It lives on the UI's thread, and leaves all work on boards to the tuner's worker.

    `finished` asks the screen to close. `refusal` says why the last calibration failed.
    `keeps_dead_zones` says that it left the dead zones alone, because the user had tuned them.
    """

    def __init__(self, tuner: Tuner, computer: Computer, check_up: bool) -> None:
        self.tuner, self.computer = tuner, computer
        self.stage = Stage.CHECK_UP if check_up and tuner.connected else Stage.FIND
        self.finished = False
        self.job: InstallJob | None = None
        self.calibration: Calibration | None = None
        self.refusal = ""
        self.keeps_dead_zones = False
        self._measured_dead_zones: dict[str, float] = {}
        self._scanner = Scanner(computer, tuner)
        self._was_connected = self.stage == Stage.CHECK_UP
        self._check_up_next = check_up
        self._ignored: list[Bootloader] = []
        self._last_serial: str | None = None
        self._awaiting_job = self._was_away = False

    @property
    def demo(self) -> DemoComputer | None:
        return self.computer if isinstance(self.computer, DemoComputer) else None

    @property
    def away_in_a_demo(self) -> bool:
        """Whether the program was started for real boards, and shows a pretend one now."""
        return self.computer.virtual and not self.tuner.first_source.board

    @property
    def scan(self) -> Scan:
        return self._scanner.latest

    @property
    def installing(self) -> bool:
        return bool(self.job and not self.job.finished)

    @property
    def calibrated(self) -> bool:
        return self.tuner.settings["calibrated_for"] == self.tuner.settings["sensor"]

    @property
    def bootloaders(self) -> list[Bootloader]:
        drives = [] if self.installing else self.scan.drives
        return [d for d in drives if isinstance(d, Bootloader) and d not in self._ignored]

    @property
    def examined(self) -> list[Examined] | None:
        """What `doctor` found, or None while it is still looking."""
        return self.scan.examined if self.scan.serial == self._serial_to_examine() else None

    def frame(self, samples: list[Sample]) -> None:
        if self.finished:
            return
        if self.job and self._awaiting_job:
            if self.job.finished:
                self._after_install(self.job)
            return
        connected = self.tuner.connected
        arrived, self._was_connected = connected and not self._was_connected, connected
        if arrived and (self.stage == Stage.FIND or self.needs_replug):
            self._handbrake_arrived()
        elif self.stage == Stage.CHECK_UP and not connected and not self.tuner.restarting:
            self.find_board(check_up_next=True)
        elif self.needs_replug and self._came_but_cannot_be_opened():
            self.find_board()
        elif self.stage == Stage.FIND and self._several_came():
            self.leave()
        if self.measuring:
            self._measure(samples)
        else:
            with_doctor = self.stage in (Stage.FIND, Stage.CHECK_UP)
            self._scanner.frame(with_doctor, self._serial_to_examine())
            self._ignored = [drive for drive in self._ignored if drive in self.scan.drives]

    def go(self, stage: Stage) -> None:
        self._end_calibration()
        self.stage, self.job, self.calibration, self.refusal = stage, None, None, ""
        self.tuner.say("")
        if stage == Stage.CALIBRATE:
            self._start_calibration()

    def back(self) -> None:
        if self.job and self.installing:
            self.job.stop()
        elif self.bootloaders and self.tuner.connected:
            self._ignored += self.bootloaders
        elif self.stage == Stage.INSTALL or (self.stage == Stage.FIND and self.tuner.connected):
            self.go(Stage.CHECK_UP)
        elif self.stage in _BEFORE:
            self.go(_BEFORE[self.stage])
        else:
            self.leave()

    def leave(self) -> None:
        """The user wants the rest of the configurator."""
        if self.tuner.connected and self.tuner.device:
            unfinished.forget(self.tuner.device.serial)
        self.finished = True

    def find_board(self, check_up_next: bool = False) -> None:
        self.go(Stage.FIND)
        self._check_up_next, self._ignored = check_up_next, []

    def examine_again(self) -> None:
        self._scanner.examine_again()

    def use(self, computer: Computer) -> None:
        """Start again on another computer: the demo's, or the real one."""
        self.computer = computer
        self._reconnect(None)
        self.find_board()

    # Installing

    @property
    def needs_replug(self) -> bool:
        """New firmware can start only at power-up, unless a handbrake was running before."""
        return bool(self.job and self.job.outcome and not self.job.outcome.status)

    def flash(self, bootloader: Bootloader, image: ImageChoice) -> None:
        self._install(bootloader.root, None, image)

    def install_on(self, serial: str) -> None:
        self._install(None, serial, ImageChoice())

    def go_on_after_install(self) -> None:
        self._handbrake_arrived()

    def _install(self, drive: Path | None, serial: str | None, image: ImageChoice) -> None:
        tuner = self.tuner
        self.go(Stage.INSTALL)
        self.job = job = InstallJob(self.computer, self.demo.pause_s if self.demo else 0)
        self._awaiting_job = True
        self._last_serial = serial or (tuner.device.serial if tuner.device else tuner.wanted_serial)
        # The installer restarts the handbrake, so the tuner must let go of it meanwhile.
        tuner.close()
        tuner.open(self.computer.source, ask=True)
        tuner.worker.run_errand(lambda: job.run(drive, serial, image))
        self._scanner = Scanner(self.computer, tuner)

    def _after_install(self, job: InstallJob) -> None:
        self._awaiting_job = self._was_away = False
        serial = job.outcome.drive.serial if job.outcome else self._last_serial
        self._reconnect(serial or None)
        self._check_up_next = False
        if job.outcome and serial and not (job.outcome.status and job.outcome.status.calibrated):
            self._remember(serial)
        if isinstance(job.error, Stopped):
            self.find_board(check_up_next=True)
            self.tuner.say("Stopped. You can install again at any time.")

    def _reconnect(self, serial: str | None) -> None:
        self.tuner.close()
        self.tuner.open(self.computer.source, serial)
        self._scanner = Scanner(self.computer, self.tuner)
        self._was_connected = False

    def _handbrake_arrived(self) -> None:
        device = self.tuner.device
        if not device or self._check_up_next or _needs_attention(self.tuner):
            self.go(Stage.CHECK_UP)
        elif not self.calibrated:
            self._remember(device.serial)
            self.go(Stage.SENSOR)
        elif self.job:
            self.go(Stage.BIND)
        elif self.bootloaders:
            self.go(Stage.CHECK_UP)
        else:
            self.leave()

    def _came_but_cannot_be_opened(self) -> bool:
        """As on Linux, before the udev rule is installed."""
        absence = self.tuner.absence
        self._was_away |= bool(absence and not absence.reason)
        return bool(absence and absence.reason) and self._was_away

    def _several_came(self) -> bool:
        """The main screen asks which of several handbrakes to open."""
        absence = self.tuner.absence
        return bool(absence and len(absence.serials) > 1 and not self._check_up_next)

    def _remember(self, serial: str) -> None:
        if not self.computer.virtual:
            unfinished.remember(serial)

    def _serial_to_examine(self) -> str | None:
        device = self.tuner.device
        return device.serial if device and self.stage == Stage.CHECK_UP else None

    # Calibrating

    @property
    def measuring(self) -> bool:
        return bool(self.calibration and not self.calibration.result)

    def save_calibration(self) -> None:
        def saved() -> None:
            if self.tuner.device:
                unfinished.forget(self.tuner.device.serial)
            if self.stage == Stage.CALIBRATE:
                self.go(Stage.BIND)

        self.tuner.save(saved)

    def save_with_measured_dead_zones(self) -> None:
        result = self.calibration.result if self.calibration else None
        if result and self.tuner.edit(result.dead_zone_changes(self.tuner.settings)):
            self.save_calibration()

    def _apply(self, result: Measurement) -> None:
        settings = self.tuner.settings
        self.keeps_dead_zones = any(
            settings[key] != self._measured_dead_zones.get(key)  # an earlier try's are not tuned
            for key in result.tuned_dead_zones_changed(settings)
        )
        dead_zones = {} if self.keeps_dead_zones else result.dead_zone_changes(settings)
        self.tuner.draft.edit({**result.travel_changes(settings), **dead_zones})
        self._measured_dead_zones |= dead_zones

    def _start_calibration(self) -> None:
        self.calibration = Calibration(str(self.tuner.settings["sensor"]))
        self._show_the_demo(Step.REST)

    def _measure(self, samples: list[Sample]) -> None:
        run, tuner = self.calibration, self.tuner
        assert run
        step = run.step
        try:
            if not tuner.connected:
                raise CalibrationRefused("the handbrake is not connected")
            run.feed(samples)
            if run.result:
                self._apply(run.result)
        except (CalibrationRefused, BadInput) as refusal:
            self.calibration, self.refusal = None, str(refusal)
        if not self.measuring:
            self._end_calibration()
        elif run.step != step:
            self._show_the_demo(run.step)

    def _show_the_demo(self, step: Step) -> None:
        if self.tuner.demo:
            self.tuner.demo.guide(1 if step == Step.PULL else 0, 0.3)

    def _end_calibration(self) -> None:
        if self.tuner.demo:
            self.tuner.demo.end_guidance()


def computer_of(source: Source) -> Computer:
    return Computer(source, virtual=source.board is not None)


def _needs_attention(tuner: Tuner) -> bool:
    """Whether something should be put right before the handbrake is calibrated or used."""
    device = tuner.device
    return device is not None and (
        older_firmware(device.firmware) is not None
        or running.was_hidden(device.serial)
        or any(notice.name == "lost" for notice in device.notices)
    )
