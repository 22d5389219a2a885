"""An X server of a test's own."""

import shutil
import subprocess
from contextlib import contextmanager

import pytest


@contextmanager
def x_server(*options, screen="1920x1200x24"):
    """Yields the name of its display."""
    if not shutil.which("Xvfb"):
        pytest.skip("needs Xvfb")
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", screen, "-noreset", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield f":{server.stdout.readline().strip()}"
        finally:
            server.terminate()
