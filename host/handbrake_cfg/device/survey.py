"""Lists HID devices on Windows again and again, without disturbing the racer's other controllers.

There hidapi asks each device that it lists for three strings over USB, which can stall a wheel or
pedals. Windows' own list of paths costs the devices nothing, so each one is asked only once.
"""

import ctypes
import math
import re
import sys
import time
import uuid
from collections.abc import Callable
from typing import Any

Entry = dict[str, Any]  # as hidapi lists a device

_HID_INTERFACES = uuid.UUID("4d1e55b2-f16f-11cf-88cb-001111000030")
_USB_IDS = re.compile(r"vid_([0-9a-f]{4})&pid_([0-9a-f]{4})")
# In a longer pause a board can restart unseen, and come back at its old path as a handbrake.
_LONGEST_PAUSE_S = 2.5


class Survey:
    def __init__(self, is_other_device: Callable[[Entry], bool]) -> None:
        self._is_other_device = is_other_device
        self._other_devices: set[str] = set()
        self._last_look = -math.inf

    def entries(self, ask: Callable[..., list[Entry]]) -> list[Entry]:
        """What `ask`, hidapi's `enumerate`, lists, perhaps without known other devices."""
        paths = present_paths()
        if paths and time.monotonic() - self._last_look <= _LONGEST_PAUSE_S:
            known = self._other_devices & paths
            matches = filter(None, map(_USB_IDS.search, paths - known))
            ids = {(int(match[1], 16), int(match[2], 16)) for match in matches}
            found = [entry for pair in ids - {(0, 0)} for entry in ask(*pair)]  # 0 means any
        else:
            known, found = set(), ask()
        self._other_devices = known | {
            entry["path"].decode(errors="replace").lower()
            for entry in found
            if self._is_other_device(entry)
        }
        self._last_look = time.monotonic()
        return found


def present_paths() -> set[str]:
    """In lower case. Empty on other systems, and when Windows does not say."""
    paths = ""
    if sys.platform == "win32":
        manager = ctypes.WinDLL("cfgmgr32")
        kind, size = _HID_INTERFACES.bytes_le, ctypes.c_ulong()
        if manager.CM_Get_Device_Interface_List_SizeW(ctypes.byref(size), kind, None, 0) == 0:
            text = ctypes.create_unicode_buffer(size.value)
            if manager.CM_Get_Device_Interface_ListW(kind, None, text, size, 0) == 0:
                paths = ctypes.wstring_at(text, size.value)
    return set(filter(None, paths.lower().split("\0")))
