"""`install` over each released firmware, many of whose files have since been renamed."""

import hashlib
import io
import json
import subprocess
import zipfile
from pathlib import Path

import pytest

from handbrake_cfg.install import plan, released
from handbrake_cfg.install.payload import firmware_files
from tests.host.install.samples import files_in, write_files

COMMITS = {"0.1.0": "313bfa3", "0.2.0": "e8b7b69"}
MANIFESTS = {
    version: json.loads(Path(__file__).with_name(f"installed-{version}.json").read_bytes())
    for version in COMMITS
}
OLD_LED = "lib/handbrake_fw/led.py"
OLD_LED_CODE = b'''"""The board's LED: lit while all is well, and otherwise blinking a number."""

from . import const

DAMAGED_SETTINGS = const(7)  # 1 to 6 are the faults

_BEAT_SHIFT = const(8)  # 256 ms
_BEATS = const(16)


def is_lit(blinks: int, ms: int) -> bool:
    beat = (ms >> _BEAT_SHIFT) % _BEATS
    return beat < 2 * blinks and not beat & 1
'''


def install_the_release(drive, version="0.1.0"):
    """Its names and its manifest's form, with a stand-in for each file's code."""
    manifest = MANIFESTS[version]
    files = {name: f"# {name} of {version}".encode() for name in manifest["sha256"]}
    digests = {name: hashlib.sha256(code).hexdigest() for name, code in files.items()}
    write_files(drive, files | {plan.MANIFEST: json.dumps(manifest | {"sha256": digests})})


def update(desk):
    return desk.cfg("install", "--drive", desk.drive, "--yes", "--json").json


def copy_the_release_by_hand(drive, version):
    """Its real files, from git's history, and no manifest."""
    command = ["git", "archive", "--format=zip", f"{COMMITS[version]}:device"]
    try:
        run = subprocess.run(
            command, cwd=Path(__file__).parents[3], capture_output=True, check=True
        )
    except (OSError, subprocess.CalledProcessError):
        pytest.skip("Needs git, and a clone with its history")
    zipfile.ZipFile(io.BytesIO(run.stdout)).extractall(drive)


@pytest.mark.parametrize("version", COMMITS)
@pytest.mark.parametrize("put_on_drive", [install_the_release, copy_the_release_by_hand])
def test_the_old_files_go_and_none_is_taken_for_the_users(desk, put_on_drive, version):
    put_on_drive(desk.drive, version)

    result = update(desk)

    assert (result["backup"], result["backed_up"]) == (None, [])
    left = files_in(desk.drive)
    assert firmware_files().items() <= left.items()
    assert left.keys() - firmware_files().keys() == {"boot_out.txt", "settings.toml", plan.MANIFEST}
    # An empty folder would be imported in place of a module of its name.
    assert all(any(path.iterdir()) for path in desk.drive.rglob("*") if path.is_dir())


def test_an_old_file_that_the_user_edited_is_backed_up_before_it_goes(desk):
    install_the_release(desk.drive)
    write_files(desk.drive, {OLD_LED: b"# mine"})

    assert files_in(Path(update(desk)["backup"])) == {OLD_LED: b"# mine"}
    assert not (desk.drive / OLD_LED).exists()


def test_every_released_file_is_known_without_a_manifest():
    files = (file for manifest in MANIFESTS.values() for file in manifest["sha256"].items())
    ours = {digest[:16] for name, digest in files if "adafruit" not in name}
    assert set(released._DIGESTS.split()) == ours
    assert released.is_released_file(OLD_LED_CODE)
    assert released.is_released_file(OLD_LED_CODE.replace(b"\n", b"\r\n"))
    assert not released.is_released_file(OLD_LED_CODE.replace(b"256 ms", b"mine"))
