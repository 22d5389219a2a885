"""Generic attributes and the later ways to draw (OpenGL 3.3, sections 2.7 and 2.8)."""

import numpy as np
import pytest

from .binding import GL, gl
from .drawing import GREEN, RED, box, color_at, compiling, draw, gl_error, lit, use_buffer
from .recording import record_with, recorded
from .shaders import use_program

pytestmark = pytest.mark.usefixtures("window")


def pass_on(type="vec4", location=1):
    record_with(
        f"layout(location = {location}) in {type} given; flat out {type} kept;"
        "void main() { kept = given; }"
    )


def point_at(values, size, type, normalized=False, location=1):
    use_buffer(GL.ARRAY_BUFFER, values)
    gl.VertexAttribPointer(location, size, type, normalized, 0, None)
    gl.EnableVertexAttribArray(location)


def packed(x, y, z, w):
    return x & 1023 | (y & 1023) << 10 | (z & 1023) << 20 | (w & 3) << 30


@pytest.mark.parametrize(
    ("values", "size", "type", "normalized", "expected"),
    [
        (np.array([1.5, -2], "f2"), 2, GL.HALF_FLOAT, False, [1.5, -2, 0, 1]),
        (np.array([1e10], "f8"), 1, GL.DOUBLE, False, [1e10, 0, 0, 1]),
        (np.array([-128, 127, 0], "i1"), 3, GL.BYTE, True, [-1, 1, 1 / 255, 1]),
        (np.array([-128, 127, 0], "i1"), 3, GL.BYTE, False, [-128, 127, 0, 1]),
        (np.array([0, 65535], "u2"), 2, GL.UNSIGNED_SHORT, True, [0, 1, 0, 1]),
        (np.array([0, 51, 255, 102], "u1"), GL.BGRA, GL.UNSIGNED_BYTE, True, [1, 0.2, 0, 0.4]),
        ([packed(-512, 3, 511, -2)], 4, GL.INT_2_10_10_10_REV, False, [-512, 3, 511, -2]),
        ([packed(-512, 511, 0, 1)], 4, GL.INT_2_10_10_10_REV, True, [-1, 1, 1 / 1023, 1]),
        ([packed(0, 341, 1023, 1)], GL.BGRA, GL.UNSIGNED_INT_2_10_10_10_REV, True,
         [1, 1 / 3, 0, 1 / 3]),
    ],
)  # fmt: skip
def test_an_array_is_converted_by_its_format(values, size, type, normalized, expected):
    pass_on()
    point_at(np.array(values, "u4") if isinstance(values, list) else values, size, type, normalized)
    assert recorded(lambda: gl.DrawArrays(GL.POINTS, 0, 1)) == pytest.approx(expected)


def test_integer_attributes_keep_every_bit():
    pass_on("ivec4")
    use_buffer(GL.ARRAY_BUFFER, np.array([0x7FA00001, -1, 1], "i4"))
    gl.VertexAttribIPointer(1, 3, GL.INT, 0, None)
    gl.EnableVertexAttribArray(1)
    assert recorded(lambda: gl.DrawArrays(GL.POINTS, 0, 1), "i4") == [0x7FA00001, -1, 1, 1]
    gl.DisableVertexAttribArray(1)
    gl.VertexAttribI2i(1, -7, 0x7FA00001)
    assert recorded(lambda: gl.DrawArrays(GL.POINTS, 0, 1), "i4") == [-7, 0x7FA00001, 0, 1]
    assert gl.ask("GetVertexAttribIiv", 1, GL.CURRENT_VERTEX_ATTRIB) == [-7, 0x7FA00001, 0, 1]


