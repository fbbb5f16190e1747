"""The configurator in a console that has only Consolas."""

import ast
from pathlib import Path
from types import SimpleNamespace

import pytest
from rich.segment import Segment

import handbrake_cfg
from handbrake_cfg import tui
from handbrake_cfg.tui import plain
from tests.host.tui.rig import configurator

# The two old code pages of a Western PC, with the signs that 437 shows for its control codes.
CONSOLAS = {
    *bytes(range(256)).decode("cp437"),
    *bytes(range(256)).decode("cp1252", "ignore"),
    *"←↑→↓▲►▼◄○●−",
}


def test_every_sign_in_the_source_has_a_stand_in():
    package = Path(handbrake_cfg.__file__).parent
    files = [file for folder in ("tui", "tuning") for file in (package / folder).rglob("*.py")]
    nodes = (node for file in files for node in ast.walk(ast.parse(file.read_bytes())))
    text = "".join(str(node.value) for node in nodes if isinstance(node, ast.Constant))
    (drawn,) = plain.PlainCharacters().apply([Segment(text)], None)
    assert "✓" in text
    assert set(drawn.text) - CONSOLAS == set()


async def test_every_page_and_dialog_keeps_to_consolas(board, demo):
    board.lever.move_to(0.7, 0.2)
    async with configurator(demo, plain=True) as rig:
        await rig.run(1000)
        assert rig.shows("▄▄█▀")  # the curve
        for keys in (
            "p",
            "escape 2",
            "n",
            "escape 3 enter",
            "escape 4 enter",
            "escape 5",
            "question_mark",
        ):
            await rig.press(*keys.split())
            assert set(rig.text) - CONSOLAS == set(), rig.text


@pytest.mark.parametrize(
    ("platform", "window", "variables", "expected"),
    [
        ("win32", "ConsoleWindowClass", {}, True),
        ("win32", "ConsoleWindowClass", {"WT_SESSION": "inherited"}, True),
        ("win32", "PseudoConsoleWindow", {}, False),
        ("win32", "", {"WT_SESSION": "1"}, False),
        ("win32", "", {}, True),
        ("linux", "", {"TERM": "linux"}, True),
        ("darwin", "", {"TERM": "xterm-256color"}, False),
    ],
)
def test_the_console_is_guessed(monkeypatch, platform, window, variables, expected):
    monkeypatch.setattr(plain, "sys", SimpleNamespace(platform=platform))
    monkeypatch.setattr(plain, "os", SimpleNamespace(environ=variables))
    monkeypatch.setattr(plain, "_console_window_class", lambda: window)
    assert plain.console_is_plain() is expected


@pytest.mark.parametrize("flag", ["--plain", "--no-plain", None])
def test_a_flag_overrides_the_guess(run, monkeypatch, flag):
    started = []
    terminal = SimpleNamespace(isatty=lambda: True)
    monkeypatch.setattr(tui, "sys", SimpleNamespace(stdin=terminal, stdout=terminal))
    monkeypatch.setattr("handbrake_cfg.tui.app.Configurator.run", lambda app: started.append(app))
    assert run(*filter(None, [flag])).code == 0
    is_plain = any(isinstance(f, plain.PlainCharacters) for f in started[0].get_line_filters())
    assert is_plain is (flag == "--plain" if flag else plain.console_is_plain())
