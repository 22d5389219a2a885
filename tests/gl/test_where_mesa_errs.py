"""The shortest case of each fault for which the random comparison does not trust Mesa.

swgl passes these and Mesa 22.3 fails an assertion in every one: conformance/test_beside_mesa.py
checks that. A test's name starts with its topic in docs/conformance.md, and its comment gives the
section.
"""

from contextlib import contextmanager

import numpy as np
import pytest

from .binding import GL, gl
from .drawing import (
    BLUE,
    GREEN,
    RED,
    SIZE,
    WHITE,
    box,
    color_at,
    colors,
    compiling,
    depths,
    draw,
    fed_back,
    fill,
    gl_error,
    lit,
    use_texture,
)

pytestmark = pytest.mark.usefixtures("window")
CORNERS = (4.5, 4.5), (24.5, 4.5), (4.5, 24.5)
DOT = np.full(4, 255, "u1")


def enable(names):
    for name in GL.all(names):
        gl.Enable(name)


def light_only(part, color):
    """Light 0, from the front, on a material that is black but for one part."""
    enable("LIGHTING LIGHT0")
    gl.Materialfv(GL.FRONT_AND_BACK, GL.AMBIENT_AND_DIFFUSE, [0, 0, 0, 1])
    gl.Materialfv(GL.FRONT_AND_BACK, part, color)


def half_black_fog():
    enable("FOG")
    gl.Fogi(GL.FOG_MODE, GL.LINEAR)
    gl.Fogi(GL.FOG_COORD_SRC, GL.FOG_COORD)
    gl.FogCoordf(0.5)


@contextmanager
def multisampled():
    """Draw in a framebuffer of 4 samples, and then resolve it into the window."""
    gl.BindFramebuffer(GL.FRAMEBUFFER, gl.new("Framebuffers"))
    for point, format in (
        (GL.COLOR_ATTACHMENT0, GL.RGBA8),
        (GL.DEPTH_ATTACHMENT, GL.DEPTH_COMPONENT),
    ):
        gl.BindRenderbuffer(GL.RENDERBUFFER, name := gl.new("Renderbuffers"))
        gl.RenderbufferStorageMultisample(GL.RENDERBUFFER, 4, format, SIZE, SIZE)
        gl.FramebufferRenderbuffer(GL.FRAMEBUFFER, point, GL.RENDERBUFFER, name)
    gl.Clear(GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT)
    yield
    gl.BindFramebuffer(GL.DRAW_FRAMEBUFFER, 0)
    gl.BlitFramebuffer(0, 0, SIZE, SIZE, 0, 0, SIZE, SIZE, GL.COLOR_BUFFER_BIT, GL.NEAREST)
    gl.BindFramebuffer(GL.FRAMEBUFFER, 0)


def with_new_materials(mode, *corners):
    gl.Begin(mode)
    parts = GL.all("AMBIENT DIFFUSE SPECULAR EMISSION SHININESS")
    for corner, part in zip(corners, parts, strict=True):
        gl.Materialfv(GL.FRONT, part, [1, 1, 1, 1])
        gl.Vertex2f(*corner)
    gl.End()


def red_at(x, y):
    return pytest.approx(color_at(x, y)[0], abs=1)


def test_attenuated_highlights_of_shininess_0_have_full_strength():  # 2.14.1
    light_only(GL.SPECULAR, [1, 1, 1, 1])
    gl.Lightf(GL.LIGHT0, GL.SPOT_CUTOFF, 80)
    gl.Normal3f(0.8, 0, 0.6)
    fill()
    assert color_at(4, 4) == WHITE


@pytest.mark.parametrize(("group", "name"), [("FOG", "COLOR_SUM"), ("ENABLE", "LIGHT3")])
def test_attribute_groups_restore_switches(group, name):  # tables 6.9 and 6.11
    gl.PushAttrib(GL[group + "_BIT"])
    gl.Enable(GL[name])
    gl.PopAttrib()
    assert not gl.IsEnabled(GL[name])


