"""The state and the errors of OpenGL 3.3's textures and sampler objects (sections 3.8 and 6.1)."""

import numpy as np
import pytest

import swgl

from .binding import GL, gl
from .drawing import (
    BLUE,
    GREEN,
    RED,
    WHITE,
    color_at,
    compiling,
    draw,
    gl_error,
    noise,
    use_buffer,
    use_texture,
)

pytestmark = pytest.mark.usefixtures("window")
FLAT, ARRAY, MULTISAMPLE = GL.all("TEXTURE_2D TEXTURE_2D_ARRAY TEXTURE_2D_MULTISAMPLE")
DXT1 = GL.COMPRESSED_RGB_S3TC_DXT1
# Red and blue, and then the rows: red, blue, a third of the way, two thirds of the way.
DXT1_BLOCK = np.array([0x00, 0xF8, 0x1F, 0x00, 0x00, 0x55, 0xAA, 0xFF], "u1")


def bind_new(target):
    gl.BindTexture(target, name := gl.new("Textures"))
    return name


def level_values(target, level, names):
    return [
        gl.ask("GetTexLevelParameteriv", target, level, GL["TEXTURE_" + name])[0]
        for name in names.split()
    ]


def image(target, level, *shape):
    gl.GetTexImage(target, level, GL.RGBA, GL.UNSIGNED_BYTE, texels := np.zeros((*shape, 4), "u1"))
    return texels


def sampled(s=0.5, t=0.5):
    gl.TexCoord2f(s, t)
    draw(GL.POINTS, (0.5, 0.5))
    return color_at(0, 0)


@pytest.mark.parametrize(
    ("target", "size", "third_level"),
    [
        (GL.TEXTURE_1D, (9,), [2, 1, 1]),
        (GL.TEXTURE_1D_ARRAY, (9, 5), [2, 5, 1]),
        (FLAT, (9, 3), [2, 1, 1]),
        (ARRAY, (9, 8, 5), [2, 2, 5]),
        (GL.TEXTURE_3D, (2, 8, 9), [1, 2, 2]),
    ],
)
def test_storage_makes_each_level_and_leaves_the_layers(target, size, third_level):
    bind_new(target)
    storage = getattr(gl, f"TexStorage{len(size)}D")
    with gl_error(GL.INVALID_OPERATION):
        storage(target, 5, GL.RG16F, *size)
    assert gl.ask("GetTexParameteriv", target, GL.TEXTURE_IMMUTABLE_FORMAT) == [False]
    storage(target, 3, GL.RG16F, *size)
    assert gl.ask("GetTexParameteriv", target, GL.TEXTURE_IMMUTABLE_FORMAT) == [True]
    assert level_values(target, 2, "WIDTH HEIGHT DEPTH") == third_level
    assert level_values(target, 2, "GREEN_SIZE BLUE_SIZE RED_TYPE") == [16, 0, GL.FLOAT]
    assert level_values(target, 3, "WIDTH") == [0]


def test_storage_fixes_the_images_but_not_their_texels():
    bind_new(FLAT)
    gl.TexStorage2D(FLAT, 1, GL.RGBA8, 1, 1)
    for command, arguments in {
        gl.TexStorage2D: (1, GL.RGBA8, 1, 1),
        gl.TexImage2D: (0, GL.RGBA8, 1, 1, 0, GL.RGBA, GL.UNSIGNED_BYTE, RED),
        gl.CopyTexImage2D: (0, GL.RGBA8, 0, 0, 1, 1, 0),
        gl.CompressedTexImage2D: (0, DXT1, 4, 4, 0, 8, DXT1_BLOCK),
    }.items():
        with gl_error(GL.INVALID_OPERATION):
            command(FLAT, *arguments)
    gl.TexSubImage2D(FLAT, 0, 0, 0, 1, 1, GL.RGBA, GL.UNSIGNED_BYTE, GREEN)
    gl.TexParameteri(FLAT, GL.TEXTURE_BASE_LEVEL, 7)  # which is limited to the last
    assert gl.ask("GetTexParameteriv", FLAT, GL.TEXTURE_BASE_LEVEL) == [0]
    gl.Enable(FLAT)
    assert sampled() == GREEN


