"""GLFW's errors, which go to the program's callback while the call returns an empty answer."""

import ctypes
import functools
import threading
from collections.abc import Callable
from typing import Any

_CLOCKS = ("get_time", "set_time", "get_timer_value", "get_timer_frequency")
_EMPTY_ANSWERS: list[tuple[object, str]] = [
    (0, "get_key get_mouse_button get_input_mode get_window_attrib extension_supported"),
    (0, "get_timer_value get_timer_frequency joystick_present get_platform"),
    (0.0, "get_time get_window_opacity"),
    (-1, "get_key_scancode"),
    (
        1,
        "window_should_close",
    ),  # programs call `terminate` in a callback, and must leave their loop
    ((0, 0), "get_window_size get_framebuffer_size get_window_pos"),
    ((0, 0), "get_monitor_pos get_monitor_physical_size"),
    ((0.0, 0.0), "get_cursor_pos get_window_content_scale get_monitor_content_scale"),
    ((0, 0, 0, 0), "get_window_frame_size get_monitor_workarea"),
    ([], "get_monitors get_video_modes get_required_instance_extensions"),
    (ctypes.POINTER(ctypes.c_int)(), "create_window get_current_context"),
    (ctypes.POINTER(ctypes.c_int)(), "get_primary_monitor get_window_monitor"),
]


class GlfwError(Exception):
    """Ends a stand-in's call. `name` is that of GLFW's error code."""

    def __init__(self, name: str, description: str) -> None:
        super().__init__(description)
        self.name = name


class Errors:
    def __init__(self, glfw: Any) -> None:
        self._glfw = glfw
        self._this_thread = threading.local()
        self.is_initialized = self.was_terminated = False

    def take(self) -> tuple[int, bytes | None]:
        error: tuple[int, bytes | None] = vars(self._this_thread).pop("last", (0, None))
        return error

    def _report(self, error: GlfwError) -> None:
        glfw = self._glfw
        self._this_thread.last = getattr(glfw, error.name), str(error).encode()
        if glfw._error_callback:
            callback = glfw._error_callback[0]
            # The package's own is wrapped so that it keeps its exception for a C call to raise.
            is_default = getattr(callback, "__module__", None) == glfw.__name__
            (callback.__wrapped__ if is_default else callback)(*self._this_thread.last)

    def needing_init(self, name: str, function: Callable[..., Any]) -> Callable[..., Any]:
        empty = next((answer for answer, names in _EMPTY_ANSWERS if name in names.split()), None)

        @functools.wraps(function)
        def call(*arguments: Any, **named: Any) -> Any:
            try:
                # The clock is shared with the other toolkits, and so runs from the start.
                is_clock = name in _CLOCKS and not self.was_terminated
                if not self.is_initialized and not is_clock:
                    raise GlfwError("NOT_INITIALIZED", "The GLFW library is not initialized")
                return function(*arguments, **named)
            except GlfwError as raised:
                error = raised
            self._report(error)
            return empty

        return call
