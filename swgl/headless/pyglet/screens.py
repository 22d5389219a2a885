"""pyglet's display, with its one screen."""

from importlib import import_module
from typing import Any

import pyglet

from swgl.headless.program.session import session

_base: Any = import_module(f"pyglet.{'canvas' if pyglet.version < '2.1' else 'display'}.base")


class Display(_base.Display):  # type: ignore[misc]
    def __init__(self, name: str | None = None, x_screen: int | None = None) -> None:
        super().__init__()
        self._screens = [Screen(self, 0, 0, *session.screen)]

    def get_screens(self) -> list["Screen"]:
        return self._screens


class Screen(_base.Screen):  # type: ignore[misc]
    def get_matching_configs(self, template: Any) -> list[Any]:
        configs: list[Any] = template.match(_base.Canvas(self.display))
        for config in configs:
            config.screen = self
        return configs

    def get_mode(self) -> Any:
        mode = _base.ScreenMode(self)
        mode.width, mode.height, mode.depth, mode.rate = self.width, self.height, 24, 60
        return mode

    def get_modes(self) -> list[Any]:
        return [self.get_mode()]

    def get_closest_mode(self, width: int, height: int) -> Any:
        return self.get_mode()

    def set_mode(self, mode: Any) -> None:
        """There is only one."""

    def restore_mode(self) -> None:
        """There is only one."""

    def get_dpi(self) -> int:
        return 96

    def get_scale(self) -> float:
        return 1.0

    def get_display_id(self) -> int:
        return 0

    def get_monitor_name(self) -> str:
        return "swgl"


NAMES = {"HeadlessDisplay": Display, "HeadlessScreen": Screen, "HeadlessCanvas": _base.Canvas}
