"""The largest sizes, too little memory, and memory that was used before."""

import numpy as np
import pytest
from gl.binding import GL, gl
from gl.drawing import GREEN, RED, WHITE, colors, draw, fill, gl_error, use_texture

import swgl

SIDE = 16384
NO_PIXELS = 0, GL.RGBA, GL.UNSIGNED_BYTE, None


def pixel(x, y):
    memory = np.zeros(4, "u1")
    gl.ReadPixels(x, y, 1, 1, GL.RGBA, GL.UNSIGNED_BYTE, memory)
    return memory.tolist()


@pytest.mark.parametrize("size", [(SIDE, 3), (3, SIDE)])
def test_the_longest_surface_is_drawn_from_end_to_end(size):
    with swgl.Context(*size) as context:
        draw(GL.TRIANGLES, (-1, -1), (3, -1), (-1, 3))
        assert (context.read() == WHITE).all()


def test_the_largest_surface_is_drawn_to_its_last_pixel():
    """Only the pages that are touched take memory."""
    with swgl.Context(SIDE, SIDE) as context:
        gl.Ortho(0, SIDE, 0, SIDE, -1, 1)
        gl.Enable(GL.DEPTH_TEST)
        gl.DepthFunc(GL.GREATER)
        for x, y in (0, 0), (SIDE - 1, 0), (0, SIDE - 1), (SIDE - 1, SIDE - 1):
            gl.Recti(x, y, x + 1, y + 1)
            assert pixel(x, y) == WHITE and pixel(x ^ 1, y) == pixel(x, y ^ 1) == [0] * 4
    context.close()


def test_the_largest_texture_is_sampled_to_its_last_texel(window):
    target = use_texture([[RED]])
    gl.TexImage2D(target, 0, GL.RGBA, SIDE, SIDE, *NO_PIXELS)
    gl.TexSubImage2D(target, 0, SIDE - 1, SIDE - 1, 1, 1, *NO_PIXELS[1:3], np.array(GREEN, "u1"))
    for from_the_end, expected in (0.5, GREEN), (1.5, [0] * 4):
        gl.TexCoord2f(1 - from_the_end / SIDE, 1 - 0.5 / SIDE)
        fill()
        assert (colors() == expected).all()


@pytest.mark.parametrize("size", [SIDE + 1, 2**31 - 1])
def test_anything_larger_is_refused(window, size):
    with gl_error(GL.INVALID_VALUE):
        gl.TexImage2D(GL.TEXTURE_2D, 0, GL.RGBA, size, 1, *NO_PIXELS)
    gl.BindRenderbufferEXT(GL.RENDERBUFFER, 1)
    with gl_error(GL.INVALID_VALUE):
        gl.RenderbufferStorage(GL.RENDERBUFFER, GL.RGBA8, 1, size)
    with pytest.raises(ValueError, match=str(SIDE)):
        swgl.Context(size, 1)
    assert not gl.OSMesaMakeCurrent(gl.OSMesaGetCurrentContext(), window, GL.UNSIGNED_BYTE, size, 1)
    gl.Viewport(0, 0, size, size)
    assert gl.get(GL.VIEWPORT) == [0, 0, SIDE, SIDE]


