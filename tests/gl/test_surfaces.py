"""What swgl.h adds to OSMesa: two buffers, multisampling and colour indices."""

import numpy as np
import pytest
from pytest import approx

from .binding import GL, gl
from .drawing import (
    BLACK,
    BLUE,
    GREEN,
    RED,
    SIZE,
    WHITE,
    clear,
    color_at,
    colors,
    draw,
    fed_back,
    fill,
    gl_error,
    indices,
    use_texture,
)  # fmt: skip


def front_and_back():
    both = []
    for buffer in (GL.FRONT, GL.BACK):
        gl.ReadBuffer(buffer)
        both.append(color_at(0, 0))
    return both


def test_drawing_goes_to_the_back_until_the_swap(open_surface):
    context = open_surface(double_buffer=True)
    assert gl.get(GL.DOUBLEBUFFER)
    assert gl.get(GL.DRAW_BUFFER) == gl.get(GL.READ_BUFFER) == GL.BACK
    fill()
    assert front_and_back() == [BLACK, WHITE]
    context.swap_buffers()
    assert front_and_back() == [WHITE, WHITE]


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ("FRONT FRONT_LEFT", [WHITE, BLACK]),
        ("BACK BACK_LEFT", [BLACK, WHITE]),
        ("FRONT_AND_BACK LEFT", [WHITE, WHITE]),
        ("NONE", [BLACK, BLACK]),
    ],
)
@pytest.mark.parametrize(
    "paint",
    [fill, lambda: clear(1, 1, 1, 1), lambda: gl.DrawPixels(1, 1, GL.RGB, GL.UNSIGNED_BYTE, WHITE)],
)
def test_the_draw_buffer_chooses(open_surface, names, expected, paint):
    for name in GL.all(names):
        open_surface(double_buffer=True)
        gl.DrawBuffer(name)
        paint()
        assert front_and_back() == expected


def test_each_buffer_blends_with_its_own_color_after_one_depth_test(open_surface):
    open_surface(double_buffer=True)
    gl.Clear(GL.DEPTH_BUFFER_BIT)
    clear(0, 0, 1, 1)
    gl.DrawBuffer(GL.FRONT_AND_BACK)
    gl.Enable(GL.DEPTH_TEST)
    gl.Enable(GL.BLEND)
    gl.BlendFunc(GL.ONE, GL.ONE)
    gl.Color3f(1, 0, 0)
    fill()
    assert front_and_back() == [RED, [255, 0, 255, 255]]


def test_pixels_are_copied_from_back_to_front(open_surface):
    open_surface(double_buffer=True)
    clear(0, 1, 0, 1)
    gl.DrawBuffer(GL.FRONT)
    gl.CopyPixels(0, 0, 1, 1, GL.COLOR)
    assert front_and_back() == [GREEN, GREEN]


@pytest.mark.parametrize("name", GL.all("BACK BACK_LEFT RIGHT FRONT_RIGHT AUX0"), ids=str)
def test_a_buffer_that_the_surface_lacks_is_refused(open_surface, name):
    open_surface()
    for choose in (gl.DrawBuffer, gl.ReadBuffer):
        with gl_error(GL.INVALID_OPERATION):
            choose(name)


def test_without_a_buffer_its_test_passes_and_alpha_is_one(open_surface):
    open_surface(alpha=False, depth=0, stencil=0)
    for test in (GL.DEPTH_TEST, GL.STENCIL_TEST, GL.BLEND):
        gl.Enable(test)
    gl.DepthFunc(GL.NEVER)
    gl.StencilFunc(GL.NEVER, 0, 0)
    gl.BlendFunc(GL.DST_ALPHA, GL.ZERO)
    clear(0, 0, 0, 0)
    gl.Color4f(0, 0, 1, 0)
    fill()
    assert color_at(0, 0) == BLUE
    with gl_error(GL.INVALID_OPERATION):
        gl.Accum(GL.LOAD, 1)


