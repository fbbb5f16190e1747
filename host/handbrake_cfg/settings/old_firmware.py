"""The settings that older firmware lacks, so that the user is told to update it."""

from collections.abc import Mapping
from typing import cast

from ..errors import HandbrakeError
from .model import field_of
from .values import Value, as_text

_KEYS_ADDED_IN = {
    "0.2": ("fast_clock",),
    "0.3": ("output_min", "output_max", "bounce_filter", "preload_grams"),
}
_VALUES_ADDED_IN_0_2 = (("axis", "slider"), ("sensor", "as5600"), ("calibrated_for", "as5600"))
_WIDEST_DEAD_ZONE_BEFORE_0_3 = 40
_LATER_VERSIONS = {"0.1": ("0.2", "0.3"), "0.2": ("0.3",)}


def check_firmware(version: str, changes: Mapping[str, Value]) -> None:
    """Raise HandbrakeError if firmware of this version would refuse one of the changes."""
    too_new = _LATER_VERSIONS.get(version.rpartition(".")[0], ())
    for key, value in changes.items():
        name = field_of(key).name
        if (needed := _first_version_with(name, value)) in too_new:
            raise HandbrakeError(
                f"{name} = {as_text(value)} needs firmware {needed}. This handbrake has {version}, "
                "which lacks that setting: update it with `handbrake-cfg install`"
            )


def _first_version_with(name: str, value: Value) -> str:
    if (name, value) in _VALUES_ADDED_IN_0_2:
        return "0.2"
    if name == "dead_zone_full" and cast(float, value) > _WIDEST_DEAD_ZONE_BEFORE_0_3:
        return "0.3"
    return next((version for version, names in _KEYS_ADDED_IN.items() if name in names), "0.1")
