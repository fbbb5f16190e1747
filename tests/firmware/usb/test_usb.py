"""What the PC gets, and when: descriptors, heartbeat, suspend and a host that does not poll."""

import random
from bisect import bisect

import pytest

from handbrake_cfg.connecting import Source
from handbrake_cfg.virtual import VirtualBoard
from handbrake_fw.usb import descriptors
from tests.firmware.driving import FULL, blinks, pull, record_axis

X, Y, RX, THROTTLE = (1, 0x30), (1, 0x31), (1, 0x33), (2, 0xBB)
JOYSTICK, MULTI_AXIS = (1, 4), (1, 8)


def inputs(descriptor):
    """Each input as (usage, bit offset, bits, minimum, maximum, collection), and the total bits."""
    found, usages, collections, state, offset = [], [], [], {}, 0
    while descriptor:
        tag, size = descriptor[0] & 0xFC, descriptor[0] & 3
        data, descriptor = descriptor[1 : 1 + size], descriptor[1 + size :]
        state[tag] = value = int.from_bytes(data, "little", signed=tag in (0x14, 0x24))
        if tag in (0x08, 0x18, 0x28):
            usages.append((state[0x04], value))
        elif tag == 0xA0:
            collections.append(usages.pop())
        elif tag == 0xC0:
            collections.pop()
        elif tag == 0x80:
            bits, limits = state[0x74], (state.get(0x14), state.get(0x24))
            found += [
                (usage, offset + n * bits, bits, *limits, collections[-1])
                for n, usage in enumerate(usages)
            ]
            offset, usages = offset + bits * state[0x94], []
    assert not collections
    return found, offset


@pytest.mark.parametrize(
    ("axis", "usage"), [("throttle", THROTTLE), ("rx", RX), ("slider", (1, 0x36))]
)
@pytest.mark.parametrize("layout", ["standard", "linux", "minimal"])
def test_each_layout_describes_the_same_report(layout, axis, usage):
    parked = [(X, 0, 8, -127, 127, JOYSTICK), (Y, 8, 8, -127, 127, JOYSTICK)]
    assert inputs(descriptors.joystick(layout, axis)) == (
        [
            *([] if layout == "minimal" else parked),
            (usage, 16, 16, 0, FULL, MULTI_AXIS if layout == "linux" else JOYSTICK),
            ((9, 1), 32, 1, 0, 1, JOYSTICK),
            ((9, 2), 33, 1, 0, 1, JOYSTICK),
        ],
        8 * descriptors.JOYSTICK_SIZE,
    )


def test_a_new_layout_needs_a_restart_and_says_so(board, client):
    client.set({"layout": "minimal"})
    client.save()
    assert client.status().restart_needed
    client.restart()
    assert board.report_descriptor.startswith(descriptors.joystick("minimal", "throttle"))
    assert not Source(board).connect().status().restart_needed


def test_an_untouched_lever_is_reported_at_once_and_then_as_a_slow_heartbeat():
    board = VirtualBoard()
    board.run(70)
    assert board.game.axis == 0
    board.run(500)
    values = record_axis(board)
    board.run(5000)
    assert 9 <= len(values) <= 25


def new_board(sees_endpoint, **options):
    """Only an RP2040 or RP2350 can tell whether a report still waits."""
    board = VirtualBoard(**options)
    if not sees_endpoint:
        board.report_waits = None
        board.plug()
    return board


