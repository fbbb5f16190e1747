"""A real game reads the lever, and its car brakes."""

import pytest

from tests.rigs.guest.inside import trigger_rally

pytestmark = [
    pytest.mark.guest,
    pytest.mark.slow,
    pytest.mark.xdist_group("guest"),
    pytest.mark.skipif(
        not trigger_rally.is_installed(),
        reason=f"No Trigger Rally {trigger_rally.VERSION}: "
        "run `.ci/install-debian trigger-rally libsdl2-dev gcc`",
    ),
]


def test_the_lever_brakes_the_car(pc):
    """One test, since starting the game is the slow part."""

    def brake_at(position):
        handbrake.board.move_lever(position, 0.1)
        state = game.wait(0.6)
        assert state.handbrake == pytest.approx(state.input, abs=0.01)
        return state.handbrake

    def speed_at(position):
        """After 1.5 s of full throttle, from a standstill."""
        brake_at(1)
        assert abs(game.wait(2).kmh) < 1
        brake_at(position)
        return game.accelerate(1.5).kmh

    handbrake = pc.plug_handbrake(layout="linux", half_range=True)
    game = pc.start_trigger_rally()

    brakes = [brake_at(position) for position in (0, 0.5, 1, 0)]
    braked, released = speed_at(1), speed_at(0)
    print(f"The handbrake read {brakes}. {released:.1f} km/h released, {braked:.1f} km/h braked")
    assert brakes == pytest.approx([0, 0.5, 1, 0], abs=0.02)
    assert released > 20
    assert braked < 0.6 * released

    # The game reads only half of an axis, which is why the manual says to turn half_range on.
    assert pc.racer_runs_cfg("set", "half_range", "off")[0] == 0
    brakes = [brake_at(position) for position in (0, 0.45, 1)]
    print(f"Without half_range it read {brakes}")
    assert brakes == pytest.approx([0, 0, 1], abs=0.02)
