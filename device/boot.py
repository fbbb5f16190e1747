"""Runs once at power-up, before USB starts: says what kind of device this is."""

import microcontroller
import storage
import supervisor
import usb_cdc
import usb_hid
import usb_midi

from handbrake_fw import PRODUCT
from handbrake_fw.board.chip import speed_up
from handbrake_fw.board.retained import retained_memory
from handbrake_fw.retained_state import RetainedState
from handbrake_fw.settings.schema import usb_identity
from handbrake_fw.settings.store import Store
from handbrake_fw.usb import descriptors

settings = Store(microcontroller.nvm).saved[0]  # type: ignore[arg-type]
if settings["fast_clock"]:
    speed_up()

joystick = usb_hid.Device(
    report_descriptor=descriptors.joystick(settings["layout"], settings["axis"]),
    usage_page=1,
    usage=4,
    report_ids=(descriptors.JOYSTICK_ID,),
    in_report_lengths=(descriptors.JOYSTICK_SIZE,),
    out_report_lengths=(0,),
)
link = usb_hid.Device(
    report_descriptor=descriptors.link(),
    usage_page=descriptors.LINK_PAGE,
    usage=1,
    report_ids=(descriptors.LINK_ID,),
    in_report_lengths=(descriptors.LINK_SIZE,),
    out_report_lengths=(descriptors.LINK_SIZE,),
)
keyboard = [] if settings["key"] == "off" else [usb_hid.Device.KEYBOARD]

usb_hid.enable([joystick, link] + keyboard)
usb_hid.set_interface_name(PRODUCT)  # the name that Windows shows
supervisor.set_usb_identification(product=PRODUCT)
usb_midi.disable()
supervisor.status_bar.console = False  # its updates would stall the loop

hung = microcontroller.cpu.reset_reason == microcontroller.ResetReason.WATCHDOG
RetainedState(retained_memory()).note_boot(usb_identity(settings), after_crash=hung)

# Last, so that a failure above leaves the drive and the console to mend it with.
if settings["hide_drive"]:
    storage.disable_usb_drive()
    usb_cdc.disable()
