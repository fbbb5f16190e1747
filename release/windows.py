"""Builds the Windows program's zip with PyInstaller: natively on Windows, and else under Wine."""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from handbrake_cfg.files import cache_folder
from handbrake_cfg.install import bundle
from handbrake_cfg.install.payload import firmware_files
from handbrake_cfg.install.releases import PICO, Release
from handbrake_fw import VERSION

from . import CHECKOUT, PREFIX
from .tools import run_module, write_zip

FOLDER = "usb-handbrake"  # with no version, so that an update keeps the login entry's path
IMAGE = f"{FOLDER}/_internal/{bundle.FOLDER}/{bundle.IMAGES}/{Release(PICO).path.name}"
_OWN_PACKAGE = f"usb_handbrake-{VERSION}.dist-info"
RECORD = f"{FOLDER}/_internal/{_OWN_PACKAGE}/METADATA"
LARGEST = 45_000_000

_README = f"""\
USB Handbrake {VERSION}

1. Unzip this whole folder to a place where it can stay.
2. Double-click handbrake-cfg.exe.
3. Follow the screen. It sets up a new board, and calibrates the lever.
4. In your game's controls, choose Handbrake and pull the lever.

The program is not signed, so Windows may warn you about it. To go on, choose
"More info", then "Run anyway".

To type a command, click this folder's address bar, type cmd and press Enter.
Then "handbrake-cfg --help" lists the commands, and "handbrake-cfg doctor"
looks for problems.

Your settings are on the handbrake. Their backups and your list of games are in
%LOCALAPPDATA%\\usb-handbrake, so you can replace this folder with a newer one.
Before you replace, move or delete it, turn game switching off: press w on the
configurator's Profiles page.

The licences are in the folder "licences".
"""


def build(folder: Path, with_image: bool = True) -> Path:
    """Returns the zip. One without the image has that in its name, and is no part of a release."""
    if sys.platform != "win32" and not (cache_folder() / "wine" / "recipe").is_file():
        raise SystemExit("this needs Windows or Wine: run .ci/install-wine first")
    target = folder / f"{PREFIX}-windows{'' if with_image else '-without-image'}.zip"
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        _gather_files(work / "carried", with_image)
        _run_pyinstaller(work)
        (work / "dist" / FOLDER / "README.txt").write_text(_README, "ascii", newline="\r\n")
        made = write_zip(work / target.name, work / "dist")
        check_size(made)
        folder.mkdir(parents=True, exist_ok=True)
        shutil.move(made, target)
    return target


def check_size(zip_file: Path) -> None:
    if (size := zip_file.stat().st_size) > LARGEST:
        raise SystemExit(f"the Windows zip has {size:,} bytes, and may have only {LARGEST:,}")


def _gather_files(carried: Path, with_image: bool) -> None:
    """What `install` and `image` read. The second takes our licence from the package's record."""
    board, record = carried / bundle.FOLDER, carried / _OWN_PACKAGE
    files = {board / bundle.DRIVE / name: content for name, content in firmware_files().items()}
    files[record / "LICENSE"] = (CHECKOUT / "LICENSE").read_bytes()
    files[record / "METADATA"] = (
        f"Metadata-Version: 2.1\nName: usb-handbrake\nVersion: {VERSION}\n".encode()
    )
    if with_image:
        image = Release(PICO).path
        run_module("handbrake_cfg", "download", doing=f"get {image.name} into {image.parent}")
        files[board / bundle.IMAGES / image.name] = image.read_bytes()
    for path, content in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)


def _run_pyinstaller(work: Path) -> None:
    native = sys.platform == "win32"
    python, drive = (sys.executable, "") if native else (str(CHECKOUT / ".ci" / "wine"), "Z:")
    command = [python, "-m", "PyInstaller", f"{drive}{CHECKOUT / 'release' / 'program.spec'}"]
    command += ["--distpath", f"{drive}{work / 'dist'}", "--workpath", f"{drive}{work / 'build'}"]
    command += ["--log-level", "WARN", "--", f"{drive}{work / 'carried'}"]
    if subprocess.run(command, cwd=work, stdout=sys.stderr, check=False).returncode:
        raise SystemExit("PyInstaller failed: its message is above")


def main() -> None:
    parser = argparse.ArgumentParser(prog=".ci/make-windows", description=__doc__)
    parser.add_argument("folder", metavar="DIR", type=Path, help="where the zip goes")
    parser.add_argument(
        "--without-image",
        action="store_true",
        help="leave out the Pico's CircuitPython, to test a build where it cannot be downloaded",
    )
    options = parser.parse_args()
    print(build(options.folder, with_image=not options.without_image))


if __name__ == "__main__":
    main()
