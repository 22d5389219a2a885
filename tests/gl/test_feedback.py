"""Selection and feedback (sections 5.2 and 5.3)."""

import numpy as np
import pytest
from pytest import approx

from .binding import GL, gl
from .drawing import RED, WHITE, draw, fed_back, fill, gl_error, lit, use_texture

pytestmark = pytest.mark.usefixtures("window")
TRIANGLE = (0, 0, 0.25), (8, 0, 0.5), (0, 8, 0.75)
IMAGES = {
    GL.BITMAP_TOKEN: lambda: gl.Bitmap(1, 1, 3, 3, 0, 0, [0x80]),
    GL.DRAW_PIXEL_TOKEN: lambda: gl.DrawPixels(1, 1, GL.RGBA, GL.UNSIGNED_BYTE, WHITE),
    GL.COPY_PIXEL_TOKEN: lambda: gl.CopyPixels(0, 0, 1, 1, GL.COLOR),
}


@pytest.mark.parametrize(
    ("type", "expected"),
    [
        ("2D", [4, 8]),
        ("3D", [4, 8, 0.5]),
        ("3D_COLOR", [4, 8, 0.5, 0, 0.25, 1, 1]),
        ("3D_COLOR_TEXTURE", [4, 8, 0.5, 0, 0.25, 1, 1, 11, 2, 3, 4]),
        ("4D_COLOR_TEXTURE", [4, 8, 0.5, 2, 0, 0.25, 1, 1, 11, 2, 3, 4]),
    ],
)
@pytest.mark.parametrize("textured", [False, True])
def test_each_type_gives_its_values_for_points_and_images(type, expected, textured):
    if textured:
        use_texture([[RED]])
    gl.Color3f(-1, 0.25, 2)
    gl.TexCoord4f(1, 2, 3, 4)
    gl.MatrixMode(GL.TEXTURE)
    gl.Translatef(2.5, 0, 0)
    gl.RasterPos4f(8, 16, 1, 2)
    for token, scene in {GL.POINT_TOKEN: lambda: draw(GL.POINTS, (8, 16, 1, 2)), **IMAGES}.items():
        assert fed_back(scene, GL[type]) == [token, *expected]
    assert lit() == set()


def test_a_bitmap_moves_the_position_in_feedback_and_selection():
    def two_empty_bitmaps():
        gl.Bitmap(0, 0, 0, 0, 5, 1, None)
        gl.Bitmap(0, 0, 0, 0, 5, 1, None)

    assert fed_back(two_empty_bitmaps, GL["2D"]) == [GL.BITMAP_TOKEN, 0, 0, GL.BITMAP_TOKEN, 5, 1]
    assert selected(two_empty_bitmaps) == (0, [])
    assert gl.get(GL.CURRENT_RASTER_POSITION) == [20, 4, 0, 1]


def test_an_invalid_raster_position_feeds_nothing_back():
    gl.RasterPos2i(-1, -1)
    assert [fed_back(scene) for scene in IMAGES.values()] == [[], [], []]


@pytest.mark.parametrize(
    ("mode", "resets"),
    [(GL.LINES, [1, 1]), (GL.LINE_STRIP, [1, 0, 0]), (GL.LINE_LOOP, [1, 0, 0, 0])],
)
def test_a_line_s_token_tells_whether_the_stipple_restarts(mode, resets):
    values = fed_back(lambda: draw(mode, (1, 1), (5, 1), (5, 5), (1, 5)), GL["2D"])
    assert values[::5] == [GL.LINE_RESET_TOKEN if reset else GL.LINE_TOKEN for reset in resets]


