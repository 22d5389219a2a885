"""glfw's clock, monitor and clipboard, and all that has nothing to do without a screen."""

import ctypes
from types import SimpleNamespace
from typing import Any

from swgl.headless.glfw.errors import Errors, GlfwError
from swgl.headless.glfw.windows import Windows
from swgl.headless.program import gl
from swgl.headless.program.patching import ignored
from swgl.headless.program.session import session

_TIMER_FREQUENCY = 10**9
_LONGEST_TIME = 18_446_744_073  # seconds
_GAMMA_RAMP_SIZE = 256
_WITHOUT_EFFECT = """
    window_hint_string set_monitor_callback set_window_icon set_window_size_limits
    set_window_aspect_ratio focus_window request_window_attention set_cursor destroy_cursor
    set_joystick_callback get_joystick_name get_joystick_guid get_gamepad_name get_gamepad_state
    set_joystick_user_pointer get_joystick_user_pointer
"""


def fixed_answers(glfw: Any) -> SimpleNamespace:
    cursor = ctypes.pointer(ctypes.c_int())
    answers: dict[str, object] = dict.fromkeys(_WITHOUT_EFFECT.split()) | {
        "get_required_instance_extensions": [],
        "get_platform": getattr(glfw, "PLATFORM_NULL", 0),
        "get_monitor_name": b"swgl",
        "get_monitor_pos": (0, 0),
        "get_monitor_content_scale": (1.0, 1.0),
        "get_window_content_scale": (1.0, 1.0),
        "get_window_frame_size": (0, 0, 0, 0),
        "create_cursor": cursor,
        "create_standard_cursor": cursor,
        "raw_mouse_motion_supported": True,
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
        self._clipboard = b""
        self.reset(time_offset=0.0)

    def reset(self, time_offset: float) -> None:
        self._time_offset = time_offset
        self._monitor_pointer: object = None
        self.set_gamma(self._monitor, 1)

    def get_time(self) -> float:
        return session.clock.read() + self._time_offset

    def set_time(self, time: float) -> None:
        if not 0 <= time <= _LONGEST_TIME:
            raise GlfwError("INVALID_VALUE", f"Invalid time {time:f}")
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

    def set_monitor_user_pointer(self, monitor: Any, pointer: object) -> None:
        self._monitor_pointer = pointer

    def get_monitor_user_pointer(self, monitor: Any) -> object:
        return self._monitor_pointer

    def set_gamma(self, monitor: Any, gamma: float) -> None:
        if not gamma > 0:
            raise GlfwError("INVALID_VALUE", f"Invalid gamma value {gamma:f}")
        scale = 1 if getattr(self._glfw, "NORMALIZE_GAMMA_RAMPS", True) else 65535
        levels = (step / (_GAMMA_RAMP_SIZE - 1) for step in range(_GAMMA_RAMP_SIZE))
        self.set_gamma_ramp(monitor, [[scale * level ** (1 / gamma) for level in levels]] * 3)

    def set_gamma_ramp(self, monitor: Any, ramp: Any) -> None:
        """A ramp is remembered. It is the monitor's, so frames do not show it."""
        self._gamma_ramp = [list(channel) for channel in ramp]

    def get_gamma_ramp(self, monitor: Any) -> Any:
        return self._glfw._GLFWgammaramp.GLFWgammaramp(*map(list, self._gamma_ramp))

    def set_clipboard_string(self, window: Any, string: str) -> None:
        self._clipboard = string.encode()

    def get_clipboard_string(self, window: Any) -> bytes:
        return self._clipboard

    def swap_interval(self, interval: int) -> None:
        _need_context("set swap interval")

    def extension_supported(self, extension: str) -> int:
        _need_context("query extension")
        return int(gl.has_extension(extension))

    def get_proc_address(self, procname: str) -> int | None:
        _need_context("query entry point")
        return session.renderer.address(procname.encode())


def _need_context(action: str) -> None:
    if not session.current:
        lack = f"Cannot {action} without a current OpenGL or OpenGL ES context"
        raise GlfwError("NO_CURRENT_CONTEXT", lack)


class Lifetime:
    """The functions that work before `init` and after `terminate`."""

    def __init__(self, errors: Errors, system: System, windows: Windows) -> None:
        self._errors, self._system, self._windows = errors, system, windows

    init_hint = staticmethod(ignored())

    def init(self) -> int:
        if not self._errors.is_initialized:
            self._errors.is_initialized = True
            if self._errors.was_terminated:
                self._system.reset(time_offset=-session.clock.now())
        return 1

    def terminate(self) -> None:
        self._errors.was_terminated |= self._errors.is_initialized
        self._errors.is_initialized = False
        self._windows.default_window_hints()
        for target in list(self._windows.open.values()):
            self._windows.destroy_window(target.handle)

    def get_error(self) -> tuple[int, bytes | None]:
        return self._errors.take()
