"""Runs the tests of the PC's programs again, on a Windows Python under Wine."""

import subprocess
from xml.etree import ElementTree

import pytest

from tests.rigs.wine import LAUNCHER

pytestmark = [pytest.mark.wine, pytest.mark.timeout(1800)]

INSTALL, TUI = "tests/host/install", "tests/host/tui"
PARTS = {
    "host": ["tests/host", f"--ignore={INSTALL}", f"--ignore={TUI}"],
    "install": [INSTALL],
    "sizing": ["tests/mechanics"],
    # Those that meet the system: its files, its processes, its threads and its console.
    "configurator": [
        f"{TUI}/test_plain.py",
        f"{TUI}/setup/test_guide.py::test_keys_lead_from_no_board_to_a_calibrated_handbrake",
        f"{TUI}/test_games_dialog.py::test_switching_is_turned_on_and_off_now_and_at_login",
        f"{TUI}/test_games_dialog.py::test_a_game_that_is_not_running_is_typed",
        f"{TUI}/test_profiles_page.py::test_an_exported_profile_is_imported_into_another_place",
        f"{TUI}/test_saving.py::test_a_change_is_in_force_at_once_and_in_flash_after_a_save",
        f"{TUI}/test_staying_alive.py::test_edits_outlive_an_unplug_and_go_back_to_the_board",
    ],
}


@pytest.mark.parametrize("part", PARTS)
def test_the_tests_pass_under_wine(part, tmp_path, pytestconfig):
    report = tmp_path / "report.xml"
    options = ["-q", "--tb=short", "-m", "not heavy", "-p", "no:cacheprovider"]
    run = subprocess.run(
        [LAUNCHER, "-m", "pytest", *PARTS[part], *options, f"--junit-xml=Z:{report}"],
        cwd=pytestconfig.rootpath,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    print(run.stdout)

    assert run.returncode == 0
    counts = ElementTree.parse(report).find("testsuite").attrib
    assert int(counts["skipped"]) < int(counts["tests"]) / 2
