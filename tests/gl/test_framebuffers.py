"""Draw buffers, blending, clears, attachments and blits (OpenGL 3.3, chapter 4)."""

import numpy as np
import pytest
from pytest import approx

import swgl

from .binding import GL, gl
from .drawing import (
    SIZE,
    clear,
    color_at,
    colors,
    compiling,
    depths,
    draw,
    fill,
    gl_error,
    noise,
    stencils,
)
from .framebuffers import (
    COLOR0,
    attach,
    bind_new,
    blit,
    float_color,
    floats,
    integer_color,
    to_linear,
    to_srgb,
    use_framebuffer,
)
from .shaders import painting, use_program

pytestmark = pytest.mark.usefixtures("window")

# The channels that each stores, the range of its values, and their greatest error near 1.
FORMATS = {
    "RGBA8": ("rgba", 0, 1, 1 / 255), "RGB8": ("rgb", 0, 1, 1 / 255), "R8": ("r", 0, 1, 1 / 255),
    "RG16": ("rg", 0, 1, 2e-5), "RGBA16": ("rgba", 0, 1, 2e-5), "ALPHA8": ("a", 0, 1, 1 / 255),
    "RGBA8_SNORM": ("rgba", -1, 1, 1 / 127), "RG16_SNORM": ("rg", -1, 1, 4e-5),
    "RGBA16F": ("rgba", -9, 9, 0), "RGB16F": ("rgb", -9, 9, 0), "R16F": ("r", -9, 9, 0),
    "RGBA32F": ("rgba", -9, 9, 0), "RGB32F": ("rgb", -9, 9, 0), "RG32F": ("rg", -9, 9, 0),
    "R11F_G11F_B10F": ("rgb", 0, 9, 0),
}  # fmt: skip


def as_stored(name, color):
    channels, low, high, _ = FORMATS[name]
    return np.where([c in channels for c in "rgba"], np.clip(color, low, high), [0, 0, 0, 1])


def fill_with(*color):
    gl.ClampColor(GL.CLAMP_FRAGMENT_COLOR, GL.FALSE)
    use_program(fragment=painting("", ", ".join(map(str, color))))
    fill()


@pytest.mark.parametrize("name", FORMATS)
def test_clears_fragments_and_masks_in_each_format(name):
    use_framebuffer(GL[name])
    tolerance = FORMATS[name][3]
    clear(1.5, -0.25, 0.5, 0.75)
    assert float_color() == approx(as_stored(name, [1.5, -0.25, 0.5, 0.75]), abs=tolerance)
    fill_with(0.25, 2, -3, 0.5)
    assert float_color() == approx(as_stored(name, [0.25, 2, -3, 0.5]), abs=tolerance)
    gl.ColorMask(1, 0, 1, 0)
    clear(0.75, 0, 1, 0)
    assert float_color() == approx(as_stored(name, [0.75, 2, 1, 0.5]), abs=tolerance)
    gl.ColorMask(0, 1, 0, 1)
    fill_with(0, 0.125, 0, 1)
    assert float_color() == approx(as_stored(name, [0.75, 0.125, 1, 1]), abs=tolerance)


@pytest.mark.parametrize("factor", ["SRC_ALPHA", "DST_ALPHA", "CONSTANT_COLOR"])
@pytest.mark.parametrize("name", FORMATS)
def test_blending_clamps_to_the_range_of_fixed_point_buffers_only(name, factor):
    _, low, high, tolerance = FORMATS[name]
    source, constant = np.array([1.5, -0.5, 0.25, 0.5]), np.array([0.5, 2, 0.5, -1])
    use_framebuffer(GL[name])
    clear(0.25, 0.5, 0.75, 0.25)
    gl.Enable(GL.BLEND)
    gl.BlendColor(*constant)
    gl.BlendFunc(GL[factor], GL.ONE_MINUS_SRC_ALPHA)
    fill_with(*source)
    if high == 1:
        source, constant = np.clip(source, low, 1), np.clip(constant, low, 1)
    stored = as_stored(name, [0.25, 0.5, 0.75, 0.25])
    weight = {"SRC_ALPHA": source[3], "DST_ALPHA": stored[3], "CONSTANT_COLOR": constant}[factor]
    assert float_color() == approx(as_stored(name, source * weight + stored / 2), abs=tolerance)


