"""Commands that only look: list, status and monitor."""

import contextlib
import dataclasses
import json
import math
import shutil
import sys
from typing import Annotated

import typer

from ..device.settling import settled_status
from ..device.status import FULL, Sample
from ..errors import BadInput
from ..games.switching import switching_state
from ..text import printable
from ..tuning.force import kilograms
from ..tuning.interference import interference_text
from ..tuning.notices import notices
from .session import advice, aligned, session_of

commands = typer.Typer()

_PIPED_LINE_MS = 100


@commands.command("list")
def list_devices(context: typer.Context) -> None:
    """List the handbrakes that are plugged in."""
    session = session_of(context)
    devices = [
        {
            "serial": device.serial,
            "path": device.path.decode(errors="replace"),
            "usb_id": f"{device.vendor_id:04x}:{device.product_id:04x}",
        }
        for device in session.source.devices()
    ]
    lines = ["{serial}  {usb_id}  {path}".format(**device) for device in devices]
    session.report(devices, lines or ["No handbrake found. `handbrake-cfg doctor` looks for why."])


@commands.command()
def status(context: typer.Context) -> None:
    """Show the device's state, and anything that needs attention."""
    session = session_of(context)
    with session.connect() as client:
        state, settings = settled_status(client), client.settings()
    found = notices(state, settings, client.serial)
    switching = switching_state(virtual=session.virtual, serial=client.serial)
    force = kilograms(state.reading, state.rest, settings)
    polling = f"{1000 // state.poll_ms} Hz" if state.poll_ms else "not measured yet"
    rows = [
        ("Device", f"USB Handbrake {client.serial}, firmware {client.firmware}"),
        ("Profile", f"{state.active_profile}  {printable(str(settings['name']))}"),
        ("Sensor", f"{state.sensor}, reading {state.reading}{_in_kg(force)}"),
        ("Window", f"{state.rest} to {state.full}" + ("" if state.calibrated else " (assumed)")),
        ("Lever", f"{state.lever / FULL:.1%}"),
        ("Game gets", f"{state.axis / FULL:.1%}" + (", held" if state.holding else "")),
        ("Interference", interference_text(state)),
        ("Polling", polling),
        ("Flash", f"{state.storage}" + (", with unsaved changes" if state.unsaved else "")),
        ("Game switching", switching.summary),
    ]
    data = {
        "serial": client.serial,
        "firmware": client.firmware,
        "profile_name": settings["name"],
        **dataclasses.asdict(state),
        "kilograms": force,
        "game_switching": switching.as_json(),
        "notices": [dataclasses.asdict(notice) for notice in found],
    }
    lines = aligned(rows) + [advice(notice) for notice in found]
    if switching.login_problem:
        lines.append(f"! {switching.login_problem}")
    session.report(data, lines)


@commands.command()
def monitor(
    context: typer.Context,
    seconds: Annotated[
        float | None,
        typer.Option("--seconds", metavar="SECONDS", help="Stop after this many seconds."),
    ] = None,
) -> None:
    """Show the lever live, until Ctrl-C. With --json, prints one sample a line."""
    session = session_of(context)
    if seconds is not None and not 0 < seconds < math.inf:
        raise BadInput(f"--seconds must be above 0, not {seconds:g}")
    in_place = sys.stdout.isatty() and not session.as_json
    began: int | None = None
    shown = -math.inf
    with session.connect() as client, contextlib.suppress(KeyboardInterrupt):
        rest, settings = settled_status(client).rest, client.settings()
        while True:
            samples = client.samples()
            if not samples:
                continue
            newest = samples[-1]
            began = samples[0].time_ms if began is None else began
            line = _line(newest, _in_kg(kilograms(newest.reading, rest, settings)))
            if session.as_json:
                print("\n".join(json.dumps(dataclasses.asdict(s)) for s in samples), flush=True)
            elif in_place:
                width = shutil.get_terminal_size().columns - 1
                print(f"\r{line:<{width}.{width}}", end="", flush=True)
            elif newest.time_ms - shown >= _PIPED_LINE_MS:
                shown = newest.time_ms
                print(line, flush=True)
            if seconds and newest.time_ms - began >= seconds * 1000:
                break
    if in_place:
        print()


def _in_kg(force: float | None) -> str:
    return "" if force is None else f" ({force:z.2f} kg)"


def _line(sample: Sample, force: str) -> str:
    if sample.fault:
        return f"RELEASED by the fault {sample.fault}  raw {sample.reading}"
    marks = " button" * sample.past_threshold + " held" * sample.holding
    return (
        f"lever {_bar(sample.lever)}  game {_bar(sample.axis)}  raw {sample.reading}{force}{marks}"
    )


def _bar(value: int) -> str:
    return f"[{'#' * round(12 * value / FULL):.<12}] {value / FULL:6.1%}"
