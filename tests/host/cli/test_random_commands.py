"""Seeded random commands, against a simple model of what the user expects."""

import random

import pytest

from handbrake_cfg import Settings
from tests.host.cli.test_import import FRIENDS, THEIRS
from tests.host.tui.rig import in_flash, in_force

DEFAULTS = dict(Settings())
MY_BUILD = {"sensor", "analog_pin", "data_pin", "clock_pin", "grip_switch", "grip_pin"}
CALIBRATION = {"calibrated_for", "rest", "full", "counts_per_kg", "preload_grams"}
EDITS = {
    "dead_zone_rest": (0, 4.5, 12),
    "dead_zone_full": (3, 9, 70),
    "output_min": (0, 15),
    "output_max": (100, 80, 40),
    "invert": (False, True),
    "name": ("Wet", "Ралли"),
    "curve": (((0, 0), (100, 100)), ((0, 0), (30, 60), (100, 100))),
}


def but_for_the_profile(settings):
    return settings | {"active_profile": 0}


def profile_moved(source, number, target):
    start = f"profile.{number}."
    return {
        key.replace(start, f"profile.{target}."): value
        for key, value in source.items()
        if key.startswith(start)
    }


class Model:
    """`earlier` has what flash held before and after each save that was more than a switch."""

    def __init__(self):
        self.in_use, self.flash = dict(DEFAULTS), dict(DEFAULTS)
        self.earlier = []

    def change(self, changes, save=True):
        self.in_use = self.in_use | changes
        if not save:
            return
        if but_for_the_profile(self.in_use) != but_for_the_profile(self.flash):
            self.earlier.append(self.flash)
        elif self.in_use != self.flash:  # a chosen profile outlasts any undo
            chosen = {"active_profile": self.in_use["active_profile"]}
            self.earlier = [settings | chosen for settings in self.earlier]
        self.flash = self.in_use

    def undo(self):
        if self.earlier:
            unsaved = {k: value for k, value in self.in_use.items() if value != self.flash[k]}
            self.flash = self.earlier.pop()
            self.in_use = self.flash | unsaved


class User:
    def __init__(self, board, run, folder, seed):
        self.board, self.model, self.dice = board, Model(), random.Random(seed)
        self._run, self._file, self._exported = run, folder / "mine.toml", None
        self.log = []

    def run(self, *arguments, code=0):
        self.log.append(arguments)
        outcome = self._run(*arguments, "--json")
        assert outcome.code == code, (outcome, self.log)
        return outcome.json

    def edit(self):
        name, save = self.dice.choice(list(EDITS)), self.dice.random() < 0.7
        key, value = f"profile.{self.dice.randint(1, 3)}.{name}", self.dice.choice(EDITS[name])
        text = " ".join(f"{x}:{y}" for x, y in value) if name == "curve" else value
        self.run("set", key, text, "--save" if save else "--no-save")
        self.model.change({key: value}, save)

    def save(self):
        self.run("save")
        self.model.change({})

    def switch(self):
        number, save = self.dice.randint(1, 3), self.dice.random() < 0.7
        self.run("profile", number, "--save" if save else "--no-save")
        self.model.change({"active_profile": number}, save)

    def import_a_profile(self):
        source, target = self.dice.choice((1, 3, 8)), self.dice.randint(1, 3)
        self.run("import", FRIENDS, "--from", source, "--profile", target)
        self.model.change(profile_moved(THEIRS, source, target))

    def import_a_friends_file(self):
        self.run("import", FRIENDS, "--keep-calibration")
        self.model.change({k: v for k, v in THEIRS.items() if k not in MY_BUILD | CALIBRATION})

    def export_or_import_my_file(self):
        if self._exported and self.dice.random() < 0.6:
            self.run("import", self._file)
            self.model.change(self._exported)
        else:
            self.run("export", self._file, "--yes")
            self._exported = self.model.in_use

    def calibrate(self):
        self.board.lever.full_code = code = self.dice.randrange(2000, 3000)
        changed = self.run("calibrate")["changed"]
        assert all(key in CALIBRATION or "dead_zone" in key for key in changed)
        self.model.change(changed)
        assert self.model.flash["full"] == pytest.approx(16 * code, abs=40)

    def undo(self):
        self.run("undo", code=0 if self.model.earlier else 1)
        self.model.undo()

    def reset(self):
        self.run("reset", "--yes")
        self.model.change(DEFAULTS)

    def lose_flash_and_restore(self):
        if but_for_the_profile(self.model.flash) != but_for_the_profile(DEFAULTS):
            saved = self.model.flash
            self.board.nvm.content[:] = b"\xff" * len(self.board.nvm)
            self.unplug()
            self.run("restore")
            self.model.change(DEFAULTS)
            self.model.change(saved)

    def unplug(self):
        self.log.append("unplug")
        self.board.plug()
        self.board.run(100)
        self.model.in_use = self.model.flash

    def unplug_during_a_save(self):
        if self.board.firmware.brake.store._end < 2000:  # a full journal is erased: not safe
            self.board.nvm.bytes_until_cut = self.dice.randint(0, 8)
            self.run("set", "smoothing", (self.model.flash["smoothing"] + 1) % 10, code=1)
            self.unplug()
            self.run("save")


_WEIGHTS = {
    User.edit: 9,
    User.undo: 7,
    User.switch: 3,
    User.unplug: 2,
    User.import_a_profile: 2,
    User.export_or_import_my_file: 2,
    User.save: 1,
    User.import_a_friends_file: 1,
    User.calibrate: 1,
    User.reset: 1,
    User.lose_flash_and_restore: 1,
    User.unplug_during_a_save: 1,
}


@pytest.mark.parametrize(
    "seed", [0, 1, 2, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(3, 30))]
)
def test_nothing_differs_from_what_the_user_expects(board, run, tmp_path, seed):
    user = User(board, run, tmp_path, seed)
    actions = user.dice.choices(list(_WEIGHTS), list(_WEIGHTS.values()), k=50)
    for action in [*actions, *[User.undo] * 20]:
        action(user)
        assert dict(in_force(board)) == user.model.in_use, user.log
        assert dict(in_flash(board)) == user.model.flash, user.log
