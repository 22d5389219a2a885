"""GLSL's texture functions, held against the equations of OpenGL 3.3, section 3.8."""

import itertools

import numpy as np
import pytest
from pytest import approx

from .binding import GL, gl
from .drawing import SIZE, read, use_buffer
from .shaders import location, use_program
from .test_textures import taps

pytestmark = pytest.mark.usefixtures("window")
FLAT, CUBE, ARRAY = GL.all("TEXTURE_2D TEXTURE_CUBE_MAP TEXTURE_2D_ARRAY")
WRAPS = GL.all("REPEAT CLAMP_TO_EDGE CLAMP_TO_BORDER MIRRORED_REPEAT")
BORDER = [0.2, 0.4, 0.6, 0.8]
INPUT_UNIT = 7
COVER = """#version 330
void main() { gl_Position = vec4(4 * (gl_VertexID & 1) - 1, 2 * (gl_VertexID & 2) - 1, 0, 1); }"""
X, Y = np.meshgrid(np.arange(SIZE) + 0.5, np.arange(SIZE) + 0.5)


def random(*shape, low=0.0, high=1.0, seed=0):
    return np.random.default_rng(seed).uniform(low, high, shape).astype("f4")


def evaluated(sampler, expression, *inputs):
    """At each pixel, where `t` is the texture of unit 0 and `p` holds the inputs."""
    planes = np.zeros((SIZE, SIZE, 4), "f4")
    for component, values in enumerate(inputs):
        planes[..., component] = values
    gl.ActiveTexture(GL.TEXTURE0 + INPUT_UNIT)
    load(FLAT, planes, filter=GL.NEAREST)
    gl.ActiveTexture(GL.TEXTURE0)
    use_program(
        COVER,
        f"""uniform {sampler} t;
        uniform sampler2D inputs;
        out vec4 color;
        void main() {{
            vec4 p = texelFetch(inputs, ivec2(gl_FragCoord.xy), 0);
            color = vec4({expression});
        }}""",
    )
    gl.Uniform1i(location("inputs"), INPUT_UNIT)
    gl.BindFramebuffer(GL.FRAMEBUFFER, gl.new("Framebuffers"))
    gl.BindRenderbuffer(GL.RENDERBUFFER, colors := gl.new("Renderbuffers"))
    gl.RenderbufferStorage(GL.RENDERBUFFER, GL.RGBA32F, SIZE, SIZE)
    gl.FramebufferRenderbuffer(GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.RENDERBUFFER, colors)
    gl.DrawArrays(GL.TRIANGLES, 0, 3)
    return read(GL.RGBA, GL.FLOAT, "f4", SIZE, SIZE, 4)


def specify(target, level, texels, format=GL.RGBA32F, layout=(GL.RGBA, GL.FLOAT)):
    size = texels.shape[-2::-1]
    command = getattr(gl, f"TexImage{len(size)}D")
    command(target, level, format, *size, 0, *layout, np.ascontiguousarray(texels))


def load(target, texels, format=GL.RGBA32F, filter=GL.LINEAR, layout=(GL.RGBA, GL.FLOAT)):
    gl.BindTexture(target, gl.new("Textures"))
    for face, image in enumerate(texels if target == CUBE else [texels]):
        named = GL.TEXTURE_CUBE_MAP_POSITIVE_X + face if target == CUBE else target
        specify(named, 0, image, format, layout)
    set_parameters(target, MIN_FILTER=filter, MAG_FILTER=filter)


def set_parameters(target, **parameters):
    for name, value in parameters.items():
        gl.TexParameterfv(target, GL["TEXTURE_" + name], np.ravel(value).astype("f4"))


def stored(format, *shape):
    """Loads a 2D texture. Returns its texels as a shader should see them."""
    load(FLAT, random(*shape, 4), format)
    gl.GetTexImage(FLAT, 0, GL.RGBA, GL.FLOAT, texels := np.zeros((*shape, 4), "f4"))
    if "SRGB" in format.name:
        rgb = texels[..., :3]
        rgb[:] = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    return texels


