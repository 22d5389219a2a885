"""What a fragment shader is given, and what becomes of its results (OpenGL 3.3, chapter 3)."""

import numpy as np
import pytest

from .binding import GL, gl
from .drawing import (
    BLUE,
    GREEN,
    RED,
    SIZE,
    box,
    color_at,
    colors,
    compiling,
    depths,
    draw,
    fill,
    lit,
    stencils,
)
from .shaders import location, painting, use_program

pytestmark = pytest.mark.usefixtures("window")


def legacy(body, declarations=""):
    return f"#version 150 compatibility\n{declarations}\nvoid main() {{ {body} }}"


def reds():
    return colors()[..., 0].astype(int)


@pytest.mark.parametrize("qualifier", ["smooth", "noperspective"])
@pytest.mark.parametrize("left_z", [0, -3])
def test_interpolation_follows_its_qualifier_even_when_clipped(qualifier, left_z):
    use_program(
        legacy("gl_Position = gl_Vertex; v = float(gl_Vertex.x > 0);", f"{qualifier} out float v;"),
        painting(f"{qualifier} in float v;", "v"),
    )
    draw(GL.QUADS, (-1, -1, left_z, 1), (3, -3, 0, 3), (3, 3, 0, 3), (-1, 1, left_z, 1))
    t = (np.arange(SIZE) + 0.5) / SIZE
    expected = t if qualifier == "noperspective" else t / 3 / (1 - t + t / 3)
    assert reds()[5, 22:] == pytest.approx(255 * expected[22:], abs=0.51)


@pytest.mark.parametrize(
    ("mode", "first", "last"),
    [("TRIANGLES", 0, 2), ("TRIANGLE_STRIP", 0, 2), ("TRIANGLE_FAN", 1, 2), ("POLYGON", 0, 0)],
)
def test_flat_values_come_from_the_provoking_vertex(mode, first, last):
    """Table 2.12."""
    use_program(
        legacy("gl_Position = ftransform(); n = int(gl_Vertex.z * 4);", "flat out int n;"),
        painting("flat in int n;", "n / 255.0"),
    )
    for convention, expected in (
        (GL.FIRST_VERTEX_CONVENTION, first),
        (GL.LAST_VERTEX_CONVENTION, last),
    ):
        gl.ProvokingVertex(convention)
        draw(GL[mode], (0, 0, 0.1), (9, 0, 0.3), (0, 9, 0.6))
        assert reds()[1, 1] == expected


def test_derivatives_hold_on_a_triangle_of_one_pixel():
    use_program(
        legacy("gl_Position = ftransform(); v = dot(gl_Vertex.xy, vec2(3, 5));", "out float v;"),
        painting("in float v;", "vec2(dFdx(v), dFdy(v)) / 255, 0, 1"),
    )
    for x, y in (4, 4), (9, 6), (14, 9), (19, 11):
        draw(GL.TRIANGLES, (x, y), (x + 1.5, y), (x, y + 1.5))
        assert color_at(x, y) == [3, 5, 0, 255]
    assert len(lit()) == 4


@pytest.mark.parametrize("in_list", [False, True])
def test_primitive_ids_count_quads_from_each_begin(in_list):
    use_program(fragment=painting("", "(gl_PrimitiveID + 1) / 255.0"))
    with compiling(mode=GL.COMPILE if in_list else GL.COMPILE_AND_EXECUTE):
        for left in 0, 8:
            draw(GL.QUAD_STRIP, *[(left + 2 * i, y) for i in range(4) for y in (0, 2)])
    if in_list:
        gl.CallList(1)
    assert reds()[:2, :14].tolist() == [[1, 1, 2, 2, 3, 3, 0, 0, 1, 1, 2, 2, 3, 3]] * 2


def test_a_discarded_fragment_writes_neither_depth_nor_stencil():
    use_program(fragment=legacy("if (gl_FragCoord.x > 3) discard; gl_FragColor = vec4(1);"))
    gl.Enable(GL.DEPTH_TEST)
    gl.Enable(GL.STENCIL_TEST)
    gl.StencilOp(GL.INCR, GL.INCR, GL.INCR)
    fill(0.5)
    assert lit() == box(0, 0, 3, SIZE)
    assert depths()[0, 2:4] == pytest.approx([0.5, 1], abs=1e-6)
    assert stencils()[0, 2:4].tolist() == [1, 0]


def test_the_depth_test_takes_the_shaders_depth():
    gl.Enable(GL.DEPTH_TEST)
    gl.ClearDepth(0.5)
    gl.Clear(GL.DEPTH_BUFFER_BIT)
    use_program(fragment=legacy("gl_FragDepth = gl_FragCoord.x / 32; gl_FragColor = vec4(1);"))
    fill(0.9)
    assert lit() == box(0, 0, 16, SIZE)
    assert depths()[0, 3] == pytest.approx(3.5 / 32, abs=1e-6)


