"""undo, and what it and `restore --list` say."""

import shutil
from pathlib import Path

import pytest

from handbrake_cfg import Disconnected, HandbrakeError, Settings
from handbrake_cfg.connecting import Source
from handbrake_cfg.settings import backups
from tests.firmware.driving import CALIBRATED
from tests.host.cli.test_commands import after_replug

SAMPLES = Path(__file__).parents[2] / "samples"


def test_each_undo_goes_one_save_further_back_and_says_what_changed(board, run):
    assert run("undo").code == 1
    run("set", "smoothing", 2)
    run("set", "curve", "snap")
    assert "handbrake-cfg undo" in run("restore").out
    said = run("undo").out
    assert "profile.1.curve: snap -> linear" in said
    assert "`handbrake-cfg restore 2` brings the change back" in said
    assert after_replug(board) == Settings().changed({"smoothing": 2})
    assert run("undo", "--json").json == {
        "changed": {"smoothing": 5},
        "before": {"smoothing": 2},
        "saved": True,
        "restart_needed": False,
    }
    assert after_replug(board) == Settings()
    assert "nothing to undo" in run("undo").err
    run("restore", 2)
    assert after_replug(board) == Settings().changed({"smoothing": 2, "curve": "snap"})


@pytest.mark.parametrize(
    "mistake", [["reset", "-y"], ["reset", "-y", "--keep-calibration"], ["restore", 1]]
)
def test_a_reset_or_a_restore_is_undone_whole(board, client, run, mistake):
    run("set", "smoothing", 1)
    mine = client.set(CALIBRATED | {"active_profile": 3, "curve": "rally"})
    client.save()
    run(*mistake)
    run("undo")
    assert after_replug(board) == mine


def test_switches_of_profile_crowd_nothing_out(board, run, monkeypatch):
    monkeypatch.setattr(backups, "_KEPT", 3)
    run("set", "smoothing", 1)
    run("set", "smoothing", 2)
    for number in (2, 3, 4, 5, 6):
        run("profile", number)
    assert [row["changed"] for row in run("restore", "--list", "--json").json] == [
        {"smoothing": 2},
        {"smoothing": 1},
    ]
    run("reset", "-y")
    run("profile", 8)
    run("restore")
    assert after_replug(board) == Settings().changed({"smoothing": 2, "active_profile": 6})
    run("profile", 7)
    for _ in range(3):
        run("undo")
    assert after_replug(board) == Settings().changed({"smoothing": 1, "active_profile": 7})


def test_the_list_says_what_each_save_changed_even_after_a_reset(client, run):
    client.set(CALIBRATED | {"layout": "linux", "invert": True, "profile.2.invert": True})
    client.save()
    run("set", "output_max", 80)
    run("reset", "-y")
    run("set", "curve", "drift")
    lines = [line[27:] for line in run("restore", "--list").out.splitlines()[:3]]
    assert lines[:2] == ["profile.1.curve: linear -> drift", "profile.1.output_max: 100 -> 80"]
    assert lines[2].startswith("layout; calibration; profiles 1, 2: ")


def test_a_damaged_backup_or_a_stray_file_does_not_stop_the_list(run):
    run("set", "smoothing", 1)
    run("set", "smoothing", 2)
    backups.backups_of("DEMO")[1].path.write_text("?")
    (backups.folder_of("DEMO") / "7_99999999T999999Z.toml").touch()
    assert "cannot be read" in run("restore", "--list").out
    assert run("undo", "--json").json["changed"] == {"smoothing": 1}


def test_unsaved_changes_are_neither_lost_nor_saved_by_an_undo(board, client, run):
    run("set", "smoothing", 1)
    run("set", "invert", "on", "--no-save")
    assert "still not saved: profile.1.invert" in run("undo").out
    assert client.settings() == Settings().changed({"invert": True})
    assert after_replug(board) == Settings()


def test_a_save_says_which_earlier_changes_it_took_along(run):
    assert "forgets this when the command ends" in run("set", "invert", "on", "--no-save").out
    assert "saved with it: profile.1.invert" in run("profile", 2).out


