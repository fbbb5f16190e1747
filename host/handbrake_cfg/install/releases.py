"""CircuitPython's official releases: which ones serve, and fetching each once into the cache."""

import contextlib
import http.client
import os
import re
import ssl
import urllib.error
import urllib.request
from dataclasses import dataclass
from pathlib import Path

from handbrake_fw import VERSION

from ..errors import BadInput, HandbrakeError
from ..files import cache_folder, write_whole
from ..text import quoted
from .bundle import IMAGES, bundled
from .dialogue import Dialogue, Progress
from .uf2 import LARGEST, Image, parse_image, read_image

PINNED = "10.0.0"
EMULATED = ("9.2.2", PINNED)
BOARDS = {
    "RP2040": ("raspberry_pi_pico", "raspberry_pi_pico_w"),
    "RP2350": ("raspberry_pi_pico2", "raspberry_pi_pico2_w"),
}
PICO = BOARDS["RP2040"][0]

_OFFICIAL_SERVER = "https://downloads.circuitpython.org"
_SHORT_NAMES = {
    board.removeprefix("raspberry_pi_"): board for boards in BOARDS.values() for board in boards
}
_TIMEOUT_S = 30
_CHUNK = 64 << 10


@dataclass(frozen=True)
class Release:
    board: str
    version: str = PINNED

    def __post_init__(self) -> None:
        if not re.fullmatch(r"\d+\.\d+\.\d+(-[a-z]+\.\d+)?", self.version, re.ASCII):
            raise BadInput(f"the version must look like {PINNED}, not {quoted(self.version)}")

    @property
    def path(self) -> Path:
        """Its place in the cache."""
        return cache_folder() / f"adafruit-circuitpython-{self.board}-en_US-{self.version}.uf2"

    @property
    def url(self) -> str:
        server = os.environ.get("USB_HANDBRAKE_MIRROR") or _OFFICIAL_SERVER
        return f"{server.rstrip('/')}/bin/{self.board}/en_US/{self.path.name}"


def board_id(name: str) -> str:
    """CircuitPython's ID for a board, from that ID or a short name such as `pico-w`."""
    short = re.sub(r"[- ]", "_", name.strip().lower()).replace("pico_2", "pico2")
    if short in _SHORT_NAMES or short in _SHORT_NAMES.values():
        return _SHORT_NAMES.get(short, short)
    if not re.fullmatch(r"\w[\w.-]{0,79}", name, re.ASCII):
        raise BadInput(
            f"the board must be {', '.join(_SHORT_NAMES)} or another CircuitPython board ID, "
            f"not {quoted(name)}"
        )
    return name


def image_of(release: Release, dialogue: Dialogue) -> Image:
    """From the copy that this program carries, or else the cache, or else the network."""
    if folder := bundled(IMAGES):
        with contextlib.suppress(BadInput):
            return read_image(folder / release.path.name)
    fetch(release, dialogue)
    return read_image(release.path)


def fetch(release: Release, dialogue: Dialogue) -> bool:
    """See that the cache holds a whole copy. Returns whether that took a download."""
    with contextlib.suppress(BadInput):
        read_image(release.path)
        return False
    with dialogue.step(f"Downloading CircuitPython {release.version} for {release.board}") as show:
        try:
            content = _download(release.url, show)
            parse_image(content, "what came")
        except (OSError, http.client.HTTPException, ValueError) as error:
            raise HandbrakeError(
                f"cannot download {release.url}: {_reason(error)}. Try again, or get the file "
                "from circuitpython.org (give it to `install` or `image` with --uf2)"
            ) from None
    try:
        release.path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(release.path, content)
    except OSError as error:
        raise HandbrakeError(f"cannot write {release.path}: {error.strerror}") from None
    return True


def _download(url: str, show: Progress) -> bytes:
    request = urllib.request.Request(url, headers={"User-Agent": f"usb-handbrake/{VERSION}"})
    content = bytearray()
    context = _system_trust() if request.type == "https" else None
    with urllib.request.urlopen(request, timeout=_TIMEOUT_S, context=context) as response:
        length = response.headers.get("Content-Length", "")
        total = int(length) if length.isdecimal() else None
        while len(content) <= LARGEST and (chunk := response.read(_CHUNK)):
            content += chunk
            show(len(content), total)
    if total and len(content) < min(total, LARGEST):
        raise ConnectionError(f"the transfer was cut after {len(content):,} of {total:,} bytes")
    return bytes(content)


def _system_trust() -> ssl.SSLContext:
    """python.org's Python for macOS comes with no root certificates of its own."""
    import truststore

    return truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)


def _reason(error: Exception) -> str:
    if isinstance(error, urllib.error.HTTPError):
        error.close()
        hint = "; check the board's ID and the version" if error.code in (403, 404) else ""
        return f"the server answered {error.code}{hint}"
    if isinstance(error, http.client.IncompleteRead):
        return "the transfer was cut"
    return str(error.reason if isinstance(error, urllib.error.URLError) else error)
