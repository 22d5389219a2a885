"""Source text, directives, macros and literals (GLSL 3.30, chapter 3)."""

import ctypes

import numpy as np
import pytest
from gl.binding import GL, gl
from gl.shaders import link, shader, text_of

from .compiling import V110, compile_error, computed, main, recorded, recording

pytestmark = pytest.mark.usefixtures("window")

SOURCE = b"#version 330\n#define TWO 2.0\nout vec4 r; // note\nvoid main() {\nr = vec4(TWO);\n}\n"
SAVED_AS = {
    "byte-order mark": b"\xef\xbb\xbf" + SOURCE,
    "CRLF": SOURCE.replace(b"\n", b"\r\n"),
    "CR": SOURCE.replace(b"\n", b"\r"),
    "trailing NULs": SOURCE + b"\0\0",
    "no last line feed": SOURCE + b"// end",
    "UTF-8 comment": SOURCE.replace(b"note", "größe → 寸法".encode()),
    "Latin-1 comment": SOURCE.replace(b"// note", "/* größe */".encode("latin-1")),
    "blank lines first": b"\n  \n\t" + SOURCE,
    "comment first": b"/* licence\n*/ // more\n" + SOURCE,
    "indented": SOURCE.replace(b"\n", b"\n    \f\v"),
    "spaced directives": SOURCE.replace(b"#", b" # "),
    "continued line": SOURCE.replace(b"TWO 2.0", b"TWO \\\r\n 2.\\\n0"),
}


@pytest.mark.parametrize("source", SAVED_AS.values(), ids=SAVED_AS)
def test_source_compiles_however_an_editor_saved_it(source):
    name, program = gl.CreateShader(GL.VERTEX_SHADER), gl.CreateProgram()
    gl.ShaderSource(name, 1, (ctypes.c_char_p * 1)(source), [len(source)])
    gl.CompileShader(name)
    assert text_of("GetShaderInfoLog", name) == ""
    gl.AttachShader(program, name)
    gl.UseProgram(link(recording(program, "r")))
    assert recorded() == [2] * 4


@pytest.mark.parametrize(
    ("directives", "expression", "expected"),
    [
        ("#define A(x, y) x * y", "A(1 + 2, 3)", 7),
        ("#define A(x) (x + 1)", "A(A(A(0)))", 3),
        ("#define A(x) x\n#define B A", "B\n(4)", 4),
        ("#define A() 5", "A( )", 5),
        ("#define A(x) x 6", "A()", 6),
        ("#define A(x) max x", "A((1, 7))", 7),
        ("const int A = 2;\n#define A A + 1", "A", 3),
        ("const int A = 2;\n#define A B * 2\n#define B A * 3", "A", 12),
        ("const int A = 2;\n#define A(x) x", "A + A(1)", 3),
        ("#define JOIN(a, b) a ## b", "JOIN(1, 2) + JOIN(, 3)", 15),
        ("#define A 1\n#undef A\n#define A 2\n#define A 2", "A", 2),
        ("#if 0\n#error no\n#elif 2 * 3 == 6\n#define A 1\n#else\n'\n#endif", "A", 1),
        ("#if defined B || !defined(GL_core_profile)\n#else\n#define A 1\n#endif", "A", 1),
        ("#if 1 || 1 / 0\n#define A 1\n#endif", "A", 1),
        ("#if (1 << 4 | 010) - 0x18 == -~-1\n#define A 1\n#endif", "A", 1),
        ("#if 0\n#if anything (\n#endif\n#nonsense\n#endif", "__VERSION__", 330),
        ("#line 40 7\nconst int A = __LINE__ + 100 * __FILE__;", "A", 740),
        ("#pragma anything at all\n#", "GL_ARB_draw_instanced", 1),
        ("", "010 + 0x1F + int(9u)", 48),
    ],
)
def test_macros_and_conditions(directives, expression, expected):
    assert computed(directives, f"r = vec4({expression});")[0] == expected


@pytest.mark.parametrize(
    ("literal", "bits"),
    [
        ("0.1", 0x3DCCCCCD),
        (".5e+1f", 0x40A00000),
        ("1E2", 0x42C80000),
        ("16777217.", 0x4B800000),  # a tie goes to the even neighbour
        ("16777217.000000000000000000000000001", 0x4B800001),  # a double would lose the last digit
        ("3.4028235e38", 0x7F7FFFFF),
        ("1e39", 0x7F800000),
        ("1.17549435e-38", 0x00800000),
        ("1e-99999999999", 0),
    ],
)
def test_a_float_literal_is_rounded_correctly(literal, bits):
    assert np.float32(computed("", f"r = vec4({literal});")[0]).view("u4") == bits


@pytest.mark.parametrize(
    ("source", "log"),
    [
        ("#version 330\n\n  float x = y;", "0:3(13): error: `y' undeclared\n"),
        (
            "#version 330\r\n/*\r\n*/ y",
            "0:3(4): error: syntax error: expected a type but found `y'\n",
        ),
        ("#version 330\n#define A \\\n y\nint x = A;", "0:4(9): error: `y' undeclared\n"),
        ("#version 330\n#line 10 2\nint x = y;", "2:10(9): error: `y' undeclared\n"),
        (V110 + "#line 10\nint x = y;", "0:11(9): error: `y' undeclared\n"),
        ("#version 330\n#error too  old", "0:2(2): error: #error too old\n"),
    ],
)
def test_the_log_gives_the_place_in_mesas_form(source, log):
    assert compile_error(source) == log


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("int x;\n#version 330", "#version must come before everything"),
        ("#version 300 es", "GLSL 300 ES is not supported"),
        ("#version 200", "the versions are 110, 120, 130, 140, 150 and 330"),
        ("#version 120 core", "no profile before version 150"),
        ("#version 330 cor", "`core' or `compatibility'"),
        ("#extension GL_XYZ_other : require", "`GL_XYZ_other' is not supported"),
        ("#extension all : enable", "`warn' or `disable'"),
        ("#include <a>", "#include is not a directive"),
        ("#if 1", "has no #endif"),
        ("#endif", "#endif has no #if"),
        ("#if 1\n#else\n#else\n#endif", "#else comes after #else"),
        ("#if 1 / 0\n#endif", "division by zero"),
        ("#if 1.5\n#endif", "expected an integer"),
        ("#define A 1\n#define A 2", "already defined differently"),
        ("#define GL_MINE", "reserved"),
        ("#undef __LINE__", "cannot be undefined"),
        ("#define A(x, x)", "two parameters called `x'"),
        ("#define A(x) #x", "no strings"),
        ("#define A(x) x\nA(1, 2)", "takes 1 arguments, not 2"),
        ("#define A(x) x\nA(1", "no closing `)'"),
        ("#define A(x) x ## +\nA(1)", "not one token"),
        ("/* open", "no closing */"),
        ("int größe;", "(0xC3) is allowed only in comments"),
        ("int x = 09;", "`09' is not a number"),
        ("int x = 4294967296;", "does not fit in 32 bits"),
    ],
)
def test_a_bad_directive_or_token_is_explained(source, message):
    assert message in compile_error(source)


def test_an_unknown_extension_that_is_only_enabled_gives_a_warning():
    name = shader(GL.FRAGMENT_SHADER, "#extension GL_XYZ_other : enable\n" + main())
    assert gl.ask("GetShaderiv", name, GL.COMPILE_STATUS) == [1]
    assert text_of("GetShaderInfoLog", name).startswith("0:2(12): warning: ")
