"""The first of the random cases. `python -m conformance` runs more."""

import os
import re
import subprocess
import sys
from ctypes.util import find_library

import pytest
from gl.binding import GL, ROOT

from .calls import as_text
from .comparison import MESA, Judge, mesa
from .mesa_differences import AVOIDED, EXCUSES
from .random_cases import make_case

pytestmark = pytest.mark.skipif(not find_library("OSMesa"), reason="needs Mesa's libOSMesa")
FAULTS = ROOT / "tests/gl/test_where_mesa_errs.py"
MANUAL = (ROOT / "docs/conformance.md").read_text()


@pytest.fixture(scope="module")
def judge():
    with Judge() as judge:
        yield judge


@pytest.mark.parametrize(
    "seed", [*range(40), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(40, 100))]
)
def test_swgl_agrees_with_mesa(judge, seed):
    case = make_case(seed, for_mesa=True)
    if difference := judge.difference(case, case.calls):
        pytest.fail(judge.report(case, difference), pytrace=False)


def test_a_small_difference_is_found_and_shrunk(judge, monkeypatch):
    def with_more_fog(size, calls, replay=judge.ours.replay):
        return replay(size, [(-1, ("Fogf", GL.FOG_DENSITY, 1.1)), *calls])

    monkeypatch.setattr(judge.ours, "replay", with_more_fog)
    case = make_case(0, for_mesa=True)
    needed = [("Translatef", 0, 0, -0.9), ("Enable", GL.FOG), ("Rectf", -1, -1, 0, 0)]
    case.calls = [("LineWidth", 2), *needed[:2], ("DepthMask", 0), needed[2], ("Normal3f", 0, 1, 0)]
    report = judge.report(case, judge.difference(case, case.calls))
    assert report.endswith("\n" + as_text(needed))


def test_the_manual_explains_every_exception():
    topics = AVOIDED | {excuse.topic for excuse in EXCUSES}
    assert [topic for topic in topics if f"| {topic} |" not in MANUAL] == []


def test_each_fault_that_the_manual_lists_has_a_test():
    section = MANUAL.split("### Mesa departs")[1].split("###")[0]
    topics = [topic.replace(" ", "_") for topic in re.findall(r"^\| ([a-z].*?) \|", section, re.M)]
    tests = re.findall(r"^def test_(\w+)", FAULTS.read_text(), re.M)
    assert [topic for topic in topics if not any(test.startswith(topic) for test in tests)] == []
    assert [test for test in tests if not test.startswith(tuple(topics))] == []


def passed_on_mesa(driver, *tests):
    command = [sys.executable, "-m", "pytest", "-q", "-rpf", "--tb=no", *tests]
    variables = os.environ | {"SWGL_TEST_LIBRARY": MESA, "GALLIUM_DRIVER": driver}
    done = subprocess.run(command, cwd=ROOT, env=variables, capture_output=True, text=True)
    assert done.returncode in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED), done.stdout
    return re.findall(r"^PASSED (\S+)", done.stdout, re.M)


def test_mesa_has_each_of_those_faults():
    with mesa("softpipe") as renderer:
        version = renderer.replay((1, 1), [(0, ("GetString", GL.VERSION))])["glGetString result #0"]
    if b"Mesa 22.3" not in version.values:
        pytest.skip("they were found in Mesa 22.3")
    passed = passed_on_mesa("llvmpipe", FAULTS)
    assert not passed or not passed_on_mesa("softpipe", *passed)
