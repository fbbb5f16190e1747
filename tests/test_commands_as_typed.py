"""The README's commands suit each system's shell, and CI runs those very commands."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from handbrake_fw import VERSION

ROOT = Path(__file__).parents[1]
WORKFLOWS = sorted(ROOT.glob(".github/workflows/*.yml"))
# PowerShell 5.1 has no &&, and blocks Activate.ps1. cmd has no single quotes, # or ;.
UNFIT_FOR_WINDOWS = re.compile(r"&&|\|\||['#;$%`]|activate|/bin/|python3", re.IGNORECASE)


def text_of(name):
    return (ROOT / name).read_text(encoding="utf-8")


def code_blocks(page, language):
    blocks = re.findall(rf"(?s)```{language}\n(.*?)```", text_of(page))
    return [block.splitlines() for block in blocks]


def readme_test_command(language):
    (block,) = (lines for lines in code_blocks("README.md", language) if "pytest" in lines[-1])
    return block


@pytest.mark.parametrize("page", ["README.md", "CONTRIBUTING.md", "docs/start.md"])
def test_the_windows_commands_suit_both_powershell_5_and_cmd(page):
    lines = [line for block in code_blocks(page, "powershell") for line in block]
    assert len(lines) >= 3
    assert [line for line in lines if UNFIT_FOR_WINDOWS.search(line)] == []


@pytest.mark.parametrize("page", ["start", "configurator", "games", "commands", "settings"])
def test_a_racers_commands_suit_them_too(page):
    lines = re.findall(r"(?m)^handbrake-.*", text_of(f"docs/{page}.md"))
    assert lines
    assert [line for line in lines if UNFIT_FOR_WINDOWS.search(line)] == []


def test_ci_ends_with_the_readmes_test_command():
    assert text_of(".ci/run").splitlines()[-1:] == readme_test_command("sh")


def test_github_runs_the_readmes_test_command_on_each_system():
    workflow = text_of(".github/workflows/test.yml")
    steps = re.findall(r"- run: (.*)", workflow)
    assert steps == readme_test_command("powershell") + readme_test_command("sh")
    assert set(re.findall(r"(\w+)-latest", workflow)) == {"windows", "macos", "ubuntu"}


def test_the_workflows_fit_githubs_schema():
    pytest.importorskip("check_jsonschema", reason="No schema: install the dev extra")
    check = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "github-workflows"]
    run = subprocess.run([*check, *WORKFLOWS], capture_output=True, check=False)
    assert run.returncode == 0, run.stdout


def test_the_package_and_the_firmware_have_one_version():
    assert tomllib.loads(text_of("pyproject.toml"))["project"]["version"] == VERSION


def test_a_checkout_on_windows_keeps_the_firmwares_line_ends(tmp_path):
    if not shutil.which("git"):
        pytest.skip("No git")
    (tmp_path / ".gitattributes").write_bytes((ROOT / ".gitattributes").read_bytes())
    (tmp_path / "boot.py").write_bytes(b"import usb_hid\n")
    git = ["git", "-C", tmp_path, "-c", "core.autocrlf=true"]  # as Git for Windows is installed
    clean = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
    for step in ("init", "add .", "checkout-index --prefix=copy/ boot.py"):
        subprocess.run([*git, *step.split()], env=clean, capture_output=True, check=True)
    assert (tmp_path / "copy/boot.py").read_bytes() == b"import usb_hid\n"
