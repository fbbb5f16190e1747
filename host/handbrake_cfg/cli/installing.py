"""Commands that prepare a board: install, download and fast-poll."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from handbrake_fw import VERSION

from ..errors import BadInput
from ..files import write_whole
from ..text import printable, quoted
from .session import Session, Yes, session_of

if TYPE_CHECKING:
    from ..install.dialogue import Progress
    from ..install.installer import Outcome

commands = typer.Typer()

DriveFolder = Annotated[
    Path | None,
    typer.Option("--drive", metavar="DIR", help="The board's drive, if it is not found by itself."),
]
Board = Annotated[
    str | None,
    typer.Option(
        metavar="ID", help="The board: pico, pico-w, pico2, pico2-w, or a CircuitPython board ID."
    ),
]


class Terminal:
    """The installer's `Dialogue`."""

    def __init__(self, session: Session, yes: bool) -> None:
        self._session = session
        self._yes = yes

    def say(self, text: str) -> None:
        self._session.say(text)

    def confirm(self, question: str) -> None:
        self._session.confirm(question, self._yes)

    def choose_board(self, options: Sequence[str]) -> str:
        """The first option is the default."""
        if self._yes:
            self.say(f"Assuming that the board is a {options[0]}. If not, name it with --board.")
            return options[0]
        numbered = {str(number): option for number, option in enumerate(options, 1)}
        menu = "".join(f"  {number}  {option}\n" for number, option in numbered.items())
        question = "Which board is it? For any other, use --board."
        print(f"{question}\n{menu}[1] ", end="", file=sys.stderr, flush=True)
        line = sys.stdin.readline()
        answer = line.strip() or "1"
        if not line or not (answer in numbered or answer in options):
            raise BadInput(
                f"nothing was changed: answer {' or '.join(numbered)}, not {quoted(line.strip())}, "
                "or add --board"
            )
        return numbered.get(answer, answer)

    @contextmanager
    def step(self, label: str, may_stop: bool = True) -> Iterator["Progress"]:
        self.say(f"{label}...")
        if not sys.stderr.isatty():
            yield lambda done, total: None
            return
        from rich import console, progress

        columns = progress.BarColumn(), progress.TaskProgressColumn(), progress.TimeElapsedColumn()
        with progress.Progress(
            *columns, console=console.Console(stderr=True), transient=True
        ) as bar:
            task = bar.add_task(label, total=None)
            yield lambda done, total: bar.update(task, completed=done, total=total)


@commands.command()
def install(
    context: typer.Context,
    drive: DriveFolder = None,
    board: Board = None,
    uf2: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Flash the CircuitPython image in FILE, and download none."
        ),
    ] = None,
    stock: Annotated[
        bool,
        typer.Option("--stock", help="Flash CircuitPython unchanged, for 125 reports a second."),
    ] = False,
    yes: Yes = False,
) -> None:
    """Make a board a handbrake, or update one. For a new Pico, hold BOOTSEL as you plug it in."""
    from ..install.computer import Computer
    from ..install.flashing import ImageChoice
    from ..install.installer import Installer
    from ..install.releases import board_id
    from ..install.uf2 import read_image

    session = session_of(context)
    if session.virtual:
        option = "--demo" if session.demo else "--blinka"
        raise BadInput(f"the virtual handbrake needs no install: leave out {option}")
    if board and uf2:
        raise BadInput("give --board or --uf2, not both: an image is made for one board")
    terminal = Terminal(session, yes)
    image = ImageChoice(
        board=board_id(board) if board else None,
        own=read_image(uf2) if uf2 else None,
        stock=stock,
        ask_board=terminal.choose_board,
    )
    installer = Installer(Computer(session.source), terminal)
    outcome = installer.install(drive, session.serial, image)
    data = {
        "drive": str(outcome.drive.root),
        "serial": outcome.drive.serial,
        "circuitpython": outcome.drive.version,
        "firmware": VERSION,
        "flashed": outcome.flashed,
        "copied": outcome.copied,
        "backed_up": outcome.backed_up,
        "backup": str(outcome.backup) if outcome.backup else None,
        "running": outcome.status is not None,
    }
    session.report(data, _what_next(outcome, stock, wanted_flash=bool(uf2 or board or stock)))


