"""pygame.display."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import numpy as np

from swgl._pyopengl import close_open_primitive
from swgl._surface import Pixels
from swgl._versions import FIRST_WITH_PROFILES, why_refused
from swgl.headless.program import gl, limits
from swgl.headless.program.canvas import PixelFormat, Profile
from swgl.headless.program.patching import replace
from swgl.headless.program.session import session
from swgl.headless.program.window import Window
from swgl.headless.shared.options import Size

_CORE_PROFILE, _ES_PROFILE = 1, 4
_DEBUG, _FORWARD_COMPATIBLE = 1, 2
_DEFAULTS = {"CONTEXT_MAJOR_VERSION": 2, "CONTEXT_MINOR_VERSION": 1, "DEPTH_SIZE": 16}
# With a screen, SDL's own answers stand.
_OF_THE_CONTEXT = (
    "set_mode",
    "get_surface",
    "flip",
    "update",
    "gl_set_attribute",
    "gl_get_attribute",
)
_COMMON_MODES = ((1920, 1080), (1280, 720), (1024, 768), (800, 600), (640, 480))


class _ScreenInfo:
    """Until there is a window, display.Info tells the screen's size."""

    def __init__(self, real: Any) -> None:
        self._real = real
        self.current_w, self.current_h = session.screen

    def __getattr__(self, name: str) -> Any:
        return getattr(self._real, name)


def _opengl_surface(pygame: Any, window: Window, flags: int) -> Any:
    """Make the display surface, of which an OpenGL program uses only the size and the flags."""

    class Surface(pygame.Surface):  # type: ignore[misc]
        def get_flags(self) -> int:
            return flags

        def get_size(self) -> Size:
            return window.size

        def get_width(self) -> int:
            return window.size[0]

        def get_height(self) -> int:
            return window.size[1]

        def get_rect(self, **named: Any) -> Any:
            return pygame.Surface(window.size, depth=8).get_rect(**named)

        size, width, height = map(property, (get_size, get_width, get_height))

    return Surface(window.size)


