import os
from collections import Counter

import pytest
from hypothesis import HealthCheck, settings

import swgl

swgl.install()
# NumPy's own threads would spin at the start of each of the many child processes.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# A busy machine must not fail a test.
settings.register_profile("untimed", deadline=None, suppress_health_check=[HealthCheck.too_slow])
settings.load_profile("untimed")

# With SWGL_TEST_SAMPLE set, as in CI, a costly test runs only every so many of its cases.
SAMPLED = {
    "tests/conformance/test_beside_mesa.py": 4,
    "tests/conformance/test_same_bytes.py": 8,
    "tests/glu/test_shapes.py": 4,
    "tests/headless/test_compare_script.py": 4,
    "tests/headless/test_real_programs.py": 9,
    "tests/headless/": 3,
    "tests/python/test_exec.py": 4,
    "tests/python/test_fast_calls.py": 4,
    "tests/python/test_platform.py": 4,
}


def pytest_collection_modifyitems(config, items):
    if not os.environ.get("SWGL_TEST_SAMPLE"):
        return
    cases, kept, dropped = Counter(), [], []
    for item in items:
        test = item.nodeid.partition("[")[0]
        step = next((step for start, step in SAMPLED.items() if test.startswith(start)), 1)
        (dropped if cases[test] % step else kept).append(item)
        cases[test] += 1
    config.hook.pytest_deselected(items=dropped)
    items[:] = kept


@pytest.fixture
def context():
    """A fresh 64x64 context, current for the test."""
    with swgl.Context(64, 64) as fresh:
        yield fresh
    fresh.close()
