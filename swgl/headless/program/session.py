"""The windows, clock and input of the program's process, and where its frames end.

The toolkits' stand-ins report what the program does, and the session decides what follows. Unless
`swgl run` has started it, time is real, frames go nowhere and nothing stops the program.
"""

import pickle
import threading
from collections.abc import Callable
from pathlib import Path
from time import perf_counter
from typing import NoReturn

from swgl._surface import Pixels
from swgl.headless.program import callers, ending
from swgl.headless.program.canvas import PixelFormat, Renderer, Swgl
from swgl.headless.program.clock import Clock, VirtualClock
from swgl.headless.program.input_queue import InputQueue
from swgl.headless.program.waiting import Waiting
from swgl.headless.program.window import Window
from swgl.headless.shared import channel
from swgl.headless.shared.events import Devices
from swgl.headless.shared.options import Options, Size

_SCREEN = (1920, 1200)
_MILLIMETRES_IN_A_PIXEL = 0.254
_MOST_FLUSHES_IN_A_FRAME = 1000
# Past the last frame that was asked for, this many show a loop that the stack does not.
_MOST_SURPLUS_FRAMES = 1000


class _ThisThread(threading.local):
    current: Window | None = None


class Observer:
    """Follows a run from inside the program's process."""

    def opened(self, window: Window) -> None:
        """Note a new window."""

    def frame_facts(self, picture: Pixels) -> dict[str, object]:
        """Return what the launcher should get with a frame."""
        return {}


