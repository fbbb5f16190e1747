"""Runs each test for every build of a frame, with all of one build's tests together."""

import pytest


def build_fixture(group, builds, slow_builds):
    """Both tables lead from a build's name to a function that gives its design."""
    designs = builds | slow_builds

    def case(name):
        marks = [pytest.mark.xdist_group(f"{group} {name}"), pytest.mark.heavy]
        return pytest.param(
            name, marks=[*marks, pytest.mark.slow] if name in slow_builds else marks
        )

    @pytest.fixture(scope="session", params=[case(name) for name in designs])
    def build(request):
        pytest.importorskip(
            "build123d", reason="needs the cad extra and libGL", exc_type=ImportError
        )
        from tests.mechanics.kit.bodies import Build

        return Build.of(designs[request.param]())

    return build
