"""Texture borders and other corners of section 3.8 that Mesa cannot vouch for."""

import numpy as np
import pytest
from pytest import approx

from .binding import GL, gl
from .drawing import (
    BLUE,
    GREEN,
    RED,
    SIZE,
    WHITE,
    color_at,
    colors,
    draw,
    fill,
    gl_error,
    noise,
    use_texture,
)  # fmt: skip

pytestmark = pytest.mark.usefixtures("window")
WRAPS = GL.all("REPEAT CLAMP CLAMP_TO_EDGE CLAMP_TO_BORDER MIRRORED_REPEAT")
BORDER_COLOR = [51, 102, 153, 204]


def sampled(*coordinates):
    gl.TexCoord3f(*(*coordinates, 0, 0)[:3])
    draw(GL.POINTS, (0.5, 0.5))
    return color_at(0, 0)


def taps(s, size, wrap, filter):
    """Sections 3.8.7 and 3.8.8 along one axis: (texel, weight), where -1 and `size` are border."""
    half = 0.5 / size
    if wrap == GL.MIRRORED_REPEAT:
        s, wrap = 1 - abs(s % 2 - 1), GL.CLAMP_TO_EDGE
    margin = {GL.CLAMP: 0, GL.CLAMP_TO_EDGE: half, GL.CLAMP_TO_BORDER: -half}.get(wrap)
    u = size * (s % 1 if wrap == GL.REPEAT else np.clip(s, margin, 1 - margin))
    if filter == GL.NEAREST:
        return [(size - 1 if u == size else int(u // 1), 1)]
    first, share = divmod(u - 0.5, 1)
    pairs = [(int(first), 1 - share), (min(int(first) + 1, size), share)]
    return [(i % size, weight) for i, weight in pairs] if wrap == GL.REPEAT else pairs


@pytest.mark.parametrize("shape", [(4,), (2, 4), (3, 5), (2, 2, 4)], ids=str)
@pytest.mark.parametrize("border", [0, 1])
@pytest.mark.parametrize("filter", [GL.NEAREST, GL.LINEAR], ids=str)
def test_each_wrap_mode_meets_the_border_as_specified(shape, border, filter):
    texels = noise(*(size + 2 * border for size in shape), 4)
    target = use_texture(texels, filter, border)
    gl.TexParameterfv(target, GL.TEXTURE_BORDER_COLOR, [value / 255 for value in BORDER_COLOR])
    framed = np.full([*(size + 2 for size in shape), 4], BORDER_COLOR, float)
    framed[(slice(None) if border else slice(1, -1),) * len(shape)] = texels
    rng = np.random.default_rng(3)
    for _ in range(100):
        wraps = [WRAPS[i] for i in rng.integers(len(WRAPS), size=len(shape))]
        coordinates = rng.uniform(-0.6, 1.6, len(shape))
        expected = framed
        for axis in reversed(range(len(shape))):
            gl.TexParameteri(target, GL["TEXTURE_WRAP_" + "STR"[axis]], wraps[axis])
            pairs = taps(coordinates[axis], shape[-1 - axis], wraps[axis], filter)
            expected = sum(weight * expected[texel + 1] for texel, weight in pairs)
        assert sampled(*coordinates) == approx(expected, abs=3), (wraps, coordinates)


def image(target, level, *shape):
    gl.GetTexImage(target, level, GL.RGBA, GL.UNSIGNED_BYTE, texels := np.zeros((*shape, 4), "u1"))
    return texels


def level_value(name, level=0, target=GL.TEXTURE_2D):
    return gl.ask("GetTexLevelParameteriv", target, level, GL["TEXTURE_" + name])[0]


@pytest.mark.parametrize("shape", [(6,), (4, 6), (3, 4, 6)], ids=str)
def test_queries_and_reads_include_the_border(shape):
    target = use_texture(texels := noise(*shape, 4), border=1)
    sizes = [level_value(name, 0, target) for name in ("WIDTH", "HEIGHT", "DEPTH", "BORDER")]
    assert sizes == [*(*shape[::-1], 1, 1)[:3], 1]
    assert (image(target, 0, *shape) == texels).all()


def test_a_subimage_reaches_the_border_and_no_further():
    use_texture(texels := noise(4, 6, 4), border=1)
    for x, y in ((-1, -1), (4, 2)):
        gl.TexSubImage2D(GL.TEXTURE_2D, 0, x, y, 1, 1, GL.RGBA, GL.UNSIGNED_BYTE, RED)
        texels[y + 1, x + 1] = RED
    for x, y in ((-2, 0), (0, -2), (5, 0), (0, 3)):
        with gl_error(GL.INVALID_VALUE):
            gl.TexSubImage2D(GL.TEXTURE_2D, 0, x, y, 1, 1, GL.RGBA, GL.UNSIGNED_BYTE, RED)
    assert (image(GL.TEXTURE_2D, 0, 4, 6) == texels).all()


def test_a_copy_fills_the_border_too():
    gl.DrawPixels(8, 8, GL.RGBA, GL.UNSIGNED_BYTE, picture := noise(8, 8, 4))
    gl.CopyTexImage2D(GL.TEXTURE_2D, 0, GL.RGBA, 1, 2, 6, 4, 1)
    gl.CopyTexSubImage2D(GL.TEXTURE_2D, 0, -1, -1, 7, 7, 1, 1)
    picture[2, 1] = picture[7, 7]
    assert (image(GL.TEXTURE_2D, 0, 4, 6) == picture[2:6, 1:7]).all()


@pytest.mark.parametrize(("border", "expected"), [(1, RED), (0, WHITE)])
def test_mipmaps_are_complete_only_if_their_borders_agree(border, expected):
    use_texture(np.full((4, 4, 4), RED), border=1)
    side = 1 + 2 * border
    gl.TexImage2D(GL.TEXTURE_2D, 1, GL.RGBA, side, side, border, GL.RGBA, GL.UNSIGNED_BYTE, RED * 9)
    gl.TexParameteri(GL.TEXTURE_2D, GL.TEXTURE_MIN_FILTER, GL.NEAREST_MIPMAP_NEAREST)
    assert sampled(0.5, 0.5) == expected


def test_generated_mipmaps_keep_the_border():
    texels = np.full((6, 6, 4), RED)
    texels[1:-1, 1:-1] = BLUE
    gl.TexParameteri(GL.TEXTURE_2D, GL.GENERATE_MIPMAP, True)
    use_texture(texels, border=1)
    assert [level_value("WIDTH", level) for level in range(4)] == [6, 4, 3, 0]
    assert image(GL.TEXTURE_2D, 2, 3, 3).tolist() == [[RED] * 3, [RED, BLUE, RED], [RED] * 3]


def test_a_cube_face_filters_into_its_border():
    texels = np.full((4, 4, 4), RED, "u1")
    texels[1:-1, 1:-1] = BLUE
    for face in range(GL.TEXTURE_CUBE_MAP_POSITIVE_X, GL.TEXTURE_CUBE_MAP_NEGATIVE_Z + 1):
        gl.TexImage2D(face, 0, GL.RGBA, 4, 4, 1, GL.RGBA, GL.UNSIGNED_BYTE, texels)
    gl.TexParameteri(GL.TEXTURE_CUBE_MAP, GL.TEXTURE_MIN_FILTER, GL.LINEAR)
    gl.TexParameteri(GL.TEXTURE_CUBE_MAP, GL.TEXTURE_WRAP_S, GL.CLAMP)
    gl.Enable(GL.TEXTURE_CUBE_MAP)
    assert sampled(0.9, 0, 1) == approx([102, 0, 153, 255], abs=2)


def test_a_proxy_answers_without_an_error_or_a_texture():
    for side, border, fits in ((66, 1, True), (2**20, 0, False)):
        gl.TexImage2D(GL.PROXY_TEXTURE_2D, 0, GL.RGB8, side, side, border, GL.RGB, GL.FLOAT, None)
        for name, value in {"WIDTH": side, "BORDER": border, "RED_SIZE": 8}.items():
            assert level_value(name, 0, GL.PROXY_TEXTURE_2D) == value * fits
    assert level_value("WIDTH") == 0


def use_stepped_mipmaps():
    """64 texels a side, whose red is 40 times the level."""
    use_texture([[RED]])
    for level in range(7):
        texels = np.full((64 >> level, 64 >> level, 4), 40 * level, "u1")
        side = len(texels)
        gl.TexImage2D(GL.TEXTURE_2D, level, 4, side, side, 0, GL.RGBA, GL.UNSIGNED_BYTE, texels)
    gl.TexParameteri(GL.TEXTURE_2D, GL.TEXTURE_MIN_FILTER, GL.LINEAR_MIPMAP_LINEAR)


def level_drawn(texels_across, texels_up):
    """The level of detail for so many texels a pixel."""
    for axis, plane in ((0, [texels_across / 64, 0, 0, 0]), (1, [0, texels_up / 64, 0, 0])):
        gl.TexGenfv(GL.S + axis, GL.EYE_PLANE, plane)
        gl.Enable(GL.TEXTURE_GEN_S + axis)
    fill()
    return colors()[..., 0].mean() / 40


@pytest.mark.parametrize(
    ("parameters", "expected"),
    [
        ({}, 2.585),
        ({"TEXTURE_LOD_BIAS": -1.25}, 1.335),
        ({"TEXTURE_MIN_LOD": 3.5}, 3.5),
        ({"TEXTURE_MAX_LOD": 1.5, "TEXTURE_LOD_BIAS": 1}, 1.5),
        ({"TEXTURE_BASE_LEVEL": 2, "TEXTURE_MAX_LOD": 0.25}, 2.25),
        ({"TEXTURE_MAX_LEVEL": 2}, 2),
        ({"TEXTURE_MAX_ANISOTROPY": 2}, 1.585),
        ({"TEXTURE_MAX_ANISOTROPY": 16}, 0),
    ],
)
def test_the_level_of_detail_follows_its_controls(parameters, expected):
    use_stepped_mipmaps()
    for name, value in parameters.items():
        gl.TexParameterf(GL.TEXTURE_2D, GL[name], value)
    assert level_drawn(6, 1) == approx(expected, abs=0.1)


def test_a_line_has_a_level_of_detail_along_itself():
    use_stepped_mipmaps()
    gl.Begin(GL.LINES)
    for along in (0, 1):
        gl.TexCoord2f(2 * along, 0)
        gl.Vertex2f(SIZE * along, 0.5)
    gl.End()
    assert color_at(9, 0)[0] == approx(80, abs=2)


def test_the_enabled_target_of_most_dimensions_wins_even_if_incomplete():
    for texels, expected in (([RED], RED), ([[GREEN]], GREEN), ([[[BLUE]]], BLUE)):
        use_texture(texels)
        assert sampled(0, 0, 0) == expected
    gl.Enable(GL.TEXTURE_CUBE_MAP)
    assert sampled(0, 0, 1) == WHITE


def test_a_crossbar_to_a_disabled_unit_turns_the_combiner_off():
    use_texture([[RED]])
    gl.TexEnvi(GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, GL.COMBINE)
    gl.TexEnvi(GL.TEXTURE_ENV, GL.SRC1_RGB, GL.TEXTURE3)
    assert sampled(0, 0) == WHITE


def test_a_dot_product_s_alpha_has_the_alpha_scale():
    use_texture([[[255, 0, 0, 0]]])
    gl.TexEnvi(GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, GL.COMBINE)
    gl.TexEnvi(GL.TEXTURE_ENV, GL.COMBINE_RGB, GL.DOT3_RGBA)
    gl.TexEnvi(GL.TEXTURE_ENV, GL.RGB_SCALE, 2)
    gl.TexEnvi(GL.TEXTURE_ENV, GL.ALPHA_SCALE, 4)
    gl.Color3f(0.6, 0.5, 0.5)
    assert sampled(0, 0) == approx([102, 102, 102, 204], abs=1)


@pytest.mark.parametrize("format", GL.all("DEPTH_COMPONENT24 DEPTH_COMPONENT32 DEPTH_COMPONENT32F"))
@pytest.mark.parametrize(("depth", "reference"), [(0, -0.5), (0, -0.0), (1, 1), (1, 1.5), (1, 9e9)])
@pytest.mark.parametrize("function", ["LESS", "EQUAL", "GREATER", "NOTEQUAL", "LEQUAL", "GEQUAL"])
def test_only_fixed_point_shadows_clamp_r(format, depth, reference, function):
    """ARB_depth_buffer_float, on section 3.8.14."""
    texel = np.array([depth], "f4")
    gl.TexImage2D(GL.TEXTURE_2D, 0, format, 1, 1, 0, GL.DEPTH_COMPONENT, GL.FLOAT, texel)
    gl.TexParameteri(GL.TEXTURE_2D, GL.TEXTURE_COMPARE_MODE, GL.COMPARE_R_TO_TEXTURE)
    gl.TexParameteri(GL.TEXTURE_2D, GL.TEXTURE_COMPARE_FUNC, GL[function])
    gl.Enable(GL.TEXTURE_2D)
    gl.TexCoord3f(0.5, 0.5, reference)
    fill()
    r = reference if format == GL.DEPTH_COMPONENT32F else depth
    passes = (GL[function] - GL.NEVER) & (1 if r < depth else 2 if r == depth else 4)
    assert color_at(4, 4)[0] == (255 if passes else 0)


def test_a_rectangle_s_base_level_is_rounded_before_it_is_checked():
    with gl_error(GL.NO_ERROR):
        gl.TexParameterf(GL.TEXTURE_RECTANGLE, GL.TEXTURE_BASE_LEVEL, 0.25)
