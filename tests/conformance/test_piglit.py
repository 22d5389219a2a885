"""piglit's tests of each version. `python -m conformance.piglit` runs chosen ones."""

import os

import pytest
from gl.binding import gl
from x_server import x_server

from .piglit import window_systems
from .piglit.profiles import HOW_TO_INSTALL, PiglitTest, find_piglit
from .piglit.running import NOT_APPLICABLE, Outcome, Runner
from .piglit.selection import GROUPS, VERSIONS, selected

JOBS = int(os.environ.get("SWGL_TEST_JOBS") or len(os.sched_getaffinity(0)))


@pytest.fixture(autouse=True)
def needs_piglit():
    if not find_piglit():
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up(HOW_TO_INSTALL)


@pytest.mark.slow
@pytest.mark.parametrize("version", VERSIONS)
def test_piglit(version, tmp_path):
    is_sampled = bool(os.environ.get("SWGL_TEST_SAMPLE"))
    runner, tests = Runner(gl.path, version, tmp_path), selected(version, is_sampled)
    if not runner.is_version_granted():
        assert version != VERSIONS[0]
        pytest.skip(f"the library gives no OpenGL {version} context")
    is_sampled &= version != "1.5"  # those are few, and quick
    outcomes = list(runner.run_all(tests, is_sampled, JOBS))
    if failures := [each.describe(with_output=True) for each in outcomes if each.is_failure]:
        summary = f"{len(failures)} of {len(outcomes)} tests fail"
        pytest.fail("\n".join([summary, *failures[:50]]), pytrace=False)

    # A group may go without a pass only if all its tests were tried, and none applies.
    passing = {outcome.test.group for outcome in outcomes if outcome.result != NOT_APPLICABLE}
    untried = set(tests) - {outcome.test for outcome in outcomes}
    assert {test.group for test in untried} <= passing
    assert {group for group in GROUPS[version] if group.startswith(("opengl", "glsl"))} <= passing


@pytest.mark.slow
def test_egl_and_glx():
    with x_server() as display:
        runner = window_systems.DriverRunner(display)
        outcomes = list(runner.run_all(window_systems.selected(), False, 1))  # windows overlap
    failures = [each.describe(with_output=True) for each in outcomes if each.is_failure]
    assert not failures, "\n".join(failures)
    passing = {outcome.test.group for outcome in outcomes if outcome.result != NOT_APPLICABLE}
    assert passing == window_systems.GROUPS


@pytest.mark.parametrize(
    ("output", "result_on_mesa", "result"),
    [
        ("Test requires GL_ARB_compute_shader\n", "pass", NOT_APPLICABLE),
        ("Test requires GL_ARB_point_sprite\n", "skip", "skip"),
        ("Test requires GL version 2\n", "pass", NOT_APPLICABLE),
        ("Test requires GL version 1.4\n", "skip", "skip"),
        ("", "skip", NOT_APPLICABLE),
        ("", "pass", "skip"),
    ],
)
def test_a_skip_is_a_failure_unless_it_is_deserved(output, result_on_mesa, result, tmp_path):
    runner = Runner("ours", "1.5", tmp_path)
    runner.execute = lambda test, library: Outcome(
        test, "skip" if library == "ours" else result_on_mesa, output
    )
    outcome = runner.run(PiglitTest("spec/group/name", ("program",), frozenset(), 0, True))
    assert (outcome.result, outcome.is_failure) == (result, result == "skip")
