"""Settings as TOML: exports and backups."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import tomlkit

from ..errors import BadInput
from ..files import write_whole
from ..text import printable, quoted
from .meanings import MEANINGS
from .model import (
    DEVICE_KEYS,
    PROFILE_KEYS,
    PROFILES,
    Settings,
    as_profile,
    field_of,
    find_profile,
    full_key,
    profile_list,
    profile_values,
)
from .toml_text import parse, read_with_encoding
from .values import Value, to_stored

FORMAT = 1

# Files from before version 0.3 lack the second set of keys in each pair. One that has all of the
# first set was made with the second at their defaults, and feels the same only if they are again.
_LATER_KEYS = (
    (PROFILE_KEYS[: PROFILE_KEYS.index("output_min")], ("output_min", "output_max")),
    (("rest", "full", "counts_per_kg"), ("preload_grams",)),
)


def write_settings(path: Path, settings: Settings, profile: int | None = None) -> None:
    """Write all the settings, or one profile. Raises BadInput if the file cannot be written."""
    try:
        write_whole(path, to_toml(settings, profile).encode())
    except OSError as error:
        raise BadInput(f"cannot write {printable(str(path))}: {error.strerror}") from None


def to_toml(settings: Settings, profile: int | None = None) -> str:
    document = tomlkit.document()
    document.add(tomlkit.comment("USB Handbrake settings. Load with: handbrake-cfg import FILE"))
    document["format"] = FORMAT
    if profile:
        document["profile"] = _table(profile_values(settings, profile), explain=True)
    else:
        document["device"] = _table({key: settings[key] for key in DEVICE_KEYS}, explain=True)
        document["profile"] = {
            str(n): _table(profile_values(settings, n), explain=n == 1) for n in PROFILES
        }
    return tomlkit.dumps(document)


class SettingsFile:
    """A file, read once. Any BadInput names it."""

    def __init__(self, path: Path) -> None:
        self._path = path
        with self._naming_the_file():
            text, self._encoding = read_with_encoding(path)
            self._values = list(_settings_in(parse(text)))
            if not self._values:
                raise BadInput("it holds no settings")

    @property
    def has_lone_profile(self) -> bool:
        return any(name in PROFILE_KEYS for name, _ in self._values)

    @property
    def warning(self) -> str | None:
        """A file does not say which code page it is in, and a wrong guess garbles a name."""
        guessed = [value for _, value in self._values if not str(value).isascii()]
        if not guessed or self._encoding.lower().startswith("utf"):
            return None
        return f"If the name {quoted(guessed[0])} looks wrong, save the file as UTF-8."

    def changes(self, profile: int) -> dict[str, object]:
        """Its checked values, by full key. A lone `[profile]` table goes to `profile`."""
        changes: dict[str, object] = {}
        with self._naming_the_file():
            for name, value in self._values:
                key = full_key(name, profile)
                if key in changes:
                    raise BadInput(f"{key} is given twice")
                to_stored(key, field_of(key), value)
                changes[key] = value
        return _with_later_keys(changes)

    def profiles(self) -> dict[int, str]:
        """The name of each profile that it has values for. A lone `[profile]` counts as 1."""
        changes, named = self.changes(1), self._names()
        return {
            number: str(named[f"profile.{number}.name"])
            for number in PROFILES
            if _values_of(changes, number)
        }

    def profile_list(self) -> str:
        return profile_list(self._names(), self.profiles())

    def one_profile(self, which: str, target: int) -> dict[str, object]:
        """The changes that put its profile with this name or number in the place of `target`."""
        numbers, named = list(self.profiles()), self._names()
        with self._naming_the_file():
            if not numbers:
                raise BadInput("it holds no profile")
            source = find_profile(named, which, among=numbers)
        return as_profile(_values_of(self.changes(1), source), target)

    def _names(self) -> Settings:
        changes = self.changes(1).items()
        return Settings().changed({key: value for key, value in changes if key.endswith(".name")})

    @contextmanager
    def _naming_the_file(self) -> Iterator[None]:
        try:
            yield
        except BadInput as error:
            raise BadInput(f"{printable(str(self._path))}: {error}") from None


def read_changes(path: Path, profile: int) -> dict[str, object]:
    return SettingsFile(path).changes(profile)


def _values_of(changes: Mapping[str, object], profile: int) -> dict[str, object]:
    keys = {name: f"profile.{profile}.{name}" for name in PROFILE_KEYS}
    return {name: changes[key] for name, key in keys.items() if key in changes}


def _with_later_keys(changes: dict[str, object]) -> dict[str, object]:
    defaults = Settings()
    for first, later in _LATER_KEYS:
        for number in PROFILES:
            missing = [full_key(name, number) for name in later]
            is_whole = all(full_key(name, number) in changes for name in first)
            if is_whole and not changes.keys() & missing:
                changes |= {key: defaults[key] for key in missing}
    return changes


def _table(values: Mapping[str, Value], explain: bool) -> Any:
    table = tomlkit.table()
    for key, value in values.items():
        item = tomlkit.item([list(p) for p in value] if isinstance(value, tuple) else value)
        table[key] = item.comment(MEANINGS[key]) if explain else item
    return table


def _settings_in(document: dict[str, Any]) -> Iterator[tuple[str, object]]:
    # First, because a newer file's keys would only confuse.
    for name in [name for name in document if name.lower() == "format"]:
        version = document.pop(name)
        if str(version) != str(FORMAT):
            raise BadInput(
                f"format must be {FORMAT}, not {quoted(version)}; "
                "a newer file needs a newer usb-handbrake"
            )
    for name, value in _flatten(document, "", depth=3):
        section, _, key = name.partition(".")
        bare = (section == "device" and key in DEVICE_KEYS) or (
            section == "profile" and key in PROFILE_KEYS
        )
        yield key if bare else name, value


def _flatten(table: dict[str, Any], prefix: str, depth: int) -> Iterator[tuple[str, object]]:
    for name, value in table.items():
        key = prefix + name.strip().lower().replace("-", "_")
        if isinstance(value, dict) and depth > 1:
            yield from _flatten(value, key + ".", depth - 1)
        else:
            yield key, value
