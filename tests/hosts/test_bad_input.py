"""What the specification leaves undefined has a defined result here, and the context goes on."""

import ctypes
import mmap
from math import inf, nan

import numpy as np
import pytest
from gl.binding import GL, gl
from gl.drawing import (
    GREEN,
    RED,
    SIZE,
    WHITE,
    box,
    clear,
    colors,
    compiling,
    count_fragments,
    draw,
    fill,
    gl_error,
    lit,
    noise,
    stencils,
    use_buffer,
    use_texture,
)

pytestmark = pytest.mark.usefixtures("window")
LARGEST = 2**31 - 1
SQUARE = np.array([[2, 2], [6, 2], [6, 5], [2, 5]], "f4")


@pytest.mark.parametrize("bad", [nan, inf, -inf])
@pytest.mark.parametrize("axis", range(4))
@pytest.mark.parametrize(("mode", "count"), [(GL.POINTS, 1), (GL.LINES, 2), (GL.TRIANGLES, 3)])
def test_a_primitive_with_a_coordinate_that_is_not_finite_is_dropped(mode, count, axis, bad):
    good = [[3.5, 3.5, 0.5, 1], [12.5, 3.5, 0.5, 1], [3.5, 12.5, 0.5, 1]][:count]
    broken = np.add(good, [15, 15, 0, 0])
    broken[0, axis] = bad
    draw(mode, *good)
    expected = lit()
    clear(0, 0, 0, 0)
    draw(mode, *broken, *good, *broken)
    assert lit() == expected != set()


@pytest.mark.parametrize("far", [1e4, 1e6, 1e8, 1e15, 1e20, 1e30, 1e37])
def test_a_huge_triangle_covers_each_pixel_once(far):
    count_fragments()
    draw(GL.TRIANGLES, (-far, -far, 0.5), (far, -far, 0.5), (0, far, 0.5))
    assert (stencils() == 1).all()


@pytest.mark.parametrize("far", [1e4, 1e6, 1e8, 1e15, 1e20, 1e30, 1e37])
def test_a_huge_line_crosses_the_window(far):
    draw(GL.LINES, (-far, 4.25, 0.5), (far, 4.25, 0.5))
    assert lit() == box(0, 4, SIZE, 5)


@pytest.mark.parametrize("value", [0, nan, inf])
@pytest.mark.parametrize("stack", [GL.MODELVIEW, GL.PROJECTION])
def test_a_degenerate_matrix_draws_nothing_until_it_is_popped(stack, value):
    gl.MatrixMode(stack)
    gl.PushMatrix()
    gl.LoadMatrixf([value] * 16)
    gl.ClipPlane(GL.CLIP_PLANE0, [1, 0, 0, 0])
    fill()
    draw(GL.LINES, (1, 1), (9, 9))
    draw(GL.POINTS, (1, 1))
    gl.RasterPos2f(1, 1)
    assert not lit() and not gl.get(GL.CURRENT_RASTER_POSITION_VALID)
    gl.PopMatrix()
    fill()
    assert (colors() == WHITE).all()


@pytest.mark.parametrize("bad", [nan, inf, -inf, 3e38, -2.2e9])
@pytest.mark.parametrize("filter", [GL.NEAREST, GL.LINEAR])
@pytest.mark.parametrize("wrap", GL.all("REPEAT MIRRORED_REPEAT CLAMP_TO_EDGE"))
@pytest.mark.parametrize("shape", [(4,), (4, 4), (3, 5), (3, 5, 2)])
def test_any_texture_coordinate_gives_one_of_the_texels(shape, wrap, filter, bad):
    target = use_texture(np.tile(GREEN, (*shape, 1)), filter)
    for axis in "STR":
        gl.TexParameteri(target, GL[f"TEXTURE_WRAP_{axis}"], wrap)
    gl.TexCoord3f(bad, bad, bad)
    fill()
    assert (colors() == GREEN).all()


@pytest.mark.parametrize("far", [nan, inf, -3e38, 2**31, -(2**31)])
def test_images_far_away_draw_nothing(far):
    gl.WindowPos2f(4, 4)
    gl.Bitmap(0, 0, 0, 0, far, far, None)
    gl.Bitmap(8, 8, 0, 0, 0, 0, noise(8, 4))
    gl.DrawPixels(4, 4, GL.RGBA, GL.UNSIGNED_BYTE, noise(4, 4, 4))
    assert not lit()


