"""Each input from the field, on real CircuitPython with the measured converter."""

import pytest

from tests.emulator.field_rig import EmulatedRig
from tests.field import ROWS

pytestmark = pytest.mark.emulator


# The two versions take turns, since each start costs seconds. Most kinds of input have two rows.
@pytest.mark.parametrize(
    ("check", "version"),
    [
        pytest.param(*row.values, 9 + n % 2, id=f"{row.id}-{9 + n % 2}")
        for n, row in enumerate(ROWS)
    ],
)
def test_from_the_field(power_up, check, version):
    check(EmulatedRig(power_up, version))
