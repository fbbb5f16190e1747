"""Turns game switching on and off, now and at login."""

import asyncio
import threading
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial

from textual.app import App

from ...errors import HandbrakeError
from ...games import switching
from ...games.switching import SwitchingState, switching_state
from ..model.tuner import Tuner
from .pick import Pick

_CHOICES = {
    SwitchingState(running=True, at_login=True): "On, now and at each login",
    SwitchingState(running=True, at_login=False): "On, but not at login",
    SwitchingState(running=False, at_login=False): "Off",
}
_one_at_a_time = threading.Lock()


def state_of(tuner: Tuner) -> SwitchingState:
    return switching_state(bool(tuner.source.board), tuner.wanted_serial)


def choose_switching(app: App[None], tuner: Tuner, then: Callable[[], None]) -> None:
    """`then` is called once switching has been turned on or off."""
    before = state_of(tuner)

    async def carry_out(wanted: SwitchingState) -> None:
        tuner.say(f"Turning game switching {'on' if wanted.running else 'off'}...")
        try:
            serial = await _serial_if_needed(tuner)
            await asyncio.to_thread(_switch, wanted, serial)  # it waits for another program
        except HandbrakeError as error:
            tuner.complain(error)
        else:
            now = state_of(tuner)
            tuner.say(f"Game switching is {now.summary}.")
            if now.login_problem:
                app.push_screen(Pick("Game switching", now.login_problem, {True: "OK"}))
        then()

    def begin(wanted: SwitchingState) -> None:
        app.run_worker(carry_out(wanted))

    def chosen(wanted: SwitchingState | None) -> None:
        if wanted and tuner.source.board:
            tuner.say("The demo starts nothing in the background, and changes no login entry.")
        elif wanted:
            begin(wanted)
            if wanted != before:
                undo, redo = partial(begin, before), partial(begin, wanted)
                tuner.record("the change to game switching", undo, redo)

    text = (
        f"Game switching is {before.summary}. When it is on, each listed game gets its profile "
        "while it runs. It has no window, and goes on after you quit."
    )
    text += f"\n\n{before.login_problem}" if before.login_problem else ""
    app.push_screen(Pick("Game switching", text, _CHOICES), chosen)


async def _serial_if_needed(tuner: Tuner) -> str | None:
    """Only among several handbrakes. Without one, switching still works after a change of board."""
    serial: Future[str | None] = Future()

    def look() -> None:
        try:
            serial.set_result(tuner.wanted_serial if len(tuner.source.devices()) > 1 else None)
        except HandbrakeError as error:
            serial.set_exception(error)

    tuner.worker.run_errand(look)  # only the worker's thread may use USB
    return await asyncio.wrap_future(serial)


def _switch(wanted: SwitchingState, serial: str | None) -> None:
    with _one_at_a_time:
        # A `watch` that a login started ends with its entry, so it is stopped and started anew.
        if not (wanted.running and wanted.at_login):
            switching.stop(False, serial)
        switching.set_at_login(wanted.at_login, serial)
        if wanted.running:
            switching.start(serial)
