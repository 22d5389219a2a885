"""Making Python's own clocks the same in every run."""

import ctypes
import datetime
import functools
import gc
import os
import resource
import sys
import time
from collections.abc import Callable
from types import ModuleType
from typing import Any

from swgl.headless.program.session import session

EPOCH = 946_728_000  # 2000-01-01 12:00 UTC
_STARTS = {"time": EPOCH, "monotonic": 0, "perf_counter": 0, "process_time": 0, "thread_time": 0}
_CALENDAR_CLOCKS = (time.CLOCK_REALTIME, 5, time.CLOCK_TAI)  # 5 is CLOCK_REALTIME_COARSE
# These deal with the world outside the process, where time is real and names must not repeat.
_REALISTS = frozenset(
    {"asyncio", "concurrent", "multiprocessing", "queue", "selectors", "socket", "ssl"}
    | {"subprocess", "tempfile", "threading", "uuid"}
)
_STANDARD_LIBRARY = os.__file__.removesuffix("os.py")


def is_for_realist(depth: int) -> bool:
    try:
        caller = sys._getframe(depth + 1)
    except ValueError:
        return False
    package = str(caller.f_globals.get("__name__")).partition(".")[0]
    return package in _REALISTS and caller.f_code.co_filename.startswith(_STANDARD_LIBRARY)


class _StandIn:
    """Like the built-in function that it replaces, it does not become a method in a class."""

    def __init__(
        self, name: str, virtual: Callable[..., object], module: ModuleType = time
    ) -> None:
        self._real = getattr(module, name)
        self._virtual = virtual
        functools.update_wrapper(self, self._real)
        self.__module__ = module.__name__
        setattr(module, name, self)

    def __call__(self, *arguments: object) -> object:
        return (self._real if is_for_realist(1) else self._virtual)(*arguments)

    def __reduce__(self) -> str:
        return str(self._real.__name__)


def _seconds(start: int) -> float:
    return start + session.clock.read()


def _nanoseconds(start: int) -> int:
    return start * 10**9 + round(session.clock.read() * 1e9)


def _of_any_clock(read: Callable[[int], float]) -> Callable[[int], float]:
    return lambda clock: read(EPOCH if clock in _CALENDAR_CLOCKS else 0)


def _times() -> os.times_result:
    now = session.clock.read()
    return os.times_result((now, 0.0, 0.0, 0.0, now))


def _usage(real: Callable[[int], resource.struct_rusage], who: int) -> resource.struct_rusage:
    user_time = 0.0 if who == resource.RUSAGE_CHILDREN else session.clock.read()
    return resource.struct_rusage((user_time, 0.0, *real(who)[2:]))


def _add_class_methods(kind: type, **methods: Callable[..., object]) -> None:
    """The type is built in and read-only, and a subclass would fail isinstance and pickle."""
    (attributes,) = gc.get_referents(vars(kind))
    attributes.update({name: classmethod(method) for name, method in methods.items()})
    ctypes.pythonapi.PyType_Modified(ctypes.py_object(kind))


def _default_to_now(name: str, position: int, now: Callable[[], object]) -> None:
    real = getattr(time, name)

    def virtual(*arguments: object) -> object:
        if arguments[position:] in ((), (None,)):
            arguments = (*arguments[:position], now())
        return real(*arguments)

    _StandIn(name, virtual)


def use_virtual_time() -> None:
    for name, start in _STARTS.items():
        _StandIn(name, functools.partial(_seconds, start))
        _StandIn(f"{name}_ns", functools.partial(_nanoseconds, start))
    _StandIn("clock_gettime", _of_any_clock(_seconds))
    _StandIn("clock_gettime_ns", _of_any_clock(_nanoseconds))
    _StandIn("times", _times, os)
    _StandIn("getrusage", functools.partial(_usage, resource.getrusage), resource)
    _StandIn("sleep", session.waiting.sleep)
    for name in ("localtime", "gmtime", "ctime"):
        _default_to_now(name, 0, time.time)
    _default_to_now("asctime", 0, time.localtime)
    _default_to_now("strftime", 1, time.localtime)

    def now(cls: Any, tz: datetime.tzinfo | None = None) -> Any:
        return cls.fromtimestamp(time.time(), tz)

    def utcnow(cls: Any) -> Any:
        return now(cls, datetime.timezone.utc).replace(tzinfo=None)

    _add_class_methods(datetime.datetime, now=now, utcnow=utcnow)
    _add_class_methods(datetime.date, today=lambda cls: cls.fromtimestamp(time.time()))