@pytest.mark.parametrize("name", ["RGBA8", "RGB10_A2", "RGBA16F"])
def test_alpha_has_factors_of_its_own(name):
    use_framebuffer(GL[name])
    clear(1, 0, 0.6, 1 / 3)
    gl.Enable(GL.BLEND)
    gl.BlendFuncSeparate(GL.SRC_ALPHA, GL.ONE_MINUS_SRC_ALPHA, GL.ONE, GL.ONE_MINUS_SRC_ALPHA)
    fill_with(0, 0.8, 1, 0.5)
    assert float_color() == approx([0.5, 0.4, 0.8, 2 / 3], abs=1 / 255)


@pytest.mark.parametrize("name", ["R8", "RG8", "RGBA16", "RGBA32F"])
def test_a_scissored_clear_changes_just_its_box(name):
    use_framebuffer(GL[name])
    clear(0, 0, 0, 0)
    gl.Enable(GL.SCISSOR_TEST)
    gl.Scissor(3, 5, 27, 2)
    clear(1, 0, 0, 0)
    expected = np.zeros((SIZE, SIZE))
    expected[5:7, 3:30] = 1
    assert (floats()[..., 0] == expected).all()


def test_each_output_goes_to_its_draw_buffer_and_an_unwritten_one_keeps_its_pixels():
    use_framebuffer(GL.RGBA8, GL.RGBA32F, GL.RGBA16I, GL.RGBA32UI, GL.RGBA16F)
    gl.ClearBufferfv(GL.COLOR, 4, [7, 7, 7, 7])
    gl.DrawBuffers(6, [COLOR0 + 1, COLOR0, GL.NONE, COLOR0 + 2, COLOR0 + 3, COLOR0 + 4])
    use_program(
        fragment="""
        layout(location = 0) out vec4 a; layout(location = 1) out vec4 b;
        layout(location = 3) out ivec4 c; layout(location = 4) out uvec4 d;
        void main() {
            a = vec4(-1, 2, 3, 4); b = vec4(-1, 2, 0, 1);
            c = ivec4(-5, 32767, 0, 1); d = uvec4(0xFFFFFFFFu, 0x7F800001u, 1u, 2u);
        }"""
    )
    fill()
    assert [float_color(n) for n in (0, 1, 4)] == [[0, 1, 0, 1], [-1, 2, 3, 4], [7] * 4]
    assert integer_color(2) == [-5, 32767, 0, 1]
    assert integer_color(3, "u4") == [0xFFFFFFFF, 0x7F800001, 1, 2]


def test_one_colour_goes_to_all_buffers_each_with_its_own_mask_blending_and_range():
    use_framebuffer(GL.RGBA8, GL.RGBA32F, GL.RGBA32F, GL.RGBA32F)
    clear(1, 1, 1, 1)
    gl.BlendFunc(GL.ONE, GL.ONE)
    gl.Enablei(GL.BLEND, 2)
    gl.ColorMaski(3, 0, 1, 0, 0)
    use_program(fragment="#version 110\nvoid main() { gl_FragColor = vec4(-2, 3, 0, 1); }")
    fill()
    expected = [[0, 1, 0, 1], [-2, 3, 0, 1], [-1, 4, 1, 2], [1, 3, 1, 1]]
    assert [float_color(n) for n in range(4)] == expected


def test_the_state_of_each_draw_buffer_is_queried_and_saved():
    gl.Enablei(GL.BLEND, 5)
    gl.ColorMaski(5, 1, 0, 1, 0)
    gl.PushAttrib(GL.ENABLE_BIT)
    gl.Enable(GL.BLEND)
    assert all(gl.IsEnabledi(GL.BLEND, n) for n in range(8))
    gl.PopAttrib()
    assert [n for n in range(8) if gl.IsEnabledi(GL.BLEND, n)] == [5]
    assert gl.ask("GetBooleani_v", GL.COLOR_WRITEMASK, 5) == [1, 0, 1, 0]
    gl.Disable(GL.BLEND)
    assert not gl.IsEnabledi(GL.BLEND, 5)
    with gl_error(GL.INVALID_VALUE):
        gl.Enablei(GL.BLEND, 8)
    with gl_error(GL.INVALID_ENUM):
        gl.Enablei(GL.DITHER, 0)


@pytest.mark.parametrize(
    "buffers, error",
    [
        ([COLOR0, COLOR0], "OPERATION"),
        ([GL.FRONT_LEFT], "OPERATION"),
        ([COLOR0 + 8], "OPERATION"),
        ([GL.NONE, GL.FRONT_AND_BACK], "ENUM"),
        ([GL.NONE] * 9, "VALUE"),
    ],
)
def test_wrong_draw_buffers_change_nothing(buffers, error):
    use_framebuffer(GL.RGBA8, GL.RGBA8)
    with gl_error(GL[f"INVALID_{error}"]):
        gl.DrawBuffers(len(buffers), buffers)
    assert [gl.get(GL.DRAW_BUFFER0 + n) for n in range(3)] == [COLOR0, COLOR0 + 1, GL.NONE]


