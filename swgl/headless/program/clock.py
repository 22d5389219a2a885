"""The time that a program sees, in seconds since it started."""

import threading
from time import monotonic, sleep

from swgl.headless.program.others import is_idle

_FIRST_STEP = 0.001
_READS_BEFORE_POLLING = 2000  # more than this in one frame, and the program is waiting for a time
_READS_IN_A_STEP = 20
_SLEEPS_BEFORE_POLLING = 3
_STANDSTILL = 1.0  # real seconds without a tick, after which nothing seems to drive the clock


class Clock:
    """Real time."""

    def __init__(self) -> None:
        self._start = monotonic()
        self._driver: threading.Thread | None = None

    def now(self) -> float:
        return monotonic() - self._start

    def read(self) -> float:
        """Return the time to the program, which may be polling it."""
        return self.now()

    def sleep(self, seconds: float) -> None:
        sleep(seconds)

    def wait_until(self, moment: float) -> None:
        sleep(max(moment - self.now(), 0))

    def creep(self) -> None:
        """Let a little time pass for a program that is going round without finishing a frame."""

    def drive(self) -> None:
        """Note that this is the thread that draws."""
        self._driver = threading.current_thread()

    def is_driven_here(self) -> bool:
        return self._driver is threading.current_thread()

    def is_driven_elsewhere(self) -> bool:
        """Return whether another thread draws, and is not waiting for this one."""
        return bool(self._driver and not self.is_driven_here() and not is_idle(self._driver))

    def is_kept_here(self) -> bool:
        """Return whether this thread draws or, while none does, is the main one."""
        drawing = self._driver if self._driver and self._driver.is_alive() else None
        return threading.current_thread() is (drawing or threading.main_thread())

    def sleepers(self) -> list[threading.Thread]:
        """Return the threads that sleep until a virtual time."""
        return []

    def wake_next_sleeper(self) -> bool:
        """Jump to the time that the first of them waits for. False if there is none."""
        return False

    def end_frame(self) -> None:
        """Let a frame's time pass."""


def milliseconds(seconds: float) -> int:
    return int(seconds * 1000 + 1e-6)  # a sum that should be whole may fall just short


class VirtualClock(Clock):
    """Each frame adds 1/fps. Nothing else adds time, unless the program evidently waits for it.

    The thread that draws drives the clock. Other threads sleep until it reaches their time, and
    it then stands until they sleep again, so that what they do falls in the same frame each run.
    """

    def __init__(self, fps: float) -> None:
        super().__init__()
        self._fps = fps
        self._frames = 0
        self._waited = 0.0
        self._frame_start = 0.0
        self._reads = self._reads_at_sleep = self._polling_sleeps = 0
        self._sleepers: dict[threading.Thread, float] = {}
        self._known: set[threading.Thread] = set()
        self._changed = threading.Condition()
        self._last_tick = monotonic()

    def now(self) -> float:
        return self._frames / self._fps + self._waited

    def read(self) -> float:
        if self._driver is None or self.is_driven_here():
            self._reads += 1
            if self._reads > _READS_BEFORE_POLLING and self._reads % _READS_IN_A_STEP == 0:
                self.creep()
        return self.now()

    def sleep(self, seconds: float) -> None:
        alone = threading.active_count() == 1
        if not alone and not self.is_driven_here():
            return self._follow(seconds)
        if self._reads > self._reads_at_sleep:
            self._reads_at_sleep = self._reads
            self._polling_sleeps += 1
            if self._polling_sleeps > _SLEEPS_BEFORE_POLLING:
                self.wait_until(self.now() + max(seconds, 1e-6))
        if not alone:
            sleep(min(seconds, _FIRST_STEP))  # it may be waiting for one of the others

    def wait_until(self, moment: float) -> None:
        self._waited += max(moment - self.now(), 0)
        self._tick()

    def sleepers(self) -> list[threading.Thread]:
        return list(self._sleepers)

    def wake_next_sleeper(self) -> bool:
        moments = list(self._sleepers.values())
        if moments:
            self.wait_until(min(moments))
        return bool(moments)

    def creep(self) -> None:
        # Fine at first, for frame limiters; then faster, for long waits.
        step = min((self.now() - self._frame_start) / 100, 1 / self._fps)
        self.wait_until(self.now() + max(step, _FIRST_STEP))

    def end_frame(self) -> None:
        others = set(threading.enumerate()) - {threading.current_thread()}
        with self._changed:
            self._await_sleep(others - self._known)
        self._known = others
        self._frames += 1
        self._frame_start = self.now()
        self._reads = self._reads_at_sleep = self._polling_sleeps = 0
        self._tick()

    def _tick(self) -> None:
        self._last_tick = monotonic()
        while due := self._next_sleeper():
            with self._changed:
                self._sleepers.pop(due, None)
                self._changed.notify_all()
                self._await_sleep({due})

    def _await_sleep(self, threads: set[threading.Thread]) -> None:
        """Give threads a moment to get to their next sleep. They may have none."""
        give_up = monotonic() + _STANDSTILL / 4
        while monotonic() < give_up and any(t.is_alive() for t in threads - self._sleepers.keys()):
            self._changed.wait(_FIRST_STEP)

    def _next_sleeper(self) -> threading.Thread | None:
        if not self._sleepers:
            return None
        sleepers = self._sleepers.copy()
        due = [thread for thread in sleepers if sleepers[thread] <= self.now() + 1e-9]
        return min(due, key=lambda thread: (sleepers[thread], thread.name), default=None)

    def _follow(self, seconds: float) -> None:
        if seconds < 1e-6:
            return sleep(0)
        thread = threading.current_thread()
        soonest = monotonic() + min(seconds, _STANDSTILL)
        with self._changed:
            moment = self._sleepers[thread] = self.now() + seconds
            self._changed.notify_all()
            while thread in self._sleepers:
                patience = max(soonest, self._last_tick + _STANDSTILL) - monotonic()
                if patience > 0:
                    self._changed.wait(patience)
                else:
                    del self._sleepers[thread]
                    if self._driver is None:
                        self._waited += max(moment - self.now(), 0)
