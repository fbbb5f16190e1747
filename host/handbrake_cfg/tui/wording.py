"""How settings and errors are put into words on the screen."""

from collections.abc import Collection

from handbrake_fw.settings.fields import Percent

from ..settings.changes import summary
from ..settings.model import Settings, field_of
from ..settings.presets import preset_name
from ..settings.values import Value, as_text
from ..text import printable

_LABELS = {
    "active_profile": "Profile",
    "dead_zone_rest": "Dead zone, rest",
    "dead_zone_full": "Dead zone, full",
    "button_threshold": "Threshold",
    "button_hysteresis": "Hysteresis",
    "output_min": "Bite point",
    "output_max": "Cap",
    "calibration": "Calibration",
    "rest": "Reading at rest",
    "full": "Reading at full",
    "layout": "USB layout",
}
_NAMES = {"hx711": "HX711", "nau7802": "NAU7802", "as5600": "AS5600", "s": "S"}


def label_of(key: str) -> str:
    name = key.rpartition(".")[2]
    return _LABELS.get(name, name.replace("_", " ").capitalize())


def value_text(key: str, value: Value) -> str:
    field = field_of(key)
    if isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, tuple):
        value = preset_name(value)
    if isinstance(field, Percent):
        return f"{value:.1f}%"
    text = printable(str(value))
    return _NAMES.get(text, text) if field.name in ("curve", "sensor") else text


def profile_title(settings: Settings, number: int) -> str:
    return f"{number}: {printable(str(settings[f'profile.{number}.name']))}"


def change_text(key: str, old: Settings, new: Settings) -> str:
    """The old value and the new one. A curve that has no name is spelt out."""
    texts = []
    for value in (old[key], new[key]):
        is_custom = isinstance(value, tuple) and preset_name(value) == "custom"
        texts.append(as_text(value) if is_custom else value_text(key, value))
    return " → ".join(texts)


def summary_text(old: Settings, new: Settings) -> str:
    def spell_out(key: str, old: Settings, new: Settings) -> str:
        profile = f"profile {key.split('.')[1]}: " if "." in key else ""
        return f"{profile}{label_of(key)} {change_text(key, old, new)}"

    return summary(old, new, spell_out, lambda key: label_of(key).replace(", ", " at "))


def describe(keys: Collection[str]) -> str:
    if len(keys) == 1:
        return f"the change to “{label_of(next(iter(keys)))}”"
    return f"{len(keys)} changes"


def sentence(problem: str) -> str:
    """An error's message, which is written to follow "handbrake-cfg: ", made to stand alone."""
    text = printable(problem)
    first = text.partition(" ")[0]
    if first.isalpha():  # a key or a path keeps its case
        text = text[0].upper() + text[1:]
    return text if text.endswith((".", "?")) else text + "."
