"""Scripted input as glfw's callbacks, and as the state of its keys and cursor."""

import threading
import time
from typing import Any

from swgl.headless.glfw.errors import GlfwError
from swgl.headless.glfw.keys import UNKNOWN, Keys
from swgl.headless.glfw.windows import GlfwWindow, Windows
from swgl.headless.program.session import session
from swgl.headless.shared.events import Button, Close, Event, Key, Menu, Move, Resize, Scroll
from swgl.headless.shared.keys import text_of

_BUTTONS = {"left": 0, "right": 1, "middle": 2}
_IDLE_SECONDS = 0.01


class Input:
    def __init__(self, glfw: Any, windows: Windows) -> None:
        self._glfw, self._windows = glfw, windows
        self._keys = Keys(glfw)
        self._woken = threading.Event()

    def poll_events(self) -> None:
        self._deliver_all()

    def wait_events(self) -> None:
        # A program that waits before it draws is woken by its window's first exposure.
        while not self._deliver_all():
            if not session.waiting.wait_for_event(self._woken.is_set):
                return time.sleep(_IDLE_SECONDS)  # GLFW may wake up for no event

    def post_empty_event(self) -> None:
        self._woken.set()

    def wait_events_timeout(self, timeout: float) -> None:
        if not timeout >= 0:
            raise GlfwError("INVALID_VALUE", f"Invalid time {timeout:f}")
        if self._deliver_all():
            return
        if session.options.real_time:
            session.stop_if_in_a_loop()
            self._woken.wait(min(timeout, threading.TIMEOUT_MAX))
        else:
            session.waiting.sleep(timeout, self._woken.is_set)
        self._woken.clear()

    def _deliver_all(self) -> bool:
        """Return whether anything happened."""
        if happened := self._woken.is_set():
            self._woken.clear()
        session.waiting.next_round()
        happened |= self._announce_changes()
        for event in session.input.events():
            happened = True
            targets = self._windows.open.values()
            if target := max(targets, key=lambda target: target.window.shown, default=None):
                self._deliver(event, target)
                self._announce_changes()
        return happened

    def _announce_changes(self) -> bool:
        # A list, because `any` would stop at the first.
        return any([target.announce_changes() for target in list(self._windows.open.values())])

    def _deliver(self, event: Event, target: GlfwWindow) -> None:
        glfw, mods = self._glfw, session.devices.modifiers()
        match event:
            case Key(name, down):
                code = self._keys.code(name)
                target.note_press(glfw.STICKY_KEYS, code, down)
                target.call("key", code, self._keys.scancodes.get(code, 0), int(down), mods)
                text = text_of(name, session.devices.keys)
                if down and text and text.isprintable():
                    target.call("char_mods", ord(text), mods)
                    if not mods & (glfw.MOD_CONTROL | glfw.MOD_ALT):
                        target.call("char", ord(text))
            case Button(name, down):
                target.note_press(glfw.STICKY_MOUSE_BUTTONS, _BUTTONS[name], down)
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
                session.fail(f"{origin}: a glfw program has no menus")

    def _check_key(self, key: int) -> None:
        if not self._glfw.KEY_SPACE <= key <= self._glfw.KEY_LAST:
            raise GlfwError("INVALID_ENUM", f"Invalid key {key}")

    def get_key(self, window: Any, key: int) -> int:
        self._check_key(key)
        is_stuck = self._windows.find(window).take_sticky_press(self._glfw.STICKY_KEYS, key)
        return int(is_stuck or key in map(self._keys.code, session.devices.keys))

    def get_key_scancode(self, key: int) -> int:
        self._check_key(key)
        return self._keys.scancodes.get(key, UNKNOWN)

    def get_key_name(self, key: int, scancode: int) -> str | None:
        if key == UNKNOWN:
            key = next((code for code, scan in self._keys.scancodes.items() if scan == scancode), 0)
        else:
            self._check_key(key)
        return self._keys.labels.get(key)

    def get_mouse_button(self, window: Any, button: int) -> int:
        if not 0 <= button <= self._glfw.MOUSE_BUTTON_LAST:
            raise GlfwError("INVALID_ENUM", f"Invalid mouse button {button}")
        target = self._windows.find(window)
        is_stuck = target.take_sticky_press(self._glfw.STICKY_MOUSE_BUTTONS, button)
        return int(is_stuck or button in map(_BUTTONS.get, session.devices.buttons))

    def get_cursor_pos(self, window: Any) -> tuple[float, float]:
        x, y = session.devices.pointer
        return float(x), float(y)

    def set_cursor_pos(self, window: Any, xpos: float, ypos: float) -> None:
        """Unlike GLUT and SDL, GLFW hides the event of its own warp."""
        session.devices.pointer = int(xpos), int(ypos)

    def get_input_mode(self, window: Any, mode: int) -> int:
        if not self._glfw.CURSOR <= mode <= self._glfw.RAW_MOUSE_MOTION:
            raise GlfwError("INVALID_ENUM", f"Invalid input mode 0x{mode:08X}")
        default = self._glfw.CURSOR_NORMAL if mode == self._glfw.CURSOR else 0
        return self._windows.find(window).input_modes.get(mode, default)

    def set_input_mode(self, window: Any, mode: int, value: int) -> None:
        glfw = self._glfw
        self.get_input_mode(window, mode)
        is_cursor = mode == glfw.CURSOR
        if is_cursor and not glfw.CURSOR_NORMAL <= value <= glfw.CURSOR_DISABLED + 1:
            raise GlfwError("INVALID_ENUM", f"Invalid cursor mode 0x{value:08X}")
        self._windows.find(window).input_modes[mode] = int(value if is_cursor else bool(value))
