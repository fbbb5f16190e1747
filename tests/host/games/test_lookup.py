"""A game is named by its title, its program, or a name that Linux has cut."""

import pytest

from handbrake_cfg.games import processes
from handbrake_cfg.games.game_list import Game, by_match_key, games_file, load_games
from handbrake_cfg.games.known import known_games
from handbrake_cfg.games.lookup import find_programs
from handbrake_cfg.games.names import match_key

RUNNING = ["steam.exe", "SuperDriftChampion.x86_64", "TwinGameWithOneName1", "TwinGameWithOneName2"]


@pytest.fixture(autouse=True)
def programs(monkeypatch):
    monkeypatch.setattr(processes, "running_programs", lambda: RUNNING)


@pytest.mark.parametrize("game", known_games(), ids=lambda game: game.title)
def test_each_known_game_is_found_in_every_way(game):
    for title in (game.title, game.title.upper(), f" {game.title} "):
        assert find_programs(title, []).programs == game.programs
    for program in game.windows + game.linux:
        for name in (program, program[:15], rf"D:\Games\{program}"):
            found = find_programs(name, [])
            assert match_key(program) in map(match_key, found.programs), name
            assert (found.title, found.warning) == (game.title, None), name
    for launcher in game.launchers:
        assert find_programs(launcher, []).instead == (game,)


@pytest.mark.parametrize(
    ("name", "stored"),
    [
        ("DiRT Rally 2.0", ["dirtrally2.exe"]),
        ("Assetto Corsa", ["acs.exe", "acs_x86.exe"]),
        ("assetto-corsa", ["acs.exe", "acs_x86.exe"]),
        ("ForzaHorizon5.e", ["ForzaHorizon5.exe"]),
        ("SuperDriftChamp", ["SuperDriftChampion.x86_64"]),
        ("my_own_game.exe", ["my_own_game.exe"]),
    ],
)
def test_the_real_programs_are_stored(run, name, stored):
    added = run("games", "add", name, "2", "--json").json

    assert (added["programs"], added["warning"]) == (stored, None)
    assert load_games() == [Game(program, 2) for program in stored]


@pytest.mark.parametrize(
    ("name", "warning"),
    [
        ("Content Manager.exe", "The game itself is acs.exe or acs_x86.exe"),
        ("steam", "looks like a launcher"),
        ("EpicGamesLauncher.exe", "looks like a launcher"),
        ("dirtraly2.exe", "Did you mean DiRT Rally 2.0"),
        ("Forza", "Did you mean Forza Horizon 4"),
        ("Some Other Racing Game", "not a known game"),
        ("UnknownRacingGa", "Linux may have cut the name"),
    ],
)
def test_a_doubtful_name_is_added_with_a_warning(run, name, warning):
    added = run("games", "add", name, "2")

    assert (added.code, load_games()) == (0, [Game(name, 2)])
    assert warning in added.out


def test_a_cut_name_that_fits_two_running_programs_is_refused(run):
    refused = run("games", "add", "TwinGameWithOne", "2")

    assert (refused.code, load_games()) == (2, [])
    assert "TwinGameWithOneName1 or TwinGameWithOneName2" in refused.err


def test_a_title_takes_all_of_its_programs_off_the_list(run):
    run("games", "add", "Automobilista 2", "2")
    run("games", "add", "Automobilista", "3")
    run("games", "remove", "automobilista 2")

    assert load_games() == [Game("AMS.exe", 3)]


def test_a_title_or_a_cut_name_in_an_older_list_now_matches(run):
    games_file().write_text('[games]\n"DiRT Rally 2.0" = 2\n"ForzaHorizon5.e" = 3\n')
    matched = by_match_key(load_games())
    assert (matched["dirtrally2"].profile, matched["forzahorizon5"].profile) == (2, 3)

    run("games", "add", "DiRT Rally 2.0", "4")
    assert load_games() == [Game("ForzaHorizon5.e", 3), Game("dirtrally2.exe", 4)]