def test_rectangles_at_the_end_of_the_integers_do_not_wrap_around():
    gl.Enable(GL.SCISSOR_TEST)
    gl.Scissor(5, 7, LARGEST, LARGEST)
    clear(1, 1, 1, 1)
    assert lit() == box(5, 7, SIZE, SIZE)
    memory = np.zeros((8, 8, 4), "u1")
    gl.ReadPixels(LARGEST - 2, LARGEST - 2, 8, 8, GL.RGBA, GL.UNSIGNED_BYTE, memory)
    assert not memory.any()
    target = use_texture(noise(4, 4, 4))
    with gl_error(GL.INVALID_VALUE):
        gl.TexSubImage2D(target, 0, LARGEST, 0, 2, 2, GL.RGBA, GL.UNSIGNED_BYTE, memory)


def use_square():
    name = use_buffer(GL.ARRAY_BUFFER, SQUARE)
    gl.VertexPointer(2, GL.FLOAT, 0, None)
    gl.EnableClientState(GL.VERTEX_ARRAY)
    return name


@pytest.mark.parametrize("index", [4, 65536, 2**31, 2**32 - 1])
def test_a_vertex_past_a_buffer_s_end_is_its_last(index):
    use_square()
    gl.DrawElements(GL.QUADS, 4, GL.UNSIGNED_INT, np.array([0, 1, 2, index], "u4"))
    gl.DrawArrays(GL.TRIANGLES, LARGEST - 1, 300)
    assert lit() == box(2, 2, 6, 5)


@pytest.mark.parametrize("offset", [2, 2**32, 2**63, 2**64 - 1])
def test_indices_past_a_buffer_s_end_draw_nothing(offset):
    use_square()
    use_buffer(GL.ELEMENT_ARRAY_BUFFER, np.arange(4, dtype="u1"))
    gl.DrawElements(GL.QUADS, 4, GL.UNSIGNED_BYTE, offset)
    assert not lit()


