"""The main loop."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from swgl._pyopengl import close_open_primitive
from swgl.headless.glut.callbacks import call, showing_what_is_drawn
from swgl.headless.glut.input import deliver_input
from swgl.headless.glut.state import Callback, GlutWindow, OnClose, Option, number, state
from swgl.headless.glut.windows import close_destroyed_windows, fgDeinitialize
from swgl.headless.program import clock, gl
from swgl.headless.program.session import session


def glutTimerFunc(milliseconds: int, function: Callback, value: object) -> Callback:
    if not callable(function):
        raise TypeError(f"glutTimerFunc takes a function, not {function!r}")
    due = clock.milliseconds(session.clock.now()) + int(number(milliseconds))
    state.timers.append((due, function, number(value)))
    state.timers.sort(key=lambda timer: timer[0])
    return function


def glutLeaveMainLoop() -> None:
    state.leaving = state.in_main_loop


@contextmanager
def _noting_interruption() -> Iterator[None]:
    try:
        yield
    except BaseException:
        state.was_interrupted = bool(state.windows)
        close_open_primitive()
        raise


def glutMainLoop() -> None:
    if not state.windows:
        raise RuntimeError("there is no GLUT window: call glutCreateWindow before glutMainLoop")
    state.in_main_loop = True
    session.forget_flush()
    try:
        with _noting_interruption():
            while state.windows and not state.leaving:
                if not _turn_main_loop():
                    return
    finally:
        state.in_main_loop = state.leaving = False
    action = state.options[Option.ACTION_ON_CLOSE]
    fgDeinitialize()
    if action == OnClose.EXIT:
        sys.exit(0)


def _turn_main_loop() -> bool:
    """Return False once nothing more can happen."""
    glutMainLoopEvent()
    session.settle()
    if state.windows and not state.leaving:
        session.stop_if_complete()
    deliver_input()
    if idle := state.callbacks.get("Idle"):
        _run(idle)
    elif _can_go_on():
        pass
    elif state.timers:
        session.clock.wait_until(state.timers[0][0] / 1000)
    else:
        return session.waiting.wait_for_event(lambda: _can_go_on() or state.timers)
    return True


def glutMainLoopEvent() -> None:
    state.was_interrupted = False
    with _noting_interruption():
        session.waiting.next_round()
        _announce_changes()
        deliver_input()
        _announce_changes()
        _run_timers()
        for target in list(state.windows.values()):
            if target.needs_display and target.announced_visible and not state.leaving:
                deliver_input()
                _announce_changes()
                target.needs_display = False
                _call_and_switch_back(target, "Display")
        _announce_hiding()
        close_destroyed_windows()


glutCheckLoop = glutMainLoopEvent


def _can_go_on() -> bool:
    """Return whether the loop has something to do, if only to end, without waiting."""
    is_ending = state.leaving or not state.windows
    return is_ending or session.input.has_warp or any(map(_has_work, list(state.windows.values())))


def _has_work(target: GlutWindow) -> bool:
    window = target.window
    return (
        (target.needs_display and window.visible)
        or target.wanted_size is not None
        or (target.announced_size, target.announced_visible) != (window.size, window.visible)
    )


def _run(function: Callback, *arguments: object) -> None:
    if state.windows and not state.leaving:
        state.select(state.current or next(iter(state.windows.values())))
        with showing_what_is_drawn():
            function(*arguments)


def _run_timers() -> None:
    """Run those that are due now. Any that they set wait for the next round."""
    now = clock.milliseconds(session.clock.now())
    due = [timer for timer in state.timers if timer[0] <= now]
    del state.timers[: len(due)]
    for _, function, value in due:
        deliver_input()
        _run(function, value)


def _call_and_switch_back(target: GlutWindow, kind: str, *arguments: object) -> None:
    before = state.current
    call(target, kind, *arguments)
    if before is not state.current and before in state.windows.values():
        state.select(before)


def _announce_changes() -> None:
    for target in list(state.windows.values()):
        window = target.window
        if target.wanted_size and target.number in state.windows:
            session.request_size(window, target.wanted_size)
            target.wanted_size = None
        if target.announced_size != window.size:
            target.announced_size, target.needs_display = window.size, True
            target.callbacks.setdefault("Reshape", _default_reshape)
            _call_and_switch_back(target, "Reshape", *window.size)
        # A new window shows for a moment. Programs hide it, and draw in its first display.
        if target.announced_visible is None or (window.visible and not target.announced_visible):
            target.announced_visible = target.needs_display = True
            _call_and_switch_back(target, "WindowStatus", 1)


def _announce_hiding() -> None:
    for target in list(state.windows.values()):
        if target.announced_visible and not target.window.visible:
            target.announced_visible = False
            _call_and_switch_back(target, "WindowStatus", 0)


def _default_reshape(width: int, height: int) -> None:
    gl.function("glViewport")(0, 0, width, height)
