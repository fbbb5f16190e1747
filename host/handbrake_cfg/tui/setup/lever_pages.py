"""The guide's second half: pick the sensor, wire it, calibrate, and bind."""

from functools import partial

from handbrake_fw import PRODUCT
from handbrake_fw.settings.sensor_kinds import FORCE, KINDS, SensorKind, kind_named

from ...tuning.calibration import Measurement, Step
from ..widgets.note import Part
from . import wiring
from .commands import Commands
from .guide import Guide, Stage
from .page import Choice, Page, failure, numbered, paragraphs, success, without_commands

_STEPS = (Step.REST, Step.PULL, Step.RETURN)
_HOW_PINS_ARE_COUNTED = (
    "Seen from above, with USB at the",
    "top, pins 1 to 20 run down the left",
    "side, and 21 to 40 up the right.",
)


def sensor_page(guide: Guide) -> Page:
    def pick(kind: SensorKind) -> None:
        if guide.tuner.edit({"sensor": kind.name}):
            guide.go(Stage.PINS)

    choices = [
        Choice(f"{_capital(kind.title):<16}{wiring.MEASURES[kind.measures]}", partial(pick, kind))
        for kind in KINDS
    ]
    text = paragraphs(
        "The next page shows where its wires go.",
        ("For a pressure transducer, choose the hall sensor.", "$muted"),
    )
    current = KINDS.index(_kind(guide))
    return Page("Sensor", "Which sensor reads the lever?", text, choices, cursor=current)


def pins_page(guide: Guide, commands: Commands) -> Page:
    kind = _kind(guide)
    choices = [Choice("It is wired: calibrate", partial(guide.go, Stage.CALIBRATE))]
    choices += [
        Choice(f"Use another pin for “{label}”…", partial(commands.ask_for_pin, setting))
        for setting, label in kind.pins
    ]
    text = paragraphs(
        _table(wiring.wires(kind, guide.tuner.settings)), wiring.tip(kind), _sensor_state(guide)
    )
    return Page("Sensor", f"Wire the {kind.title}", text, choices)


def _table(wires: list[wiring.Wire]) -> list[Part]:
    table: list[Part] = [(f"{'Sensor':<12}{'Board':<8}Pin on a Pico", "$muted")]
    beside = iter(_HOW_PINS_ARE_COUNTED)
    for wire in wires:
        table += [f"\n{wire.sensor_pin:<12}", (f"{wire.board_pin:<8}", "bold $secondary")]
        table += [f"{wire.pico_pin or 'none':<17}", (next(beside, ""), "$muted")]
    return table


def _sensor_state(guide: Guide) -> Part:
    device = guide.tuner.device
    if not device or not guide.tuner.connected:
        return "! The board is unplugged. Plug it in again when the wires are on.", "bold $warning"
    if fault := next((notice for notice in device.notices if notice.name == "fault"), None):
        return f"! {fault.problem} {without_commands(fault.fix)}", "$warning"
    return "Unplug the board before you change a wire: this page will wait.", "$muted"


def calibrate_page(guide: Guide) -> Page:
    run = guide.calibration
    again = partial(guide.go, Stage.CALIBRATE)
    if not run:
        text = paragraphs(failure(guide.refusal), "The calibration was not changed.")
        wires = Choice("Check the wires", partial(guide.go, Stage.PINS))
        return Page("Calibrate", "Calibrate", text, [Choice("Try again", again), wires], lever=True)
    if run.result:
        choices = [Choice("Save it", guide.save_calibration)]
        if guide.keeps_dead_zones:
            choices = [
                Choice("Save it, and keep my dead zones", guide.save_calibration),
                Choice("Save it, with the measured ones", guide.save_with_measured_dead_zones),
            ]
        choices.append(Choice("Calibrate again", again))
        text = _result(run.result, guide.keeps_dead_zones)
        return Page("Calibrate", "Calibrated", text, choices, lever=True)
    steps: list[Part] = []
    for number, step in enumerate(_STEPS, 1):
        mark, style = ("✓", "$success") if number <= _STEPS.index(run.step) else (" ", "$muted")
        if step == run.step:
            mark, style = "▸", "bold reverse $primary"
        steps += ["\n" * (number > 1), (f"{mark} {number}  {step.value} ", style)]
    force = "Pull as hard as you want to for full brake. " * (_kind(guide).measures == FORCE)
    text = paragraphs(steps, (f"{force}It watches the lever, and moves on by itself.", "$muted"))
    return Page("Calibrate", "Calibrate", text, lever=True)


def _result(result: Measurement, keeps_dead_zones: bool) -> list[Part]:
    rest, full = f"{result.dead_zone_rest:g}%", f"{result.dead_zone_full:g}%"
    dead_zones = (
        f"You have set your own dead zones. The measured ones are {rest} at rest, {full} at full."
        if keeps_dead_zones
        else f"The first {rest} of the travel gives no brake, and the last {full} gives full brake."
    )
    return paragraphs(
        success("Pull the lever: the Game bar should go from 0 to 100%."),
        f"{dead_zones} The noise is {result.noise:.2f}%.",
        [(f"! {result.warning}", "$warning")] if result.warning else [],
    )


def bind_page(guide: Guide, commands: Commands) -> Page:
    how = numbered(
        "Start the game, with the handbrake plugged in.",
        "In the game's controls, choose Handbrake, and pull the lever.",
        "Set the game's dead zone for it to 0.",
    )
    state = success("Your handbrake is ready. Pull the lever, and watch the bars.")
    device = guide.tuner.device
    if not guide.tuner.connected or (device and device.status.fault):
        state = _sensor_state(guide)
    elif not guide.calibrated:
        state = "! The handbrake is not calibrated yet.", "bold $warning"
    text = paragraphs(
        state,
        how,
        _slow_polling(guide),
        (
            f"Games list it as “{PRODUCT}”. It needs no driver, and it works when this program "
            "is closed. If the brake is on at rest, use the game's own invert option.",
            "$muted",
        ),
    )
    choices = [
        Choice("Finish, and tune the handbrake", guide.leave),
        Choice("Something is wrong: run the check-up", partial(guide.go, Stage.CHECK_UP)),
    ]
    choices += [Choice("Leave the demo", commands.leave_demo)] * guide.away_in_a_demo
    return Page("Bind", "Bind it in your game", text, choices, lever=True)


def _slow_polling(guide: Guide) -> list[Part]:
    poll_ms = guide.tuner.device.status.poll_ms if guide.tuner.device else 0
    if poll_ms <= 1:
        return []
    text = (
        f"! It makes {1000 // poll_ms} reports a second. For 1,000, plug it in with BOOTSEL held."
    )
    return [(text, "$warning")]


def _kind(guide: Guide) -> SensorKind:
    return kind_named(guide.tuner.settings["sensor"])


def _capital(text: str) -> str:
    return text[0].upper() + text[1:]
