"""Shader and program objects (OpenGL 3.3, sections 2.11.1 to 2.11.3, 2.11.7 and 6.1.11)."""

import ctypes
import re

import numpy as np
import pytest

from .binding import GL, OSMESA, gl
from .drawing import (
    GREEN,
    RED,
    WHITE,
    color_at,
    compiling,
    draw,
    gl_error,
    use_buffer,
    use_window_coordinates,
)
from .shaders import (
    PASS_THROUGH,
    attached,
    link,
    location,
    paint,
    painted,
    painting,
    shader,
    strings,
    text_of,
    use_program,
)

pytestmark = pytest.mark.usefixtures("window")

PAINTS_RED, PAINTS_GREEN = painting("", "1, 0, 0, 1"), painting("", "0, 1, 0, 1")
FIVE_NAMES = strings(*"abcde")


def of_program(name, parameter):
    return gl.ask("GetProgramiv", name, GL[parameter])[0]


def of_shader(name, parameter):
    return gl.ask("GetShaderiv", name, GL[parameter])[0]


def shaders_of(program):
    return gl.ask("GetAttachedShaders", program, 8, None)


def active(command, program, index):
    size, type, name = np.zeros(1, "i4"), np.zeros(1, "u4"), ctypes.create_string_buffer(64)
    getattr(gl, command)(program, index, len(name), None, size, type, name)
    return name.value.decode(), (size[0], type[0])


def all_active(command, program, count):
    return dict(active(command, program, i) for i in range(of_program(program, count)))


def test_shaders_and_programs_take_names_from_one_pool():
    part, program = gl.CreateShader(GL.GEOMETRY_SHADER), gl.CreateProgram()
    assert [gl.IsShader(name) for name in (part, program, 0, 99)] == [1, 0, 0, 0]
    assert [gl.IsProgram(name) for name in (part, program, 0, 99)] == [0, 1, 0, 0]
    for name, error in ((program, GL.INVALID_OPERATION), (99, GL.INVALID_VALUE)):
        with gl_error(error):
            gl.CompileShader(name)
    for name, error in ((part, GL.INVALID_OPERATION), (99, GL.INVALID_VALUE)):
        with gl_error(error):
            gl.LinkProgram(name)


def test_the_initial_state():
    part, program = gl.CreateShader(GL.FRAGMENT_SHADER), gl.CreateProgram()
    assert of_shader(part, "SHADER_TYPE") == GL.FRAGMENT_SHADER
    for name in ("DELETE_STATUS", "COMPILE_STATUS", "INFO_LOG_LENGTH", "SHADER_SOURCE_LENGTH"):
        assert of_shader(part, name) == 0, name
    for name in (
        "DELETE_STATUS", "LINK_STATUS", "VALIDATE_STATUS", "INFO_LOG_LENGTH", "ATTACHED_SHADERS",
        "ACTIVE_ATTRIBUTES", "ACTIVE_ATTRIBUTE_MAX_LENGTH", "ACTIVE_UNIFORMS",
        "ACTIVE_UNIFORM_MAX_LENGTH", "ACTIVE_UNIFORM_BLOCKS", "TRANSFORM_FEEDBACK_VARYINGS",
        "ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH", "TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH",
    ):  # fmt: skip
        assert of_program(program, name) == 0, name
    assert of_program(program, "TRANSFORM_FEEDBACK_BUFFER_MODE") == GL.INTERLEAVED_ATTRIBS
    assert text_of("GetShaderSource", part) == text_of("GetProgramInfoLog", program) == ""


def test_the_source_is_the_strings_joined_and_is_cut_to_fit():
    part = gl.CreateShader(GL.VERTEX_SHADER)
    gl.ShaderSource(part, 3, strings("one", "two", "three"), [2, -1, 0])
    assert text_of("GetShaderSource", part) == "ontwo"
    assert of_shader(part, "SHADER_SOURCE_LENGTH") == 6
    for capacity, expected in ((4, b"ont\0##"), (1, b"\0#####"), (0, b"######")):
        length, text = np.full(1, -1, "i4"), ctypes.create_string_buffer(b"######", 6)
        gl.GetShaderSource(part, capacity, length, text)
        assert (text.raw, length[0]) == (expected, max(capacity - 1, 0))


