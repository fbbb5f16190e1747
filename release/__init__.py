"""Builds the files of a release. Start at everything.py, which `.ci/make-release` runs."""

from pathlib import Path

from handbrake_fw import VERSION

CHECKOUT = Path(__file__).resolve().parents[1]
PREFIX = f"usb-handbrake-{VERSION}"
