"""The thirteen functions of libOSMesa."""

import ctypes
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from pytest import approx

from .binding import GL, OSMESA, gl
from .drawing import clear, colors, noise

WIDTH, HEIGHT = 7, 5
ORDERS = {"RGBA": [0, 1, 2, 3], "BGRA": [2, 1, 0, 3], "ARGB": [3, 0, 1, 2]}
ORDERS |= {"RGB": [0, 1, 2], "BGR": [2, 1, 0]}
TYPES = {"UNSIGNED_BYTE": ("u1", 255), "UNSIGNED_SHORT": ("u2", 65535), "FLOAT": ("f4", 1)}
LAYOUTS = [(f, t) for f in ORDERS for t in TYPES] + [("RGB_565", "UNSIGNED_SHORT_5_6_5")]


@pytest.fixture
def keep():
    """keep(context) destroys it after the test."""
    contexts = []
    yield lambda context: contexts.append(context) or context
    gl.OSMesaMakeCurrent(None, None, 0, 0, 0)
    for context in contexts:
        gl.OSMesaDestroyContext(context)


def bind(context, pixels=None, type=GL.UNSIGNED_BYTE, kept=[]):  # noqa: B006
    """The buffers are kept, as a context writes to its last one when it is let go."""
    kept.append(np.zeros((HEIGHT, WIDTH, 4), "u1") if pixels is None else pixels)
    assert gl.OSMesaMakeCurrent(context, kept[-1], type, WIDTH, HEIGHT)
    return kept[-1]


def osmesa_value(name):
    gl.OSMesaGetIntegerv(name, value := np.zeros(1, "i4"))
    return value[0]


def described(function, context):
    numbers, address = np.zeros(3, "i4"), np.zeros(1, "intp")
    succeeded = function(context, numbers[0:], numbers[1:], numbers[2:], address)
    return bool(succeeded), *numbers.tolist(), int(address[0])


def encoded(picture, format, type):
    if format == "RGB_565":
        fields = np.round(picture[..., :3] / 255 * [31, 63, 31]).astype("u2")
        return (fields << np.array([11, 5, 0], "u2")).sum(axis=2, keepdims=True, dtype="u2")
    dtype, one = TYPES[type]
    return (picture[..., ORDERS[format]].astype(float) * one / 255).astype(dtype, order="C")


@pytest.mark.parametrize(("format", "type"), LAYOUTS)
@pytest.mark.parametrize("row_length", [0, 12])
@pytest.mark.parametrize("y_up", [True, False])
def test_the_buffer_is_laid_out_as_asked(keep, format, type, row_length, y_up):
    picture = noise(HEIGHT, WIDTH, 4)
    expected = encoded(picture, format, type)
    memory = np.zeros((HEIGHT + 2, row_length or WIDTH, expected.shape[2]), expected.dtype)
    context = keep(gl.OSMesaCreateContext(OSMESA[format], None))
    bind(context, memory[1:], GL[type])
    gl.OSMesaPixelStore(OSMESA.ROW_LENGTH, row_length)
    gl.OSMesaPixelStore(OSMESA.Y_UP, y_up)
    gl.Disable(GL.DITHER)
    gl.DrawPixels(WIDTH, HEIGHT, GL.RGBA, GL.UNSIGNED_BYTE, picture)
    gl.Finish()
    inner = memory[1:-1, :WIDTH]
    assert inner[:: 1 if y_up else -1] == approx(expected, abs=1e-6)
    inner[:] = 0
    assert not memory.any()
    names = OSMESA.all("WIDTH HEIGHT FORMAT TYPE ROW_LENGTH Y_UP")
    values = [WIDTH, HEIGHT, OSMESA[format], GL[type], row_length, y_up]
    assert list(map(osmesa_value, names)) == values
    buffer = (True, WIDTH, HEIGHT, OSMESA[format], memory[1:].ctypes.data)
    assert described(gl.OSMesaGetColorBuffer, context) == buffer
    assert (gl.get(GL.ALPHA_BITS) > 0) == ("A" in format)


@pytest.mark.parametrize(("format", "type"), LAYOUTS)
def test_drawing_starts_from_what_the_buffer_holds(keep, format, type):
    before = encoded(noise(HEIGHT, WIDTH, 4), format, type)
    pixels = bind(keep(gl.OSMesaCreateContext(OSMESA[format], None)), before.copy(), GL[type])
    gl.DrawPixels(1, 1, GL.RGBA, GL.UNSIGNED_BYTE, [255] * 4)
    gl.Finish()
    before[0, 0] = encoded(np.full((1, 1, 4), 255), format, type)
    assert pixels == approx(before, abs=1e-6)


@pytest.mark.parametrize("type", ["UNSIGNED_SHORT", "FLOAT"])
def test_a_deep_buffer_holds_more_than_eight_bits(keep, type):
    dtype, one = TYPES[type]
    context = keep(gl.OSMesaCreateContext(OSMESA.RGBA, None))
    pixels = bind(context, np.zeros((HEIGHT, WIDTH, 4), dtype), GL[type])
    gl.Color4f(0.001, 0.5, 0.1234, 0.999)
    gl.Rectf(-1, -1, 1, 1)
    gl.Finish()
    assert pixels[2, 3] / one == approx([0.001, 0.5, 0.1234, 0.999], abs=2e-5)


