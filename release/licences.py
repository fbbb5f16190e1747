"""Downloads the licence texts of the software inside CircuitPython's images, and inside Python."""

import http.client
import os
import tomllib
import urllib.request
from pathlib import Path

from handbrake_cfg.install.releases import PINNED

LIST = Path(__file__).with_name("firmware_licences.toml")

_SERVER = "https://raw.githubusercontent.com"
_TIMEOUT_S = 60


def firmware_texts() -> dict[str, bytes]:
    """Each text by its path, with an index that says where each part's source is."""
    listed = tomllib.loads(LIST.read_text(encoding="utf-8"))
    if listed["circuitpython"] != PINNED:
        raise SystemExit(f"{LIST.name} is not for CircuitPython {PINNED}: bring it up to date")
    texts = {}
    index = [f"CircuitPython {PINNED} holds this software. Each folder has one part's licence.", ""]
    for name, part in listed["parts"].items():
        repository, commit = part["repository"], part["commit"]
        index.append(f"{name}: https://github.com/{repository}/tree/{commit}")
        for file in part["files"]:
            text = _download(repository, commit, file)
            texts[f"circuitpython/{name}/{file.replace('/', '-')}"] = text
    return texts | {"circuitpython/README.txt": "\r\n".join([*index, ""]).encode()}


def python_notices(version: str) -> bytes:
    """For the code that is compiled into Python itself, which its own licence file leaves out."""
    return _download("python/cpython", f"v{version}", "Doc/license.rst")


def _download(repository: str, commit: str, file: str) -> bytes:
    server = os.environ.get("USB_HANDBRAKE_SOURCE_MIRROR") or _SERVER
    url = f"{server.rstrip('/')}/{repository}/{commit}/{file}"
    try:
        with urllib.request.urlopen(url, timeout=_TIMEOUT_S) as response:
            text: bytes = response.read()
    except (OSError, http.client.HTTPException, ValueError) as error:
        raise SystemExit(f"cannot download {url}: {error}") from None
    if not text.strip() or text.lstrip().lower().startswith((b"<!doctype html", b"<html")):
        raise SystemExit(f"cannot download {url}: what came is not a licence")
    return text
