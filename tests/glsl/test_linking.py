"""What a link makes of several shaders, and what it refuses (OpenGL 3.3, section 2.11)."""

import ctypes

import numpy as np
import pytest
from gl.binding import GL, gl
from gl.shaders import PASS_THROUGH, link, painted, painting, strings, use_program

from .compiling import V110, V120, V420PACK, link_error, main, program_of, recorded, recording

pytestmark = pytest.mark.usefixtures("window")

PLACED = "#version 330\n#extension GL_ARB_explicit_uniform_location : require\n"
POINTS = "layout(points) in; layout(points, max_vertices = 1) out;"


def covering(declarations, body=""):
    """A vertex shader for `painted`."""
    source = f"{declarations}\n{main(f'gl_Position = ftransform(); {body}')}"
    return source if "#version" in source else f"#version 330 compatibility\n{source}"


def active(program, kind):
    """The size and type of each active "Uniform" or "Attrib", by name."""
    count = GL.ACTIVE_UNIFORMS if kind == "Uniform" else GL.ACTIVE_ATTRIBUTES
    size, type, name = np.zeros(1, "i4"), np.zeros(1, "u4"), ctypes.create_string_buffer(99)
    found = {}
    for index in range(gl.ask("GetProgramiv", program, count)[0]):
        getattr(gl, f"GetActive{kind}")(program, index, len(name), None, size, type, name)
        found[name.value.decode()] = size[0], type[0]
    return found


def test_the_shaders_of_a_stage_share_functions_and_globals():
    library = (
        "int total = 10; float a[]; uniform int u = 3; void add(int n) { total += n; a[1] = u; }"
    )
    user = "int total; float a[3]; uniform int u; void add(int); out vec4 r;"
    user += main("add(2); add(u); r = vec4(total, a[1], a.length(), 0);")
    gl.UseProgram(link(recording(program_of(vertex=[user, library]), "r")))
    assert recorded() == [15, 3, 3, 0]


def test_varyings_match_by_name_in_any_order_and_blocks_by_their_block_name():
    common = "struct S { float a; vec2 b[2]; };"
    use_program(
        covering(
            common + "out float unread; flat out int i; out S s; out Block { mat2 m; } one[2];",
            "unread = 9; i = 1; s.b[1] = vec2(2, 3); one[1].m = mat2(5, 6, 4, 7);",
        ),
        painting(
            common
            + "in Block { mat2 m; } other[2]; in S s; flat in int i; in float x; float f = x;",
            "vec4(i, s.b[i], other[1].m[i].x) / 255",
        ),
    )
    assert painted() == [1, 2, 3, 4]


def test_from_version_410_varyings_match_by_location():
    version = "#version 410 compatibility\n"
    outputs = "layout(location = 0) out float a; layout(location = 1) out float b;"
    inputs = "layout(location = 1) in float a; layout(location = 0) in float c;"
    use_program(
        covering(version + outputs, "a = 1; b = 2;"),
        painting(version + inputs, "vec4(a, c, 0, 0) / 255"),
    )
    assert painted() == [2, 1, 0, 0]


def test_only_the_varyings_that_are_read_count_against_the_limit():
    vertex = covering("out vec4 v[100];", "for (int i = 0; i < 100; i++) v[i] = vec4(i) / 255;")
    use_program(vertex, painting("in vec4 v[100];", "v[99]"))
    assert painted() == [99] * 4
    all_read = painting("in vec4 v[100]; uniform int i;", "v[i]")
    assert "more than 128 components" in link_error(program_of(vertex=vertex, fragment=all_read))


def test_attribute_locations_are_explicit_or_else_bound_or_else_the_lowest_free():
    inputs = "in float a, b, unused; layout(location = 3) in float c; in float d; in mat3 m;"
    program = program_of(vertex=inputs + main("gl_Position = vec4(m[0] + a + b + c, d);"))
    gl.BindAttribLocation(program, 9, b"c")
    gl.BindAttribLocation(program, 1, b"d")
    link(program)
    names = b"a b c d m unused".split()
    assert [gl.GetAttribLocation(program, name) for name in names] == [0, 2, 3, 1, 4, -1]


def test_gl_vertex_occupies_location_0():
    program = link(program_of(vertex=covering("in float a;", "gl_Position.x += a;")))
    assert gl.GetAttribLocation(program, b"a") == 1
    assert active(program, "Attrib") == {"gl_Vertex": (1, GL.FLOAT_VEC4), "a": (1, GL.FLOAT)}


