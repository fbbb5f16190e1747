"""Each end of the link against a recording of the other end, as it was released."""

import struct
from collections import deque
from pathlib import Path

import pytest

from handbrake_cfg import Client, HandbrakeError, Settings
from handbrake_cfg.device.link import Link
from handbrake_cfg.install import running
from handbrake_cfg.settings.old_firmware import check_firmware
from handbrake_fw.settings.schema import fields_of

# Spelt out, so that a change to the protocol's own module cannot change this test with it.
INFO, STATUS, READ, WRITE, LIVE = 1, 2, 3, 4, 8
OK, UNKNOWN_COMMAND, BAD_SETTING = 0, 2, 5
RELEASED_STATUS = struct.Struct("<BBHHHHiHHHBBBiiHH")

LINES = (Path(__file__).parents[2] / "samples/protocol-1.txt").read_text("ascii").splitlines()
RECORDING = [
    (int(command), bytes.fromhex(asked.strip("-")), bytes.fromhex(answered.strip("-")))
    for command, asked, answered in (line.split() for line in LINES if line[0] != "#")
]
CHANGES = {
    "hide_drive": True,
    "smoothing": 7,
    "axis": "rx",
    "profile.2.name": "Rallye Côte d'Azur",
    "profile.2.curve": "s",
    "calibrated_for": "potentiometer",
    "rest": 22400,
    "full": 35500,
}


class ReleasedFirmware:
    """A hidapi handle that answers as the recording does, before or after its one change."""

    def __init__(self):
        self._replies = deque()
        self._changed = False
        self._change = next(n for n, line in enumerate(RECORDING) if line[0] == WRITE)

    def write(self, packet):
        sequence, command, length = struct.unpack_from("<HBB", packet, 1)
        asked = packet[5 : 5 + length]
        lines = RECORDING[self._change :] + RECORDING if self._changed else RECORDING
        answer = next((line[2] for line in lines if line[:2] == (command, asked)), None)
        result = OK if answer is not None else BAD_SETTING if command == WRITE else UNKNOWN_COMMAND
        self._changed |= command == WRITE and result == OK
        answer = answer or b""
        self._replies.append(
            struct.pack("<BHBBB58s", 5, sequence, command, result, len(answer), answer)
        )
        return len(packet)

    def read(self, *_):
        return list(self._replies.popleft()) if self._replies else []

    def set_nonblocking(self, _):
        return 0

    def close(self):
        pass


def entries_in(data):
    while data:
        end = 3 + data[2]
        yield data[:end]
        data = data[end:]


def test_this_client_reads_changes_and_saves_the_released_firmwares_settings():
    client = Client(ReleasedFirmware(), "OLD")
    assert (client.firmware, client.settings()) == ("0.1.0", Settings())
    assert client.set(CHANGES) == Settings().changed(CHANGES)
    client.save()
    assert client.settings(saved=True) == Settings().changed(CHANGES)
    assert running.may_hide_drive(client)
    status = client.status()
    assert (status.fault, status.calibrated, status.rest, status.full) == (None, True, 22400, 35500)


@pytest.mark.parametrize("change", [{"fast_clock": False}, {"axis": "slider"}])
def test_a_setting_that_the_released_firmware_lacks_gets_the_advice_to_install(change):
    with pytest.raises(HandbrakeError, match=r"lacks that setting.*install"):
        Client(ReleasedFirmware(), "OLD").set(change)


@pytest.mark.parametrize("version", ["0.1.0", "0.2.0"])
@pytest.mark.parametrize(
    "change",
    [{"output_max": 80}, {"output_min": 9}, {"dead_zone_full": 41}, {"bounce_filter": False}],
)
def test_a_new_setting_is_named_with_the_firmware_that_it_needs(version, change):
    client = Client(ReleasedFirmware(), "OLD")
    client.firmware = version
    with pytest.raises(
        HandbrakeError, match=rf"{next(iter(change))} = .* 0.3.*{version}.*update it"
    ):
        client.set(change)


def test_every_setting_that_the_recording_lacks_is_known_to_need_newer_firmware():
    recorded = b"".join(line[2][4:] for line in RECORDING if line[0] == READ and line[1][0])
    known = {(entry[0], entry[1]) for entry in entries_in(recorded)}
    for slot in (0, 1):
        for field in fields_of(slot):
            change = {field.name: Settings()[field.name]}
            if (slot, field.number) in known:
                check_firmware("0.1.0", change)
            else:
                with pytest.raises(HandbrakeError, match="update it"):
                    check_firmware("0.1.0", change)


def test_this_firmware_answers_the_released_client_as_that_expects(board):
    link = Link(board.open(), board.clock)
    for command, asked, answered in RECORDING:
        if command == READ and asked[1:] != b"\0\0":
            continue
        result, answer = link.request(command, asked)
        assert result == OK
        if command == INFO:
            assert answer[:5] == answered[:5]
        elif command in (STATUS, LIVE):
            new, old = RELEASED_STATUS.unpack_from(answer), RELEASED_STATUS.unpack(answered)
            # The fault, the profile, the released flags, the storage and the sensor.
            assert (*new[:2], new[2] & 255, *new[10:12]) == (*old[:3], *old[10:12])
        elif command == READ:
            total, entries = struct.unpack_from("<H", answer, 2)[0], answer[4:]
            while len(entries) < total:
                entries += link.request(READ, struct.pack("<BH", asked[0], len(entries)))[1][4:]
    saved = b"".join(line[2][4:] for line in RECORDING if line[0] == READ and line[1][0])
    # The released client skips the entries that it does not know.
    assert set(entries_in(saved)) < set(entries_in(entries))
