"""What valid shaders compute. The values are worked out by hand from GLSL 3.30."""

import numpy as np
import pytest
from gl.binding import GL, gl
from gl.drawing import SIZE, colors, fill, use_buffer
from gl.shaders import location, painted, painting, use_program

from .compiling import V110, V120, V420PACK, computed, main, recorded, use_computation

pytestmark = pytest.mark.usefixtures("window")

PAIR = "struct Pair { int key; vec2 values[2]; };"
COUNTER = "int calls = 0; bool note(bool b) { calls++; return b; }"
CASES = {
    "precedence": (
        "",
        "r = vec4(1 + two * 3 << one, 7 / two, 7 % two, ~two & 7 ^ 1);",
        [14, 3, 1, 4],
    ),
    "unsigned": (
        "",
        "uint u = uint(-one); r = vec4(u > 1u, u >> 30, u / 0x40000000u, -two >> 1);",
        [1, 3, 3, -1],
    ),
    "conversions": (
        "",
        "r = vec4(int(-1.75 * one), bool(0.5 * one), float(one == 1), uint(2.5 * one));",
        [-1, 1, 1, 2],
    ),
    "increments": ("", "int i = one; r.x = i++; r.y = ++i; r.z = i--; r.w = i;", [1, 3, 3, 2]),
    "swizzles": (
        "",
        "r = vec4(1, 2, 3, 4); r.wx = r.xw; r.zyx.yx += vec2(10, 20);",
        [4, 12, 23, 1],
    ),
    "index into a swizzle": ("", "r = vec4(1, 2, 3, 4); r.wzy[two] = r.yx[one] + 8;", [1, 9, 3, 4]),
    "the target is evaluated once": (
        "",
        "int i = 0; r = vec4(1); r[i++] += 5; r.w = i;",
        [6, 1, 1, 1],
    ),
    "matrix products": (
        "mat2x3 m = mat2x3(1, 2, 3, 4, 5, 6);",
        "r = vec4((m * vec2(one, 10)).yz, vec3(one, 10, 100) * m);",
        [52, 63, 321, 654],
    ),
    "matrix times matrix": (
        "mat2 m = mat2(1, 2, 3, 4);",
        "m *= mat2(0, one, two, 0); r = vec4(m);",
        [3, 4, 2, 4],
    ),
    "matrix constructors": (
        "",
        "mat3 m = mat3(mat2(two)); r = vec4(m[0].xy, m[two].yz);",
        [2, 0, 0, 1],
    ),
    "spare components": ("", "r = vec4(ivec3(one, 2, 3), vec2(4, 5));", [1, 2, 3, 4]),
    "structs": (
        PAIR,
        "Pair p[2]; p[one] = Pair(7, vec2[](vec2(1, 2), vec2(3, 4))); p[0] = p[1];"
        "p[one].values[one].x = 9; r = vec4(p[0].values[1], p[1].values[1].x, p[0] == p[1]);",
        [3, 4, 9, 0],
    ),
    "constant tables": (
        "const float table[] = float[](5, 6, 7); const int size = int(table[1]) / 2;",
        "float a[size]; r = vec4(table[two], a.length(), table.length(), int[](8, 9)[one]);",
        [7, 3, 3, 9],
    ),
    "built-ins in constants": (
        "float a[int(length(vec2(3, 4)))]; const mat2 t = transpose(mat2(1, 2, 3, 4));",
        "r = vec4(a.length(), t[0], max(1, 2));",
        [5, 1, 3, 2],
    ),
    "implicit sizes": (
        "float a[];",
        "float b[]; a[3] = one; b[2] = two; b[0] = 5; r = vec4(a[3], b[2], b[0], 0);",
        [1, 2, 5, 0],
    ),
    "short circuits": (
        COUNTER,
        "r.x = float(one > 1 && note(true)); r.y = float(one > 0 || note(true));"
        "r.z = one > 0 ? 5 : int(note(true)); r.w = float(note(true) ^^ note(true)); r.w += calls;",
        [0, 1, 5, 2],
    ),
    "parameters are copies": (
        "float g = 1; void f(float a, inout float b, out float c) { g = 5; c = a; b += g; a = 9; }",
        "r = vec4(2); f(g, r.y, r.z); r.x = g;",
        [5, 7, 1, 2],
    ),
    "an array argument is a copy too": (
        "float g[2]; float f(float a[2]) { g[0] = 9; return a[0]; }"
        "float h(float a[2], float b) { return a[0]; }",
        "g[0] = 1; float l[2] = g; r = vec4(f(g), h(l, l[0] = 7), l[0], g[0]);",
        [1, 1, 7, 9],
    ),
    "a call within its own arguments": (
        "int f(int a, int b) { return 10 * a + b; }",
        "r = vec4(f(one, f(two, 3)));",
        [33] * 4,
    ),
    "overloads and conversions": (
        "int f(float a) { return 1; } int f(ivec2 a) { return 2; } void g(out int a) { a = 3; }",
        "r.xy = vec2(f(one), f(ivec2(0))); g(r.z); r.w = 4;",
        [1, 2, 3, 4],
    ),
    "early returns": (
        "int root(int n) { for (int i = 0; i < n; i++) if (i * i >= n) return i; return -1; }",
        "r = vec4(root(9 * one), root(10 * one), root(one), root(two + 2));",
        [3, 4, -1, 2],
    ),
    "loops": (
        "",
        "r = vec4(0); int i = 0; do { if (++i == two) continue; r.x += i; } while (i < 4);"
        "while (bool more = i > one) { i--; r.y += float(more); }"
        "for (;;) { if (r.z++ > two) break; }",
        [8, 3, 4, 0],
    ),
    "switch": (
        "int f(int n) { int s = 0; switch (n) { case 0: int k; s += 1; default: k = 10; s += k;"
        "case 2: s += 100; break; case 3: case 4: return 7; } return s; }",
        "r = vec4(f(one - 1), f(one), f(two), f(two + 2));",
        [111, 110, 100, 7],
    ),
    "continue within a switch": (
        "",
        "r = vec4(0); for (int i = 0; i < two + 2; i++) { switch (i) { case 1: continue;"
        "case 2: break; default: r[i] = 5; } r[i] += 1; }",
        [6, 0, 1, 6],
    ),
    "scopes": (
        "int x = 1; struct S { int a; };",
        "int x = x + 1; { S S = S(x + 1); r = vec4(S.a); } r.x = x;",
        [2, 3, 3, 3],
    ),
    "420pack": (
        V420PACK + PAIR,
        "const float f = two; Pair p = {3, {{1, 2}, vec2(5)},}; r = vec4(f.xx, p.key, r.length());",
        [2, 2, 3, 4],
    ),
    "version 460": ("#version 460 core", "uint u = two; r = vec4(u + one);", [3] * 4),
}


