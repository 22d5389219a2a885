"""Invalid shaders are refused, with a message that says what is wrong."""

import re

import pytest

import swgl

from .compiling import V110, V120, V130, V150, V420PACK, compile_error, main

pytestmark = pytest.mark.usefixtures("window")

IN_MAIN = [
    ("int i = 1 }", "expected `,' or `;' but found `}'"),
    ("int i = 1.0;", "the initializer must be of type int, not float"),
    ("int i; int i;", "`i' is already declared in this scope"),
    ("for (int i;;) { int i; }", "`i' is already declared in this scope"),
    ("int goto;", "`goto' is a reserved word"),
    ("int gl_mine;", "names that begin with gl_ are reserved"),
    ("vec2(1) + vec3(1);", "`+' cannot take vec2 and vec3: their sizes differ"),
    ("1 + 1u;", "cannot take int and uint"),
    ("mat2(1) * vec3(1);", "as many columns as the right has rows"),
    ("1.0 % 2.0;", "it needs integers"),
    ("vec2(1) < vec2(2);", "lessThan()"),
    ("!1;", "`!' cannot take int"),
    ("if (1) {}", "a condition must be of type bool, not int"),
    ("true ? 1 : vec2(1);", "they must be of one type"),
    ("vec2 v; v.z;", "`z' is not a swizzle of vec2"),
    ("vec2 v; v.xg;", "expected up to four of `xy'"),
    ("vec2 v; v.xx = v;", "repeats a component"),
    ("vec3 v = vec3(1, 2);", "vec3 needs 3 components, but its arguments have 2"),
    ("vec2(1, 2, 3);", "too many arguments"),
    ("float a[2]; a[2];", "the index 2 is out of range"),
    ("float a[0];", "must be above 0"),
    ("int n = 2; float a[n];", "must be a constant expression"),
    ("float a[]; int i; a[i];", "needs a declared size"),
    ("const int i = 1; i++;", "`i' is read-only, because it is const"),
    ("const int i;", "needs an initializer"),
    ("1 = 2;", "only a variable"),
    ("gl_FragCoord.x = 1.0;", "because it is an input"),
    ("gl_Position;", "a fragment shader has no such variable"),
    ("gl_Color;", "only in the compatibility profile"),
    ("nothing();", "no function `nothing' is declared"),
    ("dot(1, vec2(1));", "`dot(int, vec2)': expected dot(vec2, vec2)\n"),
    ("EmitVertex();", "a fragment shader has no `EmitVertex()'"),
    ("break;", "not inside a loop"),
    ("return 1;", "`main' returns void"),
    ("switch (1.0) {}", "a switch needs an integer"),
    ("switch (1) { case 1: case 3 - 2: break; }", "already has the label `case 1'"),
    ("sampler2D s;", "must be a uniform"),
]
IN_FRAGMENT_SHADERS = [
    ("int f(int a); void g() { f(); }", "no function matches the call `f()': expected f(int)"),
    ("void f(int a, float b); void f(float a, int b); void g() { f(1, 1); }", "several overloads"),
    ("int f(); float f();", "already declared to return int"),
    ("void f() {} void f() {}", "already defined"),
    ("int f() {}", "has no return statement"),
    ("void f(int) {}", "each parameter needs a name"),
    ("void f(out int a); void g() { f(1); }", "only a variable"),
    ("int main() { return 0; }", "`void main()'"),
    ("struct S { int a; }; struct S { int b; };", "`S' is already declared"),
    ("struct S { int a, a; };", "two members called `a'"),
    ("struct S { int a; }; int b = S(1).b;", "S has no member `b'"),
    ("in int i;", "must be `flat'"),
    ("in bool b;", "cannot be of type bool"),
    ("out mat2 m;", "cannot be of type mat2"),
    ("in float f = 1.0;", "cannot have an initializer"),
    ("attribute float f;", "only a vertex shader has attributes"),
    ("flat uniform float f;", "cannot have the qualifier `flat'"),
    ("uniform B { sampler2D s; };", "a block cannot hold a sampler"),
    ("uniform sampler2D s[2]; int i; vec4 v = texture(s[i], vec2(0));", "must be constant"),
    ("uniform sampler1D s; int i; vec4 v = textureOffset(s, 0.0, i);", "must be a constant"),
    ("layout(sideways) in vec4 v;", "`sideways' is not a layout qualifier"),
    ("out vec4 c;" + main("c = gl_FragColor = vec4(1);"), "both `gl_FragColor' and `c'"),
]
NEEDING_MORE = [
    (V110 + "float f = 1;", "must be of type float, not int"),
    (V110 + "mat2x3 m;", "`mat2x3' needs #version 120, and this shader is version 110"),
    (V120 + "int i = 1 % 2;", "`%' needs #version 130"),
    (V120 + "in vec4 v;", "a global `in' or `out' needs #version 130"),
    (V120 + "float f = round(1.0);", "`round(float)' needs #version 130"),
    (V130 + "uniform B { int i; };", "#version 140 or #extension GL_ARB_uniform_buffer_object"),
    (V150 + "layout(location = 0) out vec4 c;", "GL_ARB_explicit_attrib_location"),
    ("layout(location = 0) uniform int i;", "GL_ARB_explicit_uniform_location"),
    ("layout(location = 0) in vec4 v;", "a location on a varying needs #version 410"),
    ("layout(binding = 0) uniform sampler2D s;", "GL_ARB_shading_language_420pack"),
    ("vec2 v = {1, 2};", "GL_ARB_shading_language_420pack"),
    (V420PACK + "vec2 v = {1, 2, 3};", "too many values for vec2"),
]
IN_GEOMETRY_SHADERS = [
    ("in vec4 v;", "must be an array"),
    ("layout(lines) in; in vec4 v[3];", "has 3 elements, but the input primitive has 2 vertices"),
    ("layout(triangles) out;", "points, line_strip or triangle_strip"),
    ("layout(max_vertices = 1) out; layout(max_vertices = 2) out;", "contradicts"),
    ("out gl_PerVertex { vec4 gl_Position; };" + main("gl_PointSize = 1;"), "not in the redecl"),
    (main("discard;"), "only a fragment shader can discard"),
]
ALL = [("FRAGMENT", main(body), message) for body, message in IN_MAIN]
ALL += [("FRAGMENT", *case) for case in IN_FRAGMENT_SHADERS + NEEDING_MORE]
ALL += [("GEOMETRY", *case) for case in IN_GEOMETRY_SHADERS]


