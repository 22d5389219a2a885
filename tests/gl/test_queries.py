"""Queries, conditional rendering and sync objects (OpenGL 3.3, 2.14 to 2.17, 5.1 and 5.3)."""

from contextlib import contextmanager

import numpy as np
import pytest

from .binding import GL, gl
from .drawing import clear, colors, compiling, draw, fill, gl_error, lit, noise

pytestmark = pytest.mark.usefixtures("window")

TARGETS = GL.all(
    "SAMPLES_PASSED ANY_SAMPLES_PASSED PRIMITIVES_GENERATED TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN"
    " TIME_ELAPSED"
)


@contextmanager
def querying(target):
    gl.BeginQuery(target, name := gl.new("Queries"))
    yield name
    gl.EndQuery(target)


def result(name, suffix="ui64"):
    return gl.ask(f"GetQueryObject{suffix}v", name, GL.QUERY_RESULT)[0]


def test_queries_of_different_kinds_count_at_once_and_only_while_active():
    fill()
    with querying(GL.SAMPLES_PASSED) as samples:
        gl.Rectf(0, 0, 3, 2)
        with querying(GL.PRIMITIVES_GENERATED) as primitives:
            draw(GL.POINTS, (0.5, 0.5), (1.5, 0.5), (-9, 0))
    fill()
    for suffix in ("i", "ui", "i64", "ui64"):
        assert (result(samples, suffix), result(primitives, suffix)) == (8, 3)


@pytest.mark.parametrize(("width", "expected"), [(0, 0), (5, 1)])
def test_any_samples_passed_is_true_or_false(width, expected):
    with querying(GL.ANY_SAMPLES_PASSED) as query:
        gl.Rectf(0, 0, width, 5)
    assert result(query) == expected


@pytest.mark.parametrize("target", TARGETS, ids=str)
def test_a_query_is_current_for_its_target_alone_and_keeps_that_target(target):
    with querying(target) as query:
        for other in TARGETS:
            assert gl.ask("GetQueryiv", other, GL.CURRENT_QUERY) == [query * (other == target)]
            with gl_error(GL.INVALID_OPERATION):
                gl.BeginQuery(other, query)
            if other != target:
                with gl_error(GL.INVALID_OPERATION):
                    gl.EndQuery(other)
        with gl_error(GL.INVALID_OPERATION):
            gl.ask("GetQueryObjectiv", query, GL.QUERY_RESULT)
    for other in set(TARGETS) - {target}:
        with gl_error(GL.INVALID_OPERATION):
            gl.BeginQuery(other, query)
    with gl_error(GL.INVALID_OPERATION):
        gl.QueryCounter(query, GL.TIMESTAMP)
    assert gl.ask("GetQueryiv", target, GL.QUERY_COUNTER_BITS)[0] >= 1


def test_the_two_occlusion_targets_exclude_each_other():
    with querying(GL.SAMPLES_PASSED), gl_error(GL.INVALID_OPERATION):
        gl.BeginQuery(GL.ANY_SAMPLES_PASSED, gl.new("Queries"))


def test_timestamps_and_elapsed_time_share_a_clock():
    first, last = gl.new("Queries"), gl.new("Queries")
    (start,) = gl.ask("GetInteger64v", GL.TIMESTAMP)
    gl.QueryCounter(first, GL.TIMESTAMP)
    with querying(GL.TIME_ELAPSED) as elapsed:
        fill()
    gl.QueryCounter(last, GL.TIMESTAMP)
    assert start <= result(first) < result(first) + result(elapsed) <= result(last)
    with gl_error(GL.INVALID_ENUM):
        gl.BeginQuery(GL.TIMESTAMP, first)


def blit_from_a_texture():
    gl.BindTexture(GL.TEXTURE_2D, 1)
    gl.TexImage2D(GL.TEXTURE_2D, 0, GL.RGBA, 1, 1, 0, GL.RGBA, GL.UNSIGNED_BYTE, noise(4))
    gl.BindFramebuffer(GL.READ_FRAMEBUFFER, gl.new("Framebuffers"))
    gl.FramebufferTexture2D(GL.READ_FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.TEXTURE_2D, 1, 0)
    gl.BlitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, GL.COLOR_BUFFER_BIT, GL.NEAREST)
    gl.BindFramebuffer(GL.READ_FRAMEBUFFER, 0)


def draw_an_array():
    vertices = np.array([0.5, 0.5], "f4")
    gl.VertexPointer(2, GL.FLOAT, 0, vertices)
    gl.EnableClientState(GL.VERTEX_ARRAY)
    gl.DrawArrays(GL.POINTS, 0, 1)


def call_a_list():
    with compiling():
        fill()
    gl.CallList(1)


