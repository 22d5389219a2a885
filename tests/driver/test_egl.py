"""EGL beside its specification, version 1.5."""

import ctypes
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from gl.binding import GL, gl

import swgl

from .binding import EGL, answer, egl, pairs

RED, GREEN, BLUE = [255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255]
NO_SUCH_HANDLE = 0xBAD0


def listed(**attributes):
    return pairs(EGL, EGL.NONE, attributes)


def choose(display, **attributes):
    found = np.zeros(100, "intp")
    count = answer(egl.ChooseConfig, display, listed(**attributes), found, len(found))
    return found[: max(count, 0)].tolist()


def pbuffer(display, config, width=4, height=4, **attributes):
    return egl.CreatePbufferSurface(
        display, config, listed(WIDTH=width, HEIGHT=height, **attributes)
    )


def clear(color):
    gl.ClearColor(*(channel / 255 for channel in color))
    gl.Clear(GL.COLOR_BUFFER_BIT)


def corner():
    pixel = np.zeros(4, "u1")
    gl.ReadPixels(0, 0, 1, 1, GL.RGBA, GL.UNSIGNED_BYTE, pixel)
    return pixel.tolist()


def outcome(result):
    """The error of a call that has failed."""
    assert not result
    return egl.GetError()


def on_another_thread(function):
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(function).result()


def opened(display):
    assert egl.Initialize(display, None, None) and egl.BindAPI(EGL.OPENGL_API)
    yield display
    assert egl.ReleaseThread() and egl.Terminate(display)


@pytest.fixture
def display():
    yield from opened(egl.GetDisplay(None))


@pytest.fixture
def on_x(x):
    yield from opened(egl.GetDisplay(x.display))


@pytest.fixture
def config(display):
    return choose(display, ALPHA_SIZE=8, DEPTH_SIZE=24)[0]


@pytest.fixture
def context(display, config):
    return egl.CreateContext(display, config, None, None)


@pytest.fixture
def surface(display, config, context):
    """It is current."""
    surface = pbuffer(display, config)
    assert egl.MakeCurrent(display, surface, surface, context)
    return surface


@pytest.mark.parametrize("platform", ["DEVICE", "SURFACELESS_MESA", "X11_KHR", "XCB"])
def test_every_platform_draws_without_x(platform):
    device = np.zeros(1, "intp")
    assert answer(egl.QueryDevicesEXT, 1, device) == 1
    native = int(device[0]) if platform == "DEVICE" else None
    name = EGL[f"PLATFORM_{platform}"]
    for display in opened(egl.GetPlatformDisplay(name, native, None)):
        assert display == egl.GetPlatformDisplayEXT(name, native, [EGL.NONE])
        config = choose(display, SURFACE_TYPE=EGL.PBUFFER_BIT)[0]
        surface = pbuffer(display, config)
        egl.MakeCurrent(display, surface, surface, egl.CreateContext(display, config, None, None))
        clear(GREEN)
        assert corner() == GREEN and egl.GetCurrentDisplay() == display


def test_displays_that_swgl_lacks_are_refused():
    assert outcome(egl.GetPlatformDisplay(EGL.PLATFORM_GBM_KHR, None, None)) == EGL.BAD_PARAMETER
    assert outcome(egl.GetPlatformDisplay(EGL.PLATFORM_DEVICE, 1, None)) == EGL.BAD_PARAMETER
    assert outcome(egl.GetDisplay(1)) == EGL.SUCCESS
    assert outcome(egl.Initialize(NO_SUCH_HANDLE, None, None)) == EGL.BAD_DISPLAY


def test_an_error_is_the_thread_s_own_and_lasts_until_its_next_call(display):
    egl.QueryString(display, 0)
    assert on_another_thread(egl.GetError) == EGL.SUCCESS
    assert [egl.GetError(), egl.GetError()] == [EGL.BAD_PARAMETER, EGL.SUCCESS]
    egl.QueryString(display, 0)
    assert egl.QueryString(display, EGL.VERSION).startswith(b"1.5 ")
    assert egl.GetError() == EGL.SUCCESS


def test_opengl_es_is_refused(display, config):
    assert egl.QueryString(display, EGL.CLIENT_APIS) == b"OpenGL"
    assert outcome(egl.BindAPI(EGL.OPENGL_ES_API)) == EGL.BAD_PARAMETER
    assert egl.QueryAPI() == EGL.OPENGL_API and on_another_thread(egl.QueryAPI) == EGL.NONE
    assert choose(display, RENDERABLE_TYPE=EGL.OPENGL_ES2_BIT) == []
    es_2 = listed(CONTEXT_CLIENT_VERSION=2)
    error = on_another_thread(lambda: outcome(egl.CreateContext(display, config, None, es_2)))
    assert error == EGL.BAD_MATCH


