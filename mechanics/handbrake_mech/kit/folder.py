"""Put a kit's files in a folder, and take away those of an earlier kit and no others."""

import hashlib
from pathlib import Path

from ..files import InputError, refuse_existing, refuse_unwritable, warn, write_file, write_files

# What was written, as sha256sum lists it: it tells a kit's files from the builder's own.
_RECORD = ".kit.sha256"
_ALWAYS = ("build.html", "bom.csv", "assembly.step", "cut/templates.pdf")
_PARTS = ("cut/*.dxf", "print/*.stl")


def vet_folder(folder: Path, *, overwrite: bool) -> None:
    """Refuse now what would otherwise be refused after the long work."""
    for place in (*folder.parents, folder, folder / "cut", folder / "print"):
        if place.exists() and not place.is_dir():
            raise InputError(f"{place}: is a file, where the kit needs a folder")
    for path in (*(folder / name for name in _ALWAYS), *_parts_in(folder)):
        if not overwrite:
            refuse_existing(path)
        elif path.is_dir():
            raise InputError(f"{path}: is a folder, where the kit needs a file")
    for name in ("build.html", "cut/templates.pdf", "print/part.stl"):  # one in each folder
        refuse_unwritable(folder / name)


def write_folder(folder: Path, files: dict[str, bytes], *, overwrite: bool) -> None:
    vet_folder(folder, overwrite=overwrite)
    for name in () if overwrite else files:
        refuse_existing(folder / name)
    record = folder / _RECORD
    earlier = record.read_bytes().splitlines() if record.is_file() else []
    entries = [_entry(name, data) for name, data in files.items()]
    # Both kits are on record until the end, in case a file that is open elsewhere stops the work.
    both = {record: b"\n".join([*earlier, *entries, b""])}
    write_files(both | {folder / name: data for name, data in files.items()}, overwrite=True)
    for path in _parts_in(folder):
        name = path.relative_to(folder).as_posix()
        if name in files:
            continue
        try:
            if _entry(name, path.read_bytes()) in earlier:
                path.unlink()
            else:
                warn(f"{path}: is not part of this kit, but you made or changed it, so it stays")
        except OSError as error:
            raise InputError(f"{path}: is out of date, but stays: {error.strerror}") from None
    write_file(record, b"\n".join([*entries, b""]), overwrite=True)


def _parts_in(folder: Path) -> list[Path]:
    return sorted(path for pattern in _PARTS for path in folder.glob(pattern))


def _entry(name: str, data: bytes) -> bytes:
    return f"{hashlib.sha256(data).hexdigest()}  {name}".encode(errors="replace")
