from tests.mechanics.frames.build_fixture import build_fixture
from tests.mechanics.frames.steel.builds import BUILDS, SLOW_BUILDS

build = build_fixture("kit", BUILDS, SLOW_BUILDS)
