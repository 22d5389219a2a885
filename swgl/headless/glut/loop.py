"""The main loop."""

import sys

from swgl.headless.glut.callbacks import call, showing_what_is_drawn
from swgl.headless.glut.input import deliver_input
from swgl.headless.glut.state import Callback, GlutWindow, OnClose, Option, number, state
from swgl.headless.glut.windows import fgDeinitialize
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
    state.leaving = True


def glutMainLoop() -> None:
    if not state.windows:
        raise RuntimeError("there is no GLUT window: call glutCreateWindow before glutMainLoop")
    state.leaving = False
    session.forget_flush()
    while state.windows and not state.leaving:
        glutMainLoopEvent()
        session.settle()
        deliver_input()
        if idle := state.callbacks.get("Idle"):
            _run(idle)
        elif not _can_go_on() and not session.wait(_next_timer()):
            return
    action = state.options[Option.ACTION_ON_CLOSE]
    fgDeinitialize()
    if action == OnClose.EXIT:
        sys.exit(0)


def glutMainLoopEvent() -> None:
    session.next_round()
    _announce_changes()
    deliver_input()
    _announce_changes()
    _run_timers()
    for target in list(state.windows.values()):
        if target.needs_display and target.window.visible and not state.leaving:
            deliver_input()
            _announce_changes()
            target.needs_display = False
            _call_and_switch_back(target, "Display")


glutCheckLoop = glutMainLoopEvent


def _next_timer() -> float | None:
    return state.timers[0][0] / 1000 if state.timers else None


def _can_go_on() -> bool:
    """Return whether the loop has something to do, if only to end, without waiting."""
    return state.leaving or not state.windows or any(map(_has_work, state.windows.values()))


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
        if target.announced_visible != window.visible:
            target.announced_visible, target.needs_display = window.visible, True
            _call_and_switch_back(target, "WindowStatus", int(window.visible))


def _default_reshape(width: int, height: int) -> None:
    gl.function("glViewport")(0, 0, width, height)
