"""Context.pixel_history: every command and fragment at one pixel, and what became of each."""

import inspect
import json

import numpy as np
import pytest
from OpenGL import GL
from OpenGL.GL.shaders import compileProgram, compileShader
from pytest import approx

import swgl

X, Y = 48, 16  # in the upper right quarter of the 64x64 surface
VERTEX = """#version 330 compatibility
out vec2 place; flat out int number;
void main() { gl_Position = gl_Vertex; place = gl_Vertex.xy; number = 7; }"""


def rectangle(z=0.0):
    """Its triangle 1 covers the pixel."""
    GL.glBegin(GL.GL_TRIANGLES)
    for x, y in ((-1, -1), (0, -1), (-1, 0), (0, 0), (2, 0), (0, 2)):
        GL.glVertex3f(x, y, z)
    GL.glEnd()


def use_program(fragment, vertex=VERTEX):
    program = compileProgram(
        compileShader(vertex, GL.GL_VERTEX_SHADER),
        compileShader("#version 330\n" + fragment, GL.GL_FRAGMENT_SHADER),
    )
    GL.glUseProgram(program)
    return program


def only_fragment(context, scene=rectangle):
    with context.pixel_history(X, Y) as history:
        scene()
    ((fragment,),) = (draw["fragments"] for draw in history.draws)
    return fragment


def test_it_lists_the_commands_that_reach_the_pixel_with_their_lines(context):
    GL.glClearColor(0, 0, 1, 1)
    GL.glEnable(GL.GL_BLEND)
    GL.glBlendFunc(GL.GL_SRC_ALPHA, GL.GL_ONE_MINUS_SRC_ALPHA)
    GL.glColor4f(1, 0, 0, 0.2)
    with context.pixel_history(X, Y) as history:
        first = inspect.currentframe().f_lineno + 1
        GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        GL.glRectf(-1, -1, 0, 0)
        GL.glRectf(0.25, 0, 1, 1)
    GL.glRectf(0, 0, 1, 1)
    assert [(d["command"], d["file"], d["line"] - first) for d in history.draws] == [
        ("glClear", __file__, 0),
        ("glClear", __file__, 1),
        ("glRectf", __file__, 3),
    ]
    (fragment,) = history.draws[2]["fragments"]
    assert (fragment["fate"], fragment["color"]) == ("written", [1, 0, 0, 0.2])
    assert fragment["before"]["color"] == [0, 0, 1, 1]
    assert fragment["after"]["color"] == approx([0.2, 0, 0.8, 0.84], abs=1 / 255)
    assert "color buffer (0, 0, 1, 1) -> (0.2, 0, 0.8, " in str(history)
    assert json.loads(json.dumps(history.as_dict(), allow_nan=False))["draws"] == history.draws


def failing(test, function, *arguments):
    return lambda: (GL.glEnable(test), function(*arguments))


FATES = {
    "written": lambda: None,
    "stippled": failing(GL.GL_POLYGON_STIPPLE, GL.glPolygonStipple, bytes(128)),
    "failed_scissor": failing(GL.GL_SCISSOR_TEST, GL.glScissor, 0, 0, 40, 64),
    "failed_alpha": failing(GL.GL_ALPHA_TEST, GL.glAlphaFunc, GL.GL_LESS, 0.5),
    "failed_stencil": failing(GL.GL_STENCIL_TEST, GL.glStencilFunc, GL.GL_EQUAL, 1, 1),
    "failed_depth": lambda: GL.glEnable(GL.GL_DEPTH_TEST),
    "masked": lambda: GL.glColorMask(0, 0, 0, 0),
}


@pytest.mark.parametrize("with_shader", [False, True])
@pytest.mark.parametrize("fate", FATES)
def test_it_names_what_became_of_a_fragment(context, fate, with_shader):
    if with_shader:
        use_program("out vec4 color; void main() { color = vec4(1); }")
    FATES[fate]()
    fragment = only_fragment(context)
    assert (fragment["fate"], fragment["primitive"], fragment["primitive_id"]) == (
        fate,
        "triangle",
        1,
    )
    assert (fragment["after"] != fragment["before"]) == (fate == "written")


def test_a_hidden_fragment_shows_both_depths(context):
    GL.glEnable(GL.GL_DEPTH_TEST)
    GL.glClear(GL.GL_DEPTH_BUFFER_BIT)
    with context.pixel_history(X, Y) as history:
        rectangle(-0.5)
        rectangle(0.5)
    assert "depth buffer 1 -> 0.25" in str(history)
    assert "triangle 1: failed the depth test, with 0.75 against 0.25" in str(history)


def test_samples_that_a_mask_takes_away():
    with swgl.Context(64, 64, samples=4) as context:
        GL.glEnable(GL.GL_SAMPLE_COVERAGE)
        GL.glSampleCoverage(0, False)
        fragment = only_fragment(context)
    assert (fragment["fate"], fragment["samples"]) == ("failed_sample_coverage", 4)


