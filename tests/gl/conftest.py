import os
import subprocess
import sys
from contextlib import ExitStack

import numpy as np
import pytest

import swgl

from .binding import GL, OSMESA, ROOT, gl
from .drawing import SIZE, use_window_coordinates


@pytest.fixture
def window():
    """A current context with depth, stencil and accumulation, in which a test leaves no error."""
    context = gl.OSMesaCreateContextExt(OSMESA.RGBA, 24, 8, 16, None)
    pixels = np.zeros((SIZE, SIZE, 4), "u1")
    assert gl.OSMesaMakeCurrent(context, pixels, GL.UNSIGNED_BYTE, SIZE, SIZE)
    use_window_coordinates()
    gl.Clear(GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT)
    yield pixels
    error = gl.GetError()
    gl.OSMesaMakeCurrent(None, None, 0, 0, 0)
    gl.OSMesaDestroyContext(context)
    assert error == GL.NO_ERROR


@pytest.fixture
def open_surface():
    """open_surface(**options) makes a swgl.Context current: for what OSMesa lacks."""
    with ExitStack() as stack:

        def open_surface(**options):
            context = swgl.Context(SIZE, SIZE, **options)
            stack.callback(context.close)
            stack.enter_context(context)
            use_window_coordinates()
            return context

        yield open_surface
        assert gl.GetError() == GL.NO_ERROR


@pytest.fixture
def in_new_process():
    """Run Python with `gl` and `GL` at hand, and return what it printed as errors."""

    def run(code, **variables):
        command = [sys.executable, "-c", f"from gl.binding import *\n{code}"]
        environment = {**os.environ, **variables}
        done = subprocess.run(
            command, cwd=ROOT / "tests", env=environment, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        return done.stderr

    return run
