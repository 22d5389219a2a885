"""pygame-ce's Window, each with a context of its own."""

from typing import Any

from swgl.headless.program.session import session
from swgl.headless.pygame.display import Display
from swgl.headless.shared.options import Size


def window_class(pygame: Any, display: Display) -> type:
    real_class: Any = pygame.Window

    class Window(real_class):  # type: ignore[misc]
        def __init__(self, *arguments: Any, opengl: bool = False, **named: Any) -> None:
            super().__init__(*arguments, **named)
            self._window = None
            if opengl:
                self._window = display.open_window(self.size, True, not named.get("hidden"))
                real_class.size.__set__(self, self._window.size)
            display.window_objects.append(self)

        @property
        def opengl(self) -> bool:
            return self._window is not None

        @property
        def size(self) -> Size:
            size: Size = real_class.size.__get__(self)
            return size

        @size.setter
        def size(self, size: Size) -> None:
            real_class.size.__set__(self, size)
            if self._window:
                session.request_size(self._window, self.size)
                real_class.size.__set__(self, self._window.size)

        def resize_as_user(self, size: Size) -> None:
            real_class.size.__set__(self, size)
            if self._window:
                self._window.resize(size)

        def show(self) -> None:
            super().show()
            if self._window:
                session.show(self._window, True)

        def hide(self) -> None:
            super().hide()
            if self._window:
                session.show(self._window, False)

        def flip(self) -> None:
            if self._window:
                session.swap(self._window)
                if not display.is_headless and self in display.window_objects:
                    display.copy_frame(self._window, self.get_surface())
                    super().flip()
            else:
                super().flip()
                display.show_surface(self.get_surface())

        def destroy(self) -> None:
            if self in display.window_objects:
                display.window_objects.remove(self)
                if self._window:
                    session.close(self._window)
            super().destroy()

    return Window
