"""The profile follows the games, on virtual boards that are opened as real ones are."""

import pytest

from handbrake_cfg import NoPermission
from handbrake_cfg.connecting import Source
from handbrake_cfg.games import watcher
from handbrake_cfg.games.game_list import Game, add_game, games_file, remove_game
from handbrake_cfg.virtual import VirtualBoard
from handbrake_cfg.virtual.handle import VirtualHandle
from tests.host.tui.rig import Usb, in_flash, in_force, prepare


class Pc:
    """Stands in for the process table and the clock. Each action gives `watch` two polls."""

    def __init__(self, board, monkeypatch):
        self.board, self.usb = board, Usb(board)
        self.programs, self.switches, self.warnings, self.now = set(), [], [], 0
        monkeypatch.setattr(watcher, "Processes", lambda: self)
        monkeypatch.setattr(watcher, "time", self)
        for game in (Game("rally.exe", 2), Game("drift.exe", 3)):
            add_game(game)
        self.watcher = watcher.Watcher(self.usb, None, self.switches.append, self.warnings.append)

    def running(self, wanted):
        return self.programs & wanted

    def time(self):
        return self.now

    def wait(self):
        for _ in range(2):
            self.now += watcher.POLL_EVERY_S
            self.watcher.poll()
        return in_force(self.board)["active_profile"]

    def do(self, action):
        verb, _, what = action.partition(" ")
        if verb in ("start", "end"):
            self.programs ^= {what}
        elif verb in ("choose", "save"):
            with Source(self.board).connect() as client:
                client.set({"active_profile": what})
                if verb == "save":
                    client.save()
        elif verb == "sleep":
            self.now += 3600
        elif verb == "hibernate":  # Linux keeps the handle of a board that lost its power
            boots, self.now = self.board.boots, self.now + 3600
            self.board.plug()
            self.board.boots = boots
        elif verb == "reconnect":  # a powered hub kept it running
            self.board.plugged = True
        else:
            getattr(self.board, verb)()
        return self.wait()


@pytest.fixture
def pc(board, monkeypatch):
    return Pc(board, monkeypatch)


@pytest.mark.parametrize(
    "story",
    [
        "start rally 2, end rally 1, start rally 2",
        "choose 5 5, start rally 2, end rally 5",
        "choose 2 2, start rally 2, end rally 2",
        "start rally 2, choose 5 5, end rally 5, start rally 2, end rally 5",
        "start rally 2, save 2 2, end rally 1",
        "start rally 2, start drift 3, end drift 2, end rally 1",
        "start rally 2, start drift 3, end rally 3, end drift 1",
        "start rally 2, choose 5 5, start drift 3, end drift 5, end rally 5",
        "start rally 2, choose 5 5, start drift 3, end rally 3, end drift 5",
        "start rally 2, start drift 3, choose 5 5, end drift 5, end rally 5",
        "start rally 2, unplug 2, plug 2, end rally 1",
        "start rally 2, plug 2, plug 2, end rally 1",
        "start rally 2, unplug 2, end rally 2, plug 1, start drift 3, end drift 1",
        "start rally 2, unplug 2, end rally 2, reconnect 1",
        "start rally 2, choose 5 5, unplug 5, end rally 5, reconnect 5",
        "unplug 1, start rally 1, plug 2, end rally 1",
        "start rally 2, start drift 3, unplug 3, end drift 3, plug 2, end rally 1",
        "start rally 2, save 5 5, plug 5, plug 5, end rally 5",
        "start rally 2, sleep 2, end rally 1",
        "start rally 2, choose 1 1, sleep 1, sleep 1, end rally 1",
        "start rally 2, hibernate 2, end rally 1",
    ],
)
def test_the_active_profile_after_each_step(pc, story):
    for step in story.split(", "):
        action, _, profile = step.rpartition(" ")
        assert pc.do(action) == int(profile), step


def test_each_switch_is_told_once_with_its_game(pc):
    for action in ("start rally", "start drift", "end drift", "end rally"):
        pc.do(action)
    told = [(switch.game, switch.active_profile) for switch in pc.switches]
    assert told == [("rally.exe", 2), ("drift.exe", 3), ("rally.exe", 2), (None, 1)]


def test_flash_is_not_written_and_unsaved_edits_stay(pc, board, client):
    edited = client.set({"curve": "snap", "profile.2.invert": True, "smoothing": 9})
    pc.do("start rally")
    pc.do("end rally")
    assert (in_force(board), board.nvm.writes) == (edited, 0)
    assert in_flash(board) != edited


def test_between_switches_nothing_is_sent_or_searched_for(pc, board, monkeypatch):
    def wait_untouched():
        with monkeypatch.context() as patch:
            patch.setattr(VirtualHandle, "write", lambda *_: pytest.fail("a request"))
            patch.setattr(Usb, "devices", lambda _: pytest.fail("a search"))
            for _ in range(5):
                board.run(20)
                pc.wait()

    wait_untouched()
    pc.do("start rally")
    wait_untouched()
    pc.do("end rally")
    wait_untouched()
    assert board.bus.listeners == [board.game.receive]  # and it is closed again


def test_the_search_for_a_handbrake_that_went_in_a_game_comes_to_an_end(pc, monkeypatch):
    for action in ("start rally", "unplug", "end rally"):
        pc.do(action)
    for _ in range(40):
        pc.wait()
    monkeypatch.setattr(Usb, "devices", lambda _: pytest.fail("a search"))
    pc.wait()


def test_a_change_to_the_list_counts_at_once_and_a_slip_in_it_does_not(pc):
    pc.do("start rally")
    add_game(Game("rally.exe", 4))
    assert pc.wait() == 4
    whole = games_file().read_bytes()
    games_file().write_bytes(b"")
    pc.watcher.poll()
    games_file().write_bytes(whole + b"oops")
    assert (pc.wait(), pc.wait(), len(pc.switches), len(pc.warnings)) == (4, 4, 2, 1)
    games_file().write_bytes(whole)
    remove_game("rally")
    assert pc.wait() == 1


def test_a_profile_is_found_by_name_and_a_wrong_name_is_said_once(pc, board):
    prepare(board, {"profile.6.name": "Gravel"})
    add_game(Game("rally.exe", "GRAVEL"))
    add_game(Game("drift.exe", "Smoke"))
    assert [pc.do(a) for a in ("start rally", "start drift", "end rally", "end drift")] == [
        6,
        6,
        6,
        1,
    ]
    assert len(pc.warnings) == 1 and "drift.exe" in pc.warnings[0]


@pytest.mark.parametrize("error", [NoPermission("no permission"), IndexError("garbled")])
def test_a_problem_is_said_once_and_outlived(pc, error):
    pc.usb.error = error
    assert (pc.do("start rally"), pc.wait(), len(pc.warnings)) == (1, 1, 1)
    pc.usb.error = None
    assert pc.wait() == 2


def test_another_handbrake_goes_back_to_its_own_profile(pc):
    pc.do("start rally")
    pc.do("unplug")
    pc.board = VirtualBoard(serial="OTHER")
    prepare(pc.board, {"active_profile": 7})
    pc.usb.boards.append(pc.board)
    assert (pc.wait(), pc.do("end rally")) == (2, 7)


def test_stopping_in_a_game_switches_back(pc, board):
    pc.do("start rally")
    pc.watcher.stop()
    assert in_force(board)["active_profile"] == 1
