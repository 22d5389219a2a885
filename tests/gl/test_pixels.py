"""Pixel rectangles (sections 3.6 and 4.3) and the accumulation buffer (section 4.2.4)."""

from contextlib import contextmanager

import numpy as np
import pytest
from pytest import approx

from .binding import GL, gl
from .drawing import (
    BLACK,
    GREEN,
    RED,
    SIZE,
    WHITE,
    clear,
    color_at,
    colors,
    depths,
    noise,
    read,
    stencils,
    use_texture,
)  # fmt: skip

pytestmark = pytest.mark.usefixtures("window")


def draw_image(picture):
    gl.DrawPixels(*picture.shape[1::-1], GL.RGBA, GL.UNSIGNED_BYTE, picture)


def through_draw(picture, transfer):
    with transfer:
        draw_image(picture)
    return colors(4, 4)


def through_read(picture, transfer):
    draw_image(picture)
    with transfer:
        return colors(4, 4)


def through_copy(picture, transfer):
    draw_image(picture)
    with transfer:
        gl.CopyPixels(0, 0, 4, 4, GL.COLOR)
    return colors(4, 4)


def through_texture(picture, transfer):
    with transfer:
        use_texture(picture)
        # The transfer does not apply on the way out.
        gl.GetTexImage(GL.TEXTURE_2D, 0, GL.RGBA, GL.UNSIGNED_BYTE, texels := picture * 0)
    return texels


def through_texture_copy(picture, transfer):
    draw_image(picture)
    with transfer:
        gl.CopyTexImage2D(GL.TEXTURE_2D, 0, GL.RGBA, 0, 0, 4, 4, 0)
    gl.GetTexImage(GL.TEXTURE_2D, 0, GL.RGBA, GL.UNSIGNED_BYTE, texels := picture * 0)
    return texels


@contextmanager
def transferring(**values):
    gl.PushAttrib(GL.PIXEL_MODE_BIT)
    for name, value in values.items():
        gl.PixelTransferf(GL[name], value)
    yield
    gl.PopAttrib()


@pytest.mark.parametrize(
    "way", [through_draw, through_read, through_copy, through_texture, through_texture_copy]
)
@pytest.mark.parametrize("mapped", [False, True])
def test_colors_are_scaled_biased_clamped_and_mapped(way, mapped):
    picture, table = noise(4, 4, 4), np.array([0.9, 0.1, 0.7, 0.3, 0.5], "f4")
    expected = np.clip(picture / 255 * [2, -1, 1, 0.5] + [-0.3, 1, 0.2, 0], 0, 1)
    for channel in "RGBA":
        gl.PixelMapfv(GL[f"PIXEL_MAP_{channel}_TO_{channel}"], table.size, table)
    if mapped:
        expected = table[np.round(expected * (table.size - 1)).astype(int)]
    transfer = transferring(
        RED_SCALE=2, RED_BIAS=-0.3, GREEN_SCALE=-1, GREEN_BIAS=1, BLUE_BIAS=0.2, ALPHA_SCALE=0.5,
        MAP_COLOR=mapped,
    )  # fmt: skip
    assert way(picture, transfer) == approx(expected * 255, abs=0.6)


@pytest.mark.parametrize(
    ("type", "data", "shift"), [(GL.UNSIGNED_BYTE, [0, 2, 4], -1), (GL.BITMAP, [0x40], 0)]
)
def test_indices_become_colors_through_the_maps(type, data, shift):
    for channel, table in {"R": [0, 1], "G": [1, 0], "B": [0], "A": [1]}.items():
        gl.PixelMapfv(GL["PIXEL_MAP_I_TO_" + channel], len(table), table)
    with transferring(INDEX_SHIFT=shift, INDEX_OFFSET=3, RED_SCALE=0):
        gl.DrawPixels(3, 1, GL.COLOR_INDEX, type, data)
    assert colors(3, 1)[0].tolist() == [RED, GREEN, RED]


def test_stencil_indices_are_shifted_mapped_and_masked_but_not_tested():
    gl.Enable(GL.STENCIL_TEST)
    gl.StencilFunc(GL.NEVER, 0, 0)
    gl.StencilMask(0x3F)
    gl.PixelMapusv(GL.PIXEL_MAP_S_TO_S, 4, [0, 0x1F1, 0, 0x23])
    with transferring(INDEX_SHIFT=1, INDEX_OFFSET=1, MAP_STENCIL=True):
        gl.DrawPixels(3, 1, GL.STENCIL_INDEX, GL.UNSIGNED_BYTE, [0, 1, 2])
    assert stencils()[0, :4].tolist() == [0x31, 0x23, 0x31, 0]
    assert color_at(0, 0) == BLACK
    assert read(GL.STENCIL_INDEX, GL.BITMAP, "u1", 1, 4)[0].tolist() == [0xE0, 0, 0, 0]


def test_depths_are_scaled_and_tested_and_have_the_raster_color():
    gl.Enable(GL.DEPTH_TEST)
    gl.Color3f(0, 1, 0)
    gl.WindowPos2i(0, 0)
    with transferring(DEPTH_SCALE=2, DEPTH_BIAS=-0.25):
        gl.DrawPixels(3, 1, GL.DEPTH_COMPONENT, GL.FLOAT, np.array([0, 0.25, 0.75], "f4"))
    assert depths()[0, :3] == approx([0, 0.25, 1], abs=1e-6)
    assert colors(3, 1)[0].tolist() == [GREEN, GREEN, BLACK]


