"""Why the brake is held released. A fault's number is also how often the LED blinks, up to 8."""

from . import const

NONE = const(0)
WIRE_LOW = const(1)
WIRE_HIGH = const(2)
UNSTEADY = const(3)
SILENT = const(4)
SENSOR_PIN = const(5)
GRIP_PIN = const(6)
MAGNET = const(8)
STUCK = const(9)
DIRECTION = const(10)