class TestMultisampling:
    @pytest.fixture(autouse=True)
    def four_samples(self, open_surface):
        open_surface(samples=4)
        gl.Clear(GL.DEPTH_BUFFER_BIT)

    def test_an_edge_has_five_levels_unless_it_is_disabled(self):
        assert [gl.get(GL.SAMPLE_BUFFERS), gl.get(GL.SAMPLES)] == [1, 4]
        for levels in ([0, 63.75, 127.5, 191.25, 255], [0, 255]):
            clear(0, 0, 0, 0)
            draw(GL.TRIANGLES, (0, 0), (SIZE, 0), (SIZE, 3))
            assert np.unique(colors()) == approx(levels, abs=0.6)
            gl.Disable(GL.MULTISAMPLE)

    def test_a_shared_edge_leaves_no_seam(self):
        gl.Enable(GL.BLEND)
        gl.BlendFunc(GL.ONE, GL.ONE)
        gl.Color4ub(100, 100, 100, 100)
        draw(GL.TRIANGLE_FAN, (9.3, 7.7), (-9, -5), (50, -3), (41, 47), (-2, 39), (-9, -5))
        assert (colors() == 100).all()

    def test_each_sample_has_its_own_depth(self):
        gl.Enable(GL.DEPTH_TEST)
        fill(z=8.5 / SIZE)
        gl.Color3f(0, 0, 0)
        draw(GL.QUADS, (0, 0, 0), (SIZE, 0, 1), (SIZE, SIZE, 1), (0, SIZE, 0))
        assert colors()[0, 7:10, 0] == approx([0, 127.5, 255], abs=0.5)

    @pytest.mark.parametrize("value", [0, 0.25, 0.5, 1])
    def test_sample_coverage_and_its_inverse_make_a_whole(self, value):
        gl.Enable(GL.SAMPLE_COVERAGE)
        gl.SampleCoverage(value, False)
        fill()
        assert colors().mean() == approx(255 * value, abs=1)
        gl.SampleCoverage(value, True)
        fill()
        assert (colors() == 255).all()

    @pytest.mark.parametrize("to_one", [False, True])
    def test_alpha_becomes_coverage(self, to_one):
        gl.Enable(GL.SAMPLE_ALPHA_TO_COVERAGE)
        (gl.Enable if to_one else gl.Disable)(GL.SAMPLE_ALPHA_TO_ONE)
        gl.Color4f(1, 1, 1, 0.5)
        fill()
        assert colors().mean(axis=(0, 1)) == approx([128] * 3 + [128 if to_one else 64], abs=1)

    def test_a_query_counts_samples(self):
        gl.BeginQuery(GL.SAMPLES_PASSED, 1)
        gl.Rectf(0, 0, 2.5, 1)
        gl.EndQuery(GL.SAMPLES_PASSED)
        assert gl.ask("GetQueryObjectiv", 1, GL.QUERY_RESULT) == [10]

    @pytest.mark.parametrize(
        ("mode", "vertices", "area"),
        [(GL.POINTS, [(15.3, 16.8)], np.pi * 36), (GL.LINES, [(6.2, 7.1), (22.2, 19.1)], 50)],
    )
    def test_points_are_round_and_lines_are_rectangles(self, mode, vertices, area):
        gl.PointSize(12)
        gl.LineWidth(2.5)
        draw(mode, *vertices)
        assert colors()[..., 0].sum() / 255 == approx(area, rel=0.03)

    def test_a_small_point_fades(self):
        gl.PointParameterf(GL.POINT_FADE_THRESHOLD_SIZE, 8)
        gl.PointSize(4)
        draw(GL.POINTS, (16, 16))
        assert color_at(18, 16) == approx([255, 255, 255, 64], abs=1)