def filtered(texels, coordinates, wrap, filter, border=BORDER):
    """Equation 3.27, at each pixel."""
    sizes = texels.shape[-2::-1]
    framed = np.full([size + 2 for size in texels.shape[:-1]] + [texels.shape[-1]], border)
    framed[(slice(1, -1),) * len(sizes)] = texels

    def at(place):
        axes = [taps(float(s), size, wrap, filter) for s, size in zip(place, sizes, strict=True)]
        return sum(
            np.prod([weight for _, weight in corner])
            * framed[tuple(i + 1 for i, _ in corner[::-1])]
            for corner in itertools.product(*axes)
        )

    places = np.stack(coordinates, -1).reshape(-1, len(sizes))
    return np.array([at(place) for place in places]).reshape(*np.shape(coordinates[0]), -1)


def assert_near(found, expected, tolerance=0.006):
    assert np.abs(found - expected).max() <= tolerance


FORMATS = """R8 RG8 RGBA8 SRGB8_ALPHA8 R16 RG16 RGBA16 R16F RG16F RGBA16F R32F RG32F RGB32F RGBA32F
    R11F_G11F_B10F RGB9_E5 RGB10_A2 RG8_SNORM RGBA16_SNORM COMPRESSED_RG_RGTC2"""


@pytest.mark.parametrize("format", GL.all(FORMATS))
def test_every_kind_of_texel_is_filtered_at_any_spacing(format):
    """The rows are scattered, magnified, one to one between texels, and one to one on them."""
    texels = stored(format, 8, 40)
    s, t = X / 40, (Y % 7) / 8
    s[:4], t[:4] = random(2, 4, SIZE, low=-1, high=2)
    s[4:8], t[4:8] = 0.3 + s[4:8] / 3, 0.3 + t[4:8] / 3
    for shift in (0.25, 0):
        places = s + shift / 40, t + shift / 8
        for rows in (np.arange(SIZE) % 8, 8 + np.arange(SIZE) % 6):
            found = evaluated("sampler2D", "texture(t, p.xy)", *(each[rows] for each in places))
            expected = filtered(texels, [each[rows[:8]] for each in places], GL.REPEAT, GL.LINEAR)
            assert_near(found[:8], expected, 0.012)
    found = evaluated("sampler2D", "texelFetch(t, ivec2(p.xy), 0)", X + 3, Y % 8)
    assert_near(found[:8], texels[:, 3 : 3 + SIZE], 0.002)


@pytest.mark.parametrize("filter", [GL.NEAREST, GL.LINEAR])
@pytest.mark.parametrize("wrap", WRAPS)
@pytest.mark.parametrize("shape", [(7,), (5, 6), (3, 4, 5)], ids=str)
def test_offsets_are_added_before_wrapping(shape, wrap, filter):
    count, target = len(shape), GL[f"TEXTURE_{len(shape)}D"]
    load(target, texels := random(*shape, 4), filter=filter)
    set_parameters(target, WRAP_S=wrap, WRAP_T=wrap, WRAP_R=wrap, BORDER_COLOR=BORDER)
    offset, places = (2, -1, 1)[:count], random(count, SIZE, SIZE, low=-0.6, high=1.4)
    type = "int" if count == 1 else f"ivec{count}"
    call = f"textureOffset(t, p.{'xyz'[:count]}, {type}({', '.join(map(str, offset))}))"
    moved = [s[:4] + step / size for s, step, size in zip(places, offset, shape[::-1], strict=True)]
    found = evaluated(f"sampler{count}D", call, *places)
    assert_near(found[:4], filtered(texels, moved, wrap, filter), 0.01)


def load_stepped_mipmap(filter=GL.LINEAR_MIPMAP_LINEAR):
    """64 texels a side, each of which holds its level."""
    load(FLAT, np.zeros((64, 64, 4), "f4"))
    for level in range(1, 7):
        specify(FLAT, level, np.full((64 >> level, 64 >> level, 4), level, "f4"))
    set_parameters(FLAT, MIN_FILTER=filter)


