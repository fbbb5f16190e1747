"""The files that make a board a handbrake, gathered from wherever this program is installed."""

import importlib.util
from pathlib import Path

import handbrake_fw

from ..errors import HandbrakeError
from .bundle import DRIVE, bundled

LIBRARY = "lib/handbrake_fw/"
KEY_LIBRARY = "lib/adafruit_hid/"
SCRIPTS = ("code.py", "safemode.py", "boot.py")

_KEY_MODULES = ("__init__.py", "keyboard.py", "keycode.py")


def firmware_files() -> dict[str, bytes]:
    """Each file's content, by its path on the drive."""
    if drive := bundled(DRIVE):
        scripts, library, key_library = drive, drive / LIBRARY, drive / KEY_LIBRARY
        fix = "unzip the whole program again"
    else:
        library, key_library = Path(handbrake_fw.__file__).parent, _installed_key_library()
        in_checkout = library.parent.name == "lib" and library.parents[1].name == "device"
        scripts = library.parents[1] if in_checkout else Path(__file__).with_name("scripts")
        fix = "install usb-handbrake again"
    # __init__.py is named, so that a missing library is an error and not an empty list.
    modules = sorted({library / "__init__.py", *library.rglob("[!.]*.py")})
    sources = {name: scripts / name for name in SCRIPTS}
    sources |= {LIBRARY + path.relative_to(library).as_posix(): path for path in modules}
    sources |= {KEY_LIBRARY + name: key_library / name for name in _KEY_MODULES}
    try:
        return {name: path.read_bytes() for name, path in sources.items()}
    except OSError as error:
        raise HandbrakeError(f"cannot read {error.filename}: {fix}") from None


def _installed_key_library() -> Path:
    spec = importlib.util.find_spec("adafruit_hid")  # importing it would need a board
    if not spec or not spec.origin:
        raise HandbrakeError("a package is missing: run `pip install adafruit-circuitpython-hid`")
    return Path(spec.origin).parent
