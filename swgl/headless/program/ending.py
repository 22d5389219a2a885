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
    if threading.active_count() > 1:
        threading.Thread(target=_abandon_threads, args=(status,), daemon=True).start()
    raise SystemExit(status)


def _abandon_threads(status: int) -> None:
    threading.main_thread().join()
    if any(thread.is_alive() and not thread.daemon for thread in threading.enumerate()):
        _exit_now(status)


def _exit_now(status: int) -> NoReturn:
    if not _in_exit_handlers.is_set():
        _in_exit_handlers.set()
        atexit._run_exitfuncs()
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, OSError, ValueError):
            stream.flush()
    os._exit(status)
