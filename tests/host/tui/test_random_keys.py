"""Seeded random use of the configurator, against a simple model of what the user expects."""

import random

import pytest

from handbrake_cfg.settings.presets import PRESETS
from tests.host.cli.test_import import FRIENDS, THEIRS
from tests.host.cli.test_random_commands import CALIBRATION, DEFAULTS, profile_moved
from tests.host.tui.rig import configurator, in_flash, in_force


class User:
    """`shown` is what the user has set. `undos` and `redos` hold whole copies of it."""

    def __init__(self, rig, board, seed):
        self.rig, self.board, self.dice = rig, board, random.Random(seed)
        self.shown, self.flash = dict(DEFAULTS), dict(DEFAULTS)
        self.undos, self.redos = [], []

    def change(self, changes):
        if self.shown | changes != self.shown:
            self.undos.append(self.shown)
            self.shown, self.redos = self.shown | changes, []

    def key(self, name):
        return f"profile.{self.shown['active_profile']}.{name}"

    async def take_a_preset(self):
        index = self.dice.randrange(len(PRESETS))
        await self.rig.press("1", "p", "home", *["down"] * index, "enter")
        self.change({self.key("curve"): list(PRESETS.values())[index]})

    async def switch(self):
        number = self.dice.randint(1, 3)
        await self.rig.press("2", "home", *["down"] * (number - 1), "enter")
        self.change({"active_profile": number})

    async def import_a_profile(self):
        source, target = self.dice.choice((3, 8)), self.dice.randint(1, 3)
        await self.rig.press("2", "home", *["down"] * (target - 1), "i")
        self.rig.app.screen.query_one("Input").value = str(FRIENDS)
        await self.rig.press("enter", str(source), "enter")
        self.change(profile_moved(THEIRS, source, target))

    async def calibrate_and_save(self):
        if not self.board.plugged:
            return
        self.board.lever.full_code = code = self.dice.randrange(2000, 3000)
        await self.rig.press("3", "enter")
        await self.rig.until(lambda: self.rig.tuner.proposal)
        await self.rig.press(self.dice.choice("1235"), "s")
        asked = self.rig.shows("Keep my dead zones")
        if asked:
            await self.rig.press("enter")
        saved = in_flash(self.board)
        assert saved["full"] == pytest.approx(16 * code, abs=40)
        untuned = [k for k in saved if "dead_zone" in k and self.shown[k] == DEFAULTS[k]]
        self.change({key: saved[key] for key in [*CALIBRATION, *untuned * (not asked)]})
        self.flash = self.shown

    async def save(self):
        await self.rig.press("s")
        assert self.rig.shows("Saved to") == self.board.plugged
        self.flash = self.shown if self.board.plugged else self.flash

    async def undo(self):
        await self.rig.press("u")
        if self.undos:
            self.redos.append(self.shown)
            self.shown = self.undos.pop()

    async def redo(self):
        await self.rig.press("U")
        if self.redos:
            self.undos.append(self.shown)
            self.shown = self.redos.pop()

    async def revert(self):
        await self.rig.press("r")
        self.change(self.flash)

    async def unplug_or_plug_in(self):
        await self.rig.press("z")
        await self.rig.run(600)


_WEIGHTS = {
    User.take_a_preset: 4,
    User.undo: 5,
    User.redo: 2,
    User.save: 3,
    User.switch: 2,
    User.import_a_profile: 2,
    User.unplug_or_plug_in: 3,
    User.revert: 1,
    User.calibrate_and_save: 2,
}


@pytest.mark.parametrize(
    "seed", [0, 1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(2, 12))]
)
async def test_nothing_differs_from_what_the_user_expects(board, demo, seed):
    board.lever.automatic = True
    async with configurator(demo) as rig:
        user = User(rig, board, seed)
        actions = user.dice.choices(list(_WEIGHTS), list(_WEIGHTS.values()), k=35)
        for count, action in enumerate(actions, 1):
            await action(user)
            story = [action.__name__ for action in actions[:count]]
            assert dict(rig.tuner.settings) == user.shown, story
            assert dict(in_flash(board)) == user.flash, story
            assert rig.shows("✓ saved") == (user.shown == user.flash), story
            if board.plugged:
                assert dict(in_force(board)) == user.shown, story
