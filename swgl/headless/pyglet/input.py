"""Scripted input as a pyglet window's events."""

from typing import Any

from pyglet.window import key, mouse

from swgl.headless.program.session import session
from swgl.headless.shared.events import Button, Close, Event, Key, Menu, Move, Resize, Scroll
from swgl.headless.shared.keys import NAMED_KEYS, text_of

_BUTTONS = {"left": mouse.LEFT, "middle": mouse.MIDDLE, "right": mouse.RIGHT}
_MODIFIER_BITS = (key.MOD_SHIFT, key.MOD_CTRL, key.MOD_ALT)
# How keys move a text cursor: alone, and with ctrl.
_MOTIONS = {
    "up": ("UP", ""),
    "down": ("DOWN", ""),
    "left": ("LEFT", "PREVIOUS_WORD"),
    "right": ("RIGHT", "NEXT_WORD"),
    "home": ("BEGINNING_OF_LINE", "BEGINNING_OF_FILE"),
    "end": ("END_OF_LINE", "END_OF_FILE"),
    "pageup": ("PREVIOUS_PAGE", ""),
    "pagedown": ("NEXT_PAGE", ""),
    "backspace": ("BACKSPACE", ""),
    "delete": ("DELETE", ""),
    "c": ("", "COPY"),
    "v": ("", "PASTE"),
}


def deliver_input(window: Any) -> bool:
    """Return whether there was any."""
    any_event, pointer = False, session.devices.pointer
    for event in session.input.events():
        any_event = True
        if window.context:  # an earlier event may have closed it
            window.switch_to()
            _deliver(window, event, pointer)
        pointer = session.devices.pointer
    return any_event


def _deliver(window: Any, event: Event, pointer_before: tuple[int, int]) -> None:
    devices = session.devices
    modifiers = devices.modifiers(_MODIFIER_BITS)
    x, y = devices.pointer[0], window.height - 1 - devices.pointer[1]
    if isinstance(event, Button | Move | Scroll):
        window._mouse_x, window._mouse_y = x, y
        if not window._mouse_in_window:
            window._mouse_in_window = True
            window.dispatch_event("on_mouse_enter", x, y)
    match event:
        case Key(name, down):
            kind = "on_key_press" if down else "on_key_release"
            window.dispatch_event(kind, _symbol(name), modifiers)
            if down and window.context:
                _type(window, name)
        case Button(name, down):
            kind = "on_mouse_press" if down else "on_mouse_release"
            window.dispatch_event(kind, x, y, _BUTTONS[name], modifiers)
        case Move(left, top):
            motion = x, y, left - pointer_before[0], pointer_before[1] - top
            if buttons := sum(_BUTTONS[name] for name in devices.buttons):
                window.dispatch_event("on_mouse_drag", *motion, buttons, modifiers)
            else:
                window.dispatch_event("on_mouse_motion", *motion)
        case Scroll(direction):
            window.dispatch_event("on_mouse_scroll", x, y, 0, direction)
        case Resize(width, height):
            window._resize_as_user((width, height))
        case Close():
            window.dispatch_event("on_close")
        case Menu(_, origin):
            session.fail(f"{origin}: a pyglet program has no menus")


def _symbol(name: str) -> int:
    """As on X11, shift turns the 1 key into the ! key, and leaves letters alone."""
    if name in NAMED_KEYS:
        return int(getattr(key, NAMED_KEYS[name].pyglet))
    return ord(text_of(name, session.devices.keys - {"ctrl"}).lower()[0])


def _type(window: Any, name: str) -> None:
    held = session.devices.keys
    motion_name = _MOTIONS.get(name, ("", ""))["ctrl" in held]
    motion = getattr(key, f"MOTION_{motion_name}", None)
    text = text_of(name, held)
    if motion and "alt" not in held:
        kind = "on_text_motion_select" if "shift" in held else "on_text_motion"
        window.dispatch_event(kind, motion)
    elif text and (text.isprintable() or text == "\r") and held.isdisjoint({"ctrl", "alt"}):
        window.dispatch_event("on_text", text)
