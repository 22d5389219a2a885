"""Every command of the registry is there, and every value of the state tables behaves."""

import ctypes
import re
from functools import partial

import numpy as np
import pytest
from pytest import approx

from .binding import GL, OSMESA_FUNCTIONS, gl, required
from .drawing import compiling, gl_error
from .state import STATES, choose_unit

CHANGEABLE = [state for state in STATES if state.changes]
each_changeable = pytest.mark.parametrize("state", CHANGEABLE, ids=lambda state: state.label)


@pytest.fixture(autouse=True)
def untouched(window):
    gl.MatrixMode(GL.PROJECTION)
    gl.LoadIdentity()
    gl.MatrixMode(GL.MODELVIEW)


def test_every_command_resolves_both_ways_to_one_function():
    assert len(required("command", extensions=(), version="1.5")) == 452
    assert len(required("command", extensions=())) == 724
    for name in required("command") + OSMESA_FUNCTIONS:
        exported = ctypes.cast(gl.file[name], ctypes.c_void_p).value
        assert gl.OSMesaGetProcAddress(name.encode()) == exported, name


@pytest.mark.parametrize("name", [b"glDispatchCompute", b"glColorTable", b"glBegi", b"gl", b""])
def test_what_swgl_lacks_does_not_resolve(name):
    assert gl.OSMesaGetProcAddress(name) is None


def enter(state):
    if state.unit is not None:
        choose_unit(gl, GL.TEXTURE0 + state.unit, GL.TEXTURE0 + state.unit)


def change(state):
    for command, *arguments in state.changes:
        getattr(gl, command)(*arguments)


def push(groups, invert=False):
    for command, is_client in ((gl.PushAttrib, False), (gl.PushClientAttrib, True)):
        mask = sum(group for group in groups if ("CLIENT" in group.name) == is_client)
        command(mask ^ 0xFFFFFFFF if invert else mask)


def pop():
    gl.PopAttrib()
    gl.PopClientAttrib()


@pytest.mark.parametrize(
    "state", [s for s in STATES if s.initial != [None]], ids=lambda state: state.label
)
def test_the_initial_value(state):
    enter(state)
    assert state.read(gl) == approx(state.initial)


def test_the_initial_values_that_depend_on_the_implementation():
    for mask in GL.all("STENCIL_VALUE_MASK STENCIL_WRITEMASK INDEX_WRITEMASK"):
        assert gl.ask("GetIntegerv", mask)[0] & 0xFF == 0xFF
    ranges = gl.get(GL.ALIASED_POINT_SIZE_RANGE) + gl.get(GL.SMOOTH_POINT_SIZE_RANGE)
    assert gl.get(GL.POINT_SIZE_MAX) == max(ranges)


@each_changeable
def test_its_own_groups_restore_a_value_and_no_other_does(state):
    enter(state)
    initial = state.read(gl)
    for group in state.groups:
        push([group])
        change(state)
        assert state.read(gl) == state.changed
        pop()
        assert state.read(gl) == initial, group
    push(state.groups, invert=True)
    change(state)
    pop()
    enter(state)
    assert state.read(gl) == state.changed
    push([], invert=True)
    pop()
    assert state.read(gl) == state.changed


@pytest.mark.parametrize(
    "state", [s for s in CHANGEABLE if s.unit == 1], ids=lambda state: state.label
)
def test_a_unit_has_values_of_its_own_and_is_saved_while_another_is_active(state):
    other = state._replace(unit=2)
    push(state.groups)
    enter(state)
    change(state)
    enter(other)
    assert state.read(gl) == approx(state.initial)
    pop()
    enter(state)
    assert state.read(gl) == approx(state.initial if state.groups else state.changed)


# Section 5.4, and the extensions' additions to it.
NOT_COMPILED = re.compile(
    r"Gen|Bind(?!Texture)|.*Pointer|.*Client|PixelStore|Lock|SelectBuffer|FeedbackBuffer|RenderMode"
    r"|.*Debug|.*VertexAttribArray|VertexAttribDivisor|PrimitiveRestartIndex"
)


@each_changeable
def test_a_display_list_holds_the_change_unless_it_is_the_client_s(state):
    enter(state)
    initial = state.read(gl)
    with compiling():
        change(state)
    at_once = all(NOT_COMPILED.match(command) for command, *_ in state.changes)
    assert state.read(gl) == (state.changed if at_once else initial)
    gl.CallList(1)
    assert state.read(gl) == state.changed


# Section 6.1.2: as integers, these span the whole range.
NORMALIZED = re.compile(
    r".*((?<!MAP)_COLOR|AMBIENT|DIFFUSE|SPECULAR|EMISSION|_NORMAL|DEPTH_RANGE|ALPHA_TEST_REF|PRIORITY"
    r"|(COLOR|DEPTH|ACCUM)_CLEAR_VALUE)$"
)


