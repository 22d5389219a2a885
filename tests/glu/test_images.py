import numpy as np
import pytest
from glu_libraries import ENUM, ours, system

TYPES = {"B": ENUM.GL_UNSIGNED_BYTE, "H": ENUM.GL_UNSIGNED_SHORT, "f": ENUM.GL_FLOAT}
TYPES |= {"b": ENUM.GL_BYTE, "h": ENUM.GL_SHORT, "i": ENUM.GL_INT, "I": ENUM.GL_UNSIGNED_INT}
TARGETS = {1: ENUM.GL_TEXTURE_1D, 2: ENUM.GL_TEXTURE_2D, 3: ENUM.GL_TEXTURE_3D}
PACKED = [
    (name, ENUM.GL_RGB if name.count("_") - ("REV" in name) == 5 else ENUM.GL_RGBA)
    for name in vars(ENUM)
    if name.startswith("GL_UNSIGNED") and name[-1] in "1245V8"
    if not any(part in name for part in ("24", "VEC", "10F", "5_9"))  # not GLU 1.3's
]


def noise(*shape, dtype="B"):
    values = np.random.default_rng(1).random(shape)
    return (values * (1 if dtype == "f" else np.iinfo(dtype).max)).astype(dtype)


def levels_of(target):
    gl, levels = system.gl, []
    for level in range(16):
        size = np.zeros(3, "i")
        for axis, name in enumerate(("DEPTH", "HEIGHT", "WIDTH")):
            gl.glGetTexLevelParameteriv(
                target, level, getattr(ENUM, "GL_TEXTURE_" + name), size[axis:]
            )
        levels.append(np.zeros((*size, 4), "B"))
        if size[2]:
            gl.glGetTexImage(target, level, ENUM.GL_RGBA, ENUM.GL_UNSIGNED_BYTE, levels[-1])
        if list(size) == [1, 1, 1] or level == 14:
            return levels


def mipmaps(glu, image, size, format, type, levels=(), storage=()):
    gl, target, name = system.gl, TARGETS[len(size)], np.zeros(1, "I")
    gl.glGenTextures(1, name)
    gl.glBindTexture(target, name[0].item())
    for setting, value in storage:
        gl.glPixelStorei(getattr(ENUM, setting), value)
    build = getattr(glu, f"gluBuild{len(size)}DMipmap{'Levels' if levels else 's'}")
    result = build(target, ENUM.GL_RGBA8, *size, format, type, *levels, image)
    for setting, value in storage:
        gl.glGetIntegerv(getattr(ENUM, setting), name)
        assert name[0] == value
    return result, levels_of(target)


def assert_same_pyramid(results, tolerance):
    (result, actual), (expected_result, expected) = results
    assert result == expected_result
    assert [level.shape for level in actual] == [level.shape for level in expected]
    for a, b in zip(actual, expected, strict=True):
        np.testing.assert_allclose(a.astype(int), b, atol=tolerance)


def test_mipmaps_of_a_square_of_bytes_are_exactly_the_systems(both):
    results = both(mipmaps, noise(32, 32, 4), (32, 32), ENUM.GL_RGBA, ENUM.GL_UNSIGNED_BYTE)
    assert_same_pyramid(results, 0)


@pytest.mark.parametrize("size", [(16,), (8, 32), (20, 20), (13, 13), (23, 12), (4, 4, 4)])
@pytest.mark.parametrize("dtype", "BHf")
def test_mipmaps_are_the_systems(both, size, dtype):
    image = noise(*size[::-1], 4, dtype=dtype)
    assert_same_pyramid(both(mipmaps, image, size, ENUM.GL_BGRA, TYPES[dtype]), 3)


@pytest.mark.parametrize(("type", "format"), PACKED)
def test_packed_pixels_are_filtered_field_by_field(both, type, format):
    dtype = {"BYTE": "B", "SHORT": "H", "INT": "I"}[type.split("_")[2]]
    (_, levels), _ = both(mipmaps, noise(4, 4, dtype=dtype), (4, 4), format, getattr(ENUM, type))
    widths = [int(word) for word in type.split("_") if word.isdigit()]
    steps = 255 / (2.0 ** np.array(widths[::-1] if "REV" in type else widths) - 1)
    errors = abs(levels[1][0] - levels[0].reshape(2, 2, 2, 2, 4).mean(axis=(1, 3)))
    assert (errors[..., : len(steps)] <= steps / 2 + 1).all()