@pytest.mark.parametrize(("declarations", "body", "expected"), CASES.values(), ids=CASES)
def test_a_shader_computes(declarations, body, expected):
    assert computed(declarations, body) == expected


@pytest.mark.parametrize("index", [-1, 2, 1 << 28, 1 << 30, -(1 << 31)])
def test_an_index_out_of_range_reads_zero_and_writes_nothing(index):
    use_computation(
        PAIR + "uniform int i; uniform float u[2] = float[](1, 2);",
        "Pair p[2]; p[0].key = p[1].key = 5; vec2 v = vec2(3); p[0].values[i] = vec2(9); v[i] = 9;"
        "r = vec4(p[i].key + p[one].values[i].x, p[one].key, u[i] + v[i], v.x + v.y);",
    )
    gl.Uniform1i(location("i"), index)
    assert recorded() == [0, 5, 0, 6]


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("a, b.z, c[0], c[one]", [0, 6, 8, 12]),
        ("m[1], m[one].z", [20, 21, 22, 22]),
        ("t[1], t[one][two]", [25, 29, 33, 33]),
        ("pairs[one].values[one], pairs[0].values[0]", [56, 57, 40, 41]),
        ("vec2(Pair[](pairs[0], pairs[1])[one].values[0]), flags", [52, 53, 1, 1]),
    ],
)
def test_a_uniform_block_is_read_by_the_rules_of_std140(expression, expected):
    members = "float a; vec3 b; float c[2]; mat2x3 m; layout(row_major) mat2x3 t; Pair pairs[2];"
    block = f"{PAIR} layout(std140) uniform Block {{ {members} bvec2 flags; }};"
    use_computation(block, f"r = vec4({expression});")
    gl.BindBufferBase(
        GL.UNIFORM_BUFFER, 0, use_buffer(GL.UNIFORM_BUFFER, np.arange(64, dtype="f4"))
    )
    assert recorded() == expected


