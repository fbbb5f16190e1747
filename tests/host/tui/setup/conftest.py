import pytest

from handbrake_cfg.install.releases import PICO, Release
from tests.host.install.conftest import desk, server  # noqa: F401
from tests.host.install.samples import uf2, write_files
from tests.host.tui.setup.rig import DeskUsb, Gate


@pytest.fixture
def usb(desk):  # noqa: F811
    return DeskUsb(desk)


@pytest.fixture
def cached(desk):  # noqa: F811
    """The Pico's CircuitPython is in the cache."""
    write_files(desk.cache, {Release(PICO).path.name: uf2(size=200_000)})


@pytest.fixture
def gate():
    return Gate()
