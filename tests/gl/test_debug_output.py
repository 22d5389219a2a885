"""KHR_debug: messages, groups and labels."""

import ctypes
from ctypes import c_char_p, c_int, c_uint, c_void_p

import numpy as np
import pytest

from .binding import GL, gl
from .drawing import compiling, gl_error
from .shaders import attached, location, painting, shader, text_of, use_program

CALLBACK = ctypes.CFUNCTYPE(None, c_uint, c_uint, c_uint, c_uint, c_int, c_char_p, c_void_p)
APPLICATION, MARKER = GL.DEBUG_SOURCE_APPLICATION, GL.DEBUG_TYPE_MARKER
HIGH, LOW, ANY = GL.DEBUG_SEVERITY_HIGH, GL.DEBUG_SEVERITY_LOW, GL.DONT_CARE


@pytest.fixture(autouse=True)
def enabled(window):
    assert not gl.IsEnabled(GL.DEBUG_OUTPUT)
    gl.Enable(GL.DEBUG_OUTPUT)


def insert(id, severity=HIGH, text=b"note", type=MARKER):
    gl.DebugMessageInsert(APPLICATION, type, id, severity, -1, text)


def take_log(count=1000, room=1 << 16):
    """Each message's source, type, id, severity and text."""
    columns, texts = np.zeros((5, count), "u4"), ctypes.create_string_buffer(room)
    given = gl.GetDebugMessageLog(count, room, *columns, texts)
    texts = texts.raw.decode().split("\0")[:given]
    assert columns[4, :given].tolist() == [len(text) + 1 for text in texts]
    return [(*columns[:4, i].tolist(), text) for i, text in enumerate(texts)]


def logged_ids():
    return [message[2] for message in take_log()]


def test_an_error_reaches_the_callback_with_its_cause():
    received = []
    callback = CALLBACK(lambda *message: received.append(message))
    address = ctypes.cast(callback, c_void_p).value
    gl.DebugMessageCallback(address, 1234)
    with gl_error(GL.INVALID_VALUE):
        gl.LineWidth(-2.5)
    ((source, type, _, severity, length, text, user_data),) = received
    assert (source, type, severity) == (GL.DEBUG_SOURCE_API, GL.DEBUG_TYPE_ERROR, HIGH)
    assert b"GL_INVALID_VALUE in glLineWidth" in text and b"-2.5" in text
    assert (length, user_data) == (len(text), 1234)
    assert gl.ask("GetPointerv", GL.DEBUG_CALLBACK_FUNCTION) == [address]
    assert gl.ask("GetPointerv", GL.DEBUG_CALLBACK_USER_PARAM) == [1234]
    gl.Disable(GL.DEBUG_OUTPUT)
    insert(1)
    gl.DebugMessageCallback(0, None)
    assert len(received) == 1 and take_log() == []


def test_the_log_gives_the_oldest_messages_that_fit_and_drops_new_ones_when_full():
    capacity = int(gl.get(GL.MAX_DEBUG_LOGGED_MESSAGES))
    gl.DebugMessageInsert(APPLICATION, MARKER, 0, HIGH, 3, b"abcdef")
    for id in range(1, capacity + 5):
        insert(id)
    assert gl.get(GL.DEBUG_LOGGED_MESSAGES) == capacity
    assert gl.get(GL.DEBUG_NEXT_LOGGED_MESSAGE_LENGTH) == 4
    assert take_log(room=8) == [(APPLICATION, MARKER, 0, HIGH, "abc")]
    assert gl.GetDebugMessageLog(2, -1, *[None] * 6) == 2
    assert logged_ids() == list(range(3, capacity))
    assert gl.get(GL.DEBUG_NEXT_LOGGED_MESSAGE_LENGTH) == 0


def test_the_latest_rule_that_matches_decides():
    def passing():
        for id, severity, type in ((1, HIGH, MARKER), (2, LOW, MARKER), (3, HIGH, OTHER)):
            insert(id, severity, type=type)
        return logged_ids()

    OTHER = GL.DEBUG_TYPE_OTHER
    assert passing() == [1, 3]
    for rule, expected in (
        ((APPLICATION, MARKER, ANY, 2, [2, 3], True), [1, 2, 3]),
        ((ANY, ANY, HIGH, 0, None, False), [2]),
        ((ANY, OTHER, ANY, 0, None, True), [2, 3]),
        ((GL.DEBUG_SOURCE_API, ANY, ANY, 0, None, False), [2, 3]),
        ((ANY, ANY, ANY, 0, None, False), []),
        ((APPLICATION, MARKER, ANY, 1, [1], True), [1]),
    ):
        gl.DebugMessageControl(*rule)
        assert passing() == expected, rule


def test_a_group_inherits_the_rules_and_takes_its_own_away():
    note = GL.DEBUG_SEVERITY_NOTIFICATION
    gl.DebugMessageControl(APPLICATION, MARKER, ANY, 1, [1], False)
    gl.PushDebugGroup(APPLICATION, 7, -1, b"shadows")
    assert gl.get(GL.DEBUG_GROUP_STACK_DEPTH) == 2
    insert(1)
    gl.DebugMessageControl(ANY, ANY, ANY, 0, None, False)
    insert(2)
    gl.PopDebugGroup()
    insert(1)
    insert(3)
    assert take_log() == [
        (APPLICATION, GL.DEBUG_TYPE_PUSH_GROUP, 7, note, "shadows"),
        (APPLICATION, GL.DEBUG_TYPE_POP_GROUP, 7, note, "shadows"),
        (APPLICATION, MARKER, 3, HIGH, "note"),
    ]