UNDER_A_CAP = """
import resource, pytest
from gl.drawing import *
context = swgl.Context(256, 256)
context.make_current()
use_texture([[GREEN]])
gl.BindRenderbufferEXT(GL.RENDERBUFFER, 1)
gl.BindTexture(GL.TEXTURE_2D_ARRAY, 8)
gl.BindTexture(GL.TEXTURE_2D_MULTISAMPLE, 9)
use_buffer(GL.ARRAY_BUFFER, np.zeros(4, "f4"))
used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + ({megabytes} << 20), -1))
{trouble}
gl.Rectf(-1, -1, 1, 1)
assert gl.GetError() == GL.NO_ERROR and (context.read() == GREEN).all()
"""
TOO_MUCH = {
    "texture": "gl.TexImage2D(GL.TEXTURE_2D, 0, GL.RGBA, 8192, 8192, 0, GL.RGBA, GL.BYTE, None)",
    "renderbuffer": "gl.RenderbufferStorage(GL.RENDERBUFFER, GL.RGBA8, 8192, 8192)",
    "buffer": "gl.BufferData(GL.ARRAY_BUFFER, 1 << 28, None, GL.STATIC_DRAW)",
    "array": "gl.TexStorage3D(GL.TEXTURE_2D_ARRAY, 1, GL.RGBA32F, 512, 512, 64)",
    "samples": "gl.TexImage2DMultisample(GL.TEXTURE_2D_MULTISAMPLE, 4, GL.RGBA8, 4096, 4096, 1)",
    "names": "assert gl.GenLists(1 << 20) == 0",
    "list": "gl.VertexPointer(2, GL.FLOAT, 0, None); gl.EnableClientState(GL.VERTEX_ARRAY); "
    "gl.NewList(1, GL.COMPILE); gl.DrawArrays(GL.POINTS, 0, 1 << 30); gl.EndList()",
}


@pytest.mark.parametrize("name", TOO_MUCH)
def test_under_a_cap_gl_runs_out_of_memory_and_goes_on(in_new_process, name):
    trouble = f"with gl_error(GL.OUT_OF_MEMORY): {TOO_MUCH[name]}"
    in_new_process(UNDER_A_CAP.format(megabytes=48, trouble=trouble))


def test_under_a_cap_the_compiler_runs_out_of_memory_and_goes_on(in_new_process):
    trouble = """
from gl.shaders import *
with gl_error(GL.OUT_OF_MEMORY):
    name = shader(GL.VERTEX_SHADER, f"void main() {{ vec4 v; {'v += v * v;' * 80_000} }}")
assert gl.ask("GetShaderiv", name, GL.COMPILE_STATUS) == [0]
use_program(fragment=painting("", "0, 1, 0, 1"))
"""
    in_new_process(UNDER_A_CAP.format(megabytes=16, trouble=trouble))


def test_under_a_cap_python_gets_a_memory_error_and_goes_on(in_new_process):
    trouble = """
for size in 8192, 3000:  # too much for NumPy's buffer, and then only for the library's
    with pytest.raises(MemoryError): swgl.Context(size, size)
    with pytest.raises(MemoryError): context.resize(size, size)
"""
    in_new_process(UNDER_A_CAP.format(megabytes=48, trouble=trouble))


def test_with_no_room_for_workers_the_caller_draws_alone(in_new_process):
    in_new_process(UNDER_A_CAP.format(megabytes=4, trouble=""), SWGL_THREADS="4")


def test_new_storage_is_zero_whatever_was_freed_before(window):
    ones, memory = np.full((32, 32, 4), 255, "u1"), np.empty((32, 32, 4), "u1")
    gl.BindBuffer(GL.ARRAY_BUFFER, 1)
    gl.BindRenderbufferEXT(GL.RENDERBUFFER, 1)
    gl.BindFramebufferEXT(GL.FRAMEBUFFER, 1)
    gl.FramebufferRenderbuffer(GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.RENDERBUFFER, 1)
    for _ in range(5):
        for data in ones, ones, None:
            gl.BufferData(GL.ARRAY_BUFFER, ones.size, data, GL.STATIC_DRAW)
            gl.TexImage2D(GL.TEXTURE_2D, 0, GL.RGBA, 32, 32, *NO_PIXELS[:3], data)
            gl.RenderbufferStorage(GL.RENDERBUFFER, GL.RGBA8, 32, 32)
            if data is not None:
                fill()
                gl.Finish()
        gl.GetBufferSubData(GL.ARRAY_BUFFER, 0, ones.size, memory)
        assert not memory.any()
        gl.GetTexImage(GL.TEXTURE_2D, *NO_PIXELS[:3], memory)
        assert not memory.any() and not colors().any()
