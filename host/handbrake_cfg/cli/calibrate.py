"""The calibrate command."""

import dataclasses
from typing import Annotated

import typer

from handbrake_fw.settings.schema import LOAD_CELLS

from ..device.client import Client
from ..errors import BadInput
from ..settings.changes import change_line
from ..settings.model import Settings
from ..tuning.calibration import Calibration, Measurement, Step
from ..tuning.force import (
    PRELOAD_HINT,
    TIME_TO_HANG_MS,
    check_no_spring,
    check_rest_force,
    check_second_weight,
    check_weight,
    full_brake_at,
    preload_kg,
    weighing_step,
)
from ..tuning.proposal import Proposal
from .session import Save, Session, Yes, aligned, session_of

commands = typer.Typer()


@commands.command()
def calibrate(
    context: typer.Context,
    weight: Annotated[
        float | None,
        typer.Option(metavar="KG", help="Teach a load cell kilograms, with this known weight."),
    ] = None,
    second_weight: Annotated[
        float | None,
        typer.Option(
            metavar="KG",
            help="Hang this weight after --weight. Use it if a spring holds the handle at rest.",
        ),
    ] = None,
    rest_kg: Annotated[
        float | None,
        typer.Option(
            metavar="KG",
            help="The pull that just lifts the handle off its stop. It replaces --second-weight.",
        ),
    ] = None,
    full_kg: Annotated[
        float | None,
        typer.Option(metavar="KG", help="The pull for full brake, once a load cell is weighed."),
    ] = None,
    keep_dead_zones: Annotated[
        bool,
        typer.Option("--keep-dead-zones", help="Leave every profile's dead zones as they are."),
    ] = False,
    save: Save = True,
    yes: Yes = False,
) -> None:
    """Measure the lever's travel, and set dead zones to suit: let go, pull, let go."""
    session = session_of(context)
    weights = _checked_weights(weight, second_weight, rest_kg)
    if full_kg is not None:
        check_weight("--full-kg", full_kg)
    with session.connect() as client:
        settings = client.settings()
        if (weights or full_kg) and settings["sensor"] not in LOAD_CELLS:
            raise BadInput("--weight and --full-kg need the sensor to be hx711 or nau7802")
        if len(weights) == 1 and rest_kg is None:
            rest_kg = _known_preload(session, settings, weights[0])
        changes: dict[str, object] = {}
        extra: dict[str, object] = {}
        if weights or not full_kg:
            sensor = str(settings["sensor"])
            measured = tuple(_measure(session, client, sensor, kg) for kg in weights or (None,))
            if len(weights) == 1 and rest_kg is None:
                check_no_spring(measured[0], weights[0])
            proposal = Proposal(measured, weights, rest_kg or 0.0)
            settings = client.settings()  # the profile may have been switched meanwhile
            if not (keep_dead_zones or yes):
                keep_dead_zones = _wants_own_dead_zones(session, proposal, settings)
            changes = proposal.changes(settings, keep_dead_zones)
            extra["measured"] = dataclasses.asdict(proposal.last)
        if full_kg:
            drifted = None if changes else client.status().rest
            changes |= full_brake_at(full_kg, settings.changed(changes), drifted)
        session.change(client, changes, save, extra)


def _checked_weights(
    first: float | None, second: float | None, rest_kg: float | None
) -> tuple[float, ...]:
    if first is None:
        if second is not None or rest_kg is not None:
            raise BadInput("--second-weight and --rest-kg need --weight")
        return ()
    check_weight("--weight", first)
    if second is None:
        check_rest_force(rest_kg or 0, first)
        return (first,)
    if rest_kg is not None:
        raise BadInput("give only one of --second-weight and --rest-kg")
    check_second_weight(first, second)
    return first, second


def _known_preload(session: Session, settings: Settings, weight: float) -> float | None:
    """One weight cannot measure the spring's pull, so an earlier weighing's figure stays."""
    if known := preload_kg(settings):
        check_rest_force(known, weight)
        session.say(f"The rest force stays at {known:g} kg. --rest-kg sets another.")
    else:
        session.say(f"{PRELOAD_HINT} See --second-weight and --rest-kg.")
    return known or None


def _wants_own_dead_zones(session: Session, proposal: Proposal, settings: Settings) -> bool:
    """A no keeps the dead zones, and the measured travel is still stored."""
    if not (session.is_interactive and proposal.replaces_dead_zones(settings)):
        return False
    replaced = proposal.last.tuned_dead_zones_changed(settings)
    new = settings.changed(proposal.changes(settings))
    lines = "".join(f"  {change_line(key, settings, new)}\n" for key in replaced)
    return not session.agrees(f"It proposes other dead zones than yours:\n{lines}Use them?")


def _measure(session: Session, client: Client, sensor: str, weight: float | None) -> Measurement:
    calibration = Calibration(sensor, TIME_TO_HANG_MS) if weight else Calibration(sensor)
    step = None
    while not calibration.result:
        if calibration.step != step:
            step = calibration.step
            session.say(weighing_step(step, weight) if weight else step.value)
            if session.demo and (board := session.source.board):  # its hand does as it is told
                pull = board.lever.position_under(weight) if weight else 1
                board.lever.move_to(pull if step == Step.PULL else 0, 0.2)
        calibration.feed(client.samples())
    result = calibration.result
    rows = [
        ("Travel", f"{result.rest} to {result.full}"),
        ("Noise", f"{result.noise:.2f}% of the travel"),
        ("Returns to within", f"{result.return_error:.2f}%"),
    ]
    session.say("\n".join(aligned(rows) + ([result.warning] if result.warning else [])))
    return result
