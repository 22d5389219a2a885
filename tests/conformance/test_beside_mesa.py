"""The first of the random cases. `python -m conformance` runs more."""

from ctypes.util import find_library

import pytest
from gl.binding import GL, ROOT

from .calls import as_text
from .comparison import Judge
from .mesa_differences import AVOIDED, EXCUSES
from .random_cases import make_case

pytestmark = pytest.mark.skipif(not find_library("OSMesa"), reason="needs Mesa's libOSMesa")
UNEXPLAINED = {71}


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
        if seed in UNEXPLAINED:
            pytest.xfail(difference.text)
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
    manual = (ROOT / "docs/conformance.md").read_text()
    topics = AVOIDED | {excuse.topic for excuse in EXCUSES}
    assert [topic for topic in topics if f"| {topic} |" not in manual] == []
