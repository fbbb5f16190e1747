"""What a program is called, however it was written down."""

import re
import unicodedata

from ..errors import BadInput
from ..text import printable, quoted

LINUX_NAME_BYTES = 15  # Linux keeps only this much of a process's name

_LONGEST = 255


def file_name(path: str) -> str:
    """The last part of a path from any system."""
    return re.split(r"[\\/]", path.rstrip("\\/"))[-1]


def program_name(text: str) -> str:
    """The name in what a user typed or pasted, which may be a whole path in quotes."""
    path = text.strip().strip('"“”')
    name = file_name(path).strip()
    if printable(path) != path:
        raise BadInput(
            f"the program {quoted(text)} has a control character: in a file, give its name "
            "without the folders and their backslashes"
        )
    if not match_key(name).strip(".") or len(name) > _LONGEST:
        raise BadInput(f"the program must be a file's name, such as acs.exe, not {quoted(text)}")
    if name.lower().endswith((".lnk", ".url", ".desktop")):
        raise BadInput(
            f"{quoted(name)} is a shortcut, which never runs by that name: start the game, and "
            "find its program with `handbrake-cfg games --running`"
        )
    return name


def match_key(name: str) -> str:
    """Equal for two names of one program. Windows and macOS hide these endings from users."""
    return re.sub(r"\.(exe|app)$", "", unicodedata.normalize("NFC", name).casefold())


def is_cut_from(name: str, program: str) -> bool:
    """Whether `name` is what Linux tools such as top show for a program with a longer name."""
    whole = program.encode(errors="replace")
    cut = whole[:LINUX_NAME_BYTES].decode(errors="ignore")  # it may end inside a letter
    return len(whole) > LINUX_NAME_BYTES and cut.strip().casefold() == name.rstrip("�").casefold()
