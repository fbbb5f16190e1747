from tests.mechanics.frames.build_fixture import build_fixture
from tests.mechanics.frames.printed.builds import BUILDS, SLOW_BUILDS

build = build_fixture("printed kit", BUILDS, SLOW_BUILDS)
