"""The first of the random cases. `python -m conformance` runs more."""

from ctypes.util import find_library

import pytest

from .comparison import Judge
from .random_cases import make_case

pytestmark = pytest.mark.skipif(not find_library("OSMesa"), reason="needs Mesa's libOSMesa")


@pytest.fixture(scope="module")
def judge():
    with Judge() as judge:
        yield judge


@pytest.mark.parametrize(
    "seed", [*range(40), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(40, 200))]
)
def test_swgl_agrees_with_mesa(judge, seed):
    case = make_case(seed, for_mesa=True)
    if difference := judge.difference(case, case.calls):
        pytest.fail(judge.report(case, difference), pytrace=False)
