"""Masking the colours changes no depth (appendix A.3, rule 2), though it takes a shorter loop."""

import numpy as np
import pytest

from .binding import GL, gl
from .drawing import draw, read, use_window_coordinates
from .framebuffers import attach, bind_new

WIDTH, HEIGHT = 150, 90  # several tiles, and no whole number of vectors
TESTS = ["NEVER", "LESS", "EQUAL", "LEQUAL", "GREATER", "NOTEQUAL", "GEQUAL", "ALWAYS"]


def use_framebuffer(depth_format):
    bind_new()
    attach(GL.RGBA8, size=(WIDTH, HEIGHT))
    attach(depth_format, GL.DEPTH_ATTACHMENT, size=(WIDTH, HEIGHT))
    gl.Viewport(0, 0, WIDTH, HEIGHT)
    use_window_coordinates(WIDTH, HEIGHT)


def depths_of_triangles(writes_colors):
    """From specks to some far larger than the window, cut by a scissor box at odd places."""
    random = np.random.default_rng(0)
    gl.Disable(GL.SCISSOR_TEST)
    gl.Clear(GL.DEPTH_BUFFER_BIT)
    gl.Enable(GL.SCISSOR_TEST)
    gl.ColorMask(*[writes_colors] * 4)
    for size in np.geomspace(20_000, 1, 120):
        gl.Scissor(*random.integers(1, 40, 2).tolist(), *random.integers(20, 150, 2).tolist())
        gl.PolygonOffset(random.choice([0, 0, -30, 30]), 0)
        corners = random.uniform(-size, size, (3, 2)) + random.uniform(0, (WIDTH, HEIGHT))
        draw(GL.TRIANGLES, *((x, y, random.uniform()) for x, y in corners))
    return read(GL.DEPTH_COMPONENT, GL.FLOAT, "f4", HEIGHT, WIDTH)


@pytest.mark.parametrize("format", ["DEPTH_COMPONENT16", "DEPTH_COMPONENT24", "DEPTH_COMPONENT32F"])
@pytest.mark.parametrize("test", TESTS)
def test_triangles_leave_the_same_depths_without_colors(window, test, format):
    use_framebuffer(GL[format])
    gl.Enable(GL.DEPTH_TEST)
    gl.Enable(GL.POLYGON_OFFSET_FILL)
    gl.DepthFunc(GL[test])
    gl.ClearDepth(0.5)
    expected = depths_of_triangles(writes_colors=True)
    assert (np.ptp(expected) == 0) == (test in ("NEVER", "EQUAL"))
    assert np.array_equal(depths_of_triangles(writes_colors=False), expected)
