"""glfw's windows and their contexts."""

import ctypes
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from swgl._versions import FIRST_WITH_PROFILES, exists, highest, why_refused
from swgl.headless.glfw.errors import GlfwError
from swgl.headless.program import limits
from swgl.headless.program.canvas import PixelFormat, Profile
from swgl.headless.program.session import session
from swgl.headless.program.window import Window
from swgl.headless.shared.options import Size

Callback = Callable[..., object]
_CURSOR, _CURSOR_DISABLED = 0x33001, 0x34003
_SETTABLE_ATTRIBUTES = (
    "DECORATED",
    "RESIZABLE",
    "FLOATING",
    "AUTO_ICONIFY",
    "FOCUS_ON_SHOW",
    "MOUSE_PASSTHROUGH",
)
_CALLBACKS = """
    window_pos window_size window_close window_refresh window_focus window_iconify window_maximize
    window_content_scale framebuffer_size key char char_mods mouse_button cursor_pos cursor_enter
    scroll drop
"""


@dataclass(eq=False)
class GlfwWindow:
    handle: Any
    window: Window
    title: str
    attributes: dict[int, int]
    announced: dict[str, tuple[int, ...] | None]  # what the callbacks last said
    monitor: Any = None
    is_iconified: bool = False
    is_maximized: bool = False
    opacity: float = 1.0
    should_close: int = 0
    user_pointer: object = None
    input_modes: dict[int, int] = field(default_factory=dict)
    sticky_presses: set[tuple[int, int]] = field(default_factory=set)  # input mode, and code
    callbacks: dict[str, Callback | None] = field(default_factory=dict)

    def call(self, kind: str, *arguments: object) -> None:
        if callback := self.callbacks.get(kind):
            callback(self.handle, *arguments)

    @property
    def is_hovered(self) -> bool:
        (x, y), (width, height) = session.devices.pointer, self.window.size
        is_captured = self.input_modes.get(_CURSOR) == _CURSOR_DISABLED
        return self.window.shown and (is_captured or (0 <= x < width and 0 <= y < height))

    def announce_changes(self) -> bool:
        """Call the callbacks for what has changed, in GLFW's order. Return whether anything has."""
        window, before = self.window, self.announced
        now: dict[str, tuple[int, ...] | None] = {
            "framebuffer_size": window.size,
            "window_size": window.size,
            "window_pos": window.position,
            "window_iconify": (int(self.is_iconified),),
            "window_maximize": (int(self.is_maximized),),
            "window_refresh": window.size if window.shown else None,
            "window_focus": (int(window.shown),),
            "cursor_enter": (int(self.is_hovered),),
        }
        self.announced = now
        for kind, arguments in now.items():
            if arguments is not None and arguments != before.get(kind, (0,)):
                self.call(kind, *(() if kind == "window_refresh" else arguments))
        return now != before

    def note_press(self, mode: int, code: int, down: bool) -> None:
        if not down and self.input_modes.get(mode):
            self.sticky_presses.add((mode, code))

    def take_sticky_press(self, mode: int, code: int) -> bool:
        """With a sticky input mode, a press lasts until the program has asked about it."""
        is_stuck = (mode, code) in self.sticky_presses
        self.sticky_presses.discard((mode, code))
        return is_stuck and bool(self.input_modes.get(mode))