@pytest.mark.parametrize("sees_endpoint", [True, False])
@pytest.mark.parametrize("poll_ms", [1, 2, 4, 8])
def test_a_moving_lever_fills_every_poll_with_a_fresh_sample(poll_ms, sees_endpoint):
    board = new_board(sees_endpoint, poll_ms=poll_ms)
    pull(board, 0, ms=200)
    pull(board, 0.1)
    ages = []
    board.bus.listeners.append(
        lambda _: ages.append(board.lever.position() - 0.03 - 0.94 * board.game.axis / FULL)
    )
    board.lever.move_to(0.9, 0.16)  # 0.5% a millisecond
    board.run(160)
    assert len(ages) >= 160 / poll_ms - 1
    assert sorted(ages)[len(ages) // 2] < (0.005 if sees_endpoint else 0.006)
    assert Source(board).connect().status().poll_ms == poll_ms


def test_nothing_is_sent_during_suspend_and_resume_brings_the_latest_value(board):
    board.bus.suspended = True
    for position in (1, 0, 1):
        pull(board, position, ms=1500)
    assert (board.bus.wake_ups, board.game.axis, board.led.value) == (0, 0, False)
    board.bus.suspended = False
    board.run(5)
    assert (board.game.axis, board.boots) == (FULL, 1)


def test_resume_brings_a_report_even_if_nothing_changed(board):
    board.bus.suspended = True
    board.run(50)
    board.bus.suspended = False
    values = record_axis(board)
    board.run(5)
    assert values


@pytest.mark.parametrize("sees_endpoint", [True, False])
@pytest.mark.parametrize("absence", ["enumerated", "polling"])
def test_it_waits_for_the_host_and_the_last_value_arrives(absence, sees_endpoint):
    board = new_board(sees_endpoint)
    boots = board.boots
    setattr(board.bus, absence, False)
    board.run(20_000)
    pull(board, 1, ms=9000)
    setattr(board.bus, absence, True)
    board.run(150)
    assert (board.game.axis, board.boots) == (FULL, boots)
    assert pull(board, 0) == 0


def test_the_led_blinks_its_fault_even_while_no_program_has_the_device_open(board):
    board.bus.polling = False
    board.lever.wire = "high"
    board.run(5000)
    assert blinks(board) == 2


@pytest.mark.parametrize("moving", [False, True])
@pytest.mark.parametrize("unpolled_ms", [1, 30, 700, 5000])
def test_a_pc_that_stops_polling_and_then_sleeps_is_left_asleep(board, unpolled_ms, moving):
    sends = []
    send = board.bus.send
    board.bus.send = lambda report: sends.append(board.bus.queued) or send(report)
    board.lever.move_to(moving, 6)
    board.bus.polling = False
    board.run(unpolled_ms)
    board.bus.suspended = True
    board.run(3000)
    assert board.bus.wake_ups == 0
    assert not any(sends), "a send behind a waiting report blocks, and suspend would find it so"


def test_the_live_view_takes_few_polls_from_a_moving_axis(board, client):
    board.lever.noise = 1  # so that no two readings in a row are equal
    client.samples()
    pull(board, 0.1)
    values = record_axis(board)
    board.lever.move_to(0.9, 1)
    began, samples = board.clock(), []
    while board.clock() - began < 1:
        samples += client.samples(0.01)
    assert len(values) >= 950
    assert len(samples) >= 120
    assert samples[-1].lever / FULL == pytest.approx(board.lever.position(), abs=0.04)


def test_a_flood_of_requests_leaves_the_axis_most_polls(board, client):
    pull(board, 0.1)
    values = record_axis(board)
    board.lever.move_to(0.9, 0.5)
    began = board.clock()
    while board.clock() - began < 0.5:
        client.status()
    assert len(values) >= 350


def test_a_moving_axis_gets_every_other_poll_however_many_other_reports_wait(board):
    sender = board.firmware._sender

    def send_another():
        board.link.send_report(bytes(descriptors.LINK_SIZE))
        sender.post(send_another)

    pull(board, 0.1)
    board.lever.move_to(0.9, 0.2)
    board.run(10)
    kinds = []
    board.bus.listeners.append(lambda report: kinds.append(report[0]))
    sender.post(send_another)
    board.run(150)
    assert kinds.count(descriptors.JOYSTICK_ID) >= 70
    assert kinds.count(descriptors.LINK_ID) >= 70


def test_after_missed_polls_reports_leave_earlier(board):
    """This PC polls up to 0.2 ms early, as one does that has other devices to serve."""
    pull(board, 0.1)
    bus, chance = board.bus, random.Random(0)
    polls = [1000 * ms - chance.choice((0, 0, 0, 200)) for ms in range(3000)]
    bus._next_poll = lambda: polls[bisect(polls, bus.now_us)]
    board.lever.follow([(0.1 * n, (0.1, 0.9)[n % 2]) for n in range(1, 25)])
    board.run(1000)
    values = record_axis(board)
    board.run(1000)
    assert len(values) >= 980