def test_fragment_outputs_get_locations_and_indices():
    outputs = "out vec4 a, b[2], second; layout(location = 0) out vec4 c;"
    body = main("a = b[0] = b[1] = c = second = vec4(1);")
    program = program_of(vertex=PASS_THROUGH, fragment=outputs + body)
    gl.BindFragDataLocation(program, 4, b"b")
    gl.BindFragDataLocationIndexed(program, 0, 1, b"second")
    link(program)
    names = b"a b b[1] c second".split()
    assert [gl.GetFragDataLocation(program, name) for name in names] == [1, 4, 5, 0, 0]
    assert gl.GetFragDataIndex(program, b"second") == 1


def test_active_uniforms_are_whole_structs_and_arrays_up_to_their_last_use():
    uniforms = "struct S { bool b; mat2 m[2]; }; uniform S s[3]; uniform float a[9], unused, dead;"
    uniforms += "uniform int initialized = 1;"
    body = "float x = dead; gl_Position = vec4(s[1].b, a[4], gl_DepthRange.far, 1);"
    assert active(link(program_of(vertex=uniforms + main(body))), "Uniform") == {
        **{f"s[{i}].b": (1, GL.BOOL) for i in range(2)},
        **{f"s[{i}].m[0]": (2, GL.FLOAT_MAT2) for i in range(2)},
        "a[0]": (5, GL.FLOAT),
        "initialized": (1, GL.INT),
        "gl_DepthRange.far": (1, GL.FLOAT),
    }


def test_explicit_uniform_locations_are_kept_even_for_unused_uniforms():
    uniforms = "struct S { float a[2]; float b; }; layout(location = 1) uniform S s;"
    uniforms += "layout(location = 0) uniform float unused; uniform float other;"
    program = link(program_of(vertex=PLACED + uniforms + main("gl_Position = vec4(s.b + other);")))
    names = b"s.a[1] s.b other unused".split()
    assert [gl.GetUniformLocation(program, name) for name in names] == [2, 3, 4, -1]


@pytest.mark.parametrize("packing", ["std140", "shared", "packed"])
def test_every_block_is_laid_out_as_in_the_example_of_std140(packing):
    """The example is that of ARB_uniform_buffer_object."""
    members = "float a; vec2 b; vec3 c; F f; float g; float h[2]; mat2x3 i; O o[2];"
    source = "struct F { int d; bvec2 e; };"
    source += "struct O { uvec3 j; vec2 k; float l[2]; vec2 m; mat3 n[2]; };"
    source += f"layout({packing}) uniform Example {{ {members} }} e;"
    program = link(program_of(vertex=source + main("gl_Position = vec4(e.a);")))
    offsets = {"b": 8, "c": 16, "f.d": 32, "f.e": 40, "g": 48, "h": 64, "i": 96, "o[0].j": 128}
    offsets |= {"o[0].k": 144, "o[0].l": 160, "o[0].m": 192, "o[0].n": 208, "o[1].n": 384}
    indices = np.zeros(len(offsets), "u4")
    names = strings(*(f"Example.{name}" for name in offsets))
    gl.GetUniformIndices(program, len(offsets), names, indices)
    found = gl.ask("GetActiveUniformsiv", program, len(indices), indices, GL.UNIFORM_OFFSET)
    assert found == list(offsets.values())
    assert gl.ask("GetActiveUniformBlockiv", program, 0, GL.UNIFORM_BLOCK_DATA_SIZE) == [480]


def test_bindings_in_the_source_count_up_through_arrays():
    source = (
        "layout(binding = 3) uniform sampler2D s[2]; layout(binding = 5) uniform B { int i; } b[2];"
    )
    fragment = painting(V420PACK + source, "texture(s[1], vec2(b[1].i))")
    program = link(program_of(fragment=fragment))
    assert gl.ask("GetUniformiv", program, gl.GetUniformLocation(program, b"s[1]")) == [4]
    block = gl.GetUniformBlockIndex(program, b"B[1]")
    assert gl.ask("GetActiveUniformBlockiv", program, block, GL.UNIFORM_BLOCK_BINDING) == [6]


OUTPUTS = "struct S { float a; vec2 b; }; out S s[2]; out float f[3]; out Block { float m; } block;"
OUTPUTS += "out vec4 large[17];"
OUTPUTS += main("s[1].b = vec2(1, 2); f = float[](3, 4, 5); block.m = 6; gl_PointSize = 7;")


def test_transform_feedback_records_members_and_elements():
    names = "s[1].b", "f[2]", "Block.m", "gl_PointSize", "f[0]"
    gl.UseProgram(link(recording(program_of(vertex=OUTPUTS), *names)))
    assert recorded(6) == [1, 2, 5, 6, 7, 3]


