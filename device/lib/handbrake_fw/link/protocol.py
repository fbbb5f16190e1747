"""The link's packets, as docs/protocol.md describes them. The host uses this module too."""

from __future__ import annotations

import struct
from binascii import crc32

from .. import const

MAGIC = b"HBRK"
VERSION = const(1)

# Commands
INFO = const(1)
STATUS = const(2)
READ = const(3)
WRITE = const(4)
SAVE = const(5)
REVERT = const(6)
RESTART = const(7)
LIVE = const(8)
SAMPLES = const(128)  # from the device only

# Results
OK = const(0)
BAD_PACKET = const(1)
UNKNOWN_COMMAND = const(2)
BAD_ARGUMENT = const(3)
OUT_OF_ORDER = const(4)
BAD_SETTING = const(5)
FLASH_FAILED = const(6)

# Flags
CALIBRATED = const(1)
UNSAVED = const(2)
RESTART_NEEDED = const(4)
PAST_THRESHOLD = const(8)
GRIP_PRESSED = const(16)
HOLDING = const(32)
KEY_LIBRARY_MISSING = const(64)
CRASHED = const(128)
NO_READING = const(256)
NOISY = const(512)
WEAK_MAGNET = const(1024)

REQUEST_FORMAT = "<HBB57s"  # sequence, command, length, payload; then a check of 2 bytes
REPLY_FORMAT = "<HBBB58s"  # sequence, command, result, length, payload
INFO_FORMAT = "<4sB"  # magic, protocol version; then the firmware's version as text
READ_FORMAT = "<BH"  # 1 for saved or 0 for current, offset
CHUNK_FORMAT = "<HH"  # revision, total length; then entries
WRITE_FORMAT = "<HHH"  # offset, total length, check of the whole; then entries
STATE_FORMAT = "<BBHHH"  # fault, active profile, flags, revision, rejected samples
SAMPLE_FORMAT = "<HiHHH"  # ms, reading, lever, brake, axis
DETAIL_FORMAT = "<BBBiiHH"  # storage, sensor, ms between polls, rest, full, reports/s, samples/s
INTERFERENCE_FORMAT = "<I"  # after the details, since version 0.3: counts, peak to peak

READ_CHUNK = const(54)
WRITE_CHUNK = const(51)
LONGEST_WRITE = const(2048)
SAMPLES_PER_PACKET = const(4)
LEASE_MS = const(2000)


def check(data: bytes) -> int:
    return crc32(data) & 0xFFFF


def request(sequence: int, command: int, payload: bytes = b"") -> bytes:
    body = struct.pack(REQUEST_FORMAT, sequence, command, len(payload), payload)
    return body + struct.pack("<H", check(body))


def reply(sequence: int, command: int, result: int, payload: bytes = b"") -> bytes:
    return struct.pack(REPLY_FORMAT, sequence, command, result, len(payload), payload)
