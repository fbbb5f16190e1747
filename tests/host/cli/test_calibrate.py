"""calibrate: tuned dead zones, and a load cell whose spring holds the handle at rest."""

import pytest

from tests.host.cli.test_commands import after_replug, refused

PRELOAD_KG = 19.1 / 9.81  # the firm load-cell kit's


@pytest.fixture
def firm_kit(board, run):
    board.lever.preload_kg, board.lever.full_kg = PRELOAD_KG, 14
    run("set", "sensor", "hx711")


def shown_under(board, run, kg):
    board.lever.move_to(board.lever.position_under(kg), 0.2)
    board.run(700)
    return run("status", "--json").json["kilograms"]


@pytest.mark.parametrize(
    ("options", "answer", "at_rest"),
    [([], "\n", 12), ([], "y\n", 2), (["--yes"], "", 2), (["--keep-dead-zones"], "", 12)],
)
def test_on_a_terminal_it_asks_about_tuned_dead_zones_and_stores_the_travel_either_way(
    board, run, on_a_terminal, options, answer, at_rest
):
    run("set", "dead_zone_rest", 12)
    outcome = run("calibrate", *options, answer=answer)
    assert ("profile.1.dead_zone_rest: 12 -> 2" in outcome.err) == bool(answer)
    stored = after_replug(board)
    assert (stored["calibrated_for"], stored["dead_zone_rest"]) == ("potentiometer", at_rest)


def test_a_first_calibration_is_not_asked_about(run, on_a_terminal):
    assert run("calibrate").code == 0


def test_a_script_is_not_asked_and_undo_brings_its_dead_zones_back(run):
    run("set", "dead_zone_rest", 12)
    assert run("calibrate", "--json").json["changed"]["profile.1.dead_zone_rest"] == 2
    assert run("undo", "--json").json["changed"]["profile.1.dead_zone_rest"] == 12


@pytest.mark.parametrize("how", [["--second-weight", 6], ["--rest-kg", PRELOAD_KG]])
def test_kilograms_are_right_with_a_preload(board, run, firm_kit, how):
    assert run("calibrate", "--weight", 3, *how, "--full-kg", 12).code == 0
    assert shown_under(board, run, 10) == pytest.approx(10, abs=0.05)
    assert board.game.axis / 32767 == pytest.approx(0.82, abs=0.01)
    assert shown_under(board, run, 0) == pytest.approx(0, abs=0.01)
    assert "rest force stays at 1.9" in run("calibrate", "--weight", 4).out
    assert shown_under(board, run, 10) == pytest.approx(10, abs=0.05)


def test_one_weight_that_hardly_lifts_the_handle_is_refused(client, run, firm_kit):
    outcome = run("calibrate", "--weight", 2, "--full-kg", 12)
    assert refused(outcome, "use two weights")
    assert "--second-weight" in outcome.out
    assert client.settings()["counts_per_kg"] == 0


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--second-weight", 5], "need --weight"),
        (["--rest-kg", 0], "need --weight"),
        (["--weight", 3, "--second-weight", 3.1], "too much alike"),
        (["--weight", 3, "--second-weight", 6, "--rest-kg", 1], "only one of"),
        (["--weight", 2, "--rest-kg", 1.95], "use at least 2.5 kg"),
        (["--weight", 2, "--rest-kg", "nan"], "rest force must be"),
    ],
)
def test_weights_that_make_no_sense_are_refused_before_anything_is_hung(run, options, words):
    assert refused(run("calibrate", *options), words)


def test_a_very_stiff_cell_with_no_spring_can_still_be_weighed(board, client, run):
    board.lever.counts_per_kg, board.lever.full_kg = 5000, 50
    run("set", "sensor", "hx711")
    assert refused(run("calibrate", "--weight", 5), "--rest-kg 0")
    run("calibrate", "--weight", 5, "--rest-kg", 0)
    assert client.settings()["counts_per_kg"] == pytest.approx(5000, rel=0.01)
