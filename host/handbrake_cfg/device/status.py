"""What the device says of itself, decoded."""

import struct
from dataclasses import dataclass
from enum import StrEnum

from handbrake_fw import faults
from handbrake_fw.link import protocol
from handbrake_fw.settings import store
from handbrake_fw.settings.sensor_kinds import KINDS

FULL = 32767

_STATE = struct.Struct(protocol.STATE_FORMAT)
_SAMPLE = struct.Struct(protocol.SAMPLE_FORMAT)
_DETAIL = struct.Struct(protocol.DETAIL_FORMAT)
_INTERFERENCE = struct.Struct(protocol.INTERFERENCE_FORMAT)


class Fault(StrEnum):
    """Why the brake is held released."""

    WIRE_LOW = "wire_low"
    WIRE_HIGH = "wire_high"
    UNSTEADY = "unsteady"
    SILENT = "silent"
    SENSOR_PIN = "sensor_pin"
    GRIP_PIN = "grip_pin"
    MAGNET = "magnet"
    STUCK = "stuck"
    DIRECTION = "direction"
    UNKNOWN = "unknown"  # from a newer firmware


class Storage(StrEnum):
    """What the device found in its flash."""

    OK = "ok"
    EMPTY = "empty"
    DAMAGED = "damaged"


_FAULTS = {getattr(faults, fault.name): fault for fault in Fault if fault != Fault.UNKNOWN}
_STORAGE = {getattr(store, storage.name): storage for storage in Storage}
_SENSORS = {kind.code: kind.name for kind in KINDS}


@dataclass(frozen=True, slots=True)
class Sample:
    """`lever`, `brake` (after the curve) and `axis` (what the game gets) run from 0 to 32767."""

    time_ms: int  # on the device's clock
    reading: int  # in the sensor's counts
    lever: int
    brake: int
    axis: int
    fault: Fault | None
    past_threshold: bool
    holding: bool
    rejected: int  # wild readings so far, modulo 65536
    no_reading: bool = False  # the sensor has only just started
    noisy: bool = False  # interference is being filtered out, of `reading` too


@dataclass(frozen=True)
class Status:
    """docs/protocol.md explains each field."""

    fault: Fault | None
    storage: Storage
    sensor: str
    active_profile: int
    reading: int
    rest: int
    full: int
    lever: int
    brake: int
    axis: int
    calibrated: bool
    unsaved: bool
    restart_needed: bool
    past_threshold: bool
    grip_pressed: bool
    holding: bool
    key_library_missing: bool
    crashed: bool
    poll_ms: int
    reports_per_second: int
    readings_per_second: int
    rejected: int
    revision: int
    no_reading: bool = False
    noisy: bool = False
    weak_magnet: bool = False
    interference: float | None = None  # % of the travel; None if the firmware is older than 0.3


def parse_status(payload: bytes) -> Status:
    fault, profile, flags, revision, rejected = _STATE.unpack_from(payload)
    _, reading, lever, brake, axis = _SAMPLE.unpack_from(payload, _STATE.size)
    storage, sensor, poll_ms, rest, full, reports, readings = _DETAIL.unpack_from(
        payload, _STATE.size + _SAMPLE.size
    )
    interference, at = None, _STATE.size + _SAMPLE.size + _DETAIL.size
    if len(payload) >= at + _INTERFERENCE.size and full != rest:
        interference = round(100 * _INTERFERENCE.unpack_from(payload, at)[0] / abs(full - rest), 2)
    return Status(
        fault=_fault(fault),
        storage=_STORAGE.get(storage, Storage.DAMAGED),
        sensor=_SENSORS.get(sensor, "unknown"),
        active_profile=profile,
        reading=reading,
        rest=rest,
        full=full,
        lever=lever,
        brake=brake,
        axis=axis,
        calibrated=bool(flags & protocol.CALIBRATED),
        unsaved=bool(flags & protocol.UNSAVED),
        restart_needed=bool(flags & protocol.RESTART_NEEDED),
        past_threshold=bool(flags & protocol.PAST_THRESHOLD),
        grip_pressed=bool(flags & protocol.GRIP_PRESSED),
        holding=bool(flags & protocol.HOLDING),
        key_library_missing=bool(flags & protocol.KEY_LIBRARY_MISSING),
        crashed=bool(flags & protocol.CRASHED),
        poll_ms=poll_ms,
        reports_per_second=reports,
        readings_per_second=readings,
        rejected=rejected,
        revision=revision,
        no_reading=bool(flags & protocol.NO_READING),
        noisy=bool(flags & protocol.NOISY),
        weak_magnet=bool(flags & protocol.WEAK_MAGNET),
        interference=interference,
    )


def parse_samples(payload: bytes, previous_ms: int) -> list[Sample]:
    """The device's 16-bit times are unwrapped to follow `previous_ms`."""
    fault, _, flags, _, rejected = _STATE.unpack_from(payload)
    state = (
        _fault(fault),
        bool(flags & protocol.PAST_THRESHOLD),
        bool(flags & protocol.HOLDING),
        rejected,
        bool(flags & protocol.NO_READING),
        bool(flags & protocol.NOISY),
    )
    samples = []
    for ms, reading, lever, brake, axis in _SAMPLE.iter_unpack(payload[_STATE.size :]):
        previous_ms += (ms - previous_ms) & 0xFFFF
        samples.append(Sample(previous_ms, reading, lever, brake, axis, *state))
    return samples


def _fault(code: int) -> Fault | None:
    return _FAULTS.get(code, Fault.UNKNOWN) if code else None
