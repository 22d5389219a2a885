"""The core profile refuses what appendix E removes, and keeps all else."""

import ctypes

import numpy as np
import pytest
from pytest import approx

import swgl

from .binding import GL, PROTOTYPES, REGISTRY, gl, removed_from_core
from .drawing import SIZE, gl_error
from .state import STATES

ALIASES = {
    command.findtext("proto/name"): alias.get("name")
    for command in REGISTRY.find("commands")
    if (alias := command.find("alias")) is not None
}
REMOVED_COMMANDS = removed_from_core("command") - {"glGetPointerv"}  # KHR_debug brings it back
REMOVED_VALUES = {GL[name[3:]] for name in removed_from_core("enum")}
REMOVED_VALUES -= {GL[f"CLIP_DISTANCE{number}"] for number in range(8)}
REMOVED_VALUES |= set(GL.all("TEXTURE_1D TEXTURE_2D TEXTURE_3D TEXTURE_CUBE_MAP TEXTURE_RECTANGLE"))


@pytest.fixture(autouse=True)
def core_context():
    with swgl.Context(SIZE, SIZE, core=True):
        yield
        assert gl.GetError() == GL.NO_ERROR


def last_message():
    text = ctypes.create_string_buffer(4096)
    while gl.GetDebugMessageLog(1, len(text), None, None, None, None, None, text):
        pass
    return text.value


def test_just_the_removed_commands_are_refused():
    gl.Enable(GL.DEBUG_OUTPUT)
    memory, refused = np.zeros(4096, "u1"), set()
    for name, (_, *parameters) in PROTOTYPES.items():
        getattr(gl, name[2:])(*(memory if parameter.is_pointer else 0 for parameter in parameters))
        memory[:], error = 0, gl.GetError()
        if b"core profile does not have this command" in last_message():
            assert error == GL.INVALID_OPERATION
            refused.add(name)
    removed = {name for name in PROTOTYPES if {name, ALIASES.get(name)} & REMOVED_COMMANDS}
    assert refused ^ removed == set()


def test_removed_state_is_refused_and_the_rest_starts_as_in_the_other_profile():
    for state in STATES:
        command, *arguments = state.query
        if command in ("Get", "IsEnabled") and arguments[0] in REMOVED_VALUES:
            state.read(gl)
            assert gl.GetError() == GL.INVALID_ENUM, state.label
        elif command in ("Get", "IsEnabled") and state.initial != [None]:
            assert state.read(gl) == approx(state.initial), state.label


@pytest.mark.parametrize("name", GL.all("LIGHTING ALPHA_TEST TEXTURE_2D POINT_SPRITE"), ids=str)
def test_a_removed_capability_cannot_be_enabled(name):
    with gl_error(GL.INVALID_ENUM):
        gl.Enable(name)


def test_bit_depths_and_limits_are_still_answered_as_on_mesa():
    assert [gl.get(name) for name in GL.all("RED_BITS DEPTH_BITS MAX_LIGHTS")] == [8, 24, 8]


@pytest.mark.parametrize(
    "call",
    [
        ("BindBuffer", GL.ARRAY_BUFFER, 5),
        ("BindBufferBase", GL.UNIFORM_BUFFER, 0, 5),
        ("BindTexture", GL.TEXTURE_2D, 5),
        ("BindFramebuffer", GL.FRAMEBUFFER, 5),
        ("BindRenderbuffer", GL.RENDERBUFFER, 5),
        ("BeginQuery", GL.SAMPLES_PASSED, 5),
    ],
    ids=lambda call: call[0],
)
def test_a_name_must_have_been_generated(call):
    with gl_error(GL.INVALID_OPERATION):
        getattr(gl, call[0])(*call[1:])
