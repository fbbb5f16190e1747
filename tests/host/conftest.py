import pytest

from handbrake_cfg.cli import session
from tests.command import run_command


@pytest.fixture
def run(board, monkeypatch, capsys):
    """Runs handbrake-cfg, with --demo standing for the `board` fixture."""
    monkeypatch.setattr(session, "demo_board", lambda: board)

    def run(*arguments, answer="", demo=True):
        return run_command([*["--demo"] * demo, *arguments], answer, monkeypatch, capsys)

    return run


@pytest.fixture
def on_a_terminal(monkeypatch):
    monkeypatch.setattr(session, "_is_terminal", lambda _: True)
