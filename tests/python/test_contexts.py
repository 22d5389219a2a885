"""swgl.Context and swgl.Surface."""

import copy
import gc
import io
import itertools
import pickle
import re
import weakref
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from pathlib import Path

import numpy as np
import pytest
from OpenGL import GL, osmesa
from PIL import Image

import swgl
from swgl import _library

RED, GREEN, BLUE = [255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255]


def clear(color):
    GL.glClearColor(*(channel / 255 for channel in color))
    GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT | GL.GL_STENCIL_BUFFER_BIT)


def on_another_thread(function):
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(function).result()


def test_every_buffer_reads_top_row_first():
    with swgl.Context(3, 2) as context:
        clear(BLUE)
        GL.glEnable(GL.GL_DEPTH_TEST)
        GL.glEnable(GL.GL_STENCIL_TEST)
        GL.glStencilFunc(GL.GL_ALWAYS, 7, 255)
        GL.glStencilOp(GL.GL_KEEP, GL.GL_KEEP, GL.GL_REPLACE)
        GL.glColor3f(1, 0, 0)
        GL.glRectf(-1, 0, 1, 1)
        assert context.read().tolist() == [[RED] * 3, [BLUE] * 3]
        assert context.read_depth() == pytest.approx(np.array([[0.5] * 3, [1] * 3]), abs=1e-6)
        assert context.read_stencil().tolist() == [[7] * 3, [0] * 3]


def test_reading_ignores_gl_state_and_returns_a_copy(context):
    clear(RED)
    GL.glPixelTransferf(GL.GL_RED_SCALE, 0)
    GL.glPixelStorei(GL.GL_PACK_SKIP_ROWS, 1000)
    before = context.read()
    clear(GREEN)
    GL.glFinish()
    assert (before == RED).all()
    assert (context.surface.pixels == GREEN).all()


def test_new_buffers_are_zero():
    assert not swgl.Surface(5, 5).read().any()


def test_with_restores_the_context_before_even_after_an_exception():
    outer, inner = swgl.Context(1, 1), swgl.Context(1, 1)
    with outer:
        with pytest.raises(KeyError), inner:
            clear(RED)
            raise KeyError
        assert swgl.current_context() is outer
        clear(GREEN)
    assert swgl.current_context() is None
    clear(BLUE)
    assert (inner.read()[0, 0].tolist(), outer.read()[0, 0].tolist()) == (RED, GREEN)


def test_with_restores_an_osmesa_context():
    pixels = np.zeros((1, 1, 4), np.uint8)
    handle = osmesa.OSMesaCreateContext(osmesa.OSMESA_RGBA, None)
    osmesa.OSMesaMakeCurrent(handle, pixels, GL.GL_UNSIGNED_BYTE, 1, 1)
    with swgl.Context(1, 1):
        clear(RED)
    clear(GREEN)
    GL.glFinish()
    osmesa.OSMesaDestroyContext(handle)
    assert pixels[0, 0].tolist() == GREEN


def test_with_does_not_restore_an_osmesa_context_that_is_gone():
    pixels = np.zeros((1, 1, 4), np.uint8)
    handle = osmesa.OSMesaCreateContext(osmesa.OSMESA_RGBA, None)
    osmesa.OSMesaMakeCurrent(handle, pixels, GL.GL_UNSIGNED_BYTE, 1, 1)
    with swgl.Context(1, 1):
        osmesa.OSMesaDestroyContext(handle)
    assert not osmesa.OSMesaGetCurrentContext()


def test_with_does_not_restore_a_closed_context():
    with swgl.Context(1, 1) as outer:
        with swgl.Context(1, 1):
            outer.close()
        assert swgl.current_context() is None


def test_one_context_draws_on_two_surfaces():
    first, second = swgl.Surface(1, 1), swgl.Surface(2, 2)
    with swgl.Context(first) as context:
        clear(RED)
        context.make_current(second)
        clear(GREEN)
    assert (first.read() == RED).all()
    assert (second.read() == GREEN).all()
    context.close()
    assert not first.closed and not second.closed


def test_resize_keeps_state_and_leaves_old_views_alone(context):
    clear(RED)
    GL.glFinish()
    old = context.surface.pixels
    context.resize(100, 7)
    assert context.read().shape == (7, 100, 4)
    assert not context.read().any()
    assert GL.glGetIntegerv(GL.GL_VIEWPORT).tolist() == [0, 0, 64, 64]
    clear(GREEN)
    assert (context.read() == GREEN).all()
    assert (old == RED).all()


