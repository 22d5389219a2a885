"""glfw's windows and their contexts."""

import ctypes
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from swgl.headless.program import limits
from swgl.headless.program.canvas import PixelFormat
from swgl.headless.program.session import session
from swgl.headless.program.window import Window
from swgl.headless.shared.options import Size

Callback = Callable[..., object]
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
    announced_size: Size
    monitor: Any = None
    was_exposed: bool = False
    should_close: int = 0
    user_pointer: object = None
    input_modes: dict[int, int] = field(default_factory=dict)
    callbacks: dict[str, Callback | None] = field(default_factory=dict)

    def call(self, kind: str, *arguments: object) -> None:
        if callback := self.callbacks.get(kind):
            callback(self.handle, *arguments)


class Windows:
    def __init__(self, glfw: Any) -> None:
        self._glfw = glfw
        self._hints: dict[int, int] = {}
        self.open: dict[int, GlfwWindow] = {}  # by the address that the handle points to
        for kind in _CALLBACKS.split():
            setattr(self, f"set_{kind}_callback", self._registrar(kind))

    def _is_open(self, handle: Any) -> bool:
        """Programs call `terminate` in a callback, and then finish their loop's round."""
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

    def terminate(self) -> None:
        for target in list(self.open.values()):
            self.destroy_window(target.handle)
        self.default_window_hints()

    def default_window_hints(self) -> None:
        self._hints.clear()

    def window_hint(self, hint: int, value: int) -> None:
        self._hints[hint] = int(getattr(value, "value", value))

    def _hint(self, name: str, default: int = 0) -> int:
        value = self._hints.get(getattr(self._glfw, name), default)
        return default if value == self._glfw.DONT_CARE else value

    def create_window(self, width: int, height: int, title: str, monitor: Any, share: Any) -> Any:
        glfw, hint = self._glfw, self._hint
        if hint("CLIENT_API", glfw.OPENGL_API) == glfw.NO_API:
            session.fail("the program asks for a window without OpenGL, such as one for Vulkan")
        limits.check_context(
            (hint("CONTEXT_VERSION_MAJOR"), hint("CONTEXT_VERSION_MINOR")),
            core=hint("OPENGL_PROFILE") == glfw.OPENGL_CORE_PROFILE,
            compatible=hint("OPENGL_PROFILE") == glfw.OPENGL_COMPAT_PROFILE,
            es=hint("CLIENT_API") == glfw.OPENGL_ES_API,
        )
        if min(width, height) <= 0:
            return ctypes.POINTER(glfw._GLFWwindow)()
        pixels = PixelFormat(
            alpha=hint("ALPHA_BITS", 8) > 0,
            depth=hint("DEPTH_BITS", 24),
            stencil=hint("STENCIL_BITS", 8),
            accum=hint("ACCUM_RED_BITS"),
            samples=hint("SAMPLES"),
            double_buffer=bool(hint("DOUBLEBUFFER", 1)),
        )
        shared = self.find(share).window if share else None
        window = session.open((width, height), pixels, share=shared, shown=bool(hint("VISIBLE", 1)))
        attributes = dict.fromkeys((glfw.FOCUSED, glfw.HOVERED, glfw.RESIZABLE, glfw.DECORATED), 1)
        attributes |= self._hints | {
            glfw.CLIENT_API: glfw.OPENGL_API,
            glfw.CONTEXT_VERSION_MAJOR: 1,
            glfw.CONTEXT_VERSION_MINOR: 5,
            glfw.DOUBLEBUFFER: int(pixels.double_buffer),
        }
        handle = ctypes.pointer(glfw._GLFWwindow())
        target = GlfwWindow(handle, window, title, attributes, (width, height), monitor)
        self.open[ctypes.addressof(handle.contents)] = target
        return handle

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

    def get_window_monitor(self, window: Any) -> Any:
        return self.find(window).monitor or ctypes.POINTER(self._glfw._GLFWmonitor)()

    def set_window_monitor(
        self, window: Any, monitor: Any, xpos: int, ypos: int, width: int, height: int, *rate: int
    ) -> None:
        self.find(window).monitor = monitor
        self.set_window_size(window, width, height)

    def get_window_attrib(self, window: Any, attrib: int) -> int:
        target = self.find(window)
        if attrib == self._glfw.VISIBLE:
            return int(target.window.shown)
        return target.attributes.get(attrib, 0)

    def set_window_attrib(self, window: Any, attrib: int, value: int) -> None:
        self.find(window).attributes[attrib] = int(value)

    def get_window_user_pointer(self, window: Any) -> object:
        return self.find(window).user_pointer

    def set_window_user_pointer(self, window: Any, pointer: object) -> None:
        self.find(window).user_pointer = pointer