@pytest.mark.parametrize("ending", [gl.Finish, gl.Flush, lambda: colors(1, 1)])
def test_the_buffer_is_whole_after_finish_flush_or_read_pixels(keep, ending):
    pixels = bind(keep(gl.OSMesaCreateContext(OSMESA.RGBA, None)))
    gl.Rectf(-1, -1, 1, 1)
    ending()
    assert (pixels == 255).all()


def test_color_clamp_lets_a_float_buffer_pass_one(keep):
    context = keep(gl.OSMesaCreateContext(OSMESA.RGBA, None))
    pixels = bind(context, np.zeros((HEIGHT, WIDTH, 4), "f4"), GL.FLOAT)
    gl.Enable(GL.BLEND)
    gl.BlendFunc(GL.ONE, GL.ONE)
    for expected in (1, 2):
        clear(1, 1, 1, 1)
        gl.Rectf(-1, -1, 1, 1)
        gl.Finish()
        assert (pixels == expected).all()
        gl.OSMesaColorClamp(False)


def test_postprocess_ignores_the_filter(keep):
    context = keep(gl.OSMesaCreateContext(OSMESA.RGBA, None))
    gl.OSMesaPostprocess(context, b"pp_nored", 1)
    pixels = bind(context)
    clear(1, 1, 1, 1)
    gl.Finish()
    assert (pixels == 255).all()


def buffer_bits():
    return [gl.get(name) for name in GL.all("DEPTH_BITS STENCIL_BITS ACCUM_RED_BITS")]


@pytest.mark.parametrize("bits", [(0, 0, 0), (16, 0, 0), (24, 0, 16), (24, 8, 0), (32, 8, 16)])
def test_the_sizes_asked_for_are_given(keep, bits):
    names = OSMESA.all("DEPTH_BITS STENCIL_BITS ACCUM_BITS")
    attributes = [item for pair in zip(names, bits, strict=True) for item in pair]
    for context in (
        gl.OSMesaCreateContextExt(OSMESA.RGBA, *bits, None),
        gl.OSMesaCreateContextAttribs([*attributes, 0], None),
    ):
        bind(keep(context))
        assert tuple(buffer_bits()) == bits


def test_the_plain_context_has_depth_and_stencil(keep):
    bind(keep(gl.OSMesaCreateContext(OSMESA.RGBA, None)))
    assert buffer_bits() == [24, 8, 0]
    assert [osmesa_value(OSMESA.MAX_WIDTH), osmesa_value(OSMESA.MAX_HEIGHT)] == [16384] * 2


@pytest.mark.parametrize(
    ("attributes", "works"),
    [
        ([], True),
        ([OSMESA.PROFILE, OSMESA.COMPAT_PROFILE, OSMESA.CONTEXT_MINOR_VERSION, 5], True),
        ([OSMESA.CONTEXT_MINOR_VERSION, 6], False),
        ([OSMESA.CONTEXT_MAJOR_VERSION, 2], True),
        ([OSMESA.CONTEXT_MAJOR_VERSION, 5], False),
        ([OSMESA.CONTEXT_MAJOR_VERSION, 0], False),
        ([OSMESA.PROFILE, OSMESA.CORE_PROFILE], True),
        ([OSMESA.PROFILE, 1], False),
        ([OSMESA.FORMAT, 0x77], False),
        ([OSMESA.DEPTH_BITS, -1], False),
        ([0x77, 1], False),
    ],
)
def test_a_request_that_cannot_be_met_gives_no_context(keep, attributes, works):
    assert bool(keep(gl.OSMesaCreateContextAttribs([*attributes, 0], None))) == works


@pytest.mark.parametrize(("bits", "dtype"), [(16, "u2"), (24, "u4"), (32, "u4")])
def test_the_depth_buffer_can_be_read(keep, bits, dtype):
    bind(context := keep(gl.OSMesaCreateContextExt(OSMESA.RGBA, bits, 0, 0, None)))
    gl.Clear(GL.DEPTH_BUFFER_BIT)
    gl.Enable(GL.SCISSOR_TEST)
    gl.Scissor(0, 0, 2, 1)
    gl.ClearDepth(0.25)
    gl.Clear(GL.DEPTH_BUFFER_BIT)
    gl.Finish()
    *description, address = described(gl.OSMesaGetDepthBuffer, context)
    assert description == [True, WIDTH, HEIGHT, np.dtype(dtype).itemsize]
    values = np.frombuffer(ctypes.string_at(address, WIDTH * HEIGHT * description[3]), dtype)
    assert values / (2**bits - 1) == approx([0.25] * 2 + [1] * (WIDTH * HEIGHT - 2), abs=1e-4)


