"""Which programs are running, found cheaply enough to ask every second."""

import os
import re
import sys
from dataclasses import dataclass

import psutil

from .names import LINUX_NAME_BYTES, file_name, match_key

_POLLS_WHILE_NEW = 3  # a launcher may yet turn into the game, and Wine rewrites its command line
_SHORT_NAME_EVERY = 2  # polls, for an older process. Reading it is most of the cost on Linux
_REREAD_EVERY = 32  # a process's number may have been handed out again between two polls
_WINE = re.compile(r"wine(64)?(-preloader)?")
_WINDOWS_PROGRAM = re.compile(r'(?:[a-z]:|\\)[\\/].*?\.exe(?=$|[\s"])', re.IGNORECASE)


@dataclass(slots=True)
class _Seen:
    short_name: bytes
    first_poll: int
    keys: tuple[str, ...] = ()


class Processes:
    """Remembers each process's names, since reading them all at every poll costs too much."""

    def __init__(self) -> None:
        self._seen: dict[int, _Seen] = {}
        self._polls = 0

    def running(self, wanted: set[str]) -> set[str]:
        """Those of the wanted match keys that a process has."""
        self._polls = polls = self._polls + 1
        before, self._seen = self._seen, {}
        found: set[str] = set()
        for pid in psutil.pids():
            seen, phase = before.get(pid), pid + polls
            if not seen or (seen.keys and not phase % _SHORT_NAME_EVERY):
                short_name = _short_name(pid)
                if not seen or seen.short_name != short_name:
                    seen = _Seen(short_name, polls)
            self._seen[pid] = seen
            is_new = polls - seen.first_poll < _POLLS_WHILE_NEW
            if is_new or not phase % _REREAD_EVERY or not wanted.isdisjoint(seen.keys):
                seen.keys = tuple(map(match_key, names_of(pid)))
                found |= wanted.intersection(seen.keys)
        return found


def running_programs() -> list[str]:
    """This user's programs, the newest first, since that is where a game just started is."""
    everyone = {p.pid: p.info for p in psutil.process_iter(["username", "create_time"])}
    user = everyone.pop(os.getpid())["username"]
    own = [pid for pid, info in everyone.items() if info["username"] in (user, None)]
    programs: dict[str, str] = {}
    for pid in sorted(own, key=lambda pid: (everyone[pid]["create_time"] or 0, pid), reverse=True):
        for name in names_of(pid)[:1]:
            programs.setdefault(match_key(name), name)
    return list(programs.values())


def names_of(pid: int) -> list[str]:
    """The best name first. A process that has ended, or is the kernel's, has none."""
    try:
        if sys.platform == "linux":
            # Not psutil's cmdline, which cuts a lone path at its spaces.
            words = os.fsdecode(_read(f"/proc/{pid}/cmdline")).rstrip("\0").split("\0")
            return names_in(words, os.fsdecode(_short_name(pid))) if words[0] else []
        process = psutil.Process(pid)
        if sys.platform == "win32":
            return _windows_names(process)
        return names_in(_words_of(process), process.name())
    except (psutil.Error, OSError):
        return []


def names_in(words: list[str], name: str) -> list[str]:
    """From a command line and the system's name for it. A file that it only opens is no name."""
    while len(words) > 1 and _WINE.fullmatch(file_name(words[0])):
        words = words[1:]
    first = words[0] if words else ""
    if windows_program := _WINDOWS_PROGRAM.match(first):
        return [file_name(windows_program[0])]
    program = file_name(first)
    if len(os.fsencode(name)) == LINUX_NAME_BYTES:  # a script's whole name is an argument
        whole = (file_name(word) for word in words[:3])
        name = next((w for w in whole if os.fsencode(w).startswith(os.fsencode(name))), name)
    # A script goes by the system's name, and a game that renames its thread by its file's.
    is_script = name in map(file_name, words[1:3])
    return [n for n in dict.fromkeys((name, program) if is_script else (program, name)) if n]


def _windows_names(process: psutil.Process) -> list[str]:
    """The command line is a last resort: to read it is to read a game's memory."""
    try:
        return names_in([], process.name())
    except OSError:  # Wine 8 lacks the call that psutil uses
        return names_in(_words_of(process), "")


def _words_of(process: psutil.Process) -> list[str]:
    try:
        return process.cmdline()
    except psutil.AccessDenied:
        return []


def _short_name(pid: int) -> bytes:
    """On Linux, where a process can become another program at any age."""
    return _read(f"/proc/{pid}/comm").rstrip(b"\n") if sys.platform == "linux" else b""


def _read(path: str) -> bytes:
    try:
        descriptor = os.open(path, os.O_RDONLY)
        try:
            return os.read(descriptor, 4096)
        finally:
            os.close(descriptor)
    except OSError:
        return b""