@pytest.mark.parametrize(
    ("error", "command", "arguments"),
    [
        ("ENUM", "TexStorage2D", (FLAT, 1, GL.RGBA, 4, 4)),
        ("ENUM", "TexStorage2D", (GL.TEXTURE_CUBE_MAP_POSITIVE_X, 1, GL.RGBA8, 4, 4)),
        ("ENUM", "TexStorage3D", (FLAT, 1, GL.RGBA8, 4, 4, 1)),
        ("VALUE", "TexStorage2D", (FLAT, 0, GL.RGBA8, 4, 4)),
        ("VALUE", "TexStorage2D", (GL.TEXTURE_CUBE_MAP, 1, GL.RGBA8, 4, 2)),
        ("OPERATION", "TexStorage1D", (GL.TEXTURE_1D, 1, GL.RGBA8, 4)),  # the default texture
        ("OPERATION", "TexImage2D", (FLAT, 0, GL.R8I, 1, 1, 0, GL.RED, GL.BYTE, None)),
        ("OPERATION", "TexImage2D", (FLAT, 0, GL.R8, 1, 1, 0, GL.RED_INTEGER, GL.BYTE, None)),
        ("OPERATION", "CopyTexImage2D", (FLAT, 0, GL.RGBA8UI, 0, 0, 1, 1, 0)),
        ("VALUE", "TexImage3D", (ARRAY, 0, GL.R8, 1, 1, 1 << 16, 0, GL.RED, GL.BYTE, None)),
        ("ENUM", "TexImage2D", (MULTISAMPLE, 0, GL.R8, 1, 1, 0, GL.RED, GL.BYTE, None)),
        ("ENUM", "TexImage2DMultisample", (FLAT, 4, GL.RGBA8, 1, 1, True)),
        ("VALUE", "TexImage2DMultisample", (MULTISAMPLE, 0, GL.RGBA8, 1, 1, True)),
        ("OPERATION", "TexImage2DMultisample", (MULTISAMPLE, 99, GL.RGBA8, 1, 1, True)),
        ("ENUM", "TexParameteri", (MULTISAMPLE, GL.TEXTURE_MIN_FILTER, GL.NEAREST)),
        ("ENUM", "TexParameteri", (GL.TEXTURE_BUFFER, GL.TEXTURE_MAX_LEVEL, 0)),
        ("ENUM", "TexParameteri", (FLAT, GL.TEXTURE_SWIZZLE_R, GL.LUMINANCE)),
        ("ENUM", "TexParameteri", (GL.TEXTURE_RECTANGLE, GL.TEXTURE_WRAP_R, GL.REPEAT)),
        ("ENUM", "TexBuffer", (FLAT, GL.R8, 0)),
        ("ENUM", "TexBuffer", (GL.TEXTURE_BUFFER, GL.RGB8, 0)),
        ("OPERATION", "TexBuffer", (GL.TEXTURE_BUFFER, GL.R8, 77)),
        ("ENUM", "GenerateMipmap", (GL.TEXTURE_RECTANGLE,)),
        ("OPERATION", "GenerateMipmap", (GL.TEXTURE_CUBE_MAP,)),
        ("ENUM", "Enable", (GL.TEXTURE_BUFFER,)),
        ("VALUE", "CompressedTexImage2D", (FLAT, 0, DXT1, 4, 5, 0, 8, DXT1_BLOCK)),
        ("ENUM", "CompressedTexImage2D", (FLAT, 0, GL.COMPRESSED_RGB, 4, 4, 0, 8, DXT1_BLOCK)),
        ("OPERATION", "BindSampler", (0, 77)),
        ("VALUE", "BindSampler", (9999, 0)),
    ],
)
def test_what_is_refused_leaves_no_image(error, command, arguments):
    for target in (FLAT, GL.TEXTURE_CUBE_MAP):
        bind_new(target)
    with gl_error(GL["INVALID_" + error]):
        getattr(gl, command)(*arguments)
    for target in (GL.TEXTURE_1D, FLAT, ARRAY, MULTISAMPLE):
        assert level_values(target, 0, "WIDTH") == [0]


