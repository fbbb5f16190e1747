"""Runs if CircuitPython itself crashes: restarts, which takes the brake off.

Safe mode that a user asks for does not run this file.
"""

import microcontroller
import supervisor
from supervisor import SafeModeReason

if supervisor.runtime.safe_mode_reason in (
    SafeModeReason.BROWNOUT,
    SafeModeReason.HARD_FAULT,
    SafeModeReason.STACK_OVERFLOW,
    SafeModeReason.WATCHDOG,
):
    try:
        from handbrake_fw.board.retained import retained_memory
        from handbrake_fw.retained_state import RetainedState

        RetainedState(retained_memory()).note_crash(resetting=True)
    finally:
        microcontroller.reset()