def at_the_pixel(mode, *offsets):
    GL.glBegin(mode)
    for offset in offsets:
        GL.glVertex2f((X + 0.5 + offset) / 32 - 1, 1 - (Y + 0.5) / 32)
    GL.glEnd()


@pytest.mark.parametrize(
    ("primitive", "scene"),
    {
        "point": lambda: at_the_pixel(GL.GL_POINTS, 0),
        "line": lambda: at_the_pixel(GL.GL_LINES, -5, 5),
        "bitmap": lambda: GL.glBitmap(1, 1, 0, 0, 0, 0, b"\xff"),
        "image": lambda: GL.glDrawPixels(1, 1, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, b"\xff" * 4),
    }.items(),
)
def test_every_kind_of_primitive_is_seen(context, primitive, scene):
    GL.glWindowPos2i(X, 63 - Y)
    fragment = only_fragment(context, scene)
    assert (fragment["primitive"], fragment["after"]["color"]) == (primitive, [1, 1, 1, 1])


def test_each_draw_of_a_display_list_has_its_own_uniforms(context):
    program = use_program("uniform float red; out vec4 color; void main() { color = vec4(red); }")
    GL.glNewList(1, GL.GL_COMPILE)
    for red in (0.25, 0.5):
        GL.glUniform1f(GL.glGetUniformLocation(program, "red"), red)
        rectangle()
    GL.glEndList()
    with context.pixel_history(X, Y) as history:
        GL.glCallList(1)
    assert [(d["command"], d["uniforms"]) for d in history.draws] == [
        ("glCallList", {"red": 0.25}),
        ("glCallList", {"red": 0.5}),
    ]


def test_a_shader_s_inputs_uniforms_and_outputs_are_named(context):
    program = use_program("""
        in vec2 place; flat in int number;
        uniform mat2 turn; uniform bool flags[2];
        layout(std140) uniform Light { float gain; layout(row_major) mat2 skew; };
        out vec4 color;
        void main() {
            if (flags[0] && flags[1]) discard;
            color = vec4(turn * place * gain, number, skew[1].x + gl_FragCoord.x);
        }""")
    GL.glObjectLabel(GL.GL_PROGRAM, program, -1, b'the "floor"')
    GL.glUniformMatrix2fv(GL.glGetUniformLocation(program, "turn"), 1, False, [0, 1, 2, 0])
    GL.glUniform1iv(GL.glGetUniformLocation(program, "flags"), 2, [1, 0])
    GL.glBindBufferBase(GL.GL_UNIFORM_BUFFER, 0, GL.glGenBuffers(1))
    GL.glBufferData(GL.GL_UNIFORM_BUFFER, np.arange(2, 14, dtype="f4"), GL.GL_STATIC_DRAW)
    with context.pixel_history(X, Y) as history:
        rectangle()
    (draw,) = history.draws
    x, y = (X + 0.5) / 32 - 1, 1 - (Y + 0.5) / 32
    assert draw["program"] == {"name": program, "label": 'the "floor"'}
    assert draw["uniforms"] == {
        "turn": [[0, 1], [2, 0]],
        "flags": [True, False],
        "Light": {"gain": 2, "skew": [[6, 10], [7, 11]]},
    }
    assert draw["fragments"][0]["inputs"] == {
        "place": [x, y],
        "number": 7,
        "gl_FragCoord": [X + 0.5, None, None, None],
    }
    assert draw["fragments"][0]["outputs"] == {"color": [4 * y, 2 * x, 7, 7 + X + 0.5]}
    assert "uniform gain = 2 (in Light)" in str(history)
    GL.glUniform1iv(GL.glGetUniformLocation(program, "flags"), 2, [1, 1])
    assert only_fragment(context)["fate"] == "discarded"


@pytest.mark.parametrize(
    ("code", "is_nan"),
    [
        ("v = sqrt(-place.x);  // here\nv += 1.0;", True),
        ("v = 1.0 / zero;  // here\nv *= place.x;", False),
        ("v = place.x * 3e38 * (place.x + 8.0);  // here\nv = v + place.y;", False),
        ("v = place.x;\nfor (int i = 0; i < number; i++)\nv = log(v + 0.5);  // here", True),
        ("v = normalize(vec2(place.x) * zero).x;  // here", None),
    ],
)
def test_it_names_the_line_that_first_made_a_nan_or_an_infinity(context, code, is_nan):
    source = "in vec2 place; flat in int number; uniform float zero; out vec4 color;\n"
    source += f"void main() {{ float v;\n{code}\ncolor = vec4(v); }}"
    use_program(source)
    line, text = next((n, t) for n, t in enumerate(source.splitlines(), 2) if "here" in t)
    origin = only_fragment(context)["non_finite"]
    assert (origin["line"], origin["source"]) == (line, text)
    assert is_nan in (None, origin["is_nan"])


