"""The first of the random cases. `python -m conformance` runs more."""

import os
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from gl.binding import GL, ROOT

from .agreement import NO_VERDICT
from .calls import as_text
from .comparison import MESA, are_too_many, mesa
from .mesa_differences import AVOIDED, EXCUSES
from .random_cases import make_case, seeds_by_kind
from .random_geometry import MODES

QUICK_SEEDS, MORE_SEEDS = seeds_by_kind(range(40)), seeds_by_kind(range(40, 200))
FAULTS = ROOT / "tests/gl/test_where_mesa_errs.py"
MANUAL = (ROOT / "docs/conformance.md").read_text()


@pytest.mark.parametrize("kind", QUICK_SEEDS)
@pytest.mark.parametrize(
    "seeds", [QUICK_SEEDS, pytest.param(MORE_SEEDS, marks=pytest.mark.slow)], ids=["quick", "more"]
)
def test_swgl_agrees_with_mesa(judge, seeds, kind):
    unjudged = []
    for seed in seeds[kind]:
        case = make_case(seed, for_mesa=True)
        difference = judge.difference(case, case.calls)
        if difference == NO_VERDICT:
            unjudged.append(seed)
        elif difference:
            pytest.fail(judge.report(case, difference), pytrace=False)
    assert not are_too_many(len(unjudged), len(seeds[kind])), f"Mesa crashed in cases {unjudged}"


def test_the_quick_cases_draw_every_primitive():
    cases = [make_case(seed, for_mesa=True) for seeds in QUICK_SEEDS.values() for seed in seeds]
    drawn = {call[1] for case in cases for call in case.calls if call[0] in ("Begin", "DrawArrays")}
    assert drawn == set(GL.all(MODES))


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


def outcomes_on_mesa(driver, report):
    """By test: "refuted" if one of its own assertions failed, and otherwise what did happen."""
    command = [sys.executable, "-m", "pytest", "-q", "--tb=line", f"--junitxml={report}", FAULTS]
    variables = os.environ | {"SWGL_TEST_LIBRARY": MESA, "GALLIUM_DRIVER": driver}
    done = subprocess.run(command, cwd=ROOT, env=variables, capture_output=True, text=True)
    assert done.returncode in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED), done.stdout
    outcomes = {}
    for test in ElementTree.parse(report).iter("testcase"):
        problem = next(iter(test), None)  # an "error" is a fixture's, and a "failure" the test's
        outcome = "passed" if problem is None else f"{problem.tag}: {problem.get('message')}"
        is_refuted = re.match("failure: (assert|AssertionError)", outcome)
        outcomes.setdefault(test.get("name"), "refuted" if is_refuted else outcome)
    return outcomes


@pytest.mark.usefixtures("needs_mesa")
def test_mesa_has_each_of_those_faults(tmp_path):
    with mesa("softpipe") as renderer:
        version = renderer.replay((1, 1), [(0, ("GetString", GL.VERSION))])["glGetString result #0"]
    if b"Mesa 22.3" not in version.values:
        pytest.skip("they were found in Mesa 22.3")
    llvmpipe = outcomes_on_mesa("llvmpipe", tmp_path / "llvmpipe.xml")
    softpipe = outcomes_on_mesa("softpipe", tmp_path / "softpipe.xml")
    tests = re.findall(r"^def (test_\w+)", FAULTS.read_text(), re.M)
    assert {name.partition("[")[0] for name in llvmpipe} == set(tests)
    both = {name: (llvmpipe[name], softpipe[name]) for name in llvmpipe}
    assert {name: pair for name, pair in both.items() if "refuted" not in pair} == {}
