"""Work that is merged or reused while it waits in the queue gives what each call alone would."""

import numpy as np
import pytest

from .binding import GL, gl
from .drawing import (
    BLUE,
    GREEN,
    RED,
    SIZE,
    WHITE,
    clear,
    color_at,
    colors,
    draw,
    lit,
    noise,
    use_buffer,
    use_texture,
    use_window_coordinates,
)
from .shaders import location, paint, painting, use_program

pytestmark = pytest.mark.usefixtures("window")


@pytest.mark.parametrize("depth_test", [False, True])
@pytest.mark.parametrize("lowest_bit_first", [False, True])
@pytest.mark.parametrize("width", [300, 320])
def test_a_line_of_glyphs_sets_just_the_bits_of_each(width, lowest_bit_first, depth_test):
    pixels = np.zeros((8, width, 4), "u1")
    gl.OSMesaMakeCurrent(gl.OSMesaGetCurrentContext(), pixels, GL.UNSIGNED_BYTE, width, 8)
    gl.Clear(GL.DEPTH_BUFFER_BIT)
    (gl.Enable if depth_test else gl.Disable)(GL.DEPTH_TEST)
    gl.PixelStorei(GL.UNPACK_LSB_FIRST, lowest_bit_first)
    gl.WindowPos2i(-3, 1)
    expected, x = np.zeros((8, width + 64), bool), 8 - 3  # with a margin of 8
    for number, (size, gap) in enumerate(
        np.random.default_rng(0).integers((1, -1), (20, 4), (99, 2))
    ):
        if x < width + 8:
            rows = noise(5, 4, seed=number)
            bits = np.unpackbits(rows, axis=1, bitorder="little" if lowest_bit_first else "big")
            gl.Bitmap(int(size), 5, 0, 0, float(size + gap), 0, rows)
            expected[1:6, x : x + size] |= bits[:, :size] == 1
            x += size + gap
    gl.Finish()
    np.testing.assert_array_equal(pixels[..., 0] == 255, expected[:, 8 : 8 + width])


def test_glyphs_side_by_side_keep_their_colours_and_their_order():
    dot = np.full(4, 0x80, "u1")
    for x, color in enumerate([RED, GREEN]):
        gl.Color4ub(*color)
        gl.WindowPos2i(x, 0)
        gl.Bitmap(1, 1, 0, 0, 1, 0, dot)
    gl.Color4ub(*BLUE)
    gl.Rectf(2, 0, 4, 1)
    gl.Bitmap(1, 1, 0, 0, 1, 0, dot)
    assert colors()[0, :4].tolist() == [RED, GREEN, GREEN, BLUE]


def test_a_clear_keeps_what_it_does_not_cover_of_the_one_before():
    clear(1, 0, 0, 1)
    gl.Enable(GL.SCISSOR_TEST)
    gl.Scissor(0, 0, 2, SIZE)
    clear(0, 1, 0, 1)
    gl.ColorMask(True, False, True, False)
    clear(1, 0, 1, 0)
    assert [color_at(0, 0), color_at(2, 0)] == [WHITE, RED]


def test_a_clear_covers_a_bitmap_after_the_clear_before():
    clear(1, 0, 0, 1)
    gl.Bitmap(1, 1, 0, 0, 0, 0, np.full(4, 0x80, "u1"))
    clear(0, 1, 0, 1)
    assert color_at(0, 0) == GREEN


@pytest.mark.parametrize("mode", ["TRIANGLE_STRIP", "QUAD_STRIP", "QUADS"])
@pytest.mark.parametrize("vertices_before", [0, 3])
def test_a_run_that_fills_several_batches_loses_no_triangle(mode, vertices_before):
    width = 2500
    pixels = np.zeros((4, width, 4), "u1")
    gl.OSMesaMakeCurrent(gl.OSMesaGetCurrentContext(), pixels, GL.UNSIGNED_BYTE, width, 4)
    gl.Viewport(0, 0, width, 4)
    use_window_coordinates(width, 4)
    gl.Enable(GL.CULL_FACE)
    gl.Enable(GL.BLEND)
    gl.BlendFunc(GL.ONE, GL.ONE)
    gl.Color4ub(1, 0, 0, 0)
    draw(GL.TRIANGLES, *[(0, 0)] * vertices_before)
    steps = [(0, 4), (0, 0), (1, 0), (1, 4)] if mode == "QUADS" else [(0, 4), (0, 0)]
    draw(GL[mode], *((x + step, y) for x in range(width + 1) for step, y in steps))
    gl.Finish()
    assert (pixels[..., 0] == 1).all()


@pytest.mark.parametrize("index", ["0", "zero * int(gl_FragCoord.x)"])
def test_each_draw_sees_its_uniform_buffer_as_it_was_then(index):
    use_program(fragment=painting("uniform int zero; uniform B { vec4 c[2]; };", f"c[{index}]"))
    red, green, blue, white = np.array([RED, GREEN, BLUE, WHITE], "f4") / 255
    name = use_buffer(GL.UNIFORM_BUFFER, np.array([red, white, white]))
    gl.BindBufferBase(GL.UNIFORM_BUFFER, 0, name)
    paint(0)
    gl.BufferSubData(GL.UNIFORM_BUFFER, 0, 16, green)
    paint(1)
    gl.BufferData(GL.UNIFORM_BUFFER, 48, np.array([blue, white, red]), GL.STREAM_DRAW)
    paint(2)
    gl.BindBufferRange(GL.UNIFORM_BUFFER, 0, name, 16, 32)
    paint(3)
    gl.DeleteBuffers(1, [name])
    paint(4)
    assert colors()[0, :4].tolist() == [RED, GREEN, BLUE, WHITE]
    assert (4, 0) not in lit()


def test_each_draw_sees_its_buffer_texture_as_it_was_then():
    use_program(fragment=painting("uniform samplerBuffer texels;", "texelFetch(texels, 0)"))
    gl.Uniform1i(location("texels"), 0)
    gl.TexBuffer(GL.TEXTURE_BUFFER, GL.RGBA8, use_buffer(GL.ARRAY_BUFFER, np.array(RED, "u1")))
    paint(0)
    gl.BufferSubData(GL.ARRAY_BUFFER, 0, 4, np.array(GREEN, "u1"))
    paint(1)
    assert colors()[0, :2].tolist() == [RED, GREEN]


def test_each_draw_sees_its_texture_as_it_was_then():
    for name in 1, 2:
        gl.BindTexture(GL.TEXTURE_2D, name)
        use_texture([[WHITE]])
    for x, (name, color) in enumerate([(1, RED), (2, GREEN), (1, BLUE), (1, RED)]):
        gl.BindTexture(GL.TEXTURE_2D, name)
        gl.TexSubImage2D(
            GL.TEXTURE_2D, 0, 0, 0, 1, 1, GL.RGBA, GL.UNSIGNED_BYTE, np.array(color, "u1")
        )
        paint(x)
    assert colors()[0, :4].tolist() == [RED, GREEN, BLUE, RED]
