"""The program's other threads and child processes, whose work a thread may be waiting for."""

import os
import sys
import threading
from collections.abc import Callable, Collection
from contextlib import suppress
from enum import IntEnum
from pathlib import Path

# These serve multiprocessing for as long as the program lives.
_HELPERS = (b"multiprocessing.resource_tracker", b"multiprocessing.forkserver")
_JOINING = (("threading", "_wait_for_tstate_lock"), ("threading", "join"))  # before 3.13, and since


class Activity(IntEnum):
    NONE = 0
    BACKGROUND = 1  # only daemons, which may go on for ever
    FOREGROUND = 2


class Others:
    def __init__(self) -> None:
        self._ignored: set[object] = set()
        self.toolkit_is_busy: Callable[[], bool] = lambda: False  # on threads of its own

    def ignore_those_present(self) -> None:
        """Leave out what belongs to the host, such as a notebook's kernel or a test runner."""
        self._ignored = {*threading.enumerate(), *_children()} - {threading.main_thread()}

    def activity(self, asleep: Collection[threading.Thread] = ()) -> Activity:
        """Say whether anything else may still act, leaving out the threads in `asleep`."""
        left_out = {threading.current_thread(), *asleep, *self._ignored}
        threads = [thread for thread in threading.enumerate() if thread not in left_out]
        # A main thread that leaves the window to another often does nothing but stay alive.
        main = threading.main_thread()
        are_daemons = [thread.daemon or thread is main for thread in threads if not is_idle(thread)]
        processes = _multiprocessing_children()
        processes |= {child: False for child in _children() if child not in processes}
        are_daemons += [processes[child] for child in processes.keys() - self._ignored]
        are_daemons += [True] * self.toolkit_is_busy()
        if not are_daemons:
            return Activity.NONE
        return Activity.BACKGROUND if all(are_daemons) else Activity.FOREGROUND


def is_idle(thread: threading.Thread) -> bool:
    """Return whether a thread has ended, or waits without a timeout for another to wake it."""
    frame = sys._current_frames().get(thread.ident or 0)
    if frame is None:
        return True
    place = frame.f_globals.get("__name__"), frame.f_code.co_name
    if place == ("concurrent.futures.thread", "_worker"):
        return "work_item" not in frame.f_locals and bool(frame.f_locals["work_queue"].empty())
    if frame.f_code is threading.Condition.wait.__code__:
        # A thread that was notified, and has not run yet, is no longer among the waiters.
        waiter = frame.f_locals.get("waiter")
        is_waiting = waiter is not None and waiter in frame.f_locals["self"]._waiters
        return is_waiting and frame.f_locals["timeout"] is None
    if place in _JOINING:
        joined = frame.f_locals["self"]
        return frame.f_locals["timeout"] in (None, -1) and joined in threading.enumerate()
    return place == ("threading", "_shutdown")


def _multiprocessing_children() -> dict[int, bool]:
    """Return whether each is a daemon. A fork server's children are among them."""
    process = sys.modules.get("multiprocessing.process")
    return {child.pid: child.daemon for child in process.active_children()} if process else {}


def _children() -> list[int]:
    try:
        os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)
    except ChildProcessError:
        return []
    found = []
    for name in filter(str.isdigit, os.listdir("/proc")):
        with suppress(OSError, ValueError):  # it has just ended
            state, parent = Path("/proc", name, "stat").read_bytes().rpartition(b")")[2].split()[:2]
            if int(parent) == os.getpid() and state != b"Z":
                command = Path("/proc", name, "cmdline").read_bytes()
                if not any(helper in command for helper in _HELPERS):
                    found.append(int(name))
    return found
