"""The client, over a link that loses things."""

import itertools

import pytest

import handbrake_cfg
from handbrake_cfg import BadInput, Client, Disconnected, HandbrakeError, Settings
from handbrake_cfg.connecting import Source
from handbrake_cfg.settings import backups
from handbrake_cfg.settings.model import encode_changes
from handbrake_cfg.virtual import VirtualBoard
from handbrake_fw.settings.schema import split_entries
from handbrake_fw.settings.store import Store
from tests.firmware.driving import FULL, pull

MANY = {f"profile.{n}.name": f"A rather long name {n}" for n in range(1, 9)}


def test_the_readme_example_works():
    with handbrake_cfg.connect(demo=True) as handbrake:
        handbrake.set({"dead_zone_rest": 5, "curve": "progressive"})
        handbrake.save()
    with handbrake_cfg.connect(demo=True) as handbrake:
        assert handbrake.settings()["dead_zone_rest"] == 5


@pytest.mark.parametrize("lost", ["requests", "replies"])
def test_every_other_packet_may_be_lost(board, lost):
    handle, turn = board.open(), itertools.count()
    if lost == "requests":
        write = handle.write
        handle.write = lambda data: write(data) if next(turn) % 2 else len(data)
    else:
        deliver = board.bus.listeners.pop()
        board.bus.listeners.append(lambda r: deliver(r) if r[0] != 5 or next(turn) % 2 else None)
    client = Client(handle, "DEMO", board.clock)
    assert client.set(MANY) == Settings().changed(MANY)
    client.save()
    assert client.settings(saved=True) == Settings().changed(MANY)


def test_a_queue_filled_by_the_axis_costs_no_retry(board, client):
    pull(board, 1, ms=300)
    assert client.status().axis == FULL
    assert client._link.retries == 0


def test_another_programs_write_may_cut_in(board, client):
    other, write, turn = Source(board).connect(), client._link._write, itertools.count()
    client.settings()

    def write_after_the_other(packet):
        if next(turn) == 3:
            other.set({"smoothing": 9})
        write(packet)

    client._link._write = write_after_the_other
    assert client.set(MANY) == other.settings() == Settings().changed({**MANY, "smoothing": 9})


def test_a_read_never_mixes_two_revisions(board, client):
    other, write, turn = Source(board).connect(), client._link._write, itertools.count()

    def write_after_the_other(packet):
        if next(turn) == 5:
            other.set(MANY)
        write(packet)

    client._link._write = write_after_the_other
    assert client.settings() == Settings().changed(MANY)


def test_it_works_at_8_ms_polls_while_the_lever_moves():
    board = VirtualBoard(poll_ms=8)
    board.lever.automatic = True
    client = Source(board).connect()
    assert client.set(MANY) == Settings().changed(MANY)
    times = [sample.time_ms for _ in range(10) for sample in client.samples()]
    assert len(times) >= 30 and times == sorted(set(times))


def test_bare_keys_follow_a_change_of_profile_in_the_same_call(client):
    assert client.set({"invert": True, "active_profile": 4})["profile.4.invert"] is True


def test_a_profile_can_be_chosen_by_its_name(client):
    client.set({"profile.4.name": "Wet Rally", "profile.wet rally.output_max": 80})
    settings = client.set({"active_profile": "WET RALLY"})
    assert (client.status().active_profile, settings["profile.Wet Rally.output_max"]) == (4, 80)
    with pytest.raises(BadInput, match=r"no profile is called 'Dry'.*4 'Wet Rally'"):
        client.set({"active_profile": "Dry"})
    with pytest.raises(BadInput, match="profiles 4 and 5 have the same name"):
        client.set({"profile.5.name": "wet rally", "active_profile": "Wet Rally"})


def test_a_wide_dead_zone_is_stored_so_that_released_versions_still_open_the_rest(board, client):
    for percent in (75, 20, 60):
        client.set({"dead_zone_full": percent})
        client.save()
        assert Store(board.nvm).saved[1]["dead_zone_full"] == 10 * percent
    entries = split_entries(encode_changes(Settings(), client.settings()))
    # They refuse everything if field 3 is over 40%, and skip any field above 9.
    assert {number: int.from_bytes(data, "little") for _, number, data in entries} == {
        3: 400,
        12: 600,
    }


def test_one_bad_value_stops_them_all(client):
    with pytest.raises(BadInput, match="layout"):
        client.set({"smoothing": 1, "layout": 7})
    assert client.settings() == Settings()


def test_a_silent_or_unplugged_device_raises_disconnected(board, client):
    board.link.receive = lambda _: None
    with pytest.raises(Disconnected, match="does not answer"):
        client.status()
    board.unplug()
    with pytest.raises(Disconnected, match="unplugged"):
        client.samples()


def test_nothing_is_saved_if_no_backup_can_be_kept(board, client, data_folder):
    (data_folder / "backups").write_text("a file in the way")
    client.set({"smoothing": 1})
    with pytest.raises(HandbrakeError, match="no backup"):
        client.save()
    assert board.nvm.writes == 0


def test_settings_saved_from_another_pc_are_backed_up_before_they_are_replaced(client):
    theirs = client.set({"smoothing": 1})
    client.save()
    backups.backups_of("DEMO")[0].path.unlink()
    ours = client.set({"smoothing": 2})
    client.save()
    assert [backup.load() for backup in backups.backups_of("DEMO")] == [ours, theirs]


def test_backups_stay_in_their_folder_and_old_ones_go(data_folder, monkeypatch):
    monkeypatch.setattr(backups, "_KEPT", 3)
    for level in range(5):
        backups.back_up("../../x", Settings().changed({"smoothing": level}))
    assert [backup.load()["smoothing"] for backup in backups.backups_of("../../x")] == [4, 3, 2]
    assert len(list(data_folder.glob("backups/*/*.toml"))) == 3