def test_the_core_profile_refuses_what_it_removed():
    with swgl.Context(1, 1, version="3.3", core=True):
        for command, arguments in (
            (gl.TexParameteri, (GL.TEXTURE_WRAP_S, GL.CLAMP)),
            (gl.TexParameteri, (GL.GENERATE_MIPMAP, True)),
            (gl.TexParameteri, (GL.DEPTH_TEXTURE_MODE, GL.ALPHA)),
        ):
            with gl_error(GL.INVALID_ENUM):
                command(FLAT, *arguments)
        for format, border in ((GL.LUMINANCE, 0), (3, 0), (GL.RGB, 1)):
            with gl_error(GL.INVALID_VALUE):
                gl.TexImage2D(FLAT, 0, format, 4, 4, border, GL.RGB, GL.BYTE, None)


@pytest.mark.parametrize(("target", "shape"), [(GL.TEXTURE_1D_ARRAY, (3, 2)), (ARRAY, (3, 2, 2))])
def test_an_array_s_layers_are_shrunk_apart(target, shape):
    texels = noise(*shape, 4) & 0xFC
    specify = getattr(gl, f"TexImage{len(shape)}D")
    specify(target, 0, GL.RGBA8, *shape[::-1], 0, GL.RGBA, GL.UNSIGNED_BYTE, texels)
    gl.GenerateMipmap(target)
    assert (image(target, 0, *shape) == texels).all()
    assert (image(target, 1, 3) == texels.reshape(3, -1, 4).mean(axis=1)).all()


def test_rows_of_the_framebuffer_become_layers():
    gl.DrawPixels(4, 3, GL.RGBA, GL.UNSIGNED_BYTE, picture := noise(3, 4, 4))
    gl.CopyTexImage2D(GL.TEXTURE_1D_ARRAY, 0, GL.RGBA8, 0, 0, 4, 3, 0)
    assert (image(GL.TEXTURE_1D_ARRAY, 0, 3, 4) == picture).all()


def test_a_multisample_texture_reports_its_samples():
    for target in (MULTISAMPLE, GL.PROXY_TEXTURE_2D_MULTISAMPLE):
        gl.TexImage2DMultisample(target, 4, GL.DEPTH24_STENCIL8, 5, 3, False)
        names = "WIDTH SAMPLES FIXED_SAMPLE_LOCATIONS STENCIL_SIZE"
        assert level_values(target, 0, names) == [5, 4, False, 8]
    assert level_values(FLAT, 0, "SAMPLES FIXED_SAMPLE_LOCATIONS") == [0, True]


def test_a_buffer_texture_follows_its_buffer():
    buffer = use_buffer(GL.TEXTURE_BUFFER, np.zeros(35, "u1"))
    gl.TexBuffer(GL.TEXTURE_BUFFER, GL.RG32F, buffer)
    names = "WIDTH INTERNAL_FORMAT BUFFER_DATA_STORE_BINDING"
    assert level_values(GL.TEXTURE_BUFFER, 0, names) == [4, GL.RG32F, buffer]
    gl.BufferData(GL.TEXTURE_BUFFER, 80, None, GL.STATIC_DRAW)
    assert level_values(GL.TEXTURE_BUFFER, 0, "WIDTH") == [10]


def test_compressed_blocks_come_back_as_they_were_and_are_decoded():
    gl.CompressedTexImage2D(FLAT, 0, DXT1, 7, 4, 0, 16, np.zeros(16, "u1"))
    gl.CompressedTexSubImage2D(FLAT, 0, 4, 0, 3, 4, DXT1, 8, DXT1_BLOCK)
    with gl_error(GL.INVALID_OPERATION):
        gl.CompressedTexSubImage2D(FLAT, 0, 2, 0, 4, 4, DXT1, 8, DXT1_BLOCK)
    assert level_values(FLAT, 0, "COMPRESSED COMPRESSED_IMAGE_SIZE") == [True, 16]
    gl.GetCompressedTexImage(FLAT, 0, blocks := np.ones(16, "u1"))
    assert blocks.tolist() == [0] * 8 + DXT1_BLOCK.tolist()
    assert image(FLAT, 0, 4, 7)[:, 6].tolist() == [RED, BLUE, [170, 0, 85, 255], [85, 0, 170, 255]]


