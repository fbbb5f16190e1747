"""The one table of sensors, and those that read it."""

from importlib.util import find_spec

import pytest

from handbrake_cfg import Settings
from handbrake_cfg.tuning.calibration import Calibration, at_rail
from handbrake_cfg.tuning.notices import notices
from handbrake_fw.settings import schema, sensor_kinds
from handbrake_fw.settings.sensor_kinds import FORCE, KINDS, SensorKind


def test_the_stored_codes_are_the_released_ones():
    released = {"potentiometer": 0, "hall": 1, "hx711": 2, "nau7802": 3, "as5600": 4}
    sensor, calibrated_for = (schema.field_numbered(0, number) for number in (6, 13))
    for name, code in released.items():
        assert (sensor.pack(name)[0], calibrated_for.pack(name)[0]) == (code, code + 1)


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.name)
def test_each_kind_has_a_driver_a_stand_in_and_a_notice_with_its_pins(board, client, kind):
    assert find_spec(f"handbrake_fw.sensors.{kind.name}")
    client.set({"sensor": kind.name})
    board.run(900)
    assert (client.status().sensor, client.status().fault) == (kind.name, None)
    assert board.firmware.brake.lever.sensor.is_load_cell == (kind.measures == FORCE)
    Calibration(kind.name)
    board.lever.wire = "high"
    board.run(100)
    fix = notices(client.status(), client.settings(), "DEMO")[0].fix
    assert all(Settings()[setting] in fix for setting in kind.pin_settings)


def test_an_unknown_kind_raises(board):
    device = schema.defaults()[0] | {"sensor": "ads1220", "calibrated_for": "ads1220"}
    for use in (
        lambda: board.open_sensor(device),
        lambda: schema.calibration_is_sound(device),
        lambda: Calibration("ads1220"),
        lambda: at_rail("ads1220", 0),
    ):
        with pytest.raises(ValueError, match="unknown kind of sensor: ads1220"):
            use()


def test_a_new_kind_is_not_run_as_another(board, monkeypatch):
    new = SensorKind(5, "ads1220", "ADS1220", FORCE, (("data_pin", "DOUT"),))
    monkeypatch.setattr(sensor_kinds, "KINDS", (*KINDS, new))
    with pytest.raises(LookupError, match="no stand-in for the ADS1220"):
        board.open_sensor(schema.defaults()[0] | {"sensor": "ads1220"})
