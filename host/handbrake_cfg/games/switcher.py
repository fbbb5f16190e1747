"""Sets the profile as games start and end, and gives way to the user's own choice."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from ..connecting import Source
from ..device.client import Client
from ..device.status import Status
from ..errors import BadInput, Disconnected, NoDevice
from ..settings.model import Settings, active_profile, find_profile
from .game_list import Game

_MOST_EDITS = 256  # a board counts its changes on from a new, arbitrary number when it restarts
# About a minute. Behind a powered hub, or in a PC that is waking, it comes back as it was left.
_SEARCHES_AFTER_A_GAME = 75


@dataclass(frozen=True)
class Switch:
    """`game` is None on the way back to a profile that is no running game's."""

    game: str | None
    active_profile: int
    profile_name: str


@dataclass(frozen=True)
class _ActiveGame:
    """A running game, its profile's number, and the profile that was active before it."""

    game: Game
    profile: int
    before: int


class Switcher:
    """It changes `active_profile` alone, and never saves.

    While a game runs the handbrake stays open but is sent nothing. An unplug or a restart, however
    brief, then shows as a dead handle, with no need to search USB in the middle of a race.
    """

    def __init__(self, source: Source, serial: str | None, warn: Callable[[str], None]) -> None:
        self._source, self._serial, self._warn = source, serial, warn
        self._client: Client | None = None
        self._active: list[_ActiveGame] = []  # the newest last
        self._active_serial = ""
        self._saved_profile = self._revision = self._searches = 0
        self._slept = False

    def note_sleep(self) -> None:
        """A sleeping PC may cut the board's power, and wake with the handle still alive."""
        self._slept = bool(self._active)

    def follow(self, running: Sequence[Game]) -> Switch | None:
        """Takes the running games, the newest last. After an error, call it again."""
        self._check_handle()
        is_watching = self._client and not self._slept
        if [entry.game for entry in self._active] == list(running) and (is_watching or not running):
            return None
        try:
            was_lost = not self._client
            self._client = self._client or self._source.connect(self._serial)
            switch = self._switch(self._client, running, was_lost)
        except BaseException as error:
            self.close()
            if isinstance(error, NoDevice) and not running:
                self._searches += 1
                if self._searches >= _SEARCHES_AFTER_A_GAME:
                    self._active, self._searches = [], 0  # it will start with its saved profile
                return None
            raise
        self._searches = 0
        if not running:
            self.close()
        return switch

    def close(self) -> None:
        if self._client:
            self._client.close()
        self._client = None

    def _check_handle(self) -> None:
        if self._client and not self._source.board:  # a read would set the demo's board running
            try:
                self._client.check_plugged()
            except Disconnected:
                self.close()

    def _switch(self, client: Client, running: Sequence[Game], was_lost: bool) -> Switch | None:
        active = list(self._active) if client.serial == self._active_serial else []
        settings, status = client.settings(), client.status()
        saved = active_profile(client.settings(saved=True) if status.unsaved else settings)
        profile = status.active_profile
        restarted = was_lost or (self._slept and not self._kept_its_power(status))
        if active and restarted and profile == saved == self._saved_profile:
            profile = active[-1].profile
        profile = _drop_ended(active, running, profile)
        started = [game for game in running if game not in (entry.game for entry in active)]
        for game in started:
            active.append(_ActiveGame(game, self._number_for(game, settings) or profile, profile))
            profile = active[-1].profile
        if profile != status.active_profile:
            client.set({"active_profile": profile})
        self._active, self._active_serial, self._slept = active, client.serial, False
        if started:
            self._saved_profile, self._revision = saved, status.revision
        if profile == status.active_profile:
            return None
        self._revision = status.revision + 1
        program = active[-1].game.program if active and active[-1].profile == profile else None
        return Switch(program, profile, str(settings[f"profile.{profile}.name"]))

    def _kept_its_power(self, status: Status) -> bool:
        return 0 < (status.revision - self._revision) & 0xFFFF <= _MOST_EDITS

    def _number_for(self, game: Game, settings: Settings) -> int | None:
        try:
            return find_profile(settings, str(game.profile))
        except BadInput as error:
            self._warn(f"no switch for {game.program}: its {error}")
            return None


def _drop_ended(active: list[_ActiveGame], running: Sequence[Game], profile: int) -> int:
    """Drop the games that have ended, and return what the profile is without them."""
    for place in reversed(range(len(active))):
        if active[place].game not in running:
            ended = active.pop(place)
            if place == len(active):
                profile = ended.before if profile == ended.profile else profile
            elif active[place].before == ended.profile:
                active[place] = replace(active[place], before=ended.before)
    return profile
