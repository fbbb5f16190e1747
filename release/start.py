"""Where the Windows program starts: `handbrake-cfg`, with a window that stays open on a failure."""

import contextlib
import ctypes
import sys
import traceback
from pathlib import Path

OLD_WINE, RANDOM_LIBRARY = "old-wine", "bcryptprimitives.dll"


def help_old_wine() -> None:
    """Typer needs a library that Windows has and Wine 8 lacks. Windows never loads our stand-in."""
    stand_in = Path(__file__).with_name(OLD_WINE) / RANDOM_LIBRARY
    if sys.platform == "win32" and stand_in.exists():
        try:
            ctypes.WinDLL(RANDOM_LIBRARY)
        except OSError:
            ctypes.WinDLL(str(stand_in))


def window_closes_with_us() -> bool:
    """True after a double-click. In a terminal, the shell shares the console."""
    if sys.platform != "win32" or not (sys.stdin and sys.stdin.isatty()):
        return False
    programs = (ctypes.c_uint32 * 2)()
    return bool(ctypes.windll.kernel32.GetConsoleProcessList(programs, len(programs)) == 1)


def run() -> str | int | None:
    """Returns the exit code."""
    try:
        help_old_wine()
        from handbrake_cfg.cli import main  # in here, so that a missing file is reported too

        if window_closes_with_us() and sys.platform == "win32":
            ctypes.windll.kernel32.SetConsoleTitleW("USB Handbrake")
        main()
    except SystemExit as ending:
        return ending.code
    except Exception:
        if sys.stderr:
            traceback.print_exc()
            print(
                "\nThe program failed. If a file is missing, unzip the whole download again. "
                "Otherwise, please report the error above.",
                file=sys.stderr,
            )
        return 1
    return 0


if __name__ == "__main__":
    code = run()
    if code and window_closes_with_us():
        with contextlib.suppress(EOFError, KeyboardInterrupt):
            input("\nPress Enter to close this window.")
    sys.exit(code)