class Windows:
    def __init__(self, glfw: Any) -> None:
        self._glfw = glfw
        self._hints: dict[int, int] = {}
        self.open: dict[int, GlfwWindow] = {}  # by the address that the handle points to
        for kind in _CALLBACKS.split():
            setattr(self, f"set_{kind}_callback", self._registrar(kind))

    def _is_open(self, handle: Any) -> bool:
        """Programs destroy their window in a callback, and then finish their loop's round."""
        return bool(handle) and ctypes.addressof(handle.contents) in self.open

    def find(self, handle: Any) -> GlfwWindow:
        if not self._is_open(handle):
            raise ValueError(f"{handle!r} is not an open glfw window")
        return self.open[ctypes.addressof(handle.contents)]

    def _registrar(self, kind: str) -> Callable[[Any, Callback | None], Callback | None]:
        def register(window: Any, cbfun: Callback | None) -> Callback | None:
            callbacks = self.find(window).callbacks
            before, callbacks[kind] = callbacks.get(kind), cbfun
            return before

        return register

    def default_window_hints(self) -> None:
        self._hints.clear()

    def window_hint(self, hint: int, value: int) -> None:
        self._hints[hint] = int(getattr(value, "value", value))

    def _hint(self, name: str, default: int = 0) -> int:
        value = self._hints.get(getattr(self._glfw, name), default)
        return default if value == self._glfw.DONT_CARE else value

    def _check_context_hints(self) -> None:
        glfw, hint = self._glfw, self._hint
        version = hint("CONTEXT_VERSION_MAJOR", 1), hint("CONTEXT_VERSION_MINOR")
        api = hint("CLIENT_API", glfw.OPENGL_API)
        if api == glfw.NO_API:
            code, reason = (
                "API_UNAVAILABLE",
                limits.refuse("a window without OpenGL, as for Vulkan"),
            )
        elif api == glfw.OPENGL_ES_API:
            code, reason = "API_UNAVAILABLE", limits.refuse(limits.OPENGL_ES)
        elif hint("OPENGL_PROFILE") and version < FIRST_WITH_PROFILES:
            code, reason = "INVALID_VALUE", limits.refuse("a profile, without OpenGL 3.2 or later")
        elif hint("OPENGL_FORWARD_COMPAT") and version < (3, 0):
            code, reason = "INVALID_VALUE", limits.refuse("forward compatibility before OpenGL 3.0")
        elif hint("STEREO"):
            code, reason = "FORMAT_UNAVAILABLE", limits.refuse("a stereo window")
        elif lack := why_refused(version):
            is_unknown = not exists(version) and version < (4, 0)
            code = "INVALID_VALUE" if is_unknown else "VERSION_UNAVAILABLE"
            reason = limits.refuse(lack)
        else:
            return
        raise GlfwError(code, reason)

    def create_window(self, width: int, height: int, title: str, monitor: Any, share: Any) -> Any:
        glfw, hint = self._glfw, self._hint
        if min(width, height) <= 0:
            raise GlfwError("INVALID_VALUE", f"Invalid window size {width}x{height}")
        self._check_context_hints()
        pixels = PixelFormat(
            alpha=hint("ALPHA_BITS", 8) > 0,
            depth=hint("DEPTH_BITS", 24),
            stencil=hint("STENCIL_BITS", 8),
            accum=hint("ACCUM_RED_BITS"),
            samples=hint("SAMPLES"),
            double_buffer=bool(hint("DOUBLEBUFFER", 1)),
            profile=Profile(
                core=hint("OPENGL_PROFILE") == glfw.OPENGL_CORE_PROFILE,
                forward_compatible=bool(hint("OPENGL_FORWARD_COMPAT")),
                debug=bool(hint("OPENGL_DEBUG_CONTEXT")),
            ),
        )
        shared = self.find(share).window if share else None
        window = session.open((width, height), pixels, share=shared, shown=bool(hint("VISIBLE", 1)))
        handle = ctypes.pointer(glfw._GLFWwindow())
        announced: dict[str, tuple[int, ...] | None] = {"window_pos": window.position}
        announced |= dict.fromkeys(("framebuffer_size", "window_size"), (width, height))
        target = GlfwWindow(handle, window, title, self._attributes(pixels), announced, monitor)
        target.is_maximized = bool(hint("MAXIMIZED"))
        self.open[ctypes.addressof(handle.contents)] = target
        return handle

    def _attributes(self, pixels: PixelFormat) -> dict[int, int]:
        glfw, (major, minor) = self._glfw, highest()
        profile = glfw.OPENGL_CORE_PROFILE if pixels.profile.core else glfw.OPENGL_COMPAT_PROFILE
        defaults = {
            **dict.fromkeys(
                (glfw.RESIZABLE, glfw.DECORATED, glfw.AUTO_ICONIFY, glfw.FOCUS_ON_SHOW), 1
            ),
            glfw.CONTEXT_CREATION_API: glfw.NATIVE_CONTEXT_API,
        }
        facts = {
            glfw.CLIENT_API: glfw.OPENGL_API,
            glfw.CONTEXT_VERSION_MAJOR: major,
            glfw.CONTEXT_VERSION_MINOR: minor,
            glfw.OPENGL_PROFILE: profile if (major, minor) >= FIRST_WITH_PROFILES else 0,
            glfw.DOUBLEBUFFER: int(pixels.double_buffer),
        }
        return defaults | self._hints | facts

    def destroy_window(self, window: Any) -> None:
        if self._is_open(window):
            session.close(self.open.pop(ctypes.addressof(window.contents)).window)

    def make_context_current(self, window: Any) -> None:
        session.make_current(self.find(window).window if window else None)

    def get_current_context(self) -> Any:
        current = (
            target.handle for target in self.open.values() if target.window is session.current
        )
        return next(current, ctypes.POINTER(self._glfw._GLFWwindow)())

    def swap_buffers(self, window: Any) -> None:
        if self._is_open(window):
            session.swap(self.find(window).window)

    def window_should_close(self, window: Any) -> int:
        return self.find(window).should_close if self._is_open(window) else 1

    def set_window_should_close(self, window: Any, value: int) -> None:
        self.find(window).should_close = int(value)

    def get_window_size(self, window: Any) -> Size:
        return self.find(window).window.size

    get_framebuffer_size = get_window_size

    def set_window_size(self, window: Any, width: int, height: int) -> None:
        session.request_size(self.find(window).window, (width, height))

    def get_window_pos(self, window: Any) -> tuple[int, int]:
        return self.find(window).window.position

    def set_window_pos(self, window: Any, xpos: int, ypos: int) -> None:
        self.find(window).window.position = xpos, ypos

    def get_window_title(self, window: Any) -> str:
        return self.find(window).title

    def set_window_title(self, window: Any, title: str) -> None:
        self.find(window).title = title

    def show_window(self, window: Any) -> None:
        session.show(self.find(window).window, True)

    def hide_window(self, window: Any) -> None:
        session.show(self.find(window).window, False)

    def iconify_window(self, window: Any) -> None:
        self.find(window).is_iconified = True

    def maximize_window(self, window: Any) -> None:
        """The window keeps its size, as it does where there is no window manager."""
        self.find(window).is_maximized = True

    def restore_window(self, window: Any) -> None:
        target = self.find(window)
        target.is_maximized &= target.is_iconified
        target.is_iconified = False

    def get_window_opacity(self, window: Any) -> float:
        return self.find(window).opacity

    def set_window_opacity(self, window: Any, opacity: float) -> None:
        if not 0 <= opacity <= 1:
            raise GlfwError("INVALID_VALUE", f"Invalid window opacity {opacity:f}")
        self.find(window).opacity = float(opacity)

    def get_window_monitor(self, window: Any) -> Any:
        return self.find(window).monitor or ctypes.POINTER(self._glfw._GLFWmonitor)()

    def set_window_monitor(
        self,
        window: Any,
        monitor: Any,
        xpos: int,
        ypos: int,
        width: int,
        height: int,
        refresh_rate: int = -1,
    ) -> None:
        self.find(window).monitor = monitor
        self.set_window_pos(window, *((0, 0) if monitor else (xpos, ypos)))
        self.set_window_size(window, width, height)

    def get_window_attrib(self, window: Any, attrib: int) -> int:
        target = self.find(window)
        glfw = self._glfw
        changing = {
            glfw.VISIBLE: target.window.shown,
            glfw.FOCUSED: target.window.shown,
            glfw.HOVERED: target.is_hovered,
            glfw.ICONIFIED: target.is_iconified,
            glfw.MAXIMIZED: target.is_maximized,
        }
        return int(changing.get(attrib, target.attributes.get(attrib, 0)))

    def set_window_attrib(self, window: Any, attrib: int, value: int) -> None:
        if attrib not in (getattr(self._glfw, name, None) for name in _SETTABLE_ATTRIBUTES):
            raise GlfwError("INVALID_ENUM", f"Invalid window attribute 0x{attrib:08X}")
        self.find(window).attributes[attrib] = int(bool(value))

    def get_window_user_pointer(self, window: Any) -> object:
        return self.find(window).user_pointer

    def set_window_user_pointer(self, window: Any, pointer: object) -> None:
        self.find(window).user_pointer = pointer