@pytest.mark.parametrize(
    ("command", "arguments", "expected"),
    [
        ("VertexAttrib1s", [3], [3, 0, 0, 1]),
        ("VertexAttrib3dv", [[1, 2, 3]], [1, 2, 3, 1]),
        ("VertexAttrib4ubv", [[255, 0, 2, 3]], [255, 0, 2, 3]),
        ("VertexAttrib4Nub", [255, 0, 51, 102], [1, 0, 0.2, 0.4]),
        ("VertexAttrib4Nsv", [[32767, -32768, 32767, 32767]], [1, -1, 1, 1]),
        ("VertexAttribP2ui", [GL.INT_2_10_10_10_REV, False, packed(-5, 6, 7, 1)], [-5, 6, 0, 1]),
        ("VertexAttribP4uiv", [GL.UNSIGNED_INT_2_10_10_10_REV, True, [2**32 - 1]], [1, 1, 1, 1]),
    ],
)
def test_a_current_value_is_set_from_a_list_too(command, arguments, expected):
    with compiling():
        getattr(gl, command)(5, *arguments)
    assert gl.ask("GetVertexAttribfv", 5, GL.CURRENT_VERTEX_ATTRIB) == [0, 0, 0, 1]
    gl.CallList(1)
    assert gl.ask("GetVertexAttribfv", 5, GL.CURRENT_VERTEX_ATTRIB) == pytest.approx(expected)


def test_attribute_zero_is_the_position():
    gl.Begin(GL.POINTS)
    gl.VertexAttrib2f(0, 1.5, 2.5)
    gl.End()
    gl.VertexPointer(2, GL.FLOAT, 0, hidden := np.array([9.5, 9.5], "f4"))
    gl.EnableClientState(GL.VERTEX_ARRAY)
    point_at(hidden - 6, 2, GL.FLOAT, location=0)
    gl.DrawArrays(GL.POINTS, 0, 1)
    assert lit() == {(1, 2), (3, 3)}


def test_an_array_that_the_shader_does_not_read_limits_nothing():
    record_with("flat out int kept; void main() { kept = gl_VertexID; }")
    point_at(np.zeros(1, "f4"), 1, GL.FLOAT)
    assert recorded(lambda: gl.DrawArrays(GL.POINTS, 5, 3), "i4") == [5, 6, 7]


