import pytest

import swgl

swgl.install()


@pytest.fixture
def context():
    """A fresh 64x64 context, current for the test."""
    with swgl.Context(64, 64) as fresh:
        yield fresh
    fresh.close()