def test_a_failed_compile_leaves_a_log_and_fails_the_link():
    part = shader(GL.FRAGMENT_SHADER, "#version 110\nvoid main() {\n  missing = 1; }")
    log = text_of("GetShaderInfoLog", part)
    assert re.match(r"0:3\(3\): error: .*missing", log)
    assert of_shader(part, "COMPILE_STATUS") == 0
    assert of_shader(part, "INFO_LOG_LENGTH") == len(log) + 1
    gl.AttachShader(program := attached(), part)
    gl.LinkProgram(program)
    assert of_program(program, "LINK_STATUS") == 0
    assert "compile" in text_of("GetProgramInfoLog", program)
    with gl_error(GL.INVALID_OPERATION):
        gl.UseProgram(program)


def test_a_shader_with_no_source_does_not_compile():
    gl.CompileShader(part := gl.CreateShader(GL.VERTEX_SHADER))
    assert of_shader(part, "COMPILE_STATUS") == 0


def test_a_link_takes_what_was_compiled_not_the_newest_source():
    program = attached(fragment=PAINTS_RED)
    gl.ShaderSource(shaders_of(program)[1], 1, strings("nonsense"), None)
    gl.UseProgram(link(program))
    assert painted() == RED


def test_a_shader_is_attached_once_and_detached_once():
    program = attached(fragment=PAINTS_RED)
    vertex, fragment = shaders_of(program)
    with gl_error(GL.INVALID_OPERATION):
        gl.AttachShader(program, vertex)
    gl.DetachShader(program, vertex)
    with gl_error(GL.INVALID_OPERATION):
        gl.DetachShader(program, vertex)
    assert shaders_of(program) == [fragment]


def test_deletion_waits_for_the_last_user():
    program = use_program(fragment=PAINTS_RED)
    vertex, fragment = shaders_of(program)
    gl.AttachShader(other := gl.CreateProgram(), vertex)
    for part in (vertex, fragment, fragment):
        gl.DeleteShader(part)
    gl.DeleteProgram(program)
    assert of_shader(fragment, "DELETE_STATUS") == of_program(program, "DELETE_STATUS") == 1
    paint()
    gl.UseProgram(0)
    assert (gl.IsProgram(program), gl.IsShader(fragment), gl.IsShader(vertex)) == (0, 0, 1)
    gl.DetachShader(other, vertex)
    assert not gl.IsShader(vertex)
    assert color_at(0, 0) == RED and painted() == WHITE


def test_a_relink_takes_effect_at_once_and_a_failed_one_never():
    program = use_program(fragment=PAINTS_RED)
    fragment = shaders_of(program)[1]
    for x, source in enumerate(("#version 330\n" + PAINTS_GREEN, "nonsense")):
        paint(x)
        gl.ShaderSource(fragment, 1, strings(source), None)
        gl.CompileShader(fragment)
        gl.LinkProgram(program)
    paint(2)
    assert [color_at(x, 0) for x in range(3)] == [RED, GREEN, GREEN]
    assert of_program(program, "LINK_STATUS") == 0 and gl.get(GL.CURRENT_PROGRAM) == program


def test_a_program_is_shared_and_outlives_the_context_that_deletes_it(window):
    first = gl.OSMesaGetCurrentContext()
    program = use_program(fragment=painting("uniform vec4 tint;", "tint"))
    second = gl.OSMesaCreateContext(OSMESA.RGBA, first)
    assert gl.OSMesaMakeCurrent(second, window, GL.UNSIGNED_BYTE, *window.shape[:2])
    use_window_coordinates()
    gl.UseProgram(program)
    gl.Uniform4f(location("tint"), 0, 1, 0, 1)
    gl.DeleteProgram(program)
    assert gl.OSMesaMakeCurrent(first, window, GL.UNSIGNED_BYTE, *window.shape[:2])
    gl.UseProgram(program)
    assert painted() == GREEN
    gl.UseProgram(0)
    assert gl.IsProgram(program)
    gl.OSMesaDestroyContext(second)
    assert not gl.IsProgram(program)


def test_a_display_list_holds_use_and_uniforms_but_not_the_making_of_programs():
    with compiling():
        program = link(attached(fragment=painting("uniform vec4 tint[2];", "tint[0] + tint[1]")))
        gl.UseProgram(program)
        values = np.array([1, 0, 0, 0, 0, 0, 0, 1], "f4")
        gl.Uniform4fv(gl.GetUniformLocation(program, b"tint"), 2, values)
    values[:] = 0
    assert gl.get(GL.CURRENT_PROGRAM) == 0
    gl.CallList(1)
    assert painted() == RED