def test_what_is_fed_back_has_been_clipped():
    line = fed_back(lambda: draw(GL.LINES, (-8, 0), (8, 8)), GL["2D"])
    assert line[1:] == approx([0, 4, 8, 8], abs=1e-5)
    values, area = fed_back(lambda: draw(GL.TRIANGLES, (-8, 0), (8, 0), (-8, 16)), GL["2D"]), 0
    while values:
        token, count, *values = values
        x, y = np.reshape(values[: 2 * int(count)], (-1, 2)).T
        area, values = area + (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2, values[2 * len(x) :]
        assert token == GL.POLYGON_TOKEN and x.min() > -1e-5
    assert area == approx(32)


def test_culling_and_the_polygon_mode_come_first():
    gl.PolygonMode(GL.FRONT, GL.POINT)
    gl.Enable(GL.CULL_FACE)
    values = fed_back(lambda: draw(GL.TRIANGLES, *TRIANGLE, *TRIANGLE[::-1]))
    points = np.reshape(values, (-1, 4)).tolist()
    assert sorted(points) == sorted([GL.POINT_TOKEN, *vertex] for vertex in TRIANGLE)


def test_a_flat_polygon_has_one_color_at_every_vertex():
    def triangle():
        gl.Begin(GL.TRIANGLES)
        for vertex in TRIANGLE:
            gl.Color3f(vertex[2], 0, 0)
            gl.Vertex3f(*vertex)
        gl.End()

    gl.ShadeModel(GL.FLAT)
    assert fed_back(triangle, GL["3D_COLOR"])[5::7] == [0.75] * 3


def test_a_marker_keeps_its_place_and_a_clear_does_nothing():
    def scene():
        draw(GL.POINTS, (1, 2))
        gl.PassThrough(7.5)
        gl.Clear(GL.COLOR_BUFFER_BIT)
        draw(GL.POINTS, (3, 4))

    gl.ClearColor(1, 1, 1, 1)
    gl.PassThrough(1)
    point, marker = GL.POINT_TOKEN, GL.PASS_THROUGH_TOKEN
    assert fed_back(scene, GL["2D"]) == [point, 1, 2, marker, 7.5, point, 3, 4]
    assert lit() == set()


@pytest.mark.parametrize(("size", "result"), [(3, 3), (2, -1)])
def test_a_feedback_buffer_fills_and_then_reports_overflow(size, result):
    gl.FeedbackBuffer(size, GL["2D"], values := np.zeros(4, "f4"))
    gl.RenderMode(GL.FEEDBACK)
    draw(GL.POINTS, (1, 2))
    with gl_error(GL.INVALID_OPERATION):
        gl.FeedbackBuffer(size, GL["2D"], values)
    assert gl.RenderMode(GL.RENDER) == result
    assert values.tolist() == [GL.POINT_TOKEN, 1, 2][:size] + [0] * (4 - size)


def selected(scene, size=64):
    """What glRenderMode returns, and the hits that are whole as (names, nearest, farthest)."""
    gl.SelectBuffer(size, buffer := np.zeros(size + 1, "u4"))
    gl.RenderMode(GL.SELECT)
    scene()
    result, words, hits = gl.RenderMode(GL.RENDER), buffer.tolist(), []
    for _ in range(abs(result)):
        count, *depths = words[:3]
        hits.append((words[3 : 3 + count], *(round(depth / 2**32, 5) for depth in depths)))
        words = words[3 + count :]
    assert buffer[-1] == 0
    return result, hits


def test_a_hit_is_recorded_when_the_names_change():
    def scene():
        fill(z=1)
        gl.PushName(7)
        gl.PushName(8)
        draw(GL.TRIANGLES, *TRIANGLE)
        draw(GL.POINTS, (1, 1, 0.125))
        gl.LoadName(9)
        draw(GL.POINTS, (-1, 1, 0.5))
        gl.PopName()
        draw(GL.LINES, (-8, 1, 0), (8, 1, 1))
        gl.InitNames()
        gl.RasterPos3f(1, 1, 0.25)

    hits = [([], 1, 1), ([7, 8], 0.125, 0.75), ([7], 0.5, 1), ([], 0.25, 0.25)]
    assert selected(scene) == (4, hits)
    assert lit() == set()


def test_only_clipping_and_culling_prevent_a_hit():
    gl.Scissor(0, 0, 0, 0)
    gl.DepthFunc(GL.NEVER)
    gl.PolygonOffset(9, 9)
    for switch in GL.all("SCISSOR_TEST DEPTH_TEST POLYGON_OFFSET_FILL CULL_FACE"):
        gl.Enable(switch)
    assert selected(lambda: draw(GL.TRIANGLES, *TRIANGLE)) == (1, [([], 0.25, 0.75)])
    assert selected(lambda: draw(GL.TRIANGLES, *TRIANGLE[::-1])) == (0, [])


def test_a_select_buffer_fills_and_then_reports_overflow():
    assert selected(fill, size=3) == (1, [([], 0.5, 0.5)])
    assert selected(fill, size=2) == (-1, [([], 0.5, 0)])


def test_the_name_stack_is_ignored_outside_selection():
    gl.PopName()
    gl.LoadName(1)
    gl.PushName(1)
    assert gl.get(GL.NAME_STACK_DEPTH) == 0
    with gl_error(GL.INVALID_OPERATION):
        selected(lambda: gl.LoadName(1))
