"""A builder may have had plates cut already. The sample was recorded from release 0.2.0."""

import json
from pathlib import Path

import numpy as np
import pytest

pytest.importorskip("build123d", reason="needs the cad extra and libGL", exc_type=ImportError)

from handbrake_mech.inputs.design_file import load_feasible
from handbrake_mech.kit.contents import make_kit
from tests.mechanics.frames.steel.cut_parts import steel_parts

SAMPLES = Path(__file__).parents[2] / "samples"
RELEASED = json.loads((SAMPLES / "released_0.2.0.json").read_text(encoding="utf-8"))


@pytest.mark.heavy
@pytest.mark.parametrize("name", RELEASED)
def test_an_old_design_gives_the_same_outlines_and_holes(name):
    then, now = RELEASED[name]["parts"], steel_parts(make_kit(load_feasible(SAMPLES / name)))
    assert {part for part in now if "jig" not in part} == set(then)
    for part, shapes in then.items():
        for kind, rows in shapes.items():
            assert np.array(now[part][kind]) == pytest.approx(np.array(rows), abs=0.002), part
