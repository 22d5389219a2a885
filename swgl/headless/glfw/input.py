"""Scripted input as glfw's callbacks, and as the state of its keys and cursor."""

from typing import Any

from swgl.headless.glfw.windows import GlfwWindow, Windows
from swgl.headless.program.session import session
from swgl.headless.shared.events import Button, Close, Event, Key, Menu, Move, Resize, Scroll
from swgl.headless.shared.keys import NAMED_KEYS, SHIFTED, text_of

_BUTTONS = {"left": 0, "right": 1, "middle": 2}
_UNSHIFTED = {shifted: plain for plain, shifted in SHIFTED.items()}
_UNKNOWN_KEY = -1


class Input:
    def __init__(self, glfw: Any, windows: Windows) -> None:
        self._glfw, self._windows = glfw, windows
        self._woken = False

    def poll_events(self) -> None:
        self._deliver_all()

    def wait_events(self) -> None:
        # A program that waits before it draws is woken by its window's first exposure.
        while not self._deliver_all() and not self._woken:
            session.wait(None)
        self._woken = False

    def post_empty_event(self) -> None:
        self._woken = True

    def wait_events_timeout(self, timeout: float) -> None:
        if not self._deliver_all():
            session.sleep(timeout)

    def _deliver_all(self) -> bool:
        """Return whether anything happened."""
        session.next_round()
        happened = self._announce_changes()
        for event in session.events():
            happened = True
            targets = self._windows.open.values()
            if target := max(targets, key=lambda target: target.window.shown, default=None):
                self._deliver(event, target)
                self._announce_changes()
        return happened

    def _announce_changes(self) -> bool:
        happened = False
        for target in list(self._windows.open.values()):
            size = target.window.size
            resized, target.announced_size = size != target.announced_size, size
            exposed = target.window.shown and not target.was_exposed
            target.was_exposed = target.window.shown
            if resized:
                target.call("framebuffer_size", *size)
                target.call("window_size", *size)
            if resized or exposed:
                happened = True
                target.call("window_refresh")
            if exposed:
                target.call("window_focus", 1)
        return happened

    def _deliver(self, event: Event, target: GlfwWindow) -> None:
        mods = session.devices.modifiers()
        match event:
            case Key(name, down):
                code = self._code(name)
                target.call("key", code, self.get_key_scancode(code), int(down), mods)
                text = text_of(name, session.devices.keys)
                if down and text and text.isprintable():
                    target.call("char_mods", ord(text), mods)
                    target.call("char", ord(text))
            case Button(name, down):
                target.call("mouse_button", _BUTTONS[name], int(down), mods)
            case Move(x, y):
                target.call("cursor_pos", float(x), float(y))
            case Scroll(direction):
                target.call("scroll", 0.0, float(direction))
            case Resize(width, height):
                target.window.resize((width, height))
            case Close():
                target.should_close = 1
                target.call("window_close")
            case Menu(_, origin):
                session.fail(f"{origin}: only GLUT has menus, and this is a glfw program")

    def _code(self, key: str) -> int:
        if key in NAMED_KEYS:
            return int(getattr(self._glfw, f"KEY_{NAMED_KEYS[key].glfw}"))
        return ord(_UNSHIFTED.get(key, key).upper()) if key.isascii() else _UNKNOWN_KEY

    def get_key(self, window: Any, key: int) -> int:
        return int(key in map(self._code, session.devices.keys))

    def get_key_scancode(self, key: int) -> int:
        return key

    def get_key_name(self, key: int, scancode: int) -> str | None:
        code = scancode if key == _UNKNOWN_KEY else key
        return chr(code).lower() if ord(" ") < code <= ord("`") else None

    def get_mouse_button(self, window: Any, button: int) -> int:
        return int(button in map(_BUTTONS.get, session.devices.buttons))

    def get_cursor_pos(self, window: Any) -> tuple[float, float]:
        x, y = session.devices.pointer
        return float(x), float(y)

    def set_cursor_pos(self, window: Any, xpos: float, ypos: float) -> None:
        session.devices.pointer = int(xpos), int(ypos)

    def get_input_mode(self, window: Any, mode: int) -> int:
        default = self._glfw.CURSOR_NORMAL if mode == self._glfw.CURSOR else 0
        return self._windows.find(window).input_modes.get(mode, default)

    def set_input_mode(self, window: Any, mode: int, value: int) -> None:
        self._windows.find(window).input_modes[mode] = int(value)