def test_two_sources_blend_into_one_draw_buffer_only():
    use_framebuffer(GL.RGBA32F)
    clear(4, 4, 4, 4)
    use_program(
        fragment="""
        layout(location = 0, index = 0) out vec4 a; layout(location = 0, index = 1) out vec4 b;
        void main() { a = vec4(1, 2, 3, 4); b = vec4(0.5, 2, 0, 0.25); }"""
    )
    gl.Enable(GL.BLEND)
    gl.BlendFunc(GL.SRC1_COLOR, GL.ONE_MINUS_SRC1_ALPHA)
    fill()
    assert float_color() == [3.5, 7, 3, 4]
    use_framebuffer(GL.RGBA8, GL.RGBA8)
    with gl_error(GL.INVALID_OPERATION):
        gl.DrawArrays(GL.POINTS, 0, 1)


def test_the_fixed_pipeline_s_second_source_is_opaque_black_whatever_was_drawn_before():
    use_framebuffer(GL.RGBA32F)
    gl.Enable(GL.BLEND)
    gl.BlendFunc(GL.SRC1_COLOR, GL.ZERO)
    use_program(
        fragment="""layout(location = 0) out vec4 color;
        layout(location = 0, index = 1) out vec4 factor;
        void main() { color = vec4(1); factor = vec4(0.5); }"""
    )
    fill()
    assert float_color() == [0.5] * 4
    gl.UseProgram(0)
    fill()
    assert float_color() == [0, 0, 0, 1]


def test_srgb_is_converted_only_while_that_is_enabled():
    use_framebuffer(GL.SRGB8_ALPHA8)
    clear(0.2, 0.2, 0.2, 0.2)
    assert color_at(0, 0) == [51] * 4
    gl.Enable(GL.FRAMEBUFFER_SRGB)
    gl.Enable(GL.BLEND)
    gl.BlendFunc(GL.ONE, GL.ONE)
    gl.Color4f(0, 0.1, 0.5, 0.2)
    fill()
    expected = 255 * to_srgb(to_linear(0.2) + np.array([0, 0.1, 0.5]))
    assert color_at(0, 0) == approx([*expected, 102], abs=0.6)
    clear(0.2, 0.2, 0.2, 0.2)
    assert color_at(0, 0) == [124, 124, 124, 51]


@pytest.mark.parametrize(
    "vertices, fragments, expected",
    [("TRUE", "FALSE", [1, 0]), ("FALSE", "TRUE", [1, 0]), ("FIXED_ONLY", "FIXED_ONLY", [3, -2])],
)
@pytest.mark.parametrize("model", ["FLAT", "SMOOTH"])
def test_the_fixed_pipeline_clamps_as_told(vertices, fragments, expected, model):
    use_framebuffer(GL.RGBA32F)
    gl.ShadeModel(GL[model])
    gl.ClampColor(GL.CLAMP_VERTEX_COLOR, GL[vertices])
    gl.ClampColor(GL.CLAMP_FRAGMENT_COLOR, GL[fragments])
    gl.Color3f(3, -2, 0)
    fill()
    assert float_color()[:2] == expected


def test_state_colours_are_queried_clamped_just_when_fragments_are():
    gl.ClearColor(2, -1, 0.5, 1)
    assert gl.get(GL.COLOR_CLEAR_VALUE) == [1, 0, 0.5, 1]
    use_framebuffer(GL.RGBA16F)
    assert gl.get(GL.COLOR_CLEAR_VALUE) == [2, -1, 0.5, 1]


def test_integers_take_logical_operations_but_no_blending_or_alpha_test():
    use_framebuffer(GL.RGBA16UI)
    gl.ClearBufferuiv(GL.COLOR, 0, [0xF00F, 1, 2, 3])
    use_program(fragment="out uvec4 a; void main() { a = uvec4(0xFF, 1, 0, 0); }")
    gl.Enable(GL.ALPHA_TEST)
    gl.AlphaFunc(GL.NEVER, 0)
    gl.Enable(GL.COLOR_LOGIC_OP)
    gl.LogicOp(GL.XOR)
    fill()
    assert integer_color() == [0xF0F0, 0, 2, 3]
    gl.Disable(GL.COLOR_LOGIC_OP)
    gl.Enable(GL.BLEND)
    gl.BlendFunc(GL.ZERO, GL.ONE)
    fill()
    assert integer_color() == [0xFF, 1, 0, 0]
    gl.UseProgram(0)
    with gl_error(GL.INVALID_OPERATION):
        gl.DrawArrays(GL.POINTS, 0, 1)


