"""Builds a whole release: the Windows zip, each board's UF2, the kits, licences and checksums."""

import argparse
import hashlib
import re
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path

from handbrake_cfg.image.layouts import LAYOUTS

from . import CHECKOUT, PREFIX, licences, windows
from .tools import run_module, write_zip

LICENCES, CHECKSUMS = "licences.zip", "SHA256SUMS"
# Each kit's name in the release, and the option of `handbrake-sizing init` that writes its design.
KITS = {"printed": "--printed", "steel": "--recommended", "steel-firm": "--firm"}


def build(folder: Path, windows_zip: Path | None) -> list[Path]:
    """All or nothing: the folder gets its files only once every one of them is made."""
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise SystemExit(f"{folder} is not an empty folder: a release must hold nothing else")
    if windows_zip:
        _python_in(windows_zip)
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch, "release")
        out.mkdir()
        _say("Downloading the licences")
        texts = licences.firmware_texts()
        for board in LAYOUTS:
            _say(f"Making the image for {board}")
            _make_image(board, out)
        _say("Making the Windows zip")
        _finish_windows_zip(windows_zip or windows.build(Path(scratch)), texts, out)
        for name in KITS:
            _say(f"Making the {name} kit")
            make_kit(name, out)
        _write_checksums(out)
        folder.mkdir(parents=True, exist_ok=True)
        return [Path(shutil.move(path, folder)) for path in sorted(out.iterdir())]


def make_kit(name: str, out: Path) -> None:
    """Its design file goes with it, as a start for a builder who wants a change."""
    with tempfile.TemporaryDirectory() as scratch:
        design, zipped = Path(scratch, "design.toml"), Path(scratch, "zipped")
        kit = zipped / f"usb-handbrake-{name}-kit"
        zipped.mkdir()
        run_module("handbrake_mech", "init", design, KITS[name], doing=f"design the {name} kit")
        run_module("handbrake_mech", "kit", design, "--out", kit, doing=f"make the {name} kit")
        for file in (design, CHECKOUT / "LICENSE"):
            if not (kit / file.name).exists():
                shutil.copyfile(file, kit / file.name)
        write_zip(out / f"{PREFIX}-{name}-kit.zip", zipped)


def _make_image(board: str, out: Path) -> None:
    file = out / f"{PREFIX}-{board}.uf2"
    run_module("handbrake_cfg", "image", file, "--board", board, "--yes", doing=f"make {file.name}")


def _python_in(windows_zip: Path) -> str:
    """Its Python's version. It refuses a zip that must not be released."""
    try:
        with zipfile.ZipFile(windows_zip) as archive:
            names, damaged = archive.namelist(), archive.testzip()
    except (OSError, zipfile.BadZipFile) as error:
        raise SystemExit(f"cannot read {windows_zip}: {error}") from None
    python = re.search(r"/licences/windows/Python-([^/]+)/", "\n".join(names))
    if damaged or not python or windows.RECORD not in names:
        raise SystemExit(f"{windows_zip} is not the zip of {PREFIX}: run .ci/make-windows again")
    if windows.IMAGE not in names:
        raise SystemExit(f"{windows_zip} lacks the Pico's CircuitPython, so it cannot be released")
    return python[1]


def _finish_windows_zip(built: Path, texts: dict[str, bytes], out: Path) -> None:
    """Add the downloaded licences to it, and put all of its licences in a zip of their own too."""
    python, inside = _python_in(built), f"{windows.FOLDER}/licences/"
    texts = texts | {f"windows/Python-{python}/notices.txt": licences.python_notices(python)}
    finished = shutil.copyfile(built, out / f"{PREFIX}-windows.zip")
    with (
        zipfile.ZipFile(finished, "a", zipfile.ZIP_DEFLATED) as program,
        zipfile.ZipFile(out / LICENCES, "w", zipfile.ZIP_DEFLATED) as alone,
    ):
        for name, text in texts.items():
            if inside + name not in program.namelist():
                program.writestr(inside + name, text)
        for name in program.namelist():
            if name.startswith(inside):
                alone.writestr(name.removeprefix(f"{windows.FOLDER}/"), program.read(name))
    windows.check_size(finished)


def _write_checksums(out: Path) -> None:
    """In the form that `sha256sum --check` reads."""
    lines = [
        f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}\n"
        for path in sorted(out.iterdir())
    ]
    (out / CHECKSUMS).write_text("".join(lines), "ascii", newline="\n")


def _say(step: str) -> None:
    print(f"{step}...", file=sys.stderr, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog=".ci/make-release", description=__doc__)
    parser.add_argument("folder", metavar="DIR", type=Path, help="a new or empty folder")
    parser.add_argument(
        "--windows", metavar="ZIP", type=Path, help="take this zip from .ci/make-windows"
    )
    options = parser.parse_args()
    print(*build(options.folder, options.windows), sep="\n")


if __name__ == "__main__":
    main()
