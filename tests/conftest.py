import os
import shutil
import subprocess
import sys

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
def fetched(request):
    """Give a folder for PYTHONPATH with other versions of packages, kept in pytest's cache."""

    def fetched(*requirements):
        folder = request.config.cache.mkdir("-".join([sys.implementation.cache_tag, *requirements]))
        if requirements and not any(folder.iterdir()):
            draft = folder.with_name(f"{folder.name}-{os.getpid()}")
            command = [sys.executable, "-m", "pip", "install", "--no-deps", "--target", draft]
            done = subprocess.run([*command, *requirements], capture_output=True, text=True)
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