def test_attribute_groups_restore_clip_planes():
    enable("CLIP_PLANE0")
    gl.ClipPlane(GL.CLIP_PLANE0, [0, 0, 0, -1])
    gl.PushAttrib(GL.TRANSFORM_BIT)
    gl.ClipPlane(GL.CLIP_PLANE0, [0, 0, 0, 1])
    gl.RasterPos2f(4, 4)
    gl.PopAttrib()
    gl.RasterPos2f(4, 4)
    assert not gl.get(GL.CURRENT_RASTER_POSITION_VALID)


def test_attribute_groups_restore_the_alpha_equation():  # EXT_blend_equation_separate
    gl.PushAttrib(GL.COLOR_BUFFER_BIT)
    gl.BlendEquationSeparateEXT(GL.FUNC_ADD, GL.FUNC_SUBTRACT)
    gl.PopAttrib()
    assert gl.get(GL.BLEND_EQUATION_ALPHA) == GL.FUNC_ADD


def test_back_materials_may_follow_the_colour():  # 2.14.3
    enable("LIGHTING LIGHT0 COLOR_MATERIAL")
    gl.LightModeli(GL.LIGHT_MODEL_TWO_SIDE, True)
    gl.ColorMaterial(GL.BACK, GL.DIFFUSE)
    gl.Materialfv(GL.BACK, GL.AMBIENT, [0, 0, 0, 1])
    gl.Normal3f(0, 0, -1)
    gl.Begin(GL.TRIANGLES)
    for corner in reversed(CORNERS):
        gl.Color3f(0, 1, 0)
        gl.Vertex2f(*corner)
    gl.End()
    assert color_at(8, 8) == GREEN


def test_clamped_colours_at_the_raster_position():  # 2.13
    gl.Color3f(2, -1, 0)
    gl.RasterPos2f(4, 4)
    assert gl.ask("GetFloatv", GL.CURRENT_RASTER_COLOR) == [1, 0, 0, 1]


def test_clamped_colours_when_reading():  # 4.3.2
    gl.PixelTransferf(GL.RED_BIAS, -0.5)
    gl.ReadPixels(0, 0, 1, 1, GL.RGBA, GL.SHORT, pixel := np.ones(4, "i2"))
    assert pixel[0] == 0


def test_colour_material_takes_the_colour_when_enabled():  # 2.14.3
    gl.Materialfv(GL.FRONT, GL.DIFFUSE, [0, 0, 1, 1])
    enable("COLOR_MATERIAL")
    assert gl.ask("GetMaterialfv", GL.FRONT, GL.DIFFUSE) == [1, 1, 1, 1]


def test_colour_sum_under_fog_is_clamped_first():  # 3.9
    half_black_fog()
    enable("COLOR_SUM")
    gl.SecondaryColor3f(1, 1, 1)
    fill()
    assert red_at(4, 4) == 127.5


def test_copied_pixels_obey_the_masks():  # 4.3.3
    gl.Rectf(0, 0, 1, 1)
    gl.ColorMask(1, 0, 0, 1)
    gl.WindowPos2i(4, 4)
    gl.CopyPixels(0, 0, 1, 1, GL.COLOR)
    assert color_at(4, 4) == RED


def test_cube_clamping_mixes_in_the_border():  # 3.8.7
    for face in range(6):
        target = GL.TEXTURE_CUBE_MAP_POSITIVE_X + face
        gl.TexImage2D(target, 0, GL.RGBA, 1, 1, 0, GL.RGBA, GL.UNSIGNED_BYTE, DOT)
    gl.TexParameteri(GL.TEXTURE_CUBE_MAP, GL.TEXTURE_MIN_FILTER, GL.LINEAR)
    gl.TexParameteri(GL.TEXTURE_CUBE_MAP, GL.TEXTURE_WRAP_S, GL.CLAMP)
    enable("TEXTURE_CUBE_MAP")
    gl.TexCoord3f(-0.5, 0, 1)
    fill()
    assert red_at(4, 4) == 191


