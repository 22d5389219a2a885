"""pyglet.window.Window."""

from collections.abc import Sequence
from importlib import import_module
from typing import Any

import pyglet
from pyglet.event import EventDispatcher
from pyglet.window import BaseWindow, DefaultMouseCursor, WindowException

from swgl.headless.program.patching import ignored
from swgl.headless.program.session import session
from swgl.headless.pyglet.input import deliver_input
from swgl.headless.shared.options import Size

# From 2.1 on, pyglet sets the viewport and the projection before it tells the program.
_RESIZED = "_on_internal_resize" if hasattr(BaseWindow, "_on_internal_resize") else "on_resize"
_shown: list["Window"] = []  # oldest first


def deliver_to_first_window() -> bool:
    """Return whether there was any input."""
    return bool(_shown) and deliver_input(_shown[0])


class Window(BaseWindow):  # type: ignore[misc]
    _width: int
    _height: int
    _clipboard = ""

    def _create(self) -> None:
        self.canvas = self.config.canvas
        # pyglet makes this one as it is imported, for the textures that a program loads early.
        is_shadow = pyglet.options["shadow_window"] and not pyglet.gl._shadow_window
        is_shadow = is_shadow and (self._width, self._height) == (1, 1)
        self._swgl_window = self.context.open(self.canvas, (self._width, self._height))
        self._width, self._height = self._swgl_window.size
        if is_shadow:
            session.withdraw(self._swgl_window)

    def _recreate(self, changes: Sequence[str]) -> None:
        self._request_size((self._width, self._height))

    def _request_size(self, size: Size) -> None:
        session.request_size(self._swgl_window, size)
        self._announce_size()

    def _resize_as_user(self, size: Size) -> None:
        self._swgl_window.resize(size)
        self._announce_size()

    def _announce_size(self) -> None:
        self._width, self._height = self._swgl_window.size
        self.switch_to()
        self.dispatch_event(_RESIZED, self._width, self._height)
        self.dispatch_event("on_expose")

    def set_size(self, width: int, height: int) -> None:
        if self._fullscreen:
            raise WindowException("Cannot set size of fullscreen window.")
        if min(width, height) < 1:
            raise ValueError("width and height must be positive integers")
        self._request_size((width, height))

    def get_size(self) -> Size:
        return self._width, self._height

    def set_location(self, x: int, y: int) -> None:
        self._swgl_window.position = x, y

    def get_location(self) -> tuple[int, int]:
        position: tuple[int, int] = self._swgl_window.position
        return position

    def set_visible(self, visible: bool = True) -> None:
        self._visible = visible
        if bool(visible) == (self in _shown):
            return
        session.show(self._swgl_window, bool(visible))
        if visible:
            _shown.append(self)
            self._announce_size()
        else:
            _shown.remove(self)
        self.dispatch_event("on_show" if visible else "on_hide")

    def activate(self) -> None:
        self.dispatch_event("on_activate")

    def close(self) -> None:
        if self in _shown:
            _shown.remove(self)
        super().close()

    def switch_to(self) -> None:
        if self.context:
            self.context.set_current()

    def flip(self) -> None:
        if self.context:
            self.draw_mouse_cursor()
            self.context.flip()

    def dispatch_events(self) -> None:
        session.waiting.next_round()
        self.dispatch_pending_events()
        import_module("pyglet.app").platform_event_loop.dispatch_posted_events()

    def dispatch_pending_events(self) -> None:
        self._allow_dispatch_event = True
        try:
            while self._event_queue:
                event = self._event_queue[0]
                del self._event_queue[0]  # a list or a deque, by version
                EventDispatcher.dispatch_event(self, *event)
            if _shown and self is _shown[0]:
                deliver_input(self)
        finally:
            self._allow_dispatch_event = False

    def set_caption(self, caption: str) -> None:
        self._caption = caption

    def set_vsync(self, vsync: bool) -> None:
        self._vsync = vsync

    def set_exclusive_mouse(self, exclusive: bool = True) -> None:
        self._mouse_exclusive = exclusive

    def set_mouse_position(self, x: int, y: int) -> None:
        session.input.warp_pointer(x, self._height - 1 - y)

    def get_system_mouse_cursor(self, name: str) -> Any:
        return DefaultMouseCursor()

    def get_clipboard_text(self) -> str:
        return Window._clipboard

    def set_clipboard_text(self, text: str) -> None:
        Window._clipboard = text

    set_minimum_size = set_maximum_size = minimize = maximize = ignored()
    set_exclusive_keyboard = set_mouse_platform_visible = set_mouse_passthrough = ignored()


NAMES = {"HeadlessWindow": Window}