ATTRIBUTES = """#version 150
in vec4 place; in mat3 turn; in ivec2 pair[2]; in float unused;
void main() { gl_Position = place + vec4(turn[1], pair[0].x + pair[1].y); }
"""


def test_attributes_are_described_and_bound_at_the_next_link():
    program = attached(ATTRIBUTES)
    for index, name in ((1, b"turn"), (9, b"place"), (12, b"pair"), (5, b"turn"), (3, b"absent")):
        gl.BindAttribLocation(program, index, name)
    with gl_error(GL.INVALID_OPERATION):
        assert gl.GetAttribLocation(program, b"place") == -1
    link(program)
    gl.BindAttribLocation(program, 2, b"place")
    names = (b"place", b"turn", b"pair", b"pair[1]", b"pair[2]", b"unused", b"gl_Vertex")
    assert [gl.GetAttribLocation(program, name) for name in names] == [9, 5, 12, 13, -1, -1, -1]
    assert all_active("GetActiveAttrib", program, "ACTIVE_ATTRIBUTES") == {
        "place": (1, GL.FLOAT_VEC4),
        "turn": (1, GL.FLOAT_MAT3),
        "pair": (2, GL.INT_VEC2),
    }
    assert of_program(program, "ACTIVE_ATTRIBUTE_MAX_LENGTH") == len("place") + 1
    assert gl.GetAttribLocation(link(program), b"place") == 2


def test_outputs_are_bound_to_a_colour_and_an_index():
    program = attached(fragment="out vec4 a, b; void main() { a = b = vec4(1); }")
    gl.BindFragDataLocation(program, 3, b"a")
    gl.BindFragDataLocation(program, 1, b"b")
    link(program)
    assert [gl.GetFragDataLocation(program, name) for name in (b"a", b"b", b"c")] == [3, 1, -1]
    gl.BindFragDataLocationIndexed(program, 0, 1, b"a")
    gl.BindFragDataLocationIndexed(program, 0, 0, b"b")
    link(program)
    assert [gl.GetFragDataIndex(program, name) for name in (b"a", b"b", b"c")] == [1, 0, -1]


@pytest.mark.parametrize(
    ("error", "command", "arguments"),
    [
        (GL.INVALID_VALUE, "BindAttribLocation", (16, b"a")),
        (GL.INVALID_OPERATION, "BindAttribLocation", (1, b"gl_Normal")),
        (GL.INVALID_VALUE, "BindFragDataLocation", (8, b"a")),
        (GL.INVALID_OPERATION, "BindFragDataLocation", (0, b"gl_FragColor")),
        (GL.INVALID_VALUE, "BindFragDataLocationIndexed", (0, 2, b"a")),
        (GL.INVALID_VALUE, "BindFragDataLocationIndexed", (1, 1, b"a")),
        (GL.INVALID_ENUM, "TransformFeedbackVaryings", (1, strings("a"), GL.POINTS)),
        (GL.INVALID_VALUE, "TransformFeedbackVaryings", (5, FIVE_NAMES, GL.SEPARATE_ATTRIBS)),
        (GL.INVALID_VALUE, "GetActiveUniform", (9, 0, None, None, None, None)),
        (GL.INVALID_VALUE, "GetActiveAttrib", (9, 0, None, None, None, None)),
        (GL.INVALID_VALUE, "GetTransformFeedbackVarying", (0, 0, None, None, None, None)),
        (GL.INVALID_VALUE, "GetProgramInfoLog", (-1, None, None)),
        (GL.INVALID_VALUE, "GetAttachedShaders", (-1, None, None)),
        (GL.INVALID_ENUM, "GetProgramiv", (GL.COMPILE_STATUS, [0])),
        (GL.INVALID_OPERATION, "GetProgramiv", (GL.GEOMETRY_VERTICES_OUT, [0])),
    ],
)  # fmt: skip
def test_each_mistake_has_its_error(error, command, arguments):
    program = link(attached())
    with gl_error(error):
        getattr(gl, command)(program, *arguments)


def test_captured_varyings_are_described_in_the_order_given():
    program = attached("out vec3 a[2]; out int b; void main() { a[0] = a[1] = vec3(b = 1); }")
    gl.TransformFeedbackVaryings(program, 2, strings("b", "a"), GL.SEPARATE_ATTRIBS)
    link(program)
    assert [active("GetTransformFeedbackVarying", program, i) for i in range(2)] == [
        ("b", (1, GL.INT)),
        ("a", (2, GL.FLOAT_VEC3)),
    ]
    assert of_program(program, "TRANSFORM_FEEDBACK_VARYINGS") == 2
    assert of_program(program, "TRANSFORM_FEEDBACK_BUFFER_MODE") == GL.SEPARATE_ATTRIBS