@pytest.mark.parametrize(
    ("call", "parameters", "expected"),
    [
        ("texture(t, p.xy)", {}, 2.585),
        ("texture(t, p.yx)", {"LOD_BIAS": -1}, 1.585),
        ("texture(t, p.xy, 1.25)", {"LOD_BIAS": 0.5}, 4.335),
        ("texture(t, p.xy)", {"MAX_ANISOTROPY": 2}, 1.585),
        ("textureProj(t, vec3(p.xy, 2))", {}, 1.585),
        ("textureLod(t, p.xy, 0.0)", {"LOD_BIAS": 0.5}, 0.5),
        ("textureLod(t, p.xy, 1.5)", {"BASE_LEVEL": 2}, 3.5),
        ("textureLod(t, p.xy, 5.0)", {"MAX_LOD": 3.25}, 3.25),
        ("textureLod(t, p.xy, 99.0)", {"MAX_LEVEL": 4}, 4),
        ("textureGrad(t, p.xy, vec2(0, 0.25), vec2(0.1, 0))", {}, 4),
        ("texelFetch(t, ivec2(1), 2)", {"BASE_LEVEL": 1}, 3),
        ("textureSize(t, 2).xxxx", {"BASE_LEVEL": 1}, 8),
    ],
)
def test_the_level_of_detail(call, parameters, expected):
    load_stepped_mipmap()
    set_parameters(FLAT, **parameters)
    assert_near(evaluated("sampler2D", call, 6 * X / 64, Y / 64), expected, 0.05)


def test_implicit_derivatives_are_those_of_dfdx_and_dfdy():
    load_stepped_mipmap()
    places = random(2, SIZE, SIZE, high=0.5)
    explicit = evaluated("sampler2D", "textureGrad(t, p.xy, dFdx(p.xy), dFdy(p.xy))", *places)
    assert (evaluated("sampler2D", "texture(t, p.xy)", *places) == explicit).all()
    assert explicit.std() > 0.3