def test_buffers_are_cleared_one_by_one_even_from_a_list():
    use_framebuffer(GL.RGBA8I, GL.RGBA32F)
    attach(GL.DEPTH32F_STENCIL8, GL.DEPTH_STENCIL_ATTACHMENT)
    with compiling():
        gl.DrawBuffers(3, [COLOR0 + 1, GL.NONE, COLOR0])
        gl.ClearBufferiv(GL.COLOR, 2, [-7, 0, 127, 1])
        gl.ClearBufferfv(GL.COLOR, 0, [5, 6, 7, 8])
        gl.ClearBufferfv(GL.COLOR, 1, [0, 0, 0, 0])
        gl.ClearBufferfi(GL.DEPTH_STENCIL, 0, 0.25, 0x1F3)
    gl.CallList(1)
    assert (integer_color(0), float_color(1)) == ([-7, 0, 127, 1], [5, 6, 7, 8])
    assert (depths() == 0.25).all() and (stencils() == 0xF3).all()
    assert gl.get(GL.DEPTH_CLEAR_VALUE) == 1
    with gl_error(GL.INVALID_ENUM):
        gl.ClearBufferiv(GL.DEPTH, 0, [0])
    with gl_error(GL.INVALID_VALUE):
        gl.ClearBufferfv(GL.DEPTH, 1, [0])


def layered_texture(name):
    """Of six black layers. Returns its name, and a function that gives each layer's first red."""
    target, zeros = GL[f"TEXTURE_{name}"], np.zeros((6, 1 if name == "1D_ARRAY" else 4, 4, 4), "u1")
    faces = [GL.TEXTURE_CUBE_MAP_POSITIVE_X + n for n in range(6)] if name == "CUBE_MAP" else []
    pixels = 0, GL.RGBA, GL.UNSIGNED_BYTE, zeros
    gl.BindTexture(target, texture := gl.new("Textures"))
    gl.TexParameteri(target, GL.TEXTURE_MIN_FILTER, GL.NEAREST)
    for face in faces:
        gl.TexImage2D(face, 0, GL.RGBA8, 4, 4, *pixels)
    if name == "1D_ARRAY":
        gl.TexImage2D(target, 0, GL.RGBA8, 4, 6, *pixels)
    elif not faces:
        gl.TexImage3D(target, 0, GL.RGBA8, 4, 4, 6, *pixels)

    def reds():
        for number, image in enumerate(faces or [target]):
            gl.GetTexImage(image, 0, GL.RGBA, GL.UNSIGNED_BYTE, zeros[number:])
        return zeros[:, 0, 0, 0].tolist()

    return texture, reds


@pytest.mark.parametrize("name", ["1D_ARRAY", "2D_ARRAY", "3D", "CUBE_MAP"])
def test_a_clear_reaches_all_layers_and_a_draw_only_the_attached_or_the_first(name):
    texture, reds = layered_texture(name)
    bind_new()
    gl.FramebufferTexture(GL.FRAMEBUFFER, COLOR0, texture, 0)
    clear(0.2, 0, 0, 0)
    fill()
    assert reds() == [255, 51, 51, 51, 51, 51]
    for layer in 5, 2:
        if name == "CUBE_MAP":
            face = GL.TEXTURE_CUBE_MAP_POSITIVE_X + layer
            gl.FramebufferTexture2D(GL.FRAMEBUFFER, COLOR0, face, texture, 0)
        else:
            gl.FramebufferTextureLayer(GL.FRAMEBUFFER, COLOR0, texture, 0, layer)
        fill() if layer == 5 else clear(0, 0, 0, 0)
    assert reds() == [255, 51, 0, 51, 51, 255]


def test_what_makes_a_framebuffer_incomplete():
    def status():
        return gl.CheckFramebufferStatus(GL.FRAMEBUFFER)

    bind_new()
    gl.FramebufferTexture(GL.FRAMEBUFFER, COLOR0, array := layered_texture("2D_ARRAY")[0], 0)
    attach(GL.RGBA8, COLOR0 + 1)
    assert status() == GL.FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS
    gl.FramebufferTextureLayer(GL.FRAMEBUFFER, COLOR0, array, 0, 6)
    assert status() == GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT
    attach(GL.RGBA8, samples=4)
    assert status() == GL.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE
    with gl_error(GL.INVALID_FRAMEBUFFER_OPERATION):
        gl.ClearBufferfv(GL.COLOR, 0, [0] * 4)


