import os

import pytest
from hypothesis import HealthCheck, settings
from sampling import sample

import swgl

swgl.install()
# NumPy's own threads would spin at the start of each of the many child processes.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# A busy machine must not fail a test.
settings.register_profile("untimed", deadline=None, suppress_health_check=[HealthCheck.too_slow])
settings.load_profile("untimed")


@pytest.hookimpl(trylast=True)  # after -m and -k, which could otherwise drop a kind's only case
def pytest_collection_modifyitems(config, items):
    if os.environ.get("SWGL_TEST_SAMPLE"):
        kept = sample(items)
        config.hook.pytest_deselected(items=list(set(items) - set(kept)))
        items[:] = kept


@pytest.fixture
def context():
    """A fresh 64x64 context, current for the test."""
    with swgl.Context(64, 64) as fresh:
        yield fresh
    fresh.close()
