"""Keeps a test away from the user's own login entry."""

import contextlib
import sys
import uuid

import pytest

from handbrake_cfg.games import login


@pytest.fixture(autouse=True)
def own_login(tmp_path, monkeypatch):
    """A home folder, and on Windows a registry key, that no real login reads."""
    for variable in ("HOME", "USERPROFILE", "XDG_CONFIG_HOME"):
        monkeypatch.setenv(variable, str(tmp_path))
    monkeypatch.setenv("XDG_CURRENT_DESKTOP", "GNOME")
    monkeypatch.setattr(login, "RUN_KEY", rf"Software\usb-handbrake-test-{uuid.uuid4()}")
    monkeypatch.setattr(login, "APPROVED_KEY", rf"{login.RUN_KEY}-approved")
    yield
    if sys.platform == "win32":
        with contextlib.suppress(FileNotFoundError):
            login.winreg.DeleteKey(login.winreg.HKEY_CURRENT_USER, login.RUN_KEY)
