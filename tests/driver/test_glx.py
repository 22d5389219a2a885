"""GLX beside its specification, version 1.4, in the windows of real X servers."""

import ctypes
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
from gl.binding import GL, gl
from x_server import x_server

from .binding import GLX, VisualInfo, XClient, answer, glx, pairs, xlib
from .test_egl import BLUE, GREEN, NO_SUCH_HANDLE, RED, clear, corner, on_another_thread

BAD_VALUE, BAD_FONT, BAD_MATCH, BAD_ACCESS = 2, 7, 8, 10
BAD_CONTEXT, BAD_DRAWABLE, BAD_FBCONFIG, BAD_PBUFFER = 0, 2, 9, 10  # from GLX's first


@pytest.fixture(autouse=True)
def release_the_context():
    yield
    glx.MakeCurrent(None, 0, None)


def choose(x, **attributes):
    count = np.zeros(1, "i4")
    found = glx.ChooseFBConfig(x.display, 0, pairs(GLX, 0, attributes), count)
    configs = list((ctypes.c_ssize_t * int(count[0])).from_address(found)) if found else []
    xlib.Free(found)
    return configs


def visual_with(x, *attributes):
    return glx.ChooseVisual(x.display, 0, [GLX.RGBA, *attributes, 0])


def draw_on(x, drawable, *attributes):
    context = glx.CreateContext(x.display, visual_with(x, *attributes), None, True)
    assert glx.MakeCurrent(x.display, drawable, context)
    return context


def glx_errors(x):
    first = answer(lambda out: glx.QueryExtension(x.display, out, None))
    return [code - first for code in x.take_errors()]


def shared_images():
    return Path("/proc/self/maps").read_text().count("memfd:swgl")


@pytest.mark.parametrize(
    ("depth", "options", "red", "blue"),
    [
        (24, "", 0xFF0000, 0xFF),
        (24, "-extension GLX -extension MIT-SHM", 0xFF0000, 0xFF),
        (16, "-extension GLX", 0xF800, 0x1F),
        (30, "-extension GLX", 0x3FF << 20, 0x3FF),
    ],
)
def test_any_server_shows_the_picture_the_right_way_up(depth, options, red, blue):
    with x_server(*options.split(), screen=f"640x480x{depth}") as name, closing(XClient(name)) as x:
        window, before = x.window(601, 401), shared_images()
        draw_on(x, window, GLX.DOUBLEBUFFER)
        clear(BLUE)
        gl.Color3f(1, 0, 0)
        gl.Rectf(-1, 0, 0, 1)
        glx.SwapBuffers(x.display, window)
        corners = [x.pixel(window, *at) for at in [(0, 0), (600, 0), (0, 400), (600, 400)]]
        assert corners == [red, blue, blue, blue] and not x.take_errors()
        assert shared_images() - before == ("MIT-SHM" not in options)


def test_configs_that_share_the_only_visual_stay_apart():
    with x_server("-extension", "GLX") as name, closing(XClient(name)) as x:
        single, double = visual_with(x), visual_with(x, GLX.DOUBLEBUFFER)
        assert VisualInfo.from_address(single).id == VisualInfo.from_address(double).id
        for visual, expected in (single, 0), (double, 1):
            context = glx.CreateContext(x.display, visual, None, True)
            glx.MakeCurrent(x.display, x.window(4, 4), context)
            assert gl.get(GL.DOUBLEBUFFER) == expected


def test_the_front_buffer_shows_at_a_flush_and_the_back_buffer_at_a_swap(x):
    window = x.window(8, 8)
    draw_on(x, window, GLX.DOUBLEBUFFER)
    clear(RED)
    gl.DrawBuffer(GL.FRONT)
    clear(GREEN)
    gl.Flush()
    assert x.pixel(window, 7, 7) == 0x00FF00
    glx.SwapBuffers(x.display, window)
    assert x.pixel(window, 7, 7) == 0xFF0000