@pytest.mark.parametrize(
    ("names", "message"),
    [
        *((name, "has no such output") for name in ("none", "s", "f[3]", "f[", "block.m", "m[0]")),
        ("f f[1]", "`f[1]' twice"),
        ("large", "past the 64 components"),
        ("gl_NextBuffer", "a feature of GLSL 4"),
    ],
)
def test_transform_feedback_refuses(names, message):
    assert message in link_error(recording(program_of(vertex=OUTPUTS), *names.split()))


def reading(declarations, value):
    return declarations + main(f"gl_Position = vec4({value});")


REFUSED = {
    "no vertex shader defines `void main()'": {"vertex": "void f() {}"},
    "`main()' is defined in two shaders": {"vertex": [main(), main()]},
    "`f(int, vec2)' is called, but no vertex shader defines it": {
        "vertex": "void f(int, vec2);" + main("f(1, vec2(0));")
    },
    "`f()' is not defined as it is declared": {"vertex": ["int f();" + main(), "void f() {}"]},
    "is recursive": {"vertex": ["void f();" + main("f();"), "void main(); void f() { main(); }"]},
    "must write gl_Position": {"vertex": V110 + main()},
    "both gl_ClipVertex and gl_ClipDistance": {
        "vertex": covering("", "gl_ClipVertex = vec4(0); gl_ClipDistance[0] = 1;")
    },
    "`g' with different types or sizes: int and float": {"vertex": ["int g;" + main(), "float g;"]},
    "`a' with different types or sizes": {"vertex": [reading("float a[];", "a[2]"), "float a[2];"]},
    "`g' with different storage": {"vertex": ["uniform int g;" + main(), "int g;"]},
    "`u' with different initializers": {
        "vertex": "uniform int u = 1;" + main(),
        "fragment": "uniform int u = 2;" + main(),
    },
    "`s' with different types": {
        "vertex": "struct S { int a; }; uniform S s;" + main(),
        "fragment": "struct S { int b; }; uniform S s;" + main(),
    },
    "`B' with different members": {
        "vertex": "uniform B { int a, b; };" + main(),
        "fragment": "uniform B { int a; };" + main(),
    },
    "reads `v', which is no output of the vertex shader": {
        "vertex": main(),
        "fragment": painting("in float v;", "v"),
    },
    "reads `v', which the vertex shader never writes": {
        "vertex": covering(V120 + "varying vec4 v;"),
        "fragment": V120 + "varying vec4 v;" + main("gl_FragColor = v;"),
    },
    "`v' with different types: vec2 and vec3": {
        "vertex": "out vec2 v;" + main(),
        "fragment": "in vec3 v;" + main(),
    },
    "`v' with different interpolation": {
        "vertex": "flat out vec2 v;" + main(),
        "fragment": "in vec2 v;" + main(),
    },
    "needs a vertex shader": {"geometry": POINTS + main()},
    "such as `layout(points) in;'": {"vertex": main(), "geometry": main()},
    "does not fit a primitive of 1 vertices": {
        "vertex": main(),
        "geometry": [POINTS + main(), "in float v[2];"],
    },
    "the attribute `m' does not fit": {
        "vertex": reading("layout(location = 13) in mat4 m;", "m[0]")
    },
    "the attribute `a' does not fit": {"vertex": reading("in vec4 a[40];", "a[39]")},
    "the fragment output `result' shares a location": {
        "fragment": painting("layout(location = 0) out vec4 a; layout(location = 0)", "a = vec4(1)")
    },
    "`b' shares location 1": {
        "vertex": PLACED
        + "layout(location = 0) uniform int a[2]; layout(location = 1) uniform int b;"
        + main()
    },
    "the limit is 16384": {"vertex": reading("uniform vec4 u[4097];", "u[gl_VertexID]")},
    "larger than 65536 bytes": {"vertex": "uniform B { float f[4097]; };" + main()},
    "more than 32 samplers": {
        "vertex": reading(
            "uniform sampler1D s[33];", "+".join(f"texture(s[{i}], 0)" for i in range(33))
        )
    },
    "more than 15 uniform blocks": {
        "vertex": reading("uniform B { int i; } b[16];", "+".join(f"b[{i}].i" for i in range(16)))
    },
}


@pytest.mark.parametrize(("message", "stages"), REFUSED.items(), ids=REFUSED)
def test_a_link_is_refused(message, stages):
    assert message in link_error(program_of(**stages))