def test_unsaved_changes_get_a_warning_before_a_restore_or_a_reset(client, run, on_a_terminal):
    run("set", "smoothing", 1)
    assert run("restore").code == 0
    run("set", "invert", "on", "--no-save")
    for command in ("restore", "reset"):
        assert "unsaved changes would be lost" in run(command, answer="n\n").err
    assert client.settings()["invert"] is True


def test_a_save_from_another_pc_is_a_step_of_its_own(board, run, monkeypatch, tmp_path):
    run("set", "smoothing", 1)
    with monkeypatch.context() as other_pc:
        other_pc.setenv("USB_HANDBRAKE_DATA", str(tmp_path))
        run("set", "invert", "on")
        run("set", "name", "Theirs")
    run("undo")
    assert after_replug(board) == Settings().changed({"smoothing": 1})


def test_settings_that_flash_lost_come_back_even_after_a_later_save(board, run):
    run("set", "smoothing", 1)
    board.nvm.content[20] ^= 1
    board.plug()
    run("set", "invert", "on")
    run("undo")
    run("undo")
    assert after_replug(board) == Settings().changed({"smoothing": 1})


@pytest.mark.parametrize("call", ["save", "undo"])
def test_a_power_cut_in_mid_save_leaves_the_history_true(board, client, run, call):
    run("set", "smoothing", 1)
    run("set", "smoothing", 2)
    client.set({"smoothing": 3})
    board.nvm.bytes_until_cut = 6
    with pytest.raises(Disconnected):
        getattr(client, call)()
    assert after_replug(board)["smoothing"] == 2
    client = Source(board).connect()
    assert [client.undo() for _ in range(3)] == [{"smoothing": 1}, {"smoothing": 5}, {}]


def test_an_undo_that_cannot_keep_a_backup_changes_nothing(client, run, monkeypatch):
    def disk_is_full(*_):
        raise OSError("no space left")

    run("set", "smoothing", 1)
    run("set", "smoothing", 2)
    with monkeypatch.context() as patch:
        patch.setattr(backups, "write_whole", disk_is_full)
        with pytest.raises(HandbrakeError, match="not saved"):
            client.undo()
    assert client.settings()["smoothing"] == client.settings(saved=True)["smoothing"] == 2
    assert client.undo() == {"smoothing": 1}


def test_backups_from_a_released_version_are_listed_restored_and_undone(board, run):
    folder, text = backups.folder_of("DEMO"), (SAMPLES / "settings-1.toml").read_text("utf-8")
    folder.mkdir(parents=True)
    (folder / "00041_20260101T100000Z.toml").write_text(text, "utf-8")
    mistake = text.replace("smoothing = 7", "smoothing = 0")
    (folder / "00042_20260101T110000Z.toml").write_text(mistake, "utf-8")
    newer, older = backups.backups_of("DEMO")
    assert "smoothing: 7 -> 0" in run("restore", "--list").out
    run("restore")
    assert after_replug(board) == newer.load()
    (folder / "undo.json").unlink()  # as if the released version had made that save too
    run("undo")
    assert after_replug(board) == older.load()
    assert "nothing to undo" in run("undo").err


def test_a_history_of_format_1_opens_whole(client):
    client.set({"smoothing": 7, "profile.2.curve": "snap"})
    client.save()
    shutil.copy(SAMPLES / "undo-1.json", backups.folder_of("DEMO") / "undo.json")
    assert [client.undo() for _ in range(3)] == [
        {"profile.2.name": "Rallye Côte", "profile.2.curve": ((0, 0), (40, 12.5), (100, 100))},
        {"smoothing": 5},
        {},
    ]


@pytest.mark.parametrize("content", ["", "[]", '{"format":1,"saved":{},"steps":[{"x":1}]}'])
def test_a_damaged_history_is_made_again_from_the_backups(run, content):
    run("set", "smoothing", 1)
    run("set", "smoothing", 2)
    (backups.folder_of("DEMO") / "undo.json").write_text(content)
    assert run("undo", "--json").json["changed"] == {"smoothing": 1}
