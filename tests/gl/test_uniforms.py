"""Uniforms, in the default block and in buffers (OpenGL 3.3, section 2.11.4), and built-in ones."""

import numpy as np
import pytest
from pytest import approx

from .binding import GL, gl
from .drawing import BLUE, GREEN, RED, color_at, gl_error, use_buffer
from .shaders import link, location, paint, painted, painting, strings, text_of, use_program

pytestmark = pytest.mark.usefixtures("window")

VECTORS = {
    (scalar if size == 1 else f"{prefix}vec{size}"): (size, suffix)
    for scalar, prefix, suffix in (("float", "", "f"), ("int", "i", "i"), ("uint", "u", "ui"))
    for size in (1, 2, 3, 4)
}
SHAPES = [(columns, rows) for columns in (2, 3, 4) for rows in (2, 3, 4)]


def use_array_of(type):
    """A program with `u[3]`, every element of which is active."""
    return use_program(fragment=painting(f"uniform {type} u[3]; uniform int i;", "float(u[i])"))


def value_of(program, name, suffix="f"):
    return gl.ask(f"GetUniform{suffix}v", program, location(name))


@pytest.mark.parametrize("type", VECTORS)
def test_a_vector_is_set_by_its_own_commands_alone(type):
    program, (size, suffix) = use_array_of(type), VECTORS[type]
    assert value_of(program, "u[1]", suffix) == [0] * size
    getattr(gl, f"Uniform{size}{suffix}")(location("u"), *range(7, 7 + size))
    getattr(gl, f"Uniform{size}{suffix}v")(location("u[1]"), 9, list(range(9 * size)))
    for other_size, other_suffix in set(VECTORS.values()) - {(size, suffix)}:
        with gl_error(GL.INVALID_OPERATION):
            getattr(gl, f"Uniform{other_size}{other_suffix}")(location("u"), *[1] * other_size)
    for getter in ("f", "i", "ui"):
        values = [value for i in range(3) for value in value_of(program, f"u[{i}]", getter)]
        assert values == [*range(7, 7 + size), *range(2 * size)]
    assert value_of(program, "i") == [0]


@pytest.mark.parametrize(("columns", "rows"), SHAPES)
def test_a_matrix_is_set_by_columns_or_by_rows(columns, rows):
    def setter(columns, rows):
        return getattr(gl, f"UniformMatrix{columns}{f'x{rows}' * (rows != columns)}fv")

    program = use_array_of(f"mat{columns}x{rows}")
    by_columns = np.arange(2 * columns * rows, dtype="f4").reshape(2, columns, rows)
    setter(columns, rows)(location("u"), 1, False, by_columns)
    setter(columns, rows)(location("u[1]"), 2, True, by_columns.transpose(0, 2, 1).copy())
    for other in set(SHAPES) - {(columns, rows)}:
        with gl_error(GL.INVALID_OPERATION):
            setter(*other)(location("u"), 1, False, [1] * 16)
    with gl_error(GL.INVALID_OPERATION):
        gl.Uniform4fv(location("u"), 1, [1] * 4)
    for element, expected in enumerate(by_columns[[0, 0, 1]]):
        assert value_of(program, f"u[{element}]") == expected.ravel().tolist()


def test_a_boolean_takes_any_type():
    program = use_array_of("bvec3")
    gl.Uniform3f(location("u[0]"), 0.25, -0.0, -3)
    gl.Uniform3i(location("u[1]"), -(2**31), 0, 2)
    gl.Uniform3ui(location("u[2]"), 2**31, 0, 1)
    assert [value_of(program, f"u[{i}]", "i") for i in range(3)] == [[1, 0, 1]] * 3


def test_a_sampler_takes_only_the_number_of_a_unit():
    color = "texture(maps[0], vec2(0)) + texture(maps[1], vec2(0))"
    program = use_program(fragment=painting("uniform sampler2D maps[2];", color))
    units = int(gl.get(GL.MAX_COMBINED_TEXTURE_IMAGE_UNITS))
    gl.Uniform1iv(location("maps"), 2, [3, units - 1])
    for wrong in (-1, units):
        with gl_error(GL.INVALID_VALUE):
            gl.Uniform1iv(location("maps"), 2, [5, wrong])
    for command in (gl.Uniform1f, gl.Uniform1ui):
        with gl_error(GL.INVALID_OPERATION):
            command(location("maps"), 1)
    assert value_of(program, "maps[0]") + value_of(program, "maps[1]") == [3, units - 1]