@pytest.mark.parametrize(
    ("result", "origin"),
    [
        ("shade", ("vertex", 4, "shade = sqrt(-1.0 - gl_Vertex.x * gl_Vertex.x);")),
        ("shade + 1.0", ("vertex", 4, "shade = sqrt(-1.0 - gl_Vertex.x * gl_Vertex.x);")),
        ("sqrt(float(number))", ("fragment", 3, "color = vec4(sqrt(float(number))); }")),
        ("number < 0 ? 1.0 : shade", None),
    ],
)
def test_a_nan_in_an_input_is_traced_to_the_vertex_shader(context, result, origin):
    vertex = """#version 330 compatibility
        out float shade; flat out int number;
        void main() { gl_Position = gl_Vertex; number = -1;
        shade = sqrt(-1.0 - gl_Vertex.x * gl_Vertex.x);
    }"""
    declarations = "in float shade; flat in int number; out vec4 color; void main() {\n"
    use_program(f"{declarations}color = vec4({result}); }}", vertex)
    found = only_fragment(context).get("non_finite")
    assert origin == (found and (found["stage"], found["line"], found["source"].strip()))


def test_a_nan_that_does_not_reach_the_result_is_not_blamed(context):
    use_program(
        "in vec2 place; out vec4 color;"
        "void main() { color = vec4(place.x < 0.0 ? log(-place.x) : 1.0); }"
    )
    assert "non_finite" not in only_fragment(context)


def bind_framebuffer(size):
    GL.glBindRenderbuffer(GL.GL_RENDERBUFFER, storage := GL.glGenRenderbuffers(1))
    GL.glRenderbufferStorage(GL.GL_RENDERBUFFER, GL.GL_RGBA32F, size, size)
    GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, name := GL.glGenFramebuffers(1))
    GL.glFramebufferRenderbuffer(
        GL.GL_FRAMEBUFFER, GL.GL_COLOR_ATTACHMENT0, GL.GL_RENDERBUFFER, storage
    )
    return name


def test_framebuffers_of_another_size_are_left_out_unless_they_are_all_there_is(context):
    GL.glClearColor(5, 0, 0, 1)
    with context.pixel_history(X, Y) as history:
        bind_framebuffer(128)
        GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        name = bind_framebuffer(64)
        GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        GL.glBindFramebuffer(GL.GL_DRAW_FRAMEBUFFER, 0)
        GL.glBlitFramebuffer(0, 0, 64, 64, 0, 0, 64, 64, GL.GL_COLOR_BUFFER_BIT, GL.GL_NEAREST)
    assert [(d["command"], d.get("framebuffer"), d["after"]["color"]) for d in history.draws] == [
        ("glClear", {"name": name}, [5, 0, 0, 1]),
        ("glBlitFramebuffer", None, [1, 0, 0, 1]),
    ]
    with context.pixel_history(100, 100) as history:
        bind_framebuffer(128)
        GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    assert [draw["size"] for draw in history.draws] == [[128, 128]]
    assert "x and y count within each framebuffer" in str(history)


@pytest.mark.parametrize("with_shader", [False, True])
def test_watching_changes_no_pixel_and_no_count(context, with_shader):
    random = np.random.default_rng(0)
    vertices, colors = random.uniform(-1.5, 1.5, (300, 3)), random.uniform(0, 1, (300, 4))
    GL.glVertexPointer(3, GL.GL_DOUBLE, 0, vertices)
    GL.glColorPointer(4, GL.GL_DOUBLE, 0, colors)
    for capability in (GL.GL_VERTEX_ARRAY, GL.GL_COLOR_ARRAY, GL.GL_BLEND, GL.GL_DEPTH_TEST):
        GL.glEnable(capability)
    GL.glBlendFunc(GL.GL_SRC_ALPHA, GL.GL_ONE_MINUS_SRC_ALPHA)
    if with_shader:
        use_program(
            "in vec2 place; out vec4 c; void main() { c = vec4(place, fwidth(place) * 9); }"
        )

    def scene():
        with context.explain() as explanation:
            GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
            GL.glDrawArrays(GL.GL_TRIANGLE_STRIP, 0, 300)
        return context.read().tobytes(), context.read_depth().tobytes(), explanation.counts

    with context.pixel_history(X, Y) as history:
        watched = scene()
    assert watched == scene()
    fragments = history.draws[1]["fragments"]
    numbers = [fragment["primitive_id"] for fragment in fragments]
    assert len(numbers) > 8 and numbers == sorted(set(numbers))
    assert np.multiply(fragments[-1]["after"]["color"], 255) == approx(context.read()[Y, X])
    assert "more fragments" in str(history)


def test_bad_arguments_are_refused(context):
    for x, error in ((-1, ValueError), (1 << 20, ValueError), (0.5, TypeError)):
        with pytest.raises(error, match="x must be"), context.pixel_history(x, 0):
            pass
    with context.pixel_history(0, 0) as history, pytest.raises(RuntimeError, match="one pixel"):
        context.pixel_history(1, 1).__enter__()
    assert str(history) == "Pixel (0, 0): nothing was drawn or cleared there"
