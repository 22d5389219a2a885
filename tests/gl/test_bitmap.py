"""glBitmap (section 3.7) and the raster position (section 2.13)."""

import math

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
    box,
    clear,
    color_at,
    colors,
    compiling,
    depths,
    gl_error,
    lit,
    noise,
    stencils,
    use_buffer,
    use_texture,
)  # fmt: skip
from .state import snapshot

pytestmark = pytest.mark.usefixtures("window")

# Rows of four bytes, bottom row first: an L that is 3 wide and 2 high.
ELL = np.array([[0xE0, 0, 0, 0], [0x80, 0, 0, 0]], "u1")


def ell_at(x, y):
    return {(x, y), (x + 1, y), (x + 2, y), (x, y + 1)}


def draw_ell(data=ELL, origin=(0, 0), move=(0, 0)):
    gl.Bitmap(3, 2, *origin, *move, data)


def position():
    return gl.get(GL.CURRENT_RASTER_POSITION)


@pytest.mark.parametrize("raster", [(8, 9), (8.25, 9.75), (8.5, 9.5), (8.99, 9.01), (0.5, 0.5)])
@pytest.mark.parametrize("origin", [(0, 0), (2, -3), (0.5, 0.5), (-0.75, 1.25)])
def test_the_corner_is_the_floor_of_the_position_less_the_origin(raster, origin):
    gl.WindowPos2f(*raster)
    draw_ell(origin=origin)
    corner = (math.floor(r - o) for r, o in zip(raster, origin, strict=True))
    assert lit() == ell_at(*corner) & box(0, 0, SIZE, SIZE)


