"""Asks what to do with unsaved changes before the handbrake is left."""

from collections.abc import Callable
from typing import Any

from textual.app import App

from ...settings.meanings import CALIBRATION_KEYS
from ..model.tuner import Tuner
from ..wording import label_of
from .files import export_file
from .pick import Pick
from .proposal import with_proposal

_MOST_NAMED = 6


def leave(app: App[Any], tuner: Tuner, verb: str, go: Callable[[], None]) -> None:
    """`go` is called unless the user cancels, or a save fails."""
    if not (tuner.draft.revertible or tuner.proposal):
        go()
        return

    def chosen(answer: str | None) -> None:
        if answer == "save":
            with_proposal(app, tuner, lambda: tuner.save(go))
        elif answer == "export":
            with_proposal(app, tuner, lambda: export_file(app, tuner, None))
        elif answer == "keep":
            with_proposal(app, tuner, go)
        elif answer == "discard":
            tuner.propose(None)
            tuner.revert()
            go()

    choices: dict[str | None, str] = {
        "save": f"Save and {verb}",
        "discard": f"Discard them and {verb}",
        "keep": f"Keep them until it is unplugged, and {verb}",
    }
    if tuner.source.board:  # a virtual board ends with the program
        del choices["keep"]
    if not tuner.connected:
        choices = {"export": "Export them to a file", "discard": choices["discard"]}
    named = ("Calibration" if k in CALIBRATION_KEYS else label_of(k) for k in tuner.draft.unsaved)
    labels = list(dict.fromkeys([*["Calibration"] * bool(tuner.proposal), *named]))
    more = f" and {len(labels) - _MOST_NAMED} more" if len(labels) > _MOST_NAMED else ""
    text = f"Not saved: {'; '.join(labels[:_MOST_NAMED])}{more}."
    if not tuner.connected:
        text += " The handbrake is not connected, so they cannot be saved."
    choices[None] = "Cancel"
    app.push_screen(Pick[str | None]("Unsaved changes", text, choices), chosen)
