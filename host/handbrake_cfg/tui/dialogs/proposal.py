"""Makes sure that a save does not leave out a calibration that was not applied yet."""

from collections.abc import Callable
from typing import Any

from textual.app import App

from ..model.tuner import Tuner
from .review import Review

_KEEP, _REPLACE = "Keep my dead zones", "Use the proposed dead zones"


def with_proposal(app: App[Any], tuner: Tuner, then: Callable[[], None]) -> None:
    """Apply the waiting calibration, if there is one, and go on unless the user cancels."""
    proposal = tuner.proposal

    def chosen(answer: str | None) -> None:
        if answer and tuner.apply_proposal(keep_dead_zones=answer == _KEEP):
            then()

    if not proposal:
        then()
    elif not proposal.replaces_dead_zones(tuner.settings):
        chosen(_REPLACE)
    else:
        question = Review(
            tuner,
            "New calibration",
            "The new calibration proposes other dead zones than yours.",
            {_KEEP: _KEEP, _REPLACE: _REPLACE},
            lambda answer: proposal.changes(tuner.settings, keep_dead_zones=answer == _KEEP),
        )
        app.push_screen(question, chosen)
