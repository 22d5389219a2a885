"""Turning scripted events into GLUT's callbacks."""

import sys

from OpenGL.raw.GLUT import constants as c

from swgl.headless.glut.callbacks import call
from swgl.headless.glut.menus import choose
from swgl.headless.glut.state import GlutWindow, OnClose, Option, state
from swgl.headless.glut.windows import close_destroyed_windows, fgDeinitialize, glutDestroyWindow
from swgl.headless.program.session import session
from swgl.headless.shared.events import BUTTONS, Button, Close, Key, Menu, Move, Resize, Scroll
from swgl.headless.shared.keys import NAMED_KEYS, text_of

_WHEEL_BUTTONS = {1: 3, -1: 4}
# What X11 makes of ctrl with a key that is no letter.
_CONTROL_CHARACTERS = {
    **dict.fromkeys(" 2@`", "\0"),
    **dict.fromkeys("3[{", "\x1b"),
    **dict.fromkeys("4\\|", "\x1c"),
    **dict.fromkeys("5]}", "\x1d"),
    **dict.fromkeys("6^~", "\x1e"),
    **dict.fromkeys("7_/", "\x1f"),
    "8": "\x7f",
}
_DOWN, _UP = int(c.GLUT_DOWN), int(c.GLUT_UP)


def deliver_input() -> None:
    for event in session.input.events():
        tops = [target for target in state.windows.values() if not target.window.parent]
        if not tops or state.leaving:
            return
        top = state.game_window or max(tops, key=lambda target: target.window.shown)
        match event:
            case Resize(width, height):
                top.window.resize((width, height))
            case Close():
                _close(top)
            case _:
                _deliver_at_pointer(event, _follow_pointer(top, event))


def _close(top: GlutWindow) -> None:
    action = state.options[Option.ACTION_ON_CLOSE]
    state.leaving = state.in_main_loop and action != OnClose.CONTINUE
    glutDestroyWindow(top.number)
    close_destroyed_windows()
    if action == OnClose.EXIT:
        fgDeinitialize()
        sys.exit(0)


def _follow_pointer(top: GlutWindow, event: object) -> GlutWindow:
    """Return the window under the pointer or, during a drag, where the drag began."""
    before = state.under_pointer if state.under_pointer in state.windows.values() else None
    if before and (session.devices.buttons or isinstance(event, Button)):
        return before
    target = state.under_pointer = state.owner_of(top.window.window_at(*session.devices.pointer))
    if target is not before:
        if before:
            call(before, "Entry", int(c.GLUT_LEFT))
        call(target, "Entry", int(c.GLUT_ENTERED))
    return target


def _deliver_at_pointer(event: Key | Button | Move | Scroll | Menu, target: GlutWindow) -> None:
    (x, y), (left, top) = session.devices.pointer, target.window.origin
    x, y = x - left, y - top
    match event:
        case Key():
            _deliver_key(event, target, x, y)
        case Button(name, down) if BUTTONS.index(name) not in target.menus:
            call(target, "Mouse", BUTTONS.index(name), _DOWN if down else _UP, x, y)
        case Move():
            call(target, "Motion" if session.devices.buttons else "PassiveMotion", x, y)
        case Scroll(direction):
            if not call(target, "MouseWheel", 0, direction, x, y):
                for button_state in (_DOWN, _UP):
                    call(target, "Mouse", _WHEEL_BUTTONS[direction], button_state, x, y)
        case Menu():
            choose(event, target, x, y)


def _deliver_key(key: Key, target: GlutWindow, x: int, y: int) -> None:
    suffix = "" if key.down else "Up"
    if text := text_of(key.name, session.devices.keys):
        if "ctrl" in session.devices.keys:
            text = _CONTROL_CHARACTERS.get(text, text)
        if ord(text) < 256:
            call(target, f"Keyboard{suffix}", text.encode("latin-1"), x, y)
    else:
        call(target, f"Special{suffix}", NAMED_KEYS[key.name].glut, x, y)
