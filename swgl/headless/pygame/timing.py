"""pygame.time."""

from collections import deque
from typing import Any

from swgl.headless.program.clock import milliseconds
from swgl.headless.program.patching import replace
from swgl.headless.program.session import session

_TICKS_IN_AN_AVERAGE = 10


class Clock:
    """The frame rate that a program asks for is not waited for: --fps sets the pace."""

    def __init__(self) -> None:
        self._moments = deque([session.clock.now()], maxlen=_TICKS_IN_AN_AVERAGE + 1)
        self._elapsed = 0

    def tick(self, framerate: float = 0) -> int:
        if framerate > 0:
            session.waiting.sleep(1 / framerate)
        now = session.clock.read()
        self._elapsed = milliseconds(now) - milliseconds(self._moments[-1])
        self._moments.append(now)
        return self._elapsed

    def get_time(self) -> int:
        return self._elapsed

    def get_fps(self) -> float:
        span = self._moments[-1] - self._moments[0]
        full = len(self._moments) > _TICKS_IN_AN_AVERAGE
        return round(_TICKS_IN_AN_AVERAGE / span, 6) if full and span else 0.0

    tick_busy_loop = tick
    get_rawtime = get_time


class _Timer:
    def __init__(self, event: Any, interval: int, loops: int) -> None:
        self.event, self.interval, self.loops = event, interval, loops
        self.due = milliseconds(session.clock.now()) + interval


class Timing:
    def __init__(self, pygame: Any) -> None:
        self._pygame = pygame
        self._timers: dict[int, _Timer] = {}
        if not session.options.real_time:
            replace(pygame.time, self, "get_ticks", "wait", "delay", "Clock")
            replace(pygame, self, "Clock")
        replace(pygame.time, self, "set_timer")
        self._start: int | None = 0  # of the ticks, which stand still between quit and init
        self._real_init, self._real_quit = pygame.init, pygame.quit
        replace(pygame, self, "init", "quit")

    def init(self) -> Any:
        if self._start is None:
            self._start = milliseconds(session.clock.now())
        return self._real_init()

    def quit(self) -> None:
        self._timers.clear()
        self._start = None
        self._real_quit()

    Clock = Clock

    def get_ticks(self) -> int:
        now = milliseconds(session.clock.read())
        return 0 if self._start is None else now - self._start

    def wait(self, milliseconds: int) -> int:
        session.waiting.sleep(max(milliseconds, 0) / 1000)
        return max(milliseconds, 0)

    delay = wait

    def set_timer(self, event: Any, millis: int, loops: int = 0) -> None:
        if isinstance(event, int):
            event = self._pygame.event.Event(event)
        self._timers.pop(event.type, None)
        if int(millis) > 0:
            self._timers[event.type] = _Timer(event, int(millis), loops)

    def next_due(self) -> float | None:
        return min((timer.due / 1000 for timer in self._timers.values()), default=None)

    def post_due_events(self) -> None:
        now = milliseconds(session.clock.now())
        while due := [timer for timer in self._timers.values() if timer.due <= now]:
            timer = min(due, key=lambda timer: timer.due)
            self._pygame.event.post(timer.event)
            timer.due += timer.interval
            timer.loops -= 1
            if timer.loops == 0:
                del self._timers[timer.event.type]