def test_only_enabled_clip_distances_clip():
    body = "gl_ClipDistance[0] = -1; gl_ClipDistance[7] = 5 - gl_Vertex.x; gl_FrontColor = vec4(1);"
    use_program(legacy(f"gl_Position = ftransform(); {body}"))
    gl.Enable(GL.CLIP_DISTANCE7)
    fill()
    assert lit() == box(0, 0, 5, SIZE)


@pytest.mark.parametrize(("origin", "top"), [("UPPER_LEFT", 32), ("LOWER_LEFT", 223)])
def test_a_point_has_the_shaders_size_and_its_own_coordinates(origin, top):
    use_program(
        legacy("gl_Position = ftransform(); gl_PointSize = 4;"), painting("", "gl_PointCoord, 0, 1")
    )
    gl.Enable(GL.PROGRAM_POINT_SIZE)
    gl.Enable(GL.POINT_SPRITE)
    gl.PointParameteri(GL.POINT_SPRITE_COORD_ORIGIN, GL[origin])
    draw(GL.POINTS, (10, 10))
    assert lit() == box(8, 8, 12, 12)
    assert color_at(8, 11) == [32, top, 0, 255]


def test_images_and_bitmaps_pass_through_both_shaders():
    use_program(
        legacy(
            "gl_Position = ftransform() + vec4(0.25, 0, 0, 0); gl_FrontColor = vec4(1, 0, 0, 1);"
        ),
        legacy("gl_FragColor = gl_Color.gbra;"),
    )
    gl.RasterPos2f(0, 0)
    gl.Bitmap(1, 1, 0, 0, 1, 0, np.array([128, 0, 0, 0], "u1"))
    gl.DrawPixels(1, 1, GL.RGBA, GL.UNSIGNED_BYTE, np.array(GREEN, "u1"))
    assert lit() == {(4, 0), (5, 0)}
    assert [color_at(4, 0), color_at(5, 0)] == [BLUE, RED]


def test_each_draw_keeps_the_uniforms_that_it_was_given():
    use_program(
        legacy("gl_Position = ftransform() + vec4(shift / 16, 0, 0, 0);", "uniform float shift;"),
        painting("uniform float reds[2];", "reds[int(gl_FragCoord.y)] / 255"),
    )
    for x in range(8):
        gl.Uniform1f(location("shift"), x)
        gl.Uniform1fv(location("reds"), 2, [x // 2, 50 + x // 4])
        gl.Rectf(0, 0, 1, 2)
    assert reds()[:2, :8].tolist() == [[0, 0, 1, 1, 2, 2, 3, 3], [50] * 4 + [51] * 4]


@pytest.mark.parametrize("front_fails", [GL.KEEP, GL.ZERO])
def test_each_face_has_its_own_stencil_operations(front_fails):
    gl.Enable(GL.STENCIL_TEST)
    gl.StencilOpSeparate(GL.FRONT, front_fails, GL.KEEP, GL.INCR)
    gl.StencilOpSeparate(GL.BACK, GL.KEEP, GL.KEEP, GL.DECR_WRAP)
    gl.StencilMaskSeparate(GL.BACK, 0x3F)
    gl.Rectf(0, 0, 1, 1)
    gl.Rectf(2, 0, 1, 1)
    gl.Rectf(2, 0, 3, 1)
    gl.Rectf(3, 0, 2, 1)
    assert stencils()[0, :4].tolist() == [1, 0x3F, 0, 0]


def test_depth_clamping_takes_the_place_of_the_near_and_far_planes():
    gl.Enable(GL.DEPTH_TEST)
    gl.Enable(GL.DEPTH_CLAMP)
    gl.DepthRange(0.25, 0.75)
    draw(GL.QUADS, (0, 0, -1), (SIZE, 0, 2), (SIZE, 1, 2), (0, 1, -1))
    z = np.clip((np.arange(SIZE) + 0.5) * 3 / SIZE - 1, 0, 1)
    assert depths()[0] == pytest.approx(0.25 + z / 2, abs=1e-6)


def test_opaque_and_blended_layers_end_as_if_each_were_drawn_in_turn():
    """Many more layers than wait for shading at once."""
    random = np.random.default_rng(0)
    expected, nearest = np.zeros((SIZE, SIZE), int), np.ones((SIZE, SIZE))
    gl.Enable(GL.DEPTH_TEST)
    gl.BlendFunc(GL.ONE, GL.ONE)
    for layer in range(600):
        (x0, x1), (y0, y1) = np.sort(random.integers(0, SIZE + 1, (2, 2)))
        red, z, adds = (
            random.integers(100),
            0.9 - layer / 900 + random.integers(3) / 64,
            layer > 590,
        )
        (gl.Enable if adds and layer % 2 else gl.Disable)(GL.BLEND)
        gl.Color3ub(red, 0, 0)
        draw(GL.QUADS, (x0, y0, z), (x1, y0, z), (x1, y1, z), (x0, y1, z))
        passes = np.zeros((SIZE, SIZE), bool)
        passes[y0:y1, x0:x1] = z < nearest[y0:y1, x0:x1]
        expected[passes] = red + expected[passes] * (adds and layer % 2)
        nearest[passes] = z
    assert reds().tolist() == np.minimum(expected, 255).tolist()
