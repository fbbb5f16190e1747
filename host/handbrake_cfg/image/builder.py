"""Joins CircuitPython, a drive with the firmware, and perhaps settings, in one UF2 file."""

from handbrake_fw.settings import schema
from handbrake_fw.settings.store import Store

from ..errors import BadInput
from ..install.plan import wanted_files
from ..install.uf2 import Image, pack_image, parse_image
from ..install.versions import too_old
from ..settings.model import Settings, encode_changes
from .drive_readme import readme_files
from .fat import format_volume
from .layouts import NVM_SIZE, Layout

# As on a drive that CircuitPython formats: they keep indexes and trash off it.
_KEEP_OUT = (".fseventsd/no_log", ".metadata_never_index", ".Trashes", ".Trash-1000")


def build_image(circuitpython: Image, layout: Layout, settings: Settings | None) -> bytes:
    """Without `settings`, the file has no block for nvm, so the bootloader leaves that alone."""
    version = circuitpython.version or ""
    if reason := too_old(version, layout.chip):
        raise BadInput(reason)
    files = wanted_files() | readme_files(layout.name, version) | dict.fromkeys(_KEEP_OUT, b"")
    parts = {
        0: parse_image(circuitpython.fast_polling(), circuitpython.name).flash(),
        layout.drive_start: format_volume(files, layout.drive_size, "CIRCUITPY"),
    }
    if settings is not None:
        parts[layout.nvm_start] = _nvm_holding(settings)
    return pack_image(parts, layout.chip)


def _nvm_holding(settings: Settings) -> bytes:
    nvm = bytearray(b"\xff" * NVM_SIZE)
    Store(nvm).save(schema.decode(encode_changes(Settings(), settings), schema.defaults()))
    return bytes(nvm)
