"""The wait between two turns of pyglet.app.run."""

from importlib import import_module
from typing import Any

from swgl.headless.program.session import session

_JUST_PAST = 1e-9  # seconds; rounding must not leave a timer short of its time


def take_over(platform_loop: Any) -> None:
    look_at_devices = platform_loop.step  # which include the events that other threads post

    def step(self: Any, timeout: float | None = None) -> bool:
        session.waiting.next_round()
        session.stop_if_complete()
        windows = import_module("swgl.headless.pyglet.windows")
        if windows.deliver_to_first_window() | look_at_devices(self, 0):
            return True
        if timeout is None:
            session.waiting.wait_for_event(self._notification_device.poll)
        elif session.options.real_time:
            return bool(look_at_devices(self, timeout))
        elif timeout > 0:
            session.clock.wait_until(session.clock.now() + timeout + _JUST_PAST)
        return False

    platform_loop.step = step
