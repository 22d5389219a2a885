"""Display lists (section 5.4)."""

import numpy as np
import pytest
from pytest import approx

from .binding import GL, gl
from .drawing import (
    BLUE,
    GREEN,
    RED,
    box,
    color_at,
    compiling,
    draw,
    fed_back,
    fill,
    gl_error,
    lit,
    use_buffer,
)  # fmt: skip

pytestmark = pytest.mark.usefixtures("window")


def mark_lists(*names):
    for name in names:
        with compiling(name):
            gl.PassThrough(name)


def markers(scene):
    return fed_back(scene)[1::2]


@pytest.mark.parametrize(("mode", "at_once"), [(GL.COMPILE, 0), (GL.COMPILE_AND_EXECUTE, 1)])
def test_only_compile_and_execute_acts_at_once(mode, at_once):
    with compiling(3, mode):
        assert [gl.get(GL.LIST_INDEX), gl.get(GL.LIST_MODE)] == [3, mode]
        gl.Translatef(2, 0, 0)
        gl.Color3f(0, 1, 0)
        draw(GL.POINTS, (0.5, 0.5))
    assert lit() == box(2, 0, 2 + at_once, 1)
    assert gl.get(GL.CURRENT_COLOR) == [1 - at_once, 1, 1 - at_once, 1]
    gl.CallList(3)
    assert color_at(2 + 2 * at_once, 0) == GREEN


def test_a_list_is_replaced_only_at_its_end():
    mark_lists(1)

    def redefine():
        with compiling(1, GL.COMPILE_AND_EXECUTE):
            gl.CallList(1)
            gl.PassThrough(2)
        with compiling(2):
            assert not gl.IsList(2)

    assert markers(redefine) == [1, 2]


def test_a_called_list_is_looked_up_when_it_runs():
    with compiling(1):
        gl.CallList(2)
        gl.CallLists(1, GL.UNSIGNED_BYTE, [1])
    assert markers(lambda: gl.CallList(9)) == []
    mark_lists(2, 11)
    gl.ListBase(10)
    assert markers(lambda: gl.CallList(1)) == [2, 11]


def test_nesting_stops_at_the_limit_without_an_error():
    with compiling(1):
        gl.PassThrough(1)
        gl.CallList(1)
    assert len(markers(lambda: gl.CallList(1))) == gl.get(GL.MAX_LIST_NESTING)


@pytest.mark.parametrize(
    ("type", "dtype", "data", "names"),
    [
        ("BYTE", "i1", [-2, 3], [998, 1003]),
        ("UNSIGNED_BYTE", "u1", [200], [1200]),
        ("SHORT", "i2", [-300], [700]),
        ("UNSIGNED_SHORT", "u2", [40000], [41000]),
        ("INT", "i4", [-999, 70000], [1, 71000]),
        ("UNSIGNED_INT", "u4", [70000], [71000]),
        ("FLOAT", "f4", [5, -5], [1005, 995]),
        ("2_BYTES", "u1", [1, 2, 0, 3], [1258, 1003]),
        ("3_BYTES", "u1", [1, 0, 2], [66538]),
        ("4_BYTES", "u1", [0, 1, 0, 2], [66538]),
    ],
)
def test_call_lists_decodes_each_type_and_adds_the_base(type, dtype, data, names):
    mark_lists(*names)
    gl.ListBase(1000)
    assert markers(lambda: gl.CallLists(len(names), GL[type], np.array(data, dtype))) == names


def test_generated_names_are_a_free_run_of_empty_lists():
    mark_lists(2, 5)
    first = gl.GenLists(3)
    assert not {2, 5} & set(range(first, first + 3))
    assert all(gl.IsList(first + step) for step in range(3))
    assert gl.GenLists(0) == 0
    gl.DeleteLists(3, 2**31 - 1)
    assert [name for name in range(20) if gl.IsList(name)] == [2]


@pytest.mark.parametrize(
    ("mistake", "error"),
    [
        (lambda: gl.LineWidth(-1), GL.INVALID_VALUE),
        (lambda: gl.Enable(1), GL.INVALID_ENUM),
        (lambda: gl.Begin(99), GL.INVALID_ENUM),
        (lambda: gl.End(), GL.INVALID_OPERATION),
        (lambda: gl.Lightfv(GL.LIGHT0, 1, [0]), GL.INVALID_ENUM),
        (lambda: gl.Bitmap(-1, 1, 0, 0, 0, 0, [0]), GL.INVALID_VALUE),
        (lambda: gl.DrawPixels(1, 1, 1, GL.FLOAT, [0]), GL.INVALID_ENUM),
        (lambda: gl.DrawArrays(GL.POINTS, 0, -1), GL.INVALID_VALUE),
        (lambda: gl.CallLists(1, GL.DOUBLE, [0]), GL.INVALID_ENUM),
        (lambda: gl.Map1f(GL.MAP1_INDEX, 0, 0, 1, 1, [0]), GL.INVALID_VALUE),
        (lambda: gl.PixelMapfv(GL.PIXEL_MAP_I_TO_I, 3, [0, 0, 0]), GL.INVALID_VALUE),
    ],
)
def test_an_error_comes_each_time_that_the_list_runs_and_not_before(mistake, error):
    with compiling():
        mistake()
    for _ in range(2):
        with gl_error(error):
            gl.CallList(1)


def test_lists_do_not_nest_while_compiling():
    with gl_error(GL.INVALID_OPERATION):
        gl.EndList()
    with compiling(1), gl_error(GL.INVALID_OPERATION):
        gl.NewList(2, GL.COMPILE)
    assert gl.IsList(1) and not gl.IsList(2)