def test_delayed_bitmaps_keep_their_state():  # 2.1
    gl.WindowPos2i(4, 4)
    gl.Bitmap(1, 1, 0, 0, 2, 0, DOT)
    gl.ColorMask(0, 0, 0, 0)
    gl.Bitmap(1, 1, 0, 0, 2, 0, DOT)
    assert lit() == {(4, 4)}


def test_edge_flags_do_not_apply_to_strips():  # 2.6.2
    gl.PolygonMode(GL.FRONT_AND_BACK, GL.POINT)
    gl.EdgeFlag(False)
    draw(GL.TRIANGLE_STRIP, *CORNERS)
    assert len(lit()) == 3


def test_edge_flags_do_not_hide_the_edge_that_clipping_adds():  # 2.12
    gl.PolygonMode(GL.FRONT_AND_BACK, GL.LINE)
    gl.ClipPlane(GL.CLIP_PLANE0, [-1, 0, 0, 10.5])
    enable("CLIP_PLANE0")
    gl.EdgeFlag(False)
    draw(GL.TRIANGLES, *CORNERS)
    assert (10, 10) in lit()


def test_empty_buffers_still_allow_selection():  # 5.2
    gl.SelectBuffer(0, np.zeros(1, "u4"))
    with gl_error(GL.NO_ERROR):
        gl.RenderMode(GL.SELECT)


def test_empty_textures_have_format_1():  # table 6.17
    query = GL.TEXTURE_2D, 0, GL.TEXTURE_INTERNAL_FORMAT
    assert gl.ask("GetTexLevelParameteriv", *query) == [1]


def test_evaluators_leave_the_current_values():  # 5.1
    gl.Map1f(GL.MAP1_VERTEX_3, 0, 1, 3, 1, [4.5, 4.5, 0])
    enable("MAP1_VERTEX_3 MAP1_TEXTURE_COORD_2")
    gl.Begin(GL.POINTS)
    gl.TexCoord4f(1, 2, 3, 4)
    gl.EvalCoord1f(0)
    gl.End()
    assert gl.get(GL.CURRENT_TEXTURE_COORDS) == [1, 2, 3, 4]


def test_evaluators_make_a_mesh_of_quad_strips():
    gl.Map2f(GL.MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, [2, 2, 0, 20, 2, 0, 2, 20, 0, 20, 20, 0])
    enable("MAP2_VERTEX_3")
    gl.PolygonMode(GL.FRONT_AND_BACK, GL.LINE)
    gl.MapGrid2f(1, 0, 1, 1, 0, 1)
    gl.EvalMesh2(GL.FILL, 0, 1, 0, 1)
    assert not lit() & box(8, 8, 14, 14)


def test_feedback_marks_each_separate_line():  # 5.3
    values = fed_back(lambda: draw(GL.LINES, *CORNERS[:2], *CORNERS[1:]), GL["2D"])
    assert values[::5] == [GL.LINE_RESET_TOKEN] * 2


def test_fragments_of_images_are_fogged():  # 3.10
    half_black_fog()
    gl.WindowPos2i(4, 4)
    gl.Bitmap(1, 1, 0, 0, 0, 0, DOT)
    assert red_at(4, 4) == 127.5


def test_greatest_integers_stand_for_1():  # 5.2
    gl.SelectBuffer(4, hits := np.zeros(4, "u4"))
    gl.RenderMode(GL.SELECT)
    draw(GL.POINTS, (4, 4, 1))
    assert gl.RenderMode(GL.RENDER) == 1 and hits[2] == 2**32 - 1


def test_homogeneous_lighting_divides_by_w():  # 2.14.1
    light_only(GL.DIFFUSE, [1, 1, 1, 1])
    gl.Lightfv(GL.LIGHT0, GL.POSITION, [4.5, 4.5, 5, 1])
    draw(GL.POINTS, (9, 9, 0, 2))
    assert color_at(4, 4) == WHITE