@each_changeable
def test_every_type_of_query_converts_the_value(state):
    enter(state)
    change(state)
    command, *arguments = state.query
    exact = np.array(state.changed, float)
    scale = 2**31 - 1 if command != "IsEnabled" and NORMALIZED.match(str(state.query[-1])) else 1
    if command in ("Get", "IsEnabled"):
        assert gl.ask("GetBooleanv", *arguments) == (exact != 0).tolist()
        assert gl.ask("GetFloatv", *arguments) == gl.ask("GetDoublev", *arguments) == state.changed
        command = "GetIntegerv"
    elif command.endswith("fv") and command != "GetPixelMapfv":
        command = command[:-2] + "iv"
    else:
        assert state.read(gl) == state.changed
        return
    assert gl.ask(command, *arguments) == approx(exact * scale, abs=0.5, rel=1e-7)


# The least that section 6.2 allows, or more where swgl promises it.
LIMITS = {
    "MAX_LIGHTS": 8, "MAX_CLIP_PLANES": 8, "MAX_MODELVIEW_STACK_DEPTH": 32,
    "MAX_PROJECTION_STACK_DEPTH": 2, "MAX_TEXTURE_STACK_DEPTH": 2, "SUBPIXEL_BITS": 4,
    "MAX_3D_TEXTURE_SIZE": 256, "MAX_TEXTURE_SIZE": 16384, "MAX_TEXTURE_LOD_BIAS": 2,
    "MAX_CUBE_MAP_TEXTURE_SIZE": 1024, "MAX_PIXEL_MAP_TABLE": 32, "MAX_NAME_STACK_DEPTH": 64,
    "MAX_LIST_NESTING": 64, "MAX_EVAL_ORDER": 8, "MAX_VIEWPORT_DIMS": 16384,
    "MAX_ATTRIB_STACK_DEPTH": 16, "MAX_CLIENT_ATTRIB_STACK_DEPTH": 16, "MAX_TEXTURE_UNITS": 8,
    "MAX_ELEMENTS_INDICES": 1, "MAX_ELEMENTS_VERTICES": 1, "MAX_RECTANGLE_TEXTURE_SIZE": 1024,
    "MAX_TEXTURE_MAX_ANISOTROPY": 2, "MAX_RENDERBUFFER_SIZE": 16384, "MAX_SAMPLES": 4,
    "MAX_COLOR_ATTACHMENTS": 8, "ALIASED_POINT_SIZE_RANGE": 1, "SMOOTH_POINT_SIZE_RANGE": 1,
    "ALIASED_LINE_WIDTH_RANGE": 1, "SMOOTH_LINE_WIDTH_RANGE": 1,
    "SMOOTH_POINT_SIZE_GRANULARITY": 0, "SMOOTH_LINE_WIDTH_GRANULARITY": 0,
    "NUM_COMPRESSED_TEXTURE_FORMATS": 0, "MAX_ARRAY_TEXTURE_LAYERS": 256,
    "MAX_TEXTURE_BUFFER_SIZE": 65536, "MAX_TEXTURE_COORDS": 8, "MAX_DRAW_BUFFERS": 8,
    "MAX_DUAL_SOURCE_DRAW_BUFFERS": 1, "MAX_SAMPLE_MASK_WORDS": 1, "MAX_INTEGER_SAMPLES": 1,
    "MAX_COLOR_TEXTURE_SAMPLES": 1, "MAX_DEPTH_TEXTURE_SAMPLES": 1, "MAX_SERVER_WAIT_TIMEOUT": 0,
    "MAX_VERTEX_ATTRIBS": 16, "MAX_VARYING_COMPONENTS": 60, "MAX_UNIFORM_LOCATIONS": 1024,
    "MAX_VERTEX_OUTPUT_COMPONENTS": 64, "MAX_GEOMETRY_INPUT_COMPONENTS": 64,
    "MAX_GEOMETRY_OUTPUT_COMPONENTS": 128, "MAX_FRAGMENT_INPUT_COMPONENTS": 128,
    "MAX_GEOMETRY_OUTPUT_VERTICES": 256, "MAX_GEOMETRY_TOTAL_OUTPUT_COMPONENTS": 1024,
    "MAX_TEXTURE_IMAGE_UNITS": 16, "MAX_VERTEX_TEXTURE_IMAGE_UNITS": 16,
    "MAX_GEOMETRY_TEXTURE_IMAGE_UNITS": 16, "MAX_COMBINED_TEXTURE_IMAGE_UNITS": 48,
    "MAX_PROGRAM_TEXEL_OFFSET": 7, "MAX_COMBINED_UNIFORM_BLOCKS": 36,
    "MAX_UNIFORM_BUFFER_BINDINGS": 36, "MAX_UNIFORM_BLOCK_SIZE": 16384,
    "UNIFORM_BUFFER_OFFSET_ALIGNMENT": 1, "MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS": 64,
    "MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS": 4, "MAX_TRANSFORM_FEEDBACK_SEPARATE_COMPONENTS": 4,
    "MAX_DEBUG_MESSAGE_LENGTH": 1, "MAX_DEBUG_LOGGED_MESSAGES": 1, "MAX_LABEL_LENGTH": 256,
    "MAX_DEBUG_GROUP_STACK_DEPTH": 64,
}  # fmt: skip
for _stage in ("VERTEX", "GEOMETRY", "FRAGMENT"):
    LIMITS[f"MAX_{_stage}_UNIFORM_COMPONENTS"] = 1024
    LIMITS[f"MAX_{_stage}_UNIFORM_BLOCKS"] = 12
    LIMITS[f"MAX_COMBINED_{_stage}_UNIFORM_COMPONENTS"] = 12 * 16384 // 4 + 1024