def test_a_loop_may_choose_among_the_samplers_in_an_array_of_structs():
    declarations = "struct Light { sampler2D maps[2]; float gain; sampler2D last; };"
    declarations += "uniform Light lights[3]; uniform int i;"
    declarations += "float red(Light light) { return texture(light.last, vec2(0)).r; }"
    use_program(
        fragment=painting(
            declarations, "texture(lights[i].maps[1], vec2(0)).r, red(lights[i]), 0, 1"
        )
    )
    names = [f"lights[{i}].{member}" for i in range(3) for member in ("maps[1]", "last")]
    for unit, name in enumerate(names):
        gl.ActiveTexture(GL.TEXTURE0 + unit)
        gl.BindTexture(GL.TEXTURE_2D, gl.new("Textures"))
        texel = np.full(4, 10 + unit, "u1")
        gl.TexImage2D(GL.TEXTURE_2D, 0, GL.RGBA, 1, 1, 0, GL.RGBA, GL.UNSIGNED_BYTE, texel)
        gl.Uniform1i(location(name), unit)
    for i in range(3):
        gl.Uniform1i(location("i"), i)
        assert painted() == [10 + 2 * i, 11 + 2 * i, 0, 255]


@pytest.mark.parametrize(
    ("layout", "expected"),
    [
        ("origin_upper_left", [7, 2 * (SIZE - 5) - 1]),
        ("pixel_center_integer", [6, 10]),
        ("origin_upper_left, pixel_center_integer", [6, 2 * (SIZE - 6)]),
    ],
)
def test_the_conventions_of_gl_fragcoord(layout, expected):
    redeclaration = f"layout({layout}) in vec4 gl_FragCoord;"
    use_program(fragment=painting(redeclaration, "2 * gl_FragCoord / 255"))
    fill()
    assert colors()[5, 3, :2].tolist() == expected


@pytest.mark.parametrize("version", [V110, V120])
def test_old_versions_have_the_integer_forms_of_min_and_its_like(version):
    body = "int i = clamp(abs(-7), min(1, 2), max(3, 5)); gl_FragColor = vec4(i / 2) / 255.0;"
    use_program(fragment=version + main(body))
    assert painted() == [2] * 4


@pytest.mark.parametrize("mode", GL.all("ALPHA LUMINANCE INTENSITY RED"))
def test_from_version_130_a_comparison_gives_its_result_in_any_depth_mode(mode):
    depth = np.full(1, 0.5, "f4")
    gl.TexImage2D(
        GL.TEXTURE_2D, 0, GL.DEPTH_COMPONENT, 1, 1, 0, GL.DEPTH_COMPONENT, GL.FLOAT, depth
    )
    gl.TexParameteri(GL.TEXTURE_2D, GL.TEXTURE_COMPARE_MODE, GL.COMPARE_REF_TO_TEXTURE)
    gl.TexParameteri(GL.TEXTURE_2D, GL.DEPTH_TEXTURE_MODE, mode)
    lookups = "texture(s, vec3(0.25)), texture(s, vec3(0.75)), 0, 0"
    use_program(fragment=painting("uniform sampler2DShadow s;", lookups))
    assert painted() == [255, 0, 0, 0]