@pytest.mark.parametrize(
    ("wanted", "sizes"),
    [
        ({}, [0, 0, 0, 0]),
        ({"ALPHA_SIZE": 1, "DEPTH_SIZE": 1}, [8, 16, 0, 0]),
        ({"DEPTH_SIZE": 17, "ALPHA_SIZE": -1}, [0, 24, 0, 0]),
        ({"STENCIL_SIZE": 1, "SAMPLES": 2}, [0, 24, 8, 4]),
        ({"DEPTH_SIZE": 32, "BUFFER_SIZE": 32}, [8, 32, 8, 0]),
    ],
)
def test_the_first_config_is_the_smallest_that_fits_and_gl_agrees(display, wanted, sizes):
    config = choose(display, **wanted)[0]
    names = EGL.all("ALPHA_SIZE DEPTH_SIZE STENCIL_SIZE SAMPLES")
    assert [answer(egl.GetConfigAttrib, display, config, name) for name in names] == sizes
    surface = pbuffer(display, config)
    egl.MakeCurrent(display, surface, surface, egl.CreateContext(display, config, None, None))
    assert [gl.get(n) for n in GL.all("ALPHA_BITS DEPTH_BITS STENCIL_BITS SAMPLES")] == sizes


def test_a_config_s_id_overrides_all_else(display, config):
    number = answer(egl.GetConfigAttrib, display, config, EGL.CONFIG_ID)
    assert choose(display, RED_SIZE=99) == []
    assert choose(display, RED_SIZE=99, CONFIG_ID=number) == [config]


@pytest.mark.parametrize("wanted", [{"WIDTH": 1}, {"LEVEL": -1}, {"RED_SIZE": -2}], ids=str)
def test_a_bad_request_for_configs(display, wanted):
    assert outcome(choose(display, **wanted)) == EGL.BAD_ATTRIBUTE


def test_drawing_and_reading_use_their_own_surfaces(display, config, context, surface):
    clear(RED)
    other = pbuffer(display, config, 8, 8)
    egl.MakeCurrent(display, other, surface, context)
    assert [egl.GetCurrentSurface(use) for use in (EGL.DRAW, EGL.READ)] == [other, surface]
    clear(BLUE)
    assert corner() == RED
    egl.MakeCurrent(display, surface, other, context)
    assert corner() == BLUE and gl.get(GL.VIEWPORT) == [0, 0, 4, 4]


def test_without_a_surface_only_framebuffer_objects_work(display):
    context = egl.CreateContext(display, None, None, None)
    assert egl.MakeCurrent(display, None, None, context) and not egl.GetCurrentSurface(EGL.DRAW)
    assert gl.CheckFramebufferStatus(GL.FRAMEBUFFER) == GL.FRAMEBUFFER_UNDEFINED
    clear(RED)
    assert gl.GetError() == GL.INVALID_FRAMEBUFFER_OPERATION
    gl.BindRenderbufferEXT(GL.RENDERBUFFER, 1)
    gl.RenderbufferStorage(GL.RENDERBUFFER, GL.RGBA8, 2, 2)
    gl.BindFramebufferEXT(GL.FRAMEBUFFER, 1)
    gl.FramebufferRenderbuffer(GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.RENDERBUFFER, 1)
    clear(GREEN)
    assert corner() == GREEN


def test_contexts_share_only_when_asked(display, config, context, surface):
    gl.BindTexture(GL.TEXTURE_2D, 7)
    for share in context, None:
        egl.MakeCurrent(display, None, None, egl.CreateContext(display, config, share, None))
        assert bool(gl.IsTexture(7)) == bool(share)


@pytest.mark.parametrize(
    ("version", "more", "profile", "flags"),
    [
        ((2, 1), {"CONTEXT_OPENGL_PROFILE_MASK": 1}, "COMPATIBILITY", 0),
        ((3, 2), {}, "CORE", 0),
        ((3, 3), {"CONTEXT_OPENGL_PROFILE_MASK": 2, "CONTEXT_OPENGL_DEBUG": 1}, "COMPATIBILITY", 2),
        ((4, 1), {"CONTEXT_OPENGL_FORWARD_COMPATIBLE": 1}, "CORE", 1),
    ],
)
def test_versions_and_profiles(display, config, version, more, profile, flags):
    wanted = listed(CONTEXT_MAJOR_VERSION=version[0], CONTEXT_MINOR_VERSION=version[1], **more)
    assert egl.MakeCurrent(display, None, None, egl.CreateContext(display, config, None, wanted))
    names = GL.all("MAJOR_VERSION MINOR_VERSION CONTEXT_PROFILE_MASK CONTEXT_FLAGS")
    assert [gl.get(name) for name in names] == [
        3,
        3,
        GL[f"CONTEXT_{profile}_PROFILE_BIT"],
        flags,
    ]