@pytest.mark.parametrize("name", LIMITS)
def test_a_limit_is_high_enough(name):
    assert gl.ask("GetDoublev", GL[name])[-1] >= LIMITS[name]


def test_the_least_texel_offset_is_low_enough():
    assert gl.get(GL.MIN_PROGRAM_TEXEL_OFFSET) <= -8


WINDOW = {
    "RGBA_MODE": 1,
    "INDEX_MODE INDEX_BITS DOUBLEBUFFER STEREO AUX_BUFFERS SAMPLE_BUFFERS SAMPLES": 0,
    "RGBA_FLOAT_MODE RGBA_INTEGER_MODE CONTEXT_FLAGS": 0,
    "RED_BITS GREEN_BITS BLUE_BITS ALPHA_BITS STENCIL_BITS": 8,
    "ACCUM_RED_BITS ACCUM_GREEN_BITS ACCUM_BLUE_BITS ACCUM_ALPHA_BITS": 16,
    "DEPTH_BITS": 24,
    "RGBA_SIGNED_COMPONENTS": [0] * 4,
    "MAJOR_VERSION MINOR_VERSION": 3,
    "CONTEXT_PROFILE_MASK": GL.CONTEXT_COMPATIBILITY_PROFILE_BIT,
    "QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION": None,
    "MIN_PROGRAM_TEXEL_OFFSET NUM_EXTENSIONS COMPRESSED_TEXTURE_FORMATS TIMESTAMP": None,
}


def test_the_window_describes_itself():
    for names, expected in WINDOW.items():
        for name in GL.all(names):
            assert expected in (None, gl.get(name)), name


def is_accepted(command, name):
    command(name)
    return gl.GetError() != GL.INVALID_ENUM


def test_of_all_the_enums_just_those_of_the_tables_can_be_asked_for_or_enabled():
    enums = {GL[name.removeprefix("GL_")] for name in required("enum")}
    enums = {enum for enum in enums if enum < 2**32}
    queries = [state.query for state in STATES]
    switches = {query[1] for query in queries if query[0] == "IsEnabled"}
    values = {query[1] for query in queries if query[0] == "Get"}
    values |= {*switches, *GL.all(" ".join([*LIMITS, *WINDOW]))}
    answered = {enum for enum in enums if is_accepted(partial(gl.ask, "GetFloatv"), enum)}
    assert answered ^ values == set()
    for command in (gl.IsEnabled, gl.Disable):
        assert {enum for enum in enums if is_accepted(command, enum)} ^ switches == set()


@pytest.mark.parametrize(
    ("kind", "mode", "depth"),
    [
        ("Matrix", GL.MODELVIEW, "MODELVIEW"),
        ("Matrix", GL.PROJECTION, "PROJECTION"),
        ("Matrix", GL.TEXTURE, "TEXTURE"),
        ("Attrib", GL.MODELVIEW, "ATTRIB"),
        ("ClientAttrib", GL.MODELVIEW, "CLIENT_ATTRIB"),
        ("Name", GL.MODELVIEW, "NAME"),
    ],
)
def test_a_stack_is_as_deep_as_it_says(kind, mode, depth):
    hits = np.zeros(4, "u4")
    gl.SelectBuffer(hits.size, hits)
    gl.RenderMode(GL.SELECT)
    gl.MatrixMode(mode)
    arguments = () if kind == "Matrix" else (1,)
    least, most = gl.get(GL[f"{depth}_STACK_DEPTH"]), gl.get(GL[f"MAX_{depth}_STACK_DEPTH"])
    for step, error, end in (
        (lambda: getattr(gl, "Push" + kind)(*arguments), GL.STACK_OVERFLOW, most),
        (getattr(gl, "Pop" + kind), GL.STACK_UNDERFLOW, least),
    ):
        for _ in range(int(most - least)):
            step()
        with gl_error(error):
            step()
        assert gl.get(GL[f"{depth}_STACK_DEPTH"]) == end
    gl.RenderMode(GL.RENDER)