def test_a_location_of_minus_one_is_ignored_and_other_mistakes_are_not():
    with gl_error(GL.INVALID_OPERATION):
        gl.Uniform1f(0, 1)
    program = use_array_of("float")
    gl.Uniform4f(-1, 1, 2, 3, 4)
    for error, where, count in (
        (GL.INVALID_OPERATION, -2, 1),
        (GL.INVALID_OPERATION, 1000, 1),
        (GL.INVALID_OPERATION, location("i"), 2),
        (GL.INVALID_VALUE, location("i"), -1),
    ):
        with gl_error(error):
            gl.Uniform1iv(where, count, [1, 1])
    with gl_error(GL.INVALID_OPERATION):
        assert gl.ask("GetUniformfv", program, -1) == []
    assert value_of(program, "i") == [0]


def test_only_an_exact_name_has_a_location():
    declarations = "struct S { vec2 a[2]; float b; }; uniform S s[2]; uniform int i;"
    use_program(fragment=painting(declarations, "s[i].a[i], s[i].b, 1"))
    assert location("s[1].a") == location("s[1].a[0]") >= 0
    assert len({location(name) for name in ("s[0].a[1]", "s[1].a[1]", "s[1].b", "i")} - {-1}) == 4
    for name in (
        "s", "s[0]", "s.b", "s[2].b", "s[0].a[2]", "s[0].a[01]", "s[0].a[]", "s[0].a[ 1]", "i[0]",
        "s[0].a[-1]", "s[0].a[1] ", "s[0].a[99999999999]", "", "gl_ModelViewProjectionMatrix",
    ):  # fmt: skip
        assert location(name) == -1, name


def test_a_link_brings_the_initial_values_back():
    program = use_program(fragment=painting("uniform vec4 tint = vec4(0, 0, 1, 1);", "tint"))
    gl.Uniform4f(location("tint"), 1, 0, 0, 1)
    assert painted() == RED
    link(program)
    assert painted() == BLUE