class Session:
    def __init__(self) -> None:
        self.options = Options(real_time=True)
        self.renderer: Renderer = Swgl()
        self.clock = Clock()
        self.input = InputQueue()
        self.waiting = Waiting(self)
        self.windows: list[Window] = []
        self.frames = 0
        self.in_callback = False
        self.observers: list[Observer] = []
        # Reads the current view, where the toolkit has it drawn on a framebuffer object.
        self.read_view: Callable[[], Pixels | None] = lambda: None
        self._this_thread = _ThisThread()
        self._channel: str | None = None
        self._presented: list[Window] = []
        self._flushed: Window | None = None
        self._swap_is_redundant = self._has_plain_window = self._had_a_window = False
        self._begin_frame()

    def start(self, options: Options, channel_path: str) -> None:
        self.options, self._channel = options, channel_path
        self.clock = Clock() if options.real_time else VirtualClock(options.fps)
        if options.input:
            self.input = InputQueue(pickle.loads(Path(options.input).read_bytes()))

    @property
    def is_running(self) -> bool:
        """Whether a launcher has started the program, and gets its frames."""
        return self._channel is not None

    @property
    def devices(self) -> Devices:
        return self.input.devices

    def _begin_frame(self) -> None:
        self._flushes = 0
        self._real_start = perf_counter()
        self.waiting.begin_frame()

    def report(self, kind: str, payload: bytes = b"", **facts: object) -> None:
        if self._channel:
            try:
                channel.send(self._channel, kind, payload, **facts)
            except OSError:
                self._channel = None
                ending.stop(0)

    def fail(self, reason: str) -> NoReturn:
        if not self._channel:
            raise RuntimeError(reason)
        self.report("failure", reason=reason)
        ending.stop(1)

    def stop(self, reason: str) -> NoReturn:
        """Stop a program that has done nothing wrong. Tests that are cut short have not passed."""
        if callers.are_a_test():
            self.fail(reason)
        self.report("stop", reason=reason)
        ending.stop(0)

    @property
    def _has_all_frames(self) -> bool:
        return self.is_running and self.frames >= self.options.last_frame

    def _stop_after_last_frame(self) -> NoReturn:
        self.stop(
            f"stopped the program after frame {self.frames} (--frames N or --frames all runs more)"
        )

    def stop_if_complete(self) -> None:
        """End a frame loop that has drawn all the frames that were asked for."""
        if self._has_all_frames and not callers.are_a_test():
            self._stop_after_last_frame()

    def stop_if_in_a_loop(self) -> None:
        """Likewise, if the program is in a loop of its own. Any other runs to its end."""
        if self._has_all_frames and callers.are_in_a_loop():
            self.stop_if_complete()

    # Windows

    @property
    def current(self) -> Window | None:
        """The window whose context is current on this thread."""
        return self._this_thread.current

    @property
    def screen(self) -> Size:
        return self.options.size or _SCREEN

    @property
    def screen_in_millimetres(self) -> Size:
        width, height = (round(side * _MILLIMETRES_IN_A_PIXEL) for side in self.screen)
        return width, height

    def open(
        self,
        size: Size,
        pixels: PixelFormat,
        *,
        share: Window | None = None,
        parent: Window | None = None,
        position: tuple[int, int] = (0, 0),
        shown: bool = True,
    ) -> Window:
        if not parent:
            size = self.options.size or size
        if not self.windows and not self.is_running:
            self.waiting.others.ignore_those_present()
        window = Window(self.renderer, size, pixels, share, parent)
        window.position = position
        if not self.windows:
            self.devices.pointer = window.size[0] // 2, window.size[1] // 2
            self._begin_frame()
        self.windows.append(window)
        self._had_a_window = True
        self.report("opened")
        self.clock.drive()
        for observer in self.observers:
            observer.opened(window)
        self.show(window, shown)
        return window

    def show(self, window: Window, shown: bool) -> None:
        window.shown = shown
        self.report_windows()

    def report_windows(self) -> None:
        self.report("windows", visible=self.shows_a_window)

    def show_plain_window(self, shown: bool) -> None:
        """Note a window without OpenGL, whose toolkit hands in its pictures."""
        self._has_plain_window = shown
        self.clock.drive()
        self.report_windows()

    @property
    def shows_a_window(self) -> bool:
        return self._has_plain_window or any(window.visible for window in self.windows)

    @property
    def lost_its_windows(self) -> bool:
        return self._had_a_window and not self.windows

    def request_size(self, window: Window, size: Size) -> None:
        """Resize a window at the program's wish, which --size overrules."""
        if window.parent or not self.options.size:
            window.resize(size)

    def make_current(self, window: Window | None) -> None:
        before = self.current
        if window:
            window.make_current()
            if window.visible:
                self.clock.drive()
        if before and before is not window:
            before.release()
        self._this_thread.current = window

    def withdraw(self, window: Window) -> None:
        """Take a window off the screen for good, and leave its context alive."""
        if window not in self.windows:
            return
        try:
            if not ending.is_stopping():
                self.settle()
        finally:
            if window.parent:
                window.parent.children.remove(window)
            self.windows.remove(window)
            self._presented = [other for other in self._presented if other is not window]
            self._flushed = None if self._flushed is window else self._flushed
            self.report_windows()

    def close(self, window: Window) -> None:
        self.withdraw(window)
        if window is self.current:
            self.make_current(None)
        window.canvas.close()

    # Frames

    def swap(self, window: Window) -> None:
        if window not in self.windows or window.is_picking():
            return
        redundant, self._swap_is_redundant = self._swap_is_redundant, False
        if not redundant or window.has_new_drawing:
            self.present(window)

    def present(self, window: Window) -> None:
        """Show a window's drawing. Windows that take turns to do so make one frame together."""
        if window in self._presented:
            self._end_frame()
        self._flushed = None
        window.present(keep_picture=len(self.windows) > 1 and threading.active_count() > 1)
        self._presented.append(window)
        if all(other in self._presented for other in self.windows if other.visible):
            self._end_frame()

    def flush(self) -> None:
        """Handle glFlush or glFinish, which show a single-buffered window's drawing."""
        window = self.current
        if window and window.visible and not window.pixels.double_buffer and window.has_new_drawing:
            self._flushed = window
            self._flushes += 1
            if not self.in_callback and (
                self._flushes > _MOST_FLUSHES_IN_A_FRAME or not callers.go_on_after_flush()
            ):
                self.settle()

    def forget_flush(self) -> None:
        self._flushed = None

    def settle(self) -> None:
        """End a frame that was only waiting for another window, or for a swap."""
        if self.clock.is_driven_elsewhere():
            return
        if self._flushed and not self._flushed.is_current_elsewhere:
            self.present(self._flushed)
            self._swap_is_redundant = True
        if self._presented:
            self._end_frame()

    def _end_frame(self) -> None:
        self._presented.clear()
        assert self.main_window
        self.show_picture(self.main_window.picture)

    @property
    def main_window(self) -> Window | None:
        """The oldest top-level window stands for them all, if possible one that has been drawn."""
        tops = [window for window in self.windows if not window.parent]
        return max(tops, key=lambda window: (window.was_presented, window.shown), default=None)

    def show_picture(self, read: Callable[[], Pixels]) -> None:
        """End a frame."""
        if ending.is_stopping():
            ending.stop(0)
        self.frames += 1
        if self.frames > self.options.last_frame:
            self.report("progress")
        elif self._channel:
            picture = read()
            facts: dict[str, object] = {"seconds": perf_counter() - self._real_start}
            for observer in self.observers:
                facts |= observer.frame_facts(picture)
            size = picture.shape[1::-1]
            self.report("frame", picture.tobytes(), size=size, time=self.clock.now(), **facts)
        self.stop_if_in_a_loop()
        if self.is_running and self.frames >= self.options.last_frame + _MOST_SURPLUS_FRAMES:
            self._stop_after_last_frame()
        self.input.begin_frame(self.frames + 1)
        self.clock.drive()
        self.clock.end_frame()
        self._begin_frame()


session = Session()
