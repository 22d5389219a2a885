"""pygame.display, and pygame-ce's Window."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import numpy as np

from swgl._surface import Pixels
from swgl.headless.program import limits
from swgl.headless.program.canvas import PixelFormat
from swgl.headless.program.patching import replace
from swgl.headless.program.session import session
from swgl.headless.program.window import Window
from swgl.headless.shared.options import Size

_CORE_PROFILE, _COMPATIBILITY_PROFILE, _ES_PROFILE = 1, 2, 4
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
    def __init__(self, pygame: Any) -> None:
        self._pygame = pygame
        self._real = SimpleNamespace(**vars(pygame.display))
        self._attributes: dict[int, int] = {}
        self._window: Window | None = None
        self._surface: Any = None
        self._full_screen = 0
        replace(pygame.display, self)
        pygame.quit = self._closing_first(pygame.quit)
        pygame.display.quit = self._closing_first(self._real.quit)
        if hasattr(pygame, "Window"):
            pygame.Window = pygame.window.Window = self._window_class(pygame.Window)

    def _closing_first(self, real_quit: Callable[[], None]) -> Callable[[], None]:
        def quit() -> None:
            self._close()
            real_quit()

        return quit

    def _close(self) -> None:
        window, self._window = self._window, None
        if window:
            session.close(window)
        session.show_plain_window(False)

    def _wish(self, name: str, default: int = 0) -> int:
        return self._attributes.get(getattr(self._pygame, f"GL_{name}", -1), default)

    def _pixel_format(self, double_buffer: bool) -> PixelFormat:
        """Return what the attributes ask for, unless that is a context that swgl lacks."""
        profile = self._wish("CONTEXT_PROFILE_MASK")
        limits.check_context(
            (self._wish("CONTEXT_MAJOR_VERSION"), self._wish("CONTEXT_MINOR_VERSION")),
            core=profile == _CORE_PROFILE,
            compatible=profile in (0, _COMPATIBILITY_PROFILE),
            es=profile == _ES_PROFILE,
        )
        return PixelFormat(
            alpha=self._wish("ALPHA_SIZE") > 0,
            depth=24 if self._wish("DEPTH_SIZE", 16) or self._wish("STENCIL_SIZE") else 0,
            stencil=8 if self._wish("STENCIL_SIZE") else 0,
            accum=16 if self._wish("ACCUM_RED_SIZE") else 0,
            samples=self._wish("MULTISAMPLESAMPLES") or self._wish("MULTISAMPLEBUFFERS"),
            double_buffer=double_buffer,
        )

    def _open(self, size: Size, double_buffer: bool, shown: bool) -> Window:
        """Open the window or, as SDL does, keep its context if only the size changes."""
        session.show_plain_window(False)
        if self._window:
            session.request_size(self._window, size)
            session.show(self._window, shown)
        else:
            self._window = session.open(size, self._pixel_format(double_buffer), shown=shown)
        session.make_current(self._window)
        return self._window

    def set_mode(
        self, size: Any = (0, 0), flags: int = 0, depth: int = 0, display: int = 0, vsync: int = 0
    ) -> Any:
        pygame = self._pygame
        self._full_screen = flags & pygame.FULLSCREEN
        plain_flags = flags & ~(pygame.OPENGL | pygame.FULLSCREEN | pygame.SCALED)
        width, height = (int(side) for side in size)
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
        events.post(events.Event(getattr(self._pygame, kind), window=None, **attributes))

    def flip(self) -> None:
        if self._window:
            session.swap(self._window)
        else:
            self._real.flip()
            self._show(self._real.get_surface())

    def update(self, *rectangles: Any) -> None:
        self.flip()

    def _show(self, surface: Any) -> None:
        """A window without OpenGL, such as a game's menu, has frames too."""

        def read() -> Pixels:
            data = self._pygame.image.tobytes(surface, "RGBX")
            return np.frombuffer(data, np.uint8).reshape(surface.get_height(), -1, 4)

        session.show_picture(read)

    def gl_set_attribute(self, flag: int, value: int) -> None:
        self._attributes[flag] = value

    def gl_get_attribute(self, flag: int) -> int:
        facts = {}
        if self._window:
            pixels = self._window.pixels
            facts = dict.fromkeys(("RED_SIZE", "GREEN_SIZE", "BLUE_SIZE"), 8) | {
                "ALPHA_SIZE": 8 * pixels.alpha,
                "BUFFER_SIZE": 24 + 8 * pixels.alpha,
                "DEPTH_SIZE": pixels.depth,
                "STENCIL_SIZE": pixels.stencil,
                "DOUBLEBUFFER": int(pixels.double_buffer),
                "MULTISAMPLEBUFFERS": int(pixels.samples > 0),
                "MULTISAMPLESAMPLES": 4 * (pixels.samples > 0),
            }
        known = {getattr(self._pygame, f"GL_{name}"): value for name, value in facts.items()}
        return known.get(flag, self._attributes.get(flag, 0))

    def Info(self) -> Any:
        real = self._real.Info()
        return _ScreenInfo(real) if self._real.get_surface() is None else real

    def get_desktop_sizes(self) -> list[Size]:
        return [session.screen]

    def list_modes(self, *arguments: Any, **named: Any) -> list[Size]:
        return [session.screen, *(mode for mode in _COMMON_MODES if mode < session.screen)]

    def toggle_fullscreen(self) -> int:
        """The window keeps its size, as if the screen changed its mode."""
        self._full_screen = not self._full_screen
        return 1

    def is_fullscreen(self) -> bool:
        return bool(self._full_screen)

    def get_active(self) -> bool:
        return self._real.get_surface() is not None

    def _window_class(self, real_class: type) -> type:
        display = self

        class OpenGLWindow(real_class):  # type: ignore[misc]
            def __init__(self, *arguments: Any, opengl: bool = False, **named: Any) -> None:
                super().__init__(*arguments, **named)
                self._has_opengl = opengl
                if opengl:
                    display._open(self.size, True, shown=not named.get("hidden"))

            def flip(self) -> None:
                if self._has_opengl:
                    display.flip()
                else:
                    display._show(self.get_surface())

            def destroy(self) -> None:
                if self._has_opengl:
                    display._close()
                super().destroy()

        return OpenGLWindow