@pytest.mark.parametrize(
    ("wanted", "error"),
    [
        ({"CONTEXT_MAJOR_VERSION": 2, "CONTEXT_MINOR_VERSION": 2}, "BAD_MATCH"),
        ({"CONTEXT_MAJOR_VERSION": 4, "CONTEXT_OPENGL_PROFILE_MASK": 3}, "BAD_MATCH"),
        ({"CONTEXT_OPENGL_FORWARD_COMPATIBLE": 1}, "BAD_MATCH"),
        ({"CONTEXT_OPENGL_ROBUST_ACCESS": 1}, "BAD_MATCH"),
        ({"CONTEXT_FLAGS_KHR": 8}, "BAD_ATTRIBUTE"),
        ({"WIDTH": 1}, "BAD_ATTRIBUTE"),
    ],
    ids=str,
)
def test_a_bad_request_for_a_context(display, config, wanted, error):
    assert outcome(egl.CreateContext(display, config, None, listed(**wanted))) == EGL[error]


def test_a_failed_make_current_changes_nothing(display, config, context, surface):
    unlike = pbuffer(display, choose(display, SAMPLES=4)[0])
    for arguments, error in [
        ((surface, surface, None), EGL.BAD_MATCH),
        ((surface, None, context), EGL.BAD_MATCH),
        ((unlike, unlike, context), EGL.BAD_MATCH),
        ((surface, context, context), EGL.BAD_SURFACE),
        ((surface, surface, surface), EGL.BAD_CONTEXT),
    ]:
        assert outcome(egl.MakeCurrent(display, *arguments)) == error
        assert (egl.GetCurrentContext(), egl.GetCurrentSurface(EGL.READ)) == (context, surface)
    free = egl.CreateContext(display, config, None, None)
    for taken in (None, None, context), (surface, surface, free):
        error = on_another_thread(lambda taken=taken: outcome(egl.MakeCurrent(display, *taken)))
        assert error == EGL.BAD_ACCESS


@pytest.mark.parametrize("end", ["destroy", "terminate"])
def test_what_is_current_outlives_its_handle(display, context, surface, end):
    if end == "destroy":
        assert egl.DestroySurface(display, surface) and egl.DestroyContext(display, context)
    else:
        assert egl.Terminate(display)
        assert outcome(egl.SwapBuffers(display, surface)) == EGL.NOT_INITIALIZED
        egl.Initialize(display, None, None)
    clear(BLUE)
    assert corner() == BLUE and egl.GetCurrentContext() == context
    assert outcome(egl.DestroySurface(display, surface)) == EGL.BAD_SURFACE
    assert outcome(egl.DestroyContext(display, context)) == EGL.BAD_CONTEXT


def test_the_sizes_of_pbuffers(display, config):
    def size(surface):
        return [answer(egl.QuerySurface, display, surface, n) for n in (EGL.WIDTH, EGL.HEIGHT)]

    most = answer(egl.GetConfigAttrib, display, config, EGL.MAX_PBUFFER_WIDTH)
    assert size(egl.CreatePbufferSurface(display, config, None)) == [0, 0]
    assert size(pbuffer(display, config, most + 1, 3, LARGEST_PBUFFER=1)) == [most, 3]
    assert outcome(pbuffer(display, config, most + 1, 3)) == EGL.BAD_ALLOC
    assert outcome(pbuffer(display, config, -1, 3)) == EGL.BAD_PARAMETER
    assert outcome(pbuffer(display, NO_SUCH_HANDLE)) == EGL.BAD_CONFIG


@pytest.mark.parametrize(("space", "stored"), [("LINEAR", 51), ("SRGB", 124)])
def test_an_srgb_surface_encodes_what_is_drawn(display, config, context, space, stored):
    surface = pbuffer(display, config, GL_COLORSPACE=EGL[f"GL_COLORSPACE_{space}"])
    egl.MakeCurrent(display, surface, surface, context)
    gl.Enable(GL.FRAMEBUFFER_SRGB)
    gl.Color3f(0.2, 0.2, 0.2)
    gl.Rectf(-1, -1, 1, 1)
    gl.Disable(GL.FRAMEBUFFER_SRGB)
    assert corner() == [stored] * 3 + [255]


def test_a_context_knows_which_buffer_it_draws_on(display, context, surface):
    assert answer(egl.QueryContext, display, context, EGL.RENDER_BUFFER) == EGL.BACK_BUFFER
    gl.DrawBuffer(GL.BACK)
    assert gl.GetError() == GL.NO_ERROR
    egl.MakeCurrent(display, None, None, None)
    assert answer(egl.QueryContext, display, context, EGL.RENDER_BUFFER) == EGL.NONE
    assert outcome(egl.SwapBuffers(display, surface)) == EGL.BAD_SURFACE


