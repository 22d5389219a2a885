"""What each format stores, and conversions between formats (OpenGL 3.3, sections 2.1 and 3.8.3)."""

import itertools

import numpy as np
import pytest
from pytest import approx

from .binding import GL, gl
from .drawing import SIZE, clear, gl_error, noise, read
from .framebuffers import to_linear, to_srgb, use_framebuffer

pytestmark = pytest.mark.usefixtures("window")

TYPES = {
    "u1": GL.UNSIGNED_BYTE, "i1": GL.BYTE, "u2": GL.UNSIGNED_SHORT, "i2": GL.SHORT,
    "u4": GL.UNSIGNED_INT, "i4": GL.INT, "f2": GL.HALF_FLOAT, "f4": GL.FLOAT,
}  # fmt: skip
ORDERS = {"RGBA": [0, 1, 2, 3], "BGRA": [2, 1, 0, 3], "RGB": [0, 1, 2], "BGR": [2, 1, 0]}
ORDERS |= {"ABGR": [3, 2, 1, 0], "RG": [0, 1], "BLUE": [2], "ALPHA": [3]}


def upload(internal, format, texels, type=None):
    gl.PixelStorei(GL.UNPACK_ALIGNMENT, 1)
    type = type or TYPES[texels.dtype.str[1:]]
    gl.TexImage2D(GL.TEXTURE_2D, 0, internal, *texels.shape[1::-1], 0, format, type, texels)


def fetch(format, dtype, *shape, type=None, level=0):
    """Checks that nothing is written beyond the pixels."""
    gl.PixelStorei(GL.PACK_ALIGNMENT, 1)
    memory = np.full(np.prod(shape) + 64, 77, dtype)
    gl.GetTexImage(GL.TEXTURE_2D, level, format, type or TYPES[dtype], memory)
    assert (memory[-64:] == 77).all()
    return memory[:-64].reshape(shape)


def fractions(numbers):
    return numbers / np.iinfo(numbers.dtype).max if numbers.dtype.kind == "u" else numbers


def nearest(values, dtype):
    if dtype[0] == "f":
        return values.astype(dtype)
    return np.floor(np.clip(values.astype("f8"), 0, 1) * np.iinfo(dtype).max + 0.5).astype(dtype)


@pytest.mark.parametrize("dtype", ["u1", "u2", "f2", "f4"])
@pytest.mark.parametrize(
    "internal, stored", [("RGBA8", "u1"), ("RGBA16", "u2"), ("RGBA16F", "f2"), ("RGBA32F", "f4")]
)
def test_every_order_and_width_converts_to_the_nearest_value(internal, stored, dtype):
    for (name, order), width in itertools.product(ORDERS.items(), (1, 5, 16, 133)):
        # In 255ths, so that no value lies near a tie.
        given = nearest(noise(2, width, len(order)) / 255, dtype)
        upload(GL[internal], GL[name], given)
        colors = np.tile(np.array([0.0, 0, 0, 1]), (2, width, 1))
        colors[..., order] = fractions(given)
        texels = fetch(GL.RGBA, stored, 2, width, 4)
        assert np.abs(texels - nearest(colors, stored).astype("f8")).max() <= (
            stored == "u2" and dtype[0] == "f"
        )
        if name != "ABGR":
            expected = nearest(fractions(texels)[..., order], dtype)
            assert (fetch(GL[name], dtype, *given.shape) == expected).all()


def test_every_short_becomes_the_nearest_byte():
    shorts = np.arange(1 << 16, dtype="u2").reshape(128, 128, 4)
    upload(GL.RGBA8, GL.RGBA, shorts)
    assert (fetch(GL.RGBA, "u1", 128, 128, 4) == np.round(shorts / 257)).all()


