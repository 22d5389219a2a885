"""pygame and pygame-ce without a screen.

SDL's dummy drivers keep events, images, fonts and sound working. Only the OpenGL window, the
clocks, and the state of the keyboard and mouse are stand-ins.

Outside `swgl run`, a screen that is there is used: only the OpenGL context is then a stand-in, and
its frames are copied to SDL's window.
"""

import os
from collections.abc import Callable
from functools import wraps
from types import ModuleType
from typing import Any

from swgl.headless.program.session import session
from swgl.headless.pygame.display import Display
from swgl.headless.pygame.input import Input
from swgl.headless.pygame.timing import Timing
from swgl.headless.pygame.window_class import window_class


def _on_dummy_drivers(function: Callable[..., Any]) -> Callable[..., Any]:
    """SDL reads the variables when it starts, and a program may have set them by then."""

    @wraps(function)
    def start(*arguments: Any, **named: Any) -> Any:
        os.environ["SDL_VIDEODRIVER"] = "dummy"
        if session.is_running or "SDL_AUDIODRIVER" not in os.environ:
            os.environ["SDL_AUDIODRIVER"] = "dummy"
        return function(*arguments, **named)

    return start


def stand_in(module: ModuleType, execute: Callable[[], None]) -> None:
    has_screen = os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")
    is_headless = session.is_running or not has_screen
    (_on_dummy_drivers(execute) if is_headless else execute)()
    pygame: Any = module
    if is_headless:
        starters = (pygame, "init"), (pygame.display, "init"), (pygame.display, "set_mode")
        for owner, name in starters:
            setattr(owner, name, _on_dummy_drivers(getattr(owner, name)))
    display = Display(pygame, is_headless)
    if hasattr(pygame, "Window"):
        pygame.Window = pygame.window.Window = window_class(pygame, display)
    if is_headless:
        Input(pygame, display, Timing(pygame))
