"""Ending the program's process, whatever the program does to stay alive."""

import atexit
import os
import sys
import threading
from contextlib import suppress
from typing import NoReturn

_stopping = threading.Event()
_in_exit_handlers = threading.Event()


def is_stopping() -> bool:
    return _stopping.is_set()


def stop(status: int) -> NoReturn:
    """End as sys.exit would, so that the program cleans up. If it carries on, end it outright."""
    if is_stopping() or threading.current_thread() is not threading.main_thread():
        _exit_now(status)
    _stopping.set()
    vars(threading)["_shutdown"] = _shut_down_without_joining
    raise SystemExit(status)


def _shut_down_without_joining() -> None:
    """Abandon the other threads at exit. Unlike os._exit, this keeps the program's own status."""
    for handler in reversed(vars(threading)["_threading_atexits"]):
        handler()


def _exit_now(status: int) -> NoReturn:
    if not _in_exit_handlers.is_set():
        _in_exit_handlers.set()
        atexit._run_exitfuncs()
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, OSError, ValueError):
            stream.flush()
    os._exit(status)
