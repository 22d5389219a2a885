"""pygame and pygame-ce without a screen.

SDL's dummy drivers keep events, images, fonts and sound working. Only the OpenGL window, the
clocks, and the state of the keyboard and mouse are stand-ins.
"""

import os
from collections.abc import Callable
from functools import wraps
from types import ModuleType
from typing import Any

from swgl.headless.pygame.display import Display
from swgl.headless.pygame.input import Input
from swgl.headless.pygame.timing import Timing


def _on_dummy_drivers(function: Callable[..., Any]) -> Callable[..., Any]:
    """SDL reads the variables when it starts, and a program may have set them by then."""

    @wraps(function)
    def start(*arguments: Any, **named: Any) -> Any:
        os.environ.update(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy")
        return function(*arguments, **named)

    return start


def stand_in(module: ModuleType, execute: Callable[[], None]) -> None:
    _on_dummy_drivers(execute)()
    pygame: Any = module
    for owner, name in ((pygame, "init"), (pygame.display, "init"), (pygame.display, "set_mode")):
        setattr(owner, name, _on_dummy_drivers(getattr(owner, name)))
    Input(pygame, Display(pygame), Timing(pygame))