def _what_next(outcome: "Outcome", stock: bool, wanted_flash: bool) -> Iterator[str]:
    from ..install.installer import reflash_advice
    from ..install.running import was_hidden

    status, reflash = outcome.status, reflash_advice(outcome.drive.board)
    done = "is installed" if outcome.copied else "was already installed"
    yield f"Firmware {VERSION} {done}{', and is running' if status else ''}."
    if outcome.hidden_again:
        yield "The drive is hidden again."
    if wanted_flash and not outcome.flashed:
        yield "CircuitPython was left as it is: only a board in its bootloader can be flashed."
    if not outcome.flashed and not stock and not (status and status.poll_ms == 1):
        rate = f"It makes {1000 // status.poll_ms}" if status and status.poll_ms else None
        yield (
            f"{rate or 'A stock CircuitPython makes 125'} reports a second. For 1,000, {reflash}. "
            "Files and settings stay."
        )
    steps = []
    if not status:
        steps.append("Eject the drive, unplug the board, and plug it in again.")
        if was_hidden(outcome.drive.serial):
            steps.append("Run `handbrake-cfg install` once more, to hide the drive again.")
        steps.append("Run `handbrake-cfg doctor`, which checks it.")
    if not (status and status.calibrated):
        steps.append("If the lever is new, run `handbrake-cfg calibrate`, and bind it in the game.")
    if steps:
        yield "Next:"
        yield from (f"  {number}. {step}" for number, step in enumerate(steps, 1))


@commands.command()
def download(
    context: typer.Context,
    board: Board = None,
    version: Annotated[
        str | None,
        typer.Option(
            metavar="X.Y.Z",
            help="The CircuitPython version. By default, the one that `install` uses.",
        ),
    ] = None,
    every: Annotated[
        bool, typer.Option("--all", help="Download the two images that the emulator's tests need.")
    ] = False,
) -> None:
    """Fetch CircuitPython into the cache, by default for a Pico. No board is touched."""
    from ..install.releases import EMULATED, PICO, PINNED, Release, board_id, fetch

    session = session_of(context)
    if every and (board or version):
        raise BadInput("--all picks its own board and versions: leave out --board and --version")
    versions = EMULATED if every else [version or PINNED]
    releases = [Release(board_id(board or PICO), each) for each in versions]
    fetched = {release: fetch(release, Terminal(session, yes=True)) for release in releases}
    session.report(
        [
            {"board": r.board, "version": r.version, "file": str(r.path), "downloaded": fetched[r]}
            for r in releases
        ],
        [f"{'Downloaded' if fetched[r] else 'Already have'} {r.path}" for r in releases],
    )


@commands.command("fast-poll")
def fast_poll(
    context: typer.Context,
    source: Annotated[Path, typer.Argument(metavar="IN.uf2")],
    target: Annotated[Path, typer.Argument(metavar="OUT.uf2")],
    yes: Yes = False,
) -> None:
    """Copy a CircuitPython image, changed to make 1,000 reports a second instead of 125."""
    from ..install.uf2 import read_image

    session, name = session_of(context), printable(str(target))
    image = read_image(source)
    fast = image.fast_polling()
    try:
        if target.is_file() and target.read_bytes() not in (b"", fast):
            session.confirm(f"Replace {name}?", yes)
        write_whole(target, fast)
    except OSError as error:
        raise BadInput(f"cannot write {name}: {error.strerror}") from None
    was_fast = fast == image.content
    session.report(
        {"file": str(target), "chip": image.chip, "already_fast": was_fast},
        [f"Wrote {name}, which polls every 1 ms{', as the original did' * was_fast}."],
    )
