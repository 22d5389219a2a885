"""The windows, clock and input of the program's process, and where its frames end.

The toolkits' stand-ins report what the program does, and the session decides what follows. Unless
`swgl run` has started it, time is real, frames go nowhere and nothing stops the program.
"""

import pickle
import sys
from collections import deque
from collections.abc import Callable, Iterator
from pathlib import Path
from time import perf_counter
from types import FrameType
from typing import NoReturn

from swgl._surface import Pixels
from swgl.headless.program import ending
from swgl.headless.program.canvas import PixelFormat, Renderer, Swgl
from swgl.headless.program.clock import Clock, VirtualClock
from swgl.headless.program.window import Window
from swgl.headless.shared import channel
from swgl.headless.shared.events import Devices, Event
from swgl.headless.shared.options import Options, Size

_SCREEN = (1920, 1200)
_MILLIMETRES_IN_A_PIXEL = 0.254
# A round is one look for events, or one turn of GLUT's loop. These count those without a frame.
_ROUNDS_BEFORE_WAITING = 50
_ROUNDS_BEFORE_GIVING_UP = 50_000
_DRAWING_ROUNDS_BEFORE_GIVING_UP = 300
_SECONDS_BEFORE_EARLY_INPUT = 1
# Code that names one of these is not done with its frame when it flushes.
_CALLS_AFTER_FLUSH = frozenset({"flip", "swap_buffers", "glutMainLoop", "glReadPixels"})
_MOST_FLUSHES_IN_A_FRAME = 1000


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
        self.devices = Devices()
        self.windows: list[Window] = []
        self.current: Window | None = None
        self.frames = 0
        self.in_callback = False
        self.observers: list[Observer] = []
        self._channel: str | None = None
        self._input: deque[tuple[int, Event]] = deque()
        self._input_due = 1
        self._presented: list[Window] = []
        self._flushed: Window | None = None
        self._swap_is_redundant = self._has_plain_window = False
        self._begin_frame()

    def start(self, options: Options, channel_path: str) -> None:
        self.options, self._channel = options, channel_path
        self.clock = Clock() if options.real_time else VirtualClock(options.fps)
        if options.input:
            self._input.extend(pickle.loads(Path(options.input).read_bytes()))

    def _begin_frame(self) -> None:
        self._rounds = self._drawing_rounds = self._flushes = self._sleeps = self._calls_seen = 0
        self._frame_start = self.clock.now()
        self._real_start = perf_counter()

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

    # Windows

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
        shown: bool = True,
    ) -> Window:
        if not parent:
            size = self.options.size or size
        window = Window(self.renderer, size, pixels, share, parent)
        if not self.windows:
            self.devices.pointer = window.size[0] // 2, window.size[1] // 2
            self._real_start = perf_counter()
        self.windows.append(window)
        self.clock.drive()
        for observer in self.observers:
            observer.opened(window)
        self.show(window, shown)
        return window

    def show(self, window: Window, shown: bool) -> None:
        window.shown = shown
        self.report_windows()

    def report_windows(self) -> None:
        self.report("windows", visible=self._shows_a_window())

    def show_plain_window(self, shown: bool) -> None:
        """Note a window without OpenGL, whose toolkit hands in its pictures."""
        self._has_plain_window = shown
        self.clock.drive()
        self.report_windows()

    def _shows_a_window(self) -> bool:
        return self._has_plain_window or any(window.visible for window in self.windows)

    def request_size(self, window: Window, size: Size) -> None:
        """Resize a window at the program's wish, which --size overrules."""
        if window.parent or not self.options.size:
            window.resize(size)

    def make_current(self, window: Window | None) -> None:
        if window:
            window.canvas.make_current()
        elif self.current:
            self.current.canvas.release()
        self.current = window

    def close(self, window: Window) -> None:
        if not ending.is_stopping():
            self.settle()
        if window is self.current:
            self.make_current(None)
        if window.parent:
            window.parent.children.remove(window)
        self.windows.remove(window)
        window.canvas.close()
        self.report_windows()

    # Frames

    def swap(self, window: Window) -> None:
        redundant, self._swap_is_redundant = self._swap_is_redundant, False
        if not redundant or window.has_new_drawing:
            self.present(window)

    def present(self, window: Window) -> None:
        """Show a window's drawing. Windows that take turns to do so make one frame together."""
        if window in self._presented:
            self._end_frame()
        self._flushed = None
        window.present()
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
                self._flushes > _MOST_FLUSHES_IN_A_FRAME or not _callers_name(_CALLS_AFTER_FLUSH)
            ):
                self.settle()

    def forget_flush(self) -> None:
        self._flushed = None

    def settle(self) -> None:
        """End a frame that was only waiting for another window, or for a swap."""
        if self._flushed:
            self.present(self._flushed)
            self._swap_is_redundant = True
        if self._presented:
            self._end_frame()

    def _end_frame(self) -> None:
        self._presented.clear()
        # The oldest top-level window stands for them all, if possible one that has been drawn.
        tops = [window for window in self.windows if not window.parent]
        shown = max(tops, key=lambda window: (window.was_presented, window.shown))
        self.show_picture(shown.picture)

    def show_picture(self, read: Callable[[], Pixels]) -> None:
        """End a frame."""
        if ending.is_stopping():
            ending.stop(0)
        self.frames += 1
        if self._channel:
            picture = read()
            facts: dict[str, object] = {"seconds": perf_counter() - self._real_start}
            for observer in self.observers:
                facts |= observer.frame_facts(picture)
            size = picture.shape[1::-1]
            self.report("frame", picture.tobytes(), size=size, time=self.clock.now(), **facts)
            if self.frames >= self.options.skip + self.options.frames:
                ending.stop(0)
        self._input_due = max(self._input_due, self.frames + 1)
        self.clock.drive()
        self.clock.end_frame()
        self._begin_frame()

    # Input, and waiting for it

    def events(self) -> Iterator[Event]:
        """Hand out the scripted events whose frame has come."""
        while self._input and self._input[0][0] <= self._input_due:
            _, event = self._input.popleft()
            self.devices.apply(event)
            yield event

    def next_round(self) -> None:
        """Note that the program looks for something to do. Many such in a frame are a wait."""
        if ending.is_stopping():
            ending.stop(0)
        self.settle()
        self._rounds += 1
        if self._rounds <= _ROUNDS_BEFORE_WAITING or not self._channel:
            return
        self.clock.creep()
        calls = sum(window.canvas.drawing_calls() for window in self.windows)
        self._drawing_rounds += calls != self._calls_seen
        self._calls_seen = calls
        if self._input:
            if self.clock.now() - self._frame_start >= _SECONDS_BEFORE_EARLY_INPUT:
                self._bring_input_forward()
        elif self._may_give_up() and (
            self._rounds > _ROUNDS_BEFORE_GIVING_UP
            or self._drawing_rounds > _DRAWING_ROUNDS_BEFORE_GIVING_UP
        ):
            self._give_up()

    def _may_give_up(self) -> bool:
        return not self.options.real_time and self._shows_a_window()

    def sleep(self, seconds: float) -> None:
        if not seconds >= 0:
            raise ValueError("sleep length must be non-negative")
        if self.clock.is_driven_here():
            if not self.in_callback:
                self.settle()
            self._sleeps += 1
            if self._sleeps > _ROUNDS_BEFORE_GIVING_UP and self._may_give_up():
                self._give_up()
        self.clock.sleep(float(seconds))

    def _bring_input_forward(self) -> bool:
        """Make the next scripted events due, as no frame will come first. False if none is left."""
        if self._input:
            self._input_due = max(self._input_due, self._input[0][0])
            self._begin_frame()
        return bool(self._input)

    def wait(self, moment: float | None) -> bool:
        """Wait until a time or, with None, for input. False if that would be for ever."""
        if moment is not None:
            self.clock.wait_until(moment)
        elif not self._bring_input_forward():
            if self._channel:
                self._give_up()
            return False
        return True

    def _give_up(self) -> NoReturn:
        """Nothing more can happen."""
        self.settle()
        if self.frames:
            ending.stop(0)
        if any(window.pixels.double_buffer and window.has_new_drawing for window in self.windows):
            self.fail("the program never finishes a frame: it draws but does not swap buffers")
        self.fail("the program never finishes a frame: it waits without having shown anything")


def _callers_name(names: frozenset[str]) -> bool:
    frame: FrameType | None = sys._getframe(1)
    while frame and names.isdisjoint(frame.f_code.co_names):
        frame = frame.f_back
    return frame is not None


session = Session()