def test_images_between_pixels_cover_the_centres_inside_them():  # 3.6.4
    gl.WindowPos2f(4.4, 4)
    gl.PixelZoom(1.25, 1)
    gl.DrawPixels(1, 1, GL.RGBA, GL.UNSIGNED_BYTE, DOT)
    assert lit() == {(4, 4), (5, 4)}


def test_index_maps_hold_integers():  # 6.1.3
    gl.PixelMapuiv(GL.PIXEL_MAP_I_TO_I, 1, [1])
    assert gl.ask("GetPixelMapuiv", GL.PIXEL_MAP_I_TO_I) == [1]


def test_interleaved_arrays_disable_all_others():  # 2.8
    gl.EnableClientState(GL.SECONDARY_COLOR_ARRAY)
    gl.InterleavedArrays(GL.V2F, 0, DOT)
    assert not gl.IsEnabled(GL.SECONDARY_COLOR_ARRAY)


def test_lenient_calls_refuse_an_index_map_of_three():  # 3.6.3
    with gl_error(GL.INVALID_VALUE):
        gl.PixelMapuiv(GL.PIXEL_MAP_I_TO_I, 3, [0, 1, 2])


def test_line_loops_close_when_attributes_start_midway():  # 2.6.1
    with_new_materials(GL.LINE_LOOP, *CORNERS, (2.5, 14.5), (2.5, 4.5))
    assert {(3, 4), (10, 4), (14, 14), (2, 10)} <= lit()


def test_line_loops_around_polygons_stay_whole():  # 3.5.4
    gl.PolygonMode(GL.FRONT_AND_BACK, GL.LINE)
    with_new_materials(GL.POLYGON, *CORNERS[:2], (24.5, 24.5), CORNERS[2], (2.5, 14.5))
    assert not lit() & box(8, 8, 21, 21)


def test_line_widths_are_rounded():  # 3.4.2
    gl.LineWidth(4.4)
    draw(GL.LINES, (0, 8), (SIZE, 11))
    assert len(lit() & box(4, 0, 28, SIZE)) == 4 * 24


def test_list_0_is_ignored():  # 5.4
    with gl_error(GL.NO_ERROR):
        gl.CallList(0)


def test_lists_keep_a_colour_that_no_vertex_follows():  # 5.4
    with compiling():
        gl.Begin(GL.POINTS)
        gl.Color3f(0, 0, 1)
        gl.End()
    gl.CallList(1)
    fill()
    assert color_at(4, 4) == BLUE


def test_pixel_storage_applies_with_pixel_transfer():  # 3.8.1
    gl.PixelStorei(GL.UNPACK_SKIP_PIXELS, 1)
    gl.PixelTransferf(GL.ALPHA_SCALE, 2)
    texels = np.array([RED, GREEN], "u1")
    gl.TexImage1D(GL.TEXTURE_1D, 0, GL.RGBA, 1, 0, GL.RGBA, GL.UNSIGNED_BYTE, texels)
    gl.GetTexImage(GL.TEXTURE_1D, 0, GL.RGBA, GL.UNSIGNED_BYTE, texels)
    assert texels[0].tolist() == GREEN


def test_pixel_storage_applies_to_index_images():  # 3.6.4
    gl.PixelMapfv(GL.PIXEL_MAP_I_TO_R, 2, [0, 1])
    gl.PixelStorei(GL.UNPACK_SKIP_PIXELS, 1)
    gl.WindowPos2i(0, 0)
    gl.DrawPixels(1, 1, GL.COLOR_INDEX, GL.UNSIGNED_BYTE, np.array([0, 1, *[0] * 30], "u1"))
    assert red_at(0, 0) == 255