RENDERING = {
    "immediate": fill,
    "array": draw_an_array,
    "list": call_a_list,
    "clear": lambda: clear(1, 1, 1, 1),
    "clear-buffer": lambda: gl.ClearBufferfv(GL.COLOR, 0, [1, 1, 1, 1]),
    "bitmap": lambda: gl.Bitmap(1, 1, 0, 0, 0, 0, [255] * 4),
    "draw-pixels": lambda: gl.DrawPixels(1, 1, GL.RGBA, GL.UNSIGNED_BYTE, noise(4)),
    "copy-pixels": lambda: gl.CopyPixels(9, 9, 1, 1, GL.COLOR),
    "accumulate": lambda: gl.Accum(GL.RETURN, 1),
    "blit": blit_from_a_texture,
}


@pytest.mark.parametrize("passes", [False, True])
@pytest.mark.parametrize("command", RENDERING)
def test_conditional_rendering_discards_if_no_sample_passed(command, passes):
    gl.ClearAccum(1, 1, 1, 1)
    gl.Clear(GL.ACCUM_BUFFER_BIT)
    gl.WindowPos2i(0, 0)
    with querying(GL.SAMPLES_PASSED) as query:
        gl.Rectf(9, 9, 9 + passes, 10)
    gl.Rectf(9, 9, 10, 10)
    gl.BeginConditionalRender(query, GL.QUERY_WAIT)
    RENDERING[command]()
    gl.EndConditionalRender()
    gl.Rectf(5, 5, 6, 6)
    assert colors()[0, 0].any() == passes and {(9, 9), (5, 5)} <= lit()


def test_the_mistakes_of_conditional_rendering():
    with querying(GL.TIME_ELAPSED) as timer:
        fill()
    with querying(GL.SAMPLES_PASSED) as query, gl_error(GL.INVALID_OPERATION):
        gl.BeginConditionalRender(query, GL.QUERY_WAIT)
    for error, name, mode in (
        (GL.INVALID_VALUE, 99, GL.QUERY_WAIT),
        (GL.INVALID_ENUM, query, GL.QUERY_RESULT),
        (GL.INVALID_OPERATION, timer, GL.QUERY_WAIT),
    ):
        with gl_error(error):
            gl.BeginConditionalRender(name, mode)
    with gl_error(GL.INVALID_OPERATION):
        gl.EndConditionalRender()
    gl.BeginConditionalRender(query, GL.QUERY_BY_REGION_NO_WAIT)
    with gl_error(GL.INVALID_OPERATION):
        gl.BeginConditionalRender(query, GL.QUERY_WAIT)
    with gl_error(GL.INVALID_OPERATION):
        gl.BeginQuery(GL.SAMPLES_PASSED, query)
    gl.EndConditionalRender()


def test_a_fence_is_signaled_and_described():
    fill()
    sync = gl.FenceSync(GL.SYNC_GPU_COMMANDS_COMPLETE, 0)
    status = gl.ClientWaitSync(sync, GL.SYNC_FLUSH_COMMANDS_BIT, 10**10)
    assert status in (GL.ALREADY_SIGNALED, GL.CONDITION_SATISFIED)
    gl.WaitSync(sync, 0, GL.TIMEOUT_IGNORED)
    for name, expected in {
        GL.OBJECT_TYPE: GL.SYNC_FENCE,
        GL.SYNC_STATUS: GL.SIGNALED,
        GL.SYNC_CONDITION: GL.SYNC_GPU_COMMANDS_COMPLETE,
        GL.SYNC_FLAGS: 0,
    }.items():
        assert gl.ask("GetSynciv", sync, name, 4, None) == [expected]
        assert gl.ask("GetSynciv", sync, name, 0, None) == []
    assert gl.IsSync(sync) and not gl.IsSync(sync + (1 << 32))
    gl.DeleteSync(sync)
    gl.DeleteSync(0)
    assert not gl.IsSync(sync)
    with gl_error(GL.INVALID_VALUE):
        assert gl.ClientWaitSync(sync, 0, 0) == GL.WAIT_FAILED


def test_the_mistakes_of_sync_objects():
    sync = gl.FenceSync(GL.SYNC_GPU_COMMANDS_COMPLETE, 0)
    for error, command, *arguments in (
        (GL.INVALID_ENUM, gl.FenceSync, GL.SIGNALED, 0),
        (GL.INVALID_VALUE, gl.FenceSync, GL.SYNC_GPU_COMMANDS_COMPLETE, 1),
        (GL.INVALID_VALUE, gl.ClientWaitSync, sync, 2, 0),
        (GL.INVALID_VALUE, gl.WaitSync, sync, 1, GL.TIMEOUT_IGNORED),
        (GL.INVALID_VALUE, gl.WaitSync, sync, 0, 0),
        (GL.INVALID_VALUE, gl.DeleteSync, sync + 8),
        (GL.INVALID_ENUM, gl.GetSynciv, sync, GL.SIGNALED, 1, None, [0]),
    ):
        with gl_error(error):
            command(*arguments)
