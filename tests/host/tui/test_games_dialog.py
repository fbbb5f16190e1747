"""The Profiles page ties a game to a profile, and turns game switching on and off."""

import contextlib
import sys

import pytest

from handbrake_cfg import Settings
from handbrake_cfg.connecting import Source
from handbrake_cfg.games import processes, switching
from handbrake_cfg.games.game_list import Game, add_game, games_file, load_games
from handbrake_cfg.games.switcher import Switcher
from handbrake_cfg.virtual import VirtualBoard
from tests.host.games.own_login import own_login  # noqa: F401
from tests.host.tui.rig import Usb, configurator, in_force


@pytest.fixture(autouse=True)
def programs(monkeypatch):
    monkeypatch.setattr(processes, "running_programs", lambda: ["[b]acs.exe", "steam.exe"])


async def test_the_newest_program_is_offered_and_can_be_moved_and_untied(demo):
    async with configurator(demo) as rig:
        await rig.press("2", "down", "a", "enter")
        assert load_games() == [Game("[b]acs.exe", 2)]
        assert rig.shows("Games [b]acs.exe")

        await rig.press("down")
        assert not rig.shows("Games")
        await rig.click("Add game")
        await rig.click("acs.exe  (now profile 2)")
        assert load_games() == [Game("[b]acs.exe", 3)]

        await rig.press("a", "u", "enter")
        assert (load_games(), rig.shows("Games")) == ([], False)


async def test_a_game_that_is_not_running_is_typed(demo):
    async with configurator(demo) as rig:
        await rig.press("2", "a", "t", "enter")
        await rig.type("WRC.url")
        assert rig.shows("is a shortcut")
        await rig.type(r"D:\WRC\WRC.exe")
        assert load_games() == [Game("WRC.exe", 1)]


async def test_a_title_is_typed_or_picked_and_stored_as_its_programs(demo):
    async with configurator(demo) as rig:
        await rig.press("2", "a", "t", "enter")
        await rig.type("automobilista 2")
        assert load_games() == [Game("AMS2AVX.exe", 1), Game("AMS2.exe", 1)]
        assert rig.shows("Games Automobilista 2")
        assert rig.shows("Press w to turn switching on")

        await rig.press("down", "a", "p", "enter", "i", "enter")
        assert load_games()[2:] == [Game("iRacingSim64DX11.exe", 2)]


async def test_a_launcher_is_tied_only_after_a_warning(demo):
    async with configurator(demo) as rig:
        await rig.press("2", "a", "s", "enter")
        assert rig.shows("steam.exe looks like a launcher")
        await rig.press("escape")
        assert load_games() == []

        await rig.press("a", "t", "enter")
        await rig.type("iRacingUI.exe")
        assert rig.shows("only launches iRacing")
        await rig.press("enter")
        assert load_games() == [Game("iRacingSim64DX11.exe", 1)]


async def test_undo_takes_back_a_tie_before_an_earlier_edit(board, demo):
    games_file().write_text("[games]\n'[b]acs.exe' = 5  # mine\n")
    before = games_file().read_text()
    async with configurator(demo) as rig:
        await rig.press("2", "down", "enter", "a", "enter")
        assert load_games() == [Game("[b]acs.exe", 2)]
        await rig.press("u")
        assert (games_file().read_text(), in_force(board)["active_profile"]) == (before, 2)
        assert not rig.shows("Games [b]acs.exe")
        await rig.press("U")
        assert rig.shows("Games [b]acs.exe")


@pytest.fixture
def started(monkeypatch):
    """The serial number of each start. A held lock stands in for the `watch` itself."""
    serials = []
    with contextlib.ExitStack() as watch:

        def start(serial):
            serials.append(serial)
            if not switching.switching_state().running:
                watch.enter_context(switching.only_watch(False, serial))

        monkeypatch.setattr(switching, "start", start)
        monkeypatch.setattr(switching, "stop", lambda *_: watch.close())
        yield serials


async def choose_switching(rig, words, summary):
    await rig.press("w")
    await rig.click(words)
    await rig.until(lambda: rig.tuner.message and summary in rig.tuner.message.text, 600_000)


async def test_switching_is_turned_on_and_off_now_and_at_login(board, started):
    async with configurator(Usb(board), board.serial) as rig:
        await rig.press("2")
        assert rig.shows("w Game switching off")
        for words, summary, running, at_login in [
            ("On, now and", "on, and starts at login", True, True),
            ("On, but not", "on, but not at login", True, False),
            ("On, now and", "on, and starts at login", True, True),
            ("  Off", "is off.", False, False),
        ]:
            await choose_switching(rig, words, summary)
            assert switching.switching_state() == switching.SwitchingState(running, at_login)
        assert rig.shows("w Game switching off")

        await rig.press("u")
        await rig.until(lambda: "starts at login" in rig.tuner.message.text, 600_000)
        assert switching.switching_state() == switching.SwitchingState(True, True)
    assert set(started) == {None}


async def test_among_several_handbrakes_it_switches_the_open_one(board, started):
    async with configurator(Usb(board, VirtualBoard(serial="OTHER")), "OTHER") as rig:
        await rig.press("2")
        await choose_switching(rig, "On, but not", "on, but not at login")
    assert started == ["OTHER"]


@pytest.mark.skipif(sys.platform != "linux", reason="It is about Linux's desktops")
async def test_a_login_entry_that_would_never_start_is_said_at_once(board, started, monkeypatch):
    monkeypatch.setenv("XDG_CURRENT_DESKTOP", "sway")
    async with configurator(Usb(board)) as rig:
        await rig.press("2")
        await choose_switching(rig, "On, now and", "on, but not at login")
        assert rig.shows("may not start at login: sway"), rig.text
        await rig.press("enter")
        assert rig.shows("there is a login problem")


async def test_the_demo_starts_nothing(demo, started):
    async with configurator(demo) as rig:
        await rig.press("2")
        await rig.click("Game switching")
        await rig.press("enter")
        assert rig.shows("The demo starts nothing"), rig.text
    assert (started, switching.switching_state().at_login) == ([], False)


async def test_a_bad_list_is_reported_and_left_alone(demo):
    games_file().write_text("oops")
    async with configurator(demo) as rig:
        await rig.press("2", "a")
        assert rig.shows("not TOML")
        assert games_file().read_text() == "oops"


async def test_the_configurator_follows_a_switch_and_keeps_its_edits(board, demo):
    add_game(Game("acs.exe", 3))
    switcher = Switcher(Source(board), None, pytest.fail)
    async with configurator(demo) as rig:
        await rig.press("p", "down", "enter")
        edited = in_force(board)
        switcher.follow(load_games())
        await rig.until(lambda: rig.tuner.profile == 3)
        switcher.follow([])
        await rig.until(lambda: rig.tuner.profile == 1)
        assert in_force(board) == rig.tuner.settings == edited
        assert list(rig.tuner.draft.unsaved) == ["profile.1.curve"]


async def test_a_revert_and_a_quit_leave_a_game_its_profile(board, demo):
    async with configurator(demo) as rig:
        Switcher(Source(board), None, pytest.fail).follow([Game("acs.exe", 3)])
        await rig.until(lambda: rig.tuner.profile == 3)
        await rig.press("p", "down", "enter", "r")
        assert in_force(board) == Settings().changed({"active_profile": 3})
        await rig.press("q")
        assert rig.app.return_code == 0


async def test_a_revert_does_take_back_the_users_own_choice(board, demo):
    async with configurator(demo) as rig:
        await rig.press("2", "down", "enter")
        assert in_force(board)["active_profile"] == 2
        await rig.press("r")
        assert in_force(board) == Settings()
