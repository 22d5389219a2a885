"""glfw's clock, monitor and clipboard, and all that has nothing to do without a screen."""

import ctypes
from types import SimpleNamespace
from typing import Any

from swgl.headless.program import gl
from swgl.headless.program.patching import ignored
from swgl.headless.program.session import session

_TIMER_FREQUENCY = 10**9
_WITHOUT_EFFECT = """
    init_hint swap_interval window_hint_string set_monitor_callback set_gamma
    set_gamma_ramp set_window_opacity set_window_icon set_window_size_limits
    set_window_aspect_ratio focus_window request_window_attention maximize_window iconify_window
    restore_window set_cursor destroy_cursor set_joystick_callback get_joystick_name
    get_joystick_guid get_gamepad_name get_gamepad_state
"""


def fixed_answers(glfw: Any) -> SimpleNamespace:
    cursor = ctypes.pointer(ctypes.c_int())
    answers = dict.fromkeys(_WITHOUT_EFFECT.split()) | {
        "init": 1,
        "get_error": (0, None),
        "get_platform": getattr(glfw, "PLATFORM_NULL", 0),
        "get_monitor_name": b"swgl",
        "get_monitor_pos": (0, 0),
        "get_monitor_content_scale": (1.0, 1.0),
        "get_window_content_scale": (1.0, 1.0),
        "get_window_frame_size": (0, 0, 0, 0),
        "get_window_opacity": 1.0,
        "create_cursor": cursor,
        "create_standard_cursor": cursor,
        "raw_mouse_motion_supported": False,
        "vulkan_supported": False,
        "joystick_present": 0,
        "joystick_is_gamepad": False,
        "update_gamepad_mappings": 1,
        **dict.fromkeys(("get_joystick_axes", "get_joystick_buttons"), ((), 0)),
        "get_joystick_hats": ((), 0),
    }
    return SimpleNamespace(**{name: ignored(answer) for name, answer in answers.items()})


class System:
    def __init__(self, glfw: Any) -> None:
        self._glfw = glfw
        self._monitor = ctypes.pointer(glfw._GLFWmonitor())
        self._time_offset = 0.0
        self._clipboard = b""

    def get_time(self) -> float:
        return session.clock.read() + self._time_offset

    def set_time(self, time: float) -> None:
        self._time_offset = time - session.clock.now()

    def get_timer_value(self) -> int:
        return round(session.clock.read() * _TIMER_FREQUENCY)

    def get_timer_frequency(self) -> int:
        return _TIMER_FREQUENCY

    def get_primary_monitor(self) -> Any:
        return self._monitor

    def get_monitors(self) -> list[Any]:
        return [self._monitor]

    def get_monitor_workarea(self, monitor: Any) -> tuple[int, ...]:
        return 0, 0, *session.screen

    def get_monitor_physical_size(self, monitor: Any) -> tuple[int, int]:
        return session.screen_in_millimetres

    def get_video_mode(self, monitor: Any) -> Any:
        mode = self._glfw._GLFWvidmode()
        mode.wrap((session.screen, (8, 8, 8), round(session.options.fps)))
        return mode.unwrap()

    def get_video_modes(self, monitor: Any) -> list[Any]:
        return [self.get_video_mode(monitor)]

    def set_clipboard_string(self, window: Any, string: str) -> None:
        self._clipboard = string.encode()

    def get_clipboard_string(self, window: Any) -> bytes:
        return self._clipboard

    def extension_supported(self, extension: str) -> int:
        return int(gl.has_extension(extension))

    def get_proc_address(self, procname: str) -> int | None:
        return session.renderer.address(procname.encode())
