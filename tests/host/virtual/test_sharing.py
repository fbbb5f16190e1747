"""Several demo programs at once, whose boards keep their flash in one file."""

import subprocess
import sys

import pytest

from handbrake_cfg import Settings, Storage
from handbrake_cfg.connecting import Source
from handbrake_cfg.virtual import VirtualBoard


@pytest.fixture
def start(data_folder):
    return lambda: Source(VirtualBoard(data_folder / "demo-flash.bin")).connect()


def test_each_sees_the_others_saves_and_keeps_its_own_unsaved_changes(start):
    first, second = start(), start()
    first.set({"smoothing": 1})
    second.set({"invert": True})
    second.save()
    assert first.settings() == Settings().changed({"smoothing": 1, "invert": True})
    assert first.settings(saved=True) == second.settings() == Settings().changed({"invert": True})
    first.save()
    assert start().settings() == second.settings() == first.settings()


def test_a_value_can_be_put_back_after_the_other_changed_it(start):
    first, second = start(), start()
    second.set({"smoothing": 1})
    second.save()
    first.set({"smoothing": 5})
    first.save()
    assert start().settings() == Settings()


def test_changes_that_do_not_fit_together_leave_sound_settings(start):
    first, second = start(), start()
    first.set({"output_min": 60})
    second.set({"output_max": 40, "smoothing": 2})
    second.save()
    first.save()
    assert start().status().storage == Storage.OK
    assert start().settings() == Settings().changed({"output_min": 60, "smoothing": 2})


SAVER = """
import sys
from pathlib import Path
from handbrake_cfg.connecting import Source
from handbrake_cfg.virtual import VirtualBoard

client = Source(VirtualBoard(Path(sys.argv[1]), serial=sys.argv[2])).connect()
print(flush=True)
input()
for step in range(1, 9):
    client.set({f"profile.{step}.{sys.argv[2]}": 10 + step})
    client.save()
"""


def test_programs_that_save_at_the_same_time_lose_nothing(start, data_folder):
    keys = ("dead_zone_rest", "button_threshold", "output_min")
    command = [sys.executable, "-c", SAVER, data_folder / "demo-flash.bin"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    programs = [subprocess.Popen([*command, key], **pipes) for key in keys]
    for program in programs:
        program.stdout.readline()
    for program in programs:
        program.stdin.write(b"\n")
        program.stdin.flush()
    for program in programs:
        program.communicate(timeout=120)
        assert program.returncode == 0
    saved = {f"profile.{step}.{key}": 10 + step for key in keys for step in range(1, 9)}
    assert start().settings() == Settings().changed(saved)
