"""This version and the released one, each with the other's half, on real CircuitPython."""

import io
import os
import subprocess
import sys
import zipfile

import pytest

from handbrake_cfg import HandbrakeError
from tests.emulator.bench_board import CALIBRATED, DEVICE, connect, nvm_with, pull, start
from tests.rigs.pico import Pico, cached_image, fast_poll, read_folder

pytestmark = pytest.mark.emulator

FULL = 32767
VERSION_0_2_0 = "e8b7b69"
NEW_SETTINGS = {"bounce_filter": False, "output_max": 40, "dead_zone_full": 60}

# Runs on the released code, with its own rig. Only the firmware on the drive is this version's.
RELEASED_CLIENT = """
import sys
from pathlib import Path
import handbrake_fw
from tests.emulator import bench_board as bench

assert handbrake_fw.VERSION == "0.2.0"
bench.DEVICE = Path(sys.argv[1])
with bench.new_pico(nvm=bytes.fromhex(sys.argv[2])) as pico:
    client = bench.connect(bench.start(pico))
    assert client.firmware != "0.2.0" and client.status().calibrated
    client.set({"invert": True})
    client.save()
    print(bench.pull(pico, 1), max(sample.lever for sample in client.samples(0.1)))
"""


@pytest.fixture
def released(tmp_path):
    command = ["git", "archive", "--format=zip", VERSION_0_2_0, "device", "host", "tests"]
    try:
        run = subprocess.run(command, cwd=DEVICE.parent, capture_output=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        pytest.skip("Needs git, and a clone with its history")
    zipfile.ZipFile(io.BytesIO(run.stdout)).extractall(tmp_path)
    return tmp_path


def test_this_client_tunes_the_released_firmware_which_opens_this_versions_flash(released):
    files, nvm = read_folder(released / "device"), nvm_with(CALIBRATED | NEW_SETTINGS)
    with Pico(fast_poll(cached_image(9)), files, nvm=nvm) as pico:
        pico.lever.set(1200)
        client = connect(start(pico))
        assert (client.firmware, client.status().calibrated) == ("0.2.0", True)
        assert client.settings()["dead_zone_full"] == 40  # the most that it allows
        client.set({"invert": True})
        client.save()
        assert (pull(pico, 0), pull(pico, 1)) == (FULL, 0)
        assert client.samples(0.1)[-1].lever > 0.99 * FULL
        with pytest.raises(HandbrakeError, match="install"):
            client.set({"bounce_filter": False})


def test_the_released_client_tunes_this_firmware_and_loses_no_new_setting(released):
    cached_image(10)
    try:
        (released / "tests/rigs/pico/node_modules").symlink_to(
            DEVICE.parent / "tests/rigs/pico/node_modules"
        )
    except OSError:
        pytest.skip("Needs the right to make a symbolic link")
    paths = os.pathsep.join(str(released / part) for part in (".", "host", "device/lib"))
    nvm = nvm_with(CALIBRATED | NEW_SETTINGS).hex()
    run = subprocess.run(
        [sys.executable, "-c", RELEASED_CLIENT, DEVICE, nvm],
        cwd=released,
        env=os.environ | {"PYTHONPATH": paths},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
    axis, lever = map(int, run.stdout.split())
    assert axis == FULL - FULL * 40 // 100 and lever > 0.99 * FULL
