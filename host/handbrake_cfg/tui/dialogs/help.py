"""Every key, on one page."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll

from ..widgets.note import Note, Part
from ..widgets.panel import Panel
from .dialog import Dialog

_KEYS = {
    "Anywhere": (
        ("1 to 5", "Go to a page; tab moves within it"),
        ("6", "The set-up guide: update the firmware, choose a sensor"),
        ("s", "Save to flash. Changes work at once, and show * until then"),
        ("u  U", "Undo, redo"),
        ("r", "Revert to the saved settings"),
        ("f  +", "Do what the banner offers; show its next notice"),
        ("q", "Quit"),
    ),
    "The curve": (
        ("←↑↓→", "Move the point ◆ by 1%, or with shift by 5%; or drag it"),
        ("space  [ ]", "Go to another point, or to an end □"),
        ("home  end", "Go to an end: ←→ set its dead zone, ↑↓ the bite point or the cap"),
        ("a  x", "Add a point, remove one; or click, right-click"),
        ("p", "Pick a preset, such as one for drifting or for rally"),
    ),
    "Settings": (
        ("↑↓  ←→", "Choose one, change it; shift takes ten steps"),
        ("enter", "Type a value, or pick one from a list"),
    ),
    "Profiles": (
        ("enter", "Use this one"),
        ("n c x", "Rename, copy, reset"),
        ("i  e", "Import one from a file, export it"),
        ("a  w", "Give a game this profile; turn game switching on or off"),
    ),
}
_DEMO_KEYS = {
    "The demo": (
        ("k  j  l", "Pull, ease off, yank or let go: each takes the lever over"),
        ("d", "Drop the handle, so that it bounces on its stop"),
        ("m", "Hand the lever back to the automatic hand, or stop it"),
        ("w  t", "Break a wire (low, high, loose, mended); wear the track"),
        ("i  n", "Add a wheel base's interference; move an AS5600's magnet"),
        ("h", "Switch an HX711 between 80 and 10 readings a second"),
        ("g  z", "Press the switch on the grip; unplug or plug in"),
    )
}


class Help(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("question_mark,q,f1", "cancel", show=False)]

    def __init__(self, demo: bool) -> None:
        super().__init__()
        self._sections = _KEYS | _DEMO_KEYS if demo else _KEYS

    def compose(self) -> ComposeResult:
        notes = []
        for heading, keys in self._sections.items():
            parts: list[Part] = [(heading, "bold $secondary")]
            for key, meaning in keys:
                parts += [(f"\n{key:<11}", "bold $primary"), meaning]
            notes.append(Note(*parts))
        panel = Panel("Keys", VerticalScroll(*notes))
        panel.caption("Keys", "↑↓ scroll · esc close")
        yield panel