@pytest.mark.parametrize("internal, format", [("R32F", "RED"), ("RGBA32F", "RGBA")])
def test_every_half_float_is_exact_as_a_float(internal, format):
    halves = np.arange(1 << 16, dtype="u2").view("f2").reshape(128, -1, len(format) // 4 * 3 + 1)
    upload(GL[internal], GL[format], halves)
    np.testing.assert_array_equal(fetch(GL[format], "f4", *halves.shape), halves.astype("f4"))


def test_floats_round_to_the_nearest_half_and_ties_to_even():
    halves = np.arange(0x7C00, dtype="u2").view("f2").astype("f4")
    ties = np.append((halves[:-1] + halves[1:]) / 2, np.float32(65520))
    values = np.stack([ties, -ties, np.nextafter(ties, 0), np.nextafter(ties, np.inf)], axis=1)
    upload(GL.RGBA16F, GL.RGBA, values.astype("f4").reshape(124, 256, 4))
    with np.errstate(over="ignore"):
        assert (fetch(GL.RGBA, "f2", *values.shape) == values.astype("f2")).all()


@pytest.mark.parametrize(
    "internal, type, color, word",
    [
        # 1 has the exponent 15, and 6.5 is 1.625 * 2 ** 2.
        ("R11F_G11F_B10F", "10F_11F_11F", [1, -3, 6.5], 15 << 6 | (17 << 5 | 20) << 22),
        ("R11F_G11F_B10F", "10F_11F_11F", [1e9, np.inf, 0], 30 << 6 | 63 | 31 << 17),
        # The mantissas count steps of 2 ** (exponent - 24).
        ("RGB9_E5", "5_9_9_9", [1, 0.5, -1], 256 | 128 << 9 | 16 << 27),
        ("RGB9_E5", "5_9_9_9", [1e9, 128, 0], 511 | 1 << 9 | 31 << 27),
        ("RGB9_E5", "5_9_9_9", [1.999, 0, 0], 256 | 17 << 27),
    ],
)
def test_packed_floats(internal, type, color, word):
    upload(GL[internal], GL.RGB, np.array([[color]], "f4"))
    assert fetch(GL.RGB, "u4", 1, type=GL[f"UNSIGNED_INT_{type}_REV"])[0] == word


def test_signed_fractions_have_an_exact_zero_and_two_minus_ones():
    upload(GL.RGBA8_SNORM, GL.RGBA, np.array([[[-128, -127, 0, 127]]], "i1"))
    assert fetch(GL.RGBA, "f4", 4).tolist() == [-1, -1, 0, 1]
    upload(GL.RGBA16_SNORM, GL.RGBA, np.array([[[-7, -0.25, 0, 7]]], "f4"))
    assert fetch(GL.RGBA, "i2", 4).tolist() == [-32767, -8192, 0, 32767]


@pytest.mark.parametrize("stored", ["u1", "i1", "u2", "i2", "u4", "i4"])
@pytest.mark.parametrize("dtype", ["u1", "i2", "u4", "i4"])
def test_integers_are_clamped_to_what_fits(stored, dtype):
    limits = np.iinfo(dtype)
    given = np.array([[[limits.min, limits.max, 1, 100]]], dtype)
    upload(GL[f"RGBA{8 * int(stored[1])}{'U' * (stored[0] == 'u')}I"], GL.RGBA_INTEGER, given)
    expected = np.clip(given.astype("i8"), np.iinfo(stored).min, np.iinfo(stored).max)
    assert (fetch(GL.RGBA_INTEGER, stored, 1, 1, 4) == expected).all()


def test_24_bit_depths_widen_to_the_nearest_32_bit_number():
    words = np.random.default_rng(1).integers(0, 1 << 24, (8, 131), dtype="u4")
    words[0, :2] = 0, (1 << 24) - 1
    upload(GL.DEPTH24_STENCIL8, GL.DEPTH_STENCIL, words << 8 | 5, GL.UNSIGNED_INT_24_8)
    expected = [(2 * int(w) * (2**32 - 1) // (2**24 - 1) + 1) // 2 for w in words.flat]
    assert fetch(GL.DEPTH_COMPONENT, "u4", words.size).tolist() == expected
    packed = fetch(GL.DEPTH_STENCIL, "u4", *words.shape, type=GL.UNSIGNED_INT_24_8)
    assert (packed == words << 8 | 5).all()


def test_stencil_indices_are_not_clamped_with_their_depths():
    pixel = np.array([[(2.0, 200)]], "f4, u4")
    upload(GL.DEPTH32F_STENCIL8, GL.DEPTH_STENCIL, pixel, type := GL.FLOAT_32_UNSIGNED_INT_24_8_REV)
    depth, stencil = fetch(GL.DEPTH_STENCIL, "u4", 2, type=type)
    assert (depth.view("f4"), stencil & 255) == (1, 200)


def test_16_bits_hold_no_more_than_16_bits():
    upload(GL.LUMINANCE16, GL.LUMINANCE, np.array([[1.3 / 65535]], "f4"))
    assert fetch(GL.LUMINANCE, "f4", 1)[0] == approx(1 / 65535)


def test_the_mipmaps_of_srgb_average_light():
    texels = noise(6, 34, 4)
    upload(GL.SRGB8_ALPHA8, GL.RGBA, texels)
    gl.GenerateMipmap(GL.TEXTURE_2D)
    squares = (texels / 255).reshape(3, 2, 17, 2, 4)
    expected = to_srgb(to_linear(squares).mean(axis=(1, 3)))
    expected[..., 3] = squares.mean(axis=(1, 3))[..., 3]
    assert fetch(GL.RGBA, "u1", 3, 17, 4, level=1) == approx(255 * expected, abs=0.501)


def test_a_texture_that_is_given_again_does_not_change_what_was_drawn_with_it(window):
    gl.Enable(GL.TEXTURE_2D)
    gl.TexParameteri(GL.TEXTURE_2D, GL.TEXTURE_MIN_FILTER, GL.NEAREST)
    for x in range(3):
        upload(GL.RGBA8, GL.RGBA, np.full((2, 2, 4), 10 + x, "u1"))
        gl.Rectf(x, 0, x + 1, 1)
    gl.Finish()
    assert window[0, :3, 0].tolist() == [10, 11, 12]


@pytest.mark.parametrize(
    "name, block, first_four",
    [
        # Red and blue, with the choices 0, 1, 2 and 3; then the two swapped, which brings black.
        ("RGBA_S3TC_DXT1", "00f8 1f00 e4000000", "ff0000ff 0000ffff aa0055ff 5500aaff"),
        ("RGBA_S3TC_DXT1", "1f00 00f8 e4000000", "0000ffff ff0000ff 800080ff 00000000"),
        ("RGB_S3TC_DXT1", "1f00 00f8 e4000000", "0000ffff ff0000ff 800080ff 000000ff"),
        ("RGBA_S3TC_DXT3", "10f8000000000000 ffff000000000000",
         "ffffff00 ffffff11 ffffff88 ffffffff"),
        # The choices 0, 1, 2 and 7, of eight steps; then of six, and the two ends of the range.
        ("RED_RGTC1", "4600 880e00000000", "460000ff 000000ff 3c0000ff 0a0000ff"),
        ("RED_RGTC1", "0032 880e00000000", "000000ff 320000ff 0a0000ff ff0000ff"),
    ],
)  # fmt: skip
def test_compressed_blocks_decode(name, block, first_four):
    data = np.frombuffer(bytes.fromhex(block), "u1")
    gl.CompressedTexImage2D(GL.TEXTURE_2D, 0, GL[f"COMPRESSED_{name}"], 4, 4, 0, data.size, data)
    expected = np.frombuffer(bytes.fromhex(first_four), "u1")
    assert fetch(GL.RGBA, "u1", 64)[:16] == approx(expected.astype(int), abs=1)


@pytest.mark.parametrize(
    "name, channels, tolerance",
    [("RGB_S3TC_DXT1", 3, 10), ("RGBA_S3TC_DXT3", 4, 10), ("RGBA_S3TC_DXT5", 4, 10),
     ("RG_RGTC2", 2, 3)],
)  # fmt: skip
def test_a_gradient_survives_compression(name, channels, tolerance):
    ramp = np.add.outer(3 * np.arange(10), 7 * np.arange(13))
    texels = np.stack([ramp, 255 - ramp, ramp // 2, 100 + ramp], axis=2).astype("u1")
    upload(GL[f"COMPRESSED_{name}"], GL.RGBA, texels)
    error = fetch(GL.RGBA, "u1", 10, 13, 4).astype(int) - texels
    assert np.abs(error[..., :channels]).max() <= tolerance


def test_a_compressed_mipmap_does_not_inherit_errors():
    texels = np.zeros((4, 4, 4), "u1")  # four colours, which no block can hold
    texels[:2, :2, 0] = texels[:2, 2:, 1] = texels[2:, :2, 2] = texels[2:, 2:] = 255
    upload(GL.COMPRESSED_RGB_S3TC_DXT1, GL.RGBA, texels.repeat(2, axis=0).repeat(2, axis=1))
    gl.GenerateMipmap(GL.TEXTURE_2D)
    assert fetch(GL.RGB, "u1", 3, level=3).tolist() == approx([128] * 3, abs=5)


def test_reading_clamps_only_when_asked_to():
    use_framebuffer(GL.RGBA32F)
    clear(-2, 0.5, 3, 9)
    assert read(GL.RGBA, GL.FLOAT, "f4", 1, 1, 4).ravel().tolist() == [-2, 0.5, 3, 9]
    assert read(GL.LUMINANCE, GL.FLOAT, "f4", 1, 1)[0, 0] == 1.5
    gl.ClampColor(GL.CLAMP_READ_COLOR, GL.TRUE)
    assert read(GL.RGBA, GL.FLOAT, "f4", 1, 1, 4).ravel().tolist() == [0, 0.5, 1, 1]


@pytest.mark.parametrize(
    "internal, format, type",
    [("RGBA8", "RGBA_INTEGER", "INT"), ("RGBA8I", "RGBA", "INT")],
)
def test_integers_and_fractions_do_not_convert(internal, format, type):
    use_framebuffer(GL[internal])
    with gl_error(GL.INVALID_OPERATION):
        assert not read(GL[format], GL[type], "i4", SIZE, SIZE, 4).any()