def test_pixel_transfer_applies_to_copied_depths():  # 4.3.3
    enable("DEPTH_TEST")
    gl.PixelTransferf(GL.DEPTH_SCALE, 0.5)
    gl.WindowPos2i(4, 4)
    gl.CopyPixels(0, 0, 1, 1, GL.DEPTH)
    gl.PixelTransferf(GL.DEPTH_SCALE, 1)
    assert depths()[4, 4] == pytest.approx(0.5)


def test_pixel_transfer_shifts_stencils_past_8_bits():  # 4.3.2
    gl.ClearStencil(255)
    gl.Clear(GL.STENCIL_BUFFER_BIT)
    gl.PixelTransferi(GL.INDEX_SHIFT, 2)
    gl.ReadPixels(0, 0, 1, 1, GL.STENCIL_INDEX, GL.UNSIGNED_SHORT, index := np.zeros(2, "u2"))
    assert index[0] == 1020


def test_point_attenuation_is_by_the_whole_distance():  # 3.3
    gl.PointSize(20)
    gl.PointParameterfv(GL.POINT_DISTANCE_ATTENUATION, [0, 0, 1])
    draw(GL.POINTS, (6, 8, 0))
    assert lit() == box(5, 7, 7, 9)


def test_raster_positions_obey_the_clip_control():  # ARB_clip_control
    gl.ClipControl(GL.LOWER_LEFT, GL.ZERO_TO_ONE)
    gl.RasterPos3f(4, 4, 0.25)
    assert not gl.get(GL.CURRENT_RASTER_POSITION_VALID)


def test_rectangle_filters_magnify_when_texels_are_larger_than_pixels():  # 3.8.8
    texels, target = np.array([[RED, GREEN] * 4], "u1"), GL.TEXTURE_RECTANGLE
    gl.TexImage2D(target, 0, GL.RGBA, 8, 1, 0, GL.RGBA, GL.UNSIGNED_BYTE, texels)
    gl.TexParameteri(target, GL.TEXTURE_MAG_FILTER, GL.NEAREST)
    gl.TexGenfv(GL.S, GL.EYE_PLANE, [0.25, 0, 0, 0])
    enable("TEXTURE_RECTANGLE TEXTURE_GEN_S")
    fill()
    assert color_at(3, 4) == RED


def test_rectangle_levels_may_have_any_maximum():  # ARB_texture_rectangle
    with gl_error(GL.NO_ERROR):
        gl.TexParameteri(GL.TEXTURE_RECTANGLE, GL.TEXTURE_MAX_LEVEL, 3)


def test_rectangles_are_polygons():  # 2.10
    gl.ShadeModel(GL.FLAT)
    light_only(GL.DIFFUSE, [1, 1, 1, 1])
    gl.Lightfv(GL.LIGHT0, GL.POSITION, [0, 0, 5, 1])
    gl.Rectf(0, 0, SIZE, SIZE)
    assert color_at(4, 4) == WHITE


def test_refused_calls_have_no_effect():  # 2.5
    with gl_error(GL.INVALID_OPERATION):
        gl.RenderMode(GL.SELECT)
    assert gl.get(GL.RENDER_MODE) == GL.RENDER


def test_rounded_parameters_are_not_truncated():  # 3.6.1
    gl.PixelTransferf(GL.INDEX_OFFSET, 0.75)
    assert gl.get(GL.INDEX_OFFSET) == 1


def test_samples_all_get_a_depth_with_multisampling_off():  # 3.2.1
    with multisampled():
        enable("DEPTH_TEST")
        gl.Disable(GL.MULTISAMPLE)
        fill(0.25)
        enable("MULTISAMPLE")
        gl.Color3f(1, 0, 0)
        fill(0.5)
    assert color_at(4, 4) == WHITE


def test_samples_are_scissored_by_whole_pixels():  # 4.1.2
    with multisampled():
        gl.Scissor(5, 5, 10, 10)
        enable("SCISSOR_TEST")
        draw(GL.TRIANGLES, (0, 0), (SIZE, 0), (0, SIZE))
        gl.Disable(GL.SCISSOR_TEST)
    assert lit() == box(5, 5, 15, 15)


