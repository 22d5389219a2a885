"""What GLUT remembers."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import IntEnum
from itertools import count
from typing import Any, NamedTuple

from OpenGL.raw.GLUT import constants

from swgl.headless.program.session import session
from swgl.headless.program.window import Window
from swgl.headless.shared.options import Size

Callback = Callable[..., object]


class Option(IntEnum):
    """What glutGet can read and glutSetOption can write."""

    WINDOW_X = 500
    WINDOW_Y = 501
    WINDOW_WIDTH = 502
    WINDOW_HEIGHT = 503
    DISPLAY_MODE = 504
    ACTION_ON_CLOSE = 0x1F9
    RENDERING_CONTEXT = 0x1FD
    DIRECT_RENDERING = 0x1FE
    MAJOR_VERSION = 0x200
    MINOR_VERSION = 0x201
    FLAGS = 0x202
    PROFILE = 0x203
    SKIP_STALE_MOTION = 0x204
    SHOW_NORMALS = 0x205
    SHOW_STROKE_JOINS = 0x206
    NEGATIVE_POSITIONS = 0x207
    SAMPLES = 0x80
    AUX_BUFFERS = 0x1000


class OnClose(IntEnum):
    EXIT = 0
    RETURN = 1
    CONTINUE = 2


def _default_options() -> dict[int, int]:
    return dict.fromkeys(Option, 0) | {
        Option.WINDOW_X: -1,
        Option.WINDOW_Y: -1,
        Option.WINDOW_WIDTH: 300,
        Option.WINDOW_HEIGHT: 300,
        Option.DISPLAY_MODE: int(constants.GLUT_DEPTH),
        Option.DIRECT_RENDERING: 2,
        Option.MAJOR_VERSION: 1,
        Option.SAMPLES: 4,
        Option.AUX_BUFFERS: 1,
    }


@dataclass(eq=False)
class GlutWindow:
    number: int
    window: Window
    callbacks: dict[str, Callback] = field(default_factory=dict)
    menus: dict[int, int] = field(default_factory=dict)  # by mouse button
    needs_display: bool = True
    was_displayed: bool = False
    # Requests wait for the loop, as they would for a window manager.
    wanted_size: Size | None = None
    announced_size: Size | None = None
    announced_visible: bool | None = None
    size_before_full_screen: Size | None = None
    cursor: int = int(constants.GLUT_CURSOR_INHERIT)
    ignores_key_repeat: bool = False
    data: object = None


class MenuItem(NamedTuple):
    label: str
    value: int
    is_submenu: bool = False


@dataclass
class Menu:
    callback: Callback | None
    items: list[MenuItem] = field(default_factory=list)
    on_destroy: Callback | None = None
    data: object = None


@dataclass
class State:
    initialized: bool = False
    options: dict[int, int] = field(default_factory=_default_options)
    windows: dict[int, GlutWindow] = field(default_factory=dict)
    window_numbers: count[int] = field(default_factory=lambda: count(1))
    current: GlutWindow | None = None
    under_pointer: GlutWindow | None = None
    game_window: GlutWindow | None = None
    game_size: Size | None = None
    callbacks: dict[str, Callback] = field(default_factory=dict)  # those of no one window
    timers: list[tuple[int, Callback, object]] = field(default_factory=list)  # by time in ms
    menus: dict[int, Menu] = field(default_factory=dict)
    menu_numbers: count[int] = field(default_factory=lambda: count(1))
    menu: int = 0
    destroyed: list[GlutWindow] = field(default_factory=list)  # until the loop's turn ends
    in_main_loop: bool = False
    leaving: bool = False
    was_interrupted: bool = False  # an exception has left the loop

    def need_window(self) -> GlutWindow:
        if not self.current:
            raise RuntimeError("there is no current GLUT window: call glutCreateWindow first")
        return self.current

    def select(self, target: GlutWindow | None) -> None:
        self.current = target
        session.make_current(target.window if target else None)

    def owner_of(self, window: Window) -> GlutWindow:
        return next(target for target in self.windows.values() if target.window is window)


state = State()


def number(value: Any) -> Any:
    """Programs pass ctypes numbers as well as Python's and NumPy's."""
    return getattr(value, "value", value)


def as_text(value: Any) -> str:
    value = number(value)
    return value.decode("utf-8", "replace") if isinstance(value, bytes) else str(value)