def test_shared_objects_outlive_the_context_that_made_them():
    with swgl.Context(1, 1) as maker:
        GL.glNewList(5, GL.GL_COMPILE)
        clear(GREEN)
        GL.glEndList()
    sharer = swgl.Context(1, 1, share=maker)
    maker.close()
    with sharer:
        GL.glCallList(5)
    with swgl.Context(1, 1):
        assert not GL.glIsList(5)
    assert (sharer.read() == GREEN).all()


def test_a_double_buffered_frame_shows_after_the_swap():
    with swgl.Context(2, 2, double_buffer=True) as context:
        clear(RED)
        assert not context.read().any()
        assert (context.read(back=True) == RED).all()
        context.swap_buffers()
        assert (context.read() == RED).all()


def test_multisampling_half_covers_a_pixel():
    with swgl.Context(1, 1, samples=4) as context:
        clear([0, 0, 0, 255])
        GL.glRectf(-1, -1, 0, 1)
        assert GL.glGetIntegerv(GL.GL_SAMPLES) == 4
        assert context.read()[0, 0, 0] in (127, 128)


def test_color_indices_are_saved_through_the_palette(tmp_path):
    with swgl.Context(2, 1, color_index=True) as context:
        context.surface.palette[[3, 200]] = [(10, 20, 30), (40, 50, 60)]
        GL.glClearIndex(3)
        GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        GL.glIndexi(200)
        GL.glRectf(0, -1, 1, 1)
        context.save(tmp_path / "frame.png")
        assert context.surface.pixels[0, :, 0].tolist() == [3, 200]
    assert np.array(Image.open(tmp_path / "frame.png")).tolist() == [[[10, 20, 30], [40, 50, 60]]]


@pytest.mark.parametrize(
    ("options", "query", "bits"),
    [
        ({"alpha": False}, GL.GL_ALPHA_BITS, 0),
        ({"depth": 0}, GL.GL_DEPTH_BITS, 0),
        ({"depth": 17}, GL.GL_DEPTH_BITS, 24),
        ({"stencil": 0}, GL.GL_STENCIL_BITS, 0),
        ({"accum": 8}, GL.GL_ACCUM_RED_BITS, 16),
    ],
)
def test_options_reach_gl(options, query, bits):
    with swgl.Context(1, 1, **options):
        assert GL.glGetIntegerv(query) == bits


def test_saved_and_shown_frames_are_opaque_unless_asked(context, tmp_path):
    clear([255, 0, 0, 0])
    context.save(tmp_path / "clear.png", alpha=True)
    assert Image.open(tmp_path / "clear.png").getpixel((0, 0)) == (255, 0, 0, 0)
    assert Image.open(io.BytesIO(context._repr_png_())).getpixel((0, 0)) == (255, 0, 0)


def test_a_failed_save_keeps_the_old_file(context, tmp_path):
    (tmp_path / "frame.jpg").write_text("old")
    with pytest.raises(OSError, match="RGBA"):
        context.save(tmp_path / "frame.jpg", alpha=True)
    with pytest.raises(ValueError, match="suffix"):
        context.save(tmp_path / "frame")
    with pytest.raises(FileNotFoundError, match=r"missing/frame\.png"):
        context.save(tmp_path / "missing/frame.png")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("frame.jpg", "old")]


@pytest.mark.parametrize(
    ("arguments", "options", "error", "message"),
    [
        ((0, 1), {}, ValueError, "width must be from 1 to 16384"),
        ((1, 2**32 + 1), {}, ValueError, "height must be from 1 to 16384"),
        ((1.5, 1), {}, TypeError, "width must be an integer"),
        ((1,), {}, TypeError, "a width, a height"),
        ((1, 1), {"samples": 8}, ValueError, "samples must be from 0 to 4"),
        ((1, 1), {"share": 1}, TypeError, "share must be"),
        ((1, 1), {"colour": 1}, TypeError, "colour"),
    ],
)
def test_bad_arguments_are_named(arguments, options, error, message):
    with pytest.raises(error, match=message):
        swgl.Context(*arguments, **options)


def test_a_refused_call_changes_nothing(context):
    clear(RED)
    with pytest.raises(ValueError):
        context.resize(-1, 5)
    with pytest.raises(ValueError):
        context.make_current(swgl.Surface(1, 1, color_index=True))
    with pytest.raises(ValueError):
        context.read(back=True)
    assert swgl.current_context() is context
    assert (context.read() == RED).all()


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, pickle.dumps])
def test_handles_cannot_be_duplicated(context, duplicate):
    for owner in context, context.surface:
        with pytest.raises(TypeError, match="cannot be copied"):
            duplicate(owner)


def test_what_is_closed_says_so():
    context = swgl.Context(1, 1)
    context.close()
    context.close()
    for use in context.make_current, context.read, lambda: swgl.Context(1, 1, share=context):
        with pytest.raises(ValueError, match="closed"):
            use()