def test_each_pixel_may_have_its_own_level():
    load_stepped_mipmap()
    levels = random(SIZE, SIZE, high=6)
    assert_near(evaluated("sampler2D", "textureLod(t, p.yz, p.x)", levels)[..., 0], levels, 0.01)
    found = evaluated("sampler2D", "texelFetch(t, ivec2(0), int(p.x))", levels)
    assert (found[..., 0] == levels // 1).all()
    set_parameters(FLAT, MIN_FILTER=GL.LINEAR_MIPMAP_NEAREST)
    found = evaluated("sampler2D", "textureLod(t, p.yz, p.x)", levels)
    assert (found[..., 0] == np.ceil(levels + 0.5) - 1).all()


def test_a_layer_is_rounded_and_clamped_and_never_blended():
    load(ARRAY, np.arange(5, dtype="f4").repeat(16).reshape(5, 2, 2, 4))
    load(GL.TEXTURE_1D_ARRAY, np.arange(5, dtype="f4").repeat(8).reshape(5, 2, 4))
    layers = random(SIZE, SIZE, low=-2, high=7)
    for sampler, place in {"sampler2DArray": "p.yzx", "sampler1DArray": "p.yx"}.items():
        found = evaluated(sampler, f"texture(t, {place})", layers, X / SIZE, Y / SIZE)
        assert (found[..., 0] == np.clip((layers + 0.5) // 1, 0, 4)).all()
    assert evaluated("sampler2DArray", "textureSize(t, 0), 0")[0, 0].tolist() == [2, 2, 5, 0]


def test_a_rectangle_s_coordinates_count_texels():
    load(GL.TEXTURE_RECTANGLE, texels := random(SIZE, SIZE + 1, 4))
    found = evaluated("sampler2DRect", "texture(t, gl_FragCoord.xy + vec2(0.5, 0))")
    assert_near(found, (texels[:, 1:] + texels[:, :-1]) / 2, 1e-6)


@pytest.mark.parametrize(
    ("seamless", "direction", "expected"),
    [
        (False, (1, 0.9, 0.9), 1),
        (False, (0.1, -1, 0), 8),
        (True, (1, 0, 0.75), 0.75 * 1 + 0.25 * 16),
        (True, (-0.75, 1, 0), 0.75 * 4 + 0.25 * 2),
        (True, (1, 1, 1), (1 + 4 + 16) / 3),
    ],
)
def test_a_cube_s_faces_meet(seamless, direction, expected):
    load(CUBE, (2 ** np.arange(6, dtype="f4")).repeat(16).reshape(6, 2, 2, 4))
    (gl.Enable if seamless else gl.Disable)(GL.TEXTURE_CUBE_MAP_SEAMLESS)
    assert_near(evaluated("samplerCube", "texture(t, p.xyz)", *direction), expected, 0.05)


@pytest.mark.parametrize("format", GL.all("DEPTH_COMPONENT16 DEPTH24_STENCIL8 DEPTH_COMPONENT32F"))
def test_depths_are_compared_before_they_are_filtered(format):
    depths, (s, t) = random(6, 6, 1), random(2, SIZE, SIZE, low=-0.2, high=1.2)
    load(FLAT, depths, format, layout=(GL.DEPTH_COMPONENT, GL.FLOAT))
    wrap = GL.CLAMP_TO_BORDER
    set_parameters(FLAT, WRAP_S=wrap, WRAP_T=wrap, BORDER_COLOR=[1, 0, 0, 0])
    found = evaluated("sampler2D", "texture(t, p.xy).r", s, t)
    assert_near(found[:4], filtered(depths, (s[:4], t[:4]), wrap, GL.LINEAR, 1.0))
    set_parameters(FLAT, COMPARE_MODE=GL.COMPARE_REF_TO_TEXTURE)
    found = evaluated("sampler2DShadow", "texture(t, p.xyz)", s, t, 0.5)
    assert_near(found[:4], filtered(depths >= 0.5, (s[:4], t[:4]), wrap, GL.LINEAR, 1.0))


def test_a_shadow_cube_takes_its_reference_from_the_fourth_coordinate():
    depths = (np.arange(6, dtype="f4") / 6).reshape(6, 1, 1, 1)
    load(CUBE, depths, GL.DEPTH_COMPONENT24, layout=(GL.DEPTH_COMPONENT, GL.FLOAT))
    set_parameters(CUBE, COMPARE_MODE=GL.COMPARE_REF_TO_TEXTURE)
    found = evaluated("samplerCubeShadow", "texture(t, p)", 0, -1, 0, X / SIZE)
    assert (found[..., 0] == (X / SIZE <= 0.5)).all()


@pytest.mark.parametrize(
    ("sampler", "format", "texel", "border", "limited"),
    [
        ("isampler2D", GL.RG8I, [-128, 127], [-999, 5, 6, 7], [-128, 5]),
        ("usampler2D", GL.RG16UI, [65535, 3], [9, 70000, 6, 7], [9, 65535]),
        ("isampler2D", GL.RG32I, [-(2**31), 2**24], [-1, -2, 6, 7], [-1, -2]),
    ],
)
def test_integers_have_their_own_border_and_no_linear_filter(
    sampler, format, texel, border, limited
):
    load(FLAT, np.array([[texel]], "i4"), format, GL.NEAREST, (GL.RG_INTEGER, GL.INT))
    set_parameters(FLAT, WRAP_S=GL.CLAMP_TO_BORDER)
    gl.TexParameterIiv(FLAT, GL.TEXTURE_BORDER_COLOR, border)
    found = evaluated(sampler, "texture(t, p.xy)", X - 1)
    assert found[0, :2].tolist() == [[*limited, 0, 1], [*texel, 0, 1]]
    set_parameters(FLAT, MAG_FILTER=GL.LINEAR)
    assert evaluated(sampler, "texture(t, p.xy)")[0, 0, :3].tolist() == [0, 0, 0]


def test_swizzles_may_repeat_a_channel_that_is_not_read_itself():
    load(FLAT, np.array([[[1, 2, 3, 4]]], "f4"))
    set_parameters(FLAT, SWIZZLE_RGBA=GL.all("ALPHA ALPHA ONE ALPHA"))
    assert evaluated("sampler2D", "texture(t, p.xy).rgbb")[0, 0].tolist() == [4, 4, 1, 1]


def test_an_incomplete_texture_is_opaque_black():
    load(FLAT, random(2, 2, 4))
    set_parameters(FLAT, MIN_FILTER=GL.LINEAR_MIPMAP_LINEAR)
    assert (evaluated("sampler2D", "texture(t, p.xy)") == [0, 0, 0, 1]).all()


def test_a_buffer_texture_shows_later_changes_and_nothing_beyond_its_end():
    buffer = use_buffer(GL.TEXTURE_BUFFER, np.arange(8, dtype="f4"))
    gl.TexBuffer(GL.TEXTURE_BUFFER, GL.RG32F, buffer)
    gl.BufferSubData(GL.TEXTURE_BUFFER, 4, 4, np.array([9], "f4"))
    found = evaluated("samplerBuffer", "texelFetch(t, int(p.x)).rg, textureSize(t), 0", X // 1 - 1)
    assert found[0, :6, :2].tolist() == [[0, 0], [0, 9], [2, 3], [4, 5], [6, 7], [0, 0]]
    assert found[0, 0, 2] == 4


def test_each_sample_is_fetched_by_its_number():
    target = GL.TEXTURE_2D_MULTISAMPLE
    gl.BindTexture(target, texture := gl.new("Textures"))
    gl.TexImage2DMultisample(target, 4, GL.RGBA16F, SIZE, SIZE, True)
    gl.BindFramebuffer(GL.FRAMEBUFFER, gl.new("Framebuffers"))
    gl.FramebufferTexture2D(GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, target, texture, 0)
    gl.Enable(GL.SAMPLE_MASK)
    for sample in range(4):
        gl.SampleMaski(0, 1 << sample)
        gl.Color4f(sample / 4, 0, 0, 0)
        gl.Rectf(0, 0, SIZE, SIZE)
    gl.Disable(GL.SAMPLE_MASK)
    found = evaluated("sampler2DMS", "texelFetch(t, ivec2(gl_FragCoord.xy), int(p.x))", X % 4)
    assert_near(found[..., 0], X % 4 // 1 / 4, 0.004)


def test_an_infinite_texel_does_not_reach_the_centres_of_its_neighbours():
    texels = random(4, 4, 4)
    texels[1, 2] = np.inf
    load(FLAT, texels)
    found = evaluated("sampler2D", "texture(t, p.xy)", X / 4, Y / 4)
    assert (found[:4, :4] == texels).all()


@pytest.mark.parametrize("wrap", WRAPS)
@pytest.mark.parametrize(
    ("target", "sampler", "shape", "call"),
    [
        (FLAT, "sampler2D", (8, 8), "texture(t, p.xy, p.z)"),
        (FLAT, "sampler2D", (8, 8), "textureGradOffset(t, p.xy, p.zw, p.wz, ivec2(7, -8))"),
        (GL.TEXTURE_3D, "sampler3D", (4, 4, 4), "textureLod(t, p.xyz, p.w)"),
        (ARRAY, "sampler2DArray", (3, 4, 4), "texture(t, p.xyz)"),
        (CUBE, "samplerCube", (6, 4, 4), "texture(t, p.xyz)"),
    ],
)
def test_any_number_gives_one_of_the_texture_s_colours(target, sampler, shape, call, wrap):
    odd = np.array([np.nan, np.inf, -np.inf, 3e38, -3e38, 2**31, -(2**23), 1e-40, -1e-9, 0, 0.5, 1])
    load(target, np.full((*shape, 4), BORDER, "f4"), GL.RGBA8)
    gl.GenerateMipmap(target)
    gl.Enable(GL.TEXTURE_CUBE_MAP_SEAMLESS)
    set_parameters(target, WRAP_S=wrap, WRAP_T=wrap, WRAP_R=wrap, BORDER_COLOR=BORDER)
    inputs = np.random.default_rng(0).choice(odd, (4, SIZE, SIZE))
    for anisotropy in (1, 4):
        set_parameters(target, MIN_FILTER=GL.LINEAR_MIPMAP_LINEAR, MAX_ANISOTROPY=anisotropy)
        assert_near(evaluated(sampler, call, *inputs), BORDER, 1e-5)


def test_a_texel_that_does_not_exist_is_zero():
    load(GL.TEXTURE_3D, np.ones((2, 2, 2, 4), "f4"))
    inputs = np.random.default_rng(0).choice([-2e9, -1, 0, 0, 0, 1, 2, 2**30], (4, SIZE, SIZE))
    found = evaluated("sampler3D", "texelFetch(t, ivec3(p.xyz), int(p.w))", *inputs)
    exists = np.isin(inputs[:3], (0, 1)).all(axis=0) & (inputs[3] == 0)
    assert found[..., 0] == approx(exists.astype("f4"))


@pytest.mark.parametrize("format", GL.all("RGBA32F RGBA16F R32F"))
def test_a_lookup_clamped_to_the_edge_takes_nothing_from_beyond_it(format):
    """In memory, the next row follows the end of a row, and the next layer the last row."""
    layers = np.full((2, 4, 4, 4), np.nan, "f4")
    layers[0, 3, 3] = 0.25
    layers[0, :3, 1:3] = 1
    load(ARRAY, layers, format)
    set_parameters(ARRAY, WRAP_S=GL.CLAMP_TO_EDGE, WRAP_T=GL.CLAMP_TO_EDGE)
    s, t = np.where(X < 16, 2, 0.45), np.where(X < 16, 2, 0.3)
    reds = evaluated("sampler2DArray", "texture(t, vec3(p.xy, 0))", s, t)[..., 0]
    assert np.array_equal(reds, np.where(X < 16, 0.25, 1))