def test_a_kept_depth_pointer_follows_the_drawing(keep):
    bind(context := keep(gl.OSMesaCreateContextExt(OSMESA.RGBA, 16, 0, 0, None)))
    address = described(gl.OSMesaGetDepthBuffer, context)[-1]
    for depth, expected in (1, 65535), (0.25, 16384):
        gl.ClearDepth(depth)
        gl.Clear(GL.DEPTH_BUFFER_BIT)
        gl.Finish()
        assert ctypes.c_ushort.from_address(address).value == expected
    assert described(gl.OSMesaGetDepthBuffer, context)[-1] == address


@pytest.mark.parametrize("format", ["RGBA", "BGRA"])
@pytest.mark.parametrize("finished", [False, True])
def test_y_up_applies_to_what_is_already_drawn(keep, format, finished):
    pixels, context = np.zeros((4, 4, 4), "u1"), keep(gl.OSMesaCreateContext(OSMESA[format], None))
    assert gl.OSMesaMakeCurrent(context, pixels, GL.UNSIGNED_BYTE, 4, 4)
    gl.Rectf(-1, -1, 1, -0.5)
    if finished:
        gl.Finish()
    gl.OSMesaPixelStore(OSMESA.Y_UP, False)
    gl.Rectf(-1, -0.5, 1, 0)
    assert gl.OSMesaMakeCurrent(None, None, 0, 0, 0)
    assert pixels[:, 0, 0].tolist() == [0, 0, 255, 255]


def test_a_missing_buffer_is_described_as_nothing(keep):
    context = keep(gl.OSMesaCreateContextExt(OSMESA.RGBA, 0, 0, 0, None))
    assert described(gl.OSMesaGetColorBuffer, context) == (False, 0, 0, 0, 0)
    bind(context)
    assert described(gl.OSMesaGetDepthBuffer, context) == (False, 0, 0, 0, 0)


@pytest.mark.parametrize(
    ("type", "width", "height"),
    [
        (GL.UNSIGNED_BYTE, 0, 1),
        (GL.UNSIGNED_BYTE, 1, -1),
        (GL.UNSIGNED_BYTE, 16385, 1),
        (GL.INT, 1, 1),
        (GL.UNSIGNED_SHORT_5_6_5, 1, 1),
    ],
)
def test_a_refused_make_current_leaves_the_context_before(keep, type, width, height):
    first, second = (keep(gl.OSMesaCreateContext(OSMESA.RGBA, None)) for _ in range(2))
    pixels = bind(first)
    assert not gl.OSMesaMakeCurrent(second, pixels, type, width, height)
    assert not gl.OSMesaMakeCurrent(second, None, GL.UNSIGNED_BYTE, 1, 1)
    assert not gl.OSMesaMakeCurrent(None, pixels, GL.UNSIGNED_BYTE, 1, 1)
    assert gl.OSMesaGetCurrentContext() == first


def test_only_the_first_buffer_sets_the_viewport(keep):
    first = bind(context := keep(gl.OSMesaCreateContext(OSMESA.RGBA, None)))
    clear(1, 1, 1, 1)
    second = np.zeros((9, 9, 4), "u1")
    assert gl.OSMesaMakeCurrent(context, second, GL.UNSIGNED_BYTE, 9, 9)
    clear(0.2, 0.2, 0.2, 0.2)
    assert gl.get(GL.VIEWPORT) == gl.get(GL.SCISSOR_BOX) == [0, 0, WIDTH, HEIGHT]
    assert gl.OSMesaMakeCurrent(None, None, 0, 0, 0)
    assert (first == 255).all() and (second == 51).all()


def test_a_context_is_current_on_its_own_thread_until_it_is_destroyed():
    bind(context := gl.OSMesaCreateContext(OSMESA.RGBA, None))
    with ThreadPoolExecutor(1) as other:
        assert other.submit(gl.OSMesaGetCurrentContext).result() is None
    assert gl.OSMesaGetCurrentContext() == context
    gl.OSMesaDestroyContext(context)
    assert gl.OSMesaGetCurrentContext() is None


def test_contexts_share_objects_but_not_state(keep):
    bind(first := keep(gl.OSMesaCreateContext(OSMESA.RGBA, None)))
    gl.GenLists(1)
    gl.BindTexture(GL.TEXTURE_2D, 1)
    gl.BindBuffer(GL.ARRAY_BUFFER, 1)
    gl.BindRenderbufferEXT(GL.RENDERBUFFER, 1)
    gl.BindVertexArray(gl.new("VertexArrays"))
    for share in (first, None):
        bind(keep(gl.OSMesaCreateContext(OSMESA.BGRA, share)))
        for exists in (gl.IsList, gl.IsTexture, gl.IsBuffer, gl.IsRenderbuffer):
            assert exists(1) == bool(share)
        assert not gl.IsVertexArray(1)
        assert gl.get(GL.TEXTURE_BINDING_2D) == 0


def test_a_color_index_buffer_has_a_byte_a_pixel(keep):
    context = keep(gl.OSMesaCreateContext(OSMESA.COLOR_INDEX, None))
    memory = bind(context, np.zeros(WIDTH * HEIGHT + 1, "u1"))
    gl.Indexi(77)
    gl.Rectf(-1, -1, 1, 1)
    gl.Finish()
    assert memory.tolist() == [77] * WIDTH * HEIGHT + [0]