def test_each_draw_keeps_the_value_that_it_was_given():
    use_program(fragment=painting("uniform float red;", "red, 0, 0, 1"))
    for x in range(8):
        gl.Uniform1f(location("red"), x // 2 / 255)
        paint(x)
    assert [color_at(x, 0)[0] for x in range(8)] == [0, 0, 1, 1, 2, 2, 3, 3]


BLOCK = """layout(std140) uniform Scene {
    float gain; vec3 tint; layout(row_major) mat2x3 turn; float weights[2];
};
uniform float alone;"""


def test_a_block_s_members_are_described_by_the_rules_of_std140():
    program = use_program(fragment=painting(BLOCK, "gain * tint + turn[1], weights[1] + alone"))
    names = ("gain", "tint", "turn", "weights", "alone")
    indices = gl.ask("GetUniformIndices", program, len(names), strings(*names))
    block = gl.GetUniformBlockIndex(program, b"Scene")
    for parameter, expected in {
        "TYPE": [GL.FLOAT, GL.FLOAT_VEC3, GL.FLOAT_MAT2x3, GL.FLOAT, GL.FLOAT],
        "SIZE": [1, 1, 1, 2, 1],
        "NAME_LENGTH": [5, 5, 5, 11, 6],
        "BLOCK_INDEX": [block] * 4 + [-1],
        "OFFSET": [0, 16, 32, 80, -1],
        "ARRAY_STRIDE": [0, 0, 0, 16, -1],
        "MATRIX_STRIDE": [0, 0, 16, 0, -1],
        "IS_ROW_MAJOR": [0, 0, 1, 0, 0],
    }.items():
        given = gl.ask("GetActiveUniformsiv", program, 5, indices, GL["UNIFORM_" + parameter])
        assert given == expected, parameter
    for parameter, expected in {
        "BINDING": [0],
        "DATA_SIZE": [112],
        "NAME_LENGTH": [6],
        "ACTIVE_UNIFORMS": [4],
        "ACTIVE_UNIFORM_INDICES": sorted(indices[:4]),
        "REFERENCED_BY_VERTEX_SHADER": [0],
        "REFERENCED_BY_GEOMETRY_SHADER": [0],
        "REFERENCED_BY_FRAGMENT_SHADER": [1],
    }.items():
        given = gl.ask("GetActiveUniformBlockiv", program, block, GL["UNIFORM_BLOCK_" + parameter])
        assert sorted(given) == expected, parameter
    assert text_of("GetActiveUniformName", program, indices[3]) == "weights[0]"
    assert text_of("GetActiveUniformBlockName", program, block) == "Scene"
    assert location("gain") == -1
    assert gl.GetUniformBlockIndex(program, b"Scen") == GL.INVALID_INDEX
    missing = strings("weights[1]", "absent")
    assert gl.ask("GetUniformIndices", program, 2, missing) == [GL.INVALID_INDEX] * 2
    with gl_error(GL.INVALID_VALUE):
        assert gl.ask("GetActiveUniformsiv", program, 2, [0, 99], GL.UNIFORM_SIZE) == []
    for index, binding in ((block + 1, 0), (block, int(gl.get(GL.MAX_UNIFORM_BUFFER_BINDINGS)))):
        with gl_error(GL.INVALID_VALUE):
            gl.UniformBlockBinding(program, index, binding)


def use_block_of_one_color():
    return use_program(fragment=painting("layout(std140) uniform Paint { vec4 tint; };", "tint"))


def test_a_block_follows_its_binding_and_the_range_bound_there():
    program = use_block_of_one_color()
    buffer = use_buffer(GL.UNIFORM_BUFFER, np.array([RED, GREEN, BLUE], "f4") / 255)
    gl.BindBufferBase(GL.UNIFORM_BUFFER, 0, buffer)
    gl.BindBufferRange(GL.UNIFORM_BUFFER, 7, buffer, 16, 16)
    paint(0)
    gl.UniformBlockBinding(program, 0, 7)
    paint(1)
    gl.BindBufferRange(GL.UNIFORM_BUFFER, 7, buffer, 32, 16)
    paint(2)
    assert [color_at(x, 0) for x in range(3)] == [RED, GREEN, BLUE]


def through_a_mapping(access):
    def write(color):
        address = gl.MapBufferRange(GL.UNIFORM_BUFFER, 0, 16, GL.MAP_WRITE_BIT | access)
        np.ctypeslib.ctypes.memmove(address, color.ctypes.data, 16)
        gl.UnmapBuffer(GL.UNIFORM_BUFFER)

    return write


def by_a_copy(color):
    use_buffer(GL.COPY_READ_BUFFER, color)
    gl.CopyBufferSubData(GL.COPY_READ_BUFFER, GL.UNIFORM_BUFFER, 0, 0, 16)


WRITES = {
    "data": lambda color: gl.BufferData(GL.UNIFORM_BUFFER, 16, color, GL.STREAM_DRAW),
    "sub-data": lambda color: gl.BufferSubData(GL.UNIFORM_BUFFER, 0, 16, color),
    "map": through_a_mapping(0),
    "invalidate": through_a_mapping(GL.MAP_INVALIDATE_BUFFER_BIT),
    "copy": by_a_copy,
}


@pytest.mark.parametrize("size", [16, 1024, 1 << 18])
@pytest.mark.parametrize("write", WRITES)
def test_a_buffer_that_is_rewritten_before_each_draw_gives_each_its_own_value(write, size):
    use_block_of_one_color()
    gl.BindBufferBase(GL.UNIFORM_BUFFER, 0, use_buffer(GL.UNIFORM_BUFFER, np.zeros(size, "u1")))
    for x, color in enumerate((RED, GREEN, BLUE)):
        WRITES[write](np.array(color, "f4") / 255)
        paint(x)
    assert [color_at(x, 0) for x in range(3)] == [RED, GREEN, BLUE]


def set_fixed_function_state():
    gl.Translatef(0.125, 0.25, 0)
    gl.Scalef(2, 4, 0.5)
    gl.ActiveTexture(GL.TEXTURE2)
    gl.MatrixMode(GL.TEXTURE)
    gl.Translatef(0.25, 0.5, 0.75)
    gl.TexEnvfv(GL.TEXTURE_ENV, GL.TEXTURE_ENV_COLOR, [0.1, 0.2, 0.3, 0.4])
    gl.TexGenfv(GL.R, GL.OBJECT_PLANE, [0.4, 0.3, 0.2, 0.1])
    gl.TexGenfv(GL.T, GL.EYE_PLANE, [1, 1, 0, 1])
    gl.ClipPlane(GL.CLIP_PLANE3, [0, 0, 0.25, 0.5])
    gl.DepthRange(0.25, 1)
    gl.PointSize(0.5)
    gl.PointParameterfv(GL.POINT_DISTANCE_ATTENUATION, [0.2, 0.4, 0.6])
    gl.Fogf(GL.FOG_START, 0.5)
    gl.Fogf(GL.FOG_END, 4.5)
    gl.Lightfv(GL.LIGHT1, GL.POSITION, [1, 0, 0, 0])
    gl.Lightfv(GL.LIGHT1, GL.DIFFUSE, [0.5, 1, 0.25, 1])
    gl.Lightf(GL.LIGHT1, GL.SPOT_CUTOFF, 60)
    gl.Lightf(GL.LIGHT1, GL.QUADRATIC_ATTENUATION, 0.75)
    gl.Materialfv(GL.BACK, GL.EMISSION, [0.5, 0, 0.25, 1])
    gl.Materialf(GL.BACK, GL.SHININESS, 0.5)
    gl.ColorMaterial(GL.FRONT, GL.DIFFUSE)
    gl.Enable(GL.COLOR_MATERIAL)
    gl.Color3f(0.8, 0.6, 0.4)


BUILT_IN = {
    "gl_ModelViewMatrix[3]": [0.125, 0.25, 0, 1],
    "gl_ModelViewMatrixTranspose[1] / 4.0": [0, 1, 0, 0.0625],
    "-gl_ModelViewMatrixInverse[3].xy": [0.0625, 0.0625],
    "abs(gl_ModelViewMatrixInverseTranspose[0])": [0.5, 0, 0, 0.0625],
    "gl_ProjectionMatrix[0]": [0.0625, 0, 0, 0],
    "gl_ModelViewProjectionMatrix[1]": [0, 0.25, 0, 0],
    "gl_TextureMatrix[2][3]": [0.25, 0.5, 0.75, 1],
    "gl_NormalMatrix * vec3(1, 1, 0.5)": [0.5, 0.25, 1],
    "gl_DepthRange.near, gl_DepthRange.far, gl_DepthRange.diff": [0.25, 1, 0.75],
    "gl_ClipPlane[3]": [0, 0, 0.5, 0.5],
    "gl_Point.size, gl_Point.distanceQuadraticAttenuation": [0.5, 0.6],
    "gl_Fog.start, gl_Fog.scale": [0.5, 0.25],
    "gl_TextureEnvColor[2]": [0.1, 0.2, 0.3, 0.4],
    "gl_ObjectPlaneR[2]": [0.4, 0.3, 0.2, 0.1],
    "gl_EyePlaneT[2]": [0.5, 0.25, 0, 0.875],
    "gl_LightSource[1].position / 4.0": [0.5, 0, 0, 0],
    "gl_LightSource[1].halfVector.xyz": [0.5**0.5, 0, 0.5**0.5],
    "gl_LightSource[1].spotCosCutoff, gl_LightSource[1].quadraticAttenuation": [0.5, 0.75],
    "gl_LightModel.ambient": [0.2, 0.2, 0.2, 1],
    "gl_FrontMaterial.diffuse": [0.8, 0.6, 0.4, 1],
    "gl_BackMaterial.diffuse.rgb, gl_BackMaterial.shininess": [0.8, 0.8, 0.8, 0.5],
    "gl_BackLightModelProduct.sceneColor.rgb": [0.54, 0.04, 0.29],
    "gl_FrontLightProduct[1].diffuse.rgb": [0.4, 0.6, 0.1],
}


@pytest.mark.parametrize("expression", BUILT_IN)
def test_a_built_in_uniform_mirrors_the_state(expression):
    expected = BUILT_IN[expression]
    padding = ", 0.0" * (4 - len(expected))
    use_program(
        "#version 120\nvoid main() { gl_Position = vec4(2.0 * gl_Vertex.xy - 1.0, 0, 1); }",
        f"#version 120\nvoid main() {{ gl_FragColor = vec4({expression}{padding}); }}",
    )
    paint()
    set_fixed_function_state()
    assert np.divide(painted()[: len(expected)], 255) == approx(expected, abs=0.51 / 255)
