"""Asks for a setting's new value, in the way that suits its kind."""

from typing import Any

from textual.app import App

from handbrake_fw.settings.fields import Choice

from ...settings.meanings import MEANINGS
from ...settings.model import PROFILES, field_of, full_key
from ...settings.values import allowed, as_text, to_stored
from ..model.tuner import Tuner
from ..wording import label_of, profile_title, value_text
from .pick import Pick
from .presets import pick_preset
from .prompt import Prompt

_EXPLAINED = {
    "sensor": {
        "potentiometer": "on an analog pin",
        "hall": "or a pressure transducer, on an analog pin",
        "hx711": "load cell, on a data and a clock pin",
        "nau7802": "load cell, on I²C",
        "as5600": "magnetic angle sensor, on I²C",
    },
    "axis": {
        "throttle": "most games call it a slider",
        "rx": "for games that read no slider",
        "slider": "for games made with Unity",
    },
    "grip_switch": {
        "off": "there is no switch",
        "button": "it is joystick button 2",
        "profile": "it steps through the profiles",
        "hold": "it holds the brake until the next press",
    },
}


def ask_for_value(app: App[Any], tuner: Tuner, key: str) -> None:
    key = full_key(key, tuner.profile)  # the grip may switch profiles meanwhile
    field, value, title = field_of(key), tuner.settings[key], label_of(key)
    meaning = f"{MEANINGS[field.name]}."

    def use(answer: object) -> None:
        if answer is not None:
            tuner.edit({key: answer})

    def checked(text: str) -> str:
        to_stored(title, field, text)
        tuner.settings.changed({key: text})  # it must also fit the other settings
        return text

    if key == "active_profile":
        names = {number: profile_title(tuner.settings, number) for number in PROFILES}
        app.push_screen(Pick(title, meaning, names, tuner.profile), use)
    elif isinstance(value, tuple):
        pick_preset(app, tuner, tuner.profile)
    elif isinstance(field, Choice):
        app.push_screen(Pick(title, meaning, _labels(field.name, field.choices), str(value)), use)
    else:
        text = f"{meaning} It takes {allowed(field)}."
        app.push_screen(Prompt(title, text, as_text(value), checked), use)


def _labels(name: str, choices: list[str]) -> dict[str, str]:
    explained = _EXPLAINED.get(name, {})
    return {c: f"{value_text(name, c):<15}{explained.get(c, '')}".rstrip() for c in choices}
