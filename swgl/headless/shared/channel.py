"""The named pipe on which a program's processes report to the one that launched them.

A message is a line of JSON, and then as many bytes as its `length` says.
"""

import fcntl
import json
import os
import select
import signal
from contextlib import suppress
from typing import Any

Message = dict[str, Any]
_CAPACITY = 1 << 20
_INTERRUPTIONS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGALRM)


def send(path: str, kind: str, payload: bytes = b"", **facts: object) -> None:
    """Send a whole message, or raise OSError if nobody listens any more."""
    header = {"kind": kind, "process": os.getpid(), "length": len(payload), **facts}
    # A signal's handler may raise, and half a message would garble those that follow.
    blocked = signal.pthread_sigmask(signal.SIG_BLOCK, _INTERRUPTIONS)
    try:
        with open(os.open(path, os.O_WRONLY | os.O_NONBLOCK), "wb") as pipe:
            os.set_blocking(pipe.fileno(), True)
            fcntl.flock(pipe, fcntl.LOCK_EX)
            pipe.write(b"%s\n%s" % (json.dumps(header).encode(), payload))
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, blocked)


class Receiver:
    def __init__(self, path: str) -> None:
        os.mkfifo(path)
        # Open for writing too, so that the pipe does not end between two senders.
        self._pipe = os.open(path, os.O_RDWR)
        with suppress(OSError):
            fcntl.fcntl(self._pipe, fcntl.F_SETPIPE_SZ, _CAPACITY)
        self._received = bytearray()

    def receive(self, timeout: float) -> Message | None:
        """Return the next message, or None once nothing has come for `timeout` seconds."""
        while True:
            if start := self._received.find(b"\n") + 1:
                message: Message = json.loads(self._received[:start])
                if len(self._received) >= (end := start + message["length"]):
                    message["payload"] = self._received[start:end]
                    del self._received[:end]
                    return message
            if not select.select([self._pipe], [], [], timeout)[0]:
                return None
            self._received += os.read(self._pipe, _CAPACITY)

    def close(self) -> None:
        os.close(self._pipe)
