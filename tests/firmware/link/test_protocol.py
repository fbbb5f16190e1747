"""The link at the level of bytes, as docs/protocol.md gives it to other clients."""

import struct
from binascii import crc32

import pytest
from hypothesis import given
from hypothesis import strategies as st

from handbrake_cfg.virtual import VirtualBoard
from handbrake_fw.settings import schema as settings
from tests.firmware.driving import FULL, pull

INFO, STATUS, READ, WRITE, SAVE, REVERT, RESTART, LIVE = range(1, 9)
OK, BAD_PACKET, UNKNOWN_COMMAND, BAD_ARGUMENT, OUT_OF_ORDER, BAD_SETTING = range(6)
SMOOTHING_2 = bytes([0, 4, 1, 2])
LONG_NAMES = b"".join(bytes([slot, 1, 20]) + b"x" * 20 for slot in (1, 2, 3, 4, 5))


class Wire:
    """A client that shares no code with the firmware."""

    def __init__(self, board):
        self.board, self.sequence, self.heard = board, 0, []
        board.bus.listeners.append(lambda r: r[0] == 5 and self.heard.append(r[1:]))
        board.run(70)  # a board that has just started sends nothing yet

    def raw(self, packet):
        self.heard.clear()
        self.board.link.receive(b"\x05" + packet)
        self.board.run(15)
        return [reply for reply in self.heard if reply[2] != 128]

    def packet(self, command, payload=b"", length=None):
        self.sequence += 1
        length = len(payload) if length is None else length
        body = struct.pack("<HBB57s", self.sequence, command, length, payload)
        return body + struct.pack("<H", crc32(body) & 0xFFFF)

    def ask(self, command, payload=b"", length=None):
        (reply,) = self.raw(self.packet(command, payload, length))
        assert struct.unpack_from("<H", reply) == (self.sequence,)
        return reply[3], reply[5 : 5 + reply[4]]

    def write(self, entries, offset=0, check=None):
        check = crc32(entries) & 0xFFFF if check is None else check
        header = struct.pack("<HHH", offset, len(entries), check)
        return self.ask(WRITE, header + entries[offset : offset + 51])


@pytest.fixture
def wire(board):
    return Wire(board)


def untouched(board):
    return board.firmware.brake.settings == settings.defaults() and not board.nvm.writes


def test_the_example_in_the_docs_is_answered(wire):
    (reply,) = wire.raw(bytes.fromhex("01000100") + bytes(57) + bytes.fromhex("f83d"))
    assert reply.startswith(bytes.fromhex("01000100") + b"\x0aHBRK\x01")


def test_status_has_the_documented_layout(board, wire):
    pull(board, 1.1)
    result, payload = wire.ask(STATUS)
    fault, profile, flags, _, rejected, _, reading, lever, brake, axis, *detail = struct.unpack(
        "<BBHHH HiHHH BBBiiHH I", payload
    )
    storage, sensor, poll_ms, rest, full, _, _, interference = detail
    assert (result, fault, profile, flags, rejected) == (OK, 0, 1, 8, 0)
    assert (lever, brake, axis, storage, sensor, poll_ms) == (FULL, FULL, FULL, 1, 0, 1)
    assert (rest, full, reading) == pytest.approx((22405, 35512, 36823), abs=50)
    assert 10 < interference < 200


def test_what_is_written_can_be_read_saved_and_reverted(board, wire):
    assert wire.write(SMOOTHING_2)[0] == OK
    assert SMOOTHING_2 in wire.ask(READ, b"\0\0\0")[1]
    assert SMOOTHING_2 not in wire.ask(READ, b"\1\0\0")[1]
    assert wire.ask(SAVE)[0] == OK
    wire.write(bytes([0, 4, 1, 9]))
    assert wire.ask(REVERT)[0] == OK
    assert SMOOTHING_2 in wire.ask(READ, b"\0\0\0")[1]


@given(st.lists(st.binary(min_size=63, max_size=63) | st.binary(max_size=70), max_size=8))
def test_random_bytes_change_nothing(packets):
    wire = Wire(VirtualBoard())
    for packet in packets:
        assert all(reply[3] == BAD_PACKET for reply in wire.raw(packet))
    assert untouched(wire.board)
    assert wire.ask(INFO)[0] == OK