@pytest.mark.parametrize("size", [7, 25, 29, 100, 333, 641, 1000, 1920, 4001])
@pytest.mark.parametrize("y_down", [False, True])
def test_rounding_in_the_projection_does_not_move_whole_pixels(size, y_down):
    gl.MatrixMode(GL.PROJECTION)
    gl.LoadIdentity()
    gl.Ortho(0, size, *((size, 0) if y_down else (0, size)), -1, 1)
    shown = range(1, min(size, SIZE))
    for hidden in {0, max(size - SIZE, 0) // 2, max(size - SIZE, 0)}:
        gl.Viewport(-hidden, -hidden, size, size)
        clear(0, 0, 0, 0)
        for at in shown:
            gl.RasterPos2i(hidden + at, size - hidden - at if y_down else hidden + at)
            gl.Bitmap(1, 1, 0, 0, 0, 0, ELL)
        assert lit() == {(at, at) for at in shown}


@pytest.fixture(params=["RasterPos3f", "WindowPos3f"])
def latch(request):
    return getattr(gl, request.param)


def test_fragments_have_the_latched_depth(latch):
    gl.Enable(GL.DEPTH_TEST)
    latch(4, 4, 0.25)
    gl.DepthRange(0.5, 1)
    draw_ell()
    assert depths()[4, 4:8] == approx([0.25, 0.25, 0.25, 1], abs=1e-6)


def test_fragments_have_the_latched_color(latch):
    gl.Color4ub(10, 20, 30, 40)
    latch(4, 4, 0)
    gl.Color3f(1, 1, 1)
    draw_ell()
    assert color_at(4, 4) == [10, 20, 30, 40]


def test_fragments_have_the_latched_secondary_color(latch):
    gl.Color3ub(10, 20, 30)
    gl.SecondaryColor3ub(1, 2, 250)
    latch(4, 4, 0)
    gl.SecondaryColor3f(1, 1, 1)
    gl.Enable(GL.COLOR_SUM)
    draw_ell()
    assert color_at(4, 4) == [11, 22, 255, 255]


@pytest.mark.parametrize("unit", [0, 1, 7])
def test_fragments_have_the_latched_texture_coordinates(latch, unit):
    gl.ActiveTexture(GL.TEXTURE0 + unit)
    use_texture([[RED, GREEN], [BLUE, WHITE]])
    gl.MultiTexCoord4f(GL.TEXTURE0 + unit, 1.5, 0.5, 0, 2)
    latch(4, 4, 0)
    gl.MultiTexCoord2f(GL.TEXTURE0 + unit, 0, 0)
    draw_ell()
    assert [color_at(*pixel) for pixel in ell_at(4, 4)] == [GREEN] * 4


def use_red_fog():
    gl.Enable(GL.FOG)
    gl.Fogi(GL.FOG_MODE, GL.LINEAR)
    gl.Fogfv(GL.FOG_COLOR, [1, 0, 0, 0])


def test_fragments_have_the_latched_fog_coordinate(latch):
    use_red_fog()
    gl.Fogi(GL.FOG_COORD_SRC, GL.FOG_COORD)
    gl.FogCoordf(0.2)
    latch(4, 4, 0)
    gl.FogCoordf(1)
    draw_ell()
    assert color_at(4, 4) == approx([255, 204, 204, 255], abs=1)


def test_fragments_are_fogged_by_the_distance_from_the_eye():
    use_red_fog()
    gl.RasterPos3f(0, 0, 0.6)
    gl.Translatef(0, 0, 0.4)
    draw_ell()
    assert color_at(0, 0) == approx([255, 102, 102, 255], abs=1)


def test_only_raster_pos_is_lit_generated_and_transformed():
    gl.Enable(GL.LIGHTING)
    gl.Materialfv(GL.FRONT, GL.EMISSION, [0.5, 0, 0, 1])
    gl.TexGeni(GL.S, GL.TEXTURE_GEN_MODE, GL.OBJECT_LINEAR)
    gl.Enable(GL.TEXTURE_GEN_S)
    gl.MatrixMode(GL.TEXTURE)
    gl.Translatef(0, 3, 0)
    gl.RasterPos2i(5, 6)
    assert gl.get(GL.CURRENT_RASTER_COLOR) == approx([0.54, 0.04, 0.04, 1])
    assert gl.get(GL.CURRENT_RASTER_TEXTURE_COORDS) == [5, 3, 0, 1]
    gl.WindowPos2i(5, 6)
    assert gl.get(GL.CURRENT_RASTER_COLOR) == [1, 1, 1, 1]
    assert gl.get(GL.CURRENT_RASTER_TEXTURE_COORDS) == [0, 0, 0, 1]


@pytest.mark.parametrize(
    ("test", "command", "failing", "passing"),
    [
        (GL.SCISSOR_TEST, "Scissor", (0, 0, 4, 4), (4, 4, 3, 2)),
        (GL.ALPHA_TEST, "AlphaFunc", (GL.LESS, 0.5), (GL.GREATER, 0.5)),
        (GL.STENCIL_TEST, "StencilFunc", (GL.EQUAL, 1, 1), (GL.EQUAL, 2, 1)),
        (GL.DEPTH_TEST, "DepthFunc", (GL.GREATER,), (GL.LESS,)),
    ],
)
def test_fragments_meet_each_test(test, command, failing, passing):
    gl.WindowPos2i(4, 4)
    gl.Enable(test)
    for arguments, expected in ((failing, set()), (passing, ell_at(4, 4))):
        getattr(gl, command)(*arguments)
        draw_ell()
        assert lit() == expected


def test_fragments_are_blended_combined_masked_and_counted():
    clear(0.2, 0.2, 0.2, 0.2)
    gl.Color4ub(1, 2, 3, 4)
    gl.WindowPos2i(0, 0)
    gl.BeginQuery(GL.SAMPLES_PASSED, 1)
    gl.Enable(GL.BLEND)
    gl.BlendFunc(GL.ONE, GL.ONE)
    draw_ell(move=(4, 0))
    gl.Enable(GL.COLOR_LOGIC_OP)
    gl.LogicOp(GL.XOR)
    draw_ell(move=(4, 0))
    gl.ColorMask(0, 1, 0, 1)
    draw_ell()
    gl.EndQuery(GL.SAMPLES_PASSED)
    assert colors()[0, 0:12:4].tolist() == [[52, 53, 54, 55], [50, 49, 48, 55], [51, 49, 51, 55]]
    assert gl.ask("GetQueryObjectuiv", 1, GL.QUERY_RESULT) == [12]


def test_polygon_state_does_not_apply():
    gl.PolygonStipple(np.zeros(128, "u1"))
    gl.PolygonMode(GL.FRONT_AND_BACK, GL.POINT)
    gl.CullFace(GL.FRONT_AND_BACK)
    gl.Enable(GL.POLYGON_STIPPLE)
    gl.Enable(GL.CULL_FACE)
    gl.PixelZoom(3, 3)
    gl.Viewport(0, 0, 1, 1)
    gl.WindowPos2i(4, 4)
    draw_ell()
    assert lit() == ell_at(4, 4)


def test_clear_bits_change_nothing():
    clear(0, 0, 1, 1)
    gl.Enable(GL.DEPTH_TEST)
    gl.Enable(GL.STENCIL_TEST)
    gl.StencilOp(GL.INCR, GL.INCR, GL.INCR)
    gl.WindowPos2i(0, 0)
    draw_ell()
    assert colors()[1, :3].tolist() == [WHITE, BLUE, BLUE]
    assert depths()[1, :3].tolist() == [0, 1, 1]
    assert stencils()[1, :3].tolist() == [1, 0, 0]


def test_x_and_y_move_afterwards_and_nothing_else_changes():
    gl.RasterPos3f(4, 4, 0.5)
    before = snapshot(gl)
    draw_ell(move=(2.5, -1.25))
    assert lit() == ell_at(4, 4)
    assert snapshot(gl) == before | {"GL_CURRENT_RASTER_POSITION": [6.5, 2.75, 0.5, 1]}


@pytest.mark.parametrize(
    ("size", "data"), [((0, 0), None), ((8, 8), None), ((0, 2), ELL), ((3, 0), ELL)]
)
def test_a_null_or_empty_bitmap_only_moves(size, data):
    gl.WindowPos2i(4, 4)
    gl.Bitmap(*size, 0, 0, 3, 5, data)
    assert position() == [7, 9, 0, 1]
    assert lit() == set()


def test_the_position_stays_valid_off_the_viewport():
    gl.RasterPos2i(0, 0)
    gl.Bitmap(0, 0, 0, 0, -1000, -1, None)
    assert gl.get(GL.CURRENT_RASTER_POSITION_VALID)
    draw_ell(move=(999, 1))
    draw_ell()
    assert lit() == {(0, 0), (1, 0)}


@pytest.mark.parametrize("outside", [(-1, 4, 0), (4, SIZE + 1, 0), (4, 4, 2), (20, 4, 0)])
def test_an_invalid_position_neither_draws_nor_moves(outside):
    gl.ClipPlane(GL.CLIP_PLANE0, [-1, 0, 0, 16])
    gl.Enable(GL.CLIP_PLANE0)
    gl.RasterPos2i(4, 4)
    gl.RasterPos3f(*outside)
    before = position()
    draw_ell(move=(5, 5))
    assert not gl.get(GL.CURRENT_RASTER_POSITION_VALID)
    assert position() == before
    assert lit() == set()


@pytest.mark.parametrize("alignment", [1, 2, 4, 8])
@pytest.mark.parametrize("lsb_first", [False, True])
@pytest.mark.parametrize(
    ("row_length", "skip_rows", "skip_pixels"), [(0, 0, 0), (0, 2, 0), (21, 0, 2), (75, 3, 13)]
)
def test_pixel_store_applies(alignment, lsb_first, row_length, skip_rows, skip_pixels):
    width, height = 19, 5
    stride = alignment * math.ceil((row_length or width) / (8 * alignment))
    data = noise(skip_rows + height, stride)
    gl.PixelStorei(GL.UNPACK_ALIGNMENT, alignment)
    gl.PixelStorei(GL.UNPACK_LSB_FIRST, lsb_first)
    gl.PixelStorei(GL.UNPACK_ROW_LENGTH, row_length)
    gl.PixelStorei(GL.UNPACK_SKIP_ROWS, skip_rows)
    gl.PixelStorei(GL.UNPACK_SKIP_PIXELS, skip_pixels)
    gl.PixelStorei(GL.UNPACK_SWAP_BYTES, True)
    gl.Bitmap(width, height, 0, 0, 0, 0, data)
    bits = np.unpackbits(data, axis=1, bitorder="little" if lsb_first else "big")
    assert lit() == {(x, y) for y, x in np.argwhere(bits[skip_rows:, skip_pixels:][:, :width])}


def test_pixel_transfer_does_not_apply():
    for name in GL.all("RED_SCALE GREEN_BIAS DEPTH_BIAS INDEX_SHIFT INDEX_OFFSET MAP_COLOR"):
        gl.PixelTransferi(name, 2)
    gl.Color4ub(10, 20, 30, 40)
    gl.WindowPos2i(4, 4)
    gl.PushAttrib(GL.PIXEL_MODE_BIT)
    draw_ell()
    gl.PopAttrib()
    for name, value in {GL.RED_SCALE: 1, GL.GREEN_BIAS: 0, GL.MAP_COLOR: 0}.items():
        gl.PixelTransferi(name, value)
    assert lit() == ell_at(4, 4)
    assert color_at(4, 4) == [10, 20, 30, 40]


@pytest.mark.parametrize("from_buffer", [False, True])
def test_a_display_list_unpacks_when_it_is_compiled(from_buffer):
    data = np.array([0xFF, 0x07, 0x01], "u1")
    gl.PixelStorei(GL.UNPACK_ALIGNMENT, 1)
    gl.PixelStorei(GL.UNPACK_LSB_FIRST, True)
    gl.PixelStorei(GL.UNPACK_SKIP_ROWS, 1)
    if from_buffer:
        use_buffer(GL.PIXEL_UNPACK_BUFFER, data)
    with compiling():
        draw_ell(None if from_buffer else data, move=(4, 0))
    assert (lit(), position()) == (set(), [0, 0, 0, 1])
    data[:] = 0
    use_buffer(GL.PIXEL_UNPACK_BUFFER, data)
    gl.PixelStorei(GL.UNPACK_SKIP_ROWS, 5)
    gl.PixelStorei(GL.UNPACK_LSB_FIRST, False)
    gl.CallLists(2, GL.UNSIGNED_BYTE, [1, 1])
    assert lit() == ell_at(0, 0) | ell_at(4, 0)


@pytest.mark.parametrize("offset", [0, 3])
def test_with_an_unpack_buffer_the_pointer_is_an_offset(offset):
    # The last row needs only its first byte.
    use_buffer(GL.PIXEL_UNPACK_BUFFER, np.append(noise(offset), ELL.flat[:5]))
    draw_ell(offset)
    assert lit() == ell_at(0, 0)


def assert_nothing_happened():
    assert (lit(), position()) == (set(), [0, 0, 0, 1])


def test_a_mapped_buffer_is_an_invalid_operation():
    use_buffer(GL.PIXEL_UNPACK_BUFFER, ELL)
    gl.MapBuffer(GL.PIXEL_UNPACK_BUFFER, GL.READ_ONLY)
    with gl_error(GL.INVALID_OPERATION):
        draw_ell(0, move=(1, 1))
    assert_nothing_happened()


@pytest.mark.parametrize("offset", [4, 8, 2**32, 2**63 - 1])
def test_a_read_past_the_buffer_is_an_invalid_operation(offset):
    use_buffer(GL.PIXEL_UNPACK_BUFFER, ELL)
    with gl_error(GL.INVALID_OPERATION):
        draw_ell(offset, move=(1, 1))
    assert_nothing_happened()


def test_a_call_between_begin_and_end_is_an_invalid_operation():
    with gl_error(GL.INVALID_OPERATION):
        gl.Begin(GL.POINTS)
        draw_ell(move=(1, 1))
        gl.End()
    assert_nothing_happened()


@pytest.mark.parametrize("size", [(-1, 2), (3, -1), (-1, 0)])
def test_a_negative_size_is_an_invalid_value(size):
    with gl_error(GL.INVALID_VALUE):
        gl.Bitmap(*size, 0, 0, 1, 1, ELL)
    assert_nothing_happened()


@pytest.mark.parametrize("query", ["GetBooleanv", "GetIntegerv", "GetFloatv", "GetDoublev"])
def test_every_query_answers(query):
    name = use_buffer(GL.PIXEL_UNPACK_BUFFER, ELL)
    gl.Color4f(0, 1, 0, 1)
    gl.TexCoord4f(1, 2, 3, 4)
    gl.Fogi(GL.FOG_COORD_SRC, GL.FOG_COORD)
    gl.FogCoordf(7)
    gl.RasterPos4f(8, 12, 2, 2)
    one = 2**31 - 1 if query == "GetIntegerv" else 1
    for state, expected in {
        GL.CURRENT_RASTER_POSITION: [4, 6, 1, 2],
        GL.CURRENT_RASTER_POSITION_VALID: [1],
        GL.CURRENT_RASTER_COLOR: [0, one, 0, one],
        GL.CURRENT_RASTER_SECONDARY_COLOR: [0, 0, 0, one],
        GL.CURRENT_RASTER_INDEX: [1],
        GL.CURRENT_RASTER_TEXTURE_COORDS: [1, 2, 3, 4],
        GL.CURRENT_RASTER_DISTANCE: [7],
        GL.PIXEL_UNPACK_BUFFER_BINDING: [name],
    }.items():
        converted = list(map(bool, expected)) if query == "GetBooleanv" else expected
        assert gl.ask(query, state) == converted, state


def test_a_bitmap_larger_than_the_window_is_cut_to_it():
    data = noise(200, 32)
    gl.Bitmap(256, 200, 77, 101, 0, 0, data)
    assert (colors()[..., 0] // 255 == np.unpackbits(data, axis=1)[101:133, 77:109]).all()
