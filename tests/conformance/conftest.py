from ctypes.util import find_library

import pytest

from .comparison import Judge


@pytest.fixture(scope="session")
def needs_mesa():
    if not find_library("OSMesa"):
        pytest.skip("needs Mesa's libOSMesa")


@pytest.fixture(scope="package")
def judge(needs_mesa):
    with Judge() as judge:
        yield judge
