"""A real game: Debian's Trigger Rally, with trigger_rally.c in place of its screen."""

import json
import shutil
import subprocess
import zipfile
from pathlib import Path
from typing import NamedTuple

VERSION = "0.6.6.1"

_PROGRAM = Path("/usr/games/trigger-rally")
_DATA = Path("/usr/share/games/trigger-rally/data.zip")
# One map and one car. To load them all would take the guest minutes.
_FOLDERS = {"", "maps/dry", "vehicles/cordo_kitcar"} | {
    f"textures{kind}" for kind in ("", "/sky", "/splash", "/water")
}
_SETTINGS = """\
<?xml version="1.0" ?>
<config>
  <player name="Racer" copydefplayers="no" />
  <video automatic="no" fullscreen="no" width="800" height="600" />
  <graphics anisotropy="off" dirteffect="no" foliage="no" roadsigns="no" weather="no" />
  <parameters drivingassist="0" enablecodriversigns="no" enablesound="no" speedunit="kph" />
  <datadirectory><data path="{data}" /></datadirectory>
  <controls>
    <keyboard enable="yes">
      <key action="forward" id="SDLK_UP" />
    </keyboard>
    <joystick enable="yes">
      <axis action="handbrake" index="2" direction="+" deadzone="0" maxrange="1" />
    </joystick>
  </controls>
</config>
"""


class State(NamedTuple):
    """`input` is what the game made of the axis, and `handbrake` what the car got: 0 to 1."""

    seconds: float
    input: float
    handbrake: float
    kmh: float


def is_installed() -> bool:
    has_tools = shutil.which("gcc") and Path("/usr/include/SDL2/SDL.h").exists()
    return bool(has_tools and _PROGRAM.exists() and VERSION.encode() in _PROGRAM.read_bytes())


class TriggerRally:
    """Once it is made, the race has begun. Its handbrake is bound to the joystick's third axis."""

    def __init__(self, folder: Path) -> None:
        library, data = folder / "no_screen.so", folder / "data"
        source = Path(__file__).with_suffix(".c")
        subprocess.run(["gcc", "-shared", "-fPIC", "-o", library, source], check=True)
        with zipfile.ZipFile(_DATA) as archive:
            names = archive.namelist()
            archive.extractall(data, [n for n in names if n.rpartition("/")[0] in _FOLDERS])
        settings = folder / "trigger-rally" / f"trigger-rally-{VERSION}.config"
        settings.parent.mkdir()
        settings.write_text(_SETTINGS.format(data=data))
        self._process = subprocess.Popen(
            [_PROGRAM],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={
                "HOME": str(folder),
                "XDG_DATA_HOME": str(folder),
                "LD_PRELOAD": str(library),
                "ALSOFT_DRIVERS": "null",
                "SDL_VIDEODRIVER": "dummy",
                "SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS": "1",
            },
        )
        self.state()

    def state(self) -> State:
        return self._ask(b"?")

    def wait(self, seconds: float) -> State:
        """On the race's own clock."""
        end = self.state().seconds + seconds
        while (state := self.state()).seconds < end:
            pass
        return state

    def accelerate(self, seconds: float) -> State:
        self._ask(b"t")
        state = self.wait(seconds)
        self._ask(b"o")
        return state

    def close(self) -> None:
        self._process.kill()
        self._process.communicate()

    def _ask(self, command: bytes) -> State:
        assert self._process.stdin and self._process.stdout
        self._process.stdin.write(command)
        self._process.stdin.flush()
        log = []
        for line in self._process.stdout:
            if line.startswith(b'{"seconds"'):
                return State(**json.loads(line))
            log.append(line.decode(errors="replace"))
        raise AssertionError(f"The game ended, after saying:\n{''.join(log)}")
