import os
import shutil
import subprocess
import sys

import pytest
from hypothesis import HealthCheck, settings
from sampling import sample

import swgl
from swgl._library import library

swgl.install()
# NumPy's own threads would spin at the start of each of the many child processes.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# Neither a busy machine nor luck may fail a test. --hypothesis-profile=default tries new examples.
settings.register_profile(
    "repeatable", derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("repeatable")


@pytest.hookimpl(trylast=True)  # after -m and -k, which could otherwise drop a kind's only case
def pytest_collection_modifyitems(config, items):
    if os.environ.get("SWGL_TEST_SAMPLE"):
        kept = sample(items)
        config.hook.pytest_deselected(items=list(set(items) - set(kept)))
        items[:] = kept


@pytest.fixture(autouse=True)
def leave_no_context_current():
    """Which test comes next in this process depends on how fast the other workers are."""
    yield
    library().swglMakeCurrent(None, None)


@pytest.fixture
def fetched(request):
    """Give a folder for PYTHONPATH with other versions of packages, kept in pytest's cache."""

    def fetched(*requirements):
        folder = request.config.cache.mkdir("-".join([sys.implementation.cache_tag, *requirements]))
        if requirements and not any(folder.iterdir()):
            draft = folder.with_name(f"{folder.name}-{os.getpid()}")
            command = [sys.executable, "-m", "pip", "install", "--no-deps", "--target", draft]
            unconstrained = os.environ | {"PIP_CONSTRAINT": os.devnull}
            done = subprocess.run(
                [*command, *requirements], env=unconstrained, capture_output=True, text=True
            )
            if done.returncode:
                give_up = pytest.fail if os.environ.get("CI") else pytest.skip
                give_up(f"pip could not fetch {requirements}: {done.stderr[-300:]}")
            try:
                draft.rename(folder)
            except OSError:  # another worker was first
                shutil.rmtree(draft)
        return folder

    return fetched


@pytest.fixture
def context():
    """A fresh 64x64 context, current for the test."""
    with swgl.Context(64, 64) as fresh:
        yield fresh
    fresh.close()