def test_shadows_in_one_dimension_compare_r():  # 3.8.14
    target = GL.TEXTURE_1D
    gl.TexImage1D(
        target, 0, GL.DEPTH_COMPONENT, 1, 0, GL.DEPTH_COMPONENT, GL.FLOAT, np.ones(1, "f4") / 2
    )
    gl.TexParameteri(target, GL.TEXTURE_COMPARE_MODE, GL.COMPARE_R_TO_TEXTURE)
    gl.Enable(target)
    gl.TexCoord3f(0, 1, 0)
    fill()
    assert color_at(4, 4) == WHITE


def test_short_attributes_reset_the_rest():  # 2.7
    gl.Begin(GL.POINTS)
    for _ in range(2):
        gl.Color4f(1, 0, 0, 0)
        gl.Color3f(1, 0, 0)
    gl.Vertex2f(4.5, 4.5)
    gl.End()
    assert color_at(4, 4) == RED


def test_sprites_beside_polygons_leave_their_coordinates():  # ARB_point_sprite
    use_texture([[RED, GREEN]])
    enable("POINT_SPRITE")
    gl.TexEnvi(GL.POINT_SPRITE, GL.COORD_REPLACE, True)
    gl.PointSize(4)
    gl.TexCoord2f(0.75, 0)
    gl.LineWidth(3)
    draw(GL.LINES, (0, 4.5), (SIZE, 4.5))
    assert colors()[4, 2:30].tolist() == [GREEN] * 28


def test_start_of_minification_may_be_half_a_level_up():  # 3.8.9
    target = use_texture([[RED, GREEN]], GL.LINEAR)
    gl.TexParameteri(target, GL.TEXTURE_MAX_LEVEL, 0)
    gl.TexParameteri(target, GL.TEXTURE_MIN_FILTER, GL.NEAREST_MIPMAP_NEAREST)
    gl.TexParameterf(target, GL.TEXTURE_MIN_LOD, 0.25)
    gl.TexCoord1f(0.5)
    fill()
    assert red_at(4, 4) == 127.5


def test_stipple_across_framebuffers_stays_upright():  # 3.5.2
    enable("POLYGON_STIPPLE")
    gl.PolygonStipple(np.array([255] * 4 + [0] * 124, "u1"))
    with multisampled():
        fill()
    gl.Clear(GL.COLOR_BUFFER_BIT)
    fill()
    assert lit() == box(0, 0, SIZE, 1)


def test_stippled_outlines_are_whole():  # 3.5.4
    enable("POLYGON_STIPPLE")
    gl.PolygonStipple(np.full(128, 0x55, "u1"))
    gl.PolygonMode(GL.FRONT, GL.LINE)
    draw(GL.TRIANGLES, *reversed(CORNERS), *CORNERS)
    assert lit() >= box(8, 4, 12, 5)


def test_texture_borders_are_stored():  # 3.8.1
    target = use_texture([RED, GREEN, RED], border=1)
    gl.TexParameteri(target, GL.TEXTURE_WRAP_S, GL.CLAMP_TO_BORDER)
    gl.TexCoord1f(-1)
    fill()
    assert color_at(4, 4) == RED


def test_texture_matrices_are_transposed_for_the_active_unit():  # 6.1.2
    gl.ActiveTexture(GL.TEXTURE1)
    gl.MatrixMode(GL.TEXTURE)
    gl.Translatef(5, 0, 0)
    assert gl.get(GL.TRANSPOSE_TEXTURE_MATRIX)[3] == 5


def test_wide_points_reach_past_the_viewport():  # 2.12
    gl.Viewport(8, 8, SIZE, SIZE)
    gl.PointSize(3)
    gl.PointParameterfv(GL.POINT_DISTANCE_ATTENUATION, [0.25, 0, 0])
    draw(GL.POINTS, (1, 1))
    assert lit() == box(6, 6, 12, 12)