@pytest.mark.parametrize(
    "name, type, encoding, red_bits",
    [
        ("SRGB8_ALPHA8", "UNSIGNED_NORMALIZED", "SRGB", 8),
        ("R11F_G11F_B10F", "FLOAT", "LINEAR", 11),
        ("RG16_SNORM", "SIGNED_NORMALIZED", "LINEAR", 16),
        ("RGB10_A2UI", "UNSIGNED_INT", "LINEAR", 10),
        ("R32I", "INT", "LINEAR", 32),
    ],
)
def test_an_attachment_describes_its_format(name, type, encoding, red_bits):
    use_framebuffer(GL[name])
    query = "GetFramebufferAttachmentParameteriv", GL.FRAMEBUFFER, COLOR0
    parameters = "COMPONENT_TYPE", "COLOR_ENCODING", "RED_SIZE"
    answers = [gl.ask(*query, GL[f"FRAMEBUFFER_ATTACHMENT_{p}"])[0] for p in parameters]
    assert answers == [GL[type], GL[encoding], red_bits]


@pytest.mark.parametrize("name", ["RGBA8", "RGBA16F", "RG32F"])
@pytest.mark.parametrize("flipped", [False, True])
def test_a_resolve_averages_the_samples(name, flipped):
    use_framebuffer(GL[name], samples=4)
    clear(0, 0, 0, 0)
    gl.Rectf(0, 0, 2.5, SIZE)
    use_framebuffer(GL[name], target=GL.DRAW_FRAMEBUFFER)
    blit(source=(0, SIZE, SIZE, 0) if flipped else (0, 0, SIZE, SIZE))
    gl.BindFramebuffer(GL.READ_FRAMEBUFFER, int(gl.get(GL.DRAW_FRAMEBUFFER_BINDING)))
    assert floats()[7, 1:4, 0] == approx([1, 0.5, 0], abs=0.003)


@pytest.mark.parametrize("name", ["1D_ARRAY", "2D_ARRAY", "3D", "CUBE_MAP"])
def test_a_geometry_shader_chooses_the_layer(name):
    texture, reds = layered_texture(name)
    bind_new()
    gl.FramebufferTexture(GL.FRAMEBUFFER, COLOR0, texture, 0)
    clear(0, 0, 0, 0)
    geometry = """
        layout(points) in; layout(points, max_vertices = 3) out; out float red;
        void main() {
            for (int layer = 5; layer > 0; layer -= 2) {
                gl_Position = gl_in[0].gl_Position; gl_Layer = layer; red = layer / 255.0;
                EmitVertex();
            }
        }"""
    use_program(fragment=painting("in float red;", "red"), geometry=geometry)
    draw(GL.POINTS, (0.5, 0.5))
    assert reds() == [0, 1, 0, 3, 0, 5]
    clear(0, 0, 0, 0)
    assert reds() == [0] * 6


def test_the_core_profile_refuses_what_it_lacks():
    with swgl.Context(SIZE, SIZE, version="3.3", core=True):
        bind_new()
        with gl_error(GL.INVALID_ENUM):
            gl.ClampColor(GL.CLAMP_FRAGMENT_COLOR, GL.TRUE)
        with gl_error(GL.INVALID_VALUE):
            gl.Clear(GL.ACCUM_BUFFER_BIT)
        with gl_error(GL.INVALID_ENUM):
            attach(GL.LUMINANCE8)


def test_a_linear_blit_interpolates_between_formats():
    use_framebuffer(GL.RGBA32F)
    gl.DrawPixels(SIZE, SIZE, GL.RGBA, GL.UNSIGNED_BYTE, picture := noise(SIZE, SIZE, 4))
    gl.BindFramebuffer(GL.DRAW_FRAMEBUFFER, 0)
    blit(GL.LINEAR, (4, 0, 4 + SIZE // 2, SIZE))
    gl.BindFramebuffer(GL.READ_FRAMEBUFFER, 0)
    assert colors()[:, 1:-1:2] == approx(
        0.75 * picture[:, 4:19] + 0.25 * picture[:, 5:20], abs=0.51
    )


@pytest.mark.parametrize(
    "source, target, filter",
    [("RGBA8I", "RGBA8", "NEAREST"), ("RGBA8I", "RGBA8UI", "NEAREST"), ("R32I", "R32I", "LINEAR")],
)
def test_integers_are_blitted_only_to_their_like_and_unfiltered(source, target, filter):
    use_framebuffer(GL[source])
    use_framebuffer(GL[target], target=GL.DRAW_FRAMEBUFFER)
    with gl_error(GL.INVALID_OPERATION):
        blit(GL[filter])