@pytest.mark.parametrize("in_buffer", [False, True])
@pytest.mark.parametrize(
    "call",
    [
        lambda: gl.DrawArrays(GL.POINTS, 1, 1),
        lambda: gl.DrawElements(GL.POINTS, 1, GL.UNSIGNED_BYTE, [1]),
        lambda: gl.DrawRangeElements(GL.POINTS, 1, 1, 1, GL.UNSIGNED_BYTE, [1]),
        lambda: gl.MultiDrawArrays(GL.POINTS, [1], [1], 1),
        lambda: (gl.Begin(GL.POINTS), gl.ArrayElement(1), gl.End()),
    ],
)
def test_arrays_are_read_when_the_list_is_compiled(call, in_buffer):
    data = np.array([[1, 0, 0, 9.5, 9.5, 0], [0, 0, 1, 2.5, 3.5, 0]], "f4")
    buffer = use_buffer(GL.ARRAY_BUFFER, data) if in_buffer else 0
    gl.InterleavedArrays(GL.C3F_V3F, 0, 0 if in_buffer else data)
    with compiling():
        call()
    data[:] = 0
    gl.DeleteBuffers(1, [buffer])
    gl.DisableClientState(GL.COLOR_ARRAY)
    gl.CallList(1)
    assert (lit(), color_at(2, 3)) == ({(2, 3)}, BLUE)


def test_an_image_is_unpacked_when_compiled_and_transferred_when_run():
    texels = np.array([RED, GREEN], "u1")
    gl.PixelStorei(GL.UNPACK_SKIP_PIXELS, 1)
    with compiling():
        gl.DrawPixels(1, 1, GL.RGBA, GL.UNSIGNED_BYTE, texels)
        gl.TexImage1D(GL.TEXTURE_1D, 0, GL.RGBA, 1, 0, GL.RGBA, GL.UNSIGNED_BYTE, texels)
    texels[:] = 0
    gl.PixelStorei(GL.UNPACK_SKIP_PIXELS, 0)
    gl.PixelTransferf(GL.BLUE_BIAS, 1)
    gl.CallList(1)
    gl.PixelTransferf(GL.BLUE_BIAS, 0)
    gl.GetTexImage(GL.TEXTURE_1D, 0, GL.RGBA, GL.UNSIGNED_BYTE, texels)
    assert color_at(0, 0) == texels[0].tolist() == [0, 255, 255, 255]


def test_a_proxy_is_tried_at_once():
    with compiling():
        gl.TexImage1D(GL.PROXY_TEXTURE_1D, 0, GL.RGBA, 8, 0, GL.RGBA, GL.UNSIGNED_BYTE, None)
    assert gl.ask("GetTexLevelParameteriv", GL.PROXY_TEXTURE_1D, 0, GL.TEXTURE_WIDTH) == [8]


def test_vertices_before_a_list_s_first_color_take_the_caller_s():
    with compiling():
        gl.Begin(GL.POINTS)
        gl.Vertex2f(0.5, 0.5)
        gl.Color3f(0, 1, 0)
        gl.Vertex2f(1.5, 0.5)
        gl.Color3f(0, 0, 1)
        gl.End()
    gl.Color3f(1, 0, 0)
    for first in (RED, BLUE):
        gl.CallList(1)
        assert [color_at(0, 0), color_at(1, 0)] == [first, GREEN]


def test_a_primitive_may_span_lists():
    with compiling(1):
        gl.Begin(GL.QUADS)
        gl.Vertex2f(0, 0)
    with compiling(2):
        gl.Vertex2f(2, 0)
    with compiling(3):
        gl.Vertex2f(0, 2)
        gl.End()
    gl.CallLists(2, GL.UNSIGNED_BYTE, [1, 2])
    gl.Vertex2f(2, 2)
    gl.CallList(3)
    assert lit() == box(0, 0, 2, 2)


def test_a_list_s_whole_primitive_cannot_run_inside_another():
    with compiling():
        fill()
    with gl_error(GL.INVALID_OPERATION):
        gl.Begin(GL.POINTS)
        gl.CallList(1)
        gl.End()


def test_positions_and_planes_meet_the_matrix_of_the_call():
    with compiling():
        gl.Lightfv(GL.LIGHT0, GL.POSITION, [1, 2, 3, 1])
        gl.ClipPlane(GL.CLIP_PLANE0, [1, 0, 0, 0])
    gl.Translatef(5, 0, 0)
    gl.CallList(1)
    assert gl.ask("GetLightfv", GL.LIGHT0, GL.POSITION) == [6, 2, 3, 1]
    assert gl.ask("GetClipPlane", GL.CLIP_PLANE0) == [1, 0, 0, -5]


@pytest.mark.parametrize("by_color", [False, True])
def test_materials_change_from_vertex_to_vertex_and_the_last_stays(by_color):
    gl.Enable(GL.LIGHTING)
    gl.LightModelfv(GL.LIGHT_MODEL_AMBIENT, [1, 1, 1, 1])
    with compiling():
        gl.Begin(GL.POINTS)
        for x, color in enumerate(([1, 0, 0, 1], [0, 1, 0, 1], [0, 0, 1, 1])):
            gl.Color4fv(color) if by_color else gl.Materialfv(GL.FRONT, GL.AMBIENT, color)
            gl.Vertex2f(x + 0.5, 0.5)
        gl.End()
    (gl.Enable if by_color else gl.Disable)(GL.COLOR_MATERIAL)
    gl.CallList(1)
    assert [color_at(x, 0) for x in range(3)] == [RED, GREEN, BLUE]
    assert gl.ask("GetMaterialfv", GL.FRONT, GL.AMBIENT) == approx([0, 0, 1, 1])
