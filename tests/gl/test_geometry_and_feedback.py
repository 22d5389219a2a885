"""Geometry shaders and transform feedback (OpenGL 3.3, sections 2.12 and 2.16)."""

import pytest

from .binding import GL, gl
from .drawing import box, gl_error, lit
from .recording import contents, new_recording_buffer, record_with, recorded
from .shaders import use_program

pytestmark = pytest.mark.usefixtures("window")

NUMBERED = "flat out int number; void main() { number = gl_VertexID; gl_Position = vec4(0); }"


def listing(layout):
    """A geometry shader that emits the numbers of its input vertices."""
    return (
        f"layout({layout}) in; layout(points, max_vertices = 6) out;"
        "flat in int number[]; flat out int kept;"
        "void main() { for (int i = 0; i < gl_in.length(); i++) {"
        "kept = number[i]; EmitVertex(); } }"
    )


@pytest.mark.parametrize(
    ("mode", "layout", "count", "expected"),
    [
        ("LINE_LOOP", "lines", 3, [0, 1, 1, 2, 2, 0]),
        ("LINES_ADJACENCY", "lines_adjacency", 9, list(range(8))),
        ("LINE_STRIP_ADJACENCY", "lines_adjacency", 5, [0, 1, 2, 3, 1, 2, 3, 4]),
        ("TRIANGLES_ADJACENCY", "triangles_adjacency", 7, list(range(6))),
        # Table 2.4.
        ("TRIANGLE_STRIP_ADJACENCY", "triangles_adjacency", 6, [0, 1, 2, 5, 4, 3]),
        ("TRIANGLE_STRIP_ADJACENCY", "triangles_adjacency", 10,
         [0, 1, 2, 6, 4, 3, 4, 0, 2, 5, 6, 8, 4, 2, 6, 9, 8, 7]),
    ],
)  # fmt: skip
def test_a_geometry_shader_gets_the_vertices_of_its_primitive(mode, layout, count, expected):
    record_with(NUMBERED, listing(layout))
    assert recorded(lambda: gl.DrawArrays(GL[mode], 0, count), "i4") == expected


def test_a_long_strip_with_adjacency_is_the_same_between_begin_and_end():
    record_with(
        "#version 150 compatibility\n"
        "flat out int number; void main() { number = int(gl_Vertex.x); gl_Position = vec4(0); }",
        listing("triangles_adjacency"),
    )

    def strip():
        gl.Begin(GL.TRIANGLE_STRIP_ADJACENCY)
        for x in range(5000):
            gl.Vertex2f(x, 0)
        gl.End()

    immediate = recorded(strip, "i4")
    record_with(NUMBERED, listing("triangles_adjacency"))
    assert immediate == recorded(lambda: gl.DrawArrays(GL.TRIANGLE_STRIP_ADJACENCY, 0, 5000), "i4")
    assert len(immediate) == 6 * 2498


def test_without_a_geometry_shader_the_adjacent_vertices_are_dropped():
    record_with(NUMBERED, names=["number"])
    drawn = recorded(lambda: gl.DrawArrays(GL.LINES_ADJACENCY, 0, 8), "i4", GL.LINES)
    assert drawn == [1, 2, 5, 6]


def test_what_invocations_emit_stays_in_order():
    record_with(
        NUMBERED,
        "layout(points) in; layout(points, max_vertices = 4) out; flat out int kept; void main() {"
        "for (int i = 0; i < gl_PrimitiveIDIn % 7; i++) {"
        "kept = gl_PrimitiveIDIn; EmitVertex(); } }",
    )
    expected = [n for n in range(3000) for _ in range(min(n % 7, 4))]
    assert recorded(lambda: gl.DrawArrays(GL.POINTS, 0, 3000), "i4") == expected


