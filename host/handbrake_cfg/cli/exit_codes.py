"""How a command ends: with an exit code and at most one line of error, never a traceback."""

import errno
import json
import os
import sys
from collections.abc import Callable

import typer

from ..errors import BadInput, HandbrakeError
from ..text import printable


def exit_code(command: Callable[[], int | None], as_json: bool) -> int:
    try:
        code = _outcome(command, as_json)
        print(end="", flush=True)  # under pythonw.exe, sys.stdout is None
    except OSError:  # nobody is reading, and Python would complain of it again as it exits
        nowhere = os.open(os.devnull, os.O_WRONLY)
        for stream in (sys.stdout, sys.stderr):
            os.dup2(nowhere, stream.fileno())
        return 1
    return code


def _outcome(command: Callable[[], int | None], as_json: bool) -> int:
    try:
        return command() or 0
    except HandbrakeError as error:
        message, code = str(error), 2 if isinstance(error, BadInput) else 1
    except typer.TyperException as error:
        message, code = f"{error.format_message()} See --help.", 2
    except typer.Abort:
        message, code = "stopped", 1
    except OSError as error:
        if _is_closed_pipe(error):
            raise
        # On Windows even asking whether a file exists can fail, as when its drive is going.
        subject = f"cannot use {error.filename}: " if error.filename else ""
        message, code = f"{subject}{error.strerror or error}", 1
    print(f"handbrake-cfg: {printable(message)}", file=sys.stderr)
    if as_json:
        print(json.dumps({"error": message}))
    return code


def _is_closed_pipe(error: OSError) -> bool:
    if sys.platform == "win32" and error.errno == errno.EINVAL:
        return error.filename is None
    return isinstance(error, BrokenPipeError)
