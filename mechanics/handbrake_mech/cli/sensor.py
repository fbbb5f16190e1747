"""The --sensor option of init and solve."""

from ..core.mechanisms import sensor_of
from ..design.keys import keys_of
from ..design.kinds import SENSORS, Sensor
from ..design.sections import Design


def with_sensor(design: Design, name: str | None) -> Design:
    if name is None:
        return design
    for kind in SENSORS:
        tried = design.changed(sensor={"kind": kind})
        if name.lower() in sensor_of(tried).other_names:
            return tried
    return design.changed(sensor={"kind": keys_of(Sensor)["kind"].vet("--sensor", name)})