class TestColorIndex:
    @pytest.fixture(autouse=True)
    def indexed(self, open_surface):
        open_surface(color_index=True)

    def drawn(self, index=None, z=0.5):
        if index is not None:
            gl.Indexf(index)
        fill(z)
        return indices()[0, 0]

    def test_the_mode_is_reported(self):
        names = GL.all("INDEX_MODE RGBA_MODE INDEX_BITS")
        assert [gl.get(name) for name in names] == [1, 0, 8]

    def test_an_index_is_rounded_and_cut_to_the_buffer_s_bits(self):
        assert [self.drawn(index) for index in (7, 7.4, 7.6, 255, 259)] == [7, 7, 8, 255, 3]
        gl.ClearIndex(258)
        gl.Clear(GL.COLOR_BUFFER_BIT)
        assert (indices() == 2).all()

    def test_indices_are_interpolated_or_flat(self):
        gl.VertexPointer(2, GL.INT, 0, corners := np.array([0, 0, 32, 0, 32, 1, 0, 1], "i4"))
        gl.IndexPointer(GL.UNSIGNED_BYTE, 0, values := np.array([10, 74, 74, 10], "u1"))
        gl.EnableClientState(GL.VERTEX_ARRAY)
        gl.EnableClientState(GL.INDEX_ARRAY)
        for model, expected in ((GL.SMOOTH, range(11, 74, 2)), (GL.FLAT, [values[-1]] * SIZE)):
            gl.ShadeModel(model)
            gl.DrawArrays(GL.QUADS, 0, corners.size // 2)
            assert indices()[0].tolist() == list(expected)

    def test_the_mask_guards_bits_from_drawing_and_clearing(self):
        self.drawn(0b1010_1010)
        gl.IndexMask(0b0000_1111)
        gl.ColorMask(0, 0, 0, 0)
        assert self.drawn(0b0101_0101) == 0b1010_0101
        gl.Clear(GL.COLOR_BUFFER_BIT)
        assert (indices() == 0b1010_0000).all()

    def test_only_the_index_logic_op_applies(self):
        gl.LogicOp(GL.XOR)
        self.drawn(0b1100)
        gl.Enable(GL.COLOR_LOGIC_OP)
        assert self.drawn(0b1100) == 0b1100
        gl.Enable(GL.INDEX_LOGIC_OP)
        assert self.drawn(0b1010) == 0b0110

    def test_what_is_for_colors_is_skipped(self):
        gl.AlphaFunc(GL.NEVER, 0)
        gl.BlendFunc(GL.ZERO, GL.ZERO)
        gl.SecondaryColor3f(1, 1, 1)
        for switch in (GL.ALPHA_TEST, GL.BLEND, GL.COLOR_SUM):
            gl.Enable(switch)
        assert self.drawn(9) == 9

    @pytest.mark.parametrize(
        ("diffuse", "specular"), [((1, 0, 0), (0, 0, 0)), ((0, 1, 0), (0, 0, 1)), ((9, 9, 9),) * 2]
    )
    def test_lighting_follows_section_2_14_5(self, diffuse, specular):
        gl.Enable(GL.LIGHTING)
        gl.Enable(GL.LIGHT0)
        gl.Materialfv(GL.FRONT, GL.COLOR_INDEXES, [10, 110, 210])
        gl.Materialf(GL.FRONT, GL.SHININESS, 2)
        gl.Lightfv(GL.LIGHT0, GL.DIFFUSE, [*diffuse, 1])
        gl.Lightfv(GL.LIGHT0, GL.SPECULAR, [*specular, 1])
        gl.Normal3f(0.6, 0, 0.8)
        d = 0.8 * np.dot(diffuse, [0.30, 0.59, 0.11])
        s = min(0.8**2 * np.dot(specular, [0.30, 0.59, 0.11]), 1)
        expected = min(10 + d * (1 - s) * 100 + s * 200, 210)
        assert self.drawn() == round(expected)
        gl.RasterPos2i(1, 1)
        assert gl.get(GL.CURRENT_RASTER_INDEX) == approx(expected, abs=0.01)

    def test_a_back_face_has_its_own_indices(self):
        gl.Enable(GL.LIGHTING)
        gl.LightModeli(GL.LIGHT_MODEL_TWO_SIDE, True)
        gl.Materialiv(GL.BACK, GL.COLOR_INDEXES, [33, 40, 50])
        gl.FrontFace(GL.CW)
        assert self.drawn() == 33

    def test_fog_adds_a_share_of_its_index(self):
        gl.Enable(GL.FOG)
        gl.Fogi(GL.FOG_MODE, GL.LINEAR)
        gl.Fogi(GL.FOG_COORD_SRC, GL.FOG_COORD)
        gl.Fogi(GL.FOG_INDEX, 40)
        gl.FogCoordf(0.25)
        assert self.drawn(100) == 110

    def test_smoothing_puts_coverage_in_the_low_bits(self):
        gl.Enable(GL.LINE_SMOOTH)
        gl.LineWidth(2)
        gl.Indexi(0x35)
        draw(GL.LINES, (0, 4.5), (SIZE, 4.5))
        assert indices()[3:6, 9] == approx([0x37, 0x3F, 0x37], abs=1)

    @pytest.mark.parametrize("latch", [gl.RasterPos2i, gl.WindowPos2i])
    def test_a_bitmap_has_the_raster_index(self, latch):
        gl.Indexi(42)
        latch(1, 0)
        gl.Indexi(7)
        gl.Bitmap(2, 1, 0, 0, 0, 0, [0x80])
        assert gl.get(GL.CURRENT_RASTER_INDEX) == 42
        assert gl.get(GL.CURRENT_RASTER_COLOR) == [1, 1, 1, 1]
        assert indices()[0, :3].tolist() == [0, 42, 0]

    def test_images_are_shifted_offset_and_mapped(self):
        gl.PushAttrib(GL.PIXEL_MODE_BIT)
        gl.PixelTransferi(GL.INDEX_SHIFT, 1)
        gl.PixelTransferi(GL.INDEX_OFFSET, 1)
        gl.DrawPixels(2, 1, GL.COLOR_INDEX, GL.UNSIGNED_BYTE, [4, 5])
        gl.PixelMapuiv(GL.PIXEL_MAP_I_TO_I, 8, [0, 0, 0, 30, 0, 0, 0, 70])
        gl.PixelTransferi(GL.MAP_COLOR, True)
        gl.WindowPos2i(2, 0)
        gl.CopyPixels(0, 0, 2, 1, GL.COLOR)
        gl.PopAttrib()
        assert indices()[0, :4].tolist() == [9, 11, 30, 70]

    def test_indices_read_as_colors_through_the_maps(self):
        self.drawn(3)
        gl.PixelMapfv(GL.PIXEL_MAP_I_TO_G, 2, [0, 1])
        assert color_at(0, 0) == [0, 255, 0, 0]

    def test_colors_cannot_be_drawn_or_accumulated(self):
        with gl_error(GL.INVALID_OPERATION):
            gl.DrawPixels(1, 1, GL.RGBA, GL.UNSIGNED_BYTE, WHITE)
        with gl_error(GL.INVALID_OPERATION):
            gl.Accum(GL.LOAD, 1)

    def test_a_texture_is_ignored(self):
        use_texture([[BLUE]])
        assert self.drawn(9) == 9

    def test_feedback_gives_one_value_for_the_color_and_evaluators_make_it(self):
        gl.Map1f(GL.MAP1_VERTEX_3, 0, 1, 3, 1, [4, 8, 0.5])
        gl.Map1f(GL.MAP1_INDEX, 0, 1, 1, 2, [10, 20])
        gl.Enable(GL.MAP1_VERTEX_3)
        gl.Enable(GL.MAP1_INDEX)
        gl.MapGrid1f(2, 0, 1)
        values = fed_back(lambda: gl.EvalMesh1(GL.POINT, 1, 1), GL["3D_COLOR"])
        assert values == approx([GL.POINT_TOKEN, 4, 8, 0.5, 15])