def test_a_list_copies_compressed_blocks():
    with compiling():
        gl.CompressedTexImage2D(FLAT, 0, DXT1, 4, 4, 0, 8, block := DXT1_BLOCK.copy())
    block[:] = 0
    assert level_values(FLAT, 0, "WIDTH") == [0]
    gl.CallList(1)
    assert image(FLAT, 0, 4, 4)[0, 0].tolist() == RED


def test_lists_take_samplers_but_no_storage_buffers_or_proxies():
    bind_new(FLAT)
    sampler, proxy = gl.new("Samplers"), GL.PROXY_TEXTURE_2D_MULTISAMPLE
    with compiling():
        gl.BindSampler(0, sampler)
        gl.TexStorage2D(FLAT, 1, GL.RGBA8, 2, 2)
        gl.TexBuffer(GL.TEXTURE_BUFFER, GL.R32F, 0)
        gl.TexImage2DMultisample(proxy, 4, GL.RGBA8, 3, 3, True)
    assert level_values(FLAT, 0, "WIDTH") + level_values(proxy, 0, "WIDTH") == [2, 3]
    assert level_values(GL.TEXTURE_BUFFER, 0, "INTERNAL_FORMAT") == [GL.R32F]
    assert gl.get(GL.SAMPLER_BINDING) == 0
    gl.CallList(1)
    assert gl.get(GL.SAMPLER_BINDING) == sampler


def test_a_sampler_object_overrides_the_texture_until_it_is_deleted():
    use_texture([[RED, GREEN]])
    sampler = gl.new("Samplers")
    assert gl.IsSampler(sampler)
    gl.BindSampler(0, sampler)
    assert sampled(1.25) == WHITE  # its filter needs mipmaps
    gl.SamplerParameteri(sampler, GL.TEXTURE_MIN_FILTER, GL.LINEAR)
    gl.SamplerParameteri(sampler, GL.TEXTURE_WRAP_S, GL.CLAMP_TO_EDGE)
    assert sampled(1.25) == GREEN
    with gl_error(GL.INVALID_ENUM):
        gl.SamplerParameteri(sampler, GL.TEXTURE_BASE_LEVEL, 0)
    gl.DeleteSamplers(1, [sampler])
    assert (sampled(1.25), gl.get(GL.SAMPLER_BINDING)) == (RED, 0)


@pytest.mark.parametrize("kind", ["Tex", "Sampler"])
def test_border_colours_keep_their_range_and_type(kind):
    holder, name = gl.new("Samplers") if kind == "Sampler" else FLAT, GL.TEXTURE_BORDER_COLOR
    for suffix, color in {
        "Iiv": [-(2**31), -1, 0, 2**31 - 1],
        "Iuiv": [0, 1, 2**32 - 1, 7],
    }.items():
        getattr(gl, f"{kind}Parameter{suffix}")(holder, name, color)
        assert gl.ask(f"Get{kind}Parameter{suffix}", holder, name) == color


def test_swizzles_follow_the_base_format_and_are_pushed():
    use_texture([[[10, 20, 30, 40]]], internal_format=GL.LUMINANCE_ALPHA)
    gl.PushAttrib(GL.TEXTURE_BIT)
    gl.TexParameteriv(FLAT, GL.TEXTURE_SWIZZLE_RGBA, swizzle := GL.all("ALPHA BLUE ONE ZERO"))
    with gl_error(GL.INVALID_ENUM):
        gl.TexParameteriv(FLAT, GL.TEXTURE_SWIZZLE_RGBA, GL.all("RED RED RED RGB"))
    assert gl.ask("GetTexParameteriv", FLAT, GL.TEXTURE_SWIZZLE_RGBA) == swizzle
    assert sampled() == [40, 10, 255, 0]
    gl.PopAttrib()
    assert sampled() == [10, 10, 10, 40]


@pytest.mark.parametrize(("format", "expected"), [(GL.R8, [9, 0, 0, 51]), (GL.RG8, [9, 8, 0, 51])])
def test_red_and_green_textures_replace_as_rgb_does(format, expected):
    use_texture([[[9, 8, 7, 6]]], internal_format=format)
    gl.Color4f(1, 1, 1, 0.2)
    assert sampled() == expected