def test_luminance_is_read_as_the_sum_and_fetched_as_red():
    draw_image(picture := np.array([[[10, 20, 30, 40], [200, 100, 0, 50]]], "u1"))
    pairs = read(GL.LUMINANCE_ALPHA, GL.UNSIGNED_BYTE, "u1", 1, 2, 2)
    assert pairs.ravel().tolist() == [60, 40, 255, 50]
    use_texture(picture)
    gl.GetTexImage(GL.TEXTURE_2D, 0, GL.LUMINANCE_ALPHA, GL.UNSIGNED_BYTE, pairs)
    assert pairs.ravel().tolist() == [10, 40, 200, 50]


@pytest.mark.parametrize("zoom", [(2, 3), (-1, 1), (1.5, -2.25), (0.5, 0.3), (0, 1), (40, -40)])
@pytest.mark.parametrize("copied", [False, True])
def test_a_zoomed_pixel_covers_the_centres_in_its_rectangle(zoom, copied):
    picture, corner = noise(6, 7, 4), (14.3, 16.15)
    expected = np.zeros((SIZE, SIZE, 4), "u1")
    if copied:
        draw_image(picture)
        expected[:6, :7] = picture
    gl.WindowPos2f(*corner)
    gl.PixelZoom(*zoom)
    if copied:
        gl.CopyPixels(0, 0, 7, 6, GL.COLOR)
    else:
        draw_image(picture)
    for y, x in np.ndindex(SIZE, SIZE):
        n, m = ((v + 0.5 - c) // (z or 1e-9) for v, c, z in zip((x, y), corner, zoom, strict=True))
        if 0 <= n < 7 and 0 <= m < 6:
            expected[y, x] = picture[int(m), int(n)]
    assert (colors() == expected).all()


@pytest.mark.parametrize("to", [(5, 4), (3, 4), (4, 5), (4, 3)])
def test_a_copy_onto_itself_reads_before_it_writes(to):
    draw_image(picture := noise(SIZE, SIZE, 4))
    gl.WindowPos2i(*to)
    gl.CopyPixels(4, 4, 20, 20, GL.COLOR)
    picture[to[1] :, to[0] :][:20, :20] = picture[4:24, 4:24].copy()
    assert (colors() == picture).all()


def test_an_image_is_textured_fogged_and_summed():
    use_texture([[[255, 255, 0, 255]]])
    gl.TexEnvi(GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, GL.MODULATE)
    gl.Fogi(GL.FOG_MODE, GL.LINEAR)
    gl.Enable(GL.FOG)
    gl.Enable(GL.COLOR_SUM)
    gl.SecondaryColor3ub(0, 0, 80)
    gl.RasterPos3f(0, 0, 0.5)
    draw_image(np.array([[[200, 100, 50, 255]]], "u1"))
    assert color_at(0, 0) == approx([100, 50, 40, 255], abs=1)


def test_a_map_converts_integers_unless_it_holds_indices():
    gl.PixelMapusv(GL.PIXEL_MAP_R_TO_R, 3, [0, 13107, 65535])
    gl.PixelMapfv(GL.PIXEL_MAP_G_TO_G, 2, [-1, 2])
    gl.PixelMapuiv(GL.PIXEL_MAP_I_TO_I, 2, [7, 300])
    assert gl.ask("GetPixelMapfv", GL.PIXEL_MAP_R_TO_R) == approx([0, 0.2, 1])
    assert gl.ask("GetPixelMapuiv", GL.PIXEL_MAP_G_TO_G) == [0, 2**32 - 1]
    assert gl.ask("GetPixelMapusv", GL.PIXEL_MAP_I_TO_I) == [7, 300]


def test_each_accumulation_operation():
    draw_image(picture := noise(SIZE, SIZE, 4))
    gl.ClearAccum(-0.5, 0, 0.25, 0.1)
    gl.Clear(GL.ACCUM_BUFFER_BIT)
    gl.Accum(GL.ACCUM, 0.5)
    gl.Accum(GL.MULT, -0.5)
    gl.Accum(GL.ADD, 0.3)
    gl.Accum(GL.RETURN, 2)
    held = (picture / 255 * 0.5 + [-0.5, 0, 0.25, 0.1]) * -0.5 + 0.3
    assert colors() == approx(255 * np.clip(2 * held, 0, 1), abs=0.6)
    returned = colors()
    gl.Accum(GL.LOAD, -0.25)
    gl.Accum(GL.RETURN, -4)
    assert (colors() == returned).all()


def test_many_small_shares_add_up():
    clear(1, 0.5, 0.01, 1)
    expected = color_at(0, 0)
    gl.Clear(GL.ACCUM_BUFFER_BIT)
    for _ in range(64):
        gl.Accum(GL.ACCUM, 1 / 64)
    gl.Accum(GL.RETURN, 1)
    assert color_at(0, 0) == expected


def test_accumulation_heeds_the_scissor_and_the_mask_and_nothing_else():
    gl.ClearAccum(1, 1, 1, 1)
    gl.ColorMask(0, 1, 0, 1)
    gl.Clear(GL.ACCUM_BUFFER_BIT)
    gl.AlphaFunc(GL.NEVER, 0)
    gl.DepthFunc(GL.NEVER)
    gl.BlendFunc(GL.ZERO, GL.ZERO)
    for switch in GL.all("SCISSOR_TEST ALPHA_TEST DEPTH_TEST BLEND"):
        gl.Enable(switch)
    gl.Scissor(0, 0, 1, 1)
    gl.Accum(GL.MULT, 0)
    gl.Scissor(0, 0, 2, 1)
    with transferring(GREEN_SCALE=0):
        gl.Accum(GL.RETURN, 1)
    gl.ColorMask(1, 1, 1, 1)
    gl.Scissor(2, 0, 1, 1)
    gl.Accum(GL.RETURN, 1)
    assert colors(4, 1)[0].tolist() == [BLACK, GREEN, WHITE, BLACK]
