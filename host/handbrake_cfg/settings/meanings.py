"""What each setting is for. The firmware has the ranges and defaults, and no room for prose.

Each meaning is shown alone: in the configurator, in exported files and in the manual.
"""

MEANINGS = {
    "active_profile": "The profile in use",
    "layout": "The axes that games see: standard adds a still X and Y, linux also avoids Linux's "
    "own dead zone, and minimal has only the lever",
    "axis": "The joystick axis that the lever drives",
    "smoothing": "How much noise is smoothed away: 0 is off, and more is slower on tiny moves",
    "hide_drive": "Hide the CIRCUITPY drive and the serial console",
    "sensor": "What measures the lever. Choose hall for a pressure transducer too",
    "analog_pin": "The pin of a potentiometer or hall sensor",
    "data_pin": "The pin for an HX711's DOUT wire, or an I²C sensor's SDA wire",
    "clock_pin": "The pin for an HX711's SCK wire, or an I²C sensor's SCL wire",
    "grip_switch": "What the switch on the grip does",
    "grip_pin": "The pin of the switch on the grip",
    "key": "A keyboard key that is pressed while the brake is past the threshold",
    "calibrated_for": "The sensor that was in use when the lever was calibrated",
    "rest": "The sensor's reading with the lever let go",
    "full": "The sensor's reading at full brake",
    "counts_per_kg": "A load cell's counts for 1 kg on the handle, or 0 if it was not weighed",
    "fast_clock": "Run an RP2040 at 200 MHz. Turn it off if the board is unreliable",
    "bounce_filter": "Keep the brake off while a handle that was let go bounces on its stop",
    "preload_grams": "The pull that a load cell's spring holds back at rest, in grams",
    "name": "The profile's name",
    "dead_zone_rest": "The first part of the travel, which gives no brake, in %",
    "dead_zone_full": "The last part of the travel, where the brake rises no further, in %",
    "curve": "How the brake follows the lever between the dead zones, as points in %",
    "invert": "Reverse the axis, so that the game reads its maximum at rest",
    "half_range": "Use only the upper half of the axis, for games that read no more",
    "button": "Press joystick button 1 while the brake is past the threshold",
    "button_threshold": "The brake at which the button and the key go down, in %",
    "button_hysteresis": "How far below the threshold the button and the key come up, in %",
    "output_min": "The bite point: the brake jumps to this just past the dead zone, in %",
    "output_max": "The cap: the most brake that a full pull gives, in %",
}

RESTART_KEYS = ("layout", "axis", "hide_drive", "fast_clock", "key")  # key: to or from "off"
CALIBRATION_KEYS = ("calibrated_for", "rest", "full", "counts_per_kg", "preload_grams")
SENSOR_KEYS = (*CALIBRATION_KEYS, "sensor", "analog_pin", "data_pin", "clock_pin")
# These describe how one handbrake is built, so another one's values would not work on it.
HARDWARE_KEYS = (*SENSOR_KEYS, "grip_switch", "grip_pin", "fast_clock")