def before_a_guard_page(values):
    """A copy that ends where readable memory does."""
    pages = np.frombuffer(mmap.mmap(-1, (values.nbytes // mmap.PAGESIZE + 2) * mmap.PAGESIZE), "u1")
    guard = pages[-mmap.PAGESIZE :].ctypes.data
    assert ctypes.CDLL(None).mprotect(ctypes.c_void_p(guard), mmap.PAGESIZE, 0) == 0
    copy = pages[-mmap.PAGESIZE - values.nbytes : -mmap.PAGESIZE]
    copy[:] = values.ravel().view("u1")
    return copy


@pytest.mark.parametrize("squares", [1, 20_001])
@pytest.mark.parametrize(("type", "dtype"), [(GL.FLOAT, "f4"), (GL.SHORT, "i2"), (GL.DOUBLE, "f8")])
def test_a_client_s_arrays_are_not_read_past_their_end(type, dtype, squares):
    positions = before_a_guard_page(np.tile(SQUARE.astype(dtype), (squares, 1)))
    reds = before_a_guard_page(np.tile(np.array(RED[:3], "u1"), 4 * squares))
    indices = before_a_guard_page(np.arange(4 * squares, dtype="u4"))
    gl.VertexPointer(2, type, 0, positions)
    gl.ColorPointer(3, GL.UNSIGNED_BYTE, 0, reds)
    gl.EnableClientState(GL.VERTEX_ARRAY)
    gl.EnableClientState(GL.COLOR_ARRAY)
    gl.DrawArrays(GL.QUADS, 0, 4 * squares)
    gl.DrawElements(GL.QUADS, 4 * squares, GL.UNSIGNED_INT, indices)
    assert lit() == box(2, 2, 6, 5) and colors()[3, 3].tolist() == RED


def reuse_freed_memory():
    for _ in range(20):
        use_buffer(GL.ARRAY_BUFFER, np.full(8, nan, "f4"))
        gl.BindTexture(GL.TEXTURE_2D, gl.new("Textures"))
        use_texture([[RED]])


def test_a_queued_draw_outlives_its_objects():
    gl.BindTexture(GL.TEXTURE_2D, 50)
    use_texture([[GREEN]])
    buffer = use_square()
    gl.DrawArrays(GL.QUADS, 0, 4)
    with compiling():
        gl.Translatef(10, 0, 0)
        gl.DrawArrays(GL.QUADS, 0, 4)
    gl.CallList(1)
    gl.DeleteTextures(1, [50])
    gl.DeleteBuffers(1, [buffer])
    gl.DeleteLists(1, 1)
    assert gl.get(GL.TEXTURE_BINDING_2D) == gl.get(GL.ARRAY_BUFFER_BINDING) == 0
    reuse_freed_memory()
    assert lit() == box(2, 2, 6, 5) | box(12, 2, 16, 5)
    assert colors()[3, [3, 13]].tolist() == [GREEN, GREEN]


def test_an_offset_into_a_deleted_buffer_is_not_taken_for_an_address():
    buffer = use_square()
    gl.VertexPointer(2, GL.FLOAT, 0, 8)
    gl.DeleteBuffers(1, [buffer])
    gl.DrawArrays(GL.TRIANGLES, 0, 3)
    assert not lit()


def test_a_deleted_texture_stays_attached_to_a_framebuffer_that_is_not_bound():
    gl.BindTexture(GL.TEXTURE_2D, 50)
    use_texture([[GREEN]])
    gl.BindFramebufferEXT(GL.FRAMEBUFFER, 1)
    gl.FramebufferTexture2D(GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.TEXTURE_2D, 50, 0)
    gl.BindFramebufferEXT(GL.FRAMEBUFFER, 0)
    gl.DeleteTextures(1, [50])
    reuse_freed_memory()
    gl.BindFramebufferEXT(GL.FRAMEBUFFER, 1)
    assert colors(1, 1).tolist() == [[GREEN]]
    gl.DeleteFramebuffers(1, [1])
    fill()
    assert (colors() == RED).all()


@pytest.mark.parametrize("calls", [[1, 1], [2, 2, 2]])
def test_lists_that_call_themselves_many_times_over_come_to_an_end(calls):
    for name, called in (1, calls), (2, [1, 2]):
        with compiling(name):
            gl.CallLists(len(called), GL.UNSIGNED_BYTE, np.array(called, "u1"))
            draw(GL.POINTS, (1.5, 1.5))
    gl.CallList(1)
    assert lit() == {(1, 1)}


# Each would come to an offset of 0, or a small one, in 32 or in 64 bits.
OVERFLOWS = [
    {"SKIP_PIXELS": 2**30},
    {"ROW_LENGTH": 2**30},
    {"ROW_LENGTH": 2**16, "SKIP_ROWS": 2**14},
    {"ROW_LENGTH": LARGEST, "SKIP_ROWS": LARGEST, "SKIP_PIXELS": LARGEST},
    {"ROW_LENGTH": 2**30, "IMAGE_HEIGHT": 2**30, "SKIP_IMAGES": 4},
]


@pytest.mark.parametrize("modes", OVERFLOWS, ids=str)
def test_pixel_store_values_do_not_overflow_into_a_buffer(modes):
    target, layout = use_texture(noise(2, 2, 2, 4)), (GL.RGBA, GL.UNSIGNED_BYTE, None)
    for direction in "PACK", "UNPACK":
        use_buffer(GL[f"PIXEL_{direction}_BUFFER"], noise(4096))
        for name, value in modes.items():
            gl.PixelStorei(GL[f"{direction}_{name}"], value)
    with gl_error(GL.INVALID_OPERATION):
        gl.TexImage3D(target, 0, GL.RGBA, 2, 2, 2, 0, *layout)
    with gl_error(GL.INVALID_OPERATION):
        gl.GetTexImage(target, 0, *layout)
    with gl_error(GL.INVALID_OPERATION):
        gl.ReadPixels(0, 0, 2, 2, *layout)


def test_rows_may_lie_more_than_4_gib_apart():
    no_reserve = 0x4000
    memory = np.frombuffer(mmap.mmap(-1, 2**32 + 4, mmap.MAP_PRIVATE | no_reserve), "u1")
    memory[:4], memory[-4:] = RED, GREEN
    gl.PixelStorei(GL.UNPACK_ROW_LENGTH, 2**30)
    gl.WindowPos2f(0, 0)
    gl.DrawPixels(1, 2, GL.RGBA, GL.UNSIGNED_BYTE, memory)
    assert colors(1, 2).tolist() == [[RED], [GREEN]]


def test_a_texture_copied_onto_itself_takes_its_old_texels():
    texels = noise(8, 8, 4)
    gl.BindTexture(GL.TEXTURE_2D, texture := gl.new("Textures"))
    use_texture(texels)
    gl.BindFramebuffer(GL.FRAMEBUFFER, gl.new("Framebuffers"))
    gl.FramebufferTexture2D(GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.TEXTURE_2D, texture, 0)
    gl.CopyTexSubImage2D(GL.TEXTURE_2D, 0, 1, 2, 0, 0, 7, 6)
    assert np.array_equal(colors(8, 8)[2:, 1:], texels[:6, :7])
