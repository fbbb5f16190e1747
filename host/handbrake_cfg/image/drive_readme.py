"""The README and the licences that go on the drive."""

from importlib import metadata
from pathlib import Path

from handbrake_fw import PRODUCT, VERSION

from ..errors import HandbrakeError

_README = """\
{product}

This board is a sim-racing handbrake, and needs no driver. In your game's
controls, choose Handbrake and pull the lever.

The files here are its firmware: leave them as they are. Its settings are kept
elsewhere on the board. To calibrate the lever or shape its response, start
the configurator, handbrake-cfg, on the PC. If a game does not see the
handbrake, open the configurator's set-up guide, which looks for the reason.

To update, hold BOOTSEL (or BOOT) while you plug the board in, and drag a newer
file for this board onto the drive that appears. That replaces everything on
this drive, so keep nothing of your own here.

Made by usb-handbrake {version} for the {board},
with CircuitPython {circuitpython}. The main licences are in LICENSES.txt. Those of
all the software inside CircuitPython are in licences.zip, which comes with each
release of usb-handbrake. If you pass this image on, pass that file on with it.
"""

_CIRCUITPYTHON = """\
MIT License

Copyright (c) 2013-2025 Damien P. George
Copyright (c) Adafruit Industries and CircuitPython's other contributors

{terms}

Two bytes are changed, so that USB polls it every millisecond. It is built with
other free software, such as the Pico SDK (BSD-3-Clause) and TinyUSB (MIT).
Their licence texts are in licences.zip, among the files of a usb-handbrake
release. CircuitPython's source also has every notice:
https://github.com/adafruit/circuitpython/tree/{version}"""


def readme_files(board: str, circuitpython: str) -> dict[str, bytes]:
    """Each file's content, by its name on the drive."""
    own = _own_licence()
    mit_terms = own[own.index("Permission is hereby granted") :]
    licences = {
        "usb-handbrake: the scripts, and lib/handbrake_fw": own,
        "Adafruit CircuitPython HID: lib/adafruit_hid": _licence_of("adafruit-circuitpython-hid"),
        "CircuitPython, which runs them": _CIRCUITPYTHON.format(
            terms=mit_terms, version=circuitpython
        ),
    }
    texts = {
        "README.txt": _README.format(
            product=PRODUCT, version=VERSION, board=board, circuitpython=circuitpython
        ),
        "LICENSES.txt": "\n\n".join(
            f"{title}\n{'=' * len(title)}\n\n{text}\n" for title, text in licences.items()
        ),
    }
    return {name: text.replace("\n", "\r\n").encode() for name, text in texts.items()}


def _own_licence() -> str:
    """A checkout that is run in place has no package's record, or an old one."""
    host = Path(__file__).parents[2]
    in_checkout = host.with_name("LICENSE")
    if host.name == "host" and in_checkout.is_file():
        return in_checkout.read_text(encoding="utf-8").strip()
    return _licence_of("usb-handbrake")


def _licence_of(package: str) -> str:
    try:
        distribution = metadata.distribution(package)
        text = distribution.read_text("licenses/LICENSE") or distribution.read_text("LICENSE")
    except metadata.PackageNotFoundError:
        text = None
    if not text:
        raise HandbrakeError(f"the licence of {package} is missing: install that package again")
    return text.strip()