@pytest.mark.parametrize("moment", ["viewport", "swap", "make current", "wait"])
def test_the_buffers_follow_the_window_s_size(x, moment):
    window = x.window(8, 8)
    context = draw_on(x, window, GLX.DOUBLEBUFFER, GLX.DEPTH_SIZE, 1)
    x.ResizeWindow(window, 100, 70)
    {
        "viewport": lambda: gl.Viewport(0, 0, 100, 70),
        "swap": lambda: glx.SwapBuffers(x.display, window),
        "make current": lambda: glx.MakeCurrent(x.display, window, context),
        "wait": glx.WaitX,
    }[moment]()
    clear(GREEN)
    glx.SwapBuffers(x.display, window)
    assert x.pixel(window, 99, 69) == 0x00FF00


@pytest.mark.parametrize(
    ("wanted", "values"),
    [
        ({}, [0, 0, 0, 0, 0, 0]),
        ({"DEPTH_SIZE": 1, "DOUBLEBUFFER": 1}, [1, 0, 24, 0, 0, 0]),
        ({"DEPTH_SIZE": 32, "ALPHA_SIZE": 1}, [0, 8, 32, 8, 0, 0]),
        ({"STENCIL_SIZE": 1, "ACCUM_RED_SIZE": 1, "SAMPLES": 2}, [0, 0, 24, 8, 16, 4]),
    ],
)
def test_the_first_config_is_the_best_and_gl_agrees(x, wanted, values):
    config = choose(x, **wanted)[0]
    names = "DOUBLEBUFFER ALPHA_SIZE DEPTH_SIZE STENCIL_SIZE ACCUM_RED_SIZE SAMPLES"
    assert [answer(glx.GetFBConfigAttrib, x.display, config, n) for n in GLX.all(names)] == values
    visual = glx.GetVisualFromFBConfig(x.display, config)
    assert [answer(glx.GetConfig, x.display, visual, n) for n in GLX.all(names)] == values
    glx.MakeCurrent(x.display, x.window(4, 4), glx.CreateContext(x.display, visual, None, True))
    assert [gl.get(name) for name in GL.all(names.replace("SIZE", "BITS"))] == values


def test_what_swgl_lacks_has_no_config(x):
    assert not glx.ChooseVisual(x.display, 0, [0])  # colour indices
    assert not visual_with(x, GLX.STEREO) and not choose(x, LEVEL=1) and not choose(x, WIDTH=1)


def test_a_pbuffer_is_read_while_a_window_is_drawn_on(x):
    config, window = choose(x, DRAWABLE_TYPE=GLX.PBUFFER_BIT)[0], x.window(4, 4)
    size = pairs(GLX, 0, {"PBUFFER_WIDTH": 5, "PBUFFER_HEIGHT": 3})
    pbuffer = glx.CreatePbuffer(x.display, config, size)
    assert answer(glx.QueryDrawable, x.display, pbuffer, GLX.WIDTH) == 5
    context = draw_on(x, pbuffer)
    clear(RED)
    assert glx.MakeContextCurrent(x.display, window, pbuffer, context)
    glx.DestroyPbuffer(x.display, pbuffer)
    clear(BLUE)
    assert corner() == RED and glx.GetCurrentReadDrawable() == pbuffer
    assert (glx.GetCurrentDrawable(), glx.GetCurrentDisplay()) == (window, x.display)


def test_errors_reach_the_client_s_handler(x):
    window = x.window(4, 4)
    context = draw_on(x, window)
    glx.DestroyContext(x.display, NO_SUCH_HANDLE)
    assert not glx.MakeCurrent(x.display, NO_SUCH_HANDLE, context)
    assert not glx.CreateWindow(x.display, NO_SUCH_HANDLE, window, None)
    glx.DestroyPbuffer(x.display, window)
    assert glx_errors(x) == [BAD_CONTEXT, BAD_DRAWABLE, BAD_FBCONFIG, BAD_PBUFFER]
    assert not glx.MakeCurrent(x.display, window, None)
    assert not on_another_thread(lambda: glx.MakeCurrent(x.display, window, context))
    glx.SwapIntervalEXT(x.display, window, -1)
    glx.UseXFont(window, 0, 1, 1)
    assert x.take_errors() == [BAD_MATCH, BAD_ACCESS, BAD_VALUE, BAD_FONT]
    assert glx.GetCurrentContext() == context