@pytest.mark.parametrize(("stage", "source", "message"), ALL)
def test_an_invalid_shader_is_refused(stage, source, message):
    log = compile_error(source, stage)
    assert re.fullmatch(r"0:\d+\(\d+\): error: .*\n", log)
    assert message in log


@pytest.mark.parametrize(
    ("source", "feature"),
    [
        ("double d;", "`double'"),
        ("float f = 1.0lf;", "a literal of type double"),
        ("uniform image2D i;", "`image2D'"),
        ("uniform samplerCubeArray s;", "`samplerCubeArray'"),
        ("buffer B { int i; };", "`buffer'"),
        ("layout(std430) uniform B { int i; };", "layout(std430)"),
        ("layout(early_fragment_tests) in;", "layout(early_fragment_tests)"),
        ("subroutine void f();", "`subroutine'"),
        ("float a[2][2];", "an array of arrays"),
        ("int i = bitCount(1);", "`bitCount()'"),
        ("int i = gl_SampleID;", "`gl_SampleID'"),
    ],
)
def test_a_feature_of_glsl_4_is_named(source, feature):
    assert f"{feature} is a feature of GLSL 4" in compile_error(f"#version 450\n{source}")


@pytest.mark.parametrize(
    "source",
    [
        V110 + "int flat, smooth, layout, uint, centroid; float sample = 1.0f;",
        V110 + "uniform sampler2DRect s; vec4 v = texture2DRect(s, vec2(0));",
        V120 + "uniform sampler2D s[2]; uniform int i; vec4 v = texture2D(s[i], vec2(0));",
        V120 + "float mix(float a) { return a; } const float d = dFdx(1.0);",
        "precision highp float; in lowp vec2 v;; int buffer, a__b;",
        "varying vec2 v; uniform sampler2D s;" + main("gl_FragColor = texture2D(s, v);"),
        "#version 150 compatibility\nvec4 v = gl_Color * gl_LightSource[0].diffuse;",
        "uniform Light { vec4 color; } Light; vec4 v = Light.color;",
        "struct S { int a; }; S s; struct S { int a; }; S t = s;",
        "#version 410\nlayout(location = 3) in vec4 v;",
    ],
)
def test_what_other_compilers_accept_compiles(source):
    assert compile_error(source) is None


def test_a_core_context_refuses_the_compatibility_profile():
    with swgl.Context(1, 1, version="3.3", core=True):
        assert "a core context" in compile_error("#version 330 compatibility")
        assert "compatibility profile" in compile_error("#version 140\nvec4 v = gl_Color;")
        assert compile_error(V120 + "vec4 v = gl_Color;") is None