class Display:
    def __init__(self, pygame: Any, is_headless: bool) -> None:
        self._pygame, self.is_headless = pygame, is_headless
        self._real = SimpleNamespace(**vars(pygame.display))
        self._attributes: dict[int, int] = {}
        self._window: Window | None = None
        self._surface: Any = None
        self._full_screen = 0
        self.window_objects: list[Any] = []  # pygame-ce's that are open, oldest first
        replace(pygame.display, self, *(() if is_headless else _OF_THE_CONTEXT))
        pygame.quit = self._closing_first(pygame.quit)
        pygame.display.quit = self._closing_first(self._real.quit)

    def _closing_first(self, real_quit: Callable[[], None]) -> Callable[[], None]:
        def quit() -> None:
            self._close()
            for window in self.window_objects[:]:
                window.destroy()
            self._attributes.clear()
            self._full_screen = 0
            real_quit()

        return quit

    def _close(self) -> None:
        window, self._window = self._window, None
        if window:
            session.close(window)
        session.show_plain_window(False)

    def _need_init(self) -> None:
        if not self._real.get_init():
            raise self._pygame.error("video system not initialized")

    def _wish(self, name: str) -> int:
        return self._attributes.get(getattr(self._pygame, f"GL_{name}", -1), _DEFAULTS.get(name, 0))

    def _pixel_format(self, double_buffer: bool) -> PixelFormat:
        """Return what the attributes ask for, unless that is a context that swgl lacks."""
        profile = self._wish("CONTEXT_PROFILE_MASK")
        version = self._wish("CONTEXT_MAJOR_VERSION"), self._wish("CONTEXT_MINOR_VERSION")
        # SDL passes no version on unless it is 3.0 or later, or comes with a profile.
        is_plain = version < (3, 0) and not profile
        lack = limits.OPENGL_ES if profile == _ES_PROFILE else not is_plain and why_refused(version)
        if lack:
            raise self._pygame.error(f"Could not create GL context: {limits.refuse(lack)}")
        return PixelFormat(
            alpha=self._wish("ALPHA_SIZE") > 0,
            depth=24 if self._wish("DEPTH_SIZE") or self._wish("STENCIL_SIZE") else 0,
            stencil=8 if self._wish("STENCIL_SIZE") else 0,
            accum=16 if self._wish("ACCUM_RED_SIZE") else 0,
            samples=self._wish("MULTISAMPLESAMPLES") or self._wish("MULTISAMPLEBUFFERS"),
            double_buffer=double_buffer,
            profile=Profile(
                core=profile == _CORE_PROFILE and version >= FIRST_WITH_PROFILES,
                forward_compatible=bool(self._wish("CONTEXT_FLAGS") & _FORWARD_COMPATIBLE),
                debug=bool(self._wish("CONTEXT_FLAGS") & _DEBUG),
            ),
        )

    def open_window(self, size: Size, double_buffer: bool, shown: bool) -> Window:
        window = session.open(size, self._pixel_format(double_buffer), shown=shown)
        session.make_current(window)
        return window

    def _open(self, size: Size, double_buffer: bool, shown: bool) -> Window:
        """Open the display's window or, as SDL does, keep its context if only the size changes."""
        close_open_primitive()
        if self._window:
            before = self._window.size
            session.request_size(self._window, size)
            session.show(self._window, shown)
            session.make_current(self._window)
            if self._window.size != before:
                self._fit_viewport(self._window)
        else:
            self._window = self.open_window(size, double_buffer, shown)
        session.show_plain_window(False)
        return self._window

    def _fit_viewport(self, window: Window) -> None:
        """pygame does this itself whenever the display's size changes."""
        if window is session.current:
            gl.function("glViewport")(0, 0, *window.size)

    def set_mode(
        self, size: Any = (0, 0), flags: int = 0, depth: int = 0, display: int = 0, vsync: int = 0
    ) -> Any:
        pygame = self._pygame
        if not self.is_headless and not flags & pygame.OPENGL:
            self._close()
            return self._real.set_mode(size, flags, depth, display, vsync)
        self._full_screen = flags & pygame.FULLSCREEN
        plain_flags = flags & ~(pygame.OPENGL | pygame.FULLSCREEN | pygame.SCALED)
        width, height = (int(side) for side in size)
        if min(width, height) < 0:
            raise pygame.error("Cannot set negative sized display mode")
        wanted = width or session.screen[0], height or session.screen[1]
        if not flags & pygame.OPENGL:
            self._close()
            session.show_plain_window(not flags & pygame.HIDDEN)
            return self._real.set_mode(wanted, plain_flags, depth)
        is_new = not self._window
        window = self._open(wanted, bool(flags & pygame.DOUBLEBUF), not flags & pygame.HIDDEN)
        self._real.set_mode(window.size, plain_flags, depth)
        self._surface = _opengl_surface(pygame, window, flags)
        if is_new:
            self._announce(window.size if window.size != wanted else None)
        return self._surface

    def get_surface(self) -> Any:
        return self._surface if self._window else self._real.get_surface()

    def resize(self, size: Size) -> None:
        """Resize the window as a user would."""
        pygame = self._pygame
        if self._window:
            self._window.resize(size)
            self._fit_viewport(self._window)
        elif self.window_objects and self._real.get_surface() is None:
            self.window_objects[0].resize_as_user(size)
            pygame.event.clear([pygame.WINDOWRESIZED, pygame.WINDOWSIZECHANGED])
        if (surface := self._real.get_surface()) is not None:
            self._real.set_mode(size, surface.get_flags())
            pygame.event.clear([pygame.VIDEORESIZE, pygame.WINDOWRESIZED, pygame.WINDOWSIZECHANGED])
        self._announce(size)

    def _announce(self, new_size: Size | None) -> None:
        if new_size:
            width, height = new_size
            self.post("WINDOWSIZECHANGED", x=width, y=height)
            self.post("VIDEORESIZE", size=new_size, w=width, h=height)
            self.post("WINDOWRESIZED", x=width, y=height)
        self.post("VIDEOEXPOSE")
        self.post("WINDOWEXPOSED")

    def post(self, kind: str, **attributes: object) -> None:
        events = self._pygame.event
        window = self.window_objects[0] if self.window_objects and not self._window else None
        events.post(events.Event(getattr(self._pygame, kind), window=window, **attributes))

    def flip(self) -> None:
        if not self._window:
            self._real.flip()
            return self.show_surface(self._real.get_surface())
        session.swap(self._window)
        if not self.is_headless:
            self.copy_frame(self._window, self._real.get_surface())
            self._real.flip()

    def update(self, *rectangles: Any) -> None:
        if self._window or self.is_headless:
            self.flip()
        else:
            self._real.update(*rectangles)

    def copy_frame(self, window: Window, surface: Any) -> None:
        """Show a frame in a window on the screen, and follow that window's size."""
        surface.blit(self._pygame.image.frombuffer(window.picture(), window.size, "RGBX"), (0, 0))
        if surface.get_size() != window.size:
            window.resize(surface.get_size())
            if window is self._window:
                self._fit_viewport(window)

    def show_surface(self, surface: Any) -> None:
        """A window without OpenGL, such as a game's menu, has frames too."""

        def read() -> Pixels:
            data = self._pygame.image.tobytes(surface, "RGBX")
            return np.frombuffer(data, np.uint8).reshape(surface.get_height(), -1, 4)

        if self.is_headless:
            session.show_picture(read)

    def gl_set_attribute(self, flag: int, value: int) -> None:
        self._real.gl_set_attribute(flag, value)  # for its errors
        self._attributes[flag] = value

    def gl_get_attribute(self, flag: int) -> int:
        self._need_init()
        window = self._window or session.current
        if not window:
            raise self._pygame.error("No GL driver has been loaded")
        pixels = window.pixels
        facts = {
            **{name: self._wish(name) for name in _DEFAULTS},
            **dict.fromkeys(("RED_SIZE", "GREEN_SIZE", "BLUE_SIZE"), 8),
            "ALPHA_SIZE": 8 * pixels.alpha,
            "BUFFER_SIZE": 24 + 8 * pixels.alpha,
            "DEPTH_SIZE": pixels.depth,
            "STENCIL_SIZE": pixels.stencil,
            "DOUBLEBUFFER": int(pixels.double_buffer),
            "MULTISAMPLEBUFFERS": int(pixels.samples > 0),
            "MULTISAMPLESAMPLES": 4 * (pixels.samples > 0),
            "ACCELERATED_VISUAL": 1,
        }
        known = {getattr(self._pygame, f"GL_{name}"): value for name, value in facts.items()}
        return known.get(flag, self._attributes.get(flag, 0))

    def Info(self) -> Any:
        real = self._real.Info()
        return _ScreenInfo(real) if self._real.get_surface() is None else real

    def get_desktop_sizes(self) -> list[Size]:
        self._need_init()
        return [session.screen]

    def list_modes(self, *arguments: Any, **named: Any) -> list[Size]:
        self._need_init()
        return [session.screen, *(mode for mode in _COMMON_MODES if mode < session.screen)]

    def toggle_fullscreen(self) -> int:
        """The window keeps its size, as if the screen changed its mode."""
        self._need_init()
        self._full_screen = not self._full_screen
        return 1

    def is_fullscreen(self) -> bool:
        self._need_init()
        return bool(self._full_screen)

    def get_active(self) -> bool:
        return self._real.get_surface() is not None