def test_the_stack_of_groups_is_as_deep_as_it_says():
    with gl_error(GL.STACK_UNDERFLOW):
        gl.PopDebugGroup()
    for _ in range(int(gl.get(GL.MAX_DEBUG_GROUP_STACK_DEPTH)) - 1):
        gl.PushDebugGroup(APPLICATION, 0, 0, b"")
    with gl_error(GL.STACK_OVERFLOW):
        gl.PushDebugGroup(APPLICATION, 0, 0, b"")


def test_each_mistake_has_its_error():
    too_long = b"x" * int(gl.get(GL.MAX_DEBUG_MESSAGE_LENGTH))
    insert(1, text=too_long[1:])
    for error, command, *arguments in (
        (GL.INVALID_VALUE, insert, 1, HIGH, too_long),
        (GL.INVALID_ENUM, insert, 1, ANY),
        (GL.INVALID_ENUM, insert, 1, HIGH, b"", ANY),
        (GL.INVALID_ENUM, gl.PushDebugGroup, GL.DEBUG_SOURCE_API, 1, -1, b""),
        (GL.INVALID_ENUM, gl.DebugMessageControl, MARKER, ANY, ANY, 0, None, True),
        (GL.INVALID_VALUE, gl.DebugMessageControl, ANY, ANY, ANY, -1, None, True),
        (GL.INVALID_OPERATION, gl.DebugMessageControl, ANY, MARKER, ANY, 1, [1], True),
        (GL.INVALID_OPERATION, gl.DebugMessageControl, APPLICATION, MARKER, LOW, 1, [1], True),
        (GL.INVALID_ENUM, gl.ObjectLabel, GL.TEXTURE_2D, 1, -1, b""),
    ):
        with gl_error(error):
            command(*arguments)


def test_a_compile_error_is_shown_with_its_source_line():
    name = shader(GL.FRAGMENT_SHADER, "#version 110\r\nvoid main() {\r\n\tfloat x = missing; }")
    ((source, type, _, severity, text),) = take_log()
    assert (source, type, severity) == (GL.DEBUG_SOURCE_SHADER_COMPILER, GL.DEBUG_TYPE_ERROR, HIGH)
    assert text.splitlines() == [
        f"fragment shader {name} does not compile:",
        text_of("GetShaderInfoLog", name).rstrip(),
        "    \tfloat x = missing; }",
        "    \t          ^",
    ]


def test_the_wrong_command_for_a_uniform_is_told_the_right_one():
    use_program(fragment=painting("uniform mat2x3 turn;", "turn[1], 1"))
    with gl_error(GL.INVALID_OPERATION):
        gl.Uniform3f(location("turn"), 1, 2, 3)
    assert take_log()[0][-1].endswith("the uniform turn is set with glUniformMatrix2x3fv")


def bound(kind, *target):
    getattr(gl, "Bind" + kind)(*target, name := gl.new(kind + "s"))
    return name


def used_query():
    gl.QueryCounter(name := gl.new("Queries"), GL.TIMESTAMP)
    return name


OBJECTS = {
    "BUFFER": lambda: bound("Buffer", GL.ARRAY_BUFFER),
    "TEXTURE": lambda: bound("Texture", GL.TEXTURE_2D),
    "SAMPLER": lambda: bound("Sampler", 0),
    "RENDERBUFFER": lambda: bound("Renderbuffer", GL.RENDERBUFFER),
    "FRAMEBUFFER": lambda: bound("Framebuffer", GL.FRAMEBUFFER),
    "VERTEX_ARRAY": lambda: bound("VertexArray"),
    "SHADER": lambda: gl.CreateShader(GL.VERTEX_SHADER),
    "PROGRAM": attached,
    "QUERY": used_query,
    "DISPLAY_LIST": lambda: gl.GenLists(1),
}


@pytest.mark.parametrize("kind", OBJECTS)
def test_every_kind_of_object_takes_a_label(kind):
    name, kind = OBJECTS[kind](), GL[kind]
    assert text_of("GetObjectLabel", kind, name) == ""
    gl.ObjectLabel(kind, name, 5, b"floor tiles")
    with gl_error(GL.INVALID_VALUE):
        gl.ObjectLabel(kind, name, -1, b"x" * int(gl.get(GL.MAX_LABEL_LENGTH)))
    with gl_error(GL.INVALID_VALUE):
        gl.ObjectLabel(kind, name + 9, -1, b"nothing")
    assert text_of("GetObjectLabel", kind, name) == "floor"
    gl.GetObjectLabel(kind, name, 0, length := np.zeros(1, "i4"), None)
    assert length[0] == 5
    gl.ObjectLabel(kind, name, 0, None)
    assert text_of("GetObjectLabel", kind, name) == ""


def test_a_sync_object_takes_a_label():
    gl.ObjectPtrLabel(sync := gl.FenceSync(GL.SYNC_GPU_COMMANDS_COMPLETE, 0), -1, b"frame")
    assert text_of("GetObjectPtrLabel", sync) == "frame"
    gl.DeleteSync(sync)
    with gl_error(GL.INVALID_VALUE):
        gl.ObjectPtrLabel(sync, -1, b"gone")


def test_a_label_goes_with_its_name():
    gl.ObjectLabel(GL.BUFFER, name := bound("Buffer", GL.ARRAY_BUFFER), -1, b"old")
    gl.DeleteBuffers(1, [name])
    gl.BindBuffer(GL.ARRAY_BUFFER, name)
    assert text_of("GetObjectLabel", GL.BUFFER, name) == ""
    gl.ObjectLabel(GL.DISPLAY_LIST, name := gl.GenLists(1), -1, b"kept")
    with compiling(name):
        pass
    assert text_of("GetObjectLabel", GL.DISPLAY_LIST, name) == "kept"