@given(
    st.lists(
        st.tuples(
            st.sampled_from([0, INFO, STATUS, READ, WRITE, WRITE, REVERT, LIVE, 9, 128, 255]),
            st.binary(max_size=57),
            st.none() | st.integers(0, 255),
        ),
        max_size=8,
    )
)
def test_well_formed_packets_of_nonsense_are_each_answered_and_change_nothing(requests):
    wire = Wire(VirtualBoard())
    for request in requests:
        assert wire.ask(*request)[0] <= BAD_SETTING
    assert untouched(wire.board)


entry = st.builds(
    lambda slot, number, value: bytes([slot, number, len(value)]) + value,
    st.integers(0, 9),
    st.integers(0, 17),
    st.binary(max_size=8) | st.integers(0, 12).map(lambda n: bytes([n])),
)


@given(st.lists(entry, min_size=1, max_size=4).map(b"".join))
def test_random_entries_are_taken_whole_or_not_at_all_and_the_loop_runs_on(entries):
    wire = Wire(VirtualBoard())
    result, _ = wire.write(entries)
    assert result == OK or (result == BAD_SETTING and untouched(wire.board))
    assert 0 <= pull(wire.board, 0.5) <= FULL


@pytest.mark.parametrize(
    "bad",
    [
        bytes([0, 4, 1, 11]),
        bytes([0, 1, 1, 0]),
        bytes([0, 2, 1, 3]),
        bytes([0, 4, 2, 1, 0]),
        bytes([0, 99, 1, 0]),
        bytes([9, 5, 1, 0]),
        bytes([1, 2, 2]) + struct.pack("<H", 401),
        bytes([1, 1, 0]),
        bytes([1, 1, 3]) + b"\x1b[H",
        bytes([1, 1, 2]) + b"\xc2\x9b",
        bytes([1, 1, 1]) + b"\xff",
        bytes([1, 4, 16]) + struct.pack("<8H", 0, 0, 300, 600, 600, 500, 1000, 1000),
        bytes([1, 4, 8]) + struct.pack("<4H", 0, 100, 1000, 1000),
        bytes([1, 5, 9, 1]),
    ],
)
def test_the_device_refuses_a_bad_value_and_names_it(board, wire, bad):
    assert wire.write(SMOOTHING_2 + bad) == (BAD_SETTING, bad[:2])
    assert untouched(board)


def test_a_calibration_with_no_span_is_refused(board, wire):
    assert wire.write(bytes([0, 13, 1, 1])) == (BAD_SETTING, bytes([0, 15]))
    assert untouched(board)


def test_a_write_takes_effect_only_with_its_last_chunk(board, wire):
    assert [wire.write(LONG_NAMES, offset)[0] for offset in (0, 51)] == [OK, OK]
    assert untouched(board)
    assert wire.write(LONG_NAMES, 102)[0] == OK
    assert board.firmware.brake.settings[5]["name"] == "x" * 20


def test_a_write_with_a_chunk_missing_or_from_another_write_changes_nothing(board, wire):
    wire.write(LONG_NAMES)
    assert wire.write(LONG_NAMES, 102)[0] == OUT_OF_ORDER
    wire.write(LONG_NAMES)
    assert wire.write(LONG_NAMES.upper(), 51)[0] == OUT_OF_ORDER
    assert wire.write(SMOOTHING_2, check=1)[0] == OUT_OF_ORDER
    assert untouched(board)


def test_a_repeated_request_is_answered_again_but_done_once(wire):
    wire.write(LONG_NAMES)
    packet = wire.packet(
        WRITE, struct.pack("<HHH", 51, 115, crc32(LONG_NAMES) & 0xFFFF) + LONG_NAMES[51:102]
    )
    assert wire.raw(packet) == wire.raw(packet) != []
    assert wire.write(LONG_NAMES, 102)[0] == OK


def test_unknown_commands_and_wrong_lengths_get_their_errors(wire):
    assert wire.ask(99)[0] == UNKNOWN_COMMAND
    assert wire.ask(SAVE, b"x")[0] == wire.ask(LIVE, b"\2")[0] == BAD_ARGUMENT


def test_live_samples_flow_only_while_the_host_keeps_asking(board, wire):
    def packets_in(ms):
        wire.heard.clear()
        board.run(ms)
        return len(wire.heard)

    assert packets_in(200) == 0
    wire.ask(LIVE, b"\1")
    assert packets_in(1000) in (30, 31, 32)
    assert [packet[2:5] for packet in wire.heard[:1]] == [bytes([128, OK, 56])]
    board.run(1100)
    assert packets_in(200) == 0
    wire.ask(LIVE, b"\1")
    wire.ask(LIVE, b"\0")
    assert packets_in(200) == 0
