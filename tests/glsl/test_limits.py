"""Huge or deeply nested source ends in an error, and large honest source compiles."""

import pytest

from .compiling import compile_error, computed, link_error, main, program_of

pytestmark = pytest.mark.usefixtures("window")

STACK_BYTES = 128 * 1024  # docs/shaders.md promises that this is enough


def chain(first, step, count):
    """`step` has {n} for its number, and {m} for the one before."""
    return first + "".join(step.format(n=n, m=n - 1) for n in range(1, count + 1))


def assigning(expression, declarations=""):
    return f"{declarations}\nuniform float u; float f(float a) {{ return a; }}" + main(
        f"int a[1]; float x; gl_Position = vec4({expression});"
    )


NESTINGS = {
    "brackets": lambda n: assigning("(" * n + "u" + ")" * n),
    "right operands": lambda n: assigning("u + (" * n + "u" + ")" * n),
    "signs": lambda n: assigning("- " * n + "u"),
    "calls": lambda n: assigning("f(" * n + "u" + ")" * n),
    "built-in calls": lambda n: assigning("sin(" * n + "u" + ")" * n),
    "constructors": lambda n: assigning("float(" * n + "u" + ")" * n),
    "indices": lambda n: assigning("a[" * n + "0" + "]" * n),
    "swizzles": lambda n: assigning("vec4(u)" + ".wzyx" * n),
    "conditionals": lambda n: assigning("u > 0 ? f(u) : " * n + "u"),
    "assignments": lambda n: assigning("x = " * n + "u"),
    "array sizes": lambda n: assigning("int[" * n + "1" + "](1)[0]" * n),
    "blocks": lambda n: main("{" * n + "}" * n),
    "else if": lambda n: main("if (gl_VertexID > 0) gl_Position.x++; else " * n + ";"),
    "loops": lambda n: main("while (gl_Position.x++ < gl_VertexID) " * n + ";"),
    "switches": lambda n: main("switch (gl_VertexID) { case 0: " * n + ";" + "}" * n),
    "functions": lambda n: chain("void f0() {}", "void f{n}() {{ f{m}(); }}", n) + main(f"f{n}();"),
    "macro arguments": lambda n: assigning("A(" * n + "u" + ")" * n, "#define A(x) x"),
    "conditions": lambda n: "#if " + "(" * n + "1" + ")" * n + "\n#endif\n" + main(),
}


def error_in(source):
    return compile_error(source, "VERTEX") or link_error(program_of(vertex=source))


def try_all_depths():
    for name, nested in NESTINGS.items():
        assert error_in(nested(100)) is None, name
        for depth in 28, 60, 245, 500:  # just within a limit, for one kind or another
            assert "nested" in (error_in(nested(depth)) or "nested"), name
        assert "nested" in error_in(nested(1000)), name


def test_deep_nesting_is_refused_before_a_small_stack_overflows(in_new_process):
    script = f"""
import concurrent.futures, threading
from glsl.test_limits import try_all_depths

def work():
    with swgl.Context(1, 1, version="3.3"):
        try_all_depths()

threading.stack_size({STACK_BYTES})
concurrent.futures.ThreadPoolExecutor().submit(work).result()
"""
    in_new_process(script)


EXCESSES = {
    "longer than 8 MiB": lambda: " " * (8 << 20),
    "expand to more than": lambda: chain("#define A0\n", "#define A{n} A{m} A{m}\n", 40) + "A40",
    "a token of more than 1024": lambda: (
        chain("#define A0(x) x\n", "#define A{n}(x) A{m}(x ## x)\n", 40) + "A40(a)"
    ),
    "at most 1048576 scalars": lambda: "mat4 a[2147483647];",
    "may hold at most": lambda: chain("struct S0 { int a; };", "struct S{n} {{ S{m} a, b; }};", 30),
    "32 levels at most": lambda: chain("struct S0 { int a; };", "struct S{n} {{ S{m} a; }};", 40),
    "1024 members": lambda: chain("struct S {", "int a{n};", 1025) + "};",
    "too large": lambda: (
        chain("void f0() {}", "void f{n}() {{ f{m}(); f{m}(); }}", 60) + main("f60();")
    ),
}


@pytest.mark.parametrize(("message", "source"), EXCESSES.items(), ids=EXCESSES)
def test_a_limit_is_named(message, source):
    assert message in error_in(source())


LENGTH = 5000
LONG = {
    "sum": ("", f"r = vec4({' + '.join(['one'] * LENGTH)});"),
    "statements": ("", "r = vec4(0);" + "r += one;" * LENGTH),
    "table": (
        f"const int t[] = int[]({', '.join(map(str, range(LENGTH + 1)))});",
        f"r = vec4(t[one * {LENGTH}]);",
    ),
    "switch": (
        "",
        chain(f"switch (one * {LENGTH}) {{", "case {n}: r = vec4({n}); break;", LENGTH) + "}",
    ),
    "macros": (
        chain("#define A0 0\n", "#define A{n} A{m} + 1\n", LENGTH),
        f"r = vec4(A{LENGTH});",
    ),
}


@pytest.mark.parametrize(("declarations", "body"), LONG.values(), ids=LONG)
def test_length_is_not_depth(declarations, body):
    assert computed(declarations, body) == [LENGTH] * 4