def test_transform_feedback_holds_on_to_its_program_and_buffers():
    program, other = attached("out float a; void main() { a = 1.0; }"), link(attached())
    gl.TransformFeedbackVaryings(program, 1, strings("a"), GL.INTERLEAVED_ATTRIBS)
    gl.UseProgram(link(program))
    buffer = use_buffer(GL.TRANSFORM_FEEDBACK_BUFFER, np.zeros(2, "f4"))
    gl.BindBufferBase(GL.TRANSFORM_FEEDBACK_BUFFER, 0, buffer)
    gl.BeginTransformFeedback(GL.POINTS)
    for command, *arguments in (
        (gl.UseProgram, other),
        (gl.UseProgram, 0),
        (gl.LinkProgram, program),
        (gl.BindBufferBase, GL.TRANSFORM_FEEDBACK_BUFFER, 1, buffer),
        (gl.BindBufferRange, GL.TRANSFORM_FEEDBACK_BUFFER, 0, buffer, 0, 4),
    ):
        with gl_error(GL.INVALID_OPERATION):
            command(*arguments)
    link(other)
    gl.BeginQuery(GL.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, 1)
    draw(GL.POINTS, (0, 0), (0, 0), (0, 0))
    gl.EndQuery(GL.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN)
    gl.DeleteBuffers(1, [buffer])
    draw(GL.POINTS, (0, 0))
    gl.EndTransformFeedback()
    assert gl.ask("GetQueryObjectiv", 1, GL.QUERY_RESULT) == [2]


def test_a_geometry_shader_is_described():
    geometry = "layout(lines_adjacency) in; layout(line_strip, max_vertices = 7) out;"
    program = link(attached("void main() {}", geometry=geometry + "void main() {}"))
    assert of_program(program, "GEOMETRY_VERTICES_OUT") == 7
    assert of_program(program, "GEOMETRY_INPUT_TYPE") == GL.LINES_ADJACENCY
    assert of_program(program, "GEOMETRY_OUTPUT_TYPE") == GL.LINE_STRIP


def test_samplers_of_two_types_on_one_unit_are_not_valid():
    declarations = "uniform sampler2D flat_map; uniform sampler3D deep_map;"
    color = "texture(flat_map, vec2(0)) + texture(deep_map, vec3(0))"
    program = use_program(fragment=painting(declarations, color))
    for unit, is_valid in ((2, 1), (0, 0), (3, 1)):
        gl.Uniform1i(location("deep_map"), unit)
        gl.ValidateProgram(program)
        assert of_program(program, "VALIDATE_STATUS") == is_valid
        with gl_error(GL.NO_ERROR if is_valid else GL.INVALID_OPERATION):
            paint()


def test_the_handles_of_arb_shader_objects_are_the_same_names():
    part, program = gl.CreateShaderObjectARB(GL.VERTEX_SHADER), gl.CreateProgramObjectARB()
    gl.ShaderSourceARB(part, 1, strings(PASS_THROUGH), None)
    gl.CompileShaderARB(part)
    gl.AttachObjectARB(program, part)
    gl.UseProgramObjectARB(link(program))
    assert gl.GetHandleARB(GL.PROGRAM_OBJECT) == program
    assert gl.ask("GetAttachedObjectsARB", program, 4, None) == [part]
    for name, parameter, expected in (
        (part, GL.OBJECT_TYPE_ARB, GL.SHADER_OBJECT),
        (part, GL.OBJECT_SUBTYPE, GL.VERTEX_SHADER),
        (program, GL.OBJECT_TYPE_ARB, GL.PROGRAM_OBJECT),
        (program, GL.OBJECT_LINK_STATUS, 1),
    ):
        assert gl.ask("GetObjectParameterivARB", name, parameter) == [expected]
        assert gl.ask("GetObjectParameterfvARB", name, parameter) == [expected]
    assert text_of("GetInfoLogARB", part) == text_of("GetInfoLogARB", program) == ""
    gl.UseProgramObjectARB(0)
    gl.DeleteObjectARB(part)
    gl.DeleteObjectARB(program)
    assert not gl.IsShader(part) and not gl.IsProgram(program)
