"""A Windows PC with no Python on it: a new Wine prefix, and a console for programs to run in."""

import contextlib
import os
import re
import select
import shutil
import struct
import subprocess
import time
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

from tests.command import Outcome
from tests.host.install.samples import write_files

_PATIENCE_S = 120
_ESCAPE = re.compile(r"\x1b(\[[0-?]*[ -/]*[@-~]|\][^\x07]*\x07)")


def windows_path(path: Path) -> str:
    return "Z:" + str(path).replace("/", "\\")


def wait_until(condition: Callable[[], object], explain: Callable[[], str] = str) -> None:
    deadline = time.monotonic() + _PATIENCE_S
    while not condition():
        assert time.monotonic() < deadline, f"It never happened. {explain()}"
        time.sleep(0.1)


class CleanPc:
    """No path or library choice of `.ci/wine` applies here. Downloads come from `mirror`."""

    def __init__(self, folder: Path) -> None:
        self.drive_c = folder / "prefix" / "drive_c"
        self._environment = {
            "PATH": os.environ["PATH"],
            "HOME": str(folder),
            "LC_ALL": "C.UTF-8",
            "WINEPREFIX": str(folder / "prefix"),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=",  # or Wine would fetch them
            "USB_HANDBRAKE_MIRROR": "file:///C:/mirror",
        }
        (folder / "prefix").mkdir()
        # Wine's services start here, so that they hold no later program's pipe open.
        self._quietly("wineserver", "--persistent=300")
        self._quietly("wine", "winecfg", "-v", "win10")

    def close(self) -> None:
        """Ends every program of this prefix, and of no other."""
        self._quietly("wineserver", "--kill")
        self._quietly("wineserver", "--wait")

    def run(self, *command: str | Path) -> Outcome:
        with self.started(*command) as process:
            process.stdin.close()
            out, code = process.stdout.read(), process.wait()
            # Wine hands this pipe on to a background program too, so it may never reach its end.
            os.set_blocking(process.stderr.fileno(), False)
            err = process.stderr.read() or b""
        return Outcome(code, *(text.decode("cp1252", "replace") for text in (out, err)))

    def path_of(self, windows_path: str) -> Path:
        drive, *parts = windows_path.split("\\")
        return self.drive_c.parent.joinpath("dosdevices", drive.lower(), *parts)

    def registry_value(self, key: str, name: str) -> str:
        exported = self.drive_c / "exported.reg"
        self.run("reg", "export", key, exported, "/y")
        (value,) = re.findall(rf'(?m)^"{name}"="(.*)"$', exported.read_text(encoding="utf-16"))
        return re.sub(r"\\(.)", r"\1", value)

    @contextlib.contextmanager
    def mirror(self, files: Mapping[str, bytes]) -> Iterator[None]:
        """These can be downloaded meanwhile. Afterwards, no download succeeds or is cached."""
        folder = write_files(self.drive_c / "mirror", files)
        try:
            yield
        finally:
            for made in [folder, *self.drive_c.glob("users/*/AppData/Local/**/Cache")]:
                shutil.rmtree(made)

    @contextlib.contextmanager
    def started(self, *command: str | Path) -> Iterator[subprocess.Popen[bytes]]:
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        with subprocess.Popen(
            self._wine(command), env=self._environment, cwd=self.drive_c, **pipes
        ) as process:
            try:
                yield process
            finally:
                process.kill()

    @contextlib.contextmanager
    def in_own_window(self, *command: str | Path) -> Iterator["Window"]:
        """As after a double-click: the program is alone in its console."""
        import fcntl
        import termios
        import tty

        ours, theirs = os.openpty()
        tty.setraw(theirs)  # Wine does so only at its first read, too late for a quick Enter
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 30, 120, 0, 0))
        ends = dict.fromkeys(("stdin", "stdout", "stderr"), theirs)
        with subprocess.Popen(
            self._wine(command), env=self._environment, start_new_session=True, **ends
        ) as process:
            try:
                yield Window(process, ours)
            finally:
                process.kill()
                os.close(ours)
                os.close(theirs)

    @staticmethod
    def _wine(command: tuple[str | Path, ...]) -> list[str]:
        return ["wine", *(windows_path(w) if isinstance(w, Path) else w for w in command)]

    def _quietly(self, *command: str) -> None:
        ends = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
        subprocess.run(command, env=self._environment, timeout=_PATIENCE_S * 2, **ends)


class Window:
    def __init__(self, process: subprocess.Popen[bytes], terminal: int) -> None:
        self.process, self._terminal, self._bytes = process, terminal, b""

    @property
    def text(self) -> str:
        """All that it has shown, with no white space, since Wine's console wraps lines anywhere."""
        while select.select([self._terminal], [], [], 0)[0]:
            self._bytes += os.read(self._terminal, 1 << 16)
        return re.sub(r"\s", "", _ESCAPE.sub("", self._bytes.decode(errors="replace")))

    def see(self, words: str) -> None:
        wait_until(lambda: re.sub(r"\s", "", words) in self.text, lambda: self.text[-2000:])

    def type(self, keys: str) -> None:
        os.write(self._terminal, keys.encode())

    def exit_code(self) -> int:
        wait_until(lambda: self.text and self.process.poll() is not None, lambda: self.text[-2000:])
        return self.process.returncode
