"""Making Python's own clocks and random numbers the same in every run."""

import ctypes
import datetime
import functools
import gc
import random
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy.random

from swgl.headless.program.session import session

_EPOCH = 946_728_000  # 2000-01-01 12:00 UTC
_STARTS = {"time": _EPOCH, "monotonic": 0, "perf_counter": 0, "process_time": 0}
# These deal with the world outside the process, where time is real and names must not repeat.
_REALISTS = frozenset(
    {"asyncio", "concurrent", "multiprocessing", "queue", "selectors", "socket", "ssl"}
    | {"subprocess", "tempfile", "threading", "uuid"}
)
_STANDARD_LIBRARY = random.__file__.removesuffix("random.py")


def _is_for_realist(depth: int) -> bool:
    try:
        caller = sys._getframe(depth + 1)
    except ValueError:
        return False
    package = str(caller.f_globals.get("__name__")).partition(".")[0]
    return package in _REALISTS and caller.f_code.co_filename.startswith(_STANDARD_LIBRARY)


class _StandIn:
    """Like the built-in function that it replaces, it does not become a method in a class."""

    def __init__(self, name: str, virtual: Callable[..., object]) -> None:
        self._real = getattr(time, name)
        self._virtual = virtual
        functools.update_wrapper(self, self._real)
        setattr(time, name, self)

    def __call__(self, *arguments: object) -> object:
        return (self._real if _is_for_realist(1) else self._virtual)(*arguments)

    def __reduce__(self) -> str:
        return str(self._real.__name__)


def _seconds(start: int) -> float:
    return start + session.clock.read()


def _nanoseconds(start: int) -> int:
    return start * 10**9 + round(session.clock.read() * 1e9)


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
    _StandIn("sleep", session.sleep)
    for name in ("localtime", "gmtime", "ctime"):
        _default_to_now(name, 0, time.time)
    _default_to_now("asctime", 0, time.localtime)
    _default_to_now("strftime", 1, time.localtime)

    def now(cls: Any, tz: datetime.tzinfo | None = None) -> Any:
        return cls.fromtimestamp(time.time(), tz)

    def utcnow(cls: Any) -> Any:
        return now(cls, datetime.timezone.utc).replace(tzinfo=None)

    # The type is built in and read-only, and a subclass would fail isinstance and pickle.
    (methods,) = gc.get_referents(vars(datetime.datetime))
    methods.update(now=classmethod(now), utcnow=classmethod(utcnow))
    ctypes.pythonapi.PyType_Modified(ctypes.py_object(datetime.datetime))


def use_seed(seed: int) -> None:
    """Seed the global generators, and stand in for the system's entropy where others ask for it."""
    random.seed(seed)
    numpy.random.seed(seed)
    entropy = random.Random(f"entropy {seed}").getrandbits
    real_seed = random.Random.seed

    def seed_generator(self: random.Random, a: Any = None, version: int = 2) -> None:
        if a is None and not _is_for_realist(2):  # past Random.__init__
            a = entropy(128)
        real_seed(self, a, version)

    random.Random.seed = seed_generator  # type: ignore[method-assign]
    random.seed = vars(random)["_inst"].seed
    vars(numpy.random.bit_generator)["randbits"] = entropy