def test_the_swap_interval_belongs_to_the_window(x):
    window = x.window(4, 4)
    assert glx.SwapIntervalSGI(1) == GLX.BAD_CONTEXT
    draw_on(x, window, GLX.DOUBLEBUFFER)
    glx.SwapIntervalEXT(x.display, window, 3)
    assert glx.GetSwapIntervalMESA() == 3 and glx.SwapIntervalSGI(0) == GLX.BAD_VALUE
    assert glx.SwapIntervalMESA(0) == 0
    assert answer(glx.QueryDrawable, x.display, window, GLX.SWAP_INTERVAL) == 0


def test_copying_a_context_takes_the_chosen_state(x):
    window = x.window(4, 4)
    target, source = draw_on(x, window), draw_on(x, window)
    gl.LineWidth(3)
    gl.PointSize(5)
    glx.CopyContext(x.display, source, target, GL.LINE_BIT)
    assert glx.GetCurrentContext() == source and gl.get(GL.ATTRIB_STACK_DEPTH) == 0
    glx.MakeCurrent(x.display, window, target)
    assert (gl.get(GL.LINE_WIDTH), gl.get(GL.POINT_SIZE)) == (3, 1)


def test_a_font_s_lists_draw_what_the_server_draws(x):
    text, width, height = b"Agj,W", 40, 16
    ours, theirs, font = x.pixmap(width, height), x.pixmap(width, height), x.LoadFont(b"fixed")
    x.fill(theirs, 0)
    gc = x.CreateGC(theirs, 0, None)
    x.SetForeground(gc, 0xFFFFFF)
    x.SetFont(gc, font)
    x.DrawString(theirs, gc, 2, 12, text, len(text))

    draw_on(x, glx.CreateGLXPixmap(x.display, visual_with(x), ours))
    gl.PixelStorei(GL.UNPACK_ROW_LENGTH, 99)
    glx.UseXFont(font, 32, 96, 1032)
    assert gl.get(GL.UNPACK_ROW_LENGTH) == 99
    clear([0] * 4)
    gl.WindowPos2i(2, height - 12)
    for code in text:
        gl.CallList(1000 + code)
    glx.WaitGL()
    drawn, expected = (
        [x.pixel(pixmap, *at) for at in np.ndindex(width, height)] for pixmap in (ours, theirs)
    )
    assert drawn == expected and any(expected)


def test_destroyed_windows_and_closed_displays_give_their_memory_back(x_display):
    before = shared_images()
    with closing(XClient(x_display)) as x:
        for _ in range(10):
            window = x.window(4, 4)
            draw_on(x, window, GLX.DOUBLEBUFFER)
            glx.SwapBuffers(x.display, window)
            x.DestroyWindow(window)
        assert shared_images() == before + 1
    gl.DrawBuffer(GL.FRONT)
    clear(RED)  # the context is still current
    glx.MakeCurrent(None, 0, None)
    assert shared_images() == before


def test_glxinfo_names_swgl(run, x_display):
    shown = run("swgl", "exec", "glxinfo", DISPLAY=x_display).stdout
    assert "OpenGL renderer string: swgl" in shown and "GLX version: 1.4" in shown


def test_glxgears_shows_its_three_gears(x, x_display, monkeypatch):
    def colors():
        pixels = {
            x.pixel(x.root, *at) for at in np.mgrid[:300:20, :300:20].reshape(2, -1).T.tolist()
        }
        return {int(np.argmax(list(pixel.to_bytes(3, "big")))) for pixel in pixels if pixel}

    monkeypatch.setenv("DISPLAY", x_display)
    deadline = time.monotonic() + 120
    command = [sys.executable, "-m", "swgl", "exec", "glxgears"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as gears:
        try:
            while len(shown := colors()) < 3 and gears.poll() is None:
                assert time.monotonic() < deadline
                time.sleep(0.1)
            assert len(shown) == 3
        finally:
            gears.kill()