def test_end_primitive_parts_two_strips():
    use_program(
        NUMBERED,
        "out vec4 color; void main() { color = vec4(1); }",
        """layout(points) in; layout(triangle_strip, max_vertices = 8) out;
        void main() {
            for (int i = 0; i < 8; i++) {
                gl_Position = vec4(vec2(2 * (i / 2), 2 * (i % 2)) / 16 - 1, 0, 1);
                EmitVertex();
                if (i == 3) EndPrimitive();
            }
        }""",
    )
    gl.DrawArrays(GL.POINTS, 0, 1)
    assert lit() == box(0, 0, 2, 2) | box(4, 0, 6, 2)


@pytest.mark.parametrize("mode", ["POINTS", "LINE_STRIP", "QUADS", "TRIANGLES_ADJACENCY"])
def test_a_geometry_shader_refuses_other_primitives(mode):
    use_program(NUMBERED, None, listing("triangles"))
    with gl_error(GL.INVALID_OPERATION):
        gl.DrawArrays(GL[mode], 0, 6)
    with gl_error(GL.INVALID_OPERATION):
        gl.Begin(GL[mode])


def test_recording_goes_on_across_draws_and_stops_before_a_primitive_that_does_not_fit():
    record_with(NUMBERED, names=["number"])
    name = new_recording_buffer(11)
    targets = GL.PRIMITIVES_GENERATED, GL.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN
    queries = [gl.new("Queries") for _ in targets]
    for target, query in zip(targets, queries, strict=True):
        gl.BeginQuery(target, query)
    gl.BeginTransformFeedback(GL.TRIANGLES)
    gl.DrawArrays(GL.TRIANGLES, 0, 6)
    gl.DrawArrays(GL.TRIANGLES, 20, 9)
    gl.EndTransformFeedback()
    for target in targets:
        gl.EndQuery(target)
    assert contents(name, 11, "i4").tolist() == [0, 1, 2, 3, 4, 5, 20, 21, 22, -1, -1]
    assert [gl.ask("GetQueryObjectiv", query, GL.QUERY_RESULT) for query in queries] == [[5], [3]]


def test_separate_varyings_go_to_their_own_buffers():
    source = "out float a; out vec2 b; void main() { a = gl_VertexID; b = vec2(a + 5, -a); }"
    record_with(source, names=["a", "b"], mode=GL.SEPARATE_ATTRIBS)
    first, second = new_recording_buffer(2), new_recording_buffer(4, index=1)
    gl.BeginTransformFeedback(GL.POINTS)
    gl.DrawArrays(GL.POINTS, 1, 2)
    gl.EndTransformFeedback()
    assert contents(first, 2).tolist() == [1, 2]
    assert contents(second, 4).tolist() == [6, -1, 7, -2]


def test_discarded_primitives_are_recorded_but_not_drawn():
    record_with("out float kept; void main() { kept = 3; gl_Position = vec4(0, 0, 0, 1); }")
    gl.Enable(GL.RASTERIZER_DISCARD)
    assert recorded(lambda: gl.DrawArrays(GL.POINTS, 0, 1)) == [3]
    assert not lit()


def test_transform_feedback_refuses_what_it_cannot_record():
    with gl_error(GL.INVALID_OPERATION):
        gl.BeginTransformFeedback(GL.POINTS)
    record_with(NUMBERED, names=["number"])
    with gl_error(GL.INVALID_OPERATION):
        gl.BeginTransformFeedback(GL.POINTS)
    name = new_recording_buffer(4)
    with gl_error(GL.INVALID_ENUM):
        gl.BeginTransformFeedback(GL.LINE_STRIP)
    gl.BeginTransformFeedback(GL.POINTS)
    with gl_error(GL.INVALID_OPERATION):
        gl.DrawArrays(GL.LINES, 0, 2)
    gl.EndTransformFeedback()
    with gl_error(GL.INVALID_OPERATION):
        gl.EndTransformFeedback()
    assert contents(name, 4, "i4").tolist() == [-1] * 4