@pytest.mark.parametrize("in_buffer", [True, False])
def test_instances_step_through_an_array_by_its_divisor(in_buffer):
    record_with(
        "layout(location = 1) in float given; out vec3 kept;"
        "void main() { kept = vec3(gl_InstanceID, gl_VertexID, given); }"
    )
    values = np.arange(400, dtype="f4")
    point_at(values, 1, GL.FLOAT)
    if not in_buffer:
        gl.BindBuffer(GL.ARRAY_BUFFER, 0)
        gl.VertexAttribPointer(1, 1, GL.FLOAT, False, 0, values)
    gl.VertexAttribDivisor(1, 3)
    got = recorded(lambda: gl.DrawArraysInstancedBaseInstance(GL.POINTS, 4, 2, 700, 10))
    assert got == [n for i in range(700) for v in (4, 5) for n in (i, v, 10 + i // 3)]


@pytest.mark.parametrize(
    ("mode", "expected"),
    [
        (GL.TRIANGLE_STRIP, [0, 1, 2, 2, 1, 3, 5, 6, 7]),
        (GL.TRIANGLE_FAN, [0, 1, 2, 0, 2, 3, 5, 6, 7]),
        (GL.TRIANGLES, [0, 1, 2, 5, 6, 7]),
        (GL.LINE_LOOP, [0, 1, 1, 2, 2, 3, 3, 0, 5, 6, 6, 7, 7, 5]),
    ],
)
def test_the_restart_index_is_compared_before_the_base_vertex_is_added(mode, expected):
    record_with("flat out int kept; void main() { kept = gl_VertexID; }")
    gl.Enable(GL.PRIMITIVE_RESTART)
    gl.PrimitiveRestartIndex(99)
    indices = np.array([0, 1, 2, 3, 99, 4, 99, 99, 5, 6, 7], "u2")
    got = recorded(
        lambda: gl.DrawElementsBaseVertex(mode, len(indices), GL.UNSIGNED_SHORT, indices, 99),
        "i4",
        GL.LINES if mode == GL.LINE_LOOP else GL.TRIANGLES,
    )
    assert got == [99 + index for index in expected]


def test_a_list_restarts_as_the_arrays_did():
    corners = np.array([[0, 0], [2, 0], [0, 2], [2, 2], [8, 0], [9, 0], [8, 1], [9, 1]], "f4")
    gl.VertexPointer(2, GL.FLOAT, 0, corners)
    gl.EnableClientState(GL.VERTEX_ARRAY)
    gl.Enable(GL.PRIMITIVE_RESTART)
    gl.PrimitiveRestartIndex(255)
    indices = np.array([0, 1, 2, 3, 255, 4, 5, 6, 7], "u1")
    with compiling():
        gl.DrawElements(GL.TRIANGLE_STRIP, 9, GL.UNSIGNED_BYTE, indices)
    gl.CallList(1)
    assert lit() == box(0, 0, 2, 2) | {(8, 0)}


@pytest.mark.parametrize("in_list", [False, True])
def test_a_shader_sees_the_material_of_each_run(in_list):
    use_program(
        "#version 110\nvoid main() {"
        "gl_Position = ftransform(); gl_FrontColor = gl_FrontMaterial.diffuse; }"
    )
    with compiling(mode=GL.COMPILE if in_list else GL.COMPILE_AND_EXECUTE):
        for x, color in enumerate([RED, GREEN, GREEN, RED]):
            gl.Materialfv(GL.FRONT, GL.DIFFUSE, [part / 255 for part in color])
            draw(GL.QUADS, (x, 0), (x + 1, 0), (x + 1, 1), (x, 1))
        gl.Materialfv(GL.FRONT, GL.DIFFUSE, [0, 0, 1, 1])
    if in_list:
        gl.CallList(1)
    assert [color_at(x, 0) for x in range(4)] == [RED, GREEN, GREEN, RED]


@pytest.mark.parametrize(
    ("error", "command", "arguments"),
    [
        ("VALUE", "VertexAttrib1f", (16, 0)),
        ("VALUE", "EnableVertexAttribArray", (16,)),
        ("VALUE", "VertexAttribDivisor", (16, 1)),
        ("VALUE", "VertexAttribPointer", (1, 5, GL.FLOAT, False, 0, None)),
        ("VALUE", "VertexAttribIPointer", (1, GL.BGRA, GL.UNSIGNED_BYTE, 0, None)),
        ("ENUM", "VertexAttribIPointer", (1, 2, GL.FLOAT, 0, None)),
        ("ENUM", "VertexAttribP1ui", (1, GL.INT, False, 0)),
        ("OPERATION", "VertexAttribPointer", (1, GL.BGRA, GL.SHORT, True, 0, None)),
        ("OPERATION", "VertexAttribPointer", (1, GL.BGRA, GL.UNSIGNED_BYTE, False, 0, None)),
        ("OPERATION", "VertexAttribPointer", (1, 3, GL.INT_2_10_10_10_REV, False, 0, None)),
        ("VALUE", "DrawArraysInstanced", (GL.POINTS, 0, 1, -1)),
    ],
)
def test_what_is_refused_changes_no_array(error, command, arguments):
    with gl_error(GL["INVALID_" + error]):
        getattr(gl, command)(*arguments)
    assert gl.ask("GetVertexAttribiv", 1, GL.VERTEX_ATTRIB_ARRAY_SIZE) == [4]
    assert gl.ask("GetVertexAttribiv", 1, GL.VERTEX_ATTRIB_ARRAY_TYPE) == [GL.FLOAT]


def test_a_list_cannot_hold_instances():
    with compiling(), gl_error(GL.INVALID_OPERATION):
        gl.DrawArraysInstanced(GL.POINTS, 0, 1, 1)