def test_a_context_of_swgl_s_own_is_seen_but_is_not_egl_s(display):
    with swgl.Context(1, 1):
        assert egl.GetCurrentContext() and not egl.GetCurrentDisplay()
        assert outcome(egl.DestroyContext(display, egl.GetCurrentContext())) == EGL.BAD_CONTEXT
    assert not egl.GetCurrentContext()


def test_a_command_of_opengl_4_is_an_error_and_no_crash(surface):
    ctypes.CFUNCTYPE(None)(egl.GetProcAddress(b"glDispatchCompute"))()
    assert gl.GetError() == GL.INVALID_OPERATION
    assert not egl.GetProcAddress(b"glNoSuchThing") and not egl.GetProcAddress(None)


def test_fences(display, surface):
    sync = egl.CreateSync(display, EGL.SYNC_FENCE, None)
    assert egl.ClientWaitSync(display, sync, 0, 0) == EGL.CONDITION_SATISFIED
    assert answer(egl.GetSyncAttribKHR, display, sync, EGL.SYNC_STATUS) == EGL.SIGNALED
    assert egl.WaitSync(display, sync, 0) and egl.DestroySync(display, sync)
    assert outcome(egl.ClientWaitSync(display, sync, 0, 0)) == EGL.BAD_PARAMETER
    assert outcome(egl.CreateSync(display, EGL.SYNC_CL_EVENT, None)) == EGL.BAD_PARAMETER
    error = on_another_thread(lambda: outcome(egl.CreateSync(display, EGL.SYNC_FENCE, None)))
    assert error == EGL.BAD_MATCH


def test_images(display, context, surface):
    def image(target, name, *attributes):
        wide = np.array([*attributes, EGL.NONE], "intp")
        return egl.CreateImage(display, context, EGL[target], name, wide)

    gl.BindTexture(GL.TEXTURE_2D, 1)
    gl.TexImage2D(GL.TEXTURE_2D, 0, GL.RGBA, 1, 1, 0, GL.RGBA, GL.UNSIGNED_BYTE, None)
    made = image("GL_TEXTURE_2D", 1)
    assert egl.DestroyImage(display, made)
    assert outcome(egl.DestroyImage(display, made)) == EGL.BAD_PARAMETER
    assert outcome(image("GL_TEXTURE_2D", 1, EGL.GL_TEXTURE_LEVEL, 1)) == EGL.BAD_MATCH
    assert outcome(image("GL_TEXTURE_3D", 1)) == outcome(image("GL_RENDERBUFFER", 1))


def test_a_window_needs_no_native_window(display, config, context):
    window = egl.CreateWindowSurface(display, config, 0, None)
    assert egl.MakeCurrent(display, window, window, context)
    clear(RED)
    assert egl.SwapBuffers(display, window)
    clear(GREEN)
    gl.ReadBuffer(GL.FRONT)
    assert corner() == RED
    assert outcome(egl.CreateWindowSurface(display, config, 5, None)) == EGL.BAD_NATIVE_WINDOW


def test_an_x_window_shows_each_swap_and_sets_the_size(x, on_x):
    window, config = x.window(30, 20), choose(on_x)[0]
    surface = egl.CreateWindowSurface(on_x, config, window, None)
    assert outcome(egl.CreateWindowSurface(on_x, config, window, None)) == EGL.BAD_ALLOC
    egl.MakeCurrent(on_x, surface, surface, egl.CreateContext(on_x, config, None, None))
    clear(RED)
    gl.Finish()
    assert x.pixel(window, 29, 19) == 0
    x.ResizeWindow(window, 50, 40)
    assert egl.SwapBuffers(on_x, surface) and x.pixel(window, 29, 19) == 0xFF0000
    clear(BLUE)
    assert egl.SwapBuffers(on_x, surface) and x.pixel(window, 49, 39) == 0x0000FF
    x.DestroyWindow(window)
    assert outcome(egl.SwapBuffers(on_x, surface)) == EGL.BAD_NATIVE_WINDOW


def test_x_and_gl_take_turns_on_a_pixmap(x, on_x):
    pixmap, copy, config = x.pixmap(4, 4), x.pixmap(4, 4), choose(on_x)[0]
    surface = egl.CreatePixmapSurface(on_x, config, pixmap, None)
    egl.MakeCurrent(on_x, surface, surface, egl.CreateContext(on_x, config, None, None))
    x.fill(pixmap, 0x00FF00)
    assert egl.WaitNative(EGL.CORE_NATIVE_ENGINE) and corner() == GREEN
    clear(RED)
    assert egl.CopyBuffers(on_x, surface, copy) and egl.WaitClient()
    assert x.pixel(pixmap, 3, 3) == x.pixel(copy, 3, 3) == 0xFF0000
    assert outcome(egl.CopyBuffers(on_x, surface, x.pixmap(5, 4))) == EGL.BAD_MATCH