@pytest.mark.parametrize("order", list(itertools.permutations(["context", "surface", "view"])))
@pytest.mark.parametrize("closing", [True, False])
def test_no_order_of_ending_leaves_a_dangling_pointer(order, closing):
    """The surface is big enough for its memory to be unmapped, so that a stray write crashes."""
    owners = {"surface": swgl.Surface(4096, 2100, depth=0, stencil=0)}
    owners |= {"context": swgl.Context(owners["surface"]), "view": owners["surface"].pixels}
    remains = [weakref.ref(owner) for owner in owners.values()]
    owners["context"].make_current()
    for name in order:
        GL.glRectf(0, 0, 0.01, 0.01)
        if closing and name != "view":
            owners[name].close()
        del owners[name]
        GL.glRectf(0, 0, 0.01, 0.01)
        GL.glFinish()
    with swgl.Context(1, 1) as other:
        swgl.current_context().release()
    other.make_current()
    other.close()
    assert [remain() for remain in remains] == [None] * 3


def test_a_current_context_is_kept_alive():
    swgl.Context(1, 1).make_current()
    gc.collect()
    clear(RED)
    assert (swgl.current_context().read() == RED).all()
    swgl.current_context().close()


def test_the_arrays_that_pyopengl_kept_go_with_the_context():
    vertices = np.zeros((3, 2), np.float32)
    kept = weakref.ref(vertices)
    with swgl.Context(1, 1) as context:
        GL.glVertexPointer(2, GL.GL_FLOAT, 0, vertices)
    del vertices
    context.close()
    assert kept() is not None  # as the context may be current on another thread
    del context
    assert kept() is None


def test_a_context_is_current_on_one_thread_at_a_time(context):
    assert on_another_thread(swgl.current_context) is None
    with pytest.raises(RuntimeError, match="another thread"):
        on_another_thread(context.make_current)
    context.release()
    on_another_thread(lambda: (context.make_current(), clear(RED)))
    context.make_current()  # the thread's end let go of it
    assert (context.read() == RED).all()


def test_a_child_is_not_stuck_behind_a_thread_that_was_reading(python):
    assert python("""
        import os, signal, threading, swgl

        surface = swgl.Surface(2, 2)
        reading, done = threading.Event(), threading.Event()

        def read_for_long():
            with surface._lock:
                reading.set()
                done.wait()

        threading.Thread(target=read_for_long).start()
        reading.wait()
        if not os.fork():
            signal.alarm(20)
            os._exit(surface.read().size)
        done.set()
        print(os.waitstatus_to_exitcode(os.wait()[1]))
    """) == "16"  # fmt: skip


def test_the_shim_has_the_header_s_numbers():
    header = Path(swgl.get_include(), "swgl.h").read_text()
    declared = {name: int(value) for name, value in re.findall(r"SWGL_(\w+) = (\d+)", header)}
    mirrored = {"MAX_SURFACE_SIZE": _library.MAX_SURFACE_SIZE}
    for enum in _library.Attribute, _library.Buffer, _library.Counter:
        mirrored |= enum.__members__
    assert mirrored.items() <= declared.items()


def test_a_block_that_fails_inside_glbegin_leaves_errors_checked():
    context = swgl.Context(4, 4)
    with pytest.raises(ZeroDivisionError), context:
        GL.glBegin(GL.GL_POINTS)
        GL.glVertex2f(1 / 0, 0)
    with context, pytest.raises(GL.GLError) as caught:
        GL.glEnable(12345)
    assert caught.value.err == GL.GL_INVALID_ENUM


@pytest.mark.parametrize(
    ("options", "reported"),
    [
        ({}, b"1.5"),
        ({"version": "2.1"}, b"2.1"),
        ({"version": "4.6"}, b"3.3"),
        ({"core": True}, b"3.3"),
    ],
)
def test_the_version_decides_what_is_reported_and_the_profile_what_is_refused(options, reported):
    with swgl.Context(swgl.Surface(1, 1), **options):
        assert GL.glGetString(GL.GL_VERSION).startswith(reported)
        with pytest.raises(GL.GLError) if options.get("core") else nullcontext():
            GL.glLoadIdentity()


@pytest.mark.parametrize(
    ("options", "error", "advice"),
    [
        ({"version": 3.3}, TypeError, 'a string such as "3.3"'),
        ({"version": "3.4"}, ValueError, 'an OpenGL version such as "3.3"'),
        ({"version": "2.1", "core": True}, ValueError, "3.2"),
    ],
)
def test_a_version_that_cannot_be_is_refused(options, error, advice):
    with pytest.raises(error, match=advice):
        swgl.Context(1, 1, **options)