def test_mipmaps_read_through_the_pixel_store_and_leave_it(both):
    storage = {"ROW_LENGTH": 13, "SKIP_ROWS": 2, "SKIP_PIXELS": 3, "ALIGNMENT": 8, "SWAP_BYTES": 1}
    storage = [("GL_UNPACK_" + name, value) for name, value in storage.items()]
    image, format = noise(12, 40, dtype="H"), (ENUM.GL_RGB, ENUM.GL_UNSIGNED_SHORT)
    (_, levels), _ = both(mipmaps, image, (8, 8), *format, (), storage)
    expected = image.byteswap()[2:10, 9:33].reshape(4, 2, 4, 2, 3).mean(axis=(1, 3)) / 257
    np.testing.assert_allclose(levels[1][0, ..., :3], expected, atol=1)


@pytest.mark.parametrize("levels", [(0, 1, 2), (2, 2, 5), (1, 0, 2), (0, 2, 1), (0, 0, 4)])
def test_ranges_of_levels_are_the_systems(both, levels):
    image = noise(8, 8, 4)
    assert_same_pyramid(both(mipmaps, image, (8, 8), ENUM.GL_RGBA, TYPES["B"], levels), 0)


def test_an_image_too_large_for_gl_is_shrunk(both):
    image = np.full(1 << 16, 77, "B")
    (_, actual), (_, expected) = both(mipmaps, image, (image.size, 1), ENUM.GL_RED, TYPES["B"])
    assert actual[0].shape == expected[0].shape
    assert all((level[..., 0] == 77).all() for level in actual)


@pytest.mark.parametrize(
    "arguments",
    [
        ((0, 4), ENUM.GL_RGBA, ENUM.GL_UNSIGNED_BYTE),
        ((4, 4), 0, ENUM.GL_UNSIGNED_BYTE),
        ((4, 4), ENUM.GL_STENCIL_INDEX, ENUM.GL_UNSIGNED_BYTE),
        ((4, 4), ENUM.GL_RGBA, ENUM.GL_DOUBLE),
        ((4, 4), ENUM.GL_RGBA, ENUM.GL_UNSIGNED_SHORT_5_6_5),
        ((4, 4), ENUM.GL_RGB, ENUM.GL_UNSIGNED_INT_8_8_8_8),
    ],
)
def test_errors_are_the_systems(both, arguments):
    (actual, _), (expected, _) = both(mipmaps, noise(4, 4, 4), *arguments)
    assert actual == expected != 0


def scaled(glu, image, size, dtype):
    out = np.zeros((*size, 4), dtype)
    source = *image.shape[1::-1], TYPES[image.dtype.char], image
    assert glu.gluScaleImage(ENUM.GL_RGBA, *source, *size[::-1], TYPES[dtype], out) == 0
    return out


@pytest.mark.parametrize("size", [(6, 8), (3, 4), (5, 3), (12, 16), (17, 5)])
@pytest.mark.parametrize("types", ["BB", "Bf", "fB", "HH"])
def test_scaling_is_the_systems(both, size, types):
    actual, expected = both(scaled, noise(6, 8, 4, dtype=types[0]), size, types[1])
    np.testing.assert_allclose(actual.astype(float), expected, atol=1e-4 if "Bf" in types else 1)


def test_the_fast_halving_of_bytes_agrees_with_the_general_filter():
    image = noise(6, 8, 4)
    means = scaled(ours, image, (3, 4), "H") / 257
    assert (scaled(ours, image, (3, 4), "B") == np.floor(means + 0.51)).all()


@pytest.mark.parametrize("dtype", "bhiI")
def test_the_whole_range_of_a_type_survives_scaling(dtype):
    limits = np.iinfo(dtype)
    image = np.tile(np.array([limits.min, limits.max, 0, 5], dtype), (3, 3, 1))
    assert (scaled(ours, image, (2, 5), dtype) == image[0, 0]).all()


def test_bitmaps_scale():
    bits, out = np.array([0b11000011, 0, 0, 0], "B"), np.zeros(4, "B")
    index = ENUM.GL_COLOR_INDEX
    assert ours.gluScaleImage(index, 8, 1, ENUM.GL_BITMAP, bits, 4, 1, ENUM.GL_BITMAP, out) == 0
    assert out[0] == 0b10010000
