"""Settings as rows: the arrows step a value, and Enter asks for one."""

import sys
from collections.abc import Callable, Sequence
from typing import ClassVar, cast

from rich.cells import cell_len, set_cell_size
from textual import events
from textual.binding import Binding, BindingType
from textual.content import Content

from handbrake_fw.settings.fields import Flag, Number, Percent

from ...settings.meanings import MEANINGS, RESTART_KEYS
from ...settings.model import PROFILES, Settings, active_profile, field_of, full_key
from ...settings.presets import PRESETS, preset_name
from ..dialogs.value import ask_for_value
from ..model.ends import nearest_allowed
from ..model.tuner import Tuner
from ..widgets.rows import Rows
from ..wording import label_of, profile_title, value_text

_LABEL = 17  # with the cursor's mark
# Picked from a list, never stepped: each step would drive another pin, or press another key.
_PICKED = ("sensor", "analog_pin", "data_pin", "clock_pin", "grip_pin", "key")


class SettingList(Rows):
    """`keys` gives the rows, which may depend on the settings."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("right", "step(1)", "Change", key_display="←→"),
        Binding("left", "step(-1)", show=False),
        Binding("shift+right", "step(10)", show=False),
        Binding("shift+left", "step(-10)", show=False),
        Binding("enter", "select", "Edit", key_display="enter"),
        Binding("space", "select", show=False),
    ]

    def __init__(self, tuner: Tuner, keys: Callable[[Settings], Sequence[str]]) -> None:
        super().__init__()
        self._tuner = tuner
        self._keys_for = keys
        self._keys: Sequence[str] = ()
        self._drawn_for: object = None
        self._value_width = 0

    @property
    def key(self) -> str:
        return self._keys[self.highlighted or 0]

    @property
    def hint(self) -> str:
        if not self._keys:
            return ""
        guarded = self.key == "key" and sys.platform == "darwin"
        caution = " With one, macOS lets this program in only under Input Monitoring."
        return f"{MEANINGS[self.key]}.{caution * guarded}"

    def sync(self) -> None:
        draft, width = self._tuner.draft, self.scrollable_content_region.width
        view = draft.settings, draft.saved, width, self.highlighted
        if view == self._drawn_for:
            return
        self._drawn_for = view
        self._keys = keys = self._keys_for(draft.settings)
        self._value_width = max(8, min(width - _LABEL - 6, 15))
        cursor = min(self.highlighted or 0, len(keys) - 1)
        rows = [self._row(key, index == cursor, width) for index, key in enumerate(keys)]
        if len(rows) != self.option_count:
            self.set_options(rows)
            self.highlighted = cursor
        for index, row in enumerate(rows):
            if not row.is_same(cast(Content, self.options[index].prompt)):
                self.replace_option_prompt_at_index(index, row)

    def on_resize(self) -> None:
        self.sync()

    def on_option_list_option_highlighted(self) -> None:
        self._tuner.changes += 1  # the hint line follows the cursor

    def on_option_list_option_selected(self) -> None:
        if isinstance(field_of(self.key), Flag):
            self.action_step(1)
        else:
            ask_for_value(self.app, self._tuner, self.key)

    def on_click(self, event: events.Click) -> None:
        row = event.style.meta.get("option")
        event.prevent_default()
        if row is None:
            return
        self.highlighted = row
        x = event.x - self.gutter.left - _LABEL
        if -1 <= x <= 1:
            self.action_step(-1)
        elif 0 <= x - self._value_width - 2 <= 2:
            self.action_step(1)
        elif 1 < x < self._value_width + 2:
            self.action_select()

    def action_step(self, steps: int) -> None:
        key, tuner = self.key, self._tuner
        if key in _PICKED:
            ask_for_value(self.app, tuner, key)
        else:
            gesture = full_key(key, tuner.profile)
            tuner.edit({key: _stepped(key, tuner.settings, steps)}, gesture)

    def _row(self, key: str, is_cursor: bool, width: int) -> Content:
        tuner = self._tuner
        text = value_text(key, tuner.settings[key])
        if key == "active_profile":
            text = profile_title(tuner.settings, tuner.profile)
        room = self._value_width
        if cell_len(text) > room:
            text = set_cell_size(text, room - 1) + "…"
        text = set_cell_size(" " * ((room - cell_len(text)) // 2) + text, room)
        unsaved = full_key(key, tuner.profile) in tuner.draft.unsaved
        restart = key in RESTART_KEYS and width >= _LABEL + room + 8
        return Content.assemble(
            ("▸" if is_cursor else " ", "$primary"),
            f"{label_of(key):<{_LABEL - 1}}",
            ("‹ ", "$muted"),
            (text, "bold"),
            (" ›", "$muted"),
            (" *" if unsaved else "  ", "bold $warning"),
            (" ↻" if restart else "", "$muted"),
        )


def _stepped(key: str, settings: Settings, steps: int) -> object:
    field, value = field_of(key), settings[key]
    if isinstance(field, Percent):
        wanted = cast(float, value) + steps * (0.5 if "dead_zone" in key else 1)
        return nearest_allowed(key, wanted, settings, active_profile(settings))
    if isinstance(field, Number) and key != "active_profile":
        return min(max(cast(int, value) + steps, field.low), field.high)
    choices: Sequence[object] = getattr(field, "choices", PROFILES)
    if isinstance(value, tuple):
        choices, value = list(PRESETS), preset_name(value)
    if value not in choices:
        return choices[0]
    return choices[(choices.index(value) + (1 if steps > 0 else -1)) % len(choices)]
