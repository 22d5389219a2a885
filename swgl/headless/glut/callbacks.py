"""Registering the program's functions, and calling them."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from swgl.headless.glut.state import Callback, GlutWindow, state
from swgl.headless.program.session import session

_OF_A_WINDOW = (
    *("Display", "Reshape", "WindowStatus", "Close", "OverlayDisplay"),
    *("Keyboard", "KeyboardUp", "Special", "SpecialUp"),
    *("Mouse", "MouseWheel", "Motion", "PassiveMotion", "Entry"),
    *("Joystick", "ButtonBox", "Dials", "TabletButton", "TabletMotion"),
    *("SpaceballButton", "SpaceballMotion", "SpaceballRotate"),
)
_OF_THE_PROGRAM = ("Idle", "MenuState", "MenuStatus")


def _registrar(kind: str) -> Callable[..., Any]:
    def register(function: Callback | None, *poll_interval: int) -> Callback | None:
        owner = state if kind in _OF_THE_PROGRAM else state.current
        if function and not callable(function):
            raise TypeError(f"glut{kind}Func takes a function or None, not {function!r}")
        if owner and function:
            owner.callbacks[kind] = function
        elif owner:
            owner.callbacks.pop(kind, None)
        return function

    register.__name__ = register.__qualname__ = f"glut{kind}Func"
    return register


NAMES = {f"glut{kind}Func": _registrar(kind) for kind in _OF_A_WINDOW + _OF_THE_PROGRAM}
NAMES["glutWMCloseFunc"] = NAMES["glutCloseFunc"]


def glutVisibilityFunc(function: Callback | None) -> Callback | None:
    # GLUT_NOT_VISIBLE and GLUT_VISIBLE are GLUT_HIDDEN and GLUT_FULLY_RETAINED.
    NAMES["glutWindowStatusFunc"](function)
    return function


def call(target: GlutWindow, kind: str, *arguments: object) -> bool:
    """Call a window's callback with that window current. Return whether it has one."""
    function = target.callbacks.get(kind)
    if not function or target.number not in state.windows:
        return False
    state.select(target)
    if kind == "Display":
        target.was_displayed = True
    with showing_what_is_drawn(display_follows=kind in ("Reshape", "WindowStatus")):
        function(*arguments)
    return True


@contextmanager
def showing_what_is_drawn(display_follows: bool = False) -> Iterator[None]:
    """End a frame in each single-buffered window in which a callback has drawn.

    What only prepares for a display callback, such as clearing on a reshape, waits for that.
    """
    outer, session.in_callback = session.in_callback, True
    try:
        yield
    finally:
        session.in_callback = outer
    session.forget_flush()
    for target in list(state.windows.values()):
        window = target.window
        is_seen = window.visible or (target.announced_visible and not session.shows_a_window)
        if is_seen and not window.pixels.double_buffer and window.has_new_drawing:
            awaited = target.needs_display and (display_follows or not target.was_displayed)
            if not (awaited and "Display" in target.callbacks):
                session.present(window)
    if state.in_main_loop and not outer and not state.leaving:
        session.stop_if_complete()
